//! Takes a few bytes from a text with one bounds check, where slicing needs two.
//!
//! Slicing checks both the start and the end. But the reader asks for at most [`REACH`] bytes at a
//! time, so it is enough to check that the start is at least that far from the end of the text. In
//! a text of 100 bytes, for example, the offsets up to 36 have 64 bytes from them on. Only later
//! offsets need the usual checks.
//!
//! Those last bytes would be much of a small document. So that is copied, with zeros after it.

use std::mem::MaybeUninit;

/// The most bytes that can be taken with one check.
const REACH: usize = 64;

/// The longest text that is worth copying.
const SMALL: usize = 4 << 10;

#[derive(Clone, Copy)]
pub struct Haystack<'t> {
    /// A text, and perhaps some zeros after it.
    bytes: &'t [u8],
    /// The first offset that has fewer than [`REACH`] bytes from it on.
    horizon: usize,
}

impl<'t> Haystack<'t> {
    #[inline]
    pub fn new(bytes: &'t [u8]) -> Self {
        Self {
            bytes,
            horizon: bytes.len().saturating_sub(REACH - 1),
        }
    }

    /// The byte at `at`, or 0 past the end.
    #[inline(always)]
    pub fn byte(self, at: usize) -> u8 {
        if at < self.bytes.len() {
            self.bytes[at]
        } else {
            0
        }
    }

    /// The `length` bytes from `at`, unless they end before that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, at: usize, length: usize) -> Option<&'t [u8]> {
        if at < self.horizon && length <= REACH {
            // SAFETY: `at + length <= horizon - 1 + REACH`. Since `horizon` is not 0 here, `new`
            // has made that sum the length of `bytes`.
            return Some(unsafe { self.bytes.get_unchecked(at..at + length) });
        }
        cold_path();
        self.bytes.get(at..)?.get(..length)
    }
}

/// Room for the copy of a small text.
pub struct Padded([MaybeUninit<u8>; SMALL + REACH]);

impl Padded {
    #[inline(always)]
    pub fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; SMALL + REACH])
    }

    /// A haystack for `text`. If that is small, any offset in it takes one check.
    #[inline]
    pub fn hold<'t>(&'t mut self, text: &'t [u8]) -> Haystack<'t> {
        if text.len() > SMALL {
            return Haystack::new(text);
        }
        let copy = self.0.as_mut_ptr().cast::<u8>();
        // SAFETY: there is room for the text and `REACH` more bytes, and `&mut self` keeps `text`
        // from overlapping it. The slice covers just the bytes that are written first.
        Haystack::new(unsafe {
            copy.copy_from_nonoverlapping(text.as_ptr(), text.len());
            copy.add(text.len()).write_bytes(0, REACH);
            std::slice::from_raw_parts(copy, text.len() + REACH)
        })
    }
}

/// A text that grows at its end, and is dropped from its start. Offsets count what was dropped.
#[derive(Default)]
pub struct Sliding {
    text: String,
    /// The offset at which `text` starts.
    start: usize,
    /// The first index in `text` that has fewer than [`REACH`] bytes from it on, or else 0.
    horizon: usize,
}

impl Sliding {
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    #[inline(always)]
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// All that has not been dropped.
    #[inline(always)]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether one check shows that there are `length` bytes from `at`.
    #[inline(always)]
    pub fn surely_has(&self, at: usize, length: usize) -> bool {
        at.wrapping_sub(self.start) < self.horizon && length <= REACH
    }

    /// The `length` bytes from `at`, if they are all there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, at: usize, length: usize) -> Option<&[u8]> {
        let haystack = Haystack {
            bytes: self.text.as_bytes(),
            horizon: self.horizon,
        };
        haystack.get(at.wrapping_sub(self.start), length)
    }

    /// Lets `append` add to the text.
    pub fn grow<T>(&mut self, append: impl FnOnce(&mut String) -> T) -> T {
        // If `append` panics, the horizon must not be left too far out.
        self.horizon = 0;
        let outcome = append(&mut self.text);
        self.horizon = Haystack::new(self.text.as_bytes()).horizon;
        outcome
    }

    /// Drops the text before `at`, which must be the start of a character in it.
    pub fn drop_before(&mut self, at: usize) {
        let length = at - self.start;
        self.grow(|text| drop(text.drain(..length)));
        self.start = at;
    }
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline]
fn cold_path() {}

#[cfg(test)]
mod tests {
    use super::{Haystack, Padded, REACH, SMALL, Sliding};

    /// Asks `get` for all lengths at the offsets near either end of `bytes`, which start at
    /// `start`.
    fn assert_slices<'t>(
        bytes: &[u8],
        start: usize,
        get: impl Fn(usize, usize) -> Option<&'t [u8]>,
    ) {
        let end = start + bytes.len();
        let offsets = (0..start + 3).chain(end.saturating_sub(2 * REACH)..end + 3);
        for at in offsets.chain([usize::MAX - REACH, usize::MAX]) {
            for length in [0, 1, 2, REACH - 1, REACH, REACH + 1] {
                let rest = at.checked_sub(start).and_then(|index| bytes.get(index..));
                assert_eq!(get(at, length), rest.and_then(|rest| rest.get(..length)));
            }
        }
    }

    #[test]
    fn a_haystack_agrees_with_slicing() {
        let long = b"0123456789".repeat(14);
        for end in 0..=long.len() {
            let haystack = Haystack::new(&long[..end]);
            assert_slices(&long[..end], 0, |at, length| haystack.get(at, length));
        }
    }

    #[test]
    fn a_small_text_is_followed_by_zeros_and_by_nothing_of_an_earlier_one() {
        let long = b"0123456789".repeat(SMALL);
        let mut padded = Padded::new();
        for end in (0..140).chain(SMALL - 2..SMALL + 3).rev() {
            let zeros = if end <= SMALL { REACH } else { 0 };
            let expected = [&long[..end], &vec![0; zeros]].concat();
            let haystack = padded.hold(&long[..end]);
            assert_slices(&expected, 0, |at, length| haystack.get(at, length));
        }
    }

    #[test]
    fn a_sliding_text_agrees_with_slicing() {
        let long = "0123456789".repeat(20);
        let mut sliding = Sliding::default();
        for end in 1..=long.len() {
            sliding.grow(|text| text.push_str(&long[end - 1..end]));
            let start = end / 30 * 15;
            sliding.drop_before(start);
            let kept = &long.as_bytes()[start..end];
            assert_slices(kept, start, |at, length| sliding.get(at, length));
        }
    }
}

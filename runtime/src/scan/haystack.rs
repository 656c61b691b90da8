//! Takes a few bytes from a text with one bounds check, where slicing needs two.
//!
//! Slicing checks both the start and the end. But the reader asks for at most [`REACH`] bytes at a
//! time, so it is enough to check that the start is at least that far from the end of the text. In
//! a text of 100 bytes, for example, the offsets up to 36 have 64 bytes from them on. Only later
//! offsets need the usual checks.

/// The most bytes that can be taken with one check.
const REACH: usize = 64;

pub struct Haystack<'t> {
    text: &'t str,
    /// The first offset that has fewer than [`REACH`] bytes from it on.
    horizon: usize,
}

impl<'t> Haystack<'t> {
    #[inline]
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            horizon: text.len().saturating_sub(REACH - 1),
        }
    }

    #[inline(always)]
    pub fn text(&self) -> &'t str {
        self.text
    }

    /// The `length` bytes from `at`, unless the text ends before them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, at: usize, length: usize) -> Option<&'t [u8]> {
        let bytes = self.text.as_bytes();
        if at < self.horizon && length <= REACH {
            // SAFETY: `at + length <= horizon - 1 + REACH`. Since `horizon` is not 0 here, `new`
            // has made that sum the length of the text, and neither field ever changes.
            return Some(unsafe { std::slice::from_raw_parts(bytes.as_ptr().add(at), length) });
        }
        cold_path();
        bytes.get(at..)?.get(..length)
    }
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline]
fn cold_path() {}

#[cfg(test)]
mod tests {
    use super::{Haystack, REACH};

    #[test]
    fn it_agrees_with_slicing() {
        let long = "0123456789".repeat(14);
        for end in 0..=long.len() {
            let text = &long[..end];
            for at in (0..text.len() + 3).chain([usize::MAX - REACH, usize::MAX]) {
                for length in [0, 1, 2, REACH - 1, REACH, REACH + 1] {
                    let rest = text.as_bytes().get(at..);
                    let sliced = rest.and_then(|rest| rest.get(..length));
                    assert_eq!(Haystack::new(text).get(at, length), sliced);
                }
            }
        }
    }
}

//! Finds the ends of several strings with one look at the text.
//!
//! Looking for the end of a string takes some twenty cycles, and the next token has to wait for it.
//! But most strings are short, so a mask of 64 bytes has the ends of the next few too. Each of
//! those then takes a shift and a count:
//!
//! ```text
//! text      name": "a", "tags": ["x"], "description": "Some tex
//! mask      ....#..#.#..#....#...#.#...#...........#..#........
//! from 13                ....#...#.#...#...........#..#........     4 trailing zeros
//! ```

use super::Scan;

/// The number of bytes that a mask covers.
pub const SPAN: usize = 64;

/// A bit for each quote, backslash and control character in a span of a text.
#[derive(Clone, Copy)]
pub struct Stops {
    start: usize,
    mask: u64,
}

impl Stops {
    pub const NONE: Self = Self { start: 0, mask: 0 };

    /// Looks at the `bytes` that stand at the offset `start`.
    #[inline(always)]
    pub fn new<S: Scan>(bytes: &[u8; SPAN], start: usize) -> Self {
        let (windows, _) = bytes.as_chunks();
        let low = S::string_stop_mask(&windows[0]);
        let high = S::string_stop_mask(&windows[1]);
        Self {
            start,
            mask: low | high << 32,
        }
    }

    /// How far the first stop is from the start, or [`SPAN`] if there is none.
    #[inline(always)]
    pub fn first(self) -> usize {
        self.mask.trailing_zeros() as usize
    }

    /// How far the next stop is from `at`, if both are in the span.
    #[inline(always)]
    pub fn next(self, at: usize) -> Option<usize> {
        let passed = at.wrapping_sub(self.start);
        let rest = self.mask.wrapping_shr(passed as u32);
        // One branch is easier to predict than two.
        let is_known = (passed < SPAN) & (rest != 0);
        is_known.then_some(rest.trailing_zeros() as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::{SPAN, Stops};
    use crate::scan::Native;

    #[test]
    fn the_next_stop_is_known_only_from_within_the_span() {
        const START: usize = 100;
        for (first, second) in [(0, 1), (5, 31), (31, 32), (32, 63), (63, 63)] {
            let mut bytes = [b'a'; SPAN];
            bytes[first] = b'"';
            bytes[second] = b'\\';
            let stops = Stops::new::<Native>(&bytes, START);
            assert_eq!(stops.first(), first);
            for at in 0..3 * START {
                let rest = at.checked_sub(START).and_then(|index| bytes.get(index..));
                let expected = rest.and_then(|rest| rest.iter().position(|&byte| byte != b'a'));
                assert_eq!(stops.next(at), expected);
            }
        }
    }
}

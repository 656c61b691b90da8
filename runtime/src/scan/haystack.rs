//! Takes a few bytes from a text with one comparison, where a slice needs two.

/// The most bytes that are taken so.
const REACH: usize = 64;

pub struct Haystack<'t> {
    text: &'t str,
    /// Every offset below this has at least [`REACH`] bytes from it on.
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
            // SAFETY: `at + length <= horizon - 1 + REACH`, which `new` has made the length of the text, and neither
            // field changes.
            return Some(unsafe { std::slice::from_raw_parts(bytes.as_ptr().add(at), length) });
        }
        seldom();
        bytes.get(at..)?.get(..length)
    }
}

/// Tells the optimiser that the branch which calls it is seldom taken.
#[cold]
#[inline]
fn seldom() {}

#[cfg(test)]
mod tests {
    use super::{Haystack, REACH};

    #[test]
    fn it_agrees_with_slicing() {
        let long = "0123456789".repeat(14);
        for text in (0..=long.len()).map(|end| &long[..end]) {
            for at in (0..text.len() + 3).chain([usize::MAX - REACH, usize::MAX]) {
                for length in [0, 1, 2, REACH - 1, REACH, REACH + 1] {
                    let sliced = text
                        .as_bytes()
                        .get(at..)
                        .and_then(|rest| rest.get(..length));
                    assert_eq!(Haystack::new(text).get(at, length), sliced);
                }
            }
        }
    }
}

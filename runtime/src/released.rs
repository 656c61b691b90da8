//! What only files that an earlier release generated still call.

use crate::input::{At, Input};
use crate::reader::{Fit, Reader, Step};

impl<I: Input> Reader<I> {
    #[inline]
    pub fn string_that(&mut self, at: At, expected: &str, test: impl FnOnce(&str) -> Fit) -> Step {
        self.checked_string(at, expected, |text, _| test(text))
    }

    #[inline]
    pub fn number_that(&mut self, at: At, expected: &str, test: impl FnOnce(&str) -> Fit) -> Step {
        self.checked_number(at, expected, |text, _| test(text))
    }
}

//! The tables of a pattern that runs on the backtracking engine.

use super::{Alphabet, Direction, Step};

/// A pattern as a list of [`Step`]s.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub alphabet: Alphabet<'a>,
    /// The sets of characters that steps refer to. Each has one bit for each class of the alphabet.
    pub sets: &'a [u8],
    /// The [encoded](Step::encode) steps.
    pub steps: &'a [u8],
    /// The index of the step that a search begins with.
    pub start: u16,
    /// The number of registers that the steps use.
    pub registers: u16,
    /// The number of forks whose outcomes are remembered.
    pub memos: u16,
}

impl Program<'_> {
    #[inline(always)]
    pub(super) fn step(&self, index: u16) -> Step {
        let (steps, _) = self.steps.as_chunks();
        if (index as usize) < steps.len() {
            Step::decode(&steps[index as usize])
        } else {
            Step::Fail
        }
    }

    /// Returns the offset past the character next to `at`, if that character is in the set.
    #[inline(always)]
    pub(super) fn take(
        &self,
        set: u16,
        text: &str,
        at: usize,
        direction: Direction,
    ) -> Option<usize> {
        let (class, past) = self.alphabet.read(text, at, direction)?;
        let bit = set as usize * self.alphabet.classes + class;
        let byte = bit / 8;
        if byte < self.sets.len() && (self.sets[byte] >> (bit % 8)) & 1 == 1 {
            Some(past)
        } else {
            None
        }
    }
}

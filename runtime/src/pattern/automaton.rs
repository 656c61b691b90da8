//! The engine of most patterns: one table look-up for each character.

use super::{Alphabet, Direction};

/// A deterministic automaton.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'a> {
    pub alphabet: Alphabet<'a>,
    pub direction: Direction,
    /// A row for each state, the start first, of a little-endian `u16` for each class and one for the text's end.
    /// A cell holds the index of a row's first cell, or a verdict.
    pub table: &'a [u8],
}

impl Automaton<'_> {
    pub const ACCEPT: u16 = u16::MAX;
    pub const REJECT: u16 = u16::MAX - 1;

    #[inline]
    pub(super) fn is_match(&self, text: &str) -> bool {
        match self.direction {
            Direction::Forward => self.walk(text, 0, Direction::Forward),
            Direction::Backward => self.walk(text, text.len(), Direction::Backward),
        }
    }

    #[inline(always)]
    fn walk(&self, text: &str, mut at: usize, direction: Direction) -> bool {
        let (cells, _) = self.table.as_chunks();
        let mut state = 0;
        while let Some((class, past)) = self.alphabet.read(text, at, direction) {
            // The verdicts lie beyond the table, so the bounds check is also the early exit.
            let cell = state as usize + class;
            if cell >= cells.len() {
                return state == Self::ACCEPT;
            }
            (state, at) = (u16::from_le_bytes(cells[cell]), past);
        }
        let end = cells.get(state as usize + self.alphabet.classes);
        end.map_or(state, |&cell| u16::from_le_bytes(cell)) == Self::ACCEPT
    }
}

//! The engine of most patterns: one table look-up for each character.

use super::{Alphabet, Direction};

/// A deterministic automaton.
#[derive(Clone, Copy, Debug)]
pub struct Automaton<'a> {
    pub alphabet: Alphabet<'a>,
    pub direction: Direction,
    /// The transitions, as cells of one little-endian `u16` each.
    ///
    /// Each state has a row, and the start state has the first one. A row has a cell for each class
    /// of character, and then one for the end of the text. A cell holds the next state, as the
    /// index of that state's first cell, or else [`ACCEPT`](Self::ACCEPT) or
    /// [`REJECT`](Self::REJECT).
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
            // `ACCEPT` and `REJECT` are past the table's end, so the bounds check also finds them.
            let cell = state as usize + class;
            if cell >= cells.len() {
                return state == Self::ACCEPT;
            }
            let next = u16::from_le_bytes(cells[cell]);
            at = past;
            if next == state && direction == Direction::Forward {
                at += self.run_length(&text.as_bytes()[at..], state);
            }
            state = next;
        }
        if let Some(&end_cell) = cells.get(state as usize + self.alphabet.classes) {
            state = u16::from_le_bytes(end_cell);
        }
        state == Self::ACCEPT
    }

    /// How many ASCII characters at the start of `bytes` lead from `state` back to it, as those of
    /// `[a-z]+` do. These look-ups do not wait for each other, and those of a walk do.
    #[inline(always)]
    fn run_length(&self, bytes: &[u8], state: u16) -> usize {
        let (cells, _) = self.table.as_chunks();
        let row = &cells[state as usize..];
        let mut length = 0;
        while length < bytes.len() && bytes[length] < 128 {
            let class = self.alphabet.ascii[bytes[length] as usize] as usize;
            if class >= row.len() || u16::from_le_bytes(row[class]) != state {
                break;
            }
            length += 1;
        }
        length
    }
}

//! Moves through text one character at a time, forward or backward.

/// Which way text is read. A look-behind reads backward, and so do some automata.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// Reads the character next to the offset `at`. Returns it, and the offset past it.
    pub(super) fn read(self, text: &str, at: usize) -> Option<(char, usize)> {
        match self {
            Self::Forward => {
                let character = text.get(at..)?.chars().next()?;
                Some((character, at + character.len_utf8()))
            }
            Self::Backward => {
                let character = text.get(..at)?.chars().next_back()?;
                Some((character, at - character.len_utf8()))
            }
        }
    }
}

/// The offset that is one character from `at`, on the way to `goal`. The two must differ.
#[inline(always)]
pub(super) fn toward(text: &str, mut at: usize, goal: usize) -> usize {
    loop {
        at = if at < goal { at + 1 } else { at - 1 };
        if at == goal || text.is_char_boundary(at) {
            return at;
        }
    }
}

//! Reads text as classes: characters that a pattern cannot tell apart share one.

/// The class of every character.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    pub ascii: &'a [u8; 128],
    /// The ascending [runs](Self::run) of all other characters.
    pub runs: &'a [u8],
    pub classes: usize,
}

/// Which way text is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Alphabet<'_> {
    /// Says that characters are of `class` from `first` up to the next run.
    pub fn run(first: u32, class: u16) -> [u8; 5] {
        let ([_, a, b, c], [d, e]) = (first.to_be_bytes(), class.to_be_bytes());
        [a, b, c, d, e]
    }

    /// The class of the character beside the offset `at`, and the offset on its other side.
    #[inline(always)]
    pub(super) fn read(
        &self,
        text: &str,
        at: usize,
        direction: Direction,
    ) -> Option<(usize, usize)> {
        let (index, past) = match direction {
            Direction::Forward => (at, at + 1),
            Direction::Backward => (at.wrapping_sub(1), at.wrapping_sub(1)),
        };
        // Plain indexing, because a debug build makes calls of `get` and `?`.
        let bytes = text.as_bytes();
        if index >= bytes.len() {
            None
        } else if bytes[index] < 128 {
            Some((self.ascii[bytes[index] as usize] as usize, past))
        } else {
            self.read_wide(text, at, direction)
        }
    }

    fn read_wide(&self, text: &str, at: usize, direction: Direction) -> Option<(usize, usize)> {
        let (character, past) = direction.read(text, at)?;
        let (runs, _) = self.runs.as_chunks();
        let after = runs.partition_point(|&[a, b, c, _, _]| {
            u32::from_be_bytes([0, a, b, c]) <= character.into()
        });
        let &[.., d, e] = runs.get(after.checked_sub(1)?)?;
        Some((u16::from_be_bytes([d, e]).into(), past))
    }
}

impl Direction {
    /// The character beside the offset `at`, and the offset on its other side.
    pub(super) fn read(self, text: &str, at: usize) -> Option<(char, usize)> {
        match self {
            Self::Forward => text
                .get(at..)?
                .chars()
                .next()
                .map(|next| (next, at + next.len_utf8())),
            Self::Backward => text
                .get(..at)?
                .chars()
                .next_back()
                .map(|last| (last, at - last.len_utf8())),
        }
    }
}

/// The one character that stands for all cases of this one.
pub fn fold_case(character: char) -> char {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        if mapped.len() == 1 {
            mapped.next()
        } else {
            None
        }
    }
    // The Turkish dotless i has `I` for its capital, yet is no case of `i`.
    let upper = single(character.to_uppercase())
        .filter(|_| character != 'ı')
        .unwrap_or(character);
    single(upper.to_lowercase()).unwrap_or(upper)
}

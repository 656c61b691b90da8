//! Maps characters to classes. Characters that a pattern cannot tell apart share a class, which
//! keeps the pattern's tables small.

use super::Direction;

/// The class of every character.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// The class of each ASCII character.
    pub ascii: &'a [u8; 128],
    /// The classes of all other characters, as [runs](Self::run) in ascending order.
    pub runs: &'a [u8],
    /// The number of classes.
    pub classes: usize,
}

/// Three bytes for the first code point of a run, and two for its class. Both are big-endian.
type EncodedRun = [u8; 5];

impl Alphabet<'_> {
    /// Encodes a run: the characters from `first` up to the start of the next run are of `class`.
    pub fn run(first: u32, class: u16) -> EncodedRun {
        let [_, first_high, first_middle, first_low] = first.to_be_bytes();
        let [class_high, class_low] = class.to_be_bytes();
        [first_high, first_middle, first_low, class_high, class_low]
    }

    /// Reads the character next to the offset `at`. Returns its class, and the offset past it.
    #[inline(always)]
    pub(super) fn read(
        &self,
        text: &str,
        at: usize,
        direction: Direction,
    ) -> Option<(usize, usize)> {
        // Before the start of the text, the index wraps around and so is out of bounds.
        let (index, past) = match direction {
            Direction::Forward => (at, at + 1),
            Direction::Backward => (at.wrapping_sub(1), at.wrapping_sub(1)),
        };
        // This uses plain indexing because `get` and `?` are function calls in a debug build.
        let bytes = text.as_bytes();
        if index >= bytes.len() {
            None
        } else if bytes[index] < 128 {
            Some((self.ascii[bytes[index] as usize] as usize, past))
        } else {
            self.read_non_ascii(text, at, direction)
        }
    }

    fn read_non_ascii(
        &self,
        text: &str,
        at: usize,
        direction: Direction,
    ) -> Option<(usize, usize)> {
        let (character, past) = direction.read(text, at)?;
        let (runs, _) = self.runs.as_chunks();
        let next_run = runs.partition_point(|run| first_code_point(run) <= character.into());
        let run = runs.get(next_run.checked_sub(1)?)?;
        Some((class(run), past))
    }
}

#[inline(always)]
fn first_code_point(&[high, middle, low, ..]: &EncodedRun) -> u32 {
    u32::from_be_bytes([0, high, middle, low])
}

#[inline(always)]
fn class(&[.., high, low]: &EncodedRun) -> usize {
    u16::from_be_bytes([high, low]).into()
}

//! A match of a run that can be moved to another start without reading all of its text again.
//!
//! For example, `a{0,4}` matches the offsets 0 to 4 of `aaaaaa`. To match it at offset 1, it is
//! enough to drop one character at the front and to read one more at the back.

use crate::pattern::direction::toward;
use crate::pattern::{Direction, Program};

/// The text as one run reads it: in one direction, and only the characters of one set.
pub(super) struct RunText<'a> {
    pub program: &'a Program<'a>,
    pub text: &'a str,
    pub set: u16,
    pub direction: Direction,
}

impl RunText<'_> {
    /// Returns the offset past the character next to `at`, if that character is in the set.
    #[inline(always)]
    fn take(&self, at: usize) -> Option<usize> {
        self.program.take(self.set, self.text, at, self.direction)
    }
}

/// A piece of text whose characters are all in the run's set.
#[derive(Default)]
pub(super) struct Span {
    start: usize,
    /// This is before `start` if the run reads backward.
    pub end: usize,
    /// The number of characters.
    pub length: u32,
}

impl Span {
    /// Becomes the longest span at `start` that has at most `limit` characters.
    ///
    /// Returns the steps that this took.
    pub fn move_to(&mut self, start: usize, limit: u32, text: &RunText<'_>) -> u64 {
        let covered = self.start.min(self.end)..=self.start.max(self.end);
        let mut steps = if covered.contains(&start) {
            self.drop_front(start, text.text)
        } else {
            self.restart(start, limit, text)
        };
        while self.length < limit
            && let Some(past) = text.take(self.end)
        {
            self.end = past;
            self.length += 1;
            steps += 1;
        }
        steps
    }

    /// Drops the characters before `start`, which is inside the span. Returns how many they were.
    fn drop_front(&mut self, start: usize, text: &str) -> u64 {
        let front = &text[self.start.min(start)..self.start.max(start)];
        let dropped = front.chars().count();
        self.start = start;
        self.length -= dropped as u32;
        dropped as u64
    }

    /// Reads from a `start` that is outside the span. Returns how many characters it read.
    ///
    /// If that reaches the old start, the old span is appended, as far as `limit` allows.
    fn restart(&mut self, start: usize, limit: u32, text: &RunText<'_>) -> u64 {
        let mut new = Self {
            start,
            end: start,
            length: 0,
        };
        while new.length < limit
            && new.end != self.start
            && let Some(past) = text.take(new.end)
        {
            new.end = past;
            new.length += 1;
        }
        let read = new.length;
        if new.end == self.start {
            while self.length > limit - new.length {
                self.end = toward(text.text, self.end, self.start);
                self.length -= 1;
            }
            new.end = self.end;
            new.length += self.length;
        }
        *self = new;
        read.into()
    }
}

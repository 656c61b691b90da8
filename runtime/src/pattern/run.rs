//! Runs: one set of characters with a large count, as in `.{0,65535}`.
//!
//! A run that starts at some offset may end anywhere from its shortest match to its longest. A search can start the
//! same run at every offset, so two things keep the work linear. The two matches are moved from the previous start
//! instead of being read again, and the ends that have led nowhere are skipped a whole range at a time.

use std::collections::BTreeMap;

use super::backtrack::toward;
use super::{Direction, Program};

/// What a search knows about one run.
#[derive(Default)]
pub(super) struct Run {
    pub shortest: Span,
    pub longest: Span,
    pub failed: Ends,
}

/// The characters that a run may take.
pub(super) struct Characters<'a> {
    pub program: &'a Program<'a>,
    pub text: &'a str,
    pub set: u16,
    pub direction: Direction,
}

impl Characters<'_> {
    /// The offset past the character that is read at `at`, if it is one of the set.
    #[inline(always)]
    fn take(&self, at: usize) -> Option<usize> {
        self.program.take(self.set, self.text, at, self.direction)
    }
}

/// A piece of text whose characters are all in the run's set. If the run reads backward, `end` is before `start`.
#[derive(Default)]
pub(super) struct Span {
    start: usize,
    pub end: usize,
    /// The number of characters.
    pub length: u32,
}

impl Span {
    /// Becomes the longest span at `start` that has at most `limit` characters. Returns the steps that this took.
    pub fn move_to(&mut self, start: usize, limit: u32, characters: &Characters<'_>) -> u64 {
        let is_inside = (self.start.min(self.end)..=self.start.max(self.end)).contains(&start);
        let mut steps = if is_inside {
            self.drop_front(start, characters.text)
        } else {
            self.restart(start, limit, characters)
        };
        while self.length < limit
            && let Some(past) = characters.take(self.end)
        {
            self.end = past;
            self.length += 1;
            steps += 1;
        }
        steps
    }

    /// Drops the characters before `start`, which is inside the span.
    fn drop_front(&mut self, start: usize, text: &str) -> u64 {
        let dropped = text[self.start.min(start)..self.start.max(start)]
            .chars()
            .count();
        self.start = start;
        self.length -= dropped as u32;
        dropped as u64
    }

    /// Reads from a `start` outside the span. If that leads to the old start, the old characters are kept.
    fn restart(&mut self, start: usize, limit: u32, characters: &Characters<'_>) -> u64 {
        let mut new = Self {
            start,
            end: start,
            length: 0,
        };
        while new.length < limit
            && new.end != self.start
            && let Some(past) = characters.take(new.end)
        {
            new.end = past;
            new.length += 1;
        }
        let steps = new.length;
        if new.end == self.start {
            while self.length > limit - new.length {
                self.end = toward(characters.text, self.end, self.start);
                self.length -= 1;
            }
            new.end = self.end;
            new.length += self.length;
        }
        *self = new;
        steps.into()
    }
}

/// A set of offsets, as ranges that do not touch: the first offset of each, and its last.
#[derive(Default)]
pub(super) struct Ends(BTreeMap<usize, usize>);

impl Ends {
    pub fn ranges(&self) -> usize {
        self.0.len()
    }

    pub fn insert(&mut self, text: &str, at: usize) {
        let mut first = at;
        if let Some((&start, &end)) = self.0.range(..=at).next_back() {
            if at <= end {
                return;
            }
            if toward(text, end, at) == at {
                first = start;
            }
        }
        let following = if at < text.len() {
            self.0.remove(&toward(text, at, text.len()))
        } else {
            None
        };
        self.0.insert(first, following.unwrap_or(at));
    }

    /// The first offset on the way from `at` to `goal` that is not in the set.
    pub fn skip(&self, text: &str, at: usize, goal: usize) -> Option<usize> {
        match self.0.range(..=at).next_back() {
            Some((&first, &last)) if at <= last => {
                let edge = goal.clamp(first, last);
                (edge != goal).then(|| toward(text, edge, goal))
            }
            _ => Some(at),
        }
    }
}

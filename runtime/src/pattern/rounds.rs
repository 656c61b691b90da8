//! What the backtracker learns inside a loop that counts its rounds, as in `(?:ab){2,40000}`.
//!
//! There, what comes of a fork depends on the count as well as the offset, but seldom on the exact count. If the search
//! below a fork failed and never met the loop's maximum, it fails for every lower count too. If it never fell short of
//! the minimum, it fails for every higher count. If it did neither, the count does not matter.

use foldhash::HashMap;

use super::Bound;

/// 66 MiB. Further failures are not kept, which costs steps and changes no answer.
const MAX_FAILURES: usize = 1_800_000;

/// The counts that a failure holds for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Counts {
    /// The stored count and all lower ones.
    UpTo,
    /// The stored count and all higher ones.
    From,
    Exactly(u32),
}

#[derive(Default)]
pub(super) struct Rounds {
    /// How many of the open choices, from the oldest on, have led to a path that the minimum stopped.
    met_min: usize,
    /// The same for the maximum.
    met_max: usize,
    /// A count for each fork, offset and kind of failure.
    failures: Option<HashMap<(u16, usize, Counts), u32>>,
}

impl Rounds {
    /// Notes that `bound` has stopped a path, on which this many choices are open.
    pub fn meet(&mut self, bound: Bound, choices: usize) {
        match bound {
            Bound::Min => self.met_min = choices,
            Bound::Max => self.met_max = choices,
        }
    }

    /// Notes that a new choice has this index, and so has met no bound yet.
    #[inline(always)]
    pub fn open(&mut self, choice: usize) {
        if self.met_min > choice {
            self.met_min = choice;
        }
        if self.met_max > choice {
            self.met_max = choice;
        }
    }

    /// Whether the search below the choice with this index has met a bound.
    pub fn depends_on_count(&self, choice: usize) -> bool {
        choice < self.met_min || choice < self.met_max
    }

    /// Keeps the failure of a choice that [depends on the count](Self::depends_on_count).
    pub fn record_failure(&mut self, choice: usize, fork: u16, at: usize, count: u32) {
        let counts = if choice >= self.met_max {
            Counts::UpTo
        } else if choice >= self.met_min {
            Counts::From
        } else {
            Counts::Exactly(count)
        };
        let failures = self.failures.get_or_insert_default();
        if failures.len() < MAX_FAILURES {
            failures.insert((fork, at, counts), count);
        }
    }

    /// Whether the fork is known to fail. If so, the open `choices` inherit the bounds that it met.
    pub fn has_failed(&mut self, fork: u16, at: usize, count: u32, choices: usize) -> bool {
        let Some(failures) = &self.failures else {
            return false;
        };
        let stored = |counts| failures.get(&(fork, at, counts));
        if stored(Counts::UpTo).is_some_and(|&highest| count <= highest) {
            self.met_min = choices;
        } else if stored(Counts::From).is_some_and(|&lowest| count >= lowest) {
            self.met_max = choices;
        } else if stored(Counts::Exactly(count)).is_some() {
            self.met_min = choices;
            self.met_max = choices;
        } else {
            return false;
        }
        true
    }
}

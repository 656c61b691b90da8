//! Loops that count their rounds, as in `(?:ab){2,40000}`.
//!
//! Inside such a loop, the outcome of a fork depends on the count as well as on the offset, so the
//! plain memo cannot hold it. But it seldom depends on the exact count. Suppose that the search
//! below a fork has failed:
//!
//! - If the loop's maximum never stopped it, it fails for every lower count too.
//! - If the loop's minimum never stopped it, it fails for every higher count too.
//! - If neither did, the count does not matter, and the failure goes in the plain memo.

use foldhash::HashMap;

use super::registers::{EMPTY, Registers};
use crate::pattern::{Bound, TooManySteps};

/// The most failures that are kept, which take 66 MiB. Dropping the others costs steps, but changes
/// no answer.
const MAX_FAILURES: usize = 1_800_000;

#[derive(Default)]
pub(super) struct CountedLoops {
    /// The register that counts rounds, once a loop has started.
    counter: Option<u16>,
    total_rounds: u64,
    /// How many of the open choices, from the oldest on, have led to a path that a minimum stopped.
    stopped_by_min: usize,
    /// How many of the open choices, from the oldest on, have led to a path that a maximum stopped.
    stopped_by_max: usize,
    /// The count at which a fork has failed, by the fork, its offset, and the counts that the
    /// failure holds for. The map is made only when it is needed.
    failures: Option<HashMap<(u16, usize, Counts), u32>>,
}

/// The counts that a failure holds for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Counts {
    /// The stored count and all lower ones.
    UpTo,
    /// The stored count and all higher ones.
    From,
    Exactly(u32),
}

impl CountedLoops {
    /// Counts a round of a loop in `register`.
    pub fn count_round(
        &mut self,
        register: u16,
        registers: &mut Registers,
    ) -> Result<(), TooManySteps> {
        self.counter = Some(register);
        self.total_rounds += 1;
        match registers.get(register) {
            EMPTY => registers.set(register, 0),
            count => registers.set(register, count + 1),
        }
    }

    /// How many rounds all loops have counted in this search, including those that were undone.
    #[inline(always)]
    pub fn total_rounds(&self) -> u64 {
        self.total_rounds
    }

    /// The rounds of the current loop so far, or `None` outside a counted loop.
    #[inline(always)]
    pub fn count(&self, registers: &Registers) -> Option<u32> {
        match self.counter {
            Some(counter) if registers.get(counter) != EMPTY => Some(registers.get(counter) as u32),
            _ => None,
        }
    }

    /// Whether `bound` lets a path go on, given whether the count has reached it.
    ///
    /// If it does not, the outcomes of all the `open_choices` depend on that bound.
    pub fn allows(&mut self, bound: Bound, is_reached: bool, open_choices: usize) -> bool {
        match bound {
            Bound::Min if !is_reached => self.stopped_by_min = open_choices,
            Bound::Max if is_reached => self.stopped_by_max = open_choices,
            _ => return true,
        }
        false
    }

    /// Notes that the choice with this index is new, so that no bound has stopped a path from it.
    #[inline(always)]
    pub fn open_choice(&mut self, choice: usize) {
        if self.stopped_by_min > choice {
            self.stopped_by_min = choice;
        }
        if self.stopped_by_max > choice {
            self.stopped_by_max = choice;
        }
    }

    /// Whether a bound has stopped a path from the choice with this index.
    pub fn depends_on_count(&self, choice: usize) -> bool {
        choice < self.stopped_by_min || choice < self.stopped_by_max
    }

    /// Keeps the failure of a choice that [depends on the count](Self::depends_on_count).
    pub fn record_failure(&mut self, choice: usize, fork: u16, at: usize, count: u32) {
        let counts = if choice >= self.stopped_by_max {
            Counts::UpTo
        } else if choice >= self.stopped_by_min {
            Counts::From
        } else {
            Counts::Exactly(count)
        };
        let failures = self.failures.get_or_insert_default();
        if failures.len() < MAX_FAILURES {
            failures.insert((fork, at, counts), count);
        }
    }

    /// Whether the fork is known to fail at this offset and count.
    ///
    /// If so, the `open_choices` come to depend on the same bounds as that failure does.
    pub fn has_failed(&mut self, fork: u16, at: usize, count: u32, open_choices: usize) -> bool {
        let Some(failures) = &self.failures else {
            return false;
        };
        let stored = |counts| failures.get(&(fork, at, counts));
        if stored(Counts::UpTo).is_some_and(|&highest| count <= highest) {
            self.stopped_by_min = open_choices;
        } else if stored(Counts::From).is_some_and(|&lowest| count >= lowest) {
            self.stopped_by_max = open_choices;
        } else if stored(Counts::Exactly(count)).is_some() {
            self.stopped_by_min = open_choices;
            self.stopped_by_max = open_choices;
        } else {
            return false;
        }
        true
    }
}

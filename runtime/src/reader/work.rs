//! Bounds the work that a definition can ask for, for definitions that are not trusted.
//!
//! One pass over a document takes a fixed time for each byte. But a definition can ask for many
//! passes, with alternatives, guards and patterns. Those are counted in *steps*, of which one takes
//! a few nanoseconds at most. Generated code has no such limit, and is compiled without the count.

use super::{Failed, Reader, Step};
use crate::input::{At, Input};
use crate::pattern::Budget;
use crate::source::Source;

/// The steps that any document may take.
const STEPS: usize = 100_000_000;

/// How many more it may take for each of its bytes.
const STEPS_PER_BYTE: usize = 512;

/// What matching a byte costs, in a text that is dense with small values.
pub const BYTE_STEPS: usize = 4;

/// What starting a match costs, however short its value is.
pub const MATCH_STEPS: usize = 8;

/// What a remembered outcome costs. It is so much because the limit bounds their memory too.
pub(super) const MEMO_STEPS: usize = 1024;

/// What a message costs, and what it costs for each alternative that it considers.
pub(super) const WORDING_STEPS: usize = 64;

/// What "did you mean" costs for each name that it compares.
const SUGGESTION_STEPS: u64 = 256;

/// What a step of a backtracking pattern costs.
pub const BACKTRACKING_STEPS: u64 = 4;

/// Steps are counted in 64 bits, so that a long document does not use up a smaller `usize`.
#[derive(Clone, Copy)]
pub(super) struct Work {
    done: u64,
    /// The steps that are allowed so far. It is brought up to date only once they have been taken.
    allowed: u64,
    /// What `allowed` may grow to.
    most: u64,
    /// How far the document has been read.
    reached: At,
    /// The steps for "did you mean". They are counted apart, since a verdict must not depend on
    /// them.
    suggested: u64,
    /// The reserve that the patterns' budget had when it was last counted.
    lent: u64,
}

impl Work {
    pub const UNLIMITED: Self = Self {
        done: 0,
        allowed: u64::MAX,
        most: u64::MAX,
        reached: 0,
        suggested: 0,
        lent: Budget::NO_RESERVE,
    };

    /// Counts `steps` for the value at `at`. Returns whether they are within the limit.
    #[inline(always)]
    pub fn take(&mut self, at: At, steps: usize) -> bool {
        self.done = self.done.saturating_add(steps as u64);
        self.reached = self.reached.max(at);
        self.done <= self.allowed || self.has_earned_more()
    }

    #[cold]
    #[inline(never)]
    fn has_earned_more(&mut self) -> bool {
        self.allowed = self.allowance();
        self.done <= self.allowed
    }

    /// A stream's length is not known, so the allowance grows as the document is read.
    #[inline]
    fn allowance(&self) -> u64 {
        let earned = (self.reached as u64).saturating_mul(STEPS_PER_BYTE as u64);
        let allowance = earned.saturating_add(STEPS as u64).min(self.most);
        allowance.max(self.allowed)
    }
}

impl<I: Input> Reader<I> {
    /// Whether steps are counted. A stream has one type for all callers, so it always counts.
    const COUNTS_WORK: bool = I::FORGETS || I::Source::__IS_METERED;

    /// Turns the limit on.
    #[inline]
    pub fn limit_work(&mut self) {
        self.work.allowed = STEPS as u64;
        self.lend_to_patterns();
    }

    /// Allows so many `steps`, however long the document is.
    #[inline]
    pub fn allow_only(&mut self, steps: usize) {
        self.work.allowed = steps as u64;
        self.work.most = steps as u64;
        self.lend_to_patterns();
    }

    /// Counts `steps`. The next call of [`spend`](Self::spend) notices if they were too many.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) {
        if Self::COUNTS_WORK {
            self.work.done = self.work.done.saturating_add(steps as u64);
        }
    }

    /// Counts a pass over the text from `start` to `end`.
    #[inline(always)]
    pub fn charge_text(&mut self, start: At, end: At) {
        if Self::COUNTS_WORK {
            self.charge(end.saturating_sub(start).saturating_mul(BYTE_STEPS));
            self.work.reached = self.work.reached.max(end);
        }
    }

    /// Counts the match that has just failed, which had started at `at`.
    #[inline]
    pub fn charge_failure(&mut self, at: At) {
        self.charge_text(at, self.failure.at.max(self.failure.matched_to));
    }

    /// Counts a message of so many `bytes`.
    #[inline]
    pub(super) fn charge_message(&mut self, bytes: usize) {
        self.charge(WORDING_STEPS + bytes);
    }

    /// Counts a message that considers so many `alternatives`, if messages are made.
    #[inline]
    pub(super) fn charge_wording(&mut self, alternatives: usize) {
        if self.mode.explains() {
            self.charge(alternatives.saturating_mul(WORDING_STEPS));
        }
    }

    /// Whether a message may search so many `names` for the one that was meant. If so, that is
    /// counted.
    #[inline]
    pub fn may_suggest(&mut self, names: usize) -> bool {
        if !self.mode.explains() {
            return false;
        }
        let steps = (names as u64).saturating_mul(SUGGESTION_STEPS);
        let suggested = self.work.suggested.saturating_add(steps);
        let is_affordable = suggested <= self.work.allowance() / 2;
        if is_affordable {
            self.work.suggested = suggested;
        }
        is_affordable
    }

    /// Counts `steps` for the value at `at`, and fails if the document has taken too many.
    #[inline(always)]
    pub fn spend(&mut self, at: At, steps: usize) -> Step<()> {
        if !Self::COUNTS_WORK || self.work.take(at, steps) {
            return Ok(());
        }
        Err(self.too_much_work(at))
    }

    /// Like [`spend`](Self::spend), before patterns run. It counts the steps that they have
    /// backtracked so far, and lets them have those that are left.
    #[inline]
    pub fn spend_on_patterns(&mut self, at: At, steps: usize) -> Step<()> {
        self.work.done = self.work_done();
        let outcome = self.spend(at, steps);
        self.lend_to_patterns();
        outcome
    }

    /// The steps that count against the limit.
    #[inline]
    fn work_done(&self) -> u64 {
        // A reserve that has run out does not show by how much.
        if self.budget.reserve() == 0 {
            return u64::MAX;
        }
        let backtracked = self.work.lent - self.budget.reserve();
        let steps = backtracked.saturating_mul(BACKTRACKING_STEPS);
        self.work.done.saturating_add(steps)
    }

    /// All the steps that the match has taken.
    #[inline]
    pub fn work_done_in_all(&self) -> u64 {
        self.work_done().saturating_add(self.work.suggested)
    }

    /// Goes on with the count of an `other` reader, for a text that belongs to the same job.
    #[inline]
    pub fn continue_work_of<J: Input>(&mut self, other: &Reader<J>) {
        self.work = other.work;
        self.budget = self.budget.with_reserve(other.budget.reserve());
    }

    #[inline]
    fn lend_to_patterns(&mut self) {
        self.work.lent = self
            .work
            .allowance()
            .saturating_sub(self.work.done)
            .div_ceil(BACKTRACKING_STEPS);
        self.budget = self.budget.with_reserve(self.work.lent);
    }

    #[cold]
    #[inline(never)]
    pub(super) fn too_much_work(&mut self, at: At) -> Failed {
        let message = "the definition asks for more work than the limit allows for this document; \
            trusted(true) lifts that limit";
        self.over_limit(at, message)
    }
}

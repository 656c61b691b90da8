//! Bounds the work that a definition can ask for, for definitions that are not trusted.
//!
//! One pass over a document takes a fixed time for each byte. But a definition can ask for many
//! passes, with alternatives, guards and patterns. Those are counted in *steps*, of which one takes
//! about as long as matching a byte does. Generated code has no such limit.

use super::{Failed, Reader, Step};
use crate::input::{At, Input};

/// The steps that any document may take.
const STEPS: usize = 100_000_000;

/// How many more it may take for each of its bytes.
const STEPS_PER_BYTE: usize = 512;

/// What starting a match costs, however short its value is.
pub const MATCH_STEPS: usize = 8;

/// What a remembered outcome costs. It is so much because the limit bounds their memory too.
pub(super) const MEMO_STEPS: usize = 1024;

/// What a message costs for each name or alternative that it considers.
const WORDING_STEPS: usize = 128;

/// Steps are counted in 64 bits, so that a long document does not use up a smaller `usize`.
pub(super) struct Work {
    done: u64,
    allowed: u64,
}

impl Work {
    pub const UNLIMITED: Self = Self {
        done: 0,
        allowed: u64::MAX,
    };
}

impl<I: Input> Reader<I> {
    /// Turns the limit on.
    #[inline]
    pub fn limit_work(&mut self) {
        self.work.allowed = STEPS as u64;
    }

    /// Counts `steps`. The next call of [`spend`](Self::spend) notices if they were too many.
    #[inline(always)]
    pub fn charge(&mut self, steps: usize) {
        self.work.done = self.work.done.saturating_add(steps as u64);
    }

    /// Counts a message that considers so many `names`, if messages are made.
    #[inline]
    pub(super) fn charge_wording(&mut self, names: usize) {
        if self.mode.explains() {
            self.charge(names.saturating_mul(WORDING_STEPS));
        }
    }

    /// Counts `steps` for the value at `at`, and fails if the document has taken too many.
    ///
    /// A stream's length is not known, so the allowance grows as the document is read.
    #[inline(always)]
    pub fn spend(&mut self, at: At, steps: usize) -> Step<()> {
        self.charge(steps);
        let earned = (at as u64).wrapping_mul(STEPS_PER_BYTE as u64);
        self.work.allowed = self.work.allowed.max(earned.wrapping_add(STEPS as u64));
        if self.work.done > self.work.allowed {
            return Err(self.too_much_work(at));
        }
        Ok(())
    }

    /// Counts the match that has just failed, which had started at `at`.
    #[inline]
    pub fn charge_failure(&mut self, at: At) {
        let reached = self.failure.at.max(self.failure.matched_to);
        self.charge(reached.saturating_sub(at));
    }

    #[cold]
    #[inline(never)]
    fn too_much_work(&mut self, at: At) -> Failed {
        let message = "the definition asks for more work than the limit allows for this document";
        self.over_limit(at, message)
    }
}

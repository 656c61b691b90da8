//! Bounds the work that backtracking patterns do for one document.

/// The steps that every document starts with.
const BASE_STEPS: u64 = 10_000_000;

/// The steps that each searched byte adds to the budget. Ordinary patterns take a few dozen for a
/// byte at most, so they never run out.
const EARNED_PER_BYTE: u64 = 128;

/// One search may take [`BASE_STEPS`] plus this many for each of its bytes, even if more are left.
const ALLOWED_PER_BYTE: u64 = 16;

/// The backtracking steps that are left for a document.
#[derive(Clone, Copy, Debug)]
pub struct Budget {
    steps: u64,
    /// A further limit, for a definition that is not trusted. Nothing adds to it, it also pays for
    /// setting a search up, and it is not given back when a text is matched again.
    reserve: u64,
}

impl Budget {
    /// For text that has been charged for already. Each search still has its own limit.
    pub(crate) const UNLIMITED: Self = Self {
        steps: u64::MAX / 2,
        reserve: Self::NO_RESERVE,
    };

    /// A reserve that no search can use up.
    pub(crate) const NO_RESERVE: u64 = u64::MAX;

    /// The same budget, of which all searches together may take no more than `reserve` steps.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn with_reserve(self, reserve: u64) -> Self {
        Self { reserve, ..self }
    }

    /// What is left of the reserve.
    #[doc(hidden)]
    #[inline]
    pub fn reserve(self) -> u64 {
        self.reserve
    }

    /// Goes back to the steps that were left `earlier`. The reserve stays spent.
    #[inline]
    pub(crate) fn restore(&mut self, earlier: Self) {
        self.steps = earlier.steps;
    }

    /// Whether no backtracking pattern has run yet.
    #[inline]
    pub(crate) fn is_untouched(self) -> bool {
        self.steps == BASE_STEPS
    }

    /// Takes out the steps that a search of `text` may use.
    pub(super) fn withdraw(&mut self, text: &str) -> u64 {
        // The end of the text counts as a byte, so that empty strings earn their steps too.
        let bytes = text.len() as u64 + 1;
        let earned = bytes.saturating_mul(EARNED_PER_BYTE);
        self.steps = self.steps.saturating_add(earned);

        let allowed = BASE_STEPS.saturating_add(bytes.saturating_mul(ALLOWED_PER_BYTE));
        let steps = self.steps.min(allowed).min(self.reserve);
        self.steps -= steps;
        self.reserve -= steps;
        steps
    }

    /// Puts back the steps that a search has not used. Only the reserve pays for its `setup`.
    pub(super) fn refund(&mut self, steps: u64, setup: u64) {
        self.steps += steps;
        self.reserve = (self.reserve + steps).saturating_sub(setup);
    }
}

impl Default for Budget {
    #[inline]
    fn default() -> Self {
        Self {
            steps: BASE_STEPS,
            reserve: Self::NO_RESERVE,
        }
    }
}

//! Whether a definition may be as costly as it likes, and the meter that counts what it costs.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

#[cfg(any(feature = "validator", feature = "json-schema"))]
use json_shadow_runtime::private::{BACKTRACKING_STEPS, Budget};

/// The steps that loading a definition may take, if it is not trusted.
const LOADING_STEPS: usize = 250_000_000;

/// What every error says about a limit that only a definition from a stranger has.
pub const TRUST_HELP: &str = "if you trust the definition, trusted(true) lifts this limit";

/// Who wrote a definition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Trust {
    /// It is trusted like code, and only has the limits that keep a mistake from hanging a build.
    #[default]
    Trusted,
    /// It comes from a stranger, so loading it and matching with it have tight limits.
    Untrusted,
}

/// Counts the work of loading one definition, through all stages. Clones share the count.
///
/// A step is a byte that is kept, or a few nanoseconds, so one limit bounds both memory and time.
/// Once it is reached, a stage that cannot fail may end early with any result: the driver then
/// reports the limit and nothing else. The default meter is that of a trusted definition, and
/// counts nothing.
#[derive(Clone, Debug, Default)]
pub struct Meter {
    left: Option<Arc<AtomicUsize>>,
}

/// A [`Meter`] has no steps left.
pub struct Spent;

impl fmt::Display for Spent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "the definition is over the limit of {LOADING_STEPS} steps to load it"
        )
    }
}

impl Meter {
    /// The meter of a definition that is not trusted.
    #[cfg(feature = "validator")]
    pub fn limited() -> Self {
        let left = Some(Arc::new(LOADING_STEPS.into()));
        Self { left }
    }

    /// The steps that are left, or `None` if there is no limit.
    pub fn left(&self) -> Option<usize> {
        Some(self.left.as_ref()?.load(Relaxed))
    }

    pub fn is_limited(&self) -> bool {
        self.left().is_some()
    }

    pub fn is_spent(&self) -> bool {
        self.left() == Some(0)
    }

    /// Counts `steps`. A later call notices if they were too many.
    pub fn charge(&self, steps: usize) {
        if let Some(left) = &self.left {
            left.store(left.load(Relaxed).saturating_sub(steps), Relaxed);
        }
    }

    /// Counts `steps`, and fails if there have been too many.
    pub fn spend(&self, steps: usize) -> Result<(), Spent> {
        self.charge(steps);
        self.check()
    }

    /// Fails if there have been too many steps.
    pub fn check(&self) -> Result<(), Spent> {
        if self.is_spent() { Err(Spent) } else { Ok(()) }
    }

    /// Has `search` run patterns, and counts the steps that they backtrack.
    #[cfg(any(feature = "validator", feature = "json-schema"))]
    pub fn backtracking<T>(&self, search: impl FnOnce(&mut Budget) -> T) -> T {
        let reserve = self.left().map_or(u64::MAX, |left| left as u64);
        let reserve = reserve.div_ceil(BACKTRACKING_STEPS);
        let mut budget = Budget::default().with_reserve(reserve);
        let outcome = search(&mut budget);
        self.charge(((reserve - budget.reserve()) * BACKTRACKING_STEPS) as usize);
        outcome
    }
}

//! The short cut that a matcher can take for a number with bounds.

use super::{Checks, Decimal, Scalar};

/// Passes most numbers without comparing their digits, where a range is the only check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Shortcut {
    Naturals {
        min: u64,
        max: u64,
    },
    /// The bounds are the bits of an `f64`.
    Floats {
        min: u64,
        max: u64,
    },
}

impl Shortcut {
    /// Returns `None` if the number has other checks, or bounds that the short cuts cannot hold.
    pub fn of(Scalar { base, checks }: &Scalar) -> Option<Self> {
        if checks.one_of.is_some() || !checks.patterns.is_empty() || !checks.divisors.is_empty() {
            return None;
        }
        match base.integer_spelling() {
            Some(_) => Self::naturals(checks),
            None => Self::floats(checks),
        }
    }

    /// The part of an integer's range that a `u64` can hold.
    fn naturals(checks: &Checks) -> Option<Self> {
        let min: i128 = bound_or(checks.min.as_ref(), 0)?;
        let max: i128 = bound_or(checks.max.as_ref(), i128::MAX)?;
        let above: i128 = bound_or(checks.above.as_ref(), -1)?;
        let below: i128 = bound_or(checks.below.as_ref(), i128::MAX)?;
        let min = min.max(above.saturating_add(1));
        let max = max.min(below.saturating_sub(1));
        let min = u64::try_from(min.max(0)).ok()?;
        let max = u64::try_from(max.min(u64::MAX.into())).ok()?;
        (min <= max).then_some(Self::Naturals { min, max })
    }

    /// This short cut passes only what is strictly within the bounds, so it serves inclusive and
    /// exclusive ones alike.
    fn floats(checks: &Checks) -> Option<Self> {
        let min = checks.min.iter().chain(&checks.above).max();
        let max = checks.max.iter().chain(&checks.below).min();
        let min: f64 = bound_or(min, f64::NEG_INFINITY)?;
        let max: f64 = bound_or(max, f64::INFINITY)?;
        Some(Self::Floats {
            min: min.to_bits(),
            max: max.to_bits(),
        })
    }
}

/// The value of `bound`, or `open` if there is none. Returns `None` if it is no `T`.
fn bound_or<T: std::str::FromStr>(bound: Option<&Decimal>, open: T) -> Option<T> {
    match bound {
        Some(bound) => bound.as_str().parse().ok(),
        None => Some(open),
    }
}

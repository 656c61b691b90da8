//! Scalars and their checks.

use std::collections::BTreeSet;

use json_shadow_runtime::private::{
    Budget, Fit, compare_numbers, is_integer, is_multiple, is_whole, spells_number,
};

use super::{Constant, Count, Decimal, Format};
use crate::collect::{CollectVec, PushAll};
use crate::pattern::Pattern;
use crate::sort::sort;
#[cfg(any(feature = "validator", feature = "json-schema"))]
use crate::trust::Meter;

/// How many passes over a text a format or a divisor counts as.
const SLOW_CHECK_PASSES: usize = 48;

/// A bound counts as a pass for every so many of its digits.
const DIGITS_PER_PASS: usize = 8;

/// The most passes that a limit on work need not count.
const FEW_PASSES: usize = 4;

/// A string, number or boolean with checks.
#[derive(Clone, Debug)]
pub struct Scalar {
    pub base: Base,
    pub checks: Checks,
}

impl Scalar {
    /// A scalar with no checks.
    pub fn new(base: Base) -> Self {
        let checks = Checks::default();
        Self { base, checks }
    }

    /// The distinct members of `one_of` that the other checks admit, or `None` without a `one_of`.
    pub fn constants(&self) -> Option<Vec<&Constant>> {
        let mut seen = BTreeSet::new();
        let mut constants = Vec::new();
        for constant in self.checks.one_of.as_ref()? {
            if self.may_admit(constant) && seen.insert(constant) {
                constants.push(constant);
            }
        }
        Some(constants)
    }

    /// The [`constants`](Self::constants) of a string, or `None` for any other base.
    pub fn words(&self) -> Option<Vec<&str>> {
        if self.base != Base::String {
            return None;
        }
        let constants = self.constants()?;
        Some(
            constants
                .into_iter()
                .filter_map(Constant::as_str)
                .collect_vec(),
        )
    }

    /// Leaves a string that lists words with those that its other checks admit, and without these
    /// checks. No later stage then has to run them.
    #[cfg(feature = "validator")]
    pub(crate) fn settle_words(&mut self, meter: &Meter) {
        if self.base != Base::String {
            return;
        }
        let Some(mut words) = self.checks.one_of.take() else {
            return;
        };
        let admits = |text: &str| self.checks.admit_text_metered(text, meter) == Ok(true);
        words.retain(|word| word.as_str().is_some_and(admits));
        self.checks = Checks {
            one_of: Some(words),
            ..Checks::default()
        };
    }

    /// Patterns do not rule out a number here, because it can be written in many ways.
    fn may_admit(&self, constant: &Constant) -> bool {
        match constant {
            _ if self.base == Base::Any => true,
            _ if !self.base.includes(constant) => false,
            Constant::String(text) => self
                .checks
                .admit_text(text, &mut Budget::default())
                .unwrap_or(false),
            Constant::Number(number) => self.checks.admit_value(number.as_str()),
            Constant::Null | Constant::Boolean(_) => true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Base {
    /// A string, number, boolean or null.
    Any,
    Boolean,
    String,
    /// Any number, kept exact as far as 64 bits go.
    Number,
    /// A number written without fraction or exponent.
    Integer,
    /// An integer that is kept without a sign whenever its checks rule out negative values.
    Whole(Spelling),
    /// Any number, kept as the nearest `f64`.
    Float,
}

/// How an integer may be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// Without fraction or exponent.
    Plain,
    /// In any way, such as `1.0` or `1e2`.
    Any,
}

impl Base {
    /// Whether `constant` is of the right JSON type. Any number is, for an integer.
    pub fn includes(self, constant: &Constant) -> bool {
        match self {
            Self::Any => true,
            Self::Boolean => matches!(constant, Constant::Boolean(_)),
            Self::String => matches!(constant, Constant::String(_)),
            Self::Number | Self::Integer | Self::Whole(_) | Self::Float => {
                matches!(constant, Constant::Number(_))
            }
        }
    }

    /// How its values may be written, if they are integers.
    pub fn integer_spelling(self) -> Option<Spelling> {
        match self {
            Self::Integer => Some(Spelling::Plain),
            Self::Whole(spelling) => Some(spelling),
            _ => None,
        }
    }

    /// Whether a number that is `written` so is an integer, if it has to be.
    pub fn admits_number(self, written: &str) -> bool {
        match self.integer_spelling() {
            Some(Spelling::Plain) => is_integer(written),
            Some(Spelling::Any) => is_whole(written),
            None => true,
        }
    }
}

/// All of these must hold. Only `one_of` applies to [`Base::Any`] and [`Base::Boolean`].
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Checks {
    pub one_of: Option<Vec<Constant>>,
    /// The length of a string, in code points.
    pub length: Count,
    /// These apply to the text of a string, or to a number as it is written.
    pub patterns: Vec<Pattern>,
    /// The bounds are inclusive. A string that has one must spell a number.
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
    /// These bounds are exclusive, and apply to numbers alone.
    pub above: Option<Decimal>,
    pub below: Option<Decimal>,
    /// A number must be a multiple of each.
    pub divisors: Vec<Decimal>,
    /// These apply to a string that has no `one_of`.
    pub formats: Vec<Format>,
}

impl Checks {
    pub fn is_empty(&self) -> bool {
        self.one_of.is_none()
            && self.length == Count::ANY
            && self.patterns.is_empty()
            && !self.has_bounds()
            && self.divisors.is_empty()
            && self.formats.is_empty()
    }

    pub fn has_bounds(&self) -> bool {
        self.bounds().next().is_some()
    }

    /// All its bounds, inclusive and exclusive.
    pub fn bounds(&self) -> impl Iterator<Item = &Decimal> {
        [&self.min, &self.max, &self.above, &self.below]
            .into_iter()
            .flatten()
    }

    /// About how many times as long as reading a text it takes to check it.
    pub fn passes(&self) -> usize {
        let slow_checks = self.formats.len() + self.divisors.len();
        let digits: usize = self.bounds().map(|bound| bound.as_str().len()).sum();
        1 + self.patterns.len() + SLOW_CHECK_PASSES * slow_checks + digits / DIGITS_PER_PASS
    }

    /// Whether they take so long that a limit on work has to count them.
    pub fn are_many(&self) -> bool {
        self.passes() > FEW_PASSES || self.patterns.iter().any(Pattern::backtracks)
    }

    /// Whether a string, or a number as it is written, passes all checks but `one_of`.
    pub fn admit_text(&self, text: &str, budget: &mut Budget) -> Fit {
        if !self.length.contains_length_of(text) {
            return Ok(false);
        }
        let is_numeric = self.has_bounds() || !self.divisors.is_empty();
        if is_numeric && !(spells_number(text) && self.admit_value(text)) {
            return Ok(false);
        }
        // The driver matches no text against a format unless it has this feature.
        #[cfg(feature = "formats")]
        if !self.formats.iter().all(|format| format.accepts(text)) {
            return Ok(false);
        }
        for pattern in &self.patterns {
            if !pattern.search(text, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Like [`admit_text`](Self::admit_text), for a part of a definition. It counts the work.
    #[cfg(any(feature = "validator", feature = "json-schema"))]
    pub(crate) fn admit_text_metered(&self, text: &str, meter: &Meter) -> Fit {
        let steps = self.passes().saturating_mul(8 + text.len());
        meter
            .spend(steps)
            .map_err(|_| crate::pattern::TooManySteps)?;
        meter.backtracking(|budget| self.admit_text(text, budget))
    }

    /// Whether the value of a number is within the bounds, and is a multiple of each divisor.
    pub fn admit_value(&self, number: &str) -> bool {
        let compare = |bound: &Decimal| compare_numbers(number, bound.as_str());
        let is_multiple = |divisor: &Decimal| is_multiple(number, divisor.as_str());
        self.min.as_ref().is_none_or(|min| compare(min).is_ge())
            && self.max.as_ref().is_none_or(|max| compare(max).is_le())
            && self
                .above
                .as_ref()
                .is_none_or(|bound| compare(bound).is_gt())
            && self
                .below
                .as_ref()
                .is_none_or(|bound| compare(bound).is_lt())
            && self.divisors.iter().all(is_multiple)
    }

    /// For each enum member, bound and pattern, the bytes of text that a copy of it takes. A
    /// pattern takes none, because its copies share their text.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = usize> {
        let members = self.one_of.iter().flatten().map(Constant::size);
        let bounds = self.bounds().chain(&self.divisors);
        let bounds = bounds.map(|bound| bound.as_str().len());
        let patterns = self.patterns.iter().map(|_| 0);
        members.chain(bounds).chain(patterns)
    }

    /// Adds the checks of `more` to these.
    pub fn narrow(&mut self, more: Self) {
        match (&mut self.one_of, more.one_of) {
            (Some(ours), Some(mut theirs)) => {
                sort(&mut theirs);
                ours.retain(|constant| theirs.binary_search(constant).is_ok());
            }
            (None, theirs) => self.one_of = theirs,
            (Some(_), None) => {}
        }
        self.length = self.length.intersect(more.length);
        self.patterns.push_all(more.patterns);
        self.min = self.min.take().into_iter().chain(more.min).max();
        self.max = self.max.take().into_iter().chain(more.max).min();
        self.above = self.above.take().into_iter().chain(more.above).max();
        self.below = self.below.take().into_iter().chain(more.below).min();
        self.divisors.push_all(more.divisors);
        self.formats.push_all(more.formats);
    }
}

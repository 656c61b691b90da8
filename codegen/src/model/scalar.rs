//! Scalars, their checks, and constants.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

use json_shadow_runtime::private::{Fit, compare_numbers, is_integer, spells_number};

use super::Count;
use crate::pattern::Pattern;

/// A string, number or boolean with checks.
#[derive(Clone, Debug)]
pub struct Scalar {
    pub base: Base,
    pub checks: Checks,
}

impl Scalar {
    /// The distinct values that it admits, if it lists them: those of `one_of` that the other checks leave.
    /// Patterns do not rule out a number, which can be written in many ways.
    pub fn constants(&self) -> Option<Vec<&Constant>> {
        let mut seen = BTreeSet::new();
        let admitted = |constant: &&Constant| match (constant, self.base) {
            (_, Base::Any) | (Constant::Boolean(_), Base::Boolean) => true,
            (Constant::String(text), Base::String) => self.checks.admit_text(text).unwrap_or(false),
            (Constant::Number(number), Base::Number | Base::Integer | Base::Float) => {
                self.checks.spans(number.as_str())
            }
            _ => false,
        };
        Some(
            self.checks
                .one_of
                .as_ref()?
                .iter()
                .filter(admitted)
                .filter(|constant| seen.insert(*constant))
                .collect(),
        )
    }

    /// The distinct strings that it admits, if it is a string that lists them.
    pub fn words(&self) -> Option<Vec<&str>> {
        let constants = self.constants().filter(|_| self.base == Base::String)?;
        Some(constants.into_iter().filter_map(Constant::as_str).collect())
    }

    /// Whether it is an integer that Rust holds as `u64`: it is never negative, and may be too large for `i64`.
    pub fn is_unsigned(&self) -> bool {
        let Checks {
            one_of, min, max, ..
        } = &self.checks;
        let members = || {
            one_of.iter().flatten().filter_map(|member| {
                if let Constant::Number(number) = member {
                    Some(number)
                } else {
                    None
                }
            })
        };
        let least = min.as_ref().max(members().min());
        let greatest = max.iter().chain(members().max()).min();
        self.base == Base::Integer
            && least >= Some(&Decimal::new("0"))
            && greatest.is_none_or(|greatest| *greatest > Decimal::new(i64::MAX.to_string()))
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
    /// Any number, kept as the nearest `f64`.
    Float,
}

/// All of these must hold. Only `one_of` applies to [`Base::Any`] and [`Base::Boolean`].
#[derive(Clone, Debug, Default)]
pub struct Checks {
    pub one_of: Option<Vec<Constant>>,
    /// Of a string, in code points.
    pub length: Count,
    /// On a string's text, or a number as it is written.
    pub patterns: Vec<Pattern>,
    /// Inclusive, on a number, or on a string, which must then spell a number.
    pub min: Option<Decimal>,
    pub max: Option<Decimal>,
}

impl Checks {
    pub fn is_empty(&self) -> bool {
        self.one_of.is_none()
            && self.length == Count::ANY
            && self.patterns.is_empty()
            && self.min.is_none()
            && self.max.is_none()
    }

    /// Whether a string, or a number as it is written, passes all checks but `one_of`.
    pub fn admit_text(&self, text: &str) -> Fit {
        let has_range = self.min.is_some() || self.max.is_some();
        let mut fits = self.length.contains_length_of(text)
            && (!has_range || (spells_number(text) && self.spans(text)));
        for pattern in &self.patterns {
            fits = fits && pattern.is_match(text)?;
        }
        Ok(fits)
    }

    fn spans(&self, number: &str) -> bool {
        self.min
            .as_ref()
            .is_none_or(|min| compare_numbers(number, min.as_str()).is_ge())
            && self
                .max
                .as_ref()
                .is_none_or(|max| compare_numbers(number, max.as_str()).is_le())
    }

    /// For each enum member, bound and pattern, the bytes of text that a copy takes. Copies share a pattern's.
    pub(crate) fn sizes(&self) -> impl Iterator<Item = usize> {
        let members = self.one_of.iter().flatten().map(Constant::size);
        let bounds = self
            .min
            .iter()
            .chain(&self.max)
            .map(|bound| bound.as_str().len());
        members.chain(bounds).chain(self.patterns.iter().map(|_| 0))
    }

    /// Adds the checks of `more` to these.
    pub fn narrow(&mut self, more: Self) {
        match (&mut self.one_of, more.one_of) {
            (Some(ours), Some(mut theirs)) => {
                theirs.sort_unstable();
                ours.retain(|constant| theirs.binary_search(constant).is_ok());
            }
            (ours @ None, theirs) => *ours = theirs,
            (Some(_), None) => {}
        }
        self.length = self.length.intersect(more.length);
        self.patterns.extend(more.patterns);
        self.min = self.min.take().into_iter().chain(more.min).max();
        self.max = self.max.take().into_iter().chain(more.max).min();
    }
}

/// One JSON value that is no array or object. It displays as JSON.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Constant {
    Null,
    Boolean(bool),
    Number(Decimal),
    String(String),
}

impl Constant {
    pub fn as_str(&self) -> Option<&str> {
        if let Self::String(text) = self {
            Some(text)
        } else {
            None
        }
    }

    /// The bytes of text that it holds.
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::String(text) => text.len(),
            Self::Number(number) => number.as_str().len(),
            Self::Null | Self::Boolean(_) => 0,
        }
    }
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Boolean(value) => value.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::String(text) => serde_json::Value::from(text.as_str()).fmt(f),
        }
    }
}

/// A JSON number as it was written, which compares by its exact value.
#[derive(Clone, Debug)]
pub struct Decimal(String);

impl Decimal {
    /// `text` is a JSON number whose exponent has at most 18 digits; past that, comparisons are not exact.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether it is written without fraction or exponent.
    pub fn is_integer(&self) -> bool {
        is_integer(&self.0)
    }
}

impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        compare_numbers(&self.0, &other.0)
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Eq for Decimal {}

impl PartialEq for Decimal {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

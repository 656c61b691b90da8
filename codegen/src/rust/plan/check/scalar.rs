//! Constants, and scalars with checks.

use json_shadow_runtime::private::compare_numbers;

use super::Planner;
use crate::model::{Base, Checks, Constant, Count, Decimal, Id, Scalar};
use crate::pattern::Pattern;
use crate::rust::plan::KeySet;

pub type PatternId = Id<Pattern>;

/// In each variant, `expected` is what a message calls the value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ScalarPlan {
    Keyword(Keyword),
    ExactString(String),
    /// One of some strings.
    Words {
        expected: String,
        words: KeySet,
    },
    String {
        expected: String,
        conditions: Vec<Condition>,
    },
    Number {
        expected: String,
        number: NumberPlan,
    },
    /// One of some constants, of any kinds.
    Listed {
        expected: String,
        words: Option<KeySet>,
        number: Option<NumberPlan>,
        keywords: Vec<Keyword>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keyword {
    Null,
    True,
    False,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NumberPlan {
    pub shortcut: Option<Shortcut>,
    pub conditions: Vec<Condition>,
    /// Set if the conditions can refuse a value that was read, once Rust has printed it.
    pub respelling: Option<Respelling>,
}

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

/// How to find another spelling for a number that is held as the nearest `f64`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Respelling {
    pub held_as: NumberType,
    /// The bounds and listed values that an `f64` does not print exactly.
    pub inexact: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NumberType {
    Float,
    Number,
}

/// A test of a string's text, or of a number as it is written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Condition {
    IsInteger,
    SpellsNumber,
    Length(Count),
    Among(Vec<String>),
    AtLeast(String),
    AtMost(String),
    Matches(PatternId),
}

impl Condition {
    pub fn is_pattern(&self) -> bool {
        matches!(self, Self::Matches(_))
    }
}

impl ScalarPlan {
    pub(super) fn of_constant(constant: &Constant) -> Self {
        match constant {
            Constant::Null => Self::Keyword(Keyword::Null),
            Constant::Boolean(true) => Self::Keyword(Keyword::True),
            Constant::Boolean(false) => Self::Keyword(Keyword::False),
            Constant::String(text) => Self::ExactString(text.clone()),
            Constant::Number(number) => Self::Number {
                expected: constant.expected(),
                number: NumberPlan {
                    shortcut: None,
                    conditions: vec![Condition::Among(vec![number.to_string()])],
                    respelling: None,
                },
            },
        }
    }

    /// The conditions of its test function, if it has one.
    pub fn conditions(&self) -> Option<&[Condition]> {
        match self {
            Self::String { conditions, .. } => Some(conditions),
            Self::Number { number, .. } => Some(&number.conditions),
            Self::Listed { number, .. } => Some(&number.as_ref()?.conditions),
            Self::Keyword(_) | Self::ExactString(_) | Self::Words { .. } => None,
        }
    }

    /// Its table of strings, if it has one.
    pub fn words(&self) -> Option<&KeySet> {
        match self {
            Self::Words { words, .. } => Some(words),
            Self::Listed { words, .. } => words.as_ref(),
            _ => None,
        }
    }
}

impl Planner<'_> {
    pub(super) fn scalar(&mut self, scalar: &Scalar) -> ScalarPlan {
        let expected = scalar.expected();
        if let Some(words) = scalar.words() {
            let words = KeySet::new(&words);
            return ScalarPlan::Words { expected, words };
        }
        match scalar.base {
            Base::Any | Base::Boolean => self.listed(scalar, expected),
            Base::String => ScalarPlan::String {
                expected,
                conditions: self.conditions(scalar),
            },
            Base::Number | Base::Integer | Base::Float => ScalarPlan::Number {
                expected,
                number: self.number(scalar),
            },
        }
    }

    fn listed(&mut self, scalar: &Scalar, expected: String) -> ScalarPlan {
        let mut words = Vec::new();
        let mut keywords = Vec::new();
        let mut has_numbers = false;
        for constant in scalar.constants().unwrap_or_default() {
            match constant {
                Constant::Null => keywords.push(Keyword::Null),
                Constant::Boolean(true) => keywords.push(Keyword::True),
                Constant::Boolean(false) => keywords.push(Keyword::False),
                Constant::Number(_) => has_numbers = true,
                Constant::String(text) => words.push(text.as_str()),
            }
        }
        ScalarPlan::Listed {
            expected,
            words: (!words.is_empty()).then(|| KeySet::new(&words)),
            number: has_numbers.then(|| self.number(scalar)),
            keywords,
        }
    }

    fn number(&mut self, scalar: &Scalar) -> NumberPlan {
        NumberPlan {
            shortcut: shortcut(scalar),
            conditions: self.conditions(scalar),
            respelling: respelling(scalar),
        }
    }

    /// The cheap conditions come first.
    fn conditions(&mut self, scalar: &Scalar) -> Vec<Condition> {
        let checks = &scalar.checks;
        let mut conditions = Vec::new();
        if scalar.base == Base::Integer {
            conditions.push(Condition::IsInteger);
        }
        if checks.length != Count::ANY {
            conditions.push(Condition::Length(checks.length));
        }
        if checks.one_of.is_some() {
            let numbers = listed_numbers(scalar).into_iter().map(Decimal::to_string);
            conditions.push(Condition::Among(numbers.collect()));
        } else {
            if scalar.base == Base::String && (checks.min.is_some() || checks.max.is_some()) {
                conditions.push(Condition::SpellsNumber);
            }
            if let Some(min) = &checks.min {
                conditions.push(Condition::AtLeast(min.to_string()));
            }
            if let Some(max) = &checks.max {
                conditions.push(Condition::AtMost(max.to_string()));
            }
        }
        for pattern in &checks.patterns {
            conditions.push(Condition::Matches(self.pattern(pattern)));
        }
        conditions
    }

    fn pattern(&mut self, pattern: &Pattern) -> PatternId {
        let known = self.pattern_ids.entry(pattern.clone());
        *known.or_insert_with(|| self.plan.patterns.push(pattern.clone()))
    }
}

fn listed_numbers(scalar: &Scalar) -> Vec<&Decimal> {
    let constants = scalar.constants().unwrap_or_default().into_iter();
    let numbers = constants.filter_map(|constant| match constant {
        Constant::Number(number) => Some(number),
        _ => None,
    });
    numbers.collect()
}

fn shortcut(Scalar { base, checks }: &Scalar) -> Option<Shortcut> {
    if checks.one_of.is_some() || !checks.patterns.is_empty() {
        return None;
    }
    if *base == Base::Integer {
        return natural_range(checks);
    }
    let min: f64 = bound_or(checks.min.as_ref(), f64::NEG_INFINITY)?;
    let max: f64 = bound_or(checks.max.as_ref(), f64::INFINITY)?;
    Some(Shortcut::Floats {
        min: min.to_bits(),
        max: max.to_bits(),
    })
}

/// The part of an integer's range that a `u64` can hold.
fn natural_range(checks: &Checks) -> Option<Shortcut> {
    let min: i128 = bound_or(checks.min.as_ref(), 0)?;
    let max: i128 = bound_or(checks.max.as_ref(), i128::MAX)?;
    let min = u64::try_from(min.max(0)).ok()?;
    let max = u64::try_from(max.min(u64::MAX.into())).ok()?;
    (min <= max).then_some(Shortcut::Naturals { min, max })
}

/// The value of `bound`, or `open` if there is none. Returns `None` if it is no `T`.
fn bound_or<T: std::str::FromStr>(bound: Option<&Decimal>, open: T) -> Option<T> {
    match bound {
        Some(bound) => bound.as_str().parse().ok(),
        None => Some(open),
    }
}

fn respelling(scalar: &Scalar) -> Option<Respelling> {
    let held_as = match scalar.base {
        Base::Float => NumberType::Float,
        Base::Number | Base::Any => NumberType::Number,
        Base::Integer | Base::String | Base::Boolean => return None,
    };
    let checks = &scalar.checks;
    let numbers = checks.min.iter().chain(&checks.max);
    let numbers = numbers.chain(listed_numbers(scalar));
    let inexact: Vec<String> = numbers
        .filter(|number| !prints_exactly(number))
        .map(Decimal::to_string)
        .collect();
    let is_needed = !inexact.is_empty() || !checks.patterns.is_empty();
    is_needed.then_some(Respelling { held_as, inexact })
}

/// Whether the nearest `f64` of `number` is printed as a number of the same value.
fn prints_exactly(number: &Decimal) -> bool {
    match number.as_str().parse::<f64>() {
        Ok(float) if float.is_finite() => {
            compare_numbers(number.as_str(), &format!("{float:e}")).is_eq()
        }
        // No `f64` reaches such a bound, and none has such a value.
        _ => true,
    }
}

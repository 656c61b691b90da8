//! Constants, and scalars with checks.

use json_shadow_runtime::private::compare_numbers;

use super::Planner;
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Base, Constant, Count, Decimal, Format, Id, KeySet, Scalar, Shortcut, Spelling,
};
use crate::pattern::Pattern;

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
        conditions: Vec<TextTest>,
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
    pub conditions: Vec<TextTest>,
    /// Set if the conditions can refuse a value that was read, once Rust has printed it.
    pub respelling: Option<Respelling>,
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
pub enum TextTest {
    IsInteger,
    IsWhole,
    SpellsNumber,
    Length(Count),
    Among(Vec<String>),
    AtLeast(String),
    AtMost(String),
    Above(String),
    Below(String),
    MultipleOf(String),
    HasFormat(Format),
    Matches(PatternId),
}

impl TextTest {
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
                    conditions: vec![TextTest::Among(vec![number.to_string()])],
                    respelling: None,
                },
            },
        }
    }

    /// The conditions of its test function, if it has one.
    pub fn conditions(&self) -> Option<&[TextTest]> {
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
            Base::Number | Base::Integer | Base::Whole(_) | Base::Float => ScalarPlan::Number {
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
            shortcut: Shortcut::of(scalar),
            conditions: self.conditions(scalar),
            respelling: respelling(scalar),
        }
    }

    /// The cheap conditions come first.
    fn conditions(&mut self, scalar: &Scalar) -> Vec<TextTest> {
        let checks = &scalar.checks;
        let mut conditions = Vec::new();
        match scalar.base.integer_spelling() {
            Some(Spelling::Plain) => conditions.push(TextTest::IsInteger),
            Some(Spelling::Any) => conditions.push(TextTest::IsWhole),
            None => {}
        }
        if checks.length != Count::ANY {
            conditions.push(TextTest::Length(checks.length));
        }
        if checks.one_of.is_some() {
            let numbers = listed_numbers(scalar).into_iter().map(Decimal::to_string);
            conditions.push(TextTest::Among(numbers.collect_vec()));
        } else {
            if scalar.base == Base::String && (checks.min.is_some() || checks.max.is_some()) {
                conditions.push(TextTest::SpellsNumber);
            }
            if let Some(min) = &checks.min {
                conditions.push(TextTest::AtLeast(min.to_string()));
            }
            if let Some(max) = &checks.max {
                conditions.push(TextTest::AtMost(max.to_string()));
            }
            conditions.push_all(
                checks
                    .above
                    .iter()
                    .map(|it| TextTest::Above(it.to_string())),
            );
            conditions.push_all(
                checks
                    .below
                    .iter()
                    .map(|it| TextTest::Below(it.to_string())),
            );
            let divisors = checks.divisors.iter().map(Decimal::to_string);
            conditions.push_all(divisors.map(TextTest::MultipleOf));
            conditions.push_all(checks.formats.iter().copied().map(TextTest::HasFormat));
        }
        for pattern in &checks.patterns {
            conditions.push(TextTest::Matches(self.pattern(pattern)));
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
    numbers.collect_vec()
}

fn respelling(scalar: &Scalar) -> Option<Respelling> {
    let held_as = match scalar.base {
        Base::Float => NumberType::Float,
        Base::Number | Base::Any => NumberType::Number,
        Base::Integer | Base::Whole(_) | Base::String | Base::Boolean => return None,
    };
    let checks = &scalar.checks;
    let numbers = checks.min.iter().chain(&checks.max);
    let numbers = numbers.chain(listed_numbers(scalar));
    let inexact: Vec<String> = numbers
        .filter(|number| !prints_exactly(number))
        .map(Decimal::to_string)
        .collect_vec();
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

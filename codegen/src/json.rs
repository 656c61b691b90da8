//! What the source of a definition and its model have in common: constants, exact numbers, and the
//! limit on nesting.

use std::cmp::Ordering;
use std::fmt;

use json_shadow_runtime::private::{compare_numbers, is_integer};

use crate::output::quoted;

/// How deep a definition may nest.
pub const MAX_NESTING: usize = 256;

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
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<&Decimal> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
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
            Self::String(text) => f.write_str(&quoted(text)),
        }
    }
}

/// A JSON number as it was written, which compares by its exact value.
#[derive(Clone, Debug)]
pub struct Decimal(Box<str>);

impl Decimal {
    /// `text` must be a JSON number. Comparisons are exact if its exponent has at most 18 digits.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into().into())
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

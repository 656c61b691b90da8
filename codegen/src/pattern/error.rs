//! Why a pattern is refused.

use std::fmt;

use super::parse::{MAX_BYTES, MAX_DEPTH};
use super::program::MAX_STEPS;

/// How many characters of a pattern a message quotes.
const QUOTED: usize = 80;

/// A pattern that is malformed, unsupported or over a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    quoted: String,
    problem: Problem,
    /// Where the problem begins, in characters from 1.
    column: Option<usize>,
}

/// What is wrong with a pattern. A `&str` names the kind of construct, such as "group".
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Problem {
    Unclosed(&'static str),
    Unopened,
    NothingToRepeat,
    Reversed(&'static str),
    Malformed(&'static str),
    Unknown(&'static str, String),
    Unsupported(&'static str),
    DuplicateName(String),
    NumberAmongNames,
    Surrogate,
    TooLong,
    TooDeep,
    TooManySteps,
    TooManyRanges,
}

impl PatternError {
    pub(super) fn new(source: &str, problem: Problem, offset: Option<usize>) -> Self {
        let column = offset.map(|offset| source[..offset].chars().count() + 1);
        Self {
            quoted: quote(source),
            problem,
            column,
        }
    }
}

/// `text` in quotes, cut short, and with its control characters escaped.
fn quote(text: &str) -> String {
    match text.char_indices().nth(QUOTED) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid pattern {}", self.quoted)?;
        if let Some(column) = self.column {
            write!(f, ", at character {column}")?;
        }
        write!(f, ": {}", self.problem)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unclosed(what) => write!(f, "this {what} is never closed"),
            Self::Unopened => f.write_str("this `)` closes no group"),
            Self::NothingToRepeat => f.write_str("this quantifier has nothing to repeat"),
            Self::Reversed(what) => write!(f, "the bounds of this {what} are out of order"),
            Self::Malformed(what) => write!(f, "this {what} is malformed"),
            Self::Unknown(what, name) => write!(f, "there is no {what} {}", quote(name)),
            Self::Unsupported(what) => write!(f, "{what} are not supported"),
            Self::DuplicateName(name) => write!(f, "more than one group is named {}", quote(name)),
            Self::NumberAmongNames => {
                f.write_str("where groups have names, a back-reference must use one")
            }
            Self::Surrogate => {
                f.write_str("this is half of a surrogate pair, and patterns match whole characters")
            }
            Self::TooLong => write!(f, "it is longer than the limit of {MAX_BYTES} bytes"),
            Self::TooDeep => write!(
                f,
                "groups and quantifiers nest deeper than the limit of {MAX_DEPTH}"
            ),
            Self::TooManySteps => {
                write!(
                    f,
                    "with its nested repeats written out, it passes the limit of {MAX_STEPS} steps"
                )
            }
            Self::TooManyRanges => {
                f.write_str("its character classes pass the limit on their total size")
            }
        }
    }
}

impl std::error::Error for PatternError {}

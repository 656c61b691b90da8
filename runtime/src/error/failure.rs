//! What a matcher records when it gives up.

use super::Error;
use crate::input::At;

/// The most other alternatives that a message names.
const RIVALS: usize = 6;

/// How far a match got, and what stopped it. The text before that is valid JSON.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) at: At,
    /// The end of a value around it that has matched, and has only failed a guard. Otherwise 0.
    pub(crate) matched_to: At,
    pub(crate) fault: Fault,
    /// Empty unless the reader explains.
    pub(crate) message: String,
    /// What other alternatives expected of the same value.
    pub(crate) rivals: Vec<String>,
    pub(crate) hint: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// The text is not JSON. If there is no message, the cause is worked out from the text.
    Syntax,
    /// The value that starts here is not what the message describes.
    Unexpected,
    /// A key of an ordered object is not the next one.
    Order,
    /// A key is unknown, and is no slip for a known one.
    UnknownKey,
    Mismatch(Place),
    /// No verdict was reached, so no other alternative is tried.
    Limit(Place),
    /// A user's type has refused a valid value. No other alternative is tried.
    Conversion(Place),
}

/// What a failure is reported at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// The value that starts at the offset.
    Value,
    /// The last key before the offset, in the object that is open there.
    Key,
    /// The array or object that is open at the offset.
    Container,
}

impl Failure {
    #[inline]
    pub(crate) fn syntax(at: At) -> Self {
        Self {
            at,
            matched_to: 0,
            fault: Fault::Syntax,
            message: String::new(),
            rivals: Vec::new(),
            hint: None,
        }
    }

    /// The failure of a document whose value was read, but gave `error` when it was written again.
    pub(crate) fn unwritable(error: Error) -> Self {
        Self {
            fault: Fault::Conversion(Place::Value),
            message: error.0.message,
            ..Self::syntax(0)
        }
    }

    /// Of the failures of two alternatives, returns the one that got further. If both refuse the
    /// same value, the result names what each of them expected.
    pub(crate) fn further(mut self, other: Self) -> Self {
        let progress = |failure: &Self| (failure.at.max(failure.matched_to), failure.at);
        if self.at != other.at {
            return if progress(&self) < progress(&other) {
                other
            } else {
                self
            };
        }
        match (self.fault, other.fault) {
            // That a value is of the wrong kind says more than that an array should have ended.
            (Fault::Mismatch(Place::Container), Fault::Unexpected) => other,
            (Fault::Unexpected, Fault::Unexpected) => {
                for expected in std::iter::once(other.message).chain(other.rivals) {
                    self.add_rival(expected);
                }
                self.hint = self.hint.or(other.hint);
                self
            }
            _ => self,
        }
    }

    fn add_rival(&mut self, expected: String) {
        if expected == self.message || self.rivals.contains(&expected) {
            return;
        }
        match self.rivals.len() {
            ..RIVALS => self.rivals.push(expected),
            RIVALS => self.rivals.push("others".into()),
            _ => {}
        }
    }

    /// The bytes of its messages.
    pub(crate) fn size(&self) -> usize {
        self.message.len() + self.rivals.iter().map(String::len).sum::<usize>()
    }

    pub fn at(&self) -> At {
        self.at
    }

    /// Whether it is no use to go on, with another alternative or with the rest of the document.
    #[inline]
    pub fn is_final(&self) -> bool {
        matches!(
            self.fault,
            Fault::Syntax | Fault::Limit(_) | Fault::Conversion(_)
        )
    }
}

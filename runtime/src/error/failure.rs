//! What a matcher records when it gives up.

use crate::input::At;

/// How far a match got, and what stopped it. The text before that is valid JSON.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) at: At,
    pub(crate) fault: Fault,
    /// Empty unless the reader explains.
    pub(crate) message: String,
    pub(crate) hint: Option<Box<str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    /// Without a message, the text tells the cause.
    Syntax,
    /// The value that starts here is not what the message describes.
    Unexpected,
    /// A key of an ordered object is not the next one.
    Order,
    Mismatch(Place),
    /// No verdict was reached, so no other alternative is tried.
    Limit(Place),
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
        Self { at, fault: Fault::Syntax, message: String::new(), hint: None }
    }

    pub fn at(&self) -> At {
        self.at
    }

    /// Whether it is no use to go on, with another alternative or with the rest of the document.
    #[inline]
    pub fn is_final(&self) -> bool {
        matches!(self.fault, Fault::Syntax | Fault::Limit(_))
    }
}

//! The values that a file spells out: defaults, expected values and the values of metatypes' keys.

use super::types::TypeUse;
use crate::front::values::Subject;
use crate::source::{Json, Span};

/// A value that must be valid for `ty`.
pub struct TypedValue<'a> {
    pub subject: Subject<'a>,
    pub json: &'a Json,
    pub ty: TypeUse,
}

/// What a value is to its property.
#[derive(Clone, Copy)]
pub enum ValueRole {
    Default,
    Expected,
    InheritedExpected,
    Annotation,
}

impl ValueRole {
    /// The value in this role of the property `key`. Its faults are reported at `span`.
    pub fn of(self, key: &str, span: Span) -> Subject<'_> {
        let role = match self {
            Self::Default => "default",
            Self::Expected => "expected value",
            Self::InheritedExpected => "inherited expected value",
            Self::Annotation => "metatype value",
        };
        Subject { role, key, span }
    }
}

//! Holds the values that a file spells out against their types: defaults, expected values and metatype values.

use std::fmt;

use super::types::Use;
use crate::source::{Json, Span};

/// A value that must be valid for the property `key`, of type `ty`.
#[expect(dead_code, reason = "they are checked by the interpreter")]
pub struct Claim<'a> {
    pub role: Role,
    pub key: &'a str,
    pub ty: Use,
    pub value: &'a Json,
    /// What is at fault if it is not.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Role {
    Default,
    Expected,
    InheritedExpected,
    Annotation,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Default => "default",
            Self::Expected => "expected value",
            Self::InheritedExpected => "inherited expected value",
            Self::Annotation => "metatype value",
        })
    }
}

//! Holds the values that a file spells out against their types: defaults, expected values and metatype values.

use std::fmt;

use super::defaults;
use super::read::Rules;
use super::shapes::Shapes;
use super::types::Use;
use crate::diagnostic::Diagnostics;
use crate::front::builder::TooLarge;
use crate::interpret::Interpreter;
use crate::source::{Json, Span};

/// A value that must be valid for the property `key`, of type `ty`.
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

pub fn check(
    rules: &Rules,
    shapes: &Shapes,
    diagnostics: &mut Diagnostics,
) -> Result<(), TooLarge> {
    if rules.claims.is_empty() && rules.defaults.is_empty() {
        return Ok(());
    }
    let interpreter = Interpreter::new(&shapes.builder.model);
    let mut holds = |Claim {
                         role,
                         key,
                         ty,
                         value,
                         span,
                     }: &Claim| {
        let Err(error) = interpreter.validate(shapes.deduced[&ty.id()], value.to_string()) else {
            return true;
        };
        let place = if error.pointer().is_empty() {
            String::new()
        } else {
            format!(" at {}", error.pointer())
        };
        diagnostics.error(
            *span,
            format!(
                "the {role} of '{key}' is invalid{place}: {}",
                error.message()
            ),
        );
        false
    };
    for claim in &rules.claims {
        holds(claim);
    }
    let valid: Vec<bool> = rules.defaults.iter().map(holds).collect();
    defaults::check(rules, &valid, shapes, &interpreter, diagnostics)
}

//! Adds the checks that a type declares to those of its base.

use std::collections::BTreeSet;

use super::Type;
use super::declaration::{Declaration, Written, WrittenChecks};
use crate::diagnostic::Diagnostics;
use crate::model::{Base, Checks, Constant, Count, Decimal, Scalar};
use crate::pattern::{Dialect, Pattern, PatternError};

pub fn derive(
    name: &str,
    base: &Type,
    declaration: &Declaration,
    diagnostics: &mut Diagnostics,
) -> Type {
    let mut scalar = match base {
        Type::Scalar(scalar) => scalar.clone(),
        Type::Json if declaration.checks != WrittenChecks::default() => {
            diagnostics.error(
                declaration.span,
                format!("'{name}' rests on 'json', which takes no checks"),
            );
            return Type::Json;
        }
        Type::Json | Type::Broken => return base.clone(),
    };
    let was_satisfiable = is_satisfiable(&scalar);
    scalar.checks.narrow(own_checks(
        name,
        scalar.base,
        &declaration.checks,
        diagnostics,
    ));
    if was_satisfiable && !is_satisfiable(&scalar) {
        diagnostics.warning(
            declaration.span,
            format!("no value passes all the checks of '{name}'"),
        );
    }
    Type::Scalar(scalar)
}

fn own_checks(
    name: &str,
    base: Base,
    written: &WrittenChecks,
    diagnostics: &mut Diagnostics,
) -> Checks {
    let WrittenChecks {
        regex,
        members,
        min,
        max,
    } = written;
    let one_of = members
        .as_ref()
        .map(|members| possible_members(name, base, &members.value, diagnostics));
    let mut checks = Checks {
        one_of,
        ..Checks::default()
    };
    let mut refuse = |check: &str, span, bases: &str| {
        let help = format!(r#"'{check}' needs a "type" that rests on {bases}"#);
        diagnostics
            .error(
                span,
                format!("the base of '{name}' does not support '{check}'"),
            )
            .help(help);
    };
    if let Some(regex) = regex.as_ref().filter(|_| base != Base::String) {
        refuse("regex", regex.span, "'string'");
    }
    match base {
        Base::Any | Base::Boolean => {
            for (check, bound) in [("min", min), ("max", max)] {
                bound
                    .iter()
                    .for_each(|bound| refuse(check, bound.span, "'string' or 'number'"));
            }
        }
        Base::Number | Base::Integer | Base::Float => {
            [checks.min, checks.max] =
                [min, max].map(|bound| bound.as_ref().map(|bound| bound.value.clone()));
        }
        Base::String => {
            let [min, max] = [min, max].map(|bound| length(bound.as_ref()?, diagnostics));
            checks.length = Count {
                min: min.unwrap_or(0),
                max,
            };
            checks
                .patterns
                .extend(regex.as_ref().and_then(|regex| pattern(regex, diagnostics)));
        }
    }
    checks
}

/// The distinct members that are of the base.
fn possible_members(
    name: &str,
    base: Base,
    members: &[Written<Constant>],
    diagnostics: &mut Diagnostics,
) -> Vec<Constant> {
    let mut seen = BTreeSet::new();
    let mut possible = Vec::new();
    for Written { value, span } in members {
        let is_of_base = match base {
            Base::Any => true,
            Base::Boolean => matches!(value, Constant::Boolean(_)),
            Base::String => matches!(value, Constant::String(_)),
            Base::Number | Base::Integer | Base::Float => matches!(value, Constant::Number(_)),
        };
        if !is_of_base {
            diagnostics.warning(
                *span,
                format!("{value} can never match: it is not of the base of '{name}'"),
            );
        } else if seen.insert(value) {
            possible.push(value.clone());
        }
    }
    possible
}

fn length(
    Written { value, span }: &Written<Decimal>,
    diagnostics: &mut Diagnostics,
) -> Option<u64> {
    let whole = |text: &str| {
        text.parse()
            .ok()
            .or_else(|| text.parse().ok().map(|float: f64| float as u64))
    };
    let length = whole(value.as_str()).filter(|length| Decimal::new(length.to_string()) == *value);
    if length.is_none() {
        diagnostics.error(
            *span,
            format!(
                "{value} is not a length: expected a whole number from 0 to {}",
                u64::MAX
            ),
        );
    }
    length
}

fn pattern(
    Written { value, span }: &Written<String>,
    diagnostics: &mut Diagnostics,
) -> Option<Pattern> {
    let report = |error: PatternError| {
        diagnostics.error(*span, error.to_string());
    };
    Pattern::new(value, Dialect::JavaScript)
        .map_err(report)
        .ok()
}

/// Whether the enum has a member and the bounds leave room. Patterns are not looked into.
fn is_satisfiable(Scalar { checks, .. }: &Scalar) -> bool {
    checks
        .one_of
        .as_ref()
        .is_none_or(|members| !members.is_empty())
        && checks.length.contains(checks.length.min)
        && checks
            .min
            .as_ref()
            .zip(checks.max.as_ref())
            .is_none_or(|(min, max)| min <= max)
}

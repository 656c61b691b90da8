//! Adds the checks that a type declares to those of its base.

use std::collections::BTreeSet;

use super::Type;
use super::declaration::{Spanned, TypeDeclaration, WrittenChecks};
use crate::collect::PushAll;
use crate::diagnostic::Diagnostics;
use crate::model::{Base, Checks, Constant, Decimal, Scalar};
use crate::pattern::{Dialect, Pattern};
use crate::source::Span;
use crate::trust::Meter;

pub fn derive(
    name: &str,
    base: &Type,
    declaration: &TypeDeclaration,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Type {
    let inherited = match base {
        Type::Scalar(scalar) => scalar,
        Type::Json if declaration.checks != WrittenChecks::default() => {
            let message = format!("'{name}' rests on 'json', which takes no checks");
            diagnostics.error(declaration.span, message);
            return Type::Json;
        }
        Type::Json | Type::Faulty => return base.clone(),
    };
    let mut reader = CheckReader {
        name,
        base: inherited.base,
        meter,
        diagnostics,
    };
    let mut checks = inherited.checks.clone();
    checks.narrow(reader.checks(&declaration.checks));
    if is_satisfiable(&inherited.checks) && !is_satisfiable(&checks) {
        let message = format!("no value passes all the checks of '{name}'");
        diagnostics.warning(declaration.span, message);
    }
    Type::Scalar(Scalar {
        base: inherited.base,
        checks,
    })
}

/// Gives written checks the meaning that they have on `base`.
struct CheckReader<'a> {
    /// The name of the type that declares them.
    name: &'a str,
    base: Base,
    meter: &'a Meter,
    diagnostics: &'a mut Diagnostics,
}

impl CheckReader<'_> {
    fn checks(&mut self, written: &WrittenChecks) -> Checks {
        let mut checks = Checks::default();
        if let Some(members) = &written.members {
            checks.one_of = Some(self.possible_members(members));
        }
        if let Some(regex) = &written.regex {
            checks.patterns.push_all(self.pattern(regex));
        }
        let min = written.min.as_ref();
        let max = written.max.as_ref();
        match self.base {
            Base::Number | Base::Integer | Base::Whole(_) | Base::Float => {
                checks.min = min.map(|min| min.value.clone());
                checks.max = max.map(|max| max.value.clone());
            }
            Base::String => {
                checks.length.min = min.and_then(|min| self.length(min)).unwrap_or(0);
                checks.length.max = max.and_then(|max| self.length(max));
            }
            Base::Any | Base::Boolean => {
                for (check, bound) in [("min", min), ("max", max)] {
                    if let Some(bound) = bound {
                        self.report_unsupported(check, bound.span, "'string' or 'number'");
                    }
                }
            }
        }
        checks
    }

    /// `bases` names those that do support `check`.
    fn report_unsupported(&mut self, check: &str, span: Span, bases: &str) {
        let message = format!("the base of '{}' does not support '{check}'", self.name);
        let help = format!(r#"'{check}' needs a "type" that rests on {bases}"#);
        self.diagnostics.error(span, message).help(help);
    }

    /// The distinct members that are of the base. Each of the others gets a warning.
    fn possible_members(&mut self, members: &[Spanned<Constant>]) -> Vec<Constant> {
        let mut seen = BTreeSet::new();
        let mut possible = Vec::new();
        for Spanned { value, span } in members {
            if !self.base.includes(value) {
                let name = self.name;
                let message = format!("{value} can never match: it is not of the base of '{name}'");
                self.diagnostics.warning(*span, message);
            } else if seen.insert(value) {
                possible.push(value.clone());
            }
        }
        possible
    }

    fn pattern(&mut self, regex: &Spanned<String>) -> Option<Pattern> {
        if self.base != Base::String {
            self.report_unsupported("regex", regex.span, "'string'");
            return None;
        }
        match Pattern::metered(&regex.value, Dialect::JavaScript, self.meter) {
            Ok(pattern) => Some(pattern),
            Err(error) => {
                self.diagnostics.error(regex.span, error.to_string());
                None
            }
        }
    }

    fn length(&mut self, Spanned { value, span }: &Spanned<Decimal>) -> Option<u64> {
        let length = whole_number(value);
        if length.is_none() {
            let max = u64::MAX;
            let message =
                format!("{value} is not a length: expected a whole number from 0 to {max}");
            self.diagnostics.error(*span, message);
        }
        length
    }
}

/// The value of `number`, if a `u64` holds it exactly. It may be written like `2.0` or `1e3`.
fn whole_number(number: &Decimal) -> Option<u64> {
    if let Ok(whole) = number.as_str().parse() {
        return Some(whole);
    }
    let float: f64 = number.as_str().parse().ok()?;
    let whole = float as u64;
    (Decimal::new(whole.to_string()) == *number).then_some(whole)
}

/// Whether the enum has a member and the bounds leave room. Patterns are not looked into.
fn is_satisfiable(checks: &Checks) -> bool {
    let has_no_member = checks.one_of.as_ref().is_some_and(Vec::is_empty);
    let has_no_length = !checks.length.contains(checks.length.min);
    let has_no_number = matches!((&checks.min, &checks.max), (Some(min), Some(max)) if min > max);
    !(has_no_member || has_no_length || has_no_number)
}

//! The entries of `@types` as written, with their short forms spelt out.

use std::collections::BTreeMap;

use super::{BUILT_IN, DEFAULT, EXTENSIONS, TYPES};
use crate::diagnostic::Diagnostics;
use crate::front::concepts::includes::INCLUDE;
use crate::model::{Constant, Decimal};
use crate::source::{Entry, Json, Span, Value};

/// The types of all the files of a definition.
#[derive(Default)]
pub struct Declarations {
    pub(super) by_name: BTreeMap<String, Declaration>,
    pub may_be_incomplete: bool,
}

pub struct Declaration {
    /// Of its name.
    pub span: Span,
    /// None after a fault.
    pub base: Option<Written<String>>,
    pub checks: WrittenChecks,
}

#[derive(Default, PartialEq)]
pub struct WrittenChecks {
    pub regex: Option<Written<String>>,
    pub members: Option<Written<Vec<Written<Constant>>>>,
    pub min: Option<Written<Decimal>>,
    pub max: Option<Written<Decimal>>,
}

/// A value and its place, which plays no part in comparisons.
pub struct Written<T> {
    pub value: T,
    pub span: Span,
}

impl<T: PartialEq> PartialEq for Written<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl Declarations {
    /// Adds the types of one `@types`.
    pub fn declare(&mut self, json: &Json, diagnostics: &mut Diagnostics) {
        let Some(entries) = json.expect_object(
            &format!("an object of named types in '{TYPES}'"),
            diagnostics,
        ) else {
            self.may_be_incomplete = true;
            return;
        };
        for Entry {
            key: name,
            key_span: span,
            value,
        } in entries
        {
            if name == INCLUDE {
                self.may_be_incomplete = true;
                let help =
                    format!("include the file beside '{TYPES}'; its own '{TYPES}' then join these");
                diagnostics
                    .error(*span, format!("'{INCLUDE}' cannot stand inside '{TYPES}'"))
                    .help(help);
            } else if BUILT_IN.iter().any(|(built_in, _)| built_in == name)
                && !EXTENSIONS.contains(&name.as_str())
            {
                diagnostics.error(*span, format!("cannot redefine the built-in type '{name}'"));
            } else {
                self.insert(
                    name,
                    Declaration::read(*span, value, diagnostics),
                    diagnostics,
                );
            }
        }
    }

    fn insert(&mut self, name: &str, declaration: Declaration, diagnostics: &mut Diagnostics) {
        let Some(first) = self.by_name.get(name) else {
            self.by_name.insert(name.to_owned(), declaration);
            return;
        };
        if let (Some(first_base), Some(base)) = (&first.base, &declaration.base)
            && (first_base, &first.checks) != (base, &declaration.checks)
        {
            for span in [first.span, declaration.span] {
                let help = "the types of all includes and injections share their names";
                diagnostics
                    .error(span, format!("the type '{name}' has two meanings"))
                    .help(help);
            }
        }
    }
}

impl Declaration {
    fn read(span: Span, json: &Json, diagnostics: &mut Diagnostics) -> Self {
        let implied = |name: &str| {
            Some(Written {
                value: name.to_owned(),
                span,
            })
        };
        let mut checks = WrittenChecks::default();
        let mut base = implied(DEFAULT);
        match &json.value {
            Value::String(_) => {
                (base, checks.regex) = (implied("string"), string("a pattern", json, diagnostics))
            }
            Value::Array(_) => {
                checks.members = members(json, diagnostics);
                base = checks
                    .members
                    .as_ref()
                    .and_then(|members| implied(common_type(&members.value)));
            }
            Value::Object(entries) => {
                for Entry {
                    key,
                    key_span,
                    value,
                } in entries
                {
                    match key.as_str() {
                        "type" => base = string("the name of a type", value, diagnostics),
                        "regex" => checks.regex = string("a pattern", value, diagnostics),
                        "enum" => checks.members = members(value, diagnostics),
                        "min" => checks.min = number(value, diagnostics),
                        "max" => checks.max = number(value, diagnostics),
                        _ => {
                            let diagnostic =
                                diagnostics.error(*key_span, format!("unknown check '{key}'"));
                            diagnostic.suggest(key, ["type", "regex", "enum", "min", "max"]);
                            diagnostic
                                .help("a type may have 'type', 'regex', 'enum', 'min' and 'max'");
                        }
                    }
                }
            }
            _ => {
                json.unexpected(
                    "a type: an object, a pattern or an array of values",
                    diagnostics,
                );
                base = None;
            }
        }
        Self { span, base, checks }
    }
}

/// The built-in type that the member is of, more narrowly than `any`.
fn type_of(member: &Constant) -> &'static str {
    match member {
        Constant::Null => DEFAULT,
        Constant::Boolean(_) => "boolean",
        Constant::Number(_) => "number",
        Constant::String(_) => "string",
    }
}

fn common_type(members: &[Written<Constant>]) -> &'static str {
    let types = members.iter().map(|member| type_of(&member.value));
    types
        .reduce(|a, b| if a == b { a } else { DEFAULT })
        .unwrap_or(DEFAULT)
}

/// Pairs what was made of `json` with its place, or reports that it is not `what` it should be.
fn written<T>(
    value: Option<T>,
    what: &str,
    json: &Json,
    diagnostics: &mut Diagnostics,
) -> Option<Written<T>> {
    json.expect(what, diagnostics, |_| value)
        .map(|value| Written {
            value,
            span: json.span,
        })
}

fn string(what: &str, json: &Json, diagnostics: &mut Diagnostics) -> Option<Written<String>> {
    written(json.as_str().map(str::to_owned), what, json, diagnostics)
}

fn number(json: &Json, diagnostics: &mut Diagnostics) -> Option<Written<Decimal>> {
    written(json.number(), "a number", json, diagnostics)
}

fn members(json: &Json, diagnostics: &mut Diagnostics) -> Option<Written<Vec<Written<Constant>>>> {
    let member = |item: &Json| {
        written(
            item.constant(),
            "a string, a number, a boolean or null",
            item,
            diagnostics,
        )
    };
    let members = matches!(json.value, Value::Array(_))
        .then(|| json.one_or_many().iter().filter_map(member).collect());
    written(members, "an array of values", json, diagnostics)
}

//! The entries of `@types` as they are written, with their short forms spelt out.

use std::collections::HashMap;

use super::{DEFAULT_TYPE, TYPES, is_reserved};
use crate::diagnostic::Diagnostics;
use crate::front::concepts::includes::INCLUDE;
use crate::model::{Constant, Decimal};
use crate::source::{Entry, Json, Span, Value};

/// The types of all the files of a definition.
#[derive(Default)]
pub struct TypeDeclarations {
    pub(super) by_name: HashMap<String, TypeDeclaration>,
    /// Whether a fault, such as an include that failed, may have hidden some types. An unknown type
    /// is then not reported.
    pub may_be_incomplete: bool,
}

pub struct TypeDeclaration {
    /// The span of the type's name.
    pub span: Span,
    /// The name of the base, or `None` after a fault.
    pub base: Option<Spanned<String>>,
    pub checks: WrittenChecks,
    pub verbatim: Option<Spanned<bool>>,
}

#[derive(Default, PartialEq)]
pub struct WrittenChecks {
    pub regex: Option<Spanned<String>>,
    pub members: Option<Vec<Spanned<Constant>>>,
    pub min: Option<Spanned<Decimal>>,
    pub max: Option<Spanned<Decimal>>,
}

/// A value and its span. The span plays no part in comparisons.
pub struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl TypeDeclarations {
    /// Adds the types of one `@types`.
    pub fn declare(&mut self, json: &Json, diagnostics: &mut Diagnostics) {
        let expected = format!("an object of named types in '{TYPES}'");
        let Some(entries) = json.expect_object(&expected, diagnostics) else {
            self.may_be_incomplete = true;
            return;
        };
        for entry in entries {
            let name = entry.key.as_str();
            if name == INCLUDE {
                self.may_be_incomplete = true;
                let message = format!("'{INCLUDE}' cannot stand inside '{TYPES}'");
                let help =
                    format!("include the file beside '{TYPES}'; its own '{TYPES}' then join these");
                diagnostics.error(entry.key_span, message).help(help);
            } else if is_reserved(name) {
                let message = format!("cannot redefine the built-in type '{name}'");
                diagnostics.error(entry.key_span, message);
            } else {
                let declaration = TypeDeclaration::read(entry, diagnostics);
                self.insert(name, declaration, diagnostics);
            }
        }
    }

    /// A name may be declared again, but only with the same meaning.
    fn insert(&mut self, name: &str, new: TypeDeclaration, diagnostics: &mut Diagnostics) {
        let Some(old) = self.by_name.get(name) else {
            self.by_name.insert(name.to_owned(), new);
            return;
        };
        let has_fault = old.base.is_none() || new.base.is_none();
        let is_same =
            old.base == new.base && old.checks == new.checks && old.verbatim == new.verbatim;
        if has_fault || is_same {
            return;
        }
        for span in [old.span, new.span] {
            let message = format!("the type '{name}' has two meanings");
            let help = "the types of all includes and injections share their names";
            diagnostics.error(span, message).help(help);
        }
    }
}

impl TypeDeclaration {
    fn read(entry: &Entry, diagnostics: &mut Diagnostics) -> Self {
        let json = &entry.value;
        let mut declaration = Self {
            span: entry.key_span,
            base: None,
            checks: WrittenChecks::default(),
            verbatim: None,
        };
        match &json.value {
            Value::String(_) => {
                declaration.imply_base("string");
                declaration.checks.regex = string("a pattern", json, diagnostics);
            }
            Value::Array(items) => {
                let members = enum_members(items, diagnostics);
                declaration.imply_base(common_type(&members));
                declaration.checks.members = Some(members);
            }
            Value::Object(entries) => {
                declaration.imply_base(DEFAULT_TYPE);
                for entry in entries {
                    declaration.read_key(entry, diagnostics);
                }
            }
            Value::Null | Value::Boolean(_) | Value::Number(_) => {
                let expected = "a type: an object, a pattern or an array of values";
                json.unexpected(expected, diagnostics);
            }
        }
        declaration
    }

    fn imply_base(&mut self, name: &str) {
        self.base = Some(Spanned {
            value: name.to_owned(),
            span: self.span,
        });
    }

    /// Reads one key of a type in its long form.
    fn read_key(&mut self, entry: &Entry, diagnostics: &mut Diagnostics) {
        let json = &entry.value;
        match entry.key.as_str() {
            "type" => self.base = string("the name of a type", json, diagnostics),
            "regex" => self.checks.regex = string("a pattern", json, diagnostics),
            "enum" => {
                let items = json.expect_array("an array of values", diagnostics);
                self.checks.members = items.map(|items| enum_members(items, diagnostics));
            }
            "min" => self.checks.min = number(json, diagnostics),
            "max" => self.checks.max = number(json, diagnostics),
            "verbatim" => self.verbatim = boolean(json, diagnostics),
            key => {
                let error = diagnostics.error(entry.key_span, format!("unknown check '{key}'"));
                error.suggest(key, ["type", "regex", "enum", "min", "max", "verbatim"]);
                error.help("a type may have 'type', 'regex', 'enum', 'min', 'max' and 'verbatim'");
            }
        }
    }
}

/// The narrowest built-in type that all `members` are of.
fn common_type(members: &[Spanned<Constant>]) -> &'static str {
    let mut types = members.iter().map(|member| match member.value {
        Constant::Null => DEFAULT_TYPE,
        Constant::Boolean(_) => "boolean",
        Constant::Number(_) => "number",
        Constant::String(_) => "string",
    });
    match types.next() {
        Some(first) if types.all(|other| other == first) => first,
        _ => DEFAULT_TYPE,
    }
}

fn string(expected: &str, json: &Json, diagnostics: &mut Diagnostics) -> Option<Spanned<String>> {
    let text = json.expect_string(expected, diagnostics)?;
    Some(spanned(text.to_owned(), json))
}

fn number(json: &Json, diagnostics: &mut Diagnostics) -> Option<Spanned<Decimal>> {
    let number = json.expect("a number", diagnostics, Json::number)?;
    Some(spanned(number, json))
}

fn boolean(json: &Json, diagnostics: &mut Diagnostics) -> Option<Spanned<bool>> {
    let value = json.expect("true or false", diagnostics, |json| match json.value {
        Value::Boolean(value) => Some(value),
        _ => None,
    })?;
    Some(spanned(value, json))
}

fn enum_members(items: &[Json], diagnostics: &mut Diagnostics) -> Vec<Spanned<Constant>> {
    let expected = "a string, a number, a boolean or null";
    let mut members = Vec::new();
    for item in items {
        if let Some(constant) = item.expect(expected, diagnostics, Json::constant) {
            members.push(spanned(constant, item));
        }
    }
    members
}

fn spanned<T>(value: T, json: &Json) -> Spanned<T> {
    let span = json.span;
    Spanned { value, span }
}

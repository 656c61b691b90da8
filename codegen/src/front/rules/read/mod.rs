//! Reads a file from top to bottom, and finds every fault that shows without matching a value.

mod constraint;
mod narrow;
mod object;
mod property;
mod scalar;
mod scope;
mod union;
mod written;

use std::collections::HashMap;

use super::Rules;
use super::hierarchy::Hierarchy;
use super::types::{FOUNDATIONS, RESERVED, TypeId, Types};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Label, Naming};
use crate::pattern::{Pattern, PatternError};
use crate::source::{Entry, Json, Value};
use crate::trust::Meter;

/// The key of the scope.
const SCOPE: &str = "validate";

struct RuleReader<'a, 'd> {
    rules: Rules<'a>,
    /// The first named type that has not been read. Only a `ref` may name it or a later one.
    next_named: TypeId,
    /// The patterns by their source, so that each is compiled once.
    patterns: HashMap<&'a str, Result<Pattern, PatternError>>,
    /// Counts the types and properties so far, inherited ones too. The model will have as many.
    budget: Budget,
    meter: &'d Meter,
    diagnostics: &'d mut Diagnostics,
}

pub(super) fn rules<'a>(
    entries: &'a [Entry],
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Rules<'a>, OverLimit> {
    let entries = without_reserved(entries, diagnostics);
    let mut budget = Budget::of_shapes();
    budget.spend(entries.len())?;
    let rules = Rules {
        types: declare_types(&entries),
        scope: None,
        defaults: Vec::new(),
        other_values: Vec::new(),
    };
    let mut reader = RuleReader {
        rules,
        next_named: TypeId::FIRST_NAMED,
        patterns: HashMap::new(),
        budget,
        meter,
        diagnostics,
    };
    for entry in entries {
        if entry.key == SCOPE {
            reader.rules.scope = Some(reader.scope(&entry.value));
        } else {
            reader.named_type(reader.next_named, &entry.value)?;
            reader.next_named.0 += 1;
        }
    }
    Ok(reader.rules)
}

/// Reports the entries that redefine a foundation type, and returns the others.
fn without_reserved<'a>(entries: &'a [Entry], diagnostics: &mut Diagnostics) -> Vec<&'a Entry> {
    let mut allowed = Vec::new();
    for entry in entries {
        if RESERVED.contains(&entry.key.as_str()) {
            let message = format!("cannot redefine the foundation type '{}'", entry.key);
            diagnostics.error(entry.key_span, message);
        } else {
            allowed.push(entry);
        }
    }
    allowed
}

/// Gives each named type its id and its base before any is read, because a `ref` may look ahead.
fn declare_types<'a>(entries: &[&'a Entry]) -> Types<'a> {
    let mut types = Types::foundations();
    for entry in entries.iter().filter(|entry| entry.key != SCOPE) {
        let base = match entry.value.member("type").map(|json| &json.value) {
            Some(Value::Array(_)) => Some(TypeId::UNION),
            written => match written.unwrap_or(&entry.value.value) {
                Value::String(name) => types.resolve(name, TypeId::END),
                _ => None,
            },
        };
        let label = Label::new(&entry.key, Naming::Declared);
        let id = types.derive(base.unwrap_or(TypeId::FAULTY), label);
        types.names.declare(&entry.key, id);
    }
    let bases = types.iter().map(|(_, ty)| ty.base).collect_vec();
    types.hierarchy = Hierarchy::new(&bases);
    types
}

impl RuleReader<'_, '_> {
    /// The foundation type or earlier type that `json` names.
    fn earlier_type(&mut self, json: &Json) -> TypeId {
        self.lookup(json, self.next_named).unwrap_or(TypeId::FAULTY)
    }

    /// The foundation type, or named type before `end`, that `json` names.
    fn lookup(&mut self, json: &Json, end: TypeId) -> Option<TypeId> {
        let name = json.expect_string("the name of a type", self.diagnostics)?;
        let types = &self.rules.types;
        if let Some(id) = types.resolve(name, end) {
            return Some(id);
        }
        if types.names.get(name).is_some() {
            let message = format!("the type '{name}' is not defined above");
            let help = "define it earlier; only {\"ref\": NAME}, as a property or as an array's \
                        items, may look ahead";
            self.diagnostics.error(json.span, message).help(help);
        } else {
            let message = format!("unknown type '{name}'");
            let error = self.diagnostics.error(json.span, message);
            error.suggest(name, types.names.names().chain(FOUNDATIONS));
        }
        None
    }

    fn boolean(&mut self, json: &Json) -> Option<bool> {
        json.expect("true or false", self.diagnostics, |json| match json.value {
            Value::Boolean(value) => Some(value),
            _ => None,
        })
    }

    fn count(&mut self, json: &Json) -> Option<u64> {
        let expected = "a count, which is an integer from 0 to 2^64 - 1";
        json.expect(expected, self.diagnostics, |json| {
            json.number()?.as_str().parse().ok()
        })
    }
}

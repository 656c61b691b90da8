//! Reads a file from top to bottom, and finds every fault that shows without matching a value.

mod constraint;
mod narrow;
mod object;
mod property;
mod scalar;
mod scope;
mod usage;

use std::collections::HashMap;

use super::hierarchy::Hierarchy;
use super::scope::Scope;
use super::types::{FOUNDATIONS, RESERVED, TypeId, Types};
use super::values::Claim;
use crate::diagnostic::Diagnostics;
use crate::front::builder::{Size, TooLarge};
use crate::model::{Label, Naming};
use crate::pattern::{Pattern, PatternError};
use crate::source::{Entry, Json, Value};

/// The key of the scope.
const SCOPE: &str = "validate";

/// All that a file says.
pub struct Rules<'a> {
    pub types: Types<'a>,
    pub scope: Option<Scope<'a>>,
    pub defaults: Vec<Claim<'a>>,
    /// Expected values, and the values of a metatype's keys.
    pub claims: Vec<Claim<'a>>,
}

struct Reader<'a, 'd> {
    rules: Rules<'a>,
    /// The first named type that is not yet defined.
    horizon: TypeId,
    /// By their source, so that each is compiled once.
    patterns: HashMap<&'a str, Result<Pattern, PatternError>>,
    /// The types and properties so far, inherited ones too. The model will have as many.
    size: Size,
    diagnostics: &'d mut Diagnostics,
}

pub fn rules<'a>(
    entries: &'a [Entry],
    diagnostics: &mut Diagnostics,
) -> Result<Rules<'a>, TooLarge> {
    let (reserved, entries): (Vec<_>, Vec<_>) = entries
        .iter()
        .partition(|entry| RESERVED.contains(&&*entry.key));
    for Entry { key, key_span, .. } in reserved {
        diagnostics.error(
            *key_span,
            format!("cannot redefine the foundation type '{key}'"),
        );
    }
    let mut size = Size::default();
    size.grow(entries.len())?;
    let types = declare(entries.iter().copied().filter(|entry| entry.key != SCOPE));
    let rules = Rules {
        types,
        scope: None,
        defaults: Vec::new(),
        claims: Vec::new(),
    };
    let mut reader = Reader {
        rules,
        horizon: TypeId::FIRST_NAMED,
        patterns: HashMap::new(),
        size,
        diagnostics,
    };
    for Entry { key, value, .. } in entries {
        if key == SCOPE {
            reader.rules.scope = Some(reader.scope(value));
        } else {
            reader.named(reader.horizon, value)?;
            reader.horizon.0 += 1;
        }
    }
    Ok(reader.rules)
}

/// Gives each named type its id and its base before any is read, because a `ref` may look ahead.
fn declare<'a>(entries: impl Iterator<Item = &'a Entry>) -> Types<'a> {
    let mut types = Types::foundations();
    for Entry { key, value, .. } in entries {
        let base = match &value.member("type").unwrap_or(value).value {
            Value::String(name) => types.resolve(name, TypeId::ALL),
            _ => None,
        };
        let id = types.derive(
            base.unwrap_or(TypeId::FAULTY),
            Label::outermost(key, Naming::Declared),
        );
        types.names.declare(key, id);
    }
    types.hierarchy = Hierarchy::new(&types.iter().map(|(_, ty)| ty.base).collect::<Vec<_>>());
    types
}

impl<'a> Reader<'a, '_> {
    /// The foundation type or earlier type that `json` names.
    fn earlier(&mut self, json: &Json) -> TypeId {
        self.lookup(json, self.horizon).unwrap_or(TypeId::FAULTY)
    }

    fn lookup(&mut self, json: &Json, horizon: TypeId) -> Option<TypeId> {
        let name = json.expect_string("the name of a type", self.diagnostics)?;
        let types = &self.rules.types;
        let found = types.resolve(name, horizon);
        if found.is_none() && types.names.get(name).is_some() {
            self.diagnostics
                .error(json.span, format!("the type '{name}' is not defined above"))
                .help(r#"define it earlier; only {"ref": NAME}, as a property or as an array's items, may look ahead"#);
        } else if found.is_none() {
            let error = self
                .diagnostics
                .error(json.span, format!("unknown type '{name}'"));
            error.suggest(name, types.names.iter().chain(FOUNDATIONS));
        }
        found
    }

    fn flag(&mut self, json: &Json) -> Option<bool> {
        json.expect("true or false", self.diagnostics, |json| {
            match &json.value {
                Value::Boolean(flag) => Some(*flag),
                _ => None,
            }
        })
    }

    fn count(&mut self, json: &Json) -> Option<u64> {
        json.expect(
            "a count, which is an integer from 0 to 2^64 - 1",
            self.diagnostics,
            |json| json.number()?.as_str().parse().ok(),
        )
    }
}

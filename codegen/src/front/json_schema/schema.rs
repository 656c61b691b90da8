//! A subschema once it has been read: its references are resolved, and its draft no longer matters.

use std::collections::BTreeSet;

use json_shadow_runtime::IndexMap;

use super::kinds::Kinds;
use crate::model::{Arena, Checks, Constant, Count, Id};
use crate::pattern::{Pattern, TooManySteps};
use crate::source::{Json, Span};
use crate::trust::Meter;

pub type SchemaId = Id<Schema>;

/// All the subschemas that the root reaches.
pub struct Schemas {
    pub all: Arena<Schema>,
    /// An OpenAPI file has none, unless the options name one.
    pub root: Option<SchemaId>,
    /// The schema `true`.
    pub anything: SchemaId,
}

pub struct Schema {
    pub span: Span,
    /// Set if it gets a type of its own. The root's name is empty, unless it is a definition.
    pub name: Option<String>,
    pub annotations: Annotations,
    pub kinds: Kinds,
    /// The scalars that `enum` or `const` allows. This says nothing of arrays and objects.
    pub listed: Option<Listed>,
    pub string: Checks,
    pub number: Checks,
    pub array: ArrayKeywords,
    pub object: ObjectKeywords,
    /// The targets of references are among these.
    pub all_of: Vec<SchemaId>,
    pub any_of: Vec<SchemaId>,
    pub one_of: Vec<SchemaId>,
    pub not: Option<SchemaId>,
    pub branch: Option<Branch>,
    /// If an object has the key, it must match the schema.
    pub dependents: Vec<(String, SchemaId)>,
    /// Whether it was made to spell out the arrays and objects of an `enum` or `const`. It then
    /// evaluates no key or item, and has no say in types.
    pub is_literal: bool,
}

/// What a schema says that changes no verdict.
#[derive(Default)]
pub struct Annotations {
    pub title: Option<String>,
    pub description: Option<String>,
    pub format: Option<String>,
    /// Kept only with the option `defaults`.
    pub default: Option<Json>,
    pub is_deprecated: bool,
    /// For the name of a definition, the tag that `discriminator` maps to it.
    pub tags: Vec<(String, String)>,
}

/// Distinct constants, in the order in which they are written.
#[derive(Default, PartialEq)]
pub struct Listed {
    pub constants: Vec<Constant>,
    sorted: BTreeSet<Constant>,
}

/// `if`, `then` and `else`.
#[derive(Clone, Copy)]
pub struct Branch {
    pub condition: SchemaId,
    pub then: SchemaId,
    pub otherwise: SchemaId,
}

#[derive(Clone, Default, PartialEq)]
pub struct ArrayKeywords {
    /// The schemas of the first items.
    pub prefix: Vec<SchemaId>,
    /// The schema of all later items.
    pub rest: Option<SchemaId>,
    pub count: Count,
    pub is_unique: bool,
    pub contains: Option<Contains>,
    pub unevaluated: Option<SchemaId>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Contains {
    pub schema: SchemaId,
    pub count: Count,
    /// Whether the items that match count as evaluated, as they do from 2020-12 on.
    pub evaluates: bool,
}

#[derive(Clone, Default)]
pub struct ObjectKeywords {
    /// Whether there is any such keyword, even one that allows everything.
    pub are_present: bool,
    pub properties: IndexMap<String, SchemaId>,
    pub patterns: Vec<(Pattern, SchemaId)>,
    pub additional: Option<SchemaId>,
    pub required: Vec<String>,
    pub count: Count,
    pub names: Option<SchemaId>,
    pub unevaluated: Option<SchemaId>,
}

impl Schema {
    /// A schema that allows every value of these `kinds`.
    pub fn of_kinds(kinds: Kinds, span: Span) -> Self {
        Self {
            span,
            name: None,
            annotations: Annotations::default(),
            kinds,
            listed: None,
            string: Checks::default(),
            number: Checks::default(),
            array: ArrayKeywords::default(),
            object: ObjectKeywords::default(),
            all_of: Vec::new(),
            any_of: Vec::new(),
            one_of: Vec::new(),
            not: None,
            branch: None,
            dependents: Vec::new(),
            is_literal: false,
        }
    }

    /// What it costs to go through its own keywords once.
    pub fn steps(&self) -> usize {
        let object = &self.object;
        let mut count = self.all_of.len() + self.any_of.len() + self.one_of.len();
        count += self.array.prefix.len() + object.patterns.len();
        let mut bytes = self.annotations.title.as_ref().map_or(0, String::len);
        bytes += self.annotations.format.as_ref().map_or(0, String::len);
        let dependents = self.dependents.iter().map(|(key, _)| key);
        for key in object
            .properties
            .keys()
            .chain(&object.required)
            .chain(dependents)
        {
            count += 1;
            bytes += key.len();
        }
        let constants = self.listed.iter().flat_map(|it| &it.constants);
        for size in constants.map(Constant::size).chain(self.number.sizes()) {
            count += 1;
            bytes += size;
        }
        8 + 4 * count + bytes / 4
    }

    /// The subschemas that apply to the value itself, but only on some condition.
    pub fn conditional(&self) -> Vec<SchemaId> {
        let mut schemas = [&self.any_of[..], &self.one_of].concat();
        schemas.extend(self.not);
        if let Some(branch) = self.branch {
            schemas.extend([branch.condition, branch.then, branch.otherwise]);
        }
        schemas.extend(self.dependents.iter().map(|&(_, schema)| schema));
        schemas
    }

    /// All subschemas that apply to the value itself, and not to a part of it.
    pub fn in_place(&self) -> Vec<SchemaId> {
        [self.all_of.clone(), self.conditional()].concat()
    }
}

impl Listed {
    pub fn insert(&mut self, constant: Constant) {
        if self.sorted.insert(constant.clone()) {
            self.constants.push(constant);
        }
    }

    pub fn contains(&self, constant: &Constant) -> bool {
        self.sorted.contains(constant)
    }
}

impl ArrayKeywords {
    /// The schema of the item at `index`.
    pub fn item(&self, index: usize) -> Option<SchemaId> {
        self.prefix.get(index).copied().or(self.rest)
    }
}

impl ObjectKeywords {
    /// Whether it says something of keys that it does not name.
    pub fn speaks_of_other_keys(&self) -> bool {
        !self.patterns.is_empty() || self.additional.is_some()
    }

    /// The schemas of `patternProperties` and `additionalProperties` that apply to `key`.
    pub fn unnamed_schemas(&self, key: &str, meter: &Meter) -> Result<Vec<SchemaId>, TooManySteps> {
        meter.spend(8 + key.len()).map_err(|_| TooManySteps)?;
        let mut schemas = Vec::new();
        for (pattern, schema) in &self.patterns {
            if pattern.is_match_metered(key, meter)? {
                schemas.push(*schema);
            }
        }
        if schemas.is_empty() && !self.properties.contains_key(key) {
            schemas.extend(self.additional);
        }
        Ok(schemas)
    }
}

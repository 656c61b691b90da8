//! A schema, built keyword by keyword.

use crate::model::{Constant, Count, Decimal};
use crate::output::JsonTree;

/// Keywords and their values, in the order in which they are printed. With none, a schema accepts
/// everything.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Schema(Vec<(&'static str, JsonTree)>);

/// What a schema can bound the number of.
#[derive(Clone, Copy)]
pub(super) enum Counted {
    Characters,
    Items,
    Properties,
}

impl Schema {
    pub fn with(keyword: &'static str, value: impl Into<JsonTree>) -> Self {
        Self::default().and(keyword, value)
    }

    /// A schema that accepts no value.
    pub fn nothing() -> Self {
        Self::default().not()
    }

    /// Sets a keyword, in place of any value that it had.
    pub fn and(mut self, keyword: &'static str, value: impl Into<JsonTree>) -> Self {
        match self.0.iter_mut().find(|(held, _)| *held == keyword) {
            Some((_, held)) => *held = value.into(),
            None => self.0.push((keyword, value.into())),
        }
        self
    }

    /// Sets a keyword, if there is a value.
    pub fn and_some(self, keyword: &'static str, value: Option<impl Into<JsonTree>>) -> Self {
        match value {
            Some(value) => self.and(keyword, value),
            None => self,
        }
    }

    /// Sets a keyword to an array, unless that is empty.
    pub fn and_items(self, keyword: &'static str, items: Vec<impl Into<JsonTree>>) -> Self {
        if items.is_empty() {
            return self;
        }
        self.and(keyword, items)
    }

    /// Sets a keyword to an object of schemas, unless that is empty.
    pub fn and_schemas(self, keyword: &'static str, schemas: Vec<(String, Self)>) -> Self {
        if schemas.is_empty() {
            return self;
        }
        let members = schemas
            .into_iter()
            .map(|(key, schema)| (key, schema.into()));
        self.and(keyword, JsonTree::Object(members.collect()))
    }

    /// Sets the keywords for a least and a greatest count, where they say something.
    pub fn and_count(self, counted: Counted, count: Count) -> Self {
        let (min_keyword, max_keyword) = match counted {
            Counted::Characters => ("minLength", "maxLength"),
            Counted::Items => ("minItems", "maxItems"),
            Counted::Properties => ("minProperties", "maxProperties"),
        };
        self.and_some(min_keyword, (count.min > 0).then_some(count.min))
            .and_some(max_keyword, count.max)
    }

    /// Sets all keywords of `other`.
    pub fn merge(mut self, other: Self) -> Self {
        for (keyword, value) in other.0 {
            self = self.and(keyword, value);
        }
        self
    }

    /// Has each of `schemas` apply too. One that nothing here could disturb is merged.
    pub fn and_all(mut self, schemas: Vec<Self>) -> Self {
        const INDEPENDENT: [&str; 4] = [
            "uniqueItems",
            "minProperties",
            "maxProperties",
            "propertyNames",
        ];
        let mut all = match self.get("allOf") {
            Some(JsonTree::Array(schemas)) => schemas.clone(),
            _ => Vec::new(),
        };
        for schema in schemas {
            let is_free = |(keyword, _): &(&str, _)| {
                INDEPENDENT.contains(keyword) && self.get(keyword).is_none()
            };
            if schema.0.iter().all(is_free) {
                self = self.merge(schema);
            } else {
                all.push(schema.into());
            }
        }
        self.and_items("allOf", all)
    }

    pub fn get(&self, keyword: &str) -> Option<&JsonTree> {
        let (_, value) = self.0.iter().find(|(held, _)| *held == keyword)?;
        Some(value)
    }

    pub fn not(self) -> Self {
        Self::with("not", self)
    }

    pub fn any_of(mut schemas: Vec<Self>) -> Self {
        schemas.dedup();
        match schemas.len() {
            0 => Self::nothing(),
            1 => schemas.remove(0),
            _ => Self::with("anyOf", schemas),
        }
    }

    pub fn all_of(mut schemas: Vec<Self>) -> Self {
        match schemas.len() {
            0 => Self::default(),
            1 => schemas.remove(0),
            _ => Self::with("allOf", schemas),
        }
    }

    pub fn one_value_of(mut values: Vec<impl Into<JsonTree>>) -> Self {
        match values.len() {
            0 => Self::nothing(),
            1 => Self::with("const", values.remove(0)),
            _ => Self::with("enum", values),
        }
    }
}

/// The count that admits only `number`.
pub(super) fn exactly(number: usize) -> Count {
    Count {
        min: number as u64,
        max: Some(number as u64),
    }
}

impl From<Schema> for JsonTree {
    fn from(schema: Schema) -> Self {
        Self::object(schema.0)
    }
}

impl From<&Constant> for JsonTree {
    fn from(constant: &Constant) -> Self {
        Self::raw(constant)
    }
}

impl From<&Decimal> for JsonTree {
    fn from(number: &Decimal) -> Self {
        Self::raw(number)
    }
}

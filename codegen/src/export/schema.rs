//! A schema, built keyword by keyword.

use crate::model::Count;
use crate::model::{Constant, Decimal};
use crate::output::JsonTree;

/// Keywords and their values. With none, it accepts everything.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Schema(Vec<(&'static str, JsonTree)>);

impl Schema {
    pub fn with(keyword: &'static str, value: impl Into<JsonTree>) -> Self {
        Self::default().and(keyword, value)
    }

    /// Sets a keyword, in place of any value that it had.
    pub fn and(mut self, keyword: &'static str, value: impl Into<JsonTree>) -> Self {
        match self.0.iter_mut().find(|(held, _)| *held == keyword) {
            Some((_, held)) => *held = value.into(),
            None => self.0.push((keyword, value.into())),
        }
        self
    }

    pub fn and_some(self, keyword: &'static str, value: Option<impl Into<JsonTree>>) -> Self {
        value
            .into_iter()
            .fold(self, |schema, value| schema.and(keyword, value))
    }

    /// Sets a keyword to an array, unless that is empty.
    pub fn and_items(self, keyword: &'static str, items: Vec<impl Into<JsonTree>>) -> Self {
        self.and_some(keyword, (!items.is_empty()).then_some(items))
    }

    /// Sets a keyword to an object, unless that is empty.
    pub fn and_entries(self, keyword: &'static str, entries: Vec<(String, JsonTree)>) -> Self {
        self.and_some(
            keyword,
            (!entries.is_empty()).then_some(JsonTree::Object(entries)),
        )
    }

    /// Sets the keywords for a least and a greatest count, where they say something.
    pub fn and_bounds(self, [least, most]: [&'static str; 2], count: Count) -> Self {
        self.and_some(least, (count.min > 0).then_some(count.min))
            .and_some(most, count.max)
    }

    /// Sets all keywords of `other`.
    pub fn merge(self, other: Self) -> Self {
        other
            .0
            .into_iter()
            .fold(self, |schema, (keyword, value)| schema.and(keyword, value))
    }

    pub fn get(&self, keyword: &str) -> Option<&JsonTree> {
        self.0
            .iter()
            .find(|(held, _)| *held == keyword)
            .map(|(_, value)| value)
    }

    pub fn not(self) -> Self {
        Self::with("not", self)
    }

    pub fn any_of(mut schemas: Vec<Self>) -> Self {
        schemas.dedup();
        match schemas.len() {
            0 => Self::default().not(),
            1 => schemas.remove(0),
            _ => Self::with("anyOf", schemas),
        }
    }

    pub fn all_of(mut schemas: Vec<Self>) -> Self {
        if schemas.len() == 1 {
            schemas.remove(0)
        } else {
            Self::default().and_items("allOf", schemas)
        }
    }

    pub fn one_value_of(mut values: Vec<impl Into<JsonTree>>) -> Self {
        match values.len() {
            0 => Self::default().not(),
            1 => Self::with("const", values.remove(0)),
            _ => Self::with("enum", values),
        }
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

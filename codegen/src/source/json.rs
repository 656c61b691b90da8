//! The JSON of a definition: every value knows where it was written.

use std::fmt;

use crate::collect::CollectVec;
use crate::diagnostic::Span;
use crate::json::{Constant, Decimal};
use crate::output::{JsonTree, Layout};

/// A value and its place.
#[derive(Clone, Debug)]
pub struct Json {
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Null,
    Boolean(bool),
    Number(Decimal),
    String(String),
    Array(Vec<Json>),
    /// In the order written. The loader reports a repeated key, and keeps its first entry alone.
    Object(Vec<Entry>),
}

/// A key and its value.
#[derive(Clone, Debug)]
pub struct Entry {
    pub key: String,
    pub key_span: Span,
    pub value: Json,
}

impl Json {
    pub fn as_str(&self) -> Option<&str> {
        match &self.value {
            Value::String(text) => Some(text),
            _ => None,
        }
    }

    pub fn number(&self) -> Option<Decimal> {
        match &self.value {
            Value::Number(number) => Some(number.clone()),
            _ => None,
        }
    }

    /// The value, if it is no array or object.
    pub fn constant(&self) -> Option<Constant> {
        match &self.value {
            Value::Null => Some(Constant::Null),
            Value::Boolean(value) => Some(Constant::Boolean(*value)),
            Value::Number(number) => Some(Constant::Number(number.clone())),
            Value::String(text) => Some(Constant::String(text.clone())),
            Value::Array(_) | Value::Object(_) => None,
        }
    }

    /// The items of an array, or any other value alone.
    pub fn one_or_many(&self) -> &[Self] {
        match &self.value {
            Value::Array(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// About how many bytes a copy of the value takes.
    pub fn size(&self) -> usize {
        // Most values also have an allocation, which takes more than it holds.
        let mut size = size_of::<Self>() + 32;
        match &self.value {
            Value::Null | Value::Boolean(_) => {}
            Value::Number(number) => size += number.as_str().len(),
            Value::String(text) => size += text.len(),
            Value::Array(items) => {
                for item in items {
                    size += item.size();
                }
            }
            Value::Object(entries) => {
                for entry in entries {
                    size += size_of::<Entry>() + entry.key.len() + entry.value.size();
                }
            }
        }
        size
    }

    /// What a message calls the value, as in "found a string".
    pub fn kind(&self) -> &'static str {
        match self.value {
            Value::Null => "null",
            Value::Boolean(_) => "a boolean",
            Value::Number(_) => "a number",
            Value::String(_) => "a string",
            Value::Array(_) => "an array",
            Value::Object(_) => "an object",
        }
    }
}

/// Compact JSON, with numbers as they were written.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&JsonTree::from(self).print(Layout::Compact))
    }
}

impl From<&Json> for JsonTree {
    fn from(json: &Json) -> Self {
        match &json.value {
            Value::Null => Self::raw("null"),
            Value::Boolean(value) => Self::raw(value),
            Value::Number(number) => Self::raw(number),
            Value::String(text) => text.as_str().into(),
            Value::Array(items) => Self::Array(items.iter().map(Self::from).collect_vec()),
            Value::Object(entries) => {
                let members = entries
                    .iter()
                    .map(|entry| (entry.key.as_str(), Self::from(&entry.value)));
                Self::object(members)
            }
        }
    }
}

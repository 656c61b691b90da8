//! The three languages, and how to tell which one a file is in.

use std::fmt;

use crate::source::{Entry, Json, Value};

/// A language that definitions are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// JSON Concepts, in `*.concepts.json`.
    Concepts,
    /// Json-Type, in `*.type.json`.
    JsonType,
    /// Type rules, in `*.rules.json`.
    Rules,
}

impl Language {
    const ALL: [Self; 3] = [Self::Concepts, Self::JsonType, Self::Rules];

    /// How the names of its files end.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Concepts => ".concepts.json",
            Self::JsonType => ".type.json",
            Self::Rules => ".rules.json",
        }
    }

    pub(crate) fn from_suffix(name: &str) -> Option<Self> {
        let name = name.to_ascii_lowercase();
        Self::ALL
            .into_iter()
            .find(|language| name.ends_with(language.suffix()))
    }

    /// The one language whose marks the definition bears.
    pub(crate) fn from_content(json: &Json) -> Option<Self> {
        let entries = match &json.value {
            Value::Object(entries) => entries,
            Value::Array(_) | Value::String(_) => return Some(Self::JsonType),
            Value::Null | Value::Boolean(_) | Value::Number(_) => return None,
        };
        let other = if is_json_type(entries) {
            Self::JsonType
        } else if entries.iter().any(is_scope) {
            Self::Rules
        } else {
            return has_placeholder(json).then_some(Self::Concepts);
        };
        // Further down, `$ref` may well be the name of a member.
        let is_concepts_too = entries
            .iter()
            .any(|entry| is_marked(&entry.key) || is_placeholder(&entry.value));
        (!is_concepts_too).then_some(other)
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Concepts => "concepts",
            Self::JsonType => "json-type",
            Self::Rules => "rules",
        })
    }
}

fn is_json_type(entries: &[Entry]) -> bool {
    let mut keys: Vec<&str> = entries.iter().map(|entry| entry.key.as_str()).collect();
    keys.sort_unstable();
    matches!(
        keys[..],
        ["plain"] | ["args", "type"] | ["args", "expr", "type"]
    )
}

fn is_scope(entry: &Entry) -> bool {
    entry.key == "validate"
        && entry.value.member("items").is_some()
        && !has_placeholder(&entry.value)
}

fn is_marked(key: &str) -> bool {
    key.starts_with(['$', '#']) || key.ends_with('?') || key == "@types"
}

fn is_placeholder(json: &Json) -> bool {
    matches!(&json.value, Value::String(text) if text.starts_with(['$', '#']))
}

fn has_placeholder(json: &Json) -> bool {
    match &json.value {
        Value::Array(items) => items.iter().any(has_placeholder),
        Value::Object(entries) => entries
            .iter()
            .any(|entry| is_marked(&entry.key) || has_placeholder(&entry.value)),
        _ => is_placeholder(json),
    }
}

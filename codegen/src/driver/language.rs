//! The languages, and how to tell which one a file is in.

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

    /// The language that `json` looks like, or `None` if it looks like none or like two.
    pub(crate) fn from_content(json: &Json) -> Option<Self> {
        let entries = match &json.value {
            Value::Object(entries) => entries,
            Value::Array(_) | Value::String(_) => return Some(Self::JsonType),
            Value::Null | Value::Boolean(_) | Value::Number(_) => return None,
        };
        let candidate = if has_json_type_keys(entries) {
            Self::JsonType
        } else if entries.iter().any(is_rules_scope) {
            Self::Rules
        } else {
            return has_concepts_syntax(json).then_some(Self::Concepts);
        };
        // Only the top level counts against it. Further down, `$ref` may be the name of a member.
        let is_concepts_too = entries
            .iter()
            .any(|entry| is_concepts_key(&entry.key) || is_variable_or_reference(&entry.value));
        (!is_concepts_too).then_some(candidate)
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

fn has_json_type_keys(entries: &[Entry]) -> bool {
    // No key of an object repeats.
    let has_exactly = |keys: &[&str]| {
        entries.len() == keys.len()
            && entries
                .iter()
                .all(|entry| keys.contains(&entry.key.as_str()))
    };
    has_exactly(&["plain"])
        || has_exactly(&["type", "args"])
        || has_exactly(&["type", "args", "expr"])
}

fn is_rules_scope(entry: &Entry) -> bool {
    entry.key == "validate"
        && entry.value.member("items").is_some()
        && !has_concepts_syntax(&entry.value)
}

fn is_concepts_key(key: &str) -> bool {
    key.starts_with(['$', '#']) || key.ends_with('?') || key == "@types"
}

fn is_variable_or_reference(json: &Json) -> bool {
    matches!(&json.value, Value::String(text) if text.starts_with(['$', '#']))
}

fn has_concepts_syntax(json: &Json) -> bool {
    match &json.value {
        Value::Array(items) => items.iter().any(has_concepts_syntax),
        Value::Object(entries) => entries
            .iter()
            .any(|entry| is_concepts_key(&entry.key) || has_concepts_syntax(&entry.value)),
        _ => is_variable_or_reference(json),
    }
}

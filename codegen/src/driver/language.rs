//! The languages, and how to tell which one a file is in.

use std::fmt;

use crate::source::{Entry, Json, Value, YAML_SUFFIXES, without_suffix};

/// The keywords of JSON Schema that look like concepts, but are no mark of them.
const SCHEMA_KEYWORDS: [&str; 11] = [
    "$anchor",
    "$comment",
    "$defs",
    "$dynamicAnchor",
    "$dynamicRef",
    "$id",
    "$recursiveAnchor",
    "$recursiveRef",
    "$ref",
    "$schema",
    "$vocabulary",
];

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
    /// JSON Schema, in `*.schema.json`, or OpenAPI. It needs the feature `json-schema`.
    JsonSchema,
}

impl Language {
    const ALL: [Self; 4] = [
        Self::Concepts,
        Self::JsonType,
        Self::Rules,
        Self::JsonSchema,
    ];

    /// How the names of its files end.
    pub fn suffix(self) -> &'static str {
        match self {
            Self::Concepts => ".concepts.json",
            Self::JsonType => ".type.json",
            Self::Rules => ".rules.json",
            Self::JsonSchema => ".schema.json",
        }
    }

    pub(crate) fn from_suffix(name: &str) -> Option<Self> {
        let mut name = name.to_ascii_lowercase();
        if let Some(stem) = without_suffix(&name, &YAML_SUFFIXES) {
            name = format!("{stem}.json");
        }
        Self::ALL
            .into_iter()
            .find(|language| name.ends_with(language.suffix()))
    }

    /// The one of the three short languages that `json` looks like. Returns `None` if it looks like
    /// none or like two.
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
            Self::JsonSchema => "json-schema",
        })
    }
}

/// Whether the root of `json` has a `$schema` that names a draft of JSON Schema.
pub(super) fn names_a_draft(json: &Json) -> bool {
    let url = json
        .member("$schema")
        .and_then(Json::as_str)
        .unwrap_or_default();
    let (_, address) = url.split_once("://").unwrap_or_default();
    address.starts_with("json-schema.org/")
}

/// Whether the root of `json` has a key that is seldom seen outside JSON Schema and OpenAPI.
pub(super) fn suggests_json_schema(json: &Json) -> bool {
    json.member("$defs").is_some() || is_openapi(json)
}

/// Whether `json` has the version of an OpenAPI file. In YAML, `3.1` without quotes is a number.
fn is_openapi(json: &Json) -> bool {
    match json.member("openapi").map(|version| &version.value) {
        Some(Value::String(version)) => version.starts_with(|first: char| first.is_ascii_digit()),
        Some(Value::Number(_)) => true,
        _ => false,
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
            .filter(|entry| !SCHEMA_KEYWORDS.contains(&entry.key.as_str()))
            .any(|entry| is_concepts_key(&entry.key) || has_concepts_syntax(&entry.value)),
        _ => is_variable_or_reference(json),
    }
}

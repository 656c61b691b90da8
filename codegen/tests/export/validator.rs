//! As much of JSON Schema as exports use. It panics on any other keyword.

use json_shadow_codegen::pattern::{Dialect, Pattern};
use serde_json::{Map, Value};

pub fn accepts(root: &Value, schema: &Value, value: &Value) -> bool {
    match schema {
        Value::Bool(verdict) => *verdict,
        schema => schema.as_object().unwrap().keys().all(|keyword| holds(root, schema, keyword, value)),
    }
}

fn holds(root: &Value, schema: &Value, keyword: &str, value: &Value) -> bool {
    let accepts = |schema: &Value, value: &Value| accepts(root, schema, value);
    let argument = &schema[keyword];
    let list = || argument.as_array().map_or(std::slice::from_ref(argument), Vec::as_slice).iter();
    let items = || value.as_array().into_iter().flatten();
    let members = || value.as_object().into_iter().flatten();
    let entries = |keyword| schema.get(keyword).and_then(Value::as_object).into_iter().flat_map(Map::iter);
    let measure = match keyword.get(3..) {
        Some("imum") => value.as_f64(),
        Some("Length") => value.as_str().map(|text| text.chars().count() as f64),
        Some("Items") => value.as_array().map(|items| items.len() as f64),
        Some("Properties") => value.as_object().map(|members| members.len() as f64),
        _ => None,
    };
    match keyword {
        "$schema" | "$defs" | "title" | "description" | "default" | "then" | "else" => true,
        "$ref" => accepts(root.pointer(&decode(&argument.as_str().unwrap()[1..])).unwrap(), value),
        "type" => list().any(|name| name == kind(value) || name == "integer" && value.is_i64()),
        "const" | "enum" => list().any(|constant| constant == value),
        "not" => !accepts(argument, value),
        "anyOf" => list().any(|schema| accepts(schema, value)),
        "allOf" => list().all(|schema| accepts(schema, value)),
        "if" => accepts(&schema[if accepts(argument, value) { "then" } else { "else" }], value),
        "minimum" | "minLength" | "minItems" | "minProperties" => measure.is_none() || measure >= argument.as_f64(),
        "maximum" | "maxLength" | "maxItems" | "maxProperties" => measure <= argument.as_f64(),
        "pattern" => value.as_str().is_none_or(|text| matches(argument.as_str().unwrap(), text)),
        "items" => items().all(|item| accepts(argument, item)),
        "prefixItems" => list().zip(items()).all(|(schema, item)| accepts(schema, item)),
        "required" => !value.is_object() || list().all(|key| value.get(key.as_str().unwrap()).is_some()),
        "propertyNames" => members().all(|(key, _)| accepts(argument, &key.as_str().into())),
        "properties" => members().all(|(key, value)| argument.get(key).is_none_or(|schema| accepts(schema, value))),
        "patternProperties" => entries("patternProperties")
            .all(|(pattern, schema)| members().all(|(key, value)| !matches(pattern, key) || accepts(schema, value))),
        "additionalProperties" => members().all(|(key, value)| {
            entries("properties").any(|(name, _)| name == key)
                || entries("patternProperties").any(|(pattern, _)| matches(pattern, key))
                || accepts(argument, value)
        }),
        other => panic!("unknown keyword {other}"),
    }
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    }
}

fn matches(pattern: &str, text: &str) -> bool {
    Pattern::backtracking(pattern, Dialect::JavaScript).unwrap().is_match(text).unwrap()
}

/// Undoes percent-encoding.
fn decode(fragment: &str) -> String {
    let mut pieces = fragment.split('%');
    let mut bytes = Vec::from(pieces.next().unwrap());
    for (code, rest) in pieces.map(|piece| piece.split_at(2)) {
        bytes.push(u8::from_str_radix(code, 16).unwrap());
        bytes.extend(rest.bytes());
    }
    String::from_utf8(bytes).unwrap()
}

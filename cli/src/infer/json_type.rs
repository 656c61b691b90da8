//! Writes a shape in Json-Type, as one type: a library of several would need its root named at each
//! use.

use json_shadow_codegen::output::JsonTree;

use super::names::is_identifier;
use super::shape::{Array, Field, Record, Shape, Tagged};

/// The name of the only entry in the library for a recursive root.
const NODE: &str = "node";

pub fn write(root: &Shape) -> JsonTree {
    match root {
        Shape::Recursive(body) => JsonTree::Array(vec![member(NODE, value(body))]),
        _ => value(root),
    }
}

fn value(shape: &Shape) -> JsonTree {
    match shape {
        Shape::Any => "type".into(),
        Shape::Null => "null".into(),
        Shape::Boolean => "boolean".into(),
        Shape::String => "string".into(),
        Shape::Integer => "integer".into(),
        Shape::Unsigned | Shape::Number => "number".into(),
        Shape::Array(items) => array(items),
        Shape::AnyObject => "object".into(),
        Shape::Map(map) => JsonTree::object([("type", "dict".into()), ("rest", value(&map.value))]),
        Shape::Record(record) => dict(record, |field| value(&field.shape)),
        Shape::Tagged(_) | Shape::Union(_) => list(shape.alternatives()),
        Shape::Recursive(body) => value(body),
        Shape::Itself => JsonTree::object([("ref", NODE.into())]),
    }
}

fn list(shapes: &[Shape]) -> JsonTree {
    let mut alternatives = Vec::new();
    for shape in shapes {
        match shape {
            Shape::Tagged(tagged) => alternatives.extend(variants(tagged)),
            _ => alternatives.push(value(shape)),
        }
    }
    compound("list", JsonTree::Array(alternatives))
}

fn variants(tagged: &Tagged) -> impl Iterator<Item = JsonTree> {
    tagged.variants.iter().map(|variant| {
        dict(&variant.record, |field| {
            if field.key == tagged.key {
                JsonTree::object([("plain", variant.tag.as_str().into())])
            } else {
                value(&field.shape)
            }
        })
    })
}

fn array(array: &Array) -> JsonTree {
    if let Some(positions) = &array.positions {
        let items = positions.iter().map(value);
        compound("array", JsonTree::Array(items.collect()))
    } else if array.item == Shape::Any {
        "array".into()
    } else {
        compound("array", value(&array.item))
    }
}

fn dict(record: &Record, type_of: impl Fn(&Field) -> JsonTree) -> JsonTree {
    let mut members = Vec::new();
    for field in &record.fields {
        members.push(member(&field.key, type_of(field)));
    }
    let mut dict = vec![("type", "dict".into()), ("args", JsonTree::Array(members))];
    if let Some(expression) = key_expression(&record.fields) {
        dict.push(("expr", expression.into()));
    }
    if let Some(rest) = &record.rest {
        dict.push(("rest", value(rest)));
    }
    JsonTree::object(dict)
}

fn member(name: &str, member_type: JsonTree) -> JsonTree {
    JsonTree::object([("name", name.into()), ("type", member_type)])
}

fn compound(kind: &str, args: JsonTree) -> JsonTree {
    JsonTree::object([("type", kind.into()), ("args", args)])
}

/// An expression that lists the required keys or excludes the optional ones, whichever is shorter.
///
/// Returns `None` if no key is required.
fn key_expression(fields: &[Field]) -> Option<String> {
    let (optional, required): (Vec<_>, Vec<_>) = fields.iter().partition(|field| field.is_optional);
    if required.is_empty() {
        return None;
    }
    if optional.is_empty() {
        return Some("1".to_owned());
    }
    // The empty key cannot be spelt, but it is in only one of the two.
    let listing = spell_keys(&required).map(|keys| keys.join(" | "));
    let excluding = spell_keys(&optional).map(|keys| format!("~{}", keys.join(" ~")));
    listing.into_iter().chain(excluding).min_by_key(String::len)
}

/// The keys as an expression spells them. Returns `None` if one is empty.
fn spell_keys(fields: &[&Field]) -> Option<Vec<String>> {
    let mut keys = Vec::new();
    for Field { key, .. } in fields {
        if key.is_empty() {
            return None;
        } else if is_identifier(key) {
            keys.push(key.clone());
        } else {
            keys.push(format!("`{}`", key.replace('`', "``")));
        }
    }
    Some(keys)
}

//! Writes a summary in Json-Type, as one type: a library of several would need its root named at each use.

use json_shadow_codegen::output::JsonTree;

use super::keys::{ClassifiedKeys, Field};
use super::names::is_identifier;
use super::summary::{Arrays, Kind, Objects, Summary};

pub fn write(summary: Summary) -> JsonTree {
    value(summary, "")
}

/// The type of the values under `parent_key`: a list with an alternative for each kind, unless there is just one.
fn value(mut summary: Summary, parent_key: &str) -> JsonTree {
    if summary.too_deep {
        return "type".into();
    }
    let mut alternatives = Vec::new();
    for kind in summary.kinds() {
        alternatives.push(match kind {
            Kind::Array => array(summary.take_arrays()),
            Kind::Object => object(summary.take_objects(), parent_key),
            _ => kind.name().into(),
        });
    }
    if alternatives.len() == 1 {
        return alternatives.remove(0);
    }
    compound("list", JsonTree::Array(alternatives))
}

fn array(arrays: Arrays) -> JsonTree {
    if let Some(positions) = arrays.tuple() {
        let items = positions.iter().map(|&scalars| value(scalars.into(), ""));
        compound("array", JsonTree::Array(items.collect()))
    } else if arrays.items.is_empty() {
        "array".into()
    } else {
        compound("array", value(arrays.items, ""))
    }
}

fn object(objects: Objects, parent_key: &str) -> JsonTree {
    // A dict has neither repeated keys nor keys of the document's choosing.
    let Some(ClassifiedKeys { fields, data: None }) = ClassifiedKeys::new(objects, parent_key)
    else {
        return "object".into();
    };
    let expression = key_expression(&fields);
    let members = JsonTree::Array(fields.into_iter().map(member).collect());
    let mut dict = vec![("type", "dict".into()), ("args", members)];
    if let Some(expression) = expression {
        dict.push(("expr", expression.into()));
    }
    JsonTree::object(dict)
}

fn member(field: Field) -> JsonTree {
    let member_type = value(field.value, &field.key);
    JsonTree::object([("name", field.key.into()), ("type", member_type)])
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

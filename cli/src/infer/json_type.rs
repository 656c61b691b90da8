//! Writes a summary in Json-Type, as one type: a library of several would need its root named at each use.

use json_shadow_codegen::output::JsonTree;

use super::keys::{Field, Keys};
use super::names::is_identifier;
use super::summary::{Arrays, Kind, Objects, Summary};

pub fn write(summary: Summary) -> JsonTree {
    value(summary, "")
}

fn value(mut summary: Summary, head: &str) -> JsonTree {
    if summary.too_deep {
        return "type".into();
    }
    let kinds = summary.kinds();
    let alternative = |kind| match kind {
        Kind::Array => summary.arrays.take().map(|arrays| array(*arrays)),
        Kind::Object => summary.objects.take().map(|objects| object(*objects, head)),
        _ => Some(kind.name().into()),
    };
    match <[JsonTree; 1]>::try_from(kinds.filter_map(alternative).collect::<Vec<_>>()) {
        Ok([only]) => only,
        Err(alternatives) => compound("list", JsonTree::Array(alternatives)),
    }
}

fn array(arrays: Arrays) -> JsonTree {
    match arrays.tuple() {
        Some(positions) => compound(
            "array",
            JsonTree::Array(
                positions
                    .iter()
                    .map(|&scalars| value(scalars.into(), ""))
                    .collect(),
            ),
        ),
        None if arrays.items.is_empty() => "array".into(),
        None => compound("array", value(arrays.items, "")),
    }
}

fn object(objects: Objects, head: &str) -> JsonTree {
    // A dict has neither repeated keys nor keys of the document's choosing.
    let Some(Keys { fields, data: None }) = Keys::of(objects, head) else {
        return "object".into();
    };
    let expression = expression(&fields).map(|expression| ("expr", expression.into()));
    let member = |Field {
                      key,
                      value: summary,
                      ..
                  }| {
        let member_type = value(summary, &key);
        JsonTree::object([("name", key.into()), ("type", member_type)])
    };
    let members = JsonTree::Array(fields.into_iter().map(member).collect());
    JsonTree::object(
        [("type", "dict".into()), ("args", members)]
            .into_iter()
            .chain(expression),
    )
}

fn compound(kind: &str, args: JsonTree) -> JsonTree {
    JsonTree::object([("type", kind.into()), ("args", args)])
}

/// The required keys, or all but the optional ones, whichever is shorter.
fn expression(fields: &[Field]) -> Option<String> {
    let (optional, required): (Vec<_>, Vec<_>) = fields.iter().partition(|field| field.is_optional);
    // The empty key cannot be spelt, but it is on one side only.
    let spell = |fields: &[&Field], prefix: &str, separator| {
        let keys = fields.iter().map(|Field { key, .. }| match key.as_str() {
            "" => None,
            _ if is_identifier(key) => Some(format!("{prefix}{key}")),
            _ => Some(format!("{prefix}`{}`", key.replace('`', "``"))),
        });
        Some(keys.collect::<Option<Vec<_>>>()?.join(separator))
    };
    match (required.len(), optional.len()) {
        (0, _) => None,
        (_, 0) => Some("1".to_owned()),
        _ => [spell(&required, "", " | "), spell(&optional, "~", " ")]
            .into_iter()
            .flatten()
            .min_by_key(String::len),
    }
}

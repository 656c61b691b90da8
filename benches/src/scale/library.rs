//! Json-Type libraries of any size.
//!
//! The dicts are called `Type0`, `Type1` and so on. They form a binary tree, so that `Type0`
//! reaches them all: the children of dict `n` are the dicts `2n + 1` and `2n + 2`. No two dicts
//! have the same keys.

use serde_json::{Value, json};

/// The keys that [`wide`] draws on. Their number is prime, so that every stride gives distinct
/// ones.
const WORDS: [&str; 23] = [
    "name",
    "title",
    "description",
    "url",
    "email",
    "status",
    "kind",
    "created_at",
    "updated_at",
    "count",
    "size",
    "price",
    "position",
    "enabled",
    "visible",
    "tags",
    "labels",
    "owner",
    "locale",
    "version",
    "checksum",
    "expires_in",
    "display_name",
];

/// A library of `count` dicts, each with four scalars and an array for each of its children.
pub fn narrow(count: usize) -> Value {
    (0..count).map(|index| narrow_dict(index, count)).collect()
}

/// A library of `count` dicts with ten members each, of which three are optional.
pub fn wide(count: usize) -> Value {
    (0..count).map(|index| wide_dict(index, count)).collect()
}

fn narrow_dict(index: usize, count: usize) -> Value {
    let mut members = vec![
        member(&format!("id_{index}"), json!("number")),
        member("title", json!("string")),
        member("note", nullable("string")),
        member("active", json!("boolean")),
    ];
    for (key, child) in ["left", "right"].into_iter().zip(2 * index + 1..count) {
        members.push(member(key, array(reference(child))));
    }
    dict(index, &members, "~note")
}

fn wide_dict(index: usize, count: usize) -> Value {
    // A scalar takes the place of a child that the tree does not have.
    let child_or = |child: usize, scalar: &str| {
        if child < count {
            reference(child)
        } else {
            json!(scalar)
        }
    };
    let types = [
        json!("string"),
        json!("string"),
        json!("number"),
        json!("boolean"),
        nullable("string"),
        array(json!("string")),
        nullable("number"),
        child_or(2 * index + 1, "string"),
        array(child_or(2 * index + 2, "number")),
    ];

    let stride = 1 + index / WORDS.len() % (WORDS.len() - 1);
    let key = |position: usize| WORDS[(index + position * stride) % WORDS.len()];
    let mut members = vec![member(&format!("id_{index}"), json!("number"))];
    for (position, member_type) in types.into_iter().enumerate() {
        members.push(member(key(position), member_type));
    }

    // The optional members move along from one dict to the next.
    let optional = [0, 3, 6].map(|position| key(position + index % 3));
    dict(index, &members, &format!("~({})", optional.join(" | ")))
}

fn dict(index: usize, members: &[Value], required: &str) -> Value {
    let dict = json!({"type": "dict", "args": members, "expr": required});
    json!({"name": format!("Type{index}"), "type": dict})
}

fn member(key: &str, member_type: Value) -> Value {
    json!({"name": key, "type": member_type})
}

fn nullable(scalar: &str) -> Value {
    json!({"type": "list", "args": ["null", scalar]})
}

fn array(item: Value) -> Value {
    json!({"type": "array", "args": item})
}

fn reference(index: usize) -> Value {
    json!({"ref": format!("Type{index}")})
}

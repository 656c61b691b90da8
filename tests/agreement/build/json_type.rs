//! Random libraries in Json-Type.

use std::ops::Range;

use fastrand::Rng;

use crate::text::{CONSTANTS, array, keys, member, object, one_in, pick, string};

/// The names of a library's entries. The first is the root.
pub const ENTRIES: [&str; 2] = ["top", "part"];

const BASIC: &[&str] = &[
    "type", "null", "boolean", "number", "integer", "string", "string", "object", "array",
];

/// Key expressions, in which `X` and `Y` stand for keys.
const EXPRESSIONS: &[&str] = &[
    "1",
    "1",
    "`X`",
    "~`X`",
    "`X` | `Y`",
    "`X` || `Y`",
    "~`X` || ~`Y`",
];

pub fn definition(rng: &mut Rng) -> String {
    array(ENTRIES.map(|name| named(name, &compound(rng, 2))))
}

fn any(rng: &mut Rng, depth: usize) -> String {
    let choices = if depth == 0 { 6 } else { 12 };
    match rng.usize(..choices) {
        0 | 1 => plain(rng),
        2 => recursion(rng),
        3..6 => string(pick(rng, BASIC)),
        _ => compound(rng, depth - 1),
    }
}

/// A reference inside an array or a list, so that the recursion can end.
fn recursion(rng: &mut Rng) -> String {
    let reference = object([member("ref", &string(pick(rng, &ENTRIES)))]);
    if rng.bool() {
        typed("array", &reference)
    } else {
        typed("list", &array([reference, plain(rng)]))
    }
}

fn compound(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..10) {
        0 => typed("array", &any(rng, depth)),
        1 => typed("array", &several(rng, 0..4, |rng| any(rng, depth))),
        2 | 3 => typed("list", &several(rng, 2..5, |rng| any(rng, depth))),
        4 | 5 => typed("list", &several(rng, 2..4, |rng| variant(rng, depth))),
        6 => object([
            member("type", &string("dict")),
            member("rest", &any(rng, depth)),
        ]),
        _ => record(rng, depth, None),
    }
}

/// An array of a random number of types.
fn several(rng: &mut Rng, count: Range<usize>, make: impl Fn(&mut Rng) -> String) -> String {
    let count = rng.usize(count);
    array((0..count).map(|_| make(rng)))
}

/// A record in a list. Most have a constant that may tell them apart.
fn variant(rng: &mut Rng, depth: usize) -> String {
    let has_tag = !one_in(rng, 4);
    let tag = has_tag.then(|| plain(rng));
    record(rng, depth.saturating_sub(1), tag)
}

/// An `object`, whose keys are ordered and may repeat, or a `dict`.
fn record(rng: &mut Rng, depth: usize, tag: Option<String>) -> String {
    let mut members = Vec::new();
    for key in keys(rng, 1..=3) {
        members.push((key, any(rng, depth)));
    }
    if let Some(tag) = tag {
        members.insert(rng.usize(..=members.len()), ("kind", tag));
    }
    let is_ordered = one_in(rng, 3);
    if is_ordered && one_in(rng, 3) {
        let (repeated_key, _) = members[0];
        members.push((repeated_key, any(rng, 0)));
    }
    let args = array(members.iter().map(|(key, ty)| named(key, ty)));
    if is_ordered {
        return typed("object", &args);
    }

    let mut dict = vec![member("type", &string("dict")), member("args", &args)];
    let mut keys: Vec<&str> = members.iter().map(|&(key, _)| key).collect();
    keys.retain(|key| !key.is_empty());
    if !keys.is_empty() && !one_in(rng, 4) {
        dict.push(member("expr", &string(&expression(rng, &keys))));
    }
    if one_in(rng, 4) {
        dict.push(member("rest", &any(rng, depth)));
    }
    object(dict)
}

fn expression(rng: &mut Rng, keys: &[&str]) -> String {
    let x = pick(rng, keys);
    let y = pick(rng, keys);
    pick(rng, EXPRESSIONS).replace('X', x).replace('Y', y)
}

fn plain(rng: &mut Rng) -> String {
    object([member("plain", pick(rng, CONSTANTS))])
}

fn typed(kind: &str, args: &str) -> String {
    object([member("type", &string(kind)), member("args", args)])
}

fn named(name: &str, ty: &str) -> String {
    object([member("name", &string(name)), member("type", ty)])
}

//! Random libraries in Json-Type.

use fastrand::Rng;

use crate::text::{CONSTANTS, array, keys, member, object, one_in, pick, string};

/// The first is the root.
pub const ENTRIES: [&str; 2] = ["top", "part"];

const BASIC: &[&str] = &[
    "type", "null", "boolean", "number", "number", "string", "string", "object", "array",
];

pub fn definition(rng: &mut Rng) -> String {
    array(ENTRIES.map(|name| named(name, &compound(rng, 2))))
}

fn any(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..if depth == 0 { 6 } else { 12 }) {
        0 | 1 => plain(rng),
        2 => {
            let reference = object([member("ref", &string(pick(rng, &ENTRIES)))]);
            // Either way, a recursion can end.
            if rng.bool() {
                typed("array", &reference)
            } else {
                typed("list", &array([reference, plain(rng)]))
            }
        }
        3..6 => string(pick(rng, BASIC)),
        _ => compound(rng, depth - 1),
    }
}

fn compound(rng: &mut Rng, depth: usize) -> String {
    match rng.usize(..9) {
        0 => typed("array", &any(rng, depth)),
        1 => typed(
            "array",
            &array((0..rng.usize(..4)).map(|_| any(rng, depth))),
        ),
        2 | 3 => typed(
            "list",
            &array((0..rng.usize(2..5)).map(|_| any(rng, depth))),
        ),
        4 | 5 => {
            // Objects that a constant may tell apart.
            let alternative = |rng: &mut Rng| {
                let tag = (!one_in(rng, 4)).then(|| plain(rng));
                record(rng, depth.saturating_sub(1), tag)
            };
            typed(
                "list",
                &array((0..rng.usize(2..4)).map(|_| alternative(rng))),
            )
        }
        _ => record(rng, depth, None),
    }
}

fn record(rng: &mut Rng, depth: usize, tag: Option<String>) -> String {
    let mut members: Vec<_> = keys(rng, 1..=3)
        .into_iter()
        .map(|key| (key, any(rng, depth)))
        .collect();
    if let Some(tag) = tag {
        members.insert(rng.usize(..=members.len()), ("kind", tag));
    }
    let is_ordered = one_in(rng, 3);
    if is_ordered && one_in(rng, 3) {
        members.push((members[0].0, any(rng, 0)));
    }
    let args = array(members.iter().map(|(key, ty)| named(key, ty)));
    if is_ordered {
        return typed("object", &args);
    }
    let keys: Vec<_> = members
        .iter()
        .map(|&(key, _)| key)
        .filter(|key| !key.is_empty())
        .collect();
    let expr = (!keys.is_empty() && !one_in(rng, 4))
        .then(|| member("expr", &string(&expression(rng, &keys))));
    object(
        [member("type", &string("dict")), member("args", &args)]
            .into_iter()
            .chain(expr),
    )
}

fn expression(rng: &mut Rng, keys: &[&str]) -> String {
    let (x, y) = (pick(rng, keys), pick(rng, keys));
    pick(
        rng,
        &[
            "1",
            "1",
            "`X`",
            "~`X`",
            "`X` | `Y`",
            "`X` || `Y`",
            "~`X` || ~`Y`",
        ],
    )
    .replace('X', x)
    .replace('Y', y)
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

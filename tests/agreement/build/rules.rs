//! Random files of type rules: a family of object types, and a scope.

use fastrand::Rng;

use crate::text::{array, keys, member, object, one_in, pick, string};

/// A scalar type with constraints.
#[derive(Clone, Copy)]
struct Simple {
    name: &'static str,
    /// The members of its rule, without the braces.
    rule: &'static str,
    valid_value: &'static str,
}

const SIMPLE: &[Simple] = &[
    Simple {
        name: "text",
        rule: r#""type": "string""#,
        valid_value: r#""a\tb""#,
    },
    Simple {
        name: "word",
        rule: r#""type": "string", "pattern": "\\A[a-z]+\\z""#,
        valid_value: r#""abc""#,
    },
    Simple {
        name: "colour",
        rule: r#""type": "string", "enum": ["red", "green", "é\n"]"#,
        valid_value: r#""red""#,
    },
    Simple {
        name: "percent",
        rule: r#""type": "integer", "min": 0, "max": 100"#,
        valid_value: "7",
    },
    Simple {
        name: "size",
        rule: r#""type": "integer", "min": 0"#,
        valid_value: "18446744073709551615",
    },
    Simple {
        name: "step",
        rule: r#""type": "integer", "enum": [-2, 1, 100]"#,
        valid_value: "-2",
    },
    Simple {
        name: "ratio",
        rule: r#""type": "float", "min": -1.5, "max": 1.5"#,
        valid_value: "1",
    },
];

const FOUNDATIONS: &[&str] = &[
    "string", "integer", "float", "boolean", "null", "any", "object", "array",
];
const OBJECTS: [&str; 4] = ["base", "first", "second", "third"];
const BOUNDS: &[&str] = &[
    "",
    "",
    r#", "min_items": 1"#,
    r#", "max_items": 2"#,
    r#", "min_items": 2, "max_items": 2"#,
    r#", "max_items": 1"#,
];

pub fn definition(rng: &mut Rng) -> String {
    let declared = rng.choose_multiple(SIMPLE.iter().copied(), 2);
    let mut types = Vec::new();
    for simple in &declared {
        types.push(member(simple.name, &format!("{{{}}}", simple.rule)));
    }

    // Each object type has keys of its own, so that none clashes with an inherited one.
    let mut unused_keys = keys(rng, 8..=8);
    for (index, name) in OBJECTS.into_iter().enumerate() {
        let own_keys = unused_keys.split_off(unused_keys.len() - rng.usize(1..=2));
        let rule = object_type(rng, &OBJECTS[..index], &own_keys, &declared);
        types.push(member(name, &rule));
    }

    types.push(member("validate", &scope(rng, declared[0])));
    object(types)
}

/// An object type that extends one of the `earlier` ones. The first of all declares `kind`, which
/// others may fix.
fn object_type(rng: &mut Rng, earlier: &[&str], keys: &[&str], declared: &[Simple]) -> String {
    let mut properties = Vec::new();
    for key in keys {
        properties.push(member(key, &property(rng, declared)));
    }

    let parent = if earlier.is_empty() {
        "object"
    } else {
        pick(rng, earlier)
    };
    let mut rule = vec![member("type", &string(parent))];
    if parent == "object" {
        let position = rng.usize(..=properties.len());
        properties.insert(position, member("kind", &string("string")));
    } else if parent == "base" && !one_in(rng, 3) {
        let kind = pick(rng, &["red", "green", "abc"]);
        rule.push(member("kind", &string(kind)));
    }
    match rng.usize(..10) {
        0 | 1 => rule.push(member("additional_properties", "true")),
        2 => rule.push(member("additional_properties", &part(rng, declared))),
        _ => {}
    }
    if parent == "object" && one_in(rng, 3) {
        rule.push(member("abstract", "true"));
    }
    rule.push(member("properties", &object(properties)));
    object(rule)
}

fn property(rng: &mut Rng, declared: &[Simple]) -> String {
    let named = pick(rng, declared);
    let inline = pick(rng, SIMPLE);
    let optional = rng.bool();
    let object = pick(rng, &OBJECTS);
    let constraints = match rng.usize(..11) {
        0 => format!(
            r#""type": "{}", "default": {}"#,
            named.name, named.valid_value
        ),
        1 => format!(r#"{}, "default": {}"#, inline.rule, inline.valid_value),
        2 => inline.rule.into(),
        3 => format!(
            r#""type": "array", "items": "{}"{}"#,
            named.name,
            pick(rng, BOUNDS)
        ),
        4 => format!(r#""type": "array", "items": {{"ref": "{object}"}}, "default": []"#),
        5 => return format!(r#"{{"ref": "{object}", "optional": true}}"#),
        6 | 7 => {
            let members = (0..rng.usize(1..=3)).map(|_| part(rng, declared));
            member("type", &array(members))
        }
        8 => format!(
            r#""type": "object", "additional_properties": {}"#,
            part(rng, declared)
        ),
        _ => format!(r#""type": "{}""#, pick(rng, FOUNDATIONS)),
    };
    format!(r#"{{{constraints}, "optional": {optional}}}"#)
}

/// A member of a union, or the type of the values of a map.
fn part(rng: &mut Rng, declared: &[Simple]) -> String {
    match rng.usize(..4) {
        0 => string(pick(rng, declared).name),
        1 => format!("{{{}}}", pick(rng, SIMPLE).rule),
        2 => object([member("ref", &string(pick(rng, &OBJECTS)))]),
        _ => string(pick(rng, FOUNDATIONS)),
    }
}

/// The `validate` scope: up to two random types, and then `base`.
fn scope(rng: &mut Rng, simple: Simple) -> String {
    let mut names = Vec::new();
    for _ in 0..rng.usize(..3) {
        names.push(pick(rng, &["second", "third", "integer", simple.name]));
    }
    names.push("base");

    let mut items = Vec::new();
    for name in names {
        let optional = rng.bool();
        let bounds = pick(rng, BOUNDS);
        items.push(format!(
            r#"{{"type": "{name}", "optional": {optional}{bounds}}}"#
        ));
    }
    object([
        member("title", &string("random")),
        member("items", &array(items)),
    ])
}

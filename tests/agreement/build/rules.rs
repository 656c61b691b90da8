//! Random files of type rules: a family of object types, and a scope.

use fastrand::Rng;

use crate::text::{array, keys, member, object, one_in, pick, string};

/// The name of a type, its constraints, and a valid value.
const SIMPLE: &[(&str, &str, &str)] = &[
    ("text", r#""type": "string""#, r#""a\tb""#),
    (
        "word",
        r#""type": "string", "pattern": "\\A[a-z]+\\z""#,
        r#""abc""#,
    ),
    (
        "colour",
        r#""type": "string", "enum": ["red", "green", "é\n"]"#,
        r#""red""#,
    ),
    ("percent", r#""type": "integer", "min": 0, "max": 100"#, "7"),
    (
        "size",
        r#""type": "integer", "min": 0"#,
        "18446744073709551615",
    ),
    ("step", r#""type": "integer", "enum": [-2, 1, 100]"#, "-2"),
    ("ratio", r#""type": "float", "min": -1.5, "max": 1.5"#, "1"),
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
    let simple = rng.choose_multiple(SIMPLE.iter().copied(), 2);
    let mut types: Vec<_> = simple
        .iter()
        .map(|(name, rule, _)| member(name, &format!("{{{rule}}}")))
        .collect();
    let mut keys = keys(rng, 8..=8);
    for (index, name) in OBJECTS.into_iter().enumerate() {
        let own = keys.split_off(keys.len() - rng.usize(1..=2));
        let mut properties: Vec<_> = own
            .into_iter()
            .map(|key| member(key, &property(rng, &simple)))
            .collect();
        let base = if index == 0 {
            "object"
        } else {
            pick(rng, &OBJECTS[..index])
        };
        let mut rule = vec![member("type", &string(base))];
        match base {
            "object" => properties.insert(
                rng.usize(..=properties.len()),
                member("kind", &string("string")),
            ),
            "base" if !one_in(rng, 3) => {
                rule.push(member("kind", &string(pick(rng, &["red", "green", "abc"]))))
            }
            _ => {}
        }
        rule.extend(one_in(rng, 5).then(|| member("additional_properties", "true")));
        rule.push(member("properties", &object(properties)));
        types.push(member(name, &object(rule)));
    }
    let others =
        (0..rng.usize(..3)).map(|_| pick(rng, &["second", "third", "integer", simple[0].0]));
    let items = Vec::from_iter(others)
        .into_iter()
        .chain(["base"])
        .map(|name| {
            format!(
                r#"{{"type": "{name}", "optional": {}{}}}"#,
                rng.bool(),
                pick(rng, BOUNDS)
            )
        });
    types.push(member(
        "validate",
        &object([
            member("title", &string("random")),
            member("items", &array(items)),
        ]),
    ));
    object(types)
}

fn property(rng: &mut Rng, simple: &[(&str, &str, &str)]) -> String {
    let (name, _, value) = pick(rng, simple);
    let (_, rule, other_value) = pick(rng, SIMPLE);
    let (optional, object) = (rng.bool(), pick(rng, &OBJECTS));
    let constraints = match rng.usize(..8) {
        0 => format!(r#""type": "{name}", "default": {value}"#),
        1 => format!(r#"{rule}, "default": {other_value}"#),
        2 => rule.into(),
        3 => format!(r#""type": "array", "items": "{name}"{}"#, pick(rng, BOUNDS)),
        4 => format!(r#""type": "array", "items": {{"ref": "{object}"}}, "default": []"#),
        5 => return format!(r#"{{"ref": "{object}", "optional": true}}"#),
        _ => format!(r#""type": "{}""#, pick(rng, FOUNDATIONS)),
    };
    format!(r#"{{{constraints}, "optional": {optional}}}"#)
}

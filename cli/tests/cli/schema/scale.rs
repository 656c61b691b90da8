//! Schemas that would take exponential or quadratic work if they were merged in full. Each test
//! would not end if that were so.

use serde_json::{Map, Value, json};

use crate::support::{Folder, Run};

/// A schema with `length` definitions, each of which `link` makes of a reference to the next.
fn chain(length: usize, link: impl Fn(usize, Value) -> Value, last: Value) -> Value {
    let reference = |index: usize| json!({"$ref": format!("#/$defs/d{index}")});
    let mut definitions = Map::new();
    for index in 0..length {
        definitions.insert(format!("d{index}"), link(index, reference(index + 1)));
    }
    definitions.insert(format!("d{length}"), last);
    json!({"$ref": "#/$defs/d0", "$defs": definitions})
}

fn check(schema: &Value, document: &Value) -> Run {
    let folder = Folder::empty().with("s.schema.json", schema.to_string());
    folder.pipe(document.to_string(), "check -d s.schema.json -")
}

#[test]
fn a_long_chain_of_references_is_followed() {
    let schema = chain(12_000, |_, next| next, json!({"type": "null"}));
    check(&schema, &json!(1)).exits(1);
}

#[test]
fn a_chain_that_is_too_long_to_merge_is_still_enforced() {
    let link = |index, next| json!({"allOf": [next], "properties": {format!("p{index}"): {"type": "null"}}});
    let schema = chain(300, link, json!({"required": ["last"]}));
    check(&schema, &json!({"last": 1, "p299": null})).exits(0);
    check(&schema, &json!({"last": 1, "p299": 1}))
        .exits(1)
        .says(&["/p299"]);
    check(&schema, &json!({})).exits(1).says(&["\"last\""]);
}

#[test]
fn a_product_of_choices_falls_back_on_guards() {
    let variant =
        |key: &str, tag: u8| json!({"properties": {key: {"const": tag}}, "required": [key]});
    let keys: Vec<String> = (0..24).map(|index| format!("k{index}")).collect();
    let choices = keys
        .iter()
        .map(|key| json!({"oneOf": [variant(key, 0), variant(key, 1)]}));
    let schema = json!({"type": "object", "allOf": Vec::from_iter(choices)});

    let mut document = Value::from_iter(keys.iter().map(|key| (key, 1)));
    check(&schema, &document).exits(0);
    document["k23"] = json!(2);
    check(&schema, &document).exits(1).says(&["/k23"]);
}

#[test]
fn merging_recursive_schemas_stops_before_it_has_made_every_subset() {
    let link = |index, next: Value| match index {
        0 => json!({"properties": {"a": {"allOf": [{"$ref": "#"}, next]}, "b": {"$ref": "#"}}}),
        _ => json!({"properties": {"a": next, "b": next}}),
    };
    let schema = chain(30, link, json!({"required": ["z"]}));
    let nested = |depth| (0..depth).fold(json!({}), |inner, _| json!({"a": inner}));
    check(&schema, &nested(29)).exits(0);
    check(&schema, &nested(30)).exits(1).says(&["\"z\""]);
}

#[test]
fn guards_that_match_one_value_again_and_again_remember_their_outcomes() {
    let link = |_, next: Value| json!({"if": next, "then": next, "else": {"not": next}});
    let schema = chain(30, link, json!({"type": "string", "minLength": 2}));
    check(&schema, &json!("abc")).exits(0);

    let itself = json!({"$ref": "#"});
    let nested = (0..100).fold(json!({}), |inner, _| json!({"ab": inner}));
    check(
        &json!({"patternProperties": {"a": itself, "b": itself}}),
        &nested,
    )
    .exits(0);
    let again = json!({"properties": {"ab": itself}});
    check(
        &json!({"properties": {"ab": itself}, "if": again, "then": again}),
        &nested,
    )
    .exits(0);
}

#[test]
fn choices_that_nest_too_deep_are_refused() {
    let schema = chain(
        100,
        |index, next| json!({"oneOf": [{"const": index}, next]}),
        json!(false),
    );
    check(&schema, &json!(1)).exits(2).says(&["limit of 64"]);
}

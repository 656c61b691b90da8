//! The limits on a JSON Schema from a stranger.

use json_shadow::{ErrorKind, Language, Validator};
use serde_json::{Value, json};

/// An object with the keys `k0`, `k1` and so on.
fn numbered(count: usize, value: impl Fn(usize) -> Value) -> Value {
    let members = (0..count).map(|index| (format!("k{index}"), value(index)));
    Value::Object(members.collect())
}

/// A schema with `count` properties, each of which merges `shared` with a keyword of its own.
fn merging(count: usize, shared: Value) -> Value {
    let merged =
        |index| json!({"$ref": "#/$defs/shared", "maxProperties": 100 + index, "minLength": 1});
    json!({"properties": numbered(count, merged), "$defs": {"shared": shared}})
}

fn long_words(count: usize) -> Vec<String> {
    (0..count).map(|index| format!("{index:30000}")).collect()
}

#[track_caller]
fn assert_too_costly(schema: &Value) {
    let builder = Validator::builder(Language::JsonSchema).defaults(true);
    let message = builder.build(schema.to_string()).unwrap_err().to_string();
    assert!(message.contains("steps to load it"), "{message}");
    assert!(message.contains("trusted(true)"), "{message}");
}

#[track_caller]
fn assert_too_much_work(schema: &Value, document: &Value) {
    let validator = Validator::new(schema.to_string(), Language::JsonSchema).unwrap();
    let error = validator
        .validate_reader(document.to_string().as_bytes())
        .unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert!(error.message().contains("more work"), "{error}");
}

#[test]
fn a_schema_may_be_larger_than_other_definitions() {
    let padded = |mib: usize| format!("{{}}{}", " ".repeat(mib << 20));
    assert!(Validator::new(padded(2), Language::JsonSchema).is_ok());
    let error = Validator::new(padded(8), Language::JsonSchema).unwrap_err();
    assert!(error.to_string().contains("limit of 8 MiB"), "{error}");
}

#[test]
fn what_merging_copies_counts_for_each_copy() {
    let described = numbered(10, |_| json!({"description": "d".repeat(30_000)}));
    assert_too_costly(&merging(500, json!({"properties": described})));
    assert_too_costly(&merging(500, json!({"enum": long_words(10)})));
}

#[test]
fn an_enum_counts_for_each_message_that_is_made_of_it() {
    let guards = vec![json!({"contains": {"$ref": "#/$defs/words"}}); 500];
    assert_too_costly(&json!({"allOf": guards, "$defs": {"words": {"enum": long_words(10)}}}));
}

#[test]
fn a_default_counts_for_each_member_that_refers_to_it() {
    let properties = numbered(1000, |_| json!({"$ref": "#/$defs/shared"}));
    let shared = json!({"default": long_words(10)});
    assert_too_costly(&json!({"properties": properties, "$defs": {"shared": shared}}));
}

#[test]
fn a_subschema_counts_for_each_scope_that_it_is_read_in() {
    let mut definitions = numbered(12, |index| {
        let next = format!("urn:k{}", index + 1);
        let anchored = json!({"$id": format!("urn:a{index}"), "$dynamicAnchor": format!("a{index}"), "$ref": next});
        json!({"$id": format!("urn:k{index}"), "items": anchored, "contains": {"$ref": next}})
    });
    definitions["last"] = json!({"$id": "urn:k12", "required": long_words(10)});
    assert_too_costly(&json!({"$ref": "urn:k0", "$defs": definitions}));
}

#[test]
fn the_names_that_a_broken_reference_might_mean_count() {
    let keys = (0..100).map(|index| (format!("{index:4000}"), json!(true)));
    let properties = numbered(1000, |_| json!({"$ref": "#/$defs/missing"}));
    assert_too_costly(&json!({"properties": properties, "$defs": Value::from_iter(keys)}));
}

#[test]
fn running_patterns_on_declared_keys_counts() {
    let keys = (0..250).map(|index| (format!("{index:4000}"), json!(true)));
    let patterns = (0..300).map(|index| (format!("^p{index}"), json!(false)));
    assert_too_costly(&json!({
        "properties": Value::from_iter(keys),
        "patternProperties": Value::from_iter(patterns),
    }));
}

#[test]
fn a_value_counts_for_each_guard_that_reads_it_again() {
    let guards = (0..1000).map(|index| json!({"not": {"const": format!("w{index}")}}));
    let schema = json!({"allOf": Value::from_iter(guards)});
    assert_too_much_work(&schema, &json!("s".repeat(50_000)));
}

#[test]
fn a_value_counts_for_each_alternative_of_a_one_of_that_it_matches() {
    let rival =
        |index| json!({"type": "array", "items": {"type": "string"}, "maxItems": 5 + index});
    let schema = json!({"oneOf": Value::from_iter((0..1000).map(rival))});
    assert_too_much_work(&schema, &json!(["s".repeat(50_000)]));
}

#[test]
fn a_key_counts_for_each_pattern_that_it_is_tested_with() {
    let patterns = (0..1000).map(|index| (format!("^p{index}"), json!(false)));
    let schema = json!({"patternProperties": Value::from_iter(patterns)});
    assert_too_much_work(&schema, &json!({"k".repeat(200_000): 1}));
}

#[test]
fn the_deepest_guards_and_choices_do_not_overflow_a_usual_stack() {
    let wrappers: [fn(Value) -> Value; 3] = [
        |inner| json!({"not": inner}),
        |inner| json!({"oneOf": [{"minItems": 9}, inner]}),
        |inner| json!({"if": inner, "then": {"maxItems": 5}}),
    ];
    let check = move || {
        let document = "[".repeat(256) + &"]".repeat(256);
        for wrap in wrappers {
            let mut schema = json!({"type": "array", "items": {"$ref": "#"}});
            for _ in 0..62 {
                schema = wrap(schema);
            }
            let validator = Validator::new(schema.to_string(), Language::JsonSchema).unwrap();
            let mut errors = validator.errors(&document);
            errors.push(validator.validate_reader(document.as_bytes()).unwrap_err());
            errors.push(validator.shadow(&document).unwrap_err());
            assert!(errors.iter().all(|it| it.kind() == ErrorKind::Limit));
        }
    };
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    thread.spawn(check).unwrap().join().unwrap();
}

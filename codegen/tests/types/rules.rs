//! The types of a rule file: foundations, derivation, properties and expected values.

use serde_json::json;

use crate::support::{Source, rules};

#[test]
fn an_integer_is_written_as_one_and_a_float_is_any_number() {
    rules(json!({"t": "integer"}))
        .compile()
        .accepts(&["0", "-12"])
        .refuses(&["2.0", "2e0", r#""2""#]);
    rules(json!({"t": "float"}))
        .compile()
        .accepts(&["2", "2.5e1"])
        .refuses(&["null"]);
}

#[test]
fn a_type_has_the_constraints_of_all_its_bases() {
    let file = r#"{
        "word": {"type": "string", "pattern": "\\A\\w+\\z"},
        "pet": {"type": "word", "enum": ["cat", "cow", "dog", "sea cow"]},
        "c": {"type": "pet", "pattern": "c", "enum": ["cat", "dog", "sea cow", "crab"]},
        "digit": {"type": "integer", "min": 0, "max": 9},
        "high": {"type": "digit", "min": 4.5, "max": 100},
        "few": {"type": "array", "items": "digit", "max_items": 2},
        "some": {"type": "few", "min_items": 1, "max_items": 5}
    }"#;
    rules(file)
        .root("c")
        .compile()
        .accepts(&[r#""cat""#])
        .refuses(&[r#""cow""#, r#""dog""#, r#""sea cow""#, r#""crab""#]);
    rules(file)
        .root("high")
        .compile()
        .accepts(&["5", "9"])
        .refuses(&["4", "10"]);
    rules(file)
        .root("some")
        .compile()
        .accepts(&["[1]", "[1, 2]"])
        .refuses(&["[]", "[1, 2, 3]", "[10]"]);
}

#[test]
fn an_array_without_items_still_has_its_bounds() {
    rules(json!({"t": {"type": "array", "min_items": 2}}))
        .compile()
        .accepts(&["[1, {}]"])
        .refuses(&["[1]", "{}"]);
}

#[test]
fn a_file_may_redefine_only_the_added_foundations() {
    let file = r#"{
        "before": {"type": "array", "items": "null"},
        "ahead": {"type": "array", "items": {"ref": "null"}},
        "null": {"type": "string", "enum": ["none"]}
    }"#;
    rules(file)
        .root("before")
        .compile()
        .accepts(&["[null]"])
        .refuses(&[r#"["none"]"#]);
    rules(file)
        .root("ahead")
        .compile()
        .accepts(&[r#"["none"]"#])
        .refuses(&["[null]"]);
    rules(json!({"float": "integer"})).assert_error(&["cannot redefine", "'float'"]);
}

#[test]
fn properties_close_an_object_unless_it_says_otherwise() {
    let file = r#"{
        "bare": "object",
        "empty": {"type": "bare", "properties": {}},
        "open": {"type": "object", "additional_properties": true, "properties": {"n": "integer"}},
        "heir": {"type": "open", "properties": {"s": {"type": "string", "optional": true}}},
        "shut": {"type": "heir", "additional_properties": false}
    }"#;
    rules(file)
        .root("bare")
        .compile()
        .accepts(&[r#"{"x": 1, "x": 2}"#]);
    rules(file)
        .root("empty")
        .compile()
        .accepts(&["{}"])
        .refuses(&[r#"{"x": 1}"#]);
    rules(file)
        .root("shut")
        .compile()
        .accepts(&[r#"{"n": 1}"#])
        .refuses(&[r#"{"n": 1, "x": 1}"#]);
    let heir = rules(file).root("heir").compile();
    heir.refuses(&[r#"{"n": 1, "n": 1}"#, r#"{"n": 1, "s": null}"#]);
    assert_eq!(
        heir.shadow(r#"{"x": [2], "n": 1}"#),
        json!({"n": 1, "x": [2]})
    );
}

#[test]
fn descriptions_reach_labels_and_fields() {
    let properties =
        json!({"next": {"ref": "node", "optional": true, "description": "What follows."}});
    let ty = json!({"type": "object", "description": "A link.", "properties": properties});
    let node = rules(json!({"node": ty})).compile();
    assert_eq!(
        node.shape(node.root()).label.description.as_deref(),
        Some("A link.")
    );
    assert_eq!(
        node.fields()[0].description.as_deref(),
        Some("What follows.")
    );
}

const MESSAGE: &str = r#""message": {"type": "object", "properties": {
    "version": {"type": "integer", "optional": true, "max": 5},
    "ratio": {"type": "float", "optional": true},
    "min": {"ref": "later", "optional": true},
    "body": {"type": "any", "optional": true}
}}"#;

/// A file with [`MESSAGE`] and the entries in `derived`, of which `t` is the root.
fn message(derived: &str) -> Source {
    rules(format!(
        r#"{{{MESSAGE}, {derived}, "later": {{"type": "string", "pattern": "^l"}}}}"#
    ))
    .root("t")
}

#[test]
fn an_expected_value_is_required_and_has_no_field() {
    let pinned = message(r#""t": {"type": "message", "version": 2, "min": "low"}"#).compile();
    pinned
        .accepts(&[r#"{"version": 2, "min": "low"}"#])
        .refuses(&[r#"{"min": "low"}"#, r#"{"version": 3, "min": "low"}"#]);
    assert_eq!(pinned.field_names(), ["ratio", "body"]);
}

#[test]
fn an_expected_number_is_written_as_its_type_demands() {
    message(r#""t": {"type": "message", "version": 2, "ratio": 1}"#)
        .compile()
        .accepts(&[r#"{"version": 2, "ratio": 1.0}"#])
        .refuses(&[r#"{"version": 2.0, "ratio": 1}"#]);
}

#[test]
fn an_expected_value_may_be_repeated_but_not_changed() {
    message(r#""a": {"type": "message", "ratio": 1}, "t": {"type": "a", "ratio": 1.0}"#)
        .assert_reports(&[]);
    message(r#""a": {"type": "message", "ratio": 1}, "t": {"type": "a", "ratio": 2}"#)
        .assert_error(&["'ratio'", "disagrees"]);
}

#[test]
fn an_expected_value_is_valid_for_an_inherited_simple_property() {
    message(r#""t": {"type": "message", "version": 6}"#)
        .assert_error(&["@6", "expected value of 'version'"]);
    message(r#""t": {"type": "message", "version": 2.0}"#).assert_error(&["@2.0"]);
    message(r#""t": {"type": "message", "min": "high"}"#).assert_error(&[r#"@"high""#]);
    message(r#""t": {"type": "message", "body": 1}"#).assert_error(&["'body'", "not simple"]);
    message(r#""t": {"type": "message", "own": 1, "properties": {"own": "integer"}}"#)
        .assert_error(&["not an inherited"]);
    message(r#""t": {"type": "message", "verison": 1}"#).assert_error(&["did you mean 'version'?"]);
}

#[test]
fn each_malformed_type_gets_one_error_that_says_why() {
    let cases: &[(&str, &[&str])] = &[
        (r#""intger""#, &["did you mean 'integer'?"]),
        (r#""t""#, &["not defined above", "ref"]),
        (r#"{"ref": "t"}"#, &["only a property or 'items'"]),
        ("[]", &["expected a type"]),
        (r#"{"tpye": "string"}"#, &["did you mean 'type'?"]),
        (r#"{"type": {"type": "string"}}"#, &["the name of a type"]),
        (r#"{"type": "string", "description": 1}"#, &["@1"]),
        (
            r#"{"type": "string", "pattern": "("}"#,
            &["invalid pattern"],
        ),
        (
            r#"{"type": "string", "optional": true}"#,
            &["only a property"],
        ),
        (
            r#"{"type": "boolean", "enum": [true]}"#,
            &["no constraint 'enum'"],
        ),
        (r#"{"type": "integer", "enum": [1, 2.0]}"#, &["@2.0"]),
        (r#"{"type": "float", "min": "0"}"#, &["expected a number"]),
        (r#"{"type": "array", "min_items": -1}"#, &["found -1"]),
        (
            r#"{"type": "array", "max_itmes": 1}"#,
            &["did you mean 'max_items'?"],
        ),
        (
            r#"{"type": "array", "items": {"ref": "t", "min_items": 1}}"#,
            &["takes no constraints"],
        ),
        (
            r#"{"type": "array", "items": {"type": "null", "default": null}}"#,
            &["only a property"],
        ),
        (
            r#"{"type": "object", "properties": []}"#,
            &["as 'properties'"],
        ),
        (
            r#"{"type": "object", "properties": {"p": {"type": "null", "optional": 1}}}"#,
            &["true or false"],
        ),
        (
            r#"{"type": "object", "properties": {"p": {"ref": "t", "optinal": true}}}"#,
            &["did you mean 'optional'?"],
        ),
    ];
    for (ty, words) in cases {
        rules(format!(r#"{{"t": {ty}}}"#)).assert_error(words);
    }
    rules("[]").assert_error(&["an object of named types"]);
    rules("{}").assert_error(&["no types"]);
}

#[test]
fn all_faults_are_reported_at_once_and_none_twice() {
    let file = r#"{
        "size": {"type": "intger", "min": 0},
        "small": {"type": "size", "max": 5},
        "base": {"type": "object", "propreties": {"kind": "string"}},
        "heir": {"type": "base", "kind": "heir"},
        "box": {"type": "object", "properties": {
            "size": {"type": "small", "optional": true, "default": 1},
            "heir": {"type": "heir", "optional": true, "default": {"kind": "heir"}},
            "name": {"type": "string", "optional": true, "default": 0}}},
        "crate": {"type": "box", "properties": {"size": "float"}},
        "validate": {"title": "boxes", "items": [{"type": "bxo"}]}
    }"#;
    rules(file).assert_reports(&[
        &[r#"@"intger""#],
        &[r#"@"propreties""#],
        &["@0}", "default"],
        &[r#"@"bxo""#],
    ]);
}

//! Metatypes, which take the keys that a property's own type does not.

use crate::support::{Source, rules};

/// A type `t` that inherits `metatype`, and has the property `p`.
fn described(metatype: &str, p: &str) -> Source {
    let file = format!(
        r#"{{
        "noted": {{"type": "object", "properties": {{"note": "any", "min": "string"}}}},
        "facts": {{"type": "noted", "properties": {{"unit": {{"type": "string", "enum": ["m", "km"]}}}}}},
        "word": {{"type": "string", "pattern": "[a-z]"}},
        "base": {{"type": "object", "property_meta": "{metatype}"}},
        "t": {{"type": "base", "properties": {{"p": {p}}}}}
    }}"#
    );
    rules(file).root("t")
}

fn annotations(source: &Source) -> Vec<String> {
    source.compile().fields()[0]
        .annotations
        .iter()
        .map(|it| format!("{} = {}", it.name, it.json))
        .collect()
}

#[test]
fn an_object_metatype_describes_a_property_and_leaves_matching_alone() {
    let source = described(
        "facts",
        r#"{"type": "float", "unit": "km", "note": {"a": [1.50]}}"#,
    );
    assert_eq!(
        annotations(&source),
        [r#"unit = "km""#, r#"note = {"a":[1.50]}"#]
    );
    source
        .compile()
        .accepts(&[r#"{"p": 1}"#])
        .refuses(&[r#"{"p": 1, "unit": "km"}"#]);
}

#[test]
fn the_own_type_of_a_property_takes_a_key_before_the_metatype_does() {
    let number = described("facts", r#"{"type": "float", "min": 1}"#);
    assert!(annotations(&number).is_empty());
    number.compile().refuses(&[r#"{"p": 0}"#]);
    assert_eq!(
        annotations(&described("facts", r#"{"ref": "word", "min": "a"}"#)),
        [r#"min = "a""#]
    );
}

#[test]
fn a_key_must_be_one_of_the_metatype_with_a_valid_value() {
    described("facts", r#"{"type": "float", "unit": "kg"}"#).assert_error(&[r#"@"kg""#, "'unit'"]);
    described("facts", r#"{"type": "float", "unti": "m"}"#)
        .assert_error(&["'facts'", "did you mean 'unit'?"]);
    described("fcats", r#"{"type": "float", "unit": "m"}"#)
        .assert_error(&["did you mean 'facts'?"]);
}

#[test]
fn a_metatype_does_not_reach_items_or_inner_properties() {
    let inner = r#"{"type": "float", "unit": "m"}"#;
    described(
        "facts",
        &format!(r#"{{"type": "array", "items": {inner}}}"#),
    )
    .assert_error(&["'unit'"]);
    described(
        "facts",
        &format!(r#"{{"type": "object", "properties": {{"q": {inner}}}}}"#),
    )
    .assert_error(&["'unit'"]);
}

#[test]
fn a_simple_metatype_lends_the_constraints_of_its_foundation_alone() {
    described("word", r#"{"type": "float", "pattern": "\\.\\d\\d\\z"}"#)
        .compile()
        .accepts(&[r#"{"p": 1.50}"#])
        .refuses(&[r#"{"p": 1.5}"#, r#"{"p": "1.50"}"#]);
    described("integer", r#"{"type": "string", "min": 1, "max": 10}"#)
        .compile()
        .accepts(&[r#"{"p": "1e1"}"#, r#"{"p": "2.5"}"#])
        .refuses(&[r#"{"p": "11"}"#, r#"{"p": "02"}"#, r#"{"p": 2}"#]);
}

#[test]
fn only_strings_and_numbers_can_borrow_constraints() {
    for p in [
        r#"{"type": "boolean", "pattern": "t"}"#,
        r#"{"type": "array", "pattern": "t"}"#,
        r#"{"type": "word", "min": 1}"#,
    ] {
        described("string", p).assert_error(&["has no constraint"]);
    }
}

#[test]
fn a_borrowed_pattern_still_holds_for_an_expected_value() {
    let file = r#"{
        "base": {"type": "object", "properties_meta": "string", "properties": {"p": {"type": "float", "pattern": "\\."}}},
        "t": {"type": "base", "p": 1.0}
    }"#;
    rules(file)
        .root("t")
        .compile()
        .accepts(&[r#"{"p": 1.00}"#])
        .refuses(&[r#"{"p": 1}"#, r#"{"p": 1.1}"#]);
}

#[test]
fn the_two_spellings_exclude_each_other() {
    rules(r#"{"t": {"type": "object", "property_meta": "string", "properties_meta": "string"}}"#)
        .assert_error(&["not both"]);
}

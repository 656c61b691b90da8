//! Where a named object type is expected, the types derived from it will do.

use json_shadow_codegen::model::Naming;
use serde_json::json;

use crate::support::{Source, rules};

/// A hierarchy under `shape`, followed by the entries in `more`, which starts with a comma.
fn shapes(more: &str) -> Source {
    rules(format!(
        r#"{{
        "shape": {{"type": "object", "properties": {{"kind": "string"}}}},
        "round": {{"type": "shape", "properties": {{"radius": "float"}}}},
        "tagged": {{"type": "shape", "properties": {{"tag": {{"type": "string", "optional": true, "default": "t"}}}}}},
        "label": {{"type": "tagged", "kind": "label"}},
        "ring": {{"type": "round", "properties": {{"hole": "float"}}}}
        {more}
    }}"#
    ))
}

#[test]
fn candidates_go_from_the_most_derived_to_the_least_and_then_in_file_order() {
    assert_eq!(
        shapes("").root("shape").compile().alternatives(),
        ["label", "ring", "round", "tagged", "shape"]
    );
    assert_eq!(
        shapes("").root("round").compile().alternatives(),
        ["ring", "round"]
    );
}

#[test]
fn the_first_candidate_that_matches_gives_the_defaults() {
    let compiled = shapes("").root("shape").compile();
    let shadow = compiled.shadow(r#"{"kind": "dot"}"#);
    assert_eq!(shadow, json!({"kind": "dot", "tag": "t"}));
}

#[test]
fn a_type_defined_after_the_use_is_a_candidate() {
    let more = r#", "validate": {"title": "", "items": [{"type": "ring"}]},
        "late": {"type": "ring", "properties": {"z": "null"}}"#;
    shapes(more)
        .compile()
        .accepts(&[r#"{"kind": "", "radius": 2, "hole": 1, "z": null}"#]);
}

#[test]
fn all_uses_of_a_base_share_one_family() {
    let more = r#", "t": {"type": "object", "properties": {
        "a": "round", "b": {"ref": "round"}, "c": "ring"}}"#;
    let compiled = shapes(more).root("t").compile();
    let families: Vec<&str> = compiled
        .labels()
        .filter(|label| label.naming == Naming::Family)
        .map(|label| label.name.as_str())
        .collect();
    assert_eq!(families, ["round"]);
}

#[test]
fn an_unnamed_type_that_adds_a_constraint_matches_only_itself() {
    let of = |p: &str| {
        shapes(&format!(
            r#", "t": {{"type": "object", "properties": {{"p": {p}}}}}"#
        ))
        .root("t")
        .compile()
    };
    let round = r#"{"p": {"kind": "k", "radius": 1}}"#;
    of(r#"{"type": "shape", "optional": true, "description": "Any shape."}"#).accepts(&[round]);
    of(r#"{"type": "shape", "kind": "k"}"#)
        .accepts(&[r#"{"p": {"kind": "k"}}"#])
        .refuses(&[round]);
}

#[test]
fn an_unnamed_type_is_no_candidate() {
    let more =
        r#", "t": {"type": "array", "items": {"type": "ring", "properties": {"z": "null"}}}"#;
    shapes(more)
        .root("ring")
        .compile()
        .refuses(&[r#"{"kind": "", "radius": 2, "hole": 1, "z": null}"#]);
}

#[test]
fn an_object_type_without_properties_is_not_deduced() {
    let file = r#"{"base": "object",
        "heir": {"type": "base", "properties": {"n": {"type": "integer", "optional": true, "default": 1}}}}"#;
    assert_eq!(rules(file).root("base").compile().shadow("{}"), json!({}));
}

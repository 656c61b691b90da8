//! Maps, typed other keys, unions and abstract types.

use serde_json::json;

use crate::support::{json_type, rules};

#[test]
fn a_rest_belongs_to_a_dict() {
    json_type(r#"{"type": "object", "args": [], "rest": "type"}"#).assert_error(&[
        r#"@"type"}"#,
        "only a dict can have a 'rest'",
        r#""type": "dict""#,
    ]);
    json_type(r#"{"type": "dict", "rest": "strng"}"#).assert_error(&["did you mean 'string'?"]);
    json_type(r#"{"type": "dict"}"#).assert_error(&["needs the key 'args'"]);
}

#[test]
fn a_map_ends_a_cycle_of_references() {
    let tree =
        r#"[{"name": "tree", "type": {"type": "dict", "args": [], "rest": {"ref": "tree"}}}]"#;
    json_type(tree)
        .compile()
        .accepts(&["{}", r#"{"a": {"b": {}}}"#])
        .refuses(&[r#"{"a": {"b": 1}}"#]);
}

#[test]
fn a_union_needs_types_and_takes_no_constraints() {
    let union = |rule: &str| rules(format!(r#"{{"t": {rule}}}"#));
    union(r#"{"type": []}"#).assert_error(&["at least one type"]);
    union(r#"{"type": ["strng"]}"#).assert_error(&[r#"@"strng""#, "did you mean 'string'?"]);
    union(r#"{"type": ["integer"], "min": 1}"#)
        .assert_error(&[r#"@"min""#, "takes no constraints"]);
    union(r#"{"type": ["integer"], "optional": true}"#).assert_error(&["only a property"]);
    union(r#"["integer", "string"]"#).assert_error(&[r#"{"type": [A, B]}"#]);
    rules(r#"{"u": {"type": ["null", "string"]}, "t": {"type": "u", "pattern": "a"}}"#)
        .assert_error(&["takes no constraints"]);
}

#[test]
fn a_union_cannot_be_its_own_member() {
    rules(
        r#"{"a": {"type": ["string", {"ref": "b"}]}, "b": {"type": [{"type": [{"ref": "a"}]}]}}"#,
    )
    .assert_error(&[r#"@"a""#, "refers to itself through 'b'"]);
}

#[test]
fn unions_nest_only_so_deep() {
    let link = |to: usize| format!(r#""t{to}": {{"type": ["null", {{"ref": "t{}"}}]}}"#, to + 1);
    let links: Vec<_> = (0..300).map(link).collect();
    rules(format!(r#"{{{}, "t300": "string"}}"#, links.join(",")))
        .assert_error(&["nest deeper than the limit of 256"]);
}

#[test]
fn defaults_are_filled_in_and_checked_through_maps_and_unions() {
    let definition = |default: &str| {
        rules(format!(
            r#"{{
                "job": {{"type": "object", "properties": {{"tries": {{"type": "integer", "optional": true, "default": 3}}}}}},
                "all": {{"type": "object", "properties": {{"jobs": {{
                    "type": "object", "additional_properties": {{"type": ["integer", "job"]}},
                    "optional": true, "default": {default}
                }}}}}}
            }}"#
        ))
        .root("all")
    };
    let compiled = definition(r#"{"a": {}, "b": 1}"#).compile();
    assert_eq!(
        compiled.shadow("{}"),
        json!({"jobs": {"a": {"tries": 3}, "b": 1}})
    );
    definition(r#"{"a": "x"}"#).assert_error(&["the default of 'jobs' is invalid at /a"]);
    definition(r#"{"a": 9223372036854775808}"#).assert_error(&["i64 cannot hold"]);
}

#[test]
fn the_type_of_other_keys_can_only_be_narrowed() {
    let derived = |additional: &str| {
        rules(format!(
            r#"{{
                "base": {{"type": "object", "additional_properties": {{"type": "integer", "min": 1}}}},
                "derived": {{"type": "base", "additional_properties": {additional}}}
            }}"#
        ))
        .root("derived")
    };
    derived(r#"{"type": "integer", "max": 5}"#)
        .compile()
        .accepts(&[r#"{"a": 5}"#])
        .refuses(&[r#"{"a": 0}"#, r#"{"a": 6}"#]);
    derived("false")
        .compile()
        .accepts(&["{}"])
        .refuses(&[r#"{"a": 1}"#]);
    derived(r#""string""#).assert_error(&["can only narrow"]);
    derived("true").assert_error(&["@true", "can only narrow"]);
    derived("1").assert_error(&["true, false or a type"]);
}

const SHAPES: &str = r#"{
    "shape": {"type": "object", "abstract": true, "properties": {"kind": "string"}},
    "round": {"type": "shape", "abstract": true},
    "circle": {"type": "round", "kind": "circle"},
    "square": {"type": "shape", "kind": "square"},
    "any square": {"type": "square"},
    "unused": {"type": "object", "abstract": true}
}"#;

#[test]
fn an_abstract_type_is_no_candidate_and_its_derived_types_are() {
    let compiled = rules(SHAPES).root("shape").compile();
    assert_eq!(compiled.alternatives(), ["circle", "any square", "square"]);
    compiled.refuses(&[r#"{"kind": "other"}"#]);
    rules(SHAPES)
        .root("round")
        .compile()
        .refuses(&[r#"{"kind": "square"}"#]);
}

#[test]
fn an_abstract_type_that_is_used_needs_a_derived_one() {
    rules(SHAPES).root("unused").assert_error(&[
        "@true}",
        "abstract type 'unused' is used",
        "derive a type",
    ]);
}

#[test]
fn only_a_named_object_type_is_abstract() {
    let help = "only a named object type";
    rules(r#"{"t": {"type": "string", "abstract": true}}"#).assert_error(&[help]);
    rules(r#"{"t": {"type": "array", "items": {"type": "object", "abstract": true}}}"#)
        .assert_error(&[help]);
    rules(r#"{"t": {"type": "object", "abstract": 1}}"#).assert_error(&["true or false"]);
}

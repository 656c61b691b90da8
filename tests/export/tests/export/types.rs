//! The schemas of Json-Type and of type rules.

use json_shadow_codegen::Language::{JsonType, Rules};
use json_shadow_codegen::export::Gap;

use crate::exported;

#[test]
fn an_ordered_object_loses_its_order_and_all_but_one_value_of_a_name() {
    let definition = r#"{"type": "object", "args": [
            {"name": "a", "type": "number"}, {"name": "b", "type": "null"}, {"name": "a", "type": "string"}]}"#;
    exported(JsonType, definition, &[Gap::Order, Gap::RepeatedName])
        .accepts(&[r#"{"a": 1, "b": null, "a": "x"}"#])
        .refuses(&[
            r#"{"a": 1}"#,
            r#"{"a": true, "b": null}"#,
            r#"{"a": 1, "b": null, "c": 1}"#,
        ]);
}

#[test]
fn a_key_expression_is_a_choice_of_required_sets() {
    let definition = r#"{"type": "dict", "expr": "a|b || a|c", "args": [
            {"name": "a", "type": "type"}, {"name": "b", "type": "type"}, {"name": "c", "type": "type"}]}"#;
    exported(JsonType, definition, &[])
        .accepts(&[r#"{"a": 1, "b": []}"#, r#"{"a": 1, "b": 1, "c": {}}"#])
        .refuses(&[r#"{"a": 1}"#, r#"{"b": 1, "c": 1}"#, "null"]);
}

#[test]
fn tuples_and_lists_are_exact() {
    let list = |args| format!(r#"{{"type": "list", "args": [{args}]}}"#);
    let pair = r#""null", {"type": "array", "args": ["number", "string"]}"#;
    exported(JsonType, &list(pair), &[])
        .accepts(&["null", r#"[1, "x"]"#])
        .refuses(&["[1]", r#"["x", 1]"#, r#"[1, "x", 2]"#]);
    exported(JsonType, &list(r#"{"plain": 1}, {"plain": "a"}"#), &[])
        .accepts(&["1", r#""a""#])
        .refuses(&["2", "null"]);
    exported(JsonType, &list(""), &[]).refuses(&["null", "{}"]);
}

#[test]
fn a_base_type_stands_for_those_derived_from_it() {
    let definition = r#"{"pet": {"type": "object", "properties": {"kind": "string"}},
            "dog": {"type": "pet", "kind": "dog", "properties": {"age": {"type": "integer", "min": 0, "max": 30}}},
            "validate": {"title": "pets", "items": [{"type": "pet", "max_items": 2}]}}"#;
    exported(Rules, definition, &[Gap::IntegerSpelling])
        .accepts(&[
            r#"{"kind": "cat"}"#,
            r#"[{"kind": "dog", "age": 30}, {"kind": "dog"}]"#,
        ])
        .refuses(&[
            "[]",
            r#"{"kind": "cat", "age": 1}"#,
            r#"{"kind": "dog", "age": 31}"#,
            r#"{"kind": "dog", "age": 0.5}"#,
        ]);
}

#[test]
fn all_patterns_of_a_chain_apply_in_their_own_dialect() {
    let definition = r#"{"hex": {"type": "string", "pattern": "^\\h+$"}, "even": {"type": "hex", "pattern": "0\\z"},
            "odd": {"type": "even", "pattern": "(a)?\\1"},
            "validate": {"title": "t", "items": [{"type": "even"}]}}"#;
    exported(Rules, definition, &[Gap::Pattern])
        .accepts(&[r#""f0""#, r#""ff\nx0""#])
        .refuses(&[r#""ff""#, r#""x0""#]);
}

#[test]
fn constraints_from_a_metatype_are_left_looser() {
    let with_meta = |meta, property| {
        format!(
            r#"{{"meta": "{meta}", "t": {{"type": "object", "property_meta": "meta", "properties": {{"p": {property}}}}},
                "validate": {{"title": "t", "items": [{{"type": "t"}}]}}}}"#
        )
    };
    let ranged = with_meta("float", r#"{"type": "string", "min": 5}"#);
    exported(Rules, &ranged, &[Gap::RangeOnString])
        .accepts(&[r#"{"p": "5.5e1"}"#])
        .refuses(&[r#"{"p": "five"}"#, r#"{"p": 5}"#]);
    let spelt = with_meta("string", r#"{"type": "float", "pattern": "5"}"#);
    exported(Rules, &spelt, &[Gap::PatternOnNumber])
        .accepts(&[r#"{"p": 5}"#])
        .refuses(&[r#"{"p": "5"}"#]);
}

#[test]
fn any_name_can_be_referred_to() {
    let definition =
        r#"[{"name": "a/b ~1%é#", "type": {"type": "array", "args": {"ref": "a/b ~1%é#"}}}]"#;
    exported(JsonType, definition, &[])
        .accepts(&["[[], [[]]]"])
        .refuses(&["[[1]]"]);
}

#[test]
fn a_map_checks_every_value() {
    let dict = r#"{"type": "dict", "rest": "string"}"#;
    let object = r#"{"t": {"type": "object", "additional_properties": "string"}}"#;
    for (language, definition) in [(JsonType, dict), (Rules, object)] {
        exported(language, definition, &[])
            .accepts(&["{}", r#"{"a": "x", "b": "y"}"#])
            .refuses(&[r#"{"a": "x", "b": 1}"#, "[]", "null"]);
    }
}

#[test]
fn the_type_of_other_keys_does_not_apply_to_members() {
    let dict = r#"{"type": "dict", "expr": "id", "rest": "boolean",
            "args": [{"name": "id", "type": "string"}]}"#;
    let object = r#"{"t": {"type": "object", "additional_properties": "boolean",
            "properties": {"id": "string"}}}"#;
    for (language, definition) in [(JsonType, dict), (Rules, object)] {
        exported(language, definition, &[])
            .accepts(&[r#"{"id": "x"}"#, r#"{"id": "x", "a": true}"#])
            .refuses(&[r#"{"id": true}"#, r#"{"id": "x", "a": "x"}"#, "{}"]);
    }
}

#[test]
fn an_integer_of_json_type_has_no_fraction() {
    exported(JsonType, r#""integer""#, &[Gap::IntegerSpelling])
        .accepts(&["-1"])
        .refuses(&["1.5", r#""1""#]);
}

#[test]
fn a_union_takes_each_of_its_types_and_recurs_through_a_map() {
    let definition = r#"{"tree": {"type": ["null", {"type": "string", "enum": ["leaf"]},
            {"type": "object", "additional_properties": {"ref": "tree"}}]}}"#;
    exported(Rules, definition, &[])
        .accepts(&["null", r#""leaf""#, r#"{"a": {"b": "leaf", "c": null}}"#])
        .refuses(&[r#""twig""#, r#"{"a": {"b": 1}}"#, "[]"]);
}

#[test]
fn an_abstract_type_matches_only_as_a_derived_one() {
    let definition = r#"{
        "event": {"type": "object", "abstract": true, "additional_properties": true,
                  "properties": {"kind": "string"}},
        "push": {"type": "event", "kind": "push", "properties": {"commit": "string"}},
        "ping": {"type": "event", "kind": "ping"},
        "validate": {"title": "event", "items": [{"type": "event"}]}}"#;
    exported(Rules, definition, &[])
        .accepts(&[
            r#"{"kind": "push", "commit": "a"}"#,
            r#"{"kind": "ping", "id": 1}"#,
        ])
        .refuses(&[r#"{"kind": "push", "commit": 1}"#, r#"{"kind": "pull"}"#]);
}

//! The schemas of Json-Type and of type rules.

use json_shadow_codegen::Language::{JsonType, Rules};
use json_shadow_codegen::export::Gap;

use crate::check;

#[test]
fn an_ordered_object_loses_its_order_and_all_but_one_value_of_a_name() {
    check(
        JsonType,
        r#"{"type": "object", "args": [
            {"name": "a", "type": "number"}, {"name": "b", "type": "null"}, {"name": "a", "type": "string"}]}"#,
        &[Gap::Order, Gap::RepeatedName],
        &[r#"{"a": 1, "b": null, "a": "x"}"#],
        &[
            r#"{"a": 1}"#,
            r#"{"a": true, "b": null}"#,
            r#"{"a": 1, "b": null, "c": 1}"#,
        ],
    );
}

#[test]
fn a_key_expression_is_a_choice_of_required_sets() {
    check(
        JsonType,
        r#"{"type": "dict", "expr": "a|b || a|c", "args": [
            {"name": "a", "type": "type"}, {"name": "b", "type": "type"}, {"name": "c", "type": "type"}]}"#,
        &[],
        &[r#"{"a": 1, "b": []}"#, r#"{"a": 1, "b": 1, "c": {}}"#],
        &[r#"{"a": 1}"#, r#"{"b": 1, "c": 1}"#, "null"],
    );
}

#[test]
fn tuples_and_lists_are_exact() {
    let list = |args| format!(r#"{{"type": "list", "args": [{args}]}}"#);
    let pair = r#""null", {"type": "array", "args": ["number", "string"]}"#;
    check(
        JsonType,
        &list(pair),
        &[],
        &["null", r#"[1, "x"]"#],
        &["[1]", r#"["x", 1]"#, r#"[1, "x", 2]"#],
    );
    check(
        JsonType,
        &list(r#"{"plain": 1}, {"plain": "a"}"#),
        &[],
        &["1", r#""a""#],
        &["2", "null"],
    );
    check(JsonType, &list(""), &[], &[], &["null", "{}"]);
}

#[test]
fn a_base_type_stands_for_those_derived_from_it() {
    check(
        Rules,
        r#"{"pet": {"type": "object", "properties": {"kind": "string"}},
            "dog": {"type": "pet", "kind": "dog", "properties": {"age": {"type": "integer", "min": 0, "max": 30}}},
            "validate": {"title": "pets", "items": [{"type": "pet", "max_items": 2}]}}"#,
        &[Gap::IntegerSpelling],
        &[
            r#"{"kind": "cat"}"#,
            r#"[{"kind": "dog", "age": 30}, {"kind": "dog"}]"#,
        ],
        &[
            "[]",
            r#"{"kind": "cat", "age": 1}"#,
            r#"{"kind": "dog", "age": 31}"#,
            r#"{"kind": "dog", "age": 0.5}"#,
        ],
    );
}

#[test]
fn all_patterns_of_a_chain_apply_in_their_own_dialect() {
    check(
        Rules,
        r#"{"hex": {"type": "string", "pattern": "^\\h+$"}, "even": {"type": "hex", "pattern": "0\\z"},
            "odd": {"type": "even", "pattern": "(a)?\\1"},
            "validate": {"title": "t", "items": [{"type": "even"}]}}"#,
        &[Gap::Pattern],
        &[r#""f0""#, r#""ff\nx0""#],
        &[r#""ff""#, r#""x0""#],
    );
}

#[test]
fn lent_constraints_are_left_looser() {
    let lent = |meta, property| {
        format!(
            r#"{{"meta": "{meta}", "t": {{"type": "object", "property_meta": "meta", "properties": {{"p": {property}}}}},
                "validate": {{"title": "t", "items": [{{"type": "t"}}]}}}}"#
        )
    };
    let ranged = lent("float", r#"{"type": "string", "min": 5}"#);
    check(
        Rules,
        &ranged,
        &[Gap::RangeOnString],
        &[r#"{"p": "5.5e1"}"#],
        &[r#"{"p": "five"}"#, r#"{"p": 5}"#],
    );
    let spelt = lent("string", r#"{"type": "float", "pattern": "5"}"#);
    check(
        Rules,
        &spelt,
        &[Gap::PatternOnNumber],
        &[r#"{"p": 5}"#],
        &[r#"{"p": "5"}"#],
    );
}

#[test]
fn any_name_can_be_referred_to() {
    check(
        JsonType,
        r#"[{"name": "a/b ~1%é#", "type": {"type": "array", "args": {"ref": "a/b ~1%é#"}}}]"#,
        &[],
        &["[[], [[]]]"],
        &["[[1]]"],
    );
}

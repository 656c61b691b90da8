//! The `validate` scope, and the `root` option.

use serde_json::{Value, json};

use crate::support::{Source, rules};

/// A file with the type `flag`, and a scope of these items.
fn scope(items: Value) -> Source {
    let scope = json!({"title": "flags", "items": items});
    rules(format!(r#"{{"flag": "boolean", "validate": {scope}}}"#))
}

/// Checks an item with these bounds against a value alone, and against arrays of up to four.
fn assert_bounds(min: usize, max: Option<usize>, is_optional: bool) {
    let mut item = json!({"type": "flag", "min_items": min, "optional": is_optional});
    if let Some(max) = max {
        item["max_items"] = json!(max);
    }
    let compiled = scope(json!([item])).compile();
    let is_within = |count: usize| min <= count && max.is_none_or(|max| count <= max);
    assert_eq!(compiled.is_valid("true"), is_within(1), "{item}");
    assert_eq!(compiled.is_valid("[]"), is_optional, "{item}");
    for count in 1..=4 {
        let array = json!(vec![true; count]).to_string();
        assert_eq!(
            compiled.is_valid(&array),
            is_within(count),
            "{item} {count}"
        );
    }
}

#[test]
fn an_item_takes_one_value_or_an_array_within_its_bounds() {
    for min in 0..4 {
        for max in [None, Some(0), Some(1), Some(2)] {
            for is_optional in [false, true] {
                assert_bounds(min, max, is_optional);
            }
        }
    }
}

#[test]
fn the_root_is_the_forms_of_the_items_in_order_each_once() {
    let pairs = json!({"type": "float", "min_items": 2, "optional": true});
    let flags = json!({"type": "flag", "optional": true});
    let compiled = scope(json!([flags, pairs, flags])).compile();
    assert_eq!(
        compiled.alternatives(),
        ["flag", "flag list", "empty", "float list"]
    );
    assert_eq!(compiled.model.title.as_deref(), Some("flags"));
    compiled.refuses(&["[true, 1]"]);
}

#[test]
fn a_single_form_is_the_root_itself() {
    let compiled = scope(json!([{"type": "flag", "min_items": 2}])).compile();
    assert_eq!(compiled.shape(compiled.root()).label.name, "flag list");
}

#[test]
fn the_root_option_takes_the_place_of_the_scope() {
    scope(json!([{"type": "string"}]))
        .root("flag")
        .compile()
        .accepts(&["true"])
        .refuses(&["[true]", r#""s""#]);
    scope(json!([{"type": "string"}]))
        .root("flga")
        .assert_error(&["did you mean 'flag'?"]);
}

#[test]
fn without_a_scope_several_types_leave_the_root_open() {
    let compiled = rules(json!({"a": "null", "b": "null"})).compile();
    assert_eq!(compiled.model.root, None);
}

#[test]
fn each_malformed_scope_gets_one_error_that_says_why() {
    scope(json!([])).assert_error(&["non-empty", "'items'"]);
    scope(json!(["flag"])).assert_error(&["found a string"]);
    scope(json!([{"optional": true}])).assert_error(&["needs the key 'type'"]);
    scope(json!([{"type": "flag", "min_item": 1}])).assert_error(&["did you mean 'min_items'?"]);
    scope(json!([{"type": "flag", "max_items": 1.5}])).assert_error(&["found 1.5"]);
    rules(json!({"validate": {"items": [{"type": "any"}]}}))
        .assert_error(&["needs the key 'title'"]);
    rules(r#"{"validate": {"title": "", "items": [{"type": "t"}]}, "t": "any"}"#)
        .assert_error(&["not defined above"]);
}

//! The `validate` scope, and the `root` option.

use serde_json::{Value, json};

use crate::support::{Source, rules};

fn scope(items: Value) -> Source {
    rules(format!(
        r#"{{"flag": "boolean", "validate": {}}}"#,
        json!({"title": "flags", "items": items})
    ))
}

#[test]
fn an_item_takes_one_value_or_an_array_within_its_bounds() {
    for (min, optional) in (0..4).flat_map(|min| [(min, false), (min, true)]) {
        for max in [None, Some(0), Some(1), Some(2)] {
            let mut item = json!({"type": "flag", "min_items": min, "optional": optional});
            max.inspect(|&max| item["max_items"] = json!(max));
            let compiled = scope(json!([item])).compile();
            let is_within = |count: usize| min <= count && max.is_none_or(|max| count <= max);
            assert_eq!(compiled.is_valid("true"), is_within(1), "{item}");
            assert_eq!(compiled.is_valid("[]"), optional, "{item}");
            for count in 1..5 {
                assert_eq!(
                    compiled.is_valid(&json!(vec![true; count]).to_string()),
                    is_within(count),
                    "{item} {count}"
                );
            }
        }
    }
}

#[test]
fn the_root_is_the_forms_of_the_items_in_order_each_once() {
    let pairs = json!({"type": "float", "min_items": 2, "optional": true});
    let compiled = scope(
        json!([{"type": "flag", "optional": true}, pairs, {"type": "flag", "optional": true}]),
    )
    .compile();
    assert_eq!(
        compiled.alternatives(),
        ["flag", "flag list", "empty", "float list"]
    );
    assert_eq!(compiled.0.model.title.as_deref(), Some("flags"));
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
        .is_refused(&["did you mean 'flag'?"]);
}

#[test]
fn without_a_scope_several_types_leave_the_root_open() {
    assert_eq!(
        rules(json!({"a": "null", "b": "null"}))
            .compile()
            .0
            .model
            .root,
        None
    );
}

#[test]
fn each_malformed_scope_gets_one_error_that_says_why() {
    scope(json!([])).is_refused(&["non-empty", "'items'"]);
    scope(json!(["flag"])).is_refused(&["found a string"]);
    scope(json!([{"optional": true}])).is_refused(&["needs the key 'type'"]);
    scope(json!([{"type": "flag", "min_item": 1}])).is_refused(&["did you mean 'min_items'?"]);
    scope(json!([{"type": "flag", "max_items": 1.5}])).is_refused(&["found 1.5"]);
    rules(json!({"validate": {"items": [{"type": "any"}]}})).is_refused(&["needs the key 'title'"]);
    rules(r#"{"validate": {"title": "", "items": [{"type": "t"}]}, "t": "any"}"#)
        .is_refused(&["not defined above"]);
}

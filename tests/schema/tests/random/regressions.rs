//! Schemas that the random ones come to only now and then.

use json_shadow_codegen::export;
use serde_json::{Value, json};

use crate::check_once;
use crate::random::Case;
use crate::trial::load;

#[track_caller]
fn assert_agreement(schema: &Value, documents: &[Value]) {
    for document in documents {
        if let Err(fault) = check_once(schema, true, document) {
            panic!("{}: {} for {document}", fault.subject, fault.detail);
        }
    }
}

#[test]
fn the_first_items_are_evaluated_even_if_contains_finds_nothing() {
    let schema = json!({
        "prefixItems": [{}],
        "contains": {"type": "string"},
        "minContains": 0,
        "unevaluatedItems": false,
    });
    assert_agreement(&schema, &[json!([1]), json!([1, "a"]), json!([1, 2])]);
}

#[test]
fn a_pattern_that_two_subschemas_evaluate_is_exported_once() {
    let schema = json!({
        "patternProperties": {"^a": {}},
        "allOf": [{"patternProperties": {"^a": {"type": "string"}}}],
        "unevaluatedProperties": false,
    });
    assert_agreement(
        &schema,
        &[json!({"ab": "c"}), json!({"ab": 1}), json!({"b": 1})],
    );
}

#[test]
fn reading_and_validating_blame_the_same_of_two_rules_for_a_key() {
    let in_one_schema = json!({
        "patternProperties": {"^a": {"type": "integer"}, "b$": false},
        "additionalProperties": false,
    });
    let in_two_schemas = json!({"allOf": [
        {"patternProperties": {"^c": false}, "additionalProperties": {"type": "integer"}},
        {"patternProperties": {"^x": {}}, "additionalProperties": {"minimum": 1, "type": "number"}},
    ]});
    let documents = [
        json!({"ab": "x"}),
        json!({"a": 1}),
        json!({"a": 0}),
        json!({"x": 0.5}),
    ];
    assert_agreement(&in_one_schema, &documents);
    assert_agreement(&in_two_schemas, &documents);
}

#[test]
fn a_string_that_two_alternatives_list_is_listed_once() {
    let case = Case {
        schema: json!({"anyOf": [{"enum": ["a", "b"]}, {"enum": ["b", "c"]}]}),
        checks_formats: false,
    };
    let exported = export::schema(&load(&case).unwrap()).schema;
    assert!(exported.contains(r#"["a", "b", "c"]"#), "{exported}");
}

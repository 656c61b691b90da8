//! A definition says what a person would say.

use serde_json::{Value, json};

use super::infer;

const PACKAGES: &str = r#"{"name": "left", "size": 12, "tags": ["a"], "dependencies": {"pad": "^1.0"}}
{"name": "right", "size": null, "dependencies": {"trim": "^2.1", "wrap": "^3.0"}}"#;

#[track_caller]
fn inferred(language: &str, samples: &[Value]) -> Value {
    let lines: String = samples.iter().map(|sample| format!("{sample}\n")).collect();
    serde_json::from_str(&infer(language, &lines)).unwrap()
}

/// The part of a definition in JSON Concepts that is inferred for `key`, which has one of `values` in each sample.
#[track_caller]
fn concepts(key: &str, values: &[Value]) -> Value {
    let samples: Vec<Value> = values
        .iter()
        .map(|value| json!({key: value, "version": 1}))
        .collect();
    let definition = inferred("concepts", &samples);
    let kept_literal = format!("!{key}");
    let value = definition.get(key).or(definition.get(kept_literal));
    value.unwrap().clone()
}

#[test]
fn concepts_have_optional_keys_nullable_types_and_a_concept_for_data() {
    let expected = r#"{
  "name": "$name:string",
  "size": "$size:integer?",
  "tags?": ["$tags:string"],
  "dependencies": {"$dependency*": "$value:string"}
}
"#;
    assert_eq!(infer("concepts", PACKAGES), expected);
}

#[test]
fn json_type_has_lists_and_a_key_expression() {
    let expected = r#"{
  "type": "dict",
  "args": [
    {"name": "name", "type": "string"},
    {"name": "size", "type": {"type": "list", "args": ["number", "null"]}},
    {"name": "tags", "type": {"type": "array", "args": "string"}},
    {"name": "dependencies", "type": "object"}
  ],
  "expr": "~tags"
}
"#;
    assert_eq!(infer("json-type", PACKAGES), expected);
}

#[test]
fn rules_name_each_record_once() {
    let sample = r#"{"author": {"name": "a"}, "reviewers": [{"name": "b"}], "entries": [{"score": 1.5}, {}], "serial": 18446744073709551615}"#;
    let expected = r#"{
  "author": {"type": "object", "properties": {"name": "string"}},
  "entry": {"type": "object", "properties": {"score": {"type": "float", "optional": true}}},
  "root": {
    "type": "object",
    "properties": {
      "author": "author",
      "reviewers": {"type": "array", "items": "author"},
      "entries": {"type": "array", "items": "entry"},
      "serial": {"type": "integer", "min": 0, "max": 18446744073709551615}
    }
  },
  "validate": {"title": "document", "items": [{"type": "root", "max_items": 1}]}
}
"#;
    assert_eq!(infer("rules", sample), expected);
}

#[test]
fn a_key_that_turns_up_late_stands_where_its_sample_has_it() {
    let definition = infer(
        "concepts",
        "{\"z\": 1, \"a\": true}\n{\"z\": 1, \"m\": \"\", \"a\": true}",
    );
    assert_eq!(
        definition,
        "{\n  \"z\": \"$z:integer\",\n  \"m?\": \"$m:string\",\n  \"a\": \"$a:boolean\"\n}\n"
    );
}

#[test]
fn ids_paths_and_varying_keys_are_data_however_few() {
    let counts = json!({"$stockEntry*": "$value:integer"});
    for key in [
        "4711",
        "2024-02-29",
        "src/main.rs",
        "9fceb02",
        "someone@example.com",
    ] {
        assert_eq!(concepts("stock", &[json!({key: 1})]), counts, "{key}");
    }
    assert_eq!(
        concepts(
            "stock",
            &[json!({"nut": 1, "bolt": 2}), json!({"cog": 3, "pin": 4})]
        ),
        counts
    );
    let hosts = json!({"web": {"port": 1}, "mail": {"port": 2}, "cache": {"port": 3}});
    assert_eq!(
        concepts("fleet", &[hosts]),
        json!({"$fleetEntry*": {"port": "$port:integer"}})
    );
}

#[test]
fn names_of_fields_stay_fields() {
    assert_eq!(
        concepts("limits", &[json!({"cpu": 1})]),
        json!({"cpu": "$limitsCpu:integer"})
    );
    assert_eq!(
        concepts("bugs", &[json!({"url": ""})]),
        json!({"url": "$bugsUrl:string"})
    );
    assert_eq!(
        concepts("file", &[json!({"sha256": ""})]),
        json!({"sha256": "$fileSha256:string"})
    );
    assert_eq!(
        concepts("icons", &vec![json!({"small": ""}); 3]),
        json!({"small": "$iconsSmall:string"})
    );
}

#[test]
fn a_field_among_ids_keeps_its_own_type() {
    let expected = json!({"total": "$daysTotal:integer", "$day*": ["$value:string"]});
    assert_eq!(
        concepts(
            "days",
            &[json!({"total": 2, "2024-01-01": ["a"], "2024-01-02": []})]
        ),
        expected
    );
}

#[test]
fn a_concept_is_not_named_after_what_follows_a_colon_in_a_key() {
    let expected = json!({"$script2*": "$value:string"});
    assert_eq!(
        concepts("scripts", &[json!({"lint": "", "lint:script": ""})]),
        expected
    );
}

#[test]
fn json_is_the_last_resort() {
    assert_eq!(
        concepts("x", &[json!("a"), json!(["b"])]),
        json!(["$x:string"])
    );
    assert_eq!(
        concepts("x", &[json!([[1], 2.5]), json!([])]),
        json!([["$x:number"]])
    );
    assert_eq!(concepts("x", &[json!("a"), json!(1)]), json!("$x"));
    assert_eq!(
        concepts("x", &[json!({"id": 1}), json!(null)]),
        json!({"id?": "$xId:integer"})
    );
    let both = json!({"$export*": "$value:string", "$exportGroup*": {"types": "$types:string"}});
    assert_eq!(
        concepts("exports", &[json!({"./a": "", "./b": {"types": ""}})]),
        both
    );
    assert_eq!(
        concepts("x", &[json!("a"), json!({"id": 1})]),
        json!("$x:json")
    );
}

#[test]
fn variables_of_one_record_get_distinct_names() {
    let sample = json!({"7": {"name": "", "ownerId": 1, "owner": {"id": true}}});
    let instance = json!({
        "name": "$userName:string",
        "ownerId": "$ownerId:integer",
        "owner": {"id": "$userOwnerId:boolean"},
    });
    assert_eq!(concepts("users", &[sample]), json!({"$user*": instance}));
}

#[test]
fn arrays_with_a_kind_for_each_index_are_tuples() {
    let tuple = json!({"type": "array", "args": ["string", "number"]});
    assert_eq!(
        inferred("json-type", &[json!(["a", 1]), json!(["b", 2])]),
        tuple
    );
    assert_eq!(
        inferred("json-type", &[json!([1, 2]), json!([3, 4])]),
        json!({"type": "array", "args": "number"})
    );
}

#[test]
fn an_item_is_named_by_the_singular_of_a_true_plural() {
    let sample = json!({"rowIndices": [{"a": 1}], "criteria": [{"b": 1}], "dns": [{"c": 1}]});
    let definition = inferred("rules", &[sample]);
    for name in ["rowIndex", "criterion", "dnsItem"] {
        assert!(definition.get(name).is_some(), "no {name} in {definition}");
    }
}

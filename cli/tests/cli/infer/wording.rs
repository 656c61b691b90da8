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

/// The part of a definition in JSON Concepts that is inferred for `key`, which has one of `values`
/// in each sample.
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
    {"name": "size", "type": {"type": "list", "args": ["integer", "null"]}},
    {"name": "tags", "type": {"type": "array", "args": "string"}},
    {"name": "dependencies", "type": {"type": "dict", "rest": "string"}}
  ],
  "expr": "~tags"
}
"#;
    assert_eq!(infer("json-type", PACKAGES), expected);
}

#[test]
fn rules_have_unions_and_maps() {
    let definition: Value = serde_json::from_str(&infer("rules", PACKAGES)).unwrap();
    let properties = &definition["root"]["properties"];
    assert_eq!(properties["size"], json!({"type": ["integer", "null"]}));
    assert_eq!(
        properties["dependencies"],
        json!({"type": "object", "additional_properties": "string"})
    );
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
    let expected = json!({"total": "$total:integer", "$day:key*": ["$value:string"]});
    assert_eq!(
        concepts(
            "days",
            &[json!({"total": 2, "2024-01-01": ["a"], "2024-01-02": []})]
        ),
        expected
    );
}

#[test]
fn keys_with_a_colon_are_taken_verbatim() {
    let expected = json!({"$script:key*": "$value:string"});
    assert_eq!(
        concepts("scripts", &[json!({"lint": "", "lint:script": ""})]),
        expected
    );
}

#[test]
fn an_item_or_an_array_of_them_is_an_array() {
    assert_eq!(
        concepts("x", &[json!("a"), json!(["b"])]),
        json!(["$x:string"])
    );
}

#[test]
fn values_of_several_kinds_are_alternatives() {
    let either = |alternatives| json!({"#either": alternatives});
    assert_eq!(
        concepts("x", &[json!("a"), json!(1)]),
        either(json!({"text": "$text:string", "number": "$number:integer"}))
    );
    assert_eq!(
        concepts("x", &[json!("a"), json!({"id": 1})]),
        either(json!({"text": "$text:string", "object": {"id": "$id:integer"}}))
    );
    assert_eq!(
        concepts("x", &[json!({"id": 1}), json!(null)]),
        either(json!({"none": null, "object": {"id": "$id:integer"}}))
    );
    assert_eq!(
        concepts("x", &[json!("a"), json!(1), json!(true)]),
        json!("$x")
    );
}

#[test]
fn a_name_says_no_word_twice() {
    assert_eq!(
        concepts("code", &[json!({"code": "E1", "codeLine": 1})]),
        json!({"code": "$code:string", "codeLine": "$codeLine:integer"})
    );
    let definition = inferred("rules", &[json!({"code": {"code": {"id": 1}}})]);
    assert!(!definition.to_string().contains("codeCode"), "{definition}");
}

#[test]
fn a_concept_beside_a_field_of_its_name_is_an_entry() {
    let sample = json!({"script": "a", "scripts": {"test": "b"}});
    let definition = inferred("concepts", &[sample]);
    let expected = json!({"$scriptEntry*": "$value:string"});
    assert_eq!(definition["scripts"], expected);
}

#[test]
fn concepts_write_a_repeated_record_once() {
    let area = json!({"x": 1, "y": 1, "label": "a", "shown": true});
    let definition = inferred("concepts", &[json!({"areas": [area], "focus": area})]);
    assert_eq!(definition["areas"], json!(["#area"]));
    assert_eq!(definition["!focus"], "#area");
    assert_eq!(definition["#area"]["label"], "$label:string");

    for key in ["either", "include", "inject"] {
        let definition = inferred("concepts", &[json!({key: area, "z": [area]})]);
        assert_eq!(definition["z"], json!([format!("#{key}Value")]));
    }
}

#[test]
fn a_key_that_is_only_null_has_the_type_that_it_has_in_a_twin() {
    let span = |label| json!({"id": 1, "start": 1, "end": 2, "file": "f", "label": label});
    let sample = json!({"main": span(json!(null)), "notes": [span(json!("a")), span(json!(null))]});
    let definition = inferred("rules", &[sample]);
    let label = &definition["main"]["properties"]["label"];
    assert_eq!(label["type"], json!(["string", "null"]));
    assert_eq!(definition["root"]["properties"]["notes"]["items"], "main");

    // So few keys may be the same by chance.
    let sample = json!({"main": {"id": 1, "label": null}, "notes": [{"id": 1, "label": "a"}]});
    let definition = inferred("rules", &[sample]);
    assert_eq!(definition["main"]["properties"]["label"], "any");
}

#[test]
fn a_final_s_does_not_always_make_a_plural() {
    for key in ["aws", "tls", "dns", "cors", "postgres", "gcs", "oss"] {
        let block = concepts(key, &[json!({"zone": "z", "profile": "p"})]);
        assert_eq!(block["zone"], format!("${key}Zone:string"), "{block}");
    }
}

#[test]
fn a_number_among_strings_leaves_a_map_a_map() {
    let variables = json!({"HOME": "/", "LANG": "C", "PORT": 80});
    let labels = json!({"app": "a", "tier": "b", "team": "c", "replicas": 3});
    let either = json!({"#either": {"text": "$text:string", "number": "$number:integer"}});
    for (key, map, concept) in [
        ("env", &variables, "$envEntry*"),
        ("build", &variables, "$buildEntry*"),
        ("labels", &labels, "$label*"),
        ("selectors", &labels, "$selector*"),
    ] {
        let block = concepts(key, std::slice::from_ref(map));
        assert_eq!(block, json!({concept: either}));
    }
}

#[test]
fn keys_that_never_recur_go_to_a_catch_all_beside_the_fields() {
    let samples = |extra: fn(u8) -> Value| -> Vec<Value> {
        let key = |letter: u8| format!("extra_{}", char::from(letter));
        let sample = |letter| json!({"name": "n", "port": 1, key(letter): extra(letter)});
        (b'a'..b'u').map(sample).collect()
    };
    let key_type = json!({"key": {"type": "string", "verbatim": true}});
    let expected = |concept: &str, value: &str| json!({"name": "$name:string", "port": "$port:integer", concept: value, "@types": key_type});
    assert_eq!(
        inferred("concepts", &samples(|_| json!("s"))),
        expected("$entry:key*", "$value:string")
    );
    let unlike = |letter: u8| [json!(1), json!([]), json!(true)][usize::from(letter % 3)].clone();
    assert_eq!(
        inferred("concepts", &samples(unlike)),
        expected("$other:key*", "$value:json")
    );
}

#[test]
fn the_many_options_of_a_tool_stay_fields() {
    let option = |number: u8| format!("useOption{}", char::from(b'A' + number % 25));
    let sample = |number| json!({option(number): true, option(number + 7): false});
    let definition = inferred("concepts", &Vec::from_iter((0..50).map(sample)));
    assert_eq!(definition["useOptionA?"], "$useOptionA:boolean");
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
    let tuple = json!({"type": "array", "args": ["string", "integer"]});
    assert_eq!(
        inferred("json-type", &[json!(["a", 1]), json!(["b", 2])]),
        tuple
    );
    assert_eq!(
        inferred("json-type", &[json!([1, 2]), json!([3, 4])]),
        json!({"type": "array", "args": "integer"})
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

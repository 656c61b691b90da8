//! What is said of a schema that is wrong.

use crate::support::{Folder, Run};

fn load(schema: &str) -> Run {
    Folder::empty()
        .with("s.schema.json", schema)
        .run("check -d s.schema.json")
}

#[test]
fn a_malformed_keyword_is_an_error_at_its_value() {
    let cases = [
        (r#"{"type": "strng"}"#, ":1:10", "did you mean 'string'?"),
        (r#"{"minLength": -1}"#, ":1:15", "an integer of at least 0"),
        (r#"{"required": true}"#, ":1:14", "an array of keys"),
        (r#"{"multipleOf": 0}"#, ":1:16", "a number above 0"),
        (r#"{"anyOf": []}"#, ":1:11", "at least one schema"),
        (r#"{"pattern": "("}"#, ":1:13", "never closed"),
        (r#"{"items": [{}]}"#, ":1:11", "prefixItems"),
        (r#"{"exclusiveMinimum": true}"#, ":1:22", "draft 4"),
        (r#"{"properties": {"a": "string"}}"#, ":1:22", "a schema"),
        (
            r#"{"$schema": "http://json-schema.org/draft-03/schema#"}"#,
            ":1:13",
            "not a draft",
        ),
    ];
    for (schema, place, words) in cases {
        load(schema).exits(2).says(&[place]).says(&[words]);
    }
}

#[test]
fn all_faults_are_reported_at_once() {
    let run = load(r#"{"properties": {"a": {"type": "strng"}, "b": {"maxItems": 0.5}}}"#);
    run.exits(2).says(&["strng", "0.5"]);
}

#[test]
fn a_reference_that_leads_nowhere_gets_a_suggestion() {
    let run = load(r##"{"$ref": "#/$defs/adress", "$defs": {"address": {}}}"##);
    run.exits(2).says(&[":1:10", "did you mean 'address'?"]);
}

#[test]
fn a_cycle_that_consumes_nothing_is_an_error() {
    let run = load(r##"{"anyOf": [{"type": "null"}, {"$ref": "#"}]}"##);
    run.exits(2).says(&["refers to itself"]);
}

#[test]
fn a_keyword_that_is_ignored_by_mistake_gets_a_warning() {
    let misspelt = load(r#"{"requried": ["a"]}"#);
    misspelt
        .exits(0)
        .says(&["warning:", "did you mean 'required'?"]);
    let too_new = load(r#"{"$schema": "http://json-schema.org/draft-04/schema#", "const": 1}"#);
    too_new
        .exits(0)
        .says(&["warning:", "draft 4 does not have it"]);
    load(r#"{"x-order": 1, "markdownDescription": ""}"#)
        .exits(0)
        .says_nothing();
}

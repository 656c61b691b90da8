//! JSON Schema on the command line.

mod faults;
mod language;
mod named;
mod references;
mod scale;

use serde_json::json;

use crate::support::Folder;

const ACCOUNT: &str = r#"{
    "properties": {
        "mail": {"type": "string", "format": "email"},
        "seats": {"type": "integer", "default": 1},
        "plan": {"type": "string", "default": 7}
    }
}"#;

#[test]
fn formats_are_checked_only_on_request() {
    let folder = Folder::empty().with("a.schema.json", ACCOUNT);
    let document = r#"{"mail": "nobody"}"#;
    folder.pipe(document, "check -d a.schema.json -").exits(0);
    let run = folder.pipe(document, "check -d a.schema.json --formats -");
    run.exits(1).says(&["/mail", "email"]);
}

#[test]
fn defaults_are_filled_in_only_on_request_and_only_if_valid() {
    let folder = Folder::empty().with("a.schema.json", ACCOUNT);
    assert_eq!(
        folder.pipe("{}", "shadow -d a.schema.json -").json(),
        json!({})
    );
    let run = folder.pipe("{}", "shadow -d a.schema.json --defaults -");
    let run = run.exits(0).says(&["warning:", "'plan'", "not used"]);
    assert_eq!(run.json(), json!({"seats": 1}));
}

#[test]
fn a_type_is_assumed_only_on_request() {
    let folder = Folder::empty().with("a.schema.json", ACCOUNT);
    folder.pipe("[]", "check -d a.schema.json -").exits(0);
    folder
        .pipe("[]", "check -d a.schema.json --assume-types -")
        .exits(1);
}

#[test]
fn the_draft_decides_what_an_integer_is() {
    let folder = Folder::empty().with("i.json", r#"{"type": "integer"}"#);
    folder.pipe("1.0", "check -d i.json --draft 4 -").exits(1);
    folder.pipe("1.0", "check -d i.json --draft 6 -").exits(0);
}

#[test]
fn its_options_are_refused_for_another_language() {
    let run = Folder::new().run("check -d q.concepts.json --formats good.json");
    run.exits(2).says(&["'formats' is for JSON Schema"]);
}

#[test]
fn every_error_of_a_document_is_listed() {
    let schema = r#"{
        "properties": {"a": {"uniqueItems": true}, "b": {"not": {"const": 1}}},
        "patternProperties": {"^x-": {"type": "string"}},
        "additionalProperties": false
    }"#;
    let folder = Folder::empty().with("s.schema.json", schema);
    let document = r#"{"a": [1, 1.0], "b": 1, "x-c": 2, "d": 3}"#;
    let run = folder
        .pipe(document, "check -d s.schema.json --format json -")
        .exits(1);
    let errors = run.json()["errors"].as_array().unwrap().clone();
    let pointers: Vec<_> = errors.iter().map(|error| &error["pointer"]).collect();
    assert_eq!(pointers, ["/a/1", "/b", "/x-c", "/d"]);
}

#[test]
fn an_inferred_schema_takes_its_samples_and_no_other_shape() {
    let mut samples = String::new();
    for number in 0..10 {
        samples += &format!("{{\"kind\": \"leaf\", \"size\": {number}, \"at\": [1, \"a\"]}}\n");
        samples += &format!("{{\"kind\": \"link\", \"to\": \"n{number}\"}}\n");
    }
    let folder = Folder::empty().with("s.jsonl", samples);
    let schema = folder
        .run("infer --language json-schema --lines s.jsonl")
        .exits(0)
        .json();
    assert_eq!(
        schema["oneOf"][1]["properties"]["kind"],
        json!({"const": "link"})
    );

    folder.write("inferred.json", schema.to_string());
    folder
        .run("check -d inferred.json --lines s.jsonl")
        .exits(0);
    let run = folder.pipe(r#"{"kind": "link", "to": 1}"#, "check -d inferred.json -");
    run.exits(1).says(&["/to"]);
}

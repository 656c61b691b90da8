//! A YAML scalar is the text that was written, where only a string will do.

use std::fmt::Debug;

use json_shadow::{ErrorKind, Shadow};
use serde::de::DeserializeOwned;
use serde_json::json;

use super::json_type::{Range, Search, Tools};
use super::rules::{self, Manifest, Server, Version};
use super::{concepts, yaml};
use crate::support::{assert_says, located, read};

#[track_caller]
fn assert_reads<T: Shadow + DeserializeOwned + PartialEq + Debug>(text: &str, json: &str) {
    let expected: T = read(json);
    assert_eq!(yaml::<T>(text).unwrap(), expected);
    assert_eq!(yaml_serde::from_str::<T>(text).unwrap(), expected);
}

#[track_caller]
fn mismatch<T: Shadow + DeserializeOwned + Debug>(text: &str) -> String {
    let error = yaml::<T>(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Mismatch, "{error}");
    let message = error.to_string();
    assert_says(&yaml_serde::from_str::<T>(text).unwrap_err(), &message);
    located(&error)
}

#[test]
fn a_scalar_keeps_its_text_at_any_depth() {
    for text in ["1.10", "true", "007", "0x10", "1e3", "~", "null", ".nan"] {
        assert_reads::<Server>(
            &format!("name: {text}\nbackups: [{{port: 0x16, tags: [a, {text}]}}]"),
            &json!({"name": text, "backups": [{"port": 22, "tags": ["a", text]}]}).to_string(),
        );
    }
    assert_reads::<Server>("name:", r#"{"name": ""}"#);
    assert_reads::<Server>("level: 1", r#"{"level": "1"}"#);
    assert_reads::<Version>("1.10", r#""1.10""#);
    assert_reads::<Search>("pin: [1.10, 1.10]", r#"{"pin": ["1.10", 1.1]}"#);
    assert_reads::<Range>("{unit: 1.0, to: 2}", r#"{"unit": "1.0", "to": 2}"#);
}

#[test]
fn a_scalar_keeps_its_text_in_concepts() {
    let document: concepts::Document = yaml("name: 1.0\nversions: [1.10]\nrust: 1.90").unwrap();
    let json = r#"{"name": "1.0", "versions": ["1.10"], "rust": "1.90"}"#;
    assert_eq!(document, read(json));

    let shadow = "{name: 1.0, versions: [1.10], tool: [{name: rust, version: 1.90}]}";
    assert_eq!(document, yaml_serde::from_str(shadow).unwrap());
}

#[test]
fn a_scalar_keeps_its_text_in_maps_other_keys_and_alternatives() {
    assert_reads::<Tools>(
        "{rust: 1.90, 3.10: true}",
        r#"{"rust": "1.90", "3.10": "true"}"#,
    );
    assert_reads::<Manifest>(
        "{rust: 1.90, jobs: 2, limits: {files: 0x10}}",
        r#"{"rust": "1.90", "jobs": 2, "limits": {"files": 16}}"#,
    );
    assert_eq!(
        yaml::<concepts::Document>("{name: a, origin: {tag: 1.10}}").unwrap(),
        read(r#"{"name": "a", "origin": {"tag": "1.10"}}"#)
    );
}

#[test]
fn null_stays_null_where_it_is_allowed() {
    assert_reads::<Search>("note: ~", r#"{"note": null}"#);
    assert_reads::<Search>("note: '~'", r#"{"note": "~"}"#);
    assert_reads::<Search>("note: 1.10", r#"{"note": "1.10"}"#);
}

#[test]
fn a_number_stays_a_number_where_it_is_allowed() {
    assert_reads::<Search>(
        "{width: 1.10, extra: [1.10]}",
        r#"{"width": 1.1, "extra": [1.1]}"#,
    );
    assert_reads::<Search>("width: '1.10'", r#"{"width": "1.10"}"#);
}

#[test]
fn a_quoted_scalar_is_only_a_string() {
    assert_says(
        &mismatch::<Server>(r#"port: "22""#),
        "/port: expected an integer",
    );
    assert_says(&mismatch::<Server>("debug: 'true'"), "/debug: expected");
}

#[test]
fn a_collection_in_place_of_a_string_is_a_mismatch() {
    assert_eq!(
        mismatch::<Server>("backups: [{name: [a]}]"),
        "/backups/0/name: expected a string, found an array"
    );
    assert_eq!(
        mismatch::<Search>("{extra: &map {a: 1}, note: *map}"),
        "/note: expected a string, found an object"
    );
}

#[test]
fn a_tagged_or_broken_scalar_is_refused() {
    for text in ["name: !env HOME", "name: !list [a]", "name: 'a"] {
        assert_eq!(yaml::<Server>(text).unwrap_err().kind(), ErrorKind::Syntax);
    }
    assert_reads::<Server>("name: !!str 1", r#"{"name": "1"}"#);
}

#[test]
fn a_tag_decides_the_types_of_the_members_after_it() {
    assert_reads::<rules::Document>(
        "{kind: release, id: 1.10, retries: 2}",
        r#"{"kind": "release", "id": "1.10", "retries": "2"}"#,
    );
    assert_reads::<rules::Document>(
        "{id: 1, retries: 2, kind: build}",
        r#"{"kind": "build", "id": 1, "retries": 2}"#,
    );
    assert_says(
        &mismatch::<rules::Document>("{id: 1.10, retries: '2', kind: release}"),
        "/id: expected",
    );
}

#[test]
fn aliases_and_merges_keep_the_text() {
    assert_reads::<Server>(
        "backups: [&first {name: &name 1.10}, {<<: *first, tags: [*name]}]",
        r#"{"backups": [{"name": "1.10"}, {"name": "1.10", "tags": ["1.10"]}]}"#,
    );
}

#[test]
fn a_merged_map_may_be_of_another_alternative() {
    assert_reads::<rules::Document>(
        "{kind: command, <<: {kind: script, run: [a]}, run: 1.10}",
        r#"{"kind": "command", "run": "1.10"}"#,
    );
    assert_reads::<rules::Document>(
        "{<<: {kind: release}, id: 1, retries: 2, kind: build}",
        r#"{"kind": "build", "id": 1, "retries": 2}"#,
    );
}

#[test]
fn a_number_that_has_lost_its_text_is_no_string() {
    let tree: yaml_serde::Value = yaml_serde::from_str("name: 1.10").unwrap();
    let error = Server::from_deserializer(tree).unwrap_err();
    assert_eq!(located(&error), "/name: expected a string, found 1.1");
}

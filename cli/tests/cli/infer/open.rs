//! `--open` allows keys that no sample has, and still checks the others.

use super::{LANGUAGES, assert_verdicts, infer_with};
use crate::support::Folder;

#[test]
fn an_unknown_key_may_hold_anything_at_any_depth() {
    let samples = r#"{"id": 1, "owner": {"name": "a"}, "rows": [{"sku": "a"}]}"#;
    let extended = r#"{"id": 1, "a:other": [[7]], "owner": {"name": "a", "age": null}, "rows": [{"sku": "a", "b": {}}]}"#;
    assert_verdicts("", &LANGUAGES, samples, &[(extended, false)]);
    let verdicts = [
        (extended, true),
        (r#"{"id": "1", "owner": {"name": "a"}, "rows": []}"#, false),
        (r#"{"id": 1, "owner": {"name": [[7]]}, "rows": []}"#, false),
        (r#"{"id": 1, "owner": {}, "rows": []}"#, false),
    ];
    assert_verdicts("--open", &LANGUAGES, samples, &verdicts);
}

#[test]
fn a_map_keeps_the_type_of_its_values() {
    let verdicts = [
        (r#"{"scripts": {"b:script": "y"}}"#, true),
        (r#"{"scripts": {"b": [[7]]}}"#, false),
    ];
    let samples = r#"{"scripts": {"a": "x"}}"#;
    assert_verdicts("--open", &LANGUAGES, samples, &verdicts);
}

#[test]
fn a_concept_takes_an_unknown_key_whole() {
    let definition = infer_with("--open", "concepts", r#"{"scripts": {"a": "x"}}"#);
    let shadow = Folder::empty()
        .with("d.concepts.json", definition)
        .pipe(
            r#"{"scripts": {"b:script": "y"}}"#,
            "shadow -d d.concepts.json -",
        )
        .exits(0)
        .json();
    assert_eq!(shadow["script"][0]["name"], "b:script");
}

#[test]
fn an_object_that_few_samples_have_requires_no_key() {
    let mut samples = "{\"id\": 1}\n".repeat(30);
    samples += r#"{"id": 1, "cache": {"size": 1, "path": "p"}}"#;
    let partial = r#"{"id": 1, "cache": {"size": 1}}"#;
    assert_verdicts("", &LANGUAGES, &samples, &[(partial, false)]);
    let verdicts = [
        (partial, true),
        (r#"{"id": 1, "cache": {"size": "1"}}"#, false),
        (r#"{"cache": {"size": 1}}"#, false),
    ];
    assert_verdicts("--open", &LANGUAGES, &samples, &verdicts);
}

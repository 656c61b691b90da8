//! Objects whose members depend on a tag become a tagged union.

use serde_json::{Value, json};

use super::{LANGUAGES, assert_verdicts, infer};
use crate::support::Folder;

const EVENTS: &str = "{\"kind\": \"a\", \"x\": 1}\n{\"kind\": \"b\", \"y\": \"s\"}\n";

#[test]
fn a_variant_has_only_its_own_members() {
    let verdicts = [
        (r#"{"x": 2, "kind": "a"}"#, true),
        (r#"{"kind": "a", "y": "s"}"#, false),
        (r#"{"kind": "b"}"#, false),
        (r#"{"kind": "c", "x": 1}"#, false),
    ];
    for flags in ["", "--open"] {
        assert_verdicts(
            flags,
            &["json-type", "rules"],
            &EVENTS.repeat(10),
            &verdicts,
        );
    }
}

#[test]
fn rules_derive_each_variant_from_an_abstract_type() {
    let expected = r#"{
  "root": {"type": "object", "abstract": true, "properties": {"kind": "string"}},
  "a": {"type": "root", "kind": "a", "properties": {"x": "integer"}},
  "b": {"type": "root", "kind": "b", "properties": {"y": "string"}},
  "validate": {"title": "document", "items": [{"type": "root", "max_items": 1}]}
}
"#;
    assert_eq!(infer("rules", &EVENTS.repeat(10)), expected);
}

#[test]
fn below_the_root_every_language_has_the_union() {
    for key in ["type", "flavour"] {
        let shapes = |shapes: Vec<Value>| json!({"shapes": shapes}).to_string();
        let circle = json!({key: "circle", "radius": 1});
        let square = json!({key: "square", "side": 1});
        let samples = (shapes(vec![circle, square.clone()]) + "\n").repeat(5);
        let valid = shapes(vec![square]);
        let invalid = shapes(vec![json!({key: "circle", "side": 1})]);
        let verdicts = [(valid.as_str(), true), (invalid.as_str(), false)];
        assert_verdicts("", &LANGUAGES, &samples, &verdicts);
    }
}

#[test]
fn a_tag_may_decide_the_members_of_a_payload_and_may_occur_once() {
    let mut samples = "{\"event\": \"push\", \"data\": {\"commit\": \"c\"}}\n".repeat(6);
    samples += r#"{"event": "done", "data": {"ok": true}}"#;
    let verdicts = [
        (r#"{"event": "done", "data": {"ok": false}}"#, true),
        (r#"{"event": "push", "data": {"ok": false}}"#, false),
    ];
    assert_verdicts("", &["json-type", "rules"], &samples, &verdicts);
}

#[test]
fn a_word_that_does_not_decide_the_members_is_no_tag() {
    let samples = r#"{"kind": "a", "x": 1}
{"kind": "a", "y": 1}
{"kind": "b", "x": 1}
{"kind": "b", "y": 1}
"#;
    let verdicts = [(r#"{"kind": "c", "x": 1}"#, true)];
    assert_verdicts("", &LANGUAGES, &samples.repeat(5), &verdicts);
}

#[test]
fn concepts_have_no_union_at_the_root_and_say_so() {
    Folder::empty()
        .pipe(EVENTS.repeat(10), "infer --lines -")
        .exits(0)
        .says(&["\"kind\" tells the samples apart", "--language rules"]);
}

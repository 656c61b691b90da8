//! When no alternative matches, the tag says which one was meant, wherever it stands.

use std::fmt::Debug;

use json_shadow::{ErrorKind, Shadow, Value};

use crate::support::{fault, located, read, refusal};

mod json_type {
    json_shadow::include_json_type!("tests/definitions/events.type.json");
}

mod rules {
    json_shadow::include_rules!("tests/definitions/events.rules.json", root = "event");
}

mod concepts {
    json_shadow::include_concepts!("tests/definitions/events.concepts.json");
}

mod costly {
    json_shadow::include_rules!("tests/definitions/costly.rules.json", root = "note");
}

/// The fault of `json`, which must be the same by way of serde.
fn blamed<T: Shadow + Debug>(json: &str) -> String {
    let fault = fault::<T>(json);
    let value: Value = json.parse().unwrap();
    assert_eq!(located(&T::from_value(&value).unwrap_err()), fault);
    fault
}

/// The fault of an `event`, which must be the same in each language.
#[track_caller]
fn fault_of(event: &str) -> String {
    let fault = blamed::<json_type::Event>(event);
    assert_eq!(blamed::<rules::Document>(event), fault);
    let instance = format!(r#"{{"e": {event}}}"#);
    assert_eq!(
        blamed::<concepts::Document>(&instance),
        format!("/e{fault}")
    );
    fault
}

#[test]
fn a_late_tag_says_which_key_is_missing() {
    let expected = r#"/data: missing key "title""#;
    assert_eq!(fault_of(r#"{"data": {}, "type": "issue"}"#), expected);
    assert_eq!(fault_of(r#"{"type": "issue", "data": {}}"#), expected);
    assert_eq!(
        fault_of(r#"{"data": {}, "\u0074ype": "issu\u0065"}"#),
        expected
    );
}

#[test]
fn the_tag_beats_an_alternative_that_got_further() {
    assert_eq!(
        fault_of(r#"{"data": {"commit": "x"}, "type": "issue"}"#),
        r#"/data/commit: unknown key "commit"; expected "title""#
    );
}

#[test]
fn a_tag_that_no_alternative_has_is_the_fault() {
    assert_eq!(
        fault_of(r#"{"data": {}, "type": "isue"}"#),
        r#"/type: expected "push" or "issue", found "isue"; did you mean "issue"?"#
    );
    assert_eq!(
        fault_of(r#"{"data": {"title": "x"}, "type": "release"}"#),
        r#"/type: expected "push" or "issue", found "release""#
    );
}

#[test]
fn a_number_can_be_a_tag() {
    assert_eq!(
        blamed::<json_type::Versioned>(r#"{"body": "text", "v": 2.0}"#),
        r#"/body: expected an array, found "text""#
    );
}

#[test]
fn a_stream_finds_a_tag_beyond_its_buffer() {
    let valid = r#"{"data": {"commit": "x"}, "type": "push"},"#.repeat(50_000);
    let long = "x".repeat(300_000);
    let json = format!(r#"[{valid} {{"data": {{"commit": "{long}"}}, "type": "issue"}}]"#);
    let error = refusal::<json_type::Events>(json);
    assert_eq!(error.pointer(), "/50000/data/commit");
}

#[test]
fn ruling_alternatives_out_never_hides_a_limit() {
    let hostile = "a".repeat(1001) + "b";
    let error = refusal::<costly::Document>(format!(r#"{{"text": "{hostile}", "kind": "plain"}}"#));
    assert_eq!((error.kind(), error.pointer()), (ErrorKind::Limit, "/text"));

    // With the tag first, the alternative that has the pattern fails before it comes to the text.
    let json = format!(r#"{{"kind": "plain", "text": "{hostile}"}}"#);
    assert!(costly::Document::is_valid(&json));
    assert!(costly::Document::parse(&json).is_ok());
    read::<costly::Document>(r#"{"text": "aab", "kind": "echo"}"#);
}

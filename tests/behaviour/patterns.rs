//! Patterns keep to their dialect, and no string makes one hang.

use json_shadow::{ErrorKind, Shadow};
use serde_json::json;

use crate::support::{assert_says, read, refusal};

mod javascript {
    json_shadow::include_concepts!("tests/definitions/patterns.concepts.json");
}

mod ruby {
    json_shadow::include_rules!("tests/definitions/lines.rules.json");
}

fn matches(pattern: &str, text: &str) -> bool {
    match javascript::Document::validate(json!({pattern: text}).to_string()) {
        Ok(()) => true,
        Err(error) if error.kind() == ErrorKind::Mismatch => false,
        Err(error) => panic!("no verdict: {error}"),
    }
}

#[test]
fn javascript_has_ascii_digits_and_one_end() {
    assert_eq!(
        ["12", "12$", "12\n", "١٢"].map(|text| matches("digits", text)),
        [true, true, false, false]
    );
}

#[test]
fn ruby_has_hex_digits_and_anchors_at_each_line() {
    assert_eq!(
        ["c0ffee", "tea\nc0ffee\n", "tea"].map(|text| ruby::Hex::try_from(text).is_ok()),
        [true, true, false]
    );
}

#[test]
fn nested_repetition_is_answered_on_a_long_string() {
    let long = "a".repeat(200_000);
    assert!(matches("nested", &long));
    assert!(!matches("nested", &(long + "!")));
}

#[test]
fn a_pattern_with_a_huge_automaton_is_answered() {
    let (head, tail) = ("ab".repeat(1000), "b".repeat(40));
    assert!(matches("huge", &format!("{head}a{tail}")));
    assert!(!matches("huge", &format!("{head}b{tail}")));
}

#[test]
fn endless_backtracking_is_a_limit_error() {
    assert!(matches("hostile", "aab"));
    let error =
        refusal::<javascript::Document>(json!({"hostile": "a".repeat(1001) + "b"}).to_string());
    assert_eq!(
        (error.kind(), error.pointer()),
        (ErrorKind::Limit, "/hostile")
    );
    assert_says(&error, "steps");
}

#[test]
fn the_strings_of_a_document_share_one_budget() {
    let slow = |count: usize| json!({"slow": vec!["a".repeat(18); count]}).to_string();
    read::<javascript::Document>(slow(1));
    let error = refusal::<javascript::Document>(slow(100));
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.pointer().starts_with("/slow/"), "{error}");
}

#[test]
fn an_ordinary_pattern_earns_its_steps_in_a_document_of_any_size() {
    // These strings take more steps than a document starts with.
    let quoted = format!("'{}' and more'", "some text ".repeat(40));
    let json = json!({"quoted": vec![quoted; 30_000]}).to_string();
    assert!(javascript::Document::is_valid(json));
}

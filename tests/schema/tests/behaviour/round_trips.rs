//! Streams, other serde formats, and writing. `support::read` covers serde_json in both directions.

use json_shadow::Shadow;
use serde_json::json;

use crate::server::Server;
use crate::support::read;
use crate::typed::{Payment, Set, Shape};

#[test]
fn a_stream_keeps_the_text_that_a_guard_reads_again() {
    let items: String = (0..30_000).map(|item| format!("{item},\n")).collect();
    Set::validate_reader(format!("[{items}-1]").as_bytes()).unwrap();

    let error = Set::validate_reader(format!("[{items}0]").as_bytes()).unwrap_err();
    assert_eq!(error.pointer(), "/30000");
    assert_eq!(error.line(), 30_001);
}

#[test]
fn yaml_is_read_and_written() {
    let shape: Shape = yaml_serde::from_str("size: A4\nkind: label").unwrap();
    assert_eq!(shape, read(r#"{"kind": "label", "size": "A4"}"#));
    assert_eq!(
        yaml_serde::to_string(&shape).unwrap(),
        "kind: label\nsize: A4\n"
    );
}

#[test]
fn guards_apply_to_yaml_and_to_a_value() {
    let yaml = yaml_serde::Deserializer::from_str("email: a\nmethod: card\ndigits: 10000");
    let error = Payment::from_deserializer(yaml).unwrap_err();
    assert_eq!(error.pointer(), "/digits");

    let error = Payment::from_value(&json!({"phone": "112"})).unwrap_err();
    assert!(error.message().contains("country"), "{error}");
}

#[test]
fn a_query_string_gets_the_types_of_the_schema() {
    let server: Server = serde_urlencoded::from_str("name=007&port=80").unwrap();
    assert_eq!(server, read(r#"{"name": "007", "port": 80}"#));
    assert!(serde_urlencoded::from_str::<Server>("port=0").is_err());
}

const CARD: &str = r#"{ "x":[1.50],  "digits":1.0e3, "method":"card", "email":"a" }"#;

#[test]
fn rewrite_changes_only_what_was_edited() {
    let mut payment = Payment::parse(CARD).unwrap();
    assert_eq!(payment.rewrite(CARD).unwrap(), CARD);

    payment.email = Some("b".into());
    let expected = CARD.replace(r#""a""#, r#""b""#);
    assert_eq!(payment.rewrite(CARD).unwrap(), expected);
}

#[test]
fn an_edit_that_breaks_a_guard_is_not_written() {
    let mut payment = Payment::parse(CARD).unwrap();
    payment.digits = Some(10_000);
    assert_eq!(payment.rewrite(CARD).unwrap_err().pointer(), "/digits");
    assert_eq!(payment.to_document().unwrap_err().pointer(), "/digits");
}

#[test]
fn rewrite_moves_a_member_from_the_other_keys_to_its_field() {
    let original = r#"{"digits": "none", "email": "a"}"#;
    let mut payment = Payment::parse(original).unwrap();
    payment.other.clear();
    payment.digits = Some(1);
    assert_eq!(
        payment.rewrite(original).unwrap(),
        r#"{"digits": 1, "email": "a"}"#
    );
}

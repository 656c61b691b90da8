//! The options of `include_json_schema!`.

use std::borrow::Cow;

use json_shadow::{ErrorKind, Shadow};

use crate::server;
use crate::support::{read, refusal};

mod by_name {
    json_shadow::include_json_schema!(
        "tests/behaviour/schemas/types.schema.json",
        root = "person",
        borrow,
    );
}

mod by_pointer {
    json_shadow::include_json_schema!(
        "tests/behaviour/schemas/server.schema.json",
        root = "#/properties/id",
        formats,
    );
}

mod filled {
    json_shadow::include_json_schema!(
        "tests/behaviour/schemas/server.schema.json",
        defaults,
        assume_types,
        derive(Default),
        replace(Address = std::net::IpAddr, format "uuid" = uuid::Uuid),
    );
}

mod parcel {
    json_shadow::include_json_schema!(
        "tests/behaviour/schemas/parcel.schema.json",
        draft = "4",
        map("https://example.com/units/" = "tests/behaviour/schemas/units"),
    );
}

const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

#[test]
fn root_takes_the_name_of_a_definition() {
    let person: by_name::Person = by_name::Document::parse(r#"{"name": "Ada"}"#).unwrap();
    assert_eq!(person.name, "Ada");
    assert!(!by_name::Document::is_valid("{}"));
}

#[test]
fn root_takes_a_pointer_to_any_subschema() {
    read::<by_pointer::Document>(&format!(r#""{ID}""#));
    refusal::<by_pointer::Document>("{}");
}

#[test]
fn borrow_lends_strings_and_other_keys() {
    let person = by_name::Person::parse(r#"{"name": "Ada", "x": 1}"#).unwrap();
    assert!(matches!(person.name, Cow::Borrowed("Ada")));
    let key = person.other.keys().next().unwrap();
    assert!(matches!(key, Cow::Borrowed("x")));
}

#[test]
fn a_format_is_checked_only_on_request() {
    read::<server::Server>(r#"{"id": "7"}"#);
    let error = refusal::<by_pointer::Document>(r#""7""#);
    assert!(error.message().contains("uuid"), "{error}");
}

#[test]
fn defaults_are_filled_in_only_on_request() {
    assert_eq!(read::<server::Server>("{}").port, None);

    let server = filled::Server::parse("{}").unwrap();
    assert_eq!(server.port, 8080);
    assert_eq!(server.limits.rate, 10);
    assert_eq!(filled::Server::parse(r#"{"port": 1}"#).unwrap().port, 1);
    assert_eq!(server, serde_json::from_str("{}").unwrap());
}

#[test]
fn an_invalid_default_and_an_endless_one_are_not_used() {
    let server = filled::Server::parse("{}").unwrap();
    assert_eq!(server.workers, None);
    assert_eq!(server.fallback, None);
}

#[test]
fn rewrite_does_not_spell_out_a_default() {
    let mut server = filled::Server::parse("{}").unwrap();
    assert_eq!(server.rewrite("{}").unwrap(), "{}");

    server.port = 1;
    let rewritten = server.rewrite("{}").unwrap();
    assert_eq!(rewritten.replace([' ', '\n'], ""), r#"{"port":1}"#);
}

#[test]
fn a_derived_default_has_the_defaults_of_the_schema() {
    let parsed = filled::Server::parse("{}").unwrap();
    assert_eq!(filled::Server::default(), parsed);
}

#[test]
fn assume_types_refuses_the_types_that_no_keyword_speaks_of() {
    read::<server::Server>(r#"{"limits": 5}"#);
    refusal::<filled::Server>(r#"{"limits": 5}"#);
}

#[test]
fn replace_takes_a_name_or_a_format() {
    let server = filled::Server::parse(format!(r#"{{"id": "{ID}", "host": "::1"}}"#)).unwrap();
    assert_eq!(server.id, Some(uuid::Uuid::parse_str(ID).unwrap()));
    assert!(server.host.unwrap().is_loopback());
}

#[test]
fn a_replaced_format_that_is_not_checked_can_fail_to_convert() {
    let json = r#"{"id": "7"}"#;
    assert!(filled::Server::is_valid(json));
    let error = filled::Server::parse(json).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    assert_eq!(error.pointer(), "/id");
}

/// Only draft 4 allows the boolean bound that `weight.json` has.
#[test]
fn draft_reaches_a_file_that_is_referred_to_and_names_no_draft() {
    read::<parcel::Document>(r#"{"weight": 0.5}"#);
    refusal::<parcel::Document>(r#"{"weight": 0}"#);
}

/// `count.json` names draft 2020-12, in which `1.0` is an integer.
#[test]
fn map_reads_a_url_from_a_folder() {
    assert!(parcel::Document::is_valid(r#"{"count": 1.0}"#));
    refusal::<parcel::Document>(r#"{"count": 0}"#);
}

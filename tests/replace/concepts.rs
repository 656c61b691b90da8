//! Variables, keys and records in JSON Concepts.

use std::net::Ipv4Addr;

use json_shadow::{ErrorKind, Shadow};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::support::{ID, compact, read, refusal};

mod scalars {
    json_shadow::include_concepts!(
        "tests/replace/definitions/fleet.concepts.json",
        replace(Id = uuid::Uuid, Address = std::net::Ipv4Addr, Extra = Vec<u8>),
    );
}

fn fleet() -> String {
    let host = r#"{"at": "127.0.0.1", "via": "10.0.0.1"}"#;
    format!(
        r#"{{"hosts": {{"{ID}": {host}}}, "owner": {{"contact": {{"mail": "m"}}}}, "extra": [1]}}"#
    )
}

#[test]
fn named_types_with_and_without_checks_are_replaced_as_values_and_as_keys() {
    let fleet: scalars::Document = read(&fleet());
    let host = &fleet.host[0];
    assert_eq!(host.name, Uuid::parse_str(ID).unwrap());
    assert_eq!(host.address, Ipv4Addr::LOCALHOST);
    assert_eq!(host.via, [Ipv4Addr::new(10, 0, 0, 1)]);
    assert_eq!(fleet.extra, Some(vec![1]));
}

#[test]
fn a_key_is_refused_at_its_own_place() {
    let error = refusal::<scalars::Document>(&fleet().replace(ID, "abc"));
    assert_eq!(error.pointer(), "/hosts/abc");
    assert_eq!(error.column(), 12);
}

#[test]
fn an_edited_key_is_rewritten() {
    let mut edited = scalars::Document::parse(fleet()).unwrap();
    edited.host[0].name = Uuid::nil();
    let expected = fleet().replace(ID, &Uuid::nil().to_string());
    assert_eq!(edited.rewrite(fleet()).unwrap(), expected);
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Machine {
    name: String,
    address: Ipv4Addr,
    via: Vec<Ipv4Addr>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Person {
    mail: String,
}

mod records {
    use super::{Machine, Person};

    json_shadow::include_concepts!(
        "tests/replace/definitions/fleet.concepts.json",
        borrow,
        replace(Host = Machine, Owner = Person),
    );
}

#[test]
fn the_users_type_for_a_record_has_the_fields_of_its_shadow() {
    let mut edited: records::Document = read(&fleet());
    assert_eq!(edited.host[0].name, ID);
    assert_eq!(edited.owner, Some(Person { mail: "m".into() }));

    edited.host[0].address = Ipv4Addr::BROADCAST;
    let expected = fleet().replace("127.0.0.1", "255.255.255.255");
    assert_eq!(edited.rewrite(fleet()).unwrap(), expected);
    assert!(
        compact(&edited.to_document().unwrap()).contains(r#""owner":{"contact":{"mail":"m"}}"#)
    );
}

#[test]
fn a_record_that_is_no_valid_shadow_is_not_written() {
    let mut edited = records::Document::parse(fleet()).unwrap();
    edited.host[0].name = "no id".into();
    for error in [
        edited.to_document().unwrap_err(),
        edited.rewrite(fleet()).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::Conversion);
        assert!(error.pointer().starts_with("/hosts"), "{error}");
        assert!(error.message().contains("no id"), "{error}");
    }
}

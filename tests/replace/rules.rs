//! Dates, UUIDs, addresses and a struct in type rules.

use std::borrow::Cow;
use std::collections::HashSet;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use json_shadow::{ErrorKind, Shadow};

use crate::support::{ID, read, refusal};
use hosts::{Addresses, Host, Limits};

mod hosts {
    use chrono::Utc;
    use uuid::Uuid as Id;

    #[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
    pub struct Limits {
        pub load: f64,
        pub users: u8,
    }

    json_shadow::include_rules!(
        "tests/replace/definitions/host.rules.json",
        root = "host",
        replace(Address = std::net::IpAddr, Id = Id, Moment = chrono::DateTime<Utc>, Limits = self::Limits),
    );
}

fn host(members: &str) -> String {
    format!("{{\"id\": \"{ID}\",\n {members}}}")
}

#[test]
fn the_users_types_stand_in_fields_arrays_and_defaults() {
    let host: Host = read(&host(
        r#""peers": ["::1"], "seen": "2024-02-29T12:00:00+01:00""#,
    ));
    assert_eq!(host.id, uuid::Uuid::parse_str(ID).unwrap());
    assert_eq!(host.gateway, Ipv4Addr::new(10, 0, 0, 1));
    assert_eq!(host.peers.unwrap()[..], [Ipv6Addr::LOCALHOST]);
    assert_eq!(host.seen.unwrap().timestamp(), 1_709_204_400);
}

#[test]
fn a_struct_gets_the_defaults_of_the_object_and_exact_floats() {
    let host: Host = read(&host(r#""limits": {"load": 0.5}"#));
    assert_eq!(
        host.limits,
        Some(Limits {
            load: 0.5,
            users: 10
        })
    );

    let mut host = host;
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..200 {
        host.limits = Some(Limits {
            load: random.f64(),
            users: 1,
        });
        assert_eq!(Host::parse(host.to_document().unwrap()).unwrap(), host);
    }
}

#[test]
fn a_refusal_has_the_place_and_the_message_of_the_type() {
    let error = refusal::<Host>(&host(r#""peers": ["::1", "::x"]"#));
    let expected = "line 2, column 19, at /peers/1: invalid IP address syntax";
    assert_eq!(error.to_string(), expected);

    let error = refusal::<Host>(&host(r#""limits": {"load": 1, "users": 300}"#));
    assert_eq!(error.pointer(), "/limits");
    assert_eq!(error.message(), "invalid value: integer `300`, expected u8");
}

#[test]
fn a_fault_against_the_definition_comes_first_wherever_it_is() {
    for json in [
        host(r#""gateway": 7"#),
        host(r#""gateway": "x", "note": 7"#),
        host(r#""gateway": "x""#) + " x",
        r#"{"gateway": "x"}"#.into(),
    ] {
        let expected = Host::validate(&json).unwrap_err();
        let error = Host::parse(&json).unwrap_err();
        assert_eq!(format!("{error:?}"), format!("{expected:?}"));
    }
}

#[test]
fn a_rewrite_keeps_the_spelling_of_what_is_not_edited() {
    let original =
        host(r#""seen": "2024-02-29T12:00:00.000+01:00", "peers": ["0::01", "1.1.1.1"]"#)
            .replace(ID, &ID.to_uppercase());
    let mut host = Host::parse(&original).unwrap();
    let mut peers = host.peers.unwrap().into_inner();
    peers[1] = Ipv4Addr::LOCALHOST.into();
    host.peers = Some(peers.try_into().unwrap());
    assert_eq!(
        host.rewrite(&original).unwrap(),
        original.replace("1.1.1.1", "127.0.0.1")
    );
}

#[test]
fn a_checked_newtype_still_checks_its_count() {
    let address = IpAddr::from(Ipv4Addr::LOCALHOST);
    assert!(Addresses::try_from(vec![address; 3]).is_ok());
    assert!(Addresses::try_from(vec![address; 4]).is_err());
}

#[test]
fn a_binary_format_gets_the_form_that_the_definition_describes() {
    let host: Host = read(&host(r#""peers": ["::1"]"#));
    let bytes = rmp_serde::to_vec(&host).unwrap();
    assert_eq!(rmp_serde::from_slice::<Host>(&bytes).unwrap(), host);

    let peers = host.peers.unwrap();
    let bytes = rmp_serde::to_vec(&peers).unwrap();
    assert_eq!(bytes, rmp_serde::to_vec(&["::1"]).unwrap());
}

#[test]
fn a_refusal_through_serde_keeps_its_kind_and_pointer() {
    let value = serde_json::json!({"id": ID, "seen": "yesterday"});
    let error = Host::from_value(&value).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    assert_eq!(error.pointer(), "/seen");
}

mod strict {
    json_shadow::include_rules!(
        "tests/replace/definitions/host.rules.json",
        root = "host",
        replace(Address = std::net::Ipv6Addr),
    );
}

#[test]
fn a_default_that_the_type_refuses_is_an_error_where_it_is_needed() {
    read::<strict::Host>(&host(r#""gateway": "::1""#));
    let error = refusal::<strict::Host>(&host(r#""note": """#));
    let expected = r#"invalid IPv6 address syntax (in the default "10.0.0.1")"#;
    assert_eq!(error.message(), expected);
}

mod borrowed {
    json_shadow::include_rules!(
        "tests/replace/definitions/host.rules.json",
        root = "host",
        borrow,
        derive(Hash, Ord, Default),
        replace(Id = uuid::Uuid, Address = String, Limits = std::collections::BTreeMap<String, u8>),
    );
}

#[test]
fn derives_that_are_asked_for_and_borrowing_work_beside_the_users_types() {
    let json = host(r#""note": "spare""#);
    let host = borrowed::Host::parse(&json).unwrap();
    assert!(matches!(host.note, Some(Cow::Borrowed("spare"))));

    let default = borrowed::Host::default();
    assert!(default.id.is_nil());
    assert_eq!(default.gateway, "10.0.0.1");
    assert!(default < host);
    assert_eq!(HashSet::from([default, host]).len(), 2);
}

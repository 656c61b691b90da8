//! Maps, typed other keys, unions and `#either`.

use std::net::Ipv4Addr;

use json_shadow::Shadow;
use serde::{Deserialize, Serialize};

use crate::support::{read, refusal};

mod zones {
    json_shadow::include_rules!(
        "tests/replace/definitions/zone.rules.json",
        borrow,
        replace(Address = std::net::Ipv4Addr, Cache = serde_json::Value),
    );
}

#[test]
fn maps_other_keys_and_unions_hold_the_users_type() {
    let json = r#"{"records":{"b":"0.0.0.0","a":"127.0.0.1"},"serial":"1.1.1.1","x":"0.0.0.0"}"#;
    let zone = zones::Zone::parse(json).unwrap();
    assert_eq!(zone.records["a"], Ipv4Addr::LOCALHOST);
    assert_eq!(zone.serial, zones::Serial::Address([1; 4].into()));
    assert_eq!(zone.other["x"], Ipv4Addr::UNSPECIFIED);
    assert_eq!(serde_json::to_string(&zone).unwrap(), json);

    let error = zones::Zone::parse(&json.replace("127", "777")).unwrap_err();
    assert_eq!(error.pointer(), "/records/a");
}

mod sources {
    json_shadow::include_concepts!(
        "tests/replace/definitions/source.concepts.json",
        replace(Address = std::net::Ipv4Addr, Port = u16),
        rename(Source.Short = Brief),
    );
}

#[test]
fn an_either_holds_the_users_type_and_a_key_can_be_an_integer() {
    let document: sources::Document = read(r#"{"source": "127.0.0.1", "ports": {"22": "tcp"}}"#);
    assert_eq!(document.source, sources::Source::Brief(Ipv4Addr::LOCALHOST));
    assert_eq!(document.service[0].name, 22);
    let shadow = serde_json::to_value(&document).unwrap();
    assert_eq!(shadow["source"]["short"], "127.0.0.1");

    let error = refusal::<sources::Document>(r#"{"source": {"at": "home"}}"#);
    assert_eq!(error.pointer(), "/source/at");
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Short(String),
    Full { at: String },
}

mod origins {
    json_shadow::include_concepts!(
        "tests/replace/definitions/source.concepts.json",
        replace(Source = super::Origin),
    );
}

#[test]
fn the_users_enum_can_stand_for_an_either() {
    let json = r#"{"source": {"at": "a"}}"#;
    let mut document: origins::Document = read(json);
    assert_eq!(document.source, Origin::Full { at: "a".into() });

    document.source = Origin::Short("b".into());
    assert_eq!(document.rewrite(json).unwrap(), r#"{"source": "b"}"#);
}

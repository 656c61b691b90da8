//! Maps, typed other keys, unions and abstract types.

use std::collections::BTreeMap;
use std::net::Ipv4Addr;

use json_shadow::Shadow;
use serde::{Deserialize, Serialize};

use crate::support::{compact, read, refusal};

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

mod peers {
    json_shadow::include_json_type!(
        "tests/replace/definitions/peers.type.json",
        root = "peers",
        replace(Address = std::net::Ipv4Addr),
    );
}

#[test]
fn the_rest_of_a_dict_holds_the_users_type() {
    let json = r#"{"a": "0.0.0.0", "named": {"b": "0.0.0.0"}}"#;
    let mut peers: peers::Peers = read(json);
    assert_eq!(peers.named.as_ref().unwrap()["b"], Ipv4Addr::UNSPECIFIED);

    peers.other["a"] = Ipv4Addr::LOCALHOST;
    let edited = peers.rewrite(json).unwrap();
    assert_eq!(edited, json.replacen("0.0.0.0", "127.0.0.1", 1));

    assert_eq!(refusal::<peers::Peers>(r#"{"a": "home"}"#).pointer(), "/a");
}

mod renamed {
    json_shadow::include_rules!(
        "tests/replace/definitions/pool.rules.json",
        root = "pool",
        replace(Address = std::net::Ipv4Addr),
        rename(Pool.other = hosts, Timeout.Integer = Seconds),
        rename(AnyProbe = Probe, AnyProbe.Ping = Echo),
    );
}

#[test]
fn other_keys_and_the_variants_of_unions_are_renamed() {
    let json = r#"{"timeout":5,"probe":{"kind":"ping","to":"127.0.0.1"},"a":"0.0.0.0"}"#;
    let pool: renamed::Pool = read(json);
    assert_eq!(pool.hosts["a"], Ipv4Addr::UNSPECIFIED);
    assert_eq!(pool.timeout, Some(renamed::Timeout::Seconds(5)));
    assert!(matches!(&pool.probe, Some(renamed::Probe::Echo(ping)) if ping.to.is_loopback()));
    assert_eq!(serde_json::to_string(&pool).unwrap(), json);
}

#[test]
fn null_or_the_users_type_is_an_option() {
    let proxy = |json| read::<renamed::Pool>(json).proxy;
    assert_eq!(proxy(r#"{"proxy": null}"#), Some(None));
    assert_eq!(
        proxy(r#"{"proxy": "127.0.0.1"}"#),
        Some(Some(Ipv4Addr::LOCALHOST))
    );
    let error = refusal::<renamed::Pool>(r#"{"proxy": "home"}"#);
    assert_eq!(error.pointer(), "/proxy");
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Weighted {
    weight: u8,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
pub enum Patience {
    Seconds(u32),
    Text(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Check {
    Ping { to: String },
    Wait,
}

mod wholes {
    json_shadow::include_rules!(
        "tests/replace/definitions/pool.rules.json",
        root = "pool",
        replace(
            Limits = std::collections::BTreeMap<String, u8>,
            Backends = std::collections::BTreeMap<String, super::Weighted>,
            Timeout = super::Patience,
            AnyProbe = super::Check,
        ),
    );
}

#[test]
fn the_users_type_can_stand_for_a_map_and_gets_the_defaults_of_its_values() {
    let json = r#"{"limits": {"b": 1, "a": 2}, "backends": {"x": {}}}"#;
    let mut pool: wholes::Pool = read(json);
    assert_eq!(pool.backends.as_ref().unwrap()["x"], Weighted { weight: 1 });

    pool.limits = Some(BTreeMap::from([("a".into(), 3), ("b".into(), 1)]));
    assert_eq!(pool.rewrite(json).unwrap(), json.replace('2', "3"));

    let error = refusal::<wholes::Pool>(r#"{"limits": {"a": 256}}"#);
    assert_eq!(error.pointer(), "/limits");
}

#[test]
fn the_users_enum_can_stand_for_a_union_or_a_deduced_type() {
    let mut pool: wholes::Pool = read(r#"{"timeout": "5s", "probe": {"kind": "wait"}}"#);
    assert_eq!(pool.timeout, Some(Patience::Text("5s".into())));
    assert_eq!(pool.probe, Some(Check::Wait));

    pool.timeout = Some(Patience::Seconds(5));
    pool.probe = Some(Check::Ping { to: "a".into() });
    assert_eq!(
        compact(&pool.to_document().unwrap()),
        r#"{"timeout":5,"probe":{"kind":"ping","to":"a"}}"#
    );
}

//! Maps, typed other keys, unions and abstract types.

use std::borrow::Cow;

use json_shadow::{IndexMap, Shadow};

use crate::support::{compact, fault, read};
use types::{AnyMessage, Log, Port, Ports, Row, Tree, TreeItem};

mod types {
    json_shadow::include_rules!("tests/definitions/maps.rules.json", derive(Default, Ord));
}

mod borrowed {
    json_shadow::include_rules!("tests/definitions/maps.rules.json", borrow);
}

#[test]
fn a_map_keeps_the_order_of_its_document() {
    let json = r#"{"ssh":22,"http":80,"dns":53}"#;
    let ports: Ports = read(json);
    let map: &IndexMap<String, Port> = &ports;
    assert!(map.keys().eq(["ssh", "http", "dns"]));
    assert_eq!(compact(&ports.to_document().unwrap()), json);
    assert_eq!(serde_json::to_string(&ports).unwrap(), json);
    assert!(
        serde_json::from_str::<Ports>(json)
            .unwrap()
            .keys()
            .eq(map.keys())
    );
}

#[test]
fn a_map_checks_its_values_and_refuses_a_repeated_key() {
    let range = "expected an integer from 1 to 65535";
    assert_eq!(
        fault::<Ports>(r#"{"a/b": 0}"#),
        format!("/a~1b: {range}, found 0")
    );
    assert_eq!(
        fault::<Ports>(r#"{"a": 1, "\u0061": 1}"#),
        r#"/a: repeated key "a""#
    );
    assert_eq!(fault::<Ports>("[]"), ": expected an object, found an array");
}

#[test]
fn a_map_may_hold_itself() {
    let tree: Tree = read(r#"{"src": {"lib.rs": "code", "bin": {}}}"#);
    let TreeItem::Tree(src) = &tree["src"] else {
        panic!("{tree:?}")
    };
    assert_eq!(src["lib.rs"], TreeItem::String("code".into()));
}

#[test]
fn other_keys_have_their_type_beside_the_properties() {
    let row: Row = read(r#"{"y": 2.5, "id": "r", "x": 1, "proxy": null}"#);
    assert_eq!(
        Vec::from_iter(row.other),
        [("y".into(), 2.5), ("x".into(), 1.0)]
    );
    assert_eq!(row.proxy, Some(None));
    assert!(row.limits.keys().eq(["b", "a"]));
    assert_eq!(Row::default().limits, row.limits);
    assert_eq!(
        fault::<Row>(r#"{"id": "r", "x": "1"}"#),
        r#"/x: expected a number, found "1""#
    );
}

#[test]
fn an_entry_is_added_and_removed_in_place() {
    let original = "{\n  \"ssh\": 22,\n  \"http\": 80\n}\n";
    let mut ports: Ports = read(original);
    ports.shift_remove("ssh");
    ports.insert("dns".into(), Port::try_from(53).unwrap());
    let edited = ports.rewrite(original).unwrap();
    assert_eq!(edited, "{\n  \"http\": 80,\n  \"dns\": 53\n}\n");
}

#[test]
fn another_key_cannot_stand_for_a_property() {
    let mut row: Row = read(r#"{"id": "r"}"#);
    row.other.insert("id".into(), 1.0);
    assert_eq!(row.to_document().unwrap_err().pointer(), "/id");
}

#[test]
fn keys_borrow_unless_they_have_escapes() {
    let ports = borrowed::Ports::parse(r#"{"ssh": 22, "\u0064ns": 53}"#).unwrap();
    let keys = Vec::from_iter(ports.keys());
    assert!(matches!(keys[..], [Cow::Borrowed("ssh"), Cow::Owned(dns)] if dns == "dns"));
}

#[test]
fn an_abstract_base_takes_no_faulty_message() {
    let log: Log = read(r#"[{"package": "p", "fresh": true, "reason": "built"}]"#);
    match &log[0] {
        AnyMessage::Built(built) => assert_eq!(built.other["fresh"], true),
        AnyMessage::Done(done) => panic!("{done:?}"),
    }
    assert_eq!(
        fault::<Log>(r#"[{"package": 5, "reason": "built"}]"#),
        "/0/package: expected a string, found 5"
    );
    assert_eq!(
        fault::<Log>(r#"[{"reason": "else"}]"#),
        r#"/0/reason: expected "built" or "done", found "else""#
    );
}

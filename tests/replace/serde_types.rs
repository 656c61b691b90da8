//! The whole of serde's data model, in a user's type.

use std::collections::{BTreeMap, HashMap};

use json_shadow::{ErrorKind, Shadow};
use serde::{Deserialize, Serialize};

use crate::nested::envelope;
use crate::support::{compact, read};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Anything {
    Unit,
    Newtype(Wrapper),
    Tuple(char, f32, Marker),
    Struct { wide: u128, pair: Pair },
    Numbered(BTreeMap<i8, Option<bool>>),
    Paired(BTreeMap<(u8, u8), u8>),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Wrapper(String);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Marker;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Pair(i8, u8);

envelope!(of_anything, Vec<super::Anything>);
envelope!(of_table, super::HashMap<String, u8>);

#[test]
fn each_kind_of_value_has_the_form_that_serde_json_gives_it() {
    let body = vec![
        Anything::Unit,
        Anything::Newtype(Wrapper("a\"b".into())),
        Anything::Tuple('é', 0.1, Marker),
        Anything::Struct {
            wide: u128::MAX,
            pair: Pair(-1, 1),
        },
        Anything::Numbered(BTreeMap::from([(-1, None), (2, Some(true))])),
    ];
    let json = format!(r#"{{"body":{}}}"#, serde_json::to_string(&body).unwrap());
    let envelope = of_anything::Envelope::parse(&json).unwrap();
    assert_eq!(envelope.body, body);
    assert_eq!(compact(&envelope.to_document().unwrap()), json);
    assert_eq!(serde_json::to_string(&envelope).unwrap(), json);
}

#[test]
fn a_value_that_json_cannot_hold_is_an_error_at_its_place() {
    let body = vec![
        Anything::Unit,
        Anything::Paired(BTreeMap::from([((1, 2), 3)])),
    ];
    let envelope = of_anything::Envelope { body };
    let error = envelope.to_document().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion);
    assert_eq!(error.pointer(), "/body/1/Paired");
    assert!(serde_json::to_string(&envelope).is_err());
}

#[test]
fn the_order_of_a_hash_map_is_no_edit() {
    let json = r#"{"body": {"f": 1, "e": 2, "d": 3, "c": 4, "b": 5, "a": 6}}"#;
    let mut envelope: of_table::Envelope = read(json);
    envelope.body.insert("d".into(), 9);
    assert_eq!(envelope.rewrite(json).unwrap(), json.replace('3', "9"));
}

envelope!(of_value, serde_json::Value);

#[test]
fn a_value_may_nest_as_deep_as_the_document_may() {
    let json = format!("{}1.5{}", r#"{"body":"#.repeat(256), "}".repeat(256));
    let envelope = of_value::Envelope::parse(&json).unwrap();
    assert_eq!(compact(&envelope.to_document().unwrap()), json);
    assert_eq!(serde_json::to_string(&envelope).unwrap(), json);
}

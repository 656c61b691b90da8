//! A key is its text.

use std::collections::BTreeMap;

use json_shadow::Shadow;
use serde_json::json;

use super::{value, yaml};
use crate::definitions::recursive::Anything;
use crate::definitions::{drawing, queues};
use crate::support::{assert_says, read};

#[test]
fn yaml_is_read_in_its_order() {
    let document: queues::Document =
        yaml("orders:\n  retries: 3\n  topics: eu\naudit:\n404: {on: true}\n").unwrap();
    assert_eq!(
        document,
        read(r#"{"orders": {"retries": 3, "topics": "eu"}, "audit": null, "404": {"on": true}}"#)
    );
    assert_eq!(
        yaml::<drawing::Span>("unit: mm\nto: 2\nfrom: 1")
            .unwrap()
            .from,
        1.into()
    );
}

#[test]
fn a_yaml_key_is_the_text_that_was_written() {
    let keys = [
        "3.9", "1.10", "1e3", "null", "~", "+44", "-0", "007", "0x10", "0o7", "True", ".inf",
        ".nan",
    ];
    for key in keys
        .into_iter()
        .chain(["340282366920938463463374607431768211456"])
    {
        assert_eq!(value(yaml(&format!("{key}: a"))), json!({key: "a"}));
        assert_eq!(
            value(yaml(&format!("- b: {{{key}: a}}"))),
            json!([{"b": {key: "a"}}])
        );
    }
}

#[test]
fn yaml_keys_of_one_value_are_different_keys() {
    let document: queues::Document = yaml("3.1:\n3.10:\n16:\n0x10:\n").unwrap();
    assert_eq!(
        document,
        read(r#"{"3.1": null, "3.10": null, "16": null, "0x10": null}"#)
    );
}

#[test]
fn an_alias_as_a_key_is_the_text_of_its_anchor() {
    assert_eq!(
        value(yaml("a: &version 1.10\n*version : b")),
        json!({"a": 1.1, "1.10": "b"})
    );
    assert_says(
        &yaml::<Anything>("a: &list [1]\n*list : b").unwrap_err(),
        "as a key",
    );
}

#[test]
fn a_yaml_key_is_its_text_in_a_field_of_a_derived_struct() {
    #[derive(serde::Deserialize)]
    struct Matrix {
        python: Anything,
    }
    let matrix: Matrix = yaml_serde::from_str("python: {3.10: new, ~: none}").unwrap();
    assert_eq!(matrix.python.0, json!({"3.10": "new", "~": "none"}));
}

#[test]
fn a_key_that_has_lost_its_text_is_the_json_of_its_value() {
    let expected = json!({"16": "a", "-1": "b", "3.9": "c", "true": "d", "null": "e"});
    let tree: yaml_serde::Value =
        yaml_serde::from_str("{0x10: a, -1: b, 3.90: c, True: d, ~: e}").unwrap();
    assert_eq!(value(Anything::from_deserializer(&tree)), expected);
    assert_eq!(value(Anything::from_deserializer(tree)), expected);
    assert_eq!(
        value(ron::from_str(
            r#"{0x10: "a", -1: "b", 3.90: "c", true: "d", None: "e"}"#
        )),
        expected
    );

    let packed = rmp_serde::to_vec(&BTreeMap::from([(-1, "a"), (404, "b")])).unwrap();
    assert_eq!(
        value(rmp_serde::from_slice(&packed)),
        json!({"-1": "a", "404": "b"})
    );
}

#[test]
fn a_key_that_serde_has_buffered_is_the_json_of_its_value() {
    #[derive(serde::Deserialize)]
    struct Flattened {
        #[serde(flatten)]
        rest: Anything,
    }
    let flattened: Flattened = yaml_serde::from_str("a: {0x10: b, 3.9: c}").unwrap();
    assert_eq!(flattened.rest.0, json!({"a": {"16": "b", "3.9": "c"}}));
}

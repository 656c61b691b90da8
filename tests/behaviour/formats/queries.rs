//! Formats that have only text take their types from the definition.

use std::collections::BTreeMap;
use std::fmt::Debug;

use json_shadow::{Error, ErrorKind, Shadow};
use serde::Deserialize;
use serde::de::{DeserializeOwned, IntoDeserializer, value};

use super::concepts;
use super::json_type::{Lookup, Range, Scores, Search, Size};
use super::rules::{self, Limits, Manifest, Port, Server};
use crate::support::{assert_says, located, read};

fn query<T: Shadow>(text: &str) -> Result<T, Error> {
    let pairs = form_urlencoded::parse(text.as_bytes());
    T::from_deserializer(serde_urlencoded::Deserializer::new(pairs))
}

#[track_caller]
fn assert_reads<T: Shadow + DeserializeOwned + PartialEq + Debug>(text: &str, json: &str) {
    let expected: T = read(json);
    assert_eq!(query::<T>(text).unwrap(), expected);
    assert_eq!(serde_urlencoded::from_str::<T>(text).unwrap(), expected);
}

#[track_caller]
fn mismatch<T: Shadow + DeserializeOwned + Debug>(text: &str) -> String {
    let error = query::<T>(text).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Mismatch);
    let message = error.to_string();
    assert_says(
        &serde_urlencoded::from_str::<T>(text).unwrap_err(),
        &message,
    );
    located(&error)
}

#[test]
fn each_value_gets_the_type_of_its_member() {
    assert_reads::<Server>(
        "name=22&port=22&debug=true&ratio=0.5&level=1&bits=64",
        r#"{"name": "22", "port": 22, "debug": true, "ratio": 0.5, "level": "1", "bits": 64}"#,
    );
    assert_reads::<Server>(
        "name=%22a%5C&level=true&debug=false",
        r#"{"name": "\"a\\", "level": "true", "debug": false}"#,
    );
    assert_reads::<Search>("api=2&agreed=true", r#"{"api": 2, "agreed": true}"#);
    assert_reads::<Range>("unit=1&to=2", r#"{"unit": "1", "to": 2}"#);
    assert_reads::<Server>("", "{}");
}

#[test]
fn a_number_is_spelt_as_in_json_or_as_in_rust() {
    assert_reads::<Server>("port=007&ratio=.5", r#"{"port": 7, "ratio": 0.5}"#);
    assert_reads::<Server>("port=%2B7&ratio=-1e3", r#"{"port": 7, "ratio": -1000}"#);
    assert_reads::<Search>(
        "page=18446744073709551615",
        r#"{"page": 18446744073709551615}"#,
    );
}

#[test]
fn text_that_does_not_fit_is_a_mismatch_with_its_pointer() {
    let port = "/port: expected an integer from 1 to 65535, found";
    for (text, found) in [
        ("abc", r#""abc""#),
        ("", r#""""#),
        ("0", "0"),
        ("1.5", "1.5"),
        ("+22", r#"" 22""#),
        ("1,%22name%22:2", r#""1,\"name\":2""#),
    ] {
        let text = format!("debug=true&port={text}");
        assert_eq!(mismatch::<Server>(&text), format!("{port} {found}"));
    }
    for text in ["debug=1", "ratio=NaN", "ratio=inf", "bits=8", "level=2"] {
        let (key, _) = text.split_once('=').unwrap();
        assert_says(&mismatch::<Server>(text), &format!("/{key}: expected"));
    }
    assert_says(&mismatch::<Server>("port=1&prot=2"), "/prot: unknown key");
    assert_says(&mismatch::<Server>("port=1&port=2"), "/port: repeated key");
}

#[test]
fn text_is_null_only_where_no_string_will_do() {
    assert_reads::<Search>("page=&note=", r#"{"page": null, "note": ""}"#);
    assert_reads::<Search>("page=null&note=null", r#"{"page": null, "note": "null"}"#);
    assert_reads::<Search>("page=3&note=3", r#"{"page": 3, "note": "3"}"#);
}

#[test]
fn text_stays_a_string_where_that_string_will_do() {
    assert_reads::<Search>("limit=all", r#"{"limit": "all"}"#);
    assert_reads::<Search>(
        "limit=5&width=5&extra=5",
        r#"{"limit": 5, "width": "5", "extra": "5"}"#,
    );
    assert_reads::<Size>("bytes=5", r#"{"bytes": "5"}"#);
}

#[test]
fn a_tag_decides_the_types_of_the_members_before_it_too() {
    assert_reads::<rules::Document>(
        "id=7&retries=2&kind=build",
        r#"{"kind": "build", "id": 7, "retries": 2}"#,
    );
    assert_reads::<rules::Document>(
        "id=7&retries=2&kind=release",
        r#"{"kind": "release", "id": "7", "retries": "2"}"#,
    );
    assert_says(
        &mismatch::<rules::Document>("id=7&retries=x&kind=build"),
        r#"/retries: expected an integer, found "x""#,
    );
    assert_says(
        &mismatch::<rules::Document>("kind=build&id=7"),
        r#"missing key "retries""#,
    );
}

#[test]
fn the_keys_that_are_there_decide_between_alternatives() {
    assert_reads::<Lookup>("id=7", r#"{"id": 7}"#);
    assert_reads::<Lookup>("id=7&realm=1", r#"{"id": "7", "realm": "1"}"#);
}

#[test]
fn an_array_is_a_key_that_may_repeat() {
    assert_reads::<Server>(
        "ports=1&tags=2&ports=3",
        r#"{"ports": [1, 3], "tags": ["2"]}"#,
    );
    assert_reads::<Search>("pin=1&pin=2", r#"{"pin": ["1", 2]}"#);
    assert_says(&mismatch::<Server>("ports=1&ports=x"), "/ports/1: expected");
}

#[test]
fn the_values_of_maps_and_of_other_keys_get_their_type() {
    assert_reads::<Limits>("files=1&threads=2", r#"{"files": 1, "threads": 2}"#);
    assert_reads::<Scores>("home=1&team=2", r#"{"home": 1, "team": "2"}"#);
    assert_reads::<Manifest>("jobs=-1&rust=1", r#"{"jobs": -1, "rust": "1"}"#);
    assert_says(
        &mismatch::<Limits>("files=1&threads=x"),
        "/threads: expected",
    );
}

#[test]
fn the_text_picks_a_named_alternative() {
    for (text, json) in [("5", "5"), ("never", r#""never""#)] {
        let document = query::<concepts::Document>(&format!("name=a&timeout={text}"));
        let expected = read(format!(r#"{{"name": "a", "timeout": {json}}}"#));
        assert_eq!(document.unwrap(), expected);
    }
}

#[test]
fn a_document_of_concepts_is_read_from_text() {
    let document = query::<concepts::Document>("name=1&port=2&ratio=0.5&versions=3&rust=1.90");
    let json = r#"{"name": "1", "port": 2, "ratio": 0.5, "versions": "3", "rust": "1.90"}"#;
    assert_eq!(document.unwrap(), read(json));
}

#[test]
fn the_shadow_of_concepts_is_read_from_text() {
    mod flat {
        json_shadow::include_concepts!("tests/definitions/flat.concepts.json");
    }
    let shadow = serde_urlencoded::from_str::<flat::Document>;
    assert_eq!(
        shadow("name=1&port=2&ratio=0.5").unwrap(),
        read(r#"{"name": "1", "port": 2, "ratio": 0.5}"#)
    );
    assert_says(&shadow("name=1&port=2&ratio=x").unwrap_err(), "number");
}

#[test]
fn a_generated_type_may_be_a_field_of_a_derived_struct() {
    #[derive(Deserialize)]
    struct Request {
        proxy: Option<Port>,
        #[serde(flatten)]
        server: Server,
    }
    let request: Request = serde_urlencoded::from_str("proxy=80&port=22&name=1").unwrap();
    assert_eq!(request.proxy, Some(read("80")));
    assert_eq!(request.server, read(r#"{"port": 22, "name": "1"}"#));
}

#[test]
fn a_map_of_strings_is_read_as_text() {
    let settings = BTreeMap::from([("port", "22"), ("name", "22")]);
    let deserializer = IntoDeserializer::<value::Error>::into_deserializer(settings);
    assert_eq!(
        Server::deserialize(deserializer).unwrap(),
        read(r#"{"port": 22, "name": "22"}"#)
    );
}

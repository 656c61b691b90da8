//! Serde in both directions, and documents from other sources than JSON text.

use json_shadow::{ErrorKind, Shadow, Value};
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::definitions::{drawing, health, numbers, queues, recursive, shop};
use crate::formats::{toml, yaml};
use crate::support::{assert_says, located, read, refusal};

#[test]
fn concepts_serialize_as_their_shadow_and_read_it_back() {
    let document: queues::Document = read(r#"{"orders": {"retries": 3, "topics": "eu"}}"#);
    let shadow = r#"{"queue":[{"name":"orders","header":[{"name":"retries","default":3}],"topics":["eu"]}]}"#;
    assert_eq!(serde_json::to_string(&document).unwrap(), shadow);
    assert_eq!(
        serde_json::from_str::<queues::Document>(shadow).unwrap(),
        document
    );
}

#[test]
fn the_shadow_of_concepts_is_held_to_its_fields_and_types() {
    let error = |shadow| serde_json::from_str::<shop::StaffItem>(shadow).unwrap_err();
    assert_says(&error(r#"{"boss": null}"#), "missing field `id`");
    assert_says(&error(r#"{"id": 1, "id": 1}"#), "duplicate field `id`");
    assert_says(&error(r#"{"id": 1, "age": 1}"#), "unknown field `age`");
    assert_says(&error(r#"{"id": -1}"#), "at least 0");
    assert_says(&error("[1, null]"), "invalid type: sequence");
}

#[test]
fn named_types_serialize_as_their_document_with_constants_and_defaults() {
    let tcp: health::Tcp = read(r#"{"port": 22, "host": "a", "kind": "tcp"}"#);
    let shadow = r#"{"kind":"tcp","backoff":{"wait":250,"factor":2.0},"host":"a","port":22}"#;
    assert_eq!(serde_json::to_string(&tcp).unwrap(), shadow);
    assert_eq!(serde_json::from_str::<health::Tcp>(shadow).unwrap(), tcp);

    let json = r#"{"id":18446744073709551615,"caption":null,"figures":[{"kind":"circle","radius":0.5}],"data":null}"#;
    assert_eq!(
        serde_json::to_string(&serde_json::from_str::<drawing::Drawing>(json).unwrap()).unwrap(),
        json
    );
}

#[test]
fn deserialize_enforces_the_whole_definition() {
    let documents = [
        r#"["a", "b", null, null, null]"#,
        r#"{"name": "a"}"#,
        r#"{"name": "a", "email": null}"#,
        r#"{"name": "a", "email": "b", "name": "c"}"#,
        r#"{"name": "a", "email": "b", "fax": "c"}"#,
    ];
    for json in documents {
        let error = serde_json::from_str::<drawing::Contact>(json).unwrap_err();
        assert_says(&error, refusal::<drawing::Contact>(json).message());
    }
    assert!(
        serde_json::from_str::<drawing::Span>(r#"{"unit": "mm", "from": 1, "to": 2}"#).is_err()
    );
}

#[test]
fn a_generated_type_may_be_a_field_of_a_derived_struct() {
    #[derive(Debug, Deserialize, Serialize)]
    struct Service {
        port: health::Port,
        level: Option<health::Level>,
        #[serde(flatten)]
        contact: drawing::Contact,
    }
    let service = |json: &str| serde_json::from_str::<Service>(json);
    let json = r#"{"port":80,"level":"warning","name":"a","email":"b"}"#;
    assert_eq!(
        serde_json::to_string(&service(json).unwrap()).unwrap(),
        json
    );
    assert_says(
        &service(&json.replace("80", "0")).unwrap_err(),
        "from 1 to 65535",
    );
    assert_says(
        &service(&json.replace("email", "emial")).unwrap_err(),
        r#"unknown key "emial""#,
    );
}

#[test]
fn a_value_is_read_as_its_text_would_be() {
    let value = json!({"audit": null, "orders": {"retries": 0.1, "topics": "eu"}});
    assert_eq!(
        queues::Document::from_value(&value).unwrap(),
        read(value.to_string())
    );
    let error =
        queues::Document::from_value(&json!({"orders": {"topics": ["eu", 7]}})).unwrap_err();
    assert_eq!(
        error.to_string(),
        "at /orders/topics/1: expected a string, found 7"
    );
    assert_eq!(
        (error.kind(), error.line(), error.column()),
        (ErrorKind::Mismatch, 0, 0)
    );
}

#[test]
fn a_value_that_has_sorted_its_keys_is_blamed() {
    let json = r#"{"unit":"mm","to":2,"from":1}"#;
    let value: Value = json.parse().unwrap();
    let keeps_order = value.as_object().unwrap().keys().eq(["unit", "to", "from"]);
    match drawing::Span::from_value(&value) {
        Ok(span) => assert!(keeps_order && span == read(json)),
        Err(error) => assert!(
            !keeps_order && error.message().contains("preserve_order"),
            "{error}"
        ),
    }
    let error = yaml::<drawing::Span>("{from: 1, unit: mm, to: 2}").unwrap_err();
    assert_eq!(
        located(&error),
        r#"/from: expected the key "unit" next in order, found "from""#
    );
}

#[test]
fn an_error_in_another_format_has_a_pointer() {
    let error = yaml::<queues::Document>("orders:\n  topics: [eu, {}]").unwrap_err();
    assert_eq!(
        located(&error),
        "/orders/topics/1: expected a string, found an object"
    );
    let error = toml::<health::Check>("kind = 'a'\n[backoff]\nwait = 1.0").unwrap_err();
    assert_eq!(
        located(&error),
        "/backoff/wait: expected an integer, found 1.0"
    );
    assert_eq!(
        yaml::<queues::Document>("a:\na:\n").unwrap_err().pointer(),
        "/a"
    );
}

#[test]
fn what_json_cannot_say_is_refused() {
    let error = toml::<health::Check>("kind = 'a'\n[backoff]\nfactor = nan").unwrap_err();
    assert_eq!(located(&error), "/backoff/factor: NaN is not a JSON number");
    assert!(yaml::<numbers::Real>(".inf").is_err());
    assert!(yaml::<recursive::Anything>("[1, 2]: a").is_err());
    assert_eq!(
        yaml::<recursive::Anything>("a: [1").unwrap_err().kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn a_shadow_is_written_in_other_formats() {
    let json =
        r#"{"kind": "all", "of": [{"kind": "tcp", "host": "a", "port": 22, "level": "warning"}]}"#;
    let check: health::AnyCheck = read(json);
    assert_eq!(
        yaml_serde::from_str::<health::AnyCheck>(&yaml_serde::to_string(&check).unwrap()).unwrap(),
        check
    );
}

//! `to_document`: a document that casts the same shadow, or an error that says where there is none.

use json_shadow::{ErrorKind, Scalar, Shadow};

use crate::definitions::{drawing, health, numbers, queues, routes, shop};
use crate::support::{assert_says, compact, located, read};

mod settings {
    json_shadow::include_concepts!("tests/definitions/settings.concepts.json");
}

mod versions {
    json_shadow::include_rules!("tests/definitions/versions.rules.json");
}

#[track_caller]
fn written<T: Shadow + PartialEq + std::fmt::Debug>(shadow: &T) -> String {
    let document = shadow.to_document().unwrap();
    assert_eq!(&read::<T>(&document), shadow);
    compact(&document)
}

fn setting(name: &str, value: impl Into<Scalar>) -> settings::Document {
    let setting = vec![settings::Setting {
        name: name.into(),
        value: value.into(),
    }];
    settings::Document {
        title: None,
        number: Vec::new(),
        setting,
    }
}

#[test]
fn a_document_is_loaded_edited_and_saved() {
    let mut document: queues::Document = read(r#"{"orders": {"topics": "eu"}, "audit": null}"#);
    document.queue[0].topics.push("a \"b\"\n".into());
    let saved = "{\n  \"orders\": {\n    \"topics\": [\n      \"eu\",\n      \"a \\\"b\\\"\\n\"\n    ]\n  },\n  \"audit\": {}\n}";
    assert_eq!(document.to_document().unwrap(), saved);
}

#[test]
fn literals_and_constants_are_restored_and_the_absent_stays_so() {
    for json in [
        r#"{"version":2,"title":"a"}"#,
        r#"{"version":2,"title":"a","note":1,"logo":{"small":"a.png"}}"#,
    ] {
        assert_eq!(written(&read::<shop::Document>(json)), json);
    }
    let circle = drawing::Figure::Circle(drawing::FigureCircle { radius: 1.into() });
    assert_eq!(written(&circle), r#"{"kind":"circle","radius":1}"#);
}

#[test]
fn an_ordered_object_is_written_in_its_order() {
    assert_eq!(
        written(&drawing::Span {
            from: 1.into(),
            to: 2.into()
        }),
        r#"{"unit":"mm","to":2,"from":1}"#
    );
    assert_eq!(
        written(&drawing::Detour {
            via: "a".into(),
            via_2: 1.into()
        }),
        r#"{"via":"a","via":1}"#
    );
}

#[test]
fn a_key_is_plain_where_it_resolves_to_its_concept() {
    assert_eq!(written(&setting("colour", "red")), r#"{"colour":"red"}"#);
    assert_eq!(
        written(&setting("build:prod", true)),
        r#"{"build:prod":true}"#
    );
    assert_eq!(
        written(&read::<settings::Document>(r#"{"size:number": 1}"#)),
        r#"{"size":1}"#
    );
}

#[test]
fn a_key_is_tagged_where_it_would_resolve_otherwise() {
    assert_eq!(written(&setting("size", 1)), r#"{"size:setting":1}"#);
    assert_eq!(written(&setting("name", "a")), r#"{"name:setting":"a"}"#);
    assert_eq!(
        written(&setting("a:number", true)),
        r#"{"a:number:setting":true}"#
    );
    assert_eq!(
        written(&setting("@concepts", "a")),
        r#"{"@concepts:setting":"a"}"#
    );
    assert_eq!(
        written(&read::<settings::Document>(
            r#"{"a:setting": true, "a": 1}"#
        )),
        r#"{"a":1,"a:setting":true}"#
    );
}

#[test]
fn too_few_instances_are_an_error_that_says_where() {
    let mut document: routes::Document = read(r#"{"/a": {"get": null}, "/b": {"get": null}}"#);
    document.route[1].method.clear();
    let error = document.to_document().unwrap_err();
    assert_eq!(
        error.to_string(),
        "at /~1b: expected 1 to 2 instances of 'method', found 0"
    );
    assert_eq!((error.kind(), error.line()), (ErrorKind::Mismatch, 0));
}

#[test]
fn a_name_that_no_document_can_repeat_is_an_error() {
    let mut document: queues::Document = read(r#"{"orders": {"a": 1}}"#);
    let headers = &mut document.queue[0].header;
    *headers = vec![headers[0].clone(); 3];
    let error = document.to_document().unwrap_err();
    assert!(error.pointer().starts_with("/orders/a"), "{error}");
    assert_says(&error, "repeated key");
}

#[test]
fn keys_that_satisfy_no_set_are_an_error() {
    let contact = drawing::Contact {
        email: None,
        ..read(r#"{"name": "a", "email": "b"}"#)
    };
    assert_eq!(
        located(&contact.to_document().unwrap_err()),
        r#": missing key "email""#
    );
}

#[test]
fn an_additional_property_may_not_stand_for_a_declared_one() {
    let mut labels: health::Labels = read(r#"{"team": "a"}"#);
    labels.other.insert("team".into(), "b".into());
    assert_eq!(labels.to_document().unwrap_err().pointer(), "/team");
}

#[test]
fn a_float_that_json_lacks_is_an_error() {
    assert_eq!(
        health::Backoff {
            wait: 1,
            factor: f64::NAN
        }
        .to_document()
        .unwrap_err()
        .pointer(),
        "/factor"
    );
    assert!(numbers::Real(f64::INFINITY).to_document().is_err());
}

#[test]
fn a_variant_that_an_earlier_one_would_take_is_an_error() {
    assert!(matches!(read(r#"{"name": "a"}"#), versions::AnyOld::New(_)));
    let old = versions::AnyOld::Old(versions::Old { name: "a".into() });
    let error = versions::Document::OldList(vec![old])
        .to_document()
        .unwrap_err();
    assert_eq!((error.kind(), error.pointer()), (ErrorKind::Mismatch, "/0"));
    assert_says(&error, "read back as another value");
}

//! The `borrow` option: only strings with escapes allocate.

use std::borrow::Cow;

use json_shadow::Shadow;
use serde_json::json;

use crate::encodings::utf_16;

mod queues {
    json_shadow::include_concepts!("tests/definitions/queues.concepts.json", borrow);
}

mod health {
    json_shadow::include_rules!("tests/definitions/health.rules.json", borrow);
}

mod drawing {
    json_shadow::include_json_type!("tests/definitions/drawing.type.json", borrow);
}

#[test]
fn keys_and_values_borrow_unless_they_have_escapes() {
    let json = String::from(
        r#"{"plain": {"topics": ["é", "a\tb"]}, "\u0061": null, "tagged:queue": null}"#,
    );
    let queues = queues::Document::parse(&json).unwrap().queue;
    assert!(
        matches!(&queues[0].topics[..], [Cow::Borrowed("é"), Cow::Owned(escaped)] if escaped == "a\tb")
    );
    let names = [&queues[0].name, &queues[1].name, &queues[2].name];
    assert!(
        matches!(names, [Cow::Borrowed("plain"), Cow::Owned(escaped), Cow::Borrowed("tagged")] if escaped == "a")
    );
}

#[test]
fn newtypes_and_alternatives_borrow_too() {
    let check =
        health::AnyCheck::parse(br#"{"kind": "tcp", "host": "example.com", "port": 1}"#).unwrap();
    let health::AnyCheck::Tcp(tcp) = check else {
        panic!("{check:?}")
    };
    assert!(matches!(
        tcp.host.into_inner(),
        Cow::Borrowed("example.com")
    ));
    let drawing = drawing::Drawing::parse("\u{feff}{\"id\": 1, \"width\": \"thin\"}").unwrap();
    assert!(matches!(
        drawing.width,
        Some(drawing::Width::String(Cow::Borrowed("thin")))
    ));
}

#[test]
fn a_type_without_strings_has_no_lifetime() {
    let backoff: health::Backoff = health::Backoff::parse(String::from("{}")).unwrap();
    assert_eq!(backoff.wait, 250);
}

#[test]
fn what_cannot_be_borrowed_is_owned() {
    let wide = utf_16(r#"{"a": null}"#, u16::to_le_bytes);
    assert!(
        matches!(&queues::Document::parse(&wide).unwrap().queue[0].name, Cow::Owned(name) if name == "a")
    );
    let lasting: queues::Document<'static> =
        queues::Document::from_value(&json!({"a": null})).unwrap();
    assert_eq!(lasting.to_document().unwrap(), "{\n  \"a\": {}\n}");
    let shadow = serde_json::to_value(&lasting).unwrap();
    assert_eq!(
        serde_json::from_value::<queues::Document<'static>>(shadow).unwrap(),
        lasting
    );
}

//! The Rust type of each thing in a definition. Typed bindings assert them.

use std::fmt::Debug;
use std::hash::Hash;

use json_shadow::{Map, Number, Scalar, Shadow, Value};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::json;

use crate::definitions::{chain, drawing, health, queues, recursive, shop, terms};
use crate::support::{fault, read};

mod many_keys {
    json_shadow::include_json_type!("tests/definitions/many-keys.type.json");
}

#[test]
fn a_concept_is_a_struct_with_the_key_as_its_name() {
    let document: queues::Document =
        read(r#"{"orders": {"retries": 3, "topics": "eu"}, "audit": null}"#);
    let retries = queues::Header {
        name: "retries".into(),
        default: Scalar::from(3),
    };
    let orders = queues::Queue {
        name: "orders".into(),
        header: vec![retries],
        topics: vec![String::from("eu")],
    };
    let audit = queues::Queue {
        name: "audit".into(),
        header: Vec::new(),
        topics: Vec::new(),
    };
    assert_eq!(
        document,
        queues::Document {
            queue: vec![orders, audit]
        }
    );
}

#[test]
fn a_variable_has_the_type_of_its_values() {
    let shop: shop::Document = read(
        r#"{"version": 2, "title": "Tea", "open": true, "floor": -1, "rating": 4.5, "note": "hi", "extra": [{}],
            "staff": {"id": 18446744073709551615, "boss": null}}"#,
    );
    let scalars: (String, Option<bool>, Option<i64>, Option<Number>) =
        (shop.title, shop.is_open, shop.floor, shop.rating);
    assert_eq!(
        scalars,
        ("Tea".into(), Some(true), Some(-1), Number::from_f64(4.5))
    );
    let loose: (Option<Scalar>, Option<Value>) = (shop.note, shop.extra);
    assert_eq!(loose, (Some("hi".into()), Some(json!([{}]))));
    assert_eq!(
        shop.staff,
        [shop::StaffItem {
            id: u64::MAX.try_into().unwrap(),
            boss: None::<String>
        }]
    );
}

#[test]
fn what_is_absent_is_none_or_empty() {
    let shop: shop::Document = read(r#"{"version": 2, "title": ""}"#);
    let records: (Option<shop::Address>, Option<shop::Image>) = (shop.address, shop.image);
    assert_eq!(
        (records, shop.floor, shop.grid.len(), shop.staff.len()),
        ((None, None), None, 0, 0)
    );
}

#[test]
fn a_shallow_value_is_promoted_to_its_array() {
    for (written, grid) in [
        ("1", vec![vec![1]]),
        ("[1, 2]", vec![vec![1, 2]]),
        ("[[1], 2]", vec![vec![1], vec![2_i64]]),
    ] {
        assert_eq!(
            read::<shop::Document>(format!(
                r#"{{"version": 2, "title": "", "grid": {written}}}"#
            ))
            .grid,
            grid
        );
    }
}

#[test]
fn a_small_fixed_count_is_an_array() {
    let shop: shop::Document = read(
        r#"{"version": 2, "title": "", "address": {"city": "Oslo", "doors": {"front": 2, "back": 1}}}"#,
    );
    let doors: [shop::Door; 2] = shop.address.unwrap().door;
    assert_eq!(doors.map(|door| door.width), [2, 1]);
    let colour: [f64; 3] = read::<health::Colour>("[0, 0.5, 1]").0;
    assert_eq!(colour, [0.0, 0.5, 1.0]);
    let point: [Number; 2] = read::<drawing::Point>("[1, 2]").0;
    assert_eq!(point, [1.into(), 2.into()]);
}

#[test]
fn listed_strings_are_an_enum_in_every_language() {
    assert_eq!(shop::Size::ExtraLarge.as_str(), "extra-large");
    assert_eq!(format!("{:>8}", drawing::Line::Dashed), "  dashed");
    assert_eq!(
        "critical".parse::<health::Level>().unwrap(),
        health::Level::Critical
    );
    assert_eq!(
        read::<health::Level>(r#""w\u0061rning""#),
        health::Level::Warning
    );
    assert!("Critical".parse::<health::Level>().is_err());
}

#[test]
fn a_checked_type_holds_only_good_values() {
    let port = health::Port::try_from(443).unwrap();
    assert_eq!(
        (*port, port.to_string(), port.into_inner()),
        (443_i64, "443".into(), 443)
    );
    let error = health::Port::try_from(0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "expected an integer from 1 to 65535, found 0"
    );

    let host: health::Host = "example.com".parse().unwrap();
    assert_eq!(
        (host.as_str(), host.len(), host.to_string()),
        ("example.com", 11, "example.com".into())
    );
    assert!(health::Host::try_from(String::from("Example")).is_err());
    assert!(health::Hosts::try_from(vec![host]).is_ok());
    assert!(health::Hosts::try_from(Vec::new()).is_err());
}

#[test]
fn a_length_counts_code_points() {
    for (code, fits) in [
        ("é", false),
        ("😀", false),
        ("名前", true),
        ("😀😀😀", true),
        ("abcd", false),
    ] {
        assert_eq!(shop::Code::try_from(code).is_ok(), fits, "{code}");
    }
}

#[test]
fn a_dict_is_a_struct_of_what_its_expression_may_leave_out() {
    let drawing: drawing::Drawing = read(
        r#"{"id": 1, "visible": true, "pin": ["a", false], "data": 1.5, "tags": [null], "style": {"a": 1}}"#,
    );
    let typed: (Number, Option<bool>, Option<(String, bool)>) =
        (drawing.id, drawing.visible, drawing.pin);
    assert_eq!(typed, (1.into(), Some(true), Some(("a".into(), false))));
    let loose: (Option<Value>, Option<Vec<Value>>) = (drawing.data, drawing.tags);
    assert_eq!(loose, (Some(json!(1.5)), Some(vec![Value::Null])));
    assert_eq!(
        drawing.style,
        Some(Map::from_iter([("a".into(), json!(1))]))
    );

    let contact: drawing::Contact = read(r#"{"name": "a", "email": "a@example.com"}"#);
    assert_eq!(
        (contact.name, contact.email, contact.zip),
        (String::from("a"), Some("a@example.com".into()), None)
    );
}

#[test]
fn absent_and_null_stay_distinct() {
    let caption = |json| -> Option<Option<String>> { read::<drawing::Drawing>(json).caption };
    assert_eq!(caption(r#"{"id": 1}"#), None);
    assert_eq!(caption(r#"{"id": 1, "caption": null}"#), Some(None));
    assert_eq!(
        caption(r#"{"id": 1, "caption": "a"}"#),
        Some(Some("a".into()))
    );
    assert!(!health::Check::is_valid(r#"{"kind": "a", "level": null}"#));
}

#[test]
fn a_list_is_an_enum_with_telling_variants() {
    let width = |json| {
        read::<drawing::Drawing>(format!(r#"{{"id": 1, "width": {json}}}"#))
            .width
            .unwrap()
    };
    assert_eq!(width("2"), drawing::Width::Number(2.into()));
    assert_eq!(width(r#""thin""#), drawing::Width::String("thin".into()));
    assert_eq!(width("false"), drawing::Width::False);
    let circle = drawing::Figure::Circle(drawing::FigureCircle { radius: 2.into() });
    assert_eq!(
        read::<drawing::Figure>(r#"{"radius": 2, "kind": "circle"}"#),
        circle
    );
    assert!(matches!(
        read(r#"{"kind": "path", "points": []}"#),
        drawing::Figure::Path(_)
    ));
}

#[test]
fn an_ordered_object_keeps_both_values_of_a_repeated_name() {
    let detour = drawing::Detour {
        via: "a".into(),
        via_2: 1.into(),
    };
    assert_eq!(read::<drawing::Detour>(r#"{"via": "a", "via": 1}"#), detour);
}

#[test]
fn a_dict_of_200_keys_takes_an_expression() {
    let with = |keys: &mut dyn Iterator<Item = usize>| {
        format!(
            "{{{}}}",
            keys.map(|key| format!(r#""k{key}": true"#))
                .collect::<Vec<_>>()
                .join(",")
        )
    };
    let document: many_keys::Document = read(with(&mut [199, 64, 0].into_iter()));
    assert_eq!(
        (document.k0, document.k64, document.k130, document.k199),
        (true, Some(true), None, Some(true))
    );
    assert_eq!(
        read::<many_keys::Document>(with(&mut (0..200).rev())).k128,
        Some(true)
    );
    assert!(many_keys::Document::is_valid(with(
        &mut [0, 130].into_iter()
    )));
    let fault = |keys: &[usize]| fault::<many_keys::Document>(&with(&mut keys.iter().copied()));
    assert_eq!(fault(&[64, 199]), r#": missing key "k0""#);
    assert_eq!(fault(&[0, 1, 63, 65, 129, 131]), r#": missing key "k130""#);
    assert_eq!(fault(&[0, 130, 195, 195]), r#"/k195: repeated key "k195""#);
}

#[test]
fn the_most_derived_type_that_matches_is_deduced() {
    let document = read(
        r#"{"kind": "all", "of": [{"port": 22, "host": "a", "kind": "tcp"}, {"kind": "tcp"}]}"#,
    );
    let health::Document::Check(health::AnyCheck::All(all)) = document else {
        panic!("{document:?}")
    };
    let [health::AnyCheck::Tcp(tcp), health::AnyCheck::Check(plain)] = &all.of[..] else {
        panic!("{all:?}")
    };
    assert_eq!((*tcp.port, plain.kind.as_str()), (22, "tcp"));
}

#[test]
fn a_scope_takes_one_value_or_an_array_of_them() {
    let checks = read(r#"[{"kind": "a"}, {"kind": "b"}]"#);
    assert!(matches!(checks, health::Document::CheckList(checks) if checks.len() == 2));
    assert!(!health::Document::is_valid("[]"));
}

#[test]
fn defaults_are_filled_in_at_every_level() {
    let backoff = |json| read::<health::Check>(json).backoff;
    assert_eq!(
        backoff(r#"{"kind": "a"}"#),
        health::Backoff {
            wait: 250,
            factor: 2.0
        }
    );
    assert_eq!(
        backoff(r#"{"kind": "a", "backoff": {"wait": 0}}"#),
        health::Backoff {
            wait: 0,
            factor: 1.5
        }
    );
}

#[test]
fn the_values_of_a_metatype_are_constants() {
    assert_eq!(
        (health::Backoff::WAIT_UNIT, health::Backoff::WAIT_SCALE),
        ("ms", 1000_i64)
    );
}

#[test]
fn additional_properties_are_kept() {
    let labels: health::Labels = read(r#"{"tier": [1], "team": "a"}"#);
    assert_eq!(Value::from(labels.other), json!({"tier": [1]}));
}

#[test]
fn only_a_cycle_is_boxed() {
    let chain: chain::Document =
        read(r#"{"first": {"label": {"text": "a"}, "next": {"next": {"value": 3}}}}"#);
    let (second, label): (chain::Next, chain::Label) = (chain.next.unwrap(), chain.label.unwrap());
    let third: Box<chain::Next> = second.next.unwrap();
    assert_eq!((label.text.as_str(), third.value), ("a", Some(3)));

    let children: Vec<recursive::Tree> =
        read::<recursive::Tree>(r#"{"children": [{"children": []}]}"#).children;
    assert_eq!(children.len(), 1);
    let term: terms::AnyTerm = read(r#"{"op": "x"}"#);
    assert!(matches!(
        term,
        terms::AnyTerm::Term(terms::Term { weight: 1.0, .. })
    ));
}

#[test]
fn types_have_all_the_traits_that_they_can() {
    fn usual<T: Debug + Clone + PartialEq + Serialize + DeserializeOwned + Send + Sync>(_: &T) {}
    fn distinct<T: Eq + Hash>(values: impl IntoIterator<Item = T>) -> usize {
        values
            .into_iter()
            .collect::<std::collections::HashSet<_>>()
            .len()
    }
    fn twice<T: Copy>(value: T) -> [T; 2] {
        [value; 2]
    }
    let queues: queues::Document = read(r#"{"a": {"b": 1.5}}"#);
    usual(&queues);
    usual(&twice(read::<health::Backoff>("{}"))[0]);
    assert_eq!(distinct([queues.clone(), queues]), 1);
    assert_eq!(
        distinct([r#"{"id": 1}"#, r#"{"id": 2}"#].map(read::<drawing::Document>)),
        2
    );
    assert_eq!(
        distinct(twice((health::Level::Warning, read::<health::Port>("1")))),
        1
    );
}

#[test]
fn a_document_is_bytes_or_text_in_any_form() {
    let (text, bytes) = (String::from("80"), b"80".to_vec());
    let ports = [
        health::Port::parse(&text),
        health::Port::parse(text.as_str()),
        health::Port::parse(&bytes),
        health::Port::parse(bytes.as_slice()),
        health::Port::parse(b"80"),
    ];
    assert_eq!(ports.map(|port| *port.unwrap()), [80; 5]);
}

//! JSON that has passed through serde_json.

use std::collections::BTreeMap;

use json_shadow::{ErrorKind, Number, Shadow, Value};
use serde_json::json;

use super::rules::Server;
use super::{toml, value};
use crate::definitions::numbers::{Real, Whole};
use crate::support::{assert_says, located, refusal};

/// A user's reader, whose path has the names of other formats.
mod yaml_serde {
    pub mod toml {
        pub struct DeserializerFromEvents<'a>(pub &'a [u8]);

        impl std::io::Read for DeserializerFromEvents<'_> {
            fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
                self.0.read(buffer)
            }
        }
    }
}

#[test]
fn the_name_of_a_reader_does_not_make_json_another_format() {
    for document in [
        json!({"<<": {"a": 1}}),
        json!({"$__toml_private_datetime": "2020-02-29"}),
    ] {
        let text = document.to_string();
        let reader = yaml_serde::toml::DeserializerFromEvents(text.as_bytes());
        assert_eq!(value(serde_json::from_reader(reader)), document);
    }
}

#[test]
fn negative_zero_is_an_integer_only_if_serde_json_keeps_its_text() {
    let keeps_text = "-0".parse::<Number>().unwrap().to_string() != "-0.0";
    assert_eq!(Whole::parse("-0").unwrap().0, 0);
    assert_eq!(serde_json::from_str::<Whole>("-0").is_ok(), keeps_text);
    assert_says(
        &serde_json::from_str::<Whole>("-0.0").unwrap_err(),
        "expected an integer",
    );
    assert!(
        serde_json::from_str::<Real>("-0")
            .unwrap()
            .is_sign_negative()
    );
}

#[test]
fn an_integer_past_64_bits_is_refused_as_an_integer() {
    assert!(serde_json::from_str::<Whole>("18446744073709551617").is_err());
    assert!(serde_json::from_str::<Whole>("-9223372036854775809").is_err());
}

#[test]
fn a_string_is_no_number_and_a_number_no_string() {
    for json in [
        r#"{"port": "22"}"#,
        r#"{"debug": "true"}"#,
        r#"{"name": 22}"#,
        r#"{"name": null}"#,
        r#"{"name": ["a"]}"#,
        r#"{"tags": "a"}"#,
    ] {
        let expected = located(&refusal::<Server>(json));
        let tree: Value = json.parse().unwrap();
        let mut parser = serde_json::Deserializer::from_str(json);
        for error in [
            Server::from_value(&tree).unwrap_err(),
            Server::from_deserializer(&mut parser).unwrap_err(),
        ] {
            assert_eq!(error.kind(), ErrorKind::Mismatch);
            assert_eq!(located(&error), expected);
        }
        assert_says(
            &serde_json::from_str::<Server>(json).unwrap_err(),
            &expected,
        );
    }
}

#[test]
fn the_other_formats_that_have_types_are_as_strict() {
    for (key, value) in [("port", json!("22")), ("name", json!(22))] {
        let pointer = format!("at /{key}: expected");
        assert_says(
            &toml::<Server>(&format!("{key} = {value}")).unwrap_err(),
            &pointer,
        );
        let text = format!("({key}: {value})");
        assert_says(&ron::from_str::<Server>(&text).unwrap_err(), &pointer);
        let packed = match &value {
            Value::String(text) => rmp_serde::to_vec(&BTreeMap::from([(key, text)])),
            _ => rmp_serde::to_vec(&BTreeMap::from([(key, value.as_u64())])),
        };
        let error = rmp_serde::from_slice::<Server>(&packed.unwrap()).unwrap_err();
        assert_says(&error, &pointer);
    }
}

//! JSON that has passed through serde_json.

use json_shadow::{Number, Shadow};
use serde_json::json;

use super::value;
use crate::definitions::numbers::{Real, Whole};
use crate::support::assert_says;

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

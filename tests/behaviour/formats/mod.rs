//! What is particular to each serde format.

mod constants;
mod json;
mod keys;
mod merges;
mod queries;
mod yaml_text;

use json_shadow::{Error, Shadow, Value};

use crate::definitions::health;
use crate::definitions::recursive::Anything;
use crate::support::read;

pub fn yaml<T: Shadow>(text: &str) -> Result<T, Error> {
    T::from_deserializer(yaml_serde::Deserializer::from_str(text))
}

pub fn toml<T: Shadow>(text: &str) -> Result<T, Error> {
    T::from_deserializer(toml::Deserializer::parse(text).unwrap())
}

/// The same kinds of member in each of the three languages.
mod rules {
    json_shadow::include_rules!("tests/definitions/text.rules.json");
}

mod json_type {
    json_shadow::include_json_type!("tests/definitions/text.type.json");
}

mod concepts {
    json_shadow::include_concepts!("tests/definitions/text.concepts.json");
}

/// The document that was read.
#[track_caller]
fn value<E: std::fmt::Debug>(read: Result<Anything, E>) -> Value {
    read.unwrap().0
}

#[test]
fn toml_is_read_with_its_dates_as_strings() {
    let check: health::AnyCheck =
        toml("kind = 'all'\n[[of]]\nkind = 'tcp'\nhost = 'a'\nport = 0x16\n").unwrap();
    assert_eq!(
        check,
        read(r#"{"kind": "all", "of": [{"kind": "tcp", "host": "a", "port": 22}]}"#)
    );
    let labels: health::Labels = toml("team = 'a'\nsince = 2020-02-29").unwrap();
    assert_eq!(labels, read(r#"{"team": "a", "since": "2020-02-29"}"#));
}

#[test]
fn a_toml_date_is_a_string_in_a_flattened_field_too() {
    #[derive(serde::Deserialize)]
    struct Service {
        #[serde(flatten)]
        labels: health::Labels,
    }
    let service: Service = toml::from_str("team = 'a'\nsince = 07:32:00").unwrap();
    assert_eq!(
        service.labels,
        read(r#"{"team": "a", "since": "07:32:00"}"#)
    );
}

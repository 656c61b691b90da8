//! What the runtime finds out about other crates in ways that those crates do not promise.
//!
//! serde does not say which format is at work, and Cargo does not say which features of serde_json are on. Every
//! trick that finds out anyway is here. Tests fail if the other crate changes: those below for serde_json, and those
//! in `tests/behaviour/formats` for yaml_serde, toml and rmp-serde. The other YAML crates are no dependencies of the
//! tests. If one of them renames a type, its keys are read as those of an unknown format.
//!
//! A format is known by the crate that defines its error type. Unlike the deserializer's type, the error type stays the
//! same behind adapters such as `#[serde(flatten)]`, and does not contain the name of the user's reader.

use std::any::type_name;

use serde_core::{Deserializer, Serializer, de};
use serde_json::{Map, Number, Value};

use crate::writer::Writer;

/// Whether serde_json's `arbitrary_precision` is on. A `Number` then owns a string, and loses no digit.
pub(crate) const NUMBERS_ARE_TEXT: bool = std::mem::needs_drop::<Number>();

/// The only key of the map that serde_json hands over for a number under `arbitrary_precision`.
const NUMBER_KEY: &str = "$serde_json::private::Number";

/// The only key of the map that toml hands over for a date or time.
const DATE_KEY: &str = "$__toml_private_datetime";

/// Whether a `Value` sorts its keys, as it does unless serde_json's `preserve_order` is on.
pub(crate) fn values_sort_their_keys() -> bool {
    let mut map = Map::new();
    map.insert("b".into(), Value::Null);
    map.insert("a".into(), Value::Null);
    map.keys().is_sorted()
}

/// Whether a map that starts with `key` stands for a number, whose text is the key's value.
///
/// The format is not checked, because a `Number` writes this map to every format, and has to be read back.
pub(crate) fn is_number_key(key: &str) -> bool {
    NUMBERS_ARE_TEXT && key == NUMBER_KEY
}

/// Whether a map that starts with `key` stands for a TOML date or time, in the format whose error type is `E`.
pub(crate) fn is_date_key<E: de::Error>(key: &str) -> bool {
    key == DATE_KEY && Format::of::<E>() == Format::Toml
}

/// Whether the format whose error type is `E` is YAML, read by a crate that hands over `<<` as an ordinary key.
pub(crate) fn leaves_merge_keys<E: de::Error>() -> bool {
    Format::of::<E>() == Format::SerdeYaml
}

/// What to ask a deserializer for, so that it hands over a key as it was written.
pub(crate) enum KeyRequest {
    /// Any value. The key has a type already, and asking for a string would fail if that type is another.
    Any,
    /// An identifier, for which a YAML parser hands over the text of any scalar.
    Identifier,
    /// The variant of an enum. That is the only request for which serde-saphyr hands over the text of `~` and `null`.
    Variant,
}

/// How to ask `D` for a key.
pub(crate) fn key_request<'de, D: Deserializer<'de>>() -> KeyRequest {
    // A YAML crate's `Value` and serde's buffers have the parser's error type, but have lost the text of their keys.
    // So look for the parser itself, which may be the generic argument of an adapter.
    let is_or_wraps = |parser| type_name::<D>().contains(parser);
    match Format::of::<D::Error>() {
        Format::SerdeYaml if is_or_wraps("::DeserializerFromEvents") => KeyRequest::Identifier,
        Format::Noyalib if is_or_wraps("::StreamingDeserializer") => KeyRequest::Identifier,
        Format::Saphyr if is_or_wraps("::YamlDeserializer") => KeyRequest::Variant,
        _ => KeyRequest::Any,
    }
}

/// Whether `S` is the runtime's own writer.
pub(crate) fn is_own_writer<S: Serializer>() -> bool {
    type_name::<S>() == type_name::<&mut Writer>()
}

/// Whether `S` belongs to serde_json, and so knows a `Number` for a number under `arbitrary_precision`.
pub(crate) fn is_serde_json<S: Serializer>() -> bool {
    Format::of::<S::Error>() == Format::Json
}

/// Whether `S` writes an integer of 128 bits as a string of bytes, which no reader takes for a number.
pub(crate) fn writes_wide_integers_as_bytes<S: Serializer>() -> bool {
    Format::of::<S::Error>() == Format::MessagePack
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Format {
    Json,
    Toml,
    MessagePack,
    /// YAML, read by serde_yaml or one of its forks.
    SerdeYaml,
    /// YAML, read by serde-saphyr, which applies merge keys itself.
    Saphyr,
    /// YAML, read by noyalib, which applies merge keys itself. serde_yml re-exports it from version 0.0.13.
    Noyalib,
    Other,
}

impl Format {
    /// The format whose error type is `E`.
    fn of<E>() -> Self {
        let crate_name = type_name::<E>().split(':').next().unwrap_or_default();
        match crate_name {
            "serde_json" => Self::Json,
            "toml" | "toml_edit" => Self::Toml,
            "rmp_serde" => Self::MessagePack,
            "yaml_serde" | "serde_yaml" | "serde_yaml_ng" | "serde_yml" | "serde_norway" => {
                Self::SerdeYaml
            }
            "serde_saphyr" => Self::Saphyr,
            "noyalib" => Self::Noyalib,
            _ => Self::Other,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn numbers_are_text_exactly_when_they_keep_their_spelling() {
        let number: Number = "1.50".parse().unwrap();
        assert_eq!(NUMBERS_ARE_TEXT, number.to_string() == "1.50");
    }

    #[test]
    fn a_number_that_is_text_arrives_as_a_map_with_the_number_key() {
        let value: Value = "1.50".parse().unwrap();
        let number = value.as_number().unwrap();
        let as_map: Result<BTreeMap<String, String>, _> =
            serde_core::Deserialize::deserialize(number);
        let expected = BTreeMap::from([(NUMBER_KEY.to_owned(), "1.50".to_owned())]);
        assert_eq!(as_map.ok(), NUMBERS_ARE_TEXT.then_some(expected));
    }

    #[test]
    fn values_sort_their_keys_exactly_when_parsing_loses_their_order() {
        let value: Value = r#"{"z": 1, "m": 2, "a": 3}"#.parse().unwrap();
        let expected = if values_sort_their_keys() {
            r#"{"a":3,"m":2,"z":1}"#
        } else {
            r#"{"z":1,"m":2,"a":3}"#
        };
        assert_eq!(value.to_string(), expected);
    }

    #[test]
    fn a_format_is_known_by_the_crate_of_its_error_type() {
        assert_eq!(Format::of::<serde_json::Error>(), Format::Json);
        assert_eq!(Format::of::<de::value::Error>(), Format::Other);
        assert_eq!(Format::of::<Box<serde_json::Error>>(), Format::Other);
    }

    #[test]
    fn the_writer_is_told_from_other_serializers() {
        assert!(is_own_writer::<&mut Writer>());
        assert!(!is_own_writer::<serde_json::value::Serializer>());
        assert!(!is_own_writer::<&mut std::fmt::Formatter<'_>>());
    }
}

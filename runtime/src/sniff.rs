//! Finds out things about other crates in ways that those crates do not promise to keep working.
//!
//! serde does not say which format is in use, and Cargo does not say which features of serde_json
//! are on. Every trick that finds out anyway is in this module, and has a test that fails if the
//! other crate changes:
//!
//! | crates | tests |
//! |---|---|
//! | serde_json | below |
//! | yaml_serde, toml and rmp-serde | `tests/behaviour/formats` |
//! | the other YAML crates, and toml_edit | `tests/formats` |
//!
//! A format is recognised by the crate that defines its error type. The deserializer's own type
//! would not do, because it changes behind adapters such as `#[serde(flatten)]`, and can contain
//! the name of the user's reader.

use std::any::type_name;

use serde_core::{Deserializer, Serialize, Serializer, de};
use serde_json::{Map, Number, Value};

use crate::writer::Writer;

/// Whether serde_json's `arbitrary_precision` is on. A `Number` then owns a string with all its
/// digits, and so has to be dropped.
pub(crate) const NUMBERS_ARE_TEXT: bool = std::mem::needs_drop::<Number>();

/// Under `arbitrary_precision`, serde_json passes a number as a map or struct with only this key.
const NUMBER_KEY: &str = "$serde_json::private::Number";

/// toml passes a date or time as a map with only this key.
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
/// The format is not checked, because a `Number` writes this map to every format, and must be read
/// back from each.
pub(crate) fn is_number_key(key: &str) -> bool {
    NUMBERS_ARE_TEXT && key == NUMBER_KEY
}

/// The text of a `Number`, if `key` and `value` are the one field that it serializes itself as.
pub(crate) fn number_in_field(key: &str, value: &(impl Serialize + ?Sized)) -> Option<String> {
    if !is_number_key(key) {
        return None;
    }
    match serde_json::to_value(value) {
        Ok(Value::String(text)) => Some(text),
        _ => None,
    }
}

/// Whether a map that starts with `key` stands for a TOML date or time. `E` is the format's error.
pub(crate) fn is_date_key<E: de::Error>(key: &str) -> bool {
    key == DATE_KEY && Format::of::<E>() == Format::Toml
}

/// Whether `E` is the error of a YAML crate that hands over the merge key `<<` as an ordinary key.
pub(crate) fn leaves_merge_keys<E: de::Error>() -> bool {
    Format::of::<E>() == Format::SerdeYaml
}

/// What to ask a deserializer for, so that it hands over a key as it was written.
pub(crate) enum KeyRequest {
    /// Any value. The key has a type already, so asking for a string would fail for a number.
    Any,
    /// An identifier, for which a YAML parser hands over the text of any scalar.
    Identifier,
    /// The variant of an enum. That is the only request for which serde-saphyr hands over the text
    /// of `~` and `null`.
    Variant,
}

/// How to ask `D` for a key.
pub(crate) fn key_request<'de, D: Deserializer<'de>>() -> KeyRequest {
    // A YAML crate's `Value` and serde's buffers have the parser's error type, but have lost the
    // text of their keys. So this looks for the parser's own type, which may be a generic argument
    // of an adapter.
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

/// Whether `S` belongs to serde_json, whose serializers alone write a `Number` as a number under
/// `arbitrary_precision`.
pub(crate) fn is_serde_json<S: Serializer>() -> bool {
    Format::of::<S::Error>() == Format::Json
}

/// Whether `S` writes an integer of 128 bits as bytes, which would not be read back as a number.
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
    /// YAML, read by noyalib, which applies merge keys itself. serde_yml re-exports that crate from
    /// version 0.0.13 on.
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
    fn a_number_that_is_text_is_written_from_its_field() {
        let number: Number = "1.50".parse().unwrap();
        let mut writer = Writer::default();
        number.serialize(&mut writer).unwrap();
        let expected = if NUMBERS_ARE_TEXT { "1.50" } else { "1.5" };
        assert_eq!(writer.finish(), expected);
    }

    #[test]
    fn both_serializers_of_serde_json_are_recognised() {
        assert!(is_serde_json::<&mut serde_json::Serializer<Vec<u8>>>());
        assert!(is_serde_json::<serde_json::value::Serializer>());
        assert!(!is_serde_json::<&mut Writer>());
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

//! Finds out things about other crates in ways that those crates do not promise to keep working.
//!
//! serde does not say which format is in use, and Cargo does not say which features of serde_json
//! are on. Every trick that finds out anyway is in this module, and has a test that fails if the
//! other crate changes:
//!
//! | crates | tests |
//! |---|---|
//! | serde_json | below |
//! | yaml_serde, toml, rmp-serde and serde_urlencoded | `tests/behaviour/formats` |
//! | axum | `examples/axum` |
//! | the other YAML crates, toml_edit, csv, envy, serde_html_form and serde_qs | `tests/formats` |
//!
//! A format is recognised by the crate that defines its error type. The deserializer's own type
//! would not do, because it changes behind adapters such as `#[serde(flatten)]`, and can contain
//! the name of the user's reader.

use std::any::type_name;

use serde_core::{Deserializer, Serialize, Serializer, de};
use serde_json::{Map, Number, Value};

use crate::reader::Starts;
use crate::replace::DocumentError;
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
    /// A string, from a format that cannot hand over a key as any value.
    String,
    /// An identifier, for which a YAML parser hands over the text of any scalar.
    Identifier,
    /// The variant of an enum. That is the only request for which serde-saphyr hands over the text
    /// of `~` and `null`.
    Variant,
}

/// How to ask `D` for a key.
pub(crate) fn key_request<'de, D: Deserializer<'de>>() -> KeyRequest {
    match Format::of::<D::Error>() {
        Format::SerdeYaml | Format::Noyalib if is_yaml_parser::<D>() => KeyRequest::Identifier,
        Format::Saphyr if is_yaml_parser::<D>() => KeyRequest::Variant,
        Format::Csv | Format::AxumPath => KeyRequest::String,
        _ => KeyRequest::Any,
    }
}

/// Whether `E` is the error of a format whose keys are text, but are handed over as bytes.
pub(crate) fn has_keys_as_bytes<E: de::Error>() -> bool {
    Format::of::<E>() == Format::Csv
}

/// Whether `D` is a YAML parser, and so still has the text of its scalars.
///
/// A YAML crate's `Value` and serde's buffers have the parser's error type, but have lost that
/// text. So this looks for the parser's own type, which may be a generic argument of an adapter.
fn is_yaml_parser<'de, D: Deserializer<'de>>() -> bool {
    let name = type_name::<D>();
    match Format::of::<D::Error>() {
        Format::SerdeYaml => {
            // The second type is the parser before it has begun a document.
            name.contains("::DeserializerFromEvents")
                || name.contains(&format!("{}::de::Deserializer", crate_of::<D::Error>()))
        }
        Format::Noyalib => name.contains("::StreamingDeserializer"),
        Format::Saphyr => name.contains("::YamlDeserializer"),
        _ => false,
    }
}

/// Where the scalars of a format get their types from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Typing {
    /// The document states them, as in JSON. An unknown format is taken to be of this kind.
    Typed,
    /// The format infers them from the text, unless it is asked for the text.
    Inferred,
    /// The format has only text, so they come from the definition.
    Text(EmptyText),
}

/// What a member with an empty text means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum EmptyText {
    IsValue,
    /// The format has no other way to leave a member out, as a row has a cell in every column.
    MayBeAbsent,
}

/// The typing of the format whose error is `E`.
pub(crate) fn typing<E: de::Error>() -> Typing {
    match Format::of::<E>() {
        Format::SerdeYaml | Format::Saphyr | Format::Noyalib => Typing::Inferred,
        Format::Text | Format::Envy | Format::AxumPath => Typing::Text(EmptyText::IsValue),
        Format::Csv => Typing::Text(EmptyText::MayBeAbsent),
        Format::Json | Format::Toml | Format::MessagePack | Format::Other => Typing::Typed,
    }
}

/// Whether `T` is a `Number`, which asks for any value, and would get text from the format of `E`.
pub(crate) fn misses_number<T, E: de::Error>() -> bool {
    let numbers = [type_name::<Number>(), type_name::<Option<Number>>()];
    numbers.contains(&type_name::<T>()) && typing::<E>() == Typing::Text(EmptyText::IsValue)
}

/// What to ask a deserializer for, so that it hands over a value as the definition needs it.
pub(crate) enum ValueRequest {
    Any,
    Map,
    Sequence,
    /// The text of a scalar.
    Text,
    /// The same, unless the scalar is null.
    TextOrNull,
}

/// How to ask `D` for a value of these `kinds`, inside `depth` arrays and objects.
pub(crate) fn value_request<'de, D: Deserializer<'de>>(
    kinds: Starts,
    depth: usize,
) -> ValueRequest {
    let is_only_or_null = |kind: Starts| kinds == kind || kinds == kind.or(Starts::NULL);
    match Format::of::<D::Error>() {
        // Asked for any value, these two hand over only their first field.
        Format::Csv | Format::AxumPath if depth == 0 && is_only_or_null(Starts::OBJECT) => {
            ValueRequest::Map
        }
        Format::Csv | Format::AxumPath if depth == 0 && is_only_or_null(Starts::ARRAY) => {
            ValueRequest::Sequence
        }
        // envy splits a variable at its commas only if it is asked for a sequence.
        Format::Envy if is_only_or_null(Starts::ARRAY) => ValueRequest::Sequence,
        // csv infers numbers and booleans, as YAML does.
        Format::Csv if !kinds.overlaps(Starts::NUMBER.or(Starts::BOOLEAN)) => ValueRequest::Text,
        _ if !is_only_or_null(Starts::STRING) || !is_yaml_parser::<D>() => ValueRequest::Any,
        // serde-saphyr would answer a request for the text of `~` with an error of its own.
        Format::Saphyr => ValueRequest::TextOrNull,
        _ if kinds.overlaps(Starts::NULL) => ValueRequest::TextOrNull,
        _ => ValueRequest::Text,
    }
}

/// What to ask a deserializer for, so that it hands over the text of a scalar value.
pub(crate) enum TextRequest {
    String,
    /// An identifier. noyalib refuses `1.10` as a string.
    Identifier,
    /// The variant of an enum. Asked for a string, serde_yaml would drop a tag such as `!point`.
    Variant,
}

/// How to ask the format whose error is `E` for text.
pub(crate) fn text_request<E: de::Error>() -> TextRequest {
    match Format::of::<E>() {
        Format::SerdeYaml => TextRequest::Variant,
        Format::Noyalib => TextRequest::Identifier,
        _ => TextRequest::String,
    }
}

/// What a YAML parser has met, if `message` is its error for a collection in place of text.
pub(crate) fn collection_in(message: &str) -> Option<&'static str> {
    const PHRASES: [(&str, &str); 4] = [
        // serde_yaml and its forks.
        ("invalid type: sequence, expected a YAML tag", "an array"),
        ("invalid type: map, expected a YAML tag", "an object"),
        // serde-saphyr.
        ("expected string scalar", "an array or object"),
        // noyalib.
        ("found non-scalar", "an array or object"),
    ];
    let (_, found) = PHRASES
        .iter()
        .find(|(phrase, _)| message.contains(phrase))?;
    Some(found)
}

/// Whether `S` is the runtime's own writer.
pub(crate) fn is_own_writer<S: Serializer>() -> bool {
    type_name::<S>() == type_name::<&mut Writer>()
}

/// Whether `E` is the error of a value that is being read from a document, or written to one.
pub fn is_document_error<E>() -> bool {
    type_name::<E>() == type_name::<DocumentError>()
}

/// Whether `C` is a reference to a `HashMap` or `HashSet`, whose order differs between equal
/// values.
pub(crate) fn is_hash_table<C>() -> bool {
    let path = type_name::<C>().split('<').next().unwrap_or_default();
    path.ends_with("::HashMap") || path.ends_with("::HashSet")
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
    /// Strings in maps and sequences. serde_urlencoded and serde_html_form have no error type of
    /// their own, so this is also every other deserializer that uses serde's.
    Text,
    /// Environment variables, read by envy.
    Envy,
    /// The parameters in the path of a request.
    AxumPath,
    Csv,
    Other,
}

impl Format {
    /// The format whose error type is `E`.
    fn of<E>() -> Self {
        match crate_of::<E>() {
            "serde_json" => Self::Json,
            "toml" | "toml_edit" => Self::Toml,
            "rmp_serde" => Self::MessagePack,
            "yaml_serde" | "serde_yaml" | "serde_yaml_ng" | "serde_yml" | "serde_norway" => {
                Self::SerdeYaml
            }
            "serde_saphyr" => Self::Saphyr,
            "noyalib" => Self::Noyalib,
            "serde" | "serde_core" | "serde_qs" => Self::Text,
            "envy" => Self::Envy,
            "axum" => Self::AxumPath,
            "csv" => Self::Csv,
            _ => Self::Other,
        }
    }
}

/// The name of the crate that defines `T`.
fn crate_of<T>() -> &'static str {
    type_name::<T>().split(':').next().unwrap_or_default()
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
        assert_eq!(Format::of::<de::value::Error>(), Format::Text);
        assert_eq!(Format::of::<Box<serde_json::Error>>(), Format::Other);
    }

    #[test]
    fn the_writer_is_told_from_other_serializers() {
        assert!(is_own_writer::<&mut Writer>());
        assert!(!is_own_writer::<serde_json::value::Serializer>());
        assert!(!is_own_writer::<&mut std::fmt::Formatter<'_>>());
    }
}

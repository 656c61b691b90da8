//! The entry points of generated code, with its types erased.

use std::io::Read;

use json_shadow::{Error, Owned, Shadow, Source, Value};
use json_shadow_runtime::private::{
    At, Decoded, Encodings, MAX_DEPTH, Mode, Portable, Reader, Step, Stream, Text,
};

/// A definition that the build script has made up, and its generated code.
pub struct Fixture {
    pub number: u64,
    /// The name of its file.
    pub name: &'static str,
    pub text: &'static str,
    pub root: Option<&'static str>,
    pub compiled: Compiled,
}

pub type Verdict = Result<(), Error>;

/// The entry points of one definition. Those that read a shadow return it as JSON. The portable
/// ones scan without vector instructions.
pub struct Compiled {
    pub is_valid: fn(&[u8]) -> bool,
    pub validate: fn(&[u8]) -> Verdict,
    pub validate_portably: fn(&str) -> Verdict,
    pub validate_reader: fn(&mut dyn Read) -> Verdict,
    pub validate_reader_portably: fn(&mut dyn Read) -> Verdict,
    pub parse: fn(&[u8]) -> Result<String, Error>,
    pub parse_portably: fn(&str) -> Result<String, Error>,
    pub from_value: fn(&Value) -> Result<String, Error>,
    pub from_deserializer: fn(&str) -> Result<String, Error>,
    pub deserialize: fn(&str) -> serde_json::Result<String>,
    pub write_back: fn(&[u8]) -> Result<String, Error>,
    /// Rewrites the second document so that it casts the shadow of the first.
    pub rewrite: fn(&[u8], &[u8]) -> Result<String, Error>,
}

/// Makes the [`Compiled`] of a generated module. A generic function cannot do that, because a type
/// that borrows has another lifetime for each document.
macro_rules! compiled {
    ($module:ident) => {{
        use $module::Document;
        Compiled {
            is_valid: |json| Document::is_valid(json),
            validate: |json| Document::validate(json),
            validate_portably: |json| validate_portably::<Document, _>(json),
            validate_reader: |reader| Document::validate_reader(reader),
            validate_reader_portably: |reader| validate_reader_portably::<Document, _>(reader),
            parse: |json| Document::parse(json).map(serialized),
            parse_portably: |json| parse_portably::<Document, _>(json).map(serialized),
            from_value: |value| Document::from_value(value).map(serialized),
            from_deserializer: |json| {
                Document::from_deserializer(&mut serde_json::Deserializer::from_str(json))
                    .map(serialized)
            },
            deserialize: |shadow| serde_json::from_str::<Document>(shadow).map(serialized),
            write_back: |json| Document::parse(json)?.to_document(),
            rewrite: |edited, original| Document::parse(edited)?.rewrite(original),
        }
    }};
}

include!(concat!(env!("OUT_DIR"), "/cases.rs"));

fn serialized<T: Shadow<S>, S: Source>(shadow: T) -> String {
    serde_json::to_string(&shadow).expect("every shadow can be serialized")
}

fn validate_portably<T: Shadow<S>, S: Source>(json: &str) -> Verdict {
    portably(json, Owned, |reader, at| Ok((T::__check(reader, at)?, ())))
        .map_err(|error| error.titled(T::__TITLE))
}

fn validate_reader_portably<T: Shadow<S>, S: Source>(reader: &mut dyn Read) -> Verdict {
    Stream::<Portable>::validate(reader, MAX_DEPTH, Encodings::Any, T::__check)
        .map_err(|error| error.titled(T::__TITLE))
}

fn parse_portably<T: Shadow<S>, S: Source>(json: &str) -> Result<T, Error> {
    portably(json, S::DETACHED, T::__read).map_err(|error| error.titled(T::__TITLE))
}

fn portably<'t, S: Source, T>(
    json: &'t str,
    source: S,
    value: impl FnOnce(&mut Reader<Text<'t, S, Portable>>, At) -> Step<(At, T)>,
) -> Result<T, Error> {
    let mut reader = Reader::new(Text::new(json, source), MAX_DEPTH, Mode::Explain);
    reader
        .document(value)
        .map(|(_, value)| value)
        .map_err(|_| Decoded::from(json).explain(reader.take_failure()))
}

//! Pads documents, and damages them.

use std::fmt::Debug;

use json_shadow::{Error, Shadow};
use serde::Serialize;
use serde_json::Value;

/// The document with enough white space after it for the widest window.
pub fn padded(json: &str) -> String {
    format!("{json}{:80}", "")
}

/// Reads a padded document. Validation has fast paths of its own, and must come to the same verdict
/// and error.
#[track_caller]
pub fn read<T: Shadow>(json: &str) -> Result<T, Error> {
    let json = padded(json);
    let shadow = T::parse(&json);
    let error = shadow.as_ref().err().map(Error::to_string);
    assert_eq!(T::is_valid(&json), error.is_none(), "{json:?}: {error:?}");
    let streamed = T::validate_reader(json.as_bytes());
    let stream_error = streamed.as_ref().err().map(Error::to_string);
    assert_eq!(stream_error, error, "{json:?}");
    shadow
}

/// The shadow of a padded document as a tree, if the document is valid.
#[track_caller]
pub fn tree<T: Shadow + Serialize>(json: &str) -> Option<Value> {
    let shadow = read::<T>(json).ok()?;
    Some(serde_json::to_value(shadow).unwrap())
}

/// The error of a padded document, which must not be valid.
#[track_caller]
pub fn refusal<T: Shadow + Debug>(json: &str) -> Error {
    read::<T>(json).expect_err(json)
}

/// Every text that differs from `json` by one missing character, or by one of `characters` added or
/// put in its place.
pub fn damaged(json: &str, characters: &str) -> Vec<String> {
    let mut texts = Vec::new();
    for (at, old) in json.char_indices() {
        let before = &json[..at];
        let after = &json[at + old.len_utf8()..];
        texts.push(format!("{before}{after}"));
        for new in characters.chars() {
            texts.push(format!("{before}{new}{after}"));
            texts.push(format!("{before}{new}{old}{after}"));
        }
    }
    texts.extend(characters.chars().map(|new| format!("{json}{new}")));
    texts
}

/// The [`damaged`] forms of each of `texts`.
pub fn all_damaged(texts: &[&str], characters: &str) -> Vec<String> {
    texts
        .iter()
        .flat_map(|text| damaged(text, characters))
        .collect()
}

/// The value of a document that is one JSON number. serde_json judges the grammar, and the standard
/// library rounds.
pub fn float_of(json: &str) -> Option<f64> {
    serde_json::from_str::<serde::de::IgnoredAny>(json).ok()?;
    json.trim().parse().ok()
}

//! Matches a document in every way at once, so that each test also shows that those ways agree.

use std::fmt::Debug;
use std::io::{self, Read};

use json_shadow::{Error, Shadow, Value};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Hands over a text byte by byte, so that a stream cannot count on what it has in its buffer.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// Reads a valid document, which serde must read alike and write back equal by value.
#[track_caller]
pub fn read<T>(json: &str) -> T
where
    T: Shadow + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let value = T::parse(json).unwrap();
    assert!(T::is_valid(json));
    T::validate_reader(Trickle(json.as_bytes())).unwrap();
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);

    let document: Value = json.parse().unwrap();
    assert_eq!(serde_json::to_value(&value).unwrap(), document);
    value
}

/// Returns the error of an invalid document.
#[track_caller]
pub fn refusal<T: Shadow + DeserializeOwned + Debug>(json: &str) -> Error {
    assert!(!T::is_valid(json));
    assert!(serde_json::from_str::<T>(json).is_err());

    let error = T::validate(json).unwrap_err();
    let parsed = T::parse(json).unwrap_err();
    let streamed = T::validate_reader(Trickle(json.as_bytes())).unwrap_err();
    for other in [parsed, streamed] {
        assert_eq!(other.kind(), error.kind());
        assert_eq!(other.to_string(), error.to_string());
    }
    error
}

/// Returns the pointer and the message of an invalid document's error.
#[track_caller]
pub fn fault<T: Shadow + DeserializeOwned + Debug>(json: &str) -> String {
    let error = refusal::<T>(json);
    format!("{}: {}", error.pointer(), error.message())
}

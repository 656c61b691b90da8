//! What the tests of `replace` share.

use std::fmt::Debug;

use json_shadow::{Error, ErrorKind, Shadow};
use serde::de::DeserializeOwned;

pub const ID: &str = "67e55044-10b1-426f-9247-bb680e5fe0c8";

/// The value of a valid document, which must come back the same from each way of writing it.
#[track_caller]
pub fn read<T: Shadow + DeserializeOwned + PartialEq + Debug>(json: &str) -> T {
    let value = T::parse(json).unwrap();
    assert_eq!(T::parse(value.to_document().unwrap()).unwrap(), value);
    assert_eq!(value.rewrite(json).unwrap(), json);
    let serialized = serde_json::to_string(&value).unwrap();
    assert_eq!(serde_json::from_str::<T>(&serialized).unwrap(), value);
    value
}

/// The error of a valid document, of which a user's type refuses a value.
#[track_caller]
pub fn refusal<T: Shadow + Debug>(json: &str) -> Error {
    assert!(T::is_valid(json));
    T::validate(json).unwrap();
    let error = T::parse(json).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Conversion, "{error}");
    error
}

/// A document without its layout. Its strings have no white space.
pub fn compact(document: &str) -> String {
    document.split_whitespace().collect()
}

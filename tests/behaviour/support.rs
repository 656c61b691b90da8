//! Matches a document through all entry points at once, so that every test also shows that they
//! agree.

use std::fmt::Debug;

use json_shadow::{Error, Shadow};

/// The shadow of a valid document, which must also survive write-back.
#[track_caller]
pub fn read<T: Shadow + PartialEq + Debug>(json: impl AsRef<[u8]>) -> T {
    let json = json.as_ref();
    let shadow = T::parse(json).unwrap();
    assert!(T::is_valid(json));
    T::validate(json).unwrap();
    T::validate_reader(json).unwrap();
    assert_eq!(T::parse(shadow.to_document().unwrap()).unwrap(), shadow);
    shadow
}

/// The error of an invalid document.
#[track_caller]
pub fn refusal<T: Shadow + Debug>(json: impl AsRef<[u8]>) -> Error {
    let json = json.as_ref();
    let error = T::validate(json).unwrap_err();
    assert!(!T::is_valid(json));
    let all = |error: &Error| {
        (
            error.kind(),
            error.offset(),
            error.pointer().to_owned(),
            error.to_string(),
        )
    };
    assert_eq!(all(&T::parse(json).unwrap_err()), all(&error));
    assert_eq!(all(&T::validate_reader(json).unwrap_err()), all(&error));
    error
}

/// What is wrong with a document, after the pointer of the place.
#[track_caller]
pub fn fault<T: Shadow + Debug>(json: &str) -> String {
    located(&refusal::<T>(json))
}

pub fn located(error: &Error) -> String {
    format!("{}: {}", error.pointer(), error.message())
}

#[track_caller]
pub fn assert_says(error: &impl ToString, part: &str) {
    let text = error.to_string();
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}

/// A document without its layout. Its strings have no white space.
pub fn compact(document: &str) -> String {
    document.split_whitespace().collect()
}

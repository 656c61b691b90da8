//! What the spelling of a single key says about it.

use crate::infer::names::{is_identifier, last_word, singular};

/// No one gives a field a name with more bytes than this.
pub const MAX_FIELD_LENGTH: usize = 100;

/// An object that has these among its keys is a record.
const FIELD_NAMES: [&str; 19] = [
    "id",
    "name",
    "type",
    "kind",
    "key",
    "value",
    "title",
    "description",
    "url",
    "email",
    "host",
    "port",
    "region",
    "enabled",
    "message",
    "user",
    "username",
    "password",
    "$ref",
];

/// Plurals under which a record stands, and not a collection.
const RECORD_PLURALS: [&str; 9] = [
    "args",
    "credentials",
    "details",
    "options",
    "params",
    "parameters",
    "preferences",
    "properties",
    "settings",
];

/// The words under which names stand that the document's author chooses, each with some text.
const VARIABLE_SETS: [&str; 9] = [
    "alias",
    "annotations",
    "env",
    "environ",
    "environment",
    "headers",
    "labels",
    "variables",
    "vars",
];

/// Whether no one would give a field this name: it is a number, date, version, hash, address or
/// path.
pub fn is_id(key: &str) -> bool {
    let is_path = key.starts_with('.') || key.contains('/');
    key.len() > MAX_FIELD_LENGTH
        || is_path
        || is_numeric(key)
        || is_hash(key)
        || is_email_address(key)
}

/// Whether `key` is mostly digits, has three numbers as a date or a version does, or has a long
/// number.
fn is_numeric(key: &str) -> bool {
    let numbers = key
        .split(|c: char| !c.is_ascii_digit())
        .filter(|number| !number.is_empty());
    let digits: usize = numbers.clone().map(str::len).sum();
    let letters = key.chars().filter(|c| c.is_alphabetic()).count();
    let has_long_number = numbers.clone().any(|number| number.len() >= 5);
    digits > letters || has_long_number || numbers.count() >= 3
}

fn is_hash(key: &str) -> bool {
    key.len() >= 7
        && key.bytes().all(|byte| byte.is_ascii_hexdigit())
        && key.bytes().any(|byte| byte.is_ascii_digit())
}

fn is_email_address(key: &str) -> bool {
    key.rsplit_once('@')
        .is_some_and(|(user, domain)| !user.is_empty() && domain.contains('.'))
}

pub fn is_usual_field_name(key: &str) -> bool {
    FIELD_NAMES.contains(&key)
}

/// Whether `key` is like `created_at`, `createdAt` or `CreatedAt`, which programmers write and data
/// seldom has.
pub fn is_compound_name(key: &str) -> bool {
    let starts_word = |c: char| c == '_' || c.is_uppercase();
    is_identifier(key) && key.contains(char::is_lowercase) && key.chars().skip(1).any(starts_word)
}

/// Whether `key` is like `createdAt`. Packages and other things that have a name of their own
/// seldom are.
pub fn is_camel_case(key: &str) -> bool {
    is_compound_name(key) && !key.contains('_')
}

/// Whether `key` is in capitals, like `HOME` or `RUST_LOG`.
pub fn is_variable_name(key: &str) -> bool {
    is_identifier(key) && key.contains(char::is_uppercase) && !key.contains(char::is_lowercase)
}

/// Whether `key` is like `env` or `headers`.
pub fn names_variables(key: &str) -> bool {
    VARIABLE_SETS.contains(&last_word(key).as_str())
}

/// Whether `key` is a plural such as `dependencies`, under which a collection stands.
pub fn names_collection(key: &str) -> bool {
    singular(key).is_some() && !RECORD_PLURALS.contains(&last_word(key).as_str())
}

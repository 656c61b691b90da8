//! JSON text, and the keys and constants that all definitions draw on.

use std::ops::RangeInclusive;

use fastrand::Rng;

/// The keys are few, so that alternatives overlap. They differ in length, and in the escapes that
/// JSON, a pointer or Rust needs for them.
const KEYS: &[&str] = &[
    "a",
    "b",
    "id",
    "id2",
    "name",
    "Self",
    "match",
    "",
    "名前",
    "a\"b",
    "a/b~c",
    "seventeen_letters",
    "a key that is longer than two vectors",
];

pub const CONSTANTS: &[&str] = &[
    "null",
    "true",
    "false",
    "0",
    "1",
    "1.5",
    "-2",
    r#""red""#,
    r#""é\n""#,
    r#""""#,
];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn one_in(rng: &mut Rng, times: usize) -> bool {
    rng.usize(..times) == 0
}

/// A random number of distinct keys.
pub fn keys(rng: &mut Rng, count: RangeInclusive<usize>) -> Vec<&'static str> {
    let mut keys = KEYS.to_vec();
    rng.shuffle(&mut keys);
    keys.truncate(rng.usize(count));
    keys
}

pub fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

pub fn member(key: &str, value: &str) -> String {
    format!("{}: {value}", string(key))
}

pub fn object(members: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", Vec::from_iter(members).join(", "))
}

pub fn array(items: impl IntoIterator<Item = String>) -> String {
    format!("[{}]", Vec::from_iter(items).join(", "))
}

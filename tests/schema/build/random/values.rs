//! The few keys, strings and numbers that schemas and documents are made of, so that they often
//! meet.

use fastrand::Rng;
use serde_json::{Value, json};

pub const KEYS: [&str; 7] = ["a", "b", "c", "ab", "x-1", "other", "é/~"];

pub const TYPES: [&str; 7] = [
    "object", "array", "string", "integer", "number", "boolean", "null",
];

const STRINGS: [&str; 11] = [
    "",
    "a",
    "b",
    "c",
    "ab",
    "x-1",
    "1",
    "é😀",
    "a\"b",
    "192.0.2.1",
    "2020-02-29T12:00:00Z",
];

pub fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

/// At least one of the `choices`, and at most `most`, all distinct.
pub fn some_of<T: Copy>(rng: &mut Rng, choices: &[T], most: usize) -> Vec<T> {
    let mut chosen = choices.to_vec();
    rng.shuffle(&mut chosen);
    chosen.truncate(rng.usize(1..=most));
    chosen
}

pub fn pattern(rng: &mut Rng) -> &'static str {
    pick(rng, &["^a", "b$", "^x-", "^[a-c]$", "[0-9]", "^..$", ""])
}

/// A format that all five drafts have.
pub fn format(rng: &mut Rng) -> &'static str {
    pick(rng, &["ipv4", "date-time"])
}

pub fn string(rng: &mut Rng) -> Value {
    pick(rng, &STRINGS).into()
}

pub fn integer(rng: &mut Rng) -> Value {
    pick(rng, &[-3, -1, 0, 0, 1, 1, 2, 2, 3, 4, 6, 100]).into()
}

/// Some of these are integers that are written with a fraction.
pub fn number(rng: &mut Rng) -> Value {
    if rng.bool() {
        return integer(rng);
    }
    pick(rng, &[-1.5, -1.0, 0.0, 0.25, 0.3, 0.5, 1.0, 1.5, 2.0, 2.5]).into()
}

/// Any value, with at most `depth` levels of arrays and objects.
pub fn any(rng: &mut Rng, depth: usize) -> Value {
    let kinds = if depth == 0 { 6 } else { 8 };
    let length = rng.usize(..3);
    match rng.usize(..kinds) {
        0 => Value::Null,
        1 => json!(rng.bool()),
        2 | 3 => number(rng),
        4 | 5 => string(rng),
        6 => (0..length).map(|_| any(rng, depth - 1)).collect(),
        _ => (0..length)
            .map(|_| (pick(rng, &KEYS), any(rng, depth - 1)))
            .collect(),
    }
}

/// Whether two values are equal as JSON Schema sees it, for which `1` is `1.0`.
pub fn are_equal(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Number(left), Value::Number(right)) => left.as_f64() == right.as_f64(),
        (Value::Array(left), Value::Array(right)) => {
            left.len() == right.len() && left.iter().zip(right).all(|(l, r)| are_equal(l, r))
        }
        (Value::Object(left), Value::Object(right)) => {
            let is_in_right = |(key, l)| right.get(key).is_some_and(|r| are_equal(l, r));
            left.len() == right.len() && left.iter().all(is_in_right)
        }
        _ => left == right,
    }
}

//! Which numbers can be read, worked out with the standard library alone.
//!
//! A number of any length is valid. Reading it is a limit error if its Rust type cannot hold it. A
//! `serde_json::Number` holds any finite `f64`, and any integer that comes back with the same
//! value: 100000000000000000000 does, as `1e20`, but 18446744073709551617 would come back as
//! 18446744073709552000.

use json_shadow::{Error, ErrorKind, Number, Value};
use json_shadow_codegen::output::tokens;
use json_shadow_runtime::private::Decoded;

use crate::tree::span_of;

/// Checks the outcome of reading the valid document `json` into a `Value`.
///
/// # Panics
/// Unless `error` is a limit error at the first number that a `Number` cannot hold, or there is
/// neither.
pub fn check_number_limit(json: &str, error: Option<&Error>) {
    let first_lost = numbers(json).find(|number| !fits_in_number(number));
    let expected = first_lost.map(|number| (ErrorKind::Limit, span_of(number, json).start));
    let found = error.map(|error| (error.kind(), error.offset()));
    assert_eq!(found, expected, "reading {json} gives {error:?}");
}

/// Whether `error` is a limit error at a number of `document` that some Rust type cannot hold.
pub(crate) fn is_number_limit(error: &Error, document: &[u8]) -> bool {
    if error.kind() != ErrorKind::Limit {
        return false;
    }
    let decoded = Decoded::new(document);
    let number = leading_number(&decoded.text()[decoded.offset_of(error)..]);
    if is_integer(number) {
        number.parse::<i64>().is_err()
    } else {
        number.parse().is_ok_and(f64::is_infinite)
    }
}

/// Whether serde_json reads `json` without rounding or respelling a number.
pub(crate) fn serde_json_keeps_numbers(json: &str) -> bool {
    let is_kept = |number: &str| {
        number
            .parse()
            .is_ok_and(|read: Number| read.to_string() == number)
    };
    serde_json::from_str::<Value>(json).is_ok() && numbers(json).all(is_kept)
}

fn fits_in_number(number: &str) -> bool {
    // Under serde_json's `arbitrary_precision`, a `Number` is text.
    let holds_anything = "1e999".parse::<Number>().is_ok();
    if holds_anything || number.parse::<i64>().is_ok() || number.parse::<u64>().is_ok() {
        return true;
    }
    let nearest: f64 = number.parse().expect("a JSON number is a Rust float");
    if is_integer(number) {
        // `Display` writes the shortest digits that identify a float, and pads them with zeros.
        nearest.to_string() == number
    } else {
        nearest.is_finite()
    }
}

/// The longest start of `text` that is a number. What follows it need not be JSON.
fn leading_number(text: &str) -> &str {
    let is_numeric = |byte: &u8| byte.is_ascii_digit() || b"+-.eE".contains(byte);
    let mut length = text.bytes().take_while(is_numeric).count();
    while length > 0 && text[..length].parse::<f64>().is_err() {
        length -= 1;
    }
    &text[..length]
}

fn is_integer(number: &str) -> bool {
    let digits = number.strip_prefix('-').unwrap_or(number);
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

fn numbers(json: &str) -> impl Iterator<Item = &str> {
    tokens(json).filter(|token| token.starts_with(|c| matches!(c, '-' | '0'..='9')))
}

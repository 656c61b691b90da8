//! The reader takes what serde_json takes, reads the same values, and says the same from a stream
//! and in UTF-16.

#![no_main]

use std::io::Read;
use std::iter;

use json_shadow::{Error, ErrorKind, Shadow, Value};
use json_shadow_agreement::{check_number_limit, is_serde_json_limit};
use json_shadow_runtime::private::Encoding;
use libfuzzer_sys::fuzz_target;

json_shadow::include_json_type!("fuzz_targets/any.type.json");

/// A verdict, with what its error says in any encoding.
type Verdict = Result<(), (ErrorKind, String)>;

fuzz_target!(|bytes: &[u8]| {
    let verdict = comparable(Document::validate(bytes));
    assert_eq!(Document::is_valid(bytes), verdict.is_ok());
    assert_eq!(validate_in_two_pieces(bytes), verdict);

    let parsed = Document::parse(bytes).map(|document| serde_json::to_value(document).unwrap());
    assert!(verdict.is_ok() || parsed.is_err());

    // serde_json reads only UTF-8 without a mark.
    if Encoding::detect(bytes) != (Encoding::Utf8, 0) {
        return;
    }
    let theirs = serde_json::from_slice::<Value>(bytes);
    match &theirs {
        Ok(_) => assert_eq!(verdict, Ok(())),
        Err(error) => assert!(verdict.is_err() || is_serde_json_limit(error), "{error}"),
    }

    let Ok(text) = str::from_utf8(bytes) else {
        return;
    };
    assert_eq!(validate_in_utf16(text), verdict);
    if verdict.is_ok() {
        // serde_json rounds an integer that it cannot hold, and `parse` refuses it.
        check_number_limit(text, parsed.as_ref().err());
    }

    let Ok(ours) = parsed else { return };
    if let Ok(theirs) = theirs {
        assert_same(&ours, &theirs);
    }
    // serde_json's own floats are not always the nearest, but those of the standard library are.
    if let Ok(nearest) = text.parse::<f64>() {
        assert_eq!(ours.as_f64(), Some(nearest));
    }
});

fn comparable(verdict: Result<(), Error>) -> Verdict {
    verdict.map_err(|error| (error.kind(), error.to_string()))
}

/// Streams `bytes`, cut at a place that their last byte picks.
fn validate_in_two_pieces(bytes: &[u8]) -> Verdict {
    let cut = bytes
        .last()
        .map_or(0, |&last| usize::from(last) % bytes.len());
    let (head, tail) = bytes.split_at(cut);
    comparable(Document::validate_reader(head.chain(tail)))
}

fn validate_in_utf16(text: &str) -> Verdict {
    let marked = format!("\u{FEFF}{text}");
    let utf16: Vec<u8> = marked.encode_utf16().flat_map(u16::to_be_bytes).collect();
    comparable(Document::validate(utf16))
}

/// Asserts that two values are equal, but for the last digits of floats.
fn assert_same(ours: &Value, theirs: &Value) {
    match (ours, theirs) {
        (Value::Array(ours), Value::Array(theirs)) => {
            assert_eq!(ours.len(), theirs.len());
            for (ours, theirs) in iter::zip(ours, theirs) {
                assert_same(ours, theirs);
            }
        }
        (Value::Object(ours), Value::Object(theirs)) => {
            assert!(ours.keys().eq(theirs.keys()), "{ours:?} {theirs:?}");
            for (ours, theirs) in iter::zip(ours.values(), theirs.values()) {
                assert_same(ours, theirs);
            }
        }
        (Value::Number(ours), Value::Number(theirs)) if theirs.is_f64() => {
            let ours = ours.as_f64().unwrap();
            let theirs = theirs.as_f64().unwrap();
            let tolerance = theirs.abs() * 1e-14 + f64::MIN_POSITIVE;
            assert!((ours - theirs).abs() <= tolerance, "{ours} {theirs}");
        }
        _ => assert_eq!(ours, theirs),
    }
}

//! The reader takes what serde_json takes, reads the same values, and says the same from a stream and in UTF-16.

#![no_main]

use std::io::Read;

use json_shadow::{Error, ErrorKind, Shadow, Value};
use json_shadow_runtime::private::Encoding;
use libfuzzer_sys::fuzz_target;

json_shadow::include_json_type!("fuzz_targets/any.type.json");

fuzz_target!(|bytes: &[u8]| {
    let verdict = said(Document::validate(bytes));
    assert_eq!(Document::is_valid(bytes), verdict.is_ok());

    let (head, tail) = bytes.split_at(
        bytes
            .last()
            .map_or(0, |&last| usize::from(last) % bytes.len()),
    );
    assert_eq!(said(Document::validate_reader(head.chain(tail))), verdict);

    let parsed = Document::parse(bytes).map(|document| serde_json::to_value(document).unwrap());
    // serde_json reads only UTF-8 without a mark.
    if Encoding::detect(bytes) != (Encoding::Utf8, 0) {
        return;
    }
    match serde_json::from_slice(bytes) {
        Ok(theirs) => assert_same(&parsed.unwrap(), &theirs),
        Err(error) if is_over_its_limits(&error) => {}
        Err(error) => assert!(verdict.is_err() && parsed.is_err(), "{error}"),
    }

    let Ok(text) = str::from_utf8(bytes) else {
        return;
    };
    let utf16: Vec<u8> = "\u{FEFF}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(u16::to_be_bytes)
        .collect();
    assert_eq!(said(Document::validate(utf16)), verdict);
    // serde_json's own floats are not always the nearest.
    if let (Ok(ours), Ok(nearest)) = (Document::parse(text), text.parse::<f64>()) {
        assert_eq!(serde_json::to_value(ours).unwrap().as_f64(), Some(nearest));
    }
});

fn said(verdict: Result<(), Error>) -> Result<(), (ErrorKind, String)> {
    verdict.map_err(|error| (error.kind(), error.to_string()))
}

/// It stops at depth 128, and at a number that is no `f64`, without a verdict on the rest.
fn is_over_its_limits(error: &serde_json::Error) -> bool {
    ["recursion limit exceeded", "number out of range"]
        .iter()
        .any(|cause| error.to_string().starts_with(cause))
}

fn assert_same(ours: &Value, theirs: &Value) {
    match (ours, theirs) {
        (Value::Array(ours), Value::Array(theirs)) => {
            assert_eq!(ours.len(), theirs.len());
            ours.iter()
                .zip(theirs)
                .for_each(|(ours, theirs)| assert_same(ours, theirs));
        }
        (Value::Object(ours), Value::Object(theirs)) => {
            assert!(ours.keys().eq(theirs.keys()), "{ours:?} {theirs:?}");
            ours.values()
                .zip(theirs.values())
                .for_each(|(ours, theirs)| assert_same(ours, theirs));
        }
        (Value::Number(ours), Value::Number(theirs)) if theirs.is_f64() => {
            let (ours, theirs) = (ours.as_f64().unwrap(), theirs.as_f64().unwrap());
            assert!(
                (ours - theirs).abs() <= theirs.abs() * 1e-14 + f64::MIN_POSITIVE,
                "{ours} {theirs}"
            );
        }
        _ => assert_eq!(ours, theirs),
    }
}

//! Documents that are too large to be copied, or to stay in a stream's buffer.

use fastrand::Rng;
use json_shadow::{Error, Shadow};
use serde_json::{Value, json};

use crate::support::damaged;
use crate::values::Anything;

/// A tree with about `size` values, whose strings have brackets, escapes and wide characters.
fn tree(rng: &mut Rng, size: usize) -> Value {
    if size <= 1 {
        return json!("é[{\"😀\\".repeat(rng.usize(..5)));
    }
    let count = rng.usize(2..=size.min(20));
    let is_array = rng.bool();
    let values = (0..count).map(|_| tree(rng, size / count));
    if is_array {
        return values.collect();
    }
    let keys = (0..count).map(|index| format!("k/{index}名"));
    keys.zip(values).collect()
}

fn place(error: &Error) -> (usize, usize, usize, &str) {
    (
        error.offset(),
        error.line(),
        error.column(),
        error.pointer(),
    )
}

#[test]
fn an_error_has_its_place_after_any_amount_of_dropped_text() {
    let mut rng = Rng::with_seed(6);
    let tree = tree(&mut rng, 10_000);
    for json in [format!("{tree}"), format!("{tree:#}")] {
        assert!(json.len() > 150_000);
        for _ in 0..60 {
            let mut bytes = json.clone().into_bytes();
            bytes[rng.usize(100..json.len())] = 1;
            let expected = Anything::validate(&bytes).unwrap_err();
            let streamed = Anything::validate_reader(&*bytes).unwrap_err();
            assert_eq!(place(&streamed), place(&expected));
            assert_eq!(streamed.message(), expected.message());
        }
    }
}

#[test]
fn line_feeds_in_a_row_are_all_counted() {
    let lines = "\n".repeat(100_000);
    let blanks = " ".repeat(100_000);
    let json = format!("[[{lines}1], {blanks}?]");
    let error = Anything::validate_reader(json.as_bytes()).unwrap_err();
    assert_eq!((error.line(), error.pointer()), (100_001, "/1"));
}

#[test]
fn the_last_bytes_of_a_large_document_are_judged_by_the_grammar() {
    let start = " ".repeat(5000);
    for end in damaged(r#"{"a": ["b", 1.5, true], "c": {"d": "e"}}"#, ",:]}\"\0") {
        let json = format!("{start}{end}");
        let expected = serde_json::from_str::<Value>(&json).is_ok();
        assert_eq!(Anything::is_valid(&json), expected, "{end:?}");
        assert_eq!(Anything::parse(&json).is_ok(), expected, "{end:?}");
    }
}

//! The place of an error, which is found by passing blanks, digits and strings a block at a time.

use crate::support::refusal;
use crate::values::Open;

/// Asserts that the error is at the last occurrence of `culprit`.
#[track_caller]
fn assert_located(json: &str, culprit: &str, pointer: &str) {
    let before = &json[..json.rfind(culprit).unwrap()];
    let line = before.split('\n').count();
    let column = before.rsplit('\n').next().unwrap().chars().count() + 1;
    let error = refusal::<Open>(json);
    assert_eq!(error.offset(), before.len(), "{json:?}");
    assert_eq!(error.line(), line, "{json:?}");
    assert_eq!(error.column(), column, "{json:?}");
    assert_eq!(error.pointer(), pointer, "{json:?}");
}

#[test]
fn blanks_and_digits_of_any_length_are_counted() {
    for length in 1..50 {
        let blanks = " ".repeat(length);
        let digits = "7".repeat(length);
        let json = format!(
            "{{{blanks}\n{blanks}\"n\":[0.{digits},{blanks}\t0.{digits}],{blanks}\"last\":null}}"
        );
        assert_located(&json, "null", "/last");
        let json = format!(r#"{{"n":[0.{digits},0.{digits},{blanks}?]}}"#);
        assert_located(&json, "?", "/n/2");
    }
}

#[test]
fn a_string_is_counted_in_characters_and_hides_its_brackets() {
    for piece in ["", "é", "😀名", r#"\""#, r"\\", r#"\\\"[{,"#, r"\u00e9"] {
        for length in 0..50 {
            let text = format!("{}{piece}", "a".repeat(length));
            let json = format!(r#"{{"s":"{text}","t":"{text}{text}","last":null}}"#);
            assert_located(&json, "null", "/last");
        }
    }
}

#[test]
fn a_key_of_any_length_is_in_the_pointer() {
    for (written, token) in [("", ""), ("é", "é"), (r#"\""#, "\""), (r"\/~", "~1~0")] {
        for length in 0..50 {
            let start = "k".repeat(length);
            let json = format!(r#"{{"{start}{written}":[1,?]}}"#);
            assert_located(&json, "?", &format!("/{start}{token}/1"));
        }
    }
}

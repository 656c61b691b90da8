//! Strings of every length around the windows, with something unusual at every place.

use json_shadow::ErrorKind;

use crate::support::{damaged, read, refusal};
use crate::values::{Anything, Text};

/// Strings that have `piece` at each place up to past the second window.
fn strings_with(piece: &str) -> Vec<String> {
    let mut strings = Vec::new();
    for before in (0..70).map(|length| "a".repeat(length)) {
        for after in [0, 1, 33].map(|length| "z".repeat(length)) {
            strings.push(format!(r#""{before}{piece}{after}""#));
        }
    }
    strings
}

#[track_caller]
fn assert_read_as_serde_json_does(json: &str) {
    let expected = serde_json::from_str::<String>(json).ok();
    assert_eq!(
        read::<Text>(json).ok().map(|text| text.0),
        expected,
        "{json:?}"
    );
}

#[test]
fn plain_text_is_read_to_its_quote() {
    for piece in ["", " ", "!#[]", "\x7F", "é", "\u{80}", "\u{71C}", "😀"] {
        for json in strings_with(piece) {
            assert_read_as_serde_json_does(&json);
        }
    }
}

#[test]
fn an_escape_is_read_at_any_place() {
    for piece in [
        r#"\""#,
        r"\\",
        r"\/\b\f\n\r\t",
        r"\u0000",
        r"\u00e9\uABCD",
        r"\uD83D\ude00",
        r#"\\\"x\\"#,
    ] {
        for json in strings_with(piece) {
            assert_read_as_serde_json_does(&json);
        }
    }
}

#[test]
fn a_control_character_or_a_bad_escape_is_refused_at_its_place() {
    for piece in ["\x01", "\n", "\x1F", r"\x", r"\u12g4", r"\uD83D", r"\uDE00"] {
        for json in strings_with(piece) {
            let error = refusal::<Text>(&json);
            assert_eq!(error.kind(), ErrorKind::Syntax, "{json:?}");
            assert_eq!(Some(error.offset()), json.find(piece), "{json:?}");
        }
    }
}

#[test]
fn a_damaged_string_is_judged_by_the_grammar() {
    for json in damaged(r#""a\n\u0aF9\ud83d\uDE00""#, "\"\\/:@G`gU0d\té") {
        assert_read_as_serde_json_does(&json);
    }
}

#[test]
fn strings_that_share_a_mask_are_each_judged_by_the_grammar() {
    for piece in ["", r#"\""#, r"\\", "\n", "\""] {
        for length in 0..140 {
            let text = "a".repeat(length);
            let json =
                format!(r#"{{"k": ["{text}{piece}", "", "{piece}"], "{text}": "{piece}z"}}"#);
            let expected = serde_json::from_str::<serde_json::Value>(&json).is_ok();
            assert_eq!(read::<Anything>(&json).is_ok(), expected, "{json:?}");
        }
    }
}

//! Text that is nearly JSON gets a message that names its cause.

use json_shadow::ErrorKind;

use crate::definitions::{drawing, queues, recursive};
use crate::support::{assert_says, refusal};

/// Tries `json` on a dict, on concepts, and on a type that does not look into it.
#[track_caller]
fn assert_cause(json: &str, column: usize, cause: &str) {
    let errors = [
        refusal::<drawing::Drawing>(json),
        refusal::<queues::Document>(json),
        refusal::<recursive::Anything>(json),
    ];
    for error in errors {
        assert_eq!(
            (error.kind(), error.column()),
            (ErrorKind::Syntax, column),
            "{error}"
        );
        assert_says(&error, cause);
    }
}

#[test]
fn a_comment_is_named() {
    assert_cause("// settings\n{}", 1, "comment");
    assert_cause(r#"{"data": null /* none */}"#, 15, "comment");
    assert_cause(r#"{"data": /* none */ null}"#, 10, "comment");
}

#[test]
fn a_trailing_comma_is_named() {
    assert_cause("{\"data\": null,\n}", 14, "trailing comma");
    assert_cause(r#"{"data": {"topics": ["a", ]}}"#, 25, "trailing comma");
}

#[test]
fn other_quotes_are_named() {
    assert_cause("{'data': null}", 2, "single quotes");
    assert_cause(r#"{"data": 'a'}"#, 10, "single quotes");
    assert_cause("{“data”: null}", 2, "curly quotes");
}

#[test]
fn an_unquoted_key_is_named() {
    assert_cause("{data: null}", 2, "unquoted key data");
}

#[test]
fn a_number_that_json_lacks_is_named() {
    assert_cause(r#"{"data": {"a": NaN}}"#, 16, "NaN is not a JSON number");
    assert_cause(
        r#"{"data": {"a": -Infinity}}"#,
        16,
        "-Infinity is not a JSON number",
    );
    assert_cause(r#"{"data": {"a": 01}}"#, 17, "leading zero");
}

#[test]
fn an_empty_file_is_named() {
    assert_cause("", 1, "empty");
    assert_cause("\u{feff} \n", 1, "empty");
}

#[test]
fn a_file_cut_short_is_named_wherever_it_ends() {
    let json = r#"{"data": {"a\u00e9\ud83d\ude00": -1.5e+3, "b": false, "topics": ["c"]}}"#;
    (1..json.len()).for_each(|length| assert_cause(&json[..length], length + 1, "cut short"));
}

#[test]
fn json_lines_are_named() {
    assert_says(
        &refusal::<drawing::Drawing>("{\"id\": 1}\n{\"id\": 2}\n"),
        "JSON Lines",
    );
}

#[test]
fn a_bad_string_is_named() {
    assert_cause(r#"{"data": {"a": "\ud800"}}"#, 17, "lone surrogate");
    assert_cause(r#"{"data": {"a": "C:\dir"}}"#, 19, "invalid escape");
    assert_cause("{\"data\": {\"a\": \"\t\"}}", 17, "control character");
}

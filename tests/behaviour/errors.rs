//! A bad document gets a place, what was expected, and what was found.

use json_shadow::{Error, ErrorKind, Shadow};

use crate::definitions::{drawing, health, queues, recursive, routes, shop};
use crate::support::{assert_says, fault, refusal};

#[test]
fn an_error_is_one_line_with_its_place() {
    let error = refusal::<queues::Document>("{\n  \"orders\": {\n    \"topics\": [\"é\", 7]}}");
    assert_eq!(
        error.to_string(),
        "line 3, column 21, at /orders/topics/1: expected a string, found 7"
    );
    assert_eq!(
        (error.kind(), error.line(), error.column(), error.offset()),
        (ErrorKind::Mismatch, 3, 21, 37)
    );
    let boxed: Box<dyn std::error::Error + Send + Sync + 'static> = error.into();
    assert!(boxed.is::<Error>());
}

#[test]
fn a_pointer_escapes_its_keys() {
    let error = refusal::<queues::Document>(r#"{"a/b~c\u0021": {"": []}}"#);
    assert_eq!(error.pointer(), "/a~1b~0c!/");
}

#[test]
fn a_value_is_held_against_its_checks() {
    let shop =
        |member| fault::<shop::Document>(&format!(r#"{{"title": "", "version": 2, {member}}}"#));
    assert_eq!(
        shop(r#""floor": 1.0"#),
        "/floor: expected an integer, found 1.0"
    );
    assert_eq!(
        shop(r#""open": "yes""#),
        r#"/open: expected a boolean, found "yes""#
    );
    assert_eq!(
        shop(r#""note": {}"#),
        "/note: expected a string, number, boolean or null, found an object"
    );
    assert_eq!(
        shop(r#""code": "a""#),
        r#"/code: expected a string of 2 to 3 characters, found "a""#
    );
    assert_eq!(
        shop(r#""grid": [[[1]]]"#),
        "/grid/0/0: expected an integer, found an array"
    );
    assert_eq!(
        fault::<shop::Document>(r#"{"version": 3}"#),
        "/version: expected 2, found 3"
    );
}

#[test]
fn counts_are_named() {
    assert_eq!(
        fault::<queues::Document>("{}"),
        ": expected at least 1 instance of 'queue', found 0"
    );
    assert_eq!(
        fault::<routes::Document>(r#"{"/": {"get": null, "post": null, "delete": null}}"#),
        "/~1/delete: expected 1 to 2 instances of 'method', found one more"
    );
    assert_eq!(
        fault::<health::Colour>("[1, 2]"),
        ": expected 3 items, found 2"
    );
}

#[test]
fn a_key_may_not_repeat_however_it_is_written() {
    assert_eq!(
        fault::<drawing::Drawing>(r#"{"id": 1, "\u0069d": 1}"#),
        r#"/id: repeated key "id""#
    );
    assert_eq!(
        fault::<queues::Document>(r#"{"a": null, "\u0061": null}"#),
        r#"/a: repeated key "a""#
    );
    assert_eq!(
        fault::<health::Labels>(r#"{"a": 1, "team": "", "a": 1}"#),
        r#"/a: repeated key "a""#
    );
}

#[test]
fn an_ordered_object_names_the_key_that_is_next() {
    assert_eq!(
        fault::<drawing::Span>(r#"{"unit": "mm", "from": 1, "to": 2}"#),
        r#"/from: expected the key "to" next in order, found "from""#
    );
}

#[test]
fn the_keys_missing_from_the_nearest_set_are_named() {
    assert_eq!(
        fault::<drawing::Contact>("{}"),
        r#": missing keys "name" and "email""#
    );
    assert_eq!(
        fault::<drawing::Contact>(r#"{"street": "", "city": "", "zip": ""}"#),
        r#": missing key "name""#
    );
}

#[test]
fn the_alternative_that_got_furthest_is_reported() {
    assert_eq!(
        fault::<drawing::Figure>(r#"{"kind": "path", "points": [[0, 0], [1, null]]}"#),
        "/points/1/1: expected a number, found null"
    );
    assert_eq!(
        fault::<drawing::Figure>(r#"{"kind": "path"}"#),
        r#": missing key "points""#
    );
    assert_eq!(
        fault::<drawing::Figure>(r#"{"radius": "1", "kind": "circle"}"#),
        r#"/radius: expected a number, found "1""#
    );
    assert_eq!(
        fault::<recursive::Nest>("[[1], [true]]"),
        "/1/0: expected a number or an array, found true"
    );
}

#[test]
fn alternatives_that_fail_at_one_place_are_all_named() {
    assert_eq!(
        fault::<drawing::Drawing>(r#"{"id": 1, "width": null}"#),
        "/width: expected a number, a string or false, found null"
    );
    assert_eq!(
        fault::<drawing::Figure>(r#"{"kind": "square"}"#),
        r#"/kind: expected "circle" or "path", found "square""#
    );
}

#[test]
fn the_title_of_a_scope_is_named() {
    assert_eq!(
        fault::<health::Document>(r#"[{"kind": "tcp", "host": "a", "port": 0}]"#),
        r#"/0/port: expected an integer from 1 to 65535, found 0 (in "health checks")"#
    );
}

#[test]
fn a_misspelt_key_gets_a_suggestion() {
    assert_eq!(
        fault::<drawing::Drawing>(r#"{"id": 1, "visibel": true}"#),
        r#"/visibel: unknown key "visibel"; did you mean "visible"?"#
    );
    assert_says(
        &fault::<drawing::Span>(r#"{"uint": "mm"}"#),
        r#"did you mean "unit""#,
    );
    assert_says(
        &fault::<health::Document>(r#"{"kind": "tcp", "host": "a", "prot": 1}"#),
        r#"did you mean "port""#,
    );
    assert_says(
        &fault::<health::Labels>(r#"{"teem": "a"}"#),
        r#"did you mean "team""#,
    );
}

#[test]
fn a_misspelt_value_gets_a_suggestion() {
    assert_says(
        &fault::<health::Level>(r#""critcal""#),
        r#"did you mean "critical""#,
    );
    assert_says(
        &fault::<drawing::Drawing>(r#"{"line": "dashd"}"#),
        r#"did you mean "dashed""#,
    );
    assert_says(
        &fault::<drawing::Figure>(r#"{"kind": "circel"}"#),
        r#"did you mean "circle""#,
    );
    assert_says(
        &fault::<drawing::Figure>(r#"{"kind": "paht"}"#),
        r#"did you mean "path""#,
    );
    assert!(!fault::<health::Level>(r#""none""#).contains("did you mean"));
}

#[test]
fn a_key_that_a_concept_might_have_taken_gets_a_suggestion() {
    assert_says(
        &fault::<queues::Document>(r#"{"orders": {"topcs": ["eu"]}}"#),
        r#"did you mean "topics""#,
    );
    assert_says(
        &fault::<routes::Document>(r#"{"/": {"delte": null}}"#),
        r#"did you mean "delete""#,
    );
    assert_says(
        &fault::<routes::Document>(r#"{"/": {"get": null, "sumary": ""}}"#),
        r#"did you mean "summary""#,
    );
}

#[test]
fn control_characters_never_come_out_raw() {
    let documents = [
        r#"{"\u001b[2J\n": 1}"#,
        "{\"id\": \"\u{9b}\u{202e}\u{7f}\"}",
        "{\"id\": \u{1b}}",
        "{\"id\": \"\u{7}\"}",
    ];
    for json in documents {
        let error = refusal::<drawing::Drawing>(json);
        let shown = format!("{error} {error:?} {}", error.message());
        assert!(
            !shown.contains(|character: char| character.is_control() || character == '\u{202e}'),
            "{shown:?}"
        );
    }
}

#[test]
fn a_message_stays_short_for_a_line_of_50_mb() {
    let long = "x".repeat(25_000_000);
    let error = queues::Document::validate(format!(r#"{{"{long}": "{long}"}}"#)).unwrap_err();
    assert_eq!(
        (error.column(), error.pointer().len()),
        (long.len() + 6, long.len() + 1)
    );
    assert!(
        error.to_string().len() < 400,
        "{} bytes",
        error.to_string().len()
    );
}

#[test]
fn a_wrong_item_is_not_blamed_on_the_empty_array_that_a_scope_allows() {
    json_shadow::include_rules!("tests/definitions/pairs.rules.json");
    assert_says(
        &refusal::<Document>("[7, 8]"),
        "at /0: expected a string, found 7",
    );
}

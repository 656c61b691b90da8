//! Each fault of a definition is reported once, at its place.

use crate::support::{assert_fault, load, messages};

#[track_caller]
fn assert_faults(cases: &[(&str, &str)]) {
    for (text, message) in cases {
        // The output of a test that fails then shows which case it was.
        println!("{text}");
        assert_fault(load(text), &[message]);
    }
}

#[test]
fn all_faults_come_at_once_in_the_order_of_the_text() {
    let text = r##"{
  "size": "$size:nubmer",
  "$room*": "#rom",
  "$room?": {},
  "#room": {}
}"##;
    let expected = r##"error: unknown type 'nubmer'
 --> test.concepts.json:2:11
  |
2 |   "size": "$size:nubmer",
  |           ^^^^^^^^^^^^^^
  = help: did you mean 'number'?

error: unknown reference '#rom'
 --> test.concepts.json:3:13
  |
3 |   "$room*": "#rom",
  |             ^^^^^^
  = help: did you mean '#room'?

error: cannot declare 'room' more than once at the same level
 --> test.concepts.json:4:3
  |
4 |   "$room?": {},
  |   ^^^^^^^^"##;
    let error = load(text).unwrap_err();
    assert_eq!(error.to_string(), expected);
    assert_eq!(format!("{error:?}"), expected);
}

#[test]
fn bad_keys_are_refused() {
    assert_faults(&[
        (r#"{"$": 1}"#, "a concept needs a name"),
        (r#"{"$a:*": 1}"#, "expected a type after the ':'"),
        (r#"{"$a?+": 1}"#, "unexpected '?' in the concept"),
        (r#"{"$a{x}": 1}"#, "unexpected '{x}'"),
        (r#"{"$a{0}": 1}"#, "a maximum of 0"),
        (r#"{"$a{5,4}": 1}"#, "a maximum below its minimum"),
        (r#"{"$a{99999999999999999999}": 1}"#, "too large"),
        (r#"{"c++": 1}"#, "cannot occur more than once"),
        (r#"{"a\\": 1}"#, "ends in a backslash"),
        (
            r#"{"a?": "$v", "a{0,1}": "$v"}"#,
            "cannot declare 'a' more than once",
        ),
        (
            r#"{"a": {}, "!a": {}}"#,
            "cannot declare 'a' more than once",
        ),
        (
            r#"{"a": 1, "\u0061": 1}"#,
            "cannot declare 'a' more than once",
        ),
        (r#"{"!a": [{}]}"#, "must hold a block"),
        (r#"{"$a:boolean": 1}"#, "does not rest on 'string'"),
        (r#"{"@concepts": "$a"}"#, "always skipped"),
    ]);
}

#[test]
fn bad_values_are_refused() {
    assert_faults(&[
        ("7", "expected an object at the root"),
        (r#"{"a": "$v?"}"#, "unexpected '?' in the variable"),
        (r#"{"a": "$v:string:x"}"#, "unexpected ':x'"),
        (r#"{"a": []}"#, "exactly one item, not 0"),
        (r#"{"a": [["$x", "$y"]]}"#, "exactly one item, not 2"),
        (r#"{"a": [true]}"#, "not a value literal"),
        (r##"{"a": ["#r"], "#r": "text"}"##, "not a value literal"),
        (
            r#"{"a": ["$v:blob"], "@types": {"blob": {"type": "json"}}}"#,
            "cannot hold the type 'blob'",
        ),
    ]);
}

#[test]
fn bad_references_are_refused() {
    assert_faults(&[
        (r##"{"a": "#"}"##, "needs a name"),
        (
            r##"{"a": "#x & y", "#x": {}}"##,
            "'y', which is not a reference",
        ),
        (
            r##"{"a": "#x & #y", "#x": {}, "#y": [{}]}"##,
            "cannot merge '#y'",
        ),
        (
            r##"{"a": "#x & #y", "#x": {"k": "v"}, "#y": {"k": "v"}}"##,
            "cannot declare 'k'",
        ),
        (
            r##"{"a": "#x", "#x": "#y", "#y": "#z", "#z": "#y"}"##,
            "#y -> #z -> #y",
        ),
        (r##"{"#x": ["#x"]}"##, "stands for itself"),
        (
            r##"{"#x": {}, "#\\x": {}}"##,
            "cannot define '#x' more than once",
        ),
        (
            r##"{"a": {"#x": {}, "b": "#x"}}"##,
            "only stand at the root",
        ),
        (
            r##"{"a": {"#inclde": "b.json"}}"##,
            "did you mean '#include'?",
        ),
    ]);
}

#[test]
fn bad_types_are_refused_even_if_unused() {
    for (types, message) in [
        ("[]", "an object of named types"),
        (r#"{"t": true}"#, "expected a type"),
        (r#"{"t": {"type": 1}}"#, "the name of a type"),
        (r#"{"t": {"type": "strin"}}"#, "did you mean 'string'?"),
        (
            r#"{"t": {"type": "string", "regexp": "a"}}"#,
            "did you mean 'regex'?",
        ),
        (r#"{"t": {"regex": "a"}}"#, "does not support 'regex'"),
        (
            r#"{"t": {"type": "boolean", "max": 1}}"#,
            "does not support 'max'",
        ),
        (r#"{"t": {"type": "json", "enum": [1]}}"#, "takes no checks"),
        (
            r#"{"t": {"type": "number", "min": "1"}}"#,
            "expected a number",
        ),
        (r#"{"t": {"type": "string", "min": 1.5}}"#, "not a length"),
        (r#"{"t": {"type": "string", "max": -1}}"#, "not a length"),
        (r#"{"t": [1, []]}"#, "found an"),
        (r#"{"t": "[a"}"#, r#"invalid pattern "[a""#),
        (
            r#"{"t": {"type": "u"}, "u": {"type": "v"}, "v": {"type": "u"}}"#,
            "u -> v -> u",
        ),
        (r#"{"string": "a"}"#, "cannot redefine the built-in type"),
    ] {
        assert_faults(&[(&format!(r#"{{"@types": {types}}}"#), message)]);
    }
}

#[test]
fn a_reference_is_held_to_the_types_only_where_it_is_used() {
    let with = |entry: &str| {
        load(&format!(
            r##"{{{entry} "#spare": {{"a": ["$a:json"], "b": "$b:elsewhere"}}}}"##
        ))
    };
    with("").unwrap();
    assert_eq!(
        messages(with(r##""x": "#spare","##)),
        [
            "an array cannot hold the type 'json'",
            "unknown type 'elsewhere'"
        ]
    );
}

#[test]
fn a_fault_causes_no_further_errors() {
    assert_faults(&[
        (
            r#"{"$a:t": ["$v:u"], "@types": {"t": {"type": "nothing"}, "u": {"type": "t", "min": 1}}}"#,
            "'nothing'",
        ),
        (
            r##"{"!a": "#x", "b": ["#x"], "c": "#x & #x", "#x": "#nothing"}"##,
            "'#nothing'",
        ),
        (
            r##"{"$a": "#x", "$b": "#x", "#x": {"p": "$v:nothing"}}"##,
            "'nothing'",
        ),
        (
            r##"{"$a": "#x", "$b": "#x", "#x": {"p": "$v", "q": "$v"}}"##,
            "the variable 'v'",
        ),
        (
            r##"{"a": "#nothing", "#inject": {"b": 1, "@path": "/a"}}"##,
            "'#nothing'",
        ),
        (
            r##"{"#include": "nothing.json", "a": "$v:from-there"}"##,
            "'nothing.json'",
        ),
    ]);
}

#[test]
fn fields_that_still_clash_under_their_literals_are_refused() {
    assert_faults(&[
        (r#"{"$x*": 1, "x": [{}]}"#, "both be called 'x'"),
        (
            r#"{"a": {"$x*": 1}, "b": {"$x*": 1}, "c": "$a.x"}"#,
            "both be called 'a.x'",
        ),
        (
            r#"{"$i*": {"a": "$name", "b": "$@name"}}"#,
            "both be called '@name'",
        ),
    ]);
}

#[test]
fn checks_that_nothing_passes_are_warned_of() {
    let text = r#"{"@types": {"t": {"type": "number", "min": 2, "max": 1}, "u": {"type": "string", "enum": ["a", 1]}}}"#;
    let definition = load(text).unwrap();
    let warnings: Vec<&str> = definition
        .warnings()
        .iter()
        .map(|report| report.message.as_str())
        .collect();
    assert_eq!(
        warnings,
        [
            "no value passes all the checks of 't'",
            "1 can never match: it is not of the base of 'u'"
        ]
    );
}

#[test]
fn errors_past_the_fiftieth_are_counted() {
    let entries: Vec<String> = (0..80)
        .map(|n| format!(r##""k{n}": "#missing""##))
        .collect();
    let messages = messages(load(&format!("{{{}}}", entries.join(","))));
    assert_eq!(messages[50..], ["and 30 more errors"]);
}

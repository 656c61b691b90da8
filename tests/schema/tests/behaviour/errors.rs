//! Where an error points, and what it says.

use json_shadow::ErrorKind;

use crate::server::Server;
use crate::support::{fault, refusal};
use crate::typed::{Employee, Headers, Payment, Person, Set, Shape};

#[test]
fn an_error_has_its_line_column_and_pointer() {
    let error = refusal::<Person>("{\"name\": \"Ada\",\n \"age\": -1}");
    assert_eq!(error.kind(), ErrorKind::Mismatch);
    assert_eq!(
        error.to_string(),
        "line 2, column 9, at /age: expected an integer of at least 0, found -1"
    );
}

#[test]
fn the_tag_picks_the_alternative_to_blame_wherever_it_stands() {
    for json in [
        r#"{"kind": "label", "size": 1}"#,
        r#"{"size": 1, "kind": "label"}"#,
    ] {
        assert_eq!(fault::<Shape>(json), "/size: expected a string, found 1");
    }
    assert_eq!(
        fault::<Shape>(r#"{"size": true, "kind": "circle"}"#),
        "/size: expected a number, found true"
    );
}

#[test]
fn a_tag_that_no_alternative_has_is_the_error() {
    let error = refusal::<Shape>(r#"{"size": 1, "kind": "circel"}"#);
    assert_eq!(error.pointer(), "/kind");
    assert!(error.message().ends_with(r#"did you mean "circle"?"#));
}

#[test]
fn under_if_the_failing_member_is_named() {
    assert_eq!(
        fault::<Payment>(r#"{"digits": 10000, "email": "", "method": "card"}"#),
        "/digits: expected an integer of at most 9999, found 10000"
    );
    assert_eq!(
        fault::<Payment>(r#"{"email": "", "method": "card"}"#),
        r#": missing key "digits""#
    );
}

#[test]
fn a_missing_dependent_key_is_named_with_the_key_that_needs_it() {
    assert_eq!(
        fault::<Payment>(r#"{"phone": "112"}"#),
        r#": missing key "country", which "phone" needs"#
    );
}

#[test]
fn an_item_that_repeats_by_value_is_named_with_the_earlier_one() {
    assert_eq!(
        fault::<Set>(r#"[1, {"a": 1, "b": 2}, {"b": 2, "a": 1.0}]"#),
        "/2: the items must differ, and this one is the same as item 1"
    );
}

#[test]
fn an_unknown_key_gets_a_suggestion() {
    assert_eq!(
        fault::<Server>(r#"{"prot": 80}"#),
        r#"/prot: unknown key "prot"; did you mean "port"?"#
    );
    assert_eq!(
        fault::<Employee>(r#"{"nmae": "Ada"}"#),
        r#"/nmae: unknown key "nmae"; did you mean "name"?"#
    );
}

#[test]
fn a_key_that_fits_no_pattern_is_shown_the_pattern() {
    assert_eq!(
        fault::<Headers>(r#"{"host": ""}"#),
        r#"/host: unknown key "host"; expected a key that matches /^x-/"#
    );
}

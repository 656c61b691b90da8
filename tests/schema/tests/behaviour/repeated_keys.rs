//! A repeated key is an error in each object that is looked into. Elsewhere the last value is kept.

use json_shadow::Shadow;
use serde_json::json;

use crate::guarded::{Branched, Chosen, Counted, Listed, Negated, Opaque};
use crate::support::{fault, read};
use crate::typed::{Headers, Person};

#[test]
fn it_is_an_error_for_a_member_another_key_and_the_key_of_a_map() {
    assert_eq!(
        fault::<Person>(r#"{"name": "a", "name": "a"}"#),
        r#"/name: repeated key "name""#
    );
    assert_eq!(
        fault::<Person>(r#"{"x": 1, "name": "a", "\u0078": 2}"#),
        r#"/x: repeated key "x""#
    );
    assert_eq!(
        fault::<Headers>(r#"{"x-a": "", "x-a": ""}"#),
        r#"/x-a: repeated key "x-a""#
    );
}

#[test]
fn it_is_an_error_where_members_are_only_counted() {
    assert_eq!(
        fault::<Counted>(r#"{"x": 1, "x": 2}"#),
        r#"/x: repeated key "x""#
    );
}

#[test]
fn it_is_found_among_many_other_keys() {
    let others: String = (0..500).map(|key| format!(r#", "{key}": 0"#)).collect();
    read::<Person>(&format!(r#"{{"name": ""{others}}}"#));
    assert_eq!(
        fault::<Person>(&format!(r#"{{"name": ""{others}, "7": 0}}"#)),
        r#"/7: repeated key "7""#
    );
}

/// Each of these schemas accepts an object if `deep` does not match it.
#[test]
fn not_one_of_and_if_never_turn_it_into_a_success() {
    let mismatch = r#"{"a": [{"c": 1}]}"#;
    read::<Negated>(mismatch);
    read::<Chosen>(mismatch);
    read::<Branched>(mismatch);

    for key in ["b", "c"] {
        let json = format!(r#"{{"a": [{{"{key}": 1, "{key}": 2}}]}}"#);
        let expected = format!(r#"/a/0/{key}: repeated key "{key}""#);
        assert_eq!(fault::<Negated>(&json), expected);
        assert_eq!(fault::<Chosen>(&json), expected);
        assert_eq!(fault::<Branched>(&json), expected);
    }
}

#[test]
fn the_last_value_is_kept_where_only_type_applies() {
    let opaque: Opaque = read(r#"{"x": 1, "x": 2}"#);
    assert_eq!(opaque["x"], 2);

    let json = r#"{"inner": {"x": 1, "x": 2}, "more": {"y": 1, "y": 2}}"#;
    let listed = Listed::parse(json).unwrap();
    assert_eq!(listed.inner.unwrap()["x"], 2);
    assert_eq!(listed.other["more"], json!({"y": 2}));
}

//! Declaring an inherited property, or `items`, again.

use serde_json::json;

use crate::support::{Source, rules};

/// A type `t` that inherits the property `p` as `old`, and declares it as `new`.
fn narrowed(old: &str, new: &str) -> Source {
    let file = format!(
        r#"{{
        "count": {{"type": "integer", "min": 0}},
        "digit": {{"type": "count", "max": 9}},
        "base": {{"type": "object", "properties": {{"p": {old}}}}},
        "t": {{"type": "base", "properties": {{"p": {new}}}}},
        "even": {{"type": "count", "enum": [0, 2, 4]}}
    }}"#
    );
    rules(file).root("t")
}

#[test]
fn a_name_narrows_to_itself_or_a_type_derived_from_it() {
    for old in [
        r#""integer""#,
        r#""count""#,
        r#"{"type": "digit", "optional": true}"#,
    ] {
        for new in [r#""digit""#, r#"{"type": "digit", "min": 1}"#] {
            narrowed(old, new)
                .compile()
                .accepts(&[r#"{"p": 9}"#])
                .refuses(&[r#"{"p": 10}"#, "{}"]);
        }
    }
}

#[test]
fn a_type_that_does_not_derive_from_the_old_one_is_refused() {
    let like_digit = r#"{"type": "count", "max": 9}"#;
    for (old, new) in [
        (r#""digit""#, like_digit),
        (r#""float""#, r#""integer""#),
        (r#""any""#, r#""string""#),
    ] {
        narrowed(old, new).assert_error(&["'p'", "does not derive"]);
    }
    narrowed(like_digit, r#""integer""#).assert_error(&["'count'"]);
}

#[test]
fn the_constraints_of_an_unnamed_simple_type_still_apply() {
    for new in [
        r#""digit""#,
        r#"{"type": "count", "max": 4}"#,
        r#"{"ref": "even"}"#,
    ] {
        narrowed(r#"{"type": "count", "min": 3}"#, new)
            .compile()
            .accepts(&[r#"{"p": 4}"#])
            .refuses(&[r#"{"p": 2}"#, r#"{"p": 10}"#]);
    }
}

#[test]
fn an_unnamed_compound_type_cannot_be_narrowed() {
    let list = r#"{"type": "array", "items": "count"}"#;
    narrowed(list, list).assert_error(&["compound"]);
    narrowed(r#"{"type": "array"}"#, list)
        .compile()
        .accepts(&[r#"{"p": [1]}"#])
        .refuses(&[r#"{"p": [-1]}"#]);
}

#[test]
fn a_ref_can_only_be_repeated() {
    narrowed(
        r#"{"ref": "count", "optional": true}"#,
        r#"{"ref": "count"}"#,
    )
    .compile()
    .refuses(&["{}"]);
    for new in [r#"{"ref": "digit"}"#, r#""count""#] {
        narrowed(r#"{"ref": "count"}"#, new).assert_error(&["only be repeated"]);
    }
}

#[test]
fn required_cannot_become_optional() {
    narrowed(r#""count""#, r#"{"type": "digit", "optional": true}"#)
        .assert_error(&["'p'", "cannot become optional"]);
}

#[test]
fn a_new_declaration_has_its_own_default() {
    let old = r#"{"type": "count", "optional": true, "default": 50}"#;
    let shadow = |new| narrowed(old, new).compile().shadow("{}");
    assert_eq!(
        shadow(r#"{"type": "digit", "optional": true, "default": 5}"#),
        json!({"p": 5})
    );
    assert_eq!(shadow(r#"{"type": "digit", "optional": true}"#), json!({}));
}

#[test]
fn an_expected_value_outlasts_narrowing() {
    let file = |new: &str| {
        let base =
            r#"{"type": "object", "properties": {"p": {"type": "integer", "optional": true}}}"#;
        let t = format!(r#"{{"type": "five", "properties": {{"p": {new}}}}}"#);
        rules(format!(
            r#"{{"base": {base}, "five": {{"type": "base", "p": 5}}, "t": {t}}}"#
        ))
        .root("t")
    };
    file(r#"{"type": "integer", "max": 7}"#)
        .compile()
        .accepts(&[r#"{"p": 5}"#])
        .refuses(&[r#"{"p": 6}"#]);
    file(r#"{"type": "integer", "max": 4}"#).assert_error(&["inherited expected value"]);
    file(r#"{"type": "integer", "optional": true}"#).assert_error(&["cannot become optional"]);
}

#[test]
fn items_narrow_as_properties_do() {
    let file = |items: &str| {
        let base = r#"{"type": "array", "items": {"type": "float", "min": 0}}"#;
        rules(format!(
            r#"{{"base": {base}, "t": {{"type": "base", "items": {items}}}}}"#
        ))
        .root("t")
    };
    file(r#"{"type": "float", "max": 1}"#)
        .compile()
        .accepts(&["[0, 1]"])
        .refuses(&["[-1]", "[2]"]);
    file(r#""string""#).assert_error(&["'items'", "does not derive"]);
}

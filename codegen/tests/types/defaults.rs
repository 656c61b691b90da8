//! Defaults, which are checked when the definition is compiled.

use serde_json::json;

use crate::support::{Source, rules};

/// A type `t` with an optional property `p`, which has the keys in `ty` and this default.
fn with_default(ty: &str, default: &str) -> Source {
    let file = format!(
        r#"{{
        "pool": {{"type": "object", "properties": {{"size": {{"type": "integer", "optional": true, "default": 4}}}}}},
        "t": {{"type": "object", "properties": {{"p": {{{ty}, "optional": true, "default": {default}}}}}}}
    }}"#
    );
    rules(file).root("t")
}

#[test]
fn defaults_are_filled_in_inside_defaults() {
    let compiled = with_default(
        r#""type": "array", "items": "pool""#,
        r#"[{}, {"size": 1}]"#,
    )
    .compile();
    assert_eq!(
        compiled.shadow("{}"),
        json!({"p": [{"size": 4}, {"size": 1}]})
    );
    assert_eq!(
        compiled.shadow(r#"{"p": [{}]}"#),
        json!({"p": [{"size": 4}]})
    );
}

#[test]
fn a_default_keeps_its_escapes() {
    let default = json!({"a\"\n": ["\\", null, true]});
    assert_eq!(
        with_default(r#""type": "any""#, &default.to_string())
            .compile()
            .shadow("{}"),
        json!({"p": default})
    );
}

#[test]
fn an_invalid_default_is_refused_with_the_reason() {
    with_default(r#""type": "pool""#, r#"{"size": "big"}"#).assert_error(&[
        "default of 'p'",
        "/size",
        "integer",
    ]);
    with_default(r#""type": "string""#, "null").assert_error(&["@null"]);
}

#[test]
fn the_default_of_a_required_property_is_ignored() {
    let properties = json!({"p": {"type": "string", "optional": false, "default": 1}});
    rules(json!({"t": {"type": "object", "properties": properties}}))
        .compile()
        .refuses(&["{}"]);
}

#[test]
fn a_default_that_never_ends_is_refused() {
    with_default(r#""ref": "t""#, "{}").assert_error(&["default of 'p'", "never ends"]);
    with_default(r#""type": "array", "items": {"ref": "t"}"#, "[{}]").assert_error(&["never ends"]);
}

#[test]
fn a_recursive_default_that_ends_is_fine() {
    let compiled = with_default(
        r#""type": "array", "items": {"ref": "t"}"#,
        r#"[{"p": []}]"#,
    )
    .compile();
    assert_eq!(compiled.shadow("{}"), json!({"p": [{"p": []}]}));
}

#[test]
fn deduction_decides_whether_a_default_ends() {
    let file = |kind: &str| {
        let next = json!({"type": "node", "optional": true, "default": {"kind": kind}});
        let node = json!({"type": "object", "properties": {"kind": "string"}});
        let link = json!({"type": "node", "kind": "link", "properties": {"next": next}});
        rules(format!(r#"{{"node": {node}, "link": {link}}}"#))
    };
    file("end").assert_reports(&[]);
    file("link").assert_error(&["never ends"]);
}

#[test]
fn a_number_in_a_default_must_fit_its_rust_type() {
    with_default(r#""type": "float""#, "1e999").assert_error(&["@1e999"]);
    with_default(r#""type": "any""#, "[1e999]").assert_error(&["default of 'p'"]);
    with_default(r#""type": "pool""#, r#"{"size": 18446744073709551616}"#)
        .assert_error(&["default of 'p'"]);
    with_default(r#""type": "integer""#, "9223372036854775808").assert_error(&["i64"]);
    with_default(
        r#""type": "integer", "min": 0, "max": 1e19"#,
        "9223372036854775808",
    )
    .assert_reports(&[]);
    with_default(r#""type": "integer""#, "-9223372036854775808").assert_reports(&[]);
    with_default(r#""type": "integer", "min": 0"#, "-0").assert_reports(&[]);
}

#[test]
fn an_integer_past_64_bits_is_accepted_with_a_warning_that_it_is_rounded() {
    let warning = [
        "Warning",
        "default of 'p'",
        "rounded to 18446744073709551616",
        "@18446744073709551617",
    ];
    with_default(r#""type": "any""#, "[18446744073709551617]").assert_reports(&[&warning]);
    with_default(r#""type": "float""#, "18446744073709551617").assert_reports(&[&warning]);
    with_default(r#""type": "any""#, "-9223372036854775809")
        .assert_reports(&[&["Warning", "rounded"]]);
}

#[test]
fn a_number_that_is_kept_exactly_or_has_a_fraction_gets_no_warning() {
    for number in ["18446744073709551615", "18446744073709551616", "0.1"] {
        with_default(r#""type": "any""#, number).assert_reports(&[]);
    }
}

#[test]
fn a_default_is_checked_beside_other_faults_but_not_under_them() {
    let file = r#"{"t": {"type": "object", "properties": {
        "a": {"type": "unknown", "optional": true, "default": 1e999},
        "b": {"type": "string", "optional": true, "default": 1}}}}"#;
    rules(file).assert_reports(&[&["unknown type"], &["default of 'b'"]]);
}

#[test]
fn an_array_as_an_expected_value_is_refused_like_any_invalid_one() {
    let file = r#"{"base": {"type": "object", "properties": {"kind": "string"}},
        "derived": {"type": "base", "kind": []}}"#;
    rules(file).assert_error(&["expected value of 'kind' is invalid"]);
}

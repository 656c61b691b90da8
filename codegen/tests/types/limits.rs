//! Huge definitions are compiled or refused, on a test thread's stack, and never take quadratic time.

use serde_json::json;

use crate::expressions::dict;
use crate::support::{Source, json_type, rules};

const LONG: usize = 50_000;

/// The types `t0` to `t{last}`, with the last as the root. In `step`, `PREVIOUS` is the name of the one before.
fn chain(last: usize, first: &str, step: &str, entry: fn(usize, &str) -> String) -> String {
    let ty = |index: usize| {
        step.replace("PREVIOUS", &format!("t{}", index - 1))
            .replace("INDEX", &index.to_string())
    };
    std::iter::once(entry(0, first))
        .chain((1..=last).map(|index| entry(index, &ty(index))))
        .collect::<Vec<_>>()
        .join(",")
}

fn library(last: usize, step: &str) -> Source {
    let entries = chain(last, r#""null""#, step, |index, ty| {
        format!(r#"{{"name": "t{index}", "type": {ty}}}"#)
    });
    json_type(format!("[{entries}]")).root(&format!("t{last}"))
}

fn file(last: usize, first: &str, step: &str) -> Source {
    let entries = chain(last, first, step, |index, ty| {
        format!(r#""t{index}": {ty}"#)
    });
    rules(format!("{{{entries}}}")).root(&format!("t{last}"))
}

#[test]
fn parentheses_nest_to_the_limit_and_tildes_without_one() {
    let nested = |depth| {
        dict(
            &["a"],
            &format!("{}a{}", "(".repeat(depth), ")".repeat(depth)),
        )
    };
    nested(256).compile().refuses(&["{}"]);
    nested(200_000).is_refused(&["limit of 256"]);
    dict(&["a"], &format!("{}a", "~".repeat(200_000)))
        .compile()
        .refuses(&["{}"]);
}

#[test]
fn a_large_dict_takes_a_long_expression_but_not_a_vast_one() {
    let keys: Vec<String> = (0..20_000).map(|index| format!("k{index}")).collect();
    dict(&keys, &keys.join("||"))
        .compile()
        .accepts(&[r#"{"k19999": true}"#])
        .refuses(&["{}"]);
    dict(&keys, &format!("~{}", keys[1..].join("~")))
        .compile()
        .accepts(&[r#"{"k0": true}"#])
        .refuses(&["{}"]);
    dict(&keys, &format!("~{}", keys.join("||~"))).is_refused(&["limit of 100000"]);
}

#[test]
fn a_long_chain_of_aliases_is_compiled() {
    library(LONG, r#"{"ref": "PREVIOUS"}"#)
        .compile()
        .accepts(&["null"])
        .refuses(&["1"]);
}

#[test]
fn lists_that_nest_or_double_through_refs_are_refused() {
    library(1000, r#"{"type": "list", "args": [{"ref": "PREVIOUS"}]}"#)
        .is_refused(&["limit of 256"]);
    library(
        40,
        r#"{"type": "list", "args": [{"ref": "PREVIOUS"}, {"ref": "PREVIOUS"}]}"#,
    )
    .is_refused(&["limit of 100000"]);
}

#[test]
fn types_nest_as_deep_as_json_does() {
    let nested =
        |open: &str, inner: &str| format!("{}{inner}{}", open.repeat(254), "}".repeat(254));
    json_type(nested(r#"{"type": "array", "args": "#, r#""null""#))
        .compile()
        .accepts(&["[[]]"])
        .refuses(&["[null]"]);
    let arrays = nested(r#"{"type": "array", "items": "#, r#""null""#);
    rules(format!(r#"{{"t": {arrays}}}"#))
        .compile()
        .accepts(&["[[]]"])
        .refuses(&["[null]"]);
}

#[test]
fn a_long_chain_of_derivations_is_compiled() {
    let compiled = file(
        LONG,
        r#""integer""#,
        r#"{"type": "PREVIOUS", "min": INDEX}"#,
    )
    .compile();
    compiled.accepts(&["50000"]).refuses(&["49999"]);
}

#[test]
fn a_chain_that_inherits_ever_more_is_refused() {
    let limit = ["limit of 100000"];
    file(
        5000,
        r#""object""#,
        r#"{"type": "PREVIOUS", "properties": {"pINDEX": "null"}}"#,
    )
    .is_refused(&limit);
    file(
        5000,
        r#""string""#,
        r#"{"type": "PREVIOUS", "pattern": "a"}"#,
    )
    .is_refused(&limit);
    let large = json!({"type": "string", "enum": ["x".repeat(1 << 20)]}).to_string();
    file(5000, &large, r#""PREVIOUS""#).is_refused(&limit);
}

#[test]
fn distinct_patterns_count_against_the_limit() {
    file(
        LONG,
        r#""string""#,
        r#"{"type": "string", "pattern": "INDEX"}"#,
    )
    .is_refused(&["limit of 100000"]);
}

#[test]
fn unnamed_types_cannot_nest_without_end_by_inheritance() {
    let step = r#"{"type": "array", "items": {"type": "PREVIOUS", "min_items": 1}}"#;
    file(1000, r#""array""#, step).is_refused(&["limit of 256"]);
}

#[test]
fn defaults_that_double_or_nest_without_measure_are_refused() {
    let (first, property) = (
        r#""object""#,
        r#"{"type": "PREVIOUS", "optional": true, "default": {}}"#,
    );
    let object =
        |properties: String| format!(r#"{{"type": "object", "properties": {{{properties}}}}}"#);
    file(
        40,
        first,
        &object(format!(r#""a": {property}, "b": {property}"#)),
    )
    .is_refused(&["limit of 1 MiB"]);
    file(5000, first, &object(format!(r#""a": {property}"#))).is_refused(&["limit of 256"]);
}

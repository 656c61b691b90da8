//! Huge definitions are compiled or refused, on a test thread's stack, and never take quadratic
//! time.

use serde_json::{Value, json};

use crate::expressions::dict;
use crate::support::{Source, json_type, rules};

const LONG: usize = 50_000;

/// The type at `index` of a chain. In `step`, `INDEX` stands for that index, and `PREVIOUS` for the
/// name of the type before.
fn link(step: &str, index: usize) -> String {
    let previous = format!("t{}", index - 1);
    let step = step.replace("PREVIOUS", &previous);
    step.replace("INDEX", &index.to_string())
}

/// A Json-Type library of `t0`, which is null, and the links from `t1` to the root `t{last}`.
fn library(last: usize, step: &str) -> Source {
    let mut entries = r#"{"name": "t0", "type": "null"}"#.to_owned();
    for index in 1..=last {
        entries += &format!(r#",{{"name": "t{index}", "type": {}}}"#, link(step, index));
    }
    json_type(format!("[{entries}]")).root(&format!("t{last}"))
}

/// A rule file of `t0`, which is `first`, and the links from `t1` to the root `t{last}`.
fn file(last: usize, first: &str, step: &str) -> Source {
    let mut entries = format!(r#""t0": {first}"#);
    for index in 1..=last {
        entries += &format!(r#","t{index}": {}"#, link(step, index));
    }
    rules(format!("{{{entries}}}")).root(&format!("t{last}"))
}

#[test]
fn parentheses_nest_to_the_limit_and_tildes_without_one() {
    let nested = |depth| {
        let expression = format!("{}a{}", "(".repeat(depth), ")".repeat(depth));
        dict(&["a"], &expression)
    };
    nested(256).compile().refuses(&["{}"]);
    nested(200_000).assert_error(&["limit of 256"]);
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
    dict(&keys, &format!("~{}", keys.join("||~"))).assert_error(&["limit of 100000"]);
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
        .assert_error(&["limit of 256"]);
    library(
        40,
        r#"{"type": "list", "args": [{"ref": "PREVIOUS"}, {"ref": "PREVIOUS"}]}"#,
    )
    .assert_error(&["limit of 100000"]);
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
    let more_properties = r#"{"type": "PREVIOUS", "properties": {"pINDEX": "null"}}"#;
    file(5000, r#""object""#, more_properties).assert_error(&limit);
    let more_patterns = r#"{"type": "PREVIOUS", "pattern": "a"}"#;
    file(5000, r#""string""#, more_patterns).assert_error(&limit);
    let large = json!({"type": "string", "enum": ["x".repeat(1 << 20)]}).to_string();
    file(5000, &large, r#""PREVIOUS""#).assert_error(&limit);
}

#[test]
fn distinct_patterns_count_against_the_limit() {
    file(
        LONG,
        r#""string""#,
        r#"{"type": "string", "pattern": "INDEX"}"#,
    )
    .assert_error(&["limit of 100000"]);
}

#[test]
fn unnamed_types_cannot_nest_without_end_by_inheritance() {
    let step = r#"{"type": "array", "items": {"type": "PREVIOUS", "min_items": 1}}"#;
    file(255, r#""array""#, step).compile();
    file(1000, r#""array""#, step).assert_error(&["limit of 256"]);
}

#[test]
fn defaults_that_double_or_nest_without_measure_are_refused() {
    let property = json!({"type": "PREVIOUS", "optional": true, "default": {}});
    let doubling = json!({"type": "object", "properties": {"a": property, "b": property}});
    file(40, r#""object""#, &doubling.to_string()).assert_error(&["limit of 1 MiB"]);
    let nesting = json!({"type": "object", "properties": {"a": property}});
    file(5000, r#""object""#, &nesting.to_string()).assert_error(&["limit of 256"]);
}

#[test]
fn defaults_cannot_leave_ever_more_to_other_defaults() {
    let optional = json!({"type": "null", "optional": true, "default": null});
    let properties: Value = (0..400)
        .map(|n| (format!("p{n}"), optional.clone()))
        .collect();
    let wide = json!({"type": "object", "properties": properties});
    let list =
        json!({"type": "array", "items": "t0", "optional": true, "default": vec![json!({}); 400]});
    let holder = json!({"type": "object", "properties": {"list": list}});
    file(1, &wide.to_string(), &holder.to_string()).assert_error(&["limit of 100000"]);
}

#[test]
fn lists_nest_through_refs_up_to_the_limit() {
    let step = r#"{"type": "list", "args": ["string", {"ref": "PREVIOUS"}]}"#;
    library(255, step).compile().accepts(&["null"]);
    library(256, step).assert_error(&["limit of 256"]);
}

//! Input that is too deep, too large or too costly, under a cap on memory and with a small stack.

#![cfg(target_os = "linux")]

use serde_json::{Value, json};

use crate::support::{BAD, Folder, GOOD, Run};

const RECURSIVE: &str = r##"{"top": "#b",
    "#a": {"$x*": "#a", "$y*": "#b", "end": 1},
    "#b": {"$x*": "#a", "$y*": "#b", "end": 2}}"##;

/// Leaves 64 MiB of address space, and a stack of 2 MiB.
const SMALL_LIMITS: &str = "ulimit -v 65536; ulimit -s 2048";

/// Checks `document` against the definition in a file called `name`, within 1 GiB.
fn check(name: &str, definition: impl ToString, document: &str, options: &str) -> Run {
    let folder = Folder::empty()
        .with(name, definition.to_string())
        .with("it.json", document);
    folder.shell(&format!(
        "ulimit -v 1048576; ulimit -s 2048; \"$0\" check -d {name} {options} it.json"
    ))
}

/// A document of [`RECURSIVE`] that is `depth` deep, and in which each first guess fails at its
/// very end.
fn nested(depth: usize) -> String {
    format!(
        r#"{{"top":{}{{"end":2}}{}}}"#,
        r#"{"k":"#.repeat(depth - 2),
        r#","end":2}"#.repeat(depth - 2)
    )
}

/// Checks `value` against a type that a definition in JSON Concepts declares.
fn check_value(declared_type: Value, value: &str) -> Run {
    let definition = json!({"@types": {"t": declared_type}, "a": "$a:t"});
    check(
        "d.concepts.json",
        definition,
        &format!(r#"{{"a": {value}}}"#),
        "",
    )
}

#[test]
fn a_million_brackets_are_over_the_nesting_limit() {
    check("d.type.json", "\"type\"", &"[".repeat(1_000_000), "")
        .exits(1)
        .says(&["nesting limit of 256", ":1:257"]);
}

#[test]
fn a_recursive_document_works_up_to_the_nesting_limit() {
    check("d.concepts.json", RECURSIVE, &nested(256), "").exits(0);
    for depth in [257, 100_000] {
        check("d.concepts.json", RECURSIVE, &nested(depth), "")
            .exits(1)
            .says(&["nesting limit of 256"]);
    }
}

#[test]
fn the_nesting_limit_can_be_moved_as_far_as_a_stack_is_to_be_had() {
    let document = nested(5000);
    let with_limit = |limit: &str| {
        let options = format!("--max-depth {limit}");
        check("d.concepts.json", RECURSIVE, &document, &options)
    };
    with_limit("5000").exits(0);
    with_limit("5000 it.json it.json").exits(0);
    with_limit("4999").exits(1).says(&["nesting limit of 4999"]);
    with_limit("1000000")
        .exits(2)
        .says(&["--max-depth 1000000 needs a stack"]);
    with_limit("99999999999")
        .exits(2)
        .says(&["--max-depth", "1..=1000000"]);
}

#[test]
fn alternatives_that_nest_at_every_level_are_bounded_by_the_same_option() {
    let dict =
        |key: &str, value: Value| json!({"type": "dict", "args": [{"name": key, "type": value}]});
    // Eight lists lead one into the next, and the last type leads back to the first, one level
    // further down.
    let mut library = Vec::new();
    for link in 0..8 {
        let next = json!({"ref": format!("t{}", link + 1)});
        let list = json!({"type": "list", "args": [dict("other", json!("null")), next]});
        library.push(json!({"name": format!("t{link}"), "type": list}));
    }
    library.push(json!({"name": "t8", "type": dict("k", json!({"ref": "t0"}))}));
    let library = Value::from(library);

    let document = format!("{}{{}}{}", r#"{"k":"#.repeat(200), "}".repeat(200));
    check("d.type.json", &library, &document, "--root t0")
        .exits(1)
        .says(&["alternatives", "nesting limit"]);
    let options = "--root t0 --max-depth 1000";
    check("d.type.json", &library, &document, options).exits(0);
}

#[test]
fn a_deep_definition_or_key_expression_is_refused() {
    let deep = format!("{}1{}", r#"{"a":"#.repeat(100_000), "}".repeat(100_000));
    check("d.concepts.json", deep, "{}", "")
        .exits(2)
        .says(&["nesting limit"]);
    let expression = format!("{}a{}", "(".repeat(200_000), ")".repeat(200_000));
    let dict = json!({"type": "dict", "args": [{"name": "a", "type": "null"}], "expr": expression});
    check("d.type.json", dict, "{}", "")
        .exits(2)
        .says(&["parentheses", "limit"]);
}

#[test]
fn references_that_double_are_refused() {
    let mut definition = json!({"#r0": {"end": 1}, "top": "#r40"});
    for level in 0..40 {
        let below = format!("#r{level}");
        definition[format!("#r{}", level + 1)] = json!({"a?": below, "b?": below});
    }
    check("d.concepts.json", definition, "{}", "")
        .exits(2)
        .says(&["limit of 100000 shapes"]);
}

#[test]
fn a_long_chain_of_types_is_followed() {
    let mut library = vec![json!({"name": "t0", "type": "string"})];
    for link in 1..50_000 {
        let previous = format!("t{}", link - 1);
        library.push(json!({"name": format!("t{link}"), "type": {"ref": previous}}));
    }
    check("d.type.json", Value::from(library), "1", "--root t49999")
        .exits(1)
        .says(&["expected a string, found 1"]);
}

#[test]
fn patterns_that_are_hard_for_some_engines_are_answered() {
    let near_miss = format!("\"{}!\"", "a".repeat(100_000));
    let run = check_value(json!("^(a+)+$"), &near_miss);
    run.exits(1).says(&["expected a string that"]);

    let alternating = format!("\"{}b\"", "ab".repeat(50_000));
    check_value(json!("[ab]*a[ab]{40}$"), &alternating).exits(0);
}

#[test]
fn an_exponent_of_a_million_digits_is_compared() {
    let at_most_five = json!({"type": "number", "max": 5});
    let digits = "9".repeat(1_000_000);
    check_value(at_most_five.clone(), &format!("1e{digits}"))
        .exits(1)
        .says(&["at most 5"]);
    check_value(at_most_five, &format!("1e-{digits}")).exits(0);
}

#[test]
fn a_string_of_50_megabytes_works_and_messages_about_its_line_are_short() {
    let document = format!(r#"{{"a": "{}", "b": 7}}"#, "x".repeat(50_000_000));
    let definition = r#"{"a": "$a:string", "b": "$b:string"}"#;
    let run = check("d.concepts.json", definition, &document, "").exits(1);
    let run = run.says(&[
        "at /b: expected a string, found 7",
        "it.json:1:50000016",
        "…xxx",
        r#"", "b": 7}"#,
    ]);
    assert!(run.err.len() < 400, "{}", run.err.len());
}

/// A thousand rows that take more than all the address space that [`SMALL_LIMITS`] leaves.
fn padded(start: &str, end: &str) -> String {
    format!("{start}{}{end}", " ".repeat(70_000)).repeat(1000)
}

#[test]
fn a_document_larger_than_memory_is_checked_as_a_stream() {
    let document = format!(
        "{{\"@concepts\": \"q.concepts.json\",{}{}",
        padded("", "\n"),
        &BAD[1..]
    );
    let folder = Folder::new().with("huge.json", document);
    let from_file = folder.shell(&format!(
        "{SMALL_LIMITS}; \"$0\" check huge.json good.json -d q.concepts.json"
    ));
    from_file
        .exits(1)
        .says(&["at /orders/size", "huge.json:1001:20", &BAD[1..]]);
    folder
        .shell(&format!("{SMALL_LIMITS}; \"$0\" check - < huge.json"))
        .exits(1)
        .says(&["-:1001:20: at /orders/size"]);
}

#[test]
fn json_lines_larger_than_memory_are_checked_in_batches() {
    let script = format!("{SMALL_LIMITS}; \"$0\" check -d q.concepts.json --lines log");
    let folder = Folder::new().with("log", padded("", ""));
    folder.shell(&script).exits(2).says(&["line 1 is too long"]);
    folder.write("log", padded(GOOD, "\n"));
    folder.shell(&script).exits(0).prints("log: 1000 valid\n");
}

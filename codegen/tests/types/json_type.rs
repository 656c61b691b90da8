//! The types of Json-Type, and its libraries.

use json_shadow_codegen::model::{Kind, Presence};
use serde_json::{Value, json};

use crate::support::json_type;

/// An object or a dict of these members.
pub fn record(kind: &str, members: &[(&str, Value)]) -> Value {
    json!({"type": kind, "args": library(members)})
}

/// An array of names and types, as a library or the `args` of an object has them.
pub fn library(entries: &[(impl AsRef<str>, Value)]) -> Value {
    entries
        .iter()
        .map(|(name, ty)| json!({"name": name.as_ref(), "type": ty}))
        .collect()
}

#[test]
fn a_basic_type_matches_its_kind_alone() {
    let samples = [
        ("null", "null"),
        ("boolean", "false"),
        ("number", "-1e3"),
        ("string", r#""""#),
        ("object", "{}"),
        ("array", "[1]"),
    ];
    for (name, _) in samples {
        let compiled = json_type(json!(name)).compile();
        for (kind, document) in samples {
            assert_eq!(
                compiled.is_valid(document),
                kind == name,
                "{name} on {document}"
            );
        }
    }
    json_type(r#""type""#)
        .compile()
        .accepts(&samples.map(|(_, document)| document));
}

#[test]
fn a_plain_number_compares_by_exact_value() {
    let plain = json_type(r#"{"plain": 9007199254740993}"#).compile();
    plain
        .accepts(&["9007199254740993", "9.007199254740993e15"])
        .refuses(&["9007199254740992", r#""9007199254740993""#]);
}

#[test]
fn an_object_has_exactly_its_members_in_order_and_a_name_may_repeat() {
    json_type(record(
        "object",
        &[
            ("x", json!("number")),
            ("y", json!("null")),
            ("x", json!("string")),
        ],
    ))
    .compile()
    .accepts(&[r#"{"x": 1, "y": null, "x": "s"}"#])
    .refuses(&[
        r#"{"y": null, "x": 1, "x": "s"}"#,
        r#"{"x": 1, "y": null}"#,
        r#"{"x": "s", "y": null, "x": 1}"#,
    ]);
}

#[test]
fn a_dict_has_any_of_its_members_once_and_no_others() {
    json_type(record(
        "dict",
        &[("x", json!("number")), ("y", json!("null"))],
    ))
    .compile()
    .accepts(&["{}", r#"{"y": null, "x": 1}"#])
    .refuses(&[r#"{"x": 1, "x": 1}"#, r#"{"z": 1}"#, r#"{"x": null}"#]);
}

#[test]
fn args_in_brackets_make_a_tuple_of_an_array() {
    json_type(json!({"type": "array", "args": "null"}))
        .compile()
        .accepts(&["[]", "[null, null]"])
        .refuses(&["[1]", "null"]);
    json_type(json!({"type": "array", "args": ["null"]}))
        .compile()
        .accepts(&["[null]"])
        .refuses(&["[]", "[null, null]"]);
}

#[test]
fn an_empty_list_matches_nothing() {
    json_type(json!({"type": "list", "args": []}))
        .compile()
        .refuses(&["null", "[]", "{}"]);
}

#[test]
fn nested_lists_become_one() {
    let inner = json!({"type": "list", "args": ["null", {"type": "list", "args": [{"plain": 1}]}]});
    let list = json_type(json!({"type": "list", "args": ["string", inner, "object"]})).compile();
    assert_eq!(list.alternatives().len(), 4);
    list.accepts(&["1", "null", "{}"]).refuses(&["2"]);
}

#[test]
fn a_constant_has_a_field_only_if_it_may_be_absent() {
    let mut dict = record(
        "dict",
        &[
            ("version", json!({"plain": 2})),
            ("gone", json!("null")),
            ("n", json!("number")),
        ],
    );
    dict["expr"] = json!("version | n");
    assert_eq!(json_type(dict).compile().field_names(), ["gone", "n"]);
}

#[test]
fn unnamed_shapes_are_labelled_by_their_places() {
    let price = json!({"type": "list", "args": ["number"]});
    let lines = json!({"type": "array", "args": record("dict", &[("price", price)])});
    let order = record("object", &[("lines", lines)]);
    let compiled = json_type(library(&[("order", order)])).compile();
    let labels: Vec<String> = compiled
        .labels()
        .map(|label| format!("{} {:?} {:?}", label.name, label.naming, label.context))
        .collect();
    let expected = [
        r#"order Declared []"#,
        r#"lines Place ["order"]"#,
        r#"lines Item ["order"]"#,
        r#"price Place ["lines", "order"]"#,
        r#"price Alternative ["lines", "order"]"#,
    ];
    assert_eq!(labels, expected);
}

#[test]
fn a_ref_looks_both_ways_and_may_recur() {
    let entries = library(&[
        ("atom", json!("string")),
        (
            "term",
            json!({"type": "list", "args": [{"ref": "atom"}, {"ref": "terms"}]}),
        ),
        ("terms", json!({"type": "array", "args": {"ref": "term"}})),
    ]);
    json_type(entries)
        .root("term")
        .compile()
        .accepts(&[r#"["a", [[], "b"]]"#])
        .refuses(&["[[1]]"]);
}

#[test]
fn an_entry_that_is_only_a_ref_is_an_alias() {
    let entries = library(&[("id", json!({"ref": "text"})), ("text", json!("string"))]);
    let compiled = json_type(entries).root("id").compile();
    let Kind::Alias(target) = compiled.shape(compiled.root()).kind else {
        panic!("the root is no alias");
    };
    assert_eq!(compiled.shape(target).label.name, "text");
}

#[test]
fn an_optional_constant_is_a_flag_unless_it_is_null() {
    let members = [("beta", json!({"plain": true})), ("gone", json!("null"))];
    let compiled = json_type(record("dict", &members)).compile();
    assert_eq!(compiled.presences(), [&Presence::Flag, &Presence::Optional]);
}

#[test]
fn the_root_is_open_in_a_library_of_several_until_it_is_named() {
    let entries = library(&[("first", json!("null")), ("second", json!("boolean"))]);
    assert_eq!(json_type(&entries).compile().model.root, None);
    json_type(&entries)
        .root("second")
        .compile()
        .accepts(&["true"])
        .refuses(&["null"]);
    json_type(&entries)
        .root("secnod")
        .assert_error(&["'secnod'", "did you mean 'second'?"]);
    json_type(r#""null""#)
        .root("first")
        .assert_error(&["'first'", "names no types"]);
}

#[test]
fn a_cycle_must_read_something() {
    json_type(library(&[("me", json!({"ref": "me"}))])).assert_error(&["'me' refers to itself"]);
    let twice = json!({"type": "list", "args": [{"ref": "ping"}, {"ref": "ping"}]});
    let pong = json!({"type": "list", "args": ["null", twice]});
    json_type(library(&[("ping", json!({"ref": "pong"})), ("pong", pong)]))
        .assert_error(&[r#"@"ping""#, "through 'pong'"]);
}

#[test]
fn each_malformed_type_gets_one_error_that_says_why() {
    let cases: &[(&str, &[&str])] = &[
        (r#""strnig""#, &["did you mean 'string'?"]),
        (r#""dict""#, &[r#"{"type": "dict", "args""#]),
        ("7", &["expected a type", "found 7"]),
        ("[]", &["at least one entry"]),
        ("{}", &["'type', 'plain' and 'ref'"]),
        (r#"{"plian": 1}"#, &["did you mean 'plain'?"]),
        (r#"{"plain": []}"#, &["@[]", "as 'plain'"]),
        (r#"{"plain": 1, "args": 2}"#, &[r#"@"args""#, "unknown key"]),
        (r#"{"type": "string"}"#, &[r#"write "string""#]),
        (r#"{"type": "dcit", "args": []}"#, &["did you mean 'dict'?"]),
        (r#"{"type": "list"}"#, &["needs the key 'args'"]),
        (r#"{"type": "list", "arg": []}"#, &["did you mean 'args'?"]),
        (r#"{"tpye": "list", "args": []}"#, &["did you mean 'type'?"]),
        (
            r#"{"type": "list", "args": "null"}"#,
            &["an array of types"],
        ),
        (
            r#"{"type": "object", "args": [], "expr": "0"}"#,
            &["only a dict"],
        ),
        (
            r#"{"type": "object", "args": [{"name": 1, "type": "null"}]}"#,
            &["@1", "as 'name'"],
        ),
        (
            r#"{"type": "dict", "args": [{"nmae": "a", "type": "null"}], "expr": "a"}"#,
            &["did you mean 'name'?"],
        ),
        (
            r#"{"name": "a", "type": "null"}"#,
            &["the array that is a library"],
        ),
        (r#"{"ref": "a"}"#, &["outside a library"]),
        (r#"[{"name": "a", "type": "a"}]"#, &[r#"{"ref": "a"}"#]),
    ];
    for (definition, words) in cases {
        json_type(definition).assert_error(words);
    }
}

#[test]
fn all_faults_are_reported_at_once() {
    let definition = r#"[
        {"name": "user", "type": {"type": "dict", "expr": "id | nmae", "args": [
            {"name": "id", "type": "float"},
            {"name": "name", "type": {"ref": "usre"}},
            {"name": "id", "type": "null"}]}},
        {"name": "user", "type": {"ref": "user"}}
    ]"#;
    json_type(definition).assert_reports(&[
        &["@nmae", "did you mean 'name'?"],
        &[r#"@"float""#, "the basic types are"],
        &[r#"@"usre""#, "did you mean 'user'?"],
        &[r#"@"id", "type": "null""#, "more than one member"],
        &[r#"@"user", "type": {"ref""#, "more than one entry"],
    ]);
}

//! Includes of local files and of blocks.

use crate::support::{Folder, assert_fault, assert_means, load, messages};

#[test]
fn included_entries_take_the_place_of_the_include() {
    let text = r##"{"$a*": 1, "#include": [{"$b*": 2}, {"#include": {"$c*": 3}}], "$d*": 4}"##;
    assert_means(load(text), r#"{"$a*": 1, "$b*": 2, "$c*": 3, "$d*": 4}"#);
}

#[test]
fn paths_are_relative_to_the_including_file_and_each_is_tracked_once() {
    let folder = Folder::with(&[
        (
            "main.concepts.json",
            r##"{"#include": "pièces jointes/a.json", "!again": {"#include": "./b.json"}}"##,
        ),
        ("pièces jointes/a.json", r##"{"#include": "../b.json"}"##),
        ("b.json", r#"{"b": "$b:id", "@types": {"id": "^x"}}"#),
    ]);
    let definition = folder.load("main.concepts.json");
    let expected = [
        "main.concepts.json",
        "pièces jointes/a.json",
        "pièces jointes/../b.json",
    ];
    assert_eq!(
        definition.as_ref().unwrap().files(),
        expected.map(|name| folder.path(name))
    );
    assert_means(
        definition,
        r#"{"b": "$b:id", "!again": {"b": "$b:id"}, "@types": {"id": "^x"}}"#,
    );
}

#[test]
fn an_injection_changes_one_inclusion_of_a_file_alone() {
    let main = r##"{"!p": {"#include": "x.json"}, "!q": {"#include": "x.json"}, "!r": {"#include": "x.json"},
        "#inject": [{"first": 1, "@path": "/p/a"}, {"last": 1, "@path": "/r/b"}]}"##;
    let folder = Folder::with(&[
        ("main.concepts.json", main),
        ("x.json", r##"{"a": "#s", "b": "#s", "#s": {}}"##),
    ]);
    let plain = r#"{"!p": {"a": {"first": 1}, "b": {"first": 1}}, "!q": {"a": {}, "b": {}},
        "!r": {"a": {"last": 1}, "b": {"last": 1}}}"#;
    assert_means(folder.load("main.concepts.json"), plain);
}

#[test]
fn both_sides_may_have_a_key_only_with_the_same_string() {
    assert_means(
        load(r##"{"a": "$a", "#include": {"a": "$a", "b": "x"}, "b": "x"}"##),
        r#"{"a": "$a", "b": "x"}"#,
    );
    for (ours, theirs) in [
        (r#""$a""#, r#""$b""#),
        ("1", "1"),
        ("{}", "{}"),
        (r#"["$a"]"#, r#"["$a"]"#),
    ] {
        let text = format!(r##"{{"k": {ours}, "#include": {{"k": {theirs}}}}}"##);
        assert_fault(load(&text), &["cannot declare 'k'", "the same string"]);
    }
}

#[test]
fn references_cross_an_include_in_neither_direction() {
    assert_fault(
        load(r##"{"#include": {"#r": 1}, "a": "#r"}"##),
        &["unknown reference '#r'"],
    );
    assert_fault(
        load(r##"{"#include": {"a": "#r"}, "#r": 1}"##),
        &["unknown reference '#r'"],
    );
}

#[test]
fn a_type_may_be_repeated_in_any_form_but_not_changed() {
    let with = |other: &str| {
        load(&format!(
            r##"{{"@types": {{"t": "a"}}, "#include": {{"@types": {{"t": {other}}}}}}}"##
        ))
    };
    with(r#"{"regex": "a", "type": "string"}"#).unwrap();
    assert_eq!(
        messages(with(r#""b""#)),
        ["the type 't' has two meanings"; 2]
    );
}

#[test]
fn a_cycle_shows_its_chain() {
    let folder = Folder::with(&[
        ("main.concepts.json", r##"{"#include": "a.json"}"##),
        ("a.json", r##"{"x": {"#include": "b.json"}}"##),
        ("b.json", r##"{"#include": "a.json"}"##),
    ]);
    let chain = ["a.json", "b.json", "a.json"]
        .map(|name| folder.path(name).display().to_string())
        .join(" -> ");
    assert_fault(folder.load("main.concepts.json"), &[&chain, "b.json:1:14"]);
}

#[test]
fn a_missing_file_shows_the_path_tried_and_the_chain() {
    let folder = Folder::with(&[
        ("main.concepts.json", r##"{"#include": "lib/a.json"}"##),
        ("lib/a.json", r##"{"#include": "gone.json"}"##),
    ]);
    let tried = format!("cannot read '{}'", folder.path("lib/gone.json").display());
    assert_fault(
        folder.load("main.concepts.json"),
        &[&tried, "main.concepts.json -> ", "a.json -> gone.json"],
    );
    let error = folder.load("main.concepts.json").unwrap_err();
    assert_eq!(
        error.files(),
        [folder.path("main.concepts.json"), folder.path("lib/a.json")]
    );
}

#[test]
fn a_fault_in_a_file_that_is_included_twice_is_reported_once_and_there() {
    let main = r##"{"!a": {"#include": "x.json"}, "!b": {"#include": "x.json"}}"##;
    let folder = Folder::with(&[("main.concepts.json", main)]);
    for (text, place) in [
        ("{\n\"$k:oops\": {}}", "x.json:2:1"),
        ("{,}", "x.json:1:2"),
        (" []", "x.json:1:2"),
    ] {
        folder.write("x.json", text);
        assert_fault(folder.load("main.concepts.json"), &[place]);
    }
}

#[test]
fn other_sources_are_refused() {
    assert_fault(load(r##"{"#include": 5}"##), &["a path, a URL or a block"]);
    assert_fault(
        load(r##"{"#include": "file:///a.json"}"##),
        &["not an http or https URL"],
    );
}

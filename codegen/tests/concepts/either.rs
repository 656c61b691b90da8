//! `#either` and `verbatim`.

use serde_json::json;

use crate::support::{Folder, assert_fault, assert_means, described, load};

#[test]
fn it_stands_alone_and_has_plain_names() {
    let either = |rest: &str| load(&format!(r##"{{"a": {{"#either": {rest}}}}}"##));
    assert_fault(either(r#"{"x": 1}, "b": 2"#), &["only key", "'b'"]);
    assert_fault(either("{}"), &["at least one alternative"]);
    assert_fault(either(r#"["$x", "$y"]"#), &["named alternatives"]);
    for name in ["$x", "x?", "!x", "#x"] {
        assert_fault(
            either(&format!(r#"{{"{name}": 1}}"#)),
            &["plain names", name],
        );
    }
    assert_fault(
        load(r##"{"a": {"#eiter": {"x": 1}}}"##),
        &["did you mean '#either'?"],
    );
}

#[test]
fn it_is_no_block_to_keep_or_to_merge() {
    assert_fault(
        load(r##"{"!a": {"#either": {"x": 1}}}"##),
        &["must hold a block"],
    );
    let merged = r##"{"a": "#e & #b", "#e": {"#either": {"x": 1}}, "#b": {}}"##;
    assert_fault(load(merged), &["cannot merge '#e'"]);
}

#[test]
fn at_the_root_it_is_the_name_of_a_reference() {
    assert_means(
        load(r##"{"a": "#either", "#either": {"x": "$x"}}"##),
        r#"{"a": {"x": "$x"}}"#,
    );
}

#[test]
fn at_the_root_it_gets_a_warning_unless_it_is_used() {
    let warnings = |definition| load(definition).unwrap().warnings().len();
    assert_eq!(warnings(r##"{"#either": {"x": "$x"}}"##), 1);
    assert_eq!(warnings(r##"{"a": "#either", "#either": {"x": "$x"}}"##), 0);
}

#[test]
fn it_recurs_only_through_a_block() {
    let recurring = |value: &str| {
        load(&format!(
            r##"{{"a": "#e", "#e": {{"#either": {{"end": 1, "more": {value}}}}}}}"##
        ))
    };
    assert_fault(recurring(r##""#e""##), &["an alternative of itself"]);
    assert_fault(recurring(r##"["#e"]"##), &["an array is not enough"]);
    recurring(r##"{"next": "#e"}"##).unwrap();
}

#[test]
fn it_nests_only_so_deep() {
    let chain = |length: usize| {
        let link = |to| {
            format!(
                r##""#e{to}": [{{"#either": {{"a": "#e{0}", "b": "#e{0}"}}}}]"##,
                to + 1
            )
        };
        let links: Vec<_> = (0..length).map(link).collect();
        load(&format!(
            r##"{{"$a": "#e0", {}, "#e{length}": ["$x:string?"]}}"##,
            links.join(",")
        ))
    };
    chain(64).unwrap();
    assert_fault(chain(65), &["limit of 64"]);
}

#[test]
fn a_path_names_the_alternative() {
    let injected = |path: &str| {
        load(&format!(
            r##"{{"a": {{"#either": {{"x": {{}}, "y": "$y"}}}}, "#inject": {{"z": "$z", "@path": "{path}"}}}}"##
        ))
    };
    assert_means(
        injected("/a/x"),
        r##"{"a": {"#either": {"x": {"z": "$z"}, "y": "$y"}}}"##,
    );
    assert_means(
        injected("/a/**"),
        r##"{"a": {"#either": {"x": {"z": "$z"}, "y": "$y"}}}"##,
    );
    assert_eq!(injected("/a").unwrap().warnings().len(), 1);
}

#[test]
fn each_include_of_a_file_has_its_own_copy() {
    let folder = Folder::with(&[
        ("part.json", r##"{"e": {"#either": {"x": {}}}}"##),
        (
            "main.concepts.json",
            r##"{"!a": {"#include": "part.json"}, "!b": {"#include": "part.json"},
                 "#inject": {"z": 1, "@path": "/a/e/x"}}"##,
        ),
    ]);
    assert_means(
        folder.load("main.concepts.json"),
        r##"{"!a": {"e": {"#either": {"x": {"z": 1}}}}, "!b": {"e": {"#either": {"x": {}}}}}"##,
    );
}

#[test]
fn it_is_described_by_its_alternatives() {
    let definition = r##"{"a": {"#either": {"x": "$x", "y": {"k": 1}}}}"##;
    let alternatives = json!([
        {"name": "x", "variable": {"name": "x"}},
        {"name": "y", "literal": {"name": "k", "literal": {"name": 1}}},
    ]);
    let expected = json!({"literal": {"name": "a", "either": alternatives}});
    assert_eq!(described(load(definition)), expected);
}

#[test]
fn only_a_string_is_verbatim() {
    let with_type = |ty: &str| load(&format!(r#"{{"$a*": 1, "@types": {{"t": {ty}}}}}"#));
    assert_fault(
        with_type(r#"{"verbatim": true}"#),
        &["does not rest on 'string'"],
    );
    assert_fault(
        with_type(r#"{"type": "string", "verbatim": 1}"#),
        &["true or false"],
    );
}

#[test]
fn a_type_is_verbatim_like_its_base_unless_it_says_otherwise() {
    let definition = r#"{"$a:like*": 1, "$b:unlike*": 2, "@types": {
        "base": {"type": "string", "verbatim": true},
        "like": {"type": "base", "min": 1},
        "unlike": {"type": "base", "verbatim": false}
    }}"#;
    let model = load(definition).unwrap().model;
    let (_, root) = model.objects.iter().next().unwrap();
    assert_eq!(root.verbatim_wildcards(), [0]);
}

//! Injections and their paths.

use serde_json::{Value, json};

use crate::support::{assert_fault, assert_means, described, load};

/// The nodes directly under a node of a description.
fn children(node: &Value) -> Vec<&Value> {
    let mut children = Vec::new();
    for key in ["literal", "concept", "variable"] {
        match node.get(key) {
            Some(Value::Array(several)) => children.extend(several),
            one => children.extend(one),
        }
    }
    children
}

/// The names of `node` and the nodes under it that have a child called `mark`. The node of an array
/// has no name, and goes by that of its holder.
fn marked(node: &Value, name: &str) -> Vec<String> {
    let mut found = Vec::new();
    for child in children(node) {
        match child["name"].as_str() {
            Some("mark") => found.push(name.to_owned()),
            own_name => found.extend(marked(child, own_name.unwrap_or(name))),
        }
    }
    found
}

/// The names of the blocks that `path` reaches in a sample definition, in alphabetical order.
fn reached(path: &str) -> Vec<String> {
    let shelf = json!({"books?": [[{}]], "a/b": {}});
    let definition = json!({
        "shop": {"$shelf:string+": shelf, "\\$cash": {}, "owner": "$owner"},
        "#inject": {"mark": 1, "@path": path},
    });
    let description = described(load(&definition.to_string()));
    let mut names = marked(&description, "root");
    names.sort();
    names
}

#[test]
fn a_path_names_literals_and_concepts_and_passes_through_arrays() {
    assert_eq!(reached("/"), ["root"]);
    assert_eq!(reached("/shop/$shelf/books"), ["books"]);
    assert_eq!(reached(r"/shop/\$cash"), ["$cash"]);
    assert_eq!(reached(r"/shop/$shelf/a\/b"), ["a/b"]);
}

#[test]
fn stars_match_within_a_segment_and_across_segments() {
    assert_eq!(reached("/shop/*"), ["$cash", "shelf"]);
    assert_eq!(reached("/s*p/$*"), ["shelf"]);
    assert_eq!(reached("/**/b*o*o*s"), ["books"]);
    assert_eq!(
        reached("/shop/**"),
        ["$cash", "a/b", "books", "shelf", "shop"]
    );
}

#[test]
fn a_path_that_reaches_no_block_is_a_warning() {
    for path in ["/shelf", "/$shelf*/x", "/owner", "/$she*elf"] {
        let text =
            json!({"$shelf*": {}, "owner": "$owner", "#inject": {"mark": 1, "@path": ["/", path]}});
        let definition = load(&text.to_string()).unwrap();
        let [warning] = definition.warnings() else {
            panic!("{path}: {:?}", definition.warnings())
        };
        let expected = format!("warning: the path '{path}' reaches nothing");
        assert!(warning.to_string().starts_with(&expected), "{warning}");
    }
}

#[test]
fn a_recursive_block_that_many_paths_reach_is_changed_once() {
    let text = r##"{"$a*": "#n", "#n": {"$a*": "#n"}, "#inject": {"x": {}, "@path": ["/**/**/$a", "/$a/$a/$a"]}}"##;
    assert_means(
        load(text),
        r##"{"$a*": "#n", "#n": {"$a*": "#n", "x": {}}}"##,
    );
}

#[test]
fn a_block_that_was_injected_changes_wherever_it_went() {
    let text = r##"{"a": {}, "b": {}, "#inject": [{"in": {}, "@path": "/*"}, {"x": 1, "@path": "/a/in"}]}"##;
    assert_means(
        load(text),
        r#"{"a": {"in": {"x": 1}}, "b": {"in": {"x": 1}}}"#,
    );
}

#[test]
fn a_merge_is_a_block_of_its_own() {
    let text =
        r##"{"a": "#a", "m": "#a & #b", "#a": {}, "#b": {}, "#inject": {"x": 1, "@path": "/a"}}"##;
    assert_means(load(text), r#"{"a": {"x": 1}, "m": {}}"#);
}

#[test]
fn bad_injections_are_refused() {
    assert_fault(load(r##"{"#inject": [1]}"##), &["a block to inject"]);
    assert_fault(
        load(r##"{"#inject": {"@path": [1]}}"##),
        &["expected a path"],
    );
    assert_fault(
        load(r##"{"a": 1, "#inject": {"a": 2}}"##),
        &["cannot declare 'a'"],
    );
    assert_fault(
        load(r##"{"#r": 1, "#inject": {"a": "#r"}}"##),
        &["that it defines itself"],
    );
    assert_fault(
        load(r##"{"a": {"#inject": {}}}"##),
        &["only stand at the root"],
    );
}

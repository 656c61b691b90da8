//! `json-shadow export`.

use serde_json::json;

use crate::support::Folder;

const LIBRARY: &str = r#"{"word": {"type": "string"}, "flag": {"type": "boolean"}}"#;

#[test]
fn the_schema_goes_to_standard_output() {
    let run = Folder::empty()
        .pipe(r#""string""#, "export --language json-type -")
        .exits(0)
        .says_nothing();
    assert_eq!(
        run.json(),
        json!({"$schema": "https://json-schema.org/draft/2020-12/schema", "type": "string"})
    );
}

#[test]
fn what_the_schema_leaves_unchecked_is_a_warning_and_no_failure() {
    let run = Folder::new()
        .run("export q.concepts.json")
        .exits(0)
        .says(&["warning:", "integer", "`size`"]);
    assert_eq!(run.json()["type"], "object");
}

#[test]
fn a_library_has_only_definitions_until_its_root_is_chosen() {
    let folder = Folder::empty().with("l.rules.json", LIBRARY);
    let run = folder.run("export l.rules.json").exits(0);
    let open = run.says(&["warning:", "no root"]).json();
    assert_eq!(open.get("$ref"), None, "{open}");
    assert_eq!(open["$defs"]["word"]["type"], "string", "{open}");

    let run = folder.run("export --root flag l.rules.json").exits(0);
    let rooted = run.says_nothing().json();
    assert_eq!(rooted["$ref"], "#/$defs/flag", "{rooted}");
}

#[test]
fn a_bad_definition_gives_no_schema() {
    let run = Folder::empty().pipe(r#"{"a": "$a:strng"}"#, "export --language concepts -");
    run.exits(2).prints("").says(&["strng", "-:1:"]);
}

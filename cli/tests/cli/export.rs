//! `json-shadow export`.

use serde_json::{Value, json};

use crate::support::{Folder, Run};

const LIBRARY: &str = r#"{"word": {"type": "string"}, "flag": {"type": "boolean"}}"#;

fn schema(run: &Run) -> Value {
    serde_json::from_str(&run.out).unwrap()
}

#[test]
fn the_schema_goes_to_standard_output() {
    let run = Folder::empty()
        .pipe(r#""string""#, "export --language json-type -")
        .exits(0)
        .says_nothing();
    assert_eq!(
        schema(&run),
        json!({"$schema": "https://json-schema.org/draft/2020-12/schema", "type": "string"})
    );
}

#[test]
fn what_the_schema_leaves_unchecked_is_a_warning_and_no_failure() {
    let run = Folder::new()
        .run("export q.concepts.json")
        .exits(0)
        .says(&["warning:", "integer", "`size`"]);
    assert_eq!(schema(&run)["type"], "object");
}

#[test]
fn a_library_has_only_definitions_until_its_root_is_chosen() {
    let folder = Folder::empty().with("l.rules.json", LIBRARY);
    let open = schema(
        &folder
            .run("export l.rules.json")
            .exits(0)
            .says(&["warning:", "no root"]),
    );
    assert!(
        open.get("$ref").is_none() && open["$defs"]["word"]["type"] == "string",
        "{open}"
    );
    let rooted = schema(
        &folder
            .run("export --root flag l.rules.json")
            .exits(0)
            .says_nothing(),
    );
    assert_eq!(rooted["$ref"], "#/$defs/flag", "{rooted}");
}

#[test]
fn a_bad_definition_gives_no_schema() {
    let run = Folder::empty().pipe(r#"{"a": "$a:strng"}"#, "export --language concepts -");
    run.exits(2).prints("").says(&["strng", "-:1:"]);
}

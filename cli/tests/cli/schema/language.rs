//! Which files are taken for JSON Schema.

use crate::support::{Folder, Run};

const DRAFT_7: &str = r#""$schema": "http://json-schema.org/draft-07/schema#""#;

fn check(name: &str, definition: &str, document: &str) -> Run {
    let folder = Folder::empty().with(name, definition);
    folder.pipe(document, &format!("check -d {name} -"))
}

#[test]
fn a_draft_in_schema_decides_under_any_neutral_name() {
    let schema = format!(r#"{{{DRAFT_7}, "type": "integer", "description": "$5 each"}}"#);
    check("price.json", &schema, "5").exits(0);
}

#[test]
fn the_suffix_of_another_language_comes_before_the_draft() {
    let definition = format!("{{{DRAFT_7}}}");
    check("x.concepts.json", &definition, "5").exits(1);
}

#[test]
fn a_file_that_loads_in_another_language_keeps_it_whatever_its_suffix() {
    let concepts = r#"{"name": "$name:string"}"#;
    check("x.schema.json", concepts, r#"{"name": 1}"#).exits(1);
}

#[test]
fn its_own_keywords_and_stray_marks_do_not_make_concepts() {
    let schema = r##"{"$ref": "#/$defs/c", "$defs": {"c": {"type": "string"}}}"##;
    check("x.schema.json", schema, r#""a""#).exits(0);
    let with_mark = r##"{"type": "string", "default": "#fff"}"##;
    check("x.schema.json", with_mark, r#""a""#).exits(0);
}

#[test]
fn defs_at_the_root_mean_json_schema_unless_the_file_loads_in_another_language() {
    let schema = r##"{"$ref": "#/$defs/c", "$defs": {"c": {"enum": ["#fff", "$HOME"]}}}"##;
    check("x.json", schema, r#""$HOME""#).exits(0);
    check("x.json", schema, "5").exits(1);

    let concepts = r#"{"$defs": "$value:string", "size": "$size:integer"}"#;
    check("x.json", concepts, r#"{"a": "b", "size": 1}"#).exits(0);
    check("x.json", concepts, r#"{"a": "b"}"#).exits(1);
}

#[test]
fn an_openapi_file_needs_a_root_once_it_has_two_schemas() {
    let file =
        r#"{"openapi": "3.1.0", "components": {"schemas": {"A": {"type": "null"}, "B": {}}}}"#;
    check("api.json", file, "null")
        .exits(2)
        .says(&["--root", "\"A\""]);
    let folder = Folder::empty().with("api.json", file);
    folder.pipe("1", "check -d api.json --root A -").exits(1);
    folder
        .pipe("1", "check -d api.json --root #/components/schemas/B -")
        .exits(0);
}

#[test]
fn a_file_with_no_mark_at_all_is_not_guessed_at() {
    let run = check("x.json", r#"{"type": "string"}"#, r#""a""#);
    run.exits(2).says(&["cannot tell", "json-schema"]);
}

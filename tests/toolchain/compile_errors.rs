//! What must not compile, and what the compiler then says.

use crate::project::{Project, Run};

const PORT: &str = r#"{"port": {"type": "integer", "min": 1}}"#;

/// Checks a crate called `name` that has one definition, in `file`.
fn refused(name: &str, (file, definition): (&str, &str), source: &str) -> Run {
    let project = Project::workspace(&[(name, "2024")]);
    project.write(&format!("{name}/{file}"), definition);
    project.write(&format!("{name}/src/lib.rs"), source);
    project.cargo("check").failure()
}

#[test]
fn all_faults_of_a_concepts_definition_are_shown_in_their_lines() {
    let definition = "{\n  \"size\": \"$size:integr\",\n  \"$conflict?\": \"$a\",\n  \"$conflict*\": \"#nowhere\"\n}";
    let source = r#"json_shadow::include_concepts!("bad.concepts.json");"#;
    refused("bad_concepts", ("bad.concepts.json", definition), source).assert_says(&[
        "bad.concepts.json:2:",
        r#"2 |   "size": "$size:integr","#,
        "did you mean 'integer'?",
        "cannot declare 'conflict' more than once at the same level",
        "bad.concepts.json:4:3",
        "nowhere",
        "src/lib.rs:1:32",
    ]);
}

#[test]
fn a_bad_key_expression_and_a_reference_that_consumes_nothing_are_refused() {
    let definition = r#"[{"name": "a", "type": {"type": "dict",
"expr": "name | emial", "args": [{"name": "name", "type": "strng"}, {"name": "email", "type": "string"}]}},
{"name": "loop", "type": {"type": "list", "args": [{"ref": "loop"}]}}]"#;
    let source = r#"json_shadow::include_json_type!("bad.type.json");"#;
    refused("bad_json_type", ("bad.type.json", definition), source).assert_says(&[
        "bad.type.json:2:17",
        "did you mean 'email'?",
        "did you mean 'string'?",
        "bad.type.json:3:",
    ]);
}

#[test]
fn a_misspelt_constraint_and_a_bad_default_are_refused() {
    let definition = r#"{"name": {"type": "string", "patern": "a"},
"job": {"type": "object", "properties": {"tries": {"type": "integer", "min": 1, "optional": true, "default": 0}}}}"#;
    let source = r#"json_shadow::include_rules!("bad.rules.json");"#;
    refused("bad_rules", ("bad.rules.json", definition), source).assert_says(&[
        "bad.rules.json:1:29",
        "did you mean 'pattern'?",
        "bad.rules.json:2:110",
        "at least 1",
    ]);
}

#[test]
fn a_missing_file_is_named_by_the_path_that_was_tried() {
    let source = r#"json_shadow::include_rules!("schemas/port.rules.json");"#;
    refused("missing_file", ("port.rules.json", PORT), source).assert_says(&[
        "cannot read",
        "/missing_file/missing_file/schemas/port.rules.json",
    ]);
}

#[test]
fn a_bad_option_is_named() {
    let source = r#"
        json_shadow::include_rules!("port.rules.json", borow);
        json_shadow::include_rules!("port.rules.json", root = "prot");
        json_shadow::include_rules!("port.rules.json", rename(Prot = Number));
    "#;
    refused("bad_options", ("port.rules.json", PORT), source).assert_says(&[
        "unknown option `borow`",
        "did you mean 'port'?",
        "did you mean 'Port'?",
    ]);
}

#[test]
fn a_checked_newtype_cannot_be_made_or_changed_unchecked() {
    let source = r#"
        json_shadow::include_rules!("port.rules.json");
        pub fn make() -> Port { Port(0) }
        pub fn set(mut port: Port) { port.0 = 0; }
        pub fn deref(mut port: Port) { *port = 0; }
    "#;
    refused("private_field", ("port.rules.json", PORT), source)
        .assert_says(&["[E0423]", "[E0616]", "[E0594]"]);
}

#[test]
fn a_build_script_shows_the_same_faults() {
    let project = Project::workspace(&[("bad_build", "2024")]);
    project.write("bad_build/bad.concepts.json", r#"{"a": "$a:strng"}"#);
    project.write("bad_build/src/lib.rs", "");
    project.write(
        "bad_build/build.rs",
        r#"fn main() -> Result<(), json_shadow_codegen::Error> {
            json_shadow_codegen::Generator::new("bad.concepts.json").write_to_out_dir("bad.rs")
        }"#,
    );
    let run = project.cargo("check").failure();
    run.assert_says(&[
        "bad.concepts.json:1:",
        r#"1 | {"a": "$a:strng"}"#,
        "did you mean 'string'?",
    ]);
}

#[test]
fn a_json_schema_without_its_feature_names_the_feature() {
    let source = r#"json_shadow::include_json_schema!("any.schema.json");"#;
    refused("no_json_schema", ("any.schema.json", "{}"), source)
        .assert_says(&["needs the Cargo feature 'json-schema'"]);
}

/// Generated code that checks a format calls this macro, as the tests in `tests/schema` show.
#[test]
fn a_checked_format_without_its_feature_names_the_feature() {
    let source = "json_shadow::__rt::require_formats!();";
    refused("no_formats", ("any.schema.json", "{}"), source)
        .assert_says(&["needs the feature `formats`"]);
}

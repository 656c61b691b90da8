//! Documents that name their definition in `$schema`, or in a comment.

use crate::github::summaries;
use crate::support::Folder;

const SCHEMA: &str = r#"{
    "properties": {"a": {"type": "integer"}},
    "$defs": {"text": {"$anchor": "words", "properties": {"a": {"type": "string"}}}}
}"#;

/// In this folder, `s.json` wants an integer in the member `a`, and `text.json` a string.
fn folder() -> Folder {
    Folder::empty()
        .with("s.json", SCHEMA)
        .with("text.json", r#"{"$ref": "s.json#words"}"#)
}

fn naming(schema: &str) -> String {
    format!(r#"{{"a": 1, "$schema": "{schema}"}}"#)
}

#[test]
fn each_syntax_names_a_path_from_the_document() {
    for (name, template) in [
        ("d/a.json", "{\"$schema\": \"../s.json\",\n\"a\": VALUE}"),
        (
            "d/a.jsonc",
            "{\"$schema\": \"../s.json\", // b\n\"a\": VALUE,}",
        ),
        ("d/a.yaml", "$schema: ../s.json\na: VALUE"),
        ("d/a.toml", "'$schema' = '../s.json'\na = VALUE"),
        (
            "d/b.yaml",
            "# yaml-language-server: $schema=../s.json\r\na: VALUE",
        ),
        (
            "d/c.yaml",
            "\u{FEFF} #yaml-language-server : $schema: ../s.json \na: VALUE",
        ),
        (
            "d/d.yaml",
            "---\na: VALUE\n# yaml-language-server: $schema=../s.json",
        ),
        (
            "d/e.yaml",
            "# yaml-language-server: $schema=../s.json\n{\"a\": VALUE}",
        ),
        ("d/b.toml", "#:schema ../s.json\r\na = VALUE"),
    ] {
        let folder = folder().with(name, template.replace("VALUE", "1"));
        folder.run(&format!("check {name}")).exits(0);
        let shadow = folder.run(&format!("shadow {name}")).exits(0).json();
        assert_eq!(shadow["a"], 1, "{name}");

        folder.write(name, template.replace("VALUE", "true"));
        let run = folder.run(&format!("check {name}")).exits(1);
        run.says(&["at /a: expected an integer", &format!("{name}:2:")]);
    }
}

#[test]
fn an_option_comes_before_concepts_a_comment_and_the_key() {
    let key = "$schema: text.json\na: 1\n";
    let comment = "# yaml-language-server: $schema=s.json\n";
    let concepts = "'@concepts': {a: 2}\n";
    let check = |text: &str| folder().pipe(text, "check --syntax yaml -");
    check(key).exits(1).says(&["expected a string"]);
    check(&format!("{comment}{key}")).exits(0);
    check(&format!("{comment}a: 1\n{concepts}"))
        .exits(1)
        .says(&["expected 2"]);
    folder()
        .pipe(
            naming("absent.json"),
            "check --language json-schema -d s.json -",
        )
        .exits(0);

    let toml = "#:schema s.json\n'$schema' = 'text.json'\na = 1";
    folder().pipe(toml, "check --syntax toml -").exits(0);
}

#[test]
fn what_only_looks_like_a_comment_names_nothing() {
    for (syntax, text) in [
        ("yaml", "b: |\n  # yaml-language-server: $schema=s.json\n"),
        ("yaml", "#:schema s.json\na: 1"),
        ("toml", "b = '''\n#:schema s.json\n'''"),
        ("toml", "#:schemas s.json\na = 1"),
        ("json", r#"{"b": {"$schema": "s.json"}}"#),
    ] {
        let run = folder().pipe(text, &format!("check --syntax {syntax} -"));
        run.exits(2).says(&["has no", "-d"]);
    }
}

#[test]
fn each_yaml_document_names_its_own_or_takes_the_last_comment() {
    let text = "\
        # yaml-language-server: $schema=s.json\n\
        ---\n\
        a: 1\n\
        ---\n\
        a: wrong\n\
        ---\n\
        $schema: text.json\n\
        a: 1\n\
        ---\n\
        # yaml-language-server: $schema=text.json\n\
        a: right\n\
        ---\n\
        a: 1\n";
    let run = folder()
        .with("a.yml", text)
        .run("check --format github a.yml");
    assert_eq!(
        summaries(run.exits(1)),
        ["error a.yml 5 4", "error a.yml 8 4", "error a.yml 13 4"]
    );
}

#[test]
fn a_fragment_chooses_the_root_for_each_line() {
    let names = ["s.json", "s.json#/$defs/text", "s.json#words", "s.json#"];
    let lines = names.map(naming).join("\n");
    let folder = folder();
    let run = folder.pipe(&lines, "check --lines -").exits(1);
    run.says(&["-:2:7", "-:3:7"])
        .prints("-: 2 valid, 2 invalid\n");
    folder.pipe(&lines, "check --lines --root # -").exits(0);
}

#[test]
fn a_path_may_be_written_as_a_url() {
    let folder = folder().with("a b.json", r#"{"required": ["b"]}"#);
    let absolute = folder
        .path("a%20b.json")
        .to_str()
        .unwrap()
        .replace('\\', "/");
    for name in ["a b.json", "a%20b.json", &format!("file://{absolute}")] {
        folder
            .pipe(naming(name), "check -")
            .exits(1)
            .says(&["missing key"]);
    }
}

#[test]
fn a_suffix_or_an_option_names_another_language() {
    let concepts = r#"{"a": "$a:string"}"#;
    let folder = Folder::empty()
        .with("a.concepts.json", concepts)
        .with("a.json", concepts);
    let check = |name: &str, option: &str| {
        let text = format!("# yaml-language-server: $schema={name}\na: 1");
        folder.pipe(text, &format!("check --syntax yaml {option} -"))
    };
    check("a.concepts.json", "").exits(1);
    check("a.json", "").exits(0);
    check("a.json", "--language concepts").exits(1);
}

#[test]
fn the_key_is_a_member_like_any_other() {
    let closed = r#"{"properties": {"a": true}, "additionalProperties": false}"#;
    let folder = Folder::empty().with("closed.json", closed);
    let run = folder.pipe(naming("closed.json"), "check -");
    run.exits(1).says(&["key \"$schema\""]);
}

#[test]
fn a_schema_is_checked_against_the_meta_schema_that_is_built_in() {
    for url in [
        "http://json-schema.org/draft-04/schema#",
        "http://json-schema.org/draft-06/schema#",
        "https://json-schema.org/draft-07/schema",
        "https://json-schema.org/draft/2019-09/schema",
        "https://json-schema.org/draft/2020-12/schema",
        "http://json-schema.org/schema#",
    ] {
        let check = |length: i32| {
            let schema = format!(r#"{{"$schema": "{url}", "items": {{"minLength": {length}}}}}"#);
            Folder::empty().pipe(schema, "check -")
        };
        check(1).exits(0).says_nothing();
        check(-1).exits(1).says(&["at /items"]);
    }
}

#[test]
fn a_name_that_leads_nowhere_is_shown_in_its_document() {
    let folder = folder()
        .with("a.json", naming("absent.json"))
        .with("b.json", r#"{"$schema": 7}"#)
        .with(
            "c.yaml",
            "a: 1\n# yaml-language-server: $schema=absent.json",
        )
        .with("d.toml", "a = 1\n'$schema' = 'absent.json'")
        .with("e.json", naming("s.json#/$defs/absent"));
    let run = folder.run("check --format github a.json b.json c.yaml d.toml e.json");
    assert_eq!(
        summaries(run.exits(2)),
        [
            "error a.json 1 21",
            "error b.json 1 13",
            "error c.yaml 2 33",
            "error d.toml 2 13",
            "error",
            "error e.json 1 21"
        ]
    );

    let lines = [
        "",
        &naming("absent.json"),
        r#"{"@concepts": "absent.json"}"#,
    ];
    folder.write("a.jsonl", lines.join("\n"));
    let run = folder.run("check --format github --lines a.jsonl");
    assert_eq!(
        summaries(run.exits(2)),
        ["error a.jsonl 2 21", "error a.jsonl 3 15"]
    );
}

#[test]
fn a_document_that_is_malformed_after_the_key_is_invalid() {
    let run = folder().pipe(r#"{"$schema": "absent.json", "a": 1"#, "check -");
    run.exits(1);
}

#[test]
fn a_deep_document_may_name_its_schema_first() {
    let nested = "[".repeat(300) + &"]".repeat(300);
    let text = format!(r#"{{"$schema": "s.json", "b": {nested}}}"#);
    folder().pipe(&text, "check -").exits(1);
    folder().pipe(&text, "check --max-depth 400 -").exits(0);
}

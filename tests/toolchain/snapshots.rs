//! The text of generated code. `UPDATE_SNAPSHOTS=1 cargo test --test toolchain snapshots` accepts a change to it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use json_shadow_codegen::Generator;

use crate::project::{Project, ROOT};

fn snapshot(name: &str) -> PathBuf {
    Path::new(ROOT).join("tests/toolchain/snapshots").join(name)
}

fn generated(definition: impl Into<PathBuf>) -> String {
    Generator::new(definition).generate().unwrap()
}

/// The code of `NAME.json` is in `NAME.rs`.
fn assert_snapshot(definition: &str) {
    let (code, path) = (
        generated(snapshot(definition)),
        snapshot(definition).with_extension("rs"),
    );
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, &code).unwrap();
    }
    let expected = fs::read_to_string(&path).unwrap();
    for (number, (found, expected)) in (1..).zip(code.lines().zip(expected.lines())) {
        assert_eq!(
            found,
            expected,
            "{}:{number} differs; UPDATE_SNAPSHOTS=1 accepts that",
            path.display()
        );
    }
    assert_eq!(
        code.lines().count(),
        expected.lines().count(),
        "{} has another length",
        path.display()
    );
}

#[test]
fn concepts_give_the_known_code() {
    assert_snapshot("queues.concepts.json");
}

#[test]
fn json_type_gives_the_known_code() {
    assert_snapshot("reply.type.json");
}

#[test]
fn type_rules_give_the_known_code() {
    assert_snapshot("server.rules.json");
}

#[test]
fn the_code_is_the_same_wherever_and_however_the_definition_is_saved() {
    let project = Project::new("élse where");
    for name in [
        "queues.concepts.json",
        "reply.type.json",
        "server.rules.json",
    ] {
        let text = format!(
            "\u{feff}{}",
            fs::read_to_string(snapshot(name))
                .unwrap()
                .replace('\n', "\r\n")
        );
        project.write(
            &name.to_uppercase(),
            text.encode_utf16()
                .flat_map(u16::to_be_bytes)
                .collect::<Vec<_>>(),
        );
        assert_eq!(
            generated(project.0.join(name.to_uppercase())),
            generated(snapshot(name))
        );
    }
}

#[test]
fn the_code_grows_in_step_with_the_definition() {
    let project = Project::new("growth");
    let size = |types: usize| {
        let link = |to| {
            format!(
                r#""t{to}": {{"type": "object", "properties": {{"next": {{"ref": "t{}"}}}}}}"#,
                to + 1
            )
        };
        let links: Vec<_> = (0..types).map(link).collect();
        project.write(
            "chain.rules.json",
            format!(r#"{{{}, "t{types}": "string"}}"#, links.join(",")),
        );
        generated(project.0.join("chain.rules.json")).len()
    };
    let (small, large) = (size(10), size(100));
    assert!(large < 11 * small, "{small} bytes grow to {large}");
}

#[test]
fn the_doc_of_a_deduced_type_leaves_out_an_abstract_base() {
    let code = generated(Path::new(ROOT).join("tests/definitions/maps.rules.json"));
    assert!(code.contains("/// Any type derived from `message`."));
}

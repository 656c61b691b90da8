//! Where samples come from, and what is said when they cannot be described.

use std::fs::File;

use crate::{Folder, text};

const OPTIONAL: &str = "{\n  \"a?\": \"$a:integer\"\n}\n";

#[test]
fn files_lines_and_standard_input_give_the_same_definition() {
    let lines = "{\"a\": 1}\r\n\r\n{}\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{lines}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::with(&[
        ("one.json", "\u{feff}{\n\"a\": 1}".as_bytes()),
        ("two.json", b"{}"),
        ("log.NDJSON", lines.as_bytes()),
        ("wide.txt", &utf16),
    ]);
    for arguments in [&["one.json", "two.json"][..], &["log.NDJSON"], &["--lines", "wide.txt"], &["one.json", "-"]] {
        let stdin = File::open(folder.0.path().join("two.json")).unwrap();
        let output = folder.command(&["infer"]).args(arguments).stdin(stdin).output().unwrap();
        assert_eq!(text(&output.stdout), OPTIONAL, "{arguments:?}");
    }
}

#[test]
fn the_declaration_of_a_document_is_no_part_of_its_concepts() {
    assert_eq!(crate::infer("concepts", "{\"@concepts\": \"a.concepts.json\", \"a\": 1}\n{}"), OPTIONAL);
}

#[test]
fn control_characters_in_keys_are_escaped() {
    let definition = crate::infer("concepts", r#"{"a\u001b\u009b": 1}"#);
    assert!(definition.contains(r#""a\u001b\u009b""#), "{definition}");
}

#[test]
fn a_malformed_sample_is_shown_in_its_place() {
    let output = Folder::with(&[("log.jsonl", b"{}\n{\"a\": 1,}\n")]).run(&["infer", "log.jsonl"]);
    assert_eq!((output.status.code(), text(&output.stdout)), (Some(1), ""));
    assert!(text(&output.stderr).contains("log.jsonl:2:"), "{}", text(&output.stderr));
}

#[test]
fn what_concepts_cannot_describe_is_left_to_a_language_that_can() {
    for (sample, cause) in [("[1]", "JSON array"), ("null", "JSON null"), (r#"{"a": 1, "a": 2}"#, "repeats a key")] {
        let output = Folder::with(&[("sample", sample.as_bytes())]).run(&["infer", "sample"]);
        let stderr = text(&output.stderr);
        assert_eq!(output.status.code(), Some(2));
        assert!(stderr.contains(cause) && stderr.contains("--language json-type"), "{stderr}");
    }
}

#[test]
fn blank_lines_are_no_samples() {
    let output = Folder::with(&[("log.jsonl", b"\n\n")]).run(&["infer", "log.jsonl"]);
    assert_eq!(output.status.code(), Some(2));
    assert!(text(&output.stderr).contains("no samples"));
}

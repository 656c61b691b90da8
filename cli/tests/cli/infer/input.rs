//! Where samples come from, and what is said when they cannot be described.

use super::infer;
use crate::support::Folder;

const OPTIONAL: &str = "{\n  \"a?\": \"$a:integer\"\n}\n";

#[test]
fn files_lines_and_standard_input_give_the_same_definition() {
    let lines = "{\"a\": 1}\r\n\r\n{}\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{lines}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let folder = Folder::empty()
        .with("one.json", "\u{feff}{\n\"a\": 1}")
        .with("two.json", "{}")
        .with("log.NDJSON", lines)
        .with("wide.txt", utf16);
    for arguments in [
        "one.json two.json",
        "log.NDJSON",
        "--lines wide.txt",
        "one.json -",
    ] {
        folder
            .pipe("{}", &format!("infer {arguments}"))
            .exits(0)
            .prints(OPTIONAL);
    }
}

#[test]
fn the_declaration_of_a_document_is_no_part_of_its_concepts() {
    let samples = "{\"@concepts\": \"a.concepts.json\", \"a\": 1}\n{}";
    assert_eq!(infer("concepts", samples), OPTIONAL);
}

#[test]
fn control_characters_in_keys_are_escaped() {
    let definition = infer("concepts", r#"{"a\u001b\u009b": 1}"#);
    assert!(definition.contains(r#""a\u001b\u009b""#), "{definition}");
}

#[test]
fn a_malformed_sample_is_shown_in_its_place() {
    let folder = Folder::empty().with("log.jsonl", "{}\n{\"a\": 1,}\n");
    folder
        .run("infer log.jsonl")
        .exits(1)
        .prints("")
        .says(&["log.jsonl:2:"]);
}

#[test]
fn what_concepts_cannot_describe_is_left_to_a_language_that_can() {
    for (sample, cause) in [
        ("[1]", "JSON array"),
        ("null", "JSON null"),
        (r#"{"a": 1, "a": 2}"#, "repeats a key"),
    ] {
        Folder::empty()
            .pipe(sample, "infer -")
            .exits(2)
            .says(&[cause, "--language json-type"]);
    }
}

#[test]
fn blank_lines_are_no_samples() {
    Folder::empty()
        .with("log.jsonl", "\n\n")
        .run("infer log.jsonl")
        .exits(2)
        .says(&["no samples"]);
}

//! The text of files as people save them: encodings, names, and near misses of JSON.

use crate::support::{Folder, GOOD, QUEUES, encodings};

#[test]
fn every_unicode_encoding_gives_the_clean_result() {
    let folder = Folder::new();
    let definitions = encodings(&format!("\r\n{QUEUES}\r\n"));
    let documents = encodings("{\r\n\"é😀\": {\"size\": 3}\r\n}\r\n");
    for (definition, document) in definitions.into_iter().zip(documents) {
        folder.write("q.concepts.json", definition);
        let run = folder.pipe(document, "shadow --compact -d q.concepts.json -");
        run.exits(0)
            .prints("{\"queue\":[{\"name\":\"é😀\",\"size\":3,\"topics\":[]}]}\n");
    }
}

#[test]
fn an_error_has_the_same_place_and_source_in_every_encoding() {
    let folder = Folder::new();
    for document in encodings("{\r\n\"é\": {\"size\": true}\r\n}") {
        let run = folder.pipe(document, "check -d q.concepts.json -").exits(1);
        run.says(&[
            "-:2:15",
            "2 | \"é\": {\"size\": true}\n",
            "  |               ^^^^\n",
        ]);
    }
}

#[test]
fn paths_may_have_spaces_accents_and_any_letter_case() {
    let definition = "mes schémas/Ports.RULES.Json";
    let document = "données/a b.JSON";
    let folder = Folder::empty()
        .with(definition, r#"{"port": "integer"}"#)
        .with(document, "80");
    folder
        .run_with(&["check", "-d", definition, "--root", "port", document])
        .exits(0);
}

#[test]
fn a_near_miss_is_told_by_its_cause() {
    let lines = format!("{GOOD}\n{GOOD}\n");
    let cases: [(&[u8], &str); 11] = [
        (b"{\"caf\xE9\": {\"size\": 3}}", "not UTF-8"),
        (b"// queues\n{}", "comment"),
        (b"{\"q\": {\"size\": 3 /* kB */}}", "comment"),
        (b"{\"q\": {\"size\": 3,}}", "trailing comma"),
        (b"{'q': {}}", "single quotes"),
        ("{“q”: {}}".as_bytes(), "curly quotes"),
        (b"{q: {}}", "unquoted key"),
        (b"{\"q\": {\"size\": NaN}}", "NaN"),
        (b"", "empty"),
        (b"{\"q\": {\"si", "cut short"),
        (lines.as_bytes(), "--lines"),
    ];
    let folder = Folder::new();
    for (text, cause) in cases {
        folder.write("near.json", text);
        let run = folder
            .run("check -d q.concepts.json near.json")
            .exits(1)
            .says(&[cause, "near.json:"]);
        assert_eq!(run.err.matches("error:").count(), 1, "{}", run.err);
        folder
            .run("shadow -d q.concepts.json near.json")
            .exits(1)
            .prints("")
            .says(&[cause]);
    }
}

#[test]
fn a_malformed_definition_is_trouble() {
    let folder = Folder::new().with("d.concepts.json", "{\"a\": \"$a\",}");
    folder
        .run("check -d d.concepts.json good.json")
        .exits(2)
        .says(&["trailing comma", "d.concepts.json:1:11"]);
}

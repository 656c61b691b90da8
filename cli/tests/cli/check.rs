//! Verdicts, exit statuses and the form of errors.

use serde_json::json;

use crate::support::{BAD, Folder, GOOD};

#[test]
fn verdicts_go_to_standard_output_and_errors_to_standard_error() {
    let folder = Folder::new();
    folder
        .run("check -d q.concepts.json good.json")
        .exits(0)
        .prints("good.json: valid\n")
        .says_nothing();
    let run = folder
        .run("check -d q.concepts.json bad.json")
        .exits(1)
        .prints("bad.json: invalid\n");
    let expected = r#"error: at /orders/size: expected an integer, found "3"
 --> bad.json:1:21
  |
1 | {"orders": {"size": "3"}}
  |                     ^^^

"#;
    assert_eq!(run.err, expected);
}

#[test]
fn without_files_the_definition_is_checked() {
    let folder = Folder::new().with("typo.concepts.json", "{\n\"a\": \"$a:strng\"}");
    folder
        .run("check -d q.concepts.json")
        .exits(0)
        .says_nothing();
    folder
        .run("check -d typo.concepts.json")
        .exits(2)
        .says(&["typo.concepts.json:2:", "did you mean 'string'"]);
    folder
        .run("check -d typo.concepts.json good.json")
        .exits(2)
        .prints("");
}

#[test]
fn trouble_outranks_an_invalid_document_and_stops_nothing() {
    Folder::new()
        .run("check -d q.concepts.json absent.json . bad.json good.json")
        .exits(2)
        .prints("absent.json: not checked\n.: not checked\nbad.json: invalid\ngood.json: valid\n")
        .says(&[
            "cannot read 'absent.json'",
            "cannot read '.'",
            "bad.json:1:21",
        ]);
}

#[test]
fn many_files_are_reported_in_their_order() {
    let folder = Folder::new();
    let mut arguments = "check -d q.concepts.json".to_owned();
    let mut expected = String::new();
    for number in 0..200 {
        let (text, verdict) = if number % 3 == 0 {
            (BAD, "invalid")
        } else {
            (GOOD, "valid")
        };
        // Files of very different sizes finish out of turn.
        let padding = if number % 50 == 0 { 1 << 20 } else { 0 };
        folder.write(&format!("{number}.json"), " ".repeat(padding) + text);
        arguments += &format!(" {number}.json");
        expected += &format!("{number}.json: {verdict}\n");
    }
    folder.run(&arguments).exits(1).prints(&expected);
}

#[test]
fn the_json_format_has_a_line_for_each_document() {
    let run = Folder::new()
        .run("check --format json -d q.concepts.json good.json bad.json")
        .exits(1)
        .says_nothing();
    let message = "expected an integer, found \"3\"";
    let error = json!({"pointer": "/orders/size", "line": 1, "column": 21, "message": message});
    let good = json!({"file": "good.json", "valid": true, "errors": []});
    let bad = json!({"file": "bad.json", "valid": false, "errors": [error]});
    assert_eq!(run.json_lines(), [good, bad]);
}

#[test]
fn an_unreadable_file_has_its_line_of_json_too() {
    let run = Folder::new()
        .run("check --format json -d q.concepts.json absent.json")
        .exits(2)
        .says(&["cannot read"]);
    assert_eq!(run.json_lines()[0]["valid"], false);
}

#[test]
fn errors_are_listed_up_to_a_stated_number() {
    let topics = vec!["1"; 30].join(",\n");
    let folder = Folder::new().with(
        "many.json",
        format!(r#"{{"q": {{"size": 1, "topics": [{topics}]}}}}"#),
    );
    let run = folder
        .run("check -d q.concepts.json many.json")
        .exits(1)
        .says(&["many.json:20:1", "than the 20 listed"]);
    assert_eq!(run.err.matches("error:").count(), 20);
    let all = folder
        .run("check -d q.concepts.json --max-errors 30 many.json")
        .says(&["many.json:30:1"]);
    assert!(!all.err.contains("listed"));
    let few = folder.run("check -d q.concepts.json --max-errors 2 --format json many.json");
    assert_eq!(few.json_lines()[0]["errors"].as_array().unwrap().len(), 2);
}

#[test]
fn misspelt_keys_and_words_get_a_suggestion() {
    let definition = r#"{"@types": {"mode": ["fast", "safe"]}, "mode": "$mode:mode", "owner": "$owner", "$job*": {}}"#;
    let folder = Folder::empty().with("d.concepts.json", definition);
    let check = |document| folder.pipe(document, "check -d d.concepts.json -").exits(1);
    check(r#"{"mode": "fsat", "owner": 1}"#).says(&["did you mean \"fast\"?"]);
    check(r#"{"mode": "fast", "ownr": 1}"#).says(&["did you mean \"owner\""]);
    check(r#"{"mode": "fast", "ownr": {}}"#)
        .says(&["missing key \"owner\"", "did you mean \"owner\""]);
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::new();
    folder
        .pipe(GOOD, "check -d q.concepts.json -")
        .exits(0)
        .prints("-: valid\n");
    folder
        .pipe(BAD, "check -d q.concepts.json -")
        .exits(1)
        .says(&["-:1:21"]);
    folder
        .pipe(folder.read("q.concepts.json"), "check -d - good.json")
        .exits(0);
    folder
        .pipe(GOOD, "check -d - -")
        .exits(2)
        .says(&["more than once"]);
}

#[test]
fn a_library_needs_a_root_only_for_documents() {
    let library = r#"[{"name": "id", "type": "number"}, {"name": "tag", "type": "string"}]"#;
    let folder = Folder::empty()
        .with("lib.type.json", library)
        .with("one.json", "1");
    folder.run("check -d lib.type.json").exits(0);
    folder
        .run("check -d lib.type.json one.json")
        .exits(2)
        .says(&["--root", "\"id\" or \"tag\""]);
    folder
        .run("check -d lib.type.json --root id one.json")
        .exits(0);
    folder
        .run("check -d lib.type.json --root tag one.json")
        .exits(1);
}

#[test]
fn the_language_is_named_or_else_told_from_suffix_or_content() {
    let folder = Folder::new()
        .with("plain.json", r#"{"port": "integer"}"#)
        .with("marked.json", r#"{"$any*": "$v"}"#);
    folder
        .run("check -d plain.json")
        .exits(2)
        .says(&["--language"]);
    folder
        .pipe("80", "check -d plain.json --language rules --root port -")
        .exits(0);
    folder
        .pipe(r#"{"a": 1}"#, "check -d marked.json -")
        .exits(0);
}

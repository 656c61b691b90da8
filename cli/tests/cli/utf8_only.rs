//! `--utf8-only`, for a check that stands in front of a parser that reads nothing else.

use crate::support::{BAD, Folder, GOOD, encodings};

const CHECK: &str = "check -d q.concepts.json";
const SHADOW: &str = "shadow -d q.concepts.json";

/// `text` in every encoding but plain UTF-8, each with what the refusal must say.
fn refused_encodings(text: &str) -> Vec<(Vec<u8>, &'static str)> {
    let mut refused = Vec::new();
    for bytes in encodings(text) {
        let reason = match bytes.len() / text.len() {
            _ if bytes == text.as_bytes() => continue,
            1 => "the text starts with a byte-order mark",
            2 => "the text looks like UTF-16",
            _ => "the text looks like UTF-32",
        };
        refused.push((bytes, reason));
    }
    assert_eq!(refused.len(), 9);
    refused
}

#[test]
fn plain_utf8_is_judged_as_usual() {
    let folder = Folder::new().with("wide.json", r#"{"é名😀": {"size": 1}}"#);
    for arguments in [
        format!("{CHECK} good.json wide.json bad.json"),
        format!("{CHECK} --lines good.json wide.json bad.json"),
        format!("{SHADOW} wide.json"),
    ] {
        let usual = folder.run(&arguments);
        let strict = folder.run(&format!("{arguments} --utf8-only"));
        assert_eq!(strict.status, usual.status);
        assert_eq!(strict.err, usual.err);
        strict.prints(&usual.out);
    }
}

#[test]
fn other_encodings_are_refused_in_files_and_on_standard_input() {
    let folder = Folder::new();
    for (bytes, reason) in refused_encodings(GOOD) {
        folder.write("it.json", &bytes);
        for command in [CHECK, SHADOW] {
            folder.run(&format!("{command} it.json")).exits(0);

            let run = folder.run(&format!("{command} --utf8-only it.json"));
            run.exits(1).says(&[reason, "it.json:1:1"]);

            let run = folder.pipe(&bytes, &format!("{command} --utf8-only -"));
            run.exits(1).says(&[reason, "-:1:1"]);
        }
    }
}

#[test]
fn a_digit_and_a_nul_byte_are_not_taken_for_utf16() {
    let folder = Folder::empty().with("n.type.json", r#""number""#);
    for command in ["check", "check --lines", "shadow"] {
        let arguments = format!("{command} -d n.type.json -");
        folder.pipe("1\0", &arguments).exits(0);

        let run = folder.pipe("1\0", &format!("{arguments} --utf8-only"));
        run.exits(1).says(&["only UTF-8 is accepted"]);
    }
}

#[test]
fn the_refusal_is_an_error_of_the_json_format() {
    let document = format!("\u{FEFF}{GOOD}");
    let run = Folder::new().pipe(document, &format!("{CHECK} --utf8-only --format json -"));
    let verdict = &run.exits(1).says_nothing().json_lines()[0];
    assert_eq!(verdict["valid"], false);
    let message = verdict["errors"][0]["message"].as_str().unwrap();
    assert!(message.contains("byte-order mark"), "{message}");
}

#[test]
fn a_definition_may_still_be_in_any_encoding() {
    let folder = Folder::new();
    for bytes in encodings(&folder.read("q.concepts.json")) {
        folder.write("q.concepts.json", bytes);
        let run = folder.run(&format!("{CHECK} --utf8-only good.json"));
        run.exits(0);
    }
}

#[test]
fn a_refused_document_is_not_searched_for_its_definition() {
    let folder = Folder::new();
    for text in [GOOD, r#"{"@concepts": "absent.concepts.json"}"#] {
        for (bytes, reason) in refused_encodings(text) {
            for command in ["check", "shadow"] {
                let run = folder.pipe(&bytes, &format!("{command} --utf8-only -"));
                run.exits(1).says(&[reason]);
            }
        }
    }
}

#[test]
fn json_lines_in_another_encoding_are_refused_for_that_reason() {
    let folder = Folder::new();
    for (bytes, reason) in refused_encodings(&format!("{GOOD}\n")) {
        let run = folder.pipe(bytes, &format!("{CHECK} --utf8-only --lines -"));
        let run = run.exits(1).says(&[reason, "-:1:1"]);
        assert!(run.out.starts_with("-: 0 valid, "), "{}", run.out);
    }
}

#[test]
fn a_byte_order_mark_spoils_only_its_own_line() {
    let text = format!("\u{FEFF}{GOOD}\n{GOOD}\n\u{FEFF}{GOOD}\n{BAD}\n");
    Folder::new()
        .pipe(text, &format!("{CHECK} --utf8-only --lines -"))
        .exits(1)
        .prints("-: 1 valid, 3 invalid\n")
        .says(&["mark", "-:1:1", "mark", "-:3:1", "-:4:21"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_streamed_document_is_refused_too() {
    // Under this cap, no more than 4 MiB of a document are held in memory.
    let check = format!("ulimit -v 65536; \"$0\" {CHECK}");
    let padding = " ".repeat(4 << 20);
    let folder = Folder::new().with("huge.json", GOOD.to_owned() + &padding);
    folder
        .shell(&format!("{check} --utf8-only huge.json"))
        .exits(0);

    // UTF-16 and UTF-32 are told from the first bytes, so the padding need not be encoded.
    for (bytes, reason) in refused_encodings(GOOD) {
        let bytes = [&bytes, padding.as_bytes()].concat();
        folder.write("huge.json", bytes);
        for input in ["huge.json", "- < huge.json"] {
            let run = folder.shell(&format!("{check} --utf8-only {input}"));
            run.exits(1).says(&[":1:1", reason]);
        }
    }
}

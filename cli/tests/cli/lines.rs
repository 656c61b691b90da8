//! JSON Lines.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::support::{BAD, Folder, GOOD, encodings};

const CHECK: &str = "check -d q.concepts.json --lines";

#[test]
fn lines_are_reported_in_order_with_their_numbers_across_batches() {
    let is_bad = |number: usize| number.is_multiple_of(997);
    let mut text = String::new();
    for number in 1..=20_000 {
        text += if is_bad(number) { BAD } else { GOOD };
        text.push('\n');
    }
    let reports = Folder::new()
        .with("log", text)
        .run(&format!("{CHECK} --format json log"))
        .exits(1)
        .json_lines();
    assert_eq!(reports.len(), 20_000);
    for (number, report) in (1..).zip(reports) {
        assert_eq!(report["line"], number, "{report}");
        assert_eq!(report["valid"], !is_bad(number), "{report}");
        if is_bad(number) {
            assert_eq!(report["errors"][0]["line"], number, "{report}");
        }
    }
}

#[test]
fn blank_lines_are_skipped_but_counted_in_every_encoding() {
    // In UTF-16 and UTF-32, each character of this name has a byte that looks like a line feed.
    let text = format!("{GOOD}\r\n\r\n \t\n{{\"\u{10A}\u{A0A}\u{A00}\": {{\"size\": 1}}}}\n{BAD}");
    let folder = Folder::new();
    for bytes in encodings(&text) {
        folder
            .pipe(bytes, &format!("{CHECK} -"))
            .exits(1)
            .prints("-: 2 valid, 1 invalid\n")
            .says(&["-:5:21"]);
    }
}

#[test]
fn checking_goes_on_after_a_line_that_is_not_json_or_not_utf8() {
    let text = [
        b"{\"caf\xE9\": 1}\n{\"open\": {\n".as_slice(),
        GOOD.as_bytes(),
        b"\n",
        BAD.as_bytes(),
    ]
    .concat();
    let run = Folder::new()
        .pipe(text, &format!("{CHECK} -"))
        .exits(1)
        .prints("-: 1 valid, 3 invalid\n");
    run.says(&["not UTF-8", "-:1:6", "cut short", "-:2:11", "-:4:21"]);
}

#[test]
fn a_file_that_is_not_json_lines_is_told_what_they_are() {
    for text in [format!("{GOOD}\r{GOOD}\r"), GOOD.replace(' ', "\n")] {
        Folder::new()
            .pipe(text, &format!("{CHECK} -"))
            .exits(1)
            .says(&["each line is one whole document"]);
    }
}

#[test]
fn a_line_may_be_longer_than_a_batch() {
    let text = format!("{GOOD}\n{}{BAD}\n{GOOD}", " ".repeat(300_000));
    let folder = Folder::new();
    for bytes in encodings(&text).into_iter().take(5) {
        folder
            .pipe(bytes, &format!("{CHECK} -"))
            .prints("-: 2 valid, 1 invalid\n")
            .says(&["-:2:300021"]);
    }
}

#[test]
fn each_file_counts_its_own_lines() {
    let folder = Folder::new()
        .with("a", format!("{GOOD}\n{GOOD}\n"))
        .with("empty", "");
    let run = folder
        .run(&format!("{CHECK} a empty absent bad.json"))
        .exits(2)
        .says(&["'absent'", "bad.json:1:21"]);
    run.prints("a: 2 valid\nempty: 0 valid\nabsent: not checked\nbad.json: 0 valid, 1 invalid\n");
}

#[test]
fn a_line_is_answered_before_the_next_has_come() {
    let folder = Folder::new();
    let mut child = folder
        .command(&format!("{CHECK} --format json -"))
        .stdin(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (line, verdict) in [(GOOD, "\"valid\":true"), (BAD, "\"valid\":false")] {
        writeln!(child.stdin.as_ref().unwrap(), "{line}").unwrap();
        assert!(answers.next().unwrap().unwrap().contains(verdict));
    }
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

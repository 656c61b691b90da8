//! Which syntax a file is read in, and what holds for all of them.

use super::{assert_read_as, folder, places};
use crate::support::encodings;

/// The same invalid document in each syntax, and where its error is.
const DOCUMENTS: [(&str, &str, &str); 3] = [
    ("a.yaml", "# 😀\njobs:\n  é: {os: 1}\n", "3:11"),
    ("a.toml", "# 😀\n[jobs]\n'é' = {os = 1}\n", "3:13"),
    (
        "a.jsonc",
        "// 😀\n{\"jobs\":\n{\"é\": {\"os\": 1}}}",
        "3:14",
    ),
];

#[test]
fn each_syntax_is_read_in_each_encoding_and_with_crlf() {
    for (name, text, position) in DOCUMENTS {
        for bytes in encodings(&text.replace('\n', "\r\n")) {
            assert_eq!(places(name, bytes), [format!("{position} /jobs/é/os")]);
        }
    }
}

#[test]
fn bytes_that_are_no_text_are_refused() {
    for (name, text, _) in DOCUMENTS {
        let folder = folder().with(name, [text.as_bytes(), b" \xE9 "].concat());
        let run = folder.run(&format!("check -d any.type.json {name}"));
        run.exits(1).says(&["not UTF-8 (byte 0xE9)"]);

        folder.write(name, format!("\u{FEFF}{text}"));
        let run = folder.run(&format!("check --utf8-only -d any.type.json {name}"));
        run.exits(1).says(&["byte-order mark"]);
    }
}

#[test]
fn the_option_overrides_the_suffix_and_serves_for_standard_input() {
    for (name, text, position) in DOCUMENTS {
        let syntax = name.trim_start_matches("a.");
        let folder = folder().with("a.json", text);
        let check = format!("check -d job.schema.json --syntax {syntax}");
        folder
            .run(&format!("{check} a.json"))
            .exits(1)
            .says(&[&format!("a.json:{position}")]);
        folder
            .pipe(text, &format!("{check} -"))
            .exits(1)
            .says(&[&format!("-:{position}")]);
    }
    folder()
        .with("A.YML", "a: 1")
        .run("check -d any.type.json A.YML")
        .exits(0);
    folder()
        .with("a.yaml", "a: 1")
        .run("check -d any.type.json --syntax json a.yaml")
        .exits(1);
}

#[test]
fn json_stays_strict_and_names_the_option() {
    for text in ["// a\n1", "# a\n1", "[1,]"] {
        let folder = folder().with("a.json", text);
        let run = folder.run("check -d any.type.json a.json");
        run.exits(1).says(&["is not JSON", "--syntax jsonc"]);
        let run = folder.run("check --format json -d any.type.json a.json");
        assert!(run.exits(1).out.contains("--syntax jsonc"));
    }
}

#[test]
fn yaml_that_is_read_as_json_gets_a_hint() {
    let run = folder().pipe("name: a", "check -d any.type.json -");
    run.exits(1).says(&["found name", "--syntax yaml"]);
}

#[test]
fn json_is_read_as_json_whatever_its_suffix() {
    let long_key = format!("{{\"{}\":1}}", "k".repeat(2000));
    for name in ["a.yaml", "a.toml", "a.jsonc"] {
        assert_read_as(name, &[("\t[1]", "[1]"), (&long_key, &long_key)]);
        let folder = folder().with(name, r#"{"a": 1, "a": 2}"#);
        folder
            .run(&format!("check -d any.type.json {name}"))
            .exits(0);
        folder.write(name, "1\n2\n");
        folder
            .run(&format!("check --lines -d any.type.json {name}"))
            .prints(&format!("{name}: 2 valid\n"));
    }
    let run = folder().pipe("[1]", "shadow --compact --syntax toml -d any.type.json -");
    run.prints("{\"1\":{}}\n");
}

#[test]
fn lines_are_only_json() {
    for command in ["check -d any.type.json", "infer"] {
        let run = folder().run(&format!("{command} --lines --syntax yaml good.json"));
        run.exits(2).says(&["--lines", "--syntax"]);
    }
}

#[test]
fn infer_takes_each_document_of_each_syntax_as_a_sample() {
    let folder = folder()
        .with("a.yaml", "a: 1\n---\na: 2\nb: x\n")
        .with("b.toml", "a = 3\nc = true")
        .with("c.jsonc", "{\"a\": 4, /* d */}")
        .with(
            "all.jsonl",
            "{\"a\":1}\n{\"a\":2,\"b\":\"x\"}\n{\"a\":3,\"c\":true}\n{\"a\":4}",
        )
        .with("bad.yaml", "a: 1\nb: .inf");
    let expected = folder.run("infer all.jsonl").exits(0).out;
    folder.run("infer a.yaml b.toml c.jsonc").prints(&expected);
    folder
        .run("infer bad.yaml")
        .exits(1)
        .says(&["bad.yaml:2:4"]);
}

#[test]
fn a_document_in_any_syntax_names_or_holds_its_definition() {
    let folder = folder()
        .with("a.yaml", "'@concepts': q.concepts.json\norders: {size: 1}")
        .with("a.toml", "'@concepts' = 'q.concepts.json'\norders.size = 1")
        .with(
            "a.jsonc",
            "{/**/ \"@concepts\": \"q.concepts.json\", \"orders\": {\"size\": 1}}",
        )
        .with("b.yaml", "a: 1\n'@concepts':\n  a: $a:intger\n");
    folder.run("check a.yaml a.toml a.jsonc").exits(0);
    folder
        .run("check b.yaml")
        .exits(2)
        .says(&["b.yaml:3:", "a: $a:intger"]);
}

#[test]
fn a_no_break_space_beside_a_syntax_error_is_pointed_out() {
    let is_pointed_out = |name: &str, text: &str| {
        let folder = folder().with(name, text);
        let run = folder.run(&format!("check -d any.type.json {name}"));
        run.exits(1).err.contains("no-break space")
    };
    assert!(is_pointed_out("a.yaml", "a:\u{a0}1\nb: 2"));
    assert!(is_pointed_out("a.toml", "a =\u{a0}1"));
    assert!(!is_pointed_out("a.toml", "a = '\u{a0}'\n\nb = x"));
}

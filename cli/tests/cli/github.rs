//! `check --format github`.

use std::collections::BTreeMap;

use crate::support::{BAD, Folder, GOOD, Run};

/// Text that would be commands to the runner if it were printed as it is.
const COMMANDS: &str = " ::warning::a,b=c%0A%25\r\n::notice::d ##[group]e";

#[derive(Debug)]
struct Annotation {
    command: String,
    properties: BTreeMap<String, String>,
    message: String,
}

impl Annotation {
    /// Reads a line as the runner does, and fails unless it is an error or a warning.
    fn parse(line: &str) -> Self {
        let (head, data) = line.strip_prefix("::").unwrap().split_once("::").unwrap();
        let (command, list) = head.split_once(' ').unwrap();
        assert!(["error", "warning"].contains(&command), "{line}");
        let mut properties = BTreeMap::new();
        for property in list.split(',') {
            let (key, value) = property.split_once('=').unwrap();
            let value = unescape(&value.replace("%3A", ":").replace("%2C", ","));
            assert_eq!(properties.insert(key.to_owned(), value), None, "{line}");
        }
        assert_eq!(properties.remove("title").unwrap(), "json-shadow");
        assert!(!line.contains("##["), "{line}");
        Self {
            command: command.to_owned(),
            properties,
            message: unescape(data),
        }
    }

    /// The command and the place, as in `error a.json 1 7`.
    fn summary(&self) -> String {
        let mut words = vec![self.command.as_str()];
        for key in ["file", "line", "col"] {
            words.extend(self.properties.get(key).map(String::as_str));
        }
        words.join(" ")
    }
}

fn unescape(text: &str) -> String {
    text.replace("%0D", "\r")
        .replace("%0A", "\n")
        .replace("%25", "%")
}

/// All that the command has printed, which must be annotations.
fn annotations(run: Run) -> Vec<Annotation> {
    let run = run.says_nothing();
    let lines = run.out.split_terminator(['\r', '\n']);
    lines.map(Annotation::parse).collect()
}

pub fn summaries(run: Run) -> Vec<String> {
    annotations(run).iter().map(Annotation::summary).collect()
}

#[test]
fn an_error_is_an_annotation_and_a_valid_file_is_silent() {
    let folder = Folder::new();
    let run = folder.run("check --format github -d q.concepts.json good.json bad.json");
    run.exits(1).says_nothing().prints(
        "::error file=bad.json,line=1,col=21,title=json-shadow::\
         at /orders/size: expected an integer, found \"3\"%0A --> bad.json:1:21%0A  |%0A\
         1 | {\"orders\": {\"size\": \"3\"}}%0A  |                     ^^^\n",
    );
    let run = folder.run("check --format github -d q.concepts.json good.json");
    run.exits(0).says_nothing().prints("");
}

#[test]
fn lines_are_annotated_in_their_file_and_standard_input_in_none() {
    let lines = [GOOD, "", BAD].join("\n");
    let folder = Folder::new().with("a.jsonl", &lines);
    let command = "check --format github -d q.concepts.json --lines a.jsonl -";
    let run = folder.pipe(lines, command).exits(1);
    assert_eq!(summaries(run), ["error a.jsonl 3 21", "error"]);
}

#[test]
fn a_document_that_is_not_checked_is_annotated() {
    let run = Folder::new().run("check --format github good.json absent.json");
    assert_eq!(
        summaries(run.exits(2)),
        ["error good.json", "error absent.json"]
    );
}

#[test]
fn the_faults_and_warnings_of_a_definition_have_their_place() {
    let folder = Folder::new()
        .with("d/typo.concepts.json", "{\n\"a\": \"$a:strng\"}")
        .with("d/w.schema.json", r#"{"requried": []}"#)
        .with("e/a.json", r#"{"@concepts": "../d/typo.concepts.json"}"#);
    let check = |rest: &str| folder.run(&format!("check --format github {rest}"));

    let fault = "error d/typo.concepts.json 2 6";
    assert_eq!(
        summaries(check("-d d/typo.concepts.json").exits(2)),
        [fault]
    );
    assert_eq!(
        summaries(check("e/a.json").exits(2)),
        [fault, "error e/a.json"]
    );
    assert_eq!(
        summaries(check("-d d/w.schema.json good.json").exits(0)),
        ["warning d/w.schema.json 1 2"]
    );
}

#[test]
fn paths_start_at_the_root_of_the_repository() {
    let mut folder = Folder::new().with("deep/bad.json", BAD);
    let run = folder.run("check --format github -d q.concepts.json ./deep/../bad.json");
    assert_eq!(summaries(run), ["error bad.json 1 21"]);

    folder.set_variable("GITHUB_WORKSPACE", folder.path("").to_str().unwrap());
    let mut command = folder.command("check --format github -d ../q.concepts.json bad.json");
    command.current_dir(folder.path("deep"));
    command.arg("../bad.json").arg(folder.path("bad.json"));
    assert_eq!(
        summaries(Run::of(&mut command)),
        [
            "error deep/bad.json 1 21",
            "error bad.json 1 21",
            "error bad.json 1 21"
        ]
    );
}

#[test]
fn commands_in_documents_and_definitions_stay_text() {
    let string = serde_json::to_string(COMMANDS).unwrap();
    let folder = Folder::new()
        .with("key.json", format!(r#"{{{string}: {{"size": {string}}}}}"#))
        .with("raw.json", COMMANDS)
        .with("s.schema.json", format!(r#"{{"type": {string}}}"#));
    for rest in [
        "q.concepts.json key.json",
        "q.concepts.json raw.json",
        "q.concepts.json --lines raw.json",
        "s.schema.json",
    ] {
        let annotations = annotations(folder.run(&format!("check --format github -d {rest}")));
        let message = &annotations[0].message;
        assert!(message.contains("::warning::a,b=c%0A%25"), "{message}");
    }
}

#[cfg(unix)]
#[test]
fn commands_in_the_names_of_files_stay_text() {
    let folder = Folder::new();
    let annotated_files = |definition: &str, file: &str| -> Vec<String> {
        let run = folder.run_with(&["check", "--format=github", "-d", definition, file]);
        let annotations = annotations(run).into_iter();
        annotations
            .map(|it| it.properties["file"].clone())
            .collect()
    };
    let expected = [COMMANDS.replace('[', r"\u005b")];
    assert_eq!(annotated_files("q.concepts.json", COMMANDS), expected);
    folder.write(COMMANDS, BAD);
    assert_eq!(annotated_files("q.concepts.json", COMMANDS), expected);
    folder.write(COMMANDS, "{");
    assert_eq!(annotated_files(COMMANDS, "good.json"), expected);
    folder.write(COMMANDS, GOOD);
    assert!(annotated_files("q.concepts.json", COMMANDS).is_empty());
}

#[test]
fn a_file_name_that_is_taken_for_an_option_stays_text() {
    for format in ["--format github", "--format=github"] {
        let run = Folder::new().run(&format!("check {format} --##[group]a.json"));
        let annotations = annotations(run.exits(2));
        assert!(annotations[0].message.starts_with("unexpected argument"));
    }
}

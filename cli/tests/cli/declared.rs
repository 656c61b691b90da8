//! Documents that name their own definition.

use crate::support::{Folder, QUEUES};

fn naming(definition: &str) -> String {
    format!(r#"{{"orders": {{"size": 3}}, "@concepts": {definition}}}"#)
}

#[test]
fn a_path_is_relative_to_the_document() {
    let folder = Folder::new().with("deep/a.json", naming(r#""../q.concepts.json""#));
    folder.run("check deep/a.json").exits(0);
    folder
        .run("shadow --compact deep/a.json")
        .prints("{\"queue\":[{\"name\":\"orders\",\"size\":3,\"topics\":[]}]}\n");
}

#[test]
fn the_definition_may_stand_in_the_document() {
    let folder = Folder::empty();
    folder.pipe(naming(QUEUES), "check -").exits(0);
    folder
        .pipe(naming(r#"{"orders": {"size": 4}}"#), "check -")
        .exits(1)
        .says(&["expected 4, found 3"]);
}

#[test]
fn a_given_definition_wins() {
    Folder::new()
        .pipe(
            naming(r#""absent.concepts.json""#),
            "check -d q.concepts.json -",
        )
        .exits(0);
}

#[test]
fn a_document_that_names_none_is_bad_usage_unless_it_is_malformed() {
    let folder = Folder::new();
    folder
        .run("check good.json")
        .exits(2)
        .says(&["'good.json' has no \"@concepts\"", "-d"]);
    folder
        .pipe("{'a': 1}", "check -")
        .exits(1)
        .says(&["single quotes"]);
}

#[test]
fn the_faults_of_a_shared_definition_are_printed_once() {
    let folder = Folder::empty().with("typo.concepts.json", r#"{"a": "$a:strng"}"#);
    folder.write("a.json", naming(r#""typo.concepts.json""#));
    folder.write("deep/b.json", naming(r#""../typo.concepts.json""#));
    let run = folder.run("check a.json deep/b.json").exits(2).says(&[
        "did you mean",
        "'a.json'",
        "'deep/b.json'",
    ]);
    assert_eq!(run.err.matches("did you mean").count(), 1, "{}", run.err);
}

#[test]
fn each_line_may_name_its_own() {
    let lines = [naming(r#""q.concepts.json""#), naming("{}"), "{}".into()].join("\n");
    let run = Folder::new()
        .pipe(lines, "check --lines -")
        .exits(2)
        .says(&["-:2:2", "'- (line 3)' has no"]);
    run.prints("-: 1 valid, 1 invalid, 1 not checked\n");
}

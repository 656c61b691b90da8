//! `shadow` and `describe`.

use serde_json::json;

use crate::support::Folder;

#[test]
fn a_shadow_is_indented_unless_it_is_compact() {
    let folder = Folder::new();
    let expected = r#"{
  "queue": [
    {
      "name": "orders",
      "size": 3,
      "topics": [
        "eu"
      ]
    }
  ]
}
"#;
    folder
        .run("shadow -d q.concepts.json good.json")
        .exits(0)
        .prints(expected)
        .says_nothing();
    let compact = expected.replace([' ', '\n'], "") + "\n";
    folder
        .run("shadow --compact -d q.concepts.json good.json")
        .exits(0)
        .prints(&compact);
}

#[test]
fn an_invalid_document_has_errors_and_no_shadow() {
    let run = Folder::new().pipe(
        r#"{"a": {"size": "1"}, "b": {}}"#,
        "shadow -d q.concepts.json -",
    );
    run.exits(1)
        .prints("")
        .says(&["/a/size", "missing key \"size\""]);
}

#[test]
fn concepts_are_described_and_other_languages_are_not() {
    let folder = Folder::empty()
        .with("a.concepts.json", r#"{"a": "$b"}"#)
        .with("a.type.json", "\"null\"");
    let described = folder.run("describe a.concepts.json").exits(0).json();
    assert_eq!(
        described,
        json!({"literal": {"name": "a", "variable": {"name": "b"}}})
    );
    folder
        .run("describe a.type.json")
        .exits(2)
        .prints("")
        .says(&["only concepts"]);
}

//! The user's types inside an `#either`, and in its place.

use std::net::Ipv4Addr;

use json_shadow::Shadow;
use serde::{Deserialize, Serialize};

use crate::support::{read, refusal};

mod sources {
    json_shadow::include_concepts!(
        "tests/replace/definitions/source.concepts.json",
        replace(Address = std::net::Ipv4Addr, Port = u16),
        rename(Source.Short = Brief),
    );
}

#[test]
fn an_either_holds_the_users_type_and_a_key_can_be_an_integer() {
    let document: sources::Document = read(r#"{"source": "127.0.0.1", "ports": {"22": "tcp"}}"#);
    assert_eq!(document.source, sources::Source::Brief(Ipv4Addr::LOCALHOST));
    assert_eq!(document.service[0].name, 22);
    let shadow = serde_json::to_value(&document).unwrap();
    assert_eq!(shadow["source"]["short"], "127.0.0.1");

    let error = refusal::<sources::Document>(r#"{"source": {"at": "home"}}"#);
    assert_eq!(error.pointer(), "/source/at");
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Origin {
    Short(String),
    Full { at: String },
}

mod origins {
    json_shadow::include_concepts!(
        "tests/replace/definitions/source.concepts.json",
        replace(Source = super::Origin),
    );
}

#[test]
fn the_users_enum_can_stand_for_an_either() {
    let json = r#"{"source": {"at": "a"}}"#;
    let mut document: origins::Document = read(json);
    assert_eq!(document.source, Origin::Full { at: "a".into() });

    document.source = Origin::Short("b".into());
    assert_eq!(document.rewrite(json).unwrap(), r#"{"source": "b"}"#);
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Shell {
    command: String,
}

mod parts {
    json_shadow::include_concepts!(
        "tests/replace/definitions/build.concepts.json",
        replace(Run = super::Shell),
        rename(Step.Skip = Nothing, Step.Run = Shell, ToolValue = Setting),
    );
}

#[test]
fn the_users_type_can_stand_for_the_record_of_a_renamed_alternative() {
    let json = r#"{"steps": [false, {"run": "ls"}], "tools": {"a": true}}"#;
    let document: parts::Document = read(json);
    let shell = Shell {
        command: "ls".into(),
    };
    assert_eq!(
        document.steps,
        [parts::Step::Nothing, parts::Step::Shell(shell)]
    );
    assert_eq!(document.tool[0].tool, parts::Setting::On);
    assert_eq!(
        serde_json::to_string(&document.steps).unwrap(),
        r#"[{"skip":false},{"run":{"command":"ls"}}]"#
    );
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Action {
    Skip(bool),
    Run(Shell),
    Name(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Query {
    Word(String),
    Not { not: Box<Query> },
}

mod wholes {
    json_shadow::include_concepts!(
        "tests/replace/definitions/build.concepts.json",
        borrow,
        replace(
            Step = super::Action,
            ToolValue = serde_json::Value,
            Filter = super::Query,
        ),
    );
}

#[test]
fn a_replaced_either_stands_in_arrays_under_concepts_and_inside_itself() {
    let json = r#"{"steps": [false, "a"], "tools": {"b": "1"}, "filter": {"not": "c"}}"#;
    let mut document = wholes::Document::parse(json).unwrap();
    assert_eq!(
        document.steps,
        [Action::Skip(false), Action::Name("a".into())]
    );
    assert_eq!(document.tool[0].tool["version"], "1");
    let not = Box::new(Query::Word("c".into()));
    assert_eq!(document.filter, Some(Query::Not { not }));

    document.steps[0] = Action::Name("d".into());
    let edited = document.rewrite(json).unwrap();
    assert_eq!(edited, json.replace("false", r#""d""#));

    document.steps[0] = Action::Skip(true);
    assert_eq!(document.to_document().unwrap_err().pointer(), "/steps/0");
}

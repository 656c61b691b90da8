//! `#either` and `verbatim` in JSON Concepts.

use json_shadow::Shadow;
use serde_json::{Value, json};

use crate::support::{assert_says, compact, fault, read};
use types::{Document, Filter, Git, Source, Step, ToolValue};

mod types {
    json_shadow::include_concepts!("tests/definitions/either.concepts.json");
}

fn source(json: &str) -> Option<Source> {
    read::<Document>(format!(r#"{{"source": {json}}}"#)).source
}

#[test]
fn the_first_alternative_that_matches_is_the_variant() {
    assert!(matches!(source(r#""/srv""#), Some(Source::Path(path)) if path.as_str() == "/srv"));
    assert_eq!(source(r#""srv""#), Some(Source::Name("srv".into())));
    assert_eq!(source("false"), Some(Source::Off));
    assert_eq!(
        source(r#"{"url": "u"}"#),
        Some(Source::Git(Git { url: "u".into() }))
    );
    assert_eq!(source("7"), Some(Source::Many(vec![7])));
}

#[test]
fn null_is_an_alternative_and_differs_from_absent() {
    assert_eq!(source("null"), Some(Source::None));
    assert_eq!(read::<Document>("{}").source, None);
}

#[test]
fn it_stands_in_arrays_under_concepts_and_inside_itself() {
    let json =
        r#"{"steps": ["a", {"run": "b"}], "tools": {"c": true}, "filter": {"not": {"not": "d"}}}"#;
    let document: Document = read(json);
    assert!(matches!(&document.steps[..], [Step::Name(_), Step::Run(run)] if run.command == "b"));
    assert_eq!(document.tool[0].tool, ToolValue::On);
    assert!(matches!(document.filter, Some(Filter::Not(_))));
}

#[test]
fn the_shadow_has_the_name_as_its_only_key() {
    for (json, shadow) in [
        (r#""srv""#, json!({"name": "srv"})),
        ("false", json!({"off": false})),
        ("null", json!({"none": null})),
        (r#"{"url": "u"}"#, json!({"git": {"url": "u"}})),
    ] {
        let source = source(json).unwrap();
        assert_eq!(serde_json::to_value(&source).unwrap(), shadow);
        assert_eq!(serde_json::from_value::<Source>(shadow).unwrap(), source);
    }
}

#[test]
fn a_shadow_with_any_other_keys_is_refused() {
    let error = |shadow: Value| serde_json::from_value::<Source>(shadow).unwrap_err();
    assert_says(&error(json!({})), "one key");
    assert_says(&error(json!({"name": "a", "off": false})), "one key");
    assert_says(&error(json!({"else": 1})), "unknown field");
    assert_says(&error(json!({"off": true})), "must be false");
}

#[test]
fn the_alternative_that_got_furthest_is_blamed() {
    assert_eq!(
        fault::<Document>(r#"{"source": {"url": 1}}"#),
        "/source/url: expected a string, found 1"
    );
}

#[test]
fn a_variant_that_an_earlier_one_would_take_cannot_be_written() {
    let original = r#"{"source": "/srv"}"#;
    let mut document: Document = read(original);
    document.source = Some(Source::Name("/srv".into()));
    assert_eq!(document.to_document().unwrap_err().pointer(), "/source");
    assert_eq!(document.rewrite(original).unwrap_err().pointer(), "/source");

    document.source = Some(Source::Git(Git { url: "u".into() }));
    let edited = document.rewrite(original).unwrap();
    assert_eq!(compact(&edited), r#"{"source":{"url":"u"}}"#);
}

#[test]
fn a_verbatim_key_is_a_whole_name() {
    let original = r#"{"scripts": {"test:script": "a", "test": "b", "test:count": 1}}"#;
    let mut document: Document = read(original);
    let names: Vec<_> = document.script.iter().map(|script| &*script.name).collect();
    assert_eq!(names, ["test:script", "test"]);
    assert_eq!(document.count[0].name, "test");

    document.script[0].command = "c".into();
    assert_eq!(
        document.rewrite(original).unwrap(),
        original.replace(r#""a""#, r#""c""#)
    );
}

#[test]
fn a_verbatim_instance_that_another_concept_would_take_cannot_be_written() {
    let original = r#"{"scripts": {"test": "a"}}"#;
    let mut document: Document = read(original);
    document.script[0].command = 1.into();
    assert_eq!(
        document.to_document().unwrap_err().pointer(),
        "/scripts/test"
    );
    assert!(document.rewrite(original).is_err());
}

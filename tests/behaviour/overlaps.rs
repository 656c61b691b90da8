//! A value that was read can be written, even if an earlier alternative matches its plainest text.

use json_shadow::Shadow;

use crate::support::{compact, fault, read};
use types::{Document, List, Switch};

mod types {
    json_shadow::include_concepts!("tests/definitions/overlaps.concepts.json");
}

/// Documents that have to be written just as they are, by what the plain text would lose.
const NULL_FOR_AN_ARRAY: &str = r#"{"list":null}"#;
const OPTIONAL_MEMBERS: [&str; 6] = [
    r#"{"switch":{"off":true}}"#,
    r#"{"switch":{"off":true,"name":"a"}}"#,
    r#"{"switch":{"name":"a","tags":[]}}"#,
    r#"{"switch":{"owner":null}}"#,
    r#"{"switch":{"options":{"quiet":true}}}"#,
    r#"{"both":{"left":true,"right":true}}"#,
];
const FRACTION: &str = r#"{"count":1.0}"#;
const TAG: &str = r#"{"keyed":{"a:entry":"b"}}"#;
const NAME_TWICE: &str = r#"{"twice":{"a":null,"a:noted":[]}}"#;
const VERBATIM: &str = r#"{"whole":{"a":null}}"#;
/// `"a": null` would keep the outer alternative too, but would change the inner one.
const NESTED: &str = r#"{"nested":{"a":[],"b":null}}"#;

fn written(json: &str) -> String {
    compact(&read::<Document>(json).to_document().unwrap())
}

#[test]
fn an_empty_array_is_written_as_null() {
    assert_eq!(written(NULL_FOR_AN_ARRAY), NULL_FOR_AN_ARRAY);
    assert_eq!(written(r#"{"list": []}"#), r#"{"list":[]}"#);
}

#[test]
fn an_optional_member_is_written_where_it_tells_alternatives_apart() {
    for json in OPTIONAL_MEMBERS {
        assert_eq!(written(json), json);
    }
    assert_eq!(
        written(r#"{"switch": {"name": "a", "options": {}}}"#),
        r#"{"switch":{"name":"a"}}"#
    );
}

#[test]
fn such_a_member_is_laid_out_like_any_other() {
    for json in OPTIONAL_MEMBERS {
        let document = read::<Document>(json).to_document().unwrap();
        let mut depth = 0;
        for line in document.lines() {
            depth -= usize::from(line.trim_start().starts_with('}'));
            assert_eq!(line, "  ".repeat(depth) + line.trim_start(), "{document}");
            assert!(line.matches(':').count() <= 1, "{document}");
            depth += usize::from(line.ends_with('{'));
        }
        assert_eq!(depth, 0, "{document}");
    }
}

#[test]
fn a_constant_gets_a_fraction_to_be_no_integer() {
    assert_eq!(written(FRACTION), FRACTION);
}

#[test]
fn an_instance_gets_its_tag_to_be_no_literal_of_an_earlier_alternative() {
    assert_eq!(written(TAG), TAG);
}

#[test]
fn an_instance_that_cannot_have_a_tag_is_written_so_that_it_needs_none() {
    assert_eq!(written(NAME_TWICE), NAME_TWICE);
    assert_eq!(written(VERBATIM), VERBATIM);
}

#[test]
fn a_key_is_never_repeated_to_keep_an_earlier_alternative_from_matching() {
    let repeating = r#"{"loose": {"inner": {"id": 1}, "inner": {"id": 1}}}"#;
    let document = Document::parse(repeating).unwrap();
    assert_eq!(document.to_document().unwrap_err().pointer(), "/loose");
    assert_eq!(document.rewrite(repeating).unwrap(), repeating);
}

#[test]
fn an_inner_alternative_is_not_given_up_for_an_outer_one() {
    assert_eq!(written(NESTED), NESTED);
}

#[test]
fn any_number_of_such_values_is_written() {
    let items: Vec<String> = (0..3000)
        .map(|index| format!(r#"{{"off":true,"name":"{index}"}}"#))
        .collect();
    let long = format!(r#"{{"switches":[{}]}}"#, items.join(","));
    assert_eq!(written(&long), long);

    let opening = r#"{"next":"#.repeat(40);
    let closing = r#","closed":true}"#.repeat(40);
    let deep = format!(r#"{{"chain":{opening}{{}}{closing}}}"#);
    assert_eq!(written(&deep), deep);
}

#[test]
fn any_of_these_documents_is_rewritten_to_any_other() {
    let mut documents = vec![
        NULL_FOR_AN_ARRAY,
        FRACTION,
        TAG,
        NAME_TWICE,
        VERBATIM,
        NESTED,
    ];
    documents.extend(OPTIONAL_MEMBERS);
    documents.extend([
        r#"{"list":[]}"#,
        r#"{"switch":{}}"#,
        r#"{"count":1}"#,
        r#"{"keyed":{"a":"b"}}"#,
        r#"{"twice":{"a":[],"a:noted":[]}}"#,
        r#"{"whole":{"a":[]}}"#,
        r#"{"nested":{"a":[],"b":[]}}"#,
    ]);
    for edited in &documents {
        let wanted: Document = read(edited);
        for original in &documents {
            let result = wanted.rewrite(original).unwrap();
            assert_eq!(read::<Document>(&result), wanted, "{original}");
        }
    }
}

#[test]
fn a_variant_is_changed_although_its_plain_text_stays() {
    let original = r#"{"count": 7,  "list": []}"#;
    let mut document: Document = read(original);
    document.list = Some(List::Notes(Vec::new()));
    assert_eq!(
        document.rewrite(original).unwrap(),
        r#"{"count": 7,  "list": null}"#
    );
}

#[test]
fn an_edit_keeps_what_tells_the_alternatives_apart() {
    let original = r#"{"switch": {"tags": [ ], "name": "a"}}"#;
    let mut document: Document = read(original);
    let Some(Switch::Tagged(tagged)) = &mut document.switch else {
        panic!("{document:?}");
    };
    tagged.name = Some("b".into());
    assert_eq!(
        document.rewrite(original).unwrap(),
        original.replace(r#""a""#, r#""b""#)
    );
}

#[test]
fn a_stream_keeps_the_key_that_an_earlier_concept_fails_at() {
    // The second concept fails at the closing brace, which is as far as the first has got.
    assert_eq!(
        fault::<Document>(r#"{"single": {"a": {"b": 1, "c": 1}}}"#),
        "/single/a/c: expected 1 instance of 'only', found one more"
    );
}

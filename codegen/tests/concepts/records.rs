//! The records that a definition is lowered to.

use json_shadow_codegen::model::{Content, Kind, Naming, Presence};

use crate::support::load;

/// Each record as `name: field …`, with `?` after an optional field and `*` after a list.
fn records(text: &str) -> Vec<String> {
    let model = load(text).unwrap().model;
    let records = model.shapes.iter().filter_map(|(_, shape)| {
        let Kind::Record(record) = &shape.kind else {
            return None;
        };
        let fields = record.fields.iter().map(|(_, field)| match field.content {
            Content::One {
                presence: Presence::OrEmpty,
                ..
            } => format!(" {}?", field.name),
            Content::Many(_) => format!(" {}*", field.name),
            _ => format!(" {}", field.name),
        });
        Some(format!(
            "{}:{}",
            shape.label.name,
            fields.collect::<String>()
        ))
    });
    records.collect()
}

#[test]
fn a_field_is_required_only_if_all_literals_above_it_are() {
    let text = r#"{"a": {"b": "$x", "$one": 1}, "c?": {"d": "$y", "$other": 1}, "e": "$z", "$few{,2}": 1}"#;
    assert_eq!(records(text)[0], ": x one y? other? z few*");
}

#[test]
fn clashing_fields_get_their_literals_as_a_prefix() {
    let text = r#"{"a": {"b": "$x", "$x*": 1}, "c": {"x": [{}]}, "!x": {}, "d": "$y"}"#;
    assert_eq!(records(text)[0], ": a.b.x a.x* c.x x y");
}

#[test]
fn the_key_gives_way_to_a_field_called_name() {
    assert_eq!(records(r#"{"$a*": "$name"}"#)[1], "a: @name name");
    assert_eq!(
        records(r#"{"$a*": {"p": {"$name*": 1}, "q": "$name"}}"#)[1],
        "a: name p.name* q.name"
    );
}

#[test]
fn a_concept_with_the_same_name_key_and_body_is_one_record() {
    let text = r##"{"!p": {"$s?": "#s", "$v*": "$v"}, "!q": {"$s*": "#s", "$v": "$v"}, "$s:k": "#s",
        "#s": {"x": "$x"}, "@types": {"k": "^k"}}"##;
    assert_eq!(
        records(text),
        [
            ": p q s",
            "p: s? v*",
            "q: s* v",
            "s: name x",
            "s: name x",
            "v: name v"
        ]
    );
}

#[test]
fn only_recursion_through_literals_keeps_one() {
    let text = r##"{"head": "#cell", "#cell": {"value": "$value", "link": {"next?": "#cell"}}}"##;
    assert_eq!(records(text), [": value next?", "next: value next?"]);
}

#[test]
fn labels_name_the_places_around_and_only_used_types_with_checks() {
    let text = r#"{"$a*": {"b": {"c": {"$d*": {"rows": [{"x": "$x:short", "y": "$y:plain"}]}}}},
        "@types": {"short": {"type": "string", "max": 3}, "plain": {"type": "string"}, "unused": "u"}}"#;
    let model = load(text).unwrap().model;
    let named = model
        .shapes
        .iter()
        .map(|(_, shape)| &shape.label)
        .filter(|label| !label.name.is_empty());
    let labels: Vec<_> = named
        .map(|label| (label.name.as_str(), label.naming, label.context.join(" ")))
        .collect();
    let expected = [
        ("a", Naming::Place, ""),
        ("d", Naming::Place, "c b a"),
        ("rows", Naming::Item, "d c b"),
        ("short", Naming::Checked, ""),
    ];
    assert_eq!(
        labels,
        expected.map(|(name, naming, context)| (name, naming, context.to_owned()))
    );
}

#[test]
fn a_question_mark_adds_null_only_where_it_is_missing() {
    let adds_null = |written: &str| {
        let text = format!(
            r#"{{"v": "$v:{written}?", "@types": {{"with": [1, null], "without": [1, "a"]}}}}"#
        );
        load(&text)
            .unwrap()
            .model
            .shapes
            .iter()
            .any(|(_, shape)| matches!(shape.kind, Kind::FirstOf(_)))
    };
    assert_eq!(
        ["string", "without", "with", "any", "json"].map(adds_null),
        [true, true, false, false, false]
    );
}

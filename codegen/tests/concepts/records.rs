//! The records that a definition is lowered to.

use json_shadow_codegen::model::{Content, Kind, Presence};

use crate::support::load;

/// Each record as `name: field …`, with `?` after an optional field and `*` after a list.
fn records(text: &str) -> Vec<String> {
    let model = load(text).unwrap().model;
    let mut records = Vec::new();
    for (_, shape) in model.shapes.iter() {
        let Kind::Record(record) = &shape.kind else {
            continue;
        };
        let mut line = format!("{}:", shape.label.name);
        for (_, field) in record.fields.iter() {
            let mark = match &field.content {
                Content::One { presence, .. } if *presence == Presence::OrEmpty => "?",
                Content::Many(_) => "*",
                _ => "",
            };
            line += &format!(" {}{mark}", field.name);
        }
        records.push(line);
    }
    records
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
fn labels_name_the_places_around_and_only_used_types() {
    let text = r#"{"$a*": {"b": {"c": {"$d*": {"rows": [{"x": "$x:short", "y": "$y:plain"}]}}}},
        "@types": {"short": {"type": "string", "max": 3}, "plain": {"type": "string"}, "unused": "u"}}"#;
    let model = load(text).unwrap().model;
    let labels: Vec<String> = model
        .shapes
        .iter()
        .map(|(_, shape)| &shape.label)
        .filter(|label| !label.name.is_empty())
        .map(|label| format!("{} {:?} {:?}", label.name, label.naming, label.context))
        .collect();
    let expected = [
        r#"a Place []"#,
        r#"d Place ["c", "b", "a"]"#,
        r#"rows Item ["d", "c", "b"]"#,
        r#"short Checked []"#,
        r#"plain Synonym []"#,
    ];
    assert_eq!(labels, expected);
}

#[test]
fn a_question_mark_adds_null_only_where_it_is_missing() {
    let adds_null = |type_name: &str| {
        let types = r#"{"with_null": [1, null], "without_null": [1, "a"]}"#;
        let text = format!(r#"{{"v": "$v:{type_name}?", "@types": {types}}}"#);
        let model = load(&text).unwrap().model;
        model.shapes.ids().any(|id| model.nullable(id).is_some())
    };
    for type_name in ["string", "without_null"] {
        assert!(adds_null(type_name), "{type_name}");
    }
    for type_name in ["with_null", "any", "json"] {
        assert!(!adds_null(type_name), "{type_name}");
    }
}

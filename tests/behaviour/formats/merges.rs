//! YAML's merge key `<<`.

use json_shadow::{ErrorKind, Shadow};
use serde_json::json;

use super::{toml, value, yaml};
use crate::definitions::recursive::Anything;
use crate::definitions::{drawing, health, queues, shop};
use crate::support::{assert_says, located, read};

#[test]
fn a_merge_key_brings_the_members_of_a_map() {
    let document: queues::Document =
        yaml("orders: &base {retries: 3, 1.10: a}\naudit:\n  <<: *base\n").unwrap();
    assert_eq!(
        document,
        read(r#"{"orders": {"retries": 3, "1.10": "a"}, "audit": {"retries": 3, "1.10": "a"}}"#)
    );
}

#[test]
fn own_keys_win_wherever_they_stand() {
    assert_eq!(
        value(yaml("{a: 1, <<: {a: 0, b: 0, c: 0}, c: 3}")),
        json!({"a": 1, "b": 0, "c": 3})
    );
    assert_eq!(
        value(yaml("{<<: {a: {b: 1}}, a: {c: 2}}")),
        json!({"a": {"c": 2}})
    );
    assert_eq!(value(yaml("{<<: {a: 1}, a: null}")), json!({"a": null}));
}

#[test]
fn an_earlier_map_wins_over_a_later_one() {
    assert_eq!(
        value(yaml("<<: [{a: 1}, {a: 2, b: 2}, {b: 3, c: 3}]")),
        json!({"a": 1, "b": 2, "c": 3})
    );
}

#[test]
fn a_merged_map_may_have_merges_of_its_own() {
    let text = "<<: [{<<: {a: 0, b: 0}, a: 1}, {b: 2, c: {<<: {d: 1, e: 1}, d: 2}}]";
    assert_eq!(
        value(yaml(text)),
        json!({"a": 1, "b": 0, "c": {"d": 2, "e": 1}})
    );
}

#[test]
fn an_empty_merge_brings_nothing() {
    assert_eq!(
        value(yaml("[{<<: {}}, {<<: []}, {<<: [{}], a: 1}]")),
        json!([{}, {}, {"a": 1}])
    );
}

#[test]
fn an_overridden_key_keeps_its_first_place_and_is_not_checked() {
    let span: drawing::Span = yaml("{<<: {unit: mm, to: far, from: 1}, to: 5}").unwrap();
    assert_eq!(span, read(r#"{"unit": "mm", "to": 5, "from": 1}"#));
}

#[test]
fn a_fault_in_a_merged_member_is_located_in_the_map_that_took_it() {
    let error = yaml::<queues::Document>("orders: {<<: {topics: [eu, {}]}}").unwrap_err();
    assert_eq!(
        located(&error),
        "/orders/topics/1: expected a string, found an object"
    );
}

#[test]
fn only_maps_can_be_merged() {
    for merged in ["3", "text", "~", "", "[3]", "[{b: 1}, ~]", "[[{b: 1}]]"] {
        let error = yaml::<Anything>(&format!("a:\n  <<: {merged}")).unwrap_err();
        assert_eq!((error.kind(), error.pointer()), (ErrorKind::Syntax, "/a"));
        assert_says(&error, "expected a map");
        assert_says(&error, "the merge key `<<`");
    }
}

#[test]
fn a_repeated_key_is_an_error_beside_a_merge_too() {
    let fault = |queue| located(&yaml::<queues::Document>(&format!("q: {queue}")).unwrap_err());
    assert_eq!(
        fault("{a: 1, <<: {a: 0}, a: 2}"),
        r#"/q/a: repeated key "a""#
    );
    assert_eq!(
        fault("{<<: {a: 0}, a: 1, a: 2}"),
        r#"/q/a: repeated key "a""#
    );
    assert_eq!(
        fault("{a: 1, <<: {a: 2, a: 3}}"),
        r#"/q/a: repeated key "a""#
    );
    assert_eq!(
        fault("{<<: {a: 1}, <<: {b: 2}}"),
        r#"/q/<<: repeated key "<<""#
    );
}

#[test]
fn merges_nest_up_to_the_nesting_limit_and_add_no_level() {
    let limited = |text: &str| {
        Anything::with_max_depth(2).from_deserializer(yaml_serde::Deserializer::from_str(text))
    };
    assert_eq!(
        value(limited("<<: [{<<: {a: [1]}}, {<<: {b: 2}}]")),
        json!({"a": [1], "b": 2})
    );
    assert_eq!(
        limited("<<: {a: [[1]]}").unwrap_err().kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        limited("<<: {<<: {<<: {a: 1}}}").unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn a_map_that_merges_itself_is_an_error() {
    assert_says(&yaml::<Anything>("&a {<<: *a}").unwrap_err(), "limit");
}

#[test]
fn a_wide_map_is_merged_and_overridden() {
    let members = |value: u8| {
        (0..10_000)
            .map(|key| format!("k{key}: {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let merged = value(yaml(&format!("{{<<: {{{}}}, {}}}", members(0), members(1))));
    assert_eq!(merged, value(yaml(&format!("{{{}}}", members(1)))));
}

#[test]
fn merges_work_in_a_derived_struct_and_from_a_yaml_value() {
    #[derive(serde::Deserialize)]
    struct Service {
        check: health::Tcp,
        #[serde(flatten)]
        labels: health::Labels,
    }
    let text = "{check: {<<: {kind: tcp, host: a, port: 1}, port: 22}, <<: {team: b}}";
    let tree: yaml_serde::Value = yaml_serde::from_str(text).unwrap();
    let services: [Service; 2] = [
        yaml_serde::from_str(text).unwrap(),
        yaml_serde::from_value(tree).unwrap(),
    ];
    for service in services {
        assert_eq!(
            service.check,
            read(r#"{"kind": "tcp", "host": "a", "port": 22}"#)
        );
        assert_eq!(service.labels.team, "b");
    }
}

#[test]
fn merges_work_in_the_shadow_of_concepts() {
    let staff = yaml_serde::from_str::<shop::StaffItem>;
    let expected = staff("{id: 2, boss: a}").unwrap();
    assert_eq!(staff("{<<: {id: 1, boss: a}, id: 2}").unwrap(), expected);
    assert_eq!(
        staff("{id: 2, <<: [{boss: a}, {id: 1, boss: b}]}").unwrap(),
        expected
    );
    assert_says(
        &staff("{id: 2, <<: {age: 1}}").unwrap_err(),
        "unknown field `age`",
    );
    assert_says(&staff("{<<: {id: -1}}").unwrap_err(), "at least 0");
    assert_says(
        &staff("{<<: {id: 1}, <<: {}}").unwrap_err(),
        "duplicate field `<<`",
    );
    assert_says(
        &serde_json::from_str::<shop::StaffItem>(r#"{"<<": {"id": 1}}"#).unwrap_err(),
        "unknown field `<<`",
    );
}

#[test]
fn in_other_formats_it_is_an_ordinary_key() {
    let expected = json!({"<<": {"a": "b"}});
    assert_eq!(
        value(serde_json::from_str(r#"{"<<": {"a": "b"}}"#)),
        expected
    );
    assert_eq!(value(Anything::from_value(&expected)), expected);
    assert_eq!(value(toml("'<<' = {a = 'b'}")), expected);
    assert_eq!(value(ron::from_str(r#"{"<<": {"a": "b"}}"#)), expected);
    assert_eq!(
        value(rmp_serde::from_slice(
            &rmp_serde::to_vec(&expected).unwrap()
        )),
        expected
    );
}

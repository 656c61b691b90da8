//! A validator allocates nothing for each object, array or choice of a document.

use json_shadow_codegen::{Language, Validator};

/// How often `work` allocates.
fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

#[test]
fn a_long_document_allocates_no_more_often_than_a_short_one() {
    let members: String = (0..100).map(|n| format!(r#""m{n}?": "$m{n}", "#)).collect();
    let definition = format!(
        r##"{{"rows": [{{
            "wide": {{{members} "last": "$last:integer"}},
            "value": {{"#either": {{"a": {{"kind": "a"}}, "b": {{"kind": "b", "of": ["$of:string"]}}}}}},
            "$count*": "$n:integer",
            "$label*": "$text:string"
        }}]}}"##
    );
    let validator = Validator::new(definition, Language::Concepts).unwrap();
    let row = r#"{"wide": {"m70": 1, "last": 2}, "x": "y", "value": {"of": ["c"], "kind": "b"}}"#;
    let [short, long] = [100, 2000].map(|rows| {
        let document = format!(r#"{{"rows": [{}]}}"#, vec![row; rows].join(","));
        allocations(|| assert!(validator.is_valid(&document)))
    });
    assert_eq!(short, long);
    assert!(long < 10, "{long} allocations");
}

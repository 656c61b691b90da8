//! The components of OpenAPI files.

use crate::support::{fault, read, refusal};

mod v3_0 {
    json_shadow::include_json_schema!("tests/behaviour/schemas/pets-3.0.json");
}

mod v3_1 {
    json_shadow::include_json_schema!(
        "tests/behaviour/schemas/pets-3.1.json",
        root = "#/components/schemas/Dog",
    );
}

#[test]
fn a_discriminator_names_the_variants() {
    let cat = read(r#"{"kind": "feline", "lives": 9}"#);
    assert!(matches!(cat, v3_0::Pet::Feline(v3_0::Cat { .. })));
    let dog = read(r#"{"kind": "canine", "weight": 9}"#);
    assert!(matches!(dog, v3_0::Pet::Canine(v3_0::Dog { .. })));
}

#[test]
fn a_discriminator_changes_no_verdict() {
    let mislabelled = read(r#"{"kind": "canine", "lives": 9}"#);
    assert!(matches!(mislabelled, v3_0::Pet::Feline(_)));
    refusal::<v3_0::Pet>(r#"{"kind": "feline", "lives": 9, "weight": 4}"#);
}

#[test]
fn nullable_allows_null_in_3_0_even_without_a_type() {
    let cat: v3_0::Cat = read(r#"{"kind": "", "lives": null}"#);
    assert_eq!(cat.lives, None);
    let dog: v3_0::Dog = read(r#"{"kind": "", "weight": 1, "rival": null}"#);
    assert_eq!(dog.rival, Some(None));
}

#[test]
fn nullable_means_nothing_in_3_1() {
    let dog: v3_1::Document = read(r#"{"name": "Rex", "weight": null}"#);
    assert_eq!(dog.weight, None);
    refusal::<v3_1::Dog>(r#"{"name": null, "weight": null}"#);
}

#[test]
fn an_exclusive_bound_is_a_boolean_in_3_0_and_a_number_in_3_1() {
    assert_eq!(
        fault::<v3_0::Dog>(r#"{"kind": "", "weight": 0}"#),
        "/weight: expected a number above 0, found 0"
    );
    let error = refusal::<v3_1::Dog>(r#"{"name": "", "weight": 0}"#);
    assert_eq!(error.pointer(), "/weight");
}

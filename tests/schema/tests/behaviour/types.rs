//! The Rust type that each form of schema becomes, and its name.

use json_shadow::{IndexMap, Number, Shadow, Value};
use serde_json::json;

use crate::server;
use crate::support::{read, refusal};
use crate::typed::*;

#[test]
fn an_object_is_a_struct_that_keeps_its_other_keys_in_order() {
    let Person { name, age, other } = read(r#"{"z": [1], "name": "Ada", "a": null}"#);
    assert_eq!(name, "Ada");
    assert_eq!(age, None::<u64>);
    assert_eq!(Vec::from_iter(other.keys()), ["z", "a"]);
    assert_eq!(other["z"], json!([1]));
    refusal::<Person>("{}");
}

#[test]
fn additional_properties_gives_the_other_keys_a_type() {
    let scores: Scores = read(r#"{"version": 2, "best": 1.5, "ada": -3}"#);
    assert_eq!(scores.other, IndexMap::from([("ada".to_owned(), -3_i64)]));
    assert_eq!(scores.best, Number::from_f64(1.5));
    refusal::<Scores>(r#"{"version": 2, "best": 1.5, "ada": "3"}"#);
}

#[test]
fn a_required_constant_has_no_field_and_is_written_back() {
    let scores = Scores {
        best: None,
        other: IndexMap::new(),
    };
    assert_eq!(scores, read(r#"{"version": 2, "best": null}"#));
    refusal::<Scores>(r#"{"version": 3, "best": null}"#);
}

#[test]
fn an_object_without_properties_is_a_map_in_the_documents_order() {
    let headers: Headers = read(r#"{"x-b": "1", "x-a": "2"}"#);
    let map: &IndexMap<String, String> = &headers;
    assert_eq!(Vec::from_iter(map.keys()), ["x-b", "x-a"]);
}

#[test]
fn a_checked_map_cannot_be_made_with_a_wrong_key() {
    let map = |key: &str| IndexMap::from([(key.to_owned(), String::new())]);
    assert!(Headers::try_from(map("x-a")).is_ok());
    assert!(Headers::try_from(map("a")).is_err());
}

#[test]
fn a_reference_with_siblings_is_one_merged_struct() {
    let expected = Employee {
        name: "Ada".to_owned(),
        age: 36_u64,
        badge: -1_i64,
    };
    assert_eq!(expected, read(r#"{"badge": -1, "name": "Ada", "age": 36}"#));
    refusal::<Employee>(r#"{"badge": 1, "name": "Ada"}"#);
}

#[test]
fn a_definition_that_only_refers_to_another_is_an_alias() {
    let author: Author = read(r#"{"name": "Ada"}"#);
    let editor: Editor = author;
    let person: Person = editor;
    assert_eq!(person.name, "Ada");
}

#[test]
fn variants_are_named_by_their_tags() {
    let circle = read(r#"{"size": 2, "kind": "circle"}"#);
    assert!(matches!(circle, Shape::Circle(ShapeCircle { size, .. }) if size == 2.into()));
    let label = read(r#"{"size": "A4", "kind": "label"}"#);
    assert!(matches!(label, Shape::Label(ShapeLabel { size, .. }) if size == "A4"));
}

#[test]
fn variants_are_named_by_reference_title_or_kind() {
    assert!(matches!(read(r#"{"name": "Ada"}"#), Contact::Person(_)));
    assert_eq!(Contact::PhoneNumber("112".into()), read(r#""112""#));
    assert_eq!(Contact::Boolean(false), read("false"));
}

#[test]
fn several_types_are_an_enum() {
    assert_eq!(Id::String("7".into()), read(r#""7""#));
    assert_eq!(Id::Integer(7), read("7"));
    refusal::<Id>("7.5");
}

#[test]
fn an_integer_may_have_a_fraction_of_zero_or_an_exponent() {
    assert_eq!(Id::parse("7.0").unwrap(), Id::Integer(7));
    assert_eq!(Id::parse("1e2").unwrap(), Id::Integer(100));
}

#[test]
fn string_constants_are_an_enum_that_converts_to_and_from_text() {
    assert_eq!(Colour::DarkBlue, read(r#""dark-blue""#));
    assert_eq!(Colour::DarkBlue.as_str(), "dark-blue");
    assert_eq!(Level::High.to_string(), "high");
    assert_eq!("low".parse::<Level>().unwrap(), Level::Low);
    assert!("loud".parse::<Level>().is_err());
}

#[test]
fn closed_and_required_prefix_items_are_a_tuple() {
    let route: Route = read(r#"{"stop": ["Ely", 4], "extra": 1, "note": 1}"#);
    assert_eq!(route.stop, ("Ely".to_owned(), 4_i64));
    refusal::<Route>(r#"{"stop": ["Ely"], "extra": 1, "note": 1}"#);
    refusal::<Route>(r#"{"stop": ["Ely", 4, 5], "extra": 1, "note": 1}"#);
}

#[test]
fn what_no_type_says_better_is_a_value_that_is_still_checked() {
    let route: Route = read(r#"{"stop": ["Ely", 4], "extra": [null], "note": "a"}"#);
    assert_eq!(route.extra, Value::Array(vec![Value::Null]));
    refusal::<Route>(r#"{"stop": ["Ely", 4], "extra": 1, "note": null}"#);
}

#[test]
fn keywords_without_a_type_give_that_type_or_any_other_value() {
    let mut object: Loose = read(r#"{"size": 1}"#);
    object.as_object_mut().unwrap().size = Some(2);
    assert_eq!(object.as_object().unwrap().size, Some(2));

    let text: Loose = read(r#""large""#);
    assert_eq!(text, Loose::Other(json!("large")));
    assert_eq!(text.as_object(), None);
    refusal::<Loose>(r#"{"size": "large"}"#);
}

#[test]
fn alternatives_that_only_constrain_leave_one_struct() {
    let payment: Payment = read(r#"{"email": "a@example.com"}"#);
    assert_eq!(payment.email.as_deref(), Some("a@example.com"));
    assert_eq!(payment.phone, None);
    refusal::<Payment>("{}");
    refusal::<Payment>(r#"{"email": "", "phone": "", "country": 44}"#);
}

#[test]
fn a_member_that_only_a_condition_describes_is_an_option() {
    let payment: Payment = read(r#"{"email": "", "method": "card", "digits": 1234}"#);
    assert_eq!(payment.digits, Some(1234));
    assert!(payment.other.is_empty());
}

#[test]
fn such_a_member_goes_to_the_other_keys_if_it_has_another_type() {
    let payment: Payment = read(r#"{"email": "", "method": "cash", "digits": "none"}"#);
    assert_eq!(payment.digits, None);
    assert_eq!(payment.other["digits"], "none");
}

#[test]
fn an_array_of_unique_items_cannot_be_made_with_equal_ones() {
    assert!(Set::try_from(vec![json!(1), json!("1")]).is_ok());
    assert!(Set::try_from(vec![json!(1), json!(1.0)]).is_err());
}

#[test]
fn a_short_title_names_the_root_and_document_is_its_alias() {
    let document: server::Document = read(r#"{"host": "::1"}"#);
    let server: server::Server = document;
    assert_eq!(server.host, Some(read::<server::Address>(r#""::1""#)));
}

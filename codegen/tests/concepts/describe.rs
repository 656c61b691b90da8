//! The concepts shadow, and through it how keys, strings and references are read.

use serde_json::json;

use crate::support::{assert_means, described, load};

#[test]
fn the_output_is_indented_in_a_fixed_order() {
    let expected = r#"{
  "concept": {
    "name": "city",
    "quantifier": {
      "min": 1
    },
    "type": "string",
    "variable": {
      "name": "zip",
      "type": "string?",
      "dimensions": 2
    }
  }
}"#;
    let definition = load(r#"{"$city:string+": [["$zip:string?"]]}"#).unwrap();
    assert_eq!(definition.describe().unwrap(), expected);
}

#[test]
fn quantifiers_are_shown_as_written() {
    for (written, expected) in [
        ("", json!(null)),
        ("{}", json!(null)),
        ("?", json!({"min": 0, "max": 1})),
        ("*", json!({"min": 0})),
        ("{4}", json!({"min": 4, "max": 4})),
        ("{2,5}", json!({"min": 2, "max": 5})),
        ("{2,}", json!({"min": 2})),
        ("{,5}", json!({"max": 5})),
    ] {
        let shadow = described(load(&format!(r#"{{"$seat{written}": {{}}}}"#)));
        assert_eq!(shadow["concept"]["quantifier"], expected, "{written}");
    }
}

#[test]
fn only_the_ends_of_a_literal_are_special() {
    for (written, name) in [
        ("/rooms/{id}", "/rooms/{id}"),
        ("a:b$c#d!", "a:b$c#d!"),
        ("what??", "what?"),
        ("x{,}", "x{,}"),
        ("x{1,2,3}", "x{1,2,3}"),
        (r"c\+\+", "c++"),
        (r"\!bang", "!bang"),
        (r"\#hash\{1}", "#hash{1}"),
        ("", ""),
    ] {
        let shadow = described(load(&json!({written: {}}).to_string()));
        assert_eq!(shadow["literal"]["name"], name, "{written}");
    }
}

#[test]
fn a_value_literal_keeps_its_kind() {
    for value in [json!(7), json!(null), json!("!7?")] {
        let shadow = described(load(&json!({"a": value}).to_string()));
        assert_eq!(shadow["literal"]["literal"], json!({"name": value}));
    }
}

#[test]
fn recursion_through_an_array_ends_in_a_reference() {
    let inner =
        json!({"name": "parts", "variable": {"dimensions": 1, "literal": {"reference": "parts"}}});
    let shadow = described(load(
        r##"{"whole": "#part", "#part": {"parts": ["#part"]}}"##,
    ));
    assert_eq!(
        shadow,
        json!({"literal": {"name": "whole", "literal": inner}})
    );
}

#[test]
fn references_come_in_any_order_and_add_up_dimensions() {
    let text =
        r##"{"#cell": "$cell:number", "grid": ["#row"], "#row": "#line", "#line": ["#cell"]}"##;
    assert_means(load(text), r#"{"grid": [["$cell:number"]]}"#);
}

#[test]
fn a_merge_keeps_the_order_of_its_parts() {
    let text = r##"{"x": "#bc&#a", "#a": {"$a*": 1}, "#bc": "#b  &  #c", "#b": {"$b*": 2}, "#c": {"$c*": 3}}"##;
    assert_means(load(text), r#"{"x": {"$b*": 2, "$c*": 3, "$a*": 1}}"#);
}

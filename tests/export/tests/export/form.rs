//! How a schema and its warnings read, and that they stay in proportion to the definition.

use std::path::Path;

use json_shadow_codegen::Language::{Concepts, JsonType, Rules};
use json_shadow_codegen::export::Gap;
use json_shadow_codegen::{Definition, LoadOptions};

use crate::{export, validator};

#[test]
fn a_schema_keeps_order_digits_descriptions_and_defaults() {
    let export = export(
        Rules,
        r#"{"server": {"type": "object", "description": "Where to listen.", "properties": {
              "port": {"type": "float", "max": 18446744073709551617, "optional": true, "default": 80},
              "host": {"type": "string", "description": "A \"name\"."}}},
            "validate": {"title": "servers", "items": [{"type": "server", "min_items": 2}]}}"#,
    );
    let expected = r##"{
  "$schema": "https://json-schema.org/draft/2020-12/schema",
  "title": "servers",
  "type": "array",
  "items": {"$ref": "#/$defs/server"},
  "minItems": 2,
  "$defs": {
    "server": {
      "title": "server",
      "description": "Where to listen.",
      "type": "object",
      "properties": {
        "port": {"type": "number", "maximum": 18446744073709551617, "default": 80},
        "host": {"type": "string", "description": "A \"name\"."}
      },
      "required": ["host"],
      "additionalProperties": false
    }
  }
}
"##;
    assert_eq!(export.schema, expected);
}

#[test]
fn a_schema_with_patterns_recursion_or_odd_names_fits_the_meta_schema() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../definitions");
    for name in [
        "descriptions.rules.json",
        "drawing.type.json",
        "names.rules.json",
        "patterns.concepts.json",
        "recursive.rules.json",
        "recursive.type.json",
        "routes.concepts.json",
        "shop.concepts.json",
    ] {
        let definition = Definition::load(folder.join(name), &LoadOptions::default()).unwrap();
        validator(&export::schema(&definition.model).schema);
    }
}

#[test]
fn a_warning_names_a_few_places() {
    let members = ["a", "b", "c", "d", "e", r"\u001b", "g"]
        .map(|key| format!(r#""{key}": {{"$x?": 1, "$y?": 2}}"#));
    let warnings = export(Concepts, &format!("{{{}}}", members.join(","))).warnings;
    let messages: Vec<_> = warnings.iter().map(ToString::to_string).collect();
    let expected = "the schema does not check the exact count of each concept's instances, \
        in `\\u001b`, `a`, `b`, `c`, `d` and 2 more";
    assert_eq!(messages, [expected]);
}

#[test]
fn a_long_chain_of_names_is_exported_link_by_link() {
    let link = |at| {
        format!(
            r#"{{"name": "t{at}", "type": {{"type": "array", "args": {{"ref": "t{}"}}}}}}"#,
            at + 1
        )
    };
    let links: Vec<_> = (0..10_000).map(link).collect();
    let links = links.join(",");
    let definition = format!(r#"[{links}, {{"name": "t10000", "type": "null"}}]"#);
    let export = export(JsonType, &definition);
    assert_eq!(export.schema.matches("$ref").count(), 10_000);
    assert_eq!(export.warnings[0].gap, Gap::NoRoot);
}

#[test]
fn deep_nesting_goes_on_under_defs() {
    for key in ["a", "$a"] {
        let definition = format!(r#"{{"{key}": "#).repeat(200) + "1" + &"}".repeat(200);
        let schema: serde_json::Value =
            serde_json::from_str(&export(Concepts, &definition).schema).unwrap();
        assert!(schema["$defs"].as_object().unwrap().len() > 10);
    }
}

#[test]
fn many_concepts_in_one_block_take_linear_space() {
    let size = |count| {
        let concepts: Vec<_> = (0..count)
            .map(|at| format!(r#""k{at}?": 0, "$c{at}:t": {at}"#))
            .collect();
        let concepts = concepts.join(",");
        let definition = format!(r#"{{{concepts}, "@types": {{"t": "^t"}}}}"#);
        export(Concepts, &definition).schema.len()
    };
    assert!(size(1000) < 12 * size(100));
}

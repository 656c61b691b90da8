//! Exported schemas: what they accept, what they warn of, and how they read.

mod concepts;
mod form;
mod types;

use json_shadow_codegen::export::{self, Export, Gap};
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::Verified;
use json_shadow_codegen::{Definition, Language, LoadOptions};
use jsonschema::Validator;
use serde_json::Value;

#[track_caller]
fn model(language: Language, definition: &str) -> Verified {
    let name = format!("test{}", language.suffix());
    Definition::read(definition.as_bytes(), &name, "", &LoadOptions::default())
        .unwrap()
        .model
}

#[track_caller]
fn export(language: Language, definition: &str) -> Export {
    export::schema(&model(language, definition))
}

/// Compiles a schema with the `jsonschema` crate, which first checks it against the meta-schema that it names.
#[track_caller]
fn validator(schema: &str) -> Validator {
    let json: Value = serde_json::from_str(schema).unwrap();
    jsonschema::validator_for(&json).unwrap_or_else(|error| panic!("{error} in {schema}"))
}

/// Asserts what a definition's schema warns of, accepts and refuses, and that the definition agrees.
#[track_caller]
fn check(language: Language, definition: &str, gaps: &[Gap], accepted: &[&str], refused: &[&str]) {
    let model = model(language, definition);
    let Export {
        schema: text,
        warnings,
    } = export::schema(&model);
    assert_eq!(
        warnings
            .iter()
            .map(|warning| warning.gap)
            .collect::<Vec<_>>(),
        gaps
    );
    let validator = validator(&text);
    for (documents, verdict) in [(accepted, true), (refused, false)] {
        for document in documents {
            assert_eq!(
                Interpreter::new(&model).is_valid(model.root.unwrap(), document),
                verdict,
                "{document}"
            );
            let value = serde_json::from_str(document).unwrap();
            assert_eq!(
                validator.is_valid(&value),
                verdict,
                "{document} against {text}"
            );
        }
    }
}

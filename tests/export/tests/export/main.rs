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

/// Compiles a schema with the `jsonschema` crate, which first checks it against the meta-schema
/// that it names.
#[track_caller]
fn validator(schema: &str) -> Validator {
    let json: Value = serde_json::from_str(schema).unwrap();
    jsonschema::validator_for(&json).unwrap_or_else(|error| panic!("{error} in {schema}"))
}

/// A definition, and the schema that it is exported as.
struct Exported {
    model: Verified,
    schema: String,
    validator: Validator,
}

/// Exports a definition, and asserts that its schema warns of exactly these `gaps`.
#[track_caller]
fn exported(language: Language, definition: &str, gaps: &[Gap]) -> Exported {
    let model = model(language, definition);
    let Export { schema, warnings } = export::schema(&model);
    let warned: Vec<_> = warnings.iter().map(|warning| warning.gap).collect();
    assert_eq!(warned, gaps);
    Exported {
        model,
        validator: validator(&schema),
        schema,
    }
}

impl Exported {
    /// Asserts that the definition and its schema both accept each document.
    #[track_caller]
    fn accepts(self, documents: &[impl AsRef<str>]) -> Self {
        self.assert_verdicts(documents, true)
    }

    /// Asserts that the definition and its schema both refuse each document.
    #[track_caller]
    fn refuses(self, documents: &[impl AsRef<str>]) -> Self {
        self.assert_verdicts(documents, false)
    }

    #[track_caller]
    fn assert_verdicts(self, documents: &[impl AsRef<str>], verdict: bool) -> Self {
        let root = self.model.root.unwrap();
        for document in documents.iter().map(AsRef::as_ref) {
            let by_definition = Interpreter::new(&self.model).is_valid(root, document);
            assert_eq!(by_definition, verdict, "{document}");
            let value = serde_json::from_str(document).unwrap();
            let by_schema = self.validator.is_valid(&value);
            assert_eq!(by_schema, verdict, "{document} against {}", self.schema);
        }
        self
    }
}

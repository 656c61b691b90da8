//! What must be the same, whoever judges a document.

use json_shadow::Error;
use json_shadow_codegen::export::{self, Gap};
use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{ShapeId, Verified};
use json_shadow_codegen::{Definition, LoadOptions};
use json_shadow_runtime::private::Decoded;
use jsonschema::Validator;
use serde_json::Value;

use crate::compiled::Compiled;
use crate::fault::{Fault, Outcome, same};
use crate::random::Case;
use crate::random::values::are_equal;

pub fn load(case: &Case) -> Result<Verified, Fault> {
    let mut options = LoadOptions::default();
    options.schema.checks_formats = case.checks_formats;
    let text = case.schema.to_string();
    match Definition::read(text.as_bytes(), "random.schema.json", "", &options) {
        Ok(definition) => Ok(definition.model),
        Err(error) => Err(Fault::new("loading", error)),
    }
}

pub fn validator(schema: &Value, checks_formats: bool) -> Result<Validator, Fault> {
    let options = jsonschema::options().should_validate_formats(checks_formats);
    options
        .build(schema)
        .map_err(|error| Fault::new("the crate's loading", format!("{error} in {schema}")))
}

/// One schema, ready to judge documents in every way.
pub struct Trial<'m> {
    oracle: &'m Validator,
    interpreter: Interpreter<'m>,
    root: ShapeId,
    /// It takes the short cuts that the interpreter does not.
    ours: json_shadow::Validator,
    /// The exported schema. If it warns of formats, it is there twice: with their checks and
    /// without.
    exported: Vec<Validator>,
    is_export_exact: bool,
}

impl<'m> Trial<'m> {
    pub fn new(model: &'m Verified, oracle: &'m Validator) -> Result<Self, Fault> {
        let export = export::schema(model);
        let schema = serde_json::from_str(&export.schema).expect("an export is JSON");
        same(
            "keys of the export",
            key_count(&schema),
            written_key_count(&export.schema),
        )?;
        let mut exported = vec![validator(&schema, false)?];
        if export.warnings.iter().any(|it| it.gap == Gap::Format) {
            exported.push(validator(&schema, true)?);
        }
        Ok(Self {
            oracle,
            interpreter: Interpreter::new(model),
            ours: json_shadow::Validator::builder(json_shadow::Language::JsonSchema)
                .max_errors(10)
                .build_model(model.clone())
                .map_err(|error| Fault::new("the validator's loading", error.to_string()))?,
            root: model.root.expect("every schema has a root"),
            exported,
            is_export_exact: export.warnings.is_empty(),
        })
    }

    /// Holds the interpreter, the validator and the exported schema against the crate.
    pub fn check(&self, document: &Value) -> Outcome {
        let is_valid = self.oracle.is_valid(document);
        self.check_interpreter(document, is_valid)?;
        self.check_validator(document, is_valid)?;
        if is_valid || self.is_export_exact {
            for exported in &self.exported {
                same("export", exported.is_valid(document), is_valid)?;
            }
        }
        Ok(())
    }

    fn check_interpreter(&self, document: &Value, is_valid: bool) -> Outcome {
        let interpreter = &self.interpreter;
        let text = document.to_string();
        same("is_valid", interpreter.is_valid(self.root, &text), is_valid)?;

        let verdict = interpreter.validate(self.root, &text);
        same("validate", verdict.is_ok(), is_valid)?;
        let streamed = interpreter.validate_reader(self.root, text.as_bytes());
        same_error("validate_reader", &streamed, &verdict)?;

        let errors = interpreter.errors(self.root, &Decoded::new(text.as_bytes()), 10);
        let first = errors.into_iter().next().map_or(Ok(()), Err);
        same_error("errors", &first, &verdict)?;

        let shadow = interpreter.shadow(self.root, &text);
        same_error("shadow", &shadow, &verdict)?;
        same_value("shadow", shadow.ok(), document)
    }

    /// Holds the validator against the crate's verdict and the interpreter's errors.
    fn check_validator(&self, document: &Value, is_valid: bool) -> Outcome {
        let text = document.to_string();
        same("Validator::is_valid", self.ours.is_valid(&text), is_valid)?;

        let verdict = self.interpreter.validate(self.root, &text);
        same_error("Validator::validate", &self.ours.validate(&text), &verdict)?;
        let streamed = self.ours.validate_reader(text.as_bytes());
        same_error("Validator::validate_reader", &streamed, &verdict)?;

        let errors = self
            .interpreter
            .errors(self.root, &Decoded::from(&*text), 10);
        let listed = self.ours.errors(&text);
        same(
            "Validator::errors",
            format!("{listed:?}"),
            format!("{errors:?}"),
        )?;

        let shadow = self.ours.shadow(&text);
        same_error("Validator::shadow", &shadow, &verdict)?;
        same_value("Validator::shadow", shadow.ok(), document)
    }

    /// Holds generated code against the crate's verdict and the interpreter's error.
    pub fn check_compiled(&self, compiled: &Compiled, document: &Value, text: &str) -> Outcome {
        let is_valid = self.oracle.is_valid(document);
        same("is_valid", (compiled.is_valid)(text), is_valid)?;

        let verdict = self.interpreter.validate(self.root, text);
        same_error("validate", &(compiled.validate)(text), &verdict)?;
        let streamed = (compiled.validate_reader)(text.as_bytes());
        same_error("validate_reader", &streamed, &verdict)?;

        let readers = [
            ("parse", compiled.parse),
            ("to_document", compiled.write_back),
        ];
        for (subject, read) in readers {
            let written = read(text);
            same_error(subject, &written, &verdict)?;
            same_value(subject, written.ok(), document)?;
        }

        let deserialized = (compiled.deserialize)(text);
        same("Deserialize", deserialized.is_ok(), is_valid)?;
        same_value("Deserialize", deserialized.ok(), document)?;

        let rewritten = (compiled.rewrite)(text);
        same_error("rewrite", &rewritten, &verdict)?;
        same("rewrite", rewritten.as_deref().unwrap_or(text), text)
    }
}

/// Both succeed, or both have the same error to the letter.
fn same_error<T>(
    subject: &'static str,
    found: &Result<T, Error>,
    expected: &Result<(), Error>,
) -> Outcome {
    let describe = |error: &Error| format!("{error} at byte {}", error.offset());
    let found = found.as_ref().err().map(describe);
    same(subject, found, expected.as_ref().err().map(describe))
}

/// What was `written`, if anything, is equal to the `document` by value.
fn same_value(subject: &'static str, written: Option<String>, document: &Value) -> Outcome {
    let Some(written) = written else {
        return Ok(());
    };
    match serde_json::from_str(&written) {
        Ok(value) if are_equal(&value, document) => Ok(()),
        _ => Err(Fault::new(subject, format!("wrote {written}"))),
    }
}

/// How many keys the objects in `value` have together.
fn key_count(value: &Value) -> usize {
    match value {
        Value::Array(items) => items.iter().map(key_count).sum(),
        Value::Object(members) => members.values().map(|it| 1 + key_count(it)).sum(),
        _ => 0,
    }
}

/// The same for an exported text, where a repeated key counts each time. No random string has `": `
/// in it.
fn written_key_count(json: &str) -> usize {
    json.matches("\": ").count()
}

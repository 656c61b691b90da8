//! A definition that is ready for documents.

use std::io::Read;

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::model::{Naming, ShapeId, Verified};
use json_shadow_runtime::Error;
use json_shadow_runtime::private::{Decoded, either, quoted};

use crate::options::MatchOptions;
use crate::outcome::{Outcome, Stop};

/// An interpreter, and the shape that a document must have.
pub struct Validator<'m> {
    interpreter: Interpreter<'m>,
    root: ShapeId,
}

impl<'m> Validator<'m> {
    /// Fails if the definition is a library whose root has not been chosen.
    pub fn new(model: &'m Verified, options: &MatchOptions) -> Outcome<Self> {
        let Some(root) = model.root else {
            return Err(missing_root(model));
        };
        let interpreter = Interpreter::new(model)
            .with_max_depth(options.max_depth)
            .with_encodings(options.encodings());
        Ok(Self { interpreter, root })
    }

    /// Up to `limit` errors. There are none exactly if the document is valid.
    pub fn errors(&self, document: &Decoded<'_>, limit: usize) -> Vec<Error> {
        self.interpreter.errors(self.root, document, limit)
    }

    pub fn validate_reader(&self, source: impl Read) -> Result<(), Error> {
        self.interpreter.validate_reader(self.root, source)
    }

    /// The document's shadow, as compact JSON.
    pub fn shadow(&self, document: &[u8]) -> Result<String, Error> {
        self.interpreter.shadow(self.root, document)
    }
}

fn missing_root(model: &Verified) -> Stop {
    let labels = model.shapes.iter().map(|(_, shape)| &shape.label);
    let names = labels
        .filter(|label| label.naming == Naming::Declared)
        .map(|label| quoted(&label.name));
    Stop::with_help(
        "the definition does not say which of its types a document is",
        format!("choose one with --root: {}", either(names)),
    )
}

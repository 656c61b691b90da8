//! Walks a model on the runtime's reader: verdicts, errors and shadows, without a Rust compiler.
//!
//! The interpreter is made of the primitives that generated code calls, so the two agree to the
//! letter. It takes none of that code's short cuts, because it is what they are tested against.

mod cast;
mod check;
mod guard;
mod object;
mod parts;
mod recover;
mod rope;
mod scalar;
mod tables;

use std::io::Read;

use json_shadow_runtime::private::{Decoded, Encodings, Failure, MAX_DEPTH, Mode, Owned, Stream};
use json_shadow_runtime::{Error, ErrorKind};

use crate::model::{ShapeId, Verified};
use cast::Caster;
use check::Checker;
use recover::Recovery;
use rope::Rope;
use tables::Tables;

/// Matches documents against the shapes of one model. Threads can share it.
pub struct Interpreter<'m> {
    tables: Tables<'m>,
    max_depth: usize,
    encodings: Encodings,
}

impl<'m> Interpreter<'m> {
    /// Prepares tables for the whole model, so one interpreter should serve many documents.
    pub fn new(model: &'m Verified) -> Self {
        Self {
            tables: Tables::new(model),
            max_depth: MAX_DEPTH,
            encodings: Encodings::Any,
        }
    }

    /// Sets the nesting limit. The thread needs a stack of [`stack_size`](Self::stack_size).
    #[must_use]
    pub fn with_max_depth(self, max_depth: usize) -> Self {
        Self { max_depth, ..self }
    }

    /// Sets the encodings that a document may be in.
    #[must_use]
    pub fn with_encodings(self, encodings: Encodings) -> Self {
        Self { encodings, ..self }
    }

    /// How many bytes of stack are enough for a nesting limit, in a debug build too.
    pub fn stack_size(max_depth: usize) -> usize {
        max_depth.max(MAX_DEPTH).saturating_mul(8 << 10)
    }

    pub fn is_valid(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> bool {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        self.check(shape, &document, Mode::Judge).is_ok()
    }

    /// Returns the first error.
    pub fn validate(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        let outcome = Mode::judge_then_explain(|mode| self.check(shape, &document, mode));
        outcome.map_err(|failure| self.titled(shape, document.explain(failure)))
    }

    /// Returns the first error, and keeps little of the document in memory.
    pub fn validate_reader(&self, shape: ShapeId, mut source: impl Read) -> Result<(), Error> {
        let check = |r: &mut _, at| self.checker().shape(r, shape, at);
        let outcome = <Stream<'_>>::validate(&mut source, self.max_depth, self.encodings, check);
        outcome.map_err(|error| self.titled(shape, error))
    }

    /// Up to `most` errors that do not follow from each other, in the order in which they are met.
    ///
    /// The first is that of [`validate`](Self::validate). An error that is no mismatch ends the list.
    pub fn errors(&self, shape: ShapeId, document: &Decoded<'_>, most: usize) -> Vec<Error> {
        if self.check(shape, document, Mode::Judge).is_ok() {
            return Vec::new();
        }
        let mut recovery = Recovery::new(self.checker(), most);
        let outcome = document.run(Owned, self.max_depth, Mode::Explain, |r, at| {
            recovery.shape(r, shape, at)
        });
        let mut failures = recovery.finish(outcome.err());
        // The verdict is the matcher's. Recovery only adds to it, and cannot make a document valid.
        if failures.is_empty() {
            failures.extend(self.check(shape, document, Mode::Explain).err());
        }

        let mut errors = Vec::new();
        for error in document.explain_all(failures) {
            // Text that is no value fails as the wrong value, and then again when it is skipped.
            let is_last = error.kind() != ErrorKind::Mismatch || errors.len() + 1 >= most;
            errors.push(self.titled(shape, error));
            if is_last {
                break;
            }
        }
        errors
    }

    /// The shadow, as compact JSON in which strings and numbers stand as the document has them.
    ///
    /// [`Indented`](crate::output::Indented) lays it out.
    pub fn shadow(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> Result<String, Error> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        let outcome = Mode::judge_then_explain(|mode| self.cast(shape, &document, mode));
        outcome.map_err(|failure| self.titled(shape, document.explain(failure)))
    }

    fn checker(&self) -> Checker<'_> {
        Checker {
            tables: &self.tables,
        }
    }

    fn check(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        let check = |r: &mut _, at| self.checker().shape(r, shape, at);
        document.run(Owned, self.max_depth, mode, check)
    }

    fn cast(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<String, Failure> {
        let mut shadow = Rope::default();
        let mut caster = Caster::new(self.checker(), document.text().len());
        let cast = |r: &mut _, at| caster.value(r, shape, at, &mut shadow);
        document.run(Owned, self.max_depth, mode, cast)?;
        Ok(shadow.into_string())
    }

    /// The errors of a whole document say what the definition calls it.
    fn titled(&self, shape: ShapeId, error: Error) -> Error {
        let model = self.tables.model;
        let is_root = model.root == Some(shape);
        error.titled(model.title.as_deref().filter(|_| is_root))
    }
}

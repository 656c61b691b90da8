//! Walks a model on the runtime's reader: verdicts, errors and shadows, without a Rust compiler.
//!
//! The interpreter is made of the primitives that generated code calls, so the two agree to the
//! letter. It takes none of that code's short cuts, because it is what they are tested against.
//!
//! The compiler needs only verdicts and first errors, for defaults. Shadows and lists of errors
//! come with the feature `cli`.

#[cfg(feature = "cli")]
mod cast;
mod check;
mod guard;
mod object;
#[cfg(feature = "cli")]
mod parts;
#[cfg(feature = "cli")]
mod recover;
#[cfg(feature = "cli")]
mod rope;
mod scalar;
mod tables;

use std::io::Read;

use json_shadow_runtime::Error;
use json_shadow_runtime::private::{Decoded, Encodings, Failure, MAX_DEPTH, Mode, Owned, Stream};

use crate::model::{ShapeId, Verified};
use check::Checker;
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

    fn checker(&self) -> Checker<'_> {
        Checker {
            tables: &self.tables,
        }
    }

    fn check(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        document.run(Owned, self.max_depth, mode, |r, at| {
            self.checker().shape(r, shape, at)
        })
    }

    /// The errors of a whole document say what the definition calls it.
    fn titled(&self, shape: ShapeId, error: Error) -> Error {
        let model = self.tables.model;
        let is_root = model.root == Some(shape);
        error.titled(model.title.as_deref().filter(|_| is_root))
    }
}

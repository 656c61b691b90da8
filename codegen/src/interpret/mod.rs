//! Walks a model on the runtime's reader: verdicts, errors and shadows, without a Rust compiler.
//!
//! It is made of the primitives that generated code calls, so that the two agree to the letter. It takes none of
//! that code's short cuts, because it is also what they are tested against.

mod cast;
mod check;
mod object;
mod recover;
mod rope;
mod scalar;
mod tables;

use std::io::Read;

use json_shadow_runtime::private::{
    At, Decoded, Encodings, Failure, MAX_DEPTH, Mode, Owned, Reader, Step, Stream, Text,
};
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
        self.check(
            shape,
            &Decoded::accepting(json.as_ref(), self.encodings),
            Mode::Judge,
        )
        .is_ok()
    }

    /// The first error.
    pub fn validate(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        self.explained(shape, &document, |mode| self.check(shape, &document, mode))
    }

    /// The first error, in bounded memory.
    pub fn validate_reader(&self, shape: ShapeId, mut source: impl Read) -> Result<(), Error> {
        <Stream<'_>>::validate(&mut source, self.max_depth, self.encodings, |r, at| {
            self.checker().shape(r, shape, at)
        })
        .map_err(|error| self.titled(shape, error))
    }

    /// Up to `most` errors that do not follow from each other, in the order in which they are met. The first is
    /// that of [`validate`](Self::validate), and one that is no mismatch is the last.
    pub fn errors(&self, shape: ShapeId, document: &Decoded<'_>, most: usize) -> Vec<Error> {
        if self.check(shape, document, Mode::Judge).is_ok() {
            return Vec::new();
        }
        let checker = self.checker();
        let mut recovery = Recovery::new(&checker, most);
        let last = self
            .run(document, Mode::Explain, |r, at| {
                recovery.shape(r, shape, at)
            })
            .err();
        let mut failures = recovery.finish(last);
        // The verdict is the matcher's. Recovery only adds to its error, so it can never make a document valid.
        if failures.is_empty() {
            failures.extend(self.check(shape, document, Mode::Explain).err());
        }
        let mut errors = document.explain_all(failures);
        // Text that is no value at all first fails as the wrong value, and then again when it is skipped.
        if let Some(last) = errors
            .iter()
            .position(|error| error.kind() != ErrorKind::Mismatch)
        {
            errors.truncate(last + 1);
        }
        errors
            .into_iter()
            .take(most.max(1))
            .map(|error| self.titled(shape, error))
            .collect()
    }

    /// The shadow, as compact JSON in which strings and numbers stand as the document has them. See [`Indented`](crate::output::Indented).
    pub fn shadow(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> Result<String, Error> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        self.explained(shape, &document, |mode| {
            let (checker, mut shadow) = (self.checker(), Rope::default());
            let mut caster = Caster::new(&checker, document.text().len());
            self.run(&document, mode, |r, at| {
                caster.value(r, shape, at, &mut shadow)
            })?;
            Ok(shadow.into_string())
        })
    }

    fn checker(&self) -> Checker<'_> {
        Checker::new(&self.tables, self.max_depth)
    }

    fn check(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        self.run(document, mode, |r, at| self.checker().shape(r, shape, at))
    }

    fn run<'t>(
        &self,
        document: &'t Decoded<'_>,
        mode: Mode,
        value: impl FnOnce(&mut Reader<Text<'t>>, At) -> Step,
    ) -> Result<(), Failure> {
        document.attempt(Owned, self.max_depth, mode, |r, at| Ok((value(r, at)?, ())))
    }

    /// Only a document that fails is matched a second time, to put its failure into words.
    fn explained<T>(
        &self,
        shape: ShapeId,
        document: &Decoded<'_>,
        attempt: impl Fn(Mode) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        let outcome = attempt(Mode::Judge).or_else(|_| attempt(Mode::Explain));
        outcome.map_err(|failure| self.titled(shape, document.explain(failure)))
    }

    fn titled(&self, shape: ShapeId, error: Error) -> Error {
        let model = self.tables.model;
        error.titled(model.title.as_deref().filter(|_| model.root == Some(shape)))
    }
}

//! Runs a model on the runtime's reader: verdicts, errors and shadows, without a Rust compiler.
//!
//! The interpreter is made of the primitives that generated code calls, so the two agree to the
//! letter. By itself it walks the model, and takes no short cuts. That is all that the compiler
//! needs for defaults, and it is what the short cuts are tested against.
//!
//! The feature `validator` adds streams, shadows, lists of errors, and the `nodes` that make it
//! fast.

#[cfg(feature = "validator")]
mod cast;
mod check;
#[cfg(feature = "validator")]
mod cost;
mod guard;
#[cfg(feature = "validator")]
mod nodes;
mod object;
#[cfg(feature = "validator")]
mod parts;
#[cfg(feature = "validator")]
mod recover;
#[cfg(feature = "validator")]
mod rope;
mod scalar;
mod small;
#[cfg(feature = "validator")]
mod stream;
mod tables;

use json_shadow_runtime::Error;
// Only a validator can have a limit on its work. Without one, the compiler needs just the one
// reader.
#[cfg(feature = "validator")]
use json_shadow_runtime::private::Metered as Counting;
#[cfg(not(feature = "validator"))]
use json_shadow_runtime::private::Owned as Counting;
use json_shadow_runtime::private::{
    At, Decoded, Encodings, Failure, Input, MAX_DEPTH, Mode, Reader, Step, Text,
};

use crate::model::{ShapeId, Verified};
use crate::trust::{Meter, Trust};
use check::Checker;
#[cfg(feature = "validator")]
pub(crate) use cost::{TooCostly, pay_for_tables};
use tables::Tables;

/// What a step of the walk over a model counts as while a definition is loaded.
const STEPS_PER_MATCHING_STEP: usize = 3;

/// Matches documents against the shapes of one model. Threads can share it.
pub struct Interpreter<'m> {
    tables: Tables<'m>,
    max_depth: usize,
    encodings: Encodings,
    trust: Trust,
    /// It counts the work of all matches together, while a definition is being loaded.
    meter: Meter,
}

impl<'m> Interpreter<'m> {
    /// Prepares tables for the whole model, so one interpreter should serve many documents.
    pub fn new(model: &'m Verified) -> Self {
        Self {
            tables: Tables::new(model),
            max_depth: MAX_DEPTH,
            encodings: Encodings::Any,
            trust: Trust::Trusted,
            meter: Meter::default(),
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

    /// Limits the work for each document, unless the definition is trusted.
    #[must_use]
    pub fn with_trust(self, trust: Trust) -> Self {
        Self { trust, ..self }
    }

    /// Limits the work for all documents together, which are values in the definition itself.
    #[must_use]
    pub(crate) fn with_meter(self, meter: &Meter) -> Self {
        let meter = meter.clone();
        let trust = if meter.is_limited() {
            Trust::Untrusted
        } else {
            Trust::Trusted
        };
        Self {
            trust,
            meter,
            ..self
        }
    }

    /// Compiles the model to tables in `arena`, which match several times as fast as the walk does.
    #[cfg(feature = "validator")]
    pub fn compiled(mut self, arena: &'m bumpalo::Bump) -> Self {
        self.tables.nodes = nodes::Nodes::new(&self.tables, arena);
        self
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

    /// It is not generic, so the matcher is compiled once, in this crate.
    fn check(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        self.run(document, mode, |r, at| {
            if self.meter.is_limited() {
                return self.metered(r, shape, at);
            }
            self.checker().shape(r, shape, at)
        })
    }

    /// Matches a value of the definition, and counts that as a part of loading it.
    #[cold]
    fn metered(&self, r: &mut Reader<Text<'_, Counting>>, shape: ShapeId, at: At) -> Step {
        let left = self.meter.left().unwrap_or(usize::MAX);
        r.allow_only(left / STEPS_PER_MATCHING_STEP + 1);
        let outcome = self.checker().again(r, shape, at);
        let steps = usize::try_from(r.work_done_in_all()).unwrap_or(usize::MAX);
        self.meter
            .charge(steps.saturating_mul(STEPS_PER_MATCHING_STEP));
        outcome
    }

    /// Matches a `document` once, within the limits. `value` matches the value at an offset.
    #[inline]
    fn run(
        &self,
        document: &Decoded<'_>,
        mode: Mode,
        value: impl FnOnce(&mut Reader<Text<'_, Counting>>, At) -> Step,
    ) -> Result<(), Failure> {
        document.run(Counting, self.max_depth, mode, |r, at| {
            self.limit(r);
            value(r, at)
        })
    }

    #[inline]
    fn limit<I: Input>(&self, r: &mut Reader<I>) {
        r.guard_stack_closely();
        if self.trust == Trust::Untrusted {
            r.limit_work();
        }
    }

    fn checker(&self) -> Checker<'_> {
        Checker {
            tables: &self.tables,
        }
    }

    /// The errors of a whole document say what the definition calls it.
    fn titled(&self, shape: ShapeId, error: Error) -> Error {
        let model = self.tables.model;
        let is_root = model.root == Some(shape);
        error.titled(model.title.as_deref().filter(|_| is_root))
    }
}

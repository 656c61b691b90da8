//! Matches a document as a stream.

use std::io::Read;

use json_shadow_runtime::Error;
use json_shadow_runtime::private::Stream;

use super::Interpreter;
use crate::model::ShapeId;

impl Interpreter<'_> {
    /// Returns the first error, and keeps little of the document in memory.
    pub fn validate_reader(&self, shape: ShapeId, mut source: impl Read) -> Result<(), Error> {
        self.validate_stream(shape, &mut source)
    }

    /// It is not generic, so the matcher is compiled once, in this crate.
    fn validate_stream(&self, shape: ShapeId, source: &mut dyn Read) -> Result<(), Error> {
        let outcome = <Stream<'_>>::validate(source, self.max_depth, self.encodings, |r, at| {
            self.limit(r);
            self.checker().shape(r, shape, at)
        });
        outcome.map_err(|error| self.titled(shape, error))
    }
}

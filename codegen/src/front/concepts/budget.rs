//! Bounds the work on a definition that expands far beyond its text.

use crate::diagnostic::Diagnostics;
use crate::model::MAX_SHAPES;
use crate::source::Span;

/// Text that is copied costs one more for each so many bytes.
const BYTES_PER_UNIT: usize = 256;

/// A limit has been reported, and the work ends.
pub struct Exhausted;

pub struct Budget {
    limit: usize,
    spent: usize,
    /// What is counted, as in "more than 10 steps".
    unit: &'static str,
}

impl Budget {
    pub fn new(limit: usize, unit: &'static str) -> Self {
        Self {
            limit,
            spent: 0,
            unit,
        }
    }

    pub fn of_shapes() -> Self {
        Self::new(
            MAX_SHAPES,
            "shapes once its references and includes are expanded",
        )
    }

    /// Pays for one thing that has `bytes` of text.
    pub fn spend(
        &mut self,
        bytes: usize,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Exhausted> {
        self.spent += 1 + bytes / BYTES_PER_UNIT;
        if self.spent > self.limit {
            diagnostics.error(
                span,
                format!(
                    "the definition is over the limit of {} {}",
                    self.limit, self.unit
                ),
            );
            return Err(Exhausted);
        }
        Ok(())
    }
}

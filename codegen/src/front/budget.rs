//! Bounds the work on a definition that expands far beyond its text.

use crate::diagnostic::Diagnostics;
use crate::model::MAX_SHAPES;
use crate::source::Span;
use crate::trust::Spent;

/// How many bytes of data cost as much as one thing.
const BYTES_PER_THING: usize = 1024;

/// How many bytes of a thing's own text cost as much as one more thing.
const TEXT_BYTES_PER_THING: usize = 256;

/// A running count of things, such as shapes or steps, against a limit.
pub struct Budget {
    limit: usize,
    /// What is counted, in the words that follow "over the limit of 10".
    things: &'static str,
    /// The count is kept in bytes, so that many small pieces of data add up.
    spent_bytes: usize,
}

impl Budget {
    pub fn new(limit: usize, things: &'static str) -> Self {
        Self {
            limit,
            things,
            spent_bytes: 0,
        }
    }

    /// A budget of [`MAX_SHAPES`] shapes, objects and members.
    pub fn of_shapes() -> Self {
        Self::new(MAX_SHAPES, "shapes once it is expanded")
    }

    pub fn spend(&mut self, things: usize) -> Result<(), OverLimit> {
        self.spend_bytes(things.saturating_mul(BYTES_PER_THING))
    }

    /// Pays for data that is larger in the model than in the definition.
    pub fn spend_bytes(&mut self, bytes: usize) -> Result<(), OverLimit> {
        self.spent_bytes = self.spent_bytes.saturating_add(bytes);
        if self.spent_bytes <= self.limit.saturating_mul(BYTES_PER_THING) {
            return Ok(());
        }
        let Self { limit, things, .. } = self;
        let message = format!("the definition is over the limit of {limit} {things}");
        Err(OverLimit::new(message))
    }

    /// Pays for one thing that has `bytes` of text, and is written at `span`.
    pub fn spend_one(&mut self, bytes: usize, span: Span) -> Result<(), OverLimit> {
        let things = 1 + bytes / TEXT_BYTES_PER_THING;
        self.spend(things).map_err(|error| error.at(span))
    }
}

/// The definition is over a limit. Unlike other faults, this ends the work on it at once.
pub struct OverLimit {
    message: String,
    span: Option<Span>,
}

impl OverLimit {
    pub fn new(message: String) -> Self {
        Self {
            message,
            span: None,
        }
    }

    /// Blames `span`, unless a more exact place has been blamed already.
    pub fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    pub fn report(self, diagnostics: &mut Diagnostics) {
        diagnostics.error(self.span, self.message);
    }
}

impl From<Spent> for OverLimit {
    fn from(spent: Spent) -> Self {
        Self::new(spent.to_string())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_smaller_than_a_thing_add_up_to_the_limit() {
        let mut budget = Budget::new(10, "things");
        for _ in 0..20 {
            assert!(budget.spend_bytes(BYTES_PER_THING / 2).is_ok());
        }
        assert!(budget.spend_bytes(1).is_err());
    }
}

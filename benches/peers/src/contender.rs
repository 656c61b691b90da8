//! What is measured: a way to read a document, and the part that it plays in the comparison.

use std::hint::black_box;

/// Reads a document, drops what it made, and tells whether it was valid.
///
/// It gets the document as text, and a copy of its bytes. It may overwrite those, as simd-json
/// does; making the copy is not timed.
pub type Accepts = dyn Fn(&str, &mut [u8]) -> bool;

pub struct Contender {
    pub name: &'static str,
    pub role: Role,
    pub accepts: Box<Accepts>,
}

impl Contender {
    pub fn new(
        name: &'static str,
        role: Role,
        accepts: impl Fn(&mut [u8]) -> bool + 'static,
    ) -> Self {
        Self {
            name,
            role,
            accepts: Box::new(move |_, bytes| accepts(bytes)),
        }
    }

    /// A contender that takes only text, and so is spared the check for UTF-8.
    pub fn on_text(
        name: &'static str,
        role: Role,
        accepts: impl Fn(&str) -> bool + 'static,
    ) -> Self {
        Self {
            name,
            role,
            accepts: Box::new(move |text, _| accepts(text)),
        }
    }
}

/// Whether a read succeeded. The optimiser must build its result in full.
pub fn succeeded<T, E>(result: Result<T, E>) -> bool {
    black_box(&result).is_ok()
}

/// The job that a contender does. The first eight are entry points of json-shadow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    IsValid,
    /// `is_valid`, generated from a JSON Schema of the same shape.
    Schema,
    /// `is_valid`, generated from a definition that allows any JSON.
    AnyJson,
    /// `Validator::is_valid`, with the JSON Schema that the peers have.
    RunTime,
    Validate,
    ValidateReader,
    Parse,
    Borrow,
    /// A peer that checks against a JSON Schema.
    Validator,
    /// The validator that the targets for large documents are set against.
    JsonText,
    /// A peer that checks the syntax alone.
    Skip,
    /// A peer that fills structs with owned strings.
    TypedRead,
    /// A peer that fills structs with borrowed strings.
    BorrowedRead,
    /// A peer that builds a `serde_json::Value`.
    Tree,
}

impl Role {
    pub fn counts_as(self, role: Self) -> bool {
        self == role || (self == Self::JsonText && role == Self::Validator)
    }
}

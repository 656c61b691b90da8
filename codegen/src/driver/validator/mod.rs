//! A definition that is loaded at run time, and the documents that are checked against it.

mod builder;

use std::fmt;
use std::io::Read;
use std::sync::Arc;

use bumpalo::Bump;
use json_shadow_runtime::Error as DocumentError;
use json_shadow_runtime::private::{Decoded, Encodings};
use self_cell::{MutBorrow, self_cell};

pub use builder::ValidatorBuilder;

use super::{Error, Language};
use crate::interpret::Interpreter;
use crate::model::{ShapeId, Verified};

/// Checks documents against a definition that is loaded at run time.
///
/// It gives the verdicts and errors of generated code. Clones share their tables, and threads can
/// share one validator.
///
/// The definition is taken to come from a stranger. It cannot name a file or a URL, unless there is
/// a [resolver](ValidatorBuilder::resolver), and the time and memory that it can take are limited.
/// The manual's page `docs/validator.md` has those limits.
///
/// ```
/// # use json_shadow_codegen::{Language, Validator};
/// let definition = r#"{"$queue+": {"retries?": "$retries:integer"}}"#;
/// let validator = Validator::new(definition, Language::Concepts)?;
///
/// assert!(validator.is_valid(r#"{"orders": {"retries": 3}}"#));
///
/// let errors = validator.errors(r#"{"orders": {"retries": "3"}, "audit": []}"#);
/// let pointers: Vec<&str> = errors.iter().map(|error| error.pointer()).collect();
/// assert_eq!(pointers, ["/orders/retries", "/audit"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Validator {
    compiled: Arc<Compiled>,
    root: ShapeId,
    encodings: Encodings,
    max_errors: usize,
}

/// What an interpreter borrows: a model, and the arena that holds its tables.
struct Storage {
    model: Verified,
    arena: MutBorrow<Bump>,
}

self_cell! {
    struct Compiled {
        owner: Storage,
        #[covariant]
        dependent: Interpreter,
    }
}

impl Validator {
    /// Loads a `definition` in a `language`, with the default options.
    ///
    /// # Errors
    /// Lists all faults of the definition, each with its line and column.
    pub fn new(definition: impl AsRef<[u8]>, language: Language) -> Result<Self, Error> {
        Self::builder(language).build(definition)
    }

    /// Starts with the default options, for definitions in a `language`.
    pub fn builder(language: Language) -> ValidatorBuilder {
        ValidatorBuilder::new(language)
    }

    /// Whether `json` is a valid document. A document that is over a limit is not.
    pub fn is_valid(&self, json: impl AsRef<[u8]>) -> bool {
        self.interpreter().is_valid(self.root, json)
    }

    /// Checks a document.
    ///
    /// # Errors
    /// Returns its first error.
    pub fn validate(&self, json: impl AsRef<[u8]>) -> Result<(), DocumentError> {
        self.interpreter().validate(self.root, json)
    }

    /// Checks a document of any size, and keeps little of it in memory. `reader` needs no buffer.
    ///
    /// # Errors
    /// Returns the document's first error, or that of `reader`.
    pub fn validate_reader(&self, reader: impl Read) -> Result<(), DocumentError> {
        self.interpreter().validate_reader(self.root, reader)
    }

    /// The errors of a document, in its order. There are none exactly if it is valid.
    ///
    /// After a mismatch, checking resumes at the next member or item. Errors that only follow from
    /// an earlier one are left out. The list ends at an error that is no mismatch, or at
    /// [`max_errors`](ValidatorBuilder::max_errors).
    pub fn errors(&self, json: impl AsRef<[u8]>) -> Vec<DocumentError> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        self.errors_in(&document, self.max_errors)
    }

    /// Up to `most` errors of a `document` whose encoding is known.
    #[doc(hidden)]
    pub fn errors_in(&self, document: &Decoded<'_>, most: usize) -> Vec<DocumentError> {
        self.interpreter().errors(self.root, document, most)
    }

    /// The shadow of a document, as compact JSON: what generated types would hold and serialize.
    ///
    /// Strings and numbers stay as the document has them, so no number is too large.
    ///
    /// # Errors
    /// Returns the document's first error.
    pub fn shadow(&self, json: impl AsRef<[u8]>) -> Result<String, DocumentError> {
        self.interpreter().shadow(self.root, json)
    }

    fn interpreter(&self) -> &Interpreter<'_> {
        self.compiled.borrow_dependent()
    }
}

impl fmt::Debug for Validator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Validator").finish_non_exhaustive()
    }
}

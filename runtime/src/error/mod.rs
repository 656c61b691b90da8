//! What went wrong with a document, and where.
//!
//! A matcher only records a [`Failure`]. The line, the column, the pointer and the cause of a
//! syntax error are worked out afterwards, from the text.

mod explain;
#[doc(hidden)]
mod failure;
mod locator;
mod syntax;
mod wording;

use std::{fmt, io};

pub(crate) use explain::{LOOKAHEAD, encoding_fault};
pub use failure::Failure;
pub(crate) use failure::{Fault, Place};
pub(crate) use locator::Locator;
use locator::Position;
pub(crate) use wording::plural;
pub use wording::{either, every, printable, quoted, too_deep};

/// Why a document was refused.
///
/// It displays as one short line, free of control characters:
/// `line 3, column 27, at /orders/topics/1: expected a string, found 7`.
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    position: Position,
    pointer: String,
    message: String,
    io: Option<io::Error>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The document is not JSON.
    Syntax,
    /// The document is not what the definition describes.
    Mismatch,
    /// The bytes are not UTF-8, UTF-16 or UTF-32, or are in an encoding that the matcher refuses.
    Encoding,
    /// The document is over a limit, and may or may not be valid. It nests too deep, a pattern
    /// took too many steps, or a number does not fit its Rust type.
    Limit,
    /// The document could not be read.
    Io,
    /// The document is valid, but a type that the `replace` option names has refused a value in it,
    /// or could not be written. The message is that type's own.
    Conversion,
}

impl Error {
    fn new(kind: ErrorKind, position: Position, pointer: String, message: &str) -> Self {
        Self(Box::new(Details {
            kind,
            position,
            pointer,
            message: printable(message),
            io: None,
        }))
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line, counted from 1.
    ///
    /// It is 0 if the document was not text, as in [`from_value`](crate::Shadow::from_value).
    pub fn line(&self) -> usize {
        self.0.position.line
    }

    /// The column, counted in characters from 1. It is 0 if the document was not text.
    pub fn column(&self) -> usize {
        self.0.position.column
    }

    /// The offset, counted in bytes from 0.
    ///
    /// In UTF-16 and UTF-32, each character counts as the bytes that it would have in UTF-8.
    pub fn offset(&self) -> usize {
        self.0.position.offset
    }

    /// The JSON Pointer (RFC 6901) of the value or key at fault.
    ///
    /// It is empty if the fault is in the document as a whole.
    pub fn pointer(&self) -> &str {
        &self.0.pointer
    }

    /// What is wrong, without the place, as in `expected a string, found 7`.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Adds the title that the definition gives its documents to the message of a mismatch.
    #[doc(hidden)]
    #[must_use]
    pub fn titled(self, title: Option<&str>) -> Self {
        match title {
            Some(title) if self.kind() == ErrorKind::Mismatch => {
                self.noting(&format!("in {}", quoted(title)))
            }
            _ => self,
        }
    }

    /// Adds `note` to the message, in parentheses.
    pub(crate) fn noting(mut self, note: &str) -> Self {
        self.0.message = format!("{} ({note})", self.0.message);
        self
    }

    /// Removes the line, column and offset.
    ///
    /// This is for an error in text that the caller has never seen, and for a caller that shows the
    /// position in its own way.
    #[doc(hidden)]
    #[must_use]
    pub fn without_position(mut self) -> Self {
        self.0.position = Position::NONE;
        self
    }
}

/// An error without a position or a pointer, for a fault in text that is not JSON.
pub fn unplaced_error(kind: ErrorKind, message: &str) -> Error {
    Error::new(kind, Position::NONE, String::new(), message)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pointer = printable(&wording::abridged(self.pointer()));
        let Position { line, column, .. } = self.0.position;
        match (line, pointer.as_str()) {
            (0, "") => {}
            (0, _) => write!(f, "at {pointer}: ")?,
            (_, "") => write!(f, "line {line}, column {column}: ")?,
            (_, _) => write!(f, "line {line}, column {column}, at {pointer}: ")?,
        }
        f.write_str(self.message())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.kind())
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.0.io.as_ref()?)
    }
}

//! The methods of a generated type.

use std::io::Read;

use serde_core::{Deserializer, Serialize};
use serde_json::Value;

use crate::input::{At, Input};
use crate::reader::{MAX_DEPTH, Reader, Step};
use crate::source::{Json, Owned, Source};
use crate::writer::Writer;
use crate::{Error, Matcher};

/// The facts of a JSON document, as a Rust value.
///
/// It is implemented by generated code alone: for `Document`, and for every named type of a definition. With the
/// `borrow` option, a type that has a lifetime is a `Shadow<Borrowed<'a>>`.
///
/// A document is `&[u8]`, `&str`, `&String`, `&Vec<u8>` or anything else that is `AsRef<[u8]>`, in UTF-8, UTF-16 or
/// UTF-32. All methods give the same verdict, except that those which return `Self` give a
/// [limit error](crate::ErrorKind::Limit) for a number that its Rust type cannot hold.
pub trait Shadow<S: Source = Owned>: Sized + Serialize {
    /// Whether `json` is valid.
    #[inline]
    #[must_use]
    fn is_valid(json: impl AsRef<[u8]>) -> bool {
        Self::with_max_depth(MAX_DEPTH).is_valid(json)
    }

    /// Checks `json`, as fast as [`is_valid`](Self::is_valid) if it is valid.
    ///
    /// # Errors
    /// The first fault in the document.
    #[inline]
    fn validate(json: impl AsRef<[u8]>) -> Result<(), Error> {
        Self::with_max_depth(MAX_DEPTH).validate(json)
    }

    /// Checks all that `reader` gives, keeping little of it in memory. It needs no `BufReader`.
    ///
    /// # Errors
    /// The first fault in the document, or the reader's own error.
    fn validate_reader(reader: impl Read) -> Result<(), Error> {
        Self::with_max_depth(MAX_DEPTH).validate_reader(reader)
    }

    /// Checks and reads `json`.
    ///
    /// # Errors
    /// The first fault in the document.
    #[inline]
    fn parse(json: impl Json<S>) -> Result<Self, Error> {
        Self::with_max_depth(MAX_DEPTH).parse(json)
    }

    /// Checks and reads a document that is already a [`Value`].
    ///
    /// # Errors
    /// The first fault in the document, with a pointer and no line.
    fn from_value(value: &Value) -> Result<Self, Error> {
        Self::with_max_depth(MAX_DEPTH).from_value(value)
    }

    /// Checks and reads a document in any self-describing serde format, such as YAML or TOML.
    ///
    /// # Errors
    /// The first fault in the document, with a pointer and no line; or the format's own, as a syntax error.
    fn from_deserializer<'de>(deserializer: impl Deserializer<'de>) -> Result<Self, Error> {
        Self::with_max_depth(MAX_DEPTH).from_deserializer(deserializer)
    }

    /// A new, valid document that casts this shadow, indented by two spaces.
    ///
    /// It has only what the types hold. To save a file that was read, use [`rewrite`](Self::rewrite).
    ///
    /// # Errors
    /// If there is no such document, as when a list has fewer instances than its concept needs. The pointer says
    /// where in the document.
    fn to_document(&self) -> Result<String, Error> {
        Self::with_max_depth(MAX_DEPTH).to_document(self)
    }

    /// `original`, with the least change that makes it cast this shadow. With no edit, that is `original` itself.
    ///
    /// All that was not edited stays as it was written: the order of keys, white space, a byte-order mark, the
    /// spelling of numbers and strings, and whatever the types do not hold. A new member or item is laid out like its
    /// neighbour. An original in UTF-16 or UTF-32 comes back as the same characters in a `String`.
    ///
    /// # Errors
    /// The first fault in `original`; or, as for [`to_document`](Self::to_document), that no document casts this
    /// shadow.
    fn rewrite(&self, original: impl AsRef<[u8]>) -> Result<String, Error> {
        Self::with_max_depth(MAX_DEPTH).rewrite(self, original)
    }

    /// The same methods, for documents that must be UTF-8 without a byte-order mark.
    ///
    /// Use it to check bytes that another parser will read, since that may not know the other encodings.
    #[inline]
    #[must_use]
    fn utf8_only() -> Matcher<Self, S> {
        Self::with_max_depth(MAX_DEPTH).utf8_only()
    }

    /// The same methods with a nesting limit other than 256. A deeper document needs a larger stack.
    #[inline]
    #[must_use]
    fn with_max_depth(max_depth: usize) -> Matcher<Self, S> {
        Matcher::new(max_depth)
    }

    #[doc(hidden)]
    const __TITLE: Option<&'static str> = None;

    #[doc(hidden)]
    fn __check<I: Input>(reader: &mut Reader<I>, at: At) -> Step;

    #[doc(hidden)]
    fn __read<I: Input<Source = S>>(reader: &mut Reader<I>, at: At) -> Step<(At, Self)>;

    #[doc(hidden)]
    fn __write(&self, writer: &mut Writer) {
        writer.value(self);
    }
}

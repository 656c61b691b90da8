//! The methods of a generated type.

use std::io::Read;

use serde_core::{Deserializer, Serialize};
use serde_json::Value;

use crate::input::{At, Input};
use crate::reader::{MAX_DEPTH, Reader, Step};
use crate::serde::Outline;
use crate::source::{Json, Owned, Source};
use crate::writer::Writer;
use crate::{Error, Matcher};

/// The facts of a JSON document, as a Rust value.
///
/// Only generated code implements this trait. It does so for `Document`, and for every named type
/// of a definition. With the `borrow` option, a type that has a lifetime is a
/// `Shadow<Borrowed<'a>>`.
///
/// A document is `&[u8]`, `&str`, `&String`, `&Vec<u8>` or anything else that is `AsRef<[u8]>`, in
/// UTF-8, UTF-16 or UTF-32.
///
/// The methods that take text agree on what is valid. But [`parse`](Self::parse) also returns a
/// [limit error](crate::ErrorKind::Limit) if a number does not fit its Rust type, or if the value
/// is too large for the stack. [`from_value`](Self::from_value) and
/// [`from_deserializer`](Self::from_deserializer) judge the values that another parser has made of
/// the text. That parser may have rounded numbers or sorted keys, so their verdict can differ.
pub trait Shadow<S: Source = Owned>: Sized + Serialize {
    /// Whether `json` is valid.
    #[inline]
    #[must_use]
    fn is_valid(json: impl AsRef<[u8]>) -> bool {
        Self::with_max_depth(MAX_DEPTH).is_valid(json)
    }

    /// Checks `json`. For a valid document, this is as fast as [`is_valid`](Self::is_valid).
    ///
    /// # Errors
    /// The first fault in the document.
    #[inline]
    fn validate(json: impl AsRef<[u8]>) -> Result<(), Error> {
        Self::with_max_depth(MAX_DEPTH).validate(json)
    }

    /// Checks the document that `reader` gives, and keeps little of it in memory.
    ///
    /// It reads in large blocks, so there is no need for a `BufReader`.
    ///
    /// # Errors
    /// The first fault in the document, or the reader's own error.
    fn validate_reader(reader: impl Read) -> Result<(), Error> {
        Self::with_max_depth(MAX_DEPTH).validate_reader(reader)
    }

    /// Checks and reads `json`. Floats are correctly rounded.
    ///
    /// # Errors
    /// The first fault in the document. It is a limit error if a number is too large for its Rust
    /// type, or is an integer that a [`Number`](crate::Number) would round. It is a conversion
    /// error if the document is valid, but a type that the `replace` option names refuses a value.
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
    /// The first fault in the document, with a pointer and no line. An error of the format itself
    /// is returned as a syntax error.
    fn from_deserializer<'de>(deserializer: impl Deserializer<'de>) -> Result<Self, Error> {
        Self::with_max_depth(MAX_DEPTH).from_deserializer(deserializer)
    }

    /// Writes this value as a new, valid document, indented by two spaces.
    ///
    /// The document has only what the types hold. It does not keep the layout or key order of a
    /// file that was read, nor its optional constants or empty optional members. To save such a
    /// file, use [`rewrite`](Self::rewrite).
    ///
    /// # Errors
    /// If the value breaks a rule of the definition, as when a list has fewer instances than its
    /// concept needs. The pointer says where in the document.
    fn to_document(&self) -> Result<String, Error> {
        Self::with_max_depth(MAX_DEPTH).to_document(self)
    }

    /// Returns `original` with the least change that makes it parse to this value.
    ///
    /// Everything that was not edited stays as it was written: the order of keys, white space, a
    /// byte-order mark, the spelling of numbers and strings, and whatever the types do not hold.
    /// A new member or item is laid out like its neighbour. An original in UTF-16 or UTF-32 comes
    /// back as the same characters in a `String`.
    ///
    /// # Errors
    /// The first fault in `original`, if that is invalid. Otherwise the error of
    /// [`to_document`](Self::to_document), if the value breaks a rule of the definition.
    fn rewrite(&self, original: impl AsRef<[u8]>) -> Result<String, Error> {
        Self::with_max_depth(MAX_DEPTH).rewrite(self, original)
    }

    /// Returns a [`Matcher`] that accepts only UTF-8 without a byte-order mark.
    ///
    /// Use it to check bytes that another parser will read, since that parser may not know the
    /// other encodings.
    #[inline]
    #[must_use]
    fn utf8_only() -> Matcher<Self, S> {
        Self::with_max_depth(MAX_DEPTH).utf8_only()
    }

    /// Returns a [`Matcher`] with a nesting limit other than 256.
    ///
    /// A match may take 7 KiB of stack for each level of the limit. The default fits the 2 MiB of a
    /// new thread, and a higher limit needs a thread with a larger stack.
    #[inline]
    #[must_use]
    fn with_max_depth(max_depth: usize) -> Matcher<Self, S> {
        Matcher::new(max_depth)
    }

    #[doc(hidden)]
    const __TITLE: Option<&'static str> = None;

    #[doc(hidden)]
    const __OUTLINE: Outline = Outline::NONE;

    #[doc(hidden)]
    fn __check<I: Input>(reader: &mut Reader<I>, at: At) -> Step;

    #[doc(hidden)]
    fn __read<I: Input<Source = S>>(reader: &mut Reader<I>, at: At) -> Step<(At, Self)>;

    #[doc(hidden)]
    fn __write(&self, writer: &mut Writer) {
        writer.value(self);
    }
}

//! Runs the match functions of a generated type over each kind of input.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use serde_core::Deserializer;
use serde_json::Value;

use crate::error::{Failure, Locator};
use crate::input::{Decoded, Stream};
use crate::reader::Mode;
use crate::serde::Transcript;
use crate::source::{Json, Owned, Source};
use crate::writer::Writer;
use crate::{Error, ErrorKind, Shadow};

/// The methods of [`Shadow`], with another nesting limit. [`Shadow::with_max_depth`] makes one.
pub struct Matcher<T, S = Owned> {
    max_depth: usize,
    shadow: PhantomData<fn(S) -> T>,
}

impl<T: Shadow<S>, S: Source> Matcher<T, S> {
    #[inline]
    pub(crate) fn new(max_depth: usize) -> Self {
        Self { max_depth, shadow: PhantomData }
    }

    /// See [`Shadow::is_valid`].
    #[inline]
    pub fn is_valid(&self, json: impl AsRef<[u8]>) -> bool {
        self.check(&Decoded::new(json.as_ref()), Mode::Judge).is_ok()
    }

    /// See [`Shadow::validate`].
    #[inline]
    pub fn validate(&self, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let decoded = Decoded::new(json.as_ref());
        Self::explained(|mode| self.check(&decoded, mode)).map_err(|failure| Self::error(&decoded, failure))
    }

    /// See [`Shadow::validate_reader`].
    pub fn validate_reader(&self, mut reader: impl Read) -> Result<(), Error> {
        <Stream<'_>>::validate(&mut reader, self.max_depth, T::__check).map_err(|error| error.titled(T::__TITLE))
    }

    /// See [`Shadow::parse`].
    #[inline]
    pub fn parse(&self, json: impl Json<S>) -> Result<T, Error> {
        json.decode(|decoded, source| self.read(decoded, source).map_err(|failure| Self::error(decoded, failure)))
    }

    /// See [`Shadow::from_value`].
    pub fn from_value(&self, value: &Value) -> Result<T, Error> {
        self.from_deserializer(value)
    }

    /// See [`Shadow::from_deserializer`].
    pub fn from_deserializer<'de>(&self, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
        let mut transcript = Transcript::new(self.max_depth);
        transcript.record(deserializer).map_err(|error| transcript.interrupted(&error))?;
        self.read_transcript(&transcript)
    }

    /// See [`Shadow::to_document`].
    pub fn to_document(&self, shadow: &T) -> Result<String, Error> {
        let document = Self::written(shadow);
        let decoded = Decoded::from(document.as_str());
        let cast =
            self.read(&decoded, S::DETACHED).map_err(|failure| Self::error(&decoded, failure).without_position())?;
        // An earlier alternative can take what a later one has written, and fill in defaults of its own.
        let again = Self::written(&cast);
        match document.char_indices().zip(again.chars()).find(|&((_, ours), theirs)| ours != theirs) {
            Some(((at, _), _)) => {
                let message = "this would be read back as another value, since an earlier type matches it too";
                Err(Locator::new(0).explain_end(&document[..at], ErrorKind::Mismatch, message).without_position())
            }
            None => Ok(document),
        }
    }

    fn written(shadow: &T) -> String {
        let mut writer = Writer::default();
        shadow.__write(&mut writer);
        writer.finish()
    }

    pub(crate) fn read_transcript(&self, transcript: &Transcript) -> Result<T, Error> {
        let decoded = Decoded::from(transcript.text());
        self.read(&decoded, S::DETACHED).map_err(|failure| transcript.explain(failure).titled(T::__TITLE))
    }

    /// One copy serves `is_valid` and `validate`.
    #[inline(never)]
    fn check(&self, decoded: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        decoded.attempt(Owned, self.max_depth, mode, |reader, at| Ok((T::__check(reader, at)?, ())))
    }

    #[inline]
    fn read(&self, decoded: &Decoded<'_>, source: S) -> Result<T, Failure> {
        Self::explained(|mode| decoded.attempt(source, self.max_depth, mode, T::__read))
    }

    /// Only a document that fails is matched a second time, to put its failure into words.
    #[inline]
    fn explained<U>(attempt: impl Fn(Mode) -> Result<U, Failure>) -> Result<U, Failure> {
        attempt(Mode::Judge).or_else(|_| attempt(Mode::Explain))
    }

    #[cold]
    fn error(decoded: &Decoded<'_>, failure: Failure) -> Error {
        decoded.explain(failure).titled(T::__TITLE)
    }
}

impl<T, S> Copy for Matcher<T, S> {}

impl<T, S> Clone for Matcher<T, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T, S> fmt::Debug for Matcher<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matcher").field("max_depth", &self.max_depth).finish()
    }
}

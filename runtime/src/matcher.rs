//! Runs the match functions of a generated type over each kind of input.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use serde_core::Deserializer;
use serde_json::Value;

use crate::error::{Failure, Locator};
use crate::input::{Decoded, Encodings, Stream};
use crate::reader::{Mode, Respellings};
use crate::rewrite::rewrite;
use crate::serde::Transcript;
use crate::source::{Json, Owned, Source};
use crate::writer::{ReadBack, Writer, Written};
use crate::{Error, ErrorKind, Shadow};

/// The methods of [`Shadow`], with other settings. [`Shadow::with_max_depth`] or [`Shadow::utf8_only`] makes one.
pub struct Matcher<T, S = Owned> {
    max_depth: usize,
    encodings: Encodings,
    shadow: PhantomData<fn(S) -> T>,
}

impl<T: Shadow<S>, S: Source> Matcher<T, S> {
    #[inline]
    pub(crate) fn new(max_depth: usize) -> Self {
        Self {
            max_depth,
            encodings: Encodings::Any,
            shadow: PhantomData,
        }
    }

    /// See [`Shadow::utf8_only`].
    #[inline]
    #[must_use]
    pub fn utf8_only(self) -> Self {
        Self {
            encodings: Encodings::Utf8,
            ..self
        }
    }

    /// See [`Shadow::is_valid`].
    #[inline]
    pub fn is_valid(&self, json: impl AsRef<[u8]>) -> bool {
        self.check(
            &Decoded::accepting(json.as_ref(), self.encodings),
            Mode::Judge,
        )
        .is_ok()
    }

    /// See [`Shadow::validate`].
    #[inline]
    pub fn validate(&self, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let decoded = Decoded::accepting(json.as_ref(), self.encodings);
        Self::explained(|mode| self.check(&decoded, mode))
            .map_err(|failure| Self::error(&decoded, failure))
    }

    /// See [`Shadow::validate_reader`].
    pub fn validate_reader(&self, mut reader: impl Read) -> Result<(), Error> {
        <Stream<'_>>::validate(&mut reader, self.max_depth, self.encodings, T::__check)
            .map_err(|error| error.titled(T::__TITLE))
    }

    /// See [`Shadow::parse`].
    #[inline]
    pub fn parse(&self, json: impl Json<S>) -> Result<T, Error> {
        json.decode(self.encodings, |decoded, source| {
            self.read(decoded, source)
                .map_err(|failure| Self::error(decoded, failure))
        })
    }

    /// See [`Shadow::from_value`].
    pub fn from_value(&self, value: &Value) -> Result<T, Error> {
        self.from_deserializer(value)
    }

    /// See [`Shadow::from_deserializer`].
    pub fn from_deserializer<'de>(&self, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
        let mut transcript = Transcript::new(self.max_depth);
        transcript
            .record(deserializer)
            .map_err(|error| transcript.interrupted(&error))?;
        self.read_transcript(&transcript)
    }

    /// See [`Shadow::to_document`].
    pub fn to_document(&self, shadow: &T) -> Result<String, Error> {
        let document = Self::written(shadow, Writer::default()).text;
        let read = self.read_back(&document, Writer::default());
        let read = read.map_err(|failure| {
            Self::error(&document.as_str().into(), failure).without_position()
        })?;

        // An earlier alternative can take what a later one has written, and fill in defaults of its own.
        let mut characters = document.char_indices().zip(read.shadow.text.chars());
        match characters.find(|&((_, ours), theirs)| ours != theirs) {
            Some(((at, _), _)) => {
                let message = "this would be read back as another value, since an earlier type matches it too";
                Err(Locator::new(0)
                    .explain_end(&document[..at], ErrorKind::Mismatch, message)
                    .without_position())
            }
            None => Ok(read.respellings.apply(&document)),
        }
    }

    /// See [`Shadow::rewrite`].
    pub fn rewrite(&self, shadow: &T, original: impl AsRef<[u8]>) -> Result<String, Error> {
        let decoded = Decoded::accepting(original.as_ref(), self.encodings);
        let old = match &self.read(&decoded, S::DETACHED) {
            Ok(old) => Self::written(old, Writer::marking()),
            Err(failure) => return Err(Self::error(&decoded, failure.clone())),
        };
        let new = Self::written(shadow, Writer::marking());
        let read_back = |document: &str| self.read_back(document, Writer::marking());
        let mut document = match rewrite(decoded.text(), &old, &new, &read_back) {
            Some(document) => document,
            // No document casts this shadow, and writing it afresh says why.
            None => self.to_document(shadow)?,
        };
        if decoded.has_mark() {
            document.insert(0, '\u{FEFF}');
        }
        Ok(document)
    }

    fn written(shadow: &T, mut writer: Writer) -> Written {
        shadow.__write(&mut writer);
        writer.into_written()
    }

    /// Reads a `document` that we have written, and has `writer` write its shadow.
    fn read_back(&self, document: &str, writer: Writer) -> Result<ReadBack, Failure> {
        let decoded = Decoded::from(document);
        let mut respellings = Respellings::default();
        let mut attempt = |mode| {
            decoded.attempt(S::DETACHED, self.max_depth, mode, |reader, at| {
                let read = T::__read(reader, at);
                respellings = reader.take_respellings();
                read
            })
        };
        let shadow = attempt(Mode::Judge).or_else(|_| attempt(Mode::Respell))?;
        Ok(ReadBack {
            shadow: Self::written(&shadow, writer),
            respellings,
        })
    }

    pub(crate) fn read_transcript(&self, transcript: &Transcript) -> Result<T, Error> {
        let decoded = Decoded::from(transcript.text());
        self.read(&decoded, S::DETACHED)
            .map_err(|failure| transcript.explain(failure).titled(T::__TITLE))
    }

    /// One copy serves `is_valid` and `validate`.
    #[inline(never)]
    fn check(&self, decoded: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        decoded.attempt(Owned, self.max_depth, mode, |reader, at| {
            Ok((T::__check(reader, at)?, ()))
        })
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
        f.debug_struct("Matcher")
            .field("max_depth", &self.max_depth)
            .field("encodings", &self.encodings)
            .finish()
    }
}

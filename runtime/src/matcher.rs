//! Runs the match functions of a generated type over each kind of input.

use std::fmt;
use std::io::Read;
use std::marker::PhantomData;

use serde_core::{Deserializer, Serialize};
use serde_json::Value;

use crate::error::{Failure, Locator};
use crate::input::{At, Decoded, Encodings, Input, Stream};
use crate::reader::{Mode, Reader, Respellings, Step};
use crate::rewrite::rewrite;
use crate::serde::Transcript;
use crate::source::{Json, Owned, Source};
use crate::writer::{ReadBack, Writer, Written};
use crate::{Error, ErrorKind, Shadow};

/// The methods of [`Shadow`], with other settings. [`Shadow::with_max_depth`] or
/// [`Shadow::utf8_only`] makes one.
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
        let decoded = Decoded::accepting(json.as_ref(), self.encodings);
        self.check(&decoded, Mode::Judge).is_ok()
    }

    /// See [`Shadow::validate`].
    #[inline]
    pub fn validate(&self, json: impl AsRef<[u8]>) -> Result<(), Error> {
        let decoded = Decoded::accepting(json.as_ref(), self.encodings);
        let outcome = Mode::judge_then_explain(|mode| self.check(&decoded, mode));
        outcome.map_err(|failure| Self::error(&decoded, failure))
    }

    /// See [`Shadow::validate_reader`].
    pub fn validate_reader(&self, mut reader: impl Read) -> Result<(), Error> {
        let outcome = <Stream<'_>>::validate(
            &mut reader,
            self.max_depth,
            self.encodings,
            check_root::<T, S, _>,
        );
        outcome.map_err(|error| error.titled(T::__TITLE))
    }

    /// See [`Shadow::parse`].
    #[inline]
    pub fn parse(&self, json: impl Json<S>) -> Result<T, Error> {
        let mut slot = Slot::EMPTY;
        json.decode(self.encodings, |decoded, source| {
            let outcome = self.read(decoded, source, &mut slot);
            outcome.map_err(|failure| Self::error(decoded, failure))
        })?;
        Ok(slot.take())
    }

    /// See [`Shadow::from_value`].
    pub fn from_value(&self, value: &Value) -> Result<T, Error> {
        self.from_deserializer(value)
    }

    /// See [`Shadow::from_deserializer`].
    pub fn from_deserializer<'de>(&self, deserializer: impl Deserializer<'de>) -> Result<T, Error> {
        let mut transcript = Transcript::new(self.max_depth);
        if let Err(error) = transcript.record_document(deserializer, T::__OUTLINE) {
            return Err(transcript.interrupted(&error));
        }
        self.read_transcript(transcript)
    }

    /// See [`Shadow::to_document`].
    pub fn to_document(&self, shadow: &T) -> Result<String, Error> {
        let written = Self::written(shadow, Writer::default().with_synonyms())?;
        let document = written.document();
        let read_back = match self.read_back(&document, Writer::default()) {
            Ok(read_back) => read_back,
            Err(failure) => return Err(Self::own_error(&document, failure)),
        };
        // An earlier alternative can take what a later one has written, and add its own defaults.
        let other_variant = written.first_other_variant(&read_back.shadow);
        if let Some(at) = other_variant.or_else(|| written.first_difference(&read_back.shadow)) {
            return Err(ambiguous(&written, at));
        }
        Ok(read_back.respellings.apply(&document))
    }

    /// See [`Shadow::rewrite`].
    pub fn rewrite(&self, shadow: &T, original: impl AsRef<[u8]>) -> Result<String, Error> {
        let decoded = Decoded::accepting(original.as_ref(), self.encodings);
        let old = self.written_original(&decoded)?;
        let new = Self::written(shadow, Writer::marking().with_synonyms())?;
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

    fn written(shadow: &T, mut writer: Writer) -> Result<Written, Error> {
        shadow.__write(&mut writer);
        writer.into_written()
    }

    /// The shadow of a document that is being rewritten.
    fn written_original(&self, decoded: &Decoded<'_>) -> Result<Written, Error> {
        let mut slot = Slot::EMPTY;
        match self.read(decoded, S::DETACHED, &mut slot) {
            Ok(()) => Self::written(slot.get(), Writer::marking()),
            Err(failure) => Err(Self::error(decoded, failure)),
        }
    }

    /// Reads a `document` that we have written, and has `writer` write its shadow.
    fn read_back(&self, document: &str, writer: Writer) -> Result<ReadBack, Failure> {
        let mut slot = Slot::EMPTY;
        let respellings = self.read_own(document, &mut slot)?;
        Ok(ReadBack {
            shadow: Self::written(slot.get(), writer).map_err(Failure::unwritable)?,
            respellings,
        })
    }

    /// Reads a `document` that we have written. Returns the floats that it must spell otherwise.
    fn read_own(&self, document: &str, slot: &mut Slot<T>) -> Result<Respellings, Failure> {
        let decoded = Decoded::from(document);
        let mut respellings = Respellings::default();
        let mut run = |mode| {
            decoded.run(S::DETACHED, self.max_depth, mode, |reader, at| {
                let outcome = slot.fill(reader, at);
                respellings = reader.take_respellings();
                outcome
            })
        };
        if run(Mode::Judge).is_err() {
            run(Mode::Respell)?;
        }
        Ok(respellings)
    }

    /// Makes a `T` of a value that serializes as its document.
    pub(crate) fn convert(&self, value: &(impl Serialize + ?Sized)) -> Result<T, Error> {
        let mut writer = Writer::default();
        writer.value(value);
        let document = writer.into_written()?.text;
        let mut slot = Slot::EMPTY;
        match self.read_own(&document, &mut slot) {
            Ok(_) => Ok(slot.take()),
            Err(failure) => Err(Decoded::from(&*document)
                .explain(failure)
                .without_position()),
        }
    }

    pub(crate) fn read_transcript(&self, mut transcript: Transcript) -> Result<T, Error> {
        let mut slot = Slot::EMPTY;
        if let Some(retyped) = transcript.retyped() {
            // Text stays text if the document is valid that way, whichever alternative takes it.
            let as_text = Decoded::from(transcript.text());
            if self.read(&as_text, S::DETACHED, &mut slot).is_ok() {
                return Ok(slot.take());
            }
            transcript.replace_from(0, &retyped);
        }
        let decoded = Decoded::from(transcript.text());
        match self.read(&decoded, S::DETACHED, &mut slot) {
            Ok(()) => Ok(slot.take()),
            Err(failure) => Err(transcript.explain(failure).titled(T::__TITLE)),
        }
    }

    /// It is not inlined, so that one copy of the matcher serves `is_valid` and `validate`.
    #[inline(never)]
    fn check(&self, decoded: &Decoded<'_>, mode: Mode) -> Result<(), Failure> {
        decoded.run(Owned, self.max_depth, mode, |reader, at| {
            check_root::<T, S, _>(reader, at)
        })
    }

    #[inline]
    fn read(&self, decoded: &Decoded<'_>, source: S, slot: &mut Slot<T>) -> Result<(), Failure> {
        Mode::judge_then_explain(|mode| {
            decoded.run(source, self.max_depth, mode, |reader, at| {
                slot.fill(reader, at)
            })
        })
    }

    #[cold]
    fn error(decoded: &Decoded<'_>, failure: Failure) -> Error {
        decoded.explain(failure).titled(T::__TITLE)
    }

    /// The error for a `document` that we have written, whose lines mean nothing to the user.
    #[cold]
    fn own_error(document: &str, failure: Failure) -> Error {
        Self::error(&Decoded::from(document), failure).without_position()
    }
}

#[inline(always)]
fn check_root<T: Shadow<S>, S: Source, I: Input>(reader: &mut Reader<I>, at: At) -> Step {
    reader.guard_stack();
    T::__check(reader, at)
}

/// Where a document is read to.
///
/// Without optimisation, each function that returns a value has a copy of it on the stack. A wide
/// type would fill the stack that way before the stack limit could notice.
struct Slot<T>(Option<T>);

impl<T> Slot<T> {
    const EMPTY: Self = Self(None);

    #[inline]
    fn fill<S: Source, I: Input<Source = S>>(&mut self, reader: &mut Reader<I>, at: At) -> Step
    where
        T: Shadow<S>,
    {
        // An earlier run may have read the value, and then have failed on the text after it.
        self.clear();
        reader.guard_stack();
        reader.require_stack_for::<T>(at)?;
        reader.store(at, T::__read, &mut self.0)
    }

    #[inline]
    fn clear(&mut self) {
        self.0 = None;
    }

    fn get(&self) -> &T {
        self.0.as_ref().expect("a successful run fills the slot")
    }

    #[inline]
    fn take(self) -> T {
        self.0.expect("a successful run fills the slot")
    }
}

/// The error for a value at `at` that would be read back as another.
fn ambiguous(written: &Written, at: At) -> Error {
    let message = "this would be read back as another value, since an earlier type matches it too";
    let before = &written.text[..at];
    let error = Locator::new(0).explain_end(before, ErrorKind::Mismatch, message);
    error.without_position()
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

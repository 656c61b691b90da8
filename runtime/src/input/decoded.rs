//! A document in memory, decoded, and the runs of a reader over it.

use std::borrow::Cow;

use super::encoding::{Encoding, Encodings, Ending, utf8_prefix};
use super::{At, Text};
use crate::error::{Error, Failure, Locator, encoding_fault};
use crate::reader::{Mode, Reader, Step};
use crate::scan::{Padded, as_text};
use crate::source::{Owned, Source};

/// The text of some bytes, up to the first that is not in their encoding, and without a byte-order
/// mark.
///
/// A bad byte is not reported at once: a fault before it comes first, as it does in a stream.
pub struct Decoded<'a> {
    text: Cow<'a, str>,
    mark: usize,
    ending: Ending,
}

impl<'a> Decoded<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self::accepting(bytes, Encodings::Any)
    }

    #[inline(always)]
    pub fn accepting(bytes: &'a [u8], encodings: Encodings) -> Self {
        if Encoding::starts_as_plain_utf8(bytes)
            && let Some(text) = as_text(bytes)
        {
            return Self::from(text);
        }
        Self::detecting(bytes, encodings)
    }

    #[inline(never)]
    fn detecting(bytes: &'a [u8], encodings: Encodings) -> Self {
        let (encoding, mark) = Encoding::detect(bytes);
        if !encodings.admit(encoding, mark) {
            return Self {
                text: "".into(),
                mark: 0,
                ending: Ending::Refused(encoding),
            };
        }
        Self {
            mark,
            ..Self::in_encoding(&bytes[mark..], encoding)
        }
    }

    /// For a part of a file, whose encoding is known.
    #[inline]
    pub fn in_encoding(bytes: &'a [u8], encoding: Encoding) -> Self {
        if encoding == Encoding::Utf8
            && let Some(text) = as_text(bytes)
        {
            return Self::from(text);
        }
        Self::unusual(bytes, encoding)
    }

    #[cold]
    fn unusual(bytes: &'a [u8], encoding: Encoding) -> Self {
        if encoding == Encoding::Utf8 {
            let (text, ending) = utf8_prefix(bytes);
            return Self {
                text: text.into(),
                mark: 0,
                ending,
            };
        }
        let mut text = String::with_capacity(bytes.len() / encoding.unit_size());
        let (_, ending) = encoding.decode(bytes, &mut text);
        Self {
            text: text.into(),
            mark: 0,
            ending,
        }
    }

    /// What a reader's offsets refer to.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What is wrong with the bytes after the [`text`](Self::text), if there are any.
    pub fn encoding_fault(&self) -> Option<String> {
        encoding_fault(self.ending)
    }

    /// Whether the bytes started with a byte-order mark.
    pub(crate) fn has_mark(&self) -> bool {
        self.mark > 0
    }

    /// The offset of `error` in [`text`](Self::text).
    pub fn offset_of(&self, error: &Error) -> At {
        error.offset().saturating_sub(self.mark)
    }

    /// The text, if it is the very bytes that were given.
    #[inline]
    pub(crate) fn lent(&self) -> Option<&'a str> {
        match self.text {
            Cow::Borrowed(text) => Some(text),
            Cow::Owned(_) => None,
        }
    }

    /// Matches the document once. `value` matches the value at an offset.
    #[inline]
    pub fn run<S: Source>(
        &self,
        source: S,
        max_depth: usize,
        mode: Mode,
        value: impl FnOnce(&mut Reader<Text<'_, S>>, At) -> Step,
    ) -> Result<(), Failure> {
        self.attempt(source, max_depth, mode, |reader, at| {
            Ok((value(reader, at)?, ()))
        })
    }

    /// Like [`run`](Self::run), for a match that returns something.
    #[inline]
    pub fn attempt<S: Source, T>(
        &self,
        source: S,
        max_depth: usize,
        mode: Mode,
        value: impl FnOnce(&mut Reader<Text<'_, S>>, At) -> Step<(At, T)>,
    ) -> Result<T, Failure> {
        let mut copy = Padded::new();
        let text = Text::padded(&self.text, &mut copy, source);
        let mut reader = Reader::new(text, max_depth, mode);
        match reader.document(value) {
            Ok((_, value)) if self.ending == Ending::Clean => Ok(value),
            Ok((end, _)) => Err(Failure::syntax(end)),
            Err(_) => Err(reader.take_failure()),
        }
    }

    /// Matches the document with `value`, and explains a failure.
    pub fn read<T>(
        &self,
        max_depth: usize,
        value: impl FnOnce(&mut Reader<Text<'_>>, At) -> Step<(At, T)>,
    ) -> Result<T, Error> {
        self.attempt(Owned, max_depth, Mode::Explain, value)
            .map_err(|failure| self.explain(failure))
    }

    #[cold]
    pub fn explain(&self, failure: Failure) -> Error {
        Locator::new(self.mark).explain(&self.text, self.ending, failure)
    }

    /// Explains several failures in one pass, in the order in which they were met. Each has valid
    /// JSON before it.
    pub fn explain_all(&self, mut failures: Vec<Failure>) -> impl Iterator<Item = Error> {
        failures.sort_by_key(Failure::at);
        let mut locator = Locator::new(self.mark);
        let explain = move |failure| {
            let rest = self.text.get(locator.at()..).unwrap_or_default();
            locator.explain(rest, self.ending, failure)
        };
        failures.into_iter().map(explain)
    }
}

impl<'a> From<&'a str> for Decoded<'a> {
    #[inline]
    fn from(text: &'a str) -> Self {
        Self {
            text: text.into(),
            mark: 0,
            ending: Ending::Clean,
        }
    }
}

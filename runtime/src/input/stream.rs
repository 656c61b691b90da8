//! Text from an [`io::Read`], of which only what the reader may still ask for is kept.

use std::io::{self, Read};
use std::marker::PhantomData;
use std::ops::Range;

use super::encoding::{Encoding, Encodings, Ending};
use super::{At, Input};
use crate::error::{Error, Failure, LOOKAHEAD, Locator};
use crate::reader::{Mode, Reader, Step};
use crate::scan::{Native, Scan};
use crate::source::Owned;

/// The most bytes asked of the source at a time.
const READ_SIZE: usize = 32 << 10;

/// How far from its start an object is searched for the tag that says which alternative to blame.
const TAG_REACH: usize = 1 << 20;

/// A buffer that refills.
pub struct Stream<'r, V = Native> {
    /// The document from `start` on, as far as it has been read.
    text: String,
    start: At,
    /// The reader needs nothing before this offset.
    released: At,
    /// How many bytes before that are kept all the same.
    kept_behind: usize,
    /// Has seen all that comes before `start`, so that an error can still say where it is.
    locator: Locator,
    bytes: Bytes<'r>,
    ending: Option<io::Result<Ending>>,
    scan: PhantomData<V>,
}

/// What has been read and not yet decoded.
struct Bytes<'r> {
    source: &'r mut dyn Read,
    buffer: Box<[u8]>,
    filled: usize,
    accepted: Encodings,
    encoding: Option<Encoding>,
}

impl Bytes<'_> {
    /// Reads at least one byte more, unless the source has ended.
    fn read(&mut self) -> io::Result<usize> {
        loop {
            match self.source.read(&mut self.buffer[self.filled..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result.inspect(|count| self.filled += count),
            }
        }
    }

    fn pending(&self) -> &[u8] {
        &self.buffer[..self.filled]
    }

    fn consume(&mut self, count: usize) {
        self.buffer.copy_within(count..self.filled, 0);
        self.filled -= count;
    }
}

impl<'r, V: Scan> Stream<'r, V> {
    /// Matches all that `source` gives with `check`.
    pub fn validate(
        source: &'r mut dyn Read,
        max_depth: usize,
        accepted: Encodings,
        check: impl FnOnce(&mut Reader<Self>, At) -> Step,
    ) -> Result<(), Error> {
        let stream = Self {
            text: String::new(),
            start: 0,
            released: 0,
            kept_behind: 0,
            locator: Locator::new(0),
            bytes: Bytes {
                source,
                buffer: vec![0; READ_SIZE].into(),
                filled: 0,
                accepted,
                encoding: None,
            },
            ending: None,
            scan: PhantomData,
        };
        // There is no second run to explain a failure in.
        let mut reader = Reader::new(stream, max_depth, Mode::Explain);
        let outcome = reader.document(|reader, at| Ok((check(reader, at)?, ())));
        let failure = reader.take_failure();
        let stream = reader.into_input();
        match (outcome, &stream.ending) {
            (Ok(_), Some(Ok(Ending::Clean))) => Ok(()),
            (Ok((end, ())), _) => Err(stream.explain(Failure::syntax(end))),
            (Err(_), _) => Err(stream.explain(failure)),
        }
    }

    fn explain(mut self, failure: Failure) -> Error {
        self.fill_to(failure.at().saturating_add(LOOKAHEAD + 1));
        match self.ending.transpose() {
            Ok(ending) => {
                self.locator
                    .explain(&self.text, ending.unwrap_or(Ending::Clean), failure)
            }
            Err(error) => self.locator.explain_io(&self.text, error),
        }
    }

    #[cold]
    fn fill_to(&mut self, end: At) {
        self.drop_released();
        while self.ending.is_none() && self.start + self.text.len() < end {
            self.ending = self.refill().transpose();
        }
    }

    fn drop_released(&mut self) {
        let needed_from = self.released.saturating_sub(self.kept_behind);
        let mut dead = needed_from.saturating_sub(self.start);
        while !self.text.is_char_boundary(dead) {
            dead -= 1;
        }
        // What is left has to be moved. Waiting until half can go keeps that work linear.
        if dead >= self.text.len() / 2 {
            self.locator.advance(&self.text[..dead]);
            self.text.drain(..dead);
            self.start += dead;
        }
    }

    /// Adds to the text. Returns how the source ended, if it has.
    fn refill(&mut self) -> io::Result<Option<Ending>> {
        let is_exhausted = self.bytes.read()? == 0;
        let encoding = match self.bytes.encoding {
            Some(encoding) => encoding,
            // It takes four bytes to tell the encoding.
            None if self.bytes.filled < 4 && !is_exhausted => return Ok(None),
            None => {
                let (encoding, mark) = Encoding::detect(self.bytes.pending());
                if !self.bytes.accepted.admit(encoding, mark) {
                    return Ok(Some(Ending::Refused(encoding)));
                }
                self.bytes.consume(mark);
                self.locator = Locator::new(mark);
                *self.bytes.encoding.insert(encoding)
            }
        };
        // Offsets must not overflow, which a long stream could make them do on a 32-bit target.
        let reach = self.text.len() + 4 * READ_SIZE;
        if self.start.checked_add(reach).is_none() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.text.try_reserve(2 * self.bytes.filled)?;
        let (taken, ending) = encoding.decode(self.bytes.pending(), &mut self.text);
        self.bytes.consume(taken);
        let has_ended = is_exhausted || matches!(ending, Ending::Invalid(..));
        Ok(has_ended.then_some(ending))
    }
}

impl<V: Scan> Input for Stream<'_, V> {
    type Scan = V;
    type Source = Owned;

    const FORGETS: bool = true;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn bytes(&mut self, at: At, length: usize) -> Option<&[u8]> {
        if at + length > self.start + self.text.len() {
            self.fill_to(at + length);
        }
        let rest = self.text.as_bytes().get(at.wrapping_sub(self.start)..)?;
        rest.get(..length)
    }

    #[inline]
    fn text(&self, range: Range<At>) -> &str {
        let start = range.start.wrapping_sub(self.start);
        let end = range.end.wrapping_sub(self.start);
        self.text.get(start..end).unwrap_or_default()
    }

    fn source(&self) -> Owned {
        Owned
    }

    #[inline(always)]
    fn release(&mut self, at: At) {
        self.released = at;
    }

    #[inline(always)]
    fn keep_behind(&mut self) {
        self.kept_behind = TAG_REACH;
    }

    fn holds(&self, at: At) -> bool {
        at >= self.start
    }

    fn revisit(&mut self, at: At) -> Option<&str> {
        if !self.holds(at) {
            return None;
        }
        self.released = self.released.min(at);
        self.fill_to(at.saturating_add(TAG_REACH));
        self.text.get(at - self.start..)
    }
}

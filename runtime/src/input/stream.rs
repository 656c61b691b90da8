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

/// A buffer that refills.
pub struct Stream<'r, V = Native> {
    /// The document from `start` on, as far as it has been read.
    text: String,
    start: At,
    released: At,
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
        // Dropping no less than is moved keeps the moving linear.
        let dead = (0..=self.released - self.start)
            .rfind(|&end| self.text.is_char_boundary(end))
            .unwrap_or(0);
        if dead >= self.text.len() / 2 {
            self.locator.advance(&self.text[..dead]);
            self.text.drain(..dead);
            self.start += dead;
        }
        while self.ending.is_none() && self.start + self.text.len() < end {
            self.ending = self.refill().transpose();
        }
    }

    /// Adds to the text, and says so if that was the last of it.
    fn refill(&mut self) -> io::Result<Option<Ending>> {
        let exhausted = self.bytes.read()? == 0;
        let encoding = match self.bytes.encoding {
            Some(encoding) => encoding,
            None if self.bytes.filled < 4 && !exhausted => return Ok(None),
            None => {
                let (encoding, mark) = Encoding::detect(&self.bytes.buffer[..self.bytes.filled]);
                if !self.bytes.accepted.admit(encoding, mark) {
                    return Ok(Some(Ending::Refused(encoding)));
                }
                self.bytes.consume(mark);
                self.locator = Locator::new(mark);
                *self.bytes.encoding.insert(encoding)
            }
        };
        if self
            .start
            .checked_add(self.text.len() + 4 * READ_SIZE)
            .is_none()
        {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.text.try_reserve(2 * self.bytes.filled)?;
        let (taken, ending) =
            encoding.decode(&self.bytes.buffer[..self.bytes.filled], &mut self.text);
        self.bytes.consume(taken);
        Ok((exhausted || matches!(ending, Ending::Invalid(..))).then_some(ending))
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
        self.text
            .as_bytes()
            .get(at.wrapping_sub(self.start)..)?
            .get(..length)
    }

    #[inline]
    fn text(&self, range: Range<At>) -> &str {
        self.text
            .get(range.start.wrapping_sub(self.start)..range.end.wrapping_sub(self.start))
            .unwrap_or_default()
    }

    fn source(&self) -> Owned {
        Owned
    }

    #[inline(always)]
    fn release(&mut self, at: At) {
        self.released = at;
    }
}

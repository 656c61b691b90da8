//! Text from an [`io::Read`], of which only what the reader may still ask for is kept.

use std::io::{self, Read};
use std::marker::PhantomData;
use std::ops::Range;

use super::encoding::{Encoding, Encodings, Ending};
use super::nesting::Nesting;
use super::{At, Input};
use crate::error::{Error, Failure, LOOKAHEAD, Locator};
use crate::reader::{Mode, Reader, Step};
use crate::scan::{Native, Scan, Sliding};
use crate::source::Owned;

/// The most bytes asked of the source at a time.
const READ_SIZE: usize = 32 << 10;

/// How far from its start an object is searched for the tag that says which alternative to blame.
const TAG_REACH: usize = 1 << 20;

/// A buffer that refills.
pub struct Stream<'r, V = Native> {
    /// The document, as far as it has been read and not dropped.
    window: Sliding,
    /// The reader needs nothing before this offset.
    released: At,
    /// How many bytes before that are kept all the same.
    kept_behind: usize,
    nesting: Nesting,
    /// Has seen all that was dropped, so that an error can still say where it is.
    locator: Locator,
    /// Has also seen the text that is to be dropped next, if some is kept behind.
    next_locator: Option<Locator>,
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
            window: Sliding::default(),
            released: 0,
            kept_behind: 0,
            nesting: Nesting::default(),
            locator: Locator::new(0),
            next_locator: None,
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
        let text = self.window.text();
        match self.ending.unwrap_or(Ok(Ending::Clean)) {
            Ok(ending) => self.locator.explain(text, ending, failure),
            Err(error) => self.locator.explain_io(text, error),
        }
    }

    /// [`Input::bytes`] near the end of what has been read.
    #[cold]
    #[inline(never)]
    fn last_bytes(&mut self, at: At, length: usize) -> Option<&[u8]> {
        if at + length > self.window.end() {
            self.fill_to(at + length);
        }
        self.window.get(at, length)
    }

    fn fill_to(&mut self, end: At) {
        self.drop_released();
        while self.ending.is_none() && self.window.end() < end {
            self.ending = self.refill().transpose();
        }
    }

    /// What is left has to be moved. Waiting until as much can go keeps that work linear.
    fn drop_released(&mut self) {
        let released = self.released_character();
        let left = self.window.end() - released;
        if self.kept_behind > 0 {
            self.drop_behind(released, left.max(self.kept_behind));
        } else if released - self.window.start() >= left {
            let text = &self.window.text()[..released - self.window.start()];
            self.nesting.advance(&mut self.locator, text);
            self.window.drop_before(released);
        }
    }

    /// Drops text that is at least `distance` before what is `released`.
    ///
    /// The nesting helps a locator only on its way to the reader. So a second one goes there now,
    /// and takes over when the reader has moved on by that distance.
    fn drop_behind(&mut self, released: At, distance: usize) {
        let next = self
            .next_locator
            .get_or_insert_with(|| self.locator.clone());
        // Copying a locator takes as long as its keys are.
        if released.saturating_sub(next.at()) < distance.max(next.size()) {
            return;
        }
        self.locator = next.clone();
        self.window.drop_before(next.at());
        let text = &self.window.text()[..released - next.at()];
        self.nesting.advance(next, text);
    }

    /// The start of the first character that has not been released whole.
    fn released_character(&self) -> At {
        let mut index = self.released.saturating_sub(self.window.start());
        while !self.window.text().is_char_boundary(index) {
            index -= 1;
        }
        self.window.start() + index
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
        if self.window.end().checked_add(4 * READ_SIZE).is_none() {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        let pending = self.bytes.pending();
        let (taken, ending) = self.window.grow(|text| {
            text.try_reserve(2 * pending.len())?;
            io::Result::Ok(encoding.decode(pending, text))
        })?;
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
        if self.window.surely_has(at, length) {
            return self.window.get(at, length);
        }
        self.last_bytes(at, length)
    }

    fn ends_at(&mut self, at: At) -> bool {
        self.bytes(at, 1).is_none()
    }

    #[inline]
    fn text(&self, range: Range<At>) -> &str {
        let start = range.start.wrapping_sub(self.window.start());
        let end = range.end.wrapping_sub(self.window.start());
        self.window.text().get(start..end).unwrap_or_default()
    }

    fn source(&self) -> Owned {
        Owned
    }

    #[inline(always)]
    fn release(&mut self, at: At) {
        self.released = at;
    }

    #[inline(always)]
    fn open(&mut self, bracket: At) {
        self.nesting.open(bracket);
    }

    #[inline(always)]
    fn finish_value(&mut self, end: At) {
        self.nesting.finish_value(end);
        self.release(end);
    }

    #[inline(always)]
    fn close(&mut self) {
        self.nesting.close();
    }

    #[inline(always)]
    fn keep_behind(&mut self) {
        self.kept_behind = TAG_REACH;
    }

    fn holds(&self, at: At) -> bool {
        at >= self.window.start()
    }

    fn revisit(&mut self, at: At) -> Option<&str> {
        if !self.holds(at) {
            return None;
        }
        self.released = self.released.min(at);
        self.fill_to(at.saturating_add(TAG_REACH));
        self.window.text().get(at - self.window.start()..)
    }
}

//! Cuts JSON Lines, in any Unicode encoding, into batches of whole lines.

use std::io::{self, Read};
use std::mem;

use json_shadow_runtime::private::{Encoding, Encodings};

use crate::document::Part;

/// The most bytes asked for at a time, and so about the size of a batch.
const READ_SIZE: usize = 64 << 10;

/// Some consecutive lines of a file.
pub struct Batch {
    bytes: Vec<u8>,
    encoding: Encoding,
    /// The number of the first line in the file, counted from 1.
    first_line: usize,
    pub is_last: bool,
}

impl Batch {
    /// The lines that are not blank, without their line feeds.
    pub fn lines(&self) -> impl Iterator<Item = (Part, &[u8])> {
        let encoding = self.encoding;
        let ends = line_feeds(&self.bytes, encoding).chain([self.bytes.len()]);
        let mut start = 0;
        ends.zip(self.first_line..)
            .filter_map(move |(end, number)| {
                let line = &self.bytes[start..end];
                start = end + encoding.unit_size();
                let part = Part::Line { number, encoding };
                (!is_blank(line, encoding)).then_some((part, line))
            })
    }
}

/// The batches of a source. Each is given as soon as it has a whole line, so that a slow pipe is
/// followed as it goes.
pub struct Batches<R> {
    source: R,
    /// Whether the source has ended or failed.
    is_finished: bool,
    /// The bytes that have been read, and are in no batch yet.
    pending: Vec<u8>,
    /// It is `None` until enough bytes have come to tell it.
    encoding: Option<Encoding>,
    next_line: usize,
}

impl<R: Read> Batches<R> {
    pub fn new(source: R, accepted: Encodings) -> Self {
        let encoding = match accepted {
            Encodings::Any => None,
            // A byte-order mark stays in the first line, and each line in another encoding is
            // refused in its turn.
            Encodings::Utf8 => Some(Encoding::Utf8),
        };
        Self {
            source,
            is_finished: false,
            pending: Vec::new(),
            encoding,
            next_line: 1,
        }
    }

    /// Reads until there is a whole line, or until the source ends.
    fn read_batch(&mut self) -> io::Result<Batch> {
        // No line feed is among the first `searched` bytes. They are whole code units.
        let mut searched = 0;
        loop {
            self.read_more()?;
            let Some(encoding) = self.detect_encoding() else {
                continue;
            };
            if self.is_finished {
                return Ok(self.take_batch(self.pending.len(), encoding));
            }
            let unit_size = encoding.unit_size();
            let last_feed = line_feeds(&self.pending[searched..], encoding).next_back();
            match last_feed {
                Some(at) => return Ok(self.take_batch(searched + at + unit_size, encoding)),
                None => searched = self.pending.len() - self.pending.len() % unit_size,
            }
        }
    }

    /// Makes a batch of the first `length` pending bytes.
    fn take_batch(&mut self, length: usize, encoding: Encoding) -> Batch {
        let rest = self.pending.split_off(length);
        let batch = Batch {
            bytes: mem::replace(&mut self.pending, rest),
            encoding,
            first_line: self.next_line,
            is_last: self.is_finished,
        };
        self.next_line += line_feeds(&batch.bytes, encoding).count();
        batch
    }

    fn read_more(&mut self) -> io::Result<()> {
        let mut buffer = [0; READ_SIZE];
        let count = loop {
            match self.source.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if self.pending.try_reserve(count).is_err() {
            let message = format!("line {} is too long to hold in memory", self.next_line);
            return Err(io::Error::other(message));
        }
        self.pending.extend_from_slice(&buffer[..count]);
        self.is_finished = count == 0;
        Ok(())
    }

    /// Returns the encoding, once four bytes or all have come. A byte-order mark is dropped.
    fn detect_encoding(&mut self) -> Option<Encoding> {
        if self.encoding.is_none() && (self.is_finished || self.pending.len() >= 4) {
            let (encoding, mark_length) = Encoding::detect(&self.pending);
            self.pending.drain(..mark_length);
            self.encoding = Some(encoding);
        }
        self.encoding
    }
}

impl<R: Read> Iterator for Batches<R> {
    type Item = io::Result<Batch>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_finished {
            return None;
        }
        let batch = self.read_batch();
        self.is_finished |= batch.is_err();
        Some(batch)
    }
}

/// The offset of each line feed.
///
/// In UTF-16 and UTF-32, the byte `0A` can also be a part of another character, as in U+010A. So
/// each such byte is traced back to the start of its code unit, and the whole unit is compared.
fn line_feeds(bytes: &[u8], encoding: Encoding) -> impl DoubleEndedIterator<Item = usize> {
    memchr::memchr_iter(b'\n', bytes)
        .map(move |at| at - at % encoding.unit_size())
        .filter(move |&at| encoding.unit(&bytes[at..]) == Some(b'\n'.into()))
}

fn is_blank(line: &[u8], encoding: Encoding) -> bool {
    line.chunks(encoding.unit_size()).all(|unit| {
        let character = encoding.unit(unit).and_then(char::from_u32);
        matches!(character, Some(' ' | '\t' | '\r'))
    })
}

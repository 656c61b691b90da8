//! Cuts JSON Lines, in any Unicode encoding, into batches of whole lines.

use std::io::{self, Read};
use std::mem;

use json_shadow_runtime::private::{Encoding, Encodings};

use crate::document::Part;

/// The most bytes asked for at a time, and so about the size of a batch.
const READ_SIZE: usize = 64 << 10;

pub struct Batch {
    bytes: Vec<u8>,
    encoding: Encoding,
    /// The number of its first line.
    first: usize,
    pub is_last: bool,
}

/// Gives lines as soon as they have come, so that a slow pipe is followed as it goes.
pub struct Batches<R> {
    /// Gone once it has ended or failed.
    source: Option<R>,
    pending: Vec<u8>,
    encoding: Option<Encoding>,
    next_line: usize,
}

impl Batch {
    /// The lines that are not blank.
    pub fn lines(&self) -> impl Iterator<Item = (Part, &[u8])> {
        let (encoding, mut start) = (self.encoding, 0);
        let is_space = move |unit: &[u8]| matches!(encoding.unit(unit), Some(0x20 | 0x09 | 0x0D));
        line_breaks(&self.bytes, encoding)
            .chain([self.bytes.len()])
            .map(move |end| &self.bytes[mem::replace(&mut start, end + encoding.unit_size())..end])
            .zip(self.first..)
            .filter(move |(line, _)| !line.chunks(encoding.unit_size()).all(is_space))
            .map(move |(line, number)| (Part::Line(number, encoding), line))
    }
}

impl<R: Read> Batches<R> {
    pub fn new(source: R, accepted: Encodings) -> Self {
        // Where only UTF-8 will do, nothing is detected or dropped, and each line in another encoding is refused.
        let encoding = (accepted == Encodings::Utf8).then_some(Encoding::Utf8);
        Self {
            source: Some(source),
            pending: Vec::new(),
            encoding,
            next_line: 1,
        }
    }

    fn batch(&mut self, source: &mut R) -> io::Result<Batch> {
        let mut searched = 0;
        loop {
            let is_last = self.read(source)? == 0;
            let Some(encoding) = self.encoding(is_last) else {
                continue;
            };
            let size = encoding.unit_size();
            let end = match line_breaks(&self.pending[searched..], encoding).next_back() {
                _ if is_last => self.pending.len(),
                Some(last) => searched + last + size,
                None => {
                    searched = self.pending.len() / size * size;
                    continue;
                }
            };
            let rest = self.pending.split_off(end);
            let (bytes, first) = (mem::replace(&mut self.pending, rest), self.next_line);
            self.next_line += line_breaks(&bytes, encoding).count();
            return Ok(Batch {
                bytes,
                encoding,
                first,
                is_last,
            });
        }
    }

    fn read(&mut self, source: &mut R) -> io::Result<usize> {
        let mut buffer = [0; READ_SIZE];
        let count = loop {
            match source.read(&mut buffer) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        let too_long = |_| {
            io::Error::other(format!(
                "line {} is too long to hold in memory",
                self.next_line
            ))
        };
        self.pending.try_reserve(count).map_err(too_long)?;
        self.pending.extend_from_slice(&buffer[..count]);
        Ok(count)
    }

    /// The encoding, once enough has come to tell it. A byte-order mark is dropped.
    fn encoding(&mut self, is_last: bool) -> Option<Encoding> {
        if self.encoding.is_none() && (is_last || self.pending.len() >= 4) {
            let (encoding, mark) = Encoding::detect(&self.pending);
            self.pending.drain(..mark);
            self.encoding = Some(encoding);
        }
        self.encoding
    }
}

impl<R: Read> Iterator for Batches<R> {
    type Item = io::Result<Batch>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut source = self.source.take()?;
        let batch = self.batch(&mut source);
        self.source = batch
            .as_ref()
            .is_ok_and(|batch| !batch.is_last)
            .then_some(source);
        Some(batch)
    }
}

/// Where each line feed starts. In UTF-16 and UTF-32 its byte may also be a part of another character.
fn line_breaks(bytes: &[u8], encoding: Encoding) -> impl DoubleEndedIterator<Item = usize> {
    memchr::memchr_iter(b'\n', bytes)
        .map(move |at| at - at % encoding.unit_size())
        .filter(move |&at| encoding.unit(&bytes[at..]) == Some(b'\n'.into()))
}

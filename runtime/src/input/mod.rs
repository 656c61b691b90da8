//! Where a reader's text comes from: memory, or a buffer that refills. Both hold nothing but valid
//! UTF-8.

mod decoded;
mod encoding;
mod stream;

use std::marker::PhantomData;
use std::ops::Range;

pub use decoded::Decoded;
pub use encoding::{Encoding, Encodings};
pub(crate) use encoding::{Ending, join_surrogates};
pub use stream::Stream;

use crate::scan::{Haystack, Native, Scan};
use crate::source::{Owned, Source};

/// An offset in a document's text.
pub type At = usize;

/// A document's text, by offset.
pub trait Input {
    type Scan: Scan;
    /// What strings may borrow from.
    type Source: Source;

    /// Whether [`release`](Self::release) lets go of text. Such an input can be validated, but not
    /// read.
    const FORGETS: bool;

    /// The `length` bytes from `at`, unless the text ends before them.
    fn bytes(&mut self, at: At, length: usize) -> Option<&[u8]>;

    /// The byte at `at`, or 0 past the end.
    #[inline(always)]
    fn byte(&mut self, at: At) -> u8 {
        self.chunk(at).map_or(0, |&[byte]| byte)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn chunk<const N: usize>(&mut self, at: At) -> Option<&[u8; N]> {
        self.bytes(at, N)?.first_chunk()
    }

    /// Text that has been scanned already.
    fn text(&self, range: Range<At>) -> &str;

    fn source(&self) -> Self::Source;

    /// Promises that nothing before `at` is asked for again.
    fn release(&mut self, at: At);

    /// Asks that some released text be kept from here on, so that a failure can be looked into.
    #[inline(always)]
    fn keep_behind(&mut self) {}

    /// Whether the text at `at` is still there.
    #[inline(always)]
    fn holds(&self, _at: At) -> bool {
        true
    }

    /// The text from `at` on, as far as it can be had, unless it has been dropped.
    fn revisit(&mut self, at: At) -> Option<&str>;
}

/// Text in memory.
pub struct Text<'t, S = Owned, V = Native> {
    haystack: Haystack<'t>,
    source: S,
    scan: PhantomData<V>,
}

impl<'t, S, V> Text<'t, S, V> {
    #[inline]
    pub fn new(text: &'t str, source: S) -> Self {
        Self {
            haystack: Haystack::new(text),
            source,
            scan: PhantomData,
        }
    }
}

impl<S: Source, V: Scan> Input for Text<'_, S, V> {
    type Scan = V;
    type Source = S;

    const FORGETS: bool = false;

    #[inline(always)]
    fn bytes(&mut self, at: At, length: usize) -> Option<&[u8]> {
        self.haystack.get(at, length)
    }

    #[inline(always)]
    fn byte(&mut self, at: At) -> u8 {
        let bytes = self.haystack.text().as_bytes();
        if at < bytes.len() { bytes[at] } else { 0 }
    }

    #[inline(always)]
    fn text(&self, range: Range<At>) -> &str {
        self.haystack.text().get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn source(&self) -> S {
        self.source
    }

    #[inline(always)]
    fn release(&mut self, _: At) {}

    fn revisit(&mut self, at: At) -> Option<&str> {
        self.haystack.text().get(at..)
    }
}

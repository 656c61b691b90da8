//! Where a reader's text comes from: memory, or a buffer that refills. Both hold nothing but valid
//! UTF-8.

mod decoded;
mod encoding;
mod nesting;
mod stream;

use std::marker::PhantomData;
use std::ops::Range;

pub use decoded::Decoded;
pub use encoding::{Encoding, Encodings};
pub(crate) use encoding::{Ending, join_surrogates};
pub use stream::Stream;

use crate::scan::{Haystack, Native, Padded, Scan};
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

    /// The `length` bytes from `at`. If the text ends before them, either there are none, or the
    /// missing ones are zeros. A zero is valid nowhere in JSON.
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

    /// Whether the text ends at `at`.
    fn ends_at(&mut self, at: At) -> bool;

    /// Text that has been scanned already.
    fn text(&self, range: Range<At>) -> &str;

    fn source(&self) -> Self::Source;

    /// Promises that nothing before `at` is asked for again.
    #[inline(always)]
    fn release(&mut self, _at: At) {}

    /// Says that an array or object opens, and that the reader will not come back to it.
    #[inline(always)]
    fn open(&mut self, _bracket: At) {}

    /// Says that a value of the innermost such container has its `end`, and releases it.
    #[inline(always)]
    fn finish_value(&mut self, _end: At) {}

    /// Says that the innermost such container closes.
    #[inline(always)]
    fn close(&mut self) {}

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
    text: &'t str,
    haystack: Haystack<'t>,
    source: S,
    scan: PhantomData<V>,
}

impl<'t, S, V> Text<'t, S, V> {
    #[inline]
    pub fn new(text: &'t str, source: S) -> Self {
        Self {
            text,
            haystack: Haystack::new(text.as_bytes()),
            source,
            scan: PhantomData,
        }
    }

    /// Reads a small `text` from a copy, so that its last bytes take the fast paths too.
    #[inline]
    fn padded(text: &'t str, copy: &'t mut Padded, source: S) -> Self {
        Self {
            haystack: copy.hold(text.as_bytes()),
            ..Self::new(text, source)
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
        self.haystack.byte(at)
    }

    #[inline(always)]
    fn ends_at(&mut self, at: At) -> bool {
        at == self.text.len()
    }

    #[inline(always)]
    fn text(&self, range: Range<At>) -> &str {
        self.text.get(range).unwrap_or_default()
    }

    #[inline(always)]
    fn source(&self) -> S {
        self.source
    }

    fn revisit(&mut self, at: At) -> Option<&str> {
        self.text.get(at..)
    }
}

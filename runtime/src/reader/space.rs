//! White space and separators.
//!
//! A document indents all values of one depth alike, so the reader remembers the last indent at
//! each depth, and guesses that it comes again. Checking the guess is one comparison. It moves the
//! cursor by a length that is known before any byte is loaded, so the processor can run ahead.
//!
//! All indents of a document are starts of one pattern, so a length is enough for each depth:
//!
//! ```text
//! pattern    \n _ _ _ _ _ _ _ _ _ …
//! document   \n _ _ _ _ " a g e " …     they first differ at 5
//! ```
//!
//! A guess of 5 holds if they differ no earlier, and the byte at 5 is no white space.

use std::ops::ControlFlow;

use super::{Reader, Step};
use crate::input::{At, Input};
use crate::scan::{Scan, WINDOW, Window};

/// How many indents are remembered. Depths that are this far apart share one.
const DEPTHS: usize = 16;

pub(super) struct Indents {
    /// It is all white space.
    pattern: Window,
    lengths: [u8; DEPTHS],
}

impl Indents {
    pub const NONE: Self = Self {
        pattern: [b' '; WINDOW],
        lengths: [0; DEPTHS],
    };

    /// If `window` starts with the indent of `depth`, returns its length and the byte after it.
    #[inline(always)]
    fn guess<S: Scan>(&self, depth: usize, window: &Window) -> Option<(usize, u8)> {
        // The remainder changes nothing, but lets the optimiser drop the bounds check.
        let length = usize::from(self.lengths[depth % DEPTHS]) % WINDOW;
        let holds = S::first_difference(window, &self.pattern) >= length;
        holds.then_some((length, window[length]))
    }

    /// Remembers that the first `length` bytes of `window` are the indent of `depth`.
    #[inline(always)]
    fn learn<S: Scan>(&mut self, depth: usize, window: &Window, length: usize) {
        self.lengths[depth % DEPTHS] = length as u8;
        if S::first_difference(window, &self.pattern) < length {
            self.pattern = [window[length - 1]; WINDOW];
            self.pattern[..length].copy_from_slice(&window[..length]);
        }
    }
}

impl<I: Input> Reader<I> {
    /// Passes any white space.
    #[inline(always)]
    pub(super) fn space(&mut self, at: At) -> At {
        if self.peek(at) > b' ' {
            at
        } else {
            self.long_space(at)
        }
    }

    /// Passes the white space after a colon, which is nearly always none or one blank.
    #[inline(always)]
    pub(super) fn blank(&mut self, at: At) -> At {
        match self.input.chunk(at) {
            Some([b'!'..=0xFF, _]) => at,
            Some([b' ', b'!'..=0xFF]) => at + 1,
            _ => self.long_space(at),
        }
    }

    /// Passes the white space before a member or item of the innermost container. Gives the byte
    /// after it too.
    #[inline(always)]
    pub(super) fn indent(&mut self, at: At) -> (At, u8) {
        self.indent_at(self.limits.room, at)
    }

    /// Passes the white space before a comma or closing bracket, which is indented one level less.
    #[inline(always)]
    fn outdent(&mut self, at: At) -> (At, u8) {
        self.indent_at(self.limits.room.wrapping_add(1), at)
    }

    #[inline(always)]
    fn indent_at(&mut self, depth: usize, at: At) -> (At, u8) {
        match self.peek(at) {
            byte @ b'!'.. => (at, byte),
            _ => self.guess_indent(depth, at),
        }
    }

    #[inline(always)]
    fn guess_indent(&mut self, depth: usize, at: At) -> (At, u8) {
        if let Some(window) = self.input.chunk(at)
            && let Some((length, byte @ b'!'..)) = self.indents.guess::<I::Scan>(depth, window)
        {
            return (at + length, byte);
        }
        self.learn_indent(depth, at)
    }

    #[cold]
    #[inline(never)]
    fn learn_indent(&mut self, depth: usize, at: At) -> (At, u8) {
        if let Some(window) = self.input.chunk(at)
            && let length @ ..WINDOW = I::Scan::first_non_space(window)
        {
            self.indents.learn::<I::Scan>(depth, window, length);
            return (at + length, window[length]);
        }
        let end = self.long_space(at);
        (end, self.peek(end))
    }

    #[inline(never)]
    fn long_space(&mut self, mut at: At) -> At {
        while let Some(window) = self.input.chunk(at) {
            match I::Scan::first_non_space(window) {
                WINDOW => at += WINDOW,
                length => return at + length,
            }
            self.release(at);
        }
        while matches!(self.peek(at), b' ' | b'\t' | b'\r' | b'\n') {
            at += 1;
        }
        at
    }

    /// From the end of a member's value to the next key, or to the closing brace.
    #[inline(always)]
    pub(super) fn after_member(&mut self, end: At) -> Step {
        self.finish_value(end);
        match self.input.chunk(end) {
            Some([b',', b'"', _]) => Ok(end + 1),
            Some(b", \"") => Ok(end + 2),
            Some([b'}', _, _]) => Ok(end),
            _ => self.after_spaced_member(end),
        }
    }

    #[inline(never)]
    fn after_spaced_member(&mut self, end: At) -> Step {
        if let Some([b',', window @ ..]) = self.input.chunk::<{ 1 + WINDOW }>(end)
            && let Some((length, b'"')) = self.indents.guess::<I::Scan>(self.limits.room, window)
        {
            return Ok(end + 1 + length);
        }
        self.after_any_member(end)
    }

    #[inline(never)]
    fn after_any_member(&mut self, end: At) -> Step {
        match self.outdent(end) {
            (at, b'}') => Ok(at),
            (at, b',') => match self.indent(at + 1) {
                (key, b'"') => Ok(key),
                (at, _) => Err(self.malformed(at)),
            },
            (at, _) => Err(self.malformed(at)),
        }
    }

    /// From the end of an item to the next one, or else to the closing bracket.
    #[inline(always)]
    pub(super) fn after_item(&mut self, end: At) -> Step<ControlFlow<At, At>> {
        self.finish_value(end);
        let (at, byte) = match self.input.chunk(end) {
            Some([b',', b'!'..=0xFF, _]) => return Ok(ControlFlow::Continue(end + 1)),
            Some([b',', b' ', b'!'..=0xFF]) => return Ok(ControlFlow::Continue(end + 2)),
            Some(&[byte @ (b',' | b']'), _, _]) => (end, byte),
            _ => self.guess_indent(self.limits.room.wrapping_add(1), end),
        };
        match byte {
            b',' => Ok(ControlFlow::Continue(
                self.guess_indent(self.limits.room, at + 1).0,
            )),
            b']' => Ok(ControlFlow::Break(at)),
            _ => Err(self.malformed(at)),
        }
    }

    /// From the end of a key to the start of its value.
    #[inline(always)]
    pub(super) fn colon(&mut self, end: At) -> Step {
        match self.input.chunk(end) {
            Some([b':', b'!'..=0xFF, _]) => Ok(end + 1),
            Some([b':', b' ', b'!'..=0xFF]) => Ok(end + 2),
            _ => self.spaced_colon(end),
        }
    }

    #[inline(never)]
    fn spaced_colon(&mut self, end: At) -> Step {
        let at = self.space(end);
        if self.peek(at) == b':' {
            Ok(self.blank(at + 1))
        } else {
            Err(self.malformed(at))
        }
    }
}

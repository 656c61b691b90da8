//! White space and separators.
//!
//! A document indents all values of one depth alike, so the reader remembers the last indent at
//! each depth, and guesses that it comes again. Checking the guess is one comparison. It moves the
//! cursor by a length that is known before any byte is loaded, so the processor can run ahead.
//!
//! An indent is remembered as a whole window, with a mask for the bytes that count:
//!
//! ```text
//! remembered   \n _ _ _ _ " n a m e …     mask  1 1 1 1 1 0 0 0 0 0 …
//! document     \n _ _ _ _ " a g e " …     same  1 1 1 1 1 1 0 0 0 0 …
//! ```
//!
//! The guess holds if `same` has every bit of `mask`, and the next byte is no white space.

use std::ops::ControlFlow;

use super::{Reader, Step};
use crate::input::{At, Input};
use crate::scan::{BLOCK, Block, Scan, across};

/// How many indents are remembered. Depths that are this far apart share one.
const DEPTHS: usize = 16;

const WINDOW: usize = 2 * BLOCK;

#[derive(Default)]
pub(super) struct Indents([Indent; DEPTHS]);

#[derive(Clone, Copy, Default)]
struct Indent {
    /// White space for `length` bytes, then anything.
    blocks: [Block; 2],
    /// The lowest `length` bits.
    mask: u32,
    length: u32,
}

impl Indent {
    /// If `window` starts with this indent, returns its length and the byte after it.
    #[inline(always)]
    fn starts<S: Scan>(&self, window: &[u8; WINDOW]) -> Option<(usize, u8)> {
        let (blocks, _) = window.as_chunks();
        let same = |index: usize| u32::from(S::same(&blocks[index], &self.blocks[index]));
        let same = same(0) | same(1) << BLOCK;
        // The remainder changes nothing, but lets the optimiser drop the bounds check.
        let length = self.length as usize % WINDOW;
        (same & self.mask == self.mask).then_some((length, window[length]))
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

    #[inline(never)]
    fn guess_indent(&mut self, depth: usize, at: At) -> (At, u8) {
        let guess = &self.indents.0[depth % DEPTHS];
        match self
            .input
            .chunk(at)
            .and_then(|window| guess.starts::<I::Scan>(window))
        {
            Some((length, byte @ b'!'..)) => (at + length, byte),
            _ => self.learn_indent(depth, at),
        }
    }

    #[cold]
    #[inline(never)]
    fn learn_indent(&mut self, depth: usize, at: At) -> (At, u8) {
        if let Some(window) = self.input.chunk::<WINDOW>(at)
            && let length @ ..32 = across(window, I::Scan::non_spaces).trailing_zeros()
        {
            let (blocks, _) = window.as_chunks();
            self.indents.0[depth % DEPTHS] = Indent {
                blocks: [blocks[0], blocks[1]],
                mask: (1 << length) - 1,
                length,
            };
            return (at + length as usize, window[length as usize]);
        }
        let end = self.long_space(at);
        (end, self.peek(end))
    }

    #[inline(never)]
    fn long_space(&mut self, mut at: At) -> At {
        while let Some(block) = self.input.chunk(at) {
            match I::Scan::non_spaces(block) {
                0 => at += BLOCK,
                others => return at + others.trailing_zeros() as usize,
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
        self.release(end);
        match self.input.chunk(end) {
            Some(b",\"") => Ok(end + 1),
            Some([b'}', _]) => Ok(end),
            _ => self.after_spaced_member(end),
        }
    }

    #[inline(never)]
    fn after_spaced_member(&mut self, end: At) -> Step {
        let guess = &self.indents.0[self.limits.room % DEPTHS];
        if let Some([b',', window @ ..]) = self.input.chunk::<{ 1 + WINDOW }>(end)
            && let Some((length, b'"')) = guess.starts::<I::Scan>(window)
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
        self.release(end);
        let (at, byte) = match self.peek(end) {
            byte @ (b',' | b']') => (end, byte),
            _ => self.guess_indent(self.limits.room.wrapping_add(1), end),
        };
        match byte {
            b',' => Ok(ControlFlow::Continue(self.indent(at + 1).0)),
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

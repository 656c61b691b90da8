//! White space and separators.
//!
//! A document indents all values of one depth alike, so the reader remembers the last indent at each depth.
//! Checking a guess is one comparison, and moves the cursor by a length that is known before any byte is loaded.

use super::{Reader, Step};
use crate::input::{At, Input};
use crate::scan::{BLOCK, Block, Scan, across};

/// Depths that are this far apart share what is remembered.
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

impl<I: Input> Reader<I> {
    /// Passes any white space.
    #[inline(always)]
    pub(super) fn space(&mut self, at: At) -> At {
        if self.peek(at) > b' ' { at } else { self.long_space(at) }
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

    /// Passes the white space before a member or item of the innermost container.
    #[inline(always)]
    pub(super) fn indent(&mut self, at: At) -> At {
        if self.peek(at) > b' ' { at } else { self.indent_at(self.room, at) }
    }

    /// Passes the white space before a comma or closing bracket.
    #[inline(always)]
    pub(super) fn outdent(&mut self, at: At) -> At {
        if self.peek(at) > b' ' { at } else { self.indent_at(self.room.wrapping_add(1), at) }
    }

    #[inline(always)]
    fn indent_at(&mut self, depth: usize, at: At) -> At {
        let guess = &self.indents.0[depth % DEPTHS];
        if let Some(window) = self.input.chunk::<WINDOW>(at) {
            let (blocks, _) = window.as_chunks();
            let same = |index: usize| u32::from(I::Scan::same(&blocks[index], &guess.blocks[index]));
            let length = guess.length as usize % WINDOW;
            if !(same(0) | same(1) << BLOCK) & guess.mask == 0 && window[length] > b' ' {
                return at + length;
            }
        }
        self.learn_indent(depth, at)
    }

    #[inline(never)]
    fn learn_indent(&mut self, depth: usize, at: At) -> At {
        if let Some(window) = self.input.chunk::<WINDOW>(at)
            && let length @ ..32 = across(window, I::Scan::non_spaces).trailing_zeros()
        {
            let (blocks, _) = window.as_chunks();
            self.indents.0[depth % DEPTHS] = Indent { blocks: [blocks[0], blocks[1]], mask: (1 << length) - 1, length };
            return at + length as usize;
        }
        self.long_space(at)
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
        let at = self.outdent(end);
        match self.peek(at) {
            b',' => {
                let key = self.indent(at + 1);
                if self.peek(key) == b'"' { Ok(key) } else { Err(self.malformed(key)) }
            }
            b'}' => Ok(at),
            _ => Err(self.malformed(at)),
        }
    }

    /// From the end of a key to the start of its value.
    #[inline(always)]
    pub(super) fn colon(&mut self, end: At) -> Step {
        let at = self.space(end);
        if self.peek(at) == b':' { Ok(self.blank(at + 1)) } else { Err(self.malformed(at)) }
    }
}

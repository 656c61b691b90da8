//! The escapes in a string.

use super::{Reader, Step};
use crate::error::Fault;
use crate::input::{At, Input, join_surrogates};

/// The length of `\uXXXX`.
const UNICODE_ESCAPE: usize = 6;

/// The value of each hexadecimal digit, and -1 for all other bytes.
const HEX: [i8; 256] = {
    let mut table = [-1; 256];
    let mut byte = 0;
    while byte < table.len() {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            table[byte] = value as i8;
        }
        byte += 1;
    }
    table
};

impl<I: Input> Reader<I> {
    /// The end of the escape whose backslash is at `at`, and the character that it stands for.
    #[inline(always)]
    pub(super) fn escape(&mut self, at: At) -> Step<(At, char)> {
        if let Some(character) = self.code_unit(at).and_then(char::from_u32) {
            return Ok((at + UNICODE_ESCAPE, character));
        }
        let character = match self.peek(at + 1) {
            byte @ (b'"' | b'\\' | b'/') => byte.into(),
            b'b' => '\u{8}',
            b'f' => '\u{C}',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            _ => return self.surrogate_pair(at),
        };
        Ok((at + 2, character))
    }

    #[inline(never)]
    fn surrogate_pair(&mut self, at: At) -> Step<(At, char)> {
        let Some(high) = self.code_unit(at) else {
            let message = r"invalid escape in a string; write a backslash as \\";
            return Err(self.fail(at, Fault::Syntax, |_| message.into()));
        };
        if let Some(low) = self.code_unit(at + UNICODE_ESCAPE)
            && high < 0xDC00
            && let Some(character) = join_surrogates(high, low).and_then(char::from_u32)
        {
            return Ok((at + 2 * UNICODE_ESCAPE, character));
        }
        let message = |_: &Self| format!("\\u{high:04x} is a lone surrogate");
        Err(self.fail(at, Fault::Syntax, message))
    }

    /// The value of a `\uXXXX` at `at`.
    ///
    /// The four digits are combined before any is checked. For `00e9` that gives `0x00E9`. A byte
    /// that is no digit counts as -1, which has all the upper bits set, and so makes the result
    /// negative.
    #[inline(always)]
    fn code_unit(&mut self, at: At) -> Option<u32> {
        let &[b'\\', b'u', a, b, c, d] = self.input.chunk(at)? else {
            return None;
        };
        let digit = |byte: u8| i32::from(HEX[usize::from(byte)]);
        let value = digit(a) << 12 | digit(b) << 8 | digit(c) << 4 | digit(d);
        value.try_into().ok()
    }
}

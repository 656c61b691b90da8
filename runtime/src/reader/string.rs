//! Strings and their escapes.

use std::borrow::Cow;

use super::{Failed, Reader, Step};
use crate::error::{Fault, quoted};
use crate::input::{At, Input, join_surrogates};
use crate::keys::Keys;
use crate::pattern::{Budget, TooManySteps};
use crate::scan::{BLOCK, Scan, across};
use crate::source::Borrowed;
use crate::spelling::nearest;

/// Whether some text passes the checks of its type.
pub type Fit = Result<bool, TooManySteps>;

const WINDOW: usize = 2 * BLOCK;

/// A string that has been scanned. If it has escapes, its text lasts until the next one that has.
#[derive(Clone, Copy)]
pub(super) struct Quoted {
    start: At,
    pub end: At,
    pub escaped: bool,
}

impl Quoted {
    /// A string that is not in the input.
    pub const ELSEWHERE: Self = Self {
        start: 0,
        end: 0,
        escaped: true,
    };

    #[inline(always)]
    pub fn plain(start: At, end: At) -> Self {
        Self {
            start,
            end,
            escaped: false,
        }
    }
    #[inline(always)]
    pub fn text<'r>(self, input: &'r impl Input, unescaped: &'r str) -> &'r str {
        if self.escaped {
            unescaped
        } else {
            input.text(self.start + 1..self.end - 1)
        }
    }
}

impl<I: Input> Reader<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn string(&mut self, at: At) -> Step {
        self.short_string(at)
            .map_or_else(|| self.long_string(at), Ok)
    }

    /// A string whose text passes `test`.
    #[inline]
    pub fn checked_string(
        &mut self,
        at: At,
        expected: &str,
        test: impl FnOnce(&str, &mut Budget) -> Fit,
    ) -> Step {
        let string = self.quoted(at, expected)?;
        let fit = test(string.text(&self.input, &self.unescaped), &mut self.budget);
        self.require(fit, at, expected).map(|()| string.end)
    }

    /// The string `text`, which is most likely `written` so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exact_string(&mut self, at: At, written: &str, text: &str) -> Step {
        self.past(at, written.as_bytes())
            .map_or_else(|| self.escaped_exact_string(at, text), Ok)
    }

    #[inline(never)]
    fn escaped_exact_string(&mut self, at: At, text: &str) -> Step {
        let expected = if self.mode.explains() {
            quoted(text)
        } else {
            String::new()
        };
        let string = self.quoted(at, &expected)?;
        if self.unquoted(string) == text {
            Ok(string.end)
        } else {
            Err(self.other_word(string, &expected, &[text]))
        }
    }

    /// One of `words`, by index.
    #[inline]
    pub fn word(&mut self, at: At, expected: &str, words: &Keys<'_>) -> Step<(At, usize)> {
        if let Some((length, index)) = self.short_member(at, words) {
            return Ok((at + length as usize, index as usize));
        }
        let string = self.quoted(at, expected)?;
        let index = words.find(self.unquoted(string));
        index
            .map(|index| (string.end, index))
            .ok_or_else(|| self.other_word(string, expected, words.names))
    }

    #[cold]
    #[inline(never)]
    fn other_word(&mut self, string: Quoted, expected: &str, words: &[&str]) -> Failed {
        self.unexpected(string.start, expected);
        self.hint(|reader| did_you_mean(reader.unquoted(string), words.iter().copied()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_str(&mut self, at: At) -> Step<(At, &str)> {
        let string = self.quoted(at, "a string")?;
        Ok((string.end, self.unquoted(string)))
    }

    #[inline]
    pub fn read_string(&mut self, at: At) -> Step<(At, String)> {
        self.read_str(at).map(|(end, text)| (end, text.into()))
    }

    #[inline]
    pub fn read_cow<'a>(&mut self, at: At) -> Step<(At, Cow<'a, str>)>
    where
        I: Input<Source = Borrowed<'a>>,
    {
        let string = self.quoted(at, "a string")?;
        Ok((
            string.end,
            self.lend(string)
                .map_or_else(|| self.unquoted(string).to_owned().into(), Cow::Borrowed),
        ))
    }

    #[inline(always)]
    pub(super) fn lend<'a>(&self, string: Quoted) -> Option<&'a str>
    where
        I: Input<Source = Borrowed<'a>>,
    {
        self.input
            .source()
            .0
            .filter(|_| !string.escaped)?
            .get(string.start + 1..string.end - 1)
    }

    #[inline]
    pub(super) fn require(&mut self, fit: Fit, at: At, expected: &str) -> Step<()> {
        match fit {
            Ok(true) => Ok(()),
            Ok(false) => Err(self.unexpected(at, expected)),
            Err(limit) => Err(self.over_limit(at, &limit.to_string())),
        }
    }

    #[inline(always)]
    pub(super) fn quoted(&mut self, at: At, expected: &str) -> Step<Quoted> {
        match self.short_string(at) {
            Some(end) => Ok(Quoted::plain(at, end)),
            None => self.long_quoted(at, expected),
        }
    }

    #[inline(always)]
    pub(super) fn unquoted(&self, string: Quoted) -> &str {
        string.text(&self.input, &self.unescaped)
    }

    /// The end of a string that has no escapes and fits in one window.
    #[inline(always)]
    fn short_string(&mut self, at: At) -> Option<At> {
        let [b'"', window @ ..] = self.input.chunk::<{ 1 + WINDOW }>(at)? else {
            return None;
        };
        Some(at + plain_length::<I::Scan>(window)? + 2)
    }

    #[inline(never)]
    fn long_string(&mut self, start: At) -> Step {
        if self.peek(start) != b'"' {
            return Err(self.unexpected(start, "a string"));
        }
        let mut at = start + 1;
        loop {
            at = self.plain_run(at, Self::release);
            while self.peek(at) == b'\\' {
                (at, _) = self.escape(at)?;
                self.release(at);
            }
            match self.peek(at) {
                b'"' => return Ok(at + 1),
                ..b' ' => return Err(self.control_character(at)),
                _ => {}
            }
        }
    }

    #[inline(never)]
    fn long_quoted(&mut self, start: At, expected: &str) -> Step<Quoted> {
        if self.peek(start) != b'"' {
            return Err(self.unexpected(start, expected));
        }
        let mut run = start + 1;
        let mut at = self.plain_run(run, |_, _| {});
        if self.peek(at) == b'"' {
            return Ok(Quoted::plain(start, at + 1));
        }
        self.unescaped.clear();
        loop {
            self.unescaped.push_str(self.input.text(run..at));
            while self.peek(at) == b'\\' {
                let (end, character) = self.escape(at)?;
                self.unescaped.push(character);
                at = end;
            }
            match self.peek(at) {
                b'"' => {
                    return Ok(Quoted {
                        start,
                        end: at + 1,
                        escaped: true,
                    });
                }
                ..b' ' => return Err(self.control_character(at)),
                _ => (run, at) = (at, self.plain_run(at, |_, _| {})),
            }
        }
    }

    /// The next quote, backslash or control character, or the end. `passed` hears of the progress.
    #[inline(always)]
    fn plain_run(&mut self, mut at: At, passed: impl Fn(&mut Self, At)) -> At {
        while let Some(window) = self.input.chunk::<WINDOW>(at) {
            match across(window, I::Scan::string_stops) {
                0 => at += WINDOW,
                stops => return at + stops.trailing_zeros() as usize,
            }
            passed(self, at);
        }
        while !matches!(self.peek(at), b'"' | b'\\' | ..b' ') {
            at += 1;
        }
        at
    }

    #[inline(always)]
    fn escape(&mut self, at: At) -> Step<(At, char)> {
        if let Some(character) = self.code_unit(at).and_then(char::from_u32) {
            return Ok((at + 6, character));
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
            return Err(self.fail(at, Fault::Syntax, |_| {
                "invalid escape in a string; write a backslash as \\\\".into()
            }));
        };
        let code = self
            .code_unit(at + 6)
            .filter(|_| high < 0xDC00)
            .and_then(|low| join_surrogates(high, low));
        code.and_then(char::from_u32)
            .map(|character| (at + 12, character))
            .ok_or_else(|| {
                self.fail(at, Fault::Syntax, |_| {
                    format!("\\u{high:04x} is a lone surrogate")
                })
            })
    }

    /// The value of a `\uXXXX` at `at`.
    #[inline(always)]
    fn code_unit(&mut self, at: At) -> Option<u32> {
        let &[b'\\', b'u', a, b, c, d] = self.input.chunk(at)? else {
            return None;
        };
        let digit = |byte: u8| i32::from(HEX[usize::from(byte)]);
        (digit(a) << 12 | digit(b) << 8 | digit(c) << 4 | digit(d))
            .try_into()
            .ok()
    }

    #[cold]
    fn control_character(&mut self, at: At) -> Failed {
        let byte = self.peek(at);
        self.fail(at, Fault::Syntax, |_| match byte {
            b'\n' | b'\r' => {
                "a string is not closed before the line ends; write a line break as \\n".into()
            }
            _ => format!("control character U+{byte:04X} in a string must be escaped"),
        })
    }
}

/// The length of the text that `window` starts with, if a quote ends it and it has no escapes.
#[inline(always)]
pub(super) fn plain_length<S: Scan>(window: &[u8; WINDOW]) -> Option<usize> {
    let length = (across(window, S::string_stops) as u32).trailing_zeros() as usize;
    (*window.get(length)? == b'"').then_some(length)
}

/// The value of each hexadecimal digit, and -1 for all other bytes.
const HEX: [i8; 256] = {
    let (mut table, mut byte) = ([-1; 256], 0);
    while byte < table.len() {
        if let Some(value) = (byte as u8 as char).to_digit(16) {
            table[byte] = value as i8;
        }
        byte += 1;
    }
    table
};

pub(super) fn did_you_mean<'a>(
    written: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(written, names).map(|name| format!("did you mean {}?", quoted(name)))
}

//! Strings.
//!
//! A string without escapes that ends within one window is matched in line. Any other is scanned a
//! window at a time, by a function that is not inlined.

use std::borrow::Cow;

use super::key::short_key;
use super::{Failed, Reader, Step};
use crate::error::{Fault, quoted};
use crate::input::{At, Input};
use crate::keys::Keys;
use crate::pattern::{Budget, TooManySteps};
use crate::scan::{Scan, Stops, WINDOW, Window};
use crate::source::Lends;
use crate::spelling::nearest;

/// Whether some text passes the checks of its type.
pub type Fit = Result<bool, TooManySteps>;

/// A string that has been scanned, with its quotes.
///
/// The text of a string with escapes is kept in the reader, until the next such string is scanned.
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

    /// Its text, which is `unescaped` if it has escapes.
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
        match self.short_string(at) {
            Some(end) => Ok(end),
            None => self.long_string(at),
        }
    }

    /// Passes the string whose opening quote is at `at`, where more strings are likely to follow.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn string_among_many(&mut self, at: At) -> Step {
        if let Some(length) = self.next_stop(at + 1)
            && self.peek(at + 1 + length) == b'"'
        {
            return Ok(at + length + 2);
        }
        self.long_string(at)
    }

    /// How many bytes from `at` on are known to be no quote, backslash or control character.
    #[inline(always)]
    pub(super) fn next_stop(&mut self, at: At) -> Option<usize> {
        if let Some(length) = self.stops.next(at) {
            return Some(length);
        }
        self.stops = Stops::new::<I::Scan>(self.input.chunk(at)?, at);
        Some(self.stops.first())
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
        self.require(fit, at, expected)?;
        Ok(string.end)
    }

    /// The string `text`, which is most likely `written` so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn exact_string(&mut self, at: At, written: &str, text: &str) -> Step {
        match self.past(at, written.as_bytes()) {
            Some(end) => Ok(end),
            None => self.escaped_exact_string(at, text),
        }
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

    /// Matches one of `words`, and returns its end and its index.
    #[inline]
    pub fn word(&mut self, at: At, expected: &str, words: &Keys<'_>) -> Step<(At, usize)> {
        match self.find_string(at, expected, words)? {
            (string, Some(index)) => Ok((string.end, index)),
            (string, None) => Err(self.other_word(string, expected, words.names)),
        }
    }

    /// Passes a string, and returns its index if it is one of `words`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn find_string(
        &mut self,
        at: At,
        expected: &str,
        words: &Keys<'_>,
    ) -> Step<(Quoted, Option<usize>)> {
        if let Some(key) = short_key(&mut self.input, at) {
            let string = Quoted::plain(at, at + key.length + 2);
            return Ok((string, words.find_short(&key)));
        }
        self.find_long_string(at, expected, words)
    }

    #[inline(never)]
    fn find_long_string(
        &mut self,
        at: At,
        expected: &str,
        words: &Keys<'_>,
    ) -> Step<(Quoted, Option<usize>)> {
        let string = self.quoted(at, expected)?;
        Ok((string, words.find(self.unquoted(string))))
    }

    #[cold]
    #[inline(never)]
    fn other_word(&mut self, string: Quoted, expected: &str, words: &[&str]) -> Failed {
        self.unexpected(string.start, expected);
        if !self.may_suggest(words.len()) {
            return Failed;
        }
        self.hint(|reader| did_you_mean(reader.unquoted(string), words.iter().copied()))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_str(&mut self, at: At) -> Step<(At, &str)> {
        let string = self.quoted(at, "a string")?;
        Ok((string.end, self.unquoted(string)))
    }

    #[inline]
    pub fn read_string(&mut self, at: At) -> Step<(At, String)> {
        let (end, text) = self.read_str(at)?;
        Ok((end, text.into()))
    }

    #[inline]
    pub fn read_cow<'a>(&mut self, at: At) -> Step<(At, Cow<'a, str>)>
    where
        I::Source: Lends<'a>,
    {
        let string = self.quoted(at, "a string")?;
        let text = match self.borrowed(string) {
            Some(text) => Cow::Borrowed(text),
            None => Cow::Owned(self.unquoted(string).to_owned()),
        };
        Ok((string.end, text))
    }

    /// The text of `string` in the caller's own bytes, if it has no escapes and those are UTF-8.
    #[inline(always)]
    pub(super) fn borrowed<'a>(&self, string: Quoted) -> Option<&'a str>
    where
        I::Source: Lends<'a>,
    {
        if string.escaped {
            return None;
        }
        let document = self.input.source().document()?;
        document.get(string.start + 1..string.end - 1)
    }

    /// Fails unless the value at `at` has passed its test.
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

    /// Checks a string without keeping its text, so that a stream can drop it as it goes.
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

    /// Scans a string of any length, and resolves its escapes.
    #[inline(never)]
    fn long_quoted(&mut self, start: At, expected: &str) -> Step<Quoted> {
        if self.peek(start) != b'"' {
            return Err(self.unexpected(start, expected));
        }
        let mut run = start + 1;
        let mut at = self.plain_run(run, |_, _| {});
        if self.peek(at) == b'"' {
            // The failure of a check stands at the start, and does not show how far this has read.
            self.charge_text(start, at);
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
                    self.charge_text(start, at);
                    return Ok(Quoted {
                        start,
                        end: at + 1,
                        escaped: true,
                    });
                }
                ..b' ' => return Err(self.control_character(at)),
                _ => {
                    run = at;
                    at = self.plain_run(run, |_, _| {});
                }
            }
        }
    }

    /// Finds the next quote, backslash or control character, or the end of the input.
    ///
    /// `passed` is called with each offset that the search has got to.
    #[inline(always)]
    fn plain_run(&mut self, mut at: At, passed: impl Fn(&mut Self, At)) -> At {
        while let Some(window) = self.input.chunk(at) {
            match I::Scan::first_string_stop(window) {
                WINDOW => at += WINDOW,
                length => return at + length,
            }
            passed(self, at);
        }
        while !matches!(self.peek(at), b'"' | b'\\' | ..b' ') {
            at += 1;
        }
        at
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
pub(super) fn plain_length<S: Scan>(window: &Window) -> Option<usize> {
    let length = S::first_string_stop(window);
    (*window.get(length)? == b'"').then_some(length)
}

pub(super) fn did_you_mean<'a>(
    written: &str,
    names: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(written, names).map(|name| format!("did you mean {}?", quoted(name)))
}

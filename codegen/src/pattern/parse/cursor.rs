//! A place in a pattern's text.

use std::ops::RangeInclusive;

/// For [`Cursor::number`]: as many digits as there are.
pub(super) const ALL_DIGITS: RangeInclusive<usize> = 1..=usize::MAX;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
    /// The offset of the next character.
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, at: 0 }
    }

    pub fn rest(&self) -> &'a str {
        &self.source[self.at..]
    }

    /// What has been read since the offset `start`.
    pub fn since(&self, start: usize) -> &'a str {
        &self.source[start..self.at]
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn next(&mut self) -> Option<char> {
        let next = self.peek()?;
        self.at += next.len_utf8();
        Some(next)
    }

    pub fn next_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Option<char> {
        if is_wanted(self.peek()?) {
            self.next()
        } else {
            None
        }
    }

    /// Moves past `text` if it comes next, and tells whether it did.
    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        if found {
            self.at += text.len();
        }
        found
    }

    /// Moves past `text`, or returns `None`.
    pub fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// Moves past the next `closing`, and returns the text before it.
    pub fn until(&mut self, closing: char) -> Option<&'a str> {
        let (text, _) = self.rest().split_once(closing)?;
        self.at += text.len() + closing.len_utf8();
        Some(text)
    }

    /// Reads a number with as many `digits` as it may have, or returns `None` if there are too few.
    /// It saturates.
    pub fn number(&mut self, radix: u32, digits: RangeInclusive<usize>) -> Option<u32> {
        self.attempt(|cursor| {
            let start = cursor.at;
            while cursor.at - start < *digits.end()
                && cursor.next_if(|next| next.is_digit(radix)).is_some()
            {}
            let written = cursor.since(start);
            let value = u32::from_str_radix(written, radix).unwrap_or(u32::MAX);
            digits.contains(&written.len()).then_some(value)
        })
    }

    /// Reads a hexadecimal number and the `}` after it.
    pub fn hexadecimal_to_brace(&mut self, digits: RangeInclusive<usize>) -> Option<u32> {
        let number = self.number(16, digits)?;
        self.expect("}")?;
        Some(number)
    }

    /// Reads the number of a back-reference, unless it is over `highest`. Then it is an escape of
    /// another kind.
    pub fn group_number(&mut self, highest: usize) -> Option<usize> {
        if self.peek() == Some('0') {
            return None;
        }
        self.attempt(|cursor| {
            let number = cursor.number(10, ALL_DIGITS)? as usize;
            (number <= highest).then_some(number)
        })
    }

    /// Moves only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let value = read(&mut ahead)?;
        *self = ahead;
        Some(value)
    }
}

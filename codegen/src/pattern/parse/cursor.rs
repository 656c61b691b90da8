//! A place in a pattern's text.

use std::ops::{Bound, RangeBounds};

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    source: &'a str,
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
        self.next_if(|_| true)
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(char) -> bool) -> Option<char> {
        self.peek()
            .filter(|&next| wanted(next))
            .inspect(|next| self.at += next.len_utf8())
    }

    pub fn eat(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.at += if found { text.len() } else { 0 };
        found
    }

    /// Moves past `text`, or gives `None`.
    pub fn expect(&mut self, text: &str) -> Option<()> {
        self.eat(text).then_some(())
    }

    /// The text before the next `closing`, which is passed too.
    pub fn until(&mut self, closing: char) -> Option<&'a str> {
        let (text, _) = self.rest().split_once(closing)?;
        self.at += text.len() + closing.len_utf8();
        Some(text)
    }

    /// A number of this many digits, and at least one. It saturates.
    pub fn number(&mut self, radix: u32, digits: impl RangeBounds<usize>) -> Option<u32> {
        let most = if let Bound::Included(&most) = digits.end_bound() {
            most
        } else {
            usize::MAX
        };
        let count = self
            .rest()
            .chars()
            .take(most)
            .take_while(|digit| digit.is_digit(radix))
            .count();
        (count > 0 && digits.contains(&count)).then(|| {
            self.at += count;
            u32::from_str_radix(self.since(self.at - count), radix).unwrap_or(u32::MAX)
        })
    }

    /// Moves only if `read` succeeds.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        read(&mut ahead).inspect(|_| *self = ahead)
    }
}

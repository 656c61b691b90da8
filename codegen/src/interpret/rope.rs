//! Text that is put together from the inside out, without copying it again at each level.

use std::collections::LinkedList;
use std::mem;

use crate::output::quoted;

/// Text up to this many bytes is cheaper to copy than to link.
const SHORT: usize = 1 << 10;

#[derive(Default)]
pub(super) struct Rope {
    pieces: LinkedList<String>,
    tail: String,
}

impl Rope {
    pub fn is_empty(&self) -> bool {
        self.tail.is_empty() && self.pieces.is_empty()
    }

    pub fn push(&mut self, text: &str) {
        self.tail.push_str(text);
    }

    pub fn append(&mut self, mut other: Self) {
        if other.pieces.is_empty() && other.tail.len() <= SHORT {
            return self.push(&other.tail);
        }
        self.pieces
            .push_back(mem::replace(&mut self.tail, other.tail));
        self.pieces.append(&mut other.pieces);
    }

    /// Starts the next of several items or members.
    pub fn next(&mut self) -> &mut Self {
        if !self.is_empty() {
            self.push(",");
        }
        self
    }

    /// Adds `members`, of which there may be none, to those that it has.
    pub fn append_members(&mut self, members: Self) {
        if !members.is_empty() {
            self.next().append(members);
        }
    }

    pub fn string(&mut self, text: &str) {
        self.push(&quoted(text));
    }

    /// Starts the next of several members.
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.next().string(key);
        self.push(":");
        self
    }

    pub fn enclose(&mut self, open: &str, inside: Self, close: &str) {
        self.push(open);
        self.append(inside);
        self.push(close);
    }

    pub fn into_string(self) -> String {
        let mut text = String::with_capacity(
            self.pieces.iter().map(String::len).sum::<usize>() + self.tail.len(),
        );
        text.extend(self.pieces);
        text + &self.tail
    }
}

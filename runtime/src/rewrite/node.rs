//! Walks JSON text in place, so that every byte of it can be kept.
//!
//! The text is either a valid document or what the writer made of a shadow. The latter can have a bare `NaN`, so
//! anything that is no string, array or object is taken as one word.

use std::borrow::Cow;

use crate::decimal::compare_numbers;
use crate::input::At;
use crate::reader::spells_number;
use crate::writer::{InstanceKey, Marks, Written};

/// JSON text, with the end of each array and object, so that passing one takes no scan.
pub(super) struct Indexed<'t> {
    pub text: &'t str,
    marks: Option<&'t Marks>,
    /// The start and end of each array and object, by start.
    containers: Vec<(At, At)>,
}

/// A value, or a key.
#[derive(Clone, Copy)]
pub(super) struct Node<'t> {
    source: &'t Indexed<'t>,
    pub start: At,
    pub end: At,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Object,
    Array,
    Scalar,
}

/// A member of an object, or an item of an array.
#[derive(Clone, Copy)]
pub(super) struct Part<'t> {
    pub key: Option<Node<'t>>,
    pub value: Node<'t>,
}

impl<'t> Indexed<'t> {
    pub fn written(written: &'t Written) -> Self {
        Self {
            marks: written.marks.as_ref(),
            ..Self::original(&written.text)
        }
    }

    pub fn original(text: &'t str) -> Self {
        let mut containers = Vec::new();
        let mut open = Vec::new();
        let mut at = 0;
        while let Some(byte) = text.as_bytes().get(at) {
            match byte {
                b'"' => at = string_end(text, at) - 1,
                b'[' | b'{' => {
                    open.push(containers.len());
                    containers.push((at, text.len()));
                }
                b']' | b'}' => {
                    if let Some(index) = open.pop() {
                        containers[index].1 = at + 1;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        Self {
            text,
            marks: None,
            containers,
        }
    }

    pub fn root(&self) -> Node<'_> {
        self.node(self.next_token(0))
    }

    fn node(&self, start: At) -> Node<'_> {
        let rest = &self.text[start..];
        let end = match self
            .containers
            .binary_search_by_key(&start, |&(start, _)| start)
        {
            Ok(index) => self.containers[index].1,
            Err(_) if rest.starts_with('"') => string_end(self.text, start),
            Err(_) => {
                start
                    + rest
                        .find([',', ']', '}', ' ', '\t', '\r', '\n'])
                        .unwrap_or(rest.len())
            }
        };
        Node {
            source: self,
            start,
            end,
        }
    }

    /// Passes white space, commas and colons.
    fn next_token(&self, at: At) -> At {
        let rest = self.text[at..].trim_start_matches([',', ':', ' ', '\t', '\r', '\n']);
        self.text.len() - rest.len()
    }
}

/// The offset after the closing quote of the string at `start`.
fn string_end(text: &str, start: At) -> At {
    let mut at = start + 1;
    loop {
        match text.as_bytes().get(at) {
            None => return text.len(),
            Some(b'"') => return at + 1,
            Some(b'\\') => at += 2,
            Some(_) => at += 1,
        }
    }
}

impl<'t> Node<'t> {
    pub fn text(self) -> &'t str {
        self.slice(self.start, self.end)
    }

    /// Other text of the same document.
    pub fn slice(self, start: At, end: At) -> &'t str {
        &self.source.text[start..end]
    }

    pub fn kind(self) -> Kind {
        match self.text().as_bytes().first() {
            Some(b'{') => Kind::Object,
            Some(b'[') => Kind::Array,
            _ => Kind::Scalar,
        }
    }

    /// Its members or items. A scalar has none.
    pub fn parts(self) -> impl Iterator<Item = Part<'t>> {
        let kind = self.kind();
        let mut at = self.start + 1;
        let mut next = move || {
            let start = self.source.next_token(at);
            let node = self.source.node(start);
            at = node.end;
            (start < node.end && node.end < self.end).then_some(node)
        };
        std::iter::from_fn(move || match kind {
            Kind::Object => Some(Part {
                key: Some(next()?),
                value: next()?,
            }),
            Kind::Array => Some(Part {
                key: None,
                value: next()?,
            }),
            Kind::Scalar => None,
        })
    }

    /// How many arrays stand directly inside one another in it, at most: 2 for `[1, [{"a": []}]]`.
    pub fn dimensions(self) -> usize {
        if self.kind() != Kind::Array {
            return 0;
        }
        let inner = self.parts().map(|part| part.value.dimensions());
        1 + inner.max().unwrap_or(0)
    }

    /// The text of a string, without its quotes and escapes.
    pub fn unquoted(self) -> Cow<'t, str> {
        let text = self.text();
        if text.contains('\\') {
            return Cow::Owned(serde_json::from_str(text).unwrap_or_default());
        }
        Cow::Borrowed(text.trim_matches('"'))
    }

    /// Whether both are the same scalar, however each is spelt.
    pub fn is_same_scalar(self, other: Self) -> bool {
        let (ours, theirs) = (self.text(), other.text());
        if ours.starts_with('"') && theirs.starts_with('"') {
            return self.unquoted() == other.unquoted();
        }
        if spells_number(ours) && spells_number(theirs) {
            return compare_numbers(ours, theirs).is_eq();
        }
        self.kind() == Kind::Scalar && ours == theirs
    }

    /// Whether the writer has marked this object as a block: see [`Marks::blocks`].
    pub fn is_block(self) -> bool {
        self.source
            .marks
            .is_some_and(|marks| marks.blocks.binary_search(&self.start).is_ok())
    }
}

impl<'t> Part<'t> {
    pub fn start(self) -> At {
        self.key.unwrap_or(self.value).start
    }

    /// The key, if there is one, and the value.
    pub fn text(self) -> &'t str {
        self.value.slice(self.start(), self.value.end)
    }

    /// The colon of a member, with the white space around it.
    pub fn colon(self) -> Option<&'t str> {
        Some(self.value.slice(self.key?.end, self.value.start))
    }

    /// The comma between `previous` and this part, with the white space around it.
    pub fn comma_after(self, previous: Self) -> &'t str {
        self.value.slice(previous.value.end, self.start())
    }

    pub fn name(self) -> Cow<'t, str> {
        self.key.map(Node::unquoted).unwrap_or_default()
    }

    /// What the writer has noted of this member, if it is an instance.
    pub fn instance(self) -> Option<&'t InstanceKey> {
        let instances = &self.value.source.marks?.instances;
        let index = instances
            .binary_search_by_key(&self.start(), |(start, _)| *start)
            .ok()?;
        Some(&instances[index].1)
    }
}

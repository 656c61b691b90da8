//! Walks JSON text in place, so that every byte of it can be kept.
//!
//! The text is either a valid document or a written shadow. A written shadow can have a bare `NaN`,
//! so anything that is not a string, array or object is taken as one word.

use std::borrow::Cow;
use std::ops::Range;

use crate::input::At;
use crate::token::{is_same_scalar, unquote};
use crate::writer::{InstanceKey, Marks, Variant, Written};

/// JSON text that knows where each array and object ends, so that skipping one takes no scan.
pub(crate) struct Indexed<'t> {
    pub text: &'t str,
    /// What the writer has noted, if the text is a written shadow.
    written: Option<&'t Written>,
    /// The span of each array and object, in the order of their starts.
    containers: Vec<Range<At>>,
}

/// A value, or a key.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    source: &'t Indexed<'t>,
    pub start: At,
    pub end: At,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Object,
    Array,
    Scalar,
}

/// A member of an object, or an item of an array.
#[derive(Clone, Copy)]
pub(crate) struct Part<'t> {
    pub key: Option<Node<'t>>,
    pub value: Node<'t>,
}

impl<'t> Indexed<'t> {
    pub fn written(written: &'t Written) -> Self {
        Self {
            written: Some(written),
            ..Self::original(&written.text)
        }
    }

    pub fn original(text: &'t str) -> Self {
        let mut containers = Vec::new();
        // The indices of the containers that are open.
        let mut open = Vec::new();
        let mut at = 0;
        while let Some(byte) = text.as_bytes().get(at) {
            match byte {
                b'"' => at = string_end(text, at) - 1,
                b'[' | b'{' => {
                    open.push(containers.len());
                    containers.push(at..text.len());
                }
                b']' | b'}' => {
                    if let Some(index) = open.pop() {
                        containers[index].end = at + 1;
                    }
                }
                _ => {}
            }
            at += 1;
        }
        Self {
            text,
            written: None,
            containers,
        }
    }

    pub fn root(&self) -> Node<'_> {
        self.node(self.next_token(0))
    }

    fn marks(&self) -> Option<&'t Marks> {
        self.written?.marks.as_ref()
    }

    /// The variants whose values start in `span`.
    fn variants(&self, span: Range<At>) -> &'t [Variant] {
        let Some(Written { variants, .. }) = self.written else {
            return &[];
        };
        let first_from = |at: At| variants.partition_point(|variant| variant.at < at);
        &variants[first_from(span.start)..first_from(span.end)]
    }

    /// The value or key that starts at `start`.
    fn node(&self, start: At) -> Node<'_> {
        let rest = &self.text[start..];
        let container = self
            .containers
            .binary_search_by_key(&start, |span| span.start);
        let end = match container {
            Ok(index) => self.containers[index].end,
            Err(_) if rest.starts_with('"') => string_end(self.text, start),
            Err(_) => start + word_length(rest),
        };
        Node {
            source: self,
            start,
            end,
        }
    }

    /// The first offset from `at` on that is not white space, a comma or a colon.
    fn next_token(&self, at: At) -> At {
        let rest = self.text[at..].trim_start_matches([',', ':', ' ', '\t', '\r', '\n']);
        self.text.len() - rest.len()
    }
}

/// The length of the number or word that `text` starts with.
fn word_length(text: &str) -> usize {
    let end = text.find([',', ']', '}', ' ', '\t', '\r', '\n']);
    end.unwrap_or(text.len())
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

    /// Any piece of the text that this node is in.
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
        let mut next_node = move || {
            let start = self.source.next_token(at);
            let node = self.source.node(start);
            at = node.end;
            // At the closing bracket, the node is empty.
            (start < node.end && node.end < self.end).then_some(node)
        };
        std::iter::from_fn(move || {
            let key = match kind {
                Kind::Object => Some(next_node()?),
                Kind::Array => None,
                Kind::Scalar => return None,
            };
            let value = next_node()?;
            Some(Part { key, value })
        })
    }

    /// How deep arrays nest directly inside one another here. It is 2 for `[1, [{"a": []}]]`.
    pub fn dimensions(self) -> usize {
        if self.kind() != Kind::Array {
            return 0;
        }
        let inner = self.parts().map(|part| part.value.dimensions());
        1 + inner.max().unwrap_or(0)
    }

    /// The text of a string, without its quotes and escapes.
    pub fn unquoted(self) -> Cow<'t, str> {
        unquote(self.text())
    }

    /// Whether both are the same scalar, however each is spelt.
    pub fn is_same_scalar(self, other: Self) -> bool {
        is_same_scalar(self.text(), other.text())
    }

    /// Whether two values of written shadows are equal. Their texts alone cannot tell, because two
    /// alternatives can be written alike.
    pub fn is_same_shadow(self, other: Self) -> bool {
        self.text() == other.text() && self.has_same_variants(other, self.end - self.start)
    }

    /// Whether two values of written shadows are of the same alternative, whatever is inside them.
    pub fn is_same_variant(self, other: Self) -> bool {
        self.has_same_variants(other, 1)
    }

    /// Compares the variants that start in the first `length` bytes of both values.
    fn has_same_variants(self, other: Self, length: usize) -> bool {
        let indices = |node: Self| {
            let variants = node.source.variants(node.start..node.start + length);
            variants.iter().map(|variant| variant.index)
        };
        indices(self).eq(indices(other))
    }

    /// Its text as a document must have it, which is with the synonyms that the writer has chosen.
    pub fn document_text(self) -> Cow<'t, str> {
        match self.source.written {
            Some(written) => written.synonyms.apply(&written.text, self.start..self.end),
            None => Cow::Borrowed(self.text()),
        }
    }

    /// Whether the writer has marked this object as a block: see [`Marks::blocks`].
    pub fn is_block(self) -> bool {
        let Some(marks) = self.source.marks() else {
            return false;
        };
        marks.blocks.binary_search(&self.start).is_ok()
    }
}

impl<'t> Part<'t> {
    pub fn start(self) -> At {
        self.key.unwrap_or(self.value).start
    }

    /// The text of the key, if there is one, and of the value.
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

    /// The key of a member, without its quotes and escapes.
    pub fn name(self) -> Cow<'t, str> {
        self.key.map(Node::unquoted).unwrap_or_default()
    }

    /// What the writer has noted of this member, if it is an instance.
    pub fn instance(self) -> Option<&'t InstanceKey> {
        let instances = &self.value.source.marks()?.instances;
        let found = instances.binary_search_by_key(&self.start(), |(start, _)| *start);
        let (_, instance) = &instances[found.ok()?];
        Some(instance)
    }
}

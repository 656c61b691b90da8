//! A shadow as a document, and what a rewrite needs to know beside its text.

use std::borrow::Cow;

use super::ambiguity::Synonyms;
use crate::input::At;
use crate::reader::Respellings;

/// What the writer has made of a shadow.
pub(crate) struct Written {
    /// The plain text, by which shadows are compared.
    pub text: String,
    /// What a document must have in place of some of that text.
    pub synonyms: Synonyms,
    /// They are kept only for a rewrite.
    pub marks: Option<Marks>,
    pub variants: Vec<Variant>,
}

/// A value that was written for one of several alternatives, each of which has its own shadow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Variant {
    pub at: At,
    pub index: usize,
}

/// What the text of a written shadow does not show. Both lists are in the order of the text.
#[derive(Default)]
pub(crate) struct Marks {
    /// Where the objects start whose members are flattened into a record.
    pub blocks: Vec<At>,
    /// Where the key of each instance starts.
    pub instances: Vec<(At, InstanceKey)>,
}

/// Whose instance a member is.
#[derive(Clone)]
pub(crate) struct InstanceKey {
    pub name: String,
    pub tag: String,
    /// Whether a key can have the tag at all.
    pub takes_tag: bool,
    /// Whether the name alone would be read as something else, given this value.
    pub needs_tag: bool,
}

/// What came of reading a document that was written from a shadow.
pub(crate) struct ReadBack {
    /// The shadow that it casts, written once more.
    pub shadow: Written,
    /// The document is valid once these are applied.
    pub respellings: Respellings,
}

impl Written {
    pub fn document(&self) -> Cow<'_, str> {
        self.synonyms.apply(&self.text, 0..self.text.len())
    }

    /// The offset of the first character that `other` has otherwise.
    pub fn first_difference(&self, other: &Self) -> Option<At> {
        let mut pairs = self.text.char_indices().zip(other.text.chars());
        let ((at, _), _) = pairs.find(|&((_, ours), theirs)| ours != theirs)?;
        Some(at)
    }

    /// The offset of the first value that is of another alternative in `other`.
    pub fn first_other_variant(&self, other: &Self) -> Option<At> {
        let mut theirs = other.variants.iter().map(|variant| variant.index);
        let mut ours = self.variants.iter();
        let variant = ours.find(|variant| theirs.next() != Some(variant.index))?;
        Some(variant.at)
    }
}

impl Marks {
    /// Adds the marks of a text that has been copied to `offset`.
    pub(super) fn append(&mut self, other: &Self, offset: At) {
        self.blocks
            .extend(other.blocks.iter().map(|at| at + offset));
        self.instances.extend(
            other
                .instances
                .iter()
                .map(|(at, key)| (at + offset, key.clone())),
        );
    }
}

impl InstanceKey {
    pub fn tagged(&self) -> String {
        format!("{}:{}", self.name, self.tag)
    }
}

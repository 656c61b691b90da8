//! A YAML document in memory, in which aliases are not expanded.

use std::ops::Range;
use std::rc::Rc;

use super::scalar::Scalar;
use crate::source::transcript::{TranscriptError, TranscriptWriter};

/// A node at one of the places where it stands: where it is written, or at an alias.
#[derive(Clone)]
pub struct Placed<'t> {
    pub node: Rc<Node<'t>>,
    /// What an error in the node as a whole points at. Of a collection, that is only its start.
    pub span: Range<usize>,
}

pub struct Node<'t> {
    pub content: Content<'t>,
    pub size: Size,
}

pub enum Content<'t> {
    Scalar(Scalar<'t>),
    Sequence(Box<[Placed<'t>]>),
    Mapping(Box<[Member<'t>]>),
}

#[derive(Clone)]
pub struct Member<'t> {
    /// It is a scalar.
    pub key: Placed<'t>,
    pub value: Placed<'t>,
}

/// How large a node is with its aliases expanded.
#[derive(Clone, Copy)]
pub struct Size {
    /// The text of its scalars, and a byte of punctuation for each key and value.
    pub bytes: usize,
    /// Its keys and values, itself included.
    pub values: usize,
    /// How many levels of collections it has.
    pub depth: usize,
}

impl Size {
    const EMPTY_COLLECTION: Self = Self {
        bytes: 1,
        values: 1,
        depth: 1,
    };

    fn add_child(&mut self, child: &Placed<'_>) {
        let child = child.node.size;
        self.bytes += child.bytes;
        self.values += child.values;
        self.depth = self.depth.max(child.depth + 1);
    }
}

impl<'t> Node<'t> {
    pub fn new(content: Content<'t>) -> Self {
        let mut size = Size::EMPTY_COLLECTION;
        match &content {
            Content::Scalar(scalar) => {
                size.bytes += scalar.text.len();
                size.depth = 0;
            }
            Content::Sequence(items) => items.iter().for_each(|item| size.add_child(item)),
            Content::Mapping(members) => {
                for member in members {
                    size.add_child(&member.key);
                    size.add_child(&member.value);
                }
            }
        }
        Self { content, size }
    }

    pub fn as_scalar(&self) -> Option<&Scalar<'t>> {
        match &self.content {
            Content::Scalar(scalar) => Some(scalar),
            Content::Sequence(_) | Content::Mapping(_) => None,
        }
    }

    /// Whether nothing is written for it, as for the value in `key:`.
    pub fn is_omitted(&self) -> bool {
        self.as_scalar().is_some_and(Scalar::is_omitted)
    }
}

impl Member<'_> {
    /// The key's text, whatever type it would have as a value.
    pub fn name(&self) -> &str {
        self.key.node.as_scalar().map_or("", |key| &key.text)
    }
}

impl Placed<'_> {
    pub fn write(&self, writer: &mut TranscriptWriter) -> Result<(), TranscriptError> {
        match &self.node.content {
            Content::Scalar(scalar) => scalar.write(writer, &self.span)?,
            Content::Sequence(items) => {
                writer.token("[", &self.span);
                for item in items {
                    item.write(writer)?;
                }
                writer.close(']');
            }
            Content::Mapping(members) => {
                writer.token("{", &self.span);
                for member in members {
                    writer.key(member.name(), &member.key.span);
                    member.value.write(writer)?;
                }
                writer.close('}');
            }
        }
        Ok(())
    }
}

//! A processed definition: blocks that share their values, and may contain themselves.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use super::syntax::{Key, Role, Variable};
use crate::model::{Arena, Constant, Id};
use crate::source::Span;

pub type BlockId = Id<Block>;
pub type TermId = Id<Term>;

#[derive(Debug, Default)]
pub struct Graph {
    pub blocks: Arena<Block>,
    pub terms: Arena<Term>,
}

/// Entries in their order, of which no two have the same role and name.
#[derive(Clone, Debug, Default)]
pub struct Block {
    entries: Vec<Entry>,
    places: HashMap<(Role, String), usize>,
}

impl Block {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn get(&self, role: Role, name: &str) -> Option<&Entry> {
        self.places
            .get(&(role, name.to_owned()))
            .map(|&place| &self.entries[place])
    }

    /// Adds an entry, or returns the one that has its name.
    pub fn push(&mut self, entry: Entry) -> Result<(), Entry> {
        let next = self.entries.len();
        match *self
            .places
            .entry((entry.key.role, entry.key.name.clone()))
            .or_insert(next)
        {
            place if place < next => return Err(self.entries[place].clone()),
            _ => self.entries.push(entry),
        }
        Ok(())
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Arc<Key>,
    pub span: Span,
    pub term: TermId,
}

/// The value of an entry or a reference.
#[derive(Clone, Debug)]
pub struct Term {
    pub item: Item,
    /// How many arrays are around the item.
    pub dimensions: usize,
    /// Where the item is written.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Item {
    Block(BlockId),
    Variable(Arc<Variable>),
    Constant(Arc<Constant>),
    /// A reference that is yet to be resolved, or a fault that has been reported.
    Unknown,
}

impl Term {
    /// The block that it is, or is an array of.
    pub fn block(&self) -> Option<BlockId> {
        match self.item {
            Item::Block(block) => Some(block),
            Item::Variable(_) | Item::Constant(_) | Item::Unknown => None,
        }
    }

    /// Whether both are strings that say the same.
    pub fn is_same_string(&self, other: &Self) -> bool {
        let same_item = match (&self.item, &other.item) {
            (Item::Variable(ours), Item::Variable(theirs)) => ours == theirs,
            (Item::Constant(ours), Item::Constant(theirs)) => {
                matches!(**ours, Constant::String(_)) && ours == theirs
            }
            _ => false,
        };
        same_item && self.dimensions == 0 && other.dimensions == 0
    }
}

impl Item {
    /// The bytes of text that it holds.
    pub fn size(&self) -> usize {
        match self {
            Self::Variable(variable) => {
                variable.name.len() + variable.type_name.as_ref().map_or(0, String::len)
            }
            Self::Constant(constant) => constant.size(),
            Self::Block(_) | Self::Unknown => 0,
        }
    }
}

impl Graph {
    /// `root`, and all the blocks under it.
    pub fn reachable(&self, root: BlockId) -> BTreeSet<BlockId> {
        let (mut reached, mut unvisited) = (BTreeSet::from([root]), vec![root]);
        while let Some(block) = unvisited.pop() {
            let inner = self.blocks[block]
                .entries()
                .iter()
                .filter_map(|entry| self.terms[entry.term].block());
            unvisited.extend(inner.filter(|&inner| reached.insert(inner)));
        }
        reached
    }

    /// The bytes of text in an entry, without those of its block.
    pub fn size_of(&self, entry: &Entry) -> usize {
        entry.key.written.len() + self.terms[entry.term].item.size()
    }
}

//! A processed definition: blocks that share their values, and may contain themselves.

use std::collections::HashMap;
use std::sync::Arc;

use super::syntax::{Key, KeyRole, Variable};
use crate::model::{Arena, Constant, Id, Search};
use crate::sort::sort;
use crate::source::Span;

pub type BlockId = Id<Block>;
pub type TermId = Id<Term>;

#[derive(Debug, Default)]
pub struct BlockGraph {
    pub blocks: Arena<Block>,
    pub terms: Arena<Term>,
}

/// An object of the definition. No two of its entries have the same role and name.
#[derive(Clone, Debug, Default)]
pub struct Block {
    entries: Vec<BlockEntry>,
    /// The position in `entries` of each role and name.
    positions: HashMap<(KeyRole, String), usize>,
    /// Whether the entries are the alternatives of an `#either`, and not the keys of an object.
    holds_alternatives: bool,
}

#[derive(Clone, Debug)]
pub struct BlockEntry {
    pub key: Arc<Key>,
    /// The span of the key.
    pub span: Span,
    pub term: TermId,
}

/// The value of an entry or of a reference.
#[derive(Clone, Debug)]
pub struct Term {
    pub kind: TermKind,
    /// How many arrays are around it. `[["$x"]]` is a variable with two dimensions.
    pub dimensions: usize,
    /// The span of what is inside those arrays.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    Block(BlockId),
    /// The first that matches of the alternatives in this block.
    Either(BlockId),
    Variable(Arc<Variable>),
    Constant(Arc<Constant>),
    /// A reference that is yet to be resolved, or a fault that has been reported.
    Unknown,
}

impl BlockGraph {
    /// `root` and all the blocks under it, in the order of their ids.
    pub fn reachable(&self, root: BlockId, search: &mut Search) -> Vec<BlockId> {
        let inner_blocks = |block: BlockId| {
            let entries = self.blocks[block].entries().iter();
            entries.filter_map(|entry| self.terms[entry.term].inner())
        };
        let mut blocks = search.postorder([root], inner_blocks, |_| {});
        sort(&mut blocks);
        blocks
    }

    /// The bytes of text in an entry, without those of its block.
    pub fn text_size(&self, entry: &BlockEntry) -> usize {
        let value_size = match &self.terms[entry.term].kind {
            TermKind::Variable(variable) => {
                variable.name.len() + variable.type_name.as_ref().map_or(0, String::len)
            }
            TermKind::Constant(constant) => constant.size(),
            TermKind::Block(_) | TermKind::Either(_) | TermKind::Unknown => 0,
        };
        entry.key.written.len() + value_size
    }
}

impl Block {
    pub fn of_alternatives() -> Self {
        Self {
            holds_alternatives: true,
            ..Self::default()
        }
    }

    /// A block of the same sort, with no entries.
    pub fn emptied(&self) -> Self {
        Self {
            holds_alternatives: self.holds_alternatives,
            ..Self::default()
        }
    }

    pub fn holds_alternatives(&self) -> bool {
        self.holds_alternatives
    }

    pub fn entries(&self) -> &[BlockEntry] {
        &self.entries
    }

    pub fn get(&self, role: KeyRole, name: &str) -> Option<&BlockEntry> {
        let &position = self.positions.get(&(role, name.to_owned()))?;
        Some(&self.entries[position])
    }

    /// Appends `entry`. If an earlier entry has its role and name, that one is the error.
    pub fn push(&mut self, entry: BlockEntry) -> Result<(), BlockEntry> {
        let name = (entry.key.role, entry.key.name.clone());
        if let Some(&position) = self.positions.get(&name) {
            return Err(self.entries[position].clone());
        }
        self.positions.insert(name, self.entries.len());
        self.entries.push(entry);
        Ok(())
    }
}

impl Term {
    /// The block that it is, or is an array of.
    pub fn block(&self) -> Option<BlockId> {
        match self.kind {
            TermKind::Block(block) => Some(block),
            _ => None,
        }
    }

    /// The alternatives of the `#either` that it is, or is an array of.
    pub fn either(&self) -> Option<BlockId> {
        match self.kind {
            TermKind::Either(block) => Some(block),
            _ => None,
        }
    }

    /// The block or the alternatives inside it.
    pub fn inner(&self) -> Option<BlockId> {
        self.block().or(self.either())
    }

    /// The block that it is, with no array around it.
    pub fn bare_block(&self) -> Option<BlockId> {
        self.block().filter(|_| self.dimensions == 0)
    }

    /// Whether both are written as strings, and those say the same.
    pub fn is_same_string(&self, other: &Self) -> bool {
        if self.dimensions > 0 || other.dimensions > 0 {
            return false;
        }
        match (&self.kind, &other.kind) {
            (TermKind::Variable(ours), TermKind::Variable(theirs)) => ours == theirs,
            (TermKind::Constant(ours), TermKind::Constant(theirs)) => {
                ours.as_str().is_some() && ours == theirs
            }
            _ => false,
        }
    }
}

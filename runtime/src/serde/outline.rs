//! The table in which generated code says what may stand at each place of a document.
//!
//! serde formats need that before the matcher runs: see [`request`](super::request) and
//! [`retype`](super::retype). The outline decides no verdict. It may allow more than the definition
//! does, as it leaves out counts and the order of keys, but it never allows less.

use crate::keys::Keys;
use crate::pattern::Budget;
use crate::reader::{Fit, Object, Starts, WildcardTable, Wildcards};

/// The index of a node in its outline.
pub type NodeId = usize;

/// Tests the text of a string or number.
type Test = fn(&str, &mut Budget) -> Fit;

/// The nodes of a definition, and the one that stands for a whole document.
#[derive(Clone, Copy)]
pub struct Outline {
    pub(super) nodes: &'static [Node],
    pub(super) root: NodeId,
}

/// The values that may stand at one place.
#[derive(Clone, Copy)]
pub struct Node(pub(super) Values);

#[derive(Clone, Copy)]
pub(super) enum Values {
    /// Every value of these kinds.
    All(Starts),
    Integer,
    Boolean(bool),
    Word(&'static str),
    Words(&'static Keys<'static>),
    String(Test),
    Number(Test),
    Array(NodeId),
    Tuple(&'static [NodeId]),
    Either(&'static [NodeId]),
    Object(ObjectNode),
}

#[derive(Clone, Copy)]
pub(super) struct ObjectNode {
    keys: &'static Keys<'static>,
    /// The value of each of the `keys`.
    values: &'static [NodeId],
    /// Masks of members, one after the other. An object must have all the members of one mask.
    /// There are none if the members have a fixed order.
    required: &'static [u64],
    /// How many words each of those masks has.
    mask_words: usize,
    pub admits_null: bool,
    others: Others,
}

/// The values of the keys that are no member's.
#[derive(Clone, Copy)]
enum Others {
    Refused,
    Allowed(NodeId),
    Wildcards {
        table: &'static Wildcards<'static>,
        fits: fn(usize, &str, &mut Budget) -> Fit,
        values: &'static [NodeId],
    },
}

impl Outline {
    /// Says nothing of any place. Files that version 0.1.0 has generated have no other outline.
    pub(crate) const NONE: Self = Self::new(&[], 0);

    pub const fn new(nodes: &'static [Node], root: NodeId) -> Self {
        Self { nodes, root }
    }
}

impl Node {
    pub const INTEGER: Self = Self(Values::Integer);

    /// Every value of these `kinds`.
    pub const fn all(kinds: Starts) -> Self {
        Self(Values::All(kinds))
    }

    pub const fn boolean(value: bool) -> Self {
        Self(Values::Boolean(value))
    }

    pub const fn word(word: &'static str) -> Self {
        Self(Values::Word(word))
    }

    pub const fn words(words: &'static Keys<'static>) -> Self {
        Self(Values::Words(words))
    }

    pub const fn string(test: Test) -> Self {
        Self(Values::String(test))
    }

    pub const fn number(test: Test) -> Self {
        Self(Values::Number(test))
    }

    pub const fn array(item: NodeId) -> Self {
        Self(Values::Array(item))
    }

    pub const fn tuple(items: &'static [NodeId]) -> Self {
        Self(Values::Tuple(items))
    }

    pub const fn either(alternatives: &'static [NodeId]) -> Self {
        Self(Values::Either(alternatives))
    }

    /// An object with any keys.
    pub const fn map(value: NodeId) -> Self {
        Self(Values::Object(ObjectNode {
            keys: &Keys::NONE,
            values: &[],
            required: &[0],
            mask_words: 1,
            admits_null: false,
            others: Others::Allowed(value),
        }))
    }

    /// Lets an object have other keys, each with this `value`.
    #[must_use]
    pub const fn others(self, value: NodeId) -> Self {
        self.with_others(Others::Allowed(value))
    }

    /// Gives an object the wildcards of `table`, which have these `values`.
    #[must_use]
    pub const fn wildcards<const COUNT: usize>(
        self,
        table: &'static WildcardTable<'static, COUNT>,
        values: &'static [NodeId; COUNT],
    ) -> Self {
        self.with_others(Others::Wildcards {
            table: &table.wildcards,
            fits: table.fits,
            values,
        })
    }

    const fn with_others(mut self, others: Others) -> Self {
        if let Values::Object(object) = &mut self.0 {
            object.others = others;
        }
        self
    }
}

impl<const CHAIN: usize, const WORDS: usize> Object<CHAIN, WORDS> {
    /// The node of this object, whose members have these `values`.
    pub const fn node(&'static self, values: &'static [NodeId]) -> Node {
        Node(Values::Object(ObjectNode {
            keys: self.keys(),
            values,
            required: self.required.as_flattened(),
            mask_words: WORDS,
            admits_null: self.admits_null,
            others: Others::Refused,
        }))
    }
}

impl ObjectNode {
    /// The nodes that the value of `key` may match. There are none if the key is refused.
    pub fn values_of(&self, key: &str, budget: &mut Budget) -> Vec<NodeId> {
        let members = self.members_called(key);
        if !members.is_empty() {
            return members.iter().map(|&member| self.values[member]).collect();
        }
        match self.others {
            Others::Refused => Vec::new(),
            Others::Allowed(value) => vec![value],
            Others::Wildcards {
                table,
                fits,
                values,
            } => {
                let (name, tagged) = table.untag(key);
                let mut found = Vec::new();
                for (index, &value) in values.iter().enumerate() {
                    let may_take = tagged.is_none_or(|tagged| tagged == index);
                    if may_take && fits(index, name, budget) != Ok(false) {
                        found.push(value);
                    }
                }
                found
            }
        }
    }

    /// Whether every valid object has `key`.
    pub fn requires(&self, key: &str) -> bool {
        let is_required = |&member: &usize| self.masks().all(|mask| has_bit(mask, member));
        self.members_called(key).iter().any(is_required)
    }

    /// The fewest members that an object must add to the keys that it `has`.
    pub fn count_missing(&self, has: &dyn Fn(&str) -> bool) -> usize {
        let names = self.keys.names;
        let absent: Vec<usize> = (0..names.len()).filter(|&it| !has(names[it])).collect();
        let missing_from = |mask| absent.iter().filter(|&&it| has_bit(mask, it)).count();
        self.masks().map(missing_from).min().unwrap_or(absent.len())
    }

    fn members_called(&self, key: &str) -> Vec<usize> {
        if !self.required.is_empty() {
            return Vec::from_iter(self.keys.find(key));
        }
        // Keys in a fixed order have no hash table, and may repeat.
        let names = self.keys.names;
        (0..names.len()).filter(|&it| names[it] == key).collect()
    }

    fn masks(&self) -> impl Iterator<Item = &'static [u64]> {
        self.required.chunks(self.mask_words)
    }
}

fn has_bit(mask: &[u64], index: usize) -> bool {
    mask[index / 64] & (1 << (index % 64)) != 0
}

//! A model, compiled to compact tables: what generated code has as constants and calls.
//!
//! Each shape becomes a [`Node`] of two words. A node's tables lie in an arena, in the very form
//! that the runtime takes, so matching looks nothing up in the model and allocates nothing. It
//! takes the short cuts of generated code, and the plain walk over the model is its twin in tests.

mod build;
mod check;
mod object;

use std::ops::Index;

use json_shadow_runtime::private::{Choice, Count, Keys, Starts, Wildcards};

use crate::model::{Scalar, ShapeId, Shortcut, Watched};

/// The nodes of a model. The first ones are those of its shapes, in their order.
#[derive(Default)]
pub(super) struct Nodes<'t>(Vec<Node<'t>>);

/// The index of a node. Nodes refer to each other by these, since they can form cycles.
#[derive(Clone, Copy)]
pub(super) struct NodeId(u32);

/// How a value is matched.
#[derive(Clone, Copy)]
pub(super) enum Node<'t> {
    Null,
    Boolean,
    String,
    Number,
    /// An integer without fraction or exponent.
    Integer,
    /// An integer in any spelling.
    Whole,
    /// Any JSON.
    Value,
    Words(&'t WordsNode<'t>),
    Text(&'t TextNode<'t>),
    Bounded(&'t BoundedNode),
    /// Any other shape that has no parts. It is matched from the model.
    Leaf(ShapeId),
    Array(&'t ArrayNode),
    Tuple(&'t TupleNode<'t>),
    Promoted {
        item: NodeId,
        dimensions: u32,
    },
    /// An object with any keys, and this node for each value.
    Map(ShapeId),
    /// An object with at most 64 members, for which one word has enough bits.
    Narrow(&'t ObjectNode<'t>),
    Wide(&'t ObjectNode<'t>),
    Ordered(&'t OrderedNode<'t>),
    Switch(&'t SwitchNode<'t>),
    Choice(&'t ChoiceNode<'t>),
    Guarded(&'t GuardedNode<'t>),
}

/// One of some strings.
pub(super) struct WordsNode<'t> {
    words: Keys<'t>,
    expected: &'t str,
}

/// A string with checks.
pub(super) struct TextNode<'t> {
    scalar: &'t Scalar,
    expected: &'t str,
}

/// A number whose only checks are bounds.
pub(super) struct BoundedNode {
    shortcut: Shortcut,
    /// It decides on the numbers that the short cut does not pass.
    shape: ShapeId,
}

pub(super) struct ArrayNode {
    item: NodeId,
    count: Count,
    /// Whether it is exactly two plain numbers, which have a fast path.
    is_point: bool,
}

pub(super) struct TupleNode<'t> {
    items: &'t [NodeId],
    /// See [`ArrayNode::is_point`].
    is_point: bool,
}

/// An object whose members come in any order.
#[derive(Clone, Copy)]
pub(super) struct ObjectNode<'t> {
    keys: Keys<'t>,
    values: &'t [NodeId],
    /// An object must have all the members of one of these masks.
    required: &'t [&'t [u64]],
    others: OtherKeys<'t>,
    admits_null: bool,
    /// Whether the next key may be predicted, which only works for keys that need no escapes.
    has_plain_keys: bool,
}

/// What becomes of a key that is no member's.
#[derive(Clone, Copy)]
enum OtherKeys<'t> {
    Refused,
    /// Its value must match this shape, if there is one.
    Allowed(Option<ShapeId>),
    Wildcards(&'t WildcardsNode<'t>),
}

struct WildcardsNode<'t> {
    table: Wildcards<'t>,
    /// The shape of each wildcard's keys, unless it takes any.
    names: &'t [Option<ShapeId>],
    values: &'t [NodeId],
    /// How often the tests of the names read a key, all together.
    passes: usize,
}

/// An object that has exactly its members, in their order.
pub(super) struct OrderedNode<'t> {
    members: &'t [OrderedMember<'t>],
    admits_null: bool,
}

struct OrderedMember<'t> {
    key: &'t str,
    /// The key as it is most likely written, with its quotes and colon.
    written: &'t str,
    value: NodeId,
}

/// Alternatives that their first byte tells apart.
pub(super) struct SwitchNode<'t> {
    /// The alternative for each kind of value. None is a switch itself.
    by_kind: [Option<Node<'t>>; Starts::KINDS],
    shape: ShapeId,
}

/// Alternatives that have to be tried.
pub(super) struct ChoiceNode<'t> {
    table: Choice<'t>,
    alternatives: &'t [NodeId],
}

/// A shape with guards.
pub(super) struct GuardedNode<'t> {
    shape: ShapeId,
    /// What matches the value before the guards apply.
    kind: Node<'t>,
    /// If the kind is an object, the watched key that each of its members has.
    watched_members: &'t [Option<Watched>],
    /// Whether the guards ask about a key that is no member's.
    watches_others: bool,
    /// See [`Guards::rivals`](crate::model::Guards::rivals).
    rivals: Option<&'t [usize]>,
    /// The number under which outcomes are remembered, if they have to be.
    memo: Option<u32>,
}

impl<'t> Nodes<'t> {
    /// The node of `shape`, or `None` if the model has not been compiled.
    #[inline(always)]
    pub fn get(&self, shape: ShapeId) -> Option<&Node<'t>> {
        self.0.get(shape.index())
    }
}

impl<'t> Index<NodeId> for Nodes<'t> {
    type Output = Node<'t>;

    #[inline(always)]
    fn index(&self, NodeId(index): NodeId) -> &Node<'t> {
        &self.0[index as usize]
    }
}

impl NodeId {
    /// The limits on a definition keep the number of nodes far below 2^32.
    #[inline(always)]
    fn new(index: usize) -> Self {
        Self(index as u32)
    }
}

impl From<ShapeId> for NodeId {
    #[inline(always)]
    fn from(shape: ShapeId) -> Self {
        Self::new(shape.index())
    }
}

//! The syntax tree of both dialects. Anchors and boundaries are look-around at one character.

use std::collections::BTreeSet;

use json_shadow_runtime::private::pattern::Direction;

use super::set::Set;

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// One character.
    Set(Set),
    Sequence(Vec<Node>),
    /// Alternatives, the preferred one first.
    Choice(Vec<Node>),
    Repeat(Box<Node>, Quantifier),
    Capture(Group, Box<Node>),
    /// A back-reference.
    Recall {
        group: Group,
        ignore_case: bool,
    },
    Look {
        direction: Direction,
        negated: bool,
        body: Box<Node>,
    },
    Atomic(Box<Node>),
}

/// The number of a capturing group, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Group(pub usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

impl Quantifier {
    /// How many rounds it counts: the maximum, or the minimum if there is none.
    pub fn copies(self) -> u32 {
        self.max.unwrap_or(self.min)
    }
}

impl Node {
    pub const EMPTY: Self = Self::Sequence(Vec::new());

    pub fn look(direction: Direction, negated: bool, body: Self) -> Self {
        Self::Look {
            direction,
            negated,
            body: Box::new(body),
        }
    }

    /// Holds where a character of the set is adjacent.
    pub fn beside(direction: Direction, set: Set) -> Self {
        Self::look(direction, false, Self::Set(set))
    }

    /// Holds where no character of the set is adjacent.
    pub fn not_beside(direction: Direction, set: Set) -> Self {
        Self::look(direction, true, Self::Set(set))
    }

    /// Holds at the text's end, or with [`Direction::Backward`] at its start.
    pub fn edge(direction: Direction) -> Self {
        Self::not_beside(direction, Set::all())
    }

    /// `\b`, or `\B` if negated.
    pub fn boundary(word: &Set, negated: bool) -> Self {
        let side = |direction, negated| Self::look(direction, negated, Self::Set(word.clone()));
        let sides = |left| {
            vec![
                side(Direction::Backward, left),
                side(Direction::Forward, left == negated),
            ]
        };
        Self::Choice(vec![
            Self::Sequence(sides(false)),
            Self::Sequence(sides(true)),
        ])
    }

    pub fn repeat(self, quantifier: Quantifier) -> Self {
        Self::Repeat(Box::new(self), quantifier)
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::Recall { .. } => &[],
            Self::Sequence(nodes) | Self::Choice(nodes) => nodes,
            Self::Repeat(body, _)
            | Self::Capture(_, body)
            | Self::Look { body, .. }
            | Self::Atomic(body) => std::slice::from_ref(body),
        }
    }

    /// This node and all below it.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            pending
                .pop()
                .inspect(|node| pending.extend(node.children()))
        })
    }

    /// The groups that back-references name. No other needs to capture.
    pub fn recalled(&self) -> BTreeSet<Group> {
        let group = |node: &Self| {
            if let Self::Recall { group, .. } = node {
                Some(*group)
            } else {
                None
            }
        };
        self.descendants().filter_map(group).collect()
    }

    /// The groups that hold a back-reference to themselves.
    pub fn self_recalling(&self) -> BTreeSet<Group> {
        let group = |node: &Self| match node {
            Self::Capture(group, body) if body.recalled().contains(group) => Some(*group),
            _ => None,
        };
        self.descendants().filter_map(group).collect()
    }

    pub fn captures_outside_look_around(&self) -> bool {
        match self {
            Self::Capture(..) => true,
            Self::Look { .. } => false,
            _ => self
                .children()
                .iter()
                .any(Self::captures_outside_look_around),
        }
    }

    pub fn may_be_empty(&self) -> bool {
        match self {
            Self::Set(_) => false,
            Self::Recall { .. }
            | Self::Look { .. }
            | Self::Repeat(_, Quantifier { min: 0, .. }) => true,
            Self::Choice(nodes) => nodes.iter().any(Self::may_be_empty),
            _ => self.children().iter().all(Self::may_be_empty),
        }
    }

    /// Whether every match that is read in this direction surely begins where the reading does.
    pub fn is_anchored(&self, reading: Direction) -> bool {
        match self {
            Self::Look {
                direction,
                negated: true,
                body,
            } => *direction != reading && matches!(&**body, Self::Set(set) if set.is_all()),
            Self::Sequence(nodes) => nodes.iter().any(|node| node.is_anchored(reading)),
            Self::Choice(nodes) => nodes.iter().all(|node| node.is_anchored(reading)),
            Self::Capture(_, body) | Self::Atomic(body) => body.is_anchored(reading),
            Self::Set(_) | Self::Repeat(..) | Self::Recall { .. } | Self::Look { .. } => false,
        }
    }
}

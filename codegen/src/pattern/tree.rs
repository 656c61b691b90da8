//! The syntax tree of all dialects. Anchors and word boundaries are written as look-around at one
//! character.

use json_shadow_runtime::private::pattern::Direction;

use super::char_set::CharSet;
use crate::collect::PushAll;
use crate::sort::sort;

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// Takes one character of the set.
    Set(CharSet),
    Sequence(Vec<Node>),
    /// Alternatives, the preferred one first.
    Choice(Vec<Node>),
    Repeat(Box<Node>, Quantifier),
    Capture(Group, Box<Node>),
    BackReference {
        group: Group,
        ignore_case: bool,
    },
    /// Look-ahead or look-behind.
    Look {
        direction: Direction,
        negated: bool,
        body: Box<Node>,
    },
    Atomic(Box<Node>),
}

/// The number of a capturing group, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Group(pub usize);

#[derive(Clone, Copy, Debug)]
pub(super) struct Quantifier {
    pub min: u32,
    pub max: Option<u32>,
    pub lazy: bool,
}

impl Quantifier {
    pub fn greedy(min: u32, max: Option<u32>) -> Self {
        Self {
            min,
            max,
            lazy: false,
        }
    }

    /// A quantifier that is as lazy as this one, with other bounds.
    pub fn with_bounds(self, min: u32, max: Option<u32>) -> Self {
        Self { min, max, ..self }
    }

    /// How many rounds have to be counted: the maximum, or the minimum if there is none.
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
    pub fn beside(direction: Direction, set: CharSet) -> Self {
        Self::look(direction, false, Self::Set(set))
    }

    /// Holds where no character of the set is adjacent.
    pub fn not_beside(direction: Direction, set: CharSet) -> Self {
        Self::look(direction, true, Self::Set(set))
    }

    /// Holds at the text's end, or with [`Direction::Backward`] at its start.
    pub fn edge(direction: Direction) -> Self {
        Self::not_beside(direction, CharSet::all())
    }

    /// `\b`, which holds where just one side has a character of `word`; or `\B` if `negated`.
    pub fn boundary(word: &CharSet, negated: bool) -> Self {
        let between = |is_word_before: bool, is_word_after: bool| {
            Self::Sequence(vec![
                Self::look(
                    Direction::Backward,
                    !is_word_before,
                    Self::Set(word.clone()),
                ),
                Self::look(Direction::Forward, !is_word_after, Self::Set(word.clone())),
            ])
        };
        if negated {
            Self::Choice(vec![between(true, true), between(false, false)])
        } else {
            Self::Choice(vec![between(true, false), between(false, true)])
        }
    }

    pub fn repeat(self, quantifier: Quantifier) -> Self {
        Self::Repeat(Box::new(self), quantifier)
    }

    pub fn children(&self) -> &[Self] {
        match self {
            Self::Set(_) | Self::BackReference { .. } => &[],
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
            let node = pending.pop()?;
            pending.push_all(node.children());
            Some(node)
        })
    }

    /// The groups that back-references name, in ascending order. No other group needs to capture.
    pub fn referenced_groups(&self) -> Vec<Group> {
        let mut groups = Vec::new();
        for node in self.descendants() {
            if let Self::BackReference { group, .. } = node {
                groups.push(*group);
            }
        }
        sort(&mut groups);
        groups.dedup();
        groups
    }

    pub fn is_any_character(&self) -> bool {
        matches!(self, Self::Set(set) if set.is_all())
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
            Self::BackReference { .. } | Self::Look { .. } => true,
            Self::Repeat(body, quantifier) => quantifier.min == 0 || body.may_be_empty(),
            Self::Sequence(nodes) => nodes.iter().all(Self::may_be_empty),
            Self::Choice(nodes) => nodes.iter().any(Self::may_be_empty),
            Self::Capture(_, body) | Self::Atomic(body) => body.may_be_empty(),
        }
    }

    /// Whether every match surely begins at the edge of the text from which the `reading` starts.
    pub fn is_anchored(&self, reading: Direction) -> bool {
        match self {
            Self::Look {
                direction,
                negated,
                body,
            } => *negated && *direction != reading && body.is_any_character(),
            Self::Sequence(nodes) => nodes.iter().any(|node| node.is_anchored(reading)),
            Self::Choice(nodes) => nodes.iter().all(|node| node.is_anchored(reading)),
            Self::Capture(_, body) | Self::Atomic(body) => body.is_anchored(reading),
            Self::Set(_) | Self::Repeat(..) | Self::BackReference { .. } => false,
        }
    }
}

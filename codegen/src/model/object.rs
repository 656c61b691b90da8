//! Objects: fixed members, the keys that must be there, and what becomes of all other keys.

use super::{Count, FieldId, ObjectId, ShapeId};

/// An object in which no key repeats, unless its members do.
#[derive(Clone, Debug)]
pub struct Object {
    pub members: Vec<Member>,
    pub order: Order,
    pub others: Others,
    /// Whether `null` counts as `{}`.
    pub null_is_empty: bool,
}

/// A key that the definition spells out.
#[derive(Clone, Debug)]
pub struct Member {
    pub key: String,
    pub slot: Slot,
}

/// What a value must match, and where it goes in the record being filled.
#[derive(Clone, Copy, Debug)]
pub enum Slot {
    Field {
        field: FieldId,
        shape: ShapeId,
    },
    /// Checked and dropped. If it is required it is a constant, which writing restores.
    Discard(ShapeId),
    /// An object whose own slots fill the same record.
    Flatten(ObjectId),
}

#[derive(Clone, Debug)]
pub enum Order {
    /// Exactly the members, in their order. Their keys may repeat, and other keys are refused.
    Fixed,
    /// Members in any order, each at most once. Their keys are distinct.
    Free(Requirement),
}

/// Sets of members, as ascending indices. An object must have all of one set; there is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Requirement(pub Vec<Vec<usize>>);

/// What becomes of a key that is no member's.
#[derive(Clone, Debug)]
pub enum Others {
    Refused,
    /// It goes, with any value, to this [`Content::Rest`](super::Content::Rest) field.
    Kept(FieldId),
    /// `NAME:TAG` goes to the wildcard of that tag, and any other key to the first one that fits key and value.
    Wildcards(Vec<Wildcard>),
}

/// Members whose keys the document chooses.
#[derive(Clone, Debug)]
pub struct Wildcard {
    pub tag: String,
    /// A string scalar.
    pub key: ShapeId,
    /// A record that has a [`Content::Key`](super::Content::Key) field. Only wildcards lead to such records.
    pub value: ShapeId,
    pub count: Count,
    /// [`Content::One`](super::Content::One) if the count's maximum is 1, else [`Content::Many`](super::Content::Many).
    pub field: FieldId,
}

impl Order {
    /// Whether every valid object has this member.
    pub fn requires(&self, member: usize) -> bool {
        match self {
            Self::Fixed => true,
            Self::Free(Requirement(sets)) => {
                sets.iter().all(|set| set.binary_search(&member).is_ok())
            }
        }
    }
}

impl Object {
    /// See [`Order::requires`].
    pub fn requires(&self, member: usize) -> bool {
        self.order.requires(member)
    }

    pub fn wildcards(&self) -> &[Wildcard] {
        match &self.others {
            Others::Wildcards(wildcards) => wildcards,
            Others::Refused | Others::Kept(_) => &[],
        }
    }
}

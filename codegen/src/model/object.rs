//! Objects: fixed members, the keys that must be there, and what becomes of all other keys.

use super::{Count, FieldId, ObjectId, ShapeId};
use crate::collect::CollectVec;

/// An object in which no key may repeat, unless several of its members have that key.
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
    /// The member is optional, and may have any value. One that matches the shape goes to the
    /// field. Any other is kept with the object's other keys.
    Tentative {
        field: FieldId,
        shape: ShapeId,
    },
    /// The value is checked and dropped. A required one is a constant, which writing restores.
    Discard(ShapeId),
    /// An object whose own slots fill the same record.
    Flatten(ObjectId),
}

/// In what order members may come, and which of them must.
#[derive(Clone, Debug)]
pub enum Order {
    /// Exactly the members, in their order. Their keys may repeat, and other keys are refused.
    Fixed,
    /// Members in any order, each at most once. Their keys are distinct.
    Free(Requirement),
}

/// One or more sets of members, each as ascending indices. An object must have all the members of
/// at least one set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Requirement(pub Vec<Vec<usize>>);

/// What becomes of a key that is no member's.
#[derive(Clone, Debug)]
pub enum Others {
    Refused,
    /// It goes, with any value, to this [`Content::Rest`](super::Content::Rest) field.
    Kept(FieldId),
    /// Its value must match `value`, and goes to this
    /// [`Content::TypedRest`](super::Content::TypedRest) field.
    Typed {
        field: FieldId,
        value: ShapeId,
    },
    /// A key `NAME:TAG` goes to the wildcard with that tag. Any other key goes to the first
    /// wildcard that matches both it and its value.
    Wildcards(Vec<Wildcard>),
}

/// Members whose keys the document chooses.
#[derive(Clone, Debug)]
pub struct Wildcard {
    pub tag: String,
    /// Whether its keys are always whole names, so that `NAME:TAG` means nothing for it.
    pub is_verbatim: bool,
    /// A string scalar.
    pub key: ShapeId,
    /// A record that starts with a [`Content::Key`](super::Content::Key) field. Only wildcards lead
    /// to such records.
    pub value: ShapeId,
    pub count: Count,
    /// Its content is [`One`](super::Content::One) if the count's maximum is 1, and otherwise
    /// [`Many`](super::Content::Many).
    pub field: FieldId,
}

impl Requirement {
    /// Requires exactly `members`, which are ascending indices.
    pub fn all_of(members: Vec<usize>) -> Self {
        Self(vec![members])
    }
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
            Others::Refused | Others::Kept(_) | Others::Typed { .. } => &[],
        }
    }

    /// The indices of its verbatim wildcards.
    pub fn verbatim_wildcards(&self) -> Vec<usize> {
        let wildcards = self.wildcards();
        let indices = 0..wildcards.len();
        indices
            .filter(|&it| wildcards[it].is_verbatim)
            .collect_vec()
    }

    /// The field that keeps the other keys, if there is one.
    pub fn rest(&self) -> Option<FieldId> {
        match self.others {
            Others::Kept(field) | Others::Typed { field, .. } => Some(field),
            Others::Refused | Others::Wildcards(_) => None,
        }
    }

    /// The shape of the values of the other keys, if they have one.
    pub fn rest_shape(&self) -> Option<ShapeId> {
        match self.others {
            Others::Typed { value, .. } => Some(value),
            _ => None,
        }
    }
}

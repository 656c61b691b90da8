//! Sets of a dict's keys. An operation takes time for the keys that the expression spells out, not
//! for all that the dict has, so a long expression over a large dict is quick.

use std::collections::BTreeSet;
use std::ops::{BitAnd, BitOr, Not};

use crate::collect::CollectVec;

/// A set of keys, by their indices in the dict.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum KeySet {
    Only(BTreeSet<usize>),
    AllBut(BTreeSet<usize>),
}

impl KeySet {
    pub const NONE: Self = Self::Only(BTreeSet::new());
    pub const ALL: Self = Self::AllBut(BTreeSet::new());

    pub fn one(key: usize) -> Self {
        let mut keys = BTreeSet::new();
        keys.insert(key);
        Self::Only(keys)
    }

    /// Whether the set has none of a dict's `total` keys.
    pub fn is_empty(&self, total: usize) -> bool {
        match self {
            Self::Only(keys) => keys.is_empty(),
            Self::AllBut(keys) => keys.len() == total,
        }
    }

    /// Which of a dict's `total` keys the set has, in ascending order.
    pub fn indices(&self, total: usize) -> Vec<usize> {
        match self {
            Self::Only(keys) => keys.iter().copied().collect_vec(),
            Self::AllBut(keys) => (0..total).filter(|key| !keys.contains(key)).collect_vec(),
        }
    }
}

impl Not for KeySet {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Only(keys) => Self::AllBut(keys),
            Self::AllBut(keys) => Self::Only(keys),
        }
    }
}

impl BitAnd for KeySet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        match (self, other) {
            (Self::Only(mut keys), Self::Only(wanted)) => {
                keys.retain(|key| wanted.contains(key));
                Self::Only(keys)
            }
            (Self::Only(mut keys), Self::AllBut(unwanted))
            | (Self::AllBut(unwanted), Self::Only(mut keys)) => {
                for key in &unwanted {
                    keys.remove(key);
                }
                Self::Only(keys)
            }
            (Self::AllBut(a), Self::AllBut(b)) => {
                let (mut larger, smaller) = if a.len() >= b.len() { (a, b) } else { (b, a) };
                larger.extend(smaller);
                Self::AllBut(larger)
            }
        }
    }
}

impl BitOr for KeySet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        !(!self & !other)
    }
}

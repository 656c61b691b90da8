//! Whether the values under different keys are alike, as those of a collection are.

use std::collections::{BTreeMap, BTreeSet};

use super::spelling::is_id;
use crate::infer::value::{self, Kind, Value};

/// The values under one key.
type Column<'v> = Vec<&'v Value>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Likeness {
    /// Nearly all keys hold this kind. Objects also have much the same keys, and arrays have like
    /// items.
    Same(Kind),
    /// At least half of the keys hold strings, and the others hold other scalars.
    MostlyStrings,
    /// Most values stand under a key that holds several kinds, so a key does not decide the kind of
    /// its value.
    Mixed,
    Unlike,
}

impl Likeness {
    pub fn of<'c, 'v: 'c>(columns: impl Iterator<Item = &'c Column<'v>>) -> Self {
        // A key that holds only null says nothing either way.
        let columns: Vec<&Column> = columns.filter(|it| !value::kinds(it).is_empty()).collect();
        match dominant_kind(&columns) {
            Some(Kind::Object) if !share_keys(&columns) => Self::Unlike,
            Some(Kind::Array) if !items_are_alike(&columns) => Self::Unlike,
            Some(kind) => Self::Same(kind),
            None if are_mostly_strings(&columns) => Self::MostlyStrings,
            None if are_mixed(&columns) => Self::Mixed,
            None => Self::Unlike,
        }
    }
}

/// The only kind that at least 19 in 20 of the columns have.
fn dominant_kind(columns: &[&Column]) -> Option<Kind> {
    let mut counts = BTreeMap::<Kind, usize>::new();
    for column in columns {
        if let [kind] = value::kinds(column)[..] {
            *counts.entry(kind).or_default() += 1;
        }
    }
    let (kind, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    (20 * count >= 19 * columns.len()).then_some(kind)
}

fn are_mostly_strings(columns: &[&Column]) -> bool {
    let mut string_count = 0;
    let mut scalar_count = 0;
    for column in columns {
        let kinds = value::kinds(column);
        string_count += usize::from(kinds.contains(&Kind::String));
        scalar_count += usize::from(kinds.iter().all(|kind| kind.is_scalar()));
    }
    // Among many keys, an odd array or object makes no difference.
    let are_scalars = 10 * scalar_count >= 9 * columns.len();
    string_count > 0 && are_scalars && 2 * string_count >= columns.len()
}

fn are_mixed(columns: &[&Column]) -> bool {
    let value_count: usize = columns.iter().map(|column| column.len()).sum();
    let mixed = columns.iter().filter(|it| value::kinds(it).len() > 1);
    let lengths: Vec<usize> = mixed.map(|column| column.len()).collect();
    lengths.len() >= 3 && 2 * lengths.iter().sum::<usize>() > value_count
}

/// Whether the items of the arrays in the columns are all of one kind, and have much the same keys.
fn items_are_alike(columns: &[&Column]) -> bool {
    let items: Vec<Column> = columns.iter().map(|column| value::items(column)).collect();
    let kinds: BTreeSet<Kind> = items.iter().flat_map(|it| value::kinds(it)).collect();
    kinds.len() <= 1 && share_keys(&Vec::from_iter(&items))
}

/// Whether the objects in different columns have much the same keys. All ids count as one key.
///
/// A key is shared if more than half of the columns have it. At least half of all members must have
/// a shared key.
fn share_keys(columns: &[&Column]) -> bool {
    let mut column_count = 0;
    let mut uses_by_key = BTreeMap::<&str, KeyUses>::new();
    for column in columns {
        let objects = value::objects(column);
        let mut keys = BTreeSet::new();
        for key in objects.iter().flat_map(|object| object.keys()) {
            let key = if is_id(key) { "0" } else { key };
            let uses = uses_by_key.entry(key).or_default();
            uses.members += 1;
            uses.columns += usize::from(keys.insert(key));
        }
        column_count += usize::from(!keys.is_empty());
    }

    let mut members = 0;
    let mut shared_members = 0;
    for uses in uses_by_key.into_values() {
        members += uses.members;
        if 2 * uses.columns > column_count {
            shared_members += uses.members;
        }
    }
    2 * shared_members >= members
}

/// How many members have a key, and in how many columns they are.
#[derive(Default)]
struct KeyUses {
    members: usize,
    columns: usize,
}

//! Whether the values under different keys are alike, as those of a collection are.

use std::collections::{BTreeMap, BTreeSet};

use super::spelling::is_id;
use crate::infer::summary::{Kind, Objects, Summary};

/// Whether nearly all keys hold values of one kind. Objects must also have much the same keys, and arrays like items.
pub fn values_are_alike(objects: &Objects) -> bool {
    // A key that holds only null says nothing either way.
    let values: Vec<&Summary> = objects
        .members()
        .map(|member| &member.value)
        .filter(|value| value.kinds().any(|kind| kind != Kind::Null))
        .collect();
    match dominant_kind(&values) {
        Some(Kind::Object) => share_keys(&values),
        Some(Kind::Array) => items_are_alike(&values),
        Some(_) => true,
        None => false,
    }
}

/// The kind that at least 19 in 20 of the values have.
fn dominant_kind(values: &[&Summary]) -> Option<Kind> {
    let mut counts = BTreeMap::<Kind, usize>::new();
    for kind in values.iter().filter_map(|value| value.common_kind()) {
        *counts.entry(kind).or_default() += 1;
    }
    let (kind, count) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    (20 * count >= 19 * values.len()).then_some(kind)
}

/// Whether the items of the arrays among `values` are all of one kind, and have much the same keys.
fn items_are_alike(values: &[&Summary]) -> bool {
    let arrays = values.iter().filter_map(|value| value.arrays.as_ref());
    let items: Vec<&Summary> = arrays.map(|arrays| &arrays.items).collect();
    let kinds: BTreeSet<Kind> = items.iter().flat_map(|item| item.kinds()).collect();
    kinds.len() <= 1 && share_keys(&items)
}

/// Whether the objects among `values` have much the same keys. All ids count as one key.
///
/// A key is shared if more than half of the objects have it. At least half of all members must have a shared key.
fn share_keys(values: &[&Summary]) -> bool {
    let mut object_count = 0;
    let mut holders_by_key = BTreeMap::<&str, u64>::new();
    for objects in values.iter().filter_map(|value| value.objects.as_ref()) {
        object_count += 1;
        let keys: BTreeSet<&str> = objects
            .keys()
            .map(|key| if is_id(key) { "0" } else { key })
            .collect();
        for key in keys {
            *holders_by_key.entry(key).or_default() += 1;
        }
    }

    let mut members = 0;
    let mut shared_members = 0;
    for holders in holders_by_key.into_values() {
        members += holders;
        if 2 * holders > object_count {
            shared_members += holders;
        }
    }
    2 * shared_members >= members
}

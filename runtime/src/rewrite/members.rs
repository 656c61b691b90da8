//! Lines up the members of an object as the original, the old shadow and the new shadow have them.

use std::borrow::Cow;

use foldhash::HashMap;

use super::node::Part;

/// What makes a member the same one in two versions of an object.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Identity<'t> {
    /// The tag of its wildcard, if it is an instance.
    tag: Option<&'t str>,
    name: Cow<'t, str>,
    /// How many later members have the same tag and name. So of a repeated key, the last one is edited.
    repeats: usize,
}

/// One member, by its index in each version of the object that has it.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub original: Option<usize>,
    pub old: Option<usize>,
    pub new: Option<usize>,
}

/// The rows of an object.
pub(super) struct Table {
    /// Those of the original, in its order. Earlier copies of a repeated key are left out if the key is removed.
    pub original: Vec<Row>,
    /// Those that only the new shadow has, or only the two shadows.
    pub missing: Vec<Row>,
}

impl Table {
    pub fn new<'t>(original: &[Part<'t>], old: &[Part<'t>], new: &[Part<'t>]) -> Self {
        let old_identities = written_identities(old);
        let original_identities = original_identities(original, &old_identities);
        let new_identities = written_identities(new);
        let in_old = indices(&old_identities);
        let in_original = indices(&original_identities);
        let in_new = indices(&new_identities);

        let row = |identity: &Identity<'t>| Row {
            original: in_original.get(identity).copied(),
            old: in_old.get(identity).copied(),
            new: in_new.get(identity).copied(),
        };
        let is_removed_repeat = |identity: &Identity<'t>| {
            let last = row(&Identity {
                repeats: 0,
                ..identity.clone()
            });
            row(identity).old.is_none() && last.old.is_some() && last.new.is_none()
        };
        Self {
            original: original_identities
                .iter()
                .filter(|identity| !is_removed_repeat(identity))
                .map(row)
                .collect(),
            missing: new_identities
                .iter()
                .map(row)
                .filter(|row| row.original.is_none())
                .collect(),
        }
    }
}

fn indices<'i, 't>(identities: &'i [Identity<'t>]) -> HashMap<&'i Identity<'t>, usize> {
    identities.iter().zip(0..).collect()
}

/// The identities of members that the writer wrote, and marked if they are instances.
fn written_identities<'t>(members: &[Part<'t>]) -> Vec<Identity<'t>> {
    let identity = |member: &Part<'t>| match member.instance() {
        Some(instance) => Identity {
            tag: Some(&instance.tag),
            name: Cow::Borrowed(&instance.name),
            repeats: 0,
        },
        None => Identity {
            tag: None,
            name: member.name(),
            repeats: 0,
        },
    };
    count_repeats(members.iter().map(identity).collect())
}

/// The identities of the original's members, given those of its shadow.
///
/// A key `NAME:TAG` says whose instance it is. A plain key is the instance of that name which no such key claims.
fn original_identities<'t>(members: &[Part<'t>], old: &[Identity<'t>]) -> Vec<Identity<'t>> {
    let mut unclaimed: HashMap<&str, Vec<Option<&'t str>>> = HashMap::default();
    for identity in old {
        unclaimed
            .entry(&identity.name)
            .or_default()
            .push(identity.tag);
    }

    let mut identities: Vec<_> = members
        .iter()
        .map(|member| Identity {
            tag: None,
            name: member.name(),
            repeats: 0,
        })
        .collect();
    for identity in &mut identities {
        let is_literal = unclaimed
            .get(&*identity.name)
            .is_some_and(|tags| tags.contains(&None));
        if !is_literal
            && let Some((name, tag)) = identity.name.rsplit_once(':')
            && let Some(tags) = unclaimed.get_mut(name)
            && let Some(index) = tags.iter().position(|&other| other == Some(tag))
        {
            identity.tag = tags.swap_remove(index);
            identity.name = Cow::Owned(name.to_owned());
        }
    }
    for identity in identities
        .iter_mut()
        .filter(|identity| identity.tag.is_none())
    {
        identity.tag = unclaimed
            .get(&*identity.name)
            .and_then(|tags| *tags.first()?);
    }
    count_repeats(identities)
}

fn count_repeats(mut identities: Vec<Identity<'_>>) -> Vec<Identity<'_>> {
    let mut later = HashMap::default();
    for identity in identities.iter_mut().rev() {
        let count = later.entry(identity.clone()).or_insert(0);
        identity.repeats = *count;
        *count += 1;
    }
    identities
}

//! Finds which members of an object are the same in the original, the old shadow and the new one.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::node::Part;

/// What makes a member the same one in two versions of an object.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Identity<'t> {
    /// The tag of its wildcard, if it is an instance.
    tag: Option<&'t str>,
    name: Cow<'t, str>,
    /// How many later members have the same tag and name. Counting from the end makes an edit go
    /// to the last occurrence of a repeated key.
    repeats: usize,
}

impl<'t> Identity<'t> {
    /// The identity of a member that is known only by its key.
    fn plain(member: Part<'t>) -> Self {
        Self {
            tag: None,
            name: member.name(),
            repeats: 0,
        }
    }
}

/// One member, by its index in each version of the object that has it.
#[derive(Clone, Copy, Default)]
pub(super) struct Row {
    pub original: Option<usize>,
    pub old: Option<usize>,
    pub new: Option<usize>,
}

/// The members of an object, with a row for each.
pub(super) struct Table {
    /// The members that the original has, in its order. If a repeated key is removed, its earlier
    /// occurrences have no row, so that they go too.
    pub original: Vec<Row>,
    /// The members that the new shadow has and the original lacks. Those that the old shadow has
    /// too are defaults.
    pub missing: Vec<Row>,
}

impl Table {
    pub fn new<'t>(original: &[Part<'t>], old: &[Part<'t>], new: &[Part<'t>]) -> Self {
        let old_identities = written_identities(old);
        let original_identities =
            original_identities(original, &old_identities, &verbatim_tags(old));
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

        let mut table = Self {
            original: Vec::new(),
            missing: Vec::new(),
        };
        for identity in &original_identities {
            if !is_removed_repeat(identity) {
                table.original.push(row(identity));
            }
        }
        for identity in &new_identities {
            if !in_original.contains_key(identity) {
                table.missing.push(row(identity));
            }
        }
        table
    }
}

fn indices<'i, 't>(identities: &'i [Identity<'t>]) -> HashMap<&'i Identity<'t>, usize> {
    identities.iter().zip(0..).collect()
}

/// The identities of the members of a written shadow, in which the writer has marked the instances.
fn written_identities<'t>(members: &[Part<'t>]) -> Vec<Identity<'t>> {
    let identity = |member: &Part<'t>| match member.instance() {
        Some(instance) => Identity {
            tag: Some(&instance.tag),
            name: Cow::Borrowed(&instance.name),
            repeats: 0,
        },
        None => Identity::plain(*member),
    };
    count_repeats(members.iter().map(identity).collect())
}

/// The tags that no key can have, of the wildcards whose instances are among `members`.
fn verbatim_tags<'t>(members: &[Part<'t>]) -> HashSet<&'t str> {
    let instances = members.iter().filter_map(|member| member.instance());
    let verbatim = instances.filter(|instance| !instance.takes_tag);
    verbatim.map(|instance| instance.tag.as_str()).collect()
}

/// The identities of the original's members, given the `old` identities in its shadow.
///
/// A key `NAME:TAG` says which wildcard it is an instance of. A plain key gets the tag of the
/// instance with that name which no such key has claimed. No key has one of the `verbatim` tags.
fn original_identities<'t>(
    members: &[Part<'t>],
    old: &[Identity<'t>],
    verbatim: &HashSet<&str>,
) -> Vec<Identity<'t>> {
    let mut unclaimed = UnclaimedTags::default();
    for identity in old {
        let tags = unclaimed.entry(&identity.name).or_default();
        tags.push(identity.tag);
    }

    let mut identities: Vec<_> = members.iter().copied().map(Identity::plain).collect();
    for identity in &mut identities {
        let is_whole = identity
            .name
            .rsplit_once(':')
            .is_some_and(|(_, tag)| verbatim.contains(tag));
        if !is_whole {
            claim_written_tag(identity, &mut unclaimed);
        }
    }
    for identity in &mut identities {
        if identity.tag.is_none()
            && let Some(tags) = unclaimed.get(&*identity.name)
            && let Some(&tag) = tags.first()
        {
            identity.tag = tag;
        }
    }
    count_repeats(identities)
}

/// For each name in a shadow's object, the tags of its members. A literal has `None`.
type UnclaimedTags<'i, 't> = HashMap<&'i str, Vec<Option<&'t str>>>;

/// Splits a key of the form `NAME:TAG`, if the shadow has such an instance and no such literal.
fn claim_written_tag<'t>(identity: &mut Identity<'t>, unclaimed: &mut UnclaimedTags<'_, 't>) {
    let key: &str = &identity.name;
    let is_literal = unclaimed.get(key).is_some_and(|tags| tags.contains(&None));
    if !is_literal
        && let Some((name, tag)) = key.rsplit_once(':')
        && let Some(tags) = unclaimed.get_mut(name)
        && let Some(index) = tags.iter().position(|&other| other == Some(tag))
    {
        identity.tag = tags.swap_remove(index);
        identity.name = Cow::Owned(name.to_owned());
    }
}

/// Fills in [`Identity::repeats`].
fn count_repeats(mut identities: Vec<Identity<'_>>) -> Vec<Identity<'_>> {
    let mut later = HashMap::default();
    for identity in identities.iter_mut().rev() {
        let count = later.entry(identity.clone()).or_insert(0);
        identity.repeats = *count;
        *count += 1;
    }
    identities
}

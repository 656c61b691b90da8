//! Edits an object: decides which members stay, in what order, and where the new ones go.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::list::{Content, Entry};
use super::{Patch, Versions};
use crate::rewrite::effort::{Effort, SiteKind};
use crate::rewrite::layout::Layout;
use crate::rewrite::members::{Row, Table};
use crate::rewrite::node::{Kind, Node, Part};
use crate::writer::push_string;

/// The members of one object, in each of the three texts.
struct Members<'t> {
    /// The object in the original.
    object: Node<'t>,
    original: Vec<Part<'t>>,
    old: Vec<Part<'t>>,
    new: Vec<Part<'t>>,
    effort: Effort,
}

/// A member of the result.
#[derive(Clone, Copy)]
struct Placed<'t> {
    /// See [`Entry::slot`].
    slot: Option<usize>,
    row: Row,
    content: Content<'t>,
}

impl Patch<'_> {
    /// Edits the object `original`. A shadow that has nothing for it counts as an empty object.
    pub(super) fn object(
        &mut self,
        original: Node<'_>,
        old: Option<Node<'_>>,
        new: Option<Node<'_>>,
        effort: Effort,
        outer: &Layout,
    ) {
        let members = Members {
            object: original,
            original: original.parts().collect(),
            old: old.into_iter().flat_map(Node::parts).collect(),
            new: new.into_iter().flat_map(Node::parts).collect(),
            effort,
        };
        let entries = self.member_entries(&members, old.is_some_and(Node::is_block));
        self.list(
            Kind::Object,
            &members.original,
            &entries,
            &outer.of(original),
        );
    }

    /// This is apart from [`object`](Self::object) to keep its locals off the stack while inner values are edited.
    fn member_entries<'t>(&mut self, members: &Members<'t>, is_block: bool) -> Vec<Entry<'t>> {
        let table = Table::new(&members.original, &members.old, &members.new);
        let mut kept = Vec::new();
        let mut removed = Vec::new();
        for row in table.original {
            match self.surviving(members, row, is_block) {
                Some(content) => kept.push(Placed {
                    slot: row.original,
                    row,
                    content,
                }),
                None => removed.push(row),
            }
        }
        self.reorder(members, &mut kept, !removed.is_empty());

        let added = members.added(&table.missing, &removed);
        let held_in_both = table.missing.iter().filter(|row| row.old.is_some()).count()
            + kept
                .iter()
                .filter(|placed| placed.row.old.is_some())
                .count();
        if !added.is_empty() || held_in_both < members.old.len() {
            self.note_edit(members.object.start);
        }
        members.with_keys(&members.arranged(&kept, &added))
    }

    /// What becomes of a member of the original, unless it is removed.
    fn surviving<'t>(
        &self,
        members: &Members<'t>,
        row: Row,
        is_block: bool,
    ) -> Option<Content<'t>> {
        let original = members.original[row.original?].value;
        let old = row.old.map(|index| members.old[index]);
        if let Some(index) = row.new {
            let old = old.map(|old| old.value);
            return Some(Content::Merged(Versions {
                original,
                old,
                new: members.new[index].value,
            }));
        }
        let Some(old) = old else {
            return Some(Content::Kept(original));
        };

        // In a block, an empty array or inner block mostly means the same as an absent one.
        let is_container = old.value.kind() == Kind::Array || old.value.is_block();
        let can_be_emptied = is_block
            && old.instance().is_none()
            && is_container
            && original.kind() == old.value.kind();
        let stays = can_be_emptied
            && self.efforts.of(self.site(original, SiteKind::Emptied)) == Effort::Least;
        stays.then_some(Content::Emptied {
            original,
            old: old.value,
        })
    }

    /// Moves the members that have changed places between the two shadows.
    fn reorder(&mut self, members: &Members<'_>, kept: &mut [Placed<'_>], has_removals: bool) {
        let in_both =
            |&index: &usize| kept[index].row.old.is_some() && kept[index].row.new.is_some();
        let mut by_old: Vec<usize> = (0..kept.len()).filter(in_both).collect();
        let mut by_new = by_old.clone();
        by_new.sort_by_key(|&index| kept[index].row.new);
        if members.effort < Effort::Ordered {
            by_old.sort_by_key(|&index| kept[index].row.old);
        }

        let before = kept.to_vec();
        for (place, mover) in by_old
            .into_iter()
            .zip(by_new)
            .filter(|(place, mover)| place != mover)
        {
            if members.tag(before[mover].row).is_some() {
                self.note_edit(members.object.start);
            } else {
                self.out
                    .first_reordering
                    .get_or_insert(members.object.start);
                // Removing from a map that keeps its order moves the last member into the gap. That is no edit.
                if has_removals && members.effort < Effort::Ordered {
                    self.out.ignored_order = true;
                    continue;
                }
            }
            kept[place] = Placed {
                slot: before[place].slot,
                ..before[mover]
            };
        }
    }
}

impl<'t> Members<'t> {
    /// The tag of the wildcard that a member of the new shadow belongs to, if it is an instance.
    fn tag(&self, row: Row) -> Option<&'t str> {
        Some(&self.new[row.new?].instance()?.tag)
    }

    /// The `missing` members that must be written. One that is a `removed` one under a new key keeps its text.
    fn added(&self, missing: &[Row], removed: &[Row]) -> Vec<Placed<'t>> {
        let mut by_old_index = HashMap::default();
        let mut by_text = HashMap::default();
        for row in removed {
            if let (Some(original), Some(old)) = (row.original, row.old) {
                by_old_index.insert(old, self.original[original].value);
                by_text.insert(self.old[old].value.text(), old);
            }
        }

        let mut added = Vec::new();
        for &row in missing {
            let Some(index) = row.new else { continue };
            let new = self.new[index].value;
            let is_default = row
                .old
                .is_some_and(|old| self.old[old].value.text() == new.text());
            if is_default && self.effort == Effort::Least {
                continue;
            }
            // A renamed member has the value that it had. A renamed instance may also be known by its index.
            let old_tag = self
                .old
                .get(index)
                .and_then(|old| old.instance())
                .map(|old| old.tag.as_str());
            let same_instance = (old_tag.is_some() && old_tag == self.tag(row)).then_some(index);
            let renamed = by_text.get(new.text()).copied().or(same_instance);
            let versions = renamed.and_then(|old| {
                let original = by_old_index.remove(&old)?;
                Some(Versions {
                    original,
                    old: Some(self.old[old].value),
                    new,
                })
            });
            added.push(Placed {
                slot: None,
                row,
                content: versions.map_or(Content::New(new), Content::Merged),
            });
        }
        added
    }

    /// Puts each of the `added` members next to its neighbour in the new shadow.
    ///
    /// That is the kept member before it. But the first instance of a wildcard goes before the next one, because the
    /// order of instances is part of the shadow.
    fn arranged(&self, kept: &[Placed<'t>], added: &[Placed<'t>]) -> Vec<Placed<'t>> {
        let mut neighbours: Vec<usize> = (0..kept.len())
            .filter(|&index| kept[index].row.new.is_some())
            .collect();
        neighbours.sort_by_key(|&index| kept[index].row.new);

        // The members to insert before each kept one, and at the end.
        let mut inserted = vec![Vec::new(); kept.len() + 1];
        for placed in added {
            let rank = neighbours.partition_point(|&index| kept[index].row.new < placed.row.new);
            let previous = neighbours[..rank].last().copied();
            let next = neighbours.get(rank).copied();
            let is_alike = |index: usize| self.tag(kept[index].row) == self.tag(placed.row);
            let position = match (previous, next) {
                (Some(previous), _) if is_alike(previous) => previous + 1,
                (_, Some(next)) if is_alike(next) => next,
                (Some(previous), _) => previous + 1,
                (None, Some(next)) => next,
                (None, None) => kept.len(),
            };
            inserted[position].push(*placed);
        }

        let mut all = Vec::new();
        for (index, before) in inserted.into_iter().enumerate() {
            all.extend(before);
            all.extend(kept.get(index));
        }
        all
    }

    /// Gives each member its key: the original's, as long as that means the same.
    fn with_keys(&self, members: &[Placed<'t>]) -> Vec<Entry<'t>> {
        let original_of =
            |placed: &Placed<'t>| placed.row.original.map(|index| self.original[index]);
        let mut taken: HashSet<Cow<'t, str>> = members
            .iter()
            .filter_map(original_of)
            .map(Part::name)
            .collect();

        let mut entries = Vec::new();
        for placed in members {
            let original = original_of(placed);
            let key = match (self.new_name(placed.row, &taken), original) {
                (Some(name), _) => {
                    let mut key = String::new();
                    push_string(&mut key, &name);
                    taken.insert(name);
                    Cow::Owned(key)
                }
                (None, original) => original
                    .and_then(|part| part.key)
                    .map_or("", Node::text)
                    .into(),
            };
            let colon = original.and_then(Part::colon);
            entries.push(Entry {
                slot: placed.slot,
                key: Some((key, colon)),
                value: placed.content,
            });
        }
        entries
    }

    /// The key for a member that is added, or whose key in the original would now be read otherwise.
    fn new_name(&self, row: Row, taken: &HashSet<Cow<'t, str>>) -> Option<Cow<'t, str>> {
        let new = self.new[row.new?];
        let original = row.original.map(|index| self.original[index].name());
        let Some(instance) = new.instance().filter(|_| self.effort == Effort::Least) else {
            return Some(new.name()).filter(|name| original.as_ref() != Some(name));
        };

        let is_edited = row
            .old
            .is_none_or(|old| self.old[old].value.text() != new.value.text());
        match original {
            Some(name) if name == instance.name && is_edited && instance.needs_tag => {
                Some(instance.tagged().into())
            }
            Some(_) => None,
            None if instance.needs_tag || taken.contains(instance.name.as_str()) => {
                Some(instance.tagged().into())
            }
            None => Some(Cow::Borrowed(&instance.name)),
        }
    }
}

//! Edits an object: decides which members stay, in what order, and where the new ones go.

use std::borrow::Cow;

use foldhash::{HashMap, HashSet};

use super::container::{Content, OutputKey, OutputPart};
use super::{Patch, Versions};
use crate::rewrite::effort::{Effort, SiteKind};
use crate::rewrite::layout::Layout;
use crate::rewrite::members::{Row, Table};
use crate::rewrite::node::{Kind, Node, Part};
use crate::writer::push_string;

/// The members of one object, in each of the three texts.
struct ObjectVersions<'t> {
    /// The object in the original.
    object: Node<'t>,
    original: Vec<Part<'t>>,
    old: Vec<Part<'t>>,
    new: Vec<Part<'t>>,
    effort: Effort,
}

/// A member of the result, before its key is chosen.
#[derive(Clone, Copy)]
struct Placed<'t> {
    /// See [`OutputPart::slot`].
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
        let members = ObjectVersions {
            object: original,
            original: original.parts().collect(),
            old: old.into_iter().flat_map(Node::parts).collect(),
            new: new.into_iter().flat_map(Node::parts).collect(),
            effort,
        };
        let output = self.output_members(&members, old.is_some_and(Node::is_block));
        let layout = outer.of(original);
        self.container(Kind::Object, &members.original, &output, &layout);
    }

    /// The members of the edited object, in their order.
    ///
    /// This is a function of its own so that its locals are off the stack while the inner values
    /// are edited.
    fn output_members<'t>(
        &mut self,
        members: &ObjectVersions<'t>,
        is_block: bool,
    ) -> Vec<OutputPart<'t>> {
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

        let remaining = kept.iter().map(|placed| &placed.row).chain(&table.missing);
        let remaining_old = remaining.filter(|row| row.old.is_some()).count();
        if !added.is_empty() || remaining_old < members.old.len() {
            self.note_edit(members.object.start);
        }
        members.with_keys(&members.arranged(&kept, &added))
    }

    /// What becomes of a member of the original. Returns `None` if it is removed.
    fn surviving<'t>(
        &self,
        members: &ObjectVersions<'t>,
        row: Row,
        is_block: bool,
    ) -> Option<Content<'t>> {
        let original = members.original[row.original?].value;
        let old = row.old.map(|index| members.old[index]);
        if let Some(index) = row.new {
            let old = old.map(|old| old.value);
            let new = members.new[index].value;
            return Some(Content::Merged(Versions { original, old, new }));
        }
        let Some(old) = old else {
            return Some(Content::Kept(original));
        };

        // In a block, an empty array or inner block usually has the same shadow as an absent one.
        // Where it does not, reading the result back raises the effort, and the member is removed.
        let is_container = old.value.kind() == Kind::Array || old.value.is_block();
        let can_be_emptied = is_block
            && old.instance().is_none()
            && is_container
            && original.kind() == old.value.kind();
        let effort = self.efforts.of(self.site(original, SiteKind::Emptied));
        let stays = can_be_emptied && effort == Effort::Least;
        stays.then_some(Content::Emptied {
            original,
            old: old.value,
        })
    }

    /// Moves the members that have changed places between the two shadows.
    ///
    /// The original may have its members in any order, so only the change is applied to it. If the
    /// old shadow has `a, b, c` and the new one `b, a, c`, then `a` and `b` swap places, and an
    /// original of `c, a, b` becomes `c, b, a`. From [`Effort::Ordered`] on, the members are put in
    /// the new shadow's order instead.
    fn reorder(
        &mut self,
        members: &ObjectVersions<'_>,
        kept: &mut [Placed<'_>],
        has_removals: bool,
    ) {
        let is_in_both = |row: Row| row.old.is_some() && row.new.is_some();
        let mut places: Vec<usize> = (0..kept.len()).collect();
        places.retain(|&index| is_in_both(kept[index].row));
        let mut movers = places.clone();
        movers.sort_by_key(|&index| kept[index].row.new);
        if members.effort < Effort::Ordered {
            places.sort_by_key(|&index| kept[index].row.old);
        }

        let before = kept.to_vec();
        let start = members.object.start;
        for (place, mover) in places.into_iter().zip(movers) {
            if place == mover {
                continue;
            }
            let is_instance = members.tag(before[mover].row).is_some();
            if is_instance {
                self.note_edit(start);
            } else {
                self.out.first_reordering.get_or_insert(start);
                // Under `preserve_order`, removing a key from a `Map` moves the last member into
                // the gap. The user did not mean to move that member, so it stays where it is.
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

/// The members that are removed from an object. An added member may be one of them, renamed.
#[derive(Default)]
struct Removed<'t> {
    /// Each one's value in the original, by its index in the old shadow.
    originals: HashMap<usize, Node<'t>>,
    /// Each one's index in the old shadow, by the text of its value there.
    by_text: HashMap<&'t str, usize>,
}

impl<'t> ObjectVersions<'t> {
    /// The tag of the wildcard that a member of the new shadow belongs to, if it is an instance.
    fn tag(&self, row: Row) -> Option<&'t str> {
        Some(&self.new[row.new?].instance()?.tag)
    }

    /// Those of the `missing` members that must be written.
    fn added(&self, missing: &[Row], removed_rows: &[Row]) -> Vec<Placed<'t>> {
        let mut removed = Removed::default();
        for row in removed_rows {
            if let (Some(original), Some(old)) = (row.original, row.old) {
                removed.originals.insert(old, self.original[original].value);
                removed.by_text.insert(self.old[old].value.text(), old);
            }
        }

        let mut added = Vec::new();
        for &row in missing {
            let Some(index) = row.new else { continue };
            let new = self.new[index].value;
            let old = row.old.map(|old| self.old[old].value);
            let is_unchanged_default = old.is_some_and(|old| old.text() == new.text());
            if is_unchanged_default && self.effort == Effort::Least {
                continue;
            }
            let content = match self.renamed(index, &mut removed) {
                Some(versions) => Content::Merged(versions),
                None => Content::New(new),
            };
            added.push(Placed {
                slot: None,
                row,
                content,
            });
        }
        added
    }

    /// Takes the removed member that the new shadow's member at `index` is a renaming of, if any.
    ///
    /// A renamed member is recognised by its value. An instance is also recognised by its index, so
    /// it keeps its text even if its value has been edited too.
    fn renamed(&self, index: usize, removed: &mut Removed<'t>) -> Option<Versions<'t>> {
        let new = self.new[index];
        let old_index = match removed.by_text.get(new.value.text()) {
            Some(&old_index) => old_index,
            None if self.old.get(index)?.instance()?.tag == new.instance()?.tag => index,
            None => return None,
        };
        let original = removed.originals.remove(&old_index)?;
        Some(Versions::new(
            original,
            self.old[old_index].value,
            new.value,
        ))
    }

    /// Puts each of the `added` members next to its neighbour in the new shadow.
    ///
    /// It normally goes after the kept member that precedes it there. But a wildcard's new first
    /// instance goes before the next instance, because the order of instances is in the shadow.
    fn arranged(&self, kept: &[Placed<'t>], added: &[Placed<'t>]) -> Vec<Placed<'t>> {
        // The indices in `kept`, in the order of the new shadow.
        let mut neighbours: Vec<usize> = (0..kept.len()).collect();
        neighbours.retain(|&index| kept[index].row.new.is_some());
        neighbours.sort_by_key(|&index| kept[index].row.new);

        // The members to insert before each kept one, and at the end.
        let mut inserted = vec![Vec::new(); kept.len() + 1];
        for placed in added {
            let rank = neighbours.partition_point(|&index| kept[index].row.new < placed.row.new);
            let previous = neighbours[..rank].last().copied();
            let next = neighbours.get(rank).copied();
            let has_same_tag = |index: usize| self.tag(kept[index].row) == self.tag(placed.row);
            let position = match (previous, next) {
                (Some(previous), _) if has_same_tag(previous) => previous + 1,
                (_, Some(next)) if has_same_tag(next) => next,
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

    /// Gives each member its key, which is the original's for as long as that means the same.
    fn with_keys(&self, members: &[Placed<'t>]) -> Vec<OutputPart<'t>> {
        let mut taken = HashSet::default();
        for placed in members {
            taken.extend(self.in_original(placed.row).map(Part::name));
        }

        let mut output = Vec::new();
        for placed in members {
            let original = self.in_original(placed.row);
            let json = match self.new_name(placed.row, &taken) {
                Some(name) => {
                    let mut json = String::new();
                    push_string(&mut json, &name);
                    taken.insert(name);
                    Cow::Owned(json)
                }
                None => {
                    let key = original.and_then(|member| member.key);
                    Cow::Borrowed(key.map_or("", Node::text))
                }
            };
            let colon = original.and_then(Part::colon);
            output.push(OutputPart {
                slot: placed.slot,
                key: Some(OutputKey { json, colon }),
                value: placed.content,
            });
        }
        output
    }

    fn in_original(&self, row: Row) -> Option<Part<'t>> {
        Some(self.original[row.original?])
    }

    /// The key for a member that is added, or whose original key would be matched differently.
    ///
    /// Returns `None` if the member keeps its original key.
    fn new_name(&self, row: Row, taken: &HashSet<Cow<'t, str>>) -> Option<Cow<'t, str>> {
        let new = self.new[row.new?];
        let original_name = self.in_original(row).map(Part::name);
        let instance = match new.instance() {
            Some(instance) if self.effort == Effort::Least => instance,
            // The member gets the key that the writer gave it.
            _ => {
                let name = new.name();
                return (original_name.as_ref() != Some(&name)).then_some(name);
            }
        };

        let Some(original_name) = original_name else {
            let is_taken = taken.contains(instance.name.as_str());
            if instance.needs_tag || (is_taken && instance.takes_tag) {
                return Some(instance.tagged().into());
            }
            return Some(Cow::Borrowed(&instance.name));
        };
        // An edit can make the value match another wildcard, and a plain key then needs its tag.
        let old = row.old.map(|old| self.old[old].value);
        let is_edited = old.is_none_or(|old| old.text() != new.value.text());
        let gains_tag = original_name == instance.name && is_edited && instance.needs_tag;
        gains_tag.then(|| instance.tagged().into())
    }
}

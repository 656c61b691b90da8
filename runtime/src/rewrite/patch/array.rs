//! Edits an array, which the original may have written with fewer dimensions than its shadow has.

use super::list::{Content, Entry};
use super::{Patch, Versions};
use crate::rewrite::items::origins;
use crate::rewrite::layout::Layout;
use crate::rewrite::node::{Kind, Node, Part};

impl Patch<'_> {
    pub(super) fn array(&mut self, versions: Versions<'_>, outer: &Layout) {
        let original = versions.original;
        let original_items = Vec::from_iter(original.parts());
        let old_items = Vec::from_iter(versions.old.into_iter().flat_map(Node::parts));
        let new_items = Vec::from_iter(versions.new.parts());

        if let [old_item] = old_items[..]
            && is_lone_item(original, old_item.value)
        {
            return self.lone_item(original, old_item, &new_items, outer);
        }
        if original.kind() != Kind::Array || original_items.len() != old_items.len() {
            return self.replace(versions, outer);
        }
        let entries = self.item_entries(original, &original_items, &old_items, &new_items);
        self.list(Kind::Array, &original_items, &entries, &outer.of(original));
    }

    /// Edits a value that stands for an array of one item. It gets brackets only if the length changes.
    fn lone_item(
        &mut self,
        original: Node<'_>,
        old: Part<'_>,
        new_items: &[Part<'_>],
        outer: &Layout,
    ) {
        if let [new] = new_items {
            return self.value(
                Versions {
                    original,
                    old: Some(old.value),
                    new: new.value,
                },
                outer,
            );
        }
        let original_items = [Part {
            key: None,
            value: original,
        }];
        let entries = self.item_entries(original, &original_items, &[old], new_items);
        // With no new lines around it, the item keeps its indent.
        self.list(Kind::Array, &original_items, &entries, &outer.inline());
    }

    fn item_entries<'t>(
        &mut self,
        array: Node<'t>,
        original: &[Part<'t>],
        old: &[Part<'t>],
        new: &[Part<'t>],
    ) -> Vec<Entry<'t>> {
        let origins = origins(old, new);
        if !origins.iter().copied().eq((0..old.len()).map(Some)) {
            self.note_edit(array.start);
        }
        // Items that have changed places leave the separators where they are.
        let mut slots: Vec<usize> = origins.iter().flatten().copied().collect();
        slots.sort_unstable();
        let mut slots = slots.into_iter();

        let entry = |(origin, new): (Option<usize>, &Part<'t>)| match origin {
            Some(index) => {
                let versions = Versions {
                    original: original[index].value,
                    old: Some(old[index].value),
                    new: new.value,
                };
                Entry {
                    slot: slots.next(),
                    key: None,
                    value: Content::Merged(versions),
                }
            }
            None => Entry {
                slot: None,
                key: None,
                value: Content::New(new.value),
            },
        };
        origins.into_iter().zip(new).map(entry).collect()
    }
}

/// Whether `original` is the only item of an array, `item`, written without the array's brackets.
fn is_lone_item(original: Node<'_>, item: Node<'_>) -> bool {
    original.kind() != Kind::Array || original.dimensions() <= item.dimensions()
}

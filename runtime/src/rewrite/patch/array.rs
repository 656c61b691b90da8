//! Edits an array, which the original may have written with fewer dimensions than its shadow has.

use super::container::{Content, OutputPart};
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
        let output = self.output_items(original, &original_items, &old_items, &new_items);
        self.container(Kind::Array, &original_items, &output, &outer.of(original));
    }

    /// Edits a value that stands for an array of one item. It gets brackets if the length changes.
    fn lone_item(
        &mut self,
        original: Node<'_>,
        old: Part<'_>,
        new_items: &[Part<'_>],
        outer: &Layout,
    ) {
        if let [new] = new_items {
            return self.value(Versions::new(original, old.value, new.value), outer);
        }
        let original_items = [Part {
            key: None,
            value: original,
        }];
        let output = self.output_items(original, &original_items, &[old], new_items);
        // The brackets add no lines, so the item's own lines keep their indent.
        self.container(Kind::Array, &original_items, &output, &outer.inline());
    }

    /// The items of the edited `array`. Each is merged with the original item that it comes from.
    fn output_items<'t>(
        &mut self,
        array: Node<'t>,
        original: &[Part<'t>],
        old: &[Part<'t>],
        new: &[Part<'t>],
    ) -> Vec<OutputPart<'t>> {
        let origins = origins(old, new);
        let is_same_sequence = origins.iter().copied().eq((0..old.len()).map(Some));
        if !is_same_sequence {
            self.note_edit(array.start);
        }
        // The slots are filled in ascending order, so moving an item leaves the commas in place.
        let mut slots: Vec<usize> = origins.iter().flatten().copied().collect();
        slots.sort_unstable();
        let mut slots = slots.into_iter();

        let mut output = Vec::new();
        for (origin, item) in origins.into_iter().zip(new) {
            let (slot, value) = match origin {
                Some(index) => {
                    let versions =
                        Versions::new(original[index].value, old[index].value, item.value);
                    (slots.next(), Content::Merged(versions))
                }
                None => (None, Content::New(item.value)),
            };
            output.push(OutputPart {
                slot,
                key: None,
                value,
            });
        }
        output
    }
}

/// Whether `original` stands for `item` itself, and not for the array whose only item that is.
fn is_lone_item(original: Node<'_>, item: Node<'_>) -> bool {
    original.kind() != Kind::Array || original.dimensions() <= item.dimensions()
}

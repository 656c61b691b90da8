//! Writes the members or items of an edited container, with the separators that they had.

use std::borrow::Cow;

use super::{Patch, Versions};
use crate::rewrite::effort::{Effort, SiteKind};
use crate::rewrite::layout::{Layout, brackets, without_blank_lines};
use crate::rewrite::node::{Kind, Node, Part};

/// A member or item of the result.
pub(super) struct Entry<'t> {
    /// Which of the original's parts it stands in place of, unless it is an added one.
    pub slot: Option<usize>,
    /// Its key as JSON, with the colon and its white space if those are the original's.
    pub key: Option<(Cow<'t, str>, Option<&'t str>)>,
    pub value: Content<'t>,
}

/// Where a value of the result comes from.
#[derive(Clone, Copy)]
pub(super) enum Content<'t> {
    /// The original has it, and neither shadow does.
    Kept(Node<'t>),
    Merged(Versions<'t>),
    /// The new shadow has nothing for this array or block, which stays with what the types do not hold.
    Emptied {
        original: Node<'t>,
        old: Node<'t>,
    },
    New(Node<'t>),
}

impl Patch<'_> {
    /// Writes a container of `entries` in place of one that had the `parts`.
    pub(super) fn list(
        &mut self,
        kind: Kind,
        parts: &[Part<'_>],
        entries: &[Entry<'_>],
        layout: &Layout,
    ) {
        let (opening, closing) = brackets(kind);
        self.out.text.push(opening);
        // An added entry is laid out like the last one before it that the original has, or else like the first.
        let mut neighbour = entries.iter().find_map(|entry| entry.slot).unwrap_or(0);
        for (index, entry) in entries.iter().enumerate() {
            match entry.slot {
                _ if index == 0 => self.push(&layout.open),
                Some(slot @ 1..) => self.push(kept_comma(parts, slot, entries[index - 1].slot)),
                _ => self.push(&added_comma(parts, neighbour, layout)),
            }
            neighbour = entry.slot.unwrap_or(neighbour);

            let example = parts.get(neighbour);
            if let Some((key, colon)) = &entry.key {
                let colon = colon.or_else(|| example?.colon());
                self.push(key);
                self.push(colon.unwrap_or(&layout.colon));
            }
            self.content(entry.value, example.map(|part| part.value), layout);
        }
        if !entries.is_empty() {
            self.push(&layout.close);
        }
        self.out.text.push(closing);
    }

    fn content(&mut self, content: Content<'_>, neighbour: Option<Node<'_>>, layout: &Layout) {
        match content {
            Content::Kept(original) => self.push(original.text()),
            Content::Merged(versions) => self.value(versions, layout),
            Content::New(new) => layout.print(new, neighbour, &mut self.out.text),
            Content::Emptied { original, old } => {
                self.note_edit(original.start);
                self.at_site(
                    self.site(original, SiteKind::Emptied),
                    |patch, _| match original.kind() {
                        Kind::Object => {
                            patch.object(original, Some(old), None, Effort::Least, layout)
                        }
                        _ => patch.push("[]"),
                    },
                );
            }
        }
    }
}

/// The comma before the part at `slot`. If the parts before it have gone, a blank line in front of them stays.
fn kept_comma<'t>(parts: &[Part<'t>], slot: usize, previous: Option<usize>) -> &'t str {
    let before = |slot: usize| parts[slot].comma_after(parts[slot - 1]);
    let lines = |comma: &str| comma.matches('\n').count();
    let own = before(slot);
    match previous {
        Some(previous) if previous + 1 < slot && lines(before(previous + 1)) > lines(own) => {
            before(previous + 1)
        }
        _ => own,
    }
}

fn added_comma(parts: &[Part<'_>], neighbour: usize, layout: &Layout) -> String {
    match neighbour {
        0 => layout.comma.clone(),
        _ => without_blank_lines(parts[neighbour].comma_after(parts[neighbour - 1])),
    }
}

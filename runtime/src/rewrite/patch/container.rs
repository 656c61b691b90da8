//! Writes the members or items of an edited container, with the separators that they had.

use std::borrow::Cow;

use super::{Patch, Versions};
use crate::rewrite::effort::{Effort, SiteKind};
use crate::rewrite::layout::{Layout, brackets, without_blank_lines};
use crate::rewrite::node::{Kind, Node, Part};

/// A member or item of the result.
pub(super) struct OutputPart<'t> {
    /// The index of the original's part whose place and comma it takes. An added part has none.
    pub slot: Option<usize>,
    pub key: Option<OutputKey<'t>>,
    pub value: Content<'t>,
}

/// The key of a member of the result.
pub(super) struct OutputKey<'t> {
    /// The key with its quotes.
    pub json: Cow<'t, str>,
    /// The colon and its white space, if the original has this member.
    pub colon: Option<&'t str>,
}

/// Where a value of the result comes from.
#[derive(Clone, Copy)]
pub(super) enum Content<'t> {
    /// Only the original has the value, because the types do not hold it.
    Kept(Node<'t>),
    /// Both the original and the new shadow have the value.
    Merged(Versions<'t>),
    /// The new shadow has nothing for this array or block. It is written with only what the types
    /// do not hold.
    Emptied { original: Node<'t>, old: Node<'t> },
    /// The new shadow has the value, and the original does not.
    New(Node<'t>),
}

impl Patch<'_> {
    /// Writes an array or object of the parts `output`, in place of one with the parts `original`.
    pub(super) fn container(
        &mut self,
        kind: Kind,
        original: &[Part<'_>],
        output: &[OutputPart<'_>],
        layout: &Layout,
    ) {
        let (opening, closing) = brackets(kind);
        self.out.text.push(opening);
        // An added part is laid out like the last part before it that the original has. If there
        // is none, it is laid out like the first part after it that the original has.
        let mut neighbour = output.iter().find_map(|part| part.slot).unwrap_or(0);
        for (index, part) in output.iter().enumerate() {
            match part.slot {
                _ if index == 0 => self.push(&layout.open),
                Some(slot @ 1..) => self.push(kept_comma(original, slot, output[index - 1].slot)),
                _ => self.push(&added_comma(original, neighbour, layout)),
            }
            neighbour = part.slot.unwrap_or(neighbour);

            let example = original.get(neighbour);
            if let Some(key) = &part.key {
                let colon = key.colon.or_else(|| example?.colon());
                self.push(&key.json);
                self.push(colon.unwrap_or(&layout.colon));
            }
            self.content(part.value, example.map(|example| example.value), layout);
        }
        if !output.is_empty() {
            self.push(&layout.close);
        }
        self.out.text.push(closing);
    }

    fn content(&mut self, content: Content<'_>, neighbour: Option<Node<'_>>, layout: &Layout) {
        match content {
            Content::Kept(original) => self.push(original.text()),
            Content::Merged(versions) => self.value(versions, layout),
            Content::New(new) => self.print(new, neighbour, layout),
            Content::Emptied { original, old } => self.emptied(original, old, layout),
        }
    }

    /// Writes an array or block without all that the old shadow has for it.
    fn emptied(&mut self, original: Node<'_>, old: Node<'_>, outer: &Layout) {
        self.note_edit(original.start);
        let site = self.site(original, SiteKind::Emptied);
        self.write_site(site, |patch, _| match original.kind() {
            Kind::Object => patch.object(original, Some(old), None, Effort::Least, outer),
            _ => patch.push("[]"),
        });
    }
}

/// The comma before the original's part at `slot`, which follows the part at `previous`.
///
/// If parts between those two have been removed, a blank line in front of them is kept.
fn kept_comma<'t>(parts: &[Part<'t>], slot: usize, previous: Option<usize>) -> &'t str {
    let own = comma_before(parts, slot);
    if let Some(previous) = previous
        && previous + 1 < slot
    {
        let before_removed = comma_before(parts, previous + 1);
        if before_removed.matches('\n').count() > own.matches('\n').count() {
            return before_removed;
        }
    }
    own
}

fn comma_before<'t>(parts: &[Part<'t>], index: usize) -> &'t str {
    parts[index].comma_after(parts[index - 1])
}

/// The comma before an added part, which is like the one before its neighbour.
fn added_comma(parts: &[Part<'_>], neighbour: usize, layout: &Layout) -> String {
    match neighbour {
        0 => layout.comma.clone(),
        _ => without_blank_lines(comma_before(parts, neighbour)),
    }
}

//! One try at the merge: copies the original, and edits it wherever the two shadows differ.

mod array;
mod list;
mod object;

use std::ops::Range;

use super::effort::{Effort, Efforts, Site, SiteKind};
use super::layout::Layout;
use super::node::{Indexed, Kind, Node};
use crate::input::At;

/// The outcome of one try.
#[derive(Default)]
pub(super) struct Patched {
    pub text: String,
    /// Each edited array and object with its place in `text`, inner ones first.
    pub sites: Vec<(Site, Range<At>)>,
    /// Where in the original the first change to the shadow was made.
    pub first_edit: Option<At>,
    /// The first object of the original whose members, instances apart, the new shadow has in another order.
    pub first_reordering: Option<At>,
    /// Whether such an object has been left in its order.
    pub ignored_order: bool,
}

/// One value in all three texts.
#[derive(Clone, Copy)]
struct Versions<'t> {
    original: Node<'t>,
    /// It is `None` for what the types do not hold, such as `[]` in place of an absent member.
    old: Option<Node<'t>>,
    new: Node<'t>,
}

pub(super) struct Patch<'e> {
    efforts: &'e Efforts,
    depth: usize,
    out: Patched,
}

impl<'e> Patch<'e> {
    pub fn new(efforts: &'e Efforts) -> Self {
        Self {
            efforts,
            depth: 0,
            out: Patched::default(),
        }
    }

    pub fn document(
        mut self,
        original: &Indexed<'_>,
        old: &Indexed<'_>,
        new: &Indexed<'_>,
    ) -> Patched {
        let root = original.root();
        let versions = Versions {
            original: root,
            old: Some(old.root()),
            new: new.root(),
        };
        self.push(&original.text[..root.start]);
        self.value(versions, &Layout::around(original.text));
        self.push(&original.text[root.end..]);
        self.out
    }

    /// Writes a value that stands in the layout `outer`.
    fn value(&mut self, versions: Versions<'_>, outer: &Layout) {
        let Versions { original, old, new } = versions;
        let is_unchanged = match old {
            Some(old) => old.text() == new.text(),
            None => original.is_same_scalar(new),
        };
        if is_unchanged {
            return self.push(original.text());
        }

        let kind = match (original.kind(), old.unwrap_or(original).kind(), new.kind()) {
            (Kind::Object, Kind::Object, Kind::Object) => SiteKind::Object,
            // The original may be one item that stands for an array.
            (_, Kind::Array, Kind::Array) => SiteKind::Array,
            _ => return self.replace(versions, outer),
        };
        self.at_site(self.site(original, kind), |patch, effort| {
            match (effort, kind) {
                (Effort::Anew, _) => patch.replace(versions, outer),
                (_, SiteKind::Array) => patch.array(versions, outer),
                _ => patch.object(original, old, Some(new), effort, outer),
            }
        });
    }

    fn replace(&mut self, versions: Versions<'_>, outer: &Layout) {
        self.note_edit(versions.original.start);
        outer.print(versions.new, Some(versions.original), &mut self.out.text);
    }

    /// The site of a value that is about to be written.
    fn site(&self, original: Node<'_>, kind: SiteKind) -> Site {
        Site {
            start: original.start,
            depth: self.depth,
            kind,
        }
    }

    /// Has `write` write `site` with the effort that it needs, and notes where it has ended up.
    fn at_site(&mut self, site: Site, write: impl FnOnce(&mut Self, Effort)) {
        let start = self.out.text.len();
        self.depth += 1;
        write(self, self.efforts.of(site));
        self.depth -= 1;
        self.out.sites.push((site, start..self.out.text.len()));
    }

    fn note_edit(&mut self, at: At) {
        self.out.first_edit.get_or_insert(at);
    }

    fn push(&mut self, text: &str) {
        self.out.text.push_str(text);
    }
}

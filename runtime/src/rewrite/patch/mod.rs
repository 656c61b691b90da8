//! One try at the merge: copies the original, and edits it wherever the two shadows differ.

mod array;
mod container;
mod object;

use std::borrow::Cow;

use super::effort::{Effort, Efforts, Site, SiteKind, WrittenSite};
use super::layout::Layout;
use super::node::{Indexed, Kind, Node};
use crate::input::At;

/// The outcome of one try.
#[derive(Default)]
pub(super) struct Patched {
    pub text: String,
    /// The arrays and objects that were edited, inner ones first.
    pub sites: Vec<WrittenSite>,
    /// Where in the original the first change to the shadow was made.
    pub first_edit: Option<At>,
    /// Where in the original the first object starts whose members are in another order in the new
    /// shadow. Instances do not count here, because moving one is an edit.
    pub first_reordering: Option<At>,
    /// Whether such an object has kept the order of the original.
    pub ignored_order: bool,
}

/// One value in all three texts.
#[derive(Clone, Copy)]
struct Versions<'t> {
    original: Node<'t>,
    /// This is `None` for a value that the types do not hold, such as `[]` for an absent member.
    old: Option<Node<'t>>,
    new: Node<'t>,
}

impl<'t> Versions<'t> {
    fn new(original: Node<'t>, old: Node<'t>, new: Node<'t>) -> Self {
        Self {
            original,
            old: Some(old),
            new,
        }
    }
}

/// One try that is under way.
pub(super) struct Patch<'e> {
    efforts: &'e Efforts,
    /// How many sites are open.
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
        let versions = Versions::new(root, old.root(), new.root());
        self.push(&original.text[..root.start]);
        self.value(versions, &Layout::around(original.text));
        self.push(&original.text[root.end..]);
        self.out
    }

    /// Writes one value of the result. `outer` is the layout of the container that it stands in.
    fn value(&mut self, versions: Versions<'_>, outer: &Layout) {
        let Versions { original, old, new } = versions;
        let is_unchanged = match old {
            Some(old) => old.is_same_shadow(new),
            None => original.is_same_scalar(new),
        };
        if is_unchanged {
            return self.push(original.text());
        }

        if old.is_some_and(|old| !old.is_same_variant(new)) {
            self.note_edit(original.start);
        }

        let old_kind = old.unwrap_or(original).kind();
        let kind = match (original.kind(), old_kind, new.kind()) {
            (Kind::Object, Kind::Object, Kind::Object) => SiteKind::Object,
            // The original may be one item that stands for an array.
            (_, Kind::Array, Kind::Array) => SiteKind::Array,
            _ => return self.replace(versions, outer),
        };
        let site = self.site(original, kind);
        self.write_site(site, |patch, effort| match (effort, kind) {
            (Effort::Anew, _) => patch.replace(versions, outer),
            (_, SiteKind::Array) => patch.array(versions, outer),
            _ => patch.object(original, old, Some(new), effort, outer),
        });
    }

    /// Writes the new value in place of the original one, with the same layout.
    fn replace(&mut self, versions: Versions<'_>, outer: &Layout) {
        self.note_edit(versions.original.start);
        self.print(versions.new, Some(versions.original), outer);
    }

    /// Writes a value of the new shadow, laid out like `neighbour`.
    fn print(&mut self, new: Node<'_>, neighbour: Option<Node<'_>>, outer: &Layout) {
        match new.document_text() {
            Cow::Borrowed(_) => outer.print(new, neighbour, &mut self.out.text),
            Cow::Owned(text) => {
                let respelt = Indexed::original(&text);
                outer.print(respelt.root(), neighbour, &mut self.out.text);
            }
        }
    }

    /// The site of a value that is about to be written.
    fn site(&self, original: Node<'_>, kind: SiteKind) -> Site {
        Site {
            start: original.start,
            depth: self.depth,
            kind,
        }
    }

    /// Calls `write` with the effort that `site` needs, and notes where in the result it wrote.
    fn write_site(&mut self, site: Site, write: impl FnOnce(&mut Self, Effort)) {
        let start = self.out.text.len();
        self.depth += 1;
        write(self, self.efforts.of(site));
        self.depth -= 1;
        let span = start..self.out.text.len();
        self.out.sites.push(WrittenSite { site, span });
    }

    fn note_edit(&mut self, at: At) {
        self.out.first_edit.get_or_insert(at);
    }

    fn push(&mut self, text: &str) {
        self.out.text.push_str(text);
    }
}

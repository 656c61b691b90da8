//! Keeps how fully each edited array or object is written out, from one try to the next.

use std::collections::HashMap;
use std::ops::Range;

use crate::input::At;

/// After this many tries, the effort is raised for all sites of the same depth and kind at once.
/// That bounds the number of tries.
const SINGLE_TRIES: usize = 8;

/// How fully a site is written out. Each level changes more of the original than the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// Only what differs between the two shadows is touched.
    #[default]
    Least,
    /// Defaults that were left out are written too, and instances get the keys that `to_document`
    /// gives them.
    Complete,
    /// The members are also put in the definition's order.
    Ordered,
    /// Nothing of the original is kept but its layout.
    Anew,
}

/// An array or object of the original that has been edited.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// Where it starts in the original, which is the same on every try.
    pub start: At,
    pub depth: usize,
    pub kind: SiteKind,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum SiteKind {
    Object,
    Array,
    /// An array or block that the new shadow has nothing for. At the least effort it is emptied,
    /// and at any other it is removed.
    Emptied,
}

/// A site, and where a try has written it in the result.
pub(super) struct WrittenSite {
    pub site: Site,
    pub span: Range<At>,
}

/// The effort that earlier tries have shown each site to need.
#[derive(Default)]
pub(super) struct Efforts {
    by_start: HashMap<At, Effort>,
    by_depth_and_kind: HashMap<(usize, SiteKind), Effort>,
    tries: usize,
}

impl Efforts {
    pub fn is_first_try(&self) -> bool {
        self.tries == 0
    }

    pub fn of(&self, site: Site) -> Effort {
        let own = self.by_start.get(&site.start);
        let shared = self.by_depth_and_kind.get(&(site.depth, site.kind));
        own.max(shared).copied().unwrap_or_default()
    }

    /// Raises the effort of the innermost site around `fault` that is not at its highest yet.
    ///
    /// Returns `None` if there is no such site. `sites` must list inner sites before outer ones.
    pub fn raise(&mut self, sites: &[WrittenSite], fault: At) -> Option<()> {
        for WrittenSite { site, span } in sites {
            if span.contains(&fault)
                && let Some(effort) = self.next_level(*site)
            {
                self.set(*site, effort);
                return Some(());
            }
        }
        None
    }

    fn set(&mut self, site: Site, effort: Effort) {
        self.tries += 1;
        if self.tries <= SINGLE_TRIES {
            self.by_start.insert(site.start, effort);
        } else {
            self.by_depth_and_kind
                .insert((site.depth, site.kind), effort);
        }
    }

    fn next_level(&self, site: Site) -> Option<Effort> {
        match (self.of(site), site.kind) {
            (Effort::Anew, _) => None,
            (Effort::Least, SiteKind::Object) => Some(Effort::Complete),
            (Effort::Complete, SiteKind::Object) => Some(Effort::Ordered),
            _ => Some(Effort::Anew),
        }
    }
}

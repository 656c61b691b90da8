//! How fully each edited array or object is written out.

use std::collections::HashMap;
use std::ops::Range;

use crate::input::At;

/// After this many tries, effort is raised for a whole class of sites at once, which bounds the number of tries.
const SINGLE_TRIES: usize = 8;

/// Each step changes more of the original than the one before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effort {
    /// Only what differs between the two shadows is touched.
    #[default]
    Least,
    /// Defaults that were left out are written too, and instances get the keys that `to_document` gives them.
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
    /// A member that the new shadow has nothing for. It stays, empty, unless that means something else.
    Emptied,
}

/// The effort that earlier tries have shown each site to need.
#[derive(Default)]
pub(super) struct Efforts {
    by_start: HashMap<At, Effort>,
    by_class: HashMap<(usize, SiteKind), Effort>,
    tries: usize,
}

impl Efforts {
    pub fn is_first_try(&self) -> bool {
        self.tries == 0
    }

    pub fn of(&self, site: Site) -> Effort {
        let own = self.by_start.get(&site.start);
        let shared = self.by_class.get(&(site.depth, site.kind));
        own.max(shared).copied().unwrap_or_default()
    }

    /// Raises the effort of the innermost site around `fault` that can take more. Returns `None` if none can.
    ///
    /// `sites` has each site with its place in the result, and lists inner ones before those around them.
    pub fn raise(&mut self, sites: &[(Site, Range<At>)], fault: At) -> Option<()> {
        let mut around = sites.iter().filter(|(_, place)| place.contains(&fault));
        let (site, effort) = around.find_map(|&(site, _)| Some((site, self.next(site)?)))?;
        self.tries += 1;
        if self.tries <= SINGLE_TRIES {
            self.by_start.insert(site.start, effort);
        } else {
            self.by_class.insert((site.depth, site.kind), effort);
        }
        Some(())
    }

    fn next(&self, site: Site) -> Option<Effort> {
        match (self.of(site), site.kind) {
            (Effort::Anew, _) => None,
            (Effort::Least, SiteKind::Object) => Some(Effort::Complete),
            (Effort::Complete, SiteKind::Object) => Some(Effort::Ordered),
            _ => Some(Effort::Anew),
        }
    }
}

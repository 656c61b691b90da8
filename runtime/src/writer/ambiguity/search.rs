//! Chooses the synonyms that make the claims of a text hold.
//!
//! Inner claims are settled first. For each, one synonym is tried at a time, then two, and so on.

use std::collections::BinaryHeap;
use std::ops::Range;

use super::claim::Verdict;
use super::{Claim, Notes, Synonyms};
use crate::input::At;

/// How many sets of synonyms are tried for one claim. There are exponentially many of them.
const MAX_TRIES: usize = 1024;

impl Notes {
    /// Returns the synonyms to write in the `plain` text.
    ///
    /// A claim may still not hold with them. Reading the document back then shows that.
    pub fn choose_synonyms(self, plain: &str) -> Synonyms {
        let mut search = Search {
            plain,
            synonyms: self.synonyms,
            settled: Vec::new(),
        };
        for claim in self.claims {
            if search.settle(&claim) {
                search.settled.push(claim);
            }
        }
        search.synonyms.0.retain(|synonym| synonym.is_chosen);
        search.synonyms
    }
}

struct Search<'p> {
    plain: &'p str,
    synonyms: Synonyms,
    /// The claims that hold, and that a later choice of synonyms could break.
    settled: Vec<Claim>,
}

impl Search<'_> {
    /// Makes `claim` hold. Returns `false` if it cannot, or if it has no synonyms to depend on.
    fn settle(&mut self, claim: &Claim) -> bool {
        let spans = claim.spans();
        if spans.iter().all(|it| self.synonyms.within(it).is_empty()) {
            return false;
        }
        match claim.verdict(self.plain, &self.synonyms) {
            Verdict::Holds => true,
            Verdict::Misread => self.try_synonyms(claim, &spans),
            Verdict::Invalid => false,
        }
    }

    fn try_synonyms(&mut self, claim: &Claim, spans: &[Range<At>]) -> bool {
        let candidates = self.outermost_first(spans);
        // The positions in `candidates` of the synonyms that this try changes.
        let mut positions = Vec::new();
        for _ in 0..MAX_TRIES {
            if !next_subset(&mut positions, candidates.len()) {
                break;
            }
            let changed: Vec<usize> = positions.iter().map(|&it| candidates[it]).collect();
            self.toggle(&changed);
            if self.holds(claim) && self.inner_claims_hold(spans, &changed) {
                return true;
            }
            self.toggle(&changed);
        }
        false
    }

    /// The indices of the synonyms in `spans`. Alternatives mostly differ near their roots.
    fn outermost_first(&self, spans: &[Range<At>]) -> Vec<usize> {
        // A heap sorts with far less code than a slice does.
        let mut by_depth = BinaryHeap::new();
        for span in spans {
            for index in self.synonyms.within(span) {
                by_depth.push((self.synonyms.0[index].depth, index));
            }
        }
        let sorted = by_depth.into_sorted_vec();
        sorted.into_iter().map(|(_, index)| index).collect()
    }

    fn toggle(&mut self, indices: &[usize]) {
        for &index in indices {
            let synonym = &mut self.synonyms.0[index];
            synonym.is_chosen = !synonym.is_chosen;
        }
    }

    /// Whether the settled claims in `spans` still hold, after a change to some synonyms.
    fn inner_claims_hold(&self, spans: &[Range<At>], changed: &[usize]) -> bool {
        for span in spans {
            let first = self.settled.partition_point(|it| it.end() <= span.start);
            let after = self.settled.partition_point(|it| it.end() <= span.end);
            for claim in &self.settled[first..after] {
                if self.depends_on(claim, changed) && !self.holds(claim) {
                    return false;
                }
            }
        }
        true
    }

    fn depends_on(&self, claim: &Claim, synonyms: &[usize]) -> bool {
        claim.spans().iter().any(|span| {
            let inside = self.synonyms.within(span);
            synonyms.iter().any(|index| inside.contains(index))
        })
    }

    fn holds(&self, claim: &Claim) -> bool {
        claim.verdict(self.plain, &self.synonyms) == Verdict::Holds
    }
}

/// Steps through the subsets of `0..count`, small ones first. Returns `false` after the last.
///
/// With a `count` of 3, `[]` is followed by `[0]`, `[1]`, `[2]`, `[0, 1]`, `[0, 2]`, `[1, 2]` and
/// `[0, 1, 2]`.
fn next_subset(subset: &mut Vec<usize>, count: usize) -> bool {
    let size = subset.len();
    // The last element that can grow and still leave room for those after it.
    let growing = (0..size).rfind(|&index| subset[index] + (size - index) < count);
    match growing {
        Some(index) => {
            let next = subset[index] + 1;
            subset.truncate(index);
            subset.extend(next..next + size - index);
        }
        None => *subset = (0..=size).collect(),
    }
    subset.len() <= count
}

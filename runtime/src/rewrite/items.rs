//! Finds the old item that each item of an edited array comes from.
//!
//! An item takes its text along, so what its type does not hold stays with it when the array is sorted or shortened.
//! Each step below takes linear time.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use foldhash::HashMap;

use super::node::Part;

/// For each of the `new` items, the index of the `old` one that it was. No index is given twice.
pub(super) fn origins(old: &[Part<'_>], new: &[Part<'_>]) -> Vec<Option<usize>> {
    let mut pairing = Pairing {
        old,
        new,
        origins: vec![None; new.len()],
        taken: vec![false; old.len()],
    };
    pairing.pair_equal_in_place();
    pairing.pair_equal();
    pairing.pair_similar();
    pairing.pair_following();
    pairing.origins
}

struct Pairing<'p> {
    old: &'p [Part<'p>],
    new: &'p [Part<'p>],
    origins: Vec<Option<usize>>,
    /// Whether each old item is the origin of a new one.
    taken: Vec<bool>,
}

impl Pairing<'_> {
    /// Pairs equal items that have kept their index; or, if the length has changed, those at both ends.
    fn pair_equal_in_place(&mut self) {
        let (old, new) = (self.old, self.new);
        let are_equal = |&(from, to): &(usize, usize)| old[from].text() == new[to].text();
        let from_start = (0..old.len()).zip(0..new.len());
        let from_end = (0..old.len()).rev().zip((0..new.len()).rev());
        let pairs: Vec<_> = if old.len() == new.len() {
            from_start.filter(are_equal).collect()
        } else {
            from_start
                .take_while(are_equal)
                .chain(from_end.take_while(are_equal))
                .collect()
        };
        for (from, to) in pairs {
            self.pair(from, to);
        }
    }

    /// Pairs equal items wherever they are, in their order.
    fn pair_equal(&mut self) {
        let mut by_text: HashMap<&str, VecDeque<usize>> = HashMap::default();
        for from in self.unpaired_old() {
            by_text
                .entry(self.old[from].text())
                .or_default()
                .push_back(from);
        }
        for to in self.unpaired_new() {
            if let Some(from) = by_text
                .get_mut(self.new[to].text())
                .and_then(VecDeque::pop_front)
            {
                self.pair(from, to);
            }
        }
    }

    /// Pairs items by the members that only one old item has, such as an id. Each such member is a vote.
    fn pair_similar(&mut self) {
        let mut owners: HashMap<&str, Option<usize>> = HashMap::default();
        for from in self.unpaired_old() {
            for part in self.old[from].value.parts() {
                match owners.entry(part.text()) {
                    Entry::Vacant(entry) => _ = entry.insert(Some(from)),
                    Entry::Occupied(mut entry) => _ = entry.insert(None),
                }
            }
        }
        for to in self.unpaired_new() {
            let parts = self.new[to].value.parts();
            let mut votes: Vec<usize> =
                parts.filter_map(|part| *owners.get(part.text())?).collect();
            votes.retain(|&from| !self.taken[from]);
            votes.sort_unstable();
            let winner = votes
                .chunk_by(usize::eq)
                .max_by_key(|votes| (votes.len(), votes[0] == to));
            if let Some(votes) = winner {
                self.pair(votes[0], to);
            }
        }
    }

    /// Takes each remaining item for an edit of the old one that followed its predecessor.
    fn pair_following(&mut self) {
        let mut following = 0;
        for to in 0..self.new.len() {
            if following < self.old.len() {
                self.pair(following, to);
            }
            if let Some(from) = self.origins[to] {
                following = from + 1;
            }
        }
    }

    /// Does nothing if either item has a partner already.
    fn pair(&mut self, from: usize, to: usize) {
        if !self.taken[from] && self.origins[to].is_none() {
            self.taken[from] = true;
            self.origins[to] = Some(from);
        }
    }

    fn unpaired_old(&self) -> Vec<usize> {
        (0..self.old.len())
            .filter(|&from| !self.taken[from])
            .collect()
    }

    fn unpaired_new(&self) -> Vec<usize> {
        (0..self.new.len())
            .filter(|&to| self.origins[to].is_none())
            .collect()
    }
}

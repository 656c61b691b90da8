//! Finds the old item that each item of an edited array comes from.
//!
//! An item takes its original text along. So when an array is sorted or shortened, each item keeps
//! its layout, and whatever its type does not hold.
//!
//! Items are paired in four passes, from the surest to the least sure. Each takes linear time.

use std::collections::VecDeque;

use foldhash::HashMap;

use super::node::Part;

/// For each of the `new` items, the index of the `old` item that it comes from, if there is one.
///
/// No index is given twice.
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
    /// Pairs the equal items that have not moved.
    ///
    /// If the length has changed, those are only the ones at the start and at the end.
    fn pair_equal_in_place(&mut self) {
        let is_same_length = self.old.len() == self.new.len();
        for index in 0..self.old.len().min(self.new.len()) {
            if self.are_equal(index, index) {
                self.pair(index, index);
            } else if !is_same_length {
                break;
            }
        }
        if is_same_length {
            return;
        }
        let old_from_end = (0..self.old.len()).rev();
        let new_from_end = (0..self.new.len()).rev();
        for (from, to) in old_from_end.zip(new_from_end) {
            if !self.are_equal(from, to) {
                break;
            }
            self.pair(from, to);
        }
    }

    /// Pairs equal items wherever they are. Several equal ones are paired in their order.
    fn pair_equal(&mut self) {
        let mut by_text: HashMap<&str, VecDeque<usize>> = HashMap::default();
        for from in self.unpaired_old() {
            let equals = by_text.entry(self.old[from].text()).or_default();
            equals.push_back(from);
        }
        for to in self.unpaired_new() {
            if let Some(equals) = by_text.get_mut(self.new[to].text())
                && let Some(from) = equals.pop_front()
            {
                self.pair(from, to);
            }
        }
    }

    /// Pairs items by the members that only one old item has, such as an id.
    ///
    /// Each such member of a new item is a vote for that old item.
    fn pair_similar(&mut self) {
        // The old item that has each member, or `None` if the member occurs more than once.
        let mut owners: HashMap<&str, Option<usize>> = HashMap::default();
        for from in self.unpaired_old() {
            for part in self.old[from].value.parts() {
                let is_unique = !owners.contains_key(part.text());
                owners.insert(part.text(), is_unique.then_some(from));
            }
        }
        for to in self.unpaired_new() {
            let mut votes = Vec::new();
            for part in self.new[to].value.parts() {
                if let Some(&Some(from)) = owners.get(part.text())
                    && !self.taken[from]
                {
                    votes.push(from);
                }
            }
            if let Some(from) = most_voted(votes, to) {
                self.pair(from, to);
            }
        }
    }

    /// Pairs each remaining item with the old item that came after its predecessor's origin.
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

    fn are_equal(&self, from: usize, to: usize) -> bool {
        self.old[from].text() == self.new[to].text()
    }

    /// Pairs an old item with a new one, unless either has a partner already.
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

/// The index that occurs most often in `votes`. In a tie, `preferred` wins.
fn most_voted(mut votes: Vec<usize>, preferred: usize) -> Option<usize> {
    votes.sort_unstable();
    let groups = votes.chunk_by(usize::eq);
    let largest = groups.max_by_key(|group| (group.len(), group[0] == preferred))?;
    Some(largest[0])
}

//! The arms of a `match` on an index.

use std::collections::HashMap;
use std::hash::Hash;
use std::ops::RangeInclusive;

use crate::collect::CollectVec;
use crate::sort::sort_by_key;

/// What to do for each index from 0 on. Indices for which it is the same share an arm.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dispatch<T> {
    pub arms: Vec<Arm<T>>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Arm<T> {
    /// Runs of consecutive indices, in ascending order.
    pub indices: Vec<RangeInclusive<usize>>,
    pub action: T,
}

impl<T: Clone + Eq + Hash> FromIterator<T> for Dispatch<T> {
    fn from_iter<I: IntoIterator<Item = T>>(actions: I) -> Self {
        let mut arms: Vec<Arm<T>> = Vec::new();
        let mut positions = HashMap::new();
        for (index, action) in actions.into_iter().enumerate() {
            let position = *positions.entry(action.clone()).or_insert(arms.len());
            if position == arms.len() {
                let indices = Vec::new();
                arms.push(Arm { indices, action });
            }
            arms[position].add(index);
        }
        Self { arms }
    }
}

impl<T> Dispatch<T> {
    pub fn actions(&self) -> impl Iterator<Item = &T> {
        self.arms.iter().map(|arm| &arm.action)
    }

    /// Moves the arm of the last index to the end, where it also takes all later indices.
    #[cfg(feature = "json-schema")]
    #[must_use]
    pub fn ending_in_last(mut self) -> Self {
        sort_by_key(&mut self.arms, |arm| {
            arm.indices.last().map(|run| *run.end())
        });
        self
    }

    /// The action for each index, in their order.
    pub fn by_index(&self) -> Vec<&T> {
        let mut actions = Vec::new();
        for arm in &self.arms {
            for index in arm.indices.iter().cloned().flatten() {
                actions.push((index, &arm.action));
            }
        }
        sort_by_key(&mut actions, |&(index, _)| index);
        actions.iter().map(|&(_, action)| action).collect_vec()
    }
}

impl<T> Arm<T> {
    fn add(&mut self, index: usize) {
        match self.indices.last_mut() {
            Some(run) if run.end() + 1 == index => *run = *run.start()..=index,
            _ => self.indices.push(index..=index),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Dispatch;

    #[test]
    fn equal_actions_share_an_arm() {
        let dispatch: Dispatch<char> = "aaabab".chars().collect();
        let arms: Vec<_> = dispatch
            .arms
            .iter()
            .map(|arm| (arm.action, &arm.indices[..]))
            .collect();
        assert_eq!(arms, [('a', &[0..=2, 4..=4][..]), ('b', &[3..=3, 5..=5])]);
    }
}

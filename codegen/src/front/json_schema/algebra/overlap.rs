//! Proves that no value matches two alternatives of a choice.

use std::collections::{BTreeMap, BTreeSet};

use json_shadow_runtime::IndexMap;

use super::{Algebra, Conjunction, steps_to_compare};
use crate::front::json_schema::kinds::Kinds;
use crate::model::Constant;

/// The most pairs of alternatives of one choice that are compared.
const MAX_PAIRS: usize = 5_000;

/// A key for which several alternatives list different values.
pub struct Tag<'s> {
    pub key: &'s str,
    /// For each alternative, the values that it lists, if it does.
    pub values: Vec<Option<Vec<&'s Constant>>>,
}

impl<'s> Algebra<'s> {
    /// For each of the `alternatives`, whether it may have a value in common with another.
    pub fn overlapping(&self, alternatives: &[Conjunction]) -> Vec<bool> {
        let mut overlaps = vec![false; alternatives.len()];
        let mut pairs = 0;
        let signatures = self.signatures(alternatives);
        for constant in signatures.iter().flatten().flatten() {
            if self.meter.spend(8 * steps_to_compare(constant)).is_err() {
                return overlaps;
            }
        }
        for Comparison { each, with } in comparisons(&signatures) {
            for &one in &each {
                for &other in with.iter().filter(|&&other| other != one) {
                    pairs += 1;
                    if pairs > MAX_PAIRS || self.meter.is_spent() {
                        return vec![true; alternatives.len()];
                    }
                    let is_known = overlaps[one] && overlaps[other];
                    if !is_known
                        && !self.is_impossible(&alternatives[one].and(&alternatives[other]))
                    {
                        overlaps[one] = true;
                        overlaps[other] = true;
                    }
                }
            }
        }
        overlaps
    }

    /// The key whose values tell the most `alternatives` apart.
    pub fn tag(&self, alternatives: &[Conjunction]) -> Option<Tag<'s>> {
        let mut by_key: IndexMap<&str, BTreeMap<usize, Vec<&Constant>>> = IndexMap::new();
        for (index, alternative) in alternatives.iter().enumerate() {
            for owner in self.owners(alternative) {
                for (key, &schema) in &owner.object.properties {
                    if let Some(values) = self.only_listed(self.of(schema)) {
                        let known = by_key
                            .entry(key)
                            .or_default()
                            .entry(index)
                            .or_insert(values.clone());
                        if values.len() < known.len() {
                            *known = values;
                        }
                    }
                }
            }
        }

        let variety =
            |values: &BTreeMap<usize, Vec<&Constant>>| BTreeSet::from_iter(values.values()).len();
        let (key, mut values) = by_key
            .into_iter()
            .rev()
            .max_by_key(|(_, values)| variety(values))?;
        (variety(&values) > 1).then(|| Tag {
            key,
            values: (0..alternatives.len())
                .map(|index| values.remove(&index))
                .collect(),
        })
    }

    /// All the values that `conjunction` may allow, if they are listed scalars other than `null`.
    pub fn only_listed(&self, conjunction: &Conjunction) -> Option<Vec<&'s Constant>> {
        if conjunction.kinds.overlaps(Kinds::CONTAINER | Kinds::NULL) {
            return None;
        }
        self.listed(conjunction)
    }

    /// For each alternative, some constants, such that two alternatives with none in common cannot
    /// match the same value. Those are its own values, or the values of a tag that it requires.
    fn signatures(&self, alternatives: &[Conjunction]) -> Vec<Option<Vec<&'s Constant>>> {
        let tag = self.tag(alternatives);
        let signature = |(index, alternative): (usize, &Conjunction)| {
            if alternative.kinds != Kinds::OBJECT {
                return self.only_listed(alternative);
            }
            let tag = tag.as_ref()?;
            let owners = self.owners(alternative);
            let mut required = owners.iter().flat_map(|owner| &owner.object.required);
            required.find(|key| *key == tag.key)?;
            tag.values[index].clone()
        };
        alternatives.iter().enumerate().map(signature).collect()
    }
}

/// Each of some alternatives has to be compared with some others.
struct Comparison {
    each: Vec<usize>,
    with: Vec<usize>,
}

/// Alternatives with `signatures` are compared only where those meet. Any other is compared with
/// all.
fn comparisons(signatures: &[Option<Vec<&Constant>>]) -> Vec<Comparison> {
    let mut unsigned = Vec::new();
    let mut by_constant: BTreeMap<&Constant, Vec<usize>> = BTreeMap::new();
    for (index, signature) in signatures.iter().enumerate() {
        match signature {
            Some(constants) => constants
                .iter()
                .for_each(|it| by_constant.entry(it).or_default().push(index)),
            None => unsigned.push(index),
        }
    }

    let among_themselves = |group: Vec<usize>| Comparison {
        each: group.clone(),
        with: group,
    };
    let mut comparisons: Vec<_> = by_constant.into_values().map(among_themselves).collect();
    comparisons.push(Comparison {
        each: unsigned,
        with: (0..signatures.len()).collect(),
    });
    comparisons
}

//! Finds the tag of a union: a key whose string says which other members an object has.
//!
//! Each object is reduced to its features, such as "has `x`", "has a number under `x`" and "has `y`
//! inside `x`". The spread of some objects is the variance of these features. A tag splits the
//! objects into groups that have far less spread than the whole. For `{"kind": "a", "x": 1}` and
//! `{"kind": "b", "y": "s"}`, `kind` leaves none.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexMap;

use crate::infer::names::last_word;
use crate::infer::table::Table;
use crate::infer::value::{Kind, Object, Value};

const MAX_VARIANTS: usize = 40;

/// Only so many of the keys that could be a tag are tried.
const MAX_CANDIDATES: usize = 16;

/// The last words of the keys that tags usually have. Such a key needs less evidence.
const USUAL_KEYS: [&str; 12] = [
    "type", "kind", "tag", "reason", "event", "action", "op", "method", "command", "typename",
    "variant", "status",
];

/// Objects, grouped by the word that they have under one key.
pub struct Split<'v> {
    pub key: &'v str,
    pub groups: IndexMap<&'v str, Vec<&'v Object>>,
}

impl<'v> Split<'v> {
    /// The split by the key that makes the best tag, if any key makes a good one.
    pub fn find(table: &Table<'v>) -> Option<Self> {
        let splits = table.common_keys().filter_map(|key| Self::new(table, key));
        let mut candidates: Vec<Self> = splits.filter(Self::has_settled_tags).collect();
        if candidates.is_empty() {
            return None;
        }
        candidates.sort_by_key(|split| (!split.has_usual_key(), split.groups.len()));
        candidates.truncate(MAX_CANDIDATES);
        let whole = Profile::new(&table.rows);
        candidates.into_iter().find(|split| split.explains(&whole))
    }

    /// Returns `None` unless `key` holds a word in every object, and there are a few different
    /// ones.
    fn new(table: &Table<'v>, key: &'v str) -> Option<Self> {
        let mut groups = IndexMap::<_, Vec<_>>::new();
        for (&row, value) in table.rows.iter().zip(&table.columns[key]) {
            groups.entry(value.as_word()?).or_default().push(row);
            if groups.len() > MAX_VARIANTS {
                return None;
            }
        }
        (groups.len() > 1).then_some(Self { key, groups })
    }

    pub fn has_usual_key(&self) -> bool {
        USUAL_KEYS.contains(&last_word(self.key).as_str())
    }

    /// How many tags occur only once.
    pub fn single_count(&self) -> usize {
        self.groups.values().filter(|rows| rows.len() == 1).count()
    }

    /// Whether the samples seem to have all the tags. Many tags that occur once suggest that there
    /// are more.
    fn has_settled_tags(&self) -> bool {
        let object_count: usize = self.groups.values().map(Vec::len).sum();
        let single_count = self.single_count();
        if self.has_usual_key() {
            single_count <= 3.max(object_count / 50)
        } else {
            single_count <= 1 && object_count >= 4 * self.groups.len()
        }
    }

    /// Whether the tag accounts for most of the ways in which the objects differ.
    fn explains(&self, whole: &Profile) -> bool {
        let groups: Vec<Profile> = self.groups.values().map(|it| Profile::new(it)).collect();
        let feature_sets: BTreeSet<Vec<_>> = groups
            .iter()
            .map(|group| group.counts.keys().collect())
            .collect();
        // A key such as `level` has many values that go with the same members.
        if feature_sets.len() < 2 || 2 * feature_sets.len() < groups.len() {
            return false;
        }

        let distinct_count = groups.iter().filter(|it| it.stands_out(&groups)).count();
        // A group of one has no spread, whatever the key. Each group therefore counts for one
        // object less.
        let free_count = whole.object_count - groups.len();
        if free_count == 0 {
            return distinct_count == groups.len();
        }
        let spread_within = groups.iter().map(Profile::spread).sum::<f64>() / free_count as f64;
        let unexplained = spread_within / (whole.spread() / (whole.object_count - 1) as f64);
        match (self.has_usual_key(), distinct_count >= 2) {
            (true, true) => unexplained <= 0.5,
            (true, false) => unexplained <= 0.1 && free_count >= 3 * groups.len(),
            (false, true) => unexplained <= 0.1,
            (false, false) => false,
        }
    }
}

/// Something that an object has under a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Feature<'v> {
    Member(&'v str),
    Value(&'v str, Kind),
    InnerMember(&'v str, &'v str),
}

/// How many of some objects have each feature.
struct Profile<'v> {
    object_count: usize,
    counts: BTreeMap<Feature<'v>, usize>,
}

impl<'v> Profile<'v> {
    fn new(objects: &[&'v Object]) -> Self {
        let mut counts = BTreeMap::new();
        for (key, value) in objects.iter().flat_map(|object| object.members()) {
            for feature in features(key, value) {
                *counts.entry(feature).or_default() += 1;
            }
        }
        let object_count = objects.len();
        Self {
            object_count,
            counts,
        }
    }

    /// The sum of squared deviations. It is 0 if each feature is in all of the objects or in none.
    fn spread(&self) -> f64 {
        let total = self.object_count as f64;
        let counts = self.counts.values().map(|&count| count as f64);
        counts.map(|count| count * (total - count) / total).sum()
    }

    /// Whether all these objects have a feature that one of the `groups` never has.
    fn stands_out(&self, groups: &[Self]) -> bool {
        self.counts.iter().any(|(feature, &count)| {
            let lacks_it = |group: &Self| !group.counts.contains_key(feature);
            count == self.object_count && groups.iter().any(lacks_it)
        })
    }
}

fn features<'v>(key: &'v str, value: &'v Value) -> BTreeSet<Feature<'v>> {
    let mut features = BTreeSet::from([Feature::Member(key)]);
    if value.kind() != Kind::Null {
        features.insert(Feature::Value(key, value.kind()));
    }
    if let Some(inner) = value.as_object() {
        features.extend(inner.keys().map(|it| Feature::InnerMember(key, it)));
    }
    features
}

//! The masks with which the runtime rules alternatives out by the keys of an object.

use std::collections::{HashMap, HashSet};

use json_shadow_runtime::private::{MAX_SIEVED_CHOICES, Starts};

use super::{Facts, KeySet, Kind, Model, Object, Opaque, Others, ShapeId, Tag};
use crate::collect::{CollectVec, PushAll};

/// What the keys of an object say about a choice. Each mask has a bit for each alternative, and
/// alternatives that are 64 apart share one.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sieve {
    /// The keys of all alternatives. Those of the choice's tags come first, in their order.
    pub keys: KeySet,
    /// For each key, the alternatives that have it as a member.
    pub declaring: Vec<u64>,
    /// The alternatives that allow any key.
    pub open: u64,
    /// Those of them that do not look into the values of other keys.
    pub indifferent: u64,
    pub needs: Option<Needs>,
    pub tags: Vec<TagSieve>,
    /// The indices of the keys whose scalar values may reach a limit.
    pub costly: Vec<usize>,
    /// Whether it has to stop at the first array or object.
    pub is_shallow: bool,
}

/// Keys without which an object is not some alternative.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Needs {
    /// For each key, the alternatives that need it, or else another key that lists them.
    pub needing: Vec<u64>,
    /// The alternatives that need no key.
    pub needless: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TagSieve {
    /// The strings that are listed for the tag.
    pub words: KeySet,
    /// For each of them, the alternatives that may allow it.
    pub allowing: Vec<u64>,
    /// The alternatives that may allow values which they do not list.
    pub lenient: u64,
}

/// An alternative that can be an object.
struct Sieved<'m> {
    index: usize,
    /// The objects that it can be. If they are not known, it is never ruled out.
    objects: Option<Vec<Known<'m>>>,
}

/// An object that can be ruled out by its keys.
struct Known<'m> {
    object: &'m Object,
    /// Whether it asks anything of the values of other keys than its members'.
    looks_into_others: bool,
}

/// A mask for each of some names, in the order in which they were first met.
#[derive(Default)]
struct Masks<'m> {
    names: Vec<&'m str>,
    masks: Vec<u64>,
    positions: HashMap<&'m str, usize>,
}

impl Sieve {
    /// Returns `None` if no key could rule an alternative out.
    pub fn new(
        model: &Model,
        facts: &Facts,
        alternatives: &[ShapeId],
        tags: &[Tag],
    ) -> Option<Self> {
        let mut sieved = Vec::new();
        for (index, &shape) in alternatives.iter().enumerate() {
            if facts.starts(shape).overlaps(Starts::OBJECT) {
                let objects = objects(model, facts, shape);
                sieved.push(Sieved { index, objects });
            }
        }

        let mut declaring = Masks::default();
        for tag in tags {
            declaring.add(&tag.key, 0);
        }
        let mut open = 0;
        let mut looking = 0;
        let mut costly = Vec::new();
        let mut costly_keys = HashSet::new();
        for alternative in &sieved {
            if alternative.looks_into_others() {
                looking |= alternative.bit();
            }
            if alternative.is_open() {
                open |= alternative.bit();
            }
            for object in alternative.known_objects() {
                for member in &object.members {
                    let key = declaring.add(&member.key, alternative.bit());
                    let is_costly = member.slot.shape().is_some_and(|it| facts.is_costly(it));
                    if is_costly && costly_keys.insert(member.key.as_str()) {
                        costly.push(key);
                    }
                }
            }
        }

        let needs = Needs::new(&sieved, &declaring);
        let has_closed = sieved.iter().any(|alternative| !alternative.is_open());
        if sieved.len() < 2 || !(has_closed || needs.is_some() || !tags.is_empty()) {
            return None;
        }
        Some(Self {
            keys: KeySet::new(&declaring.names),
            declaring: declaring.masks,
            open,
            indifferent: open & !looking,
            needs,
            tags: tags
                .iter()
                .map(|tag| TagSieve::new(model, facts, tag, &sieved))
                .collect_vec(),
            costly,
            is_shallow: alternatives.iter().any(|&shape| facts.backtracks(shape)),
        })
    }

    /// Whether the sieve could take longer for one key than it can save.
    #[cfg(feature = "validator")]
    pub fn is_slow(&self) -> bool {
        const MAX_COSTLY: usize = 128;

        let has_crowded_words = self.tags.iter().any(|tag| tag.words.is_crowded());
        self.costly.len() > MAX_COSTLY || self.keys.is_crowded() || has_crowded_words
    }
}

impl Needs {
    /// Of the keys that an object requires, it takes the one that the fewest alternatives declare.
    /// Returns `None` if no such key tells an alternative from another.
    fn new(sieved: &[Sieved<'_>], declaring: &Masks<'_>) -> Option<Self> {
        let mut needing = vec![0; declaring.names.len()];
        let mut needless = 0;
        let mut all = 0;
        for alternative in sieved {
            all |= alternative.bit();
            if alternative.objects.is_none() {
                needless |= alternative.bit();
            }
            for object in alternative.known_objects() {
                let required = (0..object.members.len()).filter(|&it| object.requires(it));
                let keys = required.map(|it| declaring.positions[&*object.members[it].key]);
                match keys.min_by_key(|&key| declaring.masks[key].count_ones()) {
                    Some(key) => needing[key] |= alternative.bit(),
                    None => needless |= alternative.bit(),
                }
            }
        }
        let is_telling = needless != all && !needing.contains(&all);
        is_telling.then_some(Self { needing, needless })
    }
}

impl TagSieve {
    fn new(model: &Model, facts: &Facts, tag: &Tag, sieved: &[Sieved<'_>]) -> Self {
        let mut listing = Masks::default();
        let mut strict = vec![false; sieved.last().map_or(0, |last| last.index + 1)];
        // The value that stands for all unlisted ones is the last of its alternative.
        for value in &tag.values {
            let index = value.alternative as usize;
            if let Some(is_strict) = strict.get_mut(index) {
                *is_strict = value.json.is_some();
            }
            if let Some(word) = &value.word {
                listing.add(word, bit(index));
            }
        }
        let mut lenient = 0;
        for alternative in sieved {
            if strict[alternative.index] && alternative.objects.is_some() {
                continue;
            }
            lenient |= alternative.bit();
            let exceptions = alternative.exceptions(model, facts, &tag.key);
            for (word, mask) in listing.names.iter().zip(&mut listing.masks) {
                let is_new = *mask & alternative.bit() == 0;
                if is_new && exceptions.iter().any(|refused| !refused.contains(word)) {
                    *mask |= alternative.bit();
                }
            }
        }
        Self {
            words: KeySet::new(&listing.names),
            allowing: listing.masks,
            lenient,
        }
    }
}

impl<'m> Sieved<'m> {
    fn bit(&self) -> u64 {
        bit(self.index)
    }

    fn known_objects(&self) -> impl Iterator<Item = &'m Object> {
        self.objects.iter().flatten().map(|known| known.object)
    }

    fn is_open(&self) -> bool {
        self.may_be(|known| !matches!(known.object.others, Others::Refused))
    }

    fn looks_into_others(&self) -> bool {
        self.may_be(|known| known.looks_into_others)
    }

    /// For each of its objects that allows unlisted values for `key`, some strings that it refuses.
    /// A catch-all often rules out the tags of the other alternatives.
    fn exceptions(&self, model: &'m Model, facts: &Facts, key: &str) -> Vec<HashSet<&'m str>> {
        if self.objects.is_none() {
            return vec![HashSet::new()];
        }
        let of_object = |object: &'m Object| {
            let Some(member) = object.members.iter().find(|member| member.key == key) else {
                return (!matches!(object.others, Others::Refused)).then(HashSet::new);
            };
            if member.slot.shape().is_some_and(|it| facts.is_costly(it)) {
                return Some(HashSet::new());
            }
            model.exceptions(member)
        };
        self.known_objects().filter_map(of_object).collect_vec()
    }

    /// Whether it may be an object that passes `test`.
    fn may_be(&self, test: impl Fn(&Known<'m>) -> bool) -> bool {
        let objects = self.objects.as_ref();
        objects.is_none_or(|objects| objects.iter().any(test))
    }
}

impl<'m> Masks<'m> {
    /// Adds `bits` to the mask of `name`, and returns its position.
    fn add(&mut self, name: &'m str, bits: u64) -> usize {
        let position = *self.positions.entry(name).or_insert(self.names.len());
        if position == self.names.len() {
            self.names.push(name);
            self.masks.push(0);
        }
        self.masks[position] |= bits;
        position
    }
}

fn bit(alternative: usize) -> u64 {
    1 << (alternative % 64)
}

/// The objects that `shape` can be, itself or as one of its own alternatives.
fn objects<'m>(model: &'m Model, facts: &Facts, shape: ShapeId) -> Option<Vec<Known<'m>>> {
    let mut objects = Vec::new();
    let mut choices = 0;
    let mut waiting = vec![shape];
    while let Some(shape) = waiting.pop() {
        if !facts.starts(shape).overlaps(Starts::OBJECT) {
            continue;
        }
        if let Some(target) = model.stands_for(shape) {
            waiting.push(target);
        } else if let Kind::FirstOf(alternatives) = &model[shape].kind {
            choices += 1;
            waiting.extend(alternatives);
        } else {
            objects.push(sievable(model, facts, shape)?);
        }
        // The sieve is itself one choice, and a guard on a member may open another.
        if choices + 2 > MAX_SIEVED_CHOICES {
            return None;
        }
    }
    Some(objects)
}

/// The object that `shape` is, unless it has keys that could reach a limit before it is ruled out.
fn sievable<'m>(model: &'m Model, facts: &Facts, shape: ShapeId) -> Option<Known<'m>> {
    let Kind::Record(record) = &model[shape].kind else {
        return None;
    };
    let object = &model[record.body.object()?];
    let guards = &model[shape].guards;
    let mut for_other_keys = Vec::from_iter(object.rest_shape());
    if !guards.key_rules.is_empty() {
        for_other_keys.push_all(guards.shapes().into_iter().map(|(used, _)| used));
    }
    let has_costly_rest = for_other_keys.into_iter().any(|it| facts.is_costly(it));
    let is_any = |rest: ShapeId| {
        matches!(model[rest].kind, Kind::Opaque(Opaque::Value)) && model[rest].guards.is_empty()
    };
    let known = Known {
        object,
        looks_into_others: !guards.key_rules.is_empty() || !object.rest_shape().is_none_or(is_any),
    };
    (object.wildcards().is_empty() && !has_costly_rest).then_some(known)
}

//! Finds the tags of a choice: the members whose values tell its alternatives apart.
//!
//! In `{"type": "push", …}` or `{"type": "issue", …}`, the key `type` is a tag. The runtime uses
//! tags to blame the right alternative, and to rule alternatives out. So the values that are listed
//! for an alternative must include all that it allows.

use std::cmp::Reverse;
use std::collections::{BTreeSet, HashSet};

use super::{
    Condition, Constant, Guard, Kind, Member, Model, Object, Others, ShapeId, Slot, Starts,
};
use crate::collect::{CollectVec, PushAll};
use crate::sort::{sort, sort_by_key};

/// The most tags that a choice gets.
const MAX_TAGS: usize = 4;

/// The most values that a member may list and still be a tag.
const MAX_VALUES: usize = 256;

/// The most shapes that are looked through for one alternative or member. It bounds the work.
const MAX_VISITS: usize = 256;

/// A key whose value tells alternatives apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Tag {
    pub key: String,
    pub values: Vec<TagValue>,
}

/// A value that an alternative allows for a tag.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TagValue {
    pub alternative: u32,
    /// A scalar as JSON. `None` means that the alternative also allows values that are not listed.
    pub json: Option<String>,
    /// Its text, if it is a string.
    pub word: Option<String>,
}

/// The values that one alternative allows for one key.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Allowed<'m> {
    listed: BTreeSet<&'m Constant>,
    others: bool,
}

/// The objects that an alternative can be, alone or as the items of an array.
#[derive(Default)]
struct Objects<'m> {
    known: Vec<&'m Object>,
    /// Whether it can also be objects that nothing is known of.
    unknown: bool,
}

/// What one alternative allows for a key for which it lists values.
struct Listing<'m> {
    key: &'m str,
    alternative: u32,
    allowed: Allowed<'m>,
}

impl Model {
    /// The tags of a choice among `alternatives`, the most telling one first.
    pub fn tags(&self, alternatives: &[ShapeId]) -> Vec<Tag> {
        let mut listings = Vec::new();
        let mut with_objects = 0;
        for (alternative, &shape) in (0..).zip(alternatives) {
            let objects = self.objects_at(shape);
            if objects.unknown || !objects.known.is_empty() {
                with_objects += 1;
            }
            listings.append(&mut self.listings(alternative, &objects));
        }
        sort_by_key(&mut listings, |listing| listing.key);

        let mut telling = Vec::new();
        for of_key in listings.chunk_by(|one, next| one.key == next.key) {
            if is_telling(of_key, with_objects) {
                telling.push((variety(of_key), of_key));
            }
        }
        sort_by_key(&mut telling, |&(variety, of_key)| {
            Reverse((variety, of_key.len()))
        });
        telling.truncate(MAX_TAGS);
        telling.iter().map(|(_, of_key)| tag(of_key)).collect_vec()
    }

    /// Some strings that `member` refuses, unless it allows only values that it lists.
    pub fn exceptions(&self, member: &Member) -> Option<HashSet<&str>> {
        if !self.allowed_by(&[member]).others {
            return None;
        }
        match member.slot {
            Slot::Field { shape, .. } | Slot::Discard(shape) => Some(self.negated_words(shape)),
            Slot::Tentative { .. } | Slot::Flatten(_) => Some(HashSet::new()),
        }
    }

    /// Strings that a guard of `shape` rules out by name, as `{"not": {"enum": ["a", "b"]}}` does.
    fn negated_words(&self, shape: ShapeId) -> HashSet<&str> {
        let mut words = HashSet::new();
        for guard in &self[shape].guards.after {
            if let Guard::Require(Condition::Not(negated), _) = guard
                && let Condition::Matches(negated) = **negated
                && self[negated].guards.is_empty()
            {
                match &self[negated].kind {
                    Kind::Constant(constant) => words.extend(constant.as_str()),
                    Kind::Scalar(scalar) => words.extend(scalar.words().unwrap_or_default()),
                    _ => {}
                }
            }
        }
        words
    }

    fn objects_at(&self, shape: ShapeId) -> Objects<'_> {
        let mut objects = Objects::default();
        let mut seen = HashSet::new();
        let mut waiting = vec![shape];
        while let Some(shape) = waiting.pop() {
            if !seen.insert(shape) {
                continue;
            }
            match &self[shape].kind {
                Kind::Alias(inner)
                | Kind::Array { item: inner, .. }
                | Kind::Promoted { item: inner, .. } => waiting.push(*inner),
                Kind::FirstOf(inner) if seen.len() + waiting.len() + inner.len() <= MAX_VISITS => {
                    waiting.extend(inner);
                }
                Kind::Record(record) => {
                    waiting.push_all(record.body.shape());
                    let body = record.body.object().map(|object| &self[object]);
                    objects.known.push_all(body);
                }
                Kind::FirstOf(_) | Kind::Map(_) => objects.unknown = true,
                Kind::Opaque(opaque) => objects.unknown |= opaque.starts().overlaps(Starts::OBJECT),
                Kind::Tuple(_) | Kind::Scalar(_) | Kind::Constant(_) => {}
            }
            if seen.len() > MAX_VISITS {
                objects.unknown = true;
                break;
            }
        }
        objects
    }

    /// The keys for which some of the `objects` list values.
    fn listings<'m>(&'m self, alternative: u32, objects: &Objects<'m>) -> Vec<Listing<'m>> {
        let mut members = Vec::new();
        for object in &objects.known {
            for member in &object.members {
                members.push(member);
            }
        }
        sort_by_key(&mut members, |&member| &member.key);

        let mut listings = Vec::new();
        for of_key in members.chunk_by(|one, next| one.key == next.key) {
            let mut allowed = self.allowed_by(of_key);
            allowed.others |= objects.unknown;
            if !allowed.listed.is_empty() {
                let key = &of_key[0].key;
                listings.push(Listing {
                    key,
                    alternative,
                    allowed,
                });
            }
        }

        // An open object that does not declare a key allows any value for it.
        for object in &objects.known {
            if matches!(object.others, Others::Refused) {
                continue;
            }
            let declared: HashSet<&str> = object.members.iter().map(|it| &*it.key).collect();
            for listing in &mut listings {
                listing.allowed.others |= !declared.contains(listing.key);
            }
        }
        listings
    }

    /// What any of the `members` allows.
    fn allowed_by(&self, members: &[&Member]) -> Allowed<'_> {
        let mut allowed = Allowed::default();
        for member in members {
            match member.slot {
                Slot::Field { shape, .. } | Slot::Discard(shape) => {
                    self.add_values(shape, &mut allowed)
                }
                Slot::Tentative { .. } | Slot::Flatten(_) => allowed.others = true,
            }
        }
        allowed
    }

    fn add_values<'m>(&'m self, shape: ShapeId, allowed: &mut Allowed<'m>) {
        let mut waiting = vec![shape];
        for _ in 0..MAX_VISITS {
            let Some(shape) = waiting.pop() else {
                return;
            };
            match &self[shape].kind {
                Kind::Alias(target) => waiting.push(*target),
                Kind::FirstOf(inner) if inner.len() <= MAX_VALUES => waiting.extend(inner),
                Kind::Constant(constant) => _ = allowed.listed.insert(constant),
                Kind::Scalar(scalar) => match &scalar.checks.one_of {
                    Some(values) if values.len() <= MAX_VALUES => {
                        allowed
                            .listed
                            .extend(scalar.constants().unwrap_or_default());
                    }
                    _ => allowed.others = true,
                },
                _ => allowed.others = true,
            }
        }
        allowed.others |= !waiting.is_empty();
    }
}

/// Whether a key tells apart any of the alternatives, of which `with_objects` can be objects.
///
/// A list of values that only one alternative has is an ordinary enum, and no tag.
fn is_telling(of_key: &[Listing<'_>], with_objects: usize) -> bool {
    let is_constant = |it: &Listing<'_>| it.allowed.listed.len() == 1 && !it.allowed.others;
    variety(of_key) > 1 || (of_key.iter().any(is_constant) && of_key.len() < with_objects)
}

/// How many different sets of values there are.
fn variety(of_key: &[Listing<'_>]) -> usize {
    let mut distinct = of_key.iter().map(|listing| &listing.allowed).collect_vec();
    sort(&mut distinct);
    distinct.dedup();
    distinct.len()
}

/// Makes a tag of the listings of one key, of which there is at least one.
fn tag(of_key: &[Listing<'_>]) -> Tag {
    let mut values = Vec::new();
    for listing in of_key {
        let alternative = listing.alternative;
        for constant in &listing.allowed.listed {
            values.push(TagValue {
                alternative,
                json: Some(constant.to_string()),
                word: constant.as_str().map(str::to_owned),
            });
        }
        if listing.allowed.others {
            values.push(TagValue {
                alternative,
                json: None,
                word: None,
            });
        }
    }
    let key = of_key[0].key.to_owned();
    Tag { key, values }
}

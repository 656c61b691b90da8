//! Finds the tags of a choice: the members whose values tell its alternatives apart.
//!
//! In `{"type": "push", …}` or `{"type": "issue", …}`, the key `type` is a tag. The runtime uses
//! tags to blame the right alternative, and to rule alternatives out. So the values that are listed
//! for an alternative must include all that it allows.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::{Constant, Kind, Model, Object, Others, ShapeId, Slot, Starts};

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

/// For each alternative that lists values for a key, what it allows.
type ByAlternative<'m> = BTreeMap<u32, Allowed<'m>>;

impl Model {
    /// The tags of a choice among `alternatives`, the most telling one first.
    pub fn tags(&self, alternatives: &[ShapeId]) -> Vec<Tag> {
        let mut keys: BTreeMap<&str, ByAlternative<'_>> = BTreeMap::new();
        let mut with_objects = 0;
        for (alternative, &shape) in (0..).zip(alternatives) {
            let objects = self.objects_at(shape);
            if objects.unknown || !objects.known.is_empty() {
                with_objects += 1;
            }
            for (key, allowed) in self.listed_members(&objects) {
                keys.entry(key).or_default().insert(alternative, allowed);
            }
        }

        let mut tags: Vec<_> = keys.into_iter().collect();
        tags.retain(|(_, allowed)| is_telling(allowed, with_objects));
        tags.sort_by_cached_key(|(_, allowed)| Reverse((variety(allowed), allowed.len())));
        tags.truncate(MAX_TAGS);
        let tag = |(key, allowed): (&str, _)| Tag {
            key: key.to_owned(),
            values: tag_values(&allowed),
        };
        tags.into_iter().map(tag).collect()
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
                    waiting.extend(record.body.shape());
                    let body = record.body.object().map(|object| &self[object]);
                    objects.known.extend(body);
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
    fn listed_members<'m>(&'m self, objects: &Objects<'m>) -> BTreeMap<&'m str, Allowed<'m>> {
        let mut members: BTreeMap<&str, Allowed<'_>> = BTreeMap::new();
        for member in objects.known.iter().flat_map(|object| &object.members) {
            let allowed = members.entry(&member.key).or_default();
            match member.slot {
                Slot::Field { shape, .. } | Slot::Discard(shape) => self.add_values(shape, allowed),
                Slot::Tentative { .. } | Slot::Flatten(_) => allowed.others = true,
            }
        }
        members.retain(|_, allowed| !allowed.listed.is_empty());

        // An open object that does not declare a key allows any value for it.
        let is_open = |object: &&&Object| !matches!(object.others, Others::Refused);
        for object in objects.known.iter().filter(is_open) {
            let declared: HashSet<&str> = object.members.iter().map(|it| &*it.key).collect();
            for (key, allowed) in &mut members {
                allowed.others |= !declared.contains(key);
            }
        }
        for allowed in members.values_mut() {
            allowed.others |= objects.unknown;
        }
        members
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
fn is_telling(allowed: &ByAlternative<'_>, with_objects: usize) -> bool {
    let has_constant = allowed
        .values()
        .any(|it| it.listed.len() == 1 && !it.others);
    variety(allowed) > 1 || (has_constant && allowed.len() < with_objects)
}

/// How many different sets of values there are.
fn variety(allowed: &ByAlternative<'_>) -> usize {
    let mut distinct = BTreeSet::new();
    distinct.extend(allowed.values());
    distinct.len()
}

fn tag_values(allowed: &ByAlternative<'_>) -> Vec<TagValue> {
    let mut values = Vec::new();
    for (&alternative, Allowed { listed, others }) in allowed {
        let texts = listed.iter().map(|constant| Some(constant.to_string()));
        let any = others.then_some(None);
        values.extend(texts.chain(any).map(|json| TagValue { alternative, json }));
    }
    values
}

//! The counts of wildcards. JSON Schema counts all of an object's keys, and can ask that some key or value exists.

use super::wildcards::{MAX_TOLD_APART, member_names};
use super::{Exporter, Gap, Schema};
use crate::model::{Count, Object};

/// The most optional members whose presence is tested to correct a count. Each doubles the cases.
const MAX_OPTIONAL: usize = 3;

const PROPERTIES: [&str; 2] = ["minProperties", "maxProperties"];

impl Exporter<'_> {
    pub(super) fn counts(&mut self, object: &Object) -> Schema {
        let wildcards = object.wildcards();
        let instances = wildcards
            .iter()
            .map(|wildcard| wildcard.count)
            .fold(exactly(0), add);
        let members = object.members.iter().enumerate();
        let optional: Vec<_> = members
            .filter(|&(at, _)| !object.requires(at))
            .map(|(_, member)| &*member.key)
            .collect();
        let keys = add(instances, exactly(object.members.len() - optional.len()));

        let mut is_exact = wildcards.len() == 1
            || wildcards
                .iter()
                .all(|wildcard| wildcard.count == Count::ANY);
        let some_other = || Schema::with("propertyNames", member_names(object)).not();
        let total = match instances {
            Count::ANY => Schema::default(),
            Count { min: 1, max: None } if !optional.is_empty() => some_other(),
            _ if optional.len() <= MAX_OPTIONAL => by_presence(&optional, keys),
            _ => {
                is_exact = false;
                let least = if instances.min > 0 {
                    some_other()
                } else {
                    Schema::default()
                };
                least.and_bounds(
                    PROPERTIES,
                    add(
                        keys,
                        Count {
                            min: 0,
                            ..exactly(optional.len())
                        },
                    ),
                )
            }
        };
        if !is_exact {
            self.warn(Gap::Count);
        }
        let are_told_apart = (2..=MAX_TOLD_APART).contains(&wildcards.len());
        let required = wildcards
            .iter()
            .filter(|wildcard| are_told_apart && wildcard.count.min > 0);
        total.and_items(
            "allOf",
            required
                .map(|wildcard| self.some_instance(object, wildcard))
                .collect(),
        )
    }
}

/// `keys`, and one more for each of the optional members that is there.
fn by_presence(optional: &[&str], keys: Count) -> Schema {
    let Some((&key, rest)) = optional.split_first() else {
        return Schema::default().and_bounds(PROPERTIES, keys);
    };
    Schema::with("if", Schema::with("required", vec![key]))
        .and("then", by_presence(rest, add(keys, exactly(1))))
        .and("else", by_presence(rest, keys))
}

fn exactly(count: usize) -> Count {
    Count {
        min: count as u64,
        max: Some(count as u64),
    }
}

fn add(one: Count, other: Count) -> Count {
    Count {
        min: one.min.saturating_add(other.min),
        max: one.max.zip(other.max).and_then(|(a, b)| a.checked_add(b)),
    }
}

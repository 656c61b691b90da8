//! The counts of wildcards. JSON Schema counts all of an object's keys, and can ask that some key
//! or value exists.

use super::schema::{Counted, exactly};
use super::wildcards::{MAX_TOLD_APART, member_names};
use super::{Exporter, Gap, Schema};
use crate::model::{Count, Object};

/// The most optional members whose presence is tested to correct a count. Each doubles the cases.
const MAX_OPTIONAL: usize = 3;

impl Exporter<'_> {
    pub(super) fn counts(&mut self, object: &Object) -> Schema {
        let total = self.total_count(object);
        let wildcards = object.wildcards();
        if wildcards.len() == 1 {
            return total;
        }
        if wildcards
            .iter()
            .any(|wildcard| wildcard.count != Count::ANY)
        {
            self.warn(Gap::Count);
        }
        if wildcards.len() > MAX_TOLD_APART {
            return total;
        }
        let mut demands = Vec::new();
        for wildcard in wildcards {
            if wildcard.count.min > 0 {
                demands.push(self.some_instance(object, wildcard));
            }
        }
        total.and_items("allOf", demands)
    }

    /// Bounds the instances of all wildcards together, by counting the object's keys.
    fn total_count(&mut self, object: &Object) -> Schema {
        let mut instances = exactly(0);
        for wildcard in object.wildcards() {
            instances = add(instances, wildcard.count);
        }
        if instances == Count::ANY {
            return Schema::default();
        }

        let optional = optional_keys(object);
        let some_other_key = || Schema::with("propertyNames", member_names(object)).not();
        if matches!(instances, Count { min: 1, max: None }) && !optional.is_empty() {
            return some_other_key();
        }
        let keys = add(instances, exactly(object.members.len() - optional.len()));
        if optional.len() <= MAX_OPTIONAL {
            return by_presence(&optional, keys);
        }

        self.warn(Gap::Count);
        let up_to_all_optional = Count {
            min: 0,
            max: Some(optional.len() as u64),
        };
        let schema = match instances.min {
            0 => Schema::default(),
            _ => some_other_key(),
        };
        schema.and_count(Counted::Properties, add(keys, up_to_all_optional))
    }
}

fn optional_keys(object: &Object) -> Vec<&str> {
    let mut keys = Vec::new();
    for (index, member) in object.members.iter().enumerate() {
        if !object.requires(index) {
            keys.push(member.key.as_str());
        }
    }
    keys
}

/// Asks for so many `keys`, and one more for each of the `optional` members that is there.
fn by_presence(optional: &[&str], keys: Count) -> Schema {
    let Some((&key, rest)) = optional.split_first() else {
        return Schema::default().and_count(Counted::Properties, keys);
    };
    Schema::with("if", Schema::with("required", vec![key]))
        .and("then", by_presence(rest, add(keys, exactly(1))))
        .and("else", by_presence(rest, keys))
}

fn add(one: Count, other: Count) -> Count {
    let max = match (one.max, other.max) {
        (Some(one), Some(other)) => one.checked_add(other),
        _ => None,
    };
    Count {
        min: one.min.saturating_add(other.min),
        max,
    }
}

//! Finds twins: objects that have the same keys, wherever in the samples they stand.
//!
//! Twins are nearly always of one type. If `label` is only null in the spans of a message, and a
//! string in the spans of its notes, then it is a string or null in both.

use std::collections::HashMap;

use crate::infer::value::{Object, Value};

/// Objects with fewer keys than this may have the same ones by chance.
const MIN_KEYS: usize = 5;

/// For each key of some twins, one value of each kind and number range that they have under it.
type Examples<'v> = HashMap<&'v str, Vec<&'v Value>>;

/// The examples for each sorted list of keys.
#[derive(Default)]
pub struct Twins<'v>(HashMap<Vec<&'v str>, Examples<'v>>);

impl<'v> Twins<'v> {
    pub fn new(samples: &'v [Value]) -> Self {
        let mut twins = Self::default();
        for sample in samples {
            twins.add(sample);
        }
        twins
    }

    fn add(&mut self, value: &'v Value) {
        for item in value.as_array().unwrap_or_default() {
            self.add(item);
        }
        let Some(object) = value.as_object() else {
            return;
        };
        if object.keys().len() >= MIN_KEYS {
            self.add_examples(object);
        }
        for (_, member) in object.members() {
            self.add(member);
        }
    }

    fn add_examples(&mut self, object: &'v Object) {
        let examples = self.0.entry(sorted_keys(object)).or_default();
        for (key, value) in object.members() {
            let known = examples.entry(key).or_default();
            if !known.iter().any(|example| are_alike(example, value)) {
                known.push(value);
            }
        }
    }

    /// Examples of what `object` and its twins have under `key`. Returns `None` for too few keys.
    pub fn examples<'a>(&'a self, object: &'a Object, key: &str) -> Option<&'a [&'a Value]> {
        let examples = self.0.get(&sorted_keys(object))?;
        Some(examples.get(key)?)
    }
}

fn are_alike(first: &Value, second: &Value) -> bool {
    match (first, second) {
        (Value::Number(first), Value::Number(second)) => first == second,
        _ => first.kind() == second.kind(),
    }
}

fn sorted_keys(object: &Object) -> Vec<&str> {
    let mut keys: Vec<&str> = object.keys().collect();
    keys.sort_unstable();
    keys
}

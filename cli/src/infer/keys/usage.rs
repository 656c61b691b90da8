//! Whether keys that could be the names of fields are used like data.

use std::collections::BTreeSet;

use super::spelling::{is_compound_name, is_usual_field_name, names_collection};
use crate::infer::summary::{Kind, Objects};

/// How some objects, whose values are alike, use their keys.
pub struct KeyUsage<'o> {
    objects: &'o Objects,
    /// The number of distinct keys.
    key_count: usize,
    /// The share of those keys that an average object has. A record has most of them, and a collection has few.
    fill: f64,
    /// Whether some key is in at least nine of ten objects.
    has_steady_key: bool,
    /// The kind of the values.
    kind: Option<Kind>,
}

impl<'o> KeyUsage<'o> {
    pub fn new(objects: &'o Objects) -> Self {
        let key_count = objects.keys().len();
        let member_count: u64 = objects.members().map(|member| member.count).sum();
        Self {
            objects,
            key_count,
            fill: member_count as f64 / (key_count as f64 * objects.count as f64),
            has_steady_key: objects
                .members()
                .any(|member| 10 * member.count >= 9 * objects.count),
            kind: objects
                .members()
                .find_map(|member| member.value.common_kind()),
        }
    }

    /// Whether the keys are data, for objects that stand under `parent_key`.
    pub fn suggests_data(&self, parent_key: &str) -> bool {
        if self.are_sparse() {
            return true;
        }
        if self.include_a_field_name() || self.are_settled() {
            return false;
        }
        self.vary()
            || self.are_many()
            || self.are_listed_under(parent_key)
            || self.are_numbered()
            || self.objects.keys().all(|key| key.contains('.'))
    }

    fn hold_objects(&self) -> bool {
        self.kind == Some(Kind::Object)
    }

    /// Whether there are many keys, of which each object has few.
    fn are_sparse(&self) -> bool {
        self.key_count >= 20 && self.fill < 0.25
    }

    /// Whether one of a few keys is `id`, `name` or the like. Keys that hold objects may be called so and still be data.
    fn include_a_field_name(&self) -> bool {
        !self.hold_objects() && self.key_count < 50 && self.objects.keys().any(is_usual_field_name)
    }

    /// Whether enough objects have been seen to say that they keep to the same keys.
    fn are_settled(&self) -> bool {
        let object_count = self.objects.count;
        let have_the_same_keys = object_count >= 3 && self.fill > 0.8;
        let share_one_of_few = object_count >= 10 && self.has_steady_key && self.key_count <= 4;
        have_the_same_keys || share_one_of_few
    }

    /// Whether the keys change from one object to the next.
    fn vary(&self) -> bool {
        let fewest = if self.hold_objects() { 2 } else { 4 };
        self.key_count >= fewest && self.fill <= 0.5 && !self.has_steady_key
    }

    /// Whether there are more keys with values that are alike than a record would have.
    fn are_many(&self) -> bool {
        let compound_names = self
            .objects
            .keys()
            .filter(|key| is_compound_name(key))
            .count();
        let fewest = if self.hold_objects() {
            3
        } else if 3 * compound_names > self.key_count {
            50
        } else {
            12
        };
        self.key_count >= fewest && (self.objects.count == 1 || self.fill <= 0.8)
    }

    /// Whether the keys stand under a plural, as the names of packages do under `dependencies`.
    fn are_listed_under(&self, parent_key: &str) -> bool {
        if !names_collection(parent_key) {
            return false;
        }
        match self.kind {
            Some(Kind::String) => true,
            // Keys that are all plurals themselves are the fields of a record of collections.
            Some(Kind::Array | Kind::Object) => !self.objects.keys().all(names_collection),
            _ => false,
        }
    }

    /// Whether the keys differ only by a final number, like `disk1` and `disk2`.
    fn are_numbered(&self) -> bool {
        let stems: BTreeSet<&str> = self
            .objects
            .keys()
            .map(|key| key.trim_end_matches(|c: char| c.is_ascii_digit()))
            .collect();
        self.key_count > 1 && stems.len() == 1
    }
}

//! Whether keys that could be the names of fields are used like data.

use std::collections::BTreeSet;

use super::likeness::Likeness;
use super::spelling::{
    is_camel_case, is_compound_name, is_id, is_usual_field_name, is_variable_name,
    names_collection, names_variables,
};
use crate::infer::table::Table;
use crate::infer::value::Kind;

/// So many objects show which of their keys recur.
const ENOUGH_OBJECTS: usize = 8;

/// Whether only one object has `key`, or only one in fifty.
pub fn is_stray(table: &Table, key: &str) -> bool {
    table.count(key) <= 1.max(table.rows.len() / 50)
}

/// Whether at least a quarter of the objects have `key`.
pub fn is_common(table: &Table, key: &str) -> bool {
    4 * table.count(key) >= table.rows.len()
}

/// How some objects use their keys.
pub struct KeyUsage<'a> {
    table: &'a Table<'a>,
    /// The key that the objects stand under.
    parent_key: &'a str,
    /// The number of distinct keys.
    key_count: usize,
    /// The share of those keys that an average object has. A record has most of them, and a
    /// collection has few.
    fill: f64,
    /// The keys that are in at least nine of ten objects.
    steady_keys: Vec<&'a str>,
}

impl<'a> KeyUsage<'a> {
    pub fn new(table: &'a Table<'a>, parent_key: &'a str) -> Self {
        let key_count = table.columns.len();
        let is_steady = |key: &&str| 10 * table.count(key) >= 9 * table.rows.len();
        Self {
            table,
            parent_key,
            key_count,
            fill: table.member_count() as f64 / (key_count as f64 * table.rows.len() as f64),
            steady_keys: table.keys().filter(is_steady).collect(),
        }
    }

    /// Whether most objects have a key of their own, so that the next one will too.
    pub fn has_many_strays(&self) -> bool {
        let rows = &self.table.rows;
        let with_stray = rows
            .iter()
            .filter(|row| row.keys().any(|key| is_stray(self.table, key)));
        rows.len() >= ENOUGH_OBJECTS && 4 * with_stray.count() >= 3 * rows.len()
    }

    /// Whether the steady keys are fields, and not just the popular entries of a collection, as
    /// `test` is in `scripts`.
    pub fn has_fields_beside_data(&self) -> bool {
        let mut names = self.steady_keys.iter();
        if names_collection(self.parent_key) || names_variables(self.parent_key) {
            return names.any(|key| is_usual_field_name(key));
        }
        names.any(|key| !is_id(key) && !is_variable_name(key))
    }

    /// Whether all the keys are data.
    pub fn suggests_data(&self, likeness: Likeness) -> bool {
        if self.are_variables(likeness) {
            return true;
        }
        if likeness == Likeness::Unlike {
            let are_many = self.table.rows.len() >= ENOUGH_OBJECTS && self.key_count >= 10;
            return are_many && names_collection(self.parent_key) && self.keep_coming();
        }
        if self.are_usual_field_names(likeness) || self.are_settled() {
            return false;
        }
        if self.are_listed(likeness) || self.are_numbered() {
            return true;
        }
        if self.table.keys().all(|key| key.contains('.')) {
            return true;
        }
        if self.table.rows.len() >= ENOUGH_OBJECTS {
            return likeness != Likeness::Mixed && self.keep_coming();
        }
        matches!(likeness, Likeness::Same(kind) if self.vary(kind) || self.are_many(kind))
    }

    /// The share of the keys that pass `test`.
    fn share(&self, test: impl Fn(&str) -> bool) -> f64 {
        self.table.keys().filter(|key| test(key)).count() as f64 / self.key_count as f64
    }

    /// Whether the keys are those of environment variables, headers or labels, whose values are
    /// text of any kind.
    fn are_variables(&self, likeness: Likeness) -> bool {
        let is_text = matches!(
            likeness,
            Likeness::Same(Kind::String) | Likeness::MostlyStrings
        );
        let are_capitals = self.share(is_variable_name) > 0.75;
        if names_variables(self.parent_key) {
            return are_capitals || is_text && !self.are_usual_field_names(likeness);
        }
        are_capitals && is_text && self.key_count > 1 && !self.are_settled()
    }

    /// Whether many of the keys are `id`, `name` or the like. Keys that hold objects may be called
    /// so and still be data.
    fn are_usual_field_names(&self, likeness: Likeness) -> bool {
        let least_share = if names_collection(self.parent_key) {
            0.3
        } else {
            0.05
        };
        likeness != Likeness::Same(Kind::Object) && self.share(is_usual_field_name) >= least_share
    }

    /// Whether enough objects have been seen to say that they keep to the same keys.
    fn are_settled(&self) -> bool {
        let object_count = self.table.rows.len();
        let have_the_same_keys = object_count >= 3 && self.fill > 0.8;
        let share_one_of_few =
            object_count >= 10 && !self.steady_keys.is_empty() && self.key_count <= 4;
        have_the_same_keys || share_one_of_few
    }

    /// Whether new keys keep turning up. The share of members whose key occurs once estimates the
    /// chance of that.
    fn keep_coming(&self) -> bool {
        let single_count = self.table.keys().filter(|key| self.table.count(key) == 1);
        let novelty = single_count.count() as f64 / self.table.member_count() as f64;
        if self.share(is_compound_name) > 0.5 {
            return novelty >= 0.5;
        }
        let is_sparse = self.key_count >= 20 && self.fill < 0.1;
        self.key_count >= 4 && (novelty >= 0.2 || is_sparse && novelty >= 0.05)
    }

    /// Whether the keys of a few objects change from one to the next.
    fn vary(&self, kind: Kind) -> bool {
        let fewest = if kind == Kind::Object { 2 } else { 4 };
        self.key_count >= fewest && self.fill <= 0.5 && self.steady_keys.is_empty()
    }

    /// Whether there are more keys with values of one kind than a record would have.
    fn are_many(&self, kind: Kind) -> bool {
        let fewest = if kind == Kind::Object {
            3
        } else if self.share(is_compound_name) > 0.33 {
            50
        } else {
            12
        };
        self.key_count >= fewest && (self.table.rows.len() == 1 || self.fill <= 0.8)
    }

    /// Whether the keys stand under a plural, as the names of packages do under `dependencies`.
    fn are_listed(&self, likeness: Likeness) -> bool {
        if !names_collection(self.parent_key) && !names_variables(self.parent_key) {
            return false;
        }
        match likeness {
            Likeness::Same(Kind::String) | Likeness::Mixed => self.share(is_camel_case) <= 0.5,
            Likeness::MostlyStrings => self.key_count >= 4 && self.share(is_compound_name) <= 0.5,
            // Keys that are all plurals themselves are the fields of a record of collections.
            Likeness::Same(Kind::Array | Kind::Object) => !self.table.keys().all(names_collection),
            _ => false,
        }
    }

    /// Whether the keys differ only by a final number, like `disk1` and `disk2`.
    fn are_numbered(&self) -> bool {
        let stems: BTreeSet<&str> = self
            .table
            .keys()
            .map(|key| key.trim_end_matches(|c: char| c.is_ascii_digit()))
            .collect();
        self.key_count > 1 && stems.len() == 1
    }
}

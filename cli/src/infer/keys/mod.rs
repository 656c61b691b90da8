//! Tells keys that name fields from keys that are data, such as ids, paths and package names.
//!
//! The guess rests on the `spelling` of each key, on the `likeness` of the values, and on the
//! `usage` of the keys across the objects.

mod likeness;
mod spelling;
mod usage;

use super::table::Table;
use likeness::Likeness;
use spelling::{MAX_FIELD_LENGTH, is_id};
use usage::{KeyUsage, is_common, is_stray};

/// No one writes a record with more fields than this.
const MAX_FIELDS: usize = 1000;

/// Which of the keys of some objects are data. The others are fields.
#[derive(Clone, Copy)]
pub enum DataKeys {
    None,
    /// The keys that are spelt like ids.
    Ids,
    /// The keys that hardly recur. Their values have nothing in common.
    Strays,
    /// The keys that most objects lack. Their values are alike.
    Uncommon,
    All,
}

impl DataKeys {
    /// Guesses for the objects that stand under `parent_key`.
    pub fn guess(table: &Table, parent_key: &str) -> Self {
        let guess = Self::likeliest(table, parent_key);
        let field_count = table
            .keys()
            .filter(|key| !guess.include(table, key))
            .count();
        // Objects that are always empty are collections with nothing in them yet.
        if table.columns.is_empty() || field_count > MAX_FIELDS {
            return Self::All;
        }
        guess
    }

    fn likeliest(table: &Table, parent_key: &str) -> Self {
        let usage = KeyUsage::new(table, parent_key);
        let likeness = Likeness::of(table.columns.values());
        if usage.has_many_strays() && usage.has_fields_beside_data() {
            let uncommon = table.keys().filter(|key| !is_common(table, key));
            return match Likeness::of(uncommon.map(|key| &table.columns[key])) {
                Likeness::Unlike => Self::Strays,
                _ => Self::Uncommon,
            };
        }

        let key_count = table.columns.len();
        let most_are_ids = 2 * table.keys().filter(|key| is_id(key)).count() > key_count;
        let has_long_key = table.keys().any(|key| key.len() > MAX_FIELD_LENGTH);
        if most_are_ids && likeness != Likeness::Unlike || usage.suggests_data(likeness) {
            Self::All
        } else if most_are_ids || key_count > MAX_FIELDS || has_long_key {
            Self::Ids
        } else if usage.has_many_strays() {
            Self::Strays
        } else {
            Self::None
        }
    }

    pub fn include(self, table: &Table, key: &str) -> bool {
        match self {
            Self::None => false,
            Self::Ids => is_id(key),
            Self::Strays => is_stray(table, key),
            Self::Uncommon => !is_common(table, key),
            Self::All => true,
        }
    }
}

//! Tells keys that name fields from keys that are data, such as ids, paths and package names.
//!
//! The guess rests on the `spelling` of each key, on the `likeness` of the values, and on the `usage` of the keys
//! across the objects.

mod likeness;
mod spelling;
mod usage;

use super::summary::{Objects, Summary};
use likeness::values_are_alike;
use spelling::{MAX_FIELD_LENGTH, is_id};
use usage::KeyUsage;

/// No one writes a record with more fields than this.
const MAX_FIELDS: usize = 1000;

/// The keys of some objects, divided into fields and data.
pub struct ClassifiedKeys {
    pub fields: Vec<Field>,
    pub data: Option<DataMembers>,
}

pub struct Field {
    pub key: String,
    pub value: Summary,
    pub is_optional: bool,
}

/// The members whose keys are data.
#[derive(Default)]
pub struct DataMembers {
    pub keys: Vec<String>,
    pub values: Summary,
}

impl ClassifiedKeys {
    /// Classifies the keys of the objects that stand under `parent_key`.
    ///
    /// Returns `None` if a key repeats. No language describes the members of such objects in a free order.
    pub fn new(objects: Objects, parent_key: &str) -> Option<Self> {
        if objects.has_repeated_key {
            return None;
        }
        let mut keys = Self {
            fields: Vec::new(),
            data: None,
        };
        // Objects that are always empty are collections with nothing in them yet.
        if objects.keys().len() == 0 {
            keys.data = Some(DataMembers::default());
        }

        let data_keys = DataKeys::guess(&objects, parent_key);
        let object_count = objects.count;
        for (key, member) in objects.into_members() {
            if data_keys.include(&key) {
                let data = keys.data.get_or_insert_default();
                data.keys.push(key);
                data.values.merge(member.value);
            } else {
                keys.fields.push(Field {
                    key,
                    value: member.value,
                    is_optional: member.count < object_count,
                });
            }
        }
        Some(keys)
    }
}

/// Which of the keys are data. The others are fields.
#[derive(Clone, Copy)]
enum DataKeys {
    None,
    Ids,
    All,
}

impl DataKeys {
    fn guess(objects: &Objects, parent_key: &str) -> Self {
        let total = objects.keys().len();
        let ids = objects.keys().filter(|key| is_id(key)).count();
        if total - ids > MAX_FIELDS {
            return Self::All;
        }

        let most_are_ids = 2 * ids > total;
        if values_are_alike(objects)
            && (most_are_ids || KeyUsage::new(objects).suggests_data(parent_key))
        {
            return Self::All;
        }

        let has_long_key = objects.keys().any(|key| key.len() > MAX_FIELD_LENGTH);
        if most_are_ids || total > MAX_FIELDS || has_long_key {
            Self::Ids
        } else {
            Self::None
        }
    }

    fn include(self, key: &str) -> bool {
        match self {
            Self::None => false,
            Self::Ids => is_id(key),
            Self::All => true,
        }
    }
}

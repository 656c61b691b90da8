//! Tells keys that name fields from keys that are data, such as ids, paths and package names.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{last_word, singular};
use super::summary::{Kind, Objects, Summary};

/// No one writes a record with more fields, or a field with a longer name.
const MOST_FIELDS: usize = 1000;
const LONGEST_FIELD: usize = 100;

/// One of these among a few keys marks a record.
const FIELD_NAMES: [&str; 15] = [
    "id",
    "name",
    "type",
    "kind",
    "key",
    "value",
    "title",
    "description",
    "url",
    "email",
    "host",
    "user",
    "username",
    "password",
    "$ref",
];

/// Plurals that head a record, and not a collection.
const RECORD_HEADS: [&str; 9] = [
    "args",
    "credentials",
    "details",
    "options",
    "params",
    "parameters",
    "preferences",
    "properties",
    "settings",
];

/// Objects as a definition describes them.
pub struct Keys {
    pub fields: Vec<Field>,
    pub data: Option<Data>,
}

pub struct Field {
    pub key: String,
    pub value: Summary,
    pub is_optional: bool,
}

/// The members whose keys are data.
#[derive(Default)]
pub struct Data {
    pub keys: Vec<String>,
    pub values: Summary,
}

impl Keys {
    /// Sorts the keys of objects that stand under the key `head`. Nothing, if a key repeats: no language describes
    /// the members of such objects in a free order.
    pub fn of(objects: Objects, head: &str) -> Option<Self> {
        if objects.repeats {
            return None;
        }
        let choice = choose(&objects, head);
        let count = objects.count;
        // Objects that are always empty are collections with nothing in them yet.
        let mut keys = Self {
            fields: Vec::new(),
            data: (objects.entries().len() == 0).then(Data::default),
        };
        for (key, entry) in objects.into_entries() {
            let is_data = match choice {
                Choice::Fields => false,
                Choice::Data => true,
                Choice::Ids => is_id(&key),
            };
            if is_data {
                let data = keys.data.get_or_insert_default();
                data.keys.push(key);
                data.values.merge(entry.value);
            } else {
                keys.fields.push(Field {
                    key,
                    value: entry.value,
                    is_optional: entry.count < count,
                });
            }
        }
        Some(keys)
    }
}

#[derive(Clone, Copy)]
enum Choice {
    Fields,
    Data,
    /// Ids are data, and the other keys are fields.
    Ids,
}

fn choose(objects: &Objects, head: &str) -> Choice {
    let total = objects.entries().len();
    let ids = objects.entries().filter(|(key, _)| is_id(key)).count();
    let are_alike = are_alike(objects);
    if total - ids > MOST_FIELDS
        || (are_alike && (2 * ids > total || look_like_data(objects, head)))
    {
        Choice::Data
    } else if 2 * ids > total
        || total > MOST_FIELDS
        || objects.entries().any(|(key, _)| key.len() > LONGEST_FIELD)
    {
        Choice::Ids
    } else {
        Choice::Fields
    }
}

/// Whether keys that might be names, and whose values are alike, are data after all.
fn look_like_data(objects: &Objects, head: &str) -> bool {
    let keys = || objects.entries().map(|(key, _)| key);
    let counts = || objects.entries().map(|(_, entry)| entry.count);
    let total = keys().len();
    // The share of all the keys that an average object has.
    let fill = counts().sum::<u64>() as f64 / (total as f64 * objects.count as f64);
    let kind = objects.entries().find_map(|(_, entry)| entry.value.kind());
    let hold_objects = kind == Some(Kind::Object);
    if total >= 20 && fill < 0.25 {
        return true;
    }

    let have_a_field_name =
        !hold_objects && total < 50 && keys().any(|key| FIELD_NAMES.contains(&key));
    let one_recurs = counts().any(|count| count * 10 >= objects.count * 9);
    let are_settled =
        (objects.count >= 3 && fill > 0.8) || (objects.count >= 10 && one_recurs && total <= 4);
    if have_a_field_name || are_settled {
        return false;
    }

    let vary = total >= if hold_objects { 2 } else { 4 } && fill <= 0.5 && !one_recurs;
    let many = match kind {
        Some(Kind::Object) => 3,
        _ if 3 * keys().filter(|key| is_compound_name(key)).count() > total => 50,
        _ => 12,
    };
    let are_many = total >= many && (objects.count == 1 || fill <= 0.8);
    let are_listed = is_collection(head)
        && match kind {
            Some(Kind::Array | Kind::Object) => !keys().all(is_collection),
            kind => kind == Some(Kind::String),
        };
    let stems: BTreeSet<_> = keys()
        .map(|key| key.trim_end_matches(|last: char| last.is_ascii_digit()))
        .collect();
    let are_numbered = total > 1 && stems.len() == 1;
    vary || are_many || are_listed || are_numbered || keys().all(|key| key.contains('.'))
}

fn is_collection(key: &str) -> bool {
    singular(key).is_some() && !RECORD_HEADS.contains(&last_word(key).as_str())
}

/// Whether nearly all values are of one kind, and, if they are objects, have much the same keys.
fn are_alike(objects: &Objects) -> bool {
    let telling = objects
        .entries()
        .map(|(_, entry)| &entry.value)
        .filter(|value| value.kinds().any(|kind| kind != Kind::Null));
    let share = |kind| {
        telling
            .clone()
            .filter(|value| value.kind() == Some(kind))
            .count()
    };
    let kinds = [
        Kind::String,
        Kind::Number,
        Kind::Boolean,
        Kind::Array,
        Kind::Object,
    ];
    match kinds
        .into_iter()
        .find(|&kind| share(kind) > 0 && share(kind) * 20 >= telling.clone().count() * 19)
    {
        Some(Kind::Object) => share_keys(telling),
        Some(Kind::Array) => {
            let items = telling
                .filter_map(|value| value.arrays.as_ref())
                .map(|arrays| &arrays.items);
            items
                .clone()
                .flat_map(Summary::kinds)
                .collect::<BTreeSet<_>>()
                .len()
                <= 1
                && share_keys(items)
        }
        kind => kind.is_some(),
    }
}

/// Whether the objects among these values have much the same keys, ids aside.
fn share_keys<'a>(values: impl Iterator<Item = &'a Summary>) -> bool {
    let mut holders = BTreeMap::<&str, u64>::new();
    let mut count = 0;
    for objects in values.filter_map(|value| value.objects.as_ref()) {
        count += 1;
        let keys: BTreeSet<&str> = objects
            .entries()
            .map(|(key, _)| if is_id(key) { "0" } else { key })
            .collect();
        keys.into_iter()
            .for_each(|key| *holders.entry(key).or_default() += 1);
    }
    let shared: u64 = holders
        .values()
        .filter(|&&holders| 2 * holders > count)
        .sum();
    2 * shared >= holders.values().sum()
}

/// Whether no one would give a field this name: a number, date, version, hash, address or path.
fn is_id(key: &str) -> bool {
    let digit_runs = || {
        key.split(|c: char| !c.is_ascii_digit())
            .filter(|run| !run.is_empty())
    };
    let digits: usize = digit_runs().map(str::len).sum();
    let letters = key.chars().filter(|c| c.is_alphabetic()).count();
    let is_hash = key.len() >= 7 && digits > 0 && key.bytes().all(|byte| byte.is_ascii_hexdigit());
    digits > letters
        || digit_runs().count() >= 3
        || digit_runs().any(|run| run.len() >= 5)
        || is_hash
        || key.len() > LONGEST_FIELD
        || key.starts_with('.')
        || key.contains('/')
        || key
            .rfind('@')
            .is_some_and(|at| at > 0 && key[at..].contains('.'))
}

/// Such as `created_at` or `createdAt`, which programmers write and data seldom has.
fn is_compound_name(key: &str) -> bool {
    key.starts_with(char::is_lowercase) && key.contains(|c: char| c == '_' || c.is_uppercase())
}

//! The objects that the samples hold at one place, as a table with a column for each key.
//!
//! A definition lists keys in the order that the samples have them, even those that turn up late.
//! For that, the columns are linked into chains. A new key is linked in after the key that comes
//! before it in its object, and one that comes first starts a chain. The objects `{"z", "a"}` and
//! `{"z", "m", "a"}` give the chain `z`, `m`, `a`.

use std::mem;

use indexmap::IndexMap;

use super::value::{Object, Value};

pub struct Table<'v> {
    pub rows: Vec<&'v Object>,
    /// The values under each key, in the order of the rows that have it.
    pub columns: IndexMap<&'v str, Vec<&'v Value>>,
}

/// A column while the table is put together.
#[derive(Default)]
struct ChainLink<'v> {
    values: Vec<&'v Value>,
    /// The index of the next column in the chain.
    next: Option<usize>,
}

impl<'v> Table<'v> {
    pub fn new(rows: Vec<&'v Object>) -> Self {
        let mut links = IndexMap::<&str, ChainLink>::new();
        let mut chain_starts = Vec::new();
        for row in &rows {
            let mut previous: Option<usize> = None;
            for (key, value) in row.members() {
                let entry = links.entry(key);
                let index = entry.index();
                entry.or_default().values.push(value);
                if links[index].values.len() == 1 {
                    match previous {
                        Some(previous) => links[index].next = links[previous].next.replace(index),
                        None => chain_starts.push(index),
                    }
                }
                previous = Some(index);
            }
        }

        let mut links: Vec<_> = links.into_iter().collect();
        let mut columns = IndexMap::new();
        for start in chain_starts {
            let mut next = Some(start);
            while let Some(index) = next {
                let (key, link) = mem::take(&mut links[index]);
                next = link.next;
                columns.insert(key, link.values);
            }
        }
        Self { rows, columns }
    }

    pub fn keys(&self) -> impl ExactSizeIterator<Item = &'v str> {
        self.columns.keys().copied()
    }

    /// The keys that every row has.
    pub fn common_keys(&self) -> impl Iterator<Item = &'v str> {
        self.keys().filter(|key| self.count(key) == self.rows.len())
    }

    /// How many rows have `key`.
    pub fn count(&self, key: &str) -> usize {
        self.columns.get(key).map_or(0, Vec::len)
    }

    /// How many members all the rows have together.
    pub fn member_count(&self) -> usize {
        self.columns.values().map(Vec::len).sum()
    }
}

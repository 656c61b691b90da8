//! The keys that a document chose, in all objects that are open, so that a repeated one is noticed.
//!
//! They form a stack with hash chains through it, as the symbol table of nested scopes does. The hash has a
//! secret seed, so a document cannot choose keys that collide.

use std::cell::Cell;
use std::hash::BuildHasher;

use foldhash::quality::RandomState;

use super::string::Quoted;

/// A key that is no member's. It lasts until its object closes.
#[derive(Clone, Copy)]
pub struct Name {
    pub(super) index: usize,
    pub(super) written: Quoted,
}

#[derive(Default)]
pub(super) struct Names(Option<Box<Table>>);

#[derive(Default)]
struct Table {
    text: String,
    entries: Vec<Entry>,
    /// The newest entry of each chain, counted from 1. Their number is a power of two.
    chains: Vec<usize>,
    hasher: RandomState,
}

struct Entry {
    hash: usize,
    start: usize,
    /// The entry before it in its chain, counted from 1.
    older: usize,
}

thread_local! {
    /// An empty table that an earlier document left, so that validating does not allocate.
    static SPARE: Cell<Option<Box<Table>>> = const { Cell::new(None) };
}

/// A table that has grown past this many bytes is not kept.
const MAX_SPARE: usize = 128 << 10;

impl Names {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.entries.len())
    }

    pub fn get(&self, index: usize) -> &str {
        self.0.as_ref().map_or("", |table| table.get(index))
    }

    /// Adds `key` and gives its index, unless it is among those from `scope` on.
    pub fn insert(&mut self, scope: usize, key: &str) -> Option<usize> {
        let table = self.0.get_or_insert_with(|| SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default());
        let index = table.entries.len();
        if 2 * index >= table.chains.len() {
            table.grow();
        }
        let hash = table.hasher.hash_one(key) as usize;
        let chain = hash & (table.chains.len() - 1);
        let mut link = table.chains[chain];
        while link > scope {
            let entry = &table.entries[link - 1];
            if entry.hash == hash && table.get(link - 1) == key {
                return None;
            }
            link = entry.older;
        }
        let older = std::mem::replace(&mut table.chains[chain], index + 1);
        table.entries.push(Entry { hash, start: table.text.len(), older });
        table.text.push_str(key);
        Some(index)
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        if let Some(table) = self.0.as_mut().filter(|table| table.entries.len() > length) {
            table.truncate(length);
        }
    }
}

impl Table {
    fn get(&self, index: usize) -> &str {
        let start = |index: usize| self.entries.get(index).map_or(self.text.len(), |entry| entry.start);
        &self.text[start(index)..start(index + 1)]
    }

    fn truncate(&mut self, length: usize) {
        let mask = self.chains.len() - 1;
        self.text.truncate(self.entries[length].start);
        for entry in self.entries.drain(length..).rev() {
            self.chains[entry.hash & mask] = entry.older;
        }
    }

    #[cold]
    fn grow(&mut self) {
        self.chains = vec![0; (2 * self.chains.len()).max(64)];
        let mask = self.chains.len() - 1;
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.older = std::mem::replace(&mut self.chains[entry.hash & mask], index + 1);
        }
    }

    fn size(&self) -> usize {
        self.text.capacity() + self.entries.capacity() * size_of::<Entry>() + size_of_val(&*self.chains)
    }
}

impl Drop for Names {
    #[inline]
    fn drop(&mut self) {
        if self.0.as_ref().is_some_and(|table| table.size() <= MAX_SPARE) {
            self.truncate(0);
            _ = SPARE.try_with(|spare| spare.set(self.0.take()));
        }
    }
}

//! The keys that a document chose, in all objects that are open, so that a repeated one is noticed.
//!
//! They form a stack with a hash table over it. Keys leave in the opposite order to that in which they came, so
//! clearing a slot undoes an insertion. The hash has a secret seed: a document cannot choose keys that collide.

use std::cell::Cell;
use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use super::string::Quoted;
use crate::keys::{SHORT, Short};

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
    text: Vec<u8>,
    entries: Vec<Entry>,
    /// 0, or what [`slot`] makes of an entry. Their number is a power of two; a collision takes the next free one.
    slots: Vec<u64>,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct Entry {
    hash: u64,
    start: usize,
}

/// The bits of a slot that count its entry from 1. The others are its hash's, so most probes need not look at it.
const INDEX: u64 = (1 << 44) - 1;

fn slot(hash: u64, index: usize) -> u64 {
    hash & !INDEX | (index as u64 + 1)
}

thread_local! {
    /// An empty table that an earlier document left, so that validating does not allocate.
    static SPARE: Cell<Option<Box<Table>>> = const { Cell::new(None) };
}

/// A table that has grown past this many bytes is not kept.
const MAX_SPARE: usize = 256 << 10;

impl Names {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.as_ref().map_or(0, |table| table.entries.len())
    }

    pub fn get(&self, index: usize) -> &str {
        self.0
            .as_ref()
            .and_then(|table| str::from_utf8(table.get(index)).ok())
            .unwrap_or_default()
    }

    /// Adds `key` and gives its index, unless it is among those from `scope` on.
    pub fn insert(&mut self, scope: usize, key: &str) -> Option<usize> {
        if key.len() < SHORT {
            let mut window = [b'"'; SHORT];
            window[..key.len()].copy_from_slice(key.as_bytes());
            return self.insert_short(scope, &Short::new(&window, key.len()));
        }
        let table = self.table();
        let index = table.add(scope, table.hasher.hash_one((key, scope)), key.as_bytes())?;
        table.text.extend_from_slice(key.as_bytes());
        Some(index)
    }

    #[inline(always)]
    pub fn insert_short(&mut self, scope: usize, key: &Short<'_>) -> Option<usize> {
        let table = self.table();
        let mut hasher = table.hasher.build_hasher();
        let [a, b, c, d] = key.words.map(u128::from);
        hasher.write_u128(a << 64 | b);
        hasher.write_u128(c << 64 | d);
        hasher.write_usize(scope.wrapping_mul(SHORT) | key.length);
        let index = table.add(scope, hasher.finish(), key.bytes())?;
        // Copying the whole window takes no call.
        let end = table.text.len() + key.length;
        table.text.extend_from_slice(key.window);
        table.text.truncate(end);
        Some(index)
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        if let Some(table) = self.0.as_mut().filter(|table| table.entries.len() > length) {
            table.truncate(length);
        }
    }

    #[inline(always)]
    fn table(&mut self) -> &mut Table {
        self.0.get_or_insert_with(Table::spare)
    }
}

impl Table {
    #[cold]
    fn spare() -> Box<Self> {
        SPARE
            .try_with(Cell::take)
            .ok()
            .flatten()
            .unwrap_or_default()
    }

    /// Makes the entry of a new `key`, whose text is to follow.
    #[inline(always)]
    fn add(&mut self, scope: usize, hash: u64, key: &[u8]) -> Option<usize> {
        let index = self.entries.len();
        if 2 * index >= self.slots.len() {
            self.rebuild((4 * self.slots.len()).max(512));
        }
        let is_key = |slot: u64| {
            let other = (slot & INDEX) as usize - 1;
            (slot ^ hash) & !INDEX == 0 && other >= scope && self.get(other) == key
        };
        let place = self.probe(hash, |slot| slot == 0 || is_key(slot));
        if self.slots[place] != 0 {
            return None;
        }
        self.slots[place] = slot(hash, index);
        self.entries.push(Entry {
            hash,
            start: self.text.len(),
        });
        Some(index)
    }

    /// The first place from that of `hash` on whose slot is `wanted`. There is one.
    #[inline(always)]
    fn probe(&self, hash: u64, wanted: impl Fn(u64) -> bool) -> usize {
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        while !wanted(self.slots[place]) {
            place = (place + 1) & mask;
        }
        place
    }

    fn get(&self, index: usize) -> &[u8] {
        let start = |index: usize| {
            self.entries
                .get(index)
                .map_or(self.text.len(), |entry| entry.start)
        };
        &self.text[start(index)..start(index + 1)]
    }

    fn truncate(&mut self, length: usize) {
        self.text.truncate(self.entries[length].start);
        // When most keys leave, it is quicker to enter the others anew.
        if self.entries.len() > (2 * length).max(1024) {
            self.entries.truncate(length);
            return self.rebuild((4 * length).next_power_of_two());
        }
        while self.entries.len() > length
            && let Some(Entry { hash, .. }) = self.entries.pop()
        {
            let own = slot(hash, self.entries.len());
            let place = self.probe(hash, |slot| slot == own);
            self.slots[place] = 0;
        }
    }

    #[cold]
    fn rebuild(&mut self, slots: usize) {
        self.slots = vec![0; slots];
        for (index, &Entry { hash, .. }) in self.entries.iter().enumerate() {
            let place = self.probe(hash, |slot| slot == 0);
            self.slots[place] = slot(hash, index);
        }
    }

    fn size(&self) -> usize {
        self.text.capacity()
            + self.entries.capacity() * size_of::<Entry>()
            + size_of_val(&*self.slots)
    }
}

impl Drop for Names {
    #[inline]
    fn drop(&mut self) {
        if self
            .0
            .as_ref()
            .is_some_and(|table| table.size() <= MAX_SPARE)
        {
            self.truncate(0);
            _ = SPARE.try_with(|spare| spare.set(self.0.take()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Names;

    #[test]
    fn a_key_repeats_only_within_its_scope_however_the_table_has_grown_and_shrunk() {
        let key = |number: usize| format!("{}{number}", "k".repeat(number % 40));
        let mut names = Names::default();
        for (outer, inner) in [(1, 3), (700, 30), (30, 5000), (3000, 3000)] {
            assert!((0..outer).all(|number| names.insert(0, &key(number)) == Some(number)));
            for _ in 0..2 {
                assert!(
                    (0..inner)
                        .all(|number| names.insert(outer, &key(number)) == Some(outer + number))
                );
                assert!((0..inner).all(|number| names.insert(outer, &key(number)).is_none()));
                names.truncate(outer);
            }
            assert!((0..outer).all(|number| names.get(number) == key(number)
                && names.insert(0, &key(number)).is_none()));
            names.truncate(0);
        }
    }
}

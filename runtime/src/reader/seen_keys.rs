//! The keys that a document chose, in all objects that are open, so that a repeated one is noticed.
//!
//! The keys form a stack. At first it holds only their offsets, and the fingerprints that were made
//! to look them up among the members. Keys with different fingerprints differ, so most documents
//! need no more.
//!
//! Once that does not do, all keys are copied into a [`Table`]. There too, the first few of an
//! object are compared by their fingerprints. An object with more keys enters them into a hash
//! table, whose hash has a secret seed, so that a document cannot choose keys that collide. Keys
//! leave in the opposite order to that in which they came, so clearing a slot undoes an insertion.

use std::cell::Cell;
use std::hash::{BuildHasher, Hasher};

use foldhash::fast::RandomState;

use super::string::Quoted;
use crate::input::{At, Input};
use crate::keys::{ShortKey, fingerprint};
use crate::scan::WINDOW;

/// How many keys an object may have before they go into the hash table.
const FEW: usize = 8;

/// How many keys all open objects may have before they are copied.
const UNCOPIED: usize = 16;

/// A table that has grown past this many bytes is not kept for the next document.
const MAX_SPARE: usize = 256 << 10;

/// The bits of a slot that count its key from 1. The others are its hash's, so most probes need not
/// look at the key.
const INDEX_BITS: u64 = (1 << 44) - 1;

/// A key that is no member's. It lasts until its object closes.
#[derive(Clone, Copy)]
pub struct Name {
    pub(super) index: usize,
    pub(super) written: Quoted,
}

impl Name {
    #[inline(always)]
    pub(super) fn text<'r, I: Input>(self, input: &'r I, seen: &'r SeenKeys) -> &'r str {
        // The input is at hand unless a stream has dropped it, and needs no check for UTF-8.
        if I::FORGETS || self.written.escaped {
            return seen.get(self.index);
        }
        self.written.text(input, "")
    }
}

pub(super) struct SeenKeys {
    length: usize,
    /// How many keys may stay in the document. It is 0 once they are copied.
    room: usize,
    fingerprints: [u32; UNCOPIED],
    /// Where each key that has stayed in the document starts.
    starts: [u32; UNCOPIED],
    /// It is made when the first key is copied.
    table: Option<Box<Table>>,
}

#[derive(Default)]
struct Table {
    /// The text of all keys, one after the other.
    text: Vec<u8>,
    keys: Vec<SeenKey>,
    /// 0, or what [`slot`] makes of a key. Their number is a power of two; a collision takes the
    /// next free one.
    slots: Vec<u64>,
    hasher: RandomState,
}

#[derive(Clone, Copy)]
struct SeenKey {
    hash: Hash,
    /// Where its text starts.
    start: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Hash {
    /// Of one of a few keys, which has no slot.
    Fingerprint(u64),
    Secret(u64),
}

thread_local! {
    /// An empty table that an earlier document left, so that validating does not allocate.
    static SPARE: Cell<Option<Box<Table>>> = const { Cell::new(None) };
}

impl SeenKeys {
    /// Keys are copied from the start if they `are_needed` after the input has dropped them, or
    /// by their index alone.
    #[inline(always)]
    pub fn new(are_needed: bool) -> Self {
        Self {
            length: 0,
            room: if are_needed { 0 } else { UNCOPIED },
            fingerprints: [0; UNCOPIED],
            starts: [0; UNCOPIED],
            table: None,
        }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.length
    }

    /// The text of a key that has been copied.
    pub fn get(&self, index: usize) -> &str {
        let text = self.table.as_ref().map(|table| table.get(index));
        str::from_utf8(text.unwrap_or_default()).unwrap_or_default()
    }

    /// Adds the short key at `at` without copying it, and returns its index. `None` is no verdict.
    #[inline(always)]
    pub fn insert_few(&mut self, scope: usize, fingerprint: u64, at: At) -> Option<usize> {
        let index = self.length;
        if index >= self.room {
            return None;
        }
        let fingerprint = (fingerprint ^ fingerprint >> 32) as u32;
        if self.fingerprints.get(scope..index)?.contains(&fingerprint) {
            return None;
        }
        *self.fingerprints.get_mut(index)? = fingerprint;
        self.starts[index] = at.try_into().ok()?;
        self.length += 1;
        Some(index)
    }

    /// Has keys copied from here on. If that is new, it returns where the keys so far start, which
    /// must then be pushed again.
    #[inline]
    pub fn start_copying(&mut self) -> Option<impl Iterator<Item = At> + use<>> {
        if std::mem::take(&mut self.room) == 0 {
            return None;
        }
        let starts = self
            .starts
            .into_iter()
            .take(std::mem::take(&mut self.length));
        Some(starts.map(|start| start as At))
    }

    /// Adds a key that is known to be new to its object.
    pub fn push_short(&mut self, key: &ShortKey<'_>) {
        self.insert_short(self.length, key);
    }

    /// Adds `key` and returns its index, unless it is among those from the index `scope` on.
    pub fn insert(&mut self, scope: usize, key: &str) -> Option<usize> {
        let key = key.as_bytes();
        let table = self.table();
        let index = table.add(
            scope,
            key,
            || fingerprint(key),
            |hasher| secret_hash(hasher, scope, key),
        )?;
        table.text.extend_from_slice(key);
        self.length = index + 1;
        Some(index)
    }

    #[inline(always)]
    pub fn insert_short(&mut self, scope: usize, key: &ShortKey<'_>) -> Option<usize> {
        let table = self.table();
        let index = table.add(
            scope,
            key.bytes(),
            || key.fingerprint(),
            |hasher| short_hash(hasher, scope, key),
        )?;
        // Copying the whole window takes no call.
        let end = table.text.len() + key.length;
        table.text.extend_from_slice(key.window);
        table.text.truncate(end);
        self.length = index + 1;
        Some(index)
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        if self.length > length {
            self.length = length;
            if let Some(table) = &mut self.table {
                table.truncate(length);
            }
        }
    }

    /// Keeps the table for the next document, unless it is large.
    #[inline(never)]
    fn leave_spare(&mut self) {
        if self.table().size() <= MAX_SPARE {
            self.truncate(0);
            _ = SPARE.try_with(|spare| spare.set(self.table.take()));
        }
    }

    #[inline(always)]
    fn table(&mut self) -> &mut Table {
        self.table.get_or_insert_with(Table::spare)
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

    /// Adds `key`, whose text is to follow, unless its object has it already.
    #[inline(always)]
    fn add(
        &mut self,
        scope: usize,
        key: &[u8],
        fingerprint: impl FnOnce() -> u64,
        secret: impl FnOnce(&RandomState) -> u64,
    ) -> Option<usize> {
        let index = self.keys.len();
        let hash = if index - scope < FEW {
            let hash = Hash::Fingerprint(fingerprint());
            if (scope..index).any(|other| self.keys[other].hash == hash && self.get(other) == key) {
                return None;
            }
            hash
        } else {
            if 2 * index >= self.slots.len() {
                self.rebuild((4 * index).next_power_of_two().max(512));
            }
            if matches!(self.keys[scope].hash, Hash::Fingerprint(_)) {
                self.give_slots(scope);
            }
            let hash = secret(&self.hasher);
            self.take_slot(scope, key, hash)?;
            Hash::Secret(hash)
        };
        self.keys.push(SeenKey {
            hash,
            start: self.text.len(),
        });
        Some(index)
    }

    /// Enters the next key into the hash table, unless its object has it already.
    #[inline(always)]
    fn take_slot(&mut self, scope: usize, key: &[u8], hash: u64) -> Option<()> {
        let is_key = |slot: u64| {
            let other = (slot & INDEX_BITS) as usize - 1;
            (slot ^ hash) & !INDEX_BITS == 0 && other >= scope && self.get(other) == key
        };
        let place = self.probe(hash, |slot| slot == 0 || is_key(slot));
        if self.slots[place] != 0 {
            return None;
        }
        self.slots[place] = slot(hash, self.keys.len());
        Some(())
    }

    /// Enters the first few keys of an object into the hash table.
    #[inline(never)]
    fn give_slots(&mut self, scope: usize) {
        for index in scope..self.keys.len() {
            let hash = secret_hash(&self.hasher, scope, self.get(index));
            self.keys[index].hash = Hash::Secret(hash);
            self.place(hash, index);
        }
    }

    fn place(&mut self, hash: u64, index: usize) {
        let place = self.probe(hash, |slot| slot == 0);
        self.slots[place] = slot(hash, index);
    }

    /// The first place, from that of `hash` on, whose slot is `wanted`. There is one.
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
            self.keys
                .get(index)
                .map_or(self.text.len(), |key| key.start)
        };
        &self.text[start(index)..start(index + 1)]
    }

    fn truncate(&mut self, length: usize) {
        self.text.truncate(self.keys[length].start);
        // When most keys leave, it is quicker to enter the others anew.
        if self.keys.len() > (2 * length).max(1024) {
            self.keys.truncate(length);
            return self.rebuild((4 * length).next_power_of_two());
        }
        for index in (length..self.keys.len()).rev() {
            if let Hash::Secret(hash) = self.keys[index].hash {
                let place = self.probe(hash, |other| other == slot(hash, index));
                self.slots[place] = 0;
            }
        }
        self.keys.truncate(length);
    }

    #[cold]
    fn rebuild(&mut self, slots: usize) {
        self.slots = vec![0; slots];
        for index in 0..self.keys.len() {
            if let Hash::Secret(hash) = self.keys[index].hash {
                self.place(hash, index);
            }
        }
    }

    fn size(&self) -> usize {
        self.text.capacity()
            + self.keys.capacity() * size_of::<SeenKey>()
            + size_of_val(&*self.slots)
    }
}

fn slot(hash: u64, index: usize) -> u64 {
    hash & !INDEX_BITS | (index as u64 + 1)
}

/// The scope is hashed too, so that nested objects with the same keys do not collide.
fn secret_hash(hasher: &RandomState, scope: usize, key: &[u8]) -> u64 {
    if key.len() >= WINDOW {
        return hasher.hash_one((key, scope));
    }
    let mut window = [b'"'; WINDOW];
    window[..key.len()].copy_from_slice(key);
    short_hash(hasher, scope, &ShortKey::new(&window, key.len()))
}

#[inline(always)]
fn short_hash(hasher: &RandomState, scope: usize, key: &ShortKey<'_>) -> u64 {
    let mut hasher = hasher.build_hasher();
    let [a, b, c, d] = key.words.map(u128::from);
    hasher.write_u128(a << 64 | b);
    hasher.write_u128(c << 64 | d);
    hasher.write_usize(scope.wrapping_mul(WINDOW) | key.length);
    hasher.finish()
}

impl Drop for SeenKeys {
    #[inline]
    fn drop(&mut self) {
        if self.table.is_some() {
            self.leave_spare();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SeenKeys;

    #[test]
    fn a_key_repeats_only_within_its_scope_however_the_table_has_grown_and_shrunk() {
        let key = |number: usize| format!("{}{number}", "k".repeat(number % 40));
        let mut seen = SeenKeys::new(true);
        for (outer, inner) in [
            (1, 3),
            (7, 8),
            (8, 9),
            (9, 7),
            (700, 30),
            (30, 5000),
            (5, 5000),
            (3000, 3000),
        ] {
            assert!((0..outer).all(|number| seen.insert(0, &key(number)) == Some(number)));
            for _ in 0..2 {
                assert!(
                    (0..inner)
                        .all(|number| seen.insert(outer, &key(number)) == Some(outer + number))
                );
                assert!((0..inner).all(|number| seen.insert(outer, &key(number)).is_none()));
                seen.truncate(outer);
            }
            for number in 0..outer {
                assert_eq!(seen.get(number), key(number));
                assert_eq!(seen.insert(0, &key(number)), None);
            }
            seen.truncate(0);
        }
    }
}

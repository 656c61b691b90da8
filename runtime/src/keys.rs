//! Finds a key, or a word of an enum, among those of the definition.
//!
//! The compiler searches for a table size and a seed under which no two names share a slot. A
//! lookup is then one hash and one comparison. Where it finds none, as for hundreds of names, a
//! collision takes the next free slot. The slots themselves are filled when the user's crate is
//! compiled, so generated files do not depend on the hash function.
//!
//! A key is hashed as words of eight bytes, four at a time. A word that would reach past the key's
//! end is moved back until it ends with the key, and a key shorter than a word is padded with
//! zeros. That needs no loop over bytes:
//!
//! ```text
//! description    "descript"  "cription"  "cription"  "cription"
//! id             "id______"  "id______"  "id______"  "id______"
//! ```
//!
//! A document cannot make lookups slow, because it adds nothing to the table.

/// Distinct strings, by index.
#[derive(Clone, Copy, Debug)]
pub struct Keys<'d> {
    pub(crate) names: &'d [&'d str],
    /// One more than the index of a name, or 0. Their number is a power of two.
    slots: &'d [u32],
    multiplier: u64,
    /// The most slots that a lookup tries. It is 1 if the hash is perfect.
    probes: usize,
}

/// The size of a table, and the seed of its hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hashing {
    pub slots: usize,
    pub seed: u8,
}

/// How many seeds are tried for each size of table.
const SEEDS: u8 = 100;

/// The largest table that is tried for a perfect hash. A larger one would cost more in the cache
/// than it saves.
const MAX_PERFECT_SLOTS: usize = 512;

/// The [`Keys`] of some strings, as a constant: `words![SLOTS, SEED; "a", "b"]`.
#[doc(hidden)]
#[macro_export]
macro_rules! __words {
    ($slots:expr, $seed:literal; $($name:literal),* $(,)?) => {{
        const TABLE: &$crate::macro_support::KeyTable<{ $slots }> = &$crate::macro_support::KeyTable::new(&[$($name),*], $seed);
        TABLE.keys()
    }};
}

/// Owns the slots that [`Keys`] borrows, in a constant.
pub struct KeyTable<const SLOTS: usize> {
    names: &'static [&'static str],
    slots: [u32; SLOTS],
    seed: u8,
    probes: usize,
}

impl<const SLOTS: usize> KeyTable<SLOTS> {
    pub const fn new(names: &'static [&'static str], seed: u8) -> Self {
        let mut slots = [0; SLOTS];
        let probes = Keys::arrange(names, seed, &mut slots);
        Self {
            names,
            slots,
            seed,
            probes,
        }
    }

    pub const fn keys(&self) -> Keys<'_> {
        Keys::new(self.names, self.seed, &self.slots, self.probes)
    }
}

impl Hashing {
    /// For names that are never looked up.
    pub const NONE: Self = Self { slots: 0, seed: 0 };

    /// A table so sparse that most lookups end at their first slot, whatever the names are.
    pub const fn sparse(names: usize) -> Self {
        Self {
            slots: (names * 4).next_power_of_two(),
            seed: 0,
        }
    }

    /// A small table in which `names` do not collide, or else a sparse one.
    pub fn perfect(names: &[&str]) -> Self {
        let fingerprints: Vec<u64> = names
            .iter()
            .map(|name| fingerprint(name.as_bytes()))
            .collect();
        let smallest = (names.len() * 2).next_power_of_two();
        let sizes = std::iter::successors(Some(smallest), |size| Some(size * 2));
        let mut candidates = sizes
            .take_while(|&size| size <= MAX_PERFECT_SLOTS)
            .flat_map(|slots| (0..SEEDS).map(move |seed| Self { slots, seed }));
        candidates
            .find(|hashing| hashing.separates(&fingerprints))
            .unwrap_or(Self::sparse(names.len()))
    }

    fn separates(self, fingerprints: &[u64]) -> bool {
        let mut taken = [false; MAX_PERFECT_SLOTS];
        fingerprints.iter().all(|&fingerprint| {
            let slot = mix(fingerprint, multiplier(self.seed)) % self.slots;
            !std::mem::replace(&mut taken[slot], true)
        })
    }
}

impl<'d> Keys<'d> {
    pub(crate) const NONE: Self = Self::new(&[], 0, &[], 0);

    /// Fills the zeroed `slots`, and returns the most that a lookup has to try.
    pub const fn arrange(names: &[&str], seed: u8, slots: &mut [u32]) -> usize {
        let size = slots.len();
        let multiplier = multiplier(seed);
        let mut probes = 0;
        let mut index = 0;
        while index < names.len() && size > 0 {
            let home = mix(fingerprint(names[index].as_bytes()), multiplier);
            let mut distance = 0;
            while slots[(home + distance) % size] != 0 {
                distance += 1;
            }
            index += 1;
            slots[(home + distance) % size] = index as u32;
            if distance >= probes {
                probes = distance + 1;
            }
        }
        probes
    }

    /// `slots` and `probes` are what [`arrange`](Self::arrange) made of `names` and `seed`.
    pub const fn new(names: &'d [&'d str], seed: u8, slots: &'d [u32], probes: usize) -> Self {
        Self {
            names,
            slots,
            multiplier: multiplier(seed),
            probes,
        }
    }

    pub const fn names(&self) -> &'d [&'d str] {
        self.names
    }

    #[inline]
    pub fn find(&self, key: &str) -> Option<usize> {
        self.probe(fingerprint(key.as_bytes()), |name| name == key.as_bytes())
    }

    #[inline(always)]
    pub(crate) fn find_short(&self, key: &ShortKey<'_>) -> Option<usize> {
        self.probe(key.fingerprint(), |name| key.is(name))
    }

    #[inline(always)]
    fn probe(&self, fingerprint: u64, is_key: impl Fn(&[u8]) -> bool) -> Option<usize> {
        let home = mix(fingerprint, self.multiplier);
        let mask = self.slots.len().wrapping_sub(1);
        let mut distance = 0;
        loop {
            // An empty slot wraps around to an index that no name has.
            let index = (*self.slots.get((home + distance) & mask)? as usize).wrapping_sub(1);
            if is_key(self.names.get(index)?.as_bytes()) {
                return Some(index);
            }
            distance += 1;
            if distance >= self.probes {
                return None;
            }
        }
    }
}

/// The size of the window that holds a [`ShortKey`] and its closing quote.
pub(crate) const SHORT: usize = 32;

/// A key that ends within a window of the document, so that it is hashed without a branch on its
/// length.
pub(crate) struct ShortKey<'w> {
    pub window: &'w [u8; SHORT],
    pub length: usize,
    /// Together they cover the key, and nothing after it.
    pub words: [u64; 4],
}

impl<'w> ShortKey<'w> {
    #[inline(always)]
    pub fn new(window: &'w [u8; SHORT], length: usize) -> Self {
        // The remainder changes nothing, but lets the optimiser drop the bounds checks.
        let length = length % SHORT;
        let last = length.saturating_sub(8);
        let key_bytes = u64::MAX >> (64 - 8 * length.clamp(1, 8));
        let word = |at: usize| word(window, at.min(last)) & key_bytes;
        Self {
            window,
            length,
            words: [word(0), word(8), word(16), word(24)],
        }
    }

    #[inline(always)]
    pub fn fingerprint(&self) -> u64 {
        fold(0, self.words) ^ self.length as u64
    }

    /// Compares by the words that are at hand, which spares a call.
    #[inline(always)]
    fn is(&self, name: &[u8]) -> bool {
        if name.len() != self.length {
            return false;
        }
        let Some(last) = name.len().checked_sub(8) else {
            return short_word(name) == self.words[0];
        };
        let difference = |index: usize| word(name, last.min(8 * index)) ^ self.words[index];
        difference(0) | difference(1) | difference(2) | difference(3) == 0
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'w [u8] {
        &self.window[..self.length]
    }
}

/// All bytes of a key and its length, folded into one word.
#[inline]
pub(crate) const fn fingerprint(key: &[u8]) -> u64 {
    let length = key.len();
    if length < 8 {
        return fold(0, [short_word(key); 4]) ^ length as u64;
    }
    let last = length - 8;
    let mut sum = 0;
    let mut at = 0;
    while at < length {
        let mut words = [word(key, last); 4];
        let mut index = 0;
        while index < 4 && at + 8 * index < last {
            words[index] = word(key, at + 8 * index);
            index += 1;
        }
        sum = fold(sum, words);
        at += 32;
    }
    sum ^ length as u64
}

/// A key of fewer than eight bytes as one word. Its first and last bytes overlap where they have
/// to.
#[inline(always)]
const fn short_word(key: &[u8]) -> u64 {
    let length = key.len();
    match (key, key) {
        (&[a, b, c, d, ..], &[.., w, x, y, z]) => {
            u32::from_le_bytes([a, b, c, d]) as u64
                | (u32::from_le_bytes([w, x, y, z]) as u64) << (8 * (length - 4))
        }
        (&[first, ..], &[.., last]) => {
            first as u64
                | (key[length / 2] as u64) << (8 * (length / 2))
                | (last as u64) << (8 * (length - 1))
        }
        // In a window, the word of the empty key is its closing quote.
        _ => b'"' as u64,
    }
}

/// The eight bytes from `at`.
#[inline(always)]
pub(crate) const fn word(bytes: &[u8], at: usize) -> u64 {
    match bytes.split_at_checked(at) {
        Some((_, &[a, b, c, d, e, f, g, h, ..])) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

/// 2^64 divided by the golden ratio, which spreads its multiples evenly.
const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// Each word is rotated differently, so that equal words do not cancel out.
#[inline(always)]
const fn fold(sum: u64, [a, b, c, d]: [u64; 4]) -> u64 {
    sum.wrapping_mul(GOLDEN)
        ^ a.wrapping_add(b.rotate_left(13))
        ^ c.rotate_left(29).wrapping_add(d.rotate_left(43))
}

const fn multiplier(seed: u8) -> u64 {
    GOLDEN.wrapping_mul(2 * seed as u64 + 1)
}

/// Bits from the middle of a wide product, which depend on all bits of the fingerprint.
#[inline(always)]
const fn mix(fingerprint: u64, multiplier: u64) -> usize {
    let product = fingerprint as u128 * multiplier as u128;
    let folded = (product >> 64) as u32 ^ (product >> 32) as u32;
    (folded >> 1) as usize
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::{Hashing, Keys, ShortKey, fingerprint, mix, multiplier};

    /// Looks up each name, and some strings that are none. Returns the most probes that a lookup
    /// takes.
    fn assert_finds(names: &[String], hashing: impl Fn(&[&str]) -> Hashing) -> usize {
        let names: Vec<_> = names.iter().map(String::as_str).collect();
        let Hashing { slots, seed } = hashing(&names);
        let mut slots = vec![0; slots];
        let probes = Keys::arrange(&names, seed, &mut slots);
        let keys = Keys::new(&names, seed, &slots, probes);
        let find = |key: &str| {
            let window = format!("{key}\"{:32}", 1);
            if key.len() < 32 {
                let short = ShortKey::new(window.as_bytes().first_chunk().unwrap(), key.len());
                assert_eq!(keys.find_short(&short), keys.find(key), "{key}");
            }
            keys.find(key)
        };
        for (index, name) in names.iter().enumerate() {
            assert_eq!(find(name), Some(index));
            assert_eq!(find(&format!("{name}!")), None);
            for place in 0..name.len() {
                assert_eq!(
                    find(&format!("{}!{}", &name[..place], &name[place + 1..])),
                    None
                );
            }
        }
        probes
    }

    fn of_every_length(longest: usize) -> Vec<String> {
        (0..=longest)
            .map(|length| "abcdefghij".chars().cycle().take(length).collect())
            .collect()
    }

    #[test]
    fn a_key_is_found_by_its_text_and_in_a_window() {
        assert_finds(&of_every_length(70), |names| Hashing::sparse(names.len()));
    }

    #[test]
    fn a_few_dozen_keys_take_one_comparison() {
        assert_eq!(assert_finds(&of_every_length(40), Hashing::perfect), 1);
        let numbered: Vec<_> = (0..50).map(|number| format!("field_{number}")).collect();
        assert_eq!(assert_finds(&numbered, Hashing::perfect), 1);
    }

    #[test]
    fn too_many_keys_for_a_perfect_hash_are_found_all_the_same() {
        let numbered: Vec<_> = (0..2000).map(|number| format!("field_{number}")).collect();
        assert!(assert_finds(&numbered, Hashing::perfect) > 1);
    }

    #[test]
    fn keys_that_differ_anywhere_spread_over_the_table() {
        for place in 0..60 {
            let key = |number: usize| {
                format!("{}{number:03}{}", "x".repeat(place), "y".repeat(60 - place))
            };
            let slot = |number| mix(fingerprint(key(number).as_bytes()), multiplier(0)) % 4096;
            let slots: HashSet<_> = (0..1000).map(slot).collect();
            assert!(
                slots.len() > 700,
                "{} slots with the digits at {place}",
                slots.len()
            );
        }
    }
}

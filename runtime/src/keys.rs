//! Finds a key, or a word of an enum, among those of the definition.
//!
//! The compiler searches for a table size and a seed under which no two names share a slot. A
//! lookup is then one hash and one comparison. Where it finds none, as for hundreds of names, a
//! collision takes the next free slot. The slots themselves are filled when the user's crate is
//! compiled, so generated files do not depend on the hash function.
//!
//! Most keys are shorter than a window of 32 bytes. Such a key is hashed and compared as four words
//! of eight bytes, with zeros after its end. That takes no loop, and no branch on its length:
//!
//! ```text
//! document    descript  ion": "A  formatte  r for…
//! mask        ########  ###.....  ........  ........
//! words       descript  ion.....  ........  ........
//! ```
//!
//! A document cannot make lookups slow, because it adds nothing to the table.

use crate::scan::{WINDOW, Window};

/// The first 32 bytes of a key, with zeros after its end.
type Words = [u64; 4];

/// A name as the words that a short key is compared with.
pub type Spelling = Words;

/// The spelling of a name that is long, or ends in a zero itself. No text has these bytes.
const NO_SPELLING: Spelling = [u64::MAX; 4];

/// Distinct strings, by index.
#[derive(Clone, Copy, Debug)]
pub struct Keys<'d> {
    pub(crate) names: &'d [&'d str],
    pub(crate) spellings: &'d [Spelling],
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

/// By chance, less than one name in a billion lies this far from its slot in a sparse table.
const MAX_PROBES: usize = 32;

/// The [`Keys`] of some strings, as a constant: `words![SLOTS, SEED; "a", "b"]`.
#[doc(hidden)]
#[macro_export]
macro_rules! __words {
    ($slots:expr, $seed:literal; $($name:literal),* $(,)?) => {{
        const TABLE: &$crate::macro_support::KeyTable<{ $slots }> =
            &$crate::macro_support::KeyTable::new(&[$($name),*], $seed);
        TABLE.keys()
    }};
}

/// Owns the tables that [`Keys`] borrows, in a constant.
///
/// `S` starts as an array. A reference forgets its length, so that a constant need not spell it.
pub struct KeyTable<const SLOTS: usize, S: ?Sized = [Spelling]> {
    names: &'static [&'static str],
    slots: [u32; SLOTS],
    seed: u8,
    probes: usize,
    spellings: S,
}

impl<const SLOTS: usize, const NAMES: usize> KeyTable<SLOTS, [Spelling; NAMES]> {
    pub const fn new(names: &'static [&'static str; NAMES], seed: u8) -> Self {
        let mut slots = [0; SLOTS];
        let mut spellings = [NO_SPELLING; NAMES];
        let probes = Keys::arrange(names, seed, &mut slots, &mut spellings);
        Self {
            names,
            slots,
            seed,
            probes,
            spellings,
        }
    }
}

impl<const SLOTS: usize> KeyTable<SLOTS> {
    pub const fn keys(&self) -> Keys<'_> {
        Keys::new(
            self.names,
            &self.spellings,
            self.seed,
            &self.slots,
            self.probes,
        )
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

    /// Whether some of `names` lie so far from their slots that lookups would be slow. That takes
    /// names which were chosen to collide.
    #[inline]
    pub fn is_crowded(self, names: &[&str]) -> bool {
        let mut taken = vec![false; self.slots];
        for name in names {
            let home = mix(fingerprint(name.as_bytes()), multiplier(self.seed));
            let mut slots = (home..home + MAX_PROBES).map(|slot| slot % self.slots);
            match slots.find(|&slot| !taken[slot]) {
                Some(free) => taken[free] = true,
                None => return true,
            }
        }
        false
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
    pub(crate) const NONE: Self = Self::new(&[], &[], 0, &[], 0);

    /// Fills the zeroed `slots` and the `spellings`, of which there is one for each name. Returns
    /// the most slots that a lookup has to try.
    ///
    /// rustc interprets this for each table of a user's crate, and is slow at calls. So it makes
    /// few.
    pub const fn arrange(
        names: &[&str],
        seed: u8,
        slots: &mut [u32],
        spellings: &mut [Spelling],
    ) -> usize {
        let size = slots.len();
        let multiplier = multiplier(seed);
        let mut probes = 0;
        let mut index = 0;
        let count = if size > 0 { names.len() } else { 0 };
        while index < count {
            let name = names[index].as_bytes();
            let fingerprint = if name.len() < WINDOW && !matches!(name, [.., 0]) {
                spellings[index] = words(name);
                fold(0, spellings[index])
            } else {
                spellings[index] = NO_SPELLING;
                fingerprint(name)
            };
            let home = mix(fingerprint, multiplier);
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

    /// `spellings`, `slots` and `probes` are what [`arrange`](Self::arrange) made of `names` and
    /// `seed`.
    pub const fn new(
        names: &'d [&'d str],
        spellings: &'d [Spelling],
        seed: u8,
        slots: &'d [u32],
        probes: usize,
    ) -> Self {
        Self {
            names,
            spellings,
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
        let is_key = |index: usize| Some(*self.names.get(index)? == key);
        self.probe(fingerprint(key.as_bytes()), is_key)
    }

    #[inline(always)]
    pub(crate) fn find_short(&self, key: &ShortKey<'_>) -> Option<usize> {
        self.probe(
            key.fingerprint(),
            #[inline(always)]
            |index| Some(key.is(self.spellings.get(index)?)),
        )
    }

    /// `is_key` returns `None` for an index that no name has.
    #[inline(always)]
    fn probe(&self, fingerprint: u64, is_key: impl Fn(usize) -> Option<bool>) -> Option<usize> {
        let home = mix(fingerprint, self.multiplier);
        let mask = self.slots.len().wrapping_sub(1);
        let mut distance = 0;
        loop {
            // An empty slot wraps around to an index that no name has.
            let index = (*self.slots.get((home + distance) & mask)? as usize).wrapping_sub(1);
            if is_key(index)? {
                return Some(index);
            }
            distance += 1;
            if distance >= self.probes {
                return None;
            }
        }
    }
}

/// A key that ends within a window of the document, and has no escapes.
pub(crate) struct ShortKey<'w> {
    pub window: &'w Window,
    pub length: usize,
    pub words: Words,
}

/// The window that starts `n` bytes before the middle keeps `n` bytes of another.
const MASKS: &[u8; 2 * WINDOW] = &{
    let mut masks = [0; 2 * WINDOW];
    let mut index = 0;
    while index < WINDOW {
        masks[index] = 0xFF;
        index += 1;
    }
    masks
};

impl<'w> ShortKey<'w> {
    #[inline(always)]
    pub fn new(window: &'w Window, length: usize) -> Self {
        // The remainder changes nothing, but lets the optimiser drop the bounds checks.
        let length = length % WINDOW;
        let (mask, _) = MASKS[WINDOW - length..][..WINDOW].as_chunks();
        let (bytes, _) = window.as_chunks();
        let word =
            |index: usize| u64::from_le_bytes(bytes[index]) & u64::from_le_bytes(mask[index]);
        Self {
            window,
            length,
            words: [word(0), word(1), word(2), word(3)],
        }
    }

    #[inline(always)]
    pub fn fingerprint(&self) -> u64 {
        fold(0, self.words)
    }

    #[inline(always)]
    pub fn is(&self, spelling: &Spelling) -> bool {
        let difference = |index: usize| spelling[index] ^ self.words[index];
        difference(0) | difference(1) | difference(2) | difference(3) == 0
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'w [u8] {
        &self.window[..self.length]
    }
}

/// All bytes of a key, folded into one word.
#[inline]
pub(crate) const fn fingerprint(key: &[u8]) -> u64 {
    let Some(last) = key.last_chunk::<WINDOW>() else {
        return fold(0, words(key));
    };
    // The last window overlaps the one before it, unless the length is a multiple of 32.
    let mut sum = key.len() as u64;
    let mut rest = key;
    while let Some((window, later @ [_, ..])) = rest.split_first_chunk::<WINDOW>() {
        sum = fold(sum, words(window));
        rest = later;
    }
    fold(sum, words(last))
}

/// The first 32 bytes, with zeros for those past the end.
#[inline(always)]
const fn words(mut bytes: &[u8]) -> Words {
    let mut words = [0; 4];
    let mut index = 0;
    while index < 4 {
        words[index] = word(bytes);
        let [_, _, _, _, _, _, _, _, rest @ ..] = bytes else {
            break;
        };
        bytes = rest;
        index += 1;
    }
    words
}

/// The first eight bytes, with zeros for those past the end.
#[inline(always)]
const fn word(bytes: &[u8]) -> u64 {
    match *bytes {
        [a, b, c, d, e, f, g, h, ..] => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => short_word(bytes),
    }
}

/// Fewer than eight bytes as one word. The first and last ones overlap where they have to.
#[inline]
const fn short_word(bytes: &[u8]) -> u64 {
    let length = bytes.len();
    match (bytes, bytes) {
        (&[a, b, c, d, ..], &[.., w, x, y, z]) => {
            u32::from_le_bytes([a, b, c, d]) as u64
                | (u32::from_le_bytes([w, x, y, z]) as u64) << (8 * (length - 4))
        }
        (&[first, ..], &[.., last]) => {
            first as u64
                | (bytes[length / 2] as u64) << (8 * (length / 2))
                | (last as u64) << (8 * (length - 1))
        }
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

/// Spreads each bit of `word` over the others.
#[inline]
pub(crate) const fn scramble(word: u64) -> u64 {
    word.wrapping_mul(GOLDEN).rotate_left(32)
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
        let mut spellings = vec![[0; 4]; names.len()];
        let probes = Keys::arrange(&names, seed, &mut slots, &mut spellings);
        let keys = Keys::new(&names, &spellings, seed, &slots, probes);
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
    fn a_name_that_ends_in_a_zero_is_not_the_key_without_it() {
        let keys = crate::__words![2, 0; "a\0"];
        let window = format!("a\"{:32}", 1);
        let key = ShortKey::new(window.as_bytes().first_chunk().unwrap(), 1);
        assert_eq!(keys.find_short(&key), None);
        assert_eq!(keys.find("a\0"), Some(0));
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

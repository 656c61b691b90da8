//! Finds a key, or a word of an enum, among those of the definition: a hash table that rustc builds.

/// Distinct strings, by index.
#[derive(Clone, Copy, Debug)]
pub struct Keys<'d> {
    pub(crate) names: &'d [&'d str],
    /// One more than the index of a name, or 0. Collisions take the next free slot.
    slots: &'d [u32],
}

/// The [`Keys`] of these strings, as a constant.
#[doc(hidden)]
#[macro_export]
macro_rules! __keys {
    ($($name:literal),* $(,)?) => {{
        const NAMES: &[&str] = &[$($name),*];
        const SIZE: usize = $crate::private::Keys::slots_for(NAMES.len());
        const SLOTS: &[u32] = &{
            let mut slots = [0; SIZE];
            $crate::private::Keys::arrange(NAMES, &mut slots);
            slots
        };
        $crate::private::Keys::new(NAMES, SLOTS)
    }};
}

impl<'d> Keys<'d> {
    /// So many that most lookups end at their first slot.
    pub const fn slots_for(names: usize) -> usize {
        (names * 4).next_power_of_two()
    }

    /// Fills as many zeroed `slots` as [`slots_for`](Self::slots_for) asks for.
    pub const fn arrange(names: &[&str], slots: &mut [u32]) {
        let mut index = 0;
        while index < names.len() {
            let mut slot = hash(names[index].as_bytes());
            while slots[slot % slots.len()] != 0 {
                slot += 1;
            }
            index += 1;
            slots[slot % slots.len()] = index as u32;
        }
    }

    /// `slots` are those that [`arrange`](Self::arrange) filled for `names`.
    pub const fn new(names: &'d [&'d str], slots: &'d [u32]) -> Self {
        Self { names, slots }
    }

    pub const fn names(&self) -> &'d [&'d str] {
        self.names
    }

    #[inline]
    pub fn find(&self, key: &str) -> Option<usize> {
        self.probe(hash(key.as_bytes()), |name| name == key.as_bytes())
    }

    #[inline(always)]
    pub(crate) fn find_short(&self, key: &Short<'_>) -> Option<usize> {
        self.probe(mix(fold(0, key.words), key.length), |name| key.is(name))
    }

    #[inline(always)]
    fn probe(&self, mut slot: usize, is_key: impl Fn(&[u8]) -> bool) -> Option<usize> {
        loop {
            let index = (*self.slots.get(slot & self.slots.len().wrapping_sub(1))? as usize)
                .wrapping_sub(1);
            if is_key(self.names.get(index)?.as_bytes()) {
                return Some(index);
            }
            slot += 1;
        }
    }
}

/// A key that a quote ends within a window, so that it is hashed without a branch on its length.
pub(crate) struct Short<'w> {
    pub window: &'w [u8; SHORT],
    pub length: usize,
    /// Together they cover the key, and nothing after it.
    pub words: [u64; 4],
}

pub(crate) const SHORT: usize = 32;

impl<'w> Short<'w> {
    #[inline(always)]
    pub fn new(window: &'w [u8; SHORT], length: usize) -> Self {
        let length = length % SHORT;
        let kept = u64::MAX >> (64 - 8 * length.clamp(1, 8));
        let word = |at: usize| word(window, at.min(length.saturating_sub(8))) & kept;
        Self {
            window,
            length,
            words: [word(0), word(8), word(16), word(24)],
        }
    }

    /// Compares by the words that are at hand, which spares a call.
    #[inline(always)]
    fn is(&self, name: &[u8]) -> bool {
        match name.len().checked_sub(8) {
            _ if name.len() != self.length => false,
            Some(last) => {
                (0..4).fold(0, |differences, index| {
                    differences | word(name, last.min(8 * index)) ^ self.words[index]
                }) == 0
            }
            None => name == self.bytes(),
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'w [u8] {
        &self.window[..self.length]
    }
}

/// Of words of eight bytes, four at a time. A word that would reach past the end is the last eight bytes instead.
///
/// A document cannot make lookups slow: it adds nothing to the table.
#[inline]
const fn hash(key: &[u8]) -> usize {
    let Some(last) = key.len().checked_sub(8) else {
        // The empty key has the quote that follows it in a window.
        let (mut short, mut rest) = (if key.is_empty() { b'"' as u64 } else { 0 }, key);
        while let [before @ .., byte] = rest {
            (short, rest) = (short << 8 | *byte as u64, before);
        }
        return mix(fold(0, [short; 4]), key.len());
    };
    let (mut sum, mut at) = (0, 0);
    while at < key.len() {
        let (mut words, mut index) = ([0; 4], 0);
        while index < words.len() {
            words[index] = word(key, if at < last { at } else { last });
            (index, at) = (index + 1, at + 8);
        }
        sum = fold(sum, words);
    }
    mix(sum, key.len())
}

const ODD: u64 = 0x9E37_79B9_7F4A_7C15;

#[inline(always)]
const fn word(bytes: &[u8], at: usize) -> u64 {
    match bytes.split_at_checked(at) {
        Some((_, &[a, b, c, d, e, f, g, h, ..])) => u64::from_le_bytes([a, b, c, d, e, f, g, h]),
        _ => 0,
    }
}

#[inline(always)]
const fn fold(sum: u64, [a, b, c, d]: [u64; 4]) -> u64 {
    sum.wrapping_mul(ODD)
        ^ a.wrapping_add(b.rotate_left(13))
        ^ c.rotate_left(29).wrapping_add(d.rotate_left(43))
}

#[inline(always)]
const fn mix(sum: u64, length: usize) -> usize {
    let product = (sum ^ length as u64) as u128 * ODD as u128;
    (((product >> 64) as u64 ^ product as u64 >> 32) as u32 >> 1) as usize
}

#[cfg(test)]
mod tests {
    use super::{Keys, Short, hash};

    #[test]
    fn a_key_is_found_by_its_text_and_in_a_window() {
        let owned: Vec<_> = (0..32)
            .map(|length| {
                "abcdefghij"
                    .chars()
                    .cycle()
                    .take(length)
                    .collect::<String>()
            })
            .collect();
        let names: Vec<_> = owned.iter().map(String::as_str).collect();
        let mut slots = vec![0; Keys::slots_for(names.len())];
        Keys::arrange(&names, &mut slots);
        let keys = Keys::new(&names, &slots);
        for (index, name) in names.iter().enumerate() {
            let window = format!("{name}\"{:32}", 1);
            assert_eq!(keys.find(name), Some(index));
            assert_eq!(
                keys.find_short(&Short::new(
                    window.as_bytes().first_chunk().unwrap(),
                    name.len()
                )),
                Some(index)
            );
            assert_eq!(keys.find(&format!("{name}!")), None);
        }
    }

    #[test]
    fn keys_that_differ_anywhere_spread_over_the_table() {
        for place in 0..60 {
            let key = |number: usize| {
                format!("{}{number:03}{}", "x".repeat(place), "y".repeat(60 - place))
            };
            let slots: std::collections::HashSet<_> = (0..1000)
                .map(|number| hash(key(number).as_bytes()) % 4096)
                .collect();
            assert!(
                slots.len() > 700,
                "{} slots with the digits at {place}",
                slots.len()
            );
        }
    }
}

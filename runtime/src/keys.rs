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
        self.probe(hash(key.as_bytes()), key.as_bytes())
    }

    /// The same for the first `length` bytes of `window`, without a branch on that length.
    #[inline(always)]
    pub(crate) fn find_in(&self, window: &[u8; 32], length: usize) -> Option<usize> {
        let kept = u64::MAX >> (64 - 8 * length.clamp(1, 8));
        let word = |at: usize| Some(u64::from_le_bytes(*window.get(at..)?.first_chunk()?) & kept);
        self.probe(mix(word(0)?, word(length.saturating_sub(8))?, length), window.get(..length)?)
    }

    #[inline(always)]
    fn probe(&self, mut slot: usize, key: &[u8]) -> Option<usize> {
        loop {
            let index = (*self.slots.get(slot & self.slots.len().wrapping_sub(1))? as usize).wrapping_sub(1);
            if self.names.get(index)?.as_bytes() == key {
                return Some(index);
            }
            slot += 1;
        }
    }
}

/// Of the first and last eight bytes. A document cannot make lookups slow: it adds nothing to the table.
#[inline]
const fn hash(key: &[u8]) -> usize {
    if let (Some(head), Some(tail)) = (key.first_chunk(), key.last_chunk()) {
        return mix(u64::from_le_bytes(*head), u64::from_le_bytes(*tail), key.len());
    }
    // The empty key has the quote that follows it in a window.
    let (mut word, mut rest) = (if key.is_empty() { b'"' as u64 } else { 0 }, key);
    while let [before @ .., last] = rest {
        (word, rest) = (word << 8 | *last as u64, before);
    }
    mix(word, word, key.len())
}

#[inline(always)]
const fn mix(head: u64, tail: u64, length: usize) -> usize {
    let product = (head.wrapping_add(tail.rotate_left(29)) ^ length as u64) as u128 * 0x9E37_79B9_7F4A_7C15;
    (((product >> 64) as u64 ^ product as u64 >> 32) as u32 >> 1) as usize
}

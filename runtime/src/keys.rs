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
        let mut slot = hash(key.as_bytes());
        loop {
            let index = (*self.slots.get(slot & self.slots.len().wrapping_sub(1))? as usize).checked_sub(1)?;
            if *self.names.get(index)? == key {
                return Some(index);
            }
            slot += 1;
        }
    }
}

/// A document cannot make lookups slow: it adds nothing to the table.
#[inline(always)]
const fn hash(key: &[u8]) -> usize {
    const ODD: u64 = 0x9E37_79B9_7F4A_7C15;
    let length = key.len();
    let ends = match (key.first_chunk(), key.last_chunk(), key.first_chunk(), key.last_chunk()) {
        (Some(head), Some(tail), ..) => u64::from_le_bytes(*head).wrapping_mul(ODD) ^ u64::from_le_bytes(*tail),
        (.., Some(head), Some(tail)) => (u32::from_le_bytes(*head) as u64) << 32 | u32::from_le_bytes(*tail) as u64,
        _ if length > 0 => (key[0] as u64) << 16 | (key[length / 2] as u64) << 8 | key[length - 1] as u64,
        _ => 0,
    };
    let product = (ends ^ length as u64) as u128 * ODD as u128;
    ((product >> 64) as u64 ^ product as u64 >> 32) as usize & (u32::MAX >> 1) as usize
}

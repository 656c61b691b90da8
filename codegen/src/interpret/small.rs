//! A list that is made for each object of a document, and so stays off the heap if it can.

/// A list of a fixed length, which needs the heap only for more than `N` items. A short one is
/// padded to `N` items.
#[derive(Clone)]
pub(super) enum Small<T, const N: usize> {
    Few([T; N]),
    Many(Box<[T]>),
}

/// A bit for each member of an object.
pub(super) type Bits = Small<u64, 8>;

impl<T: Clone + Default, const N: usize> Small<T, N> {
    /// A list with at least `length` items, all of which have the default value.
    #[inline(always)]
    pub fn new(length: usize) -> Self {
        if length <= N {
            Self::Few(std::array::from_fn(|_| T::default()))
        } else {
            Self::Many(vec![T::default(); length].into())
        }
    }
}

impl Bits {
    /// Bits for so many `members`, of which those in `set` are set.
    pub fn of(members: usize, set: &[usize]) -> Self {
        let mut bits = Self::new(members.div_ceil(64));
        for member in set {
            bits.as_mut()[member / 64] |= 1 << (member % 64);
        }
        bits
    }

    #[cfg(feature = "validator")]
    pub fn remove(&mut self, member: usize) {
        self.as_mut()[member / 64] &= !(1 << (member % 64));
    }
}

impl<T, const N: usize> AsRef<[T]> for Small<T, N> {
    #[inline(always)]
    fn as_ref(&self) -> &[T] {
        match self {
            Self::Few(items) => items,
            Self::Many(items) => items,
        }
    }
}

impl<T, const N: usize> AsMut<[T]> for Small<T, N> {
    #[inline(always)]
    fn as_mut(&mut self) -> &mut [T] {
        match self {
            Self::Few(items) => items,
            Self::Many(items) => items,
        }
    }
}

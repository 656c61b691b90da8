//! The kinds of JSON value, which the first byte tells apart.

/// A set of kinds of value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Starts(u8);

impl Starts {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(1 << 1);
    pub const NUMBER: Self = Self(1 << 2);
    pub const STRING: Self = Self(1 << 3);
    pub const ARRAY: Self = Self(1 << 4);
    pub const OBJECT: Self = Self(1 << 5);
    pub const SCALAR: Self = Self::NULL
        .or(Self::BOOLEAN)
        .or(Self::NUMBER)
        .or(Self::STRING);
    pub const ANY: Self = Self::SCALAR.or(Self::ARRAY).or(Self::OBJECT);

    /// How many kinds there are.
    pub const KINDS: usize = 6;

    #[inline]
    pub const fn of(byte: u8) -> Self {
        match byte {
            b'n' => Self::NULL,
            b't' | b'f' => Self::BOOLEAN,
            b'-' | b'0'..=b'9' => Self::NUMBER,
            b'"' => Self::STRING,
            b'[' => Self::ARRAY,
            b'{' => Self::OBJECT,
            _ => Self::NONE,
        }
    }

    /// The kind with this `index`, which is below [`KINDS`](Self::KINDS).
    pub const fn kind(index: usize) -> Self {
        Self(1 << index)
    }

    /// The index of a single kind. That of no kind is past the last.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0.trailing_zeros() as usize
    }

    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

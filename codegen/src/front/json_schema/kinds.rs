//! Sets of JSON types.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Sub};

use json_shadow_runtime::private::is_whole;

use crate::model::{Base, Constant, Spelling, Starts};

/// A set of JSON types. Numbers are in three parts, because the drafts differ on integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u8::MAX);

    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(1 << 1);
    pub const STRING: Self = Self(1 << 2);
    pub const ARRAY: Self = Self(1 << 3);
    pub const OBJECT: Self = Self(1 << 4);
    /// The numbers that are written without fraction or exponent.
    pub const PLAIN_INTEGER: Self = Self(0b001 << 5);
    /// The numbers whose value is an integer.
    pub const INTEGER: Self = Self(0b011 << 5);
    pub const NUMBER: Self = Self(0b111 << 5);

    pub const CONTAINER: Self = Self(Self::ARRAY.0 | Self::OBJECT.0);

    /// The six types, in the order that variants have, each with its name and its first bytes.
    const TYPES: [(Self, &str, Starts); 6] = [
        (Self::STRING, "string", Starts::STRING),
        (Self::NUMBER, "number", Starts::NUMBER),
        (Self::BOOLEAN, "boolean", Starts::BOOLEAN),
        (Self::ARRAY, "array", Starts::ARRAY),
        (Self::OBJECT, "object", Starts::OBJECT),
        (Self::NULL, "null", Starts::NULL),
    ];

    /// The kinds of all values that are equal to `constant`.
    pub fn of(constant: &Constant) -> Self {
        match constant {
            Constant::Null => Self::NULL,
            Constant::Boolean(_) => Self::BOOLEAN,
            Constant::String(_) => Self::STRING,
            Constant::Number(number) if is_whole(number.as_str()) => Self::INTEGER,
            Constant::Number(_) => Self::NUMBER - Self::INTEGER,
        }
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn overlaps(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn includes(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    /// What it has of each type that it has anything of.
    pub fn split(self) -> Vec<Self> {
        let parts = Self::TYPES.into_iter().map(|(kinds, ..)| kinds & self);
        parts.filter(|part| !part.is_empty()).collect()
    }

    /// The least set that has all these kinds, and whose numbers are those of some `type`.
    pub fn widened(self) -> Self {
        if self.overlaps(Self::NUMBER - Self::INTEGER) {
            self | Self::NUMBER
        } else if self.overlaps(Self::INTEGER - Self::PLAIN_INTEGER) {
            self | Self::INTEGER
        } else {
            self
        }
    }

    /// The types of which it has every value.
    pub fn whole_types(self) -> Self {
        if self.includes(Self::NUMBER) {
            self
        } else {
            self - Self::NUMBER
        }
    }

    pub fn starts(self) -> Starts {
        let included = Self::TYPES
            .into_iter()
            .filter(|(kinds, ..)| kinds.overlaps(self));
        included.fold(Starts::NONE, |all, (.., starts)| all.or(starts))
    }

    /// What `type` calls the first of its types.
    pub fn name(self) -> &'static str {
        match Self::TYPES
            .into_iter()
            .find(|(kinds, ..)| kinds.overlaps(self))
        {
            Some((Self::NUMBER, ..)) if !self.includes(Self::NUMBER) => "integer",
            Some((_, name, _)) => name,
            None => "nothing",
        }
    }

    /// The base of its values, if they are strings, numbers or booleans.
    pub fn base(self) -> Option<Base> {
        match self {
            Self::STRING => Some(Base::String),
            Self::BOOLEAN => Some(Base::Boolean),
            Self::PLAIN_INTEGER => Some(Base::Whole(Spelling::Plain)),
            Self::INTEGER => Some(Base::Whole(Spelling::Any)),
            Self::NUMBER => Some(Base::Number),
            _ => None,
        }
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for Kinds {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitAndAssign for Kinds {
    fn bitand_assign(&mut self, other: Self) {
        *self = *self & other;
    }
}

impl BitOrAssign for Kinds {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

/// Collecting sets gives their union.
impl FromIterator<Self> for Kinds {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::NONE, Self::bitor)
    }
}

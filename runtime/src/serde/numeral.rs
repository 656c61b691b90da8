//! Serializes the numeric constants of a definition.

use serde_core::ser::Error as _;
use serde_core::{Serialize, Serializer};
use serde_json::Number;

use crate::sniff::{self, NUMBERS_ARE_TEXT};

/// A number as the definition spells it.
///
/// The runtime's own writer gets that spelling. Every other serializer gets a plain number, as
/// exact as it can take.
pub struct Numeral(pub &'static str);

impl Serialize for Numeral {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let digits = self.0;
        if sniff::is_own_writer::<S>() {
            // serde has no method for the text of a number, so the writer takes it from the
            // struct's name.
            return serializer.serialize_newtype_struct(digits, &());
        }
        if NUMBERS_ARE_TEXT && sniff::is_serde_json::<S>() {
            let number: Number = digits.parse().map_err(S::Error::custom)?;
            return number.serialize(serializer);
        }
        if let Some(integer) = WideInteger::parse::<S>(digits) {
            return integer.serialize(serializer);
        }
        serializer.serialize_f64(digits.parse().map_err(S::Error::custom)?)
    }
}

/// An integer, in the first of these types that holds it.
pub(crate) enum WideInteger {
    U64(u64),
    I64(i64),
    I128(i128),
    U128(u128),
}

impl WideInteger {
    /// Returns `None` unless `digits` are an integer that `S` writes as a number.
    pub fn parse<S: Serializer>(digits: &str) -> Option<Self> {
        if let Ok(integer) = digits.parse() {
            return Some(Self::U64(integer));
        }
        if let Ok(integer) = digits.parse() {
            return Some(Self::I64(integer));
        }
        if sniff::writes_wide_integers_as_bytes::<S>() {
            return None;
        }
        if let Ok(integer) = digits.parse() {
            return Some(Self::I128(integer));
        }
        digits.parse().ok().map(Self::U128)
    }
}

impl Serialize for WideInteger {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::U64(integer) => serializer.serialize_u64(integer),
            Self::I64(integer) => serializer.serialize_i64(integer),
            Self::I128(integer) => serializer.serialize_i128(integer),
            Self::U128(integer) => serializer.serialize_u128(integer),
        }
    }
}

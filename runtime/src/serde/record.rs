//! `Deserialize` for a record whose shadow is an object of its fields.

use std::fmt;
use std::marker::PhantomData;

use serde_core::de::{DeserializeSeed, Error, MapAccess, Visitor};
use serde_core::{Deserialize, Deserializer};

/// A generated struct that reads its own fields.
pub trait Record: Sized {
    const NAME: &'static str;
    const FIELDS: &'static [&'static str];

    fn from_fields<'de, A: MapAccess<'de>>(fields: Fields<A>) -> Result<Self, A::Error>;
}

pub fn deserialize_record<'de, T: Record, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    deserializer.deserialize_map(RecordVisitor(PhantomData))
}

struct RecordVisitor<T>(PhantomData<T>);

impl<'de, T: Record> Visitor<'de> for RecordVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the fields of {}", T::NAME)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::from_fields(Fields { map, names: T::FIELDS, current: 0 })
    }
}

/// The entries of a map, which must be fields, each at most once.
pub struct Fields<A> {
    map: A,
    names: &'static [&'static str],
    current: usize,
}

impl<'de, A: MapAccess<'de>> Fields<A> {
    /// The index of the next field.
    pub fn advance(&mut self) -> Result<Option<usize>, A::Error> {
        Ok(self.map.next_key_seed(FieldName(self.names))?.inspect(|&index| self.current = index))
    }

    /// Reads the value of that field.
    pub fn read<T: Deserialize<'de>>(&mut self, field: &mut Option<T>) -> Result<(), A::Error> {
        if field.is_some() {
            return Err(Error::duplicate_field(self.names[self.current]));
        }
        self.map.next_value().map(|value| *field = Some(value))
    }

    /// The value of a field that cannot be left out.
    pub fn require<T>(&self, index: usize, field: Option<T>) -> Result<T, A::Error> {
        field.ok_or_else(|| Error::missing_field(self.names[index]))
    }
}

struct FieldName(&'static [&'static str]);

impl<'de> DeserializeSeed<'de> for FieldName {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for FieldName {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<usize, E> {
        self.0.iter().position(|field| *field == name).ok_or_else(|| E::unknown_field(name, self.0))
    }
}

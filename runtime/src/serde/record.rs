//! `Deserialize` for a record whose shadow is an object of its fields.

use std::fmt;
use std::marker::PhantomData;

use serde_core::de::{DeserializeSeed, Error, MapAccess, Unexpected, Visitor};
use serde_core::{Deserialize, Deserializer};
use serde_json::{Value, map};

use super::merge::{MERGE_KEY, read_merged};
use super::retype::json_number;
use crate::reader::to_number;
use crate::sniff;

/// A generated struct that reads its own fields.
pub trait Record: Sized {
    const NAME: &'static str;
    const FIELDS: &'static [&'static str];

    fn from_fields<'de, A: MapAccess<'de>>(fields: Fields<A>) -> Result<Self, A::Error>;
}

pub fn deserialize_record<'de, T: Record, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<T, D::Error> {
    deserializer.deserialize_map(RecordVisitor(PhantomData))
}

struct RecordVisitor<T>(PhantomData<T>);

impl<'de, T: Record> Visitor<'de> for RecordVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the fields of {}", T::NAME)
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<T, A::Error> {
        T::from_fields(Fields {
            map,
            names: T::FIELDS,
            current: 0,
            merged: None,
            merged_value: None,
        })
    }
}

/// The entries of a map, which must be fields, each at most once.
pub struct Fields<A> {
    map: A,
    pub(crate) names: &'static [&'static str],
    current: usize,
    /// The entries that a YAML merge key has brought. They are read after the map's own, which win.
    merged: Option<map::IntoIter>,
    /// The value of the current field, once the map's own entries have run out.
    merged_value: Option<Value>,
}

impl<'de, A: MapAccess<'de>> Fields<A> {
    /// The index of the next field.
    pub fn advance(&mut self) -> Result<Option<usize>, A::Error> {
        if self.merged_value.is_some() {
            return self.advance_in_merged();
        }
        while let Some(key) = self.map.next_key_seed(FieldName(self.names))? {
            match key {
                FieldKey::Field(index) => {
                    self.current = index;
                    return Ok(Some(index));
                }
                FieldKey::Merge if self.merged.is_some() => {
                    return Err(Error::duplicate_field(MERGE_KEY));
                }
                FieldKey::Merge => self.merged = Some(read_merged(&mut self.map)?.into_iter()),
            }
        }
        self.advance_in_merged()
    }

    fn advance_in_merged(&mut self) -> Result<Option<usize>, A::Error> {
        let Some((name, value)) = self.merged.as_mut().and_then(Iterator::next) else {
            return Ok(None);
        };
        self.current = index_of(&name, self.names)?;
        self.merged_value = Some(value);
        Ok(Some(self.current))
    }

    /// Reads the value of that field.
    pub fn read<T: Deserialize<'de>>(&mut self, field: &mut Option<T>) -> Result<(), A::Error> {
        match (&mut self.merged_value, &field) {
            (None, None) if sniff::misses_number::<T, A::Error>() => {
                let value = as_number(self.map.next_value()?);
                *field = Some(T::deserialize(value).map_err(Error::custom)?);
            }
            (None, None) => *field = Some(self.map.next_value()?),
            (None, Some(_)) => return Err(Error::duplicate_field(self.names[self.current])),
            (Some(value), None) => {
                *field = Some(T::deserialize(value.take()).map_err(Error::custom)?)
            }
            (Some(_), Some(_)) => {}
        }
        Ok(())
    }

    /// Reads the value of that field, if it is the one called `name`.
    pub fn read_if<T: Deserialize<'de>>(
        &mut self,
        name: &str,
        field: &mut Option<T>,
    ) -> Result<(), A::Error> {
        if self.names[self.current] == name {
            self.read(field)?;
        }
        Ok(())
    }

    /// The value of a field that cannot be left out.
    pub fn required<T>(&self, name: &'static str, field: Option<T>) -> Result<T, A::Error> {
        field.ok_or_else(|| Error::missing_field(name))
    }

    /// The value of a field that is `None` if it is left out.
    pub fn optional<T>(&self, _: &str, field: Option<Option<T>>) -> Result<Option<T>, A::Error> {
        Ok(field.flatten())
    }
}

/// The number that `value` spells, if it is a string that does. Any other value is left as it is.
fn as_number(value: Value) -> Value {
    let json = value.as_str().and_then(json_number);
    let number = json.as_deref().and_then(to_number);
    number.map_or(value, Value::Number)
}

enum FieldKey {
    Field(usize),
    Merge,
}

struct FieldName(&'static [&'static str]);

impl<'de> DeserializeSeed<'de> for FieldName {
    type Value = FieldKey;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<FieldKey, D::Error> {
        deserializer.deserialize_str(self)
    }
}

impl Visitor<'_> for FieldName {
    type Value = FieldKey;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a field")
    }

    /// csv hands over its headers as bytes.
    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<FieldKey, E> {
        match str::from_utf8(name) {
            Ok(name) if sniff::has_keys_as_bytes::<E>() => self.visit_str(name),
            _ => Err(E::invalid_type(Unexpected::Bytes(name), &self)),
        }
    }

    fn visit_str<E: Error>(self, name: &str) -> Result<FieldKey, E> {
        if name == MERGE_KEY && sniff::leaves_merge_keys::<E>() && !self.0.contains(&MERGE_KEY) {
            return Ok(FieldKey::Merge);
        }
        index_of(name, self.0).map(FieldKey::Field)
    }
}

fn index_of<E: Error>(name: &str, fields: &'static [&'static str]) -> Result<usize, E> {
    fields
        .iter()
        .position(|field| *field == name)
        .ok_or_else(|| E::unknown_field(name, fields))
}

//! Maps: objects whose keys the document chooses, with one type for all their values.

use std::borrow::Cow;
use std::hash::Hash;

use indexmap::IndexMap;
use serde_json::Value;

use super::{Check, Failed, Key, Name, Read, Reader, Step};
use crate::input::{At, Input};
use crate::keys::Keys;
use crate::source::Lends;

/// The type of a map's keys, when the document is read from `I`.
pub trait MapKey<I>: Hash + Eq + From<String> {
    fn new(reader: &Reader<I>, name: Name) -> Self;

    /// Reads the key at `at`.
    fn read(reader: &mut Reader<I>, at: At) -> Step<(At, Self)>;
}

impl<I: Input> MapKey<I> for String {
    #[inline]
    fn new(reader: &Reader<I>, name: Name) -> Self {
        reader.name(name).to_owned()
    }

    #[inline]
    fn read(reader: &mut Reader<I>, at: At) -> Step<(At, Self)> {
        reader.read_string(at)
    }
}

impl<'a, I: Input<Source: Lends<'a>>> MapKey<I> for Cow<'a, str> {
    #[inline]
    fn new(reader: &Reader<I>, name: Name) -> Self {
        match reader.borrowed(name.written) {
            Some(key) => Cow::Borrowed(key),
            None => Cow::Owned(reader.name(name).to_owned()),
        }
    }

    #[inline]
    fn read(reader: &mut Reader<I>, at: At) -> Step<(At, Self)> {
        reader.read_cow(at)
    }
}

impl<I: Input> Reader<I> {
    /// Matches an object in which no key repeats. `value` matches the value of each key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn map(&mut self, at: At, mut value: impl FnMut(&mut Self, Name, At) -> Step) -> Step {
        let mut cursor = self.members(at, [0_u64; 0])?;
        while let Some(Key::Other(name)) = cursor.next_or_other(self, &Keys::NONE)? {
            let end = value(self, name, cursor.at)?;
            cursor.pass_value(self, end)?;
        }
        Ok(cursor.leave(self))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check_map(&mut self, at: At, value: Check<I>) -> Step {
        self.map(at, |reader, _, at| value(reader, at))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_map<K: MapKey<I>, T>(
        &mut self,
        at: At,
        value: Read<I, T>,
    ) -> Step<(At, IndexMap<K, T>)> {
        let mut map = IndexMap::new();
        let end = self.map(at, |reader, key, at| {
            reader.store_entry(at, key, value, &mut map)
        })?;
        Ok((end, map))
    }

    /// Reads the value of a key that is no member's into `map`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn store_entry<K: MapKey<I>, T>(
        &mut self,
        at: At,
        key: Name,
        value: Read<I, T>,
        map: &mut IndexMap<K, T>,
    ) -> Step {
        insert(K::new(self, key), value(self, at), map)
    }

    /// Reads the value of `key` into its `field` if it can, and otherwise among the `others`.
    pub fn store_tentatively<K: MapKey<I>, T>(
        &mut self,
        at: At,
        key: &str,
        read: Read<I, T>,
        field: &mut Option<T>,
        others: &mut IndexMap<K, Value>,
    ) -> Step {
        let outcome = self.attempt(|reader| reader.store(at, read, field));
        outcome.or_else(|Failed| insert(K::from(key.to_owned()), self.read_value(at), others))
    }

    /// Reads an object that is not looked into. Of a repeated key, the last value is kept.
    pub fn read_entries<K: MapKey<I>>(&mut self, at: At) -> Step<(At, IndexMap<K, Value>)> {
        let mut map = IndexMap::new();
        let mut object = self.members(at, ())?;
        while self.peek(object.at) != b'}' {
            let (end, key) = K::read(self, object.at)?;
            object.at = self.colon(end)?;
            object.check(self, |reader, at| {
                insert(key, reader.read_value(at), &mut map)
            })?;
        }
        Ok((object.leave(self), map))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn insert<K: Hash + Eq, T>(key: K, read: Step<(At, T)>, map: &mut IndexMap<K, T>) -> Step {
    let Ok((end, value)) = read else {
        return Err(Failed);
    };
    map.insert(key, value);
    Ok(end)
}

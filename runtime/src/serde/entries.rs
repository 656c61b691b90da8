//! `Serialize` for a record: generated code lists its values, and the keys come from a table.

use serde_core::ser::SerializeMap;
use serde_core::{Serialize, Serializer};

/// A map that is being serialized. The first error ends it, and is kept until [`end`](Self::end).
pub struct Entries<S: Serializer> {
    map: Result<S::SerializeMap, S::Error>,
    keys: std::slice::Iter<'static, &'static str>,
}

impl<S: Serializer> Entries<S> {
    /// For a record that has an entry for each of the `keys`.
    pub fn exactly(serializer: S, keys: &'static [&'static str]) -> Self {
        Self {
            map: serializer.serialize_map(Some(keys.len())),
            keys: keys.iter(),
        }
    }

    /// For a record that may leave some out, or add others.
    pub fn some_of(serializer: S, keys: &'static [&'static str]) -> Self {
        Self {
            map: serializer.serialize_map(None),
            keys: keys.iter(),
        }
    }

    /// The value of the next key.
    pub fn value<T: Serialize + ?Sized>(&mut self, value: &T) {
        self.optional(Some(value));
    }

    /// The value of the next key, which is left out if there is none.
    pub fn optional<T: Serialize + ?Sized>(&mut self, value: Option<&T>) {
        if let (Some(key), Some(value)) = (self.keys.next(), value) {
            self.entry(key, value);
        }
    }

    /// Entries with keys of their own.
    pub fn others<'m, K, T>(&mut self, entries: impl IntoIterator<Item = (&'m K, &'m T)>)
    where
        K: AsRef<str> + 'm,
        T: Serialize + 'm,
    {
        for (key, value) in entries {
            self.entry(key.as_ref(), value);
        }
    }

    pub fn end(self) -> Result<S::Ok, S::Error> {
        self.map?.end()
    }

    fn entry<T: Serialize + ?Sized>(&mut self, key: &str, value: &T) {
        if let Ok(map) = &mut self.map
            && let Err(error) = map.serialize_entry(key, value)
        {
            self.map = Err(error);
        }
    }
}

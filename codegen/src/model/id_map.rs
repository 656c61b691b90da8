//! Maps whose keys are the indices of an arena.

use std::marker::PhantomData;
use std::ops::Index;

use super::{Id, Shape};

/// A value for some of a model's shapes.
pub type ShapeMap<V> = IdMap<Shape, V>;

/// A value for some of the [`Id`]s of an arena, in the order of the ids.
///
/// It compiles to far less code than a hash map or a B-tree. It has a slot for every id up to its
/// highest, so it suits a table that is made once for a whole model.
pub struct IdMap<T, V> {
    slots: Vec<Option<V>>,
    keys: PhantomData<Id<T>>,
}

impl<T, V> IdMap<T, V> {
    pub fn new() -> Self {
        Self {
            slots: Vec::new(),
            keys: PhantomData,
        }
    }

    pub fn get(&self, id: Id<T>) -> Option<&V> {
        self.slots.get(id.index())?.as_ref()
    }

    pub fn contains(&self, id: Id<T>) -> bool {
        self.get(id).is_some()
    }

    /// Returns the value that `id` had before.
    pub fn insert(&mut self, id: Id<T>, value: V) -> Option<V> {
        self.slot(id).replace(value)
    }

    pub fn remove(&mut self, id: Id<T>) -> Option<V> {
        self.slot(id).take()
    }

    /// The place for the value of `id`.
    pub fn slot(&mut self, id: Id<T>) -> &mut Option<V> {
        while self.slots.len() <= id.index() {
            self.slots.push(None);
        }
        &mut self.slots[id.index()]
    }

    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub fn iter(&self) -> Entries<'_, T, V> {
        Entries { map: self, next: 0 }
    }
}

impl<T, V> Default for IdMap<T, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, V> Index<Id<T>> for IdMap<T, V> {
    type Output = V;

    fn index(&self, id: Id<T>) -> &V {
        self.get(id).expect("the map has a value for this id")
    }
}

impl<'m, T, V> IntoIterator for &'m IdMap<T, V> {
    type Item = (Id<T>, &'m V);
    type IntoIter = Entries<'m, T, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The ids of an [`IdMap`] in ascending order, each with its value.
pub struct Entries<'m, T, V> {
    map: &'m IdMap<T, V>,
    next: usize,
}

impl<'m, T, V> Iterator for Entries<'m, T, V> {
    type Item = (Id<T>, &'m V);

    fn next(&mut self) -> Option<Self::Item> {
        while self.next < self.map.slots.len() {
            let id = Id::new(self.next);
            self.next += 1;
            if let Some(value) = self.map.get(id) {
                return Some((id, value));
            }
        }
        None
    }
}

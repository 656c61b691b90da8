//! Tables of names.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostics;

/// What each of a set of distinct names stands for.
#[derive(Clone)]
pub struct NameTable<'a, T> {
    /// Indices into `meanings`. The map does not hold a `T`, so that it is compiled only once.
    indices: BTreeMap<&'a str, usize>,
    meanings: Vec<T>,
}

impl<T> Default for NameTable<'_, T> {
    fn default() -> Self {
        Self {
            indices: BTreeMap::new(),
            meanings: Vec::new(),
        }
    }
}

impl<'a, T: Copy> NameTable<'a, T> {
    /// Returns whether the name is new. A name that is not keeps its first meaning.
    pub fn declare(&mut self, name: &'a str, meaning: T) -> bool {
        let is_new = !self.indices.contains_key(name);
        if is_new {
            self.indices.insert(name, self.meanings.len());
            self.meanings.push(meaning);
        }
        is_new
    }

    pub fn get(&self, name: &str) -> Option<T> {
        Some(self.meanings[*self.indices.get(name)?])
    }

    pub fn len(&self) -> usize {
        self.meanings.len()
    }

    pub fn is_empty(&self) -> bool {
        self.meanings.is_empty()
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.indices.keys().copied()
    }

    /// The type that the `root` option names. A definition of one type needs no option.
    pub fn root(&self, root: Option<&str>, diagnostics: &mut Diagnostics) -> Option<T> {
        let Some(name) = root else {
            return self.only();
        };
        let found = self.get(name);
        if found.is_none() {
            let message = format!("the root '{name}' is not a type of this definition");
            let error = diagnostics.error(None, message);
            if self.is_empty() {
                error.help("the definition names no types, so leave the root out");
            }
            error.suggest(name, self.names());
        }
        found
    }

    fn only(&self) -> Option<T> {
        if self.len() != 1 {
            return None;
        }
        Some(self.meanings[0])
    }
}

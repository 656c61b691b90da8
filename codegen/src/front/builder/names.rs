//! Tables of names.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostics;

/// What each of a set of distinct names stands for.
#[derive(Clone)]
pub struct Names<'a, T> {
    meanings: BTreeMap<&'a str, T>,
}

impl<T> Default for Names<'_, T> {
    fn default() -> Self {
        Self {
            meanings: BTreeMap::new(),
        }
    }
}

impl<'a, T: Copy> Names<'a, T> {
    /// Whether the name is new. If it is not, it keeps its first meaning.
    pub fn declare(&mut self, name: &'a str, meaning: T) -> bool {
        let before = self.len();
        self.meanings.entry(name).or_insert(meaning);
        self.len() > before
    }

    pub fn get(&self, name: &str) -> Option<T> {
        self.meanings.get(name).copied()
    }

    pub fn len(&self) -> usize {
        self.meanings.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a str> {
        self.meanings.keys().copied()
    }

    /// The type that the `root` option names. A definition of one type needs no option.
    pub fn root(&self, root: Option<&str>, diagnostics: &mut Diagnostics) -> Option<T> {
        let Some(name) = root else {
            return self
                .meanings
                .values()
                .next()
                .copied()
                .filter(|_| self.len() == 1);
        };
        let found = self.get(name);
        if found.is_none() {
            let error = diagnostics.error(
                None,
                format!("the root '{name}' is not a type of this definition"),
            );
            if self.meanings.is_empty() {
                error.help("the definition names no types, so leave the root out");
            }
            error.suggest(name, self.iter());
        }
        found
    }
}

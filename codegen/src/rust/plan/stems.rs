//! The stems of the names of generated functions and tables: the `port` in `check_port`.

use std::collections::{HashMap, HashSet};

use super::ident::Case;

/// The most characters that a stem takes from its words.
const LONGEST: usize = 40;

/// Gives out distinct stems.
#[derive(Default)]
pub(super) struct Stems {
    taken: HashSet<String>,
    /// The last number that was added to a stem, so that many clashes do not take quadratic time.
    numbers: HashMap<String, usize>,
}

impl Stems {
    /// A stem is ASCII, so that two stems differ in upper case too, in which they name constants.
    pub fn take(&mut self, words: &str) -> String {
        let ascii: String = words.chars().filter(char::is_ascii).take(LONGEST).collect();
        let mut base = Case::Field.convert(&ascii);
        if base.is_empty() {
            base = "unnamed".into();
        }
        let number = self.numbers.entry(base.clone()).or_insert(1);
        let mut stem = base.clone();
        while !self.taken.insert(stem.clone()) {
            *number += 1;
            stem = format!("{base}_{number}");
        }
        stem
    }
}

//! Random definitions in JSON Concepts.

use fastrand::Rng;

use crate::text::{CONSTANTS, array, keys, member, object, one_in, pick, string};

const TYPES: &str = r#"{"word": "^[a-z]+$", "colour": ["red", "green"], "short": {"type": "string", "min": 1, "max": 3},
    "percent": {"type": "integer", "min": 0, "max": 100}, "ratio": {"type": "number", "min": -1.5, "max": 1.5},
    "mixed": [1, "red", null], "twin": "^(.)\\1"}"#;

const VALUE_TYPES: &[&str] = &[
    "", ":string", ":number", ":integer", ":boolean", ":json", ":string?", ":word", ":colour",
    ":colour?", ":short", ":percent", ":ratio", ":mixed", ":twin",
];

const KEY_TYPES: &[&str] = &["", "", "", ":word", ":colour", ":short"];
const QUANTIFIERS: &[&str] = &["*", "*", "*", "+", "?", "", "{2}", "{1,2}", "{,2}"];
const REFERENCE: &str = "#shared";

pub fn definition(rng: &mut Rng) -> String {
    let mut author = Author { rng, names: 0 };
    let (root, shared) = (author.entries(2), author.entries(1));
    object(
        root.into_iter()
            .chain([member(REFERENCE, &object(shared)), member("@types", TYPES)]),
    )
}

struct Author<'r> {
    rng: &'r mut Rng,
    names: usize,
}

impl Author<'_> {
    fn entries(&mut self, depth: usize) -> Vec<String> {
        let mut entries: Vec<_> = keys(self.rng, 0..=3)
            .into_iter()
            .map(|key| self.literal(key, depth))
            .collect();
        for _ in 0..self.rng.usize(usize::from(entries.is_empty())..=2) {
            let key = format!(
                "{}{}{}",
                self.name(),
                pick(self.rng, KEY_TYPES),
                pick(self.rng, QUANTIFIERS)
            );
            entries.push(member(&key, &self.value(depth)));
        }
        self.rng.shuffle(&mut entries);
        entries
    }

    fn literal(&mut self, key: &str, depth: usize) -> String {
        let value = self.value(depth);
        let kept = if value.starts_with('{') && one_in(self.rng, 3) {
            "!"
        } else {
            ""
        };
        let optional = if value.contains(REFERENCE) || self.rng.bool() {
            "?"
        } else {
            ""
        };
        member(&format!("{kept}{key}{optional}"), &value)
    }

    fn value(&mut self, depth: usize) -> String {
        match self.rng.usize(..if depth == 0 { 8 } else { 13 }) {
            0 => pick(self.rng, CONSTANTS).into(),
            1 => string(REFERENCE),
            2 => array([self.variable()]),
            3 => array([array([self.variable()])]),
            4..8 => self.variable(),
            8 => array([object(self.entries(depth - 1))]),
            9 => array([string(REFERENCE)]),
            _ => object(self.entries(depth - 1)),
        }
    }

    fn variable(&mut self) -> String {
        string(&(self.name() + pick(self.rng, VALUE_TYPES)))
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("$n{}", self.names)
    }
}

//! Random definitions in JSON Concepts.

use fastrand::Rng;

use crate::text::{CONSTANTS, array, keys, member, object, one_in, pick, string};

const TYPES: &str = r#"{"word": "^[a-z]+$", "colour": ["red", "green"], "short": {"type": "string", "min": 1, "max": 3},
    "percent": {"type": "integer", "min": 0, "max": 100}, "ratio": {"type": "number", "min": -1.5, "max": 1.5},
    "mixed": [1, "red", null], "twin": "^(.)\\1", "whole": {"type": "string", "verbatim": true}}"#;

const VALUE_TYPES: &[&str] = &[
    "", ":string", ":number", ":integer", ":boolean", ":json", ":string?", ":word", ":colour",
    ":colour?", ":short", ":percent", ":ratio", ":mixed", ":twin",
];

const KEY_TYPES: &[&str] = &["", "", "", ":word", ":colour", ":short", ":whole"];
const QUANTIFIERS: &[&str] = &["*", "*", "*", "+", "?", "", "{2}", "{1,2}", "{,2}"];
const REFERENCE: &str = "#shared";

pub fn definition(rng: &mut Rng) -> String {
    let mut author = Author { rng, names: 0 };
    let mut root = author.block(2);
    let shared = author.block(1);
    root.push(member(REFERENCE, &object(shared)));
    root.push(member("@types", TYPES));
    object(root)
}

struct Author<'r> {
    rng: &'r mut Rng,
    /// How many names have been given out.
    names: usize,
}

impl Author<'_> {
    /// The members of a block, of which there is at least one. Blocks nest up to `depth` levels
    /// inside it.
    fn block(&mut self, depth: usize) -> Vec<String> {
        let mut members = Vec::new();
        for key in keys(self.rng, 0..=3) {
            members.push(self.literal(key, depth));
        }
        let fewest_concepts = usize::from(members.is_empty());
        for _ in 0..self.rng.usize(fewest_concepts..=2) {
            members.push(self.concept(depth));
        }
        self.rng.shuffle(&mut members);
        members
    }

    fn concept(&mut self, depth: usize) -> String {
        let name = self.name();
        let key_type = pick(self.rng, KEY_TYPES);
        let quantifier = pick(self.rng, QUANTIFIERS);
        member(&format!("{name}{key_type}{quantifier}"), &self.value(depth))
    }

    fn literal(&mut self, key: &str, depth: usize) -> String {
        let value = self.value(depth);
        let is_block = value.starts_with('{') && !value.starts_with(r##"{"#either""##);
        let kept = if is_block && one_in(self.rng, 3) {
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
        let choices = if depth == 0 { 8 } else { 16 };
        match self.rng.usize(..choices) {
            0 => pick(self.rng, CONSTANTS).into(),
            1 => string(REFERENCE),
            2 => array([self.variable()]),
            3 => array([array([self.variable()])]),
            4..8 => self.variable(),
            8 => array([object(self.block(depth - 1))]),
            9 => array([string(REFERENCE)]),
            10 | 11 => self.either(depth - 1),
            12 => array([self.either(depth - 1)]),
            _ => object(self.block(depth - 1)),
        }
    }

    fn either(&mut self, depth: usize) -> String {
        let mut alternatives = Vec::new();
        for name in keys(self.rng, 1..=4) {
            alternatives.push(member(name, &self.value(depth)));
        }
        object([member("#either", &object(alternatives))])
    }

    fn variable(&mut self) -> String {
        string(&(self.name() + pick(self.rng, VALUE_TYPES)))
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("$n{}", self.names)
    }
}

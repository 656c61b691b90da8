//! Schemas in which `unevaluatedProperties` or `unevaluatedItems` hangs on which subschemas hold.
//!
//! Their subschemas are easy to satisfy, so that the verdict is mostly that keyword's.

use fastrand::Rng;
use serde_json::{Value, json};

use super::Draft;
use super::values::{KEYS, one_in, pick};

pub fn schema(rng: &mut Rng, draft: Draft) -> Value {
    let mut writer = Writer {
        is_array: one_in(rng, 3),
        rng,
        draft,
    };
    let mut root = writer.subschema(2);
    writer.add_applicator(&mut root, 1);
    writer.add_unevaluated(&mut root);
    root
}

struct Writer<'r> {
    rng: &'r mut Rng,
    draft: Draft,
    is_array: bool,
}

impl Writer<'_> {
    fn subschema(&mut self, depth: usize) -> Value {
        let mut schema = json!({});
        for _ in 0..self.rng.usize(1..=2) {
            if self.is_array {
                self.add_items(&mut schema);
            } else {
                self.add_members(&mut schema);
            }
        }
        if depth > 0 && self.rng.bool() {
            self.add_applicator(&mut schema, depth - 1);
        }
        if one_in(self.rng, 12) {
            self.add_unevaluated(&mut schema);
        }
        schema
    }

    fn part(&mut self) -> Value {
        match self.rng.usize(..4) {
            0 => json!({"type": "string"}),
            1 => json!({"type": "number"}),
            _ => json!({}),
        }
    }

    fn key(&mut self) -> &'static str {
        pick(self.rng, &KEYS[..4])
    }

    fn add_members(&mut self, schema: &mut Value) {
        match self.rng.usize(..12) {
            0 => schema["additionalProperties"] = self.part(),
            1 | 2 => schema["patternProperties"][pick(self.rng, &["^a", "b$"])] = self.part(),
            3 | 4 => schema["required"] = json!([self.key()]),
            _ => schema["properties"][self.key()] = self.part(),
        }
    }

    fn add_items(&mut self, schema: &mut Value) {
        let prefix = if self.draft == Draft::V2020 {
            "prefixItems"
        } else {
            "items"
        };
        match self.rng.usize(..8) {
            0 => schema["items"] = self.part(),
            1 => schema["minItems"] = 2.into(),
            2 | 3 => {
                schema["contains"] = self.part();
                schema["minContains"] = self.rng.usize(..2).into();
            }
            _ => schema[prefix] = (0..self.rng.usize(1..=3)).map(|_| self.part()).collect(),
        }
    }

    fn add_applicator(&mut self, schema: &mut Value, depth: usize) {
        match self.rng.usize(..8) {
            0 => schema["not"] = self.subschema(depth),
            1 if !self.is_array => schema["dependentSchemas"][self.key()] = self.subschema(depth),
            1..4 => {
                for keyword in ["if", "then", "else"] {
                    schema[keyword] = self.subschema(depth);
                }
            }
            _ => {
                let keyword = pick(self.rng, &["allOf", "anyOf", "oneOf"]);
                schema[keyword] = json!([self.subschema(depth), self.subschema(depth)]);
            }
        }
    }

    fn add_unevaluated(&mut self, schema: &mut Value) {
        let keyword = if self.is_array {
            "unevaluatedItems"
        } else {
            "unevaluatedProperties"
        };
        schema[keyword] = if one_in(self.rng, 3) {
            self.part()
        } else {
            json!(false)
        };
    }
}

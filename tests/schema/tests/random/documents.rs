//! Makes up documents for a schema. They follow it loosely, so that many are valid and the others
//! are near misses.

use fastrand::Rng;
use serde_json::{Map, Value};

use crate::random::values::{self, KEYS, TYPES, one_in, pick};

const MAX_DEPTH: usize = 4;

/// Keywords that hint at the type of a value whose schemas name none.
const HINTS: [(&str, &str); 10] = [
    ("properties", "object"),
    ("required", "object"),
    ("patternProperties", "object"),
    ("unevaluatedProperties", "object"),
    ("items", "array"),
    ("prefixItems", "array"),
    ("contains", "array"),
    ("unevaluatedItems", "array"),
    ("pattern", "string"),
    ("multipleOf", "number"),
];

/// Returns `count` documents. Up to half of them are picked because `is_valid` holds of them.
pub fn documents(
    schema: &Value,
    seed: u64,
    count: usize,
    is_valid: impl Fn(&Value) -> bool,
) -> Vec<Value> {
    let mut sampler = Sampler {
        root: schema,
        rng: Rng::with_seed(!seed),
    };
    let mut documents = Vec::new();
    while documents.len() < count {
        let mut document = sampler.value(&[schema], 0);
        for _ in 0..3 {
            if !is_valid(&document) {
                document = sampler.value(&[schema], 0);
            }
        }
        documents.push(document.clone());
        mutate(&mut sampler.rng, &mut document);
        documents.push(document);
    }
    documents
}

/// Adds, removes or replaces one value somewhere in `value`.
fn mutate(rng: &mut Rng, value: &mut Value) {
    let action = rng.usize(..6);
    match value {
        Value::Object(members) if action == 0 || members.is_empty() => {
            members.insert(pick(rng, &KEYS).into(), values::any(rng, 1));
        }
        Value::Array(items) if action == 0 || items.is_empty() => items.push(values::any(rng, 1)),
        Value::Object(members) if action < 5 => {
            let key = rng.choice(members.keys()).unwrap().clone();
            if action == 1 {
                members.remove(&key);
            } else {
                mutate(rng, &mut members[&key]);
            }
        }
        Value::Array(items) if action < 5 => {
            let index = rng.usize(..items.len());
            match action {
                1 => drop(items.remove(index)),
                2 => items.push(items[index].clone()),
                _ => mutate(rng, &mut items[index]),
            }
        }
        _ => *value = values::any(rng, 1),
    }
}

struct Sampler<'s> {
    root: &'s Value,
    rng: Rng,
}

impl<'s> Sampler<'s> {
    /// A value that is meant to fit all the `schemas`.
    fn value(&mut self, schemas: &[&'s Value], depth: usize) -> Value {
        if depth == MAX_DEPTH {
            return values::any(&mut self.rng, 0);
        }
        let mut applied = Vec::new();
        for schema in schemas {
            self.apply(schema, &mut applied);
        }
        let mut listed = under(&applied, "const");
        listed.extend(under(&applied, "enum").into_iter().flat_map(elements));
        if let Some(value) = self.rng.choice(listed) {
            return value.clone();
        }
        match self.type_name(&applied) {
            "object" => self.object(&applied, depth),
            "array" => self.array(&applied, depth),
            "string" => values::string(&mut self.rng),
            "integer" if !one_in(&mut self.rng, 5) => values::integer(&mut self.rng),
            "integer" | "number" => values::number(&mut self.rng),
            "boolean" => self.rng.bool().into(),
            _ => Value::Null,
        }
    }

    /// Collects `schema`, and some of the subschemas that are about the same value.
    fn apply(&mut self, schema: &'s Value, applied: &mut Vec<&'s Value>) {
        applied.push(schema);
        let mut subschemas = Vec::from_iter(elements(&schema["allOf"]));
        subschemas.extend(self.target(schema));
        for keyword in ["anyOf", "oneOf"] {
            let count = 1 + usize::from(one_in(&mut self.rng, 5));
            for _ in 0..count {
                subschemas.extend(self.rng.choice(elements(&schema[keyword])));
            }
        }
        let branches: &[&str] = pick(&mut self.rng, &[&["if", "then"], &["else"], &["not"]]);
        subschemas.extend(branches.iter().filter_map(|keyword| schema.get(keyword)));
        for keyword in ["dependentSchemas", "dependencies"] {
            subschemas.extend(self.rng.choice(member_values(&schema[keyword])));
        }
        for subschema in subschemas {
            self.apply(subschema, applied);
        }
    }

    /// What `schema` refers to. A dynamic reference is taken to mean the root.
    fn target(&self, schema: &Value) -> Option<&'s Value> {
        if schema.get("$dynamicRef").is_some() || schema.get("$recursiveRef").is_some() {
            return Some(self.root);
        }
        let reference = schema["$ref"].as_str()?;
        match reference.strip_prefix('#') {
            Some(pointer) => self.root.pointer(pointer),
            None => self.root["$defs"].get(reference),
        }
    }

    fn type_name(&mut self, schemas: &[&'s Value]) -> &'s str {
        let mut names = Vec::new();
        for declared in under(schemas, "type") {
            names.extend(declared.as_str());
            names.extend(elements(declared).iter().filter_map(Value::as_str));
        }
        if names.is_empty() {
            for (keyword, name) in HINTS {
                names.extend(under(schemas, keyword).iter().map(|_| name));
            }
            names.push(pick(&mut self.rng, &TYPES));
        }
        pick(&mut self.rng, &names)
    }

    fn object(&mut self, schemas: &[&'s Value], depth: usize) -> Value {
        let mut keys = Vec::new();
        for required in under(schemas, "required") {
            keys.extend(elements(required).iter().filter_map(Value::as_str));
        }
        for properties in under(schemas, "properties") {
            let declared = properties.as_object().into_iter().flat_map(Map::keys);
            keys.extend(declared.map(String::as_str).filter(|_| self.rng.bool()));
        }
        while one_in(&mut self.rng, 3) {
            keys.push(pick(&mut self.rng, &KEYS));
        }

        let mut members = Map::new();
        for key in keys {
            let mut parts = under(&under(schemas, "properties"), key);
            if parts.is_empty() {
                let mut others = under(schemas, "additionalProperties");
                others.extend(under(schemas, "unevaluatedProperties"));
                for patterns in under(schemas, "patternProperties") {
                    others.extend(member_values(patterns));
                }
                parts.extend(self.rng.choice(others));
            }
            if !members.contains_key(key) {
                members.insert(key.into(), self.value(&parts, depth + 1));
            }
        }
        members.into()
    }

    fn array(&mut self, schemas: &[&'s Value], depth: usize) -> Value {
        let mut lists = under(schemas, "prefixItems");
        lists.extend(under(schemas, "items"));
        let mut items = Vec::new();
        for index in 0..self.rng.usize(..=MAX_DEPTH - depth) {
            let mut parts: Vec<&Value> = lists.iter().filter_map(|it| it.get(index)).collect();
            if parts.is_empty() {
                for keyword in ["items", "additionalItems", "unevaluatedItems"] {
                    parts.extend(under(schemas, keyword));
                }
            }
            if self.rng.bool() {
                parts.extend(under(schemas, "contains"));
            }
            items.push(self.value(&parts, depth + 1));
        }
        items.into()
    }
}

/// The value of `key` in each of the `objects` that has it.
fn under<'s>(objects: &[&'s Value], key: &str) -> Vec<&'s Value> {
    objects.iter().filter_map(|it| it.get(key)).collect()
}

fn elements(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn member_values(value: &Value) -> Vec<&Value> {
    value
        .as_object()
        .into_iter()
        .flat_map(Map::values)
        .collect()
}

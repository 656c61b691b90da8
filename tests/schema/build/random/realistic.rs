//! Schemas that are shaped like those that people write, for which the compiler has its short cuts.

use fastrand::Rng;
use serde_json::{Value, json};

use super::Draft;
use super::values::{self, KEYS, one_in, pick, some_of};

const TAG: &str = "kind";
const TAGS: [&str; 3] = ["a", "b", "c"];

pub fn schema(rng: &mut Rng, draft: Draft) -> Value {
    let mut writer = Writer {
        rng,
        draft,
        definitions: Vec::new(),
    };
    let mut root = writer.composite(2);
    for (index, definition) in writer.definitions.into_iter().enumerate() {
        root[draft.definitions()][format!("d{index}")] = definition;
    }
    root
}

struct Writer<'r> {
    rng: &'r mut Rng,
    draft: Draft,
    definitions: Vec<Value>,
}

impl Writer<'_> {
    /// Makes a definition of `schema`, and returns a reference to it.
    fn define(&mut self, schema: Value) -> Value {
        self.definitions.push(schema);
        self.reference(self.definitions.len() - 1)
    }

    fn reference(&self, index: usize) -> Value {
        json!({"$ref": format!("#/{}/d{index}", self.draft.definitions())})
    }

    fn constant(&self, value: impl Into<Value>) -> Value {
        if self.draft == Draft::V4 {
            return json!({"enum": [value.into()]});
        }
        json!({"const": value.into()})
    }

    fn union(&mut self, alternatives: Vec<Value>) -> Value {
        json!({pick(self.rng, &["oneOf", "oneOf", "anyOf"]): alternatives})
    }

    fn composite(&mut self, depth: usize) -> Value {
        match self.rng.usize(..8) {
            0 | 1 => self.tagged_union(depth),
            2 => self.base_with_variants(depth),
            3 => self.extension(depth),
            4 => self.object_with_required_lists(depth),
            5 if self.draft >= Draft::V7 => self.object_with_conditions(depth),
            6 => {
                let alternatives = vec![self.object(depth), self.member(depth)];
                self.union(alternatives)
            }
            _ => self.closed_at_times(depth),
        }
    }

    /// The schema of a member or an item.
    fn member(&mut self, depth: usize) -> Value {
        let Some(depth) = depth.checked_sub(1) else {
            return self.scalar();
        };
        match self.rng.usize(..14) {
            0 => self.composite(depth),
            1 => {
                let schema = self.composite(depth);
                self.define(schema)
            }
            2 if !self.definitions.is_empty() => {
                let index = self.rng.usize(..self.definitions.len());
                self.reference(index)
            }
            3 => json!({"type": "array", "items": {"$ref": "#"}}),
            4 => {
                json!({"type": "array", "items": self.member(depth), "uniqueItems": self.rng.bool()})
            }
            5 => json!({"type": "object", "additionalProperties": self.member(depth)}),
            6 => {
                let alternatives = vec![self.member(depth), json!({"type": "null"})];
                self.union(alternatives)
            }
            7 => {
                let one = self.member(depth);
                let many = json!({"type": "array", "items": one, "minItems": 1});
                self.union(vec![one, many])
            }
            8 => self.pair(),
            _ => self.scalar(),
        }
    }

    fn scalar(&mut self) -> Value {
        let name = pick(self.rng, &["string", "integer", "number", "boolean"]);
        match self.rng.usize(..11) {
            0 => json!({"type": [name, "null"]}),
            1 => json!({"type": "string", "enum": some_of(self.rng, &KEYS, 4)}),
            2 => json!({"type": "string", "pattern": values::pattern(self.rng)}),
            3 => json!({"type": "string", "format": values::format(self.rng)}),
            4 => json!({"type": "integer", "minimum": 0, "maximum": self.rng.u8(..5)}),
            5 => {
                let constants = TAGS.map(|tag| self.constant(tag));
                self.union(constants.into())
            }
            6 => {
                let value = values::any(self.rng, 0);
                self.constant(value)
            }
            _ => json!({"type": name}),
        }
    }

    fn pair(&mut self) -> Value {
        let items = [self.scalar(), self.scalar()];
        if self.draft == Draft::V2020 {
            return json!({"type": "array", "prefixItems": items, "items": false, "minItems": 2});
        }
        json!({"type": "array", "items": items, "additionalItems": false, "minItems": 2})
    }

    fn object(&mut self, depth: usize) -> Value {
        let mut schema = json!({});
        if !one_in(self.rng, 6) {
            schema["type"] = "object".into();
        }
        for key in some_of(self.rng, &KEYS, 3) {
            schema["properties"][key] = self.member(depth);
            if one_in(self.rng, 3) {
                require(&mut schema, key);
            }
        }
        if one_in(self.rng, 8) {
            schema["patternProperties"]["^x-"] = self.scalar();
        }
        schema
    }

    fn closed_at_times(&mut self, depth: usize) -> Value {
        let mut schema = self.object(depth);
        match self.rng.usize(..6) {
            0 | 1 => schema["additionalProperties"] = false.into(),
            2 => schema["additionalProperties"] = self.scalar(),
            _ => {}
        }
        schema
    }

    /// Gives an object a tag. Now and then the tag is optional or shared, and so tells nothing
    /// apart.
    fn add_tag(&mut self, object: &mut Value, tag: &str) {
        object["properties"][TAG] = if one_in(self.rng, 8) {
            json!({"enum": some_of(self.rng, &TAGS, 2)})
        } else {
            self.constant(tag)
        };
        if !one_in(self.rng, 6) {
            require(object, TAG);
        }
    }

    fn tagged_union(&mut self, depth: usize) -> Value {
        let mut variants = Vec::new();
        for tag in &TAGS[..self.rng.usize(2..=3)] {
            let mut variant = self.closed_at_times(depth);
            self.add_tag(&mut variant, tag);
            variants.push(self.define(variant));
        }
        self.union(variants)
    }

    fn base_with_variants(&mut self, depth: usize) -> Value {
        let mut base = self.object(depth);
        base["properties"][TAG] = json!({"type": "string"});
        let mut variants = Vec::new();
        for tag in &TAGS[..2] {
            let mut variant = self.object(depth.saturating_sub(1));
            self.add_tag(&mut variant, tag);
            variants.push(variant);
        }
        if self.rng.bool() {
            base["oneOf"] = variants.into();
            return self.sealed_at_times(base);
        }
        let base = self.define(base);
        let extend = |variant| self.define(json!({"allOf": [base, variant]}));
        let extended = variants.into_iter().map(extend).collect();
        let union = self.union(extended);
        self.sealed_at_times(union)
    }

    fn extension(&mut self, depth: usize) -> Value {
        let base = self.composite(depth.saturating_sub(1));
        let parts = [self.define(base), self.object(depth)];
        self.sealed_at_times(json!({"allOf": parts}))
    }

    fn object_with_required_lists(&mut self, depth: usize) -> Value {
        let mut schema = self.closed_at_times(depth);
        let lists = [(); 2].map(|()| json!({"required": some_of(self.rng, &KEYS, 2)}));
        match pick(self.rng, &["oneOf", "anyOf", "not"]) {
            "not" => schema["not"] = json!({"anyOf": lists}),
            keyword => schema[keyword] = json!(lists),
        }
        schema
    }

    fn object_with_conditions(&mut self, depth: usize) -> Value {
        let mut schema = self.object(depth);
        schema["properties"][TAG] = json!({"enum": TAGS});
        let mut conditions = Vec::new();
        for tag in some_of(self.rng, &TAGS, 3) {
            let mut condition = json!({"if": {}, "then": self.object(depth.saturating_sub(1))});
            self.add_tag(&mut condition["if"], tag);
            if one_in(self.rng, 4) {
                condition["else"] = json!({"not": {"required": [pick(self.rng, &KEYS)]}});
            }
            conditions.push(condition);
        }
        schema["allOf"] = conditions.into();
        self.sealed_at_times(schema)
    }

    fn sealed_at_times(&mut self, mut schema: Value) -> Value {
        if self.draft >= Draft::V2019 && self.rng.bool() {
            schema["unevaluatedProperties"] = false.into();
        }
        schema
    }
}

fn require(object: &mut Value, key: &str) {
    match &mut object["required"] {
        Value::Array(keys) => keys.push(key.into()),
        absent => *absent = json!([key]),
    }
}

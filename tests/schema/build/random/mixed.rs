//! Schemas that mix every keyword of their draft, with no regard for sense.

use fastrand::Rng;
use serde_json::{Value, json};

use super::Draft;
use super::values::{self, KEYS, TYPES, one_in, pick, some_of};

pub fn schema(rng: &mut Rng, draft: Draft) -> Value {
    let is_flat = rng.bool();
    let depth = if is_flat { 1 } else { 3 };
    let mut writer = Writer {
        is_flat,
        definitions: rng.usize(..=depth),
        has_resources: draft >= Draft::V2019 && one_in(rng, 3),
        theme: Theme::random(rng),
        keys: &KEYS[..pick(rng, &[2, 3, KEYS.len()])],
        draft,
        rng,
    };
    let mut root = writer.named("root", Place::top(depth, 0));
    for index in 0..writer.definitions {
        let name = format!("d{index}");
        root[draft.definitions()][&name] = writer.named(&name, Place::top(depth - 1, index + 1));
    }
    root
}

/// The type that most keywords speak of, since those of one type have most to do with each other.
#[derive(Clone, Copy)]
enum Theme {
    Object,
    Array,
    String,
    Number,
}

impl Theme {
    fn random(rng: &mut Rng) -> Self {
        match rng.usize(..7) {
            0..3 => Self::Object,
            3..5 => Self::Array,
            5 => Self::String,
            _ => Self::Number,
        }
    }

    fn types(self) -> &'static [&'static str] {
        match self {
            Self::Object => &["object"],
            Self::Array => &["array"],
            Self::String => &["string"],
            Self::Number => &["integer", "number"],
        }
    }
}

/// Where a subschema stands.
#[derive(Clone, Copy)]
struct Place {
    /// How many levels of subschemas may follow.
    depth: usize,
    /// The first definition that a reference may name, so that no cycle consumes nothing. It is
    /// `None` for an item or a member, which may refer to anything.
    first_target: Option<usize>,
}

impl Place {
    fn top(depth: usize, first_target: usize) -> Self {
        Self {
            depth,
            first_target: Some(first_target),
        }
    }
}

struct Writer<'r> {
    rng: &'r mut Rng,
    draft: Draft,
    /// A flat schema has many keywords side by side, and few inside each other.
    is_flat: bool,
    definitions: usize,
    /// Whether the root and each definition have an `$id`, and an anchor for dynamic references.
    has_resources: bool,
    theme: Theme,
    /// The fewer keys there are, the more often two subschemas speak of the same one.
    keys: &'static [&'static str],
}

impl Writer<'_> {
    /// The root, or a definition.
    fn named(&mut self, name: &str, place: Place) -> Value {
        let mut schema = self.keywords(place);
        if self.draft >= Draft::V2019 && one_in(self.rng, 3) {
            if self.rng.bool() {
                self.add_applicator(&mut schema, place);
            }
            let keyword = match self.theme {
                Theme::Array => "unevaluatedItems",
                _ => "unevaluatedProperties",
            };
            schema[keyword] = self.remainder(place);
        }
        if !self.has_resources {
            return schema;
        }
        schema["$id"] = format!("https://example.com/{name}").into();
        let is_dynamic = !one_in(self.rng, 3);
        if self.draft == Draft::V2019 {
            schema["$recursiveAnchor"] = is_dynamic.into();
        } else if is_dynamic {
            schema["$dynamicAnchor"] = "node".into();
        } else {
            schema["$anchor"] = "node".into();
        }
        schema
    }

    /// A subschema for the same value as the schema at `place`.
    fn subschema(&mut self, place: Place) -> Value {
        if self.draft >= Draft::V6 && one_in(self.rng, 12) {
            return json!(!one_in(self.rng, 3));
        }
        let depth = place.depth.saturating_sub(1);
        self.keywords(Place { depth, ..place })
    }

    /// A subschema for an item or a member.
    fn part(&mut self, place: Place) -> Value {
        let theme = Theme::random(self.rng);
        self.themed_part(theme, place)
    }

    fn themed_part(&mut self, theme: Theme, place: Place) -> Value {
        let outer = std::mem::replace(&mut self.theme, theme);
        let schema = self.subschema(Place {
            depth: place.depth.min(2),
            first_target: None,
        });
        self.theme = outer;
        schema
    }

    /// A subschema for the items or members that are left over, which is often `false`.
    fn remainder(&mut self, place: Place) -> Value {
        if self.rng.bool() {
            return json!(false);
        }
        self.part(place)
    }

    fn list(&mut self, place: Place, write: fn(&mut Self, Place) -> Value) -> Value {
        let length = self.rng.usize(1..=3);
        (0..length).map(|_| write(self, place)).collect()
    }

    fn keywords(&mut self, place: Place) -> Value {
        let mut schema = json!({});
        let most = if self.is_flat {
            4 * place.depth + 2
        } else {
            place.depth + 1
        };
        for _ in 0..self.rng.usize(1..=most) {
            match self.rng.usize(..12) {
                0 | 1 => self.add_type(&mut schema),
                2 if self.rng.bool() => self.add_values(&mut schema),
                3 => self.add_reference(&mut schema, place),
                4..7 if place.depth > 0 => self.add_applicator(&mut schema, place),
                _ => self.add_typed_keyword(&mut schema, place),
            }
        }
        if one_in(self.rng, 10) {
            schema["title"] = pick(self.rng, &["a", "other", "Value", "d0"]).into();
        }
        schema
    }

    fn add_type(&mut self, schema: &mut Value) {
        schema["type"] = match self.rng.usize(..4) {
            0 => json!(some_of(self.rng, &TYPES, 4)),
            1 => json!(pick(self.rng, &TYPES)),
            _ => json!(pick(self.rng, self.theme.types())),
        };
    }

    fn add_values(&mut self, schema: &mut Value) {
        if self.draft >= Draft::V6 && self.rng.bool() {
            schema["const"] = values::any(self.rng, 2);
            return;
        }
        let mut distinct: Vec<Value> = Vec::new();
        for _ in 0..self.rng.usize(1..=5) {
            let value = values::any(self.rng, 2);
            if !distinct.iter().any(|it| values::are_equal(it, &value)) {
                distinct.push(value);
            }
        }
        schema["enum"] = distinct.into();
    }

    fn add_reference(&mut self, schema: &mut Value, place: Place) {
        if place.first_target.is_none() && self.rng.bool() {
            return self.add_recursion(schema);
        }
        let targets = place.first_target.unwrap_or(0)..self.definitions;
        let Some(index) = self.rng.choice(targets) else {
            return;
        };
        schema["$ref"] = if self.has_resources {
            json!(format!("d{index}"))
        } else {
            json!(format!("#/{}/d{index}", self.draft.definitions()))
        };
    }

    fn add_recursion(&self, schema: &mut Value) {
        if !self.has_resources {
            schema["$ref"] = "#".into();
        } else if self.draft == Draft::V2019 {
            schema["$recursiveRef"] = "#".into();
        } else {
            schema["$dynamicRef"] = "#node".into();
        }
    }

    fn add_applicator(&mut self, schema: &mut Value, place: Place) {
        match self.rng.usize(..6) {
            0 => schema["not"] = self.subschema(place),
            1 | 2 if self.draft >= Draft::V7 => {
                for keyword in ["if", "then", "else"] {
                    if !one_in(self.rng, 5) {
                        schema[keyword] = self.subschema(place);
                    }
                }
            }
            _ => {
                let keyword = pick(self.rng, &["allOf", "anyOf", "oneOf"]);
                schema[keyword] = self.list(place, Self::subschema);
            }
        }
    }

    fn add_typed_keyword(&mut self, schema: &mut Value, place: Place) {
        let theme = if one_in(self.rng, 6) {
            Theme::random(self.rng)
        } else {
            self.theme
        };
        // At the bottom, few keywords have subschemas, so that a schema ends.
        let may_nest = place.depth > 0 || one_in(self.rng, 3);
        match theme {
            Theme::Object if may_nest && !one_in(self.rng, 4) => self.add_members(schema, place),
            Theme::Array if may_nest && !one_in(self.rng, 4) => self.add_items(schema, place),
            Theme::Object => self.add_object_assertion(schema),
            Theme::Array => self.add_array_assertion(schema),
            Theme::String => self.add_string_assertion(schema),
            Theme::Number => self.add_number_assertion(schema),
        }
    }

    fn add_members(&mut self, schema: &mut Value, place: Place) {
        match self.rng.usize(..10) {
            0 | 1 => {
                let pattern = values::pattern(self.rng);
                schema["patternProperties"][pattern] = self.part(place);
            }
            2 => schema["additionalProperties"] = self.remainder(place),
            3 if self.draft >= Draft::V6 => {
                schema["propertyNames"] = self.themed_part(Theme::String, place);
            }
            4 => {
                let keyword = self.spelling("dependentSchemas", "dependencies");
                let key = pick(self.rng, self.keys);
                schema[keyword][key] = self.subschema(place);
            }
            5 | 6 if self.draft >= Draft::V2019 => {
                schema["unevaluatedProperties"] = self.remainder(place);
            }
            _ => {
                for key in some_of(self.rng, self.keys, 2) {
                    schema["properties"][key] = self.part(place);
                }
            }
        }
    }

    fn add_items(&mut self, schema: &mut Value, place: Place) {
        let has_prefix_items = self.draft == Draft::V2020;
        match self.rng.usize(..7) {
            0 | 1 if self.draft >= Draft::V6 => {
                schema["contains"] = self.part(place);
                for (keyword, counts) in [("minContains", &[0, 0, 2]), ("maxContains", &[0, 1, 2])]
                {
                    if self.draft >= Draft::V2019 && self.rng.bool() {
                        schema[keyword] = pick(self.rng, counts).into();
                    }
                }
            }
            2 | 3 if self.draft >= Draft::V2019 => {
                schema["unevaluatedItems"] = self.remainder(place);
            }
            4 => schema["items"] = self.part(place),
            _ => {
                let (first, rest) = if has_prefix_items {
                    ("prefixItems", "items")
                } else {
                    ("items", "additionalItems")
                };
                schema[first] = self.list(place, Self::part);
                if one_in(self.rng, 3) {
                    schema[rest] = self.remainder(place);
                }
            }
        }
    }

    fn add_object_assertion(&mut self, schema: &mut Value) {
        let keys = json!(some_of(self.rng, self.keys, 2));
        match self.rng.usize(..6) {
            0 => schema["minProperties"] = self.rng.usize(..4).into(),
            1 => schema["maxProperties"] = self.rng.usize(..4).into(),
            2 => {
                let keyword = self.spelling("dependentRequired", "dependencies");
                schema[keyword][pick(self.rng, self.keys)] = keys;
            }
            _ => schema["required"] = keys,
        }
    }

    fn add_array_assertion(&mut self, schema: &mut Value) {
        match self.rng.usize(..3) {
            0 => schema["minItems"] = self.rng.usize(..4).into(),
            1 => schema["maxItems"] = self.rng.usize(..4).into(),
            _ => schema["uniqueItems"] = json!(!one_in(self.rng, 5)),
        }
    }

    fn add_string_assertion(&mut self, schema: &mut Value) {
        match self.rng.usize(..5) {
            0 => schema["minLength"] = self.rng.usize(..4).into(),
            1 => schema["maxLength"] = self.rng.usize(..4).into(),
            2 => schema["pattern"] = values::pattern(self.rng).into(),
            3 => schema["format"] = values::format(self.rng).into(),
            _ => schema["enum"] = json!(some_of(self.rng, self.keys, 4)),
        }
    }

    fn add_number_assertion(&mut self, schema: &mut Value) {
        if one_in(self.rng, 3) {
            schema["multipleOf"] = pick(self.rng, &[0.1, 0.25, 0.5, 1.0, 1.5, 2.0, 3.0]).into();
            return;
        }
        let bound = values::number(self.rng);
        let (inclusive, exclusive) = if self.rng.bool() {
            ("minimum", "exclusiveMinimum")
        } else {
            ("maximum", "exclusiveMaximum")
        };
        if self.draft == Draft::V4 {
            schema[inclusive] = bound;
            schema[exclusive] = self.rng.bool().into();
        } else {
            schema[pick(self.rng, &[inclusive, exclusive])] = bound;
        }
    }

    /// The name of a keyword that 2019-09 renamed.
    fn spelling(&self, new: &'static str, old: &'static str) -> &'static str {
        if self.draft >= Draft::V2019 { new } else { old }
    }
}

//! Writes a shape as a JSON Schema (2020-12).

use json_shadow_codegen::output::JsonTree;

use super::shape::{Array, Record, Shape, Tagged};

const META_SCHEMA: &str = "https://json-schema.org/draft/2020-12/schema";

/// The keywords of one schema.
type Keywords = Vec<(&'static str, JsonTree)>;

#[derive(Default)]
struct Writer {
    /// The schema of each recursive shape, with its name.
    definitions: Vec<(String, JsonTree)>,
    /// How many recursive shapes have been met.
    recursions: usize,
    /// The name of the recursive shape that is being written.
    innermost: String,
}

pub fn write(root: &Shape) -> JsonTree {
    let mut writer = Writer::default();
    let mut keywords = vec![("$schema", META_SCHEMA.into())];
    keywords.extend(writer.keywords(root));
    if !writer.definitions.is_empty() {
        keywords.push(("$defs", JsonTree::Object(writer.definitions)));
    }
    JsonTree::object(keywords)
}

impl Writer {
    fn schema(&mut self, shape: &Shape) -> JsonTree {
        JsonTree::object(self.keywords(shape))
    }

    fn keywords(&mut self, shape: &Shape) -> Keywords {
        match shape {
            Shape::Any => Vec::new(),
            Shape::Null => of_type("null"),
            Shape::Boolean => of_type("boolean"),
            Shape::String => of_type("string"),
            Shape::Integer => of_type("integer"),
            Shape::Unsigned => vec![("type", "integer".into()), ("minimum", JsonTree::raw(0))],
            Shape::Number => of_type("number"),
            Shape::AnyObject => of_type("object"),
            Shape::Array(array) => self.array(array),
            Shape::Map(map) => vec![
                ("type", "object".into()),
                ("additionalProperties", self.schema(&map.value)),
            ],
            Shape::Record(record) => self.record(record, None),
            Shape::Tagged(tagged) => vec![("oneOf", self.variants(tagged).into())],
            Shape::Union(alternatives) => self.union(alternatives),
            Shape::Recursive(body) => self.definition(body),
            Shape::Itself => reference(&self.innermost),
        }
    }

    fn array(&mut self, array: &Array) -> Keywords {
        let mut keywords = of_type("array");
        if let Some(positions) = &array.positions {
            let schemas: Vec<JsonTree> = positions.iter().map(|shape| self.schema(shape)).collect();
            keywords.push(("prefixItems", schemas.into()));
            keywords.push(("minItems", JsonTree::raw(positions.len())));
            keywords.push(("items", false.into()));
        } else if array.item != Shape::Any {
            keywords.push(("items", self.schema(&array.item)));
        }
        keywords
    }

    /// If the record is a variant, it has a `tag`: a key, and the string under that.
    fn record(&mut self, record: &Record, tag: Option<(&str, &str)>) -> Keywords {
        let mut properties = Vec::new();
        let mut required = Vec::new();
        for field in &record.fields {
            let schema = match tag {
                Some((key, value)) if key == field.key => {
                    JsonTree::object([("const", value.into())])
                }
                _ => self.schema(&field.shape),
            };
            properties.push((field.key.clone(), schema));
            if !field.is_optional {
                required.push(field.key.as_str());
            }
        }

        let mut keywords = of_type("object");
        keywords.push(("properties", JsonTree::Object(properties)));
        if !required.is_empty() {
            keywords.push(("required", required.into()));
        }
        match record.rest.as_deref() {
            None => keywords.push(("additionalProperties", false.into())),
            Some(Shape::Any) => {}
            Some(rest) => keywords.push(("additionalProperties", self.schema(rest))),
        }
        keywords
    }

    fn variants(&mut self, tagged: &Tagged) -> Vec<JsonTree> {
        let mut schemas = Vec::new();
        for variant in &tagged.variants {
            let keywords = self.record(&variant.record, Some((&tagged.key, &variant.tag)));
            schemas.push(JsonTree::object(keywords));
        }
        schemas
    }

    /// Alternatives that are nothing but types are listed in `type`.
    fn union(&mut self, alternatives: &[Shape]) -> Keywords {
        let each: Vec<Keywords> = alternatives
            .iter()
            .map(|shape| self.keywords(shape))
            .collect();
        if each
            .iter()
            .all(|keywords| matches!(keywords[..], [("type", _)]))
        {
            let names: Vec<JsonTree> = each.into_iter().flatten().map(|(_, name)| name).collect();
            return vec![("type", names.into())];
        }
        let schemas: Vec<JsonTree> = each.into_iter().map(JsonTree::object).collect();
        vec![("anyOf", schemas.into())]
    }

    fn definition(&mut self, body: &Shape) -> Keywords {
        self.recursions += 1;
        let name = match self.recursions {
            1 => "node".to_owned(),
            number => format!("node{number}"),
        };
        let outer = std::mem::replace(&mut self.innermost, name);
        let schema = self.schema(body);
        let name = std::mem::replace(&mut self.innermost, outer);
        let keywords = reference(&name);
        self.definitions.push((name, schema));
        keywords
    }
}

fn of_type(name: &str) -> Keywords {
    vec![("type", name.into())]
}

fn reference(name: &str) -> Keywords {
    vec![("$ref", format!("#/$defs/{name}").into())]
}

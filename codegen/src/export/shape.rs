//! The schema of each kind of shape.

use super::schema::{Counted, exactly};
use super::{Exporter, Gap, Part, Schema};
use crate::model::{Constant, Kind, Opaque, Shape, ShapeId, Starts};
use crate::output::JsonTree;

/// The most dimensions of a promoted array that are spelt out.
pub(super) const MAX_DIMENSIONS: usize = 8;

impl Exporter<'_> {
    pub(super) fn shape(&mut self, id: ShapeId) -> Schema {
        let shape = &self.model[id];
        let mut schema = match self.exclusive_alternatives(shape) {
            Some(alternatives) => Schema::with("oneOf", self.shapes(alternatives)),
            None => {
                let schema = self.kind(id);
                let schema = self.with_key_rules(schema, shape);
                schema.and_all(self.guards_after(shape))
            }
        };
        let label = &shape.label;
        schema = schema.and_some("format", label.format.as_deref());
        let heading = Schema::default()
            .and_some("title", label.is_own().then_some(label.name.as_str()))
            .and_some("description", label.description.as_deref());
        // The heading comes first, and holds over that of a shape written in this one's place.
        heading.clone().merge(schema).merge(heading)
    }

    /// The schema of a shape without its guards.
    fn kind(&mut self, id: ShapeId) -> Schema {
        match &self.model[id].kind {
            Kind::Opaque(Opaque::Other(starts)) => Schema::with("type", type_names(*starts)),
            Kind::Opaque(Opaque::Value) => Schema::default(),
            Kind::Opaque(Opaque::Object | Opaque::Entries) => Schema::with("type", "object"),
            Kind::Opaque(Opaque::Array) => Schema::with("type", "array"),
            Kind::Scalar(scalar) => self.scalar(scalar),
            Kind::Constant(Constant::Null) => Schema::with("type", "null"),
            Kind::Constant(constant) => Schema::with("const", constant),
            &Kind::Array { item, count } => {
                array(self.part(Part::Shape(item))).and_count(Counted::Items, count)
            }
            &Kind::Promoted { item, dimensions } => self.promoted(id, item, dimensions),
            Kind::Tuple(items) => Schema::with("type", "array")
                .and_items("prefixItems", self.shapes(items))
                .and_count(Counted::Items, exactly(items.len())),
            &Kind::Map(value) => Schema::with("type", "object").merge(self.other_values(id, value)),
            Kind::Record(record) => self.slot(id, record.body),
            Kind::FirstOf(alternatives) => self.alternatives(alternatives),
            &Kind::Alias(target) => self.part(Part::Shape(target)),
        }
    }

    /// The schema of the other keys of the object `id`, unless its rules decide on those.
    pub(super) fn other_values(&mut self, id: ShapeId, value: ShapeId) -> Schema {
        let is_any = matches!(self.model[value].kind, Kind::Opaque(Opaque::Value));
        if !self.model[id].guards.key_rules.is_empty()
            || (is_any && !self.model[value].label.is_own())
        {
            return Schema::default();
        }
        Schema::with("additionalProperties", self.part(Part::Shape(value)))
    }

    pub(super) fn shapes<'s>(&mut self, ids: impl IntoIterator<Item = &'s ShapeId>) -> Vec<Schema> {
        ids.into_iter()
            .map(|&id| self.part(Part::Shape(id)))
            .collect()
    }

    /// An item may stand at any depth up to the declared one.
    fn promoted(&mut self, id: ShapeId, item: ShapeId, dimensions: usize) -> Schema {
        let item = self.part(Part::Shape(item));
        if dimensions > MAX_DIMENSIONS {
            self.warn(Gap::Dimensions);
            let itself = self
                .definitions
                .reference(Part::Shape(id), self.leaning, self.place);
            return Schema::any_of(vec![array(itself), item]);
        }
        let mut schema = item.clone();
        for _ in 0..dimensions {
            schema = Schema::any_of(vec![array(schema), item.clone()]);
        }
        schema
    }

    fn alternatives(&mut self, ids: &[ShapeId]) -> Schema {
        let constants: Option<Vec<_>> = ids
            .iter()
            .map(|&id| bare_constant(&self.model[id]))
            .collect();
        if let Some(constants) = constants {
            return Schema::one_value_of(constants);
        }
        if let &[first, second] = ids
            && bare_constant(&self.model[first]) == Some(&Constant::Null)
        {
            return nullable(self.part(Part::Shape(second)));
        }
        Schema::any_of(self.shapes(ids))
    }
}

/// The constant that `shape` is, unless it has a description, which an `enum` would lose.
fn bare_constant(shape: &Shape) -> Option<&Constant> {
    match &shape.kind {
        Kind::Constant(constant) if shape.label.description.is_none() => Some(constant),
        _ => None,
    }
}

fn type_names(starts: Starts) -> Vec<&'static str> {
    const NAMES: [(Starts, &str); 6] = [
        (Starts::NULL, "null"),
        (Starts::BOOLEAN, "boolean"),
        (Starts::NUMBER, "number"),
        (Starts::STRING, "string"),
        (Starts::ARRAY, "array"),
        (Starts::OBJECT, "object"),
    ];
    let included = NAMES.into_iter().filter(|(kind, _)| kind.overlaps(starts));
    included.map(|(_, name)| name).collect()
}

fn array(item: Schema) -> Schema {
    Schema::with("type", "array").and("items", item)
}

/// Lets `schema` accept `null` too: by one more `type` where that is enough, else by `anyOf`.
fn nullable(schema: Schema) -> Schema {
    let may_refuse_null = ["const", "enum", "not", "allOf"]
        .iter()
        .any(|keyword| schema.get(keyword).is_some());
    match schema.get("type") {
        Some(name @ JsonTree::Raw(_)) if !may_refuse_null && *name != "null".into() => {
            let names = vec![name.clone(), "null".into()];
            schema.and("type", names)
        }
        _ => Schema::any_of(vec![schema, Schema::with("type", "null")]),
    }
}

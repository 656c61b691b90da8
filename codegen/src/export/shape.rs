//! The schema of each kind of shape.

use super::schema::{Counted, exactly};
use super::{Exporter, Gap, Part, Schema};
use crate::model::{Constant, Kind, Opaque, Shape, ShapeId};
use crate::output::JsonTree;

/// The most dimensions of a promoted array that are spelt out.
pub(super) const MAX_DIMENSIONS: usize = 8;

impl Exporter<'_> {
    pub(super) fn shape(&mut self, id: ShapeId) -> Schema {
        let shape = &self.model[id];
        let schema = match &shape.kind {
            Kind::Opaque(Opaque::Value) => Schema::default(),
            Kind::Opaque(Opaque::Object) => Schema::with("type", "object"),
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
            &Kind::Map(value) => Schema::with("type", "object")
                .and("additionalProperties", self.part(Part::Shape(value))),
            Kind::Record(record) => self.slot(id, record.body),
            Kind::FirstOf(alternatives) => self.alternatives(alternatives),
            &Kind::Alias(target) => self.part(Part::Shape(target)),
        };
        let label = &shape.label;
        let heading = Schema::default()
            .and_some("title", label.is_own().then_some(label.name.as_str()))
            .and_some("description", label.description.as_deref());
        // The heading comes first, and holds over that of a shape written in this one's place.
        heading.clone().merge(schema).merge(heading)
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
            let itself = self.definitions.reference(Part::Shape(id), self.place);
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

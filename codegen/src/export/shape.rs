//! The schema of each kind of shape.

use super::{Exporter, Gap, JsonTree, Part, Schema};
use crate::model::{Constant, Count, Kind, Opaque, ShapeId};

/// The most dimensions of a promoted array that are spelt out.
pub(super) const MAX_DIMENSIONS: usize = 8;

const ITEMS: [&str; 2] = ["minItems", "maxItems"];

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
                array(self.part(Part::Shape(item))).and_bounds(ITEMS, count)
            }
            &Kind::Promoted { item, dimensions } => self.promoted(id, item, dimensions),
            Kind::Tuple(items) => {
                let count = Count {
                    min: items.len() as u64,
                    max: Some(items.len() as u64),
                };
                Schema::with("type", "array")
                    .and_items("prefixItems", self.shapes(items))
                    .and_bounds(ITEMS, count)
            }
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
        let deeper = |inner| Schema::any_of(vec![array(inner), item.clone()]);
        if dimensions > MAX_DIMENSIONS {
            self.warn(Gap::Dimensions);
            return deeper(self.definitions.reference(Part::Shape(id), self.place));
        }
        (0..dimensions).fold(item.clone(), |inner, _| deeper(inner))
    }

    fn alternatives(&mut self, ids: &[ShapeId]) -> Schema {
        let constant =
            |&id: &ShapeId| match (&self.model[id].kind, &self.model[id].label.description) {
                (Kind::Constant(constant), None) => Some(constant),
                _ => None,
            };
        if let Some(constants) = ids.iter().map(constant).collect::<Option<Vec<_>>>() {
            return Schema::one_value_of(constants);
        }
        if let [null, other] = ids
            && constant(null) == Some(&Constant::Null)
        {
            return nullable(self.part(Part::Shape(*other)));
        }
        Schema::any_of(self.shapes(ids))
    }
}

fn array(item: Schema) -> Schema {
    Schema::with("type", "array").and("items", item)
}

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

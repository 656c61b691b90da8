//! Writes a model as a JSON Schema (2020-12) that refuses no valid document.
//!
//! Where JSON Schema cannot say something, a schema is left looser. That is safe because no shape's
//! schema stands under an odd number of `not`s, in an `if` or in a `oneOf`.

mod counts;
mod definitions;
mod object;
mod scalar;
mod schema;
mod shape;
mod warning;
mod wildcards;

use crate::model::{Model, Verified};
use crate::output::{JsonTree, Layout};
use definitions::{Definitions, Part};
use schema::Schema;
use warning::Warnings;
pub use warning::{Gap, Warning};

const META_SCHEMA: &str = "https://json-schema.org/draft/2020-12/schema";

/// How many shapes deep a schema nests before it goes on in `$defs`, which bounds all recursion
/// here.
const MAX_DEPTH: usize = 12;

/// How wide a schema may be and stay on one line.
const COLUMNS: usize = 80;

/// A JSON Schema, and where it accepts more than the definition.
#[derive(Clone, Debug)]
pub struct Export {
    /// Indented JSON, which ends with a line feed.
    pub schema: String,
    pub warnings: Vec<Warning>,
}

/// The schema of the model's documents, with each of its named types under `$defs`.
pub fn schema(model: &Verified) -> Export {
    let mut exporter = Exporter {
        model,
        definitions: Definitions::new(model),
        warnings: Warnings::default(),
        place: "",
        depth: 0,
    };
    for (id, shape) in model.shapes.iter() {
        if shape.label.is_own() {
            exporter.definitions.reference(Part::Shape(id), "");
        }
    }

    let mut schema = Schema::with("$schema", META_SCHEMA).and_some("title", model.title.as_deref());
    match model.root {
        Some(root) => schema = schema.merge(exporter.part(Part::Shape(root))),
        None => exporter.warn(Gap::NoRoot),
    }
    schema = schema.and_schemas("$defs", exporter.referenced_parts());
    Export {
        schema: JsonTree::from(schema).print(Layout::ExpandedObjects { columns: COLUMNS }) + "\n",
        warnings: exporter.warnings.into_vec(),
    }
}

struct Exporter<'a> {
    model: &'a Model,
    definitions: Definitions<'a>,
    warnings: Warnings<'a>,
    /// The nearest name around what is being written. It is empty at the root.
    place: &'a str,
    /// How many parts deep the schema being written is.
    depth: usize,
}

impl<'a> Exporter<'a> {
    /// The schema of a part, or a reference to it.
    fn part(&mut self, part: Part) -> Schema {
        if self.definitions.stands_apart(part, self.depth >= MAX_DEPTH) {
            self.definitions.reference(part, self.place)
        } else {
            self.inline(part)
        }
    }

    /// The name and schema of each part that has been referred to, and of those that they refer to.
    fn referenced_parts(&mut self) -> Vec<(String, Schema)> {
        let mut schemas = Vec::new();
        while let Some(unwritten) = self.definitions.next_unwritten() {
            let schema = self.at(unwritten.place, |exporter| exporter.inline(unwritten.part));
            schemas.push((unwritten.name, schema));
        }
        schemas
    }

    /// The schema of a part itself, never a reference to it.
    fn inline(&mut self, part: Part) -> Schema {
        self.depth += 1;
        let place = self.definitions.name(part).unwrap_or(self.place);
        let schema = self.at(place, |exporter| match part {
            Part::Shape(id) => exporter.shape(id),
            Part::Object { record, object } => exporter.object(record, object),
        });
        self.depth -= 1;
        schema
    }

    /// Writes something that warnings and names put at `place`.
    fn at(&mut self, place: &'a str, write: impl FnOnce(&mut Self) -> Schema) -> Schema {
        let outer = std::mem::replace(&mut self.place, place);
        let schema = write(self);
        self.place = outer;
        schema
    }

    fn warn(&mut self, gap: Gap) {
        self.warnings.add(gap, self.place);
    }
}

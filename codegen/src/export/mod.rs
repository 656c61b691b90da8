//! Writes a model as a JSON Schema (2020-12) that refuses no valid document.
//!
//! Where JSON Schema cannot say something, a schema is left looser. But under a `not`, in an `if`
//! and in a `oneOf`, a looser schema could make the whole stricter. A shape that is not exact is
//! written a second time for such places, and is made stricter instead.

mod counts;
mod definitions;
mod guard;
mod key_rules;
mod object;
mod scalar;
mod schema;
mod shape;
mod warning;
mod wildcards;

use crate::model::Verified;
use crate::output::{JsonTree, Layout};
use definitions::{Definitions, Leaning, Part};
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
        leaning: Leaning::Looser,
    };
    for (id, shape) in model.shapes.iter() {
        if shape.label.is_own() {
            exporter
                .definitions
                .reference(Part::Shape(id), Leaning::Looser, "");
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
    model: &'a Verified,
    definitions: Definitions<'a>,
    warnings: Warnings<'a>,
    /// The nearest name around what is being written. It is empty at the root.
    place: &'a str,
    /// How many parts deep the schema being written is.
    depth: usize,
    leaning: Leaning,
}

impl<'a> Exporter<'a> {
    /// The schema of a part, or a reference to it.
    fn part(&mut self, part: Part) -> Schema {
        if self.definitions.stands_apart(part, self.depth >= MAX_DEPTH) {
            self.definitions.reference(part, self.leaning, self.place)
        } else {
            self.inline(part)
        }
    }

    /// The name and schema of each part that has been referred to, and of those that they refer to.
    fn referenced_parts(&mut self) -> Vec<(String, Schema)> {
        let mut schemas = Vec::new();
        while let Some(unwritten) = self.definitions.next_unwritten() {
            self.leaning = unwritten.leaning;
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

    /// Writes something whose errors count the other way round.
    fn opposite<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.leaning;
        self.leaning = match outer {
            Leaning::Looser => Leaning::Stricter,
            Leaning::Stricter => Leaning::Looser,
        };
        let written = write(self);
        self.leaning = outer;
        written
    }

    /// The schema for a guard that cannot be written at all.
    fn given_up(&mut self) -> Schema {
        self.warn(Gap::Guard);
        match self.leaning {
            Leaning::Looser => Schema::default(),
            Leaning::Stricter => Schema::nothing(),
        }
    }

    fn warn(&mut self, gap: Gap) {
        self.warnings.add(gap, self.place);
    }
}

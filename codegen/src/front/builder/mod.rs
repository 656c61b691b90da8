//! What the languages of named types have in common: a table of names, and a builder for a model
//! whose shadow is the document.

mod label;
mod names;
mod record;
mod references;

pub use names::NameTable;
pub use record::{DeclaredMember, RecordBuilder, Rest};
pub use references::{NamedShape, Wording, check_references};

use super::{Budget, OverLimit};
use crate::model::{Kind, Label, Model, Opaque, Shape, ShapeId};
use crate::trust::Meter;

/// A model under construction, and the budget that limits its size.
pub struct ModelBuilder {
    pub model: Model,
    pub budget: Budget,
    pub meter: Meter,
}

impl ModelBuilder {
    pub fn new(meter: &Meter) -> Self {
        Self {
            model: Model::default(),
            budget: Budget::of_shapes(),
            meter: meter.clone(),
        }
    }

    pub fn add(&mut self, label: Label, kind: Kind) -> Result<ShapeId, OverLimit> {
        self.budget.spend(1)?;
        self.meter.spend(size_of::<Shape>() + label.size())?;
        Ok(self.model.shapes.push(Shape::new(kind, label)))
    }

    /// Adds a shape ahead of its parts. It matches anything until it is defined, so a faulty type
    /// that is never defined causes no second error.
    pub fn reserve(&mut self, label: Label) -> Result<ShapeId, OverLimit> {
        self.add(label, Kind::Opaque(Opaque::Value))
    }

    pub fn define(&mut self, shape: ShapeId, kind: Kind) {
        self.model.shapes[shape].kind = kind;
    }
}

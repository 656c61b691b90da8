//! What the languages of named types have in common: reading a definition's names, and building a model
//! whose shadow is the document.

mod names;
mod order;
mod record;

pub use names::Names;
pub use order::dependency_order;
pub use record::RecordBuilder;

use crate::diagnostic::Diagnostics;
use crate::model::{Kind, Label, MAX_SHAPES, Model, Naming, Opaque, Shape, ShapeId};
use crate::source::Json;

/// A model under construction, which cannot grow past [`MAX_SHAPES`].
#[derive(Default)]
pub struct ModelBuilder {
    pub model: Model,
    pub size: Size,
}

/// The definition is over [`MAX_SHAPES`], and work on it stops.
pub struct TooLarge;

/// How much data counts as one shape.
const SHAPE_BYTES: usize = 1024;

/// A running count against [`MAX_SHAPES`]. It is in bytes, so that many small pieces of data add up.
#[derive(Default)]
pub struct Size(usize);

impl Size {
    /// Counts this many shapes, objects or members.
    pub fn grow(&mut self, shapes: usize) -> Result<(), TooLarge> {
        self.grow_by_bytes(shapes.saturating_mul(SHAPE_BYTES))
    }

    /// Counts data that is larger in the model than in the definition.
    pub fn grow_by_bytes(&mut self, bytes: usize) -> Result<(), TooLarge> {
        self.0 = self.0.saturating_add(bytes);
        if self.0 > MAX_SHAPES * SHAPE_BYTES {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }
}

impl ModelBuilder {
    /// Has `lower` build the model of the definition `json`. The result is a model only if nothing was wrong.
    pub fn build(
        json: &Json,
        diagnostics: &mut Diagnostics,
        lower: impl FnOnce(&mut Self, &mut Diagnostics) -> Result<(), TooLarge>,
    ) -> Option<Model> {
        let mut builder = Self::default();
        if lower(&mut builder, diagnostics).is_err() {
            let message = format!(
                "the definition is over the limit of {MAX_SHAPES} shapes once it is expanded"
            );
            diagnostics.error(json.span, message);
        }
        (!diagnostics.has_errors()).then_some(builder.model)
    }

    pub fn add(&mut self, label: Label, kind: Kind) -> Result<ShapeId, TooLarge> {
        self.size.grow(1)?;
        Ok(self.model.shapes.push(Shape { kind, label }))
    }

    /// Adds a shape ahead of its parts. Until it is defined it matches anything, so a faulty type that stays so
    /// causes no second error.
    pub fn reserve(&mut self, label: Label) -> Result<ShapeId, TooLarge> {
        self.add(label, Kind::Opaque(Opaque::Value))
    }

    pub fn define(&mut self, shape: ShapeId, kind: Kind) {
        self.model.shapes[shape].kind = kind;
    }
}

impl Label {
    /// A label with nothing around it.
    pub(crate) fn outermost(name: &str, naming: Naming) -> Self {
        Self {
            name: name.to_owned(),
            naming,
            ..Self::default()
        }
    }

    /// The label of what this object holds under `key`.
    pub(crate) fn of_member(&self, key: &str) -> Self {
        let around = std::iter::once(&self.name)
            .chain(&self.context)
            .filter(|name| !name.is_empty());
        Self {
            context: around.take(3).map(|name| abridge(name)).collect(),
            ..Self::outermost(key, Naming::Place)
        }
    }

    /// The label of an item of this array, or an alternative of this list.
    pub(crate) fn of_part(&self, naming: Naming) -> Self {
        Self {
            name: abridge(&self.name),
            naming,
            context: self.context.clone(),
            description: None,
        }
    }
}

/// Every shape inside another has a copy of its name, so only the start of a huge one is passed on.
fn abridge(name: &str) -> String {
    name.chars().take(100).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pieces_smaller_than_a_shape_add_up_to_the_limit() {
        let mut size = Size::default();
        assert!((0..2 * MAX_SHAPES).all(|_| size.grow_by_bytes(SHAPE_BYTES / 2).is_ok()));
        assert!(size.grow_by_bytes(1).is_err());
    }
}

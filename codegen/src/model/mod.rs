//! The one form that all three languages are lowered to: a graph of shapes, and the records they fill.
//!
//! A [`Shape`] matches a value and yields one. An [`Object`] matches an object and yields nothing itself: its
//! [`Slot`]s send what they match to the fields of the [`Record`] that it belongs to.
//!
//! A front end promises that
//! - every cycle passes through a record or a shape with a name of its own, and consumes input on the way;
//! - shapes that consume nothing (aliases, alternatives) nest at most [`MAX_NESTING`] deep, as do unnamed shapes;
//! - an object belongs to one record, and each field but a key is filled by exactly one slot, wildcard or rest;
//! - a record of [`Form::Fields`] is the root, or is held by such a record: alone, or in a promoted array;
//! - every default is valid, and finite once its own defaults are filled in.

mod arena;
mod expected;
mod facts;
mod graph;
mod label;
mod object;
mod record;
mod scalar;
mod simplify;

use std::ops::Index;

pub use arena::{Arena, Id};
pub use facts::{Facts, Site};
pub use graph::Graph;
pub use json_shadow_runtime::private::Count;
pub use label::{Label, Naming};
pub use object::{Member, Object, Order, Others, Requirement, Slot, Wildcard};
pub use record::{Annotation, Content, Field, Form, Presence, Record};
pub use scalar::{Base, Checks, Constant, Decimal, Scalar};
pub(crate) use simplify::simplify;

/// The most shapes, objects and members that a definition may have once its references are expanded.
pub const MAX_SHAPES: usize = 100_000;

/// How deep a definition may nest.
pub const MAX_NESTING: usize = 256;

pub type ShapeId = Id<Shape>;
pub type ObjectId = Id<Object>;
pub type FieldId = Id<Field>;

/// A checked definition.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub shapes: Arena<Shape>,
    pub objects: Arena<Object>,
    /// What documents are checked against. A library may leave it open.
    pub root: Option<ShapeId>,
    /// What messages call a document.
    pub title: Option<String>,
}

impl Index<ShapeId> for Model {
    type Output = Shape;

    fn index(&self, id: ShapeId) -> &Shape {
        &self.shapes[id]
    }
}

impl Index<ObjectId> for Model {
    type Output = Object;

    fn index(&self, id: ObjectId) -> &Object {
        &self.objects[id]
    }
}

/// What a value must be, and what to call it.
#[derive(Clone, Debug)]
pub struct Shape {
    pub kind: Kind,
    pub label: Label,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// JSON that is not looked into. Its keys may repeat.
    Opaque(Opaque),
    Scalar(Scalar),
    /// Exactly this value. A type `null` is the constant.
    Constant(Constant),
    Array {
        item: ShapeId,
        count: Count,
    },
    /// An array of one or more dimensions that may be written less deeply, or as `null` if its item may be null.
    /// The item is never an array.
    Promoted {
        item: ShapeId,
        dimensions: usize,
    },
    Tuple(Vec<ShapeId>),
    Record(Record),
    /// The first of these that matches. A nullable type is `null` first, then the type.
    FirstOf(Vec<ShapeId>),
    /// Another name for a shape.
    Alias(ShapeId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opaque {
    Value,
    Object,
    Array,
}

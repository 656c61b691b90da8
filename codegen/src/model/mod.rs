//! The one form that every language is lowered to: a graph of shapes, and the records they fill.
//!
//! A [`Shape`] matches a value and yields one. An [`Object`] matches an object and yields nothing
//! itself: its [`Slot`]s send what they match to the fields of the [`Record`] that it belongs to.
//! A shape's [`Guards`] refuse some of the values that it would match, and yield nothing.
//!
//! A front end builds a [`Model`]. A back end takes it as a [`Verified`], and so may rely on every
//! [`Promise`]. One more fact holds of the model of a loaded definition, but takes the interpreter
//! to check: every default is valid, and is finite once the defaults inside it are filled in.

mod arena;
mod expected;
mod facts;
mod graph;
mod guard;
mod id_map;
mod key_set;
mod label;
mod object;
mod parts;
mod record;
mod scalar;
mod shortcut;
mod sieve;
mod simplify;
mod tags;
mod verify;

use std::ops::Index;

pub use crate::json::{Constant, Decimal, MAX_NESTING};
pub use arena::{Arena, Id};
pub use facts::{Facts, Site};
pub use graph::{Graph, Search};
pub use guard::{
    Condition, Cover, Guard, Guards, HAS_GUARDS, ItemSet, KeyCase, KeyRule, Remainder, Role, Tally,
    Watched,
};
pub use id_map::{IdMap, ShapeMap};
pub use json_shadow_runtime::private::{Count, Format, Starts};
pub use key_set::KeySet;
pub use label::{Label, Naming};
pub use object::{Member, Object, Order, Others, Requirement, Slot, Wildcard};
pub use record::{Annotation, Content, Field, Form, Presence, Record};
pub use scalar::{Base, Checks, Scalar, Spelling};
pub use shortcut::Shortcut;
pub use sieve::{Needs, Sieve, TagSieve};
pub(crate) use simplify::simplify;
pub use tags::{Tag, TagValue};
pub use verify::{BrokenPromise, Promise, Verified, same_offset};

/// The most shapes, objects and members that a definition may have once it is expanded.
pub const MAX_SHAPES: usize = 100_000;

pub type ShapeId = Id<Shape>;
pub type ObjectId = Id<Object>;
pub type FieldId = Id<Field>;

/// What a definition means.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub shapes: Arena<Shape>,
    pub objects: Arena<Object>,
    /// What documents are checked against. A library may leave it open.
    pub root: Option<ShapeId>,
    /// What messages call a document.
    pub title: Option<String>,
    /// Further names for shapes that have one of their own.
    pub nicknames: Vec<(String, ShapeId)>,
}

impl Model {
    /// The value of `shape`, if it is a constant with no name of its own.
    pub(crate) fn plain(&self, shape: ShapeId) -> Option<&Constant> {
        let Shape { kind, label, .. } = &self[shape];
        match kind {
            Kind::Constant(constant) if !label.is_own() => Some(constant),
            _ => None,
        }
    }

    /// The shape `T`, if `shape` is null or `T`.
    pub fn nullable(&self, shape: ShapeId) -> Option<ShapeId> {
        let Kind::FirstOf(alternatives) = &self[shape].kind else {
            return None;
        };
        match alternatives[..] {
            [first, second] if self.is_plain_null(first) => Some(second),
            _ => None,
        }
    }

    /// Whether some string is checked for a format.
    pub fn has_formats(&self) -> bool {
        let has_format = |shape: &Shape| matches!(&shape.kind, Kind::Scalar(it) if !it.checks.formats.is_empty());
        self.shapes.iter().any(|(_, shape)| has_format(shape))
    }

    fn is_plain_null(&self, shape: ShapeId) -> bool {
        self.plain(shape) == Some(&Constant::Null)
    }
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
    pub guards: Guards,
}

impl Shape {
    /// A shape without guards.
    pub fn new(kind: Kind, label: Label) -> Self {
        Self {
            kind,
            label,
            guards: Guards::default(),
        }
    }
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
    /// An array of one or more dimensions that may be written less deeply, or as `null` if its item
    /// may be null. With two dimensions, `1` and `[1]` both yield `[[1]]`. The item is no array.
    Promoted {
        item: ShapeId,
        dimensions: usize,
    },
    Tuple(Vec<ShapeId>),
    /// An object with any keys, none of which repeats, and with this shape for each value.
    Map(ShapeId),
    Record(Record),
    /// The first of these that matches. A nullable type is `null` first, then the type.
    FirstOf(Vec<ShapeId>),
    /// Another name for a shape.
    Alias(ShapeId),
}

/// Which JSON an opaque shape matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opaque {
    Value,
    Object,
    /// An object that is kept as a map, in the document's order.
    Entries,
    Array,
    /// The values of these kinds, which other alternatives have left over.
    Other(Starts),
}

impl Opaque {
    /// The kinds of value that it matches.
    pub fn starts(self) -> Starts {
        match self {
            Self::Value => Starts::ANY,
            Self::Object | Self::Entries => Starts::OBJECT,
            Self::Array => Starts::ARRAY,
            Self::Other(starts) => starts,
        }
    }
}

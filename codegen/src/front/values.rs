//! The values that a definition spells out, such as defaults. Only matching can show that they are
//! valid, so a front end lists them and the driver checks them against the finished model.

use std::collections::{HashMap, HashSet};
use std::fmt;

use crate::model::{Arena, FieldId, Id, ShapeId};
use crate::source::{Json, Span};

/// A default among [`WrittenValues::defaults`].
pub type DefaultId<'a> = Id<WrittenValue<'a>>;

#[derive(Default)]
pub struct WrittenValues<'a> {
    pub defaults: Arena<WrittenValue<'a>>,
    /// The default of each field that has one, by record and field. Fields may share a default.
    pub field_defaults: HashMap<(ShapeId, FieldId), DefaultId<'a>>,
    /// The values that only have to be valid.
    pub others: Vec<WrittenValue<'a>>,
    /// The shapes that stand in for types with errors. No further fault is reported under them.
    pub placeholders: HashSet<ShapeId>,
}

/// A value that must match `shape`.
pub struct WrittenValue<'a> {
    pub subject: Subject<'a>,
    pub json: &'a Json,
    pub shape: ShapeId,
}

/// A default that an optional field gets only if it is usable.
#[cfg(feature = "json-schema")]
pub struct OptionalDefault {
    pub record: ShapeId,
    pub field: FieldId,
    /// The shape and the key of that field.
    pub shape: ShapeId,
    pub key: String,
    pub json: Json,
}

/// What a message about a value calls it, and where the message points.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// What the value is to its member, such as "default".
    pub role: &'static str,
    pub key: &'a str,
    pub span: Span,
}

impl fmt::Display for Subject<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the {} of '{}'", self.role, self.key)
    }
}

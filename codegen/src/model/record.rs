//! Records: the layout of the shadow.

use super::{Arena, Constant, ShapeId, Slot};

/// Named fields, filled by matching one value.
#[derive(Clone, Debug)]
pub struct Record {
    /// The fields are in the definition's order, except that a key comes first.
    pub fields: Arena<Field>,
    /// What the value must match, and how it fills the fields.
    pub body: Slot,
    pub form: Form,
}

/// How a record is laid out in the shadow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// As the object that it matched, with a key for each member that was there or has a default.
    /// The body is one object, which flattens no other and has no wildcards.
    Document,
    /// As an object with a key for each of its fields, whatever the body looks like.
    Fields,
    /// As an object with one key, that of its only field, which its body fills. The record is an
    /// alternative of a list that has only such records, so the key says which one matched.
    Variant,
}

#[derive(Clone, Debug)]
pub struct Field {
    /// The field's key in the shadow.
    pub name: String,
    pub content: Content,
    pub description: Option<String>,
    pub annotations: Vec<Annotation>,
}

impl Field {
    /// A field with no description and no annotations.
    pub fn new(name: &str, content: Content) -> Self {
        Self {
            name: name.to_owned(),
            content,
            description: None,
            annotations: Vec::new(),
        }
    }
}

/// What a field holds.
#[derive(Clone, Debug)]
pub enum Content {
    /// The name under which a wildcard took the record; the shape is that wildcard's key.
    Key(ShapeId),
    /// At most one value.
    One { shape: ShapeId, presence: Presence },
    /// The records that a wildcard took, in the document's order.
    Many(ShapeId),
    /// The other keys of an open object, with their values.
    Rest,
    /// The same, but each value is of this shape.
    TypedRest(ShapeId),
}

/// Whether a match may leave a field unfilled, and what the field holds then.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Presence {
    /// Every match fills the field: its member is required, and so is each member that it is
    /// flattened through.
    Required,
    /// The field may be absent, which differs from every value that it can have.
    Optional,
    /// The field may be absent, which is the same as being empty: `[]` for a promoted array, and
    /// `null` for any other shape.
    OrEmpty,
    /// The field may be absent, and only its presence is kept. Its shape is a constant that is not
    /// null and has no name of its own.
    Flag,
    /// If absent, the field is read from this JSON text.
    Default(String),
}

/// A fact about a field that plays no part in matching, such as its unit.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub name: String,
    /// The value, as JSON text.
    pub json: String,
    /// The same value, if it is no array or object.
    pub scalar: Option<Constant>,
}

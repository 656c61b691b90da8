//! What a front end promises of its model, and the error for a promise that it breaks.

use std::fmt;

use crate::model::{MAX_NESTING, ShapeId};

/// A fact that holds of every [`Verified`](super::Verified) model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Promise {
    /// Every id names a shape or an object of the model, or a field of the record that uses it.
    Ids,
    /// Every cycle of shapes consumes input, and shapes that consume none nest at most
    /// [`MAX_NESTING`] deep.
    Progress,
    /// Every cycle passes through a record or a shape with a name of its own. Other shapes nest at
    /// most [`MAX_NESTING`] deep.
    Naming,
    /// A promoted array has at least one dimension, and its item is no array.
    Promotion,
    /// Every object is flattened into exactly one record, at most [`MAX_NESTING`] deep.
    Ownership,
    /// An object in fixed order refuses other keys.
    FixedOrder,
    /// An object in free order has distinct keys, and at least one required set. Each set has
    /// indices of members, in ascending order.
    FreeOrder,
    /// Every field but a key is filled by exactly one slot, wildcard or rest, which agrees with the
    /// field's content.
    Filling,
    /// A required field is filled by every match.
    Required,
    /// The shape of a flag is a constant that is not null and has no name of its own.
    Flag,
    /// A required slot that discards its value has a shape with only one value.
    Discard,
    /// The key of a wildcard is a string scalar.
    WildcardKey,
    /// The value of a wildcard is a record whose first field is a key of the wildcard's key shape.
    WildcardValue,
    /// A key is the first field of its record, and only wildcards lead to that record.
    Key,
    /// A record in [`Form::Document`](crate::model::Form::Document) matches one object, which
    /// flattens no other, has no wildcards, and discards no optional member that can
    /// have a value. Its shadow tells
    /// absent from empty, so no field is [`OrEmpty`](crate::model::Presence::OrEmpty).
    DocumentForm,
    /// The fields of a record in [`Form::Fields`](crate::model::Form::Fields) have distinct names.
    /// Its shadow has a key for each, so a field is a key, a list, required or
    /// [`OrEmpty`](crate::model::Presence::OrEmpty).
    FieldsForm,
    /// A record in [`Form::Fields`](crate::model::Form::Fields) is the root, or is held by another
    /// such record or a variant, alone or in a promoted array. So is a list of variants, which is
    /// never the root.
    FieldsHolder,
    /// A record in [`Form::Variant`](crate::model::Form::Variant) has one field, which is required
    /// and is its body. It stands only in a list of such records.
    Variant,
    /// A tentative member is optional, and so is its field. Its object keeps its other keys with
    /// any value, in the document's order.
    Tentative,
    /// An alias, a constant and a promoted array have no guards. A record that has any is in
    /// [`Form::Document`](crate::model::Form::Document).
    Guarded,
    /// A guard that is about items or members belongs to an array or an object. The keys that it
    /// asks about are watched, and rules for keys belong to an object that keeps typed other keys.
    GuardSubject,
    /// The keys that a guard tests are string scalars without guards.
    KeyTest,
    /// A nickname is for the root, or for a declared shape.
    Nickname,
}

impl Promise {
    /// Fails unless the promise is kept at `shape`.
    pub(super) fn check(
        self,
        is_kept: bool,
        shape: impl Into<Option<ShapeId>>,
    ) -> Result<(), BrokenPromise> {
        if is_kept {
            Ok(())
        } else {
            Err(self.broken_at(shape))
        }
    }

    pub(super) fn broken_at(self, shape: impl Into<Option<ShapeId>>) -> BrokenPromise {
        BrokenPromise {
            promise: self,
            shape: shape.into(),
        }
    }
}

impl fmt::Display for Promise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            Self::Ids => "every id is in range",
            Self::Progress => &format!("a match consumes input within {MAX_NESTING} shapes"),
            Self::Naming => &format!("a record or a name comes within {MAX_NESTING} shapes"),
            Self::Promotion => "a promoted array has dimensions, and its item is no array",
            Self::Ownership => &format!("an object is in one record, at most {MAX_NESTING} deep"),
            Self::FixedOrder => "an object in fixed order refuses other keys",
            Self::FreeOrder => "an object in free order has distinct keys and sorted sets of them",
            Self::Filling => "a field is filled from exactly one place, with its own content",
            Self::Required => "a required field is filled by every match",
            Self::Flag => "a flag is an unnamed constant other than null",
            Self::Discard => "a required value that is discarded is a constant",
            Self::WildcardKey => "the key of a wildcard is a string",
            Self::WildcardValue => "the value of a wildcard is a record with its key",
            Self::Key => "a key is the first field of a record that only wildcards lead to",
            Self::DocumentForm => "a record that is laid out as its object holds just that object",
            Self::FieldsForm => "a record that is laid out as its fields has a key for each",
            Self::FieldsHolder => "a record that is laid out as its fields is held by another",
            Self::Variant => "a variant has one field, and stands in a list of variants",
            Self::Tentative => "a tentative member is optional, and has a place among other keys",
            Self::Guarded => "only a shape that matches its value itself has guards",
            Self::GuardSubject => "a guard is about the kind of value that its shape matches",
            Self::KeyTest => "a key is tested with a plain string",
            Self::Nickname => "a nickname is for a shape that has a type",
        };
        f.write_str(text)
    }
}

/// A bug in a front end, which no definition should be able to set off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BrokenPromise {
    pub promise: Promise,
    /// The shape at fault, if the fault is in one.
    pub shape: Option<ShapeId>,
}

impl fmt::Display for BrokenPromise {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.shape {
            Some(shape) => write!(f, "shape {} of the model", shape.index())?,
            None => f.write_str("the model")?,
        }
        write!(f, " breaks the promise that {}", self.promise)
    }
}

impl std::error::Error for BrokenPromise {}

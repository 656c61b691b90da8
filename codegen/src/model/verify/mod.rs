//! Checks that a model keeps its promises. It takes linear time, and does not recurse.

mod graph;
mod guards;
mod promise;
mod records;
#[cfg(test)]
mod tests;

use std::ops::Deref;
use std::sync::Arc;

pub use graph::same_offset;
pub use promise::{BrokenPromise, Promise};

use super::{Constant, Form, Kind, Model, Object, Record, Scalar, ShapeId, Slot, Wildcard};

/// A model that keeps every [`Promise`]. It cannot be changed, and is cheap to clone.
///
/// Its methods look up what a promise guarantees to be there. They panic if they are asked about
/// anything else, which is a bug in the caller whatever the definition says.
#[derive(Clone, Debug)]
pub struct Verified(Arc<Model>);

impl Verified {
    pub fn new(model: Model) -> Result<Self, BrokenPromise> {
        // Each step relies on the ones before it.
        graph::check_ids(&model)?;
        records::check(&model)?;
        guards::check(&model)?;
        graph::check_holders(&model)?;
        graph::check_nesting(&model)?;
        Ok(Self(Arc::new(model)))
    }

    /// The record that `wildcard` makes of each member that it takes. Its first field is the key.
    pub fn instance_record(&self, wildcard: &Wildcard) -> &Record {
        match &self[wildcard.value].kind {
            Kind::Record(record) => record,
            _ => unreachable!("{}", Promise::WildcardValue),
        }
    }

    /// The string scalar with which a wildcard or a guard tests `keys`.
    pub fn key_scalar(&self, keys: ShapeId) -> &Scalar {
        match &self[keys].kind {
            Kind::Scalar(scalar) => scalar,
            _ => unreachable!("{}", Promise::WildcardKey),
        }
    }

    /// The value of a required [`Slot::Discard`], or of a field with
    /// [`Presence::Flag`](super::Presence::Flag).
    pub fn constant(&self, shape: ShapeId) -> &Constant {
        only_value(&self[shape].kind).unwrap_or_else(|| unreachable!("{}", Promise::Discard))
    }

    /// The object that the shadow of `record` is laid out as, if it is in [`Form::Document`].
    pub fn document_object(&self, record: &Record) -> Option<&Object> {
        match (record.form, record.body) {
            (Form::Document, Slot::Flatten(object)) => Some(&self[object]),
            (Form::Document, _) => unreachable!("{}", Promise::DocumentForm),
            (Form::Fields | Form::Variant, _) => None,
        }
    }
}

impl Deref for Verified {
    type Target = Model;

    fn deref(&self) -> &Model {
        &self.0
    }
}

/// The value of a constant, or of a scalar that lists just one.
fn only_value(kind: &Kind) -> Option<&Constant> {
    match kind {
        Kind::Constant(constant) => Some(constant),
        Kind::Scalar(scalar) => match scalar.checks.one_of.as_deref()? {
            [only] => Some(only),
            _ => None,
        },
        _ => None,
    }
}

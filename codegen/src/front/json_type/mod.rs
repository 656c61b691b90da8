//! The front end for Json-Type: one type, or a library of named ones.
//!
//! A type is read one level at a time (`syntax`), and lowered as it is read (`shapes`, `object`).
//! The `expr` of a dict has a parser of its own (`expression`). Once a library is whole, its
//! references are checked.

mod expression;
mod key_set;
mod object;
mod shapes;
mod syntax;

use super::OverLimit;
use super::builder::{ModelBuilder, NameTable, NamedShape, Wording, check_references};
use crate::collect::PushAll;
use crate::diagnostic::Diagnostics;
use crate::model::{Label, Model, Naming, ShapeId};
use crate::source::{Json, Value};
use crate::trust::Meter;

const WORDING: Wording = Wording {
    unions: "lists",
    containers: "an object, a dict or an array",
};

/// `root` picks the entry of a library that documents are checked against.
pub fn lower(
    json: &Json,
    root: Option<&str>,
    meter: &Meter,
    diagnostics: &mut Diagnostics,
) -> Result<Model, OverLimit> {
    let mut lowering = Lowering {
        builder: ModelBuilder::new(meter),
        diagnostics,
        library: NameTable::default(),
    };
    let mut single_type = None;
    match &json.value {
        Value::Array(entries) if entries.is_empty() => {
            diagnostics.error(json.span, "a library needs at least one entry");
            return Ok(Model::default());
        }
        Value::Array(entries) => lowering.library(entries)?,
        _ => single_type = Some(lowering.shape(json, Label::default())?),
    }
    let chosen_entry = lowering.library.root(root, lowering.diagnostics);
    Ok(Model {
        root: chosen_entry.or(single_type),
        ..lowering.builder.model
    })
}

struct Lowering<'a> {
    builder: ModelBuilder,
    diagnostics: &'a mut Diagnostics,
    /// The shape of each entry. It is empty outside a library.
    library: NameTable<'a, ShapeId>,
}

impl<'a> Lowering<'a> {
    fn library(&mut self, written: &'a [Json]) -> Result<(), OverLimit> {
        // Every entry gets its shape before any type is read, because a `ref` may look ahead.
        let mut entries = Vec::new();
        let mut definitions = Vec::new();
        for json in written {
            let entry = self.named_type(json, "an entry of a library");
            let label = Label::new(entry.name.unwrap_or_default(), Naming::Declared);
            let shape = self.builder.reserve(label)?;
            let span = entry.span;
            if let Some(name) = entry.name
                && !self.library.declare(name, shape)
            {
                let message = format!("the library has more than one entry named '{name}'");
                self.diagnostics.error(span, message);
            }
            entries.push(NamedShape { shape, span });
            definitions.push_all(entry.ty.map(|ty| (shape, ty)));
        }
        for (shape, ty) in definitions {
            let syntax = self.syntax(ty);
            self.define(shape, syntax)?;
        }
        check_references(
            &mut self.builder.model,
            &entries,
            &WORDING,
            self.diagnostics,
        )
    }
}

//! The user's types, which the `replace` option puts in the place of generated ones.

use std::collections::BTreeMap;

use proc_macro2::Ident;
use quote::format_ident;

use super::directory::Directory;
use super::stems::Stems;
use crate::diagnostic::Diagnostics;
use crate::model::{Content, Field, Kind, Model, Presence, ShapeId};
use crate::rust::path::Path;

/// The shapes that a user's type stands for.
#[derive(Default)]
pub struct Replacements {
    by_shape: BTreeMap<ShapeId, Replacement>,
    /// For each shape, whether it is replaced or has such a part at any depth. It is empty if none
    /// is.
    affected: Vec<bool>,
}

pub struct Replacement {
    pub path: Path,
    /// What generated code calls the user's type.
    pub alias: Ident,
    /// The stem of the functions that read and write it.
    pub stem: String,
    pub handover: Handover,
}

/// What the user's type is given of a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handover {
    /// Its text in the document. No type is generated.
    Text,
    /// Its text with the defaults filled in, which a private generated type does.
    Document,
    /// Its shadow, which a private generated type makes and takes back.
    Shadow,
}

impl Replacements {
    /// `requests` are pairs of a generated name and the path of the user's type.
    pub(super) fn new(
        model: &Model,
        directory: &Directory,
        requests: &[(String, Path)],
        diagnostics: &mut Diagnostics,
    ) -> Self {
        if requests.is_empty() {
            return Self::default();
        }
        let holders = model.graph().reversed();
        let declaring = model.shapes.ids().filter(|&it| declares_default(model, it));
        let has_defaults = holders.reachable(declaring);

        let mut by_shape = BTreeMap::new();
        let mut stems = Stems::default();
        for (name, path) in requests {
            let cannot = format!("cannot replace '{name}'");
            let Some(shape) = directory.find(name, &cannot, diagnostics) else {
                continue;
            };
            if model.root == Some(shape) {
                let error = diagnostics.error(None, format!("{cannot}: it is the root"));
                error
                    .help("the root is the type that has `parse`; replace the types that it holds");
                continue;
            }
            let handover = if model.has_own_layout(shape) {
                Handover::Shadow
            } else if has_defaults[shape.index()] {
                Handover::Document
            } else {
                Handover::Text
            };
            let replacement = Replacement {
                path: path.clone(),
                alias: format_ident!("For{name}"),
                stem: stems.take(name),
                handover,
            };
            if by_shape.insert(shape, replacement).is_some() {
                diagnostics.error(None, format!("{cannot}: it is replaced twice"));
            }
        }
        let affected = holders.reachable(by_shape.keys().copied());
        Self { by_shape, affected }
    }

    pub fn is_empty(&self) -> bool {
        self.by_shape.is_empty()
    }

    pub fn get(&self, shape: ShapeId) -> Option<&Replacement> {
        self.by_shape.get(&shape)
    }

    /// The replacement of a shape that is known to have one.
    pub fn of(&self, shape: ShapeId) -> &Replacement {
        &self.by_shape[&shape]
    }

    pub fn contains(&self, shape: ShapeId) -> bool {
        self.by_shape.contains_key(&shape)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ShapeId, &Replacement)> {
        self.by_shape.iter().map(|(&shape, it)| (shape, it))
    }

    /// Whether a user's type can refuse a value of `shape`, or a part of one.
    pub fn can_refuse(&self, shape: ShapeId) -> bool {
        self.affected.get(shape.index()) == Some(&true)
    }
}

fn declares_default(model: &Model, shape: ShapeId) -> bool {
    let Kind::Record(record) = &model[shape].kind else {
        return false;
    };
    let has_default = |field: &Field| match &field.content {
        Content::One { presence, .. } => matches!(presence, Presence::Default(_)),
        _ => false,
    };
    record.fields.iter().any(|(_, field)| has_default(field))
}

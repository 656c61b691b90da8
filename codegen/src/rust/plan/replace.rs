//! The user's types, which the `replace` option puts in the place of generated ones.

use proc_macro2::Ident;
use quote::format_ident;

use super::directory::Directory;
use super::stems::Stems;
use super::{Layout, NameOptions};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::model::{Content, Field, Kind, Model, Presence, ShapeId, ShapeMap};
use crate::rust::path::Path;

/// The shapes that a user's type stands for.
#[derive(Default)]
pub struct Replacements {
    by_shape: ShapeMap<Replacement>,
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
    pub(super) fn new(
        model: &Model,
        layout: &Layout,
        directory: &Directory,
        options: &NameOptions<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        if options.replacements.is_empty() && options.format_replacements.is_empty() {
            return Self::default();
        }
        let holders = model.graph().reversed();
        let declaring = model.shapes.ids().filter(|&it| declares_default(model, it));
        let has_defaults = holders.reachable(declaring);

        let mut by_shape = ShapeMap::new();
        let mut stems = Stems::default();
        for (name, path) in options.replacements {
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
        for (format, path) in options.format_replacements {
            // A type that is replaced by its name stays so.
            for shape in strings_in_format(model, layout, format, diagnostics) {
                by_shape.slot(shape).get_or_insert_with(|| Replacement {
                    path: path.clone(),
                    alias: format_ident!("Format{}", shape.index()),
                    stem: stems.take(format),
                    handover: Handover::Text,
                });
            }
        }
        let affected = holders.reachable(by_shape.iter().map(|(shape, _)| shape));
        Self { by_shape, affected }
    }

    pub fn is_empty(&self) -> bool {
        self.by_shape.is_empty()
    }

    pub fn get(&self, shape: ShapeId) -> Option<&Replacement> {
        self.by_shape.get(shape)
    }

    /// The replacement of a shape that is known to have one.
    pub fn of(&self, shape: ShapeId) -> &Replacement {
        &self.by_shape[shape]
    }

    pub fn contains(&self, shape: ShapeId) -> bool {
        self.by_shape.contains(shape)
    }

    pub fn iter(&self) -> impl Iterator<Item = (ShapeId, &Replacement)> {
        self.by_shape.iter()
    }

    /// Whether a user's type can refuse a value of `shape`, or a part of one.
    pub fn can_refuse(&self, shape: ShapeId) -> bool {
        self.affected.get(shape.index()) == Some(&true)
    }
}

/// The strings that have `format` and are kept, apart from the root. It is an error if there are
/// none.
fn strings_in_format(
    model: &Model,
    layout: &Layout,
    format: &str,
    diagnostics: &mut Diagnostics,
) -> Vec<ShapeId> {
    let is_kept = |&shape: &ShapeId| layout.is_stored(shape) && model.root != Some(shape);
    let kept = || layout.used().filter(is_kept);
    let format_of = |shape: ShapeId| model[shape].label.format.as_deref();
    let shapes: Vec<ShapeId> = kept()
        .filter(|&shape| format_of(shape) == Some(format))
        .collect_vec();
    if shapes.is_empty() {
        let message = format!("cannot replace the format '{format}': no string has it");
        diagnostics
            .error(None, message)
            .suggest(format, kept().filter_map(format_of));
    }
    shapes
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

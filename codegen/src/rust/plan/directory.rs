//! The names by which options refer to types. They are those from before any option is applied.

use super::Names;
use super::ident::{Case, Scope, spellings};
use crate::collect::{CollectVec, PushAll};
use crate::diagnostic::Diagnostics;
use crate::model::{Model, Naming, ShapeId};

pub(super) struct Directory {
    current: Vec<(String, ShapeId)>,
    /// The names from version 0.1.0, which work but are never suggested.
    former: Vec<(String, ShapeId)>,
}

impl Directory {
    pub fn new(model: &Model, names: &Names) -> Self {
        let mut current = Vec::new();
        for (shape, name) in names.types() {
            current.push((name.to_string(), shape));
        }
        for (name, shape) in &names.aliases {
            current.push((name.to_string(), *shape));
        }
        current.push_all(synonyms(model, names));

        let mut former = Vec::new();
        for (shape, name) in &names.former {
            former.push((name.to_string(), shape));
        }
        Self { current, former }
    }

    fn get(&self, name: &str) -> Option<ShapeId> {
        let mut entries = self.current.iter().chain(&self.former);
        let (_, shape) = entries.find(|(known, _)| known == name)?;
        Some(*shape)
    }

    /// Reports an unknown name, in a message that starts with `cannot`.
    pub fn find(&self, name: &str, cannot: &str, diagnostics: &mut Diagnostics) -> Option<ShapeId> {
        let shape = self.get(name);
        if shape.is_none() {
            let known = self.current.iter().map(|(known, _)| known.as_str());
            let error = diagnostics.error(None, format!("{cannot}: no such type is generated"));
            error.suggest(name, known);
        }
        shape
    }
}

/// A synonym has no type, so it gets the name that it would have with checks, if that is free.
fn synonyms(model: &Model, names: &Names) -> Vec<(String, ShapeId)> {
    let mut shapes = Vec::new();
    let mut wishes = Vec::new();
    for (id, shape) in model.shapes.iter() {
        if shape.label.naming == Naming::Synonym {
            let mut nouns = spellings(&shape.label.name, Case::Type);
            nouns.push(format!("{}Type", nouns[0]));
            shapes.push(id);
            wishes.push(nouns);
        }
    }
    let mut scope = Scope::new(Case::Type);
    names.all().for_each(|name| scope.reserve(name));
    let granted = scope.settle(wishes);
    granted
        .iter()
        .map(ToString::to_string)
        .zip(shapes)
        .collect_vec()
}

//! Lowers the scope to the root: the first of the forms in which its items accept a document.

use std::collections::HashSet;

use super::shapes::Lowering;
use super::types::TypeId;
use crate::front::OverLimit;
use crate::model::{Count, Kind, Label, Naming, ShapeId};

/// The `validate` object of a file.
pub struct Scope<'a> {
    pub title: &'a str,
    pub items: Vec<ScopeItem>,
}

pub struct ScopeItem {
    pub ty: TypeId,
    pub is_optional: bool,
    pub count: Count,
}

/// One way for a document to be valid.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum DocumentForm {
    EmptyArray,
    One(TypeId),
    Array(TypeId, Count),
}

impl Scope<'_> {
    /// Gives the model its root and its title.
    pub fn lower(&self, lowering: &mut Lowering<'_, '_>) -> Result<(), OverLimit> {
        let mut seen = HashSet::new();
        let mut alternatives = Vec::new();
        for form in self.items.iter().flat_map(ScopeItem::forms) {
            if seen.insert(form) {
                alternatives.push(form.lower(lowering)?);
            }
        }
        let builder = &mut lowering.builder;
        let root = match alternatives[..] {
            [only] => only,
            _ => builder.add(Label::default(), Kind::FirstOf(alternatives))?,
        };
        builder.model.root = Some(root);
        builder.model.title = Some(self.title.to_owned());
        Ok(())
    }
}

impl ScopeItem {
    /// An optional item also accepts `[]`. That is part of the array form where one count can say
    /// so. Elsewhere it is a form of its own, which comes first because a stream must keep its
    /// input while any alternative but the last is undecided.
    fn forms(&self) -> Vec<DocumentForm> {
        let allows_one = self.count.contains(1);
        let mut forms = Vec::new();
        if allows_one {
            forms.push(DocumentForm::One(self.ty));
        } else if self.is_optional {
            forms.push(DocumentForm::EmptyArray);
        }

        let shortest = self.count.min.max(1);
        if self.count.contains(shortest) {
            let includes_empty = self.is_optional && allows_one;
            let min = if includes_empty { 0 } else { shortest };
            forms.push(DocumentForm::Array(self.ty, Count { min, ..self.count }));
        }
        forms
    }
}

impl DocumentForm {
    fn lower(self, lowering: &mut Lowering<'_, '_>) -> Result<ShapeId, OverLimit> {
        match self {
            Self::EmptyArray => {
                let label = Label::new("empty", Naming::Place);
                lowering.builder.add(label, Kind::Tuple(Vec::new()))
            }
            Self::One(ty) => lowering.deduced(ty),
            Self::Array(ty, count) => {
                let item = lowering.deduced(ty)?;
                let name = format!("{} list", lowering.builder.model[item].label.name);
                let label = Label::new(&name, Naming::Place);
                lowering.builder.add(label, Kind::Array { item, count })
            }
        }
    }
}

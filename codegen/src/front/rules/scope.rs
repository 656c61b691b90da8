//! Lowers the scope to the root: the first of the forms in which its items accept a document.

use std::collections::HashSet;

use super::shapes::Shapes;
use super::types::TypeId;
use crate::front::builder::TooLarge;
use crate::model::{Count, Kind, Label, Naming, ShapeId};

pub struct Scope<'a> {
    pub title: &'a str,
    pub items: Vec<Item>,
}

pub struct Item {
    pub ty: TypeId,
    pub is_optional: bool,
    pub count: Count,
}

/// One way for a document to be valid.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Form {
    Empty,
    One(TypeId),
    Many(TypeId, Count),
}

impl Item {
    /// `[]` is part of the array where one count can say so. Elsewhere it comes first, because a stream must keep
    /// its input while any alternative but the last is undecided.
    fn forms(&self) -> impl Iterator<Item = Form> {
        let shortest = self.count.min.max(1);
        let has_array = self.count.contains(shortest);
        let has_one = self.count.contains(1);
        let count = Count {
            min: if self.is_optional && has_one {
                0
            } else {
                shortest
            },
            ..self.count
        };
        let forms = [
            (self.is_optional && !has_one).then_some(Form::Empty),
            has_one.then_some(Form::One(self.ty)),
            has_array.then_some(Form::Many(self.ty, count)),
        ];
        forms.into_iter().flatten()
    }
}

impl Scope<'_> {
    pub fn lower(&self, shapes: &mut Shapes) -> Result<ShapeId, TooLarge> {
        shapes.builder.model.title = Some(self.title.to_owned());
        let mut seen = HashSet::new();
        let forms = self
            .items
            .iter()
            .flat_map(Item::forms)
            .filter(|form| seen.insert(*form));
        let alternatives = forms
            .map(|form| form.lower(shapes))
            .collect::<Result<Vec<_>, _>>()?;
        match alternatives[..] {
            [only] => Ok(only),
            _ => shapes
                .builder
                .add(Label::default(), Kind::FirstOf(alternatives)),
        }
    }
}

impl Form {
    fn lower(self, shapes: &mut Shapes) -> Result<ShapeId, TooLarge> {
        match self {
            Self::Empty => shapes.builder.add(
                Label::outermost("empty", Naming::Place),
                Kind::Tuple(Vec::new()),
            ),
            Self::One(ty) => shapes.deduced(ty),
            Self::Many(ty, count) => {
                let item = shapes.deduced(ty)?;
                let name = format!("{} list", shapes.builder.model[item].label.name);
                shapes.builder.add(
                    Label::outermost(&name, Naming::Place),
                    Kind::Array { item, count },
                )
            }
        }
    }
}

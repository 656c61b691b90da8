//! Lowers types to shapes. A type that is `None` here has a fault, which has been reported.

use super::Lowering;
use super::syntax::TypeSyntax;
use crate::collect::PushAll;
use crate::front::OverLimit;
use crate::model::{Count, Kind, Label, Naming, ShapeId};
use crate::source::Json;

impl<'a> Lowering<'a> {
    /// The shape of a type that has no name of its own.
    pub(super) fn shape(&mut self, json: &'a Json, label: Label) -> Result<ShapeId, OverLimit> {
        let syntax = self.syntax(json);
        self.shape_of(syntax, label)
    }

    fn shape_of(
        &mut self,
        syntax: Option<TypeSyntax<'a>>,
        label: Label,
    ) -> Result<ShapeId, OverLimit> {
        if let Some(TypeSyntax::Ref(entry)) = syntax {
            self.builder.budget.spend(1)?;
            return Ok(entry);
        }
        let shape = self.builder.reserve(label)?;
        self.define(shape, syntax)?;
        Ok(shape)
    }

    /// Gives a reserved shape its meaning.
    pub(super) fn define(
        &mut self,
        shape: ShapeId,
        syntax: Option<TypeSyntax<'a>>,
    ) -> Result<(), OverLimit> {
        let Some(syntax) = syntax else {
            return Ok(());
        };
        let label = self.builder.model[shape].label.clone();
        let kind = match syntax {
            TypeSyntax::Leaf(kind) => kind,
            TypeSyntax::Ref(entry) => Kind::Alias(entry),
            TypeSyntax::Object(members) => self.object(members, &label)?,
            TypeSyntax::Dict(dict) => self.dict(&dict, &label)?,
            TypeSyntax::Array(item) => Kind::Array {
                item: self.shape(item, label.of_part(Naming::Item))?,
                count: Count::ANY,
            },
            TypeSyntax::Tuple(items) => Kind::Tuple(self.items(items, &label)?),
            TypeSyntax::List(types) => Kind::FirstOf(self.alternatives(types, &label)?),
        };
        self.builder.define(shape, kind);
        Ok(())
    }

    fn items(&mut self, types: &'a [Json], tuple: &Label) -> Result<Vec<ShapeId>, OverLimit> {
        let mut items = Vec::new();
        for json in types {
            items.push(self.shape(json, tuple.of_part(Naming::Item))?);
        }
        Ok(items)
    }

    /// The alternatives of a list. A list directly inside it is replaced by its own alternatives.
    fn alternatives(&mut self, types: &'a [Json], list: &Label) -> Result<Vec<ShapeId>, OverLimit> {
        let mut alternatives = Vec::new();
        for json in types {
            let syntax = self.syntax(json);
            if let Some(TypeSyntax::List(inner)) = syntax {
                alternatives.push_all(self.alternatives(inner, list)?);
            } else {
                alternatives.push(self.shape_of(syntax, list.of_part(Naming::Alternative))?);
            }
        }
        Ok(alternatives)
    }
}

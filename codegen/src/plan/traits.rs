//! Which generated types can have which traits, and which hold strings.

use std::collections::BTreeMap;

use super::{Item, Ty};
use crate::model::{Graph, Model, ShapeId};

/// What a type has only if all that it holds has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    /// Also `Hash`.
    Eq,
    Copy,
    Default,
    /// It holds no string, so it has no lifetime even with the `borrow` option.
    Static,
}

const ALL: [Trait; 4] = [Trait::Eq, Trait::Copy, Trait::Default, Trait::Static];

/// For each trait and shape, whether its type lacks it.
pub struct Traits([Vec<bool>; ALL.len()]);

impl Traits {
    pub(super) fn new(model: &Model, items: &BTreeMap<ShapeId, Item>) -> Self {
        Self(ALL.map(|wanted| {
            let mut lacking = Vec::new();
            let holds = model.shapes.ids().map(|shape| {
                let mut held = Vec::new();
                if items.get(&shape).is_some_and(|item| !wanted.suits_item(item, &mut held)) {
                    lacking.push(shape);
                }
                held
            });
            holds.collect::<Graph>().reversed().reachable(lacking)
        }))
    }

    pub fn has(&self, shape: ShapeId, wanted: Trait) -> bool {
        !self.0[wanted as usize][shape.index()]
    }
}

impl Trait {
    /// Whether `item` has the trait, if the generated types that it adds to `held` do.
    fn suits_item(self, item: &Item, held: &mut Vec<ShapeId>) -> bool {
        let has_no_default = matches!(item, Item::Words(_) | Item::Union(_) | Item::Guarded(_));
        !(self == Self::Default && has_no_default) && item.parts().into_iter().all(|ty| self.suits(ty, held))
    }

    fn suits(self, ty: &Ty, held: &mut Vec<ShapeId>) -> bool {
        match (self, ty) {
            (Self::Eq, Ty::F64)
            | (Self::Copy, Ty::Number | Ty::String | Ty::Scalar | Ty::Value | Ty::Map | Ty::Vec(_) | Ty::Box(_))
            | (Self::Default, Ty::Number | Ty::Box(_))
            | (Self::Static, Ty::String) => false,
            (Self::Default, Ty::Vec(_) | Ty::Option(_)) => true,
            (_, &Ty::Named(shape)) => {
                held.push(shape);
                true
            }
            _ => ty.parts().iter().all(|part| self.suits(part, held)),
        }
    }
}

//! Which generated types can have which traits, and which hold strings.

use std::collections::BTreeMap;

use super::{Fill, Item, Ty};
use crate::model::{Graph, Model, ShapeId};

/// What a type has only if all that it holds has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    /// Also `Hash`.
    Eq,
    Copy,
    /// A field with a declared default needs none from its type.
    Default,
    PartialOrd,
    Ord,
    /// It holds no string, so it has no lifetime even with the `borrow` option.
    Static,
}

const ALL: [Trait; 6] = [
    Trait::Eq,
    Trait::Copy,
    Trait::Default,
    Trait::PartialOrd,
    Trait::Ord,
    Trait::Static,
];

/// For each trait and shape, whether its type lacks it.
pub struct Traits([Vec<bool>; ALL.len()]);

impl Traits {
    pub(super) fn new(model: &Model, items: &BTreeMap<ShapeId, Item>) -> Self {
        Self(ALL.map(|wanted| wanted.lacking(model, items)))
    }

    pub fn has(&self, shape: ShapeId, wanted: Trait) -> bool {
        !self.0[wanted as usize][shape.index()]
    }
}

/// What one type needs in order to have a trait.
#[derive(Default)]
struct Needs {
    /// The generated types that must have it too.
    types: Vec<ShapeId>,
    /// Whether one of them is in a `Box`.
    boxed: bool,
    /// Whether some part can never have it.
    impossible: bool,
}

impl Trait {
    /// For each shape, whether its type lacks the trait.
    fn lacking(self, model: &Model, items: &BTreeMap<ShapeId, Item>) -> Vec<bool> {
        let needs_of = |shape| {
            items
                .get(&shape)
                .map(|item| self.needs(item))
                .unwrap_or_default()
        };
        let needs: Vec<Needs> = model.shapes.ids().map(needs_of).collect();
        let graph: Graph = needs.iter().map(|needs| needs.types.clone()).collect();
        let holders = graph.reversed();
        let mut lacking: Vec<_> = model
            .shapes
            .ids()
            .filter(|shape| needs[shape.index()].impossible)
            .collect();
        if self == Self::Default {
            // The default of a type that needs itself would never end.
            lacking.extend(graph.back_edges().into_iter().map(|(shape, _)| shape));

            // Version 0.1.0 gave no `Default` to a type that needs a box, so a program may have written its own.
            // Only a declared default is reason enough to take its place.
            let declaring = items
                .iter()
                .filter(|(_, item)| item.declares_defaults())
                .map(|(&shape, _)| shape);
            let has_declared = holders.reachable(declaring);
            let boxing = model
                .shapes
                .ids()
                .filter(|shape| needs[shape.index()].boxed);
            lacking.extend(boxing.filter(|shape| !has_declared[shape.index()]));
        }
        holders.reachable(lacking)
    }

    fn needs(self, item: &Item) -> Needs {
        let mut needs = Needs::default();
        match (self, item) {
            (Self::Default, Item::Words(_) | Item::Union(_) | Item::Guarded(_)) => {
                needs.impossible = true
            }
            (Self::Default, Item::Struct(fields)) => {
                for field in fields
                    .iter()
                    .filter(|field| !matches!(field.fill, Fill::Default(_)))
                {
                    self.add_needs(&field.ty, &mut needs);
                }
            }
            _ => {
                for part in item.parts() {
                    self.add_needs(part, &mut needs);
                }
            }
        }
        needs
    }

    fn add_needs(self, ty: &Ty, needs: &mut Needs) {
        match (self, ty) {
            (Self::Eq | Self::Ord, Ty::F64)
            | (
                Self::Copy,
                Ty::Number
                | Ty::String
                | Ty::Scalar
                | Ty::Value
                | Ty::Map
                | Ty::Vec(_)
                | Ty::Box(_),
            )
            | (Self::Default, Ty::Number)
            | (Self::PartialOrd | Self::Ord, Ty::Number | Ty::Scalar | Ty::Value | Ty::Map)
            | (Self::Static, Ty::String) => needs.impossible = true,
            (Self::Default, Ty::Vec(_) | Ty::Option(_)) => {}
            (_, &Ty::Named(shape)) => needs.types.push(shape),
            _ => {
                needs.boxed |= matches!(ty, Ty::Box(_));
                for part in ty.parts() {
                    self.add_needs(part, needs);
                }
            }
        }
    }
}

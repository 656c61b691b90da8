//! Which generated types can have which traits, and which hold strings.

use super::{Derives, Fill, Item, Ty};
use crate::collect::{CollectVec, PushAll};
use crate::model::{Graph, Model, ShapeId, ShapeMap};

/// What a type has only if all that it holds has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trait {
    Eq,
    Hash,
    Copy,
    /// A field with a declared default needs none from its type.
    Default,
    PartialOrd,
    Ord,
    /// It holds no string, so it has no lifetime even with the `borrow` option.
    Static,
}

const ALL: [Trait; 7] = [
    Trait::Eq,
    Trait::Hash,
    Trait::Copy,
    Trait::Default,
    Trait::PartialOrd,
    Trait::Ord,
    Trait::Static,
];

/// For each trait and shape, whether its type lacks it.
pub struct Traits([Vec<bool>; ALL.len()]);

impl Traits {
    pub(super) fn new(model: &Model, items: &ShapeMap<Item>, asked: &Derives) -> Self {
        Self(ALL.map(|wanted| wanted.lacking(model, items, asked)))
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
    fn lacking(self, model: &Model, items: &ShapeMap<Item>, asked: &Derives) -> Vec<bool> {
        let needs_of = |shape| match items.get(shape) {
            Some(item) => self.needs(item),
            None => Needs::default(),
        };
        let needs: Vec<Needs> = model.shapes.ids().map(needs_of).collect_vec();
        let graph: Graph = needs.iter().map(|needs| needs.types.clone()).collect();
        let holders = graph.reversed();
        let shapes = || model.shapes.ids();
        let mut lacking = shapes()
            .filter(|it| needs[it.index()].impossible)
            .collect_vec();
        if !self.is_expected_of_replacements(asked) {
            let holding = items.iter().filter(|(_, item)| item.holds_replacement());
            lacking.push_all(holding.map(|(shape, _)| shape));
        }
        if self == Self::Default {
            // The default of a type that needs itself would never end.
            lacking.push_all(graph.back_edges().into_iter().map(|(shape, _)| shape));

            // Version 0.1.0 gave no `Default` to a type that needs a box, so a program may have
            // written its own. Only a declared default is reason enough to take its place.
            let declares = |&shape: &ShapeId| items.get(shape).is_some_and(Item::declares_defaults);
            let has_declared = holders.reachable(shapes().filter(declares));
            let boxing = shapes().filter(|shape| needs[shape.index()].boxed);
            lacking.push_all(boxing.filter(|shape| !has_declared[shape.index()]));
        }
        holders.reachable(lacking)
    }

    /// A user's type is taken to have a trait only if the `derive` option asks for it.
    fn is_expected_of_replacements(self, asked: &Derives) -> bool {
        match self {
            Self::Eq => asked.eq,
            Self::Hash => asked.hash,
            Self::Copy => asked.copy,
            Self::Default | Self::PartialOrd | Self::Ord | Self::Static => true,
        }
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
        if self.is_lacked_by(ty) {
            needs.impossible = true;
            return;
        }
        match ty {
            Ty::Vec(_) | Ty::IndexMap(_) | Ty::Option(_) if self == Self::Default => {}
            &Ty::Named(shape) => needs.types.push(shape),
            _ => {
                needs.boxed |= matches!(ty, Ty::Box(_));
                for part in ty.parts() {
                    self.add_needs(part, needs);
                }
            }
        }
    }

    /// Whether `ty` lacks the trait, whatever it holds.
    fn is_lacked_by(self, ty: &Ty) -> bool {
        let is_json = matches!(ty, Ty::Number | Ty::Scalar | Ty::Value | Ty::Map);
        let is_map = matches!(ty, Ty::IndexMap(_));
        match self {
            Self::Eq => *ty == Ty::F64,
            Self::Hash => *ty == Ty::F64 || is_map,
            Self::Copy => is_json || is_map || matches!(ty, Ty::String | Ty::Vec(_) | Ty::Box(_)),
            Self::Default => *ty == Ty::Number,
            Self::PartialOrd => is_json || is_map,
            Self::Ord => is_json || is_map || *ty == Ty::F64,
            Self::Static => is_map || *ty == Ty::String,
        }
    }
}

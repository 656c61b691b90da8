//! Decides all that the model leaves open: Rust types and their names, boxing, traits, which match functions there
//! are, and how alternatives are told apart.

mod ident;
mod item;
mod layout;
mod names;
mod routines;
mod sieve;
mod traits;
mod ty;
mod variants;

use std::collections::BTreeMap;

pub use item::{FieldPlan, Fill, Item, Variant};
pub use layout::Layout;
pub use names::Names;
pub use routines::{Builtin, Routine, Routines};
pub use sieve::{Clue, Sieve};
pub use traits::{Trait, Traits};
pub use ty::Ty;

use crate::diagnostic::Diagnostics;
use crate::model::{Facts, Model, ShapeId};

/// Everything that the emitter needs, and nothing that can fail.
pub struct Plan {
    pub model: Model,
    pub facts: Facts,
    pub layout: Layout,
    /// The shapes that have a Rust type of their own.
    pub items: BTreeMap<ShapeId, Item>,
    pub names: Names,
    pub traits: Traits,
    pub routines: Routines,
}

impl Plan {
    /// `renames` are pairs of a generated name and the name that it gets instead.
    pub fn new(model: Model, renames: &[(String, String)], diagnostics: &mut Diagnostics) -> Self {
        let facts = Facts::new(&model);
        let layout = Layout::new(&model);
        let items = layout.nominal().map(|shape| (shape, Item::new(&model, &layout, shape))).collect();
        let names = Names::new(&model, &items, renames, diagnostics);
        let traits = Traits::new(&model, &items);
        let routines = Routines::new(&model, &layout, &names);
        Self { model, facts, layout, items, names, traits, routines }
    }

    /// The type of the values of `shape`.
    pub fn ty(&self, shape: ShapeId) -> Ty {
        self.layout.ty(&self.model, shape)
    }
}

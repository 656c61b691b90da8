//! Decides all that the model leaves open: Rust types and their names, boxing, traits, which match functions there
//! are, and how alternatives are told apart.

mod derives;
mod ident;
mod item;
mod layout;
mod names;
mod released;
mod routines;
mod sieve;
mod traits;
mod ty;
mod variants;
mod wishes;

use std::collections::BTreeMap;

pub use derives::Derives;
pub use item::{FieldPlan, Fill, Item, Variant};
pub use layout::Layout;
pub use names::{NameOptions, Names};
pub use routines::{Builtin, Routine, Routines};
pub use sieve::{Clue, Sieve};
pub use traits::{Trait, Traits};
pub use ty::Ty;

use crate::diagnostic::Diagnostics;
use crate::model::{Facts, ShapeId, Verified};

/// The most types and objects that code is generated for. At that, rustc takes many minutes and gigabytes.
const MAX_GENERATED: usize = 10_000;

/// Everything that the emitter needs, and nothing that can fail.
pub struct Plan {
    pub model: Verified,
    pub facts: Facts,
    pub layout: Layout,
    /// The shapes that have a Rust type of their own.
    pub items: BTreeMap<ShapeId, Item>,
    pub names: Names,
    pub traits: Traits,
    pub routines: Routines,
}

impl Plan {
    pub fn new(
        model: Verified,
        options: &NameOptions<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let facts = Facts::new(&model);
        let layout = Layout::new(&model);
        if layout.nominal().count().max(model.objects.len()) > MAX_GENERATED {
            let message = format!(
                "the definition is over the limit of {MAX_GENERATED} types or objects for generated code"
            );
            diagnostics.error(None, message).help(
                "split it, or check documents with the command line, which has no such limit",
            );
            return None;
        }
        let items = layout
            .nominal()
            .map(|shape| (shape, Item::new(&model, &layout, shape)))
            .collect();
        let names = Names::new(&model, &items, options, diagnostics);
        let traits = Traits::new(&model, &items);
        let routines = Routines::new(&model, &layout, &names);
        Some(Self {
            model,
            facts,
            layout,
            items,
            names,
            traits,
            routines,
        })
    }

    /// The type of the values of `shape`.
    pub fn ty(&self, shape: ShapeId) -> Ty {
        self.layout.ty(&self.model, shape)
    }
}

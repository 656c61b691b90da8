//! Decides all that the model leaves open, so that the emitter only has to print.
//!
//! The steps build on each other:
//!
//! 1. `layout`: which shapes get a type of their own, and where a cycle needs a box.
//! 2. `item` and `field`: what each type is made of.
//! 3. `names`, `traits` and `docs`: what each is called, derives and says of itself. Once the names
//!    are known, the options `replace` and `rename` are applied.
//! 4. `check` and `read`: which functions there are, with their tables, masks and arms.
//! 5. `outline`: the checks as one table, for serde formats.
//! 6. `overlaps`: which values need care when they are written back.
//! 7. `lints`: which lints all that can set off.

mod accessors;
mod builtin;
pub mod check;
mod derives;
mod directory;
mod dispatch;
mod docs;
mod field;
mod ident;
mod item;
mod layout;
mod lints;
mod markdown;
mod names;
pub mod outline;
mod overlaps;
mod read;
mod released;
mod rename;
mod replace;
mod stems;
mod traits;
mod ty;
mod variants;
mod wishes;

pub use accessors::Accessor;
pub use builtin::Builtin;
pub use check::{Check, CheckPlan};
pub use derives::Derives;
pub use dispatch::Dispatch;
pub use docs::{Doc, ItemDocs};
pub use field::{DefaultValue, FieldPlan, Fill};
pub use item::{Item, Variant, Word};
pub use layout::Layout;
pub use lints::Lint;
pub use names::{NameOptions, Names};
pub use outline::OutlinePlan;
pub use overlaps::Overlaps;
pub use read::{MemberRead, Read, ReadPlan};
pub use replace::{Handover, Replacement, Replacements};
pub use traits::{Trait, Traits};
pub use ty::Ty;

use crate::diagnostic::Diagnostics;
use crate::model::{Facts, Model, ShapeId, ShapeMap, Verified};
use directory::Directory;
use rename::Renamer;

/// The most types and objects that code is generated for. That many take rustc minutes and
/// gigabytes.
const MAX_GENERATED: usize = 10_000;

/// Everything that the emitter needs.
pub struct Plan {
    pub model: Verified,
    pub layout: Layout,
    /// The shapes that have a Rust type of their own.
    pub items: ShapeMap<Item>,
    pub names: Names,
    pub replacements: Replacements,
    pub traits: Traits,
    pub docs: ShapeMap<ItemDocs>,
    pub checks: CheckPlan,
    pub reads: ReadPlan,
    pub outline: OutlinePlan,
    pub overlaps: Overlaps,
    pub lints: Vec<Lint>,
}

impl Plan {
    pub fn new(
        model: Verified,
        options: &NameOptions<'_>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let facts = Facts::new(&model);
        let mut layout = Layout::new(&model);
        if layout.nominal().count().max(model.objects.len()) > MAX_GENERATED {
            report_too_large(diagnostics);
            return None;
        }
        let mut items = plan_items(&model, &facts, &layout);
        let mut names = Names::new(&model, &items, options);

        let directory = Directory::new(&model, &names);
        let replacements = Replacements::new(&model, &layout, &directory, options, diagnostics);
        if !replacements.is_empty() {
            layout.replace(&replacements);
            names.withdraw(&replacements, options);
            items = plan_items(&model, &facts, &layout);
        }
        let renamer = Renamer {
            directory: &directory,
            replacements: &replacements,
            diagnostics,
        };
        renamer.apply(options.renames, &mut names, &mut items);

        let traits = Traits::new(&model, &items, options.derives);
        let docs = docs::plan(&model, &layout, &items, &names);
        let checks = CheckPlan::new(&model, &facts, &layout, &names);
        let reads = ReadPlan::new(&model, &layout, &names, &checks);
        let outline = OutlinePlan::new(&checks, layout.nominal().map(|shape| checks.of(shape)));
        let overlaps = Overlaps::new(&model, &facts);
        let mut plan = Self {
            model,
            layout,
            items,
            names,
            replacements,
            traits,
            docs,
            checks,
            reads,
            outline,
            overlaps,
            lints: Vec::new(),
        };
        plan.lints = lints::possible(&plan);
        Some(plan)
    }

    /// The type that is generated for `shape` even if it is replaced, or else the type of its
    /// values.
    pub fn ty(&self, shape: ShapeId) -> Ty {
        if self.layout.is_nominal(shape) {
            return Ty::Named(shape);
        }
        self.layout.ty(&self.model, shape)
    }

    /// What a newtype for `shape` holds, or else the same as [`ty`](Self::ty).
    pub fn structure(&self, shape: ShapeId) -> Ty {
        self.layout.structure(&self.model, shape)
    }

    /// The fields of `shape`, if it is a record.
    pub fn fields(&self, shape: ShapeId) -> &[FieldPlan] {
        match self.items.get(shape) {
            Some(Item::Struct(fields)) => fields,
            _ => &[],
        }
    }
}

fn plan_items(model: &Model, facts: &Facts, layout: &Layout) -> ShapeMap<Item> {
    let mut items = ShapeMap::new();
    for shape in layout.nominal() {
        items.insert(shape, Item::new(model, facts, layout, shape));
    }
    items
}

fn report_too_large(diagnostics: &mut Diagnostics) {
    let message = format!(
        "the definition is over the limit of {MAX_GENERATED} types or objects for generated code"
    );
    let help = "split it, or check documents with the command line, which has no such limit";
    diagnostics.error(None, message).help(help);
}

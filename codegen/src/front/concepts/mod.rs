//! The front end for JSON Concepts.
//!
//! The files of a definition are loaded (`includes`) and read into a graph of `blocks` (`process`,
//! with `either`, `references` and `inject`). Once its `types` are resolved the graph is checked
//! (`check`), and can then be lowered to the model (`lower`) or described (`describe`).

mod blocks;
mod check;
#[cfg(feature = "cli")]
mod describe;
mod either;
mod includes;
mod inject;
mod lower;
mod process;
mod references;
mod syntax;
mod types;

use super::{Budget, OverLimit};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::model::{MAX_SHAPES, Model};
use crate::source::{Json, Sources};
use blocks::{BlockGraph, BlockId};
use process::Processor;
use types::Types;

/// A definition with its includes, references and injections carried out.
#[derive(Debug)]
#[cfg_attr(
    not(feature = "cli"),
    expect(dead_code, reason = "only `describe` reads it")
)]
pub struct Processed {
    graph: BlockGraph,
    root: BlockId,
}

#[cfg(feature = "cli")]
impl Processed {
    /// The concepts shadow, as indented JSON.
    pub fn describe(&self) -> Result<String, OverLimit> {
        describe::describe(&self.graph, self.root)
    }
}

/// Returns `None` if the definition is no object.
pub fn lower(
    json: &Json,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Result<Option<(Model, Processed)>, OverLimit> {
    let includes = includes::load(json, sources, diagnostics);
    let mut processor = Processor::new(&includes, diagnostics);
    let Some(root) = processor.definition(json)? else {
        return Ok(None);
    };
    let Processor { graph, types, .. } = processor;
    let types = Types::resolve(&types, &sources.meter, diagnostics)?;
    check::check(&graph, root, &types, diagnostics);
    let model = lower::lower(&graph, root, json.span, &types, diagnostics)?;
    Ok(Some((model, Processed { graph, root })))
}

/// Processing, lowering and describing each have such a budget.
fn shape_budget() -> Budget {
    let things = "shapes once its references and includes are expanded";
    Budget::new(MAX_SHAPES, things)
}

/// `a -> b -> c`, cut short if it is long.
fn show_chain<'a>(mut links: impl Iterator<Item = &'a str>) -> String {
    const MAX_SHOWN: usize = 12;
    let mut shown: Vec<&str> = links.by_ref().take(MAX_SHOWN).collect_vec();
    if links.next().is_some() {
        shown.push("…");
    }
    shown.join(" -> ")
}

//! The front end for JSON Concepts.
//!
//! Files are loaded (`includes`) and read into a `graph` of blocks (`process`, with `references` and `inject`).
//! With its `types` resolved the graph is checked, then lowered to the model or described.

mod budget;
mod check;
mod describe;
mod graph;
mod includes;
mod inject;
mod lower;
mod process;
mod references;
mod syntax;
mod types;

use graph::{BlockId, Graph};
use process::Processor;
use types::Types;

use crate::diagnostic::Diagnostics;
use crate::model::Model;
use crate::source::{Json, Sources};

/// A definition with its includes, references and injections carried out.
#[derive(Debug)]
pub struct Processed {
    graph: Graph,
    root: BlockId,
}

impl Processed {
    /// The concepts shadow, as indented JSON.
    pub fn describe(&self, diagnostics: &mut Diagnostics) -> Option<String> {
        describe::describe(&self.graph, self.root, diagnostics).ok()
    }
}

/// The result means nothing if there are errors: the work goes on after one only to find the others.
pub fn lower(
    json: &Json,
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<(Model, Processed)> {
    let includes = includes::load(json, sources, diagnostics);
    let mut processor = Processor::new(&includes, diagnostics);
    let root = processor.definition(&includes.files, json).ok()??;
    let Processor { graph, types, .. } = processor;
    let types = Types::resolve(&types, diagnostics).ok()?;
    check::check(&graph, root, &types, diagnostics);
    let model = lower::lower(&graph, (root, json.span), &types, diagnostics).ok()?;
    Some((model, Processed { graph, root }))
}

/// `a -> b -> c`, cut short if it is long.
fn show_chain<'a>(mut links: impl Iterator<Item = &'a str>) -> String {
    let mut shown: Vec<&str> = links.by_ref().take(12).collect();
    shown.extend(links.next().map(|_| "…"));
    shown.join(" -> ")
}

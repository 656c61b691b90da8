//! `{"#either": {"NAME": VALUE, …}}`: the first of some named alternatives that matches.
//!
//! The alternatives are kept as a block whose keys are their names.

use std::collections::HashMap;
use std::sync::Arc;

use super::blocks::{Block, BlockEntry, BlockGraph, BlockId, TermKind};
use super::process::Processor;
use super::references::References;
use super::syntax::{self, Key, KeyRole, Quantifier};
use crate::diagnostic::{Diagnostics, Fault};
use crate::front::OverLimit;
use crate::model::Search;
use crate::source::Entry;

pub const EITHER: &str = "#either";

/// How deep one `#either` may stand directly in another. Each takes up to three shapes.
const MAX_DEPTH: usize = 64;

const EXAMPLE: &str = r##"write {"#either": {"short": "$short:string", "full": {"url": "$url"}}}"##;

impl Processor<'_> {
    /// Reads the entry `either` of an object that has these `entries`.
    pub fn either(
        &mut self,
        either: &Entry,
        entries: &[Entry],
        references: &mut References,
    ) -> Result<TermKind, OverLimit> {
        for Entry { key, key_span, .. } in entries.iter().filter(|it| it.key != EITHER) {
            let message = format!("'{EITHER}' must be the only key of its block, found '{key}'");
            let help = "put the key into each alternative that has it";
            self.diagnostics.error(*key_span, message).help(help);
        }
        let json = &either.value;
        let expected = format!("an object of named alternatives in '{EITHER}'");
        let Some(alternatives) = json.expect_object(&expected, self.diagnostics) else {
            return Ok(TermKind::Unknown);
        };
        if alternatives.is_empty() {
            let message = format!("'{EITHER}' needs at least one alternative");
            self.diagnostics.error(json.span, message).help(EXAMPLE);
            return Ok(TermKind::Unknown);
        }

        let block = self.graph.blocks.push(Block::of_alternatives());
        for alternative in alternatives {
            let span = alternative.key_span;
            let term = self.term(&alternative.value, references)?;
            if let Some(key) = self.diagnostics.accept(name(&alternative.key), span) {
                let key = Arc::new(key);
                self.add(block, BlockEntry { key, span, term })?;
            }
        }
        Ok(TermKind::Either(block))
    }
}

/// Parses the name of an alternative, which is written like a literal.
fn name(written: &str) -> Result<Key, Fault> {
    let is_plain = |key: &Key| {
        key.role == KeyRole::Literal && !key.is_kept && key.quantifier == Quantifier::default()
    };
    match syntax::key(written) {
        Ok(key) if is_plain(&key) && !written.starts_with('#') => Ok(key),
        _ => {
            let message = format!("the keys of '{EITHER}' are plain names, found '{written}'");
            Err(Fault::new(message).help(EXAMPLE))
        }
    }
}

/// Reports each `#either` among `blocks` that can come back to itself before it reads anything.
///
/// An array is no help, since one item may stand in its place.
pub fn check_progress(graph: &BlockGraph, blocks: &[BlockId], diagnostics: &mut Diagnostics) {
    let inner = |block: BlockId| {
        let entries = graph.blocks[block].entries().iter();
        entries.filter_map(|entry| graph.terms[entry.term].either())
    };
    let span = |block: BlockId| graph.blocks[block].entries().first().map(|it| it.span);
    let starts = blocks.iter().copied();
    let starts = starts.filter(|&block| graph.blocks[block].holds_alternatives());

    let mut has_cycle = false;
    let order = Search::default().postorder(starts, inner, |cycle| {
        has_cycle = true;
        let message = format!("this '{EITHER}' is an alternative of itself");
        let help = "it can recur only from inside a block; an array is not enough, \
                    because one item may stand in its place";
        diagnostics.error(span(cycle[0]), message).help(help);
    });
    if has_cycle {
        return;
    }

    let mut depths: HashMap<BlockId, usize> = HashMap::new();
    for block in order {
        let depth = 1 + inner(block).map(|it| depths[&it]).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            let message = format!("'{EITHER}' nests deeper than the limit of {MAX_DEPTH}");
            diagnostics.error(span(block), message);
            return;
        }
        depths.insert(block, depth);
    }
}

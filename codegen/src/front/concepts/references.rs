//! Resolves references and merges, in whatever order they are written.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::blocks::{Block, Term, TermId, TermKind};
use super::either::EITHER;
use super::includes::INCLUDE;
use super::inject::INJECT;
use super::process::{Processor, UnitKind};
use super::show_chain;
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::front::OverLimit;
use crate::model::MAX_NESTING;
use crate::sort::sort;
use crate::source::{Entry, Span};

/// The references of one unit. Every name has its `#`.
#[derive(Default)]
pub struct References {
    defined: BTreeMap<String, TermId>,
    /// The names that are defined below the root. That is their one error: to use them is none.
    misplaced: HashSet<String>,
    /// The terms that stand for one reference, or for a merge of several.
    uses: HashMap<TermId, Vec<String>>,
}

impl References {
    pub fn define(
        &mut self,
        name: String,
        term: TermId,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        if self.defined.contains_key(&name) {
            diagnostics.error(span, format!("cannot define '{name}' more than once"));
        }
        self.defined.insert(name, term);
    }

    pub fn add_use(&mut self, term: TermId, names: Vec<String>) {
        self.uses.insert(term, names);
    }

    pub fn report_misplaced(&mut self, name: &str, span: Span, diagnostics: &mut Diagnostics) {
        let message = format!("'{name}' can only stand at the root of a file");
        let error = diagnostics.error(span, message);
        error.suggest(name, [INCLUDE, EITHER]);
        if name != INJECT && error.help.is_empty() {
            let help = format!(r#"if documents have this very key, write "\\{name}""#);
            error.help(help);
        }
        self.misplaced.insert(name.to_owned());
    }

    fn is_unknown(&self, name: &str) -> bool {
        !self.defined.contains_key(name) && !self.misplaced.contains(name)
    }

    /// The terms that are uses of references, in the order of their ids.
    fn using_terms(&self) -> Vec<TermId> {
        let mut terms: Vec<TermId> = self.uses.keys().copied().collect_vec();
        sort(&mut terms);
        terms
    }

    /// The terms that `term` names, and that are uses of references themselves.
    fn dependencies(&self, term: TermId) -> impl Iterator<Item = TermId> {
        let names = self.uses[&term].iter();
        let named = names.filter_map(|name| self.defined.get(name).copied());
        named.filter(|named| self.uses.contains_key(named))
    }
}

impl Processor<'_> {
    pub fn resolve(&mut self, references: &References, unit: UnitKind) -> Result<(), OverLimit> {
        for term in references.using_terms() {
            let names = &references.uses[&term];
            for name in names.iter().filter(|name| references.is_unknown(name)) {
                self.report_unknown(name, self.graph.terms[term].span, references, unit);
            }
        }
        for term in self.dependencies_first(references) {
            self.resolve_term(term, references)?;
        }
        Ok(())
    }

    /// Warns of an unused reference called `#either`, which was most likely meant as alternatives.
    pub fn warn_of_either_at_root(&mut self, entries: &[Entry], references: &References) {
        let Some(entry) = entries.iter().find(|entry| entry.key == EITHER) else {
            return;
        };
        let mut used = references.uses.values().flatten();
        if !used.any(|name| name == EITHER) {
            let message =
                format!("at the root, '{EITHER}' defines a reference, and nothing uses it");
            let help = "the root is one block; alternatives can stand under any of its keys";
            self.diagnostics.warning(entry.key_span, message).help(help);
        }
    }

    fn report_unknown(&mut self, name: &str, span: Span, references: &References, unit: UnitKind) {
        let message = format!("unknown reference '{name}'");
        let error = self.diagnostics.error(span, message);
        error.suggest(name, references.defined.keys().map(String::as_str));
        if error.help.is_empty() {
            error.help(match unit {
                UnitKind::File => {
                    "a file, or an included block, can use only the references at its own root"
                }
                UnitKind::Injection => {
                    "an injected block can use only the references that it defines itself"
                }
            });
        }
    }

    /// Orders the uses of references after those that they name, and reports cycles among them.
    fn dependencies_first(&mut self, references: &References) -> Vec<TermId> {
        let defined = references.defined.iter();
        let names: HashMap<TermId, &str> = defined.map(|(name, &term)| (term, &**name)).collect();
        let report_cycle = |cycle: &[TermId]| {
            let name = names[&cycle[0]];
            let chain = show_chain(cycle.iter().map(|term| names[term]));
            let closing_term = &self.graph.terms[cycle[cycle.len() - 1]];
            let message = format!("'{name}' stands for itself: {chain} -> {name}");
            let error = self.diagnostics.error(closing_term.span, message);
            error.help("a reference can recur only from inside a block");
        };
        let uses = references.using_terms();
        let dependencies = |term| references.dependencies(term);
        self.search.postorder(uses, dependencies, report_cycle)
    }

    /// Replaces a use with what it names, which has been resolved. After a fault it stays unknown.
    fn resolve_term(&mut self, id: TermId, references: &References) -> Result<(), OverLimit> {
        let mut parts = Vec::new();
        for name in &references.uses[&id] {
            let Some(&named) = references.defined.get(name) else {
                return Ok(());
            };
            parts.push((name.as_str(), self.graph.terms[named].clone()));
        }

        let span = self.graph.terms[id].span;
        let [(name, named)] = &parts[..] else {
            self.graph.terms[id].kind = self.merge(&parts, span)?;
            return Ok(());
        };
        let dimensions = self.graph.terms[id].dimensions + named.dimensions;
        if dimensions > MAX_NESTING {
            let message = format!("'{name}' nests arrays deeper than the limit of {MAX_NESTING}");
            return Err(OverLimit::new(message).at(span));
        }
        self.graph.terms[id] = Term {
            dimensions,
            ..named.clone()
        };
        Ok(())
    }

    /// Makes one block of the entries of `parts`, which are names and what they stand for.
    fn merge(&mut self, parts: &[(&str, Term)], span: Span) -> Result<TermKind, OverLimit> {
        let mut merged = Block::default();
        let mut has_all_parts = true;
        for (name, part) in parts {
            let Some(block) = part.bare_block() else {
                if !matches!(part.kind, TermKind::Unknown) {
                    let message = format!("cannot merge '{name}', which is not a block");
                    self.diagnostics.error(span, message);
                }
                has_all_parts = false;
                continue;
            };
            for entry in self.graph.blocks[block].entries().to_vec() {
                self.pay_for(&entry)?;
                if let Err(first) = merged.push(entry) {
                    let help = format!("'{name}' is merged with a block that has it too");
                    self.report_conflict(&first, span).help(help);
                }
            }
        }
        if !has_all_parts {
            return Ok(TermKind::Unknown);
        }
        Ok(TermKind::Block(self.graph.blocks.push(merged)))
    }
}

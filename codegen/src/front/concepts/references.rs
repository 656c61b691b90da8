//! Resolves references and merges, in any order and without recursion along their chains.

use std::collections::{BTreeMap, BTreeSet};

use super::budget::Exhausted;
use super::graph::{Block, Item, Term, TermId};
use super::includes::INCLUDE;
use super::inject::INJECT;
use super::process::{Processor, Unit};
use super::show_chain;
use crate::diagnostic::Diagnostics;
use crate::model::MAX_NESTING;
use crate::source::Span;

/// The references of one file or injected block.
#[derive(Default)]
pub struct References {
    defined: BTreeMap<String, TermId>,
    /// Those defined below the root. That is their one error: to use them is none.
    misplaced: BTreeSet<String>,
    /// The terms that stand for one reference, or a merge of several.
    demands: BTreeMap<TermId, Vec<String>>,
}

impl References {
    pub fn define(
        &mut self,
        name: String,
        term: TermId,
        span: Span,
        diagnostics: &mut Diagnostics,
    ) {
        if self.defined.insert(name.clone(), term).is_some() {
            diagnostics.error(span, format!("cannot define '{name}' more than once"));
        }
    }

    pub fn misplace(&mut self, name: &str, span: Span, diagnostics: &mut Diagnostics) {
        let diagnostic = diagnostics.error(
            span,
            format!("'{name}' can only stand at the root of a file"),
        );
        diagnostic.suggest(name, [INCLUDE]);
        if name != INJECT && diagnostic.help.is_empty() {
            diagnostic.help(format!(
                r#"if documents have this very key, write "\\{name}""#
            ));
        }
        self.misplaced.insert(name.to_owned());
    }

    pub fn demand(&mut self, term: TermId, names: Vec<String>) {
        self.demands.insert(term, names);
    }
}

/// A term that waits for those that it names.
struct Waiting<'a> {
    term: TermId,
    /// The name by which it was reached.
    name: &'a str,
    remaining: std::slice::Iter<'a, String>,
}

impl Processor<'_> {
    pub fn resolve(&mut self, references: &References, unit: Unit) -> Result<(), Exhausted> {
        let mut unseen: BTreeMap<TermId, &[String]> = references
            .demands
            .iter()
            .map(|(&term, names)| (term, &names[..]))
            .collect();
        while let Some((term, names)) = unseen.pop_first() {
            let mut chain = vec![Waiting {
                term,
                name: "",
                remaining: names.iter(),
            }];
            let mut places = BTreeMap::from([(term, 0)]);
            while let Some(waiting) = chain.last_mut() {
                let (term, span) = (waiting.term, self.graph.terms[waiting.term].span);
                let Some(name) = waiting.remaining.next() else {
                    self.settle(term, references)?;
                    places.remove(&term);
                    chain.pop();
                    continue;
                };
                let Some(&named) = references.defined.get(name) else {
                    self.unknown(name, span, references, unit);
                    continue;
                };
                if let Some(names) = unseen.remove(&named) {
                    places.insert(named, chain.len());
                    chain.push(Waiting {
                        term: named,
                        name,
                        remaining: names.iter(),
                    });
                } else if let Some(&start) = places.get(&named) {
                    self.cycle(name, &chain[start + 1..], span);
                }
            }
        }
        Ok(())
    }

    fn unknown(&mut self, name: &str, span: Span, references: &References, unit: Unit) {
        if references.misplaced.contains(name) {
            return;
        }
        let diagnostic = self
            .diagnostics
            .error(span, format!("unknown reference '{name}'"));
        diagnostic.suggest(name, references.defined.keys().map(String::as_str));
        if diagnostic.help.is_empty() {
            diagnostic.help(match unit {
                Unit::File => {
                    "a file, or an included block, can use only the references at its own root"
                }
                Unit::Injection => {
                    "an injected block can use only the references that it defines itself"
                }
            });
        }
    }

    fn cycle(&mut self, name: &str, between: &[Waiting<'_>], span: Span) {
        let cycle = show_chain(
            [name]
                .into_iter()
                .chain(between.iter().map(|waiting| waiting.name)),
        );
        let help = "a reference can recur only from inside a block";
        self.diagnostics
            .error(
                span,
                format!("'{name}' stands for itself: {cycle} -> {name}"),
            )
            .help(help);
    }

    /// Gives a term its item, now that all it names have theirs. After a fault it stays unknown.
    fn settle(&mut self, id: TermId, references: &References) -> Result<(), Exhausted> {
        let Term {
            dimensions, span, ..
        } = self.graph.terms[id];
        let lookup = |name| {
            Some((
                name,
                self.graph.terms[*references.defined.get(name)?].clone(),
            ))
        };
        let Some(named) = references.demands[&id]
            .iter()
            .map(lookup)
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(());
        };
        match &named[..] {
            [(name, term)] if term.dimensions + dimensions > MAX_NESTING => {
                self.diagnostics.error(
                    span,
                    format!("'{name}' nests arrays deeper than the limit of {MAX_NESTING}"),
                );
                return Err(Exhausted);
            }
            [(_, term)] => {
                self.graph.terms[id] = Term {
                    dimensions: term.dimensions + dimensions,
                    ..term.clone()
                }
            }
            parts => self.graph.terms[id].item = self.merge(parts, span)?,
        }
        Ok(())
    }

    fn merge(&mut self, parts: &[(&String, Term)], span: Span) -> Result<Item, Exhausted> {
        let mut merged = Block::default();
        let mut is_whole = true;
        for (name, part) in parts {
            let Some(block) = part.block().filter(|_| part.dimensions == 0) else {
                if !matches!(part.item, Item::Unknown) {
                    self.diagnostics
                        .error(span, format!("cannot merge '{name}', which is not a block"));
                }
                is_whole = false;
                continue;
            };
            for entry in self.graph.blocks[block].entries().to_vec() {
                self.pay_for(&entry)?;
                if let Err(first) = merged.push(entry) {
                    self.conflict(&first, span)
                        .help(format!("'{name}' is merged with a block that has it too"));
                }
            }
        }
        Ok(if is_whole {
            Item::Block(self.graph.blocks.push(merged))
        } else {
            Item::Unknown
        })
    }
}

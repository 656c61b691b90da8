//! Reads files into blocks: includes first, then references, then injections.

use std::collections::HashMap;
use std::mem;
use std::sync::Arc;

use super::blocks::{Block, BlockEntry, BlockGraph, BlockId, Term, TermId, TermKind};
use super::either::EITHER;
use super::includes::{INCLUDE, Includes};
use super::inject::{INJECT, PATH};
use super::references::References;
use super::shape_budget;
use super::syntax::{self, StringValue};
use super::types::{TYPES, TypeDeclarations};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::front::{Budget, OverLimit};
use crate::model::{Constant, Search};
use crate::source::{Entry, FileId, Json, Span, Value};

/// The most blocks and entries that the paths of all injections may look at.
const MAX_PATH_STEPS: usize = 5_000_000;

/// A unit is a block that is processed on its own, and has references of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnitKind {
    /// A file, or a block that is included.
    File,
    Injection,
}

/// An included file that has been processed.
struct Template {
    root: BlockId,
    /// How many includes of the file are yet to come. All but the last take a copy of its blocks,
    /// so that an injection changes the blocks of one include alone.
    remaining_uses: usize,
}

pub struct Processor<'a> {
    pub graph: BlockGraph,
    pub types: TypeDeclarations,
    pub diagnostics: &'a mut Diagnostics,
    pub path_budget: Budget,
    pub search: Search,
    shape_budget: Budget,
    includes: &'a Includes,
    templates: HashMap<FileId, Template>,
}

impl<'a> Processor<'a> {
    pub fn new(includes: &'a Includes, diagnostics: &'a mut Diagnostics) -> Self {
        let steps = "steps to follow the paths of its injections";
        Self {
            graph: BlockGraph::default(),
            types: TypeDeclarations::default(),
            diagnostics,
            path_budget: Budget::new(MAX_PATH_STEPS, steps),
            search: Search::default(),
            shape_budget: shape_budget(),
            includes,
            templates: HashMap::new(),
        }
    }

    /// Processes the included files, then `root`. Returns `None` if `root` is no object.
    pub fn definition(&mut self, root: &Json) -> Result<Option<BlockId>, OverLimit> {
        let mut uses: HashMap<FileId, usize> = HashMap::new();
        for &file in self.includes.targets.values() {
            *uses.entry(file).or_default() += 1;
        }
        for json in &self.includes.files {
            let file = json.span.file;
            if let Some(root) = self.file(json)? {
                let template = Template {
                    root,
                    remaining_uses: uses[&file],
                };
                self.templates.insert(file, template);
            }
        }
        self.file(root)
    }

    fn file(&mut self, json: &Json) -> Result<Option<BlockId>, OverLimit> {
        match json.expect_object("an object at the root of a definition", self.diagnostics) {
            Some(entries) => self.unit(entries, UnitKind::File).map(Some),
            None => Ok(None),
        }
    }

    pub fn unit(&mut self, entries: &[Entry], kind: UnitKind) -> Result<BlockId, OverLimit> {
        let root = self.graph.blocks.push(Block::default());
        let mut references = References::default();
        let mut injections: &[Json] = &[];
        for entry in entries {
            match entry.key.as_str() {
                TYPES => self.types.declare(&entry.value, self.diagnostics),
                INJECT => injections = entry.value.one_or_many(),
                PATH if kind == UnitKind::Injection => {}
                key if key.starts_with('#') && key != INCLUDE => {
                    self.define_reference(entry, &mut references)?;
                }
                _ => self.entry(root, entry, &mut references)?,
            }
        }
        self.warn_of_either_at_root(entries, &references);
        self.resolve(&references, kind)?;
        for injection in injections {
            self.inject(root, injection)?;
        }
        Ok(root)
    }

    fn define_reference(
        &mut self,
        entry: &Entry,
        references: &mut References,
    ) -> Result<(), OverLimit> {
        let term = self.term(&entry.value, references)?;
        let name = syntax::reference(&entry.key);
        if let Some(name) = self.diagnostics.accept(name, entry.key_span) {
            references.define(name, term, entry.key_span, self.diagnostics);
        }
        Ok(())
    }

    fn entry(
        &mut self,
        block: BlockId,
        entry: &Entry,
        references: &mut References,
    ) -> Result<(), OverLimit> {
        let span = entry.key_span;
        if entry.key == INCLUDE {
            for source in entry.value.one_or_many() {
                self.include(block, source)?;
            }
        } else if entry.key.starts_with('#') {
            references.report_misplaced(&entry.key, span, self.diagnostics);
        } else {
            let term = self.term(&entry.value, references)?;
            if let Some(key) = self.diagnostics.accept(syntax::key(&entry.key), span) {
                let key = Arc::new(key);
                self.add(block, BlockEntry { key, span, term })?;
            }
        }
        Ok(())
    }

    pub fn term(
        &mut self,
        mut json: &Json,
        references: &mut References,
    ) -> Result<TermId, OverLimit> {
        let mut dimensions = 0;
        while let Value::Array(items) = &json.value
            && let [item] = &items[..]
        {
            json = item;
            dimensions += 1;
        }
        let term = self.graph.terms.push(Term {
            kind: TermKind::Unknown,
            dimensions,
            span: json.span,
        });
        self.graph.terms[term].kind = match &json.value {
            Value::Object(entries) => match entries.iter().find(|entry| entry.key == EITHER) {
                Some(either) => self.either(either, entries, references)?,
                None => TermKind::Block(self.block(entries, references)?),
            },
            Value::Array(items) => {
                self.report_array_length(items.len(), json.span);
                TermKind::Unknown
            }
            Value::String(written) => self.string(written, term, references),
            Value::Null | Value::Boolean(_) | Value::Number(_) => {
                json.constant().map_or(TermKind::Unknown, constant)
            }
        };
        Ok(term)
    }

    fn block(
        &mut self,
        entries: &[Entry],
        references: &mut References,
    ) -> Result<BlockId, OverLimit> {
        let block = self.graph.blocks.push(Block::default());
        for entry in entries {
            self.entry(block, entry, references)?;
        }
        Ok(block)
    }

    fn report_array_length(&mut self, length: usize, span: Span) {
        let message = format!("an array in a definition holds exactly one item, not {length}");
        let help =
            r#"the item says what all items are like, as in ["$tags:string"] or [{"id": "$id"}]"#;
        self.diagnostics.error(span, message).help(help);
    }

    fn string(&mut self, written: &str, term: TermId, references: &mut References) -> TermKind {
        let span = self.graph.terms[term].span;
        match self.diagnostics.accept(syntax::string_value(written), span) {
            Some(StringValue::Literal(text)) => constant(Constant::String(text)),
            Some(StringValue::Variable(variable)) => TermKind::Variable(Arc::new(variable)),
            Some(StringValue::References(names)) => {
                references.add_use(term, names);
                TermKind::Unknown
            }
            None => TermKind::Unknown,
        }
    }

    fn include(&mut self, block: BlockId, source: &Json) -> Result<(), OverLimit> {
        let included = match &source.value {
            Value::Object(entries) => Some(self.unit(entries, UnitKind::File)?),
            Value::String(_) => self.instantiate(source.span)?,
            _ => {
                source.unexpected("a path, a URL or a block to include", self.diagnostics);
                None
            }
        };
        let Some(root) = included else {
            self.types.may_be_incomplete = true;
            return Ok(());
        };
        // Nothing can refer to a root, so its entries are moved and cost nothing more.
        let root = mem::take(&mut self.graph.blocks[root]);
        for entry in root.entries() {
            self.join(block, entry.clone(), source.span);
        }
        Ok(())
    }

    /// The root of the file that the string at `span` names, with blocks that nothing else has.
    /// Returns `None` if that file has a fault.
    fn instantiate(&mut self, span: Span) -> Result<Option<BlockId>, OverLimit> {
        let file = self.includes.targets.get(&span);
        let Some(template) = file.and_then(|file| self.templates.get_mut(file)) else {
            return Ok(None);
        };
        template.remaining_uses -= 1;
        let root = template.root;
        if template.remaining_uses == 0 {
            return Ok(Some(root));
        }
        self.copy(root).map(Some)
    }

    /// Copies `root` and all the blocks under it.
    fn copy(&mut self, root: BlockId) -> Result<BlockId, OverLimit> {
        let originals = self.graph.reachable(root, &mut self.search);
        let mut copies = HashMap::new();
        for &original in &originals {
            let empty = self.graph.blocks[original].emptied();
            copies.insert(original, self.graph.blocks.push(empty));
        }
        for original in originals {
            for mut entry in self.graph.blocks[original].entries().to_vec() {
                let term = &self.graph.terms[entry.term];
                if let Some(inner) = term.inner() {
                    let kind = match term.kind {
                        TermKind::Either(_) => TermKind::Either(copies[&inner]),
                        _ => TermKind::Block(copies[&inner]),
                    };
                    entry.term = self.graph.terms.push(Term { kind, ..*term });
                }
                self.add(copies[&original], entry)?;
            }
        }
        Ok(copies[&root])
    }

    /// Pays for `entry`, and joins it to `block`.
    pub fn add(&mut self, block: BlockId, entry: BlockEntry) -> Result<(), OverLimit> {
        self.pay_for(&entry)?;
        let span = entry.span;
        self.join(block, entry, span);
        Ok(())
    }

    pub fn pay_for(&mut self, entry: &BlockEntry) -> Result<(), OverLimit> {
        let bytes = self.graph.text_size(entry);
        self.shape_budget.spend_one(bytes, entry.span)
    }

    /// Appends `entry`, unless the block has the same key with the same string. Any other entry of
    /// that name is a conflict, which is reported at `span`.
    fn join(&mut self, block: BlockId, entry: BlockEntry, span: Span) {
        let Err(first) = self.graph.blocks[block].push(entry.clone()) else {
            return;
        };
        let terms = &self.graph.terms;
        if first.key.written != entry.key.written {
            self.report_conflict(&first, span);
        } else if !terms[first.term].is_same_string(&terms[entry.term]) {
            let help = "both sides of an include or an injection may have a key \
                        only if both give the same string";
            self.report_conflict(&first, span).help(help);
        }
    }

    pub fn report_conflict(&mut self, entry: &BlockEntry, span: Span) -> &mut Diagnostic {
        let name = &entry.key.name;
        let message = format!("cannot declare '{name}' more than once at the same level");
        self.diagnostics.error(span, message)
    }
}

fn constant(value: Constant) -> TermKind {
    TermKind::Constant(Arc::new(value))
}

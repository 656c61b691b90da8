//! Reads files into blocks: includes first, then references, then injections.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::budget::{Budget, Exhausted};
use super::graph::{Block, BlockId, Entry, Graph, Item, Term, TermId};
use super::includes::{INCLUDE, Includes};
use super::inject::{INJECT, PATH};
use super::references::References;
use super::syntax::{self, Text};
use super::types::{Declarations, TYPES};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::model::Constant;
use crate::source::{self, FileId, Json, Span, Value};

/// What is processed whole, on its own, and has references of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    /// A file, or a block that is included.
    File,
    Injection,
}

/// An included file that has been processed.
struct Template {
    root: BlockId,
    /// How many includes still want it. All but the last take a copy, which injections change for them alone.
    uses: usize,
}

pub struct Processor<'a> {
    pub graph: Graph,
    pub types: Declarations,
    pub diagnostics: &'a mut Diagnostics,
    pub shapes: Budget,
    pub path_steps: Budget,
    targets: &'a HashMap<Span, FileId>,
    templates: HashMap<FileId, Template>,
}

impl<'a> Processor<'a> {
    pub fn new(includes: &'a Includes, diagnostics: &'a mut Diagnostics) -> Self {
        Self {
            graph: Graph::default(),
            types: Declarations::default(),
            diagnostics,
            shapes: Budget::of_shapes(),
            path_steps: Budget::new(5_000_000, "steps to follow the paths of its injections"),
            targets: &includes.targets,
            templates: HashMap::new(),
        }
    }

    /// Processes the included files, then the root, which gives no block if it is no object.
    pub fn definition(
        &mut self,
        included: &[Json],
        root: &Json,
    ) -> Result<Option<BlockId>, Exhausted> {
        let mut uses: HashMap<FileId, usize> = HashMap::new();
        for &file in self.targets.values() {
            *uses.entry(file).or_default() += 1;
        }
        for json in included {
            if let Some(root) = self.file(json)? {
                self.templates.insert(
                    json.span.file,
                    Template {
                        root,
                        uses: uses[&json.span.file],
                    },
                );
            }
        }
        self.file(root)
    }

    fn file(&mut self, json: &Json) -> Result<Option<BlockId>, Exhausted> {
        let entries = json.expect_object("an object at the root of a definition", self.diagnostics);
        entries
            .map(|entries| self.unit(entries, Unit::File))
            .transpose()
    }

    pub fn unit(&mut self, entries: &[source::Entry], unit: Unit) -> Result<BlockId, Exhausted> {
        let root = self.graph.blocks.push(Block::default());
        let mut references = References::default();
        let mut injections: &[Json] = &[];
        for entry in entries {
            match entry.key.as_str() {
                TYPES => self.types.declare(&entry.value, self.diagnostics),
                INJECT => injections = entry.value.one_or_many(),
                PATH if unit == Unit::Injection => {}
                key if key.starts_with('#') && key != INCLUDE => {
                    self.define(entry, &mut references)?
                }
                _ => self.entry(root, entry, &mut references)?,
            }
        }
        self.resolve(&references, unit)?;
        injections
            .iter()
            .try_for_each(|injection| self.inject(root, injection))?;
        Ok(root)
    }

    fn define(
        &mut self,
        entry: &source::Entry,
        references: &mut References,
    ) -> Result<(), Exhausted> {
        let term = self.term(&entry.value, references)?;
        if let Some(name) = self
            .diagnostics
            .accept(syntax::reference(&entry.key), entry.key_span)
        {
            references.define(name, term, entry.key_span, self.diagnostics);
        }
        Ok(())
    }

    fn entry(
        &mut self,
        block: BlockId,
        entry: &source::Entry,
        references: &mut References,
    ) -> Result<(), Exhausted> {
        let source::Entry {
            key,
            key_span: span,
            value,
        } = entry;
        if key == INCLUDE {
            return value
                .one_or_many()
                .iter()
                .try_for_each(|source| self.include(block, source));
        }
        if key.starts_with('#') {
            references.misplace(key, *span, self.diagnostics);
            return Ok(());
        }
        let term = self.term(value, references)?;
        match self.diagnostics.accept(syntax::key(key), *span) {
            Some(key) => self.add(
                block,
                Entry {
                    key: Arc::new(key),
                    span: *span,
                    term,
                },
            ),
            None => Ok(()),
        }
    }

    fn term(&mut self, mut json: &Json, references: &mut References) -> Result<TermId, Exhausted> {
        let mut dimensions = 0;
        while let Value::Array(items) = &json.value
            && let [item] = &items[..]
        {
            (json, dimensions) = (item, dimensions + 1);
        }
        let term = self.graph.terms.push(Term {
            item: Item::Unknown,
            dimensions,
            span: json.span,
        });
        self.graph.terms[term].item = match &json.value {
            Value::Object(entries) => {
                let block = self.graph.blocks.push(Block::default());
                for entry in entries {
                    self.entry(block, entry, references)?;
                }
                Item::Block(block)
            }
            _ => self.leaf(json, term, references),
        };
        Ok(term)
    }

    fn leaf(&mut self, json: &Json, term: TermId, references: &mut References) -> Item {
        let constant = match &json.value {
            Value::Array(items) => {
                let message = format!(
                    "an array in a definition holds exactly one item, not {}",
                    items.len()
                );
                let help = r#"the item says what all items are like, as in ["$tags:string"] or [{"id": "$id"}]"#;
                self.diagnostics.error(json.span, message).help(help);
                None
            }
            Value::String(written) => {
                match self.diagnostics.accept(syntax::text(written), json.span) {
                    Some(Text::Literal(text)) => Some(Constant::String(text)),
                    Some(Text::Variable(variable)) => return Item::Variable(Arc::new(variable)),
                    Some(Text::References(names)) => {
                        references.demand(term, names);
                        None
                    }
                    None => None,
                }
            }
            _ => json.constant(),
        };
        constant.map_or(Item::Unknown, |constant| Item::Constant(Arc::new(constant)))
    }

    fn include(&mut self, block: BlockId, source: &Json) -> Result<(), Exhausted> {
        let included = match &source.value {
            Value::Object(entries) => Some(self.unit(entries, Unit::File)?),
            Value::String(_) => self.instantiate(source.span)?,
            _ => {
                source.unexpected("a path, a URL or a block to include", self.diagnostics);
                None
            }
        };
        match included {
            // Nothing can refer to a root, so its entries are moved and cost nothing more.
            Some(root) => {
                let root = std::mem::take(&mut self.graph.blocks[root]);
                root.entries()
                    .iter()
                    .for_each(|entry| self.join(block, entry.clone(), source.span));
            }
            None => self.types.may_be_incomplete = true,
        }
        Ok(())
    }

    /// The root of the file that the string at `span` names, with blocks that nothing else has.
    fn instantiate(&mut self, span: Span) -> Result<Option<BlockId>, Exhausted> {
        let Some(template) = self
            .targets
            .get(&span)
            .and_then(|file| self.templates.get_mut(file))
        else {
            return Ok(None);
        };
        template.uses -= 1;
        let Template { root, uses } = *template;
        if uses == 0 {
            Ok(Some(root))
        } else {
            self.copy(root).map(Some)
        }
    }

    fn copy(&mut self, root: BlockId) -> Result<BlockId, Exhausted> {
        let originals = self.graph.reachable(root).into_iter();
        let copies: BTreeMap<_, _> = originals
            .map(|block| (block, self.graph.blocks.push(Block::default())))
            .collect();
        for (&original, &copy) in &copies {
            for mut entry in self.graph.blocks[original].entries().to_vec() {
                let term = &self.graph.terms[entry.term];
                if let Some(inner) = term.block() {
                    entry.term = self.graph.terms.push(Term {
                        item: Item::Block(copies[&inner]),
                        ..*term
                    });
                }
                self.add(copy, entry)?;
            }
        }
        Ok(copies[&root])
    }

    fn add(&mut self, block: BlockId, entry: Entry) -> Result<(), Exhausted> {
        self.pay_for(&entry)?;
        let span = entry.span;
        self.join(block, entry, span);
        Ok(())
    }

    pub fn pay_for(&mut self, entry: &Entry) -> Result<(), Exhausted> {
        self.shapes
            .spend(self.graph.size_of(entry), entry.span, self.diagnostics)
    }

    /// Appends an entry, unless the block has the same key with the same string. A conflict is blamed on `span`.
    pub fn join(&mut self, block: BlockId, entry: Entry, span: Span) {
        let Err(first) = self.graph.blocks[block].push(entry.clone()) else {
            return;
        };
        let same_key = first.key.written == entry.key.written;
        if same_key && self.graph.terms[first.term].is_same_string(&self.graph.terms[entry.term]) {
            return;
        }
        let diagnostic = self.conflict(&first, span);
        if same_key {
            diagnostic
                .help("both sides of an include or an injection may have a key only if both give the same string");
        }
    }

    pub fn conflict(&mut self, entry: &Entry, span: Span) -> &mut Diagnostic {
        self.diagnostics.error(
            span,
            format!(
                "cannot declare '{}' more than once at the same level",
                entry.key.name
            ),
        )
    }
}

//! Lowers a processed definition to the model. Equal things share a shape, so that there are few
//! generated types.

mod either;
mod fields;
mod record;
mod scalar;

use std::collections::{HashMap, VecDeque};

use super::blocks::{BlockGraph, BlockId, Term, TermKind};
use super::shape_budget;
use super::syntax::Variable;
use super::types::Types;
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Base, Kind, Label, Model, Naming, Opaque, Shape, ShapeId, ShapeMap};
use crate::source::Span;

/// The kind of a record that has not been filled yet.
const UNFILLED: Kind = Kind::Opaque(Opaque::Object);

/// What makes two shapes the same.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Root,
    Instance {
        concept: &'a str,
        /// `None` for any string, under whatever name.
        key: Option<ShapeId>,
        dimensions: usize,
        body: BodyIdentity<'a>,
    },
    ArrayItem(BlockId),
    /// The block under a literal that is not flattened.
    Kept(BlockId),
    Either(BlockId),
    /// A type of `@types`, by its name.
    Declared(&'a str),
    /// A scalar without checks.
    Unchecked(Base),
    /// A constant, by its JSON text.
    Constant(String),
    AnyJson,
    Nullable(ShapeId),
    Array {
        item: ShapeId,
        dimensions: usize,
    },
}

/// What makes the values of two concepts the same.
#[derive(PartialEq, Eq, Hash)]
enum BodyIdentity<'a> {
    Block(BlockId),
    Variable(&'a Variable),
    /// A constant, by its JSON text.
    Constant(String),
    Unknown,
}

impl<'a> BodyIdentity<'a> {
    fn of(term: &'a Term) -> Self {
        match &term.kind {
            TermKind::Block(block) | TermKind::Either(block) => Self::Block(*block),
            TermKind::Variable(variable) => Self::Variable(variable),
            TermKind::Constant(constant) => Self::Constant(constant.to_string()),
            TermKind::Unknown => Self::Unknown,
        }
    }
}

/// The name of a literal, a concept or a variable, and where it is written.
#[derive(Clone, Copy)]
struct Name<'a> {
    text: &'a str,
    span: Span,
}

/// A record that has its shape, and is yet to get its fields.
struct PendingRecord<'a> {
    shape: ShapeId,
    /// The concept or literal that holds the record.
    holder: Name<'a>,
    source: RecordSource<'a>,
}

/// What a record is made from.
#[derive(Clone, Copy)]
enum RecordSource<'a> {
    Root(BlockId),
    /// The block under a literal that is not flattened.
    Kept(BlockId),
    ArrayItem(BlockId),
    /// The alternatives of an `#either`, which is made like a record because it may recur like one.
    Either {
        block: BlockId,
        naming: Naming,
    },
    /// The key and the value of a concept.
    Instance {
        key: ShapeId,
        term: &'a Term,
    },
}

struct Lowering<'a> {
    graph: &'a BlockGraph,
    types: &'a Types,
    diagnostics: &'a mut Diagnostics,
    model: Model,
    budget: Budget,
    shared: HashMap<Identity<'a>, ShapeId>,
    /// The key of each record of instances. Concepts that share the record share that too.
    keys: ShapeMap<ShapeId>,
    /// Whether each type refuses `null`. That takes a search of its enum.
    refusing_null: ShapeMap<bool>,
    /// A queue, so that outer records have the earlier shapes and keep their names in a clash.
    pending: VecDeque<PendingRecord<'a>>,
}

/// `span` is that of the whole definition.
pub fn lower(
    graph: &BlockGraph,
    root: BlockId,
    span: Span,
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Result<Model, OverLimit> {
    let mut lowering = Lowering {
        graph,
        types,
        diagnostics,
        model: Model::default(),
        budget: shape_budget(),
        shared: HashMap::new(),
        keys: ShapeMap::new(),
        refusing_null: ShapeMap::new(),
        pending: VecDeque::new(),
    };
    let holder = Name { text: "", span };
    let shape = lowering.record(RecordSource::Root(root), holder, Vec::new())?;
    lowering.model.root = Some(shape);
    while let Some(record) = lowering.pending.pop_front() {
        lowering.fill(&record)?;
    }
    Ok(lowering.model)
}

impl<'a> Lowering<'a> {
    /// The shape with this identity. If there is none yet, `make` makes it.
    fn share(
        &mut self,
        identity: Identity<'a>,
        span: Span,
        make: impl FnOnce() -> Shape,
    ) -> Result<ShapeId, OverLimit> {
        if let Some(&id) = self.shared.get(&identity) {
            return Ok(id);
        }
        let shape = make();
        let context_size: usize = shape.label.context.iter().map(String::len).sum();
        let bytes = shape.label.name.len() + context_size;
        self.budget.spend_one(bytes, span)?;
        let id = self.model.shapes.push(shape);
        self.shared.insert(identity, id);
        Ok(id)
    }

    fn share_unnamed(
        &mut self,
        identity: Identity<'a>,
        span: Span,
        kind: Kind,
    ) -> Result<ShapeId, OverLimit> {
        let label = Label::default();
        self.share(identity, span, || Shape::new(kind, label))
    }

    /// The shape of the `#either` that `term` is, or is an array of.
    fn either(
        &mut self,
        block: BlockId,
        term: &Term,
        holder: Name<'a>,
        context: Vec<&str>,
    ) -> Result<ShapeId, OverLimit> {
        let naming = match term.dimensions {
            0 => Naming::Place,
            _ => Naming::Item,
        };
        self.record(RecordSource::Either { block, naming }, holder, context)
    }

    /// The record that is made from `source`. A new one is queued to be filled.
    fn record(
        &mut self,
        source: RecordSource<'a>,
        holder: Name<'a>,
        context: Vec<&str>,
    ) -> Result<ShapeId, OverLimit> {
        let identity = source.identity(holder.text, &self.model);
        if let Some(&shape) = self.shared.get(&identity) {
            return Ok(shape);
        }
        let naming = match source {
            RecordSource::ArrayItem(_) => Naming::Item,
            RecordSource::Either { naming, .. } => naming,
            _ => Naming::Place,
        };
        let label = Label {
            context: context.into_iter().map(str::to_owned).collect_vec(),
            ..Label::new(holder.text, naming)
        };
        let kind = UNFILLED;
        let shape = self.share(identity, holder.span, || Shape::new(kind, label))?;
        self.pending.push_back(PendingRecord {
            shape,
            holder,
            source,
        });
        Ok(shape)
    }
}

impl<'a> RecordSource<'a> {
    fn identity(self, holder: &'a str, model: &Model) -> Identity<'a> {
        match self {
            Self::Root(_) => Identity::Root,
            Self::Kept(block) => Identity::Kept(block),
            Self::ArrayItem(block) => Identity::ArrayItem(block),
            Self::Either { block, .. } => Identity::Either(block),
            Self::Instance { key, term } => Identity::Instance {
                concept: holder,
                key: model[key].label.is_own().then_some(key),
                dimensions: term.dimensions,
                body: BodyIdentity::of(term),
            },
        }
    }
}

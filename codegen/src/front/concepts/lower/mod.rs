//! Lowers a processed definition to the model. Equal things share a shape, so that the Rust types are few.

mod fields;
mod record;
mod scalar;

use std::collections::{HashMap, VecDeque};

use super::budget::{Budget, Exhausted};
use super::graph::{BlockId, Graph, Item, Term};
use super::syntax::Variable;
use super::types::Types;
use crate::diagnostic::Diagnostics;
use crate::model::{Base, Constant, Kind, Label, Model, Naming, Opaque, Shape, ShapeId};
use crate::source::Span;

/// What makes two shapes the same.
#[derive(PartialEq, Eq, Hash)]
enum Identity<'a> {
    Instance {
        concept: &'a str,
        key: ShapeId,
        dimensions: usize,
        body: Body<'a>,
    },
    ArrayItem(BlockId),
    Kept(BlockId),
    /// A type that has checks.
    Type(&'a str),
    Plain(Base),
    /// By its JSON text.
    Constant(String),
    AnyJson,
    Nullable(ShapeId),
    Array(ShapeId, usize),
}

#[derive(PartialEq, Eq, Hash)]
enum Body<'a> {
    Block(BlockId),
    Variable(&'a Variable),
    /// By its JSON text.
    Constant(String),
    Unknown,
}

impl<'a> From<&'a Item> for Body<'a> {
    fn from(item: &'a Item) -> Self {
        match item {
            Item::Block(block) => Self::Block(*block),
            Item::Variable(variable) => Self::Variable(variable),
            Item::Constant(constant) => Self::Constant(constant.to_string()),
            Item::Unknown => Self::Unknown,
        }
    }
}

/// A record that has its shape, and is yet to get its fields.
struct Pending<'a> {
    shape: ShapeId,
    /// The concept or literal that holds it.
    name: &'a str,
    span: Span,
    source: Source<'a>,
}

#[derive(Clone, Copy)]
enum Source<'a> {
    Root(BlockId),
    Block(BlockId),
    Instance { key: ShapeId, term: &'a Term },
}

struct Lowering<'a> {
    graph: &'a Graph,
    types: &'a Types,
    diagnostics: &'a mut Diagnostics,
    model: Model,
    budget: Budget,
    shared: HashMap<Identity<'a>, ShapeId>,
    /// First in, first out, so that outer records have the earlier shapes and keep their names in a clash.
    pending: VecDeque<Pending<'a>>,
}

pub fn lower(
    graph: &Graph,
    (root, span): (BlockId, Span),
    types: &Types,
    diagnostics: &mut Diagnostics,
) -> Result<Model, Exhausted> {
    let (model, budget) = (Model::default(), Budget::of_shapes());
    let mut lowering = Lowering {
        graph,
        types,
        diagnostics,
        model,
        budget,
        shared: HashMap::new(),
        pending: VecDeque::new(),
    };
    let shape = lowering.shape(UNFILLED, Label::default(), span)?;
    lowering.model.root = Some(shape);
    lowering.pending.push_back(Pending {
        shape,
        name: "",
        span,
        source: Source::Root(root),
    });
    while let Some(pending) = lowering.pending.pop_front() {
        lowering.fill(&pending)?;
    }
    Ok(lowering.model)
}

/// What a record is until its turn comes.
const UNFILLED: Kind = Kind::Opaque(Opaque::Object);

impl<'a> Lowering<'a> {
    fn shape(&mut self, kind: Kind, label: Label, span: Span) -> Result<ShapeId, Exhausted> {
        let bytes = label.name.len() + label.context.iter().map(String::len).sum::<usize>();
        self.budget.spend(bytes, span, self.diagnostics)?;
        Ok(self.model.shapes.push(Shape { kind, label }))
    }

    /// The shape with this identity, which is made if it is the first.
    fn share(
        &mut self,
        identity: Identity<'a>,
        span: Span,
        make: impl FnOnce() -> (Kind, Label),
    ) -> Result<ShapeId, Exhausted> {
        if let Some(&shape) = self.shared.get(&identity) {
            return Ok(shape);
        }
        let (kind, label) = make();
        let shape = self.shape(kind, label, span)?;
        self.shared.insert(identity, shape);
        Ok(shape)
    }

    fn unnamed(
        &mut self,
        identity: Identity<'a>,
        span: Span,
        kind: Kind,
    ) -> Result<ShapeId, Exhausted> {
        self.share(identity, span, || (kind, Label::default()))
    }

    fn constant(&mut self, constant: &Constant, span: Span) -> Result<ShapeId, Exhausted> {
        self.unnamed(
            Identity::Constant(constant.to_string()),
            span,
            Kind::Constant(constant.clone()),
        )
    }

    /// The record with this identity, which is queued if it is the first.
    fn record(
        &mut self,
        identity: Identity<'a>,
        source: Source<'a>,
        (name, span): (&'a str, Span),
        context: Vec<&str>,
    ) -> Result<ShapeId, Exhausted> {
        let naming = if let Identity::ArrayItem(_) = identity {
            Naming::Item
        } else {
            Naming::Place
        };
        let is_new = !self.shared.contains_key(&identity);
        let shape = self.share(identity, span, || {
            let context = context.into_iter().map(str::to_owned).collect();
            (
                UNFILLED,
                Label {
                    name: name.to_owned(),
                    naming,
                    context,
                    description: None,
                },
            )
        })?;
        if is_new {
            self.pending.push_back(Pending {
                shape,
                name,
                span,
                source,
            });
        }
        Ok(shape)
    }
}

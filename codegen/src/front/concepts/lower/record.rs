//! Fills one record: its block and all the blocks under its literals become objects that share its fields.

use super::fields::{Fields, Origin};
use super::{Identity, Lowering, Pending, Source};
use crate::front::concepts::budget::Exhausted;
use crate::front::concepts::graph::{BlockId, Entry, Item, Term};
use crate::front::concepts::syntax::Role;
use crate::model::{
    Content, Form, Kind, MAX_NESTING, Member, Object, ObjectId, Order, Others, Presence, Record,
    Requirement, ShapeId, Slot, Wildcard,
};
use crate::source::{CONCEPTS_KEY, Span};

/// How many of the places around a record its label names.
const CONTEXT: usize = 3;

/// The record being filled, and where in it the work is.
struct Flattening<'a> {
    fields: Fields<'a>,
    /// The record's own name and those around it, nearest first.
    context: Vec<String>,
    /// The blocks being flattened, outermost first.
    blocks: Vec<BlockId>,
    /// The literals that lead to the innermost of them.
    literals: Vec<&'a str>,
    /// How many of those literals a document may leave out.
    optional: usize,
}

impl Flattening<'_> {
    fn context(&self) -> Vec<&str> {
        let around = self
            .literals
            .iter()
            .rev()
            .copied()
            .chain(self.context.iter().map(String::as_str));
        around
            .filter(|name| !name.is_empty())
            .take(CONTEXT)
            .collect()
    }

    /// A field that every match fills if its own key is `required`, and so is each literal above it.
    fn one(&self, shape: ShapeId, required: bool) -> Content {
        let presence = if required && self.optional == 0 {
            Presence::Required
        } else {
            Presence::OrEmpty
        };
        Content::One { shape, presence }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn fill(
        &mut self,
        &Pending {
            shape,
            name,
            span,
            source,
        }: &Pending<'a>,
    ) -> Result<(), Exhausted> {
        let context = [name.to_owned()]
            .into_iter()
            .chain(self.model[shape].label.context.clone())
            .collect();
        let state = &mut Flattening {
            fields: Fields::default(),
            context,
            blocks: Vec::new(),
            literals: Vec::new(),
            optional: 0,
        };
        let body = match source {
            Source::Root(block) => Slot::Flatten(self.root(block, span, state)?),
            Source::Block(block) => Slot::Flatten(self.object(block, span, state)?),
            Source::Instance { key, term } => {
                state.fields.add_key(key);
                match term.block().filter(|_| term.dimensions == 0) {
                    Some(block) => Slot::Flatten(self.object(block, span, state)?),
                    None => self.value((name, span), term, true, state)?,
                }
            }
        };
        let fields =
            std::mem::take(&mut state.fields).settle(&mut self.budget, self.diagnostics)?;
        self.model.shapes[shape].kind = Kind::Record(Record {
            fields,
            body,
            form: Form::Fields,
        });
        Ok(())
    }

    /// A document is never `null`, and may name its definition.
    fn root(
        &mut self,
        block: BlockId,
        span: Span,
        state: &mut Flattening<'a>,
    ) -> Result<ObjectId, Exhausted> {
        let id = self.object(block, span, state)?;
        let slot = Slot::Discard(self.any_json(span)?);
        let object = &mut self.model.objects[id];
        object.members.push(Member {
            key: CONCEPTS_KEY.to_owned(),
            slot,
        });
        object.null_is_empty = false;
        Ok(id)
    }

    fn object(
        &mut self,
        block: BlockId,
        span: Span,
        state: &mut Flattening<'a>,
    ) -> Result<ObjectId, Exhausted> {
        if state.blocks.len() == MAX_NESTING {
            self.diagnostics.error(
                span,
                format!("literals nest deeper than the limit of {MAX_NESTING}"),
            );
            return Err(Exhausted);
        }
        self.budget.spend(0, span, self.diagnostics)?;
        let (mut members, mut required, mut wildcards) = (Vec::new(), Vec::new(), Vec::new());
        state.blocks.push(block);
        for entry in self.graph.blocks[block].entries() {
            let bytes = self.graph.size_of(entry) + size_of_val(&state.literals[..]);
            self.budget.spend(bytes, entry.span, self.diagnostics)?;
            match entry.key.role {
                Role::Concept => wildcards.push(self.concept(entry, state)?),
                Role::Literal => {
                    let is_required = entry.key.quantifier.count().min > 0;
                    required.extend(is_required.then_some(members.len()));
                    members.push(Member {
                        key: entry.key.name.clone(),
                        slot: self.literal(entry, is_required, state)?,
                    });
                }
            }
        }
        state.blocks.pop();
        let others = if wildcards.is_empty() {
            Others::Refused
        } else {
            Others::Wildcards(wildcards)
        };
        let order = Order::Free(Requirement(vec![required]));
        Ok(self.model.objects.push(Object {
            members,
            order,
            others,
            null_is_empty: true,
        }))
    }

    fn literal(
        &mut self,
        entry: &'a Entry,
        required: bool,
        state: &mut Flattening<'a>,
    ) -> Result<Slot, Exhausted> {
        let (term, place) = (
            &self.graph.terms[entry.term],
            (entry.key.name.as_str(), entry.span),
        );
        match term.block().filter(|_| term.dimensions == 0) {
            Some(block) if entry.key.kept || state.blocks.contains(&block) => {
                let shape = self.record(
                    Identity::Kept(block),
                    Source::Block(block),
                    place,
                    state.context(),
                )?;
                let field = state.fields.add(
                    place,
                    Origin::Record,
                    &state.literals,
                    state.one(shape, required),
                );
                Ok(Slot::Field { field, shape })
            }
            Some(block) => {
                state.literals.push(&entry.key.name);
                state.optional += usize::from(!required);
                let object = self.object(block, entry.span, state)?;
                state.optional -= usize::from(!required);
                state.literals.pop();
                Ok(Slot::Flatten(object))
            }
            None => self.value(place, term, required, state),
        }
    }

    /// Anything but a bare block, in the literal or concept at `holder`.
    fn value(
        &mut self,
        holder: (&'a str, Span),
        term: &'a Term,
        required: bool,
        state: &mut Flattening<'a>,
    ) -> Result<Slot, Exhausted> {
        let (item, place, origin) = match &term.item {
            Item::Constant(constant) => {
                return self.constant(constant, term.span).map(Slot::Discard);
            }
            Item::Unknown => return self.any_json(term.span).map(Slot::Discard),
            Item::Variable(variable) => {
                let item = self.variable(variable, term.span)?;
                (
                    item,
                    (variable.name.as_str(), term.span),
                    Origin::Variable { holder: holder.0 },
                )
            }
            Item::Block(block) => {
                let item = self.record(
                    Identity::ArrayItem(*block),
                    Source::Block(*block),
                    holder,
                    state.context(),
                )?;
                (item, holder, Origin::Record)
            }
        };
        let shape = self.nested(item, term.dimensions, term.span)?;
        let field = state
            .fields
            .add(place, origin, &state.literals, state.one(shape, required));
        Ok(Slot::Field { field, shape })
    }

    fn concept(
        &mut self,
        entry: &'a Entry,
        state: &mut Flattening<'a>,
    ) -> Result<Wildcard, Exhausted> {
        let (term, place) = (
            &self.graph.terms[entry.term],
            (entry.key.name.as_str(), entry.span),
        );
        let key = self.of_type(
            entry.key.type_name.as_deref().unwrap_or("string"),
            entry.span,
        )?;
        let identity = Identity::Instance {
            concept: place.0,
            key,
            dimensions: term.dimensions,
            body: (&term.item).into(),
        };
        let value = self.record(
            identity,
            Source::Instance { key, term },
            place,
            state.context(),
        )?;
        let count = entry.key.quantifier.count();
        let content = if count.max == Some(1) {
            state.one(value, count.min > 0)
        } else {
            Content::Many(value)
        };
        let field = state
            .fields
            .add(place, Origin::Record, &state.literals, content);
        Ok(Wildcard {
            tag: entry.key.name.clone(),
            key,
            value,
            count,
            field,
        })
    }
}

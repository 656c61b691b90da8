//! Fills one record. Its block, and all the blocks under its literals, become objects that share
//! its fields.

use super::fields::{FieldList, NameRequest, Origin};
use super::{Lowering, Name, PendingRecord, RecordSource};
use crate::collect::CollectVec;
use crate::front::OverLimit;
use crate::front::concepts::blocks::{BlockEntry, BlockId, Term, TermKind};
use crate::front::concepts::syntax::KeyRole;
use crate::model::{
    Content, FieldId, Form, Kind, Label, MAX_NESTING, Member, Object, ObjectId, Order, Others,
    Presence, Record, Requirement, ShapeId, Slot, Wildcard,
};
use crate::source::{CONCEPTS_KEY, Span};

/// The record that is being filled, and where in it the work is.
#[derive(Default)]
struct OpenRecord<'a> {
    fields: FieldList<'a>,
    /// The record's own name and those around it, nearest first.
    names: Vec<String>,
    /// The blocks that are being flattened, outermost first.
    blocks: Vec<BlockId>,
    /// The literals that lead to the innermost of those blocks.
    literals: Vec<&'a str>,
    /// How many of those literals a document may leave out.
    optional_literals: usize,
}

impl<'a> OpenRecord<'a> {
    /// The context for the label of a record that starts here.
    fn context(&self) -> Vec<&str> {
        let literals = self.literals.iter().rev().copied();
        literals
            .chain(self.names.iter().map(String::as_str))
            .filter(|name| !name.is_empty())
            .take(Label::MAX_CONTEXT)
            .collect_vec()
    }

    fn add_field(&mut self, name: Name<'a>, origin: Origin<'a>, content: Content) -> FieldId {
        let request = NameRequest {
            name,
            origin,
            literals: self.literals.clone(),
        };
        self.fields.add(request, content)
    }

    /// The content of a field for one value. Every match fills it only if its own key is required,
    /// and so is each literal above that key.
    fn one(&self, shape: ShapeId, is_key_required: bool) -> Content {
        let presence = if is_key_required && self.optional_literals == 0 {
            Presence::Required
        } else {
            Presence::OrEmpty
        };
        Content::One { shape, presence }
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn fill(&mut self, pending: &PendingRecord<'a>) -> Result<(), OverLimit> {
        let holder = pending.holder;
        let label = &self.model[pending.shape].label;
        let mut record = OpenRecord::default();
        record.names.push(label.name.clone());
        record.names.extend_from_slice(&label.context);

        let body = match pending.source {
            RecordSource::Root(block) => {
                Slot::Flatten(self.root(block, holder.span, &mut record)?)
            }
            RecordSource::Kept(block) | RecordSource::ArrayItem(block) => {
                Slot::Flatten(self.object(block, holder.span, &mut record)?)
            }
            RecordSource::Either { block, .. } => return self.fill_either(pending.shape, block),
            RecordSource::Instance { key, term } => {
                record.fields.add_key(key);
                match term.bare_block() {
                    Some(block) => Slot::Flatten(self.object(block, holder.span, &mut record)?),
                    None => self.value(holder, term, true, &mut record)?,
                }
            }
        };
        let fields = record.fields.finish(&mut self.budget, self.diagnostics)?;
        self.model.shapes[pending.shape].kind = Kind::Record(Record {
            fields,
            body,
            form: Form::Fields,
        });
        Ok(())
    }

    /// Unlike other objects, a whole document is never `null`, and may name its definition.
    fn root(
        &mut self,
        block: BlockId,
        span: Span,
        record: &mut OpenRecord<'a>,
    ) -> Result<ObjectId, OverLimit> {
        let id = self.object(block, span, record)?;
        let declaration = Member {
            key: CONCEPTS_KEY.to_owned(),
            slot: Slot::Discard(self.any_json(span)?),
        };
        let object = &mut self.model.objects[id];
        object.members.push(declaration);
        object.null_is_empty = false;
        Ok(id)
    }

    fn object(
        &mut self,
        block: BlockId,
        span: Span,
        record: &mut OpenRecord<'a>,
    ) -> Result<ObjectId, OverLimit> {
        if record.blocks.len() == MAX_NESTING {
            let message = format!("literals nest deeper than the limit of {MAX_NESTING}");
            return Err(OverLimit::new(message).at(span));
        }
        self.budget.spend_one(0, span)?;

        let mut members = Vec::new();
        let mut required = Vec::new();
        let mut wildcards = Vec::new();
        record.blocks.push(block);
        for entry in self.graph.blocks[block].entries() {
            // A field keeps a list of the literals above it.
            let bytes = self.graph.text_size(entry) + size_of_val(&record.literals[..]);
            self.budget.spend_one(bytes, entry.span)?;
            if entry.key.role == KeyRole::Concept {
                wildcards.push(self.concept(entry, record)?);
                continue;
            }
            if is_required(entry) {
                required.push(members.len());
            }
            members.push(Member {
                key: entry.key.name.clone(),
                slot: self.literal(entry, record)?,
            });
        }
        record.blocks.pop();

        let others = if wildcards.is_empty() {
            Others::Refused
        } else {
            Others::Wildcards(wildcards)
        };
        Ok(self.model.objects.push(Object {
            members,
            order: Order::Free(Requirement::all_of(required)),
            others,
            null_is_empty: true,
        }))
    }

    fn literal(
        &mut self,
        entry: &'a BlockEntry,
        record: &mut OpenRecord<'a>,
    ) -> Result<Slot, OverLimit> {
        let name = name_of(entry);
        let term = &self.graph.terms[entry.term];
        let Some(block) = term.bare_block() else {
            return self.value(name, term, is_required(entry), record);
        };
        // A block that contains itself cannot be flattened, so it is kept as if it had a `!`.
        if entry.key.is_kept || record.blocks.contains(&block) {
            let shape = self.record(RecordSource::Kept(block), name, record.context())?;
            let content = record.one(shape, is_required(entry));
            let field = record.add_field(name, Origin::Record, content);
            return Ok(Slot::Field { field, shape });
        }

        let optional_above = record.optional_literals;
        if !is_required(entry) {
            record.optional_literals += 1;
        }
        record.literals.push(name.text);
        let object = self.object(block, entry.span, record)?;
        record.literals.pop();
        record.optional_literals = optional_above;
        Ok(Slot::Flatten(object))
    }

    /// Lowers any term but a bare block. It stands under the literal or concept `holder`.
    fn value(
        &mut self,
        holder: Name<'a>,
        term: &'a Term,
        is_key_required: bool,
        record: &mut OpenRecord<'a>,
    ) -> Result<Slot, OverLimit> {
        let span = term.span;
        let (item, name, origin) = match &term.kind {
            TermKind::Constant(constant) => {
                return self.constant(constant, span).map(Slot::Discard);
            }
            TermKind::Unknown => return self.any_json(span).map(Slot::Discard),
            TermKind::Variable(variable) => {
                let item = self.variable(variable, span)?;
                let text = variable.name.as_str();
                let holder = holder.text;
                (item, Name { text, span }, Origin::Variable { holder })
            }
            TermKind::Block(block) => {
                let source = RecordSource::ArrayItem(*block);
                let item = self.record(source, holder, record.context())?;
                (item, holder, Origin::Record)
            }
            &TermKind::Either(block) => {
                let first_new = self.model.shapes.len();
                let item = self.either(block, term, holder, record.context())?;
                // Directly under a concept, it would otherwise have the name of the instance.
                if record.blocks.is_empty() && term.dimensions == 0 && item.index() == first_new {
                    self.model.shapes[item].label.name += " value";
                }
                (item, holder, Origin::Record)
            }
        };
        let shape = self.in_arrays(item, term.dimensions, span)?;
        let content = record.one(shape, is_key_required);
        let field = record.add_field(name, origin, content);
        Ok(Slot::Field { field, shape })
    }

    fn concept(
        &mut self,
        entry: &'a BlockEntry,
        record: &mut OpenRecord<'a>,
    ) -> Result<Wildcard, OverLimit> {
        let name = name_of(entry);
        let key_type = entry.key.type_name.as_deref().unwrap_or("string");
        let key = self.named_type(key_type, entry.span)?;
        let term = &self.graph.terms[entry.term];
        let source = RecordSource::Instance { key, term };
        let value = self.record(source, name, record.context())?;
        let key = *self.keys.slot(value).get_or_insert(key);

        let count = entry.key.quantifier.count();
        let content = if count.max == Some(1) {
            record.one(value, is_required(entry))
        } else {
            Content::Many(value)
        };
        Ok(Wildcard {
            tag: entry.key.name.clone(),
            is_verbatim: self.types.is_verbatim(key_type),
            key,
            value,
            count,
            field: record.add_field(name, Origin::Record, content),
        })
    }
}

fn name_of(entry: &BlockEntry) -> Name<'_> {
    Name {
        text: &entry.key.name,
        span: entry.span,
    }
}

fn is_required(entry: &BlockEntry) -> bool {
    entry.key.quantifier.count().min > 0
}

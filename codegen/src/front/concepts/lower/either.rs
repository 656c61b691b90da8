//! Lowers an `#either` to a list of variants, each a record whose only field has its name.

use super::{Lowering, Name, RecordSource};
use crate::collect::CollectVec;
use crate::front::OverLimit;
use crate::front::concepts::blocks::{BlockEntry, BlockId, TermKind};
use crate::model::{
    Arena, Content, Field, Form, Kind, Label, Naming, Presence, Record, Shape, ShapeId, Slot,
};

impl<'a> Lowering<'a> {
    /// Gives `shape` the alternatives in `block`.
    pub(super) fn fill_either(&mut self, shape: ShapeId, block: BlockId) -> Result<(), OverLimit> {
        let label = self.model[shape].label.clone();
        let around = std::iter::once(&label.name).chain(&label.context);
        let context: Vec<&str> = around
            .map(String::as_str)
            .take(Label::MAX_CONTEXT)
            .collect_vec();

        let mut variants = Vec::new();
        for entry in self.graph.blocks[block].entries() {
            self.budget
                .spend_one(self.graph.text_size(entry), entry.span)?;
            let value = self.alternative(entry, context.clone())?;
            variants.push(self.model.shapes.push(variant(&entry.key.name, value)));
        }
        self.model.shapes[shape].kind = Kind::FirstOf(variants);
        Ok(())
    }

    fn alternative(
        &mut self,
        entry: &'a BlockEntry,
        context: Vec<&str>,
    ) -> Result<ShapeId, OverLimit> {
        let name = Name {
            text: &entry.key.name,
            span: entry.span,
        };
        let term = &self.graph.terms[entry.term];
        let span = term.span;
        let item = match &term.kind {
            TermKind::Constant(constant) => self.constant(constant, span)?,
            TermKind::Variable(variable) => self.variable(variable, span)?,
            &TermKind::Block(block) if term.dimensions == 0 => {
                self.record(RecordSource::Kept(block), name, context)?
            }
            &TermKind::Block(block) => {
                self.record(RecordSource::ArrayItem(block), name, context)?
            }
            &TermKind::Either(block) => self.either(block, term, name, context)?,
            TermKind::Unknown => self.any_json(span)?,
        };
        self.in_arrays(item, term.dimensions, span)
    }
}

fn variant(name: &str, shape: ShapeId) -> Shape {
    let presence = Presence::Required;
    let mut fields = Arena::default();
    let field = fields.push(Field::new(name, Content::One { shape, presence }));
    let record = Record {
        fields,
        body: Slot::Field { field, shape },
        form: Form::Variant,
    };
    Shape::new(Kind::Record(record), Label::new(name, Naming::Place))
}

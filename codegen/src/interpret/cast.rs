//! Matches a value and writes its shadow, in one pass over the document.

use std::collections::HashMap;
use std::mem;

use json_shadow_runtime::private::{At, Count, Input, Mode, Owned, Reader, Step, Text};

use super::check::Checker;
use super::object::Entry;
use super::rope::Rope;
use crate::model::{
    Content, Field, Form, Kind, MAX_NESTING, ObjectId, Presence, Record, ShapeId, Slot,
};
use crate::output::tokens;

/// How many bytes defaults may add to any shadow. Defaults that hold defaults can double at each level.
const FILLING: usize = 64 << 20;

/// How many more they may add for each byte of the document.
const FILLING_PER_BYTE: usize = 64;

pub(super) struct Caster<'c, 'i> {
    checker: &'c Checker<'i>,
    /// The shadows of the defaults that have been needed.
    defaults: HashMap<(ShapeId, &'i str), String>,
    /// How many more bytes defaults may add.
    allowance: usize,
    /// How many defaults are being filled in, one inside the other.
    filling: usize,
}

/// A record that is being filled.
struct Draft {
    form: Form,
    /// The shadow of each field; of a list or a rest, without brackets. An absent one is empty.
    fields: Vec<Rope>,
    /// The constants that the form of a document keeps, by member.
    constants: HashMap<usize, Rope>,
}

impl<'c, 'i> Caster<'c, 'i> {
    pub fn new(checker: &'c Checker<'i>, document_size: usize) -> Self {
        let allowance = document_size
            .saturating_mul(FILLING_PER_BYTE)
            .saturating_add(FILLING);
        Self {
            checker,
            defaults: HashMap::new(),
            allowance,
            filling: 0,
        }
    }

    pub fn value<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        shape: ShapeId,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let checker = self.checker;
        let shape = self.settle(r, shape, at)?;
        checker.descend(r, at)?;
        let outcome = match checker.tables.model[shape].kind {
            Kind::Record(ref record) => self.record(r, record, None, at, out),
            Kind::Array { .. } | Kind::Tuple(_) => self.array(r, shape, at, out),
            Kind::Promoted { item, .. } if r.peek(at) == b'n' => {
                checker.shape(r, item, at).inspect(|_| out.push("[]"))
            }
            Kind::Promoted { item, dimensions } => {
                let missing = r.missing_dimensions(at, dimensions);
                self.promoted(r, item, dimensions, missing, at, out)
            }
            _ => checker
                .leaf(r, shape, at)
                .inspect(|&end| copy(r.written(at..end), out)),
        };
        checker.ascend();
        outcome
    }

    /// Follows names and makes choices. Those inside the chosen shape are then in the reader's memo.
    fn settle<I: Input>(&self, r: &mut Reader<I>, mut shape: ShapeId, at: At) -> Step<ShapeId> {
        loop {
            shape = self.checker.tables.target(shape);
            let Kind::FirstOf(alternatives) = &self.checker.tables.model[shape].kind else {
                return Ok(shape);
            };
            shape = alternatives[self.checker.choose(r, shape, alternatives, at)?.index()];
        }
    }

    fn array<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        array: ShapeId,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let mut items = Rope::default();
        let end = self.checker.items(r, array, at, &mut |r, item, at| {
            self.value(r, item, at, items.next())
        })?;
        out.enclose("[", items, "]");
        Ok(end)
    }

    /// Wraps an array in its `missing` dimensions, and an item in all.
    fn promoted<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        item: ShapeId,
        dimensions: usize,
        missing: usize,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let mut inside = Rope::default();
        let (end, brackets) = if dimensions > 0 && r.peek(at) == b'[' {
            let left = dimensions - missing - 1;
            (
                r.array(at, Count::ANY, |r, at| {
                    self.promoted(r, item, left, 0, at, inside.next())
                })?,
                missing + 1,
            )
        } else {
            (self.value(r, item, at, &mut inside)?, dimensions)
        };
        out.enclose(&"[".repeat(brackets), inside, &"]".repeat(brackets));
        Ok(end)
    }

    /// `name` is that of an instance.
    fn record<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        record: &'i Record,
        name: Option<String>,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let mut draft = Draft::new(record, name);
        let end = self.slot(r, record.body, at, &mut draft)?;
        self.fill(r, record, at, &mut draft)?;
        out.enclose("{", self.members(record, &mut draft), "}");
        Ok(end)
    }

    fn slot<I: Input>(&mut self, r: &mut Reader<I>, slot: Slot, at: At, draft: &mut Draft) -> Step {
        match slot {
            Slot::Field { field, shape } => {
                self.value(r, shape, at, &mut draft.fields[field.index()])
            }
            Slot::Discard(shape) => self.checker.shape(r, shape, at),
            Slot::Flatten(object) => self.object(r, object, at, draft),
        }
    }

    fn object<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        object: ObjectId,
        at: At,
        draft: &mut Draft,
    ) -> Step {
        let tables = self.checker.tables;
        self.checker
            .entries(r, object, at, &mut |r, entry, at| match entry {
                Entry::Member(index, Slot::Discard(shape)) if draft.form == Form::Document => {
                    self.value(r, shape, at, draft.constants.entry(index).or_default())
                }
                Entry::Member(_, slot) => self.slot(r, slot, at, draft),
                Entry::Other(name, field) => {
                    let out = draft.fields[field.index()].key(r.name(name));
                    r.value(at).inspect(|&end| copy(r.written(at..end), out))
                }
                Entry::Instance(instance, wildcard) => {
                    let out = draft.fields[wildcard.field.index()].next();
                    match &tables.model[tables.target(wildcard.value)].kind {
                        Kind::Record(record) => {
                            self.record(r, record, Some(r.instance_name(instance).into()), at, out)
                        }
                        _ => self.value(r, wildcard.value, at, out),
                    }
                }
            })
    }

    /// Gives the absent fields of the record at `at` their defaults.
    fn fill<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        record: &'i Record,
        at: At,
        draft: &mut Draft,
    ) -> Step<()> {
        for ((_, field), out) in record.fields.iter().zip(&mut draft.fields) {
            if let Content::One {
                shape,
                presence: Presence::Default(json),
            } = &field.content
                && out.is_empty()
            {
                let message =
                    "the defaults of this object grow past the limit on their nesting or size";
                self.default(*shape, json, out)
                    .ok_or_else(|| r.over_limit(at, message))?;
            }
        }
        Ok(())
    }

    fn default(&mut self, shape: ShapeId, json: &'i str, out: &mut Rope) -> Option<()> {
        if !self.defaults.contains_key(&(shape, json)) {
            let mut shadow = Rope::default();
            self.filling = Some(self.filling + 1).filter(|&filling| filling <= MAX_NESTING)?;
            self.value(&mut reader(json.trim_start()), shape, 0, &mut shadow)
                .ok()?;
            self.filling -= 1;
            self.defaults.insert((shape, json), shadow.into_string());
        }
        let shadow = self.defaults.get(&(shape, json))?;
        self.allowance = self.allowance.checked_sub(shadow.len())?;
        out.push(shadow);
        Some(())
    }

    /// The members of a record's shadow, in the definition's order.
    fn members(&self, record: &Record, draft: &mut Draft) -> Rope {
        let mut out = Rope::default();
        if let (Form::Document, Some(object)) = (record.form, record.body.object()) {
            for (index, member) in self.checker.tables.model[object].members.iter().enumerate() {
                let value = match member.slot {
                    Slot::Field { field, .. } => mem::take(&mut draft.fields[field.index()]),
                    Slot::Discard(_) | Slot::Flatten(_) => {
                        draft.constants.remove(&index).unwrap_or_default()
                    }
                };
                if !value.is_empty() {
                    out.key(&member.key).append(value);
                }
            }
        }
        for ((_, field), value) in record.fields.iter().zip(draft.fields.drain(..)) {
            match field.content {
                Content::Rest if !value.is_empty() => out.next().append(value),
                Content::Rest => {}
                _ if record.form == Form::Document => {}
                Content::Many(_) => out.key(&field.name).enclose("[", value, "]"),
                _ if value.is_empty() => out.key(&field.name).push(self.absent(field)),
                _ => out.key(&field.name).append(value),
            }
        }
        out
    }

    fn absent(&self, field: &Field) -> &'static str {
        let tables = self.checker.tables;
        let is_promoted = |shape| {
            matches!(
                tables.model[tables.target(shape)].kind,
                Kind::Promoted { .. }
            )
        };
        if matches!(field.content, Content::One { shape, .. } if is_promoted(shape)) {
            "[]"
        } else {
            "null"
        }
    }
}

impl Draft {
    fn new(record: &Record, name: Option<String>) -> Self {
        let start = |(_, field): (_, &Field)| {
            let mut value = Rope::default();
            if let (Content::Key(_), Some(name)) = (&field.content, &name) {
                value.string(name);
            }
            value
        };
        Self {
            form: record.form,
            fields: record.fields.iter().map(start).collect(),
            constants: HashMap::new(),
        }
    }
}

/// It is boxed to keep it out of the frames that nested defaults pile up.
fn reader(json: &str) -> Box<Reader<Text<'_>>> {
    Box::new(Reader::new(
        Text::new(json, Owned),
        MAX_NESTING,
        Mode::Judge,
    ))
}

fn copy(json: &str, out: &mut Rope) {
    if json.starts_with(['[', '{']) {
        tokens(json).for_each(|token| out.push(token))
    } else {
        out.push(json)
    }
}

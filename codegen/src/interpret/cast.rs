//! Matches a value and writes its shadow, in one pass over the document.

use std::collections::HashMap;

use json_shadow_runtime::Error;
use json_shadow_runtime::private::{
    At, Chosen, Count, Decoded, Failed, Failure, Input, Metered, Mode, Reader, Step, Text,
};

use super::Interpreter;
use super::check::Checker;
use super::guard::{Guarded, Watch};
use super::object::{Other, Owner};
use super::parts::Parts;
use super::rope::Rope;
use crate::model::{Content, Form, Kind, MAX_NESTING, ObjectId, Presence, Record, ShapeId, Slot};
use crate::output::tokens;

/// How many bytes defaults may add to any shadow. Defaults inside defaults can double at each
/// level.
const DEFAULT_BYTES: usize = 64 << 20;

/// How many more bytes they may add for each byte of the document.
const DEFAULT_BYTES_PER_BYTE: usize = 64;

/// How deep values may nest within the defaults that are filled in, all of them together.
const DEFAULT_DEPTH: usize = 2 * MAX_NESTING;

/// What each byte costs that a shadow has and its document lacks. It is so much because the limit
/// on work bounds the size of a shadow too.
const STEPS_PER_ADDED_BYTE: usize = 8;

/// What casting a value costs, however short it is.
const STEPS_PER_VALUE: usize = 32;

impl Interpreter<'_> {
    /// The shadow, as compact JSON in which strings and numbers stand as the document has them.
    ///
    /// [`Indented`](crate::output::Indented) lays it out.
    pub fn shadow(&self, shape: ShapeId, json: impl AsRef<[u8]>) -> Result<String, Error> {
        let document = Decoded::accepting(json.as_ref(), self.encodings);
        let outcome = Mode::judge_then_explain(|mode| self.cast(shape, &document, mode));
        outcome.map_err(|failure| self.titled(shape, document.explain(failure)))
    }

    fn cast(&self, shape: ShapeId, document: &Decoded<'_>, mode: Mode) -> Result<String, Failure> {
        let mut shadow = Rope::default();
        let mut caster = Caster::new(self.checker(), document.text().len());
        self.run(document, mode, |r, at| {
            caster.value(r, shape, at, &mut shadow)
        })?;
        Ok(shadow.into_string())
    }
}

struct Caster<'i> {
    checker: Checker<'i>,
    /// The shadows of the defaults that have been needed, by their shape and text.
    defaults: HashMap<(ShapeId, &'i str), String>,
    /// How many more bytes defaults may add.
    allowance: usize,
    /// How many defaults are being filled in, one inside the other.
    open_defaults: usize,
    /// How many values are open within those defaults.
    default_depth: usize,
    /// How many fields the open records have, and the most that they have had.
    open_fields: usize,
    most_open_fields: usize,
}

/// What is left of a promoted array.
#[derive(Clone, Copy)]
struct Dimensions {
    item: ShapeId,
    count: usize,
    /// How many of the outer ones the document leaves out.
    missing: usize,
}

impl<'i> Caster<'i> {
    pub fn new(checker: Checker<'i>, document_size: usize) -> Self {
        let earned = document_size.saturating_mul(DEFAULT_BYTES_PER_BYTE);
        Self {
            checker,
            defaults: HashMap::new(),
            allowance: earned.saturating_add(DEFAULT_BYTES),
            open_defaults: 0,
            default_depth: 0,
            open_fields: 0,
            most_open_fields: 0,
        }
    }

    pub fn value<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        shape: ShapeId,
        at: At,
        out: &mut Rope,
    ) -> Step {
        r.spend(at, STEPS_PER_VALUE)?;
        let depth = self.default_depth;
        if self.open_defaults > 0 {
            self.default_depth += 1;
        }
        if self.default_depth > DEFAULT_DEPTH {
            return Err(defaults_too_large(r, at));
        }
        let open = r.open_choices();
        let end = self.choose(r, shape, at, out)?;
        r.close_choices(open);
        self.default_depth = depth;
        Ok(end)
    }

    /// Follows aliases and makes choices, and then casts the shape that is left.
    fn choose<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        mut shape: ShapeId,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let tables = self.checker.tables;
        loop {
            shape = tables.target(shape);
            if let Some(guarded) = self.checker.guarded(shape) {
                return self.guarded(r, guarded, at, out);
            }
            let Kind::FirstOf(alternatives) = &tables.model[shape].kind else {
                return self.chosen(r, shape, at, None, out);
            };
            let chosen = self.checker.choose(r, shape, alternatives, at)?;
            shape = alternatives[chosen.index()];
            if let Chosen::Matched(..) = chosen {
                return r.read_chosen(chosen, |r| self.choose(r, shape, at, out));
            }
        }
    }

    fn guarded<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        guarded: Guarded<'i>,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let checker = self.checker;
        let shape = guarded.shape;
        checker.with_guards(r, guarded, at, &mut |r, watch| {
            let Kind::FirstOf(alternatives) = &checker.tables.model[shape].kind else {
                return self.chosen(r, shape, at, Some(watch), out);
            };
            let chosen = checker.choose(r, shape, alternatives, at)?;
            r.read_chosen(chosen, |r| {
                self.choose(r, alternatives[chosen.index()], at, out)
            })
        })
    }

    fn chosen<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        shape: ShapeId,
        at: At,
        watch: Option<&Watch<'i>>,
        out: &mut Rope,
    ) -> Step {
        match self.checker.tables.model[shape].kind {
            Kind::Record(ref record) => self.record(r, record, None, at, watch, out),
            Kind::Array { .. } | Kind::Tuple(_) => self.array(r, shape, at, out),
            Kind::Map(value) => self.map(r, value, at, watch, out),
            Kind::Promoted { item, .. } if r.peek(at) == b'n' => {
                out.push("[]");
                self.checker.shape(r, item, at)
            }
            Kind::Promoted { item, dimensions } => {
                let dimensions = Dimensions {
                    item,
                    count: dimensions,
                    missing: r.missing_dimensions(at, dimensions),
                };
                self.promoted(r, dimensions, at, out)
            }
            _ => {
                let end = self.checker.leaf(r, shape, at)?;
                copy(r.written(at..end), out);
                Ok(end)
            }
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

    fn map<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        value: ShapeId,
        at: At,
        watch: Option<&Watch<'i>>,
        out: &mut Rope,
    ) -> Step {
        let mut members = Rope::default();
        let checker = self.checker;
        let end = checker.entries(r, value, at, watch, &mut |r, other, at| {
            self.other(r, other, at, &mut members)
        })?;
        out.enclose("{", members, "}");
        Ok(end)
    }

    /// Adds a key that the document chose, and its value, to the `members`.
    fn other<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        other: Other<'i>,
        at: At,
        members: &mut Rope,
    ) -> Step {
        let checker = self.checker;
        checker.apply_key_rules(r, other, at, other.shape, &mut |r, shape, at| {
            checker.shape(r, shape, at)
        })?;
        let out = members.key(r.name(other.name));
        match other.shape {
            Some(shape) => self.value(r, shape, at, out),
            None => copy_value(r, at, out),
        }
    }

    /// Wraps an array in the dimensions that are missing, and a lone item in all of them.
    fn promoted<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        dimensions: Dimensions,
        at: At,
        out: &mut Rope,
    ) -> Step {
        let mut inside = Rope::default();
        let is_array = dimensions.count > 0 && r.peek(at) == b'[';
        let brackets = if is_array {
            dimensions.missing + 1
        } else {
            dimensions.count
        };
        let end = if is_array {
            let inner = Dimensions {
                item: dimensions.item,
                count: dimensions.count - brackets,
                missing: 0,
            };
            r.array(at, Count::ANY, |r, at| {
                self.promoted(r, inner, at, inside.next())
            })?
        } else {
            self.value(r, dimensions.item, at, &mut inside)?
        };
        r.spend(at, STEPS_PER_ADDED_BYTE * 2 * brackets)?;
        out.enclose(&"[".repeat(brackets), inside, &"]".repeat(brackets));
        Ok(end)
    }

    /// If the record is an instance, it has a `name`.
    fn record<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        record: &'i Record,
        name: Option<String>,
        at: At,
        watch: Option<&Watch<'i>>,
        out: &mut Rope,
    ) -> Step {
        self.open_record(r, record, at)?;
        let mut parts = Parts::new(record, name.as_deref());
        let end = match record.body {
            Slot::Flatten(object) => self.object(r, object, at, watch, &mut parts)?,
            body => self.slot(r, body, at, &mut parts)?,
        };
        self.fill_defaults(r, record, at, &mut parts)?;
        out.enclose("{", parts.into_members(self.checker.tables), "}");
        self.open_fields -= record.fields.len();
        Ok(end)
    }

    /// Counts the work of casting a `record`, apart from that for its values, and the memory that
    /// its fields take while it is open.
    fn open_record<I: Input>(&mut self, r: &mut Reader<I>, record: &Record, at: At) -> Step<()> {
        self.open_fields += record.fields.len();
        let new_fields = self.open_fields.saturating_sub(self.most_open_fields);
        self.most_open_fields += new_fields;
        let writing = match self.checker.tables.model.document_object(record) {
            Some(object) => 4 * object.members.len(),
            None => STEPS_PER_ADDED_BYTE * bytes_of_keys(record),
        };
        r.spend(
            at,
            STEPS_PER_VALUE + writing + new_fields * size_of::<Rope>(),
        )
    }

    fn slot<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        slot: Slot,
        at: At,
        parts: &mut Parts<'i>,
    ) -> Step {
        match slot {
            Slot::Field { field, shape } => self.value(r, shape, at, parts.field(field)),
            Slot::Discard(shape) => self.checker.shape(r, shape, at),
            Slot::Tentative { field, shape } => {
                let checker = self.checker;
                match r.attempt(|r| checker.again(r, shape, at)) {
                    Ok(_) => self.value(r, shape, at, parts.field(field)),
                    Err(Failed) => copy_value(r, at, parts.field(field)),
                }
            }
            Slot::Flatten(object) => self.object(r, object, at, None, parts),
        }
    }

    fn object<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        object: ObjectId,
        at: At,
        watch: Option<&Watch<'i>>,
        parts: &mut Parts<'i>,
    ) -> Step {
        let checker = self.checker;
        checker.members(r, object, at, watch, &mut |r, owner, at| match owner {
            Owner::Member(index, Slot::Discard(shape)) if parts.record.form == Form::Document => {
                self.value(r, shape, at, parts.constant(index))
            }
            Owner::Member(_, slot) => self.slot(r, slot, at, parts),
            Owner::Rest(field, other) => self.other(r, other, at, parts.field(field)),
            Owner::Wildcard(instance, wildcard) => {
                let record = checker.tables.model.instance_record(wildcard);
                let name = r.instance_name(instance).to_owned();
                let out = parts.field(wildcard.field).next();
                self.record(r, record, Some(name), at, None, out)
            }
        })
    }

    /// Gives the absent fields of the record at `at` their defaults.
    fn fill_defaults<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        record: &'i Record,
        at: At,
        parts: &mut Parts<'i>,
    ) -> Step<()> {
        for (id, field) in record.fields.iter() {
            if let Content::One { shape, presence } = &field.content
                && let Presence::Default(json) = presence
                && parts.field(id).is_empty()
            {
                match self.default(r, *shape, json) {
                    Some(shadow) => parts.field(id).push(shadow),
                    None => return Err(defaults_too_large(r, at)),
                }
                let added = field.name.len() + json.len();
                r.spend(at, STEPS_PER_VALUE + STEPS_PER_ADDED_BYTE * added)?;
            }
        }
        Ok(())
    }

    /// The shadow of a default. Returns `None` once defaults are over a limit.
    fn default<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        shape: ShapeId,
        json: &'i str,
    ) -> Option<&str> {
        if !self.defaults.contains_key(&(shape, json)) {
            let shadow = self.cast_default(r, shape, json)?;
            self.defaults.insert((shape, json), shadow);
        }
        let shadow = &self.defaults[&(shape, json)];
        self.allowance = self.allowance.checked_sub(shadow.len())?;
        Some(shadow)
    }

    fn cast_default<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        shape: ShapeId,
        json: &str,
    ) -> Option<String> {
        if self.open_defaults == MAX_NESTING {
            return None;
        }
        let mut shadow = Rope::default();
        let mut reader = boxed_reader(json.trim_start());
        reader.share_stack_with(r);
        reader.continue_work_of(r);
        self.open_defaults += 1;
        self.value(&mut reader, shape, 0, &mut shadow).ok()?;
        r.continue_work_of(&reader);
        self.open_defaults -= 1;
        Some(shadow.into_string())
    }
}

/// What a shadow that lists all the fields of `record` has for them, even if they are absent.
fn bytes_of_keys(record: &Record) -> usize {
    let fields = record.fields.iter();
    fields
        .map(|(_, field)| field.name.len() + r#""":null,"#.len())
        .sum()
}

fn defaults_too_large<I: Input>(r: &mut Reader<I>, at: At) -> Failed {
    let message = "the defaults of this object grow past the limit on their nesting or size";
    r.over_limit(at, message)
}

/// The box keeps the reader out of the frames that nested defaults pile up.
fn boxed_reader(json: &str) -> Box<Reader<Text<'_, Metered>>> {
    let text = Text::new(json, Metered);
    Box::new(Reader::new(text, MAX_NESTING, Mode::Judge))
}

/// Matches any value, and copies it.
fn copy_value<I: Input>(r: &mut Reader<I>, at: At, out: &mut Rope) -> Step {
    let end = r.value(at)?;
    copy(r.written(at..end), out);
    Ok(end)
}

/// Copies a value without its white space.
fn copy(json: &str, out: &mut Rope) {
    if json.starts_with(['[', '{']) {
        tokens(json).for_each(|token| out.push(token));
    } else {
        out.push(json);
    }
}

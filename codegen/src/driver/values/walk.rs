//! Walks a valid default together with its shape, to check its numbers and to find the members that
//! it leaves to other defaults.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Diagnostics;
use crate::front::{Budget, DefaultId, OverLimit, WrittenValue, WrittenValues};
use crate::interpret::Interpreter;
use crate::model::{Decimal, Kind, Member, ShapeId, Slot, Verified};
use crate::rust::integer::IntegerType;
use crate::source::{Entry, Json, Value};
use crate::trust::Meter;

/// What it costs to look at a value or a member, besides its text.
const VISIT_STEPS: usize = 64;

/// A default as it is written.
#[derive(Default)]
pub struct Outline<'a> {
    /// How deep its arrays and objects nest.
    pub depth: usize,
    pub gaps: Vec<Gap<'a>>,
}

/// A member that is absent from an object in a default, and has a default of its own.
pub struct Gap<'a> {
    pub default: DefaultId<'a>,
    /// How many arrays and objects are around the member's value.
    pub depth: usize,
}

pub struct Walker<'w, 'a> {
    model: &'w Verified,
    interpreter: &'w Interpreter<'w>,
    values: &'w WrittenValues<'a>,
    meter: &'w Meter,
    diagnostics: &'w mut Diagnostics,
    /// Counts the gaps of all defaults.
    budget: Budget,
    /// What is known so far of the default that is being walked.
    outline: Outline<'a>,
}

/// Where the walk is.
#[derive(Clone, Copy)]
struct Cursor<'c> {
    default: &'c WrittenValue<'c>,
    /// The shape of the value here, or `None` inside JSON that is not looked into.
    shape: Option<ShapeId>,
    /// How many arrays and objects are around the value.
    depth: usize,
}

impl Cursor<'_> {
    fn inside(self, shape: Option<ShapeId>) -> Self {
        Self {
            shape,
            depth: self.depth + 1,
            ..self
        }
    }
}

impl<'w, 'a> Walker<'w, 'a> {
    pub fn new(
        model: &'w Verified,
        interpreter: &'w Interpreter<'w>,
        values: &'w WrittenValues<'a>,
        meter: &'w Meter,
        diagnostics: &'w mut Diagnostics,
    ) -> Self {
        Self {
            model,
            interpreter,
            values,
            meter,
            diagnostics,
            budget: Budget::of_shapes(),
            outline: Outline::default(),
        }
    }

    pub fn outline(&mut self, default: &WrittenValue<'_>) -> Result<Outline<'a>, OverLimit> {
        self.meter.spend(default.json.size())?;
        let start = Cursor {
            default,
            shape: Some(default.shape),
            depth: 0,
        };
        self.value(default.json, start)?;
        Ok(std::mem::take(&mut self.outline))
    }

    fn value(&mut self, json: &Json, mut cursor: Cursor<'_>) -> Result<(), OverLimit> {
        self.meter
            .spend(VISIT_STEPS + cursor.default.subject.key.len())?;
        if let Some(expected) = cursor.shape {
            let shape = self.resolve(expected, json)?;
            if self.values.placeholders.contains(&shape) {
                return Ok(());
            }
            cursor.shape = Some(shape);
        }
        match &json.value {
            Value::Null | Value::Boolean(_) | Value::String(_) => {}
            Value::Number(number) => self.number(json, number, cursor),
            Value::Array(items) => self.array(items, cursor)?,
            Value::Object(entries) => self.object(entries, cursor)?,
        }
        Ok(())
    }

    /// Follows aliases and alternatives to the shape that matches `json`.
    fn resolve(&self, mut shape: ShapeId, json: &Json) -> Result<ShapeId, OverLimit> {
        loop {
            self.meter.spend(1)?;
            shape = match &self.model[shape].kind {
                Kind::Alias(target) => *target,
                Kind::FirstOf(alternatives) => {
                    // The value is valid, so the last alternative matches if no other does.
                    let Some((&last, others)) = alternatives.split_last() else {
                        return Ok(shape);
                    };
                    self.meter.spend(json.size())?;
                    let text = json.to_string();
                    let matches = |&other: &ShapeId| {
                        let is_spent = self.meter.spend(VISIT_STEPS + text.len()).is_err();
                        is_spent || self.interpreter.is_valid(other, &text)
                    };
                    others.iter().copied().find(matches).unwrap_or(last)
                }
                _ => return Ok(shape),
            };
        }
    }

    fn kind(&self, cursor: Cursor<'_>) -> Option<&'w Kind> {
        cursor.shape.map(|shape| &self.model[shape].kind)
    }

    fn array(&mut self, items: &[Json], cursor: Cursor<'_>) -> Result<(), OverLimit> {
        self.outline.depth = self.outline.depth.max(cursor.depth + 1);
        for (index, json) in items.iter().enumerate() {
            let shape = match self.kind(cursor) {
                Some(Kind::Array { item, .. }) => Some(*item),
                Some(Kind::Tuple(shapes)) => shapes.get(index).copied(),
                _ => None,
            };
            self.value(json, cursor.inside(shape))?;
        }
        Ok(())
    }

    fn object(&mut self, entries: &[Entry], cursor: Cursor<'_>) -> Result<(), OverLimit> {
        self.outline.depth = self.outline.depth.max(cursor.depth + 1);
        let members = self.members(cursor);
        let mut positions = HashMap::new();
        for (position, member) in members.iter().enumerate() {
            self.meter.spend(VISIT_STEPS + member.key.len())?;
            positions.insert(member.key.as_str(), position);
        }
        for entry in entries {
            let shape = match positions.get(entry.key.as_str()) {
                Some(&position) => members[position].slot.shape(),
                None => self.rest_shape(cursor),
            };
            self.value(&entry.value, cursor.inside(shape))?;
        }

        let present: HashSet<&str> = entries.iter().map(|entry| entry.key.as_str()).collect();
        for member in members {
            if let (Some(record), Slot::Field { field, .. }) = (cursor.shape, member.slot)
                && let Some(&default) = self.values.field_defaults.get(&(record, field))
                && !present.contains(member.key.as_str())
            {
                self.budget.spend(1)?;
                let depth = cursor.depth + 1;
                self.outline.gaps.push(Gap { default, depth });
            }
        }
        Ok(())
    }

    /// The members that the shape of an object declares. Only a record that is laid out as its
    /// object can have defaults, so no other is looked into.
    fn members(&self, cursor: Cursor<'_>) -> &'w [Member] {
        if let Some(Kind::Record(record)) = self.kind(cursor)
            && let Some(object) = self.model.document_object(record)
        {
            &object.members
        } else {
            &[]
        }
    }

    /// The shape of the values of an object's other keys, if they have one.
    fn rest_shape(&self, cursor: Cursor<'_>) -> Option<ShapeId> {
        match self.kind(cursor)? {
            Kind::Map(value) => Some(*value),
            Kind::Record(record) => self.model.document_object(record)?.rest_shape(),
            _ => None,
        }
    }

    /// Checks that `number` fits the Rust type that it is read into.
    fn number(&mut self, json: &Json, number: &Decimal, cursor: Cursor<'_>) {
        let subject = cursor.default.subject;
        let kind = self.kind(cursor);
        if let Some(Kind::Scalar(scalar)) = kind
            && scalar.base.integer_spelling().is_some()
        {
            let ty = IntegerType::of(scalar);
            if !ty.holds(number) {
                let message = format!("{subject} has a number that {ty} cannot hold");
                self.diagnostics.error(json.span, message);
            }
            return;
        }

        let nearest = number.as_str().parse::<f64>().ok();
        let Some(nearest) = nearest.filter(|nearest| nearest.is_finite()) else {
            let message = format!("{subject} has a number that f64 cannot hold");
            self.diagnostics.error(json.span, message);
            return;
        };
        let is_stored = !matches!(kind, Some(Kind::Constant(_)));
        if is_stored && is_long_integer(number) {
            let rounded = format!("{nearest:.0}");
            if rounded != number.as_str() {
                let message = format!("{subject} has a number that is rounded to {rounded}");
                let help = "an integer of more than 64 bits is read as the nearest f64";
                self.diagnostics.warning(json.span, message).help(help);
            }
        }
    }
}

fn is_long_integer(number: &Decimal) -> bool {
    number.is_integer() && !IntegerType::I64.holds(number) && !IntegerType::U64.holds(number)
}

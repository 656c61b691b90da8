//! The promises about records, and about the objects that fill them.

use std::collections::HashSet;
use std::mem;

use super::graph::key_of;
use super::{BrokenPromise, Promise, only_value};
use crate::model::{
    Base, Constant, Content, FieldId, Form, Kind, MAX_NESTING, Model, Object, ObjectId, Opaque,
    Order, Others, Presence, Record, Requirement, ShapeId, Slot, Wildcard,
};

pub fn check(model: &Model) -> Result<(), BrokenPromise> {
    let mut is_owned = vec![false; model.objects.len()];
    for (id, shape) in model.shapes.iter() {
        let Kind::Record(record) = &shape.kind else {
            continue;
        };
        let mut walk = RecordWalk {
            model,
            id,
            record,
            is_owned: &mut is_owned,
            is_filled: vec![false; record.fields.len()],
            unvisited: Vec::new(),
        };
        walk.check_body()?;
        walk.check_fields()?;
        match record.form {
            Form::Document => Promise::DocumentForm.check(fits_document_form(model, record), id)?,
            Form::Fields => Promise::FieldsForm.check(fits_fields_form(record), id)?,
            Form::Variant => Promise::Variant.check(fits_variant_form(record), id)?,
        }
    }
    Promise::Ownership.check(!is_owned.contains(&false), None)
}

/// A walk through the objects of one record.
struct RecordWalk<'a> {
    model: &'a Model,
    id: ShapeId,
    record: &'a Record,
    /// For each object of the model, whether a record has flattened it.
    is_owned: &'a mut [bool],
    /// For each field of the record, whether something fills it.
    is_filled: Vec<bool>,
    unvisited: Vec<(ObjectId, Position)>,
}

/// Where a slot is in its record.
#[derive(Clone, Copy)]
struct Position {
    /// How many objects are around the slot.
    depth: usize,
    /// Whether the object directly around the slot requires it.
    is_required: bool,
    /// Whether every match of the record comes to the slot.
    is_certain: bool,
}

impl Position {
    const BODY: Self = Self {
        depth: 0,
        is_required: true,
        is_certain: true,
    };

    /// The position of a member or wildcard of the object that is flattened here.
    fn inner(self, is_required: bool) -> Self {
        Self {
            depth: self.depth + 1,
            is_required,
            is_certain: self.is_certain && is_required,
        }
    }
}

impl<'a> RecordWalk<'a> {
    fn check_body(&mut self) -> Result<(), BrokenPromise> {
        self.check_slot(self.record.body, Position::BODY)?;
        while let Some((object, position)) = self.unvisited.pop() {
            self.check_object(&self.model[object], position)?;
        }
        Ok(())
    }

    fn check_slot(&mut self, slot: Slot, position: Position) -> Result<(), BrokenPromise> {
        match slot {
            Slot::Field { field, shape } => self.fill_one(field, shape, position),
            Slot::Tentative { field, shape } => {
                self.fill_one(field, shape, position)?;
                let content = &self.record.fields[field].content;
                let is_optional = matches!(
                    content,
                    Content::One {
                        presence: Presence::Optional,
                        ..
                    }
                );
                let is_kept = is_optional && !position.is_required && self.keeps_any_value();
                Promise::Tentative.check(is_kept, self.id)
            }
            Slot::Discard(shape) => {
                let is_constant = only_value(&self.model[shape].kind).is_some();
                Promise::Discard.check(is_constant || !position.is_required, self.id)
            }
            Slot::Flatten(object) => {
                let was_owned = mem::replace(&mut self.is_owned[object.index()], true);
                Promise::Ownership.check(!was_owned && position.depth < MAX_NESTING, self.id)?;
                self.unvisited.push((object, position));
                Ok(())
            }
        }
    }

    /// Whether the record is one object, which keeps any value of its other keys.
    fn keeps_any_value(&self) -> bool {
        let values = self.model.other_values(&self.model[self.id].kind);
        let is_any = |shape: ShapeId| matches!(self.model[shape].kind, Kind::Opaque(Opaque::Value));
        self.record.form == Form::Document && values.is_some_and(is_any)
    }

    fn check_object(&mut self, object: &Object, position: Position) -> Result<(), BrokenPromise> {
        match &object.order {
            Order::Fixed => {
                Promise::FixedOrder.check(matches!(object.others, Others::Refused), self.id)?;
            }
            Order::Free(requirement) => {
                Promise::FreeOrder.check(fits_free_order(object, requirement), self.id)?;
            }
        }
        for (index, member) in object.members.iter().enumerate() {
            self.check_slot(member.slot, position.inner(object.requires(index)))?;
        }
        for wildcard in object.wildcards() {
            self.check_wildcard(wildcard, position.inner(wildcard.count.min > 0))?;
        }
        if let Some(field) = object.rest() {
            let agrees = match *self.fill(field)? {
                Content::Rest => object.rest_shape().is_none(),
                Content::TypedRest(shape) => object.rest_shape() == Some(shape),
                _ => false,
            };
            Promise::Filling.check(agrees, self.id)?;
        }
        Ok(())
    }

    fn check_wildcard(
        &mut self,
        wildcard: &Wildcard,
        position: Position,
    ) -> Result<(), BrokenPromise> {
        let key = &self.model[wildcard.key].kind;
        let is_string = matches!(key, Kind::Scalar(scalar) if scalar.base == Base::String);
        Promise::WildcardKey.check(is_string, self.id)?;
        let has_key = key_of(self.model, wildcard.value) == Some(wildcard.key);
        Promise::WildcardValue.check(has_key, self.id)?;

        if wildcard.count.max == Some(1) {
            return self.fill_one(wildcard.field, wildcard.value, position);
        }
        let content = self.fill(wildcard.field)?;
        let agrees = matches!(*content, Content::Many(item) if item == wildcard.value);
        Promise::Filling.check(agrees, self.id)
    }

    /// Notes that `field` gets at most one value of `filler`, from `position`.
    fn fill_one(
        &mut self,
        field: FieldId,
        filler: ShapeId,
        position: Position,
    ) -> Result<(), BrokenPromise> {
        let Content::One { shape, presence } = self.fill(field)? else {
            return Err(Promise::Filling.broken_at(self.id));
        };
        Promise::Filling.check(*shape == filler, self.id)?;
        match presence {
            Presence::Required => Promise::Required.check(position.is_certain, self.id),
            Presence::Flag => {
                let constant = self.model.plain(filler);
                let is_flag = constant.is_some_and(|constant| *constant != Constant::Null);
                Promise::Flag.check(is_flag, self.id)
            }
            Presence::Optional | Presence::OrEmpty | Presence::Default(_) => Ok(()),
        }
    }

    /// Notes that `field` is filled, and returns its content.
    fn fill(&mut self, field: FieldId) -> Result<&'a Content, BrokenPromise> {
        Promise::Ids.check(self.record.fields.contains(field), self.id)?;
        let was_filled = mem::replace(&mut self.is_filled[field.index()], true);
        Promise::Filling.check(!was_filled, self.id)?;
        Ok(&self.record.fields[field].content)
    }

    /// Checks the fields that the walk has not filled, which must be keys.
    fn check_fields(&self) -> Result<(), BrokenPromise> {
        for (id, field) in self.record.fields.iter() {
            if let Content::Key(key) = field.content {
                Promise::Ids.check(self.model.shapes.contains(key), self.id)?;
                Promise::Key.check(id.index() == 0, self.id)?;
            } else {
                Promise::Filling.check(self.is_filled[id.index()], self.id)?;
            }
        }
        Ok(())
    }
}

fn fits_free_order(object: &Object, Requirement(sets): &Requirement) -> bool {
    let keys = object.members.iter().map(|member| member.key.as_str());
    let is_set_of_members = |set: &Vec<usize>| {
        set.is_sorted_by(|a, b| a < b) && set.iter().all(|&index| index < object.members.len())
    };
    are_distinct(keys) && !sets.is_empty() && sets.iter().all(is_set_of_members)
}

fn fits_document_form(model: &Model, record: &Record) -> bool {
    let Slot::Flatten(object) = record.body else {
        return false;
    };
    let object = &model[object];
    let mut members = object.members.iter().enumerate();
    let members_fit = members.all(|(index, member)| match member.slot {
        Slot::Field { .. } | Slot::Tentative { .. } => true,
        Slot::Discard(shape) => object.requires(index) || model.is_never(shape),
        Slot::Flatten(_) => false,
    });
    let fields_fit = record.fields.iter().all(|(_, field)| match &field.content {
        Content::One { presence, .. } => *presence != Presence::OrEmpty,
        Content::Rest | Content::TypedRest(_) => true,
        Content::Key(_) | Content::Many(_) => false,
    });
    members_fit && fields_fit && object.wildcards().is_empty()
}

fn fits_fields_form(record: &Record) -> bool {
    let names = record.fields.iter().map(|(_, field)| field.name.as_str());
    let fields_fit = record.fields.iter().all(|(_, field)| match &field.content {
        Content::One { presence, .. } => matches!(presence, Presence::Required | Presence::OrEmpty),
        Content::Key(_) | Content::Many(_) => true,
        Content::Rest | Content::TypedRest(_) => false,
    });
    fields_fit && are_distinct(names)
}

fn fits_variant_form(record: &Record) -> bool {
    let Slot::Field { field, .. } = record.body else {
        return false;
    };
    let content = &record.fields[field].content;
    let is_required =
        matches!(content, Content::One { presence, .. } if *presence == Presence::Required);
    record.fields.len() == 1 && is_required
}

fn are_distinct<'a>(mut names: impl Iterator<Item = &'a str>) -> bool {
    let mut seen = HashSet::new();
    names.all(|name| seen.insert(name))
}

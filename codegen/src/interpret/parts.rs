//! The shadows of a record's fields while it is being matched, and how they are put together.

use std::collections::HashMap;
use std::mem;

use super::rope::Rope;
use super::tables::Tables;
use crate::model::{Content, Field, FieldId, Kind, Object, Record, Slot};

pub(super) struct Parts<'m> {
    pub record: &'m Record,
    /// The shadow of each field, which is empty if it is absent. That of instances or of other keys
    /// has no brackets yet.
    fields: Vec<Rope>,
    /// The constants that a shadow in the form of its document keeps, by member.
    constants: HashMap<usize, Rope>,
}

impl<'m> Parts<'m> {
    /// If the record is an instance, it has a `name`.
    pub fn new(record: &'m Record, name: Option<&str>) -> Self {
        let mut fields = Vec::with_capacity(record.fields.len());
        for (_, field) in record.fields.iter() {
            let mut value = Rope::default();
            if let (Content::Key(_), Some(name)) = (&field.content, name) {
                value.string(name);
            }
            fields.push(value);
        }
        Self {
            record,
            fields,
            constants: HashMap::new(),
        }
    }

    pub fn field(&mut self, field: FieldId) -> &mut Rope {
        &mut self.fields[field.index()]
    }

    pub fn constant(&mut self, member: usize) -> &mut Rope {
        self.constants.entry(member).or_default()
    }

    /// The members of the record's shadow, in the definition's order.
    pub fn into_members(self, tables: &Tables<'_>) -> Rope {
        match tables.model.document_object(self.record) {
            Some(object) => self.into_document(object),
            None => self.into_fields(tables),
        }
    }

    fn into_document(mut self, object: &Object) -> Rope {
        let mut out = Rope::default();
        for (index, member) in object.members.iter().enumerate() {
            let value = match member.slot {
                Slot::Field { field, .. } | Slot::Tentative { field, .. } => {
                    mem::take(self.field(field))
                }
                Slot::Discard(_) | Slot::Flatten(_) => mem::take(self.constant(index)),
            };
            if !value.is_empty() {
                out.key(&member.key).append(value);
            }
        }
        if let Some(field) = object.rest() {
            out.append_members(mem::take(self.field(field)));
        }
        out
    }

    fn into_fields(self, tables: &Tables<'_>) -> Rope {
        let mut out = Rope::default();
        for ((_, field), value) in self.record.fields.iter().zip(self.fields) {
            match field.content {
                Content::Many(_) => out.key(&field.name).enclose("[", value, "]"),
                _ if value.is_empty() => out.key(&field.name).push(absent(tables, field)),
                _ => out.key(&field.name).append(value),
            }
        }
        out
    }
}

/// The shadow of a field that is absent.
fn absent(tables: &Tables<'_>, field: &Field) -> &'static str {
    let Content::One { shape, .. } = field.content else {
        return "null";
    };
    match tables.model[tables.target(shape)].kind {
        Kind::Promoted { .. } => "[]",
        _ => "null",
    }
}

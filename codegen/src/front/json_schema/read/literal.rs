//! `enum` and `const`. An array or object among their values is spelt out as a schema.

use super::SchemaReader;
use crate::front::OverLimit;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{Listed, Schema, SchemaId};
use crate::model::Count;
use crate::source::{Json, Span, Value};

impl SchemaReader<'_, '_> {
    /// The schema that allows just these `values`.
    pub(super) fn listing(&mut self, values: &[Json], span: Span) -> Result<SchemaId, OverLimit> {
        let mut listed = Listed::default();
        let mut containers = Vec::new();
        for value in values {
            match value.constant() {
                Some(constant) => listed.insert(constant),
                None => containers.push(self.container(value)?),
            }
        }

        let scalar_kinds: Kinds = listed.constants.iter().map(Kinds::of).collect();
        let mut schema = literal(scalar_kinds.widened(), span);
        if !containers.is_empty() {
            schema.kinds |= containers
                .iter()
                .map(|&it| self.schemas.all[it].kinds)
                .collect();
            containers.push(self.add(literal(Kinds::ALL - Kinds::CONTAINER, span))?);
            schema.any_of = containers;
        }
        schema.listed = Some(listed);
        self.add(schema)
    }

    /// The schema that allows just this array or object.
    fn container(&mut self, value: &Json) -> Result<SchemaId, OverLimit> {
        let mut schema = literal(Kinds::ARRAY, value.span);
        if let Value::Array(items) = &value.value {
            for item in items {
                schema.array.prefix.push(self.exactly(item)?);
            }
            let length = items.len() as u64;
            schema.array.count = Count::between(length, length);
        }
        if let Value::Object(entries) = &value.value {
            schema.kinds = Kinds::OBJECT;
            for entry in entries {
                schema
                    .object
                    .properties
                    .insert(entry.key.clone(), self.exactly(&entry.value)?);
                schema.object.required.push(entry.key.clone());
            }
            schema.object.additional = Some(self.add(literal(Kinds::NONE, value.span))?);
            schema.object.are_present = true;
        }
        self.add(schema)
    }

    fn exactly(&mut self, value: &Json) -> Result<SchemaId, OverLimit> {
        match value.value {
            Value::Array(_) | Value::Object(_) => self.container(value),
            _ => self.listing(std::slice::from_ref(value), value.span),
        }
    }
}

fn literal(kinds: Kinds, span: Span) -> Schema {
    Schema {
        is_literal: true,
        ..Schema::of_kinds(kinds, span)
    }
}

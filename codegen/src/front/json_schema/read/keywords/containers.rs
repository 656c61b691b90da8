//! The keywords for arrays and objects.

use json_shadow_runtime::private::Draft;

use super::Keywords;
use crate::front::OverLimit;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{Contains, Schema, SchemaId};
use crate::model::Count;
use crate::source::{Entry, Json, Value};

impl Keywords<'_, '_, '_> {
    pub(super) fn read_array(&mut self) -> Result<(), OverLimit> {
        self.schema.array.count = self.count("minItems", "maxItems");
        self.schema.array.is_unique = self.flag("uniqueItems");
        self.schema.array.unevaluated = self.subschema("unevaluatedItems")?;

        let list = self
            .get("items")
            .filter(|json| matches!(json.value, Value::Array(_)));
        let (prefix, rest) = match list {
            None => ("prefixItems", "items"),
            Some(_) if self.dialect.draft < Draft::Draft2020 => ("items", "additionalItems"),
            Some(list) => {
                let help = "2020-12 has 'prefixItems' for that; \
                    if the file is in an earlier draft, name it in '$schema' or with the option 'draft'";
                list.unexpected("one schema for all items", self.diagnostics())
                    .help(help);
                return Ok(());
            }
        };
        self.schema.array.prefix = self.subschemas(prefix)?;
        self.schema.array.rest = self.subschema(rest)?;

        let count = Count {
            min: self.natural("minContains").unwrap_or(1),
            max: self.natural("maxContains"),
        };
        let evaluates = self.dialect.draft == Draft::Draft2020;
        let contained = self.subschema("contains")?;
        self.schema.array.contains = contained.map(|schema| Contains {
            schema,
            count,
            evaluates,
        });
        Ok(())
    }

    pub(super) fn read_object(&mut self) -> Result<(), OverLimit> {
        self.schema.object.are_present = self.spoken_of().includes(Kinds::OBJECT);
        self.schema.object.count = self.count("minProperties", "maxProperties");
        self.schema.object.additional = self.subschema("additionalProperties")?;
        self.schema.object.names = self.subschema("propertyNames")?;
        self.schema.object.unevaluated = self.subschema("unevaluatedProperties")?;
        if let Some(json) = self.get("required") {
            self.schema.object.required = self.keys(json);
        }

        for entry in self.entries("properties") {
            let schema = self.id(&entry.value)?;
            self.schema
                .object
                .properties
                .insert(entry.key.clone(), schema);
        }
        for entry in self.entries("patternProperties") {
            let schema = self.id(&entry.value)?;
            let pattern = self.pattern(&entry.key, entry.key_span);
            self.schema
                .object
                .patterns
                .extend(pattern.map(|pattern| (pattern, schema)));
        }
        self.read_dependents()
    }

    fn read_dependents(&mut self) -> Result<(), OverLimit> {
        for name in ["dependencies", "dependentRequired", "dependentSchemas"] {
            for Entry { key, value, .. } in self.entries(name) {
                let lists_keys = match name {
                    "dependencies" => matches!(value.value, Value::Array(_)),
                    _ => name == "dependentRequired",
                };
                let schema = if lists_keys {
                    self.requiring(value)?
                } else {
                    self.id(value)?
                };
                self.schema.dependents.push((key.clone(), schema));
            }
        }
        Ok(())
    }

    /// A new schema that requires the keys that `json` lists.
    fn requiring(&mut self, json: &Json) -> Result<SchemaId, OverLimit> {
        self.reader.files.meter.spend(json.size())?;
        let mut schema = Schema::of_kinds(Kinds::ALL, json.span);
        schema.object.required = self.keys(json);
        schema.object.are_present = true;
        self.reader.add(schema)
    }
}

//! The keywords that say which types and values a schema takes.

use json_shadow_runtime::private::either;

use super::Keywords;
use crate::front::OverLimit;
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::read::dialect::keyword;
use crate::source::Json;

const TYPE_NAMES: [&str; 7] = [
    "null", "boolean", "integer", "number", "string", "array", "object",
];

impl Keywords<'_, '_, '_> {
    /// `type`, `enum` and `const`.
    pub(super) fn read_values(&mut self) -> Result<(), OverLimit> {
        if let Some(json) = self.get("type") {
            self.schema.kinds = json
                .one_or_many()
                .iter()
                .map(|name| self.kinds_named(name))
                .collect();
            if self.is_nullable() {
                self.schema.kinds |= Kinds::NULL;
            }
        } else if self.reader.files.options.assumes_types {
            self.assume_type();
        }

        if let Some(json) = self.get("enum")
            && let Some(values) = json.expect_array("an array of values", self.diagnostics())
        {
            self.schema
                .all_of
                .push(self.reader.listing(values, json.span)?);
        }
        if let Some(json) = self.get("const") {
            self.schema
                .all_of
                .push(self.reader.listing(std::slice::from_ref(json), json.span)?);
        }
        Ok(())
    }

    fn kinds_named(&mut self, json: &Json) -> Kinds {
        match json.expect_string("the name of a type", self.diagnostics()) {
            Some("null") => Kinds::NULL,
            Some("boolean") => Kinds::BOOLEAN,
            Some("integer") => self.dialect.integers(),
            Some("number") => Kinds::NUMBER,
            Some("string") => Kinds::STRING,
            Some("array") => Kinds::ARRAY,
            Some("object") => Kinds::OBJECT,
            Some(name) => {
                let error = self
                    .diagnostics()
                    .error(json.span, format!("there is no type '{name}'"));
                error
                    .suggest(name, TYPE_NAMES)
                    .help(format!("a type is {}", either(TYPE_NAMES)));
                Kinds::NONE
            }
            None => Kinds::NONE,
        }
    }

    /// Values that are listed are meant as they are, whatever their types.
    fn assume_type(&mut self) {
        let spoken = self.spoken_of();
        if spoken.split().len() == 1 && self.get("enum").or(self.get("const")).is_none() {
            self.schema.kinds = spoken;
        }
    }

    /// The types that have keywords of their own here.
    pub(super) fn spoken_of(&self) -> Kinds {
        let keywords = self.present.iter().filter_map(|entry| keyword(&entry.key));
        keywords.map(|keyword| keyword.about).collect()
    }
}

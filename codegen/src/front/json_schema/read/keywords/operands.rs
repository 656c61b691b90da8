//! Reads the value of a keyword. One that is malformed is reported, and then counts as absent.

use json_shadow_runtime::private::is_whole;

use super::{Keywords, is_true};
use crate::diagnostic::Diagnostics;
use crate::front::OverLimit;
use crate::front::json_schema::schema::SchemaId;
use crate::model::{Count, Decimal};
use crate::pattern::{Dialect, Pattern};
use crate::source::{Entry, Json, Span, Value};

impl<'a> Keywords<'_, 'a, '_> {
    pub(super) fn diagnostics(&mut self) -> &mut Diagnostics {
        self.reader.files.diagnostics
    }

    pub(super) fn get(&self, name: &str) -> Option<&'a Json> {
        let entry = self.present.iter().find(|entry| entry.key == name)?;
        Some(&entry.value)
    }

    pub(super) fn id(&mut self, json: &'a Json) -> Result<SchemaId, OverLimit> {
        let place = self
            .reader
            .files
            .resources
            .place(json, self.context.place.resource);
        self.reader.id(place, self.context.scope)
    }

    pub(super) fn subschema(&mut self, name: &str) -> Result<Option<SchemaId>, OverLimit> {
        self.get(name).map(|json| self.id(json)).transpose()
    }

    pub(super) fn subschemas(&mut self, name: &str) -> Result<Vec<SchemaId>, OverLimit> {
        let json = self.get(name);
        let items =
            json.and_then(|json| json.expect_array("an array of schemas", self.diagnostics()));
        items
            .unwrap_or_default()
            .iter()
            .map(|item| self.id(item))
            .collect()
    }

    pub(super) fn entries(&mut self, name: &str) -> &'a [Entry] {
        let json = self.get(name);
        json.and_then(|json| json.expect_object("an object", self.diagnostics()))
            .unwrap_or_default()
    }

    pub(super) fn keys(&mut self, json: &Json) -> Vec<String> {
        let mut keys = Vec::new();
        for item in json
            .expect_array("an array of keys", self.diagnostics())
            .unwrap_or_default()
        {
            keys.extend(
                item.expect_string("a key", self.diagnostics())
                    .map(str::to_owned),
            );
        }
        keys
    }

    pub(super) fn flag(&mut self, name: &str) -> bool {
        let Some(json) = self.get(name) else {
            return false;
        };
        if !matches!(json.value, Value::Boolean(_)) {
            json.unexpected("true or false", self.diagnostics());
        }
        is_true(Some(json))
    }

    pub(super) fn number(&mut self, name: &str) -> Option<Decimal> {
        let json = self.get(name)?;
        if let Some(number) = json.number() {
            return Some(number);
        }
        let error = json.unexpected("a number", self.diagnostics());
        if name.starts_with("exclusive") && matches!(json.value, Value::Boolean(_)) {
            error.help("only draft 4 has a boolean here; name that draft in '$schema' or with the option 'draft'");
        }
        None
    }

    /// A count that is too large for 64 bits is as good as the largest that is not.
    pub(super) fn natural(&mut self, name: &str) -> Option<u64> {
        let read = |json: &Json| {
            let number = json
                .number()
                .filter(|number| *number >= Decimal::new("0"))?;
            let text = number.as_str();
            let rounded = || text.parse::<f64>().map_or(u64::MAX, |float| float as u64);
            is_whole(text).then(|| text.parse().unwrap_or_else(|_| rounded()))
        };
        self.get(name)?
            .expect("an integer of at least 0", self.diagnostics(), read)
    }

    pub(super) fn count(&mut self, min: &str, max: &str) -> Count {
        Count {
            min: self.natural(min).unwrap_or(0),
            max: self.natural(max),
        }
    }

    pub(super) fn pattern(&mut self, source: &'a str, span: Span) -> Option<Pattern> {
        if let Some(pattern) = self.reader.patterns.get(source) {
            return Some(pattern.clone());
        }
        match Pattern::metered(source, Dialect::JsonSchema, &self.reader.files.meter) {
            Ok(pattern) => {
                self.reader.patterns.insert(source, pattern.clone());
                Some(pattern)
            }
            Err(error) => {
                self.diagnostics().error(span, error.to_string());
                None
            }
        }
    }
}

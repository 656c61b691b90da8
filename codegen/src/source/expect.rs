//! Reads the JSON of a definition as the form that the language wants there, or reports that it is not.

use json_shadow_runtime::private::nearest;

use super::{Entry, Json, Value};
use crate::diagnostic::{Diagnostic, Diagnostics};

impl Json {
    /// Reports that this value is not `expected`.
    pub(crate) fn unexpected<'d>(
        &self,
        expected: &str,
        diagnostics: &'d mut Diagnostics,
    ) -> &'d mut Diagnostic {
        let found = match &self.value {
            Value::Number(number) if number.as_str().len() <= 40 => number.as_str(),
            Value::Array(items) if items.is_empty() => "an empty array",
            _ => self.kind(),
        };
        diagnostics.error(self.span, format!("expected {expected}, found {found}"))
    }

    /// What `read` makes of this value; if nothing, it is reported as not `expected`.
    pub(crate) fn expect<'a, T>(
        &'a self,
        expected: &str,
        diagnostics: &mut Diagnostics,
        read: impl FnOnce(&'a Self) -> Option<T>,
    ) -> Option<T> {
        let result = read(self);
        if result.is_none() {
            self.unexpected(expected, diagnostics);
        }
        result
    }

    pub(crate) fn expect_string(
        &self,
        expected: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<&str> {
        self.expect(expected, diagnostics, Self::as_str)
    }

    pub(crate) fn expect_array(
        &self,
        expected: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<&[Json]> {
        self.expect(expected, diagnostics, |json| match &json.value {
            Value::Array(items) => Some(items.as_slice()),
            _ => None,
        })
    }

    pub(crate) fn expect_object(
        &self,
        expected: &str,
        diagnostics: &mut Diagnostics,
    ) -> Option<&[Entry]> {
        self.expect(expected, diagnostics, |json| match &json.value {
            Value::Object(entries) => Some(entries.as_slice()),
            _ => None,
        })
    }

    /// The values under `keys`, of which the first `required` must be there. Any other key is an error.
    pub(crate) fn expect_keys<const N: usize>(
        &self,
        what: &str,
        keys: [&str; N],
        required: usize,
        diagnostics: &mut Diagnostics,
    ) -> [Option<&Json>; N] {
        let mut values = [None; N];
        let Some(entries) = self.expect_object(what, diagnostics) else {
            return values;
        };
        let mut misspelt = Vec::new();
        for Entry {
            key,
            key_span,
            value,
        } in entries
        {
            if let Some(index) = keys.iter().position(|known| known == key) {
                values[index] = Some(value);
            } else {
                diagnostics
                    .error(*key_span, format!("unknown key '{key}' in {what}"))
                    .suggest(key, keys);
                misspelt.extend(nearest(key, keys));
            }
        }
        for (key, value) in keys.iter().zip(values).take(required) {
            if value.is_none() && !misspelt.contains(key) {
                diagnostics.error(self.span, format!("{what} needs the key '{key}'"));
            }
        }
        values
    }

    /// The value under `key`, if this is an object that has it.
    pub(crate) fn member(&self, key: &str) -> Option<&Json> {
        let Value::Object(entries) = &self.value else {
            return None;
        };
        entries
            .iter()
            .find(|entry| entry.key == key)
            .map(|entry| &entry.value)
    }
}

//! Reads the JSON of a definition as the form that the language wants there, or reports that it is
//! not.

use json_shadow_runtime::private::nearest;

use super::{Entry, Json, Value};
use crate::collect::PushAll;
use crate::diagnostic::{Diagnostic, Diagnostics};

/// A message quotes a number up to this length.
const LONGEST_NUMBER: usize = 40;

impl Json {
    /// Reports that this value is not `expected`.
    pub(crate) fn unexpected<'d>(
        &self,
        expected: &str,
        diagnostics: &'d mut Diagnostics,
    ) -> &'d mut Diagnostic {
        let found = match &self.value {
            Value::Number(number) if number.as_str().len() <= LONGEST_NUMBER => number.as_str(),
            Value::Array(items) if items.is_empty() => "an empty array",
            _ => self.kind(),
        };
        diagnostics.error(self.span, format!("expected {expected}, found {found}"))
    }

    /// Returns what `read` makes of this value. If that is `None`, reports that the value is not
    /// `expected`.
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

    /// The values under `keys`, of which the first `required` must be there. Any other key is an
    /// error.
    pub(crate) fn expect_keys<const N: usize>(
        &self,
        what: &str,
        keys: [&str; N],
        required: usize,
        diagnostics: &mut Diagnostics,
    ) -> [Option<&Json>; N] {
        let mut values = [None; N];
        self.fill_values(what, &keys, required, &mut values, diagnostics);
        values
    }

    /// Does the work of [`Self::expect_keys`], and is compiled once for all numbers of keys.
    fn fill_values<'a>(
        &'a self,
        what: &str,
        keys: &[&str],
        required: usize,
        values: &mut [Option<&'a Json>],
        diagnostics: &mut Diagnostics,
    ) {
        let Some(entries) = self.expect_object(what, diagnostics) else {
            return;
        };
        let mut misspelt = Vec::new();
        for entry in entries {
            let key = entry.key.as_str();
            if let Some(index) = keys.iter().position(|&known| known == key) {
                values[index] = Some(&entry.value);
                continue;
            }
            let message = format!("unknown key '{key}' in {what}");
            diagnostics
                .error(entry.key_span, message)
                .suggest(key, keys.iter().copied());
            misspelt.push_all(nearest(key, keys.iter().copied()));
        }
        // A key that is misspelt is not reported again as missing.
        for (key, value) in keys[..required].iter().zip(values) {
            if value.is_none() && !misspelt.contains(key) {
                diagnostics.error(self.span, format!("{what} needs the key '{key}'"));
            }
        }
    }

    /// The value under `key`, if this is an object that has it.
    pub(crate) fn member(&self, key: &str) -> Option<&Json> {
        let Value::Object(entries) = &self.value else {
            return None;
        };
        let entry = entries.iter().find(|entry| entry.key == key)?;
        Some(&entry.value)
    }
}

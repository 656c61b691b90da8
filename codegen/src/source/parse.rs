//! Builds JSON with spans on the runtime's reader, so definitions are as strict as documents, with
//! the same messages.

use std::collections::HashSet;

use json_shadow_runtime::private::{At, Count, Decoded, Input, Reader, Step};

use super::{Entry, FileId, Json, Span, Value};
use crate::diagnostic::Diagnostics;
use crate::json::{Decimal, MAX_NESTING};
use crate::trust::{Meter, TRUST_HELP};

/// The most values in all the files of a definition. A tree takes many times the memory of its
/// text.
pub const MAX_VALUES: usize = 2_000_000;

/// Past this, numbers do not compare exactly.
const MAX_EXPONENT_DIGITS: usize = 18;

/// The most bytes of a string, in a definition that is not trusted. A name is copied or
/// compared for each use of it.
const MAX_UNTRUSTED_STRING: usize = 32 << 10;

/// The same for a key.
const MAX_UNTRUSTED_KEY: usize = 4 << 10;

/// The same for a number. The largest `f64` has 309 digits.
const MAX_UNTRUSTED_NUMBER: usize = 400;

/// What a value or a key costs besides its text.
const VALUE_STEPS: usize = 80;

pub struct JsonParser<'a> {
    pub file: FileId,
    /// Where in the file the text starts.
    pub start: usize,
    /// How many values the definition has so far.
    pub values: &'a mut usize,
    pub meter: &'a Meter,
    pub diagnostics: &'a mut Diagnostics,
}

impl JsonParser<'_> {
    /// Returns `None` for malformed JSON, which it has reported.
    pub fn parse(mut self, text: &Decoded<'_>) -> Option<Json> {
        let error = match text.read(MAX_NESTING, |reader, at| self.value(reader, at)) {
            Ok(json) => return Some(json),
            Err(error) => error,
        };
        let at = text.offset_of(&error);
        self.diagnostics.error(self.span(at, at), error.message());
        None
    }

    fn span(&self, start: At, end: At) -> Span {
        Span {
            file: self.file,
            start: self.start + start,
            end: self.start + end,
        }
    }

    fn value<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Json)> {
        *self.values += 1;
        if *self.values > MAX_VALUES {
            let message = format!("the definition is over the limit of {MAX_VALUES} JSON values");
            return Err(reader.over_limit(at, &message));
        }
        let (end, value) = match reader.peek(at) {
            b'{' => self.object(reader, at),
            b'[' => self.array(reader, at),
            _ => self.scalar(reader, at),
        }?;
        let (length, limit) = match &value {
            Value::String(text) => (text.len(), MAX_UNTRUSTED_STRING),
            Value::Number(_) => (end - at, MAX_UNTRUSTED_NUMBER),
            _ => (0, 0),
        };
        self.pay(reader, at, length, limit)?;
        let span = self.span(at, end);
        Ok((end, Json { span, value }))
    }

    /// Pays for the value or key at `at`, whose text has a `length` that may be up to `limit`.
    fn pay<I: Input>(
        &self,
        reader: &mut Reader<I>,
        at: At,
        length: usize,
        limit: usize,
    ) -> Step<()> {
        let message = match self.meter.spend(VALUE_STEPS + length) {
            Err(spent) => spent.to_string(),
            Ok(()) if self.meter.is_limited() && length > limit => {
                format!("this is longer than the limit of {limit} bytes; {TRUST_HELP}")
            }
            Ok(()) => return Ok(()),
        };
        Err(reader.over_limit(at, &message))
    }

    fn array<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        let mut values = Vec::new();
        let mut items = reader.items(at, Count::ANY)?;
        while items.has_next() {
            values.push(items.read(reader, |reader, at| self.value(reader, at))?);
        }
        values.shrink_to_fit();
        Ok((items.close(reader)?, Value::Array(values)))
    }

    fn object<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        let mut entries = Vec::new();
        let mut keys = HashSet::new();
        let mut members = reader.members(at, ())?;
        let mut start = members.at();
        while let Some((end, key)) = members.any_key(reader)? {
            let key = key.to_owned();
            self.pay(reader, start, key.len(), MAX_UNTRUSTED_KEY)?;
            let key_span = self.span(start, end);
            let mut value = None;
            members.check(reader, |reader, at| {
                reader.store(at, |reader, at| self.value(reader, at), &mut value)
            })?;
            if !keys.insert(key.clone()) {
                self.report_repeated(&key, key_span);
            } else if let Some(value) = value {
                entries.push(Entry {
                    key,
                    key_span,
                    value,
                });
            }
            start = members.at();
        }
        entries.shrink_to_fit();
        Ok((members.leave(reader), Value::Object(entries)))
    }

    fn report_repeated(&mut self, key: &str, span: Span) {
        let message = format!("cannot declare '{key}' more than once at the same level");
        self.diagnostics.error(span, message);
    }

    fn scalar<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        match reader.peek(at) {
            b'"' => reader.read_as(at, Reader::read_string, Value::String),
            b't' | b'f' => reader.read_as(at, Reader::read_boolean, Value::Boolean),
            b'-' | b'0'..=b'9' => {
                let end = reader.number(at)?;
                let number = self.decimal(reader.written(at..end), self.span(at, end));
                Ok((end, Value::Number(number)))
            }
            _ => Ok((reader.scalar(at)?, Value::Null)),
        }
    }

    fn decimal(&mut self, written: &str, span: Span) -> Decimal {
        if let Some((_, exponent)) = written.split_once(['e', 'E'])
            && exponent.trim_start_matches(['+', '-', '0']).len() > MAX_EXPONENT_DIGITS
        {
            let message =
                format!("this exponent is over the limit of {MAX_EXPONENT_DIGITS} digits");
            self.diagnostics.error(span, message);
        }
        Decimal::new(written)
    }
}

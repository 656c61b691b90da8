//! Reads the text of a sample into a [`Value`].

use std::collections::HashSet;
use std::rc::Rc;

use json_shadow_runtime::Error;
use json_shadow_runtime::private::{At, Count, Decoded, Input, MAX_DEPTH, Reader, Step};

use super::value::{NumberRange, Object, Value};

/// No tag of a union has more bytes than this.
const MAX_WORD_LENGTH: usize = 48;

/// Reads samples, which share one copy of each key and word.
#[derive(Default)]
pub struct SampleReader {
    texts: HashSet<Rc<str>>,
}

impl SampleReader {
    pub fn read(&mut self, sample: &Decoded<'_>) -> Result<Value, Error> {
        sample.read(MAX_DEPTH, |reader, at| self.value(reader, at))
    }

    fn value<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        match reader.peek(at) {
            b'[' => self.array(reader, at),
            b'{' => self.object(reader, at),
            _ => {
                let end = reader.value(at)?;
                Ok((end, self.scalar(reader.written(at..end))))
            }
        }
    }

    fn scalar(&mut self, json: &str) -> Value {
        match json {
            "null" => Value::Null,
            "true" | "false" => Value::Boolean,
            _ if json.starts_with('"') => {
                let text = &json[1..json.len() - 1];
                Value::String(is_word(text).then(|| self.intern(text)))
            }
            _ => Value::Number(NumberRange::of(json)),
        }
    }

    fn array<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        let mut items = Vec::new();
        let end = reader.array(at, Count::ANY, |reader, at| {
            let (end, item) = self.value(reader, at)?;
            items.push(item);
            Ok(end)
        })?;
        Ok((end, Value::Array(items.into())))
    }

    fn object<I: Input>(&mut self, reader: &mut Reader<I>, at: At) -> Step<(At, Value)> {
        let mut entries = Vec::new();
        let mut members = reader.members(at, ())?;
        while let Some((_, key)) = members.any_key(reader)? {
            let key = self.intern(key);
            members.check(reader, |reader, at| {
                let (end, value) = self.value(reader, at)?;
                entries.push((key, value));
                Ok(end)
            })?;
        }
        let object = Object(entries.into());
        Ok((members.leave(reader), Value::Object(object)))
    }

    fn intern(&mut self, text: &str) -> Rc<str> {
        if let Some(known) = self.texts.get(text) {
            return Rc::clone(known);
        }
        let text = Rc::from(text);
        self.texts.insert(Rc::clone(&text));
        text
    }
}

/// Whether `text` is like `push`, `build-finished` or `user.created`. Such a word needs no escape
/// in any language.
fn is_word(text: &str) -> bool {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "-_.:/".contains(c);
    text.len() <= MAX_WORD_LENGTH
        && text.starts_with(|first: char| first.is_ascii_alphabetic())
        && text.chars().all(is_allowed)
}

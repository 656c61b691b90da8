//! Writes a shadow back as a document.
//!
//! Nothing here can fail: whatever is written is validated afterwards, which also says where it is wrong.

use std::collections::HashSet;
use std::fmt::Write;

use serde_core::Serialize;

use crate::input::{At, Text};
use crate::reader::{Fit, Reader, Step, Wildcards};

/// Indented JSON text.
#[derive(Default)]
pub struct Writer {
    text: String,
    depth: usize,
}

impl Writer {
    pub fn finish(self) -> String {
        self.text
    }

    /// Writes text that is JSON already.
    pub fn raw(&mut self, json: &str) {
        self.text.push_str(json);
    }

    /// Writes a value that serializes as its document.
    pub fn value(&mut self, value: &(impl Serialize + ?Sized)) {
        self.indented(&serde_json::to_string_pretty(value).unwrap_or_default());
    }

    pub fn list<T>(&mut self, items: &[T], write: impl Fn(&mut Self, &T)) {
        self.open('[');
        for item in items {
            self.item();
            write(self, item);
        }
        self.close(']');
    }

    pub fn open(&mut self, bracket: char) {
        self.text.push(bracket);
        self.depth += 1;
    }

    /// Starts an item of the array that is open.
    pub fn item(&mut self) {
        if !self.is_empty() {
            self.text.push(',');
        }
        self.new_line();
    }

    /// Starts a member of the object that is open.
    pub fn key(&mut self, key: &str) -> &mut Self {
        self.item();
        push_string(&mut self.text, key);
        self.text.push_str(": ");
        self
    }

    pub fn close(&mut self, bracket: char) {
        self.depth -= 1;
        if !self.is_empty() {
            self.new_line();
        }
        self.text.push(bracket);
    }

    fn is_empty(&self) -> bool {
        self.text.ends_with(['[', '{'])
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    fn indented(&mut self, json: &str) {
        for (index, line) in json.split('\n').enumerate() {
            if index > 0 {
                self.new_line();
            }
            self.text.push_str(line);
        }
    }
}

/// Appends `text` as a JSON string.
pub(crate) fn push_string(json: &mut String, mut text: &str) {
    json.push('"');
    while let Some(index) = text.bytes().position(|byte| matches!(byte, b'"' | b'\\' | ..b' ')) {
        json.push_str(&text[..index]);
        match text.as_bytes()[index] {
            b'\n' => json.push_str("\\n"),
            b'\t' => json.push_str("\\t"),
            control @ ..b' ' => _ = write!(json, "\\u{control:04x}"),
            other => json.extend(['\\', other.into()]),
        }
        text = &text[index + 1..];
    }
    json.push_str(text);
    json.push('"');
}

/// The instances of one object, held back until it is known which of them need a tag.
#[derive(Default)]
pub struct Instances<'s>(Vec<Held<'s>>);

struct Held<'s> {
    wildcard: usize,
    name: &'s str,
    value: String,
}

impl<'s> Instances<'s> {
    pub fn add(&mut self, writer: &Writer, wildcard: usize, name: &'s str, write: impl FnOnce(&mut Writer)) {
        let mut value = Writer { text: String::new(), depth: writer.depth };
        write(&mut value);
        self.0.push(Held { wildcard, name, value: value.text });
    }

    /// Writes each under its plain name, unless that is taken or would be matched as something else.
    pub fn write<'t>(
        &'t self,
        writer: &mut Writer,
        (wildcards, fits, check): (
            &Wildcards<'_>,
            impl Fn(usize, &str) -> Fit,
            impl Fn(&mut Reader<Text<'t>>, usize, At) -> Step,
        ),
    ) {
        // A name can stand twice in one wildcard, once plain and once tagged. Then no other may have it plain.
        let mut seen = HashSet::new();
        let twice: HashSet<_> = self.0.iter().map(Held::id).filter(|id| !seen.insert(*id)).collect();
        let reserved: HashSet<_> = twice.iter().map(|&(_, name)| name).collect();
        let mut taken = HashSet::new();
        for held in &self.0 {
            let plain = (twice.contains(&held.id()) || !reserved.contains(held.name))
                && wildcards.taker(held.name, &held.value, &fits, &check) == Some(held.wildcard)
                && taken.insert(held.name);
            match plain {
                true => writer.key(held.name),
                false => writer.key(&format!("{}:{}", held.name, wildcards.each[held.wildcard].tag)),
            }
            .raw(&held.value);
        }
    }
}

impl<'s> Held<'s> {
    fn id(&self) -> (usize, &'s str) {
        (self.wildcard, self.name)
    }
}

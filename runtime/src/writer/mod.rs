//! Writes a shadow back as a document.
//!
//! Nothing here can fail: whatever is written is read back afterwards, which also says where it is wrong.

mod instances;
mod serializer;

use std::fmt::Write;

pub use instances::Instances;
use serde_core::Serialize;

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
        // If it stops short, the text is not JSON, and is refused as that.
        _ = value.serialize(self);
    }

    pub fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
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
    fn item(&mut self) {
        if !self.is_empty() {
            self.text.push(',');
        }
        self.new_line();
    }

    /// Starts a member of the object that is open.
    pub fn key(&mut self, key: &str) {
        self.item();
        push_string(&mut self.text, key);
        self.text.push_str(": ");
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

//! Writes a shadow back as a document.
//!
//! Whatever is written is read back afterwards, which also says where it is wrong. So only a user's
//! type can make the writing fail, and the writer keeps its error until the end.

mod ambiguity;
mod compound;
mod instances;
mod serializer;
mod written;

use std::fmt::Write;

use ambiguity::Notes;
pub use instances::Instances;
use serde_core::Serialize;
pub(crate) use written::{InstanceKey, Marks, ReadBack, Variant, Written};

use crate::error::Locator;
use crate::input::At;
use crate::replace::DocumentError;
use crate::{Error, ErrorKind};

/// Indented JSON text.
#[derive(Default)]
pub struct Writer {
    text: String,
    depth: usize,
    marks: Option<Marks>,
    notes: Option<Notes>,
    variants: Vec<Variant>,
    /// The first one. The text after it is not JSON.
    refusal: Option<Refusal>,
}

/// Why a user's type could not be written, and how long the text was by then.
struct Refusal {
    at: At,
    message: String,
}

impl Writer {
    /// A writer that also notes the [`Marks`] that a rewrite needs.
    pub(crate) fn marking() -> Self {
        Self {
            marks: Some(Marks::default()),
            ..Self::default()
        }
    }

    /// Makes it also choose the synonyms that the text needs to be read back as it was meant.
    pub(crate) fn with_synonyms(mut self) -> Self {
        self.notes = Some(Notes::default());
        self
    }

    /// A writer for a value that will be copied to where this one is now.
    fn aside(&self) -> Self {
        Self {
            text: String::new(),
            depth: self.depth,
            marks: self.marks.as_ref().map(|_| Marks::default()),
            notes: self.notes.as_ref().map(|_| Notes::default()),
            variants: Vec::new(),
            refusal: None,
        }
    }

    /// Copies what was written [`aside`](Self::aside).
    fn append(&mut self, value: &Self) {
        if let (Some(ours), Some(theirs)) = (&mut self.marks, &value.marks) {
            ours.append(theirs, self.text.len());
        }
        if let (Some(ours), Some(theirs)) = (&mut self.notes, &value.notes) {
            ours.append(theirs, self.text.len());
        }
        let moved = value.variants.iter().map(|variant| Variant {
            at: variant.at + self.text.len(),
            ..*variant
        });
        self.variants.extend(moved);
        if let Some(Refusal { at, message }) = &value.refusal {
            self.refusal.get_or_insert(Refusal {
                at: self.text.len() + at,
                message: message.clone(),
            });
        }
        self.text.push_str(&value.text);
    }

    pub fn finish(self) -> String {
        self.text
    }

    pub(crate) fn into_written(self) -> Result<Written, Error> {
        if let Some(Refusal { at, message }) = &self.refusal {
            let before = &self.text[..*at];
            let error = Locator::new(0).explain_end(before, ErrorKind::Conversion, message);
            return Err(error.without_position());
        }
        Ok(Written {
            synonyms: self.notes.unwrap_or_default().choose_synonyms(&self.text),
            text: self.text,
            marks: self.marks,
            variants: self.variants,
        })
    }

    /// Notes that the value which is due cannot be written.
    pub(crate) fn refuse(&mut self, message: String) {
        let at = self.text.len();
        self.refusal.get_or_insert(Refusal { at, message });
    }

    /// Notes that the next value is of the alternative `index`, which its text does not show.
    pub fn variant(&mut self, index: usize) {
        let at = self.text.len();
        self.variants.push(Variant { at, index });
    }

    /// Writes text that is JSON already.
    pub fn raw(&mut self, json: &str) {
        self.text.push_str(json);
    }

    /// Writes a value that serializes as its document.
    pub fn value(&mut self, value: &(impl Serialize + ?Sized)) {
        if let Err(DocumentError(message)) = value.serialize(&mut *self) {
            self.refuse(message);
        }
    }

    pub fn list<T>(&mut self, items: &[T], write: fn(&mut Self, &T)) {
        self.begin('[');
        for item in items {
            self.item();
            write(self, item);
        }
        self.close(']');
    }

    /// Opens an object whose members are flattened into a record.
    pub fn open(&mut self, bracket: char) {
        if let Some(marks) = &mut self.marks {
            marks.blocks.push(self.text.len());
        }
        self.begin(bracket);
    }

    fn begin(&mut self, bracket: char) {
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
    while let Some(index) = text
        .bytes()
        .position(|byte| matches!(byte, b'"' | b'\\' | ..b' '))
    {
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

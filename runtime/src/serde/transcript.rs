//! Writes down what a deserializer hands over, as JSON text.
//!
//! That text is then matched like any other, so no check needs a second implementation for serde.

use std::fmt::{self, Display, Write};

use serde_core::de::{DeserializeSeed, Error as _, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserialize, Deserializer, de};
use serde_json::Number;

use super::expected::Expected;
use super::key::KeyText;
use super::merge;
use super::outline::Outline;
use super::request::ScalarText;
use super::retype::retype;
use crate::error::{Failure, Fault, Locator, too_deep};
use crate::input::Decoded;
use crate::pattern::Budget;
use crate::reader::spells_number;
use crate::sniff::{self, Typing, ValueRequest};
use crate::writer::push_string;
use crate::{Error, ErrorKind};

/// The JSON text of all that a deserializer has handed over so far.
pub(crate) struct Transcript {
    text: String,
    /// How many arrays and objects are open.
    depth: usize,
    /// How many YAML merge keys are open. They add no level to the document, so `depth` leaves
    /// them out.
    merge_depth: usize,
    max_depth: usize,
    /// Whether the keys of every object have been in order, as if the source had sorted them.
    looks_sorted: bool,
    /// Why the transcript has stopped the recording, if it has.
    refusal: Option<Refusal>,
    typing: Typing,
    outline: Outline,
    /// What the outline allows for the next value. It stays empty for a format that has types.
    expected: Expected,
    /// For the patterns that the outline tests.
    budget: Budget,
}

/// A value that JSON cannot hold, or that nests too deep. It is kept here because the format's own
/// error type has no room for its kind.
struct Refusal {
    kind: ErrorKind,
    message: String,
}

impl Transcript {
    pub fn new(max_depth: usize) -> Self {
        Self {
            text: String::new(),
            depth: 0,
            merge_depth: 0,
            max_depth,
            looks_sorted: true,
            refusal: None,
            typing: Typing::Typed,
            outline: Outline::NONE,
            expected: Expected::default(),
            budget: Budget::default(),
        }
    }

    /// Records a whole document, of which the definition has this `outline`.
    pub fn record_document<'de, D: Deserializer<'de>>(
        &mut self,
        deserializer: D,
        outline: Outline,
    ) -> Result<(), D::Error> {
        self.typing = sniff::typing::<D::Error>();
        if self.typing != Typing::Typed {
            self.outline = outline;
            self.expected = Expected::root(outline);
        }
        self.record(deserializer)
    }

    /// The text with the types that the definition expects, if the format has only text and that
    /// makes a difference.
    pub fn retyped(&self) -> Option<String> {
        let Typing::Text(empty_text) = self.typing else {
            return None;
        };
        let retyped = retype(&self.text, &Expected::root(self.outline), empty_text);
        (retyped != self.text).then_some(retyped)
    }

    fn record<'de, D: Deserializer<'de>>(&mut self, deserializer: D) -> Result<(), D::Error> {
        if self.typing == Typing::Typed {
            return deserializer.deserialize_any(self);
        }
        let text = match sniff::value_request::<D>(self.expected.kinds(), self.depth) {
            ValueRequest::Any => return deserializer.deserialize_any(self),
            ValueRequest::Map => return deserializer.deserialize_map(self),
            ValueRequest::Sequence => return deserializer.deserialize_seq(self),
            ValueRequest::Text => ScalarText::deserialize(deserializer).map(Some),
            ValueRequest::TextOrNull => Option::deserialize(deserializer),
        };
        match text {
            Ok(Some(ScalarText(text))) => self.visit_str(&text),
            Ok(None) => self.visit_none(),
            Err(error) => Err(self.blame_for_no_text(error)),
        }
    }

    /// If a request for text has failed with `error` because it met an array or object, turns that
    /// into a mismatch.
    fn blame_for_no_text<E: de::Error>(&mut self, error: E) -> E {
        let Some(found) = sniff::collection_in(&error.to_string()) else {
            return error;
        };
        let kind = ErrorKind::Mismatch;
        let message = format!("expected a string, found {found}");
        let located = Locator::new(0).explain_end(&self.text, kind, &message);
        self.refusal = Some(Refusal { kind, message });
        E::custom(located.without_position())
    }

    /// What the outline allows for the array or object that has just begun.
    pub(super) fn take_expected(&mut self) -> Expected {
        std::mem::take(&mut self.expected)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The error for a recording that stopped with `error`.
    pub fn interrupted(&mut self, error: &dyn Display) -> Error {
        let Refusal { kind, message } = self.refusal.take().unwrap_or_else(|| Refusal {
            kind: ErrorKind::Syntax,
            message: error.to_string(),
        });
        let error = Locator::new(0).explain_end(&self.text, kind, &message);
        error.without_position()
    }

    /// The error for a complete transcript that has failed to match.
    pub fn explain(&self, failure: Failure) -> Error {
        let has_lost_order =
            failure.fault == Fault::Order && self.looks_sorted && sniff::values_sort_their_keys();
        let decoded = Decoded::from(self.text());
        let error = decoded.explain(failure).without_position();
        if has_lost_order {
            return error.noting(
                "the keys came sorted: a serde_json::Value loses their order without \
                 `preserve_order`",
            );
        }
        error
    }

    /// Appends `value`. This cannot fail, and returns a `Result` only to end a visitor's method.
    fn put<E>(&mut self, value: impl Display) -> Result<(), E> {
        _ = write!(self.text, "{value}");
        Ok(())
    }

    pub(super) fn put_key(&mut self, key: &str) {
        push_string(&mut self.text, key);
        self.text.push(':');
    }

    /// Records `key`, which `entries` has just handed over, with its value. Then narrows `object`
    /// to the alternatives that can have this member.
    pub(super) fn record_member<'de, A: MapAccess<'de>>(
        &mut self,
        object: &mut Expected,
        key: &str,
        entries: &mut A,
    ) -> Result<(), A::Error> {
        self.put_key(key);
        if self.typing == Typing::Typed {
            entries.next_value_seed(&mut *self)?;
            return self.put(',');
        }
        let start = self.text.len();
        self.expected = object.member(key, &mut self.budget);
        entries.next_value_seed(&mut *self)?;
        // A format that has only text has not handed over the value that will be judged.
        if self.typing == Typing::Inferred {
            object.narrow(key, &self.text[start..], &mut self.budget);
        }
        self.put(',')
    }

    /// Records a map, whose first key has been taken from `entries` already.
    fn record_map<'de, A: MapAccess<'de>>(
        &mut self,
        first_key: Option<KeyText>,
        mut entries: A,
    ) -> Result<(), A::Error> {
        self.open('{')?;
        let mut object = self.take_expected();
        let mut next = first_key;
        while let Some(KeyText(key)) = next {
            self.record_member(&mut object, &key, &mut entries)?;
            next = entries.next_key()?;
            if let Some(KeyText(next_key)) = &next
                && *next_key <= key
            {
                self.looks_sorted = false;
            }
        }
        self.close('}')
    }

    /// Records the number whose text is the next value of `entries`.
    fn record_number_text<'de, A: MapAccess<'de>>(
        &mut self,
        entries: &mut A,
    ) -> Result<(), A::Error> {
        let number: String = entries.next_value()?;
        if !spells_number(&number) {
            return Err(A::Error::custom("invalid number"));
        }
        self.put(number)
    }

    /// Replaces everything that was recorded from the offset `start` on with `text`.
    pub fn replace_from(&mut self, start: usize, text: &str) {
        self.text.replace_range(start.., text);
    }

    pub(super) fn enter_merge<E: de::Error>(&mut self) -> Result<(), E> {
        if self.merge_depth == self.max_depth {
            let message = format!("merge keys are {}", too_deep(self.max_depth));
            return Err(self.refuse(ErrorKind::Limit, message));
        }
        self.merge_depth += 1;
        Ok(())
    }

    pub(super) fn leave_merge(&mut self) {
        self.merge_depth -= 1;
    }

    /// Keeps the reason to stop the recording, and returns the format's error that stops it.
    pub(super) fn refuse<E: de::Error>(&mut self, kind: ErrorKind, message: String) -> E {
        let error = E::custom(&message);
        self.refusal = Some(Refusal { kind, message });
        error
    }

    pub(super) fn open<E: de::Error>(&mut self, bracket: char) -> Result<(), E> {
        if self.depth == self.max_depth {
            return Err(self.refuse(ErrorKind::Limit, too_deep(self.max_depth)));
        }
        self.depth += 1;
        self.put(bracket)
    }

    /// Closes an array or object. Every member and item has been recorded with a comma after it,
    /// so the last comma is removed.
    pub(super) fn close<E>(&mut self, bracket: char) -> Result<(), E> {
        if self.text.ends_with(',') {
            self.text.pop();
        }
        self.depth -= 1;
        self.put(bracket)
    }
}

impl<'de> DeserializeSeed<'de> for &mut Transcript {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.record(deserializer)
    }
}

/// Defines the visitor's methods for values whose `Display` is their JSON.
macro_rules! displayed {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E: de::Error>(self, value: $type) -> Result<Self::Value, E> {
            self.put(value)
        }
    )*};
}

impl<'de> Visitor<'de> for &mut Transcript {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON can hold")
    }

    displayed! {
        visit_bool: bool,
        visit_i64: i64,
        visit_u64: u64,
        visit_i128: i128,
        visit_u128: u128
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<(), E> {
        match Number::from_f64(value) {
            Some(number) => self.put(number),
            None => Err(self.refuse(ErrorKind::Mismatch, format!("{value} is not a JSON number"))),
        }
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        push_string(&mut self.text, text);
        Ok(())
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.put("null")
    }

    fn visit_none<E>(self) -> Result<(), E> {
        self.put("null")
    }

    fn visit_some<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.record(deserializer)
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.record(deserializer)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        self.open('[')?;
        let array = self.take_expected();
        for index in 0.. {
            if self.typing != Typing::Typed {
                self.expected = array.item(index);
            }
            if items.next_element_seed(&mut *self)?.is_none() {
                break;
            }
            self.text.push(',');
        }
        self.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let first_key = entries.next_key()?;
        // Some crates pass a number or a date as a map with one special key.
        if let Some(KeyText(key)) = &first_key {
            if sniff::is_number_key(key) {
                return self.record_number_text(&mut entries);
            }
            if sniff::is_date_key::<A::Error>(key) {
                let date: String = entries.next_value()?;
                return self.visit_str(&date);
            }
        }
        if sniff::leaves_merge_keys::<A::Error>() {
            // A YAML map keeps the order of its keys.
            self.looks_sorted = false;
            return merge::record_map(self, first_key, entries);
        }
        self.record_map(first_key, entries)
    }
}

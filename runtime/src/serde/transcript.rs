//! Writes down what a deserializer hands over, as JSON text.
//!
//! The text is then matched as any other, so every entry point gives the same verdict from the same code.

use std::fmt::{self, Display, Write};

use serde_core::de::{DeserializeSeed, Error as _, MapAccess, SeqAccess, Visitor};
use serde_core::{Deserialize, Deserializer, de};
use serde_json::{Map, Number, Value};

use crate::error::{Failure, Fault, Locator, too_deep};
use crate::input::Decoded;
use crate::reader::{NUMBERS_ARE_TEXT, spells_number};
use crate::writer::push_string;
use crate::{Error, ErrorKind};

/// The only key of the map that serde_json hands over for a number under `arbitrary_precision`.
const NUMBER_KEY: &str = "$serde_json::private::Number";

/// The only key of the map that toml hands over for a date or time.
const DATE_KEY: &str = "$__toml_private_datetime";

pub(crate) struct Transcript {
    text: String,
    depth: usize,
    max_depth: usize,
    /// Whether the keys of every object came in sorted order.
    sorted: bool,
    /// What the source handed over that is not JSON, or is too deep.
    refusal: Option<(ErrorKind, String)>,
}

impl Transcript {
    pub fn new(max_depth: usize) -> Self {
        Self { text: String::new(), depth: 0, max_depth, sorted: true, refusal: None }
    }

    pub fn record<'de, D: Deserializer<'de>>(&mut self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The error for a recording that stopped with `error`.
    pub fn interrupted(&mut self, error: &dyn Display) -> Error {
        let (kind, message) = self.refusal.take().unwrap_or_else(|| (ErrorKind::Syntax, error.to_string()));
        Locator::new(0).explain_end(&self.text, kind, &message).without_position()
    }

    pub fn explain(&self, failure: Failure) -> Error {
        let resorted = failure.fault == Fault::Order && self.sorted && values_sort_their_keys();
        let error = Decoded::from(self.text()).explain(failure).without_position();
        if resorted {
            return error
                .noting("the keys came sorted: a serde_json::Value loses their order without `preserve_order`");
        }
        error
    }

    fn put<E>(&mut self, value: impl Display) -> Result<(), E> {
        _ = write!(self.text, "{value}");
        Ok(())
    }

    fn refuse<E: de::Error>(&mut self, kind: ErrorKind, message: String) -> E {
        E::custom(&self.refusal.insert((kind, message)).1)
    }

    fn open<E: de::Error>(&mut self, bracket: char) -> Result<(), E> {
        if self.depth == self.max_depth {
            return Err(self.refuse(ErrorKind::Limit, too_deep(self.max_depth)));
        }
        self.depth += 1;
        self.put(bracket)
    }

    /// Every member and item is followed by a comma, and the last one's gives way to the bracket.
    fn close<E>(&mut self, bracket: char) -> Result<(), E> {
        if self.text.ends_with(',') {
            self.text.pop();
        }
        self.depth -= 1;
        self.put(bracket)
    }
}

fn values_sort_their_keys() -> bool {
    let map: Map<_, _> = ["b", "a"].into_iter().map(|key| (key.into(), Value::Null)).collect();
    map.keys().is_sorted()
}

impl<'de> DeserializeSeed<'de> for &mut Transcript {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.record(deserializer)
    }
}

/// Visitor methods for the values that display as they are written in JSON.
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

    displayed!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_i128: i128, visit_u128: u128);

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
        while items.next_element_seed(&mut *self)?.is_some() {
            self.text.push(',');
        }
        self.close(']')
    }

    fn visit_map<A: MapAccess<'de>>(self, mut members: A) -> Result<(), A::Error> {
        let mut next = members.next_key::<Key>()?;
        match next.as_ref().map(|Key(key)| key.as_str()) {
            Some(NUMBER_KEY) if NUMBERS_ARE_TEXT => {
                let number: String = members.next_value()?;
                return if spells_number(&number) { self.put(number) } else { Err(A::Error::custom("invalid number")) };
            }
            Some(DATE_KEY) if is_toml::<A>() => return self.visit_str(&members.next_value::<String>()?),
            _ => self.open('{')?,
        }
        while let Some(Key(key)) = next {
            push_string(&mut self.text, &key);
            self.text.push(':');
            members.next_value_seed(&mut *self)?;
            self.text.push(',');
            next = members.next_key()?;
            self.sorted &= next.as_ref().is_none_or(|Key(next)| key < *next);
        }
        self.close('}')
    }
}

/// In any other format, toml's key for a date is a key like all others.
fn is_toml<A>() -> bool {
    std::any::type_name::<A>().contains("toml")
}

/// A key. YAML has numbers and booleans as keys, which stand for their text.
struct Key(String);

impl<'de> Deserialize<'de> for Key {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(KeyVisitor)
    }
}

struct KeyVisitor;

impl KeyVisitor {
    fn put<E>(self, value: impl Display) -> Result<Key, E> {
        Ok(Key(value.to_string()))
    }
}

impl Visitor<'_> for KeyVisitor {
    type Value = Key;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string as a key")
    }

    displayed!(visit_str: &str, visit_bool: bool, visit_i64: i64, visit_u64: u64);
}

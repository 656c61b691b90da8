//! Reads the key of a map as text, whatever type the format gives it.

use std::fmt;

use serde_core::de::{EnumAccess, Error, VariantAccess, Visitor};
use serde_core::{Deserialize, Deserializer};
use serde_json::Number;

use crate::sniff::{self, KeyRequest};

/// A key as it was written.
///
/// If the format has kept only its value, as a number, a boolean or null, this is the JSON text of
/// that value.
pub(super) struct KeyText(pub String);

impl<'de> Deserialize<'de> for KeyText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = match sniff::key_request::<D>() {
            KeyRequest::Any => deserializer.deserialize_any(KeyVisitor),
            KeyRequest::String => String::deserialize(deserializer),
            KeyRequest::Identifier => deserializer.deserialize_identifier(KeyVisitor),
            KeyRequest::Variant => deserializer.deserialize_enum("key", &[], VariantVisitor),
        };
        text.map(Self)
    }
}

const EXPECTED: &str = "a string, number, boolean or null as a key";

/// Takes any scalar as a key.
struct KeyVisitor;

/// Defines the visitor's methods for keys whose `Display` is their text.
macro_rules! displayed {
    ($($visit:ident: $type:ty),*) => {$(
        fn $visit<E: Error>(self, key: $type) -> Result<String, E> {
            Ok(key.to_string())
        }
    )*};
}

impl Visitor<'_> for KeyVisitor {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    displayed! {
        visit_str: &str,
        visit_bool: bool,
        visit_i64: i64,
        visit_u64: u64,
        visit_i128: i128,
        visit_u128: u128
    }

    fn visit_f64<E: Error>(self, key: f64) -> Result<String, E> {
        let Some(number) = Number::from_f64(key) else {
            let message = format!("the key {key} is not a JSON number");
            return Err(E::custom(message));
        };
        Ok(number.to_string())
    }

    fn visit_unit<E: Error>(self) -> Result<String, E> {
        Ok("null".into())
    }

    fn visit_none<E: Error>(self) -> Result<String, E> {
        self.visit_unit()
    }
}

/// Takes a key as the name of a variant that holds nothing.
struct VariantVisitor;

impl<'de> Visitor<'de> for VariantVisitor {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, key: A) -> Result<String, A::Error> {
        let (name, content) = key.variant()?;
        content.unit_variant()?;
        Ok(name)
    }
}

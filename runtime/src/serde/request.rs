//! Asks a format for a scalar as it was written.
//!
//! Asked for any value, a YAML parser turns `1.10` into the float 1.1, and the text is gone. So
//! where only a string will do, the format is told that beforehand.

use std::fmt;

use serde_core::de::{DeserializeSeed, EnumAccess, Error, Unexpected, VariantAccess, Visitor};
use serde_core::{Deserialize, Deserializer};

use crate::sniff::{self, TextRequest};

/// The text of a scalar. Reading it fails for an array or an object.
pub(super) struct ScalarText(pub String);

impl<'de> Deserialize<'de> for ScalarText {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match sniff::text_request::<D::Error>() {
            TextRequest::String => deserializer.deserialize_string(TextVisitor),
            TextRequest::Identifier => deserializer.deserialize_identifier(TextVisitor),
            TextRequest::Variant => deserializer.deserialize_enum("text", &[], TextVisitor),
        }
    }
}

struct TextVisitor;

impl<'de> Visitor<'de> for TextVisitor {
    type Value = ScalarText;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a value that JSON can hold")
    }

    fn visit_str<E>(self, text: &str) -> Result<ScalarText, E> {
        Ok(ScalarText(text.to_owned()))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, scalar: A) -> Result<ScalarText, A::Error> {
        let (name, content) = scalar.variant()?;
        // A variant that has content is a value with a tag, and `name` is that tag.
        if content.newtype_variant_seed(Unread).is_ok() {
            return Err(Error::invalid_type(Unexpected::Enum, &self));
        }
        Ok(ScalarText(name))
    }
}

/// Succeeds for any value, without reading it.
struct Unread;

impl<'de> DeserializeSeed<'de> for Unread {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, _: D) -> Result<(), D::Error> {
        Ok(())
    }
}

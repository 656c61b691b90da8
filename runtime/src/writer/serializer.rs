//! Implements `Serializer` for the writer. It gives each value the form that serde_json does.
//!
//! serde_json's serializer would not do, because this one must write the numeric constants of a
//! definition with all their digits.

use std::fmt::{Display, Write};

use serde_core::{Serialize, Serializer};
use serde_json::Value;

use super::compound::StructWriter;
use super::{Writer, push_string};
use crate::reader::spells_number;
use crate::replace::DocumentError;
use crate::sniff;

pub(super) type Outcome<T = ()> = Result<T, DocumentError>;

impl Writer {
    /// This cannot fail, and returns a `Result` only to end a method of the serializer.
    pub(super) fn display(&mut self, value: impl Display) -> Outcome {
        _ = write!(self.text, "{value}");
        Ok(())
    }

    /// Opens an array or object, whose contents serde then passes to the same writer.
    fn open_compound(&mut self, bracket: char) -> Outcome<&mut Self> {
        self.begin(bracket);
        Ok(self)
    }

    /// Opens the object whose only member is a variant.
    fn open_variant(&mut self, variant: &str) -> &mut Self {
        self.begin('{');
        self.key(variant);
        self
    }

    pub(super) fn close_compound(&mut self, bracket: char) -> Outcome {
        self.close(bracket);
        Ok(())
    }
}

/// Defines the methods for values whose `Display` is their JSON.
macro_rules! displayed {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, value: $type) -> Outcome {
            self.display(value)
        }
    )*};
}

impl<'w> Serializer for &'w mut Writer {
    type Ok = ();
    type Error = DocumentError;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeMap = Self;
    type SerializeStruct = StructWriter<'w>;
    type SerializeTupleStruct = Self;
    type SerializeTupleVariant = Self;
    type SerializeStructVariant = Self;

    displayed! {
        serialize_bool: bool,
        serialize_i8: i8,
        serialize_i16: i16,
        serialize_i32: i32,
        serialize_i64: i64,
        serialize_i128: i128,
        serialize_u8: u8,
        serialize_u16: u16,
        serialize_u32: u32,
        serialize_u64: u64,
        serialize_u128: u128
    }

    fn serialize_f32(self, value: f32) -> Outcome {
        self.display(format_args!("{value:?}"))
    }

    /// `NaN` and the infinities are written as words, so that the error from reading them back
    /// names them.
    fn serialize_f64(self, value: f64) -> Outcome {
        if value.is_finite() {
            self.display(Value::from(value))
        } else {
            self.display(value)
        }
    }

    fn serialize_str(self, text: &str) -> Outcome {
        push_string(&mut self.text, text);
        Ok(())
    }

    fn serialize_char(self, character: char) -> Outcome {
        self.serialize_str(character.encode_utf8(&mut [0; 4]))
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Outcome {
        self.collect_seq(bytes)
    }

    fn serialize_unit_struct(self, _: &'static str) -> Outcome {
        self.serialize_unit()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Outcome {
        self.serialize_str(variant)
    }

    fn serialize_unit(self) -> Outcome {
        self.display("null")
    }

    fn serialize_none(self) -> Outcome {
        self.display("null")
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Outcome {
        value.serialize(self)
    }

    /// serde has no method for the text of a number. So a [`Numeral`](crate::serde::Numeral) passes
    /// its digits as the name of a newtype struct, to this serializer only.
    fn serialize_newtype_struct<T: Serialize + ?Sized>(
        self,
        name: &'static str,
        value: &T,
    ) -> Outcome {
        if spells_number(name) {
            self.display(name)
        } else {
            value.serialize(self)
        }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        value: &T,
    ) -> Outcome {
        value.serialize(self.open_variant(variant))?;
        self.close_compound('}')
    }

    fn serialize_seq(self, _: Option<usize>) -> Outcome<Self> {
        self.open_compound('[')
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Self> {
        self.open_compound('[')
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Self> {
        self.open_compound('{')
    }

    fn serialize_tuple_struct(self, _: &'static str, _: usize) -> Outcome<Self> {
        self.open_compound('[')
    }

    fn serialize_tuple_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Self> {
        self.open_variant(variant).open_compound('[')
    }

    fn serialize_struct(self, name: &'static str, _: usize) -> Outcome<StructWriter<'w>> {
        if sniff::is_number_key(name) {
            return Ok(StructWriter::Number(self));
        }
        self.open_compound('{').map(StructWriter::Object)
    }

    fn serialize_struct_variant(
        self,
        _: &'static str,
        _: u32,
        variant: &'static str,
        _: usize,
    ) -> Outcome<Self> {
        self.open_variant(variant).open_compound('{')
    }

    fn collect_seq<I: IntoIterator<Item: Serialize>>(self, items: I) -> Outcome {
        self.begin('[');
        self.write_parts(items, |writer, item| item.serialize(writer))?;
        self.close_compound(']')
    }

    fn collect_map<K: Serialize, V: Serialize, I: IntoIterator<Item = (K, V)>>(
        self,
        entries: I,
    ) -> Outcome {
        self.begin('{');
        self.write_parts(entries, |writer, (key, value)| {
            writer.serialize_as_key(&key)?;
            writer.raw(": ");
            value.serialize(writer)
        })?;
        self.close_compound('}')
    }
}

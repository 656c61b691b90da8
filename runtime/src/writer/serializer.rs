//! Implements `Serializer` for the writer, as far as generated types need it.
//!
//! serde_json's serializer would not do, because this one must write the numeric constants of a
//! definition with all their digits.

use std::fmt::{Display, Error, Write};

use serde_core::ser::{Impossible, SerializeMap, SerializeSeq, SerializeStruct, SerializeTuple};
use serde_core::{Serialize, Serializer};
use serde_json::Value;

use super::{Writer, push_string};
use crate::reader::spells_number;
use crate::sniff;

type Outcome<T = ()> = Result<T, Error>;

impl Writer {
    fn display(&mut self, value: impl Display) -> Outcome {
        write!(self.text, "{value}")
    }

    /// Opens an array or object, whose contents serde then passes to the same writer.
    fn open_compound(&mut self, bracket: char) -> Outcome<&mut Self> {
        self.begin(bracket);
        Ok(self)
    }

    fn close_compound(&mut self, bracket: char) -> Outcome {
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

/// Defines the methods for values that no generated type holds. They return an error.
macro_rules! refused {
    ($($method:ident($($type:ty),*) -> $outcome:ty),*) => {$(
        fn $method(self, $(_: $type),*) -> Outcome<$outcome> {
            Err(Error)
        }
    )*};
}

impl Serializer for &mut Writer {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeTupleStruct = Impossible<(), Error>;
    type SerializeTupleVariant = Impossible<(), Error>;
    type SerializeStructVariant = Impossible<(), Error>;

    displayed! {
        serialize_bool: bool,
        serialize_i8: i8,
        serialize_i16: i16,
        serialize_i32: i32,
        serialize_i64: i64,
        serialize_u8: u8,
        serialize_u16: u16,
        serialize_u32: u32,
        serialize_u64: u64
    }

    refused! {
        serialize_f32(f32) -> (),
        serialize_char(char) -> (),
        serialize_bytes(&[u8]) -> (),
        serialize_unit_struct(&'static str) -> (),
        serialize_unit_variant(&'static str, u32, &'static str) -> (),
        serialize_tuple_struct(&'static str, usize) -> Self::SerializeTupleStruct,
        serialize_tuple_variant(&'static str, u32, &'static str, usize)
            -> Self::SerializeTupleVariant,
        serialize_struct_variant(&'static str, u32, &'static str, usize)
            -> Self::SerializeStructVariant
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

    fn serialize_newtype_variant<T: ?Sized>(
        self,
        _: &'static str,
        _: u32,
        _: &'static str,
        _: &T,
    ) -> Outcome {
        Err(Error)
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

    fn serialize_struct(self, _: &'static str, _: usize) -> Outcome<Self> {
        Ok(self)
    }
}

impl SerializeSeq for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome {
        self.item();
        item.serialize(&mut **self)
    }

    fn end(self) -> Outcome {
        self.close_compound(']')
    }
}

impl SerializeTuple for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome {
        SerializeSeq::serialize_element(self, item)
    }

    fn end(self) -> Outcome {
        self.close_compound(']')
    }
}

impl SerializeMap for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome {
        SerializeSeq::serialize_element(self, key)?;
        self.display(": ")
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome {
        value.serialize(&mut **self)
    }

    fn end(self) -> Outcome {
        self.close_compound('}')
    }
}

/// Generated types serialize as maps, so the only struct is a `Number` under `arbitrary_precision`.
impl SerializeStruct for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Outcome {
        let number = sniff::number_in_field(key, value).ok_or(Error)?;
        self.display(number)
    }

    fn end(self) -> Outcome {
        Ok(())
    }
}

//! The writer as a serializer, for what generated types are made of.
//!
//! Unlike serde_json's, it writes the numbers of a definition with all their digits.

use std::fmt::{Display, Error, Write};

use serde_core::ser::{Impossible, SerializeMap, SerializeSeq, SerializeStruct, SerializeTuple};
use serde_core::{Serialize, Serializer};
use serde_json::Value;

use super::{Writer, push_string};
use crate::reader::spells_number;

type Outcome<T = ()> = Result<T, Error>;

impl Writer {
    fn display(&mut self, value: impl Display) -> Outcome {
        write!(self.text, "{value}")
    }

    fn opened(&mut self, bracket: char) -> Outcome<&mut Self> {
        self.begin(bracket);
        Ok(self)
    }

    fn closed(&mut self, bracket: char) -> Outcome {
        self.close(bracket);
        Ok(())
    }
}

/// Methods for the values that display as they are written in JSON.
macro_rules! displayed {
    ($($method:ident: $type:ty),*) => {$(
        fn $method(self, value: $type) -> Outcome {
            self.display(value)
        }
    )*};
}

/// Methods for what no shadow holds.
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

    displayed!(serialize_bool: bool, serialize_i8: i8, serialize_i16: i16, serialize_i32: i32, serialize_i64: i64);
    displayed!(serialize_u8: u8, serialize_u16: u16, serialize_u32: u32, serialize_u64: u64);

    refused! {
        serialize_f32(f32) -> (),
        serialize_char(char) -> (),
        serialize_bytes(&[u8]) -> (),
        serialize_unit_struct(&'static str) -> (),
        serialize_unit_variant(&'static str, u32, &'static str) -> (),
        serialize_tuple_struct(&'static str, usize) -> Self::SerializeTupleStruct,
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Self::SerializeTupleVariant,
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Self::SerializeStructVariant
    }

    /// `NaN` and the infinities are written by name, and so are refused by name.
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

    /// A [`Numeral`](crate::serde::Numeral) gives this serializer, and no other, its digits as a struct's name.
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
        self.opened('[')
    }

    fn serialize_tuple(self, _: usize) -> Outcome<Self> {
        self.opened('[')
    }

    fn serialize_map(self, _: Option<usize>) -> Outcome<Self> {
        self.opened('{')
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
        self.closed(']')
    }
}

impl SerializeTuple for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome {
        SerializeSeq::serialize_element(self, item)
    }

    fn end(self) -> Outcome {
        self.closed(']')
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
        self.closed('}')
    }
}

/// The only struct is a `Number` under `arbitrary_precision`, whose one field is its text.
impl SerializeStruct for &mut Writer {
    type Ok = ();
    type Error = Error;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, _: &'static str, digits: &T) -> Outcome {
        self.display(
            serde_json::to_value(digits)
                .map_err(|_| Error)?
                .as_str()
                .ok_or(Error)?,
        )
    }

    fn end(self) -> Outcome {
        Ok(())
    }
}

//! The contents of the arrays and objects that serde has the writer open.

use std::collections::BinaryHeap;

use serde_core::Serialize;
use serde_core::ser::{
    Error, SerializeMap, SerializeSeq, SerializeStruct, SerializeStructVariant, SerializeTuple,
    SerializeTupleStruct, SerializeTupleVariant,
};

use super::Writer;
use super::serializer::Outcome;
use crate::replace::DocumentError;
use crate::sniff;

impl Writer {
    /// Writes a string as it is, and a number or boolean in quotes.
    pub(super) fn serialize_as_key(&mut self, key: &(impl Serialize + ?Sized)) -> Outcome {
        let start = self.text.len();
        key.serialize(&mut *self)?;
        match self.text.as_bytes().get(start) {
            Some(b'"') => {}
            None | Some(b'[' | b'{' | b'n') => {
                self.text.truncate(start);
                return Err(Error::custom(
                    "a key must be a string, a number or a boolean",
                ));
            }
            Some(_) => {
                self.text.insert(start, '"');
                self.text.push('"');
            }
        }
        Ok(())
    }

    /// Writes the items or members of a collection, each with `write`.
    ///
    /// Those of a hash table are sorted, because two equal values must give the same text.
    pub(super) fn write_parts<I: IntoIterator>(
        &mut self,
        parts: I,
        write: impl Fn(&mut Self, I::Item) -> Outcome,
    ) -> Outcome {
        if !sniff::is_hash_table::<I>() {
            for part in parts {
                self.item();
                write(self, part)?;
            }
            return Ok(());
        }
        let mut written = Vec::new();
        for part in parts {
            let mut aside = self.aside();
            write(&mut aside, part)?;
            written.push(aside.text);
        }
        self.write_sorted(written);
        Ok(())
    }

    /// A heap sorts with far less code than a slice does, and every debug build pays for this code.
    fn write_sorted(&mut self, parts: Vec<String>) {
        for part in BinaryHeap::from(parts).into_sorted_vec() {
            self.item();
            self.raw(&part);
        }
    }
}

/// Implements a trait whose `$method` writes an item of an array, and whose end closes the
/// `$brackets`.
macro_rules! items {
    ($($name:ident: $method:ident, $brackets:literal;)*) => {$(
        impl $name for &mut Writer {
            type Ok = ();
            type Error = DocumentError;

            fn $method<T: Serialize + ?Sized>(&mut self, item: &T) -> Outcome {
                self.item();
                item.serialize(&mut **self)
            }

            fn end(self) -> Outcome {
                for bracket in $brackets.chars() {
                    self.close(bracket);
                }
                Ok(())
            }
        }
    )*};
}

items! {
    SerializeSeq: serialize_element, "]";
    SerializeTuple: serialize_element, "]";
    SerializeTupleStruct: serialize_field, "]";
    SerializeTupleVariant: serialize_field, "]}";
}

impl SerializeMap for &mut Writer {
    type Ok = ();
    type Error = DocumentError;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Outcome {
        self.item();
        self.serialize_as_key(key)?;
        self.display(": ")
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Outcome {
        value.serialize(&mut **self)
    }

    fn end(self) -> Outcome {
        self.close_compound('}')
    }
}

impl SerializeStructVariant for &mut Writer {
    type Ok = ();
    type Error = DocumentError;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Outcome {
        self.serialize_entry(key, value)
    }

    fn end(self) -> Outcome {
        self.close('}');
        self.close_compound('}')
    }
}

/// What a struct is written as.
pub enum StructWriter<'w> {
    Object(&'w mut Writer),
    /// Under `arbitrary_precision`, a `Number` is a struct whose only field is its text.
    Number(&'w mut Writer),
}

impl SerializeStruct for StructWriter<'_> {
    type Ok = ();
    type Error = DocumentError;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Outcome {
        match self {
            Self::Object(writer) => writer.serialize_entry(key, value),
            Self::Number(writer) => match sniff::number_in_field(key, value) {
                Some(number) => writer.display(number),
                None => Err(Error::custom("a number has no digits")),
            },
        }
    }

    fn end(self) -> Outcome {
        match self {
            Self::Object(writer) => writer.close_compound('}'),
            Self::Number(_) => Ok(()),
        }
    }
}

//! A `Deserializer` of valid JSON text.
//!
//! It gives serde's data model the same form in JSON that serde_json does. serde_json's own would
//! not do: it can miss the nearest float, nests only 128 deep, and adds its lines to messages.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::str::FromStr;

use serde_core::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde_core::de::{DeserializeOwned, Error, IntoDeserializer, Visitor};
use serde_core::{Deserializer, forward_to_deserialize_any};

use crate::reader::{spells_number, to_number};
use crate::rewrite::node::{Indexed, Kind, Node};
use crate::writer::push_string;

/// What `T` makes of the value `json`.
pub(super) fn from_json<T: DeserializeOwned, E: Error>(json: &str) -> Result<T, E> {
    let indexed = Indexed::original(json);
    T::deserialize(NodeDeserializer::new(indexed.root(), Role::Value))
}

/// What `T` makes of a key whose text is `name`.
pub(super) fn from_key<T: DeserializeOwned, E: Error>(name: &str) -> Result<T, E> {
    let mut json = String::new();
    push_string(&mut json, name);
    let indexed = Indexed::original(&json);
    T::deserialize(NodeDeserializer::new(indexed.root(), Role::Key))
}

/// The same as [`from_json`], for what `value` serializes as.
pub(super) fn from_serialized<T: DeserializeOwned, E: Error>(
    value: &impl serde_core::Serialize,
) -> Result<T, E> {
    from_json(&serde_json::to_string(value).map_err(E::custom)?)
}

struct NodeDeserializer<'t, E> {
    node: Node<'t>,
    role: Role,
    error: PhantomData<E>,
}

#[derive(Clone, Copy)]
enum Role {
    Value,
    /// A key is a string, but can be read as the number or boolean that it spells.
    Key,
}

impl<'t, E: Error> NodeDeserializer<'t, E> {
    fn new(node: Node<'t>, role: Role) -> Self {
        Self {
            node,
            role,
            error: PhantomData,
        }
    }

    /// Returns `None` unless the node spells a number or boolean that is a `T`.
    fn parse<T: FromStr>(&self) -> Option<T> {
        let text = match self.role {
            Role::Value => Cow::Borrowed(self.node.text()),
            Role::Key => self.node.unquoted(),
        };
        let is_json = spells_number(&text) || text == "true" || text == "false";
        if is_json { text.parse().ok() } else { None }
    }

    fn members(&self) -> MapDeserializer<'t, impl Iterator<Item = (Self, Self)> + use<'t, E>, E> {
        let members = self.node.parts().filter_map(|member| {
            let key = Self::new(member.key?, Role::Key);
            Some((key, Self::new(member.value, Role::Value)))
        });
        MapDeserializer::new(members)
    }

    fn visit_scalar<V: Visitor<'t>>(self, visitor: V) -> Result<V::Value, E> {
        match self.node.text() {
            "null" => visitor.visit_unit(),
            "true" => visitor.visit_bool(true),
            "false" => visitor.visit_bool(false),
            number if !number.starts_with('"') => visit_number(number, visitor),
            _ => match self.node.unquoted() {
                Cow::Borrowed(text) => visitor.visit_borrowed_str(text),
                Cow::Owned(text) => visitor.visit_string(text),
            },
        }
    }
}

fn visit_number<'t, V: Visitor<'t>, E: Error>(text: &str, visitor: V) -> Result<V::Value, E> {
    if let Some(number) = to_number(text) {
        return number.deserialize_any(visitor).map_err(E::custom);
    }
    if let Ok(integer) = text.parse() {
        return visitor.visit_i128(integer);
    }
    match text.parse() {
        Ok(integer) => visitor.visit_u128(integer),
        Err(_) => Err(E::custom("the number is too large")),
    }
}

/// Defines the methods for the types that are parsed straight from the text, if they pass
/// `$is_valid`.
macro_rules! parsed {
    ($is_valid:expr; $($method:ident: $type:ty => $visit:ident),*) => {$(
        fn $method<V: Visitor<'t>>(self, visitor: V) -> Result<V::Value, E> {
            match self.parse::<$type>().filter($is_valid) {
                Some(value) => visitor.$visit(value),
                None => self.deserialize_any(visitor),
            }
        }
    )*};
}

impl<'t, E: Error> Deserializer<'t> for NodeDeserializer<'t, E> {
    type Error = E;

    fn deserialize_any<V: Visitor<'t>>(self, visitor: V) -> Result<V::Value, E> {
        match self.node.kind() {
            Kind::Object => self.members().deserialize_any(visitor),
            Kind::Array => {
                let items = self.node.parts();
                let items = items.map(|item| Self::new(item.value, Role::Value));
                SeqDeserializer::new(items).deserialize_any(visitor)
            }
            Kind::Scalar => self.visit_scalar(visitor),
        }
    }

    parsed! {
        |_| true;
        deserialize_bool: bool => visit_bool,
        deserialize_i8: i64 => visit_i64,
        deserialize_i16: i64 => visit_i64,
        deserialize_i32: i64 => visit_i64,
        deserialize_i64: i64 => visit_i64,
        deserialize_i128: i128 => visit_i128,
        deserialize_u8: u64 => visit_u64,
        deserialize_u16: u64 => visit_u64,
        deserialize_u32: u64 => visit_u64,
        deserialize_u64: u64 => visit_u64,
        deserialize_u128: u128 => visit_u128
    }

    parsed! {
        |float| float.is_finite();
        deserialize_f32: f32 => visit_f32,
        deserialize_f64: f64 => visit_f64
    }

    fn deserialize_option<V: Visitor<'t>>(self, visitor: V) -> Result<V::Value, E> {
        match self.node.text() {
            "null" => visitor.visit_none(),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'t>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, E> {
        visitor.visit_newtype_struct(self)
    }

    /// A variant is its name, or an object with its name as the only key.
    fn deserialize_enum<V: Visitor<'t>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, E> {
        if self.node.text().starts_with('"') {
            return visitor.visit_enum(self.node.unquoted().into_deserializer());
        }
        if self.node.kind() == Kind::Object && self.node.parts().count() == 1 {
            return visitor.visit_enum(MapAccessDeserializer::new(self.members()));
        }
        self.deserialize_any(visitor)
    }

    fn deserialize_ignored_any<V: Visitor<'t>>(self, visitor: V) -> Result<V::Value, E> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        <V: Visitor<'t>>
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier
    }
}

impl<'t, E: Error> IntoDeserializer<'t, E> for NodeDeserializer<'t, E> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

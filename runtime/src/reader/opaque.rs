//! JSON that the definition does not look into. It is checked as strictly as any other, but its
//! keys may repeat.

use serde_json::{Map, Value};

use super::{Name, Reader, Step};
use crate::count::Count;
use crate::input::{At, Input};
use crate::scalar::Scalar;

const SCALAR: &str = "a string, number, boolean or null";

impl<I: Input> Reader<I> {
    /// Any value that is no array or object.
    #[inline]
    pub fn scalar(&mut self, at: At) -> Step {
        match self.peek(at) {
            b'"' => self.string(at),
            first => self.unquoted_scalar(at, first),
        }
    }

    /// Any value. Most are strings, which are passed in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn value(&mut self, at: At) -> Step {
        match self.peek(at) {
            b'"' => self.string_among_many(at),
            _ => self.unquoted_value(at),
        }
    }

    #[inline(never)]
    fn unquoted_value(&mut self, at: At) -> Step {
        match self.peek(at) {
            b'{' => self.any_object(at),
            b'[' => self.any_array(at),
            first => self.unquoted_scalar(at, first),
        }
    }

    /// A number, a boolean or null, which starts with the byte `first`.
    #[inline(always)]
    fn unquoted_scalar(&mut self, at: At, first: u8) -> Step {
        match first {
            b'-' | b'0'..=b'9' => self.number(at),
            b't' | b'f' => self.boolean(at),
            b'n' => self.null(at),
            _ => Err(self.unexpected(at, SCALAR)),
        }
    }

    #[inline(never)]
    pub fn any_array(&mut self, at: At) -> Step {
        self.array(at, Count::ANY, Self::value)
    }

    #[inline(never)]
    pub fn any_object(&mut self, at: At) -> Step {
        let mut object = self.members(at, ())?;
        while self.peek(object.at) != b'}' {
            let end = self.string_among_many(object.at)?;
            object.at = self.colon(end)?;
            object.check(self, Self::value)?;
        }
        Ok(object.leave(self))
    }

    pub fn read_scalar(&mut self, at: At) -> Step<(At, Scalar)> {
        match self.peek(at) {
            b'"' => self.read_as(at, Self::read_string, Scalar::String),
            b'-' | b'0'..=b'9' => self.read_as(at, Self::read_number, Scalar::Number),
            b't' | b'f' => self.read_as(at, Self::read_boolean, Scalar::Bool),
            _ => Ok((self.scalar(at)?, Scalar::Null)),
        }
    }

    #[inline]
    pub fn read_value(&mut self, at: At) -> Step<(At, Value)> {
        match self.peek(at) {
            b'{' => self.read_as(at, Self::read_any_object, Value::Object),
            b'[' => self.read_as(at, Self::read_any_array, Value::Array),
            b'"' => self.read_as(at, Self::read_string, Value::String),
            _ => self.read_as(at, Self::read_scalar, Value::from),
        }
    }

    #[inline(never)]
    pub fn read_any_array(&mut self, at: At) -> Step<(At, Vec<Value>)> {
        self.read_array(at, Count::ANY, Self::read_value)
    }

    /// Of a repeated key, the last value is kept.
    #[inline(never)]
    pub fn read_any_object(&mut self, at: At) -> Step<(At, Map<String, Value>)> {
        let mut object = self.members(at, ())?;
        let mut map = Map::new();
        while self.peek(object.at) != b'}' {
            let (end, key) = self.read_string(object.at)?;
            object.at = self.colon(end)?;
            object.check(self, |reader, at| reader.read_entry(at, key, &mut map))?;
        }
        Ok((object.leave(self), map))
    }

    /// Reads the value of a key that is no member's into `map`.
    pub fn read_other(&mut self, at: At, key: Name, map: &mut Map<String, Value>) -> Step {
        self.read_entry(at, self.name(key).into(), map)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_entry(&mut self, at: At, key: String, map: &mut Map<String, Value>) -> Step {
        let (end, value) = self.read_value(at)?;
        map.insert(key, value);
        Ok(end)
    }
}

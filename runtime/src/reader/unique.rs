//! Arrays whose items must all differ.
//!
//! Two items are the same if their *canonical forms* are. That form is a text in which white space,
//! the order of keys, escapes and the spelling of numbers play no part.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use foldhash::HashMap;

use super::{Failed, Reader, Step};
use crate::count::Count;
use crate::decimal::push_canonical;
use crate::error::{Fault, Place};
use crate::input::{At, Input};

/// The most strings that are compared with each other, rather than hashed.
const FEW: usize = 16;

impl<I: Input> Reader<I> {
    /// Checks that no two items of the guarded array are the same.
    #[inline]
    pub fn check_unique(&mut self, at: At) -> Step {
        match self.few_distinct_strings(at) {
            Some(end) => Ok(end),
            None => self.check_canonical_forms(at),
        }
    }

    /// The end of an array of a few strings without escapes, if they all differ. `None` is no
    /// verdict.
    #[inline(never)]
    fn few_distinct_strings(&mut self, at: At) -> Option<At> {
        let mut strings = [const { 0..0 }; FEW];
        let compare = |reader: &mut Self, index: usize, at: At| {
            if index == FEW || reader.peek(at) != b'"' {
                return Err(Failed);
            }
            let string = reader.quoted(at, "a string")?;
            let text = reader.written(at..string.end);
            let is_same = |earlier: &Range<At>| reader.written(earlier.clone()) == text;
            if string.escaped || strings[..index].iter().any(is_same) {
                return Err(Failed);
            }
            strings[index] = at..string.end;
            Ok(string.end)
        };
        self.attempt(|reader| reader.each_item(at, compare)).ok()
    }

    #[inline(never)]
    fn check_canonical_forms(&mut self, at: At) -> Step {
        let mut indices: HashMap<String, usize> = HashMap::default();
        self.each_item(at, |reader, index, at| {
            let mut form = String::new();
            let end = reader.push_canonical(at, &mut form)?;
            let Some(earlier) = indices.insert(form, index) else {
                return Ok(end);
            };
            Err(reader.fail(at, Fault::Mismatch(Place::Value), |_| {
                format!("the items must differ, and this one is the same as item {earlier}")
            }))
        })
    }

    /// Adds the canonical form of the value at `at` to `form`. No form is the start of another.
    fn push_canonical(&mut self, at: At, form: &mut String) -> Step {
        let end = match self.peek(at) {
            b'"' => {
                let (end, text) = self.read_str(at)?;
                push_text(text, form);
                end
            }
            b'[' => {
                form.push('[');
                self.array(at, Count::ANY, |reader, at| reader.push_canonical(at, form))?
            }
            b'{' => self.push_canonical_members(at, form)?,
            b'-' | b'0'..=b'9' => {
                let end = self.number(at)?;
                push_canonical(self.written(at..end), form);
                end
            }
            _ => {
                let end = self.scalar(at)?;
                form.push_str(self.written(at..end));
                end
            }
        };
        form.push(';');
        Ok(end)
    }

    /// Of a repeated key, the last value counts.
    fn push_canonical_members(&mut self, at: At, form: &mut String) -> Step {
        let mut members = BTreeMap::new();
        let mut object = self.members(at, ())?;
        while let Some((_, key)) = object.any_key(self)? {
            let value: &mut String = members.entry(key.to_owned()).or_default();
            value.clear();
            object.check(self, |reader, at| reader.push_canonical(at, value))?;
        }

        form.push('{');
        for (key, value) in &members {
            push_text(key, form);
            form.push_str(value);
        }
        Ok(object.leave(self))
    }
}

/// The length comes first, so that nothing in `text` needs an escape.
fn push_text(text: &str, form: &mut String) {
    _ = write!(form, "\"{}:{text}", text.len());
}

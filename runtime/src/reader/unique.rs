//! Arrays whose items must all differ.
//!
//! Two items are the same if their *canonical forms* are. That form is a text in which white space,
//! the order of keys, escapes and the spelling of numbers play no part. The items of a short array
//! are hashed first, which mostly shows that they differ without writing any form.

use std::collections::BTreeMap;
use std::fmt::Write;

use foldhash::HashMap;

use super::{Failed, Reader, Step};
use crate::count::Count;
use crate::decimal::push_canonical;
use crate::error::{Fault, Place};
use crate::input::{At, Input};
use crate::keys::{fingerprint, scramble};

/// The most items whose hashes are compared with each other.
const FEW: usize = 32;

impl<I: Input> Reader<I> {
    /// Checks that no two items of the guarded array are the same.
    #[inline]
    pub fn check_unique(&mut self, at: At) -> Step {
        match self.few_distinct_hashes(at) {
            Some(end) => Ok(end),
            None => self.check_canonical_forms(at),
        }
    }

    /// The end of an array of a few items, if their hashes all differ. `None` is no verdict.
    #[inline(never)]
    fn few_distinct_hashes(&mut self, at: At) -> Option<At> {
        let mut hashes = [0; FEW];
        let compare = |reader: &mut Self, index: usize, at: At| {
            let (end, hash) = reader.hash(at)?;
            if index == FEW || hashes[..index].contains(&hash) {
                return Err(Failed);
            }
            hashes[index] = hash;
            Ok(end)
        };
        let trail = self.trail;
        let end = self.attempt(|reader| reader.each_item(at, compare));
        self.trail = trail;
        end.ok()
    }

    /// Hashes a value so that equal ones have equal hashes. It fails if a key repeats.
    fn hash(&mut self, at: At) -> Step<(At, u64)> {
        let first = self.peek(at);
        let mut hash = 0;
        let end = match first {
            b'"' => {
                let (end, text) = self.read_str(at)?;
                hash = fingerprint(text.as_bytes());
                end
            }
            b'[' => self.array(at, Count::ANY, |reader, at| {
                let (end, item) = reader.hash(at)?;
                hash = scramble(hash ^ item);
                Ok(end)
            })?,
            // A sum is the same in any order.
            b'{' => self.map(at, |reader, key, at| {
                let key = fingerprint(reader.name(key).as_bytes());
                let (end, value) = reader.hash(at)?;
                hash = hash.wrapping_add(scramble(scramble(key) ^ value));
                Ok(end)
            })?,
            b'-' | b'0'..=b'9' => {
                // Adding 0 turns -0 into 0.
                let (end, number) = self.read_f64(at)?;
                return Ok((end, (number + 0.0).to_bits()));
            }
            _ => self.scalar(at)?,
        };
        Ok((end, hash.wrapping_add(first.into())))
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

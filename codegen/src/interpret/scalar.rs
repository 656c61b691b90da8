//! Matches scalars and constants.

use std::cmp::Ordering;

use json_shadow_runtime::private::{At, Fit, Input, Reader, Step, compare_numbers, is_integer};

use super::check::Checker;
use crate::model::{Base, Constant, Kind, Scalar, ShapeId};

impl Checker<'_> {
    pub fn scalar<I: Input>(
        &self,
        r: &mut Reader<I>,
        id: ShapeId,
        scalar: &Scalar,
        at: At,
    ) -> Step {
        let Scalar { base, checks } = scalar;
        let number = |text: &str| {
            Ok((*base != Base::Integer || is_integer(text)) && checks.admit_text(text)?)
        };
        match base {
            Base::Any if checks.one_of.is_some() => self.one_of(r, id, at, |_| Ok(true)),
            _ if checks.one_of.is_some() => self.one_of(r, id, at, number),
            Base::Any => r.scalar(at),
            Base::Boolean => r.boolean(at),
            Base::String if checks.is_empty() => r.string(at),
            Base::String => {
                r.string_that(at, self.tables.expected(id), |text| checks.admit_text(text))
            }
            Base::Number | Base::Integer | Base::Float => {
                r.number_that(at, self.tables.expected(id), number)
            }
        }
    }

    /// One of the values that `id` lists. A number must also be `written` in a way that it admits.
    pub fn one_of<I: Input>(
        &self,
        r: &mut Reader<I>,
        id: ShapeId,
        at: At,
        written: impl Fn(&str) -> Fit,
    ) -> Step {
        let expected = self.tables.expected(id);
        let Some(listed) = self.tables.listed(id) else {
            return Err(r.unexpected(at, expected));
        };
        let has = |constant| listed.others.binary_search(&&constant).is_ok();
        let has_number = |text: &str| {
            let order = |constant: &&Constant| match constant {
                Constant::Number(number) => compare_numbers(number.as_str(), text),
                _ => Ordering::Less,
            };
            listed.others.binary_search_by(order).is_ok()
        };
        let end = match r.peek(at) {
            b'"' if !listed.words.names.is_empty() => {
                Some(r.word(at, expected, &listed.words.borrow())?.0)
            }
            b'-' | b'0'..=b'9' if matches!(listed.others.last(), Some(Constant::Number(_))) => {
                Some(r.number_that(at, expected, |text| Ok(has_number(text) && written(text)?))?)
            }
            b'n' if has(Constant::Null) => r.past(at, b"null"),
            b't' if has(Constant::Boolean(true)) => r.past(at, b"true"),
            b'f' if has(Constant::Boolean(false)) => r.past(at, b"false"),
            _ => None,
        };
        end.ok_or_else(|| r.unexpected(at, expected))
    }

    /// Whether `name` is a string of the shape `key`.
    pub fn fits(&self, key: ShapeId, name: &str) -> Fit {
        let key = self.tables.target(key);
        match (self.tables.listed(key), &self.tables.model[key].kind) {
            (Some(listed), _) => Ok(listed.words.borrow().find(name).is_some()),
            (None, Kind::Scalar(scalar)) => scalar.checks.admit_text(name),
            (None, _) => Ok(false),
        }
    }
}

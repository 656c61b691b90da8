//! Matches scalars and constants.

use std::cmp::Ordering;

use json_shadow_runtime::private::{
    At, Budget, Fit, Input, MATCH_STEPS, Name, Reader, Step, compare_numbers,
};

use super::check::Checker;
use super::tables::Listed;
use crate::model::{Base, Constant, Scalar, ShapeId};

/// What it costs to check a number by its digits.
const NUMBER_STEPS: usize = 48;

impl Checker<'_> {
    pub fn scalar<I: Input>(self, r: &mut Reader<I>, id: ShapeId, scalar: &Scalar, at: At) -> Step {
        let Scalar { base, checks } = scalar;
        if checks.are_many()
            && let Ok(end) = r.attempt(|r| r.scalar(at))
        {
            r.charge_text(at, end);
            r.spend_on_patterns(at, checks.passes().saturating_mul(MATCH_STEPS + end - at))?;
        }
        let text = |text: &str, budget: &mut Budget| checks.admit_text(text, budget);
        let number = |written: &str, budget: &mut Budget| {
            if !base.admits_number(written) {
                return Ok(false);
            }
            checks.admit_text(written, budget)
        };
        match base {
            Base::Any if checks.one_of.is_some() => self.one_of(r, id, at, |_, _| Ok(true)),
            _ if checks.one_of.is_some() => self.one_of(r, id, at, number),
            Base::Any => r.scalar(at),
            Base::Boolean => r.boolean(at),
            Base::String if checks.is_empty() => r.string(at),
            Base::String => r.checked_string(at, self.tables.expected(id), text),
            Base::Number | Base::Integer | Base::Whole(_) | Base::Float => {
                r.charge(NUMBER_STEPS);
                r.checked_number(at, self.tables.expected(id), number)
            }
        }
    }

    /// One of the values that `id` lists. A number must also pass `test`, as it is written.
    pub fn one_of<I: Input>(
        self,
        r: &mut Reader<I>,
        id: ShapeId,
        at: At,
        test: impl Fn(&str, &mut Budget) -> Fit,
    ) -> Step {
        let expected = self.tables.expected(id);
        let listed = self.tables.listed(id);
        let end = match r.peek(at) {
            b'"' if !listed.words.names.is_empty() => {
                let (end, _) = r.word(at, expected, &listed.words.borrow())?;
                return Ok(end);
            }
            b'-' | b'0'..=b'9' if listed.has_numbers() => {
                r.charge(listed.search_steps);
                return r.checked_number(at, expected, |text, budget| {
                    Ok(listed.has_number(text) && test(text, budget)?)
                });
            }
            b'n' if listed.has(&Constant::Null) => r.past(at, b"null"),
            b't' if listed.has(&Constant::Boolean(true)) => r.past(at, b"true"),
            b'f' if listed.has(&Constant::Boolean(false)) => r.past(at, b"false"),
            _ => None,
        };
        end.ok_or_else(|| r.unexpected(at, expected))
    }

    /// Counts the work of testing whether a `key`, whose value is at `at`, is one of `keys`.
    #[inline]
    pub fn spend_on_key<I: Input>(
        self,
        r: &mut Reader<I>,
        keys: ShapeId,
        key: Name,
        at: At,
    ) -> Step<()> {
        let passes = self.tables.model.key_scalar(keys).checks.passes();
        r.spend_on_patterns(at, passes.saturating_mul(MATCH_STEPS + r.name(key).len()))
    }

    /// Whether `name` is one of the `keys` that a wildcard or a guard has a shape for.
    pub fn fits(self, keys: ShapeId, name: &str, budget: &mut Budget) -> Fit {
        let checks = &self.tables.model.key_scalar(keys).checks;
        if checks.one_of.is_none() {
            return checks.admit_text(name, budget);
        }
        let words = self.tables.listed(keys).words.borrow();
        Ok(words.find(name).is_some())
    }
}

impl Listed<'_> {
    fn has(&self, constant: &Constant) -> bool {
        self.others.binary_search(&constant).is_ok()
    }

    /// Numbers sort after `null` and the booleans.
    fn has_numbers(&self) -> bool {
        matches!(self.others.last(), Some(Constant::Number(_)))
    }

    fn has_number(&self, written: &str) -> bool {
        let order = |constant: &&Constant| match constant {
            Constant::Number(number) => compare_numbers(number.as_str(), written),
            _ => Ordering::Less,
        };
        self.others.binary_search_by(order).is_ok()
    }
}

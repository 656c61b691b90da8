//! Numbers: a fast path for the usual ones, and the whole grammar behind it.

use std::ops::RangeInclusive;
use std::str::FromStr;

use serde_json::Number;

use super::numeral::{Natural, Numeral, ONE, SEVERAL, Window};
use super::{Fit, Mode, Reader, Step};
use crate::decimal::compare_numbers;
use crate::error::Fault;
use crate::input::{At, Input, Text};
use crate::pattern::Budget;
use crate::scan::{Native, Scan};
use crate::source::Owned;

/// Whether a number is written without fraction or exponent.
#[inline]
pub fn is_integer(number: &str) -> bool {
    !number
        .bytes()
        .any(|byte| matches!(byte, b'.' | b'e' | b'E'))
}

/// Whether all of `text` is one JSON number.
pub fn spells_number(text: &str) -> bool {
    Reader::new(Text::<_, Native>::new(text, Owned), 0, Mode::Judge)
        .number(0)
        .is_ok_and(|end| end == text.len())
}

impl<I: Input> Reader<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&mut self, at: At) -> Step {
        self.usual(at, |_, _| Some(()))
            .map_or_else(|| self.any_number(at, "a number"), |(end, ())| Ok(end))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer(&mut self, at: At) -> Step {
        self.natural(at)
            .map(|natural| at + natural.length)
            .map_or_else(|| self.any_integer(at), Ok)
    }

    /// The end of a short integer without a sign, if it is in `range`. Any other is for an exact test to judge.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn natural_within(&mut self, at: At, range: RangeInclusive<u64>) -> Option<At> {
        self.natural(at)
            .filter(|natural| range.contains(&natural.value()))
            .map(|natural| at + natural.length)
    }

    /// The same for a number that rounds to something strictly between the rounded bounds, since rounding keeps order.
    #[inline]
    pub fn number_within(&mut self, at: At, min: f64, max: f64) -> Option<At> {
        let (end, value) = self.usual(at, |window, numeral| window.float(numeral))?;
        (min < value && value < max).then_some(end)
    }

    /// A number that passes `test`, as it is written.
    #[inline]
    pub fn checked_number(
        &mut self,
        at: At,
        expected: &str,
        test: impl FnOnce(&str, &mut Budget) -> Fit,
    ) -> Step {
        let end = self
            .usual(at, |_, _| Some(()))
            .map_or_else(|| self.any_number(at, expected), |(end, ())| Ok(end))?;
        let fit = test(self.input.text(at..end), &mut self.budget);
        self.require(fit, at, expected).map(|()| end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_i64(&mut self, at: At) -> Step<(At, i64)> {
        let natural = self
            .natural(at)
            .map(|natural| (at + natural.length, natural.value().cast_signed()));
        natural.map_or_else(|| self.read_any_integer(at, "i64"), Ok)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_u64(&mut self, at: At) -> Step<(At, u64)> {
        let natural = self
            .natural(at)
            .map(|natural| (at + natural.length, natural.value()));
        natural.map_or_else(|| self.read_any_integer(at, "u64"), Ok)
    }

    #[inline]
    pub fn read_f64(&mut self, at: At) -> Step<(At, f64)> {
        self.usual(at, |window, numeral| window.float(numeral))
            .map_or_else(|| self.read_any_f64(at), Ok)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_number(&mut self, at: At) -> Step<(At, Number)> {
        let natural = self
            .natural(at)
            .map(|natural| (at + natural.length, natural.value().into()));
        natural.map_or_else(|| self.read_usual_number(at), Ok)
    }

    #[inline(never)]
    fn read_usual_number(&mut self, at: At) -> Step<(At, Number)> {
        let usual = self.usual(at, |window, numeral| match numeral.is_integer() {
            true => window.integer(numeral).map(Number::from),
            false if NUMBERS_ARE_TEXT => None,
            false => Number::from_f64(window.float(numeral)?),
        });
        usual.map_or_else(|| self.read_any_number(at), Ok)
    }

    /// The end of an array of exactly `N` numbers, if it is short and plain enough for one mask to cover it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn few_numbers<const N: usize>(&mut self, at: At) -> Option<At> {
        self.few::<N>(at).map(|(end, ..)| end)
    }

    /// The same, with the values.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn few_floats<const N: usize>(&mut self, at: At) -> Option<(At, [f64; N])> {
        let (end, window, numerals) = self.few::<N>(at)?;
        let mut floats = [0.0; N];
        for (float, numeral) in floats.iter_mut().zip(numerals) {
            *float = window.float(numeral)?;
        }
        Some((end, floats))
    }

    #[inline(always)]
    fn few<const N: usize>(&mut self, at: At) -> Option<(At, Window<'_, SEVERAL>, [Numeral; N])> {
        let has_room = self.room > 0;
        let bytes @ [b'[', b'!'..=0xFF, ..] =
            self.input.chunk::<SEVERAL>(at).filter(|_| has_room)?
        else {
            return None;
        };
        let mut window = Window::new::<I::Scan>(bytes);
        let (mut numerals, mut start) = ([Numeral::default(); N], 1);
        for (index, numeral) in numerals.iter_mut().enumerate() {
            window.pass();
            if index > 0 && window.byte(start) == b' ' {
                window.pass();
                start += 1;
            }
            *numeral = window.numeral(start)?;
            if window.byte(numeral.end) != if index + 1 < N { b',' } else { b']' } {
                return None;
            }
            start = numeral.end + 1;
        }
        // That is `start`, but found so, the next value need not wait for the steps above.
        Some((at + window.bracket::<I::Scan>() + 1, window, numerals))
    }

    #[inline(always)]
    fn natural(&mut self, at: At) -> Option<Natural<'_>> {
        Natural::new::<I::Scan>(self.input.chunk(at)?)
    }

    #[inline(always)]
    fn usual<T>(
        &mut self,
        at: At,
        value: impl FnOnce(&Window<'_, ONE>, Numeral) -> Option<T>,
    ) -> Option<(At, T)> {
        let mut window = Window::new::<I::Scan>(self.input.chunk(at)?);
        let numeral = window.first()?;
        Some((at + numeral.end, value(&window, numeral)?))
    }

    #[inline(never)]
    fn any_number(&mut self, start: At, expected: &str) -> Step {
        let mut at = start + usize::from(self.peek(start) == b'-');
        at = match self.peek(at) {
            b'0' => at + 1,
            b'1'..=b'9' => self.digits(at)?,
            _ => return Err(self.unexpected(start, expected)),
        };
        if self.peek(at) == b'.' {
            at = self.digits(at + 1)?;
        }
        if matches!(self.peek(at), b'e' | b'E') {
            at += 1 + usize::from(matches!(self.peek(at + 1), b'+' | b'-'));
            at = self.digits(at)?;
        }
        Ok(at)
    }

    /// One or more digits.
    #[inline]
    fn digits(&mut self, start: At) -> Step {
        let mut at = start;
        while self.peek(at).is_ascii_digit() {
            at += self.input.chunk(at).map_or(1, |block| {
                I::Scan::non_digits(block).trailing_zeros() as usize
            });
        }
        if at == start {
            return Err(self.fail(at, Fault::Syntax, |_| {
                "expected a digit in this number".into()
            }));
        }
        Ok(at)
    }

    #[inline(never)]
    fn any_integer(&mut self, at: At) -> Step {
        match self.usual(at, |_, numeral| numeral.is_integer().then_some(())) {
            Some((end, ())) => Ok(end),
            None => self.checked_number(at, "an integer", |number, _| Ok(is_integer(number))),
        }
    }

    #[inline(never)]
    fn read_any_integer<T: FromStr + TryFrom<i64>>(&mut self, at: At, name: &str) -> Step<(At, T)> {
        if let Some(read) = self.usual(at, |window, numeral| {
            window.integer(numeral)?.try_into().ok()
        }) {
            return Ok(read);
        }
        let end = self.any_integer(at)?;
        let text = self.input.text(at..end);
        let value = if text == "-0" { "0" } else { text }.parse().ok();
        self.within_range(at, end, value, name)
    }

    #[inline(never)]
    fn read_any_f64(&mut self, at: At) -> Step<(At, f64)> {
        let end = self.any_number(at, "a number")?;
        let value = self
            .input
            .text(at..end)
            .parse()
            .ok()
            .filter(|float: &f64| float.is_finite());
        self.within_range(at, end, value, "f64")
    }

    #[inline(never)]
    fn read_any_number(&mut self, at: At) -> Step<(At, Number)> {
        let end = self.any_number(at, "a number")?;
        let value = to_number(self.input.text(at..end));
        self.within_range(at, end, value, "serde_json::Number")
    }

    fn within_range<T>(&mut self, at: At, end: At, value: Option<T>, name: &str) -> Step<(At, T)> {
        let message = || format!("this number is beyond the limit of what {name} can hold");
        value
            .map(|value| (end, value))
            .ok_or_else(|| self.over_limit(at, &message()))
    }
}

/// Under serde_json's `arbitrary_precision`, a `Number` is a string and loses nothing.
pub(crate) const NUMBERS_ARE_TEXT: bool = std::mem::needs_drop::<Number>();

/// What serde_json makes of a number, but always correctly rounded.
///
/// Returns `None` if it is too large for `f64`, or is an integer that would be written back as another one.
pub fn to_number(text: &str) -> Option<Number> {
    if NUMBERS_ARE_TEXT {
        return text.parse().ok();
    }
    if let Ok(natural) = text.parse::<u64>() {
        return Some(natural.into());
    }
    if let Ok(negative @ ..0) = text.parse::<i64>() {
        return Some(negative.into());
    }
    let nearest = Number::from_f64(text.parse().ok()?)?;
    let is_altered = is_integer(text) && compare_numbers(text, &nearest.to_string()).is_ne();
    (!is_altered).then_some(nearest)
}

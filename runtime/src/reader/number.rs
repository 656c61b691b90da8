//! Numbers.
//!
//! Each function first tries a fast path, which handles a usual number that lies within one window
//! of the input; see [`numeral`](super::numeral). Whatever that declines goes to a plain function
//! that knows the whole grammar, and that reports the errors.

use std::ops::RangeInclusive;
use std::str::FromStr;

use serde_json::Number;

use super::numeral::{Natural, Numeral, ONE, SEVERAL, Window};
use super::{Fit, Mode, Reader, Step};
use crate::decimal::{compare_numbers, is_whole, whole_value};
use crate::error::Fault;
use crate::input::{At, Input, Text};
use crate::pattern::Budget;
use crate::scan::{Native, Scan};
use crate::sniff::NUMBERS_ARE_TEXT;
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
    let mut reader = Reader::new(Text::<_, Native>::new(text, Owned), 0, Mode::Judge);
    reader.number(0).is_ok_and(|end| end == text.len())
}

/// What serde_json makes of a number, but always correctly rounded.
///
/// Returns `None` if it is too large for `f64`, or if it is an integer that would be written back
/// as another one.
pub fn to_number(text: &str) -> Option<Number> {
    let number = nearest_number(text)?;
    let is_rounded_integer = !NUMBERS_ARE_TEXT && number.is_f64() && is_integer(text);
    if is_rounded_integer && compare_numbers(text, &number.to_string()).is_ne() {
        return None;
    }
    Some(number)
}

fn nearest_number(text: &str) -> Option<Number> {
    if NUMBERS_ARE_TEXT {
        return text.parse().ok();
    }
    if let Ok(natural) = text.parse::<u64>() {
        return Some(natural.into());
    }
    if let Ok(negative @ ..0) = text.parse::<i64>() {
        return Some(negative.into());
    }
    Number::from_f64(text.parse().ok()?)
}

/// An array of `N` numbers that lies within one window.
struct ShortArray<'w, const N: usize> {
    end: At,
    window: Window<'w, SEVERAL>,
    numerals: [Numeral; N],
}

impl<I: Input> Reader<I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn number(&mut self, at: At) -> Step {
        self.expect_number(at, "a number")
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn integer(&mut self, at: At) -> Step {
        match self.natural(at) {
            Some(natural) => Ok(at + natural.length),
            None => self.any_integer(at),
        }
    }

    /// A number whose value is an integer, however it is written.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn whole(&mut self, at: At) -> Step {
        match self.natural(at) {
            Some(natural) => Ok(at + natural.length),
            None => self.any_whole(at),
        }
    }

    /// The end of a short integer without a sign, if it is in `range`. `None` is no verdict.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn natural_within(&mut self, at: At, range: RangeInclusive<u64>) -> Option<At> {
        let natural = self.natural(at)?;
        let is_within = range.contains(&natural.value());
        is_within.then_some(at + natural.length)
    }

    /// The end of a usual number, if it is surely within its bounds. `None` is no verdict.
    ///
    /// `min` and `max` are the bounds, rounded. Rounding keeps order, so a number that rounds to
    /// something strictly between them is between the exact bounds too.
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
        let end = self.expect_number(at, expected)?;
        let fit = test(self.input.text(at..end), &mut self.budget);
        self.require(fit, at, expected)?;
        Ok(end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_i64(&mut self, at: At) -> Step<(At, i64)> {
        match self.natural(at) {
            Some(natural) => Ok((at + natural.length, natural.value().cast_signed())),
            None => self.read_any_integer(at, "i64"),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_u64(&mut self, at: At) -> Step<(At, u64)> {
        match self.natural(at) {
            Some(natural) => Ok((at + natural.length, natural.value())),
            None => self.read_any_integer(at, "u64"),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_whole_i64(&mut self, at: At) -> Step<(At, i64)> {
        match self.natural(at) {
            Some(natural) => Ok((at + natural.length, natural.value().cast_signed())),
            None => self.read_any_whole(at, "i64"),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_whole_u64(&mut self, at: At) -> Step<(At, u64)> {
        match self.natural(at) {
            Some(natural) => Ok((at + natural.length, natural.value())),
            None => self.read_any_whole(at, "u64"),
        }
    }

    #[inline]
    pub fn read_f64(&mut self, at: At) -> Step<(At, f64)> {
        match self.usual(at, |window, numeral| window.float(numeral)) {
            Some(read) => Ok(read),
            None => self.read_any_f64(at),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_number(&mut self, at: At) -> Step<(At, Number)> {
        match self.natural(at) {
            Some(natural) => Ok((at + natural.length, natural.value().into())),
            None => self.read_usual_number(at),
        }
    }

    #[inline(never)]
    fn read_usual_number(&mut self, at: At) -> Step<(At, Number)> {
        let usual = self.usual(at, |window, numeral| {
            if numeral.is_integer() {
                return window.integer(numeral).map(Number::from);
            }
            if NUMBERS_ARE_TEXT {
                return None;
            }
            Number::from_f64(window.float(numeral)?)
        });
        match usual {
            Some(read) => Ok(read),
            None => self.read_any_number(at),
        }
    }

    /// The end of an array of exactly `N` numbers, if it is short and plain. `None` is no verdict.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_numbers<const N: usize>(&mut self, at: At) -> Option<At> {
        Some(self.short_array::<N>(at)?.end)
    }

    /// Like [`short_numbers`](Self::short_numbers), but returns the values too.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_short_floats<const N: usize>(&mut self, at: At) -> Option<(At, [f64; N])> {
        let array = self.short_array::<N>(at)?;
        let mut floats = [0.0; N];
        for (float, numeral) in floats.iter_mut().zip(array.numerals) {
            *float = array.window.float(numeral)?;
        }
        Some((array.end, floats))
    }

    /// Matches `[1.5,2.5]` or `[1.5, 2.5]` with one mask of the window's digits.
    #[inline(always)]
    fn short_array<const N: usize>(&mut self, at: At) -> Option<ShortArray<'_, N>> {
        if self.limits.room == 0 {
            return None;
        }
        let bytes @ [b'[', b'!'..=0xFF, ..] = self.input.chunk::<SEVERAL>(at)? else {
            return None;
        };
        let mut window = Window::new::<I::Scan>(bytes);
        let mut numerals = [Numeral::default(); N];
        let mut start = 1;
        for (index, numeral) in numerals.iter_mut().enumerate() {
            // The bracket or the comma.
            window.pass();
            if index > 0 && window.byte(start) == b' ' {
                window.pass();
                start += 1;
            }
            *numeral = window.numeral(start)?;
            let separator = if index + 1 < N { b',' } else { b']' };
            if window.byte(numeral.end) != separator {
                return None;
            }
            start = numeral.end + 1;
        }
        // The end is at `start`. But finding it by a search of its own lets the processor begin the
        // next value without waiting for the loop.
        let end = at + window.bracket::<I::Scan>() + 1;
        Some(ShortArray {
            end,
            window,
            numerals,
        })
    }

    /// A short integer without a sign.
    #[inline(always)]
    fn natural(&mut self, at: At) -> Option<Natural<'_>> {
        Natural::new::<I::Scan>(self.input.chunk(at)?)
    }

    /// The end of a number that lies within one window, and what `value` makes of it.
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

    /// Any number. If there is none, the message says what was `expected`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn expect_number(&mut self, at: At, expected: &str) -> Step {
        match self.usual(at, |_, _| Some(())) {
            Some((end, ())) => Ok(end),
            None => self.any_number(at, expected),
        }
    }

    #[inline(never)]
    fn any_number(&mut self, start: At, expected: &str) -> Step {
        let mut at = start;
        if self.peek(at) == b'-' {
            at += 1;
        }
        at = match self.peek(at) {
            b'0' => at + 1,
            b'1'..=b'9' => self.digits(at)?,
            _ => return Err(self.unexpected(start, expected)),
        };
        if self.peek(at) == b'.' {
            at = self.digits(at + 1)?;
        }
        if matches!(self.peek(at), b'e' | b'E') {
            at += 1;
            if matches!(self.peek(at), b'+' | b'-') {
                at += 1;
            }
            at = self.digits(at)?;
        }
        // The failure of a check stands at the start, and does not show how far this has read.
        self.charge_text(start, at);
        Ok(at)
    }

    /// One or more digits.
    #[inline]
    fn digits(&mut self, start: At) -> Step {
        let mut at = start;
        while self.peek(at).is_ascii_digit() {
            at += match self.input.chunk(at) {
                Some(block) => I::Scan::first_non_digit(block),
                None => 1,
            };
        }
        if at == start {
            let message = "expected a digit in this number";
            return Err(self.fail(at, Fault::Syntax, |_| message.into()));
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
    fn read_any_integer<T>(&mut self, at: At, type_name: &str) -> Step<(At, T)>
    where
        T: FromStr + TryFrom<i64>,
    {
        let usual = self.usual(at, |window, numeral| {
            window.integer(numeral)?.try_into().ok()
        });
        if let Some(read) = usual {
            return Ok(read);
        }
        let end = self.any_integer(at)?;
        let text = match self.input.text(at..end) {
            "-0" => "0",
            text => text,
        };
        let value = text.parse().ok();
        self.held(at, end, value, type_name)
    }

    #[inline(never)]
    fn any_whole(&mut self, at: At) -> Step {
        match self.usual(at, |_, numeral| numeral.is_integer().then_some(())) {
            Some((end, ())) => Ok(end),
            None => self.checked_number(at, "an integer", |number, _| Ok(is_whole(number))),
        }
    }

    #[inline(never)]
    fn read_any_whole<T: TryFrom<i128>>(&mut self, at: At, type_name: &str) -> Step<(At, T)> {
        let usual = self.usual(at, |window, numeral| {
            i128::from(window.integer(numeral)?).try_into().ok()
        });
        if let Some(read) = usual {
            return Ok(read);
        }
        let end = self.any_whole(at)?;
        let value = whole_value(self.input.text(at..end));
        self.held(at, end, value.and_then(|it| it.try_into().ok()), type_name)
    }

    #[inline(never)]
    fn read_any_f64(&mut self, at: At) -> Step<(At, f64)> {
        let end = self.any_number(at, "a number")?;
        let value = self.input.text(at..end).parse::<f64>().ok();
        self.held(at, end, value.filter(|float| float.is_finite()), "f64")
    }

    #[inline(never)]
    fn read_any_number(&mut self, at: At) -> Step<(At, Number)> {
        let end = self.any_number(at, "a number")?;
        let text = self.input.text(at..end);
        let value = match self.mode {
            Mode::Default => nearest_number(text),
            _ => to_number(text),
        };
        self.held(at, end, value, "serde_json::Number")
    }

    /// The `value` of the number from `at` to `end`, or a limit error if its type could not hold
    /// it.
    fn held<T>(&mut self, at: At, end: At, value: Option<T>, type_name: &str) -> Step<(At, T)> {
        match value {
            Some(value) => Ok((end, value)),
            None => {
                let message =
                    format!("this number is beyond the limit of what {type_name} can hold");
                Err(self.over_limit(at, &message))
            }
        }
    }
}

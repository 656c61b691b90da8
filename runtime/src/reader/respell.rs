//! Finds a valid spelling for a float that was read, but is not valid as Rust prints it.
//!
//! Checks apply to a number as it is written, and an `f64` keeps only the nearest value. With a
//! maximum of 9223372036854775807, that very number is read as 2^63, which prints as
//! 9.223372036854776e18 and is too large. With a pattern that asks for two decimals, `1.50` comes
//! back as `1.5`. Any spelling that rounds to the same `f64` casts the same shadow, so one that
//! passes the checks can be written instead.

use std::collections::BTreeMap;

use super::{Failed, Mode, Reader, Step, Test, to_number};
use crate::input::{At, Input};

/// The most decimals that are tried.
const MAX_DECIMALS: usize = 20;

/// Numbers of a document to write otherwise: by its start, the end of each and its new text.
#[derive(Default)]
pub(crate) struct Respellings(BTreeMap<At, (At, String)>);

impl Respellings {
    pub fn apply(&self, document: &str) -> String {
        let mut text = String::with_capacity(document.len());
        let mut copied = 0;
        for (&start, (end, spelling)) in &self.0 {
            text.push_str(&document[copied..start]);
            text.push_str(spelling);
            copied = *end;
        }
        text + &document[copied..]
    }
}

impl<I: Input> Reader<I> {
    /// Like [`checked_number`](Self::checked_number), for a number that is read as an `f64`, and
    /// whose checks can tell spellings of one `f64` apart.
    ///
    /// `inexact` are the bounds and listed values that Rust would print otherwise.
    #[inline]
    pub fn checked_float(&mut self, at: At, expected: &str, test: Test, inexact: &[&str]) -> Step {
        let is_same = |one: &str, other: &str| bits(one) == bits(other);
        let outcome = self.checked_number(at, expected, test);
        outcome.or_else(|Failed| self.respell(at, test, inexact, is_same))
    }

    /// The same for a number that is read as a `serde_json::Number`.
    #[inline]
    pub fn checked_decimal(
        &mut self,
        at: At,
        expected: &str,
        test: Test,
        inexact: &[&str],
    ) -> Step {
        let is_same =
            |one: &str, other: &str| bits(one) == bits(other) && to_number(one) == to_number(other);
        let outcome = self.checked_number(at, expected, test);
        outcome.or_else(|Failed| self.respell(at, test, inexact, is_same))
    }

    /// Passes the number at `at` after all, if it `is_same` as one that passes the `test`.
    #[cold]
    fn respell(
        &mut self,
        at: At,
        test: Test,
        inexact: &[&str],
        is_same: fn(&str, &str) -> bool,
    ) -> Step {
        if self.mode != Mode::Respell || self.failure.is_final() {
            return Err(Failed);
        }
        let failure = self.take_failure();
        let Ok((end, value)) = self.read_f64(at) else {
            return Err(self.fail_with(failure));
        };
        let written = self.input.text(at..end);
        let mut candidates = spellings(value, inexact).filter(|text| is_same(text, written));
        let Some(spelling) = candidates.find(|text| test(text, &mut self.budget) == Ok(true))
        else {
            return Err(self.fail_with(failure));
        };
        let respellings = self.respellings.get_or_insert_default();
        respellings.0.insert(at, (end, spelling));
        Ok(end)
    }

    pub(crate) fn take_respellings(&mut self) -> Respellings {
        self.respellings
            .take()
            .map_or_else(Respellings::default, |respellings| *respellings)
    }
}

/// The bits of the nearest `f64`, which tell `0` from `-0`.
fn bits(number: &str) -> Option<u64> {
    number.parse().ok().map(f64::to_bits)
}

/// The `inexact` numbers, and then the usual ways to write `value`.
fn spellings(value: f64, inexact: &[&str]) -> impl Iterator<Item = String> {
    let listed = inexact.iter().map(|&number| number.to_owned());
    let fixed = (0..=MAX_DECIMALS).map(move |decimals| format!("{value:.decimals$}"));
    let scientific = (0..=MAX_DECIMALS).flat_map(move |decimals| {
        let short = format!("{value:.decimals$e}");
        let signed = if short.contains("e-") {
            short.clone()
        } else {
            short.replace('e', "e+")
        };
        [short.to_uppercase(), signed.to_uppercase(), short, signed]
            .into_iter()
            .rev()
    });
    listed
        .chain([value.to_string()])
        .chain(fixed)
        .chain(scientific)
}

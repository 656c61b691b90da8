//! Members whose values are checked by what their keys look like.

use super::string::did_you_mean;
use super::{Failed, Fit, Name, Reader, Step};
use crate::error::{Fault, Place, quoted};
use crate::input::{At, Input};
use crate::pattern::Budget;

/// A member whose key the document chose, while rules are applied to it.
///
/// A rule is a list of cases, all of which are tried. It ends by saying what becomes of a key that
/// fits none of them.
pub struct Keyed {
    key: Name,
    at: At,
    /// Where the value ends, once it has been checked.
    end: Option<At>,
    /// Whether the key has fitted a case of the current rule.
    is_covered: bool,
}

impl Keyed {
    /// The member with this `key`, whose value is at `at`.
    #[inline(always)]
    pub fn new(key: Name, at: At) -> Self {
        Self {
            key,
            at,
            end: None,
            is_covered: false,
        }
    }

    /// If the key passes `test`, the value must pass `check`.
    #[inline]
    pub fn case<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        test: impl FnOnce(&str, &mut Budget) -> Fit,
        check: impl FnOnce(&mut Reader<I>, At) -> Step,
    ) -> Step<()> {
        if r.key_fits(self.key, test)? {
            self.is_covered = true;
            self.check(r, check)?;
        }
        Ok(())
    }

    /// A case that asks nothing of the value.
    #[inline]
    pub fn allow<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        test: impl FnOnce(&str, &mut Budget) -> Fit,
    ) -> Step<()> {
        self.is_covered |= r.key_fits(self.key, test)?;
        Ok(())
    }

    /// Ends a rule. If the key has fitted none of its cases, the value must pass `check`.
    #[inline]
    pub fn otherwise<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        check: impl FnOnce(&mut Reader<I>, At) -> Step,
    ) -> Step<()> {
        if std::mem::take(&mut self.is_covered) {
            return Ok(());
        }
        self.check(r, check)
    }

    /// Ends a rule that allows any other key.
    #[inline(always)]
    pub fn or_any(&mut self) {
        self.is_covered = false;
    }

    /// Ends a rule that allows no other key. A message suggests one of the `members`, or else says
    /// what is `expected`.
    #[inline]
    pub fn or_refuse<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        members: &[&str],
        expected: &str,
    ) -> Step<()> {
        if std::mem::take(&mut self.is_covered) {
            return Ok(());
        }
        r.charge_text(self.key.written.end, self.at);
        Err(r.refuse_key(self.key, members, expected))
    }

    /// Passes the value, unless a rule has done so already.
    #[inline]
    pub fn end<I: Input>(self, r: &mut Reader<I>) -> Step {
        match self.end {
            Some(end) => Ok(end),
            None => r.value(self.at),
        }
    }

    #[inline]
    fn check<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        check: impl FnOnce(&mut Reader<I>, At) -> Step,
    ) -> Step<()> {
        self.end = Some(r.rereading(|r| check(r, self.at))?);
        Ok(())
    }
}

impl<I: Input> Reader<I> {
    /// Whether the text of `key` passes `test`.
    #[inline]
    pub fn key_fits(
        &mut self,
        key: Name,
        test: impl FnOnce(&str, &mut Budget) -> Fit,
    ) -> Step<bool> {
        let fit = test(key.text(&self.input, &self.seen_keys), &mut self.budget);
        let end = key.written.end;
        fit.map_err(|limit| self.fail(end, Fault::Limit(Place::Key), |_| limit.to_string()))
    }

    /// Fails for a `key` that no rule allows. A message suggests one of the `members`, or else says
    /// what is `expected`.
    #[cold]
    #[inline(never)]
    pub fn refuse_key(&mut self, key: Name, members: &[&str], expected: &str) -> Failed {
        let end = key.written.end;
        if !self.mode.explains() {
            return self.unfit_key(end, "", expected);
        }
        let members = if self.may_suggest(members.len()) {
            members
        } else {
            &[]
        };
        let text = self.name(key).to_owned();
        let Some(suggestion) = did_you_mean(&text, members.iter().copied()) else {
            return self.unfit_key(end, &text, expected);
        };
        self.fail(end, Fault::Mismatch(Place::Key), |_| {
            format!("unknown key {}; {suggestion}", quoted(&text))
        })
    }

    /// Fails for the `key` that ends at `end`.
    #[cold]
    pub(super) fn unfit_key(&mut self, end: At, key: &str, expected: &str) -> Failed {
        self.fail(end, Fault::UnknownKey, |_| {
            format!("unknown key {}; expected {expected}", quoted(key))
        })
    }
}

//! The constraints of strings and numbers.

use std::collections::BTreeSet;

use super::RuleReader;
use crate::collect::PushAll;
use crate::front::OverLimit;
use crate::model::{Base, Constant, Decimal, Scalar};
use crate::pattern::{Dialect, Pattern};
use crate::source::{Entry, Json};

/// How many shapes a distinct pattern counts as, since an automaton is far more work.
const SHAPES_PER_PATTERN: usize = 20;

impl<'a> RuleReader<'a, '_> {
    pub(super) fn scalar(
        &mut self,
        Scalar { base, checks }: &mut Scalar,
        constraints: &[&'a Entry],
    ) -> Result<(), OverLimit> {
        for Entry { key, value, .. } in constraints {
            match key.as_str() {
                "pattern" => checks.patterns.push_all(self.pattern(value)?),
                "enum" => checks.one_of = self.enum_members(*base, value),
                "min" => checks.min = self.bound(value),
                // The only other constraint of a scalar is `max`.
                _ => checks.max = self.bound(value),
            }
        }
        Ok(())
    }

    fn pattern(&mut self, json: &'a Json) -> Result<Option<Pattern>, OverLimit> {
        let Some(source) = json.expect_string("a string as 'pattern'", self.diagnostics) else {
            return Ok(None);
        };
        if !self.patterns.contains_key(source) {
            self.budget.spend(SHAPES_PER_PATTERN)?;
            let compiled = Pattern::metered(source, Dialect::Ruby, self.meter);
            self.patterns.insert(source, compiled);
        }
        match &self.patterns[source] {
            Ok(pattern) => Ok(Some(pattern.clone())),
            Err(error) => {
                self.diagnostics.error(json.span, error.to_string());
                Ok(None)
            }
        }
    }

    /// The distinct members of an `enum`.
    fn enum_members(&mut self, base: Base, json: &Json) -> Option<Vec<Constant>> {
        let items = json.expect_array("an array as 'enum'", self.diagnostics)?;
        if items.is_empty() {
            let message = "this 'enum' is empty, so the type matches nothing";
            self.diagnostics.warning(json.span, message);
        }
        let mut members = Vec::new();
        for item in items {
            members.push_all(self.enum_member(base, item));
        }
        let mut seen = BTreeSet::new();
        let mut distinct = Vec::new();
        for member in &members {
            if seen.insert(member) {
                distinct.push(member.clone());
            }
        }
        Some(distinct)
    }

    fn enum_member(&mut self, base: Base, json: &Json) -> Option<Constant> {
        let expected = match base {
            Base::String => "a string in the 'enum' of a string",
            Base::Integer => {
                "an integer, without fraction or exponent, in the 'enum' of an integer"
            }
            _ => "a number in the 'enum' of a float",
        };
        let is_of_base = |constant: &Constant| match (constant, base) {
            (Constant::Number(number), Base::Integer) => number.is_integer(),
            (Constant::Number(_), Base::Float) | (Constant::String(_), Base::String) => true,
            _ => false,
        };
        json.expect(expected, self.diagnostics, |json| {
            json.constant().filter(is_of_base)
        })
    }

    fn bound(&mut self, json: &Json) -> Option<Decimal> {
        json.expect("a number as 'min' or 'max'", self.diagnostics, Json::number)
    }
}

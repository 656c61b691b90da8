//! The constraints of strings and numbers.

use std::collections::BTreeSet;

use super::Reader;
use crate::front::builder::TooLarge;
use crate::model::{Base, Constant, Decimal, Scalar};
use crate::pattern::{Dialect, Pattern};
use crate::source::{Entry, Json};

/// How many shapes a distinct pattern counts as, since an automaton is far more work.
const PATTERN_SIZE: usize = 20;

impl<'a> Reader<'a, '_> {
    pub(super) fn scalar(
        &mut self,
        Scalar { base, checks }: &mut Scalar,
        constraints: &[&'a Entry],
    ) -> Result<(), TooLarge> {
        for Entry { key, value, .. } in constraints {
            match key.as_str() {
                "pattern" => checks.patterns.extend(self.pattern(value)?),
                "enum" => checks.one_of = self.members(*base, value),
                "min" => checks.min = self.bound(value),
                _ => checks.max = self.bound(value),
            }
        }
        Ok(())
    }

    fn pattern(&mut self, json: &'a Json) -> Result<Option<Pattern>, TooLarge> {
        let Some(source) = json.expect_string("a string as 'pattern'", self.diagnostics) else {
            return Ok(None);
        };
        if !self.patterns.contains_key(source) {
            self.size.grow(PATTERN_SIZE)?;
        }
        let compiled = self
            .patterns
            .entry(source)
            .or_insert_with(|| Pattern::new(source, Dialect::Ruby));
        if let Err(error) = compiled {
            self.diagnostics.error(json.span, error.to_string());
        }
        Ok(compiled.as_ref().ok().cloned())
    }

    /// The distinct members of an `enum`.
    fn members(&mut self, base: Base, json: &Json) -> Option<Vec<Constant>> {
        let members = json.expect_array("an array as 'enum'", self.diagnostics)?;
        if members.is_empty() {
            self.diagnostics.warning(
                json.span,
                "this 'enum' is empty, so the type matches nothing",
            );
        }
        let expected = match base {
            Base::String => "a string in the 'enum' of a string",
            Base::Integer => {
                "an integer, without fraction or exponent, in the 'enum' of an integer"
            }
            _ => "a number in the 'enum' of a float",
        };
        let member = |json: &Json| {
            json.constant().filter(|constant| match (constant, base) {
                (Constant::Number(number), Base::Integer) => number.is_integer(),
                (Constant::Number(_), Base::Float) | (Constant::String(_), Base::String) => true,
                _ => false,
            })
        };
        let mut seen = BTreeSet::new();
        let members = members
            .iter()
            .filter_map(|json| json.expect(expected, self.diagnostics, member));
        Some(
            members
                .filter(|constant| seen.insert(constant.clone()))
                .collect(),
        )
    }

    fn bound(&mut self, json: &Json) -> Option<Decimal> {
        json.expect("a number as 'min' or 'max'", self.diagnostics, Json::number)
    }
}

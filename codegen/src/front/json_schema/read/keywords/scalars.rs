//! The keywords for strings and numbers.

use json_shadow_runtime::private::{Draft, MAX_DIVISOR_DIGITS, significant_digits};

use super::Keywords;
use crate::front::json_schema::read::dialect::Vocabulary;
use crate::model::{Decimal, Format};
use crate::source::Json;

impl Keywords<'_, '_, '_> {
    pub(super) fn read_string(&mut self) {
        self.schema.string.length = self.count("minLength", "maxLength");
        if let Some(json) = self.get("pattern")
            && let Some(source) = json.expect_string("a pattern", self.diagnostics())
        {
            let pattern = self.pattern(source, json.span);
            self.schema.string.patterns.extend(pattern);
        }

        if let Some(json) = self.get("format")
            && let Some(name) = json.expect_string("the name of a format", self.diagnostics())
        {
            self.schema.annotations.format = Some(name.to_owned());
            if self.reader.files.options.checks_formats
                || self.dialect.uses(Vocabulary::FormatAssertion)
            {
                self.schema
                    .string
                    .formats
                    .extend(Format::named(name, self.dialect.draft));
            }
        }
    }

    pub(super) fn read_number(&mut self) {
        (self.schema.number.min, self.schema.number.above) =
            self.bounds("minimum", "exclusiveMinimum");
        (self.schema.number.max, self.schema.number.below) =
            self.bounds("maximum", "exclusiveMaximum");

        let Some(json) = self.get("multipleOf") else {
            return;
        };
        let positive = |json: &Json| json.number().filter(|number| *number > Decimal::new("0"));
        let Some(divisor) = json.expect("a number above 0", self.diagnostics(), positive) else {
            return;
        };
        if significant_digits(divisor.as_str()) > MAX_DIVISOR_DIGITS {
            let message = format!(
                "'multipleOf' is over the limit of {MAX_DIVISOR_DIGITS} significant digits"
            );
            self.diagnostics().error(json.span, message);
        }
        self.schema.number.divisors.push(divisor);
    }

    /// The inclusive and the exclusive bound on one side. In draft 4, the second keyword only says
    /// which of them the first is.
    fn bounds(&mut self, inclusive: &str, exclusive: &str) -> (Option<Decimal>, Option<Decimal>) {
        let bound = self.number(inclusive);
        if self.dialect.draft > Draft::Draft4 {
            (bound, self.number(exclusive))
        } else if self.flag(exclusive) {
            (None, bound)
        } else {
            (bound, None)
        }
    }
}

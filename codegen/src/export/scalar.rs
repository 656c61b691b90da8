//! The schemas of scalars and their checks.

use super::schema::Counted;
use super::{Exporter, Gap, Leaning, Schema};
use crate::model::{Base, Checks, Constant, Count, Scalar, Spelling};
use crate::pattern::ecma::{self, Purpose};

/// A pattern for a JSON number at the start of a string.
const NUMBER: &str = r"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";

/// The greatest length that is written as a count in a pattern. Engines refuse or choke on larger
/// counts.
const MAX_COUNTED_LENGTH: u64 = 1000;

impl Exporter<'_> {
    pub(super) fn scalar(&mut self, scalar: &Scalar) -> Schema {
        let checks = &scalar.checks;
        if !checks.formats.is_empty() {
            self.warn(Gap::Format);
        }
        if self.leaning == Leaning::Stricter && is_inexact(scalar) {
            self.warn(Gap::Guard);
            return Schema::nothing();
        }
        let mut schema = match scalar.base {
            Base::String => return Schema::with("type", "string").merge(self.string(checks, "")),
            Base::Any => Schema::with("type", vec!["string", "number", "boolean", "null"]),
            Base::Boolean => Schema::with("type", "boolean"),
            Base::Number | Base::Float => Schema::with("type", "number"),
            Base::Whole(Spelling::Any) => Schema::with("type", "integer"),
            Base::Integer | Base::Whole(Spelling::Plain) => {
                self.warn(Gap::IntegerSpelling);
                Schema::with("type", "integer")
            }
        };
        if !checks.patterns.is_empty() {
            self.warn(Gap::PatternOnNumber);
        }
        if let Some(constants) = &checks.one_of {
            schema = schema.merge(Schema::one_value_of(constants.iter().collect()));
        }
        schema
            .and_some("minimum", checks.min.as_ref())
            .and_some("maximum", checks.max.as_ref())
            .and_some("exclusiveMinimum", checks.above.as_ref())
            .and_some("exclusiveMaximum", checks.below.as_ref())
            .and_some("multipleOf", checks.divisors.first())
            .and_all(
                checks
                    .divisors
                    .iter()
                    .skip(1)
                    .map(|it| Schema::with("multipleOf", it))
                    .collect(),
            )
    }

    /// The schema of the strings that end with `suffix`, and pass the checks without it.
    pub(super) fn string(&mut self, checks: &Checks, suffix: &str) -> Schema {
        let mut schema = Schema::default();
        if let Some(constants) = &checks.one_of {
            let texts = constants.iter().filter_map(Constant::as_str);
            schema = Schema::one_value_of(texts.map(|text| format!("{text}{suffix}")).collect());
        }
        let patterns = self.patterns(checks, suffix).into_iter();
        let patterns = patterns.map(|pattern| Schema::with("pattern", pattern));
        let formats = checks
            .formats
            .iter()
            .map(|it| Schema::with("format", it.name()));
        schema
            .and_count(Counted::Characters, length_with(suffix, checks.length))
            .merge(Schema::all_of(patterns.chain(formats).collect()))
    }

    /// The patterns that a string of [`Self::string`] must match.
    fn patterns(&mut self, checks: &Checks, suffix: &str) -> Vec<String> {
        let purpose = match suffix {
            "" => Purpose::Whole,
            _ => Purpose::Before(suffix),
        };
        let mut patterns = Vec::new();
        for pattern in &checks.patterns {
            match pattern.to_ecma_for(purpose) {
                Some(translated) => patterns.push(translated),
                None => self.warn(Gap::Pattern),
            }
        }
        let end = format!("{}$", ecma::literal(suffix));
        if has_range(checks) {
            self.warn(Gap::RangeOnString);
            patterns.push(format!("{NUMBER}{end}"));
        }
        let is_suffix_checked = !patterns.is_empty() || checks.one_of.is_some();
        if !suffix.is_empty() && !is_suffix_checked {
            patterns.push(end);
        }
        patterns
    }
}

/// Whether a validator may accept values that `scalar` does not, although JSON Schema defined it.
pub(super) fn is_inexact(scalar: &Scalar) -> bool {
    scalar.base == Base::Whole(Spelling::Plain) || !scalar.checks.formats.is_empty()
}

fn has_range(checks: &Checks) -> bool {
    checks.min.is_some() || checks.max.is_some()
}

/// The bounds on a string of this `length` once it has `suffix`. Where there is no minimum, none is
/// added.
fn length_with(suffix: &str, mut length: Count) -> Count {
    let added = suffix.chars().count() as u64;
    if length.min > 0 {
        length.min = length.min.saturating_add(added);
    }
    length.max = length.max.map(|max| max.saturating_add(added));
    length
}

/// A pattern that takes no text, and holds at the start of exactly the strings that pass the
/// checks. Returns `None` if there is no such pattern.
pub(super) fn condition(checks: &Checks) -> Option<String> {
    let Count { min, max } = checks.length;
    if has_range(checks) || min.max(max.unwrap_or(0)) > MAX_COUNTED_LENGTH {
        return None;
    }
    let mut condition = String::new();
    for pattern in &checks.patterns {
        condition += &pattern.to_ecma_for(Purpose::Condition)?;
    }
    if let Some(constants) = &checks.one_of {
        let texts: Vec<_> = constants.iter().filter_map(Constant::as_str).collect();
        condition += &format!("(?={})", ends_with_one_of(&texts));
    }
    if min > 0 {
        condition += &format!(r"(?=[\s\S]{{{min}}})");
    }
    if let Some(max) = max {
        condition += &format!(r"(?![\s\S]{{{}}})", max + 1);
    }
    Some(condition)
}

/// A pattern for one of these texts, and then the end of the string.
pub(super) fn ends_with_one_of(texts: &[impl AsRef<str>]) -> String {
    if texts.is_empty() {
        return r"[^\s\S]".to_owned();
    }
    let literals: Vec<_> = texts
        .iter()
        .map(|text| ecma::literal(text.as_ref()))
        .collect();
    format!("(?:{}){}", literals.join("|"), ecma::END)
}

//! What messages call a shape: the words after "expected".

use json_shadow_runtime::private::{either, quoted};

use super::{
    Base, Constant, Count, Kind, Model, Opaque, Scalar, ShapeId, Slot, Spelling, Starts, Wildcard,
};
use crate::pattern::Pattern;

/// How many names and lists are looked through, which bounds the work for each shape.
const MAX_DEPTH: usize = 3;

/// The most alternatives of a list that are looked at.
const MAX_ALTERNATIVES: usize = 12;

/// The most patterns, divisors and formats of a scalar that are shown.
const MAX_PATTERNS: usize = 3;

/// The most characters of a pattern that are shown.
const MAX_PATTERN_CHARS: usize = 80;

/// The most characters in all. Lists of lists of long words could have a million.
const MAX_CHARS: usize = 1000;

impl Model {
    /// For example `a string`, `an integer from 1 to 9`, or `null or an object`.
    pub fn expected(&self, shape: ShapeId) -> String {
        let mut words = self.expected_within(shape, MAX_DEPTH);
        if let Some((cut, _)) = words.char_indices().nth(MAX_CHARS) {
            words.replace_range(cut.., "…");
            words.shrink_to_fit();
        }
        words
    }

    /// What a message calls the keys that `wildcard` takes.
    pub fn expected_key(&self, wildcard: &Wildcard) -> String {
        let tag = escaped(&wildcard.tag);
        format!("a key for '{tag}' ({})", self.expected(wildcard.key))
    }

    fn expected_within(&self, id: ShapeId, depth: usize) -> String {
        let shape = &self[id];
        let inner = |shape: ShapeId| self.expected_within(shape, depth - 1);
        match &shape.kind {
            Kind::Opaque(Opaque::Value) => "any value".into(),
            Kind::Opaque(Opaque::Array) | Kind::Array { .. } | Kind::Tuple(_) => "an array".into(),
            Kind::Opaque(Opaque::Object | Opaque::Entries) | Kind::Map(_) => "an object".into(),
            &Kind::Opaque(Opaque::Other(starts)) => kinds(starts),
            _ if self.is_never(id) => "no value here".into(),
            Kind::Record(record) if matches!(record.body, Slot::Flatten(_)) => "an object".into(),
            Kind::Scalar(scalar) => scalar.expected(),
            Kind::Constant(constant) => constant.expected(),
            _ if depth == 0 => format!("a value of {}", quoted(&shape.label.name)),
            Kind::Record(record) => either(record.body.shape().map(inner)),
            Kind::Alias(target) => inner(*target),
            Kind::Promoted { item, .. } => format!("{} or an array of such", inner(*item)),
            Kind::FirstOf(alternatives) => {
                let (shown, left_out) =
                    alternatives.split_at(alternatives.len().min(MAX_ALTERNATIVES));
                let shown = shown.iter().map(|&shape| inner(shape));
                either(shown.chain(left_out.iter().map(|_| "others".into())))
            }
        }
    }
}

impl Constant {
    pub fn expected(&self) -> String {
        match self {
            Self::String(text) => quoted(text),
            _ => escaped(&self.to_string()),
        }
    }
}

impl Scalar {
    pub fn expected(&self) -> String {
        if let Some(constants) = self.constants() {
            let listed = either(constants.into_iter().map(Constant::expected));
            return match self.base {
                Base::Integer | Base::Whole(Spelling::Plain) => format!("the integer {listed}"),
                _ => listed,
            };
        }

        let checks = &self.checks;
        let mut words = String::from(match self.base {
            Base::Any => "a string, number, boolean or null",
            Base::Boolean => "a boolean",
            Base::String if checks.has_bounds() => "a string that spells a number",
            Base::String => "a string",
            Base::Number | Base::Float => "a number",
            Base::Integer | Base::Whole(_) => "an integer",
        });
        match (&checks.min, &checks.max) {
            (Some(min), Some(max)) => words += &format!(" from {min} to {max}"),
            (Some(min), None) => words += &format!(" of at least {min}"),
            (None, Some(max)) => words += &format!(" of at most {max}"),
            (None, None) => {}
        }
        let mut conjunction = if checks.min.is_some() || checks.max.is_some() {
            " and"
        } else {
            ""
        };
        for (bound, side) in [(&checks.above, "above"), (&checks.below, "below")] {
            if let Some(bound) = bound {
                words += &format!("{conjunction} {side} {bound}");
                conjunction = " and";
            }
        }
        for divisor in checks.divisors.iter().take(MAX_PATTERNS) {
            words += &format!(" that is a multiple of {divisor}");
        }
        for format in checks.formats.iter().take(MAX_PATTERNS) {
            words += &format!(" in the format {}", quoted(format.name()));
        }
        if checks.length != Count::ANY {
            words += &format!(" of {}", checks.length.describe("character"));
        }
        for (index, pattern) in checks.patterns.iter().take(MAX_PATTERNS).enumerate() {
            words += if index == 0 {
                " that matches "
            } else {
                " and "
            };
            words += &pattern.shown();
        }
        words
    }
}

fn kinds(starts: Starts) -> String {
    const NOUNS: [(Starts, &str); 6] = [
        (Starts::NULL, "null"),
        (Starts::BOOLEAN, "a boolean"),
        (Starts::NUMBER, "a number"),
        (Starts::STRING, "a string"),
        (Starts::ARRAY, "an array"),
        (Starts::OBJECT, "an object"),
    ];
    let included = NOUNS.into_iter().filter(|(kind, _)| kind.overlaps(starts));
    either(included.map(|(_, noun)| noun))
}

/// `text` as [`quoted`] escapes and shortens it, but without the quotation marks.
fn escaped(text: &str) -> String {
    quoted(text).trim_matches('"').to_owned()
}

impl Pattern {
    /// The pattern between slashes, without its end if it is long.
    pub fn shown(&self) -> String {
        let source = self.source();
        match source.char_indices().nth(MAX_PATTERN_CHARS) {
            Some((cut, _)) => format!("/{}…/", &source[..cut]),
            None => format!("/{source}/"),
        }
    }
}

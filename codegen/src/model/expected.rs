//! What messages call a shape: the words after "expected".

use json_shadow_runtime::private::{either, quoted};

use super::{Base, Constant, Count, Kind, Model, Opaque, Scalar, ShapeId, Wildcard};

/// How many names and lists are looked through, which bounds the work for each shape.
const DEPTH: usize = 3;

/// The most alternatives of a list that are looked at.
const BREADTH: usize = 12;

impl Model {
    /// `a string`, `an integer from 1 to 9`, `null or an object`.
    pub fn expected(&self, shape: ShapeId) -> String {
        self.expected_within(shape, DEPTH)
    }

    /// What a message calls the keys that `wildcard` takes.
    pub fn expected_key(&self, wildcard: &Wildcard) -> String {
        format!(
            "a key for '{}' ({})",
            quoted(&wildcard.tag).trim_matches('"'),
            self.expected(wildcard.key)
        )
    }

    fn expected_within(&self, id: ShapeId, depth: usize) -> String {
        let shape = &self[id];
        let inner = |shape: ShapeId| self.expected_within(shape, depth - 1);
        match &shape.kind {
            Kind::Opaque(Opaque::Value) => "any value".into(),
            Kind::Opaque(Opaque::Array) | Kind::Array { .. } | Kind::Tuple(_) => "an array".into(),
            Kind::Opaque(Opaque::Object) => "an object".into(),
            Kind::Record(record) if record.body.object().is_some() => "an object".into(),
            Kind::Scalar(scalar) => scalar.expected(),
            Kind::Constant(constant) => constant.expected(),
            _ if depth == 0 => format!("a value of {}", quoted(&shape.label.name)),
            Kind::Record(record) => either(record.body.shape().map(inner)),
            Kind::Alias(target) => inner(*target),
            Kind::Promoted { item, .. } => format!("{} or an array of such", inner(*item)),
            Kind::FirstOf(shapes) => either(shapes.iter().enumerate().map(|(index, &shape)| {
                if index < BREADTH {
                    inner(shape)
                } else {
                    "others".into()
                }
            })),
        }
    }
}

impl Constant {
    pub fn expected(&self) -> String {
        match self {
            Self::String(text) => quoted(text),
            _ => quoted(&self.to_string()).trim_matches('"').into(),
        }
    }
}

impl Scalar {
    pub fn expected(&self) -> String {
        let checks = &self.checks;
        let mut words = String::from(match self.base {
            Base::Any => "a string, number, boolean or null",
            Base::Boolean => "a boolean",
            Base::String if checks.min.is_some() || checks.max.is_some() => {
                "a string that spells a number"
            }
            Base::String => "a string",
            Base::Number | Base::Float => "a number",
            Base::Integer => "an integer",
        });
        if let Some(constants) = self.constants() {
            let listed = either(constants.into_iter().map(Constant::expected));
            return if self.base == Base::Integer {
                format!("the integer {listed}")
            } else {
                listed
            };
        }
        words += &match (&checks.min, &checks.max) {
            (Some(min), Some(max)) => format!(" from {min} to {max}"),
            (Some(min), None) => format!(" of at least {min}"),
            (None, Some(max)) => format!(" of at most {max}"),
            (None, None) => String::new(),
        };
        if checks.length != Count::ANY {
            words += &format!(" of {}", checks.length.describe("character"));
        }
        for (index, pattern) in checks.patterns.iter().take(DEPTH).enumerate() {
            let source: String = pattern.source().chars().take(80).collect();
            let cut = if source.len() < pattern.source().len() {
                "…"
            } else {
                ""
            };
            words += &format!(
                " {} /{source}{cut}/",
                if index == 0 { "that matches" } else { "and" }
            );
        }
        words
    }
}

//! The schemas of scalars and their checks.

use super::{Exporter, Gap, JsonTree, Schema};
use crate::model::{Base, Checks, Constant, Scalar};
use crate::pattern::ecma::{self, Use};

const NUMBER: &str = r"^-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?";

impl Exporter<'_> {
    pub(super) fn scalar(&mut self, Scalar { base, checks }: &Scalar) -> Schema {
        let name = match base {
            Base::String => return Schema::with("type", "string").merge(self.string(checks, "")),
            Base::Any => vec!["string", "number", "boolean", "null"].into(),
            Base::Boolean => JsonTree::from("boolean"),
            Base::Number | Base::Float => "number".into(),
            Base::Integer => "integer".into(),
        };
        if *base == Base::Integer {
            self.warn(Gap::IntegerSpelling);
        }
        if !checks.patterns.is_empty() {
            self.warn(Gap::PatternOnNumber);
        }
        let values = checks
            .one_of
            .as_ref()
            .map(|constants| Schema::one_value_of(constants.iter().collect()));
        Schema::with("type", name)
            .merge(values.unwrap_or_default())
            .and_some("minimum", checks.min.as_ref())
            .and_some("maximum", checks.max.as_ref())
    }

    /// Strings that are one which passes the checks, and then `suffix`.
    pub(super) fn string(&mut self, checks: &Checks, suffix: &str) -> Schema {
        let usage = if suffix.is_empty() {
            Use::Whole
        } else {
            Use::Before(suffix)
        };
        let mut patterns: Vec<_> = checks
            .patterns
            .iter()
            .filter_map(|pattern| pattern.to_ecma_for(usage))
            .collect();
        if patterns.len() < checks.patterns.len() {
            self.warn(Gap::Pattern);
        }
        let end = format!("{}$", ecma::literal(suffix));
        if checks.min.is_some() || checks.max.is_some() {
            self.warn(Gap::RangeOnString);
            patterns.push(format!("{NUMBER}{end}"));
        } else if patterns.is_empty() && checks.one_of.is_none() && !suffix.is_empty() {
            patterns.push(end);
        }

        let values = checks.one_of.as_ref().map(|constants| {
            Schema::one_value_of(
                constants
                    .iter()
                    .filter_map(Constant::as_str)
                    .map(|text| JsonTree::from(format!("{text}{suffix}").as_str()))
                    .collect(),
            )
        });
        let mut length = checks.length;
        let added = suffix.chars().count() as u64;
        length.min = if length.min == 0 {
            0
        } else {
            length.min.saturating_add(added)
        };
        length.max = length.max.map(|max| max.saturating_add(added));
        let patterns = patterns
            .iter()
            .map(|pattern| Schema::with("pattern", pattern.as_str()))
            .collect();
        values
            .unwrap_or_default()
            .and_bounds(["minLength", "maxLength"], length)
            .merge(Schema::all_of(patterns))
    }
}

/// A pattern that takes no text, and holds at the start of exactly the strings that pass the checks.
pub(super) fn condition(checks: &Checks) -> Option<String> {
    // Engines refuse or choke on larger counts.
    const MAX_LENGTH: u64 = 1000;
    let length = checks.length;
    if checks.min.is_some()
        || checks.max.is_some()
        || length.max.unwrap_or(0).max(length.min) > MAX_LENGTH
    {
        return None;
    }
    let mut parts: Vec<_> = checks
        .patterns
        .iter()
        .map(|pattern| pattern.to_ecma_for(Use::Condition))
        .collect::<Option<_>>()?;
    parts.extend(checks.one_of.as_ref().map(|constants| {
        format!(
            "(?={})",
            exactly(constants.iter().filter_map(Constant::as_str))
        )
    }));
    parts.extend((length.min > 0).then(|| format!(r"(?=[\s\S]{{{}}})", length.min)));
    parts.extend(length.max.map(|max| format!(r"(?![\s\S]{{{}}})", max + 1)));
    Some(parts.concat())
}

/// A pattern for one of these texts, and then the end.
pub(super) fn exactly<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let texts: Vec<_> = texts.map(ecma::literal).collect();
    if texts.is_empty() {
        r"[^\s\S]".to_owned()
    } else {
        format!("(?:{}){}", texts.join("|"), ecma::END)
    }
}

//! The keys that a document chooses, and their values.
//!
//! A key that is no member's is `NAME:TAG`, which belongs to one wildcard, or else plain, and valid if any wildcard
//! fits both it and its value. JSON Schema checks names and values apart, and ties them only by patterns.

use super::scalar::{condition, exactly};
use super::{Exporter, Gap, JsonTree, Part, Schema};
use crate::model::{Checks, Kind, Object, Wildcard};
use crate::pattern::ecma;

/// The most wildcards of one object that are told apart. That takes a schema of quadratic size.
pub(super) const MAX_TOLD_APART: usize = 12;

impl<'a> Exporter<'a> {
    pub(super) fn wildcards(&mut self, object: &'a Object) -> Schema {
        let wildcards = object.wildcards();
        let values = self.shapes(wildcards.iter().map(|wildcard| &wildcard.value));
        let mut by_key = Vec::new();
        if wildcards.len() > MAX_TOLD_APART {
            self.warn(Gap::KeyAndValue);
        } else if wildcards.len() > 1 {
            by_key.extend(tagged_values(object, &values));
            by_key.extend(self.plain_values(object, &values));
        }
        Schema::default()
            .and_some("propertyNames", self.names(object))
            .and_entries("patternProperties", by_key)
            .and("additionalProperties", Schema::any_of(values))
    }

    /// Objects with a key and a value that fit the wildcard, although an earlier one may take them.
    pub(super) fn some_instance(&mut self, object: &Object, wildcard: &Wildcard) -> Schema {
        let plain = untagged(object)
            + &self
                .key_checks(wildcard)
                .and_then(condition)
                .unwrap_or_default();
        let tagged = exactly(suffix(wildcard).as_deref().into_iter());
        let keys = format!(
            r"^{}(?:{plain}|[\s\S]*{tagged})",
            excluding(object, |_| true)
        );
        let unfit = self.part(Part::Shape(wildcard.value)).not();
        Schema::default()
            .and_entries("patternProperties", vec![(keys, unfit.into())])
            .not()
    }

    /// The checks on a wildcard's keys, if it has any.
    fn key_checks(&self, wildcard: &Wildcard) -> Option<&'a Checks> {
        match &self.model[wildcard.key].kind {
            Kind::Scalar(scalar) if !scalar.checks.is_empty() => Some(&scalar.checks),
            _ => None,
        }
    }

    /// What keys may be, unless that is anything.
    fn names(&mut self, object: &Object) -> Option<Schema> {
        let wildcards = object.wildcards();
        wildcards
            .iter()
            .find_map(|wildcard| self.key_checks(wildcard))?;
        let keys = wildcards
            .iter()
            .map(|wildcard| self.part(Part::Shape(wildcard.key)))
            .collect();
        let plain =
            Schema::any_of(keys).and("not", Schema::with("pattern", any_tag(object).as_str()));
        let mut names = Vec::from_iter((!object.members.is_empty()).then(|| member_names(object)));
        names.push(plain);
        for wildcard in wildcards {
            let checks = self.key_checks(wildcard);
            names.extend(
                suffix(wildcard)
                    .map(|suffix| self.string(checks.unwrap_or(&Checks::default()), &suffix)),
            );
        }
        Some(Schema::any_of(names))
    }

    /// Narrows the values of plain keys that fit none of the key types, or just one. With two types, that leaves only
    /// the keys that every wildcard fits.
    fn plain_values(&mut self, object: &Object, values: &[Schema]) -> Vec<(String, JsonTree)> {
        let checks: Vec<_> = object
            .wildcards()
            .iter()
            .map(|wildcard| self.key_checks(wildcard))
            .collect();
        let conditions: Vec<_> = checks
            .iter()
            .map(|checks| checks.and_then(condition))
            .collect();
        let typed: Vec<_> = (0..values.len())
            .filter(|&index| conditions[index].is_some())
            .collect();
        if typed.len() > 2 || typed.len() < checks.iter().flatten().count() {
            self.warn(Gap::KeyAndValue);
        }
        let is_plain = format!("^{}{}", excluding(object, |_| true), untagged(object));
        let entry = |fitting: Option<usize>| {
            let mut pattern = is_plain.clone();
            let mut candidates = Vec::new();
            for (index, condition) in conditions.iter().enumerate() {
                match condition {
                    Some(condition) if fitting != Some(index) => {
                        pattern += &format!("(?!{condition})")
                    }
                    condition => {
                        pattern += condition.as_deref().unwrap_or_default();
                        candidates.push(values[index].clone());
                    }
                }
            }
            // `propertyNames` refuses a key that fits nothing, and `additionalProperties` takes one that fits all.
            (1..values.len())
                .contains(&candidates.len())
                .then(|| (pattern, Schema::any_of(candidates).into()))
        };
        typed
            .into_iter()
            .map(Some)
            .chain([None])
            .filter_map(entry)
            .collect()
    }
}

fn tagged_values(object: &Object, values: &[Schema]) -> Vec<(String, JsonTree)> {
    let entry = |(wildcard, value): (_, &Schema)| {
        let suffix = suffix(wildcard)?;
        let members = excluding(object, |key| key.ends_with(&suffix));
        let start = if members.is_empty() {
            members
        } else {
            format!(r"^{members}[\s\S]*")
        };
        Some((
            format!("{start}{}$", ecma::literal(&suffix)),
            value.clone().into(),
        ))
    };
    object
        .wildcards()
        .iter()
        .zip(values)
        .filter_map(entry)
        .collect()
}

/// How a key that names this wildcard ends. Only what follows the last colon can name one.
fn suffix(wildcard: &Wildcard) -> Option<String> {
    (!wildcard.tag.contains(':')).then(|| format!(":{}", wildcard.tag))
}

/// A pattern for the end of a key that names one of the object's wildcards.
fn any_tag(object: &Object) -> String {
    let suffixes: Vec<_> = object.wildcards().iter().filter_map(suffix).collect();
    exactly(suffixes.iter().map(String::as_str))
}

/// A condition that a key names no wildcard.
fn untagged(object: &Object) -> String {
    format!(r"(?![\s\S]*{})", any_tag(object))
}

/// A condition that a key is none of some members'. `patternProperties` would apply to them too.
fn excluding(object: &Object, is_excluded: impl Fn(&str) -> bool) -> String {
    let mut keys = object
        .members
        .iter()
        .map(|member| member.key.as_str())
        .filter(|key| is_excluded(key))
        .peekable();
    if keys.peek().is_some() {
        format!("(?!{})", exactly(keys))
    } else {
        String::new()
    }
}

pub(super) fn member_names(object: &Object) -> Schema {
    Schema::one_value_of(
        object
            .members
            .iter()
            .map(|member| member.key.as_str())
            .collect(),
    )
}

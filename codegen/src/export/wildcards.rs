//! The keys that a document chooses, and their values.
//!
//! A key that is no member's is either tagged or plain. A tagged key, `NAME:TAG`, belongs to one
//! wildcard. A plain key is valid if any wildcard fits both it and its value. JSON Schema checks
//! keys and values apart, and can tie them together only by patterns.

use super::scalar::{condition, ends_with_one_of};
use super::{Exporter, Gap, Part, Schema};
use crate::model::{Checks, Kind, Object, Wildcard};
use crate::pattern::ecma;

/// The most wildcards of one object that are told apart. That takes a schema of quadratic size.
pub(super) const MAX_TOLD_APART: usize = 12;

/// A pattern for keys, and the schema of their values.
type PatternProperty = (String, Schema);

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
            .and_some("propertyNames", self.property_names(object))
            .and_schemas("patternProperties", by_key)
            .and("additionalProperties", Schema::any_of(values))
    }

    /// The schema of objects with a key and a value that fit `wildcard`, although an earlier one
    /// may take them.
    ///
    /// JSON Schema speaks only of all members, so this says: not every key that fits has a value
    /// that does not.
    pub(super) fn some_instance(&mut self, object: &Object, wildcard: &Wildcard) -> Schema {
        let no_member = no_member(object, "");
        let untagged = untagged(object);
        let fits = self
            .key_checks(wildcard)
            .and_then(condition)
            .unwrap_or_default();
        let tag = ends_with_one_of(suffix(wildcard).as_slice());
        let keys = format!(r"^{no_member}(?:{untagged}{fits}|[\s\S]*{tag})");
        let unfit = self.part(Part::Shape(wildcard.value)).not();
        Schema::default()
            .and_schemas("patternProperties", vec![(keys, unfit)])
            .not()
    }

    /// The checks on a wildcard's keys, if it has any.
    fn key_checks(&self, wildcard: &Wildcard) -> Option<&'a Checks> {
        match &self.model[wildcard.key].kind {
            Kind::Scalar(scalar) if !scalar.checks.is_empty() => Some(&scalar.checks),
            _ => None,
        }
    }

    /// The schema of an object's keys. Returns `None` if any key will do.
    fn property_names(&mut self, object: &Object) -> Option<Schema> {
        let wildcards = object.wildcards();
        if wildcards
            .iter()
            .all(|wildcard| self.key_checks(wildcard).is_none())
        {
            return None;
        }
        let mut names = Vec::new();
        if !object.members.is_empty() {
            names.push(member_names(object));
        }

        let plain = self.shapes(wildcards.iter().map(|wildcard| &wildcard.key));
        let tagged = Schema::with("pattern", any_tag(object));
        names.push(Schema::any_of(plain).and("not", tagged));

        let no_checks = Checks::default();
        for wildcard in wildcards {
            if let Some(suffix) = suffix(wildcard) {
                let checks = self.key_checks(wildcard).unwrap_or(&no_checks);
                names.push(self.string(checks, &suffix));
            }
        }
        Some(Schema::any_of(names))
    }

    /// Narrows the values of plain keys that meet just one wildcard's condition, or none. With two
    /// conditions, that leaves only the keys that every wildcard fits, so the schema is exact.
    fn plain_values(&mut self, object: &Object, values: &[Schema]) -> Vec<PatternProperty> {
        let mut conditions = Vec::new();
        for wildcard in object.wildcards() {
            let checks = self.key_checks(wildcard);
            let condition = checks.and_then(condition);
            if checks.is_some() && condition.is_none() {
                self.warn(Gap::KeyAndValue);
            }
            conditions.push(condition);
        }
        if conditions.iter().flatten().count() > 2 {
            self.warn(Gap::KeyAndValue);
        }

        let keys = PlainKeys {
            start: format!("^{}{}", no_member(object, ""), untagged(object)),
            conditions: &conditions,
            values,
        };
        let mut properties = Vec::new();
        for (index, condition) in conditions.iter().enumerate() {
            if condition.is_some() {
                properties.extend(keys.meeting_only(Some(index)));
            }
        }
        properties.extend(keys.meeting_only(None));
        properties
    }
}

/// What it takes to sort an object's plain keys by the wildcards that they fit.
struct PlainKeys<'k> {
    /// A pattern that holds at the start of every plain key.
    start: String,
    /// For each wildcard, the condition on its keys. One without a condition fits every key.
    conditions: &'k [Option<String>],
    /// For each wildcard, the schema of its values.
    values: &'k [Schema],
}

impl PlainKeys<'_> {
    /// The keys that meet no condition but that of the wildcard `met`, with the values that they
    /// may have.
    fn meeting_only(&self, met: Option<usize>) -> Option<PatternProperty> {
        let mut pattern = self.start.clone();
        let mut candidates = Vec::new();
        for (index, condition) in self.conditions.iter().enumerate() {
            match condition {
                Some(condition) if met != Some(index) => {
                    pattern += &format!("(?!{condition})");
                    continue;
                }
                Some(condition) => pattern += condition,
                None => {}
            }
            candidates.push(self.values[index].clone());
        }
        // `propertyNames` refuses a key that fits nothing, and `additionalProperties` takes one
        // that fits all.
        if candidates.is_empty() || candidates.len() == self.values.len() {
            return None;
        }
        Some((pattern, Schema::any_of(candidates)))
    }
}

/// Ties each tag to the values of its wildcard.
fn tagged_values(object: &Object, values: &[Schema]) -> Vec<PatternProperty> {
    let mut properties = Vec::new();
    for (wildcard, value) in object.wildcards().iter().zip(values) {
        let Some(suffix) = suffix(wildcard) else {
            continue;
        };
        let end = ecma::literal(&suffix);
        let pattern = match no_member(object, &suffix).as_str() {
            "" => format!("{end}$"),
            no_member => format!(r"^{no_member}[\s\S]*{end}$"),
        };
        properties.push((pattern, value.clone()));
    }
    properties
}

/// How a key that names `wildcard` ends. Only what follows the last colon can name one, so a tag
/// with a colon cannot. Nothing names a verbatim wildcard.
fn suffix(wildcard: &Wildcard) -> Option<String> {
    let takes_tag = !wildcard.is_verbatim && !wildcard.tag.contains(':');
    takes_tag.then(|| format!(":{}", wildcard.tag))
}

/// A pattern for the end of a key that names one of the object's wildcards.
fn any_tag(object: &Object) -> String {
    let suffixes: Vec<_> = object.wildcards().iter().filter_map(suffix).collect();
    ends_with_one_of(&suffixes)
}

/// A condition that a key names no wildcard.
fn untagged(object: &Object) -> String {
    format!(r"(?![\s\S]*{})", any_tag(object))
}

/// A condition that a key which ends with `suffix` is no member's. `patternProperties` would apply
/// to members too.
fn no_member(object: &Object, suffix: &str) -> String {
    let mut keys = member_keys(object);
    keys.retain(|key| key.ends_with(suffix));
    if keys.is_empty() {
        return String::new();
    }
    format!("(?!{})", ends_with_one_of(&keys))
}

/// The schema of the keys that are members'.
pub(super) fn member_names(object: &Object) -> Schema {
    Schema::one_value_of(member_keys(object))
}

fn member_keys(object: &Object) -> Vec<&str> {
    let keys = object.members.iter().map(|member| member.key.as_str());
    keys.collect()
}

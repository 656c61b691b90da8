//! The schemas of the rules for keys that are no member's.

use super::scalar::ends_with_one_of;
use super::schema::Schema;
use super::{Exporter, Part};
use crate::model::{Checks, KeyRule, Kind, Remainder, Shape, ShapeId};
use crate::pattern::Pattern;

impl Exporter<'_> {
    /// Adds the rules of `shape` to the `schema` of its object.
    pub(super) fn with_key_rules(&mut self, mut schema: Schema, shape: &Shape) -> Schema {
        if shape.guards.key_rules.is_empty() {
            return schema;
        }
        let members = self.member_keys(shape);
        let mut further = Vec::new();
        let mut is_first = true;
        for rule in &shape.guards.key_rules {
            match self.patterns_of(rule) {
                Some(patterns) if std::mem::take(&mut is_first) => {
                    schema = schema.merge(self.pattern_rule(rule, &patterns, &members));
                }
                Some(patterns) => {
                    let named = members
                        .iter()
                        .map(|&key| (key.to_owned(), Schema::default()));
                    let properties = Schema::default().and_schemas("properties", named.collect());
                    further.push(properties.merge(self.pattern_rule(rule, &patterns, &members)));
                }
                None => further.push(self.name_rule(rule, &members)),
            }
        }
        schema.and_all(further)
    }

    fn pattern_rule(&mut self, rule: &KeyRule, patterns: &[Pattern], members: &[&str]) -> Schema {
        let mut cases = Vec::new();
        for (case, pattern) in rule.cases.iter().zip(patterns) {
            let value = case.value.map(|shape| self.part(Part::Shape(shape)));
            let source = match value {
                Some(_) => without_members(pattern, members),
                None => pattern.source().to_owned(),
            };
            cases.push((source, value.unwrap_or_default()));
        }
        Schema::default()
            .and_schemas("patternProperties", cases)
            .and_some("additionalProperties", self.remainder(&rule.otherwise))
    }

    /// A rule that tests keys by more than a pattern only says which keys are allowed.
    fn name_rule(&mut self, rule: &KeyRule, members: &[&str]) -> Schema {
        let has_values = rule.cases.iter().any(|case| case.value.is_some());
        if has_values || !matches!(rule.otherwise, Remainder::Refused(_)) {
            return self.given_up();
        }
        let mut names = self.shapes(rule.cases.iter().map(|case| &case.key));
        if !members.is_empty() {
            names.push(Schema::one_value_of(members.to_vec()));
        }
        Schema::with("propertyNames", Schema::any_of(names))
    }

    /// The pattern of each case, if that is all that the cases test.
    fn patterns_of(&self, rule: &KeyRule) -> Option<Vec<Pattern>> {
        rule.cases
            .iter()
            .map(|case| self.only_pattern(case.key))
            .collect()
    }

    fn only_pattern(&self, keys: ShapeId) -> Option<Pattern> {
        let mut checks = self.model.key_scalar(keys).checks.clone();
        let pattern = checks.patterns.pop()?;
        (checks == Checks::default()).then_some(pattern)
    }
}

impl<'a> Exporter<'a> {
    fn member_keys(&self, shape: &Shape) -> Vec<&'a str> {
        let Kind::Record(record) = &shape.kind else {
            return Vec::new();
        };
        let members = self
            .model
            .document_object(record)
            .into_iter()
            .flat_map(|it| &it.members);
        members.map(|member| member.key.as_str()).collect()
    }
}

/// `patternProperties` applies to members too, so the pattern is made to leave those out.
fn without_members(pattern: &Pattern, members: &[&str]) -> String {
    let source = pattern.source();
    let mut matching = members.to_vec();
    matching.retain(|key| pattern.is_match(key) != Ok(false));
    if matching.is_empty() {
        return source.to_owned();
    }
    format!(r"^(?!{})[\s\S]*?(?:{source})", ends_with_one_of(&matching))
}

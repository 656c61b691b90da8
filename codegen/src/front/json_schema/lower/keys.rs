//! The keys of an object that are no member's: `additionalProperties`, `patternProperties` and
//! `propertyNames`.

use json_shadow_runtime::private::either;

use super::Lowering;
use super::list::Variant;
use crate::front::OverLimit;
use crate::front::builder::Rest;
use crate::front::json_schema::algebra::{Conjunction, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{ObjectKeywords, SchemaId};
use crate::model::{
    Base, Guard, Guards, KeyCase, KeyRule, Kind, Label, Naming, Opaque, Remainder, Scalar, ShapeId,
    Starts,
};
use crate::pattern::Pattern;
use crate::trust::Meter;

/// The usual ways to write a pattern that every key matches.
const CATCH_ALLS: [&str; 6] = ["", "^", "$", ".*", "^.*", ".*$"];

/// The most types among the other keys of one object that get a variant each.
const MAX_VARIANTS: usize = 16;

/// What `propertyNames` asks of every key.
pub enum KeyNames {
    Any,
    /// Keys pass the checks of this scalar, which can be run on those of members right away.
    Checked(Box<Scalar>),
    /// Keys match this shape.
    Matching(ShapeId),
}

pub struct OtherKeys {
    pub rest: Rest,
    pub rules: Vec<KeyRule>,
}

/// The `patternProperties` and `additionalProperties` of one schema.
struct Group<'g> {
    cases: Vec<(&'g Pattern, Vec<SchemaId>)>,
    otherwise: Vec<SchemaId>,
}

/// The distinct values of some other keys.
#[derive(Default)]
struct Values {
    each: Vec<(Conjunction, Vec<SchemaId>)>,
    /// Whether some key may have any value.
    has_any: bool,
}

impl KeyNames {
    /// Whether `key` is allowed, as far as that is known before a guard has looked at it.
    pub fn may_allow(&self, key: &str, meter: &Meter) -> bool {
        let Self::Checked(scalar) = self else {
            return true;
        };
        match &scalar.checks.one_of {
            Some(words) => {
                meter.spend(words.len() * (1 + key.len() / 32)).is_ok()
                    && words.iter().any(|word| word.as_str() == Some(key))
            }
            None => scalar.checks.admit_text_metered(key, meter) == Ok(true),
        }
    }

    pub fn into_guard(self) -> Option<Guard> {
        let Self::Matching(key) = self else {
            return None;
        };
        let expected = "a key that 'propertyNames' allows".into();
        Some(Guard::Keys { key, expected })
    }
}

impl Lowering<'_> {
    pub(super) fn key_names(&mut self, groups: &[&ObjectKeywords]) -> Result<KeyNames, OverLimit> {
        let schemas: Vec<SchemaId> = groups.iter().filter_map(|group| group.names).collect();
        let names = self.algebra.all(&schemas).restricted(Kinds::STRING);
        if names.certain() == Kinds::STRING {
            return Ok(KeyNames::Any);
        }
        let mut scalar = self.plain_scalar(Base::String, &names)?;
        if names.kinds.is_empty() {
            scalar.checks.one_of = Some(Vec::new());
        }
        let is_plain = names.clauses.iter().all(|clause| clause.part == Part::Own)
            && scalar.checks.formats.is_empty()
            && !scalar.checks.patterns.iter().any(Pattern::backtracks);
        if is_plain {
            return Ok(KeyNames::Checked(Box::new(scalar)));
        }
        Ok(KeyNames::Matching(
            self.shape(names, Label::new("key", Naming::Place))?,
        ))
    }

    /// The other keys of the `object` with this label. It is a map unless it `has_members`.
    pub(super) fn other_keys(
        &mut self,
        keywords: &[&ObjectKeywords],
        names: &KeyNames,
        object: &Label,
        has_members: bool,
    ) -> Result<OtherKeys, OverLimit> {
        let label = &if has_members {
            object.of_member(format!("{} entry", object.name).trim_start())
        } else {
            object.of_part(Naming::Item)
        };
        let groups = groups(keywords, self.algebra.meter)?;
        // The first group decides the type. The others only add to the checks.
        let mut values = Values::default();
        for schemas in groups[0].values() {
            self.add_value(&mut values, schemas);
        }
        let allows_no_name =
            matches!(names, KeyNames::Checked(it) if it.checks.one_of == Some(Vec::new()));
        if allows_no_name || (values.each.is_empty() && !values.has_any) {
            return Ok(OtherKeys {
                rest: Rest::Refused,
                rules: Vec::new(),
            });
        }
        let (kept, shapes) = self.kept_values(&values, label)?;

        let mut rules = Vec::new();
        if let KeyNames::Checked(scalar) = names {
            let expected = format!("a key that is {}", scalar.expected());
            let key = self.builder.add(
                Label::new("key", Naming::Place),
                Kind::Scalar((**scalar).clone()),
            )?;
            rules.push(KeyRule {
                cases: vec![KeyCase { key, value: None }],
                otherwise: Remainder::Refused(expected),
            });
        }
        // Once there is any rule, the rules alone decide.
        if !rules.is_empty() || !groups[0].cases.is_empty() {
            for group in &groups {
                rules.extend(self.key_rule(group, &shapes, label, has_members)?);
            }
        }
        check_kept_shape_last(&mut rules, kept);
        Ok(OtherKeys {
            rest: Rest::Typed(kept),
            rules,
        })
    }

    fn add_value(&self, values: &mut Values, schemas: &[SchemaId]) {
        let conjunction = self.merged(schemas);
        let is_known = |(known, _): &(Conjunction, _)| self.algebra.are_alike(known, &conjunction);
        let is_any = conjunction.allows_everything()
            && conjunction.clauses.is_empty()
            && conjunction.named().is_none();
        if is_any || values.each.len() > MAX_VARIANTS {
            values.has_any = true;
        } else if !self.algebra.is_impossible(&conjunction) && !values.each.iter().any(is_known) {
            values.each.push((conjunction, schemas.to_vec()));
        }
    }

    /// The shape under which all `values` are kept, and the shape of each that it is made of.
    ///
    /// If some keys may have any value, scalars are kept as any value too. But an array or an
    /// object is worth a variant of its own.
    fn kept_values(
        &mut self,
        values: &Values,
        label: &Label,
    ) -> Result<(ShapeId, Vec<(Conjunction, ShapeId)>), OverLimit> {
        let has_parts = |(value, _): &(Conjunction, _)| {
            value.kinds.overlaps(Kinds::CONTAINER) && !value.clauses.is_empty()
        };
        if values.each.len() > MAX_VARIANTS
            || (values.has_any && !values.each.iter().any(has_parts))
        {
            return Ok((self.anything()?, Vec::new()));
        }
        if let ([(only, schemas)], false) = (&values.each[..], values.has_any) {
            let shape = self.shape(only.clone(), self.described(label.clone(), schemas))?;
            return Ok((shape, vec![(only.clone(), shape)]));
        }

        let list = self.builder.reserve(label.clone())?;
        let mut shapes = Vec::new();
        let mut variants = Vec::new();
        for (value, schemas) in &values.each {
            let shape = self.shape(
                value.clone(),
                self.described(label.of_part(Naming::Alternative), schemas),
            )?;
            shapes.push((value.clone(), shape));
            variants.push(Variant { shape, name: None });
        }
        if values.has_any {
            let others = Kind::Opaque(Opaque::Other(Starts::ANY));
            let shape = self
                .builder
                .add(label.of_part(Naming::Alternative), others)?;
            variants.retain(|it| {
                !matches!(
                    self.builder.model[it.shape].kind,
                    Kind::Opaque(Opaque::Other(_))
                )
            });
            variants.push(Variant { shape, name: None });
        }
        self.define_list(list, variants, Guards::default())?;
        Ok((list, shapes))
    }

    /// Returns `None` for a group that allows everything. Some values have their `shapes` already.
    fn key_rule(
        &mut self,
        group: &Group<'_>,
        shapes: &[(Conjunction, ShapeId)],
        label: &Label,
        has_members: bool,
    ) -> Result<Option<KeyRule>, OverLimit> {
        let otherwise = if self.algebra.is_impossible(&self.merged(&group.otherwise)) {
            Remainder::Refused(expected_keys(group, has_members))
        } else {
            let shape = self.checked_value(&group.otherwise, shapes, label)?;
            shape.map_or(Remainder::Allowed, Remainder::Checked)
        };

        let mut cases = Vec::new();
        for (pattern, schemas) in &group.cases {
            let value = self.checked_value(schemas, shapes, label)?;
            if value.is_some() || otherwise != Remainder::Allowed {
                cases.push(KeyCase {
                    key: self.key_pattern(pattern)?,
                    value,
                });
            }
        }
        let allows_everything = cases.is_empty() && otherwise == Remainder::Allowed;
        Ok((!allows_everything).then_some(KeyRule { cases, otherwise }))
    }

    /// The shape for a value of `schemas`, unless they allow everything.
    fn checked_value(
        &mut self,
        schemas: &[SchemaId],
        shapes: &[(Conjunction, ShapeId)],
        label: &Label,
    ) -> Result<Option<ShapeId>, OverLimit> {
        let value = self.merged(schemas);
        if value.allows_everything() {
            return Ok(None);
        }
        match shapes
            .iter()
            .find(|(known, _)| self.algebra.are_alike(known, &value))
        {
            Some(&(_, shape)) => Ok(Some(shape)),
            None => self.shape(value, label.clone()).map(Some),
        }
    }

    /// The shape of the keys that `pattern` matches.
    pub(super) fn key_pattern(&mut self, pattern: &Pattern) -> Result<ShapeId, OverLimit> {
        let mut scalar = Scalar::new(Base::String);
        scalar.checks.patterns.push(pattern.clone());
        self.builder
            .add(Label::new("key", Naming::Place), Kind::Scalar(scalar))
    }
}

impl Group<'_> {
    /// The schemas of each kind of value that it has.
    fn values(&self) -> impl Iterator<Item = &[SchemaId]> {
        let of_cases = self.cases.iter().map(|(_, schemas)| &schemas[..]);
        of_cases.chain([&self.otherwise[..]])
    }
}

/// Reading a value checks the shape that it is `kept` as after all the `rules`. This has validation
/// do the same, so that both report the same error for a value that breaks several rules.
fn check_kept_shape_last(rules: &mut Vec<KeyRule>, kept: ShapeId) {
    let checks_kept = |rule: &KeyRule| {
        rule.otherwise == Remainder::Checked(kept)
            || rule.cases.iter().any(|case| case.value == Some(kept))
    };
    let Some(first) = rules.iter().position(checks_kept) else {
        return;
    };
    let checks_another = |case: &KeyCase| case.value.is_some_and(|shape| shape != kept);
    if first + 1 == rules.len() && !rules[first].cases.iter().any(checks_another) {
        return;
    }

    for rule in rules.iter_mut() {
        for case in &mut rule.cases {
            case.value = case.value.filter(|&shape| shape != kept);
        }
        if rule.otherwise == Remainder::Checked(kept) {
            rule.otherwise = Remainder::Allowed;
        }
    }
    rules.retain(|rule| rule.otherwise != Remainder::Allowed || rule.most_checks() > 0);
    rules.push(KeyRule {
        cases: Vec::new(),
        otherwise: Remainder::Checked(kept),
    });
}

/// There is at least one group. What applies to every other key is merged into the first.
fn groups<'g>(keywords: &[&'g ObjectKeywords], meter: &Meter) -> Result<Vec<Group<'g>>, OverLimit> {
    let mut everywhere = Vec::new();
    let mut groups = Vec::new();
    for object in keywords {
        let mut group = Group {
            cases: Vec::new(),
            otherwise: Vec::from_iter(object.additional),
        };
        for (pattern, schema) in &object.patterns {
            if CATCH_ALLS.contains(&pattern.source()) {
                everywhere.push(*schema);
                group.otherwise.clear();
            } else {
                group.cases.push((pattern, vec![*schema]));
            }
        }
        if group.cases.is_empty() {
            everywhere.append(&mut group.otherwise);
        } else {
            groups.push(group);
        }
    }

    // A group that says what all remaining keys are gives the better type.
    groups.sort_by_key(|group| group.otherwise.is_empty());
    if groups.is_empty() {
        groups.push(Group {
            cases: Vec::new(),
            otherwise: Vec::new(),
        });
    }
    groups[0].otherwise.extend(&everywhere);
    for (_, schemas) in &mut groups[0].cases {
        meter.spend(size_of_val(&everywhere[..]))?;
        schemas.extend(&everywhere);
    }
    Ok(groups)
}

fn expected_keys(group: &Group<'_>, has_members: bool) -> String {
    let patterns = group.cases.iter().map(|(pattern, _)| pattern.shown());
    let subject = if has_members {
        "a declared key, or one"
    } else {
        "a key"
    };
    format!("{subject} that matches {}", either(patterns))
}

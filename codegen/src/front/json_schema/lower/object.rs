//! Objects: records and maps.

use std::collections::HashSet;

use json_shadow_runtime::IndexMap;

use super::Lowering;
use super::guard::Subject;
use super::keys::{KeyNames, OtherKeys};
use super::unevaluated::Unevaluated;
use crate::front::builder::{DeclaredMember, RecordBuilder, Rest};
use crate::front::json_schema::algebra::{Conjunction, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{ObjectKeywords, SchemaId};
use crate::front::{OptionalDefault, OverLimit};
use crate::model::{
    Condition, Count, Guard, Kind, Label, Opaque, Order, Presence, Requirement, ShapeId,
};

/// The most conditional subschemas of one object that are searched for members.
const MAX_SEARCHED: usize = 2_000;

/// What is known of one key.
#[derive(Default)]
struct KeyUse {
    /// The schemas that always apply to its value.
    schemas: Vec<SchemaId>,
    /// The same, but a guard applies these, and they have no say in its type.
    guarded: Vec<SchemaId>,
    is_required: bool,
    /// Whether `properties` has it, outside any condition.
    is_declared: bool,
    /// The schemas that describe it on some condition.
    conditional: Vec<SchemaId>,
    /// The schemas that an `if` tests its value with.
    tested: Vec<SchemaId>,
}

type KeyUses = IndexMap<String, KeyUse>;

/// An object while its members are lowered.
struct Members {
    shape: ShapeId,
    label: Label,
    record: RecordBuilder,
    required: Vec<usize>,
    /// Whether a value that a field cannot hold can go to the other keys.
    has_room: bool,
    is_closed: bool,
}

impl Lowering<'_> {
    /// Defines `shape` as a `conjunction` of objects.
    pub(super) fn object(
        &mut self,
        shape: ShapeId,
        conjunction: &Conjunction,
    ) -> Result<(), OverLimit> {
        let label = self.label(shape);
        let mut subject = Subject::new(conjunction, label.clone());
        let unevaluated = self.unevaluated_members(&mut subject, conjunction)?;
        let owners = self.algebra.owners(conjunction);
        let groups: Vec<&ObjectKeywords> = owners
            .iter()
            .map(|it| &it.object)
            .chain(&unevaluated.groups)
            .collect();

        let uses = self.key_uses(conjunction, &groups, owners.len())?;
        let names = self.key_names(&groups)?;
        let OtherKeys { rest, rules } =
            self.other_keys(&groups, &names, &label, !uses.is_empty())?;
        let mut members = Members {
            shape,
            label,
            record: RecordBuilder::default(),
            required: Vec::new(),
            has_room: self.keeps_any_value(rest),
            is_closed: matches!(rest, Rest::Refused),
        };
        let mut guards = Vec::new();
        for (key, key_use) in &uses {
            self.algebra
                .meter
                .spend(size_of::<KeyUse>() + 2 * key.len())?;
            for &schema in &key_use.guarded {
                let label = members.label.of_member(key);
                let shape = self.shape(self.algebra.of(schema).clone(), label)?;
                guards.push(Guard::Member(subject.watch(key), shape));
            }
            let conjunction = self.member_conjunction(key, key_use, &names, &unevaluated);
            self.add_member(&mut members, key, key_use, conjunction)?;
        }
        let order = Order::Free(Requirement::all_of(members.required));
        let kind = members.record.finish(&mut self.builder, order, rest)?;

        let count = groups
            .iter()
            .fold(Count::ANY, |count, it| count.intersect(it.count));
        guards.extend(count_guard(count));
        guards.extend(names.into_guard());
        guards.extend(self.leftover_guards(&mut subject, conjunction)?);
        guards.extend(unevaluated.guards);
        let mut guards = subject.into_guards(guards);
        guards.key_rules = rules;
        self.define_guarded(shape, kind, guards);
        Ok(())
    }

    fn keeps_any_value(&self, rest: Rest) -> bool {
        let Rest::Typed(values) = rest else {
            return false;
        };
        matches!(self.builder.model[values].kind, Kind::Opaque(Opaque::Value))
    }

    /// The keys that become members. The first `written` of the `groups` are the schemas' own.
    fn key_uses(
        &mut self,
        conjunction: &Conjunction,
        groups: &[&ObjectKeywords],
        written: usize,
    ) -> Result<KeyUses, OverLimit> {
        let mut uses = KeyUses::new();
        for (index, group) in groups.iter().enumerate() {
            self.steps
                .spend(group.properties.len() + group.required.len())?;
            for (key, &schema) in &group.properties {
                let key_use = uses.entry(key.clone()).or_default();
                key_use.schemas.push(schema);
                key_use.is_declared |= index < written;
            }
        }
        for key in groups.iter().flat_map(|group| &group.required) {
            uses.entry(key.clone()).or_default().is_required = true;
        }
        self.add_conditional_keys(conjunction, &mut uses)?;

        for group in groups.iter().filter(|group| group.speaks_of_other_keys()) {
            self.steps.spend(uses.len() * (1 + group.patterns.len()))?;
            for (key, key_use) in &mut uses {
                let schemas = group
                    .unnamed_schemas(key, self.algebra.meter)
                    .map_err(|limit| OverLimit::new(format!("on the key '{key}', {limit}")))?;
                for schema in schemas {
                    if self.would_cost_a_name(key_use, schema) {
                        key_use.guarded.push(schema);
                    } else {
                        key_use.schemas.push(schema);
                    }
                }
            }
        }
        Ok(uses)
    }

    /// Whether a member would lose the type that it refers to, if it were merged with a `schema`
    /// that only comes from a pattern or from `additionalProperties`.
    fn would_cost_a_name(&self, key_use: &KeyUse, schema: SchemaId) -> bool {
        let [declared] = key_use.schemas[..] else {
            return false;
        };
        let declared = self.algebra.of(declared);
        let merged = declared.and(self.algebra.of(schema));
        key_use.is_declared
            && declared.named().is_some()
            && merged.named().is_none()
            && !merged.kinds.is_empty()
    }

    /// Adds the keys that only alternatives, branches and dependent schemas describe.
    fn add_conditional_keys(
        &mut self,
        conjunction: &Conjunction,
        uses: &mut KeyUses,
    ) -> Result<(), OverLimit> {
        let algebra = self.algebra;
        let mut waiting = vec![(conjunction.clone(), false)];
        let mut seen = HashSet::new();
        let mut next = 0;
        while let Some((conjunction, is_test)) =
            waiting.get(next).cloned().filter(|_| next < MAX_SEARCHED)
        {
            self.steps.spend(conjunction.clauses.len())?;
            algebra.meter.check()?;
            for &clause in conjunction.clauses.iter().filter(|it| seen.insert(**it)) {
                let schema = &algebra[clause.schema];
                let mut add =
                    |id, is_test| waiting.push((algebra.of(id).restricted(Kinds::OBJECT), is_test));
                match (clause.part, schema.branch) {
                    _ if schema.is_literal => {}
                    (Part::Own, _) if next > 0 => self.add_described(&schema.object, is_test, uses),
                    (Part::AnyOf | Part::OneOf, _) => algebra
                        .alternatives(clause)
                        .iter()
                        .for_each(|&id| add(id, is_test)),
                    (Part::Dependents, _) => schema
                        .dependents
                        .iter()
                        .for_each(|&(_, id)| add(id, is_test)),
                    (Part::Branch, Some(branch)) => {
                        add(branch.condition, true);
                        add(branch.then, is_test);
                        add(branch.otherwise, is_test);
                    }
                    _ => {}
                }
            }
            next += 1;
        }
        Ok(())
    }

    fn add_described(&self, object: &ObjectKeywords, is_test: bool, uses: &mut KeyUses) {
        for (key, &schema) in &object.properties {
            let conjunction = self.algebra.of(schema);
            if conjunction.allows_everything() || conjunction.kinds.is_empty() {
                continue;
            }
            if !is_test {
                uses.entry(key.clone())
                    .or_default()
                    .conditional
                    .push(schema);
            } else if conjunction.kinds.base().is_some() {
                uses.entry(key.clone()).or_default().tested.push(schema);
            }
        }
    }

    /// What the value of `key` must always be.
    fn member_conjunction(
        &self,
        key: &str,
        key_use: &KeyUse,
        names: &KeyNames,
        unevaluated: &Unevaluated,
    ) -> Conjunction {
        if !names.may_allow(key, self.algebra.meter) {
            return Conjunction::of_kinds(Kinds::NONE);
        }
        let conjunction = self.merged(&key_use.schemas);
        match unevaluated.implied.get(key) {
            Some(implied) => conjunction.and(implied),
            None => conjunction,
        }
    }

    fn add_member(
        &mut self,
        members: &mut Members,
        key: &str,
        key_use: &KeyUse,
        mut conjunction: Conjunction,
    ) -> Result<(), OverLimit> {
        let KeyUse {
            schemas,
            conditional,
            is_required,
            ..
        } = key_use;
        let described = [&schemas[..], conditional].concat();
        let label = self.described(members.label.of_member(key), &described);
        let description = label.description.clone();

        if !is_required && self.algebra.is_impossible(&conjunction) {
            if !members.is_closed {
                let never = self.builder.add(label, Kind::FirstOf(Vec::new()))?;
                members.record.add_without_field(key, never);
            }
            return Ok(());
        }
        let is_undescribed = conjunction.allows_everything() && conjunction.clauses.is_empty();
        if is_undescribed
            && !is_required
            && members.has_room
            && let Some(likely) = self.likely(key_use)
        {
            let shape = self.shape(likely, label)?;
            let shape = self.optional(shape)?;
            members.record.add_tentative(key, shape, description);
            return Ok(());
        }

        // A required constant has no field, even if it has a name.
        let is_constant = self
            .algebra
            .only_listed(&conjunction)
            .is_some_and(|it| it.len() == 1);
        if *is_required && is_constant {
            conjunction = conjunction.anonymous();
        }
        let mut shape = self.shape(conjunction, label)?;
        let mut presence = Presence::Required;
        if *is_required {
            members.required.push(members.record.len());
        } else {
            shape = self.optional(shape)?;
            presence = Presence::Optional;
        }
        let member = DeclaredMember {
            key,
            shape,
            presence,
            description: description.as_deref(),
            annotations: Vec::new(),
        };
        let field = members.record.add_member(&self.builder.model, member);

        if let Some(field) = field.filter(|_| !is_required && key_use.is_declared)
            && let Some(json) = self.annotation(schemas, |annotations| annotations.default.clone())
        {
            self.algebra
                .meter
                .spend(size_of::<OptionalDefault>() + json.size())?;
            self.defaults.push(OptionalDefault {
                record: members.shape,
                field,
                shape,
                key: key.to_owned(),
                json,
            });
        }
        Ok(())
    }

    /// The type that the conditional descriptions of a key agree on.
    fn likely(&self, key_use: &KeyUse) -> Option<Conjunction> {
        let algebra = self.algebra;
        let described = key_use.conditional.iter().map(|&id| algebra.of(id).clone());
        let mut descriptions: Vec<Conjunction> = described.collect();
        if descriptions.is_empty() {
            let tested = key_use.tested.iter().map(|&id| algebra.of(id).kinds);
            descriptions.extend(tested.map(Conjunction::of_kinds));
        }
        algebra.agreed(&descriptions)
    }
}

/// Returns `None` if any number of members will do.
pub fn count_guard(count: Count) -> Option<Guard> {
    let message = format!("expected {}", count.describe("key"));
    (count != Count::ANY).then_some(Guard::Require(Condition::Members(count), message))
}

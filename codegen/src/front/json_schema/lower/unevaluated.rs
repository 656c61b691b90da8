//! `unevaluatedProperties` and `unevaluatedItems`.
//!
//! As far as it is known which keys are evaluated, the keyword is as good as `additionalProperties`
//! beside a `properties` that has them all. Only the keys that are evaluated on some condition take
//! a guard. The same goes for items.

use std::collections::HashSet;

use json_shadow_runtime::IndexMap;

use super::Lowering;
use super::guard::{Subject, branching};
use crate::front::OverLimit;
use crate::front::json_schema::algebra::{Conjunction, Evaluation, Part, Premise};
use crate::front::json_schema::schema::{ArrayKeywords, ObjectKeywords, SchemaId};
use crate::model::{
    Base, Condition, Constant, Cover, Guard, ItemSet, Kind, Label, Naming, Remainder, Scalar,
    ShapeId,
};
use crate::pattern::Pattern;

/// What the `unevaluatedProperties` of an object come to.
#[derive(Default)]
pub struct Unevaluated {
    /// Keywords that the object is given, besides its own.
    pub groups: Vec<ObjectKeywords>,
    /// For a key that only a condition allows, what its value is in every valid object.
    pub implied: IndexMap<String, Conjunction>,
    pub guards: Vec<Guard>,
}

/// The keys that some schemas evaluate.
#[derive(Default)]
struct EvaluatedKeys<'s> {
    named: IndexMap<&'s str, Vec<SchemaId>>,
    patterns: Vec<&'s Pattern>,
    are_all: bool,
}

/// The items that some schemas evaluate.
#[derive(Default)]
struct EvaluatedItems {
    first: usize,
    matching: Vec<SchemaId>,
    are_all: bool,
}

impl<'s> Lowering<'s> {
    pub(super) fn unevaluated_members(
        &mut self,
        subject: &mut Subject,
        conjunction: &Conjunction,
    ) -> Result<Unevaluated, OverLimit> {
        let mut unevaluated = Unevaluated::default();
        for root in conjunction.schemas(Part::Unevaluated) {
            let Some(rest) = self.constraining(self.algebra[root].object.unevaluated) else {
                continue;
            };
            let evaluations = self
                .algebra
                .evaluations(root, conjunction, &mut self.steps)?;
            let keys: Vec<_> = evaluations
                .iter()
                .map(|it| self.evaluated_keys(root, it))
                .collect();
            if keys[0].are_all {
                continue;
            }
            if !keys.iter().any(|it| it.are_all) {
                unevaluated.groups.push(self.as_additional(&keys, rest));
                self.add_implied(&keys, rest, &mut unevaluated.implied);
            }
            let guards = self.uncovered_members(subject, &evaluations, keys, rest)?;
            unevaluated.guards.extend(guards);
        }
        Ok(unevaluated)
    }

    /// Returns the guards, and adds to the `groups` what is known without any.
    pub(super) fn unevaluated_items(
        &mut self,
        subject: &mut Subject,
        conjunction: &Conjunction,
        groups: &mut Vec<ArrayKeywords>,
    ) -> Result<Vec<Guard>, OverLimit> {
        let mut guards = Vec::new();
        for root in conjunction.schemas(Part::Unevaluated) {
            let Some(rest) = self.constraining(self.algebra[root].array.unevaluated) else {
                continue;
            };
            let evaluations = self
                .algebra
                .evaluations(root, conjunction, &mut self.steps)?;
            let items: Vec<_> = evaluations
                .iter()
                .map(|it| self.evaluated_items(root, it))
                .collect();
            let known = items[0].first;
            if items[0].are_all {
                continue;
            }
            if items
                .iter()
                .any(|it| it.are_all || it.first > known || !it.matching.is_empty())
            {
                guards.extend(self.uncovered_items(subject, &evaluations, items, rest)?);
                continue;
            }
            groups.push(ArrayKeywords {
                prefix: vec![self.algebra.schemas.anything; known],
                rest: Some(rest),
                ..ArrayKeywords::default()
            });
        }
        Ok(guards)
    }

    /// The `schema`, unless it allows everything.
    fn constraining(&self, schema: Option<SchemaId>) -> Option<SchemaId> {
        schema.filter(|&id| !self.algebra.of(id).allows_everything())
    }

    fn evaluated_keys(&self, root: SchemaId, evaluation: &Evaluation<'s>) -> EvaluatedKeys<'s> {
        let mut keys = EvaluatedKeys::default();
        for &id in &evaluation.schemas {
            let object = &self.algebra.schema(id).object;
            for (key, &schema) in &object.properties {
                self.algebra.meter.charge(256 + 2 * key.len());
                keys.named.entry(key).or_default().push(schema);
            }
            keys.patterns
                .extend(object.patterns.iter().map(|(pattern, _)| pattern));
            keys.are_all |=
                object.additional.is_some() || (id != root && object.unevaluated.is_some());
        }
        keys
    }

    fn evaluated_items(&self, root: SchemaId, evaluation: &Evaluation<'_>) -> EvaluatedItems {
        let mut items = EvaluatedItems::default();
        for &id in &evaluation.schemas {
            let array = &self.algebra[id].array;
            items.first = items.first.max(array.prefix.len());
            items
                .matching
                .extend(array.contains.filter(|it| it.evaluates).map(|it| it.schema));
            items.are_all |= array.rest.is_some() || (id != root && array.unevaluated.is_some());
        }
        items
    }

    /// The keywords that apply `rest` to each key that is never evaluated.
    fn as_additional(&self, evaluated: &[EvaluatedKeys<'_>], rest: SchemaId) -> ObjectKeywords {
        let anything = self.algebra.schemas.anything;
        let mut group = ObjectKeywords {
            additional: Some(rest),
            ..ObjectKeywords::default()
        };
        let mut sources = HashSet::new();
        for keys in evaluated {
            group
                .properties
                .extend(keys.named.keys().map(|&key| (key.to_owned(), anything)));
            for &pattern in &keys.patterns {
                if sources.insert(pattern.source()) {
                    group.patterns.push((pattern.clone(), anything));
                }
            }
        }
        group
    }

    /// If `rest` allows nothing, a key that is there has been evaluated by one of the schemas that
    /// name it. So its value is of the type that those agree on.
    fn add_implied(
        &self,
        evaluated: &[EvaluatedKeys<'_>],
        rest: SchemaId,
        implied: &mut IndexMap<String, Conjunction>,
    ) {
        let algebra = self.algebra;
        if !algebra.of(rest).kinds.is_empty() {
            return;
        }
        let mut descriptions: IndexMap<&str, Vec<Conjunction>> = IndexMap::new();
        for (&key, schemas) in evaluated[1..].iter().flat_map(|keys| &keys.named) {
            descriptions
                .entry(key)
                .or_default()
                .push(algebra.all(schemas));
        }
        for (key, descriptions) in descriptions {
            if algebra.meter.spend(evaluated.len()).is_err() {
                return;
            }
            let mut patterns = evaluated.iter().flat_map(|keys| &keys.patterns);
            let may_be_unnamed =
                patterns.any(|pattern| pattern.is_match_metered(key, algebra.meter) != Ok(false));
            if !may_be_unnamed
                && !evaluated[0].named.contains_key(key)
                && let Some(agreed) = algebra.agreed(&descriptions)
            {
                implied.insert(key.to_owned(), agreed);
            }
        }
    }

    /// There are no guards unless some keys are evaluated only on a condition.
    fn uncovered_members(
        &mut self,
        subject: &mut Subject,
        evaluations: &[Evaluation<'_>],
        mut evaluated: Vec<EvaluatedKeys<'_>>,
        rest: SchemaId,
    ) -> Result<Vec<Guard>, OverLimit> {
        if let [always, sometimes @ ..] = &mut evaluated[..] {
            for keys in sometimes.iter_mut() {
                keys.named.retain(|key, _| !always.named.contains_key(key));
            }
            if sometimes.iter().all(EvaluatedKeys::is_empty) {
                return Ok(Vec::new());
            }
        }

        let mut covers = Vec::new();
        let mut covering_all = Vec::new();
        for (evaluation, keys) in evaluations
            .iter()
            .zip(evaluated)
            .filter(|(_, keys)| !keys.is_empty())
        {
            let condition = self.premises(subject, evaluation)?;
            if keys.are_all {
                covering_all.push(condition);
            } else {
                covers.push(Cover {
                    condition,
                    parts: self.key_shapes(&keys)?,
                });
            }
        }
        let rest = self.algebra.of(rest).clone();
        let remainder = if rest.kinds.is_empty() {
            Remainder::Refused("a key that one of the matching subschemas describes".into())
        } else {
            Remainder::Checked(self.shape(rest, subject.label.of_rest(true))?)
        };
        let guard = Guard::UncoveredMembers { covers, remainder };
        Ok(branching(
            Condition::any(covering_all),
            Vec::new(),
            vec![guard],
        ))
    }

    fn uncovered_items(
        &mut self,
        subject: &mut Subject,
        evaluations: &[Evaluation<'_>],
        evaluated: Vec<EvaluatedItems>,
        rest: SchemaId,
    ) -> Result<Vec<Guard>, OverLimit> {
        let label = subject.label.of_part(Naming::Item);
        let mut covers = Vec::new();
        let mut covering_all = Vec::new();
        for (evaluation, items) in evaluations.iter().zip(evaluated) {
            let mut parts =
                Vec::from_iter((items.first > 0).then_some(ItemSet::First(items.first)));
            for id in items.matching {
                parts.push(ItemSet::Matching(
                    self.shape(self.algebra.of(id).clone(), label.clone())?,
                ));
            }
            if items.are_all {
                covering_all.push(self.premises(subject, evaluation)?);
            } else if !parts.is_empty() {
                covers.push(Cover {
                    condition: self.premises(subject, evaluation)?,
                    parts,
                });
            }
        }
        let rest = self.shape(self.algebra.of(rest).clone(), label)?;
        let guard = Guard::UncoveredItems { covers, rest };
        Ok(branching(
            Condition::any(covering_all),
            Vec::new(),
            vec![guard],
        ))
    }

    fn premises(
        &mut self,
        subject: &mut Subject,
        evaluation: &Evaluation<'_>,
    ) -> Result<Condition, OverLimit> {
        let mut conditions = Vec::new();
        for &premise in &evaluation.premises {
            conditions.push(match premise {
                Premise::Matches(id) => self.condition(subject, id)?,
                Premise::Fails(id) => self.condition(subject, id)?.negated(),
                Premise::Has(key) => Condition::Has(subject.watch(key)),
            });
        }
        Ok(Condition::all(conditions))
    }

    /// String scalars, of which each of the `keys` matches at least one.
    fn key_shapes(&mut self, keys: &EvaluatedKeys<'_>) -> Result<Vec<ShapeId>, OverLimit> {
        let mut shapes = Vec::new();
        if !keys.named.is_empty() {
            let mut words = Scalar::new(Base::String);
            words.checks.one_of = Some(
                keys.named
                    .keys()
                    .map(|&key| Constant::String(key.into()))
                    .collect(),
            );
            shapes.push(
                self.builder
                    .add(Label::new("key", Naming::Place), Kind::Scalar(words))?,
            );
        }
        for pattern in &keys.patterns {
            shapes.push(self.key_pattern(pattern)?);
        }
        Ok(shapes)
    }
}

impl EvaluatedKeys<'_> {
    fn is_empty(&self) -> bool {
        self.named.is_empty() && self.patterns.is_empty() && !self.are_all
    }
}

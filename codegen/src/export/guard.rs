//! The schemas of guards.

use std::collections::HashSet;

use super::schema::{Counted, Schema};
use super::{Exporter, Part};
use crate::model::{
    Condition, Count, Cover, Guard, ItemSet, Kind, Remainder, Shape, ShapeId, Tally, Watched,
};
use crate::output::JsonTree;

/// How deep the conditions nest that are written twice, once looser and once stricter.
const MAX_DOUBLING: usize = 4;

/// The shape whose guards are being written, and how many conditions around are written twice.
#[derive(Clone, Copy)]
struct Subject<'a> {
    shape: &'a Shape,
    doubled: usize,
}

impl<'a> Subject<'a> {
    fn key(self, key: Watched) -> &'a str {
        &self.shape.guards.watched[key.0]
    }
}

impl<'a> Exporter<'a> {
    /// The schemas of the guards that apply once a value has matched `shape`.
    pub(super) fn guards_after(&mut self, shape: &'a Shape) -> Vec<Schema> {
        self.guards(Subject { shape, doubled: 0 }, &shape.guards.after)
    }

    /// The alternatives of `shape`, if its guards say no more than that just one of them matches.
    pub(super) fn exclusive_alternatives(&self, shape: &'a Shape) -> Option<&'a [ShapeId]> {
        let (Kind::FirstOf(alternatives), [Guard::Require(condition, _)]) =
            (&shape.kind, &shape.guards.after[..])
        else {
            return None;
        };
        let Condition::Tally(Tally::AtMostOne, operands) = condition else {
            return None;
        };
        let each: Vec<Condition> = alternatives
            .iter()
            .copied()
            .map(Condition::Matches)
            .collect();
        let are_all = HashSet::<&Condition>::from_iter(&each) == HashSet::from_iter(operands);
        (are_all && each.len() == operands.len() && self.is_exact(condition))
            .then_some(alternatives)
    }

    fn guards(&mut self, subject: Subject<'a>, guards: &[Guard]) -> Vec<Schema> {
        guards
            .iter()
            .map(|guard| self.guard(subject, guard))
            .collect()
    }

    fn guard(&mut self, subject: Subject<'a>, guard: &Guard) -> Schema {
        match guard {
            &Guard::Matches(shape) => self.part(Part::Shape(shape)),
            &Guard::Member(key, shape) => self.member(subject.key(key), shape),
            Guard::Require(condition, _) => self.condition(subject, condition),
            Guard::If {
                condition,
                then,
                otherwise,
            } => {
                let then = Schema::all_of(self.guards(subject, then));
                let otherwise = Schema::all_of(self.guards(subject, otherwise));
                self.branches(subject, condition, then, otherwise)
            }
            Guard::UniqueItems => Schema::with("uniqueItems", true),
            Guard::Items { first, rest } => Schema::default()
                .and_items("prefixItems", self.shapes(first))
                .and("items", self.part(Part::Shape(*rest))),
            &Guard::Keys { key, .. } => Schema::with("propertyNames", self.part(Part::Shape(key))),
            Guard::UncoveredMembers { covers, remainder } => {
                let evaluating = self.evaluating(subject, covers, |exporter, &keys| {
                    exporter.evaluating_keys(keys)
                });
                evaluating.and_some("unevaluatedProperties", self.remainder(remainder))
            }
            Guard::UncoveredItems { covers, rest } => {
                let evaluating = self.evaluating(subject, covers, Self::evaluating_items);
                evaluating.and("unevaluatedItems", self.part(Part::Shape(*rest)))
            }
        }
    }

    /// Returns `None` if any member is allowed.
    pub(super) fn remainder(&mut self, remainder: &Remainder) -> Option<JsonTree> {
        match remainder {
            Remainder::Allowed => None,
            &Remainder::Checked(shape) => Some(self.part(Part::Shape(shape)).into()),
            Remainder::Refused(_) => Some(false.into()),
        }
    }

    fn member(&mut self, key: &str, shape: ShapeId) -> Schema {
        let schema = self.part(Part::Shape(shape));
        Schema::default().and_schemas("properties", vec![(key.to_owned(), schema)])
    }

    /// A schema that always holds, and evaluates the parts of the `covers` whose conditions do.
    fn evaluating<P>(
        &mut self,
        subject: Subject<'a>,
        covers: &[Cover<P>],
        evaluate: impl Fn(&mut Self, &P) -> Schema,
    ) -> Schema {
        let mut alternatives = vec![Schema::default()];
        for cover in covers {
            let mut schemas: Vec<Schema> =
                cover.parts.iter().map(|it| evaluate(self, it)).collect();
            if cover.condition.constant() != Some(true) {
                // What stands under `not` evaluates nothing.
                schemas.push(self.condition(subject, &cover.condition).not().not());
            }
            alternatives.push(Schema::all_of(schemas));
        }
        Schema::any_of(alternatives)
    }

    fn evaluating_keys(&self, keys: ShapeId) -> Schema {
        let checks = &self.model.key_scalar(keys).checks;
        let allowed = |key: &str| (key.to_owned(), Schema::default());
        let words = checks
            .one_of
            .iter()
            .flatten()
            .filter_map(|word| word.as_str());
        let patterns = checks.patterns.iter().map(|pattern| pattern.source());
        Schema::default()
            .and_schemas("properties", words.map(allowed).collect())
            .and_schemas("patternProperties", patterns.map(allowed).collect())
    }

    fn evaluating_items(&mut self, items: &ItemSet) -> Schema {
        match *items {
            ItemSet::First(count) => Schema::with("prefixItems", vec![true; count]),
            // It has to hold even if no item matches, or the other parts of its cover would not
            // count.
            ItemSet::Matching(shape) => {
                Schema::with("contains", self.part(Part::Shape(shape))).and("minContains", 0_u64)
            }
        }
    }

    fn condition(&mut self, subject: Subject<'a>, condition: &Condition) -> Schema {
        match condition {
            &Condition::Matches(shape) => self.part(Part::Shape(shape)),
            &Condition::Has(key) => Schema::with("required", vec![subject.key(key)]),
            &Condition::Member(key, shape) => self.member(subject.key(key), shape),
            &Condition::Members(count) => Schema::default().and_count(Counted::Properties, count),
            &Condition::Contains(count, shape) => self.contains(count, shape),
            Condition::Not(operand) => self.opposite(|it| it.condition(subject, operand)).not(),
            Condition::All(operands) => Schema::all_of(self.conditions(subject, operands)),
            Condition::Any(operands) => Schema::any_of(self.conditions(subject, operands)),
            Condition::Tally(Tally::ExactlyOne, operands) if self.is_exact(condition) => {
                Schema::with("oneOf", self.conditions(subject, operands))
            }
            Condition::Tally(tally, operands) => self.tally(subject, *tally, operands),
            Condition::If(operands) => {
                let [condition, then, otherwise] = &**operands;
                let then = self.condition(subject, then);
                let otherwise = self.condition(subject, otherwise);
                self.branches(subject, condition, then, otherwise)
            }
        }
    }

    fn conditions(&mut self, subject: Subject<'a>, conditions: &[Condition]) -> Vec<Schema> {
        conditions
            .iter()
            .map(|it| self.condition(subject, it))
            .collect()
    }

    /// A looser item makes a minimum looser, but a maximum stricter.
    fn contains(&mut self, count: Count, item: ShapeId) -> Schema {
        let contains = |item| Schema::with("contains", item).and("minContains", count.min);
        if !self.definitions.is_inexact(item) || count.max.is_none() {
            return contains(self.part(Part::Shape(item))).and_some("maxContains", count.max);
        }
        let at_least = contains(self.part(Part::Shape(item)));
        let at_most = contains(self.opposite(|it| it.part(Part::Shape(item))));
        Schema::all_of(vec![
            at_least,
            at_most
                .and("minContains", 0_u64)
                .and_some("maxContains", count.max),
        ])
    }

    fn tally(&mut self, subject: Subject<'a>, tally: Tally, operands: &[Condition]) -> Schema {
        let Some(subject) = doubled(subject) else {
            return self.given_up();
        };
        let opposites = self.opposite(|it| it.conditions(subject, operands));
        let none = Schema::any_of(opposites.clone()).not();
        let at_most_one = Schema::any_of(vec![none, Schema::with("oneOf", opposites)]);
        match tally {
            Tally::AtMostOne => at_most_one,
            Tally::ExactlyOne => Schema::all_of(vec![
                Schema::any_of(self.conditions(subject, operands)),
                at_most_one,
            ]),
        }
    }

    fn branches(
        &mut self,
        subject: Subject<'a>,
        condition: &Condition,
        then: Schema,
        otherwise: Schema,
    ) -> Schema {
        let branch = |schema: Schema| (schema != Schema::default()).then_some(schema);
        if self.is_exact(condition) {
            return Schema::with("if", self.condition(subject, condition))
                .and_some("then", branch(then))
                .and_some("else", branch(otherwise));
        }
        let Some(subject) = doubled(subject) else {
            return self.given_up();
        };
        let mut schemas = Vec::new();
        if let Some(then) = branch(then) {
            let condition = self.opposite(|it| it.condition(subject, condition));
            schemas.push(Schema::with("if", condition).and("then", then));
        }
        if let Some(otherwise) = branch(otherwise) {
            schemas.push(
                Schema::with("if", self.condition(subject, condition)).and("else", otherwise),
            );
        }
        Schema::all_of(schemas)
    }

    /// Whether JSON Schema can say just what `condition` does.
    fn is_exact(&self, condition: &Condition) -> bool {
        match *condition {
            Condition::Matches(shape)
            | Condition::Member(_, shape)
            | Condition::Contains(_, shape) => !self.definitions.is_inexact(shape),
            _ => condition
                .operands()
                .iter()
                .all(|operand| self.is_exact(operand)),
        }
    }
}

/// The subject inside one more condition that is written twice, unless there are too many.
fn doubled(subject: Subject<'_>) -> Option<Subject<'_>> {
    (subject.doubled < MAX_DOUBLING).then_some(Subject {
        doubled: subject.doubled + 1,
        ..subject
    })
}

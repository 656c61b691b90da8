//! Finds the schemas whose keywords count for `unevaluatedProperties` and `unevaluatedItems`.

use std::collections::{HashSet, VecDeque};

use super::{Algebra, CLAUSE_STEPS, Conjunction};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::SchemaId;
use crate::front::{Budget, OverLimit};

/// What it costs to find out which subschemas of a schema may hold.
const STEPS_PER_SCHEMA: usize = 50;

/// Some schemas that have evaluated a value, if all the `premises` hold of it.
pub struct Evaluation<'s> {
    pub premises: Vec<Premise<'s>>,
    pub schemas: Vec<SchemaId>,
}

#[derive(Clone, Copy)]
pub enum Premise<'s> {
    Matches(SchemaId),
    Fails(SchemaId),
    Has(&'s str),
}

/// Whether a schema holds of the values of a conjunction.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Truth {
    Always,
    Never,
    Sometimes,
}

/// A subschema that applies in place, and the premise on which it does, if it needs one.
struct Application<'s> {
    schema: SchemaId,
    premise: Option<Premise<'s>>,
}

impl<'s> Algebra<'s> {
    /// The evaluations of a value of `conjunction` by the schema `root`. The first has no premises.
    pub fn evaluations(
        &self,
        root: SchemaId,
        conjunction: &Conjunction,
        budget: &mut Budget,
    ) -> Result<Vec<Evaluation<'s>>, OverLimit> {
        let mut evaluations = Vec::new();
        let mut waiting = VecDeque::from([(Vec::new(), root)]);
        let mut unconditional = HashSet::new();
        while let Some((premises, start)) = waiting.pop_front() {
            let mut schemas = Vec::new();
            let mut seen = HashSet::new();
            let mut stack = vec![start];
            while let Some(id) = stack.pop() {
                if self[id].is_literal || unconditional.contains(&id) || !seen.insert(id) {
                    continue;
                }
                budget
                    .spend(STEPS_PER_SCHEMA + premises.len() + self[id].object.properties.len())?;
                schemas.push(id);
                for Application { schema, premise } in
                    self.applications(id, conjunction).into_iter().rev()
                {
                    self.meter
                        .spend(size_of::<Evaluation<'_>>() + size_of_val(&premises[..]))?;
                    match premise {
                        Some(premise) => {
                            waiting.push_back(([&premises[..], &[premise]].concat(), schema))
                        }
                        None => stack.push(schema),
                    }
                }
            }
            if premises.is_empty() {
                unconditional = seen;
            }
            evaluations.push(Evaluation { premises, schemas });
        }
        Ok(evaluations)
    }

    /// What the schema `id` applies in place to a value of `conjunction`, given that it holds.
    fn applications(&self, id: SchemaId, conjunction: &Conjunction) -> Vec<Application<'s>> {
        let schema = self.schema(id);
        let mut applications = Vec::new();
        let mut add = |schema, truth, premise| match truth {
            Truth::Always => applications.push(Application {
                schema,
                premise: None,
            }),
            Truth::Sometimes => applications.push(Application {
                schema,
                premise: Some(premise),
            }),
            Truth::Never => {}
        };

        // Once one alternative of a `oneOf` is known to hold, no other does.
        let decided = schema
            .one_of
            .iter()
            .find(|&&it| self.implies(conjunction, it));
        for &inner in schema.all_of.iter().chain(decided) {
            add(inner, Truth::Always, Premise::Matches(inner));
        }
        let undecided = schema.one_of.iter().filter(|_| decided.is_none());
        for &inner in schema.any_of.iter().chain(undecided) {
            add(
                inner,
                self.truth(inner, conjunction),
                Premise::Matches(inner),
            );
        }
        if let Some(branch) = schema.branch {
            let truth = self.truth(branch.condition, conjunction);
            add(branch.condition, truth, Premise::Matches(branch.condition));
            add(branch.then, truth, Premise::Matches(branch.condition));
            add(
                branch.otherwise,
                truth.opposite(),
                Premise::Fails(branch.condition),
            );
        }
        if conjunction.kinds.overlaps(Kinds::OBJECT) {
            for (key, inner) in &schema.dependents {
                add(*inner, Truth::Sometimes, Premise::Has(key));
            }
        }
        applications
    }

    /// Whether each value of `conjunction` is known to match the schema `id`.
    fn implies(&self, conjunction: &Conjunction, id: SchemaId) -> bool {
        let steps = CLAUSE_STEPS * conjunction.clauses.len();
        self.meter.spend(steps).is_err() || conjunction.implies(self.of(id))
    }

    fn truth(&self, id: SchemaId, conjunction: &Conjunction) -> Truth {
        if self.implies(conjunction, id) {
            Truth::Always
        } else if self.is_impossible(&conjunction.and(self.of(id))) {
            Truth::Never
        } else {
            Truth::Sometimes
        }
    }
}

impl Truth {
    fn opposite(self) -> Self {
        match self {
            Self::Always => Self::Never,
            Self::Never => Self::Always,
            Self::Sometimes => Self::Sometimes,
        }
    }
}

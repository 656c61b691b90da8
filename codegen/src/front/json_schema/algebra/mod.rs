//! What can be known of schemas without a document.
//!
//! Every answer errs on the safe side: a value that is said to be impossible never matches, and one
//! that is said to be certain always does. What cannot be proved is left to guards.
//!
//! Each look at a schema or at its summary is charged to the meter. Once that is spent, every
//! schema looks like `true`, which ends all work in a few steps.

mod conjunction;
mod emptiness;
mod evaluated;
mod likeness;
mod overlap;
mod summary;

use std::cell::Cell;
use std::ops::Index;

use super::schema::{Schema, SchemaId, Schemas};
use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Checks, Constant, Search};
use crate::trust::{Meter, Spent};

pub use conjunction::{Clause, Conjunction, Identity, Part};
pub use evaluated::{Evaluation, Premise};
pub use summary::{Guarding, Summary};

/// How deep `anyOf`, `oneOf`, `not`, `if` and dependent schemas may nest on one value.
const MAX_NESTING: usize = 64;

/// The most steps that merging and lowering may each take.
const MAX_STEPS: usize = 5_000_000;

/// After this many steps, no more is proved.
const MAX_PROOF_STEPS: usize = 2_000_000;

/// What it costs the meter to merge a clause into a conjunction.
const CLAUSE_STEPS: usize = 12;

pub struct Algebra<'s> {
    pub schemas: &'s Schemas,
    pub meter: &'s Meter,
    /// [`Schema::steps`] for each schema.
    steps: Vec<usize>,
    /// One for each schema, once it is known.
    summaries: Vec<Option<Summary>>,
    proof_steps: Cell<usize>,
}

pub fn budget_of_steps() -> Budget {
    Budget::new(MAX_STEPS, "steps to merge its subschemas")
}

/// What it costs the meter to compare a constant with a few others.
fn steps_to_compare(constant: &Constant) -> usize {
    let per_byte = if constant.as_number().is_some() { 8 } else { 1 };
    32 + per_byte * constant.size()
}

impl<'s> Algebra<'s> {
    /// Returns `None` if a schema applies itself to a value, which has been reported.
    pub fn new(
        schemas: &'s Schemas,
        meter: &'s Meter,
        diagnostics: &mut Diagnostics,
    ) -> Result<Option<Self>, OverLimit> {
        let in_place = |id: SchemaId| schemas.all[id].in_place();
        let order = Search::default().postorder(schemas.all.ids(), in_place, |cycle| {
            let message = "this schema refers to itself without reading anything";
            let help = "a cycle of references must pass through a member of an object or an item of an array";
            diagnostics.error(schemas.all[cycle[0]].span, message).help(help);
        });
        if diagnostics.has_errors() {
            return Ok(None);
        }

        let mut algebra = Self {
            schemas,
            meter,
            steps: schemas
                .all
                .iter()
                .map(|(_, schema)| schema.steps())
                .collect(),
            summaries: vec![None; schemas.all.len()],
            proof_steps: Cell::new(0),
        };
        let mut budget = budget_of_steps();
        for id in order {
            meter.spend(size_of::<Summary>())?;
            let summary = algebra
                .summarize(id, &mut budget)
                .map_err(|it| it.at(algebra[id].span))?;
            if summary.nesting > MAX_NESTING {
                let message =
                    format!("subschemas of one value nest deeper than the limit of {MAX_NESTING}");
                return Err(OverLimit::new(message).at(algebra[id].span));
            }
            algebra.summaries[id.index()] = Some(summary);
        }
        Ok(Some(algebra))
    }

    pub fn summary(&self, id: SchemaId) -> &Summary {
        let clauses = self.known_summary(id).conjunction.clauses.len();
        match self.meter.spend(CLAUSE_STEPS * (1 + clauses)) {
            Ok(()) => self.known_summary(id),
            Err(Spent) => self.known_summary(self.schemas.anything),
        }
    }

    /// The schema `id`, once it has been paid for.
    pub fn schema(&self, id: SchemaId) -> &'s Schema {
        match self.meter.spend(self.steps[id.index()]) {
            Ok(()) => &self.schemas.all[id],
            Err(Spent) => &self.schemas.all[self.schemas.anything],
        }
    }

    fn known_summary(&self, id: SchemaId) -> &Summary {
        let summary = self.summaries[id.index()].as_ref();
        summary.expect("a schema is summarized after all that it applies in place")
    }

    /// What the schema `id` asks of a value.
    pub fn of(&self, id: SchemaId) -> &Conjunction {
        &self.summary(id).conjunction
    }

    /// What all these schemas ask of a value.
    pub fn all(&self, ids: &[SchemaId]) -> Conjunction {
        let parts: Vec<Conjunction> = ids.iter().map(|&id| self.of(id).clone()).collect();
        Conjunction::all(&parts)
    }

    /// The schemas whose own keywords are part of `conjunction`.
    pub fn owners(&self, conjunction: &Conjunction) -> Vec<&'s Schema> {
        if self.meter.spend(conjunction.clauses.len()).is_err() {
            return Vec::new();
        }
        conjunction
            .schemas(Part::Own)
            .map(|id| self.schema(id))
            .collect()
    }

    /// The checks that `conjunction` has for strings, or for numbers. They list no values.
    pub fn checks(&self, conjunction: &Conjunction, of: fn(&Schema) -> &Checks) -> Checks {
        let mut checks = Checks::default();
        for schema in self.owners(conjunction) {
            checks.narrow(of(schema).clone());
        }
        checks.patterns.dedup();
        checks.formats.dedup();
        checks
    }

    /// The alternatives of an `anyOf` or a `oneOf`.
    pub fn alternatives(&self, choice: Clause) -> &'s [SchemaId] {
        let schema = &self.schemas.all[choice.schema];
        if choice.part == Part::OneOf {
            &schema.one_of
        } else {
            &schema.any_of
        }
    }

    /// Counts some steps of a proof. Returns whether it may go on.
    fn may_take(&self, steps: usize) -> bool {
        let taken = self.proof_steps.get().saturating_add(steps);
        self.proof_steps.set(taken);
        self.meter.spend(CLAUSE_STEPS * steps).is_ok() && taken <= MAX_PROOF_STEPS
    }
}

impl Index<SchemaId> for Algebra<'_> {
    type Output = Schema;

    fn index(&self, id: SchemaId) -> &Schema {
        self.schema(id)
    }
}

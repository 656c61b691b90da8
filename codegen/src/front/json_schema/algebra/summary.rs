//! What follows for a schema from those that it applies in place.

use super::conjunction::Origin;
use super::{Algebra, Clause, Conjunction, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{ArrayKeywords, Schema, SchemaId};
use crate::front::{Budget, OverLimit};
use crate::model::Constant;

/// The longest chain of `allOf` and `$ref` that is merged, if each link adds something. Each link
/// may be a type, so the work on a chain would otherwise grow with the square of its length.
const MAX_CHAIN: usize = 128;

/// The most keywords and keys of a schema that a guard spells out, rather than matching its shape.
const MAX_WEIGHT: usize = 200;

#[derive(Clone)]
pub struct Summary {
    pub conjunction: Conjunction,
    /// The kinds of which it allows every value.
    pub certain: Kinds,
    /// The kinds that it names, or that it has a keyword for.
    pub spoken: Kinds,
    pub guarding: Guarding,
    /// How many keywords and keys it has, with those of all that it applies in place.
    weight: usize,
    /// How deep the subschemas nest that it applies in place, and that are not merged into it.
    pub(super) nesting: usize,
    /// The length of the longest chain that is merged into it.
    chain: usize,
}

/// How a guard of an object can decide whether a schema holds. Later variants take more.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Guarding {
    /// By which keys the object has.
    ByKeys,
    /// By that, and by the values of keys that the schema names.
    ByMembers,
    /// By matching the whole object again.
    Again,
}

/// A clause, before it is known whether it is needed.
struct Verdicts {
    /// The kinds of which it may allow some values.
    possible: Kinds,
    certain: Kinds,
    /// The kinds that it gives names or forms to.
    spoken: Kinds,
}

impl Algebra<'_> {
    pub(super) fn summarize(
        &self,
        id: SchemaId,
        budget: &mut Budget,
    ) -> Result<Summary, OverLimit> {
        let schema = &self[id];
        let mut parts = Vec::new();
        let mut chain = 0;
        let mut nesting = 0;
        for &inner in &schema.all_of {
            let summary = self.summary(inner);
            if summary.chain < MAX_CHAIN {
                parts.push(summary.conjunction.clone());
                chain = chain.max(summary.chain);
                nesting = nesting.max(summary.nesting);
            } else {
                parts.push(self.unmerged(inner));
                nesting = nesting.max(summary.nesting + 1);
            }
        }
        for inner in schema.conditional() {
            nesting = nesting.max(self.summary(inner).nesting + 1);
        }

        let own = self.own_conjunction(id);
        if !own.clauses.is_empty() || parts.len() > 1 {
            budget.spend(parts.iter().map(|part| part.clauses.len()).sum())?;
            chain += 1;
        }
        parts.push(own);
        let mut conjunction = Conjunction::all(&parts);
        if schema.name.is_some() && conjunction.named().is_none() {
            conjunction.origin = Some(Origin {
                schema: id,
                kinds: conjunction.kinds,
            });
        }

        let inner = schema.in_place();
        let summaries = || inner.iter().map(|&inner| self.summary(inner));
        let keys = schema.object.properties.len() + schema.object.required.len();
        let weight = summaries().fold(1 + keys, |sum: usize, it| sum.saturating_add(it.weight));
        let guarding = summaries().fold(own_guarding(schema), |most, it| most.max(it.guarding));
        Ok(Summary {
            certain: conjunction.certain(),
            spoken: self.spoken(schema, &conjunction),
            guarding: if weight > MAX_WEIGHT {
                Guarding::Again
            } else {
                guarding
            },
            conjunction,
            weight,
            nesting,
            chain,
        })
    }

    /// What the schema `id` asks of a value, as one clause.
    pub fn unmerged(&self, id: SchemaId) -> Conjunction {
        let Summary {
            conjunction,
            certain,
            ..
        } = self.summary(id);
        let clause = Clause {
            schema: id,
            part: Part::Unmerged,
            certain: *certain,
            relevant: Kinds::ALL - *certain,
        };
        Conjunction::new(conjunction.kinds, [clause])
    }

    fn spoken(&self, schema: &Schema, conjunction: &Conjunction) -> Kinds {
        let named = if schema.kinds == Kinds::ALL {
            Kinds::NONE
        } else {
            schema.kinds
        };
        let merged: Kinds = schema
            .all_of
            .iter()
            .map(|&it| self.summary(it).spoken)
            .collect();
        let relevant: Kinds = conjunction.clauses.iter().map(|it| it.relevant).collect();
        (named | merged | relevant) & conjunction.kinds
    }

    /// What the schema `id` asks of a value, apart from its `allOf` and its references.
    fn own_conjunction(&self, id: SchemaId) -> Conjunction {
        let schema = &self[id];
        let mut kinds = schema.kinds;
        let mut clauses = Vec::new();
        for (part, verdicts) in self.verdicts(schema) {
            kinds &= verdicts.possible.widened();
            clauses.push(Clause {
                schema: id,
                part,
                certain: verdicts.certain,
                relevant: (Kinds::ALL - verdicts.certain) | verdicts.spoken,
            });
        }
        Conjunction::new(kinds, clauses)
    }

    fn verdicts(&self, schema: &Schema) -> Vec<(Part, Verdicts)> {
        let possible = |id: SchemaId| self.of(id).kinds;
        let certain = |id: SchemaId| self.summary(id).certain;
        let mut verdicts = vec![(Part::Own, own_verdicts(schema))];
        if !schema.any_of.is_empty() {
            verdicts.push((Part::AnyOf, self.any_of(&schema.any_of)));
        }
        if !schema.one_of.is_empty() {
            verdicts.push((Part::OneOf, self.one_of(&schema.one_of)));
        }
        if let Some(not) = schema.not {
            verdicts.push((
                Part::Not,
                Verdicts::new(Kinds::ALL - certain(not), Kinds::ALL - possible(not)),
            ));
        }
        if let Some(branch) = schema.branch {
            let may_hold = possible(branch.condition);
            let may_fail = Kinds::ALL - certain(branch.condition);
            let possible =
                (may_hold & possible(branch.then)) | (may_fail & possible(branch.otherwise));
            let doubtful =
                (may_hold - certain(branch.then)) | (may_fail - certain(branch.otherwise));
            verdicts.push((Part::Branch, Verdicts::new(possible, Kinds::ALL - doubtful)));
        }
        if !schema.dependents.is_empty() {
            verdicts.push((
                Part::Dependents,
                Verdicts::new(Kinds::ALL, Kinds::ALL - Kinds::OBJECT),
            ));
        }

        let mut doubtful = Kinds::NONE;
        for (rest, kind) in [
            (schema.array.unevaluated, Kinds::ARRAY),
            (schema.object.unevaluated, Kinds::OBJECT),
        ] {
            if rest.is_some() {
                doubtful |= kind;
            }
        }
        verdicts.push((
            Part::Unevaluated,
            Verdicts::new(Kinds::ALL, Kinds::ALL - doubtful),
        ));
        verdicts
    }

    fn any_of(&self, alternatives: &[SchemaId]) -> Verdicts {
        let summaries = || alternatives.iter().map(|&id| self.summary(id));
        Verdicts {
            possible: summaries().map(|it| it.conjunction.kinds).collect(),
            certain: summaries().map(|it| it.certain).collect(),
            spoken: summaries().map(|it| it.spoken).collect(),
        }
    }

    fn one_of(&self, alternatives: &[SchemaId]) -> Verdicts {
        let mut once = Verdicts::new(Kinds::NONE, Kinds::NONE);
        let mut twice = Verdicts::new(Kinds::NONE, Kinds::NONE);
        for &id in alternatives {
            let summary = self.summary(id);
            twice.possible |= once.possible & summary.conjunction.kinds;
            twice.certain |= once.certain & summary.certain;
            once.possible |= summary.conjunction.kinds;
            once.certain |= summary.certain;
            once.spoken |= summary.spoken;
        }
        Verdicts {
            possible: once.possible - twice.certain,
            certain: once.certain - twice.possible,
            spoken: once.spoken,
        }
    }
}

impl Verdicts {
    fn new(possible: Kinds, certain: Kinds) -> Self {
        Self {
            possible,
            certain,
            spoken: Kinds::NONE,
        }
    }
}

fn own_verdicts(schema: &Schema) -> Verdicts {
    let checks_arrays = ArrayKeywords {
        unevaluated: None,
        ..schema.array.clone()
    } != ArrayKeywords::default();
    let lists_part_of = |kinds: Kinds| schema.listed.is_some() && schema.kinds.overlaps(kinds);
    let lists = |value| {
        schema
            .listed
            .as_ref()
            .is_some_and(|it| it.contains(&Constant::Boolean(value)))
    };
    let doubts = [
        (
            Kinds::STRING,
            !schema.string.is_empty() || lists_part_of(Kinds::STRING),
        ),
        (
            Kinds::NUMBER,
            !schema.number.is_empty() || lists_part_of(Kinds::NUMBER),
        ),
        (Kinds::BOOLEAN, lists(true) != lists(false)),
        (Kinds::ARRAY, checks_arrays),
        (Kinds::OBJECT, schema.object.are_present),
    ];
    let doubtful = doubts
        .into_iter()
        .filter_map(|(kinds, doubts)| doubts.then_some(kinds));

    let mut verdicts = Verdicts::new(Kinds::ALL, Kinds::ALL - doubtful.collect());
    if schema.annotations.format.is_some() {
        verdicts.spoken = Kinds::STRING;
    }
    verdicts
}

fn own_guarding(schema: &Schema) -> Guarding {
    let object = &schema.object;
    if object.speaks_of_other_keys() || object.names.or(object.unevaluated).is_some() {
        Guarding::Again
    } else if object.properties.is_empty() {
        Guarding::ByKeys
    } else {
        Guarding::ByMembers
    }
}

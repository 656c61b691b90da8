//! Guards, for the clauses that change no type: `not`, `if`, dependent schemas, and choices that
//! only constrain.
//!
//! Where a subschema asks only about keys that it names, a guard of an object spells it out, and
//! looks at those members alone. Any other subschema becomes a shape, which the value must match
//! too.

use json_shadow_runtime::IndexMap;
use json_shadow_runtime::private::{either, every, quoted};

use super::Lowering;
use super::object::count_guard;
use super::union::AMBIGUOUS;
use crate::front::OverLimit;
use crate::front::json_schema::algebra::{Clause, Conjunction, Guarding, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{ObjectKeywords, SchemaId};
use crate::model::{Condition, Count, Guard, Guards, Kind, Label, Naming, ShapeId, Tally, Watched};

/// The value that guards are about.
pub struct Subject {
    /// What is known of it before any guard applies.
    known: Conjunction,
    pub label: Label,
    watched: IndexMap<String, Watched>,
}

/// How a guard can find out whether a schema holds of a subject.
enum Approach {
    Decided(bool),
    /// By spelling out these clauses.
    ByMembers(Conjunction),
    ByMatching(Conjunction),
}

impl Subject {
    /// A value of a `conjunction` of one type.
    pub fn new(conjunction: &Conjunction, label: Label) -> Self {
        Self {
            known: conjunction.keeping(|clause| clause.part == Part::Own),
            label,
            watched: IndexMap::new(),
        }
    }

    pub fn watch(&mut self, key: &str) -> Watched {
        let next = Watched(self.watched.len());
        *self.watched.entry(key.to_owned()).or_insert(next)
    }

    pub fn into_guards(self, after: Vec<Guard>) -> Guards {
        let mut guards = Guards::after(after);
        // The conditions that asked about a key may have turned out to make no difference.
        if guards.asks_about_keys() {
            guards.watched = self.watched.into_keys().collect();
        }
        guards
    }
}

impl Lowering<'_> {
    /// The guards for the clauses of `conjunction` that its shape does not take care of.
    pub(super) fn leftover_guards(
        &mut self,
        subject: &mut Subject,
        conjunction: &Conjunction,
    ) -> Result<Vec<Guard>, OverLimit> {
        let leftover = conjunction.keeping(|it| !matches!(it.part, Part::Own | Part::Unevaluated));
        self.clause_guards(subject, &leftover)
    }

    /// Pays for a guard that asks about `key`, and for its message.
    fn pay_for_key(&self, key: &str) -> Result<(), OverLimit> {
        Ok(self
            .algebra
            .meter
            .spend(4 * size_of::<Guard>() + 2 * key.len())?)
    }

    fn approach(&mut self, subject: &Subject, id: SchemaId) -> Result<Approach, OverLimit> {
        let kinds = subject.known.kinds;
        let summary = self.algebra.summary(id);
        let conjunction = summary.conjunction.restricted(kinds);
        self.steps.spend(1 + conjunction.clauses.len())?;
        self.algebra
            .meter
            .spend(size_of::<Guard>() * (1 + conjunction.clauses.len()))?;
        Ok(if summary.certain.includes(kinds) {
            Approach::Decided(true)
        } else if conjunction.kinds.is_empty() {
            Approach::Decided(false)
        } else if kinds == Kinds::OBJECT && summary.guarding < Guarding::Again {
            Approach::ByMembers(conjunction)
        } else {
            Approach::ByMatching(conjunction)
        })
    }

    fn matched(
        &mut self,
        subject: &Subject,
        conjunction: Conjunction,
    ) -> Result<ShapeId, OverLimit> {
        self.shape(conjunction, subject.label.of_part(Naming::Alternative))
    }

    /// The guards that refuse a subject which does not match the schema `id`.
    fn guards(&mut self, subject: &mut Subject, id: SchemaId) -> Result<Vec<Guard>, OverLimit> {
        Ok(match self.approach(subject, id)? {
            Approach::Decided(true) => Vec::new(),
            Approach::Decided(false) => vec![Guard::Require(
                Condition::FALSE,
                "no such value is allowed here".into(),
            )],
            Approach::ByMembers(conjunction) => self.clause_guards(subject, &conjunction)?,
            Approach::ByMatching(conjunction) => {
                vec![Guard::Matches(self.matched(subject, conjunction)?)]
            }
        })
    }

    fn clause_guards(
        &mut self,
        subject: &mut Subject,
        conjunction: &Conjunction,
    ) -> Result<Vec<Guard>, OverLimit> {
        let mut guards = Vec::new();
        for &clause in conjunction.clauses.iter() {
            if clause.certain.includes(subject.known.kinds) {
                continue;
            }
            let schema = &self.algebra[clause.schema];
            match clause.part {
                Part::Own => guards.extend(self.member_guards(subject, &schema.object)?),
                Part::AnyOf | Part::OneOf => guards.extend(self.choice_guards(subject, clause)?),
                Part::Not => {
                    for &not in schema.not.iter() {
                        let allowed = self.condition(subject, not)?.negated();
                        guards.extend(require(allowed, self.ruled_out(subject, not)));
                    }
                }
                Part::Branch => {
                    for branch in schema.branch.iter() {
                        let then = self.guards(subject, branch.then)?;
                        let otherwise = self.guards(subject, branch.otherwise)?;
                        guards.extend(branching(
                            self.condition(subject, branch.condition)?,
                            then,
                            otherwise,
                        ));
                    }
                }
                Part::Dependents => {
                    for (key, id) in &schema.dependents {
                        guards.extend(self.dependent_guards(subject, key, *id)?);
                    }
                }
                Part::Unevaluated | Part::Unmerged => {
                    let whole = self
                        .algebra
                        .of(clause.schema)
                        .restricted(subject.known.kinds);
                    guards.push(Guard::Matches(self.matched(subject, whole)?));
                }
            }
        }
        Ok(guards)
    }

    fn member_guards(
        &mut self,
        subject: &mut Subject,
        object: &ObjectKeywords,
    ) -> Result<Vec<Guard>, OverLimit> {
        let mut guards = Vec::new();
        for (key, shape) in self.member_shapes(subject, object)? {
            guards.push(Guard::Member(key, shape));
        }
        for key in &object.required {
            self.pay_for_key(key)?;
            let message = format!("missing key {}", quoted(key));
            guards.push(Guard::Require(Condition::Has(subject.watch(key)), message));
        }
        guards.extend(count_guard(object.count));
        Ok(guards)
    }

    /// The keys of `properties` whose values are constrained, each with its shape.
    fn member_shapes(
        &mut self,
        subject: &mut Subject,
        object: &ObjectKeywords,
    ) -> Result<Vec<(Watched, ShapeId)>, OverLimit> {
        let mut shapes = Vec::new();
        for (key, &id) in &object.properties {
            let conjunction = self.algebra.of(id);
            if !conjunction.allows_everything() {
                self.pay_for_key(key)?;
                let label = self.described(subject.label.of_member(key), &[id]);
                shapes.push((subject.watch(key), self.shape(conjunction.clone(), label)?));
            }
        }
        Ok(shapes)
    }

    fn dependent_guards(
        &mut self,
        subject: &mut Subject,
        key: &str,
        id: SchemaId,
    ) -> Result<Vec<Guard>, OverLimit> {
        let mut then = Vec::new();
        match self.algebra.only_required(id) {
            Some(keys) => {
                for needed in keys {
                    self.pay_for_key(needed)?;
                    let message = format!(
                        "missing key {}, which {} needs",
                        quoted(needed),
                        quoted(key)
                    );
                    then.push(Guard::Require(
                        Condition::Has(subject.watch(needed)),
                        message,
                    ));
                }
            }
            None => then = self.guards(subject, id)?,
        }
        Ok(branching(
            Condition::Has(subject.watch(key)),
            then,
            Vec::new(),
        ))
    }

    fn choice_guards(
        &mut self,
        subject: &mut Subject,
        choice: Clause,
    ) -> Result<Vec<Guard>, OverLimit> {
        let algebra = self.algebra;
        let kinds = subject.known.kinds;
        let mut schemas = algebra.alternatives(choice).to_vec();
        schemas.retain(|&id| algebra.of(id).kinds.overlaps(kinds));
        if let [only] = schemas[..] {
            return self.guards(subject, only);
        }
        let is_by_keys = |&id: &SchemaId| algebra.summary(id).guarding == Guarding::ByKeys;
        if kinds == Kinds::OBJECT && schemas.iter().all(is_by_keys) {
            let condition = self.choice_condition(subject, choice)?;
            return Ok(Vec::from_iter(require(
                condition,
                self.expected_keys(choice, &schemas),
            )));
        }

        // A list of alternatives knows which of them to blame.
        let mut shapes = Vec::new();
        for &id in &schemas {
            shapes.push(self.matched(subject, algebra.of(id).restricted(kinds))?);
        }
        let list = self.builder.add(
            subject.label.of_part(Naming::Alternative),
            Kind::FirstOf(shapes),
        )?;
        let mut guards = vec![Guard::Matches(list)];
        if choice.part == Part::OneOf {
            self.steps
                .spend(schemas.len() * subject.known.clauses.len())?;
            algebra
                .meter
                .spend(16 * schemas.len() * subject.known.clauses.len())?;
            let alternatives: Vec<_> = schemas
                .iter()
                .map(|&id| subject.known.and(algebra.of(id)))
                .collect();
            let mut conditions = Vec::new();
            for (id, overlaps) in schemas.into_iter().zip(algebra.overlapping(&alternatives)) {
                if overlaps {
                    conditions.push(self.condition(subject, id)?);
                }
            }
            guards.extend(require(
                Condition::tally(Tally::AtMostOne, conditions),
                AMBIGUOUS.into(),
            ));
        }
        Ok(guards)
    }

    /// Whether the subject matches the schema `id`.
    pub(super) fn condition(
        &mut self,
        subject: &mut Subject,
        id: SchemaId,
    ) -> Result<Condition, OverLimit> {
        Ok(match self.approach(subject, id)? {
            Approach::Decided(truth) => Condition::from(truth),
            Approach::ByMatching(conjunction) => {
                Condition::Matches(self.matched(subject, conjunction)?)
            }
            Approach::ByMembers(conjunction) => {
                let mut conditions = Vec::new();
                for &clause in conjunction.clauses.iter() {
                    self.add_conditions(subject, clause, &mut conditions)?;
                }
                Condition::all(conditions)
            }
        })
    }

    /// Adds the conditions that together say whether `clause` holds.
    fn add_conditions(
        &mut self,
        subject: &mut Subject,
        clause: Clause,
        conditions: &mut Vec<Condition>,
    ) -> Result<(), OverLimit> {
        let schema = &self.algebra[clause.schema];
        match clause.part {
            Part::Own => {
                let object = &schema.object;
                for key in &object.required {
                    self.pay_for_key(key)?;
                }
                conditions.extend(
                    object
                        .required
                        .iter()
                        .map(|key| Condition::Has(subject.watch(key))),
                );
                conditions.extend(
                    (object.count != Count::ANY).then_some(Condition::Members(object.count)),
                );
                for (key, shape) in self.member_shapes(subject, object)? {
                    conditions.push(Condition::Member(key, shape));
                }
            }
            Part::AnyOf | Part::OneOf => conditions.push(self.choice_condition(subject, clause)?),
            Part::Not => {
                for &not in schema.not.iter() {
                    conditions.push(self.condition(subject, not)?.negated());
                }
            }
            Part::Branch => {
                for branch in schema.branch.iter() {
                    let condition = self.condition(subject, branch.condition)?;
                    let then = self.condition(subject, branch.then)?;
                    conditions
                        .push(condition.choose(then, self.condition(subject, branch.otherwise)?));
                }
            }
            Part::Dependents => {
                for (key, id) in &schema.dependents {
                    let has_key = Condition::Has(subject.watch(key));
                    conditions.push(has_key.choose(self.condition(subject, *id)?, Condition::TRUE));
                }
            }
            Part::Unevaluated | Part::Unmerged => {
                let whole = self
                    .algebra
                    .of(clause.schema)
                    .restricted(subject.known.kinds);
                conditions.push(Condition::Matches(self.matched(subject, whole)?));
            }
        }
        Ok(())
    }

    fn choice_condition(
        &mut self,
        subject: &mut Subject,
        choice: Clause,
    ) -> Result<Condition, OverLimit> {
        let mut conditions = Vec::new();
        for &id in self.algebra.alternatives(choice) {
            conditions.push(self.condition(subject, id)?);
        }
        Ok(match choice.part {
            Part::OneOf => Condition::tally(Tally::ExactlyOne, conditions),
            _ => Condition::any(conditions),
        })
    }

    /// The message for a subject that matches the schema `id` of a `not`.
    fn ruled_out(&self, subject: &Subject, id: SchemaId) -> String {
        let keys = self
            .algebra
            .only_required(id)
            .filter(|_| subject.known.kinds == Kinds::OBJECT);
        match keys.as_deref() {
            Some([key]) => format!("the key {} is not allowed here", quoted(key)),
            Some(keys @ [_, ..]) => format!("{} are not allowed together", listed_keys(keys)),
            _ => "this value is ruled out by 'not'".into(),
        }
    }

    /// The message for an object that does not have the keys which the `alternatives` ask for.
    fn expected_keys(&self, choice: Clause, alternatives: &[SchemaId]) -> String {
        let keys: Option<Vec<_>> = alternatives
            .iter()
            .map(|&id| self.algebra.only_required(id))
            .collect();
        let sets = keys.filter(|sets| sets.iter().all(|keys| !keys.is_empty()));
        match (
            sets.map(|sets| either(sets.iter().map(|keys| listed_keys(keys)))),
            choice.part,
        ) {
            (Some(sets), Part::OneOf) => format!("expected exactly one of {sets}"),
            (Some(sets), _) => format!("expected {sets}"),
            (None, Part::OneOf) => {
                "the keys of this object fit none of the alternatives of 'oneOf', or several".into()
            }
            (None, _) => "the keys of this object fit none of the alternatives of 'anyOf'".into(),
        }
    }
}

/// `the key "a"`, or `the keys "a" and "b"`.
fn listed_keys(keys: &[&str]) -> String {
    let noun = if keys.len() == 1 { "key" } else { "keys" };
    format!("the {noun} {}", every(keys.iter().map(|key| quoted(key))))
}

/// Returns `None` if the condition always holds.
fn require(condition: Condition, message: String) -> Option<Guard> {
    (condition.constant() != Some(true)).then_some(Guard::Require(condition, message))
}

/// The guards that apply `then` if the condition holds, and else `otherwise`.
pub fn branching(condition: Condition, then: Vec<Guard>, otherwise: Vec<Guard>) -> Vec<Guard> {
    match condition.constant() {
        Some(true) => then,
        Some(false) => otherwise,
        None if then.is_empty() && otherwise.is_empty() => Vec::new(),
        None => vec![Guard::If {
            condition,
            then,
            otherwise,
        }],
    }
}

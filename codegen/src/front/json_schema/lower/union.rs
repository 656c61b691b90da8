//! `anyOf` and `oneOf`, where their alternatives become the variants of an enum.

use super::Lowering;
use super::list::Variant;
use crate::front::OverLimit;
use crate::front::json_schema::algebra::{Clause, Conjunction, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{Schema, SchemaId};
use crate::model::{Condition, Guard, Guards, Kind, Label, Naming, Opaque, ShapeId, Tally};

/// The most copies of a schema that several choices may make together.
const MAX_COPIES: usize = 32;

/// The most clauses and members in all the copies that one choice makes.
const MAX_COPIED: usize = 5_000;

/// How many choices within choices are looked through for one that shapes a type.
const DEPTH: usize = 2;

pub const AMBIGUOUS: &str = "this value matches more than one alternative of 'oneOf'";

/// How many alternatives have a copy of what stands beside their choices.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Copies(usize);

impl Copies {
    pub const ONE: Self = Self(1);
}

/// An `anyOf` or a `oneOf`, merged with the rest of its conjunction.
pub struct Choice {
    clause: Clause,
    rest: Conjunction,
    /// The alternatives that can be the first to match.
    schemas: Vec<SchemaId>,
    /// Each of those, together with the rest.
    alternatives: Vec<Conjunction>,
    /// The types that pass the choice because no alternative has anything to say of them.
    unspoken: Kinds,
    copies: Copies,
}

impl Lowering<'_> {
    /// Drops the kinds that cannot match, and merges each clause that has only one way to go.
    pub(super) fn simplified(
        &mut self,
        mut conjunction: Conjunction,
    ) -> Result<Conjunction, OverLimit> {
        conjunction = conjunction.restricted(self.algebra.possible(&conjunction));
        let mut next = 0;
        while let Some(&clause) = conjunction.clauses.get(next) {
            next += 1;
            if let Some(merged) = self.decided(&conjunction, clause)? {
                self.steps.spend(merged.clauses.len())?;
                conjunction = merged;
                next = 0;
            }
        }
        Ok(conjunction)
    }

    /// The `conjunction` with the only way that `clause` can go in its place.
    fn decided(
        &mut self,
        conjunction: &Conjunction,
        clause: Clause,
    ) -> Result<Option<Conjunction>, OverLimit> {
        let algebra = self.algebra;
        let schema = &algebra[clause.schema];
        if let (Part::Branch, Some(branch)) = (clause.part, schema.branch) {
            let taken = if algebra
                .summary(branch.condition)
                .certain
                .includes(conjunction.kinds)
            {
                branch.then
            } else if !algebra
                .of(branch.condition)
                .kinds
                .overlaps(conjunction.kinds)
            {
                branch.otherwise
            } else {
                return Ok(None);
            };
            let is_affordable =
                self.spare_containers > 0 && conjunction.clauses.len() <= MAX_COPIES;
            return Ok(is_affordable.then(|| conjunction.without(clause).and(algebra.of(taken))));
        }

        if !clause.is_choice() || schema.is_literal || !self.is_affordable(conjunction, clause) {
            return Ok(None);
        }
        let mut choice = self.choice(conjunction, clause)?;
        if !choice.unspoken.is_empty() || choice.alternatives.len() > 1 {
            return Ok(None);
        }
        let nothing = Conjunction::of_kinds(Kinds::NONE);
        Ok(Some(choice.alternatives.pop().unwrap_or(nothing)))
    }

    /// Whether each alternative of a choice can have a copy of the rest of its `conjunction`.
    fn is_affordable(&self, conjunction: &Conjunction, choice: Clause) -> bool {
        let others = conjunction.clauses.len() - 1;
        if others == 0 {
            return true;
        }
        // Each of the other clauses may be a choice that is asked about too.
        let copies = self.algebra.alternatives(choice).len();
        if self.spare_containers == 0 || others * others.max(copies) > MAX_COPIED {
            return false;
        }
        let owners = self.algebra.owners(conjunction);
        let members: usize = owners.iter().map(|it| it.object.properties.len()).sum();
        (others + members) * copies <= MAX_COPIED
    }

    fn choice(&mut self, conjunction: &Conjunction, clause: Clause) -> Result<Choice, OverLimit> {
        let algebra = self.algebra;
        let all = algebra.alternatives(clause);
        let spoken: Kinds = all.iter().map(|&it| algebra.summary(it).spoken).collect();
        let mut choice = Choice {
            clause,
            rest: conjunction.without(clause),
            schemas: Vec::new(),
            alternatives: Vec::new(),
            unspoken: (clause.certain - spoken).whole_types() & conjunction.kinds,
            copies: Copies::ONE,
        };

        // In an `anyOf`, an alternative that takes every value of a kind leaves none for later
        // ones.
        let mut taken = Kinds::NONE;
        for &schema in all {
            let alternative = choice
                .rest
                .and(algebra.of(schema))
                .restricted(Kinds::ALL - choice.unspoken);
            self.steps.spend(1 + alternative.clauses.len())?;
            algebra.meter.spend(64 + 16 * alternative.clauses.len())?;
            if !taken.includes(algebra.possible(&alternative)) {
                choice.schemas.push(schema);
                choice.alternatives.push(alternative);
            }
            if clause.part == Part::AnyOf {
                taken |= algebra.summary(schema).certain;
            }
        }
        Ok(choice)
    }

    /// The first choice of `conjunction` whose alternatives deserve a variant each.
    pub(super) fn shaping_choice(
        &mut self,
        conjunction: &Conjunction,
        copies: Copies,
    ) -> Result<Option<Choice>, OverLimit> {
        for &clause in conjunction.clauses.iter().filter(|it| it.is_choice()) {
            if self.algebra[clause.schema].is_literal || !self.is_affordable(conjunction, clause) {
                continue;
            }
            let mut choice = self.choice(conjunction, clause)?;
            choice.copies = copies;
            if !choice.rest.clauses.is_empty() {
                choice.copies.0 *= choice.alternatives.len().max(1);
                if copies != Copies::ONE && choice.copies.0 > MAX_COPIES {
                    continue;
                }
            }
            if self.shapes_type(&choice) {
                return Ok(Some(choice));
            }
        }
        Ok(None)
    }

    /// Whether the alternatives differ in their Rust types, and do not only constrain one.
    fn shapes_type(
        &self,
        Choice {
            rest,
            schemas,
            alternatives,
            ..
        }: &Choice,
    ) -> bool {
        let algebra = self.algebra;
        if algebra.only_listed(rest).is_some() {
            return false;
        }
        let kinds_differ = alternatives
            .windows(2)
            .any(|pair| pair[0].kinds != pair[1].kinds);
        let has_names = alternatives.iter().any(|it| it.named().is_some());
        let has_tag = algebra
            .tag(alternatives)
            .is_some_and(|tag| tag.values.iter().all(Option::is_some));
        let base = algebra.owners(rest);
        let adds_form =
            |&id: &SchemaId| self.adds_form(&algebra.of(id).restricted(rest.kinds), &base, DEPTH);
        kinds_differ || has_names || has_tag || schemas.iter().any(adds_form)
    }

    /// Whether `alternative` describes values, items or members of which the `base` is silent.
    fn adds_form(&self, alternative: &Conjunction, base: &[&Schema], depth: usize) -> bool {
        let algebra = self.algebra;
        let has_items = |it: &&Schema| it.array.rest.is_some() || !it.array.prefix.is_empty();
        let has_members =
            |it: &&Schema| it.object.speaks_of_other_keys() || !it.object.properties.is_empty();
        let is_new = |(key, &id): (&String, &SchemaId)| {
            let member = algebra.of(id);
            let describes = !member.allows_everything() && !member.kinds.is_empty();
            algebra.meter.charge(base.len() * (8 + key.len()));
            describes && !base.iter().any(|it| it.object.properties.contains_key(key))
        };
        let owner_does = |owner: &&Schema| {
            algebra.meter.spend(base.len()).is_err()
                || owner.listed.is_some()
                || (has_items(owner) && !base.iter().any(has_items))
                || (owner.object.speaks_of_other_keys() && !base.iter().any(has_members))
                || owner.object.properties.iter().any(is_new)
        };
        let choice_does = |&choice: &Clause| {
            let inner_does =
                |&id: &SchemaId| depth == 0 || self.adds_form(algebra.of(id), base, depth - 1);
            choice.is_choice() && algebra.alternatives(choice).iter().any(inner_does)
        };
        algebra.owners(alternative).iter().any(owner_does)
            || alternative.clauses.iter().any(choice_does)
    }

    /// Defines `shape` as the alternatives of a `choice`.
    pub(super) fn union(&mut self, shape: ShapeId, choice: Choice) -> Result<(), OverLimit> {
        let label = self.label(shape);
        let is_word = |it: &Conjunction| {
            it.kinds == Kinds::STRING
                && self
                    .algebra
                    .listed(it)
                    .is_some_and(|words| words.len() == 1)
        };
        let are_words = choice
            .alternatives
            .iter()
            .filter(|it| it.kinds != Kinds::NULL)
            .all(is_word);

        let mut variants = Vec::new();
        for (index, name) in self.variant_names(&choice).into_iter().enumerate() {
            let schema = choice.schemas[index];
            let mut alternative = choice.alternatives[index].clone();
            if are_words {
                alternative = alternative.anonymous();
            }
            let label = match self.short_title(schema) {
                Some(title) if !are_words => label.of_member(title),
                _ => label.of_part(Naming::Alternative),
            };
            let shape =
                self.copied_shape(alternative, self.described(label, &[schema]), choice.copies)?;
            variants.push(Variant { shape, name });
        }
        let guards = self.exclusion(&choice, &variants)?;

        if !choice.unspoken.is_empty() {
            let others = choice.rest.restricted(choice.unspoken);
            let shape =
                self.copied_shape(others, label.of_part(Naming::Alternative), choice.copies)?;
            variants.push(Variant { shape, name: None });
        }
        self.define_list(shape, variants, guards)
    }

    /// Each alternative is called by its tag, by its title, or by the definition that it refers to.
    fn variant_names(&self, choice: &Choice) -> Vec<Option<String>> {
        let mapped = &self.algebra[choice.clause.schema].annotations.tags;
        let tag = self.algebra.tag(&choice.alternatives);
        let name = |(index, &schema): (usize, &SchemaId)| {
            let referenced = self.name_of(schema);
            let steps = 1 + referenced.map_or(0, str::len) / 32;
            let mapping = mapped
                .iter()
                .take_while(|_| self.algebra.meter.spend(steps).is_ok())
                .find(|(name, _)| Some(name.as_str()) == referenced);
            let value = match tag.as_ref().and_then(|tag| tag.values[index].as_deref()) {
                Some([only]) => only.as_str().filter(|it| it.contains(char::is_alphabetic)),
                _ => None,
            };
            let name = mapping.map(|(_, tag)| tag.as_str()).or(value);
            name.or(self.short_title(schema))
                .or(referenced)
                .map(str::to_owned)
        };
        choice.schemas.iter().enumerate().map(name).collect()
    }

    /// The guards that keep a value from matching two alternatives of a `oneOf`.
    fn exclusion(&mut self, choice: &Choice, variants: &[Variant]) -> Result<Guards, OverLimit> {
        if choice.clause.part != Part::OneOf {
            return Ok(Guards::default());
        }
        // What counts as unevaluated in an alternative rests on its being the only one to match.
        let is_entangled = choice.rest.schemas(Part::Unevaluated).next().is_some();
        let mut conditions = Vec::new();
        let mut takes_any_object = false;
        for (index, overlaps) in self
            .algebra
            .overlapping(&choice.alternatives)
            .into_iter()
            .enumerate()
        {
            let mut shape = variants[index].shape;
            if overlaps && is_entangled {
                let alone = self
                    .algebra
                    .of(choice.schemas[index])
                    .restricted(choice.rest.kinds);
                shape = self.shape(alone, self.label(shape).of_part(Naming::Alternative))?;
            }
            if overlaps {
                conditions.push(Condition::Matches(shape));
                takes_any_object |= choice.alternatives[index].certain().includes(Kinds::OBJECT);
            }
        }

        let mut guards = Vec::new();
        if takes_any_object {
            guards.push(Guard::Matches(self.distinct_keys()?));
        }
        if !conditions.is_empty() {
            let at_most_one = Condition::Tally(Tally::AtMostOne, conditions);
            guards.push(Guard::Require(at_most_one, AMBIGUOUS.into()));
        }
        Ok(Guards::after(guards))
    }

    /// A shape that matches any value, but for an object in which a key repeats.
    fn distinct_keys(&mut self) -> Result<ShapeId, OverLimit> {
        let map = Kind::Map(self.anything()?);
        let others = Kind::Opaque(Opaque::Other((Kinds::ALL - Kinds::OBJECT).starts()));
        let alternatives = vec![
            self.builder.add(Label::default(), map)?,
            self.builder.add(Label::default(), others)?,
        ];
        self.builder
            .add(Label::default(), Kind::FirstOf(alternatives))
    }
}

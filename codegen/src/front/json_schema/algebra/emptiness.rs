//! Proves that no value of some kind satisfies a conjunction.

use super::{Algebra, Clause, Conjunction, Guarding, Part, steps_to_compare};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::SchemaId;
use crate::model::{Checks, Constant, Count};

/// How many members, items and choices deep a proof looks.
const DEPTH: usize = 3;

/// The most alternatives of a choice that a proof looks at.
const MAX_ALTERNATIVES: usize = 32;

/// The most items at the start of an array that a proof looks at.
const MAX_ITEMS: usize = 4;

impl<'s> Algebra<'s> {
    /// The kinds of which `conjunction` may allow some values.
    pub fn possible(&self, conjunction: &Conjunction) -> Kinds {
        self.possible_within(conjunction, DEPTH)
    }

    pub fn is_impossible(&self, conjunction: &Conjunction) -> bool {
        self.possible(conjunction).is_empty()
    }

    /// The scalars that `conjunction` may allow, if it lists any. Formats are not looked at.
    pub fn listed(&self, conjunction: &Conjunction) -> Option<Vec<&'s Constant>> {
        let owners = self.owners(conjunction);
        let lists: Vec<_> = owners.iter().filter_map(|it| it.listed.as_ref()).collect();
        let shortest = lists.iter().min_by_key(|list| list.constants.len())?;
        self.may_take(shortest.constants.len());

        let mut string = self.checks(conjunction, |schema| &schema.string);
        string.formats.clear();
        let number = self.checks(conjunction, |schema| &schema.number);
        let passes = |constant: &Constant| match constant {
            Constant::String(text) => string.admit_text_metered(text, self.meter) != Ok(false),
            Constant::Number(value) => {
                let steps = number.passes() * (16 + constant.size());
                self.meter.spend(steps).is_ok() && number.admit_value(value.as_str())
            }
            Constant::Null | Constant::Boolean(_) => true,
        };
        let is_allowed = |constant: &&Constant| {
            // Those who ask go on to compare the constants, and several lists are searched for
            // them.
            let searches = if lists.len() > 1 { 8 * lists.len() } else { 1 };
            self.meter
                .spend(searches * steps_to_compare(constant))
                .is_ok()
                && Kinds::of(constant).overlaps(conjunction.kinds)
                && (lists.len() == 1 || lists.iter().all(|list| list.contains(constant)))
                && passes(constant)
        };
        Some(shortest.constants.iter().filter(is_allowed).collect())
    }

    /// The schemas that the value of `key` must match in an object of `conjunction`. If a pattern
    /// gives up on the key, some are missing.
    pub fn member(&self, conjunction: &Conjunction, key: &str) -> Conjunction {
        let mut schemas = Vec::new();
        self.meter.charge(conjunction.clauses.len());
        for owner in conjunction.schemas(Part::Own) {
            let object = &self.schemas.all[owner].object;
            schemas.extend(object.properties.get(key));
            schemas.extend(object.unnamed_schemas(key, self.meter).unwrap_or_default());
        }
        self.all(&schemas)
    }

    fn possible_within(&self, conjunction: &Conjunction, depth: usize) -> Kinds {
        let mut kinds = conjunction.kinds;
        if conjunction.clauses.is_empty() || !self.may_take(conjunction.clauses.len()) {
            return kinds;
        }
        kinds = kinds - self.impossible_scalars(conjunction);
        if kinds.overlaps(Kinds::ARRAY) && !self.may_be_array(conjunction, depth) {
            kinds = kinds - Kinds::ARRAY;
        }
        if kinds.overlaps(Kinds::OBJECT) && !self.may_be_object(conjunction, depth) {
            kinds = kinds - Kinds::OBJECT;
        }
        for not in conjunction.schemas(Part::Not).filter_map(|id| self[id].not) {
            kinds = kinds - self.implied_kinds(&conjunction.restricted(kinds), not);
        }

        let choice = conjunction.clauses.iter().copied().find(Clause::is_choice);
        match choice {
            Some(choice) if depth > 0 && self.alternatives(choice).len() <= MAX_ALTERNATIVES => {
                self.possible_by(choice, &conjunction.restricted(kinds), depth - 1)
            }
            _ => kinds,
        }
    }

    /// The kinds that some alternative of `choice` may allow, together with the other clauses.
    fn possible_by(&self, choice: Clause, conjunction: &Conjunction, depth: usize) -> Kinds {
        let rest = conjunction.without(choice);
        let mut kinds = Kinds::NONE;
        for &alternative in self.alternatives(choice) {
            if !kinds.includes(self.of(alternative).kinds & rest.kinds) {
                kinds |= self.possible_within(&rest.and(self.of(alternative)), depth);
            }
        }
        kinds
    }

    fn impossible_scalars(&self, conjunction: &Conjunction) -> Kinds {
        if let Some(listed) = self.listed(conjunction) {
            let present: Kinds = listed.into_iter().map(Kinds::of).collect();
            // A list that allows `null` and has nothing else to say is no clause.
            return Kinds::ALL - Kinds::CONTAINER - Kinds::NULL - present.widened();
        }
        let mut impossible = Kinds::NONE;
        if is_empty(self.checks(conjunction, |schema| &schema.string).length) {
            impossible |= Kinds::STRING;
        }
        if has_crossed_bounds(&self.checks(conjunction, |schema| &schema.number)) {
            impossible |= Kinds::NUMBER;
        }
        impossible
    }

    fn may_be_array(&self, conjunction: &Conjunction, depth: usize) -> bool {
        let owners = self.owners(conjunction);
        let count = owners
            .iter()
            .fold(Count::ANY, |count, it| count.intersect(it.array.count));
        let may_have = |index: usize| {
            let schemas: Vec<SchemaId> = owners
                .iter()
                .filter_map(|it| it.array.item(index))
                .collect();
            self.may_match(&self.all(&schemas), depth)
        };
        let required = count.min.min(MAX_ITEMS as u64) as usize;
        !is_empty(count) && (0..required).all(may_have)
    }

    fn may_be_object(&self, conjunction: &Conjunction, depth: usize) -> bool {
        let owners = self.owners(conjunction);
        let count = owners
            .iter()
            .fold(Count::ANY, |count, it| count.intersect(it.object.count));
        let may_have = |key: &String| {
            !self.may_take(owners.len()) || self.may_match(&self.member(conjunction, key), depth)
        };
        !is_empty(count)
            && owners
                .iter()
                .flat_map(|it| &it.object.required)
                .all(may_have)
    }

    /// Whether a member or an item may satisfy `conjunction`.
    fn may_match(&self, conjunction: &Conjunction, depth: usize) -> bool {
        match depth {
            0 => !conjunction.kinds.is_empty(),
            _ => !self.possible_within(conjunction, depth - 1).is_empty(),
        }
    }

    /// The types whose values, if they satisfy `conjunction`, match the schema `id` too.
    fn implied_kinds(&self, conjunction: &Conjunction, id: SchemaId) -> Kinds {
        let is_implied = |&kinds: &Kinds| {
            let part = conjunction.restricted(kinds);
            part.implies(self.of(id))
                || (kinds == Kinds::OBJECT && self.requires_as_much(&part, id))
        };
        if !self.may_take(conjunction.clauses.len()) {
            return Kinds::NONE;
        }
        conjunction
            .kinds
            .split()
            .into_iter()
            .filter(is_implied)
            .collect()
    }

    /// Whether the schema `id` only requires keys, each of which `conjunction` requires too.
    fn requires_as_much(&self, conjunction: &Conjunction, id: SchemaId) -> bool {
        let is_required = |key: &&str| {
            self.owners(conjunction)
                .iter()
                .any(|it| it.object.required.iter().any(|it| it == key))
        };
        self.only_required(id)
            .is_some_and(|keys| keys.iter().all(is_required))
    }

    /// The keys that the schema `id` requires, if it asks nothing else of an object.
    pub fn only_required(&self, id: SchemaId) -> Option<Vec<&'s str>> {
        let conjunction = self.of(id).restricted(Kinds::OBJECT);
        if conjunction.kinds.is_empty() || self.summary(id).guarding != Guarding::ByKeys {
            return None;
        }
        let mut keys = Vec::new();
        for clause in conjunction.clauses.iter() {
            let object = &self.schema(clause.schema).object;
            if clause.part != Part::Own || object.count != Count::ANY {
                return None;
            }
            keys.extend(object.required.iter().map(String::as_str));
        }
        Some(keys)
    }
}

fn is_empty(count: Count) -> bool {
    count.max.is_some_and(|max| max < count.min)
}

fn has_crossed_bounds(
    Checks {
        min,
        max,
        above,
        below,
        ..
    }: &Checks,
) -> bool {
    let is_past =
        |low: &Option<_>, high: &Option<_>| low.is_some() && high.is_some() && low >= high;
    (is_past(min, max) && min != max)
        || is_past(min, below)
        || is_past(above, max)
        || is_past(above, below)
}

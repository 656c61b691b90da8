//! Finds one type for a member that several schemas describe.

use super::{Algebra, Conjunction, Part};
use crate::front::json_schema::kinds::Kinds;
use crate::front::json_schema::schema::{ArrayKeywords, ObjectKeywords, Schema, SchemaId};

/// How many members and items deep two schemas are compared.
const DEPTH: usize = 4;

impl Algebra<'_> {
    /// A conjunction that allows all that any of the `descriptions` does, if they agree on a type.
    pub fn agreed(&self, descriptions: &[Conjunction]) -> Option<Conjunction> {
        let (first, others) = descriptions.split_first()?;
        let is_constant = self
            .only_listed(first)
            .is_some_and(|values| values.len() == 1);
        if !is_constant && others.iter().all(|other| self.are_alike(first, other)) {
            return Some(first.clone());
        }
        let kinds: Kinds = descriptions.iter().map(|it| it.kinds).collect();
        let is_one_scalar = (kinds - Kinds::NULL).base().is_some();
        is_one_scalar.then(|| Conjunction::of_kinds(kinds))
    }

    /// Whether the two are known to allow the same values.
    pub fn are_alike(&self, one: &Conjunction, other: &Conjunction) -> bool {
        one.named() == other.named() && self.are_alike_within(one, other, DEPTH)
    }

    fn are_alike_within(&self, one: &Conjunction, other: &Conjunction, depth: usize) -> bool {
        if one.kinds != other.kinds
            || one.clauses.len() != other.clauses.len()
            || !self.may_take(one.clauses.len())
        {
            return false;
        }
        one.clauses
            .iter()
            .zip(other.clauses.iter())
            .all(|(ours, theirs)| {
                let are_own = ours.part == Part::Own && theirs.part == Part::Own;
                ours == theirs
                    || (are_own
                        && depth > 0
                        && self.have_same_keywords(
                            &self[ours.schema],
                            &self[theirs.schema],
                            depth - 1,
                        ))
            })
    }

    fn have_same_keywords(&self, one: &Schema, other: &Schema, depth: usize) -> bool {
        let are_alike = |ours: Option<SchemaId>, theirs: Option<SchemaId>| match (ours, theirs) {
            (Some(ours), Some(theirs)) => {
                self.are_alike_within(self.of(ours), self.of(theirs), depth)
            }
            _ => ours == theirs,
        };
        let without_items = |array: &ArrayKeywords| ArrayKeywords {
            rest: None,
            ..array.clone()
        };
        one.listed == other.listed
            && one.string == other.string
            && one.number == other.number
            && one.annotations.format == other.annotations.format
            && without_items(&one.array) == without_items(&other.array)
            && are_alike(one.array.rest, other.array.rest)
            && are_same_objects(&one.object, &other.object, &are_alike)
    }
}

fn are_same_objects(
    one: &ObjectKeywords,
    other: &ObjectKeywords,
    are_alike: &dyn Fn(Option<SchemaId>, Option<SchemaId>) -> bool,
) -> bool {
    let has_same = |(key, &ours): (&String, &SchemaId)| {
        are_alike(Some(ours), other.properties.get(key).copied())
    };
    one.required == other.required
        && one.count == other.count
        && one.patterns == other.patterns
        && one.names == other.names
        && one.properties.len() == other.properties.len()
        && one.properties.iter().all(has_same)
        && are_alike(one.additional, other.additional)
}

//! Arrays and tuples.

use super::Lowering;
use super::guard::Subject;
use crate::front::OverLimit;
use crate::front::json_schema::algebra::Conjunction;
use crate::front::json_schema::schema::{ArrayKeywords, Contains, SchemaId};
use crate::model::{Condition, Count, Guard, Kind, Label, Naming, ShapeId};

/// What may stand at one place of an array.
struct Item {
    conjunction: Conjunction,
    label: Label,
}

/// What the keywords of several schemas say of an array together.
struct Layout {
    first: Vec<Item>,
    /// Any later item, unless there can be none.
    rest: Option<Item>,
    count: Count,
}

impl Lowering<'_> {
    /// Defines `shape` as a `conjunction` of arrays.
    pub(super) fn array(
        &mut self,
        shape: ShapeId,
        conjunction: &Conjunction,
    ) -> Result<(), OverLimit> {
        let label = self.label(shape);
        let mut subject = Subject::new(conjunction, label.clone());
        let owners = self.algebra.owners(conjunction);
        let mut groups: Vec<ArrayKeywords> = owners.iter().map(|it| it.array.clone()).collect();
        let uncovered = self.unevaluated_items(&mut subject, conjunction, &mut groups)?;

        let layout = self.layout(&groups, &label)?;
        let may_repeat = layout.count.max.is_none_or(|max| max > 1);
        let mut guards = Vec::new();
        let kind = self.array_kind(layout, &label, &mut guards)?;
        if may_repeat && groups.iter().any(|group| group.is_unique) {
            guards.push(Guard::UniqueItems);
        }
        for contains in groups.iter().filter_map(|group| group.contains) {
            guards.extend(self.contains(contains, &label)?);
        }
        guards.extend(self.leftover_guards(&mut subject, conjunction)?);
        guards.extend(uncovered);
        self.define_guarded(shape, kind, subject.into_guards(guards));
        Ok(())
    }

    fn layout(&mut self, groups: &[ArrayKeywords], label: &Label) -> Result<Layout, OverLimit> {
        let mut count = groups
            .iter()
            .fold(Count::ANY, |count, it| count.intersect(it.count));
        let longest = groups
            .iter()
            .map(|group| group.prefix.len())
            .max()
            .unwrap_or(0);
        self.steps.spend(longest * groups.len())?;

        let mut first = Vec::new();
        let mut rest = None;
        for index in 0..=longest {
            let schemas: Vec<SchemaId> = groups.iter().filter_map(|it| it.item(index)).collect();
            self.algebra
                .meter
                .spend(size_of::<Item>() + label.size() + groups.len())?;
            let item = Item {
                conjunction: self.merged(&schemas),
                label: self.described(self.item_label(label, &schemas), &schemas),
            };
            if count.max == Some(index as u64) || self.algebra.is_impossible(&item.conjunction) {
                count.max = Some(index as u64);
                break;
            } else if index < longest {
                first.push(item);
            } else {
                rest = Some(item);
            }
        }
        Ok(Layout { first, rest, count })
    }

    /// An item is called after its array. If that has no name, a title is better.
    fn item_label(&self, array: &Label, schemas: &[SchemaId]) -> Label {
        match schemas.iter().find_map(|&id| self.short_title(id)) {
            Some(title) if array.name.is_empty() => array.of_member(title),
            _ => array.of_part(Naming::Item),
        }
    }

    /// If the items have no type in common, they are kept as any values, and a guard checks them.
    fn array_kind(
        &mut self,
        layout: Layout,
        label: &Label,
        guards: &mut Vec<Guard>,
    ) -> Result<Kind, OverLimit> {
        let Layout { first, rest, count } = layout;
        if rest.is_none() && !first.is_empty() && count.min == first.len() as u64 {
            return Ok(Kind::Tuple(self.items(first)?));
        }

        let all: Vec<Conjunction> = first
            .iter()
            .chain(&rest)
            .map(|it| it.conjunction.clone())
            .collect();
        if all
            .iter()
            .all(|other| self.algebra.are_alike(&all[0], other) || all.len() == 1)
        {
            let item = match first.into_iter().chain(rest).next() {
                Some(item) => self.shape(item.conjunction, item.label)?,
                None => self.anything()?,
            };
            return Ok(Kind::Array { item, count });
        }

        let item = match self.algebra.agreed(&all) {
            Some(agreed) => self.shape(agreed, label.of_part(Naming::Item))?,
            None => self.anything()?,
        };
        guards.push(Guard::Items {
            first: self.items(first)?,
            rest: match rest {
                Some(rest) => self.shape(rest.conjunction, rest.label)?,
                None => item,
            },
        });
        Ok(Kind::Array { item, count })
    }

    fn items(&mut self, items: Vec<Item>) -> Result<Vec<ShapeId>, OverLimit> {
        items
            .into_iter()
            .map(|item| self.shape(item.conjunction, item.label))
            .collect()
    }

    fn contains(
        &mut self,
        Contains { schema, count, .. }: Contains,
        label: &Label,
    ) -> Result<Option<Guard>, OverLimit> {
        if count == Count::ANY {
            return Ok(None);
        }
        let item = self.shape(self.algebra.of(schema).clone(), label.of_part(Naming::Item))?;
        self.pay_for_words(item)?;
        let model = &self.builder.model;
        let items = count.describe("item");
        let message = match model[item].kind {
            Kind::Scalar(_) | Kind::Constant(_) => {
                format!("expected {items} to be {}", model.expected(item))
            }
            _ => format!("expected {items} to match 'contains'"),
        };
        Ok(Some(Guard::Require(
            Condition::Contains(count, item),
            message,
        )))
    }
}

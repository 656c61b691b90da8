//! Objects, whose members come in order, and dicts, whose members come as they like.

use super::{Lowering, Pair, expression};
use crate::front::builder::{Names, RecordBuilder, TooLarge};
use crate::model::{Kind, Label, Order, Others, Presence, Requirement};
use crate::source::Json;

impl<'a> Lowering<'a> {
    pub(super) fn object(&mut self, members: &'a [Json], label: &Label) -> Result<Kind, TooLarge> {
        let members = self.members(members);
        self.record(&members, Order::Fixed, label)
    }

    pub(super) fn dict(
        &mut self,
        members: &'a [Json],
        expression: Option<&Json>,
        label: &Label,
    ) -> Result<Kind, TooLarge> {
        let members = self.members(members);
        let requirement = self.requirement(&members, expression)?;
        self.record(&members, Order::Free(requirement), label)
    }

    fn members(&mut self, members: &'a [Json]) -> Vec<Pair<'a>> {
        members
            .iter()
            .map(|member| self.pair(member, "a member"))
            .collect()
    }

    fn requirement(
        &mut self,
        members: &[Pair<'a>],
        expression: Option<&Json>,
    ) -> Result<Requirement, TooLarge> {
        let mut keys = Names::default();
        for member in members {
            if let Some(name) = member.name
                && !keys.declare(name, keys.len())
            {
                self.diagnostics.error(
                    member.span,
                    format!("the dict has more than one member named '{name}'"),
                );
            }
        }
        // The expression may well name a member whose name could not be read.
        let expression = expression.filter(|_| members.iter().all(|member| member.name.is_some()));
        let mut sets = Vec::new();
        for set in expression
            .and_then(|json| expression::evaluate(json, &keys, self.diagnostics))
            .unwrap_or_default()
        {
            let indices = set.indices(keys.len());
            self.builder
                .size
                .grow_by_bytes(size_of_val(indices.as_slice()))?;
            sets.push(indices);
        }
        if sets.is_empty() || sets.iter().any(Vec::is_empty) {
            sets = vec![Vec::new()];
        }
        Ok(Requirement(sets))
    }

    fn record(
        &mut self,
        members: &[Pair<'a>],
        order: Order,
        label: &Label,
    ) -> Result<Kind, TooLarge> {
        let mut record = RecordBuilder::default();
        for (index, member) in members.iter().enumerate() {
            let (key, Some(ty)) = (member.name.unwrap_or_default(), member.ty) else {
                continue;
            };
            let shape = self.shape(ty, label.of_member(key))?;
            let presence = if order.requires(index) {
                Presence::Required
            } else {
                Presence::Optional
            };
            record.member(self.builder, key, shape, presence, None, Vec::new());
        }
        record.finish(self.builder, order, Others::Refused)
    }
}

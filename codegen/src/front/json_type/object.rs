//! Objects, whose members come in a fixed order, and dicts, whose members come in any order.

use super::syntax::{DictSyntax, NamedType};
use super::{Lowering, expression};
use crate::collect::CollectVec;
use crate::front::OverLimit;
use crate::front::builder::{DeclaredMember, NameTable, RecordBuilder, Rest};
use crate::model::{Kind, Label, Order, Presence, Requirement};
use crate::source::Json;

impl<'a> Lowering<'a> {
    pub(super) fn object(&mut self, members: &'a [Json], label: &Label) -> Result<Kind, OverLimit> {
        let members = self.members(members);
        self.record(&members, Order::Fixed, None, label)
    }

    pub(super) fn dict(&mut self, dict: &DictSyntax<'a>, label: &Label) -> Result<Kind, OverLimit> {
        let members = self.members(dict.members);
        let keys = self.distinct_keys(&members);
        // The expression may name a member whose name could not be read, which is no second fault.
        let has_all_names = members.iter().all(|member| member.name.is_some());
        let requirement = match dict.expression {
            Some(expression) if has_all_names => self.requirement(expression, &keys)?,
            _ => Requirement::all_of(Vec::new()),
        };
        self.record(&members, Order::Free(requirement), dict.rest, label)
    }

    fn members(&mut self, members: &'a [Json]) -> Vec<NamedType<'a>> {
        let read = |member| self.named_type(member, "a member");
        members.iter().map(read).collect_vec()
    }

    /// Numbers the keys of a dict, and reports those that repeat.
    fn distinct_keys(&mut self, members: &[NamedType<'a>]) -> NameTable<'a, usize> {
        let mut keys = NameTable::default();
        for member in members {
            if let Some(name) = member.name
                && !keys.declare(name, keys.len())
            {
                let message = format!("the dict has more than one member named '{name}'");
                self.diagnostics.error(member.span, message);
            }
        }
        keys
    }

    fn requirement(
        &mut self,
        expression: &Json,
        keys: &NameTable<'_, usize>,
    ) -> Result<Requirement, OverLimit> {
        let key_sets = expression::evaluate(expression, keys, self.diagnostics);
        let mut sets = Vec::new();
        for key_set in key_sets.unwrap_or_default() {
            let indices = key_set.indices(keys.len());
            self.builder.budget.spend_bytes(size_of_val(&indices[..]))?;
            self.builder.meter.spend(size_of_val(&indices[..]))?;
            sets.push(indices);
        }
        // Every object has the keys of an empty set, so the other sets then make no difference.
        if sets.is_empty() || sets.iter().any(Vec::is_empty) {
            return Ok(Requirement::all_of(Vec::new()));
        }
        Ok(Requirement(sets))
    }

    fn record(
        &mut self,
        members: &[NamedType<'a>],
        order: Order,
        rest: Option<&'a Json>,
        label: &Label,
    ) -> Result<Kind, OverLimit> {
        let mut record = RecordBuilder::default();
        for (index, member) in members.iter().enumerate() {
            let Some(ty) = member.ty else { continue };
            let key = member.name.unwrap_or_default();
            let shape = self.shape(ty, label.of_member(key))?;
            let presence = if order.requires(index) {
                Presence::Required
            } else {
                Presence::Optional
            };
            let member = DeclaredMember {
                key,
                shape,
                presence,
                description: None,
                annotations: Vec::new(),
            };
            record.add_member(&self.builder.model, member);
        }
        let rest = match rest {
            Some(ty) => Rest::Typed(self.shape(ty, label.of_rest(!members.is_empty()))?),
            None => Rest::Refused,
        };
        record.finish(&mut self.builder, order, rest)
    }
}

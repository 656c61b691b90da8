//! Declaring an inherited property, or `items`, again: the new type must be narrower.

use std::mem;

use super::RuleReader;
use crate::front::OverLimit;
use crate::front::rules::types::{Body, TypeId, TypeUse, inherited_size};
use crate::model::Label;
use crate::source::Span;

impl RuleReader<'_, '_> {
    /// The type of `key`, which was `old` and is declared at `span` as `new`.
    pub(super) fn narrow(
        &mut self,
        old: TypeUse,
        new: TypeUse,
        key: &str,
        span: Span,
        label: Label,
    ) -> Result<TypeUse, OverLimit> {
        let types = &self.rules.types;
        if !types[old.id()].is_sound || !types[new.id()].is_sound {
            return Ok(new);
        }
        if let Some(reason) = self.why_not_narrower(old, new) {
            let message = format!("cannot declare the inherited '{key}' again: {reason}");
            let help = "a derived type can only narrow what it inherits";
            self.diagnostics.error(span, message).help(help);
            return Ok(TypeUse::FAULTY);
        }
        match old {
            TypeUse::Name(_) | TypeUse::Ref(_) => Ok(new),
            TypeUse::Unnamed(old) => self.with_checks_of(old, new, label),
        }
    }

    /// The reason why `new` cannot take the place of `old`, if there is one.
    fn why_not_narrower(&self, old: TypeUse, new: TypeUse) -> Option<String> {
        let types = &self.rules.types;
        let old_base = self.nearest_named(old);
        let new_base = self.nearest_named(new);
        let old_name = &types[old_base].label.name;
        let new_name = &types[new_base].label.name;
        let reason = match old {
            TypeUse::Ref(_) if new == old => return None,
            TypeUse::Ref(_) => format!("it is a 'ref' to '{old_name}', which can only be repeated"),
            TypeUse::Unnamed(id) if types[id].body.is_compound() => {
                "its type is compound and has no name".to_owned()
            }
            _ if types.hierarchy.descends(new_base, old_base) => return None,
            _ => format!("'{new_name}' does not derive from its type, '{old_name}'"),
        };
        Some(reason)
    }

    /// The type itself, or its base if it has no name.
    fn nearest_named(&self, ty: TypeUse) -> TypeId {
        match ty {
            TypeUse::Name(id) | TypeUse::Ref(id) => id,
            TypeUse::Unnamed(id) => self.rules.types[id].base.unwrap_or(id),
        }
    }

    /// `new`, with the checks that the unnamed simple type `old` adds to its base.
    fn with_checks_of(
        &mut self,
        old: TypeId,
        new: TypeUse,
        label: Label,
    ) -> Result<TypeUse, OverLimit> {
        let id = match new {
            TypeUse::Unnamed(id) => id,
            TypeUse::Name(base) | TypeUse::Ref(base) => self.add_unnamed(base, label)?,
        };
        let types = &mut self.rules.types;
        if let Body::Scalar(inherited) = types[old].body.clone()
            && let Body::Scalar(scalar) = &mut types[id].body
        {
            self.budget.spend_bytes(inherited_size(&inherited.checks))?;
            let own_checks = mem::replace(&mut scalar.checks, inherited.checks);
            scalar.checks.narrow(own_checks);
        }
        Ok(TypeUse::Unnamed(id))
    }
}

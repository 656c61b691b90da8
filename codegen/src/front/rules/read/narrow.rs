//! Declaring an inherited property, or `items`, again: the new type must be narrower.

use super::Reader;
use crate::front::builder::TooLarge;
use crate::front::rules::shapes::weight;
use crate::front::rules::types::{Body, TypeId, Use};
use crate::model::Label;
use crate::source::Span;

impl Reader<'_, '_> {
    /// The type of `key`, which was `old` and is declared at `span` as `new`.
    pub(super) fn narrow(
        &mut self,
        old: Use,
        new: Use,
        key: &str,
        span: Span,
        label: Label,
    ) -> Result<Use, TooLarge> {
        let types = &self.rules.types;
        if !types[old.id()].is_sound || !types[new.id()].is_sound {
            return Ok(new);
        }
        let (old_base, new_base) = (self.nearest_name(old), self.nearest_name(new));
        let name = &types[old_base].label.name;
        let reason = match old {
            Use::Ref(_) if new == old => return Ok(new),
            Use::Ref(_) => format!("it is a 'ref' to '{name}', which can only be repeated"),
            Use::Unnamed(id) if types[id].body.is_compound() => {
                "its type is compound and has no name".to_owned()
            }
            _ if !types.hierarchy.descends(new_base, old_base) => {
                format!(
                    "'{}' does not derive from its type, '{name}'",
                    types[new_base].label.name
                )
            }
            Use::Name(_) => return Ok(new),
            Use::Unnamed(old) => return self.with_checks_of(old, new, label),
        };
        let error = self.diagnostics.error(
            span,
            format!("cannot declare the inherited '{key}' again: {reason}"),
        );
        error.help("a derived type can only narrow what it inherits");
        Ok(Use::FAULTY)
    }

    /// The type itself, or its base if it has no name.
    fn nearest_name(&self, ty: Use) -> TypeId {
        match ty {
            Use::Name(id) | Use::Ref(id) => id,
            Use::Unnamed(id) => self.rules.types[id].base.unwrap_or(id),
        }
    }

    /// `new`, with the checks that the unnamed simple type `old` adds to its base.
    fn with_checks_of(&mut self, old: TypeId, new: Use, label: Label) -> Result<Use, TooLarge> {
        let id = match new {
            Use::Unnamed(id) => id,
            Use::Name(base) | Use::Ref(base) => self.unnamed(base, label)?,
        };
        let types = &mut self.rules.types;
        if let (Body::Scalar(mut kept), Body::Scalar(scalar)) =
            (types[old].body.clone(), &mut types[id].body)
        {
            self.size.grow_by_bytes(weight(&kept.checks))?;
            kept.checks.narrow(std::mem::take(&mut scalar.checks));
            scalar.checks = kept.checks;
        }
        Ok(Use::Unnamed(id))
    }
}

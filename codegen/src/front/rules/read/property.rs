//! Properties: a type, whether it is optional, a default, and the keys that go to the metatype.

use std::collections::HashSet;

use super::Reader;
use super::constraint::Place;
use super::usage::Written;
use crate::front::builder::TooLarge;
use crate::front::rules::types::{Need, Property, TypeId, Use};
use crate::front::rules::values::{Claim, Role};
use crate::model::Label;
use crate::source::{Entry, Span};

impl<'a> Reader<'a, '_> {
    pub(super) fn property(
        &mut self,
        Entry { key, value, .. }: &'a Entry,
        inherited: Option<&Property<'a>>,
        metatype: Option<TypeId>,
        object: &Label,
    ) -> Result<Property<'a>, TooLarge> {
        self.size.grow(1)?;
        let mut written = self.written(value);
        let is_optional = written
            .take("optional")
            .and_then(|json| self.flag(json))
            .unwrap_or(false);
        let default = written.take("default");
        let annotations = metatype
            .map(|metatype| self.annotations(&mut written, metatype))
            .unwrap_or_default();

        let mut ty = self.usage(
            &written,
            object.of_member(key),
            Place::Property { metatype },
        )?;
        if let Some(inherited) = inherited {
            ty = self.narrow(inherited.ty, ty, key, value.span, object.of_member(key))?;
        }
        let need = match default {
            _ if !is_optional => Need::Required,
            None => Need::Optional,
            Some(value) => {
                self.rules.defaults.push(Claim {
                    role: Role::Default,
                    key,
                    ty,
                    value,
                    span: value.span,
                });
                Need::Default(self.rules.defaults.len() - 1)
            }
        };

        let mut property = Property {
            key,
            ty,
            need,
            description: written.description,
            annotations,
        };
        if let Some(inherited) = inherited {
            self.carry_over(inherited, &mut property, value.span)?;
        }
        Ok(property)
    }

    /// Takes the keys that the property's own type does not support and an object metatype does.
    fn annotations(&mut self, written: &mut Written<'a>, metatype: TypeId) -> Vec<&'a Entry> {
        let base = written.base;
        let take = |entry: &mut &'a Entry| {
            let is_own = matches!(base, Use::Name(base) if self.supports(base, &entry.key, Place::Elsewhere));
            let described = self.rules.types[metatype]
                .body
                .property(&entry.key)
                .filter(|_| !is_own)
                .cloned();
            described
                .inspect(|described| _ = self.claim(described, &entry.value, Role::Annotation))
                .is_some()
        };
        written.constraints.extract_if(.., take).collect()
    }

    /// Keeps what still holds of a property that is declared again at `span`.
    fn carry_over(
        &mut self,
        old: &Property<'a>,
        new: &mut Property<'a>,
        span: Span,
    ) -> Result<(), TooLarge> {
        let key = new.key;
        if old.need.is_required() && !new.need.is_required() {
            self.diagnostics.error(
                span,
                format!("the inherited property '{key}' is required, and cannot become optional"),
            );
        }
        if let Need::Expected(value) = old.need {
            self.rules.claims.push(Claim {
                role: Role::InheritedExpected,
                key,
                ty: new.ty,
                value,
                span,
            });
            new.need = old.need;
        }
        new.description = new.description.or(old.description);
        self.size.grow(old.annotations.len())?;
        let renewed: HashSet<&str> = new
            .annotations
            .iter()
            .map(|entry| entry.key.as_str())
            .collect();
        new.annotations.splice(
            ..0,
            old.annotations
                .iter()
                .copied()
                .filter(|entry| !renewed.contains(&*entry.key)),
        );
        Ok(())
    }
}

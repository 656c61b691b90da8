//! Properties: a type, whether it is optional, a default, and the keys that go to the metatype.

use std::collections::HashSet;
use std::mem;

use super::RuleReader;
use super::constraint::Place;
use super::written::WrittenType;
use crate::front::OverLimit;
use crate::front::rules::types::{DefaultIndex, Need, Property, TypeId, TypeUse};
use crate::front::rules::values::{TypedValue, ValueRole};
use crate::model::Label;
use crate::source::{Entry, Json, Span};

impl<'a> RuleReader<'a, '_> {
    /// Reads a property of `object`, which may declare an `inherited` one again.
    pub(super) fn property(
        &mut self,
        Entry { key, value, .. }: &'a Entry,
        inherited: Option<&Property<'a>>,
        metatype: Option<TypeId>,
        object: &Label,
    ) -> Result<Property<'a>, OverLimit> {
        self.budget.spend(1)?;
        let mut written = self.written_type(value);
        let optional = written.take("optional");
        let is_optional = optional.and_then(|json| self.boolean(json)) == Some(true);
        let default = written.take("default");
        let annotations = match metatype {
            Some(metatype) => self.take_annotations(&mut written, metatype),
            None => Vec::new(),
        };

        let place = Place::Property { metatype };
        let mut ty = self.type_use(&written, object.of_member(key), place)?;
        if let Some(inherited) = inherited {
            ty = self.narrow(inherited.ty, ty, key, value.span, object.of_member(key))?;
        }
        let need = match default {
            _ if !is_optional => Need::Required,
            None => Need::Optional,
            Some(json) => Need::Default(self.add_default(key, json, ty)),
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

    fn add_default(&mut self, key: &'a str, json: &'a Json, ty: TypeUse) -> DefaultIndex {
        let index = DefaultIndex(self.rules.defaults.len());
        let subject = ValueRole::Default.of(key, json.span);
        self.rules.defaults.push(TypedValue { subject, json, ty });
        index
    }

    /// Takes the keys that are properties of `metatype`, unless the written type supports them.
    fn take_annotations(
        &mut self,
        written: &mut WrittenType<'a>,
        metatype: TypeId,
    ) -> Vec<&'a Entry> {
        let mut annotations = Vec::new();
        for entry in mem::take(&mut written.constraints) {
            let is_constraint = match written.base {
                TypeUse::Name(base) => self.supports(base, &entry.key, Place::Elsewhere),
                TypeUse::Ref(_) | TypeUse::Unnamed(_) => false,
            };
            let in_metatype = self.rules.types[metatype].body.property(&entry.key);
            match in_metatype.cloned() {
                Some(property) if !is_constraint => {
                    self.note_value(&property, &entry.value, ValueRole::Annotation);
                    annotations.push(entry);
                }
                _ => written.constraints.push(entry),
            }
        }
        annotations
    }

    /// Keeps what still holds of the property `old`, which is declared again at `span` as `new`.
    fn carry_over(
        &mut self,
        old: &Property<'a>,
        new: &mut Property<'a>,
        span: Span,
    ) -> Result<(), OverLimit> {
        let key = new.key;
        if old.need.is_required() && !new.need.is_required() {
            let message =
                format!("the inherited property '{key}' is required, and cannot become optional");
            self.diagnostics.error(span, message);
        }
        if let Need::Expected(json) = old.need {
            self.rules.other_values.push(TypedValue {
                subject: ValueRole::InheritedExpected.of(key, span),
                json,
                ty: new.ty,
            });
            new.need = old.need;
        }
        new.description = new.description.or(old.description);

        self.budget.spend(old.annotations.len())?;
        let replaced: HashSet<&String> = new.annotations.iter().map(|entry| &entry.key).collect();
        let mut annotations = old.annotations.clone();
        annotations.retain(|entry| !replaced.contains(&entry.key));
        annotations.append(&mut new.annotations);
        new.annotations = annotations;
        Ok(())
    }
}

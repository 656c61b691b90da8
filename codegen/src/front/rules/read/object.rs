//! The constraints of an object: its properties, its other keys, its metatype, and expected values.

use super::RuleReader;
use super::constraint::Place;
use crate::front::OverLimit;
use crate::front::rules::types::{Additional, Need, ObjectBody, Property};
use crate::front::rules::values::{TypedValue, ValueRole};
use crate::model::Label;
use crate::source::{Entry, Json, Value};

impl<'a> RuleReader<'a, '_> {
    /// Adds `constraints` to `object`, which has what it inherits.
    pub(super) fn object(
        &mut self,
        object: &mut ObjectBody<'a>,
        constraints: &[&'a Entry],
        label: &Label,
    ) -> Result<(), OverLimit> {
        if let Some(inherited) = &object.properties {
            self.budget.spend(inherited.list.len())?;
        }

        // Properties need the metatype, and expected values need the properties, in whatever order
        // they are written.
        let mut metatype = None;
        let mut properties = None;
        let mut additional = None;
        let mut expected_values = Vec::new();
        for &entry in constraints {
            let value = &entry.value;
            match entry.key.as_str() {
                "property_meta" | "properties_meta" => {
                    if metatype.is_some() {
                        let message =
                            "a type can have 'property_meta' or 'properties_meta', but not both";
                        self.diagnostics.error(entry.key_span, message);
                    }
                    metatype = Some(self.earlier_type(value));
                }
                "additional_properties" => additional = Some(entry),
                "properties" => {
                    properties = value.expect_object("an object as 'properties'", self.diagnostics);
                }
                _ => expected_values.push(entry),
            }
        }
        object.metatype = metatype.or(object.metatype);
        if let Some(entries) = properties {
            self.properties(object, entries, label)?;
        }
        if let Some(entry) = additional {
            object.additional = self.additional(object, entry, label)?;
        }
        for entry in expected_values {
            if let Some(properties) = &mut object.properties
                && let Some(property) = properties.get_mut(&entry.key)
            {
                self.expected_value(property, entry);
            }
        }
        Ok(())
    }

    /// The new setting of `additional_properties`. A type that is inherited can only be narrowed.
    fn additional(
        &mut self,
        object: &mut ObjectBody<'a>,
        Entry { key, value, .. }: &'a Entry,
        label: &Label,
    ) -> Result<Additional, OverLimit> {
        let inherited = match object.additional {
            Additional::Typed(ty) => Some(ty),
            Additional::Refused | Additional::Any => None,
        };
        match (&value.value, inherited) {
            (Value::Boolean(true), None) => return Ok(Additional::Any),
            (Value::Boolean(true), Some(_)) => {
                let message = format!("the inherited '{key}' has a type, and cannot become true");
                let help = "a derived type can only narrow what it inherits";
                self.diagnostics.error(value.span, message).help(help);
                return Ok(Additional::Any);
            }
            (Value::Boolean(false), _) => {
                if inherited.is_some() {
                    // Without properties, what was a map would come to match any object.
                    object.properties.get_or_insert_default();
                }
                return Ok(Additional::Refused);
            }
            (Value::Null | Value::Number(_), _) => {
                value.unexpected("true, false or a type", self.diagnostics);
                return Ok(Additional::Any);
            }
            _ => {}
        }

        let has_members = object
            .properties
            .as_ref()
            .is_some_and(|it| !it.list.is_empty());
        let label = label.of_rest(has_members);
        let written = self.written_type(value);
        let mut ty = self.type_use(&written, label.clone(), Place::Elsewhere)?;
        if let Some(inherited) = inherited {
            ty = self.narrow(inherited, ty, key, value.span, label)?;
        }
        Ok(Additional::Typed(ty))
    }

    fn properties(
        &mut self,
        object: &mut ObjectBody<'a>,
        entries: &'a [Entry],
        label: &Label,
    ) -> Result<(), OverLimit> {
        let properties = object.properties.get_or_insert_default();
        for entry in entries {
            let inherited = properties.get(&entry.key).map(AsRef::as_ref);
            let property = self.property(entry, inherited, object.metatype, label)?;
            properties.insert(property);
        }
        Ok(())
    }

    fn expected_value(&mut self, property: &mut Property<'a>, entry: &'a Entry) {
        if self.rules.types[property.ty.id()].body.is_compound() {
            let key = property.key;
            let message =
                format!("cannot set an expected value for '{key}', whose type is not simple");
            let help = "objects, arrays, unions and 'any' cannot have one";
            self.diagnostics.error(entry.key_span, message).help(help);
        } else if self.note_value(property, &entry.value, ValueRole::Expected) {
            property.need = Need::Expected(&entry.value);
        }
    }

    /// Notes that `json` must be valid for `property`. If it disagrees with the property's expected
    /// value, this reports that instead and returns false.
    pub(super) fn note_value(
        &mut self,
        property: &Property<'a>,
        json: &'a Json,
        role: ValueRole,
    ) -> bool {
        let subject = role.of(property.key, json.span);
        if let Need::Expected(expected) = property.need
            && let Some(expected) = expected.constant()
            && json.constant().as_ref() != Some(&expected)
        {
            let message =
                format!("{subject} disagrees with its inherited expected value, {expected}");
            self.diagnostics.error(json.span, message);
            return false;
        }
        let value = TypedValue {
            subject,
            json,
            ty: property.ty,
        };
        self.rules.other_values.push(value);
        true
    }
}

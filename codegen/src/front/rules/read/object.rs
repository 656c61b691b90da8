//! The constraints of an object: its properties, its metatype, and expected values.

use super::RuleReader;
use crate::front::OverLimit;
use crate::front::rules::types::{Need, ObjectBody, Property};
use crate::front::rules::values::{TypedValue, ValueRole};
use crate::model::Label;
use crate::source::{Entry, Json};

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
                "additional_properties" => object.is_open = self.boolean(value).unwrap_or(true),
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
        for entry in expected_values {
            if let Some(properties) = &mut object.properties
                && let Some(property) = properties.get_mut(&entry.key)
            {
                self.expected_value(property, entry);
            }
        }
        Ok(())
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
            let help = "objects, arrays and 'any' cannot have one";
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

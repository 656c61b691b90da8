//! The constraints of an object: its properties, its metatype, and expected values.

use std::rc::Rc;

use super::Reader;
use crate::front::builder::TooLarge;
use crate::front::rules::types::{Need, Object, Property};
use crate::front::rules::values::{Claim, Role};
use crate::model::Label;
use crate::source::{Entry, Json};

impl<'a> Reader<'a, '_> {
    pub(super) fn object(
        &mut self,
        object: &mut Object<'a>,
        constraints: &[&'a Entry],
        label: &Label,
    ) -> Result<(), TooLarge> {
        self.size.grow(
            object
                .properties
                .as_ref()
                .map_or(0, |inherited| inherited.list.len()),
        )?;

        // Whatever order they are written in, properties need the metatype, and expected values the properties.
        let (mut metatype, mut properties, mut expected) = (None, None, Vec::new());
        for &entry in constraints {
            match entry.key.as_str() {
                "property_meta" | "properties_meta" => {
                    if metatype.replace(self.earlier(&entry.value)).is_some() {
                        let message =
                            "a type can have 'property_meta' or 'properties_meta', but not both";
                        self.diagnostics.error(entry.key_span, message);
                    }
                }
                "additional_properties" => object.is_open = self.flag(&entry.value).unwrap_or(true),
                "properties" => {
                    properties = entry
                        .value
                        .expect_object("an object as 'properties'", self.diagnostics)
                }
                _ => expected.push(entry),
            }
        }
        object.metatype = metatype.or(object.metatype);

        if let Some(entries) = properties {
            let properties = object.properties.get_or_insert_default();
            for entry in entries {
                let place = properties.places.get(&entry.key);
                let inherited = place.map(|place| &*properties.list[place]);
                let property = Rc::new(self.property(entry, inherited, object.metatype, label)?);
                if let Some(place) = place {
                    properties.list[place] = property;
                } else {
                    properties.places.declare(&entry.key, properties.list.len());
                    properties.list.push(property);
                }
            }
        }
        if let Some(properties) = &mut object.properties {
            for (entry, place) in expected
                .into_iter()
                .filter_map(|entry| Some((entry, properties.places.get(&entry.key)?)))
            {
                self.expect(Rc::make_mut(&mut properties.list[place]), entry);
            }
        }
        Ok(())
    }

    fn expect(
        &mut self,
        property: &mut Property<'a>,
        Entry {
            key,
            key_span,
            value,
        }: &'a Entry,
    ) {
        if self.rules.types[property.ty.id()].body.is_compound() {
            let message =
                format!("cannot set an expected value for '{key}', whose type is not simple");
            self.diagnostics
                .error(*key_span, message)
                .help("objects, arrays and 'any' cannot have one");
        } else if self.claim(property, value, Role::Expected) {
            property.need = Need::Expected(value);
        }
    }

    /// Notes that `value` must be valid for `property`, unless it disagrees with the property's expected value.
    pub(super) fn claim(&mut self, property: &Property<'a>, value: &'a Json, role: Role) -> bool {
        let key = property.key;
        if let Need::Expected(expected) = property.need
            && let Some(expected) = expected.constant()
            && value.constant().as_ref() != Some(&expected)
        {
            let message = format!(
                "the {role} of '{key}' disagrees with its inherited expected value, {expected}"
            );
            self.diagnostics.error(value.span, message);
            return false;
        }
        self.rules.claims.push(Claim {
            role,
            key,
            ty: property.ty,
            value,
            span: value.span,
        });
        true
    }
}

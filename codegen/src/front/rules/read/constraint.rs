//! Constraints: which ones a type takes, what to say of the rest, and those of arrays.

use super::Reader;
use super::usage::Written;
use crate::front::builder::TooLarge;
use crate::front::rules::types::{Array, Body, TypeId};
use crate::model::{Base, Count, Label, Naming};
use crate::source::Entry;

/// Where a type is written, which decides what other keys it may have.
#[derive(Clone, Copy, Default)]
pub enum Place {
    #[default]
    Elsewhere,
    Property {
        metatype: Option<TypeId>,
    },
}

impl Place {
    /// The keys that are no constraints.
    pub fn other_keys(self) -> &'static [&'static str] {
        match self {
            Self::Elsewhere => &["description"],
            Self::Property { .. } => &["description", "optional", "default"],
        }
    }

    fn metatype(self) -> Option<TypeId> {
        match self {
            Self::Elsewhere => None,
            Self::Property { metatype } => metatype,
        }
    }
}

impl<'a> Reader<'a, '_> {
    /// The body of `id`: its base's, with the written constraints added.
    pub(super) fn constrain(
        &mut self,
        id: TypeId,
        written: &Written<'a>,
        place: Place,
    ) -> Result<Body<'a>, TooLarge> {
        let base = written.base.id();
        let mut body = self.rules.types[base].body.inherit();
        let label = self.rules.types[id].label.clone();
        let (known, unknown): (Vec<&Entry>, Vec<_>) = written
            .constraints
            .iter()
            .partition(|entry| self.supports(base, &entry.key, place));
        match &mut body {
            Body::Scalar(scalar) => self.scalar(scalar, &known)?,
            Body::Array(array) => self.array(array, &known, &label)?,
            Body::Object(object) => self.object(object, &known, &label)?,
            Body::Faulty | Body::Any | Body::Null => {}
        }
        for entry in unknown {
            self.unsupported(entry, base, &body, place);
        }
        Ok(body)
    }

    /// Whether `key` constrains a type that derives from `base`.
    pub(super) fn supports(&self, base: TypeId, key: &str, place: Place) -> bool {
        let body = &self.rules.types[base].body;
        body.constraints().contains(&key)
            || body.property(key).is_some()
            || self.lent(body, place).contains(&key)
    }

    /// The constraints that a simple metatype lends to a string or a number.
    fn lent(&self, body: &Body, place: Place) -> &'static [&'static str] {
        match (
            body,
            place
                .metatype()
                .map(|metatype| &self.rules.types[metatype].body),
        ) {
            (Body::Scalar(scalar), Some(lender @ Body::Scalar(_)))
                if scalar.base != Base::Boolean =>
            {
                lender.constraints()
            }
            _ => &[],
        }
    }

    fn unsupported(
        &mut self,
        Entry { key, key_span, .. }: &Entry,
        base: TypeId,
        body: &Body,
        place: Place,
    ) {
        let types = &self.rules.types;
        // A type that was not read whole may have been meant to have properties, and this key to name one.
        let is_in_doubt = |id: TypeId| {
            !types[id].is_sound
                && matches!(types[id].body, Body::Faulty | Body::Object(_))
                && types[id].body.properties().is_none()
        };
        if is_in_doubt(base) || place.metatype().is_some_and(is_in_doubt) {
            return;
        }
        if body.property(key).is_some() {
            let message = format!(
                "cannot set an expected value for '{key}', which is not an inherited property"
            );
            self.diagnostics
                .error(*key_span, message)
                .help("give the property an 'enum' of that one value");
            return;
        }

        let mut keys = [body.constraints(), self.lent(body, place)].concat();
        let mut message = format!(
            "the type '{}' has no constraint '{key}'",
            types[base].label.name
        );
        let metatype = place.metatype().map(|metatype| &types[metatype]);
        if let Some(metatype) = metatype {
            message += &format!(
                ", and the metatype '{}' does not supply it",
                metatype.label.name
            );
        }
        let error = self.diagnostics.error(*key_span, message);
        keys.extend(place.other_keys());
        let bodies = std::iter::once(&types[base])
            .chain(metatype)
            .map(|ty| &ty.body);
        let properties = bodies
            .filter_map(Body::properties)
            .flat_map(|properties| properties.places.iter());
        error.suggest(key, properties.chain(keys));
        if matches!(key.as_str(), "optional" | "default") {
            error.help(format!("only a property can have '{key}'"));
        } else if error.help.is_empty() && !body.constraints().is_empty() {
            error.help(format!(
                "its constraints are {}",
                body.constraints().join(", ")
            ));
        }
    }

    fn array(
        &mut self,
        array: &mut Array,
        constraints: &[&'a Entry],
        label: &Label,
    ) -> Result<(), TooLarge> {
        let mut count = Count::ANY;
        for Entry { key, value, .. } in constraints {
            match key.as_str() {
                "min_items" => count.min = self.count(value).unwrap_or(0),
                "max_items" => count.max = self.count(value),
                _ => {
                    let (written, label) = (self.written(value), label.of_part(Naming::Item));
                    let new = self.usage(&written, label.clone(), Place::Elsewhere)?;
                    array.items = Some(match array.items {
                        Some(old) => self.narrow(old, new, key, value.span, label)?,
                        None => new,
                    });
                }
            }
        }
        array.count = array.count.intersect(count);
        Ok(())
    }
}

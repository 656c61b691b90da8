//! Constraints: which ones a type takes, what to say of the rest, and those of arrays.

use super::RuleReader;
use super::written::{ABSTRACT, WrittenType};
use crate::front::OverLimit;
use crate::front::rules::types::{ArrayBody, Body, Type, TypeId};
use crate::model::{Base, Count, Label, Naming};
use crate::source::Entry;

/// Where a type is written, which decides what other keys it may have.
#[derive(Clone, Copy)]
pub enum Place {
    Property { metatype: Option<TypeId> },
    Elsewhere,
}

impl Place {
    /// The keys that are no constraints.
    pub fn other_keys(self) -> &'static [&'static str] {
        match self {
            Self::Property { .. } => &["description", "optional", "default"],
            Self::Elsewhere => &["description"],
        }
    }

    fn metatype(self) -> Option<TypeId> {
        match self {
            Self::Property { metatype } => metatype,
            Self::Elsewhere => None,
        }
    }
}

impl<'a> RuleReader<'a, '_> {
    /// The body of `id`, which is its base's with the written constraints added.
    pub(super) fn constrain(
        &mut self,
        id: TypeId,
        written: &WrittenType<'a>,
        place: Place,
    ) -> Result<Body<'a>, OverLimit> {
        let base = written.base.id();
        let mut body = self.rules.types[base].body.inherit();
        let label = self.rules.types[id].label.clone();
        let (supported, unsupported): (Vec<&Entry>, Vec<&Entry>) = written
            .constraints
            .iter()
            .partition(|entry| self.supports(base, &entry.key, place));
        match &mut body {
            Body::Scalar(scalar) => self.scalar(scalar, &supported)?,
            Body::Array(array) => self.array(array, &supported, &label)?,
            Body::Object(object) => self.object(object, &supported, &label)?,
            Body::Union(types) => {
                if let Some(members) = written.members {
                    *types = self.union(members, written, &label)?;
                }
            }
            Body::Faulty | Body::Any | Body::Null => {}
        }

        let metatype = self.metatype(place);
        if may_lack_properties(&self.rules.types[base]) || metatype.is_some_and(may_lack_properties)
        {
            return Ok(body);
        }
        for entry in unsupported {
            if body.property(&entry.key).is_some() {
                self.report_expected_value_of_own_property(entry);
            } else if let Body::Union(_) = body {
                self.report_constrained_union(entry, place);
            } else {
                self.report_unsupported(entry, base, place);
            }
        }
        Ok(body)
    }

    /// Whether `key` constrains a type that derives from `base`.
    pub(super) fn supports(&self, base: TypeId, key: &str, place: Place) -> bool {
        let body = &self.rules.types[base].body;
        body.constraints().contains(&key)
            || body.property(key).is_some()
            || constraints_from_metatype(body, self.metatype(place)).contains(&key)
    }

    fn metatype(&self, place: Place) -> Option<&Type<'a>> {
        place.metatype().map(|id| &self.rules.types[id])
    }

    fn report_expected_value_of_own_property(&mut self, Entry { key, key_span, .. }: &Entry) {
        let message =
            format!("cannot set an expected value for '{key}', which is not an inherited property");
        let help = "give the property an 'enum' of that one value";
        self.diagnostics.error(*key_span, message).help(help);
    }

    fn report_unsupported(&mut self, entry: &Entry, base: TypeId, place: Place) {
        let key = entry.key.as_str();
        let base = &self.rules.types[base];
        let metatype = place.metatype().map(|id| &self.rules.types[id]);

        let mut message = format!("the type '{}' has no constraint '{key}'", base.label.name);
        if let Some(metatype) = metatype {
            let name = &metatype.label.name;
            message += &format!(", and the metatype '{name}' does not supply it");
        }
        let error = self.diagnostics.error(entry.key_span, message);

        let constraints = base.body.constraints();
        let from_metatype = constraints_from_metatype(&base.body, metatype);
        let fixed_keys = [constraints, from_metatype, place.other_keys()].concat();
        let types = [Some(base), metatype].into_iter().flatten();
        let properties = types.filter_map(|ty| ty.body.properties());
        error.suggest(key, properties.flat_map(|it| it.keys()).chain(fixed_keys));

        if matches!(key, "optional" | "default") {
            error.help(format!("only a property can have '{key}'"));
        } else if key == ABSTRACT {
            error.help("only a named object type can be abstract");
        } else if error.help.is_empty() && !constraints.is_empty() {
            error.help(format!("its constraints are {}", constraints.join(", ")));
        }
    }

    /// Adds `constraints` to `array`, which has what it inherits.
    fn array(
        &mut self,
        array: &mut ArrayBody,
        constraints: &[&'a Entry],
        label: &Label,
    ) -> Result<(), OverLimit> {
        let mut count = Count::ANY;
        for Entry { key, value, .. } in constraints {
            match key.as_str() {
                "min_items" => count.min = self.count(value).unwrap_or(0),
                "max_items" => count.max = self.count(value),
                // The only other constraint of an array is `items`.
                _ => {
                    let written = self.written_type(value);
                    let label = label.of_part(Naming::Item);
                    let mut items = self.type_use(&written, label.clone(), Place::Elsewhere)?;
                    if let Some(inherited) = array.items {
                        items = self.narrow(inherited, items, key, value.span, label)?;
                    }
                    array.items = Some(items);
                }
            }
        }
        array.count = array.count.intersect(count);
        Ok(())
    }
}

/// The constraints that a string or a number takes because its metatype is a simple type.
fn constraints_from_metatype(
    body: &Body<'_>,
    metatype: Option<&Type<'_>>,
) -> &'static [&'static str] {
    let is_string_or_number = matches!(body, Body::Scalar(scalar) if scalar.base != Base::Boolean);
    match metatype.map(|ty| &ty.body) {
        Some(simple @ Body::Scalar(_)) if is_string_or_number => simple.constraints(),
        _ => &[],
    }
}

/// Whether a fault may have cost `ty` its properties. An unknown key may then name one of them, and
/// is not reported.
fn may_lack_properties(ty: &Type<'_>) -> bool {
    let may_be_object = matches!(ty.body, Body::Faulty | Body::Object(_));
    !ty.is_sound && may_be_object && ty.body.properties().is_none()
}

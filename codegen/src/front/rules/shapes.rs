//! Lowers types to shapes. Every named type that is not abstract gets one, and any other when it
//! is first needed.

use std::collections::HashMap;

use super::Rules;
use super::types::{
    Additional, ArrayBody, Body, DefaultIndex, Need, ObjectBody, Property, TypeId, TypeUse,
    inherited_size,
};
use super::values::TypedValue;
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostics;
use crate::front::builder::{
    DeclaredMember, ModelBuilder, NamedShape, RecordBuilder, Rest, Wording, check_references,
};
use crate::front::{DefaultId, OverLimit, WrittenValue, WrittenValues};
use crate::model::{
    Annotation, Base, Checks, Constant, Count, FieldId, Kind, Label, Model, Naming, Opaque, Order,
    Presence, Requirement, Scalar, ShapeId,
};
use crate::source::{Entry, Json};
use crate::trust::Meter;

const WORDING: Wording = Wording {
    unions: "unions",
    containers: "an object or an array",
};

pub struct Lowering<'r, 'a> {
    rules: &'r Rules<'a>,
    pub builder: ModelBuilder,
    /// The shape that matches each type itself.
    exact: HashMap<TypeId, ShapeId>,
    /// The shape that stands where each type is expected, and so also matches derived types.
    deduced: HashMap<TypeId, ShapeId>,
    values: WrittenValues<'a>,
    /// The fields that have defaults, by record and field.
    field_defaults: Vec<((ShapeId, FieldId), DefaultIndex)>,
    /// The abstract types that are used, though no other type derives from them.
    unusable: Vec<TypeId>,
}

impl<'r, 'a> Lowering<'r, 'a> {
    pub fn new(rules: &'r Rules<'a>, meter: &Meter) -> Self {
        Self {
            rules,
            builder: ModelBuilder::new(meter),
            exact: HashMap::new(),
            deduced: HashMap::new(),
            values: WrittenValues::default(),
            field_defaults: Vec::new(),
            unusable: Vec::new(),
        }
    }

    pub fn named_types(&mut self) -> Result<(), OverLimit> {
        let types = &self.rules.types;
        let mut named = Vec::new();
        for (id, ty) in types.iter() {
            if ty.is_named() && ty.abstract_at.is_none() {
                named.push((id, self.reserve(id)?));
            }
        }
        // Simple types come first: through a `ref`, a property may take checks from a later one.
        let is_simple = |&(id, _): &(TypeId, ShapeId)| !types[id].body.is_compound();
        let (simple, compound): (Vec<_>, Vec<_>) = named.into_iter().partition(is_simple);
        for (id, shape) in simple.into_iter().chain(compound) {
            self.define(id, shape)?;
        }
        Ok(())
    }

    /// Pairs each value with its shape. That includes the values inside faulty types, which are not
    /// lowered themselves.
    pub fn values(&mut self) -> Result<(), OverLimit> {
        for value in &self.rules.other_values {
            let value = self.value(value)?;
            self.values.others.push(value);
        }
        for default in &self.rules.defaults {
            let default = self.value(default)?;
            self.values.defaults.push(default);
        }
        Ok(())
    }

    fn value(&mut self, value: &TypedValue<'a>) -> Result<WrittenValue<'a>, OverLimit> {
        Ok(WrittenValue {
            subject: value.subject,
            json: value.json,
            shape: self.deduced(value.ty.id())?,
        })
    }

    pub fn finish(mut self) -> (Model, WrittenValues<'a>) {
        let ids: Vec<DefaultId<'a>> = self.values.defaults.ids().collect_vec();
        for (field, DefaultIndex(index)) in self.field_defaults {
            self.values.field_defaults.insert(field, ids[index]);
        }
        (self.builder.model, self.values)
    }

    /// The shape that stands where `id` is expected: its own, or the first of its family to match.
    pub fn deduced(&mut self, id: TypeId) -> Result<ShapeId, OverLimit> {
        if let Some(&shape) = self.deduced.get(&id) {
            return Ok(shape);
        }
        let shape = match self.rules.types.candidates(id)[..] {
            [] => self.unusable(id)?,
            [only] => self.exact(only)?,
            ref candidates => self.family(id, candidates)?,
        };
        self.deduced.insert(id, shape);
        Ok(shape)
    }

    /// Stands in for an abstract type that no other type derives from.
    fn unusable(&mut self, id: TypeId) -> Result<ShapeId, OverLimit> {
        self.unusable.push(id);
        let shape = self.builder.reserve(Label::default())?;
        self.values.placeholders.insert(shape);
        Ok(shape)
    }

    /// Reports the faults that show only once all types have been lowered. `entries` are the
    /// file's.
    pub fn check(
        &mut self,
        entries: &[Entry],
        diagnostics: &mut Diagnostics,
    ) -> Result<(), OverLimit> {
        let types = &self.rules.types;
        for &id in &self.unusable {
            let name = &types[id].label.name;
            let message = format!("the abstract type '{name}' is used, but no value can be of it");
            let help = "derive a type from it that is not abstract, or remove 'abstract'";
            diagnostics.error(types[id].abstract_at, message).help(help);
        }

        let mut named = Vec::new();
        for entry in entries {
            let id = types.names.get(&entry.key);
            if let Some(&shape) = id.and_then(|id| self.exact.get(&id)) {
                let span = entry.key_span;
                named.push(NamedShape { shape, span });
            }
        }
        check_references(&mut self.builder.model, &named, &WORDING, diagnostics)
    }

    fn family(&mut self, base: TypeId, candidates: &[TypeId]) -> Result<ShapeId, OverLimit> {
        self.builder.budget.spend(candidates.len())?;
        let mut alternatives = Vec::new();
        for &candidate in candidates {
            alternatives.push(self.exact(candidate)?);
        }
        let label = Label {
            naming: Naming::Family,
            ..self.rules.types[base].label.clone()
        };
        self.builder.add(label, Kind::FirstOf(alternatives))
    }

    fn exact(&mut self, id: TypeId) -> Result<ShapeId, OverLimit> {
        if let Some(&shape) = self.exact.get(&id) {
            return Ok(shape);
        }
        let shape = self.reserve(id)?;
        self.define(id, shape)?;
        Ok(shape)
    }

    fn reserve(&mut self, id: TypeId) -> Result<ShapeId, OverLimit> {
        let shape = self.builder.reserve(self.rules.types[id].label.clone())?;
        self.exact.insert(id, shape);
        Ok(shape)
    }

    fn define(&mut self, id: TypeId, shape: ShapeId) -> Result<(), OverLimit> {
        let ty = &self.rules.types[id];
        if !ty.is_sound {
            self.values.placeholders.insert(shape);
            return Ok(());
        }
        let kind = match &ty.body {
            Body::Faulty | Body::Any => Kind::Opaque(Opaque::Value),
            Body::Null => Kind::Constant(Constant::Null),
            Body::Scalar(own) => Kind::Scalar(self.scalar(ty.base, own)?),
            Body::Array(array) => self.array(array)?,
            Body::Object(object) => self.object(object, shape)?,
            Body::Union(members) => self.union(members)?,
        };
        self.builder.define(shape, kind);
        Ok(())
    }

    /// Adds a type's `own` checks to those of its base.
    fn scalar(&mut self, base: Option<TypeId>, own: &Scalar) -> Result<Scalar, OverLimit> {
        let base_shape = base.and_then(|base| self.exact.get(&base));
        let base_kind = base_shape.map(|&shape| &self.builder.model[shape].kind);
        let Some(Kind::Scalar(inherited)) = base_kind else {
            return Ok(own.clone());
        };
        let mut scalar = inherited.clone();
        let bytes = inherited_size(&scalar.checks);
        self.builder.budget.spend_bytes(bytes)?;
        scalar.checks.narrow(own.checks.clone());
        Ok(scalar)
    }

    fn union(&mut self, members: &[TypeUse]) -> Result<Kind, OverLimit> {
        self.builder.budget.spend(members.len())?;
        let mut alternatives = Vec::new();
        for member in members {
            alternatives.push(self.deduced(member.id())?);
        }
        Ok(Kind::FirstOf(alternatives))
    }

    fn array(&mut self, &ArrayBody { items, count }: &ArrayBody) -> Result<Kind, OverLimit> {
        let item = match items {
            Some(items) => items.id(),
            None if count == Count::ANY => return Ok(Kind::Opaque(Opaque::Array)),
            None => TypeId::ANY,
        };
        let item = self.deduced(item)?;
        Ok(Kind::Array { item, count })
    }

    fn object(&mut self, object: &ObjectBody<'a>, shape: ShapeId) -> Result<Kind, OverLimit> {
        let properties = match (&object.properties, object.additional) {
            (Some(properties), _) => &properties.list[..],
            (None, Additional::Typed(_)) => &[],
            (None, _) => return Ok(Kind::Opaque(Opaque::Object)),
        };
        let mut record = RecordBuilder::default();
        let mut required = Vec::new();
        for (index, property) in properties.iter().enumerate() {
            let field = self.member(&mut record, property)?;
            if let (Some(field), Need::Default(default)) = (field, property.need) {
                self.field_defaults.push(((shape, field), default));
            }
            if property.need.is_required() {
                required.push(index);
            }
        }
        let rest = match object.additional {
            Additional::Refused => Rest::Refused,
            Additional::Any => Rest::Any,
            Additional::Typed(ty) => Rest::Typed(self.deduced(ty.id())?),
        };
        let order = Order::Free(Requirement::all_of(required));
        record.finish(&mut self.builder, order, rest)
    }

    /// Adds `property` to `record`, and returns its field if it has one.
    fn member(
        &mut self,
        record: &mut RecordBuilder,
        property: &Property<'a>,
    ) -> Result<Option<FieldId>, OverLimit> {
        let key = property.key;
        let shape = self.deduced(property.ty.id())?;
        let text_size = key.len() + property.description.map_or(0, str::len);
        self.builder.budget.spend_bytes(text_size)?;

        let presence = match property.need {
            Need::Expected(value) => {
                self.builder.budget.spend_bytes(written_size(value))?;
                if let Some(constant) = value.constant() {
                    record.add_without_field(key, self.expected(key, shape, constant)?);
                    return Ok(None);
                }
                // An array or an object is no valid expected value, as checking it will report.
                Presence::Required
            }
            Need::Required => Presence::Required,
            Need::Optional => Presence::Optional,
            Need::Default(DefaultIndex(index)) => {
                let value = self.rules.defaults[index].json;
                self.builder.budget.spend_bytes(written_size(value))?;
                Presence::Default(value.to_string())
            }
        };
        let member = DeclaredMember {
            key,
            shape,
            presence,
            description: property.description,
            annotations: self.annotations(&property.annotations)?,
        };
        Ok(record.add_member(&self.builder.model, member))
    }

    fn annotations(&mut self, entries: &[&Entry]) -> Result<Vec<Annotation>, OverLimit> {
        let mut annotations = Vec::new();
        for entry in entries {
            let annotation = Annotation {
                name: entry.key.clone(),
                json: entry.value.to_string(),
                scalar: entry.value.constant(),
            };
            let bytes = size_of::<Annotation>() + annotation.name.len() + annotation.json.len();
            self.builder.budget.spend_bytes(bytes)?;
            annotations.push(annotation);
        }
        Ok(annotations)
    }

    /// A shape that matches `value` alone, of all that `shape` matches.
    fn expected(
        &mut self,
        key: &str,
        shape: ShapeId,
        value: Constant,
    ) -> Result<ShapeId, OverLimit> {
        let kind = match &self.builder.model[shape].kind {
            // A constant compares by value, so it would accept `1.0` for the integer 1.
            Kind::Scalar(scalar) if restricts_spelling(scalar) => Kind::Scalar(Scalar {
                base: scalar.base,
                checks: Checks {
                    one_of: Some(vec![value]),
                    patterns: scalar.checks.patterns.clone(),
                    ..Checks::default()
                },
            }),
            _ => Kind::Constant(value),
        };
        self.builder.add(Label::new(key, Naming::Place), kind)
    }
}

/// Whether `scalar` is a number that may be written in only some of the ways that JSON has.
fn restricts_spelling(scalar: &Scalar) -> bool {
    match scalar.base {
        Base::Integer | Base::Whole(_) => true,
        Base::Float => !scalar.checks.patterns.is_empty(),
        Base::Any | Base::Boolean | Base::String | Base::Number => false,
    }
}

fn written_size(json: &Json) -> usize {
    json.span.end - json.span.start
}

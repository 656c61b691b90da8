//! Lowers types to shapes. Every named type gets one; any other gets one when it is first needed.

use std::collections::HashMap;

use super::read::Rules;
use super::types::{Array, Body, Need, Object, Properties, Property, TypeId, Use};
use crate::front::builder::{ModelBuilder, RecordBuilder, TooLarge};
use crate::model::{
    Annotation, Base, Checks, Constant, Count, Kind, Label, Naming, Opaque, Order, Others,
    Presence, Requirement, Scalar, ShapeId,
};
use crate::source::{Entry, Json};

pub struct Shapes<'a> {
    rules: &'a Rules<'a>,
    pub builder: &'a mut ModelBuilder,
    /// What matches a type itself.
    pub exact: HashMap<TypeId, ShapeId>,
    /// What stands where a name is expected.
    pub deduced: HashMap<TypeId, ShapeId>,
}

impl<'a> Shapes<'a> {
    pub fn new(rules: &'a Rules<'a>, builder: &'a mut ModelBuilder) -> Result<Self, TooLarge> {
        let mut shapes = Self {
            rules,
            builder,
            exact: HashMap::new(),
            deduced: HashMap::new(),
        };
        let mut named = Vec::new();
        for (id, _) in rules.types.iter().filter(|(_, ty)| ty.is_named()) {
            named.push((id, shapes.reserve(id)?));
        }
        // Simple types first: through a `ref`, a property may take its checks from a later one.
        named.sort_by_key(|&(id, _)| rules.types[id].body.is_compound());
        for (id, shape) in named {
            shapes.define(id, shape)?;
        }
        // A faulty type is not lowered, but the values inside it are still checked.
        for claim in rules.claims.iter().chain(&rules.defaults) {
            shapes.of(claim.ty)?;
        }
        Ok(shapes)
    }

    fn of(&mut self, ty: Use) -> Result<ShapeId, TooLarge> {
        self.deduced(ty.id())
    }

    /// The shape that stands where `id` is expected: its own, or the first of its family that matches.
    pub fn deduced(&mut self, id: TypeId) -> Result<ShapeId, TooLarge> {
        if let Some(&shape) = self.deduced.get(&id) {
            return Ok(shape);
        }
        let candidates = self.rules.types.candidates(id);
        let shape = if let [only] = candidates[..] {
            self.exact(only)?
        } else {
            self.builder.size.grow(candidates.len())?;
            let alternatives = candidates
                .into_iter()
                .map(|id| self.exact(id))
                .collect::<Result<_, _>>()?;
            let label = Label {
                naming: Naming::Family,
                ..self.rules.types[id].label.clone()
            };
            self.builder.add(label, Kind::FirstOf(alternatives))?
        };
        self.deduced.insert(id, shape);
        Ok(shape)
    }

    fn exact(&mut self, id: TypeId) -> Result<ShapeId, TooLarge> {
        if let Some(&shape) = self.exact.get(&id) {
            return Ok(shape);
        }
        let shape = self.reserve(id)?;
        self.define(id, shape).map(|()| shape)
    }

    fn reserve(&mut self, id: TypeId) -> Result<ShapeId, TooLarge> {
        let shape = self.builder.reserve(self.rules.types[id].label.clone())?;
        self.exact.insert(id, shape);
        Ok(shape)
    }

    fn define(&mut self, id: TypeId, shape: ShapeId) -> Result<(), TooLarge> {
        let ty = &self.rules.types[id];
        let kind = match &ty.body {
            _ if !ty.is_sound => return Ok(()),
            Body::Faulty | Body::Any => Kind::Opaque(Opaque::Value),
            Body::Null => Kind::Constant(Constant::Null),
            Body::Scalar(own) => Kind::Scalar(self.scalar(ty.base, own)?),
            Body::Array(Array {
                items: None,
                count: Count::ANY,
            }) => Kind::Opaque(Opaque::Array),
            Body::Array(Array { items, count }) => Kind::Array {
                item: self.of(items.unwrap_or(Use::Name(TypeId::ANY)))?,
                count: *count,
            },
            Body::Object(Object {
                properties: None, ..
            }) => Kind::Opaque(Opaque::Object),
            Body::Object(Object {
                properties: Some(properties),
                is_open,
                ..
            }) => self.record(properties, *is_open)?,
        };
        self.builder.define(shape, kind);
        Ok(())
    }

    fn scalar(&mut self, base: Option<TypeId>, own: &Scalar) -> Result<Scalar, TooLarge> {
        let inherited = base
            .and_then(|base| self.exact.get(&base))
            .map(|&shape| &self.builder.model[shape].kind);
        let Some(Kind::Scalar(inherited)) = inherited else {
            return Ok(own.clone());
        };
        let mut scalar = inherited.clone();
        self.builder.size.grow_by_bytes(weight(&scalar.checks))?;
        scalar.checks.narrow(own.checks.clone());
        Ok(scalar)
    }

    fn record(&mut self, properties: &Properties, is_open: bool) -> Result<Kind, TooLarge> {
        let mut record = RecordBuilder::default();
        for property in &properties.list {
            self.member(&mut record, property)?;
        }
        let others = if is_open {
            record.rest("additional_properties")
        } else {
            Others::Refused
        };
        let required =
            (0..properties.list.len()).filter(|&index| properties.list[index].need.is_required());
        record.finish(
            self.builder,
            Order::Free(Requirement(vec![required.collect()])),
            others,
        )
    }

    fn member(&mut self, record: &mut RecordBuilder, property: &Property) -> Result<(), TooLarge> {
        let Property {
            key,
            ty,
            need,
            description,
            ..
        } = *property;
        let shape = self.of(ty)?;
        let mut bytes = key.len() + description.map_or(0, str::len);
        let presence = match need {
            Need::Expected(value) => {
                record.constant(key, self.expected(key, shape, value)?);
                return self.builder.size.grow_by_bytes(bytes + length(value));
            }
            Need::Required => Presence::Required,
            Need::Optional => Presence::Optional,
            Need::Default(default) => {
                let value = self.rules.defaults[default].value;
                bytes += length(value);
                Presence::Default(value.to_string())
            }
        };
        let annotations: Vec<_> = property
            .annotations
            .iter()
            .map(|entry| annotation(entry))
            .collect();
        bytes += annotations
            .iter()
            .map(|it| size_of::<Annotation>() + it.name.len() + it.json.len())
            .sum::<usize>();
        record.member(
            self.builder,
            key,
            shape,
            presence,
            description.map(str::to_owned),
            annotations,
        );
        self.builder.size.grow_by_bytes(bytes)
    }

    /// What matches `value` alone, of all that `shape` matches.
    fn expected(&mut self, key: &str, shape: ShapeId, value: &Json) -> Result<ShapeId, TooLarge> {
        let Some(constant) = value.constant() else {
            return Ok(shape);
        };
        let kind = match &self.builder.model[shape].kind {
            // A constant compares by value, but these also care how the number is written.
            Kind::Scalar(Scalar { base, checks })
                if *base == Base::Integer
                    || (*base == Base::Float && !checks.patterns.is_empty()) =>
            {
                let checks = Checks {
                    one_of: Some(vec![constant]),
                    patterns: checks.patterns.clone(),
                    ..Checks::default()
                };
                Kind::Scalar(Scalar {
                    base: *base,
                    checks,
                })
            }
            _ => Kind::Constant(constant),
        };
        self.builder.add(Label::outermost(key, Naming::Place), kind)
    }
}

fn annotation(Entry { key, value, .. }: &Entry) -> Annotation {
    Annotation {
        name: key.clone(),
        json: value.to_string(),
        scalar: value.constant(),
    }
}

fn length(json: &Json) -> usize {
    json.span.end - json.span.start
}

/// About how many bytes a copy of `checks` adds to the model and to the code.
pub fn weight(checks: &Checks) -> usize {
    const EACH: usize = 32;
    checks.sizes().map(|text| EACH + text).sum()
}

//! What the shapes of a model are made of.

use super::{Form, Graph, Kind, Model, Object, ObjectId, Order, Record, Role, ShapeId, Slot};
use crate::collect::{CollectVec, PushAll};

impl Model {
    /// For each shape, those that its values are made of, and those that its guards use.
    pub fn graph(&self) -> Graph {
        self.shapes.ids().map(|shape| self.used_by(shape)).collect()
    }

    pub(super) fn used_by(&self, shape: ShapeId) -> Vec<ShapeId> {
        let mut used = self.parts(shape);
        used.push_all(self[shape].guards.shapes().into_iter().map(|(it, _)| it));
        used
    }

    /// The shapes that the guards of `shape` match its whole value against.
    pub fn rematched(&self, shape: ShapeId) -> Vec<ShapeId> {
        let used = self[shape].guards.shapes().into_iter();
        let whole = used.filter(|&(_, role)| role == Role::Whole);
        whole.map(|(shape, _)| shape).collect_vec()
    }

    /// The shape under which a map or a record keeps the values of keys that the document chose.
    pub fn other_values(&self, kind: &Kind) -> Option<ShapeId> {
        match kind {
            Kind::Map(value) => Some(*value),
            Kind::Record(record) => self[record.body.object()?].rest_shape(),
            _ => None,
        }
    }

    /// Whether no value matches `shape`, because it is a list of no alternatives.
    pub fn is_never(&self, shape: ShapeId) -> bool {
        matches!(&self[shape].kind, Kind::FirstOf(alternatives) if alternatives.is_empty())
    }

    /// The shapes that the values of `shape` are made of.
    pub fn parts(&self, shape: ShapeId) -> Vec<ShapeId> {
        match &self[shape].kind {
            Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) => Vec::new(),
            Kind::Array { item, .. } | Kind::Promoted { item, .. } => vec![*item],
            Kind::Alias(inner) | Kind::Map(inner) => vec![*inner],
            Kind::Tuple(shapes) | Kind::FirstOf(shapes) => shapes.clone(),
            Kind::Record(record) => self.record_parts(record),
        }
    }

    fn record_parts(&self, record: &Record) -> Vec<ShapeId> {
        let mut parts = Vec::from_iter(record.body.shape());
        for object in self.objects_of(record) {
            let object = &self[object];
            parts.push_all(object.members.iter().filter_map(|it| it.slot.shape()));
            parts.push_all(object.rest_shape());
            for wildcard in object.wildcards() {
                parts.push_all([wildcard.key, wildcard.value]);
            }
        }
        parts
    }

    /// The objects that fill `record`, outer ones first.
    pub fn objects_of(&self, record: &Record) -> Vec<ObjectId> {
        let mut objects = Vec::from_iter(record.body.object());
        let mut next = 0;
        while let Some(&object) = objects.get(next) {
            let members = &self[object].members;
            objects.push_all(members.iter().filter_map(|member| member.slot.object()));
            next += 1;
        }
        objects
    }

    /// The shape that matches just what `shape` does: the target of an alias, or the body of a
    /// record that is no object.
    pub fn stands_for(&self, shape: ShapeId) -> Option<ShapeId> {
        match &self[shape].kind {
            Kind::Alias(target) => Some(*target),
            Kind::Record(record) => record.body.shape(),
            _ => None,
        }
    }
}

/// A record in [`Form::Variant`].
#[derive(Clone, Copy)]
pub struct NamedAlternative<'m> {
    pub name: &'m str,
    pub value: ShapeId,
}

impl Model {
    pub fn named_alternative(&self, shape: ShapeId) -> Option<NamedAlternative<'_>> {
        match &self[shape].kind {
            Kind::Record(record) if record.form == Form::Variant => {
                let (_, field) = record.fields.iter().next()?;
                Some(NamedAlternative {
                    name: &field.name,
                    value: record.body.shape()?,
                })
            }
            _ => None,
        }
    }

    /// Whether `shape` is a list of named alternatives.
    pub fn is_either(&self, shape: ShapeId) -> bool {
        let Kind::FirstOf(alternatives) = &self[shape].kind else {
            return false;
        };
        let is_named = |&first: &ShapeId| self.named_alternative(first).is_some();
        alternatives.first().is_some_and(is_named)
    }

    /// Whether the shadow of `shape` is laid out in a way of its own, and not as its document is.
    pub fn has_own_layout(&self, shape: ShapeId) -> bool {
        match &self[shape].kind {
            Kind::Record(record) => record.form != Form::Document,
            _ => self.is_either(shape),
        }
    }

    /// The value of an `alternative`, without the name that it may have.
    pub fn payload(&self, alternative: ShapeId) -> ShapeId {
        match self.named_alternative(alternative) {
            Some(named) => named.value,
            None => alternative,
        }
    }
}

impl Slot {
    pub fn shape(self) -> Option<ShapeId> {
        match self {
            Self::Field { shape, .. } | Self::Tentative { shape, .. } | Self::Discard(shape) => {
                Some(shape)
            }
            Self::Flatten(_) => None,
        }
    }

    pub fn object(self) -> Option<ObjectId> {
        match self {
            Self::Flatten(object) => Some(object),
            Self::Field { .. } | Self::Tentative { .. } | Self::Discard(_) => None,
        }
    }
}

impl Object {
    /// Whether `null` is valid in its place.
    pub fn admits_null(&self) -> bool {
        let needs_no_member = match &self.order {
            Order::Fixed => self.members.is_empty(),
            Order::Free(requirement) => requirement.0.iter().any(Vec::is_empty),
        };
        let needs_no_instance = self.wildcards().iter().all(|it| it.count.min == 0);
        self.null_is_empty && needs_no_member && needs_no_instance
    }
}

//! Which shapes are kept as values, which of those get a type of their own, and where a cycle needs
//! a box.

use std::collections::HashSet;

use super::{Handover, Replacements, Ty};
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Constant, Content, Count, Graph, Kind, Model, Naming, Opaque, Presence, Record, ShapeId,
};

/// The most scalars in a Rust array.
const FEW_SCALARS: u64 = 16;

/// The most values of any other kind in a Rust array.
const FEW_OTHERS: u64 = 8;

/// The longest Rust tuple that has the standard traits.
const LONGEST_TUPLE: usize = 12;

pub struct Layout {
    /// The shapes that a match can come to, in order.
    used: Vec<ShapeId>,
    stored: Vec<bool>,
    nominal: Vec<bool>,
    /// The shapes that a user's type stands for, in order.
    replaced: Vec<ShapeId>,
    /// Pairs of a shape and the part of it that is boxed.
    boxed: HashSet<(ShapeId, ShapeId)>,
}

impl Layout {
    pub(super) fn new(model: &Model) -> Self {
        let is_declared = |&shape: &ShapeId| model[shape].label.naming == Naming::Declared;
        let mut entries = Vec::from_iter(model.root);
        entries.push_all(model.shapes.ids().filter(is_declared));

        let is_used = model.graph().reachable(entries.iter().copied());
        let used = model.shapes.ids().filter(|shape| is_used[shape.index()]);
        let stored = storage(model, |_| true).reachable(entries);
        let is_nominal = |shape: ShapeId| stored[shape.index()] && needs_a_type(model, shape);
        let nominal = model.shapes.ids().map(is_nominal).collect_vec();
        let cycles = storage(model, |part| part.inline).back_edges();
        Self {
            used: used.collect_vec(),
            stored,
            nominal,
            replaced: Vec::new(),
            boxed: cycles.into_iter().collect(),
        }
    }

    /// Puts the user's types in. Boxes stay where they are, since such a type may close the same
    /// cycle.
    pub(super) fn replace(&mut self, replacements: &Replacements) {
        for (shape, replacement) in replacements.iter() {
            self.replaced.push(shape);
            self.nominal[shape.index()] = replacement.handover != Handover::Text;
        }
    }

    pub(super) fn is_replaced(&self, shape: ShapeId) -> bool {
        self.replaced.binary_search(&shape).is_ok()
    }

    pub fn used(&self) -> impl Iterator<Item = ShapeId> {
        self.used.iter().copied()
    }

    pub(super) fn is_used(&self, shape: ShapeId) -> bool {
        self.used.binary_search(&shape).is_ok()
    }

    pub(super) fn has_boxes(&self) -> bool {
        !self.boxed.is_empty()
    }

    /// The shapes that have a type of their own.
    pub(super) fn nominal(&self) -> impl Iterator<Item = ShapeId> {
        self.used().filter(|&shape| self.is_nominal(shape))
    }

    /// Whether some field, item or variant holds values of `shape`.
    pub fn is_stored(&self, shape: ShapeId) -> bool {
        self.stored[shape.index()]
    }

    pub fn is_nominal(&self, shape: ShapeId) -> bool {
        self.nominal[shape.index()]
    }

    pub fn is_boxed(&self, whole: ShapeId, part: ShapeId) -> bool {
        self.boxed.contains(&(whole, part))
    }

    pub(super) fn ty(&self, model: &Model, shape: ShapeId) -> Ty {
        if self.is_replaced(shape) {
            Ty::Replaced(shape)
        } else if self.is_nominal(shape) {
            Ty::Named(shape)
        } else {
            self.structure(model, shape)
        }
    }

    /// The type under which `whole` holds `part`.
    pub(super) fn part(&self, model: &Model, whole: ShapeId, part: ShapeId) -> Ty {
        let ty = self.ty(model, part);
        if self.is_boxed(whole, part) {
            Ty::Box(ty.into())
        } else {
            ty
        }
    }

    /// What Rust has for `shape` without a new type, or else the new type.
    pub fn structure(&self, model: &Model, shape: ShapeId) -> Ty {
        let part = |part: ShapeId| self.part(model, shape, part);
        match &model[shape].kind {
            _ if is_novel(model, shape) => Ty::Named(shape),
            Kind::Opaque(Opaque::Value | Opaque::Other(_)) => Ty::Value,
            Kind::Opaque(Opaque::Entries) => Ty::IndexMap(Ty::Value.into()),
            Kind::Opaque(Opaque::Object) => Ty::Map,
            Kind::Opaque(Opaque::Array) => Ty::Vec(Ty::Value.into()),
            Kind::Scalar(scalar) => Ty::of_scalar(scalar),
            Kind::Constant(_) => Ty::Unit,
            &Kind::Array { item, count } => match fixed_length(model, item, count) {
                Some(length) => Ty::Array(part(item).into(), length),
                None => Ty::Vec(part(item).into()),
            },
            &Kind::Promoted { item, dimensions } => {
                (0..dimensions).fold(part(item), |ty, _| Ty::Vec(ty.into()))
            }
            Kind::Tuple(items) => {
                let parts = items.iter().copied().map(part).collect_vec();
                if parts.iter().all(|ty| *ty == parts[0]) {
                    Ty::Array(parts[0].clone().into(), parts.len())
                } else {
                    Ty::Tuple(parts)
                }
            }
            Kind::FirstOf(alternatives) => Ty::Option(part(alternatives[1]).into()),
            &Kind::Map(value) => Ty::IndexMap(part(value).into()),
            &Kind::Alias(target) => part(target),
            Kind::Record(_) => Ty::Named(shape),
        }
    }
}

fn needs_a_type(model: &Model, shape: ShapeId) -> bool {
    model[shape].label.is_own() || model.root == Some(shape) || is_novel(model, shape)
}

/// Whether no type of Rust's or ours holds just the values of `shape`, and serializes as they are
/// written.
fn is_novel(model: &Model, shape: ShapeId) -> bool {
    match &model[shape].kind {
        Kind::Record(_) => true,
        Kind::Scalar(scalar) => scalar.words().is_some(),
        Kind::Constant(constant) => *constant != Constant::Null,
        Kind::FirstOf(_) => model.nullable(shape).is_none(),
        Kind::Tuple(items) => {
            !(1..=LONGEST_TUPLE).contains(&items.len())
                || items.iter().any(|&item| model.plain(item).is_some())
        }
        Kind::Opaque(_)
        | Kind::Array { .. }
        | Kind::Promoted { .. }
        | Kind::Map(_)
        | Kind::Alias(_) => false,
    }
}

/// The length of the Rust array for `count` values of `item`, if they are a fixed few.
pub(super) fn fixed_length(model: &Model, item: ShapeId, count: Count) -> Option<usize> {
    let few = if matches!(model[item].kind, Kind::Scalar(_)) {
        FEW_SCALARS
    } else {
        FEW_OTHERS
    };
    (count.max == Some(count.min) && (1..=few).contains(&count.min)).then_some(count.min as usize)
}

/// For each field of `record`, the length of the Rust array for its instances, if they are a fixed
/// few. Those under an optional member never are, since there may be none.
pub(super) fn fixed_instances(model: &Model, record: &Record) -> Vec<Option<usize>> {
    let mut lengths = vec![None; record.fields.len()];
    let mut certain = Vec::from_iter(record.body.object());
    while let Some(id) = certain.pop() {
        let object = &model[id];
        for wildcard in object.wildcards() {
            lengths[wildcard.field.index()] = fixed_length(model, wildcard.value, wildcard.count);
        }
        for (index, member) in object.members.iter().enumerate() {
            if object.requires(index) {
                certain.push_all(member.slot.object());
            }
        }
    }
    lengths
}

/// A shape whose values another holds.
struct Part {
    shape: ShapeId,
    /// Whether it is held in place, and not in a `Vec` or a map.
    inline: bool,
}

impl Part {
    fn inline(shape: ShapeId) -> Self {
        Self::new(shape, true)
    }

    fn new(shape: ShapeId, inline: bool) -> Self {
        Self { shape, inline }
    }
}

/// For each shape, the `wanted` ones of the parts that it holds.
fn storage(model: &Model, wanted: impl Fn(&Part) -> bool) -> Graph {
    let parts = |shape| {
        let parts = stored_parts(model, shape).into_iter().filter(&wanted);
        parts.map(|part| part.shape).collect_vec()
    };
    model.shapes.ids().map(parts).collect()
}

fn stored_parts(model: &Model, shape: ShapeId) -> Vec<Part> {
    if let Some(inner) = model.nullable(shape) {
        return vec![Part::inline(inner)];
    }
    match &model[shape].kind {
        Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) => Vec::new(),
        &Kind::Array { item, count } => {
            vec![Part::new(item, fixed_length(model, item, count).is_some())]
        }
        &Kind::Promoted { item, .. } | &Kind::Map(item) => vec![Part::new(item, false)],
        &Kind::Alias(target) => vec![Part::inline(target)],
        Kind::Tuple(parts) | Kind::FirstOf(parts) => {
            let values = parts.iter().map(|&part| model.payload(part));
            let variable = values.filter(|&value| model.plain(value).is_none());
            variable.map(Part::inline).collect_vec()
        }
        Kind::Record(record) => stored_fields(model, record),
    }
}

fn stored_fields(model: &Model, record: &Record) -> Vec<Part> {
    let lengths = fixed_instances(model, record);
    let mut parts = Vec::new();
    for (id, field) in record.fields.iter() {
        match &field.content {
            Content::One { presence, .. } if *presence == Presence::Flag => {}
            Content::Key(shape) | Content::One { shape, .. } => parts.push(Part::inline(*shape)),
            Content::Many(shape) => parts.push(Part::new(*shape, lengths[id.index()].is_some())),
            Content::TypedRest(shape) => parts.push(Part::new(*shape, false)),
            Content::Rest => {}
        }
    }
    parts
}

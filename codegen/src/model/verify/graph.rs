//! The promises about how shapes lead to each other.

use super::{BrokenPromise, Promise};
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Content, Graph, Kind, MAX_NESTING, Model, Naming, Object, Opaque, Record, ShapeId, Slot,
};

/// Checks the ids of shapes and objects, so that later checks can index by them.
pub fn check_ids(model: &Model) -> Result<(), BrokenPromise> {
    let has_shape = |shape| model.shapes.contains(shape);
    let has_target = |slot| match slot {
        Slot::Field { shape, .. } | Slot::Tentative { shape, .. } | Slot::Discard(shape) => {
            has_shape(shape)
        }
        Slot::Flatten(object) => model.objects.contains(object),
    };
    Promise::Ids.check(model.root.is_none_or(has_shape), None)?;
    for (id, shape) in model.shapes.iter() {
        let is_in_range = match &shape.kind {
            Kind::Record(record) => has_target(record.body),
            kind => parts(kind).iter().copied().all(has_shape),
        };
        Promise::Ids.check(is_in_range, id)?;
        for (used, _) in shape.guards.shapes() {
            Promise::Ids.check(has_shape(used), id)?;
        }
    }
    for &(_, shape) in &model.nicknames {
        Promise::Ids.check(has_shape(shape), None)?;
        let is_declared = model[shape].label.naming == Naming::Declared;
        Promise::Nickname.check(is_declared || model.root == Some(shape), shape)?;
    }
    for (_, object) in model.objects.iter() {
        for member in &object.members {
            Promise::Ids.check(has_target(member.slot), None)?;
        }
        Promise::Ids.check(object.rest_shape().is_none_or(has_shape), None)?;
        for wildcard in object.wildcards() {
            Promise::Ids.check(has_shape(wildcard.key) && has_shape(wildcard.value), None)?;
        }
    }
    Ok(())
}

/// Checks that each shape holds only the kinds of shape that it may.
pub fn check_holders(model: &Model) -> Result<(), BrokenPromise> {
    if let Some(root) = model.root {
        Promise::Key.check(!has_key(model, root), root)?;
        Promise::FieldsHolder.check(!is_array_of_fields(model, root), root)?;
        Promise::FieldsHolder.check(!model.is_either(root), root)?;
        Promise::Variant.check(model.named_alternative(root).is_none(), root)?;
    }
    for (id, shape) in model.shapes.iter() {
        let may_hold_fields = match &shape.kind {
            &Kind::Promoted { item, dimensions } => {
                Promise::Promotion.check(dimensions > 0 && !is_array(&model[item].kind), id)?;
                true
            }
            _ => model.has_own_layout(id),
        };
        let held = match &shape.kind {
            Kind::Record(record) => shapes_in_slots(model, record),
            kind => parts(kind).to_vec(),
        };
        for part in held {
            Promise::Key.check(!has_key(model, part), id)?;
            let is_variant = model.named_alternative(part).is_some();
            Promise::Variant.check(is_variant == model.is_either(id), id)?;
            let needs_fields = model.has_own_layout(part) || is_array_of_fields(model, part);
            Promise::FieldsHolder.check(may_hold_fields || !needs_fields, id)?;
        }
    }
    Ok(())
}

/// Checks the two bounds that let a back end recurse over shapes.
pub fn check_nesting(model: &Model) -> Result<(), BrokenPromise> {
    check_depth(model, Promise::Progress, |id| same_offset(model, id))?;

    let is_unnamed =
        |&id: &ShapeId| !model[id].label.is_own() && !matches!(model[id].kind, Kind::Record(_));
    let unnamed_parts = |id: ShapeId| {
        let parts = parts(&model[id].kind).iter().copied();
        parts.filter(is_unnamed).collect_vec()
    };
    check_depth(model, Promise::Naming, unnamed_parts)
}

/// The shapes that `shape` hands its value to, without consuming any of it.
pub fn same_offset(model: &Model, shape: ShapeId) -> Vec<ShapeId> {
    let mut shapes = match &model[shape].kind {
        Kind::Array { .. } | Kind::Tuple(_) | Kind::Map(_) => Vec::new(),
        Kind::Record(record) => Vec::from_iter(record.body.shape()),
        kind => parts(kind).to_vec(),
    };
    shapes.push_all(model.rematched(shape));
    shapes
}

/// Checks that `successors` make no cycle, and no path of more than [`MAX_NESTING`] steps.
fn check_depth(
    model: &Model,
    promise: Promise,
    successors: impl Fn(ShapeId) -> Vec<ShapeId>,
) -> Result<(), BrokenPromise> {
    let graph: Graph = model.shapes.ids().map(successors).collect();
    let mut depths = vec![None; model.shapes.len()];
    for shape in graph.postorder() {
        let mut depth = 0;
        for successor in graph.successors(shape) {
            // In postorder, only a successor that closes a cycle has no depth yet.
            let inner: usize = depths[successor.index()].ok_or(promise.broken_at(shape))?;
            depth = depth.max(inner + 1);
        }
        promise.check(depth <= MAX_NESTING, shape)?;
        depths[shape.index()] = Some(depth);
    }
    Ok(())
}

/// The shapes directly inside a shape. Those of a record are in its slots, and are left out.
fn parts(kind: &Kind) -> &[ShapeId] {
    match kind {
        Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) | Kind::Record(_) => &[],
        Kind::Array { item, .. }
        | Kind::Promoted { item, .. }
        | Kind::Map(item)
        | Kind::Alias(item) => std::slice::from_ref(item),
        Kind::Tuple(parts) | Kind::FirstOf(parts) => parts,
    }
}

/// The shapes that `record` holds other than through wildcards.
fn shapes_in_slots(model: &Model, record: &Record) -> Vec<ShapeId> {
    let mut shapes = Vec::from_iter(record.body.shape());
    for object in model.objects_of(record) {
        let Object { members, .. } = &model[object];
        shapes.push_all(members.iter().filter_map(|member| member.slot.shape()));
        shapes.push_all(model[object].rest_shape());
    }
    shapes
}

fn is_array(kind: &Kind) -> bool {
    matches!(
        kind,
        Kind::Array { .. } | Kind::Promoted { .. } | Kind::Tuple(_) | Kind::Opaque(Opaque::Array)
    )
}

fn has_key(model: &Model, shape: ShapeId) -> bool {
    key_of(model, shape).is_some()
}

/// The shape of the key, if `shape` is a record that starts with one.
pub fn key_of(model: &Model, shape: ShapeId) -> Option<ShapeId> {
    let Kind::Record(record) = &model[shape].kind else {
        return None;
    };
    let (_, first) = record.fields.iter().next()?;
    match first.content {
        Content::Key(key) => Some(key),
        _ => None,
    }
}

fn is_array_of_fields(model: &Model, shape: ShapeId) -> bool {
    matches!(model[shape].kind, Kind::Promoted { item, .. } if model.has_own_layout(item))
}

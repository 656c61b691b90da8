//! Finds out, before they are made, whether the tables of a model would take too long to make.
//!
//! Most tables are as large as their part of the model. But those of a choice are made from all
//! that its alternatives refer to, and many choices can refer to the same large shapes.

use std::collections::HashSet;

use crate::interpret::tables::Tables;
use crate::model::{Graph, Kind, Model, ShapeId, Site, same_offset};

/// The most shapes, members and listed values that are looked at for all choices together.
const MAX_SIZE: usize = 5_000_000;

/// Whether the choices of a model look at more than [`MAX_SIZE`] things.
pub(in crate::interpret) fn is_too_large(tables: &Tables<'_>) -> bool {
    let model = tables.model;
    let listed = listed_values(model);
    let lists = model.shapes.iter();
    let lists = lists.filter(|(_, shape)| matches!(shape.kind, Kind::FirstOf(_)));
    let lists = lists.map(|(id, _)| Site::FirstOf(id));
    let wildcards = model.objects.ids().map(Site::Wildcards);

    let mut size: usize = 0;
    for site in lists.chain(wildcards) {
        let alternatives = model.alternatives(site);
        if matches!(site, Site::FirstOf(_)) && !tables.facts.overlap(&alternatives) {
            continue;
        }
        for alternative in alternatives {
            size = size.saturating_add(size_of_alternative(model, &listed, alternative));
            if size > MAX_SIZE {
                return true;
            }
        }
    }
    false
}

/// For each shape, how many values it lists, itself or through its alternatives.
fn listed_values(model: &Model) -> Vec<usize> {
    let shapes = model.shapes.ids();
    let graph: Graph = shapes.map(|shape| same_offset(model, shape)).collect();
    let mut listed = vec![0_usize; model.shapes.len()];
    for shape in graph.postorder() {
        let mut count = match &model[shape].kind {
            Kind::Scalar(scalar) => scalar.checks.one_of.as_ref().map_or(0, Vec::len),
            Kind::Constant(_) => 1,
            _ => 0,
        };
        for inner in graph.successors(shape) {
            count = count.saturating_add(listed[inner.index()]);
        }
        listed[shape.index()] = count;
    }
    listed
}

/// Counts the shapes that `alternative` can be, alone or as an array's item, with their members and
/// the values that those list.
fn size_of_alternative(model: &Model, listed: &[usize], alternative: ShapeId) -> usize {
    let mut size = listed[alternative.index()];
    let mut seen = HashSet::new();
    let mut waiting = vec![alternative];
    while let Some(shape) = waiting.pop() {
        size = size.saturating_add(1);
        if !seen.insert(shape) {
            continue;
        }
        match &model[shape].kind {
            Kind::Record(record) => {
                waiting.extend(record.body.shape());
                let members = record.body.object().map(|object| &model[object].members);
                for member in members.into_iter().flatten() {
                    let values = member.slot.shape().map_or(0, |it| listed[it.index()]);
                    size = size.saturating_add(values).saturating_add(1);
                }
            }
            Kind::Tuple(_) | Kind::Map(_) => {}
            _ => waiting.extend(model.parts(shape)),
        }
    }
    size
}

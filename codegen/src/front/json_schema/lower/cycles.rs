//! What the finished model needs in order to keep its promises about recursion.

use crate::front::OverLimit;
use crate::model::{Graph, Kind, MAX_NESTING, Model, Naming, ShapeId, same_offset};

/// How deep shapes without names may nest. A Rust type has to spell all of them out.
const MAX_UNNAMED_DEPTH: usize = 16;

/// Checks that matching a value does not go through too many shapes before it consumes any of it.
pub fn check_depth(model: &Model) -> Result<(), OverLimit> {
    let graph: Graph = model
        .shapes
        .ids()
        .map(|it| same_offset(model, it))
        .collect();
    let mut depths = vec![0; model.shapes.len()];
    for shape in graph.postorder() {
        depths[shape.index()] = depth_of(shape, &graph, &depths);
    }
    if depths.into_iter().any(|depth| depth > MAX_NESTING) {
        let message =
            format!("the alternatives of one value nest deeper than the limit of {MAX_NESTING}");
        return Err(OverLimit::new(message));
    }
    Ok(())
}

/// Gives a type of its own to a shape that holds itself, or that is very deep, and has no name.
pub fn name_recursive_shapes(model: &mut Model) {
    for (_, repeated) in unnamed_parts(model).back_edges() {
        give_type(model, repeated);
    }

    let graph = unnamed_parts(model);
    let mut depths = vec![0; model.shapes.len()];
    for shape in graph.postorder() {
        let depth = depth_of(shape, &graph, &depths);
        if depth < MAX_UNNAMED_DEPTH {
            depths[shape.index()] = depth;
        } else {
            give_type(model, shape);
        }
    }
}

/// `depths` has those of the successors of `shape`.
fn depth_of(shape: ShapeId, graph: &Graph, depths: &[usize]) -> usize {
    let inner = graph
        .successors(shape)
        .iter()
        .map(|it| depths[it.index()] + 1);
    inner.max().unwrap_or(0)
}

/// For each shape that is no record, its parts that have no name and are no records.
fn unnamed_parts(model: &Model) -> Graph {
    let is_record = |shape: ShapeId| matches!(model[shape].kind, Kind::Record(_));
    let parts = |shape: ShapeId| {
        let mut parts = if is_record(shape) {
            Vec::new()
        } else {
            model.parts(shape)
        };
        parts.retain(|&part| !model[part].label.is_own() && !is_record(part));
        parts
    };
    model.shapes.ids().map(parts).collect()
}

fn give_type(model: &mut Model, shape: ShapeId) {
    let label = &mut model.shapes[shape].label;
    match label.naming {
        Naming::Item => label.name += " item",
        Naming::Alternative => label.name += " value",
        Naming::Declared => return,
        _ => {}
    }
    label.naming = Naming::Checked;
}

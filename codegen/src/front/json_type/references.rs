//! Checks the references that consume no input: an entry that is a `ref`, or a list with one among
//! its alternatives.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Kind, MAX_NESTING, Model, Search, ShapeId};
use crate::source::Span;

pub struct LibraryEntry {
    pub shape: ShapeId,
    /// The span of its name.
    pub span: Span,
}

/// The size of an entry once all such references in it are expanded.
#[derive(Clone, Copy, Default)]
struct Expansion {
    depth: usize,
    alternatives: usize,
}

/// Refuses cycles and expansions past the limits, and points each alias at the end of its chain.
pub fn check(
    model: &mut Model,
    entries: &[LibraryEntry],
    diagnostics: &mut Diagnostics,
) -> Result<(), OverLimit> {
    let spans: HashMap<ShapeId, Span> = entries
        .iter()
        .map(|entry| (entry.shape, entry.span))
        .collect();
    let starts = entries.iter().map(|entry| entry.shape);
    let referenced = |entry: ShapeId| {
        let delegates = delegates(&model[entry].kind).iter().copied();
        delegates.filter(|shape| spans.contains_key(shape))
    };
    let mut cycle_starts = HashSet::new();
    let order = Search::default().postorder(starts, referenced, |cycle| {
        if cycle_starts.insert(cycle[0]) {
            report_cycle(model, cycle, spans[&cycle[0]], diagnostics);
        }
    });
    if !cycle_starts.is_empty() {
        return Ok(());
    }

    let mut expansions = vec![Expansion::default(); model.shapes.len()];
    for entry in order {
        skip_inner_alias(model, entry);
        let expansion = expand(&model[entry].kind, &expansions)?;
        // An unnamed list may stand around the entry, and needs a level too.
        if expansion.depth >= MAX_NESTING {
            let name = &model[entry].label.name;
            let message = format!(
                "the lists that '{name}' refers to nest deeper than the limit of {MAX_NESTING}"
            );
            diagnostics.error(spans[&entry], message);
            break;
        }
        expansions[entry.index()] = expansion;
    }
    Ok(())
}

/// The shapes that a shape hands its value to, unread.
fn delegates(kind: &Kind) -> &[ShapeId] {
    match kind {
        Kind::Alias(target) => std::slice::from_ref(target),
        Kind::FirstOf(alternatives) => alternatives,
        _ => &[],
    }
}

fn report_cycle(model: &Model, cycle: &[ShapeId], span: Span, diagnostics: &mut Diagnostics) {
    let name = &model[cycle[0]].label.name;
    let through = match cycle.get(1) {
        Some(&next) => format!(" through '{}'", model[next].label.name),
        None => String::new(),
    };
    let message = format!("'{name}' refers to itself{through} without reading anything");
    let help = "a cycle of references must pass through an object, a dict or an array";
    diagnostics.error(span, message).help(help);
}

fn skip_inner_alias(model: &mut Model, entry: ShapeId) {
    if let Kind::Alias(target) = model[entry].kind
        && let Kind::Alias(end) = model[target].kind
    {
        model.shapes[entry].kind = Kind::Alias(end);
    }
}

/// `expansions` has those of the entries that `kind` refers to.
fn expand(kind: &Kind, expansions: &[Expansion]) -> Result<Expansion, OverLimit> {
    let mut whole = Expansion::default();
    for delegate in delegates(kind) {
        let inner = expansions[delegate.index()];
        whole.depth = whole.depth.max(inner.depth + 1);
        whole.alternatives = whole.alternatives.saturating_add(inner.alternatives + 1);
    }
    // Each entry has a budget of its own, because a value is matched against one at a time.
    Budget::of_shapes().spend(whole.alternatives)?;
    Ok(whole)
}

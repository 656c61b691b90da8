//! Checks the references that consume no input: a named type that is a `ref`, or that has one among
//! its alternatives.

use std::collections::HashSet;

use crate::diagnostic::Diagnostics;
use crate::front::{Budget, OverLimit};
use crate::model::{Kind, MAX_NESTING, Model, Search, ShapeId, ShapeMap};
use crate::source::Span;

pub struct NamedShape {
    pub shape: ShapeId,
    /// The span of its name.
    pub span: Span,
}

/// The words that a language has for what is checked here.
pub struct Wording {
    /// What it calls types that have alternatives.
    pub unions: &'static str,
    /// What it has that consumes input.
    pub containers: &'static str,
}

/// The size of a shape once all such references in it are expanded.
#[derive(Clone, Copy, Default)]
struct Expansion {
    depth: usize,
    alternatives: usize,
}

/// Refuses cycles and expansions past the limits, and points each alias at the end of its chain.
pub fn check_references(
    model: &mut Model,
    named: &[NamedShape],
    wording: &Wording,
    diagnostics: &mut Diagnostics,
) -> Result<(), OverLimit> {
    let mut spans = ShapeMap::new();
    for it in named {
        spans.insert(it.shape, it.span);
    }
    let starts = named.iter().map(|it| it.shape).chain(model.shapes.ids());
    let successors = |shape: ShapeId| delegates(&model[shape].kind).iter().copied();
    let mut reported = HashSet::new();
    let order = Search::default().postorder(starts, successors, |cycle| {
        // Only a name can close a cycle, so there is at least one.
        let mut names = cycle.iter().filter(|&&shape| spans.contains(shape));
        if let Some(&first) = names.next()
            && reported.insert(first)
        {
            let message = cycle_message(model, first, names.next().copied());
            let containers = wording.containers;
            let help = format!("a cycle of references must pass through {containers}");
            diagnostics.error(spans[first], message).help(help);
        }
    });
    if !reported.is_empty() {
        return Ok(());
    }

    let mut expansions = vec![Expansion::default(); model.shapes.len()];
    for shape in order {
        skip_inner_alias(model, shape);
        let expansion = expand(&model[shape].kind, &expansions);
        let span = spans.get(shape).copied();
        if span.is_some() {
            // Each named type has a budget of its own, as a value is matched against one at a time.
            Budget::of_shapes().spend(expansion.alternatives)?;
        }
        // An unnamed union may stand around a named type, and needs a level too.
        if expansion.depth + usize::from(span.is_some()) > MAX_NESTING {
            let name = &model[shape].label.name;
            let unions = wording.unions;
            let message = format!(
                "the {unions} that '{name}' refers to nest deeper than the limit of {MAX_NESTING}"
            );
            diagnostics.error(span, message);
            break;
        }
        expansions[shape.index()] = expansion;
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

fn cycle_message(model: &Model, first: ShapeId, next: Option<ShapeId>) -> String {
    let name = &model[first].label.name;
    let through = match next {
        Some(next) => format!(" through '{}'", model[next].label.name),
        None => String::new(),
    };
    format!("'{name}' refers to itself{through} without reading anything")
}

fn skip_inner_alias(model: &mut Model, shape: ShapeId) {
    if let Kind::Alias(target) = model[shape].kind
        && let Kind::Alias(end) = model[target].kind
    {
        model.shapes[shape].kind = Kind::Alias(end);
    }
}

/// `expansions` has those of the shapes that `kind` refers to.
fn expand(kind: &Kind, expansions: &[Expansion]) -> Expansion {
    let mut whole = Expansion::default();
    for delegate in delegates(kind) {
        let inner = expansions[delegate.index()];
        let alternatives = inner.alternatives.saturating_add(1);
        whole.depth = whole.depth.max(inner.depth + 1);
        whole.alternatives = whole.alternatives.saturating_add(alternatives);
    }
    whole
}

//! Checks the references that consume no input: those that an entry is, or has among its alternatives.

use crate::diagnostic::Diagnostics;
use crate::front::builder::{TooLarge, dependency_order};
use crate::model::{Kind, MAX_NESTING, MAX_SHAPES, Model, ShapeId};
use crate::source::Span;

/// What an entry comes to when all such references are expanded.
#[derive(Clone, Copy, Default)]
struct Expansion {
    depth: usize,
    alternatives: usize,
}

/// Refuses cycles of them and expansions past the limits, and leads each alias to the end of its chain.
///
/// The entries are the first shapes of the model, and `spans` are their names.
pub fn check(
    model: &mut Model,
    spans: &[Span],
    diagnostics: &mut Diagnostics,
) -> Result<(), TooLarge> {
    let entries: Vec<ShapeId> = model.shapes.ids().take(spans.len()).collect();
    let entries_among = |parts: &[ShapeId]| {
        parts
            .iter()
            .map(|part| part.index())
            .filter(|&i| i < spans.len())
            .collect()
    };
    let needs: Vec<Vec<usize>> = entries
        .iter()
        .map(|&entry| entries_among(stands_for(&model[entry].kind)))
        .collect();

    let mut has_cycle = false;
    let order = dependency_order(&needs, |cycle| {
        has_cycle = true;
        let name = |index: usize| &model[entries[index]].label.name;
        let through = cycle
            .get(1)
            .map(|&next| format!(" through '{}'", name(next)))
            .unwrap_or_default();
        diagnostics
            .error(
                spans[cycle[0]],
                format!(
                    "'{}' refers to itself{through} without reading anything",
                    name(cycle[0])
                ),
            )
            .help("a cycle of references must pass through an object, a dict or an array");
    });
    if has_cycle {
        return Ok(());
    }

    let mut expansions = vec![Expansion::default(); entries.len()];
    for index in order {
        let entry = entries[index];
        if let Kind::Alias(target) = model[entry].kind
            && let Kind::Alias(end) = model[target].kind
        {
            model.shapes[entry].kind = Kind::Alias(end);
        }
        let mut own = Expansion::default();
        for part in stands_for(&model[entry].kind) {
            let inner = expansions.get(part.index()).copied().unwrap_or_default();
            own.depth = own.depth.max(inner.depth + 1);
            own.alternatives += inner.alternatives + 1;
            if own.alternatives > MAX_SHAPES {
                return Err(TooLarge);
            }
        }
        // An unnamed list may stand around the entry, and needs a level too.
        if own.depth >= MAX_NESTING {
            let name = &model[entry].label.name;
            let message = format!(
                "the lists that '{name}' refers to nest deeper than the limit of {MAX_NESTING}"
            );
            diagnostics.error(spans[index], message);
            break;
        }
        expansions[index] = own;
    }
    Ok(())
}

/// The shapes that a shape hands its value to, unread.
fn stands_for(kind: &Kind) -> &[ShapeId] {
    match kind {
        Kind::Alias(target) => std::slice::from_ref(target),
        Kind::FirstOf(alternatives) => alternatives,
        _ => &[],
    }
}

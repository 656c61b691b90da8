//! Checks that filling in the defaults inside a default ends, before it is too deep or too large.

use super::walk::Outline;
use crate::diagnostic::Diagnostics;
use crate::front::{DefaultId, WrittenValue};
use crate::model::{Arena, MAX_NESTING, Search};

/// How many mebibytes of JSON the defaults inside a default may add to it.
const MAX_GROWTH_MIB: usize = 1;

/// The size of a default with its gaps filled.
#[derive(Clone, Copy, Default)]
struct Extent {
    depth: usize,
    /// The length of the member that it makes: its key, its value and their punctuation.
    bytes: usize,
}

/// `outlines` has one outline for each of `defaults`.
pub fn check<'a>(
    defaults: &Arena<WrittenValue<'a>>,
    outlines: &[Outline<'a>],
    diagnostics: &mut Diagnostics,
) {
    let mut extents = vec![Extent::default(); defaults.len()];
    for id in inner_ones_first(defaults, outlines, diagnostics) {
        let WrittenValue { subject, json, .. } = defaults[id];
        let outline = &outlines[id.index()];
        let mut depth = outline.depth;
        let mut growth = 0_usize;
        for gap in &outline.gaps {
            let filling = extents[gap.default.index()];
            depth = depth.max(gap.depth + filling.depth);
            growth = growth.saturating_add(filling.bytes);
        }
        if let Some(excess) = excess(depth, growth) {
            let message = format!("{subject} {excess} when the defaults inside it are filled in");
            diagnostics.error(subject.span, message);
            // Every default that holds this one is over the limit too, which needs no telling.
            return;
        }
        let bytes = format!(r#""{}":{json},"#, subject.key).len() + growth;
        extents[id.index()] = Extent { depth, bytes };
    }
}

/// Orders the defaults after those that fill their gaps, and reports each that starts a cycle.
fn inner_ones_first<'a>(
    defaults: &Arena<WrittenValue<'a>>,
    outlines: &[Outline<'a>],
    diagnostics: &mut Diagnostics,
) -> Vec<DefaultId<'a>> {
    let inner = |id: DefaultId<'a>| outlines[id.index()].gaps.iter().map(|gap| gap.default);
    let mut is_reported = vec![false; defaults.len()];
    Search::default().postorder(defaults.ids(), inner, |cycle| {
        if is_reported[cycle[0].index()] {
            return;
        }
        is_reported[cycle[0].index()] = true;
        let subject = defaults[cycle[0]].subject;
        let key = subject.key;
        let message =
            format!("{subject} never ends: filling it in calls for the same default again");
        let help =
            format!("give '{key}' a value inside the default, or leave the property without one");
        diagnostics.error(subject.span, message).help(help);
    })
}

/// Says which limit a default is over, if any.
fn excess(depth: usize, growth: usize) -> Option<String> {
    if depth >= MAX_NESTING {
        Some(format!("nests deeper than the limit of {MAX_NESTING}"))
    } else if growth > MAX_GROWTH_MIB << 20 {
        Some(format!(
            "grows by more than the limit of {MAX_GROWTH_MIB} MiB"
        ))
    } else {
        None
    }
}

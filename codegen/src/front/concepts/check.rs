//! The faults that show only once references and types are known. A reference that nothing uses has none.

use super::graph::{BlockId, Entry, Graph, Item, Term};
use super::syntax::Role;
use super::types::{Type, Types};
use crate::diagnostic::Diagnostics;
use crate::model::{Base, Scalar};
use crate::source::CONCEPTS_KEY;

pub fn check(graph: &Graph, root: BlockId, types: &Types, diagnostics: &mut Diagnostics) {
    for entry in graph
        .reachable(root)
        .into_iter()
        .flat_map(|block| graph.blocks[block].entries())
    {
        check_term(&graph.terms[entry.term], types, diagnostics);
        check_entry(entry, &graph.terms[entry.term], types, diagnostics);
    }
    if let Some(entry) = graph.blocks[root].get(Role::Literal, CONCEPTS_KEY) {
        let help = "at the root of a document this key names the definition, and is always skipped";
        diagnostics
            .error(
                entry.span,
                format!("cannot declare '{CONCEPTS_KEY}' at the root"),
            )
            .help(help);
    }
}

fn check_term(term: &Term, types: &Types, diagnostics: &mut Diagnostics) {
    match &term.item {
        Item::Constant(_) if term.dimensions > 0 => {
            diagnostics.error(
                term.span,
                "an array holds a variable or a block, not a value literal",
            );
        }
        Item::Variable(variable) => {
            if let Some(name) = &variable.type_name
                && let Type::Json = types.get(name, term.span, diagnostics)
                && term.dimensions > 0
            {
                let help = "'json' takes arrays as they are, so it needs no brackets";
                diagnostics
                    .error(term.span, format!("an array cannot hold the type '{name}'"))
                    .help(help);
            }
        }
        _ => {}
    }
}

fn check_entry(
    Entry { key, span, .. }: &Entry,
    term: &Term,
    types: &Types,
    diagnostics: &mut Diagnostics,
) {
    let is_block = matches!(term.item, Item::Block(_) | Item::Unknown) && term.dimensions == 0;
    if key.kept && !is_block {
        let help = r#"if the key itself starts with '!', write "\\!""#;
        diagnostics
            .error(
                *span,
                format!("the kept literal '{}' must hold a block", key.name),
            )
            .help(help);
    }
    if let Some(name) = &key.type_name
        && !matches!(
            types.get(name, *span, diagnostics),
            Type::Scalar(Scalar {
                base: Base::String,
                ..
            }) | Type::Broken
        )
    {
        let message = format!(
            "the concept '{}' has the type '{name}', which does not rest on 'string'",
            key.name
        );
        diagnostics
            .error(*span, message)
            .help("the type of a concept constrains its keys");
    }
}

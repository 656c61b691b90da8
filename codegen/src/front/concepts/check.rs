//! The faults that show only once references and types are known. A reference that nothing uses is
//! not checked.

use super::blocks::{BlockEntry, BlockGraph, BlockId, Term, TermKind};
use super::either::check_progress;
use super::syntax::KeyRole;
use super::types::{Type, Types};
use crate::diagnostic::Diagnostics;
use crate::model::Search;
use crate::source::CONCEPTS_KEY;

pub fn check(graph: &BlockGraph, root: BlockId, types: &Types, diagnostics: &mut Diagnostics) {
    let blocks = graph.reachable(root, &mut Search::default());
    check_progress(graph, &blocks, diagnostics);
    for block in blocks {
        for entry in graph.blocks[block].entries() {
            let term = &graph.terms[entry.term];
            check_term(term, types, diagnostics);
            check_kept_literal(entry, term, diagnostics);
            check_key_type(entry, types, diagnostics);
        }
    }
    if let Some(entry) = graph.blocks[root].get(KeyRole::Literal, CONCEPTS_KEY) {
        let message = format!("cannot declare '{CONCEPTS_KEY}' at the root");
        let help = "at the root of a document this key names the definition, and is always skipped";
        diagnostics.error(entry.span, message).help(help);
    }
}

fn check_term(term: &Term, types: &Types, diagnostics: &mut Diagnostics) {
    let is_in_array = term.dimensions > 0;
    match &term.kind {
        TermKind::Constant(_) if is_in_array => {
            let message = "an array holds a variable or a block, not a value literal";
            diagnostics.error(term.span, message);
        }
        TermKind::Variable(variable) => {
            let Some(name) = &variable.type_name else {
                return;
            };
            let ty = types.get(name, term.span, diagnostics);
            if is_in_array && matches!(ty, Type::Json) {
                let message = format!("an array cannot hold the type '{name}'");
                let help = "'json' takes arrays as they are, so it needs no brackets";
                diagnostics.error(term.span, message).help(help);
            }
        }
        TermKind::Constant(_) | TermKind::Block(_) | TermKind::Either(_) | TermKind::Unknown => {}
    }
}

fn check_kept_literal(entry: &BlockEntry, term: &Term, diagnostics: &mut Diagnostics) {
    let may_be_block = matches!(term.kind, TermKind::Block(_) | TermKind::Unknown);
    if entry.key.is_kept && (!may_be_block || term.dimensions > 0) {
        let message = format!("the kept literal '{}' must hold a block", entry.key.name);
        let help = r#"if the key itself starts with '!', write "\\!""#;
        diagnostics.error(entry.span, message).help(help);
    }
}

fn check_key_type(entry: &BlockEntry, types: &Types, diagnostics: &mut Diagnostics) {
    let Some(name) = &entry.key.type_name else {
        return;
    };
    if !types.get(name, entry.span, diagnostics).may_be_string() {
        let concept = &entry.key.name;
        let message = format!(
            "the concept '{concept}' has the type '{name}', which does not rest on 'string'"
        );
        let help = "the type of a concept constrains its keys";
        diagnostics.error(entry.span, message).help(help);
    }
}

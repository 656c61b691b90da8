//! Finds and loads every file that a definition includes, before any is processed.

use std::collections::HashMap;

use super::show_chain;
use crate::diagnostic::{Diagnostics, masked_url};
use crate::source::{FileId, Json, Opened, Sources, Span, Value};

pub const INCLUDE: &str = "#include";

/// The files of a definition, other than its root.
#[derive(Default)]
pub struct Includes {
    /// Each comes after those that it includes.
    pub files: Vec<Json>,
    /// The file that each path or URL names, unless it failed to load or closes a cycle.
    pub targets: HashMap<Span, FileId>,
}

/// A file whose includes are being loaded. The root has no JSON here.
struct Visit {
    file: FileId,
    json: Option<Json>,
    remaining: std::vec::IntoIter<(String, Span)>,
}

pub fn load(root: &Json, sources: &mut Sources, diagnostics: &mut Diagnostics) -> Includes {
    let mut includes = Includes::default();
    let mut chain = vec![Visit {
        file: root.span.file,
        json: None,
        remaining: named_in(root),
    }];
    while let Some(visit) = chain.last_mut() {
        let Some((target, span)) = visit.remaining.next() else {
            includes
                .files
                .extend(chain.pop().and_then(|visit| visit.json));
            continue;
        };
        let Opened { file, json } = match sources.include(span.file, &target, diagnostics) {
            Ok(opened) => opened,
            Err(fault) => {
                let help = format!(
                    "the chain of includes is {} -> {}",
                    show(&chain, sources),
                    masked_url(&target)
                );
                fault.report(span, diagnostics).help(help);
                continue;
            }
        };
        if let Some(start) = chain.iter().position(|visit| visit.file == file) {
            let cycle = format!(
                "{} -> {}",
                show(&chain[start..], sources),
                sources.name(file)
            );
            diagnostics.error(span, format!("a file cannot include itself: {cycle}"));
            continue;
        }
        includes.targets.insert(span, file);
        if let Some(json) = json {
            chain.push(Visit {
                file,
                remaining: named_in(&json),
                json: Some(json),
            });
        }
    }
    includes
}

fn show(chain: &[Visit], sources: &Sources) -> String {
    show_chain(chain.iter().map(|visit| sources.name(visit.file)))
}

/// The paths and URLs of all the includes in a file, in its order.
fn named_in(json: &Json) -> std::vec::IntoIter<(String, Span)> {
    fn collect(json: &Json, found: &mut Vec<(String, Span)>) {
        match &json.value {
            Value::Array(items) => items.iter().for_each(|item| collect(item, found)),
            Value::Object(entries) => {
                for entry in entries {
                    if entry.key == INCLUDE {
                        let sources = entry.value.one_or_many().iter();
                        found.extend(
                            sources.filter_map(|source| {
                                Some((source.as_str()?.to_owned(), source.span))
                            }),
                        );
                    }
                    collect(&entry.value, found);
                }
            }
            _ => {}
        }
    }
    let mut found = Vec::new();
    collect(json, &mut found);
    found.into_iter()
}

//! Finds and loads every file that a definition includes, before any is processed.

use std::collections::HashMap;
use std::vec;

use super::show_chain;
use crate::collect::PushAll;
use crate::diagnostic::{Diagnostics, masked_url};
use crate::source::{FileId, Json, Opened, Sources, Span, Value};

pub const INCLUDE: &str = "#include";

/// The files of a definition, other than its root.
#[derive(Default)]
pub struct Includes {
    /// Each file comes after those that it includes.
    pub files: Vec<Json>,
    /// The file that each path or URL names, by its span. A file that failed to load, or that
    /// closes a cycle, is left out.
    pub targets: HashMap<Span, FileId>,
}

/// A path or a URL under `#include`.
struct Include {
    target: String,
    span: Span,
}

/// A file whose includes are being loaded.
struct OpenFile {
    file: FileId,
    /// The root of the definition has `None` here, since the caller owns its JSON.
    json: Option<Json>,
    remaining: vec::IntoIter<Include>,
}

pub fn load(root: &Json, sources: &mut Sources, diagnostics: &mut Diagnostics) -> Includes {
    let mut includes = Includes::default();
    // Each file of the chain includes the next.
    let mut chain = vec![OpenFile {
        file: root.span.file,
        json: None,
        remaining: includes_in(root).into_iter(),
    }];
    while let Some(innermost) = chain.last_mut() {
        let Some(include) = innermost.remaining.next() else {
            includes.files.push_all(innermost.json.take());
            chain.pop();
            continue;
        };
        let Some(Opened { file, json }) = open(&include, &chain, sources, diagnostics) else {
            continue;
        };
        includes.targets.insert(include.span, file);
        if let Some(json) = json {
            chain.push(OpenFile {
                file,
                remaining: includes_in(&json).into_iter(),
                json: Some(json),
            });
        }
    }
    includes
}

/// Opens what the last file of `chain` includes, or reports why it cannot be included.
fn open(
    &Include { ref target, span }: &Include,
    chain: &[OpenFile],
    sources: &mut Sources,
    diagnostics: &mut Diagnostics,
) -> Option<Opened> {
    let opened = match sources.include(span.file, target, diagnostics) {
        Ok(opened) => opened,
        Err(fault) => {
            let chain = show_files(chain, sources);
            let help = format!("the chain of includes is {chain} -> {}", masked_url(target));
            fault.report(span, diagnostics).help(help);
            return None;
        }
    };
    if let Some(start) = chain.iter().position(|link| link.file == opened.file) {
        let cycle = show_files(&chain[start..], sources);
        let name = sources.name(opened.file);
        let message = format!("a file cannot include itself: {cycle} -> {name}");
        diagnostics.error(span, message);
        return None;
    }
    Some(opened)
}

fn show_files(chain: &[OpenFile], sources: &Sources) -> String {
    show_chain(chain.iter().map(|link| sources.name(link.file)))
}

/// All the includes of a file, in the order in which they are written.
fn includes_in(json: &Json) -> Vec<Include> {
    let mut found = Vec::new();
    collect_includes(json, &mut found);
    found
}

fn collect_includes(json: &Json, found: &mut Vec<Include>) {
    match &json.value {
        Value::Array(items) => {
            for item in items {
                collect_includes(item, found);
            }
        }
        Value::Object(entries) => {
            for entry in entries {
                if entry.key == INCLUDE {
                    found.push_all(entry.value.one_or_many().iter().filter_map(Include::new));
                }
                collect_includes(&entry.value, found);
            }
        }
        Value::Null | Value::Boolean(_) | Value::Number(_) | Value::String(_) => {}
    }
}

impl Include {
    /// Returns `None` for anything but a string. A block that is included needs no loading.
    fn new(source: &Json) -> Option<Self> {
        Some(Self {
            target: source.as_str()?.to_owned(),
            span: source.span,
        })
    }
}

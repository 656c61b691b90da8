//! The front end for Json-Type: one type, or a library of named ones.

mod expression;
mod key_set;
mod object;
mod references;
mod types;

use crate::diagnostic::Diagnostics;
use crate::front::builder::{ModelBuilder, Names, TooLarge};
use crate::model::{Label, Model, Naming, ShapeId};
use crate::source::{Json, Span, Value};

/// Checks a definition and lowers it. `root` picks the entry of a library that documents are checked against.
pub fn lower(json: &Json, root: Option<&str>, diagnostics: &mut Diagnostics) -> Option<Model> {
    ModelBuilder::build(json, diagnostics, |builder, diagnostics| {
        let mut lowering = Lowering {
            builder,
            diagnostics,
            library: Names::default(),
        };
        let unnamed = match &json.value {
            Value::Array(entries) if !entries.is_empty() => {
                lowering.library(entries).map(|()| None)?
            }
            Value::Array(_) => {
                lowering
                    .diagnostics
                    .error(json.span, "a library needs at least one entry");
                return Ok(());
            }
            _ => Some(lowering.shape(json, Label::default())?),
        };
        lowering.builder.model.root = lowering
            .library
            .root(root, lowering.diagnostics)
            .or(unnamed);
        Ok(())
    })
}

struct Lowering<'a> {
    builder: &'a mut ModelBuilder,
    diagnostics: &'a mut Diagnostics,
    /// Empty outside a library.
    library: Names<'a, ShapeId>,
}

/// `{"name": N, "type": T}`: an entry of a library, or a member of an object. A part that is at fault is `None`.
struct Pair<'a> {
    name: Option<&'a str>,
    /// Of the name, if there is one.
    span: Span,
    ty: Option<&'a Json>,
}

impl<'a> Lowering<'a> {
    fn library(&mut self, entries: &'a [Json]) -> Result<(), TooLarge> {
        // Every entry has its shape before any is read, because a `ref` may look ahead.
        let mut declared = Vec::new();
        for entry in entries {
            let pair = self.pair(entry, "an entry of a library");
            let shape = self.builder.reserve(Label::outermost(
                pair.name.unwrap_or_default(),
                Naming::Declared,
            ))?;
            if let Some(name) = pair.name
                && !self.library.declare(name, shape)
            {
                self.diagnostics.error(
                    pair.span,
                    format!("the library has more than one entry named '{name}'"),
                );
            }
            declared.push((shape, pair));
        }
        for (shape, pair) in &declared {
            if let Some(ty) = pair.ty {
                self.define(*shape, ty)?;
            }
        }
        let spans: Vec<Span> = declared.iter().map(|(_, pair)| pair.span).collect();
        references::check(&mut self.builder.model, &spans, self.diagnostics)
    }

    fn pair(&mut self, json: &'a Json, what: &str) -> Pair<'a> {
        let [name, ty] = json.expect_keys(what, ["name", "type"], 2, self.diagnostics);
        Pair {
            name: name.and_then(|name| name.expect_string("a string as 'name'", self.diagnostics)),
            span: name.unwrap_or(json).span,
            ty,
        }
    }
}

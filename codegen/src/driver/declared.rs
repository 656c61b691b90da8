//! Loads the definition that a document declares in its `@concepts`.

use super::loader::Loader;
use super::{Definition, Error, Language, LoadOptions};
use crate::diagnostic::masked_url;
use crate::source::{CONCEPTS_KEY, Declaration, Json, Location, Remote, Store, Value};

impl Definition {
    /// Loads what the `@concepts` of a document names or holds. That is JSON Concepts, unless the
    /// options say otherwise.
    pub fn declared(declaration: &Declaration, options: &LoadOptions) -> Result<Self, Error> {
        let remote = match declaration.location() {
            Some(Location::Path(path)) => Remote::Stored(Store::beside(&path)),
            _ => Remote::for_documents(options.allow_remote),
        };
        let mut loader = Loader::new(remote);
        let json = loader.declared(declaration);
        Self::new(loader, json, Some(Language::Concepts), options)
    }
}

impl Loader {
    /// The definition that the `@concepts` of a document holds or names.
    fn declared(&mut self, declaration: &Declaration) -> Option<Json> {
        let opened = self.sources.embed(declaration, &mut self.diagnostics);
        let json = self.json(opened)?;
        match &json.value {
            Value::Object(_) => Some(json),
            Value::String(target) => self.named_by_document(target, &json),
            _ => {
                let expected = format!("a path, a URL or a definition in '{CONCEPTS_KEY}'");
                json.unexpected(&expected, &mut self.diagnostics);
                None
            }
        }
    }

    /// Opens `target`, which is the text of `string`.
    fn named_by_document(&mut self, target: &str, string: &Json) -> Option<Json> {
        let span = string.span;
        let diagnostics = &mut self.diagnostics;
        let opened = self.sources.include(span.file, target, diagnostics);
        let json = diagnostics.accept(opened, span)?.json?;
        // A document that could name itself would have its includes fetched like a trusted file's.
        if json.member(CONCEPTS_KEY).is_some() {
            let target = masked_url(target);
            let message = format!("'{target}' has '{CONCEPTS_KEY}' too, so it is a document");
            diagnostics.error(span, message);
            return None;
        }
        Some(json)
    }
}

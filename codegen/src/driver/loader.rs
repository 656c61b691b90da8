//! Opens the first file of a definition, and decides which language it is in.

use std::io::Read;
use std::path::Path;

use super::Language;
use crate::diagnostic::{Diagnostics, Fault, masked_url};
use crate::source::{CONCEPTS_KEY, Declaration, Json, Location, Opened, Remote, Sources, Value};

/// A method that returns `None` has reported why.
pub struct Loader {
    pub sources: Sources,
    pub diagnostics: Diagnostics,
}

impl Loader {
    pub fn new(remote: Remote) -> Self {
        Self {
            sources: Sources::new(remote),
            diagnostics: Diagnostics::default(),
        }
    }

    pub fn open(&mut self, path: &Path) -> Option<Json> {
        let location = Location::Path(path.to_owned());
        let opened = self.sources.open(&location, &mut self.diagnostics);
        self.json(opened)
    }

    pub fn read(&mut self, text: impl Read, name: &str, directory: &Path) -> Option<Json> {
        let diagnostics = &mut self.diagnostics;
        let opened = self.sources.read(text, name, directory, diagnostics);
        self.json(opened)
    }

    /// The definition that the `@concepts` of a document holds or names.
    pub fn declared(&mut self, declaration: &Declaration) -> Option<Json> {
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

    fn json(&mut self, opened: Result<Opened, Fault>) -> Option<Json> {
        self.diagnostics.accept(opened, None)?.json
    }

    pub fn guess_language(&mut self, json: &Json) -> Option<Language> {
        let language = Language::from_content(json);
        if language.is_none() {
            let name = self.sources.name(json.span.file);
            let message = format!("cannot tell which language '{name}' is in");
            let help = "name it (--language concepts, json-type or rules), \
                        or end the file's name in .concepts.json, .type.json or .rules.json";
            self.diagnostics.error(None, message).help(help);
        }
        language
    }
}

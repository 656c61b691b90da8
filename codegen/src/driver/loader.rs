//! Opens the first file of a definition, and decides which language it is in.

use std::io::Read;
use std::path::Path;

use super::language::{names_a_draft, suggests_json_schema};
use super::lower::{Lowered, lower};
use super::{Language, LoadOptions};
use crate::diagnostic::{Diagnostics, Fault};
use crate::source::{Json, Location, Opened, Remote, Sources};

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

    pub fn json(&mut self, opened: Result<Opened, Fault>) -> Option<Json> {
        self.diagnostics.accept(opened, None)?.json
    }

    /// Lowers `json` in its language. The options decide that, or else the `implied` language, or
    /// else the content. But a file may be called `*.schema.json` in any language.
    pub fn lower(
        &mut self,
        json: &Json,
        implied: Option<Language>,
        options: &LoadOptions,
    ) -> Option<Lowered> {
        let by_draft = options.schema.draft.as_ref().map(|_| Language::JsonSchema);
        let by_name = implied.filter(|&language| language != Language::JsonSchema);
        let by_declaration = names_a_draft(json).then_some(Language::JsonSchema);
        let language = match options.language.or(by_draft).or(by_name).or(by_declaration) {
            Some(language) => language,
            None if implied.is_some() || suggests_json_schema(json) => {
                if let Some(lowered) = self.lower_if_short(json, options) {
                    return Some(lowered);
                }
                Language::JsonSchema
            }
            None => self.guess_language(json)?,
        };
        lower(
            json,
            language,
            options,
            &mut self.sources,
            &mut self.diagnostics,
        )
    }

    /// Lowers `json` if it looks like one of the three short languages, and has no errors in that.
    /// Nothing is reported otherwise.
    fn lower_if_short(&mut self, json: &Json, options: &LoadOptions) -> Option<Lowered> {
        let language = Language::from_content(json).filter(|_| !self.diagnostics.has_errors())?;
        let mut diagnostics = Diagnostics::default();
        let lowered = lower(json, language, options, &mut self.sources, &mut diagnostics)?;
        self.diagnostics = diagnostics;
        Some(lowered)
    }

    fn guess_language(&mut self, json: &Json) -> Option<Language> {
        let language = Language::from_content(json);
        if language.is_none() {
            let name = self.sources.name(json.span.file);
            let message = format!("cannot tell which language '{name}' is in");
            let help = "name it (--language concepts, json-type, rules or json-schema), \
                        or end the file's name in .concepts.json, .type.json, .rules.json or .schema.json";
            self.diagnostics.error(None, message).help(help);
        }
        language
    }
}

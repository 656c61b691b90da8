//! The driver: from a file, through the front end of its language, to a checked model.

use std::collections::BTreeMap;
use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostics, Fault, Report, masked_url};
use crate::front::concepts::{self, Processed};
use crate::front::{json_type, rules};
use crate::model::{Model, simplify};
use crate::source::{
    CONCEPTS_KEY, Declaration, Json, Location, Opened, Remote, Sources, Store, Value,
};
use crate::{Error, Language};

/// How a definition is read.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// If none is given, the file's suffix decides, or else its content.
    pub language: Option<Language>,
    /// The named type that documents are checked against.
    pub root: Option<String>,
    /// Whether a URL in a *document* may be fetched. Those in a definition always may.
    pub allow_remote: bool,
}

/// A definition without errors.
pub struct Definition {
    /// What every later stage works from.
    pub model: Model,
    /// The language that it was read as.
    pub language: Language,
    processed: Option<Processed>,
    sources: Sources,
    warnings: Vec<Report>,
}

impl Definition {
    /// Loads a file and all that it includes.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Loader::new(Remote::Stored(Store::beside(path))).file(path, options)
    }

    /// Loads from memory or a stream. Messages call it `name`, and its includes are relative to `directory`.
    pub fn read(
        text: impl Read,
        name: &str,
        directory: impl AsRef<Path>,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        let mut loader = Loader::new(Remote::Fetched);
        let opened = loader
            .sources
            .read(text, name, directory.as_ref(), &mut loader.diagnostics);
        let json = loader.json(opened);
        loader.finish(
            json,
            options.language.or(Language::from_suffix(name)),
            options,
        )
    }

    /// Loads what the `@concepts` of a document names or holds. That is JSON Concepts, unless the options say otherwise.
    pub fn declared(declaration: &Declaration, options: &LoadOptions) -> Result<Self, Error> {
        let mut loader = Loader::new(match declaration.location() {
            Some(Location::Path(path)) => Remote::Stored(Store::beside(&path)),
            _ if options.allow_remote => Remote::Fetched,
            _ => Remote::Refused,
        });
        let json = loader.declared(declaration);
        loader.finish(json, options.language.or(Some(Language::Concepts)), options)
    }

    /// Stores the remote files of a definition beside it. Those stored already are kept, unless `update` is set.
    pub fn vendor(
        path: impl AsRef<Path>,
        update: bool,
        options: &LoadOptions,
    ) -> Result<Vendored, Error> {
        let (path, store) = (path.as_ref(), Store::beside(path.as_ref()));
        let store = if update { store.emptied() } else { store };
        let Self {
            sources, warnings, ..
        } = Loader::new(Remote::Vendoring(store, BTreeMap::new())).file(path, options)?;
        let files = sources.remote.into_downloads();
        let store = Store::beside(path);
        store.replace(&files)?;
        Ok(Vendored {
            lock: store.lock_path(),
            urls: files.keys().map(ToString::to_string).collect(),
            warnings,
        })
    }

    /// Every file that it was read from, its own first. An edit to any of them changes it.
    pub fn files(&self) -> &[PathBuf] {
        self.sources.paths()
    }

    /// What is allowed, but probably not meant.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// The error for faults that a later stage has found.
    #[cfg(feature = "rust")]
    pub(crate) fn refused(&self, diagnostics: &Diagnostics) -> Error {
        Error::collected(diagnostics, &self.sources)
    }

    /// The concepts shadow, as indented JSON without a final line break.
    pub fn describe(&self) -> Result<String, Error> {
        let Some(processed) = &self.processed else {
            let language = self.language;
            return Err(Error::new(format!(
                "only concepts can be described, and this definition is in {language}"
            )));
        };
        let mut diagnostics = Diagnostics::default();
        processed
            .describe(&mut diagnostics)
            .ok_or_else(|| Error::collected(&diagnostics, &self.sources))
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Definition")
            .field("language", &self.language)
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}

/// What [`Definition::vendor`] has stored.
#[derive(Debug)]
pub struct Vendored {
    /// It exists unless there are no URLs.
    pub lock: PathBuf,
    /// Each remote file, as it is included, but without its credentials and with its query masked.
    pub urls: Vec<String>,
    /// Those of the definition.
    pub warnings: Vec<Report>,
}

struct Loader {
    sources: Sources,
    diagnostics: Diagnostics,
}

impl Loader {
    fn new(remote: Remote) -> Self {
        Self {
            sources: Sources::new(remote),
            diagnostics: Diagnostics::default(),
        }
    }

    fn file(mut self, path: &Path, options: &LoadOptions) -> Result<Definition, Error> {
        let opened = self
            .sources
            .open(&Location::Path(path.to_owned()), &mut self.diagnostics);
        let json = self.json(opened);
        self.finish(
            json,
            options
                .language
                .or(Language::from_suffix(&path.to_string_lossy())),
            options,
        )
    }

    fn json(&mut self, opened: Result<Opened, Fault>) -> Option<Json> {
        self.diagnostics.accept(opened, None)?.json
    }

    fn declared(&mut self, declaration: &Declaration) -> Option<Json> {
        let opened = self.sources.embed(declaration, &mut self.diagnostics);
        let json = self.json(opened)?;
        match &json.value {
            Value::Object(_) => Some(json),
            Value::String(target) => {
                let opened = self
                    .sources
                    .include(json.span.file, target, &mut self.diagnostics);
                let named = self.diagnostics.accept(opened, json.span)?.json?;
                // Else a document could name itself, and have its includes fetched like those of a trusted file.
                if named.member(CONCEPTS_KEY).is_some() {
                    let target = masked_url(target);
                    self.diagnostics.error(
                        json.span,
                        format!("'{target}' has '{CONCEPTS_KEY}' too, so it is a document"),
                    );
                    return None;
                }
                Some(named)
            }
            _ => {
                json.unexpected(
                    &format!("a path, a URL or a definition in '{CONCEPTS_KEY}'"),
                    &mut self.diagnostics,
                );
                None
            }
        }
    }

    fn finish(
        mut self,
        json: Option<Json>,
        language: Option<Language>,
        options: &LoadOptions,
    ) -> Result<Definition, Error> {
        let lowered = json.and_then(|json| {
            let language = language.or_else(|| self.guess(&json))?;
            Some((
                language,
                self.lower(&json, language, options.root.as_deref())?,
            ))
        });
        let Self {
            sources,
            diagnostics,
        } = self;
        match lowered.filter(|_| !diagnostics.has_errors()) {
            Some((language, (mut model, processed))) => {
                simplify(&mut model);
                Ok(Definition {
                    model,
                    language,
                    processed,
                    warnings: diagnostics.reports(&sources),
                    sources,
                })
            }
            None => Err(Error::collected(&diagnostics, &sources)),
        }
    }

    fn guess(&mut self, json: &Json) -> Option<Language> {
        let language = Language::from_content(json);
        if language.is_none() {
            let message = format!(
                "cannot tell which language '{}' is in",
                self.sources.name(json.span.file)
            );
            self.diagnostics.error(None, message).help(
                "name it (--language concepts, json-type or rules), \
                 or end the file's name in .concepts.json, .type.json or .rules.json",
            );
        }
        language
    }

    fn lower(
        &mut self,
        json: &Json,
        language: Language,
        root: Option<&str>,
    ) -> Option<(Model, Option<Processed>)> {
        let diagnostics = &mut self.diagnostics;
        match language {
            Language::Concepts => {
                if let Some(root) = root {
                    let help = "'root' picks one of the named types of a Json-Type library or a type-rule file";
                    diagnostics
                        .error(
                            None,
                            format!("cannot take '{root}' as the root: concepts have only one"),
                        )
                        .help(help);
                }
                concepts::lower(json, &mut self.sources, diagnostics)
                    .map(|(model, processed)| (model, Some(processed)))
            }
            Language::JsonType => Some((json_type::lower(json, root, diagnostics)?, None)),
            Language::Rules => Some((rules::lower(json, root, diagnostics)?, None)),
        }
    }
}

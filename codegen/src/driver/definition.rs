//! A loaded definition, and the ways to load one.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::loader::Loader;
use super::{Error, Language};
#[cfg(any(feature = "rust", feature = "cli"))]
use crate::diagnostic::Diagnostics;
use crate::diagnostic::{Fault, Report};
use crate::front::SchemaOptions;
use crate::front::concepts::Processed;
use crate::model::Verified;
use crate::source::{Json, Remote, Sources, Store};
use crate::trust::{TRUST_HELP, Trust};

/// How a definition is read.
#[derive(Clone, Debug, Default)]
pub struct LoadOptions {
    /// If none is given, the file's suffix decides, or else its content.
    pub language: Option<Language>,
    /// The named type that documents are checked against.
    pub root: Option<String>,
    /// Whether a URL in a *document* may be fetched. Those in a definition always may.
    pub allow_remote: bool,
    /// It is an error to set any of these for another language.
    pub schema: SchemaOptions,
    /// Which limits apply.
    pub trust: Trust,
}

/// A definition without errors.
pub struct Definition {
    /// What every later stage works from.
    pub model: Verified,
    /// The language that it was read as.
    pub language: Language,
    #[cfg_attr(
        not(feature = "cli"),
        expect(dead_code, reason = "only `describe` reads it")
    )]
    processed: Option<Processed>,
    pub(super) sources: Sources,
    pub(super) warnings: Vec<Report>,
}

impl Definition {
    /// Loads a file and all that it includes.
    pub fn load(path: impl AsRef<Path>, options: &LoadOptions) -> Result<Self, Error> {
        let path = path.as_ref();
        Self::load_with(Remote::Stored(Store::beside(path)), path, options)
    }

    /// Loads from memory or a stream. Messages call it `name`, and its includes are relative to
    /// `directory`.
    pub fn read(
        text: impl Read,
        name: &str,
        directory: impl AsRef<Path>,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        let mut loader = Loader::new(Remote::Fetched);
        let json = loader.read(text, name, directory.as_ref());
        Self::new(loader, json, Language::from_suffix(name), options)
    }

    pub(super) fn load_with(
        remote: Remote,
        path: &Path,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        let mut loader = Loader::new(remote);
        let json = loader.open(path);
        let by_suffix = Language::from_suffix(&path.to_string_lossy());
        Self::new(loader, json, by_suffix, options)
    }

    /// Lowers the `json` that `loader` has opened. Its name or its use may imply a language.
    pub(super) fn new(
        mut loader: Loader,
        json: Option<Json>,
        implied: Option<Language>,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        let lowered = json.and_then(|json| loader.lower(&json, implied, options));
        let Loader {
            sources,
            diagnostics,
        } = loader;
        // The stages that ran out of steps may have reported anything.
        if let Err(spent) = sources.meter.check() {
            return Err(Fault::new(spent.to_string()).help(TRUST_HELP).into());
        }
        let Some(lowered) = lowered else {
            return Err(Error::collected(&diagnostics, &sources));
        };
        Ok(Self {
            model: lowered.model,
            language: lowered.language,
            processed: lowered.processed,
            warnings: diagnostics.reports(&sources),
            sources,
        })
    }

    /// Every file that it was read from, its own first. An edit to any of them changes it.
    pub fn files(&self) -> &[PathBuf] {
        self.sources.paths()
    }

    /// Reports of what is allowed, but probably not meant.
    pub fn warnings(&self) -> &[Report] {
        &self.warnings
    }

    /// The error for faults that a later stage has found.
    #[cfg(any(feature = "rust", feature = "cli"))]
    pub(crate) fn refused(&self, diagnostics: &Diagnostics) -> Error {
        Error::collected(diagnostics, &self.sources)
    }

    /// The concepts shadow, as indented JSON without a final line break.
    #[cfg(feature = "cli")]
    pub fn describe(&self) -> Result<String, Error> {
        let Some(processed) = &self.processed else {
            let language = self.language;
            let message =
                format!("only concepts can be described, and this definition is in {language}");
            return Err(Error::new(message));
        };
        processed.describe().map_err(|over_limit| {
            let mut diagnostics = Diagnostics::default();
            over_limit.report(&mut diagnostics);
            self.refused(&diagnostics)
        })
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

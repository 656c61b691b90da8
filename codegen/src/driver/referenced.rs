//! Loads the definition that a document refers to in its `$schema`, or in a comment to that effect.

use std::path::Path;

use super::language::names_a_draft;
use super::loader::Loader;
use super::{Definition, Error, Language, LoadOptions};
use crate::diagnostic::Fault;
use crate::front::json_schema::{decode, mapped_path, meta_schema_at};
use crate::source::{Base, CONCEPTS_KEY, Json, Location, Remote, SCHEMA_KEY, Store};

/// What the `$schema` of a document leads to.
pub struct SchemaReference {
    /// For a URL that is mapped to a folder, this is the file in that folder.
    pub location: Location,
    /// What follows the `#`, which chooses the root. It may be empty.
    pub fragment: String,
    /// The content, if the URL is that of a meta-schema that is built in.
    meta_schema: Option<&'static serde_json::Value>,
}

impl SchemaReference {
    /// Resolves what is `written` in the file `document`, or else in standard input.
    pub fn resolve(
        written: &str,
        document: Option<&Path>,
        options: &LoadOptions,
    ) -> Result<Self, Error> {
        let (address, fragment) = written.split_once('#').unwrap_or((written, ""));
        let base = Base::beside(document.unwrap_or(Path::new("")));
        let mut location = match address.strip_prefix("file://") {
            Some(path) => base.join(&decode(path))?,
            None if address.contains("://") => base.join(written)?,
            None => base.join(&decode(address))?,
        };

        let mut meta_schema = None;
        if let Location::Url(_) = location {
            meta_schema = meta_schema_at(address);
            if meta_schema.is_none()
                && let Some(path) = mapped_path(address, &options.schema.folders)
            {
                location = Location::Path(path?);
            }
        }

        // If a document could name itself, its references would be fetched like a trusted file's.
        let is_document =
            |path: &Path| Location::Path(path.into()).identity() == location.identity();
        if address.is_empty() || document.is_some_and(is_document) {
            return Err(Fault::new("a document cannot be its own definition").into());
        }

        // No anchor has these characters. Such a fragment may hold a token, which a message about a
        // missing root would show.
        let may_be_secret = !fragment.starts_with('/') && fragment.contains(['=', '@']);
        let fragment = if may_be_secret { "" } else { fragment };
        Ok(Self {
            location,
            fragment: fragment.to_owned(),
            meta_schema,
        })
    }

    /// Whether it is a meta-schema that needs no network.
    pub fn is_built_in(&self) -> bool {
        self.meta_schema.is_some()
    }

    /// Adds to `options` what they leave open: the language, and the root.
    fn completed(&self, options: &LoadOptions) -> LoadOptions {
        let by_suffix = match &self.location {
            Location::Path(path) => Language::from_suffix(&path.to_string_lossy()),
            Location::Url(url) => Language::from_suffix(url.file_name()),
        };
        let language = options.language.or(by_suffix);
        let language = language.unwrap_or(Language::JsonSchema);

        let mut options = options.clone();
        options.language = Some(language);
        if options.root.is_none() && !self.fragment.is_empty() {
            options.root = Some(match language {
                Language::JsonSchema => format!("#{}", self.fragment),
                _ => decode(&self.fragment),
            });
        }
        if language != Language::JsonSchema {
            // The folders have served to find the file, so they are no mistake in any language.
            options.schema.folders.clear();
        }
        options
    }
}

impl Definition {
    /// Loads what the `$schema` of a document names. That is JSON Schema, unless its suffix or the
    /// options say otherwise.
    pub fn referenced(reference: &SchemaReference, options: &LoadOptions) -> Result<Self, Error> {
        let mut loader = Loader::new(Remote::for_documents(options.allow_remote));
        let json = loader.referenced(reference);

        // A local file is trusted as if `-d` named it, unless it may be just another document. A
        // store that exists fetches nothing.
        if let Location::Path(path) = &reference.location {
            let store = Store::beside(path);
            if store.exists() || !json.as_ref().is_some_and(may_be_a_document) {
                loader.sources.remote = Remote::Stored(store);
            }
        }
        Self::new(loader, json, None, &reference.completed(options))
    }
}

impl Loader {
    fn referenced(&mut self, reference: &SchemaReference) -> Option<Json> {
        let location = &reference.location;
        if let Some(content) = reference.meta_schema {
            let name = location.to_string();
            return self.read(content.to_string().as_bytes(), &name, Path::new(&name));
        }
        let opened = self.sources.open(location, &mut self.diagnostics);
        self.json(opened)
    }
}

/// Whether `json` names a definition of its own, other than a draft of JSON Schema.
fn may_be_a_document(json: &Json) -> bool {
    let has_schema = json.member(SCHEMA_KEY).is_some();
    json.member(CONCEPTS_KEY).is_some() || (has_schema && !names_a_draft(json))
}

//! The options of a [`Validator`], and how one is loaded.

use std::fmt::Display;
use std::sync::Arc;

use bumpalo::Bump;
use json_shadow_runtime::private::{Encodings, MAX_DEPTH, either, quoted};
use self_cell::MutBorrow;

use super::{Compiled, Storage, Validator};
use crate::diagnostic::Fault;
use crate::driver::loader::Loader;
use crate::driver::{Definition, Error, Language, LoadOptions};
use crate::interpret::Interpreter;
use crate::model::{Naming, Verified};
use crate::source::{Remote, Resolver};
use crate::trust::{Meter, Trust};

/// How many errors are listed for one document, unless the user says otherwise.
const MAX_ERRORS: usize = 1000;

/// The most mebibytes in all the files of a definition that is not trusted.
const MAX_MIB: usize = 1;

/// The same for JSON Schema, in which definitions are far longer.
const MAX_SCHEMA_MIB: usize = 8;

/// The options of a [`Validator`]. [`Validator::builder`] makes one.
///
/// ```
/// # use json_shadow_codegen::{Language, Validator};
/// let library = r#"{"port": {"type": "integer", "min": 1, "max": 65535}, "host": "string"}"#;
/// let builder = Validator::builder(Language::Rules).root("port").utf8_only(true);
///
/// assert!(builder.build(library)?.is_valid("22"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct ValidatorBuilder {
    name: String,
    options: LoadOptions,
    resolver: Resolver,
    max_depth: usize,
    encodings: Encodings,
    max_errors: usize,
}

impl ValidatorBuilder {
    pub(super) fn new(language: Language) -> Self {
        Self {
            name: "definition".into(),
            options: LoadOptions {
                language: Some(language),
                trust: Trust::Untrusted,
                ..LoadOptions::default()
            },
            resolver: Resolver::default(),
            max_depth: MAX_DEPTH,
            encodings: Encodings::Any,
            max_errors: MAX_ERRORS,
        }
    }

    /// Says what messages call the definition. Its relative references start from this name.
    ///
    /// With the feature `yaml`, a definition whose name ends in `.yaml` or `.yml` is read as YAML.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// Makes the named type the one that documents are checked against. In JSON Schema, `name` may
    /// also be a pointer such as `#/components/schemas/Pet`.
    pub fn root(mut self, name: impl Into<String>) -> Self {
        self.options.root = Some(name.into());
        self
    }

    /// Lets the definition include or refer to other files, whose bytes `resolve` gives.
    ///
    /// `resolve` gets an absolute URL, or a relative path with `/` between its parts, none of which
    /// is `..`. The definition chooses them, so give only what its author may see.
    pub fn resolver<Bytes, Reason>(
        mut self,
        resolve: impl Fn(&str) -> Result<Bytes, Reason> + Send + Sync + 'static,
    ) -> Self
    where
        Bytes: Into<Vec<u8>>,
        Reason: Display,
    {
        self.resolver = Resolver::new(move |name| match resolve(name) {
            Ok(bytes) => Ok(bytes.into()),
            Err(reason) => Err(reason.to_string()),
        });
        self
    }

    /// Lifts the limits that are meant for a stranger's definition. Those that the macros have
    /// stay, and it still takes a [resolver](Self::resolver) to reach another file.
    pub fn trusted(mut self, trusted: bool) -> Self {
        self.options.trust = if trusted {
            Trust::Trusted
        } else {
            Trust::Untrusted
        };
        self
    }

    /// Sets how deep a document may nest, which is 256 levels by default. For more, the thread that
    /// checks it needs 8 KiB of stack for each level.
    pub fn max_depth(mut self, max_depth: usize) -> Self {
        self.max_depth = max_depth;
        self
    }

    /// Refuses documents in UTF-16 or UTF-32, and those with a byte-order mark.
    pub fn utf8_only(mut self, utf8_only: bool) -> Self {
        self.encodings = if utf8_only {
            Encodings::Utf8
        } else {
            Encodings::Any
        };
        self
    }

    /// Sets how many errors [`Validator::errors`] lists, which is 1,000 by default. It always lists
    /// the first.
    pub fn max_errors(mut self, max_errors: usize) -> Self {
        self.max_errors = max_errors;
        self
    }

    /// Loads a `definition`.
    ///
    /// # Errors
    /// Lists all faults of the definition, each with its line and column.
    pub fn build(&self, definition: impl AsRef<[u8]>) -> Result<Validator, Error> {
        let mut loader = Loader::new(Remote::Sealed(self.resolver.clone()));
        if self.options.trust == Trust::Untrusted {
            loader.sources.meter = Meter::limited();
            loader.sources.max_mib = Some(match self.options.language {
                Some(Language::JsonSchema) => MAX_SCHEMA_MIB,
                _ => MAX_MIB,
            });
        }
        let diagnostics = &mut loader.diagnostics;
        let opened = loader
            .sources
            .give(definition.as_ref(), &self.name, diagnostics);
        let json = loader.json(opened);
        let definition = Definition::new(loader, json, None, &self.options)?;
        self.build_model(definition.model)
    }

    /// Makes a validator of a `model` that has been loaded already.
    #[doc(hidden)]
    pub fn build_model(&self, model: Verified) -> Result<Validator, Error> {
        let Some(root) = model.root else {
            return Err(Error::missing_root(&model, "ValidatorBuilder::root"));
        };
        if !cfg!(feature = "formats") && model.has_formats() {
            let message = "to check formats, json-shadow needs the Cargo feature 'formats'";
            return Err(Error::new(message));
        }
        let storage = Storage {
            model,
            arena: MutBorrow::new(Bump::new()),
        };
        let compiled = Compiled::new(storage, |storage| self.interpreter(storage));
        Ok(Validator {
            compiled: Arc::new(compiled),
            root,
            encodings: self.encodings,
            max_errors: self.max_errors,
        })
    }

    fn interpreter<'s>(&self, storage: &'s Storage) -> Interpreter<'s> {
        let interpreter = Interpreter::new(&storage.model)
            .with_max_depth(self.max_depth)
            .with_encodings(self.encodings)
            .with_trust(self.options.trust);
        interpreter.compiled(storage.arena.borrow_mut())
    }
}

/// The options of JSON Schema, which need the feature `json-schema`.
impl ValidatorBuilder {
    /// The draft of a schema that has no `$schema`: `4`, `6`, `7`, `2019-09` or, by default,
    /// `2020-12`.
    pub fn draft(mut self, draft: impl Into<String>) -> Self {
        self.options.schema.draft = Some(draft.into());
        self
    }

    /// Checks `format`. It needs the feature `formats`.
    pub fn formats(mut self, formats: bool) -> Self {
        self.options.schema.checks_formats = formats;
        self
    }

    /// Has [`Validator::shadow`] fill in each absent member that has a `default`.
    pub fn defaults(mut self, defaults: bool) -> Self {
        self.options.schema.fills_defaults = defaults;
        self
    }

    /// Gives a subschema without `type`, whose keywords all speak of one type, that type.
    pub fn assume_types(mut self, assume_types: bool) -> Self {
        self.options.schema.assumes_types = assume_types;
        self
    }
}

impl Error {
    /// The error for a library whose root has not been chosen, which the `option` would do.
    #[doc(hidden)]
    pub fn missing_root(model: &Verified, option: &str) -> Self {
        let labels = model.shapes.iter().map(|(_, shape)| &shape.label);
        let names = labels
            .filter(|label| label.naming == Naming::Declared)
            .map(|label| quoted(&label.name));
        let help = format!("choose one with {option}: {}", either(names));
        let fault = Fault::new("the definition does not say which of its types a document is");
        fault.help(help).into()
    }
}

//! The options of a compilation, as build scripts, the macros and the command line give them.

use std::path::PathBuf;

use crate::{Language, LoadOptions};

/// Compiles a definition to Rust, usually in a build script.
///
/// ```no_run
/// fn main() -> Result<(), json_shadow_codegen::Error> {
///     json_shadow_codegen::Generator::new("schemas/queues.concepts.json")
///         .rename("Document", "Queues")
///         .write_to_out_dir("queues.rs")
/// }
/// ```
///
/// The crate then takes the code in with `include!(concat!(env!("OUT_DIR"), "/queues.rs"));`.
#[derive(Clone, Debug)]
#[must_use]
#[cfg_attr(
    not(feature = "format"),
    allow(
        dead_code,
        reason = "the options are there with any features, but only some features read them"
    )
)]
pub struct Generator {
    pub(super) path: PathBuf,
    pub(super) options: LoadOptions,
    pub(super) derives: Vec<String>,
    pub(super) renames: Vec<(String, String)>,
    pub(super) replacements: Vec<(String, String)>,
    pub(super) format_replacements: Vec<(String, String)>,
    pub(super) borrows: bool,
    pub(super) krate: String,
    pub(super) rerun_if_changed: bool,
}

impl Generator {
    /// A relative `path` starts from the current directory, which for a build script is its
    /// crate's.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            options: LoadOptions::default(),
            derives: Vec::new(),
            renames: Vec::new(),
            replacements: Vec::new(),
            format_replacements: Vec::new(),
            borrows: false,
            krate: "::json_shadow".into(),
            rerun_if_changed: true,
        }
    }

    /// Names the definition's language. Otherwise its suffix decides, or else its content.
    pub fn language(mut self, language: Language) -> Self {
        self.options.language = Some(language);
        self
    }

    /// Makes the named type the one that documents are checked against, and `Document` a name for
    /// it. In JSON Schema, `name` may also be a pointer such as `#/components/schemas/Pet`.
    pub fn root(mut self, name: impl Into<String>) -> Self {
        self.options.root = Some(name.into());
        self
    }

    /// Adds a derive. `Default`, `PartialOrd` and `Ord` go to the types that can have them, and any
    /// other to every type. `Ord` brings `PartialOrd` with it, and `Default` uses the defaults that
    /// the definition declares.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.derives.push(path.into());
        self
    }

    /// Gives the type that would be called `from` another name.
    ///
    /// If `from` is `Type.field` or `Type.Variant`, that part of the type gets the name. Its key in
    /// JSON stays the same.
    pub fn rename(mut self, from: impl Into<String>, to: impl Into<String>) -> Self {
        self.renames.push((from.into(), to.into()));
        self
    }

    /// Puts the type at `path` wherever the type that would be called `name` would stand.
    ///
    /// That type needs `Serialize`, `Deserialize`, `Debug`, `Clone` and `PartialEq`. The path means
    /// what it does in the module that includes the code.
    pub fn replace(mut self, name: impl Into<String>, path: impl Into<String>) -> Self {
        self.replacements.push((name.into(), path.into()));
        self
    }

    /// Makes strings `Cow<'a, str>`, which borrow from the document unless they have escapes.
    pub fn borrow(mut self, borrow: bool) -> Self {
        self.borrows = borrow;
        self
    }

    /// The path of the `json-shadow` crate, if it is renamed or re-exported.
    pub fn crate_path(mut self, path: impl Into<String>) -> Self {
        self.krate = path.into();
        self
    }
}

/// The options of JSON Schema, which need the feature `json-schema`.
impl Generator {
    /// The draft of a file that has no `$schema`: `4`, `6`, `7`, `2019-09` or, by default,
    /// `2020-12`.
    pub fn draft(mut self, draft: impl Into<String>) -> Self {
        self.options.schema.draft = Some(draft.into());
        self
    }

    /// Checks `format`. The code then needs the feature `formats` of `json-shadow`.
    pub fn formats(mut self, formats: bool) -> Self {
        self.options.schema.checks_formats = formats;
        self
    }

    /// Fills in each absent member that has a `default`, so that its field is no `Option`.
    pub fn defaults(mut self, defaults: bool) -> Self {
        self.options.schema.fills_defaults = defaults;
        self
    }

    /// Gives a subschema without `type`, whose keywords all speak of one type, that type.
    pub fn assume_types(mut self, assume_types: bool) -> Self {
        self.options.schema.assumes_types = assume_types;
        self
    }

    /// Reads the URLs that start with `prefix` from `folder`.
    pub fn map(mut self, prefix: impl Into<String>, folder: impl Into<PathBuf>) -> Self {
        self.options
            .schema
            .folders
            .push((prefix.into(), folder.into()));
        self
    }

    /// Puts the type at `path` in the place of every string that has this `format`. See
    /// [`replace`](Self::replace).
    pub fn replace_format(mut self, format: impl Into<String>, path: impl Into<String>) -> Self {
        self.format_replacements.push((format.into(), path.into()));
        self
    }
}

//! The compiler's one way in, for build scripts, the macros and the command line.

use std::path::PathBuf;

use json_shadow_runtime::private::quoted;
use proc_macro2::TokenStream;

use crate::diagnostic::{Diagnostics, Report};
use crate::rust::emit::{Strings, Style, emit};
use crate::rust::plan::{Derives, NameOptions, Plan};
use crate::{Definition, Error, Language, LoadOptions};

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
pub struct Generator {
    path: PathBuf,
    options: LoadOptions,
    derives: Vec<String>,
    renames: Vec<(String, String)>,
    strings: Strings,
    krate: String,
    #[cfg(feature = "format")]
    pub(crate) rerun_if_changed: bool,
}

/// The outcome of a compilation.
#[doc(hidden)]
pub struct Generated {
    pub tokens: TokenStream,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Report>,
}

impl Generator {
    /// A relative `path` starts from the current directory, which for a build script is its crate's.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            options: LoadOptions::default(),
            derives: Vec::new(),
            renames: Vec::new(),
            strings: Strings::Owned,
            krate: "::json_shadow".into(),
            #[cfg(feature = "format")]
            rerun_if_changed: true,
        }
    }

    /// Names the definition's language. Otherwise its suffix decides, or else its content.
    pub fn language(mut self, language: Language) -> Self {
        self.options.language = Some(language);
        self
    }

    /// Makes the named type the one that documents are checked against, and `Document` a name for it.
    pub fn root(mut self, name: impl Into<String>) -> Self {
        self.options.root = Some(name.into());
        self
    }

    /// Adds a derive. `Default`, `PartialOrd` and `Ord` go to the types that can have them, and any other to every
    /// type. `Ord` brings `PartialOrd` with it, and `Default` uses the defaults that the definition declares.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.derives.push(path.into());
        self
    }

    /// Gives the type that would be called `from` another name.
    pub fn rename(mut self, from: impl Into<String>, to: impl Into<String>) -> Self {
        self.renames.push((from.into(), to.into()));
        self
    }

    /// Makes strings `Cow<'a, str>`, which borrow from the document unless they have escapes.
    pub fn borrow(mut self, borrow: bool) -> Self {
        self.strings = if borrow {
            Strings::Borrowed
        } else {
            Strings::Owned
        };
        self
    }

    /// The path of the `json-shadow` crate, if it is renamed or re-exported.
    pub fn crate_path(mut self, path: impl Into<String>) -> Self {
        self.krate = path.into();
        self
    }

    #[doc(hidden)]
    pub fn compile(&self) -> Result<Generated, Error> {
        self.compile_loaded(Definition::load(&self.path, &self.options)?)
    }

    /// For a definition that did not come from this generator's path.
    #[doc(hidden)]
    pub fn compile_loaded(&self, mut definition: Definition) -> Result<Generated, Error> {
        let mut diagnostics = Diagnostics::default();
        let mut path = |text: &str| {
            let parsed = syn::parse_str::<syn::Path>(text).ok();
            parsed.or_else(|| {
                diagnostics.error(None, format!("{} is not a Rust path", quoted(text)));
                None
            })
        };
        let derives = Derives::new(
            self.derives
                .iter()
                .filter_map(|derive| path(derive))
                .collect(),
        );
        let krate = path(&self.krate);
        let options = NameOptions {
            renames: &self.renames,
            derives: &derives,
        };
        let plan = Plan::new(
            std::mem::take(&mut definition.model),
            &options,
            &mut diagnostics,
        );
        let (Some(plan), Some(krate), false) = (plan, krate, diagnostics.has_errors()) else {
            return Err(definition.refused(&diagnostics));
        };
        Ok(Generated {
            tokens: emit(
                &plan,
                &Style {
                    krate,
                    derives,
                    strings: self.strings,
                },
            ),
            files: definition.files().to_vec(),
            warnings: definition.warnings().to_vec(),
        })
    }
}

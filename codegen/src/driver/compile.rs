//! Runs the Rust back end with the options of a [`Generator`].

use std::path::PathBuf;

use json_shadow_runtime::private::quoted;
use proc_macro2::TokenStream;

use crate::collect::PushAll;
use crate::diagnostic::{Diagnostics, Report};
use crate::rust::emit::{Strings, Style, emit};
use crate::rust::path::Path;
use crate::rust::plan::{Derives, NameOptions, Plan};
use crate::{Definition, Error, Generator};

/// The outcome of a compilation.
#[doc(hidden)]
pub struct Generated {
    pub tokens: TokenStream,
    /// Every file that was read.
    pub files: Vec<PathBuf>,
    pub warnings: Vec<Report>,
}

impl Generator {
    #[doc(hidden)]
    pub fn compile(&self) -> Result<Generated, Error> {
        self.compile_loaded(Definition::load(&self.path, &self.options)?)
    }

    /// Compiles a definition that did not come from this generator's path.
    #[doc(hidden)]
    pub fn compile_loaded(&self, definition: Definition) -> Result<Generated, Error> {
        let mut diagnostics = Diagnostics::default();
        let mut derives = Vec::new();
        for derive in &self.derives {
            derives.push_all(parse_path(derive, &mut diagnostics));
        }
        let derives = Derives::new(derives);
        let krate = parse_path(&self.krate, &mut diagnostics);

        let options = NameOptions {
            renames: &self.renames,
            replacements: &parse_replacements(&self.replacements, &mut diagnostics),
            format_replacements: &parse_replacements(&self.format_replacements, &mut diagnostics),
            derives: &derives,
        };
        let plan = Plan::new(definition.model.clone(), &options, &mut diagnostics);
        let (plan, krate) = match (plan, krate) {
            (Some(plan), Some(krate)) if !diagnostics.has_errors() => (plan, krate),
            _ => return Err(definition.refused(&diagnostics)),
        };

        let style = Style {
            krate,
            derives,
            strings: self.strings(),
        };
        Ok(Generated {
            tokens: emit(&plan, &style),
            files: definition.files().to_vec(),
            warnings: definition.warnings().to_vec(),
        })
    }

    fn strings(&self) -> Strings {
        if self.borrows {
            Strings::Borrowed
        } else {
            Strings::Owned
        }
    }
}

fn parse_replacements(
    requests: &[(String, String)],
    diagnostics: &mut Diagnostics,
) -> Vec<(String, Path)> {
    let mut replacements = Vec::new();
    for (name, path) in requests {
        if let Some(path) = parse_path(path, diagnostics) {
            replacements.push((name.clone(), path));
        }
    }
    replacements
}

fn parse_path(text: &str, diagnostics: &mut Diagnostics) -> Option<Path> {
    let path = Path::parse(text);
    if path.is_none() {
        diagnostics.error(None, format!("{} is not a Rust path", quoted(text)));
    }
    path
}

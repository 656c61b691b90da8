//! The options that say how a definition is read.

use std::io;

use clap::{Args, ValueEnum};
use json_shadow_codegen::{Definition, Language, LoadOptions};

use crate::console;
use crate::input::Input;
use crate::outcome::Outcome;

#[derive(Args)]
pub struct DefinitionOptions {
    /// The definition's language [default: by its file's suffix, or else by its content]
    #[arg(long)]
    pub language: Option<LanguageName>,

    /// The named type that a document must be, in a Json-Type library or a type-rule file
    #[arg(long, value_name = "NAME")]
    pub root: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum LanguageName {
    Concepts,
    JsonType,
    Rules,
}

impl From<LanguageName> for Language {
    fn from(name: LanguageName) -> Self {
        match name {
            LanguageName::Concepts => Self::Concepts,
            LanguageName::JsonType => Self::JsonType,
            LanguageName::Rules => Self::Rules,
        }
    }
}

impl DefinitionOptions {
    pub fn load_options(&self) -> LoadOptions {
        LoadOptions {
            language: self.language.map(Into::into),
            root: self.root.clone(),
            ..LoadOptions::default()
        }
    }

    /// Loads a definition, and prints its warnings.
    pub fn load(&self, input: &Input) -> Outcome<Definition> {
        let definition = match input {
            Input::Stdin => Definition::read(
                io::stdin(),
                &input.name(),
                input.directory(),
                &self.load_options(),
            ),
            Input::File(path) => Definition::load(path, &self.load_options()),
        }?;
        console::report(definition.warnings())?;
        Ok(definition)
    }
}

//! The options that several subcommands share.

use std::io;
use std::path::PathBuf;

use clap::builder::RangedU64ValueParser;
use clap::{Args, ValueEnum};
use json_shadow_codegen::{Definition, Error, Language, LoadOptions, SchemaOptions, Validator};
use json_shadow_runtime::private::{Encodings, MAX_DEPTH};

use crate::console;
use crate::input::Input;
use crate::outcome::Outcome;
use crate::syntax::SyntaxOption;

/// The arguments of the subcommands that work on a definition alone.
#[derive(Args)]
pub struct DefinitionArguments {
    /// The definition; "-" is standard input
    pub definition: Input,

    #[command(flatten)]
    loading: DefinitionOptions,
}

impl DefinitionArguments {
    pub fn load(&self) -> Outcome<Definition> {
        self.loading.load(&self.definition)
    }
}

/// The options that say how a definition is read.
#[derive(Args)]
pub struct DefinitionOptions {
    /// The definition's language [default: by its file's suffix, or else by its content]
    #[arg(long)]
    language: Option<LanguageName>,

    /// The named type that a document must be; in JSON Schema, also a pointer such as #/$defs/pet
    #[arg(long, value_name = "NAME")]
    root: Option<String>,

    /// The draft of a schema that has no "$schema" [default: 2020-12]
    #[arg(long, help_heading = SCHEMA_HEADING, value_parser = ["4", "6", "7", "2019-09", "2020-12"])]
    draft: Option<String>,

    /// Check "format"
    #[arg(long, help_heading = SCHEMA_HEADING)]
    formats: bool,

    /// Fill in each absent member that has a "default"
    #[arg(long, help_heading = SCHEMA_HEADING)]
    defaults: bool,

    /// Give a subschema without "type" the one type that its keywords speak of
    #[arg(long, help_heading = SCHEMA_HEADING)]
    assume_types: bool,

    /// Read the URLs with this prefix from this folder; may be repeated
    #[arg(long, help_heading = SCHEMA_HEADING, value_name = "URL=DIR", value_parser = parse_mapping)]
    map: Vec<(String, PathBuf)>,
}

const SCHEMA_HEADING: &str = "JSON Schema";

fn parse_mapping(argument: &str) -> Result<(String, PathBuf), &'static str> {
    let expected = "expected a prefix and a folder, as in https://example.com/schemas/=schemas";
    let (prefix, folder) = argument.split_once('=').ok_or(expected)?;
    Ok((prefix.into(), folder.into()))
}

impl DefinitionOptions {
    pub fn load_options(&self) -> LoadOptions {
        LoadOptions {
            language: self.language.map(Into::into),
            root: self.root.clone(),
            schema: SchemaOptions {
                draft: self.draft.clone(),
                checks_formats: self.formats,
                fills_defaults: self.defaults,
                assumes_types: self.assume_types,
                folders: self.map.clone(),
            },
            ..LoadOptions::default()
        }
    }

    /// Loads a definition, and prints its warnings.
    pub fn load(&self, input: &Input) -> Outcome<Definition> {
        let options = self.load_options();
        let definition = match input {
            Input::Stdin => {
                Definition::read(io::stdin(), &input.name(), input.directory(), &options)?
            }
            Input::File(path) => Definition::load(path, &options)?,
        };
        console::report(definition.warnings())?;
        Ok(definition)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum LanguageName {
    Concepts,
    JsonType,
    Rules,
    JsonSchema,
}

impl From<LanguageName> for Language {
    fn from(name: LanguageName) -> Self {
        match name {
            LanguageName::Concepts => Self::Concepts,
            LanguageName::JsonType => Self::JsonType,
            LanguageName::Rules => Self::Rules,
            LanguageName::JsonSchema => Self::JsonSchema,
        }
    }
}

/// The options of the subcommands that match documents.
#[derive(Args)]
pub struct MatchOptions {
    /// The definition [default: what the document names in "$schema", "@concepts" or a comment]
    #[arg(short, long)]
    pub definition: Option<Input>,

    #[command(flatten)]
    pub loading: DefinitionOptions,

    /// Fetch a URL that a document names or includes; a definition's own URLs need no option
    #[arg(long)]
    pub allow_remote: bool,

    #[command(flatten)]
    pub syntax: SyntaxOption,

    /// How deep a document may nest
    #[arg(long, value_name = "N", default_value_t = MAX_DEPTH, value_parser = up_to_a_million())]
    pub max_depth: usize,

    /// Refuse documents in UTF-16 or UTF-32, and those with a byte-order mark
    #[arg(long)]
    utf8_only: bool,

    /// How many errors to list for one document
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = up_to_a_million())]
    pub max_errors: usize,
}

impl MatchOptions {
    pub fn encodings(&self) -> Encodings {
        if self.utf8_only {
            Encodings::Utf8
        } else {
            Encodings::Any
        }
    }

    /// Fails if the definition is a library whose root has not been chosen.
    pub fn validator(&self, definition: Definition) -> Outcome<Validator> {
        if definition.model.root.is_none() {
            return Err(Error::missing_root(&definition.model, "--root").into());
        }
        let builder = Validator::builder(definition.language)
            .trusted(true)
            .max_depth(self.max_depth)
            .utf8_only(self.utf8_only);
        Ok(builder.build_model(definition.model)?)
    }
}

fn up_to_a_million() -> RangedU64ValueParser<usize> {
    (1..=1_000_000).into()
}

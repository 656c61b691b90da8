//! `json-shadow vendor`.

use std::path::PathBuf;

use clap::Args;
use json_shadow_codegen::Definition;
use json_shadow_runtime::private::printable;

use crate::console;
use crate::options::DefinitionOptions;
use crate::outcome::{Outcome, Status, Stop};

const EXAMPLES: &str = "\
The copies go to DEFINITION.vendor/, and their SHA-256 hashes to DEFINITION.lock.
From then on builds and checks use the copies, and need no network.

Examples:
  json-shadow vendor api.concepts.json
  json-shadow vendor --update api.concepts.json";

/// Store and pin the remote files that a definition includes or refers to
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The definition's file
    definition: PathBuf,

    /// Fetch the files that are pinned already, too
    #[arg(long)]
    update: bool,

    #[command(flatten)]
    loading: DefinitionOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let definition = &arguments.definition;
    if definition.as_os_str() == "-" {
        return Err(Stop::error(
            "standard input cannot be vendored: the copies are stored beside the definition's file",
        ));
    }
    let options = arguments.loading.load_options();
    let vendored = Definition::vendor(definition, arguments.update, &options)?;
    console::report(&vendored.warnings)?;

    let heading = if vendored.urls.is_empty() {
        format!("{} includes no remote files", definition.display())
    } else {
        format!("{} pins", vendored.lock.display())
    };
    let mut text = printable(&heading) + "\n";
    for url in &vendored.urls {
        text += &printable(&format!("  {url}"));
        text.push('\n');
    }
    console::print(text)?;
    Ok(Status::Success)
}

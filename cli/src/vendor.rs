//! `json-shadow vendor`.

use std::path::PathBuf;

use clap::Args;
use json_shadow_codegen::{Definition, Vendored};
use json_shadow_runtime::private::printable;

use crate::console;
use crate::definition::DefinitionOptions;
use crate::outcome::{Outcome, Status, Stop};

const EXAMPLES: &str = "\
The copies go to DEFINITION.vendor/, and their SHA-256 hashes to DEFINITION.lock.
From then on builds and checks use the copies, and need no network.

Examples:
  json-shadow vendor api.concepts.json
  json-shadow vendor --update api.concepts.json";

/// Store and pin the remote files that a definition includes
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

pub fn run(
    Arguments {
        definition,
        update,
        loading,
    }: &Arguments,
) -> Outcome {
    if definition.as_os_str() == "-" {
        return Err(Stop::error(
            "standard input cannot be vendored: the copies are stored beside the definition's file",
        ));
    }
    let Vendored {
        lock,
        urls,
        warnings,
    } = Definition::vendor(definition, *update, &loading.load_options())?;
    console::report(&warnings)?;
    let heading = if urls.is_empty() {
        format!("{} includes no remote files", definition.display())
    } else {
        format!("{} pins", lock.display())
    };
    let lines = [heading]
        .into_iter()
        .chain(urls.iter().map(|url| format!("  {url}")));
    console::print(
        lines
            .map(|line| printable(&line) + "\n")
            .collect::<String>(),
    )?;
    Ok(Status::Success)
}

//! `json-shadow describe`.

use clap::Args;

use crate::console;
use crate::options::DefinitionArguments;
use crate::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
Example:
  json-shadow describe queues.concepts.json";

/// Print a JSON Concepts definition as data: its concepts shadow
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    source: DefinitionArguments,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let definition = arguments.source.load()?;
    console::print_json(&definition.describe()?)?;
    Ok(Status::Success)
}

//! `json-shadow describe`.

use clap::Args;

use crate::console;
use crate::definition::DefinitionOptions;
use crate::input::Input;
use crate::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
Example:
  json-shadow describe queues.concepts.json";

/// Print a JSON Concepts definition as data: its concepts shadow
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The definition; "-" is standard input
    definition: Input,

    #[command(flatten)]
    loading: DefinitionOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    console::print_json(&arguments.loading.load(&arguments.definition)?.describe()?)?;
    Ok(Status::Success)
}

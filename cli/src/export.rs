//! `json-shadow export`.

use clap::Args;
use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_codegen::export::{self, Export};

use crate::console;
use crate::definition::DefinitionOptions;
use crate::input::Input;
use crate::outcome::{Outcome, Status};

const EXAMPLES: &str = "\
The schema refuses no valid document. A warning names each thing that it leaves unchecked.

Examples:
  json-shadow export queues.concepts.json > queues.schema.json
  json-shadow export --root order shop.type.json";

/// Print a definition as a JSON Schema (2020-12)
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The definition; "-" is standard input
    definition: Input,

    #[command(flatten)]
    loading: DefinitionOptions,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Export { schema, warnings } =
        export::schema(&arguments.loading.load(&arguments.definition)?.model);
    let reports: Vec<_> = warnings
        .iter()
        .map(|warning| Report::new(Severity::Warning, warning.to_string()))
        .collect();
    console::report(&reports)?;
    console::print_json(&schema)?;
    Ok(Status::Success)
}

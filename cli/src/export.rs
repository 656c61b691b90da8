//! `json-shadow export`.

use clap::Args;
use json_shadow_codegen::diagnostic::{Report, Severity};
use json_shadow_codegen::export::{self, Export};

use crate::console;
use crate::options::DefinitionArguments;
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
    #[command(flatten)]
    source: DefinitionArguments,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let definition = arguments.source.load()?;
    let Export { schema, warnings } = export::schema(&definition.model);
    let reports: Vec<_> = warnings
        .iter()
        .map(|warning| Report::new(Severity::Warning, warning.to_string()))
        .collect();
    console::report(&reports)?;
    console::print_json(&schema)?;
    Ok(Status::Success)
}

//! `json-shadow shadow`.

use clap::Args;
use json_shadow_codegen::output::Indented;

use crate::catalog::{Catalog, Judge, MatchOptions};
use crate::document::{Document, Part, Refusal};
use crate::input::Input;
use crate::outcome::{Outcome, Status};
use crate::{console, resources};

const EXAMPLES: &str = "\
Examples:
  json-shadow shadow -d queues.concepts.json queues.json
  json-shadow shadow --compact - < names-its-own-definition.json";

/// Print the shadow of a document
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The document; "-" is standard input
    file: Input,

    #[command(flatten)]
    matching: MatchOptions,

    /// Print one line, without white space
    #[arg(long)]
    compact: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments {
        file,
        matching,
        compact,
    } = arguments;
    Input::distinct(matching.definition.iter().chain([file]))?;
    let (catalog, mut remarks) = (Catalog::new(matching)?, Vec::new());
    let document = Document {
        input: file,
        part: Part::Whole,
        bytes: &file.read()?,
        encodings: matching.encodings(),
    };
    let shadow = resources::with_stack(matching.max_depth, || {
        Ok(catalog.with_judge(&document, &mut remarks, |judge| {
            cast(&document, judge, matching.max_errors)
        }))
    })?;
    remarks
        .iter()
        .try_for_each(|remarks| console::report(&remarks.take()))?;
    match shadow {
        Ok(shadow) if *compact => console::print(format_args!("{}\n", console::inert(&shadow)))?,
        Ok(shadow) => console::print(format_args!("{}\n", Indented(&console::inert(&shadow))))?,
        Err(refusal) => {
            return Ok(refusal
                .status()
                .because(&refusal.reports(file, matching.max_errors)));
        }
    }
    Ok(Status::Success)
}

fn cast(document: &Document<'_>, judge: &Judge<'_>, max_errors: usize) -> Result<String, Refusal> {
    judge
        .interpreter
        .shadow(judge.root, document.bytes)
        .or_else(|error| {
            document.check(judge, max_errors)?;
            // The document is valid, but its shadow is over a limit.
            Err(document.refusal(&document.decoded(), vec![error]))
        })
}

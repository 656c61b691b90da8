//! `json-shadow shadow`.

use clap::Args;
use json_shadow_codegen::output::Indented;

use crate::catalog::Catalog;
use crate::document::{Document, Part};
use crate::input::Input;
use crate::options::MatchOptions;
use crate::outcome::{Outcome, Status};
use crate::refusal::Refusal;
use crate::validator::Validator;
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
    let file = &arguments.file;
    let matching = &arguments.matching;
    Input::check_stdin_once(matching.definition.iter().chain([file]))?;
    let catalog = Catalog::new(matching)?;
    let document = Document {
        input: file,
        part: Part::Whole,
        bytes: &file.read()?,
        encodings: matching.encodings(),
    };

    let mut definition_reports = Vec::new();
    let outcome = resources::with_stack(matching.max_depth, || {
        catalog.with_validator(&document, &mut definition_reports, |validator| {
            cast(&document, validator, matching.max_errors)
        })
    })?;
    for reports in definition_reports {
        console::report(&reports.take())?;
    }

    let shadow = match outcome {
        Ok(shadow) => shadow,
        Err(refusal) => return Ok(refusal.report(file, matching.max_errors)),
    };
    let shadow = console::escape_controls(&shadow);
    if arguments.compact {
        console::print(format_args!("{shadow}\n"))?;
    } else {
        console::print(format_args!("{}\n", Indented(&shadow)))?;
    }
    Ok(Status::Success)
}

/// Returns the shadow of `document`, or the errors that `check` would list.
fn cast(
    document: &Document<'_>,
    validator: &Validator<'_>,
    max_errors: usize,
) -> Result<String, Refusal> {
    let error = match validator.shadow(document.bytes) {
        Ok(shadow) => return Ok(shadow),
        Err(error) => error,
    };
    document.check(validator, max_errors)?;
    // The document is valid, but its shadow is over a limit.
    Err(document.refusal(&document.decoded(), vec![error]))
}

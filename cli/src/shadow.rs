//! `json-shadow shadow`.

use clap::Args;
use json_shadow_codegen::Validator;
use json_shadow_codegen::output::Indented;

use crate::catalog::Catalog;
use crate::document::{Document, Part};
use crate::input::Input;
use crate::options::MatchOptions;
use crate::outcome::{Outcome, Status};
use crate::refusal::Refusal;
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
    let bytes = file.read()?;
    let file = Document::new(file, Part::Whole, &bytes, matching.encodings());
    resources::with_stack(matching.max_depth, || print_all(file, &catalog, arguments))?
}

/// Prints the shadow of each document in `file`, up to the first that has none.
fn print_all(file: Document<'_>, catalog: &Catalog<'_>, arguments: &Arguments) -> Outcome {
    let matching = &arguments.matching;
    let refuse = |refusal: Refusal| Ok(refusal.report(file.input, matching.max_errors));
    let contents = match matching.syntax.read(&file, matching.max_depth) {
        Ok(contents) => contents,
        Err(refusal) => return refuse(refusal),
    };
    for document in contents.documents(file) {
        let mut definition_reports = Vec::new();
        let outcome = catalog.with_validator(&document, &mut definition_reports, |validator| {
            cast(&document, validator, matching.max_errors)
        });
        for reports in definition_reports {
            console::report(&reports.take())?;
        }
        match outcome {
            Ok(shadow) => print(&shadow, arguments)?,
            Err(refusal) => return refuse(refusal),
        }
    }
    Ok(Status::Success)
}

fn print(shadow: &str, arguments: &Arguments) -> Outcome<()> {
    let shadow = console::escape_controls(shadow);
    if arguments.compact {
        console::print(format_args!("{shadow}\n"))
    } else {
        console::print(format_args!("{}\n", Indented(&shadow)))
    }
}

/// Returns the shadow of `document`, or the errors that `check` would list.
fn cast(
    document: &Document<'_>,
    validator: &Validator,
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

//! The lines of `--format json`.

use json_shadow_codegen::output::{JsonTree, Layout};

use crate::console;
use crate::document::Part;
use crate::input::Input;
use crate::refusal::Refusal;

/// The verdict on one document, as a line of JSON with its line feed.
pub fn verdict_line(
    input: &Input,
    part: Part,
    refusal: Option<&Refusal>,
    max_errors: usize,
) -> String {
    let errors = match refusal {
        Some(refusal) => errors(refusal, part, max_errors),
        None => Vec::new(),
    };
    let mut members = vec![("file", input.name().into())];
    if let Some(number) = part.line_number() {
        members.push(("line", number.into()));
    }
    members.push(("valid", refusal.is_none().into()));
    members.push(("errors", errors.into()));

    let json = JsonTree::object(members).print(Layout::Compact);
    format!("{}\n", console::escape_controls(&json))
}

fn errors(refusal: &Refusal, part: Part, max_errors: usize) -> Vec<JsonTree> {
    let mut errors = Vec::new();
    match refusal {
        Refusal::Invalid(all) => {
            for located in all.iter().take(max_errors) {
                let pointer = located.error.pointer();
                errors.push(error(
                    pointer,
                    located.line,
                    located.column,
                    &located.message(),
                ));
            }
        }
        // Trouble has no place in the document, so 0 stands for what is not known.
        Refusal::Trouble(stop) => {
            if let Some(report) = stop.reports().first() {
                let line = part.line_number().unwrap_or(0);
                errors.push(error("", line, 0, &report.message));
            }
        }
    }
    errors
}

fn error(pointer: &str, line: usize, column: usize, message: &str) -> JsonTree {
    JsonTree::object([
        ("pointer", pointer.into()),
        ("line", line.into()),
        ("column", column.into()),
        ("message", message.into()),
    ])
}

//! All that is printed: results to standard output, diagnostics to standard error. Annotations
//! are both, and go to standard output.
//!
//! Unlike `println!`, nothing here panics when a pipe is closed.

use std::borrow::Cow;
use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use json_shadow_codegen::diagnostic::{Report, Style};
use json_shadow_runtime::private::printable;

use crate::annotation;
use crate::outcome::{Outcome, Stop};

static STYLE: LazyLock<Style> = LazyLock::new(|| {
    let is_declined = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
    let is_dumb = env::var_os("TERM").is_some_and(|terminal| terminal == "dumb");
    if io::stderr().is_terminal() && !is_declined && !is_dumb {
        Style::Ansi
    } else {
        Style::Plain
    }
});

static ANNOTATES: AtomicBool = AtomicBool::new(false);

/// From here on, each diagnostic is printed as an [`annotation`], whichever step it comes from.
pub fn switch_to_annotations() {
    ANNOTATES.store(true, Ordering::Relaxed);
}

fn annotates() -> bool {
    ANNOTATES.load(Ordering::Relaxed)
}

/// Prints a result as it is.
pub fn print(text: impl Display) -> Outcome<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    write!(out, "{text}")
        .and_then(|()| out.flush())
        .map_err(|error| Stop::unwritable(&error))
}

/// Prints JSON that holds text from a file, and ends the line.
pub fn print_json(json: &str) -> Outcome<()> {
    let mut text = String::new();
    for line in json.lines() {
        text += &escape_controls(line);
        text.push('\n');
    }
    print(text)
}

/// Escapes the characters that JSON allows in a string but a terminal would act on. `json` is a
/// single line.
pub fn escape_controls(json: &str) -> Cow<'_, str> {
    if json.is_ascii() && !json.contains('\x7f') {
        json.into()
    } else {
        printable(json).into()
    }
}

/// Prints diagnostics.
pub fn report(reports: &[Report]) -> Outcome<()> {
    match print_rendered(&render(reports)) {
        // Diagnostics come before the result, which is still wanted if nobody reads them.
        Err(Stop::ClosedPipe) => Ok(()),
        outcome => outcome,
    }
}

/// What [`report`] would print. A blank line follows each excerpt.
pub fn render(reports: &[Report]) -> String {
    let mut text = String::new();
    for report in reports {
        if annotates() {
            text += &annotation::render(report, None);
            continue;
        }
        text += &report.render(*STYLE);
        text.push('\n');
        if report.excerpt.is_some() {
            text.push('\n');
        }
    }
    text
}

/// Prints diagnostics that are rendered already.
pub fn print_rendered(text: &str) -> Outcome<()> {
    if !annotates() {
        return eprint(text);
    }
    let outcome = print(text);
    if let Err(Stop::Trouble(_)) = outcome {
        // The report that standard output cannot be written has to go somewhere.
        _ = eprint(text);
    }
    outcome
}

/// Prints to standard error.
pub fn eprint(text: &str) -> Outcome<()> {
    io::stderr()
        .write_all(text.as_bytes())
        .map_err(|error| Stop::unwritable(&error))
}

//! What `check` prints. Workers put it into words, and one thread prints it in order.

use std::mem;

use clap::ValueEnum;
use json_shadow_codegen::output::{JsonTree, Layout};
use json_shadow_runtime::private::printable;

use super::Arguments;
use super::progress::Progress;
use crate::catalog::Remarks;
use crate::console;
use crate::document::{Part, Refusal};
use crate::input::Input;
use crate::outcome::{Outcome, Status, Stop};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A line for each file, and errors with their source on standard error
    Text,
    /// A line of JSON for each document, with its errors
    Json,
}

/// On a file, or on some of its lines.
pub struct Verdicts<'a> {
    arguments: &'a Arguments,
    input: &'a Input,
    pub ends_input: bool,
    pub remarks: Vec<Remarks>,
    tally: Tally,
    results: String,
    diagnostics: String,
}

/// How many documents have each [`Status`].
#[derive(Default)]
struct Tally {
    valid: u64,
    invalid: u64,
    unchecked: u64,
}

pub struct Printer<'a> {
    arguments: &'a Arguments,
    progress: &'a Progress,
    status: Status,
    /// Of the input at hand.
    tally: Tally,
    /// Whether the output's pipe has been closed, so that only the status is still of use.
    is_unheard: bool,
}

impl<'a> Verdicts<'a> {
    pub fn new(arguments: &'a Arguments, input: &'a Input) -> Self {
        let (remarks, tally, results, diagnostics) = Default::default();
        Self {
            arguments,
            input,
            ends_input: true,
            remarks,
            tally,
            results,
            diagnostics,
        }
    }

    pub fn add(&mut self, part: Part, verdict: Result<(), Refusal>) {
        let Arguments {
            format, matching, ..
        } = self.arguments;
        *match verdict {
            Ok(()) => &mut self.tally.valid,
            Err(Refusal::Invalid(_)) => &mut self.tally.invalid,
            Err(Refusal::Trouble(_)) => &mut self.tally.unchecked,
        } += 1;
        if *format == Format::Json {
            self.results += &console::inert(&self.json(part, verdict.as_ref().err()));
            self.results.push('\n');
        }
        match (verdict, format) {
            (Ok(()), _) | (Err(Refusal::Invalid(_)), Format::Json) => {}
            (Err(refusal), _) => {
                self.diagnostics +=
                    &console::render(&refusal.reports(self.input, matching.max_errors))
            }
        }
    }

    fn json(&self, part: Part, refusal: Option<&Refusal>) -> String {
        let number = if let Part::Line(number, _) = part {
            Some(number)
        } else {
            None
        };
        let error = |pointer: &str, line: usize, column: usize, message: &str| {
            JsonTree::object([
                ("pointer", pointer.into()),
                ("line", line.into()),
                ("column", column.into()),
                ("message", message.into()),
            ])
        };
        let errors: Vec<JsonTree> = match refusal {
            None => Vec::new(),
            Some(Refusal::Invalid(flaws)) => {
                (flaws.iter().take(self.arguments.matching.max_errors))
                    .map(|flaw| {
                        error(
                            flaw.error.pointer(),
                            flaw.line,
                            flaw.column,
                            &flaw.masked(flaw.error.message()),
                        )
                    })
                    .collect()
            }
            Some(Refusal::Trouble(stop)) => stop
                .reports()
                .iter()
                .take(1)
                .map(|report| error("", number.unwrap_or(0), 0, &report.message))
                .collect(),
        };
        let mut verdict = vec![("file", self.input.name().into())];
        verdict.extend(number.map(|number| ("line", number.into())));
        verdict.push(("valid", refusal.is_none().into()));
        verdict.push(("errors", errors.into()));
        JsonTree::object(verdict).print(Layout::Compact)
    }
}

impl Tally {
    fn status(&self) -> Status {
        match self {
            Self { unchecked: 1.., .. } => Status::Trouble,
            Self { invalid: 1.., .. } => Status::Invalid,
            _ => Status::Success,
        }
    }

    fn add(&mut self, more: &Self) {
        self.valid += more.valid;
        self.invalid += more.invalid;
        self.unchecked += more.unchecked;
    }
}

impl<'a> Printer<'a> {
    pub fn new(arguments: &'a Arguments, progress: &'a Progress) -> Self {
        Self {
            arguments,
            progress,
            status: Status::Success,
            tally: Tally::default(),
            is_unheard: false,
        }
    }

    /// Of all that it has been given.
    pub fn status(&self) -> Status {
        self.status
    }

    pub fn print(&mut self, verdicts: Verdicts<'_>) -> Outcome<()> {
        let Verdicts {
            input,
            ends_input,
            remarks,
            tally,
            mut results,
            diagnostics,
            ..
        } = verdicts;
        self.status = self.status.max(tally.status());
        if self.is_unheard {
            // A pipe may never end, and what is left in it cannot be called valid.
            if self.status == Status::Success && !ends_input && input.size().is_none() {
                self.status = Status::Trouble;
            }
            return self.go_on_unheard();
        }
        self.tally.add(&tally);
        if ends_input && self.arguments.format == Format::Text {
            results += &format!("{}: {}\n", printable(&input.name()), self.summary());
        }
        let remarks: String = remarks
            .iter()
            .map(|remarks| console::render(&remarks.take()))
            .collect();
        let diagnostics = remarks + &diagnostics;
        if diagnostics.is_empty() && results.is_empty() {
            return Ok(());
        }
        match self
            .progress
            .suspend(|| console::eprint(&diagnostics).and_then(|()| console::print(&results)))
        {
            Err(Stop::ClosedPipe) => self.go_on_unheard(),
            printed => printed,
        }
    }

    /// Success speaks for all documents, so only another status lets the command end early.
    fn go_on_unheard(&mut self) -> Outcome<()> {
        self.is_unheard = true;
        if self.status == Status::Success {
            Ok(())
        } else {
            Err(Stop::ClosedPipe)
        }
    }

    /// Of the input that has just ended.
    fn summary(&mut self) -> String {
        let tally = mem::take(&mut self.tally);
        let Tally {
            valid,
            invalid,
            unchecked,
        } = tally;
        match (tally.status(), self.arguments.lines) {
            (Status::Trouble, _) if valid + invalid == 0 => "not checked".into(),
            (Status::Trouble, _) => {
                format!("{valid} valid, {invalid} invalid, {unchecked} not checked")
            }
            (Status::Invalid, true) => format!("{valid} valid, {invalid} invalid"),
            (Status::Invalid, false) => "invalid".into(),
            (Status::Success, true) => format!("{valid} valid"),
            (Status::Success, false) => "valid".into(),
        }
    }
}

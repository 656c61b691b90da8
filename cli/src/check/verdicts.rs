//! The result of one job. The worker that did the job also puts it into words, so that printing
//! takes little time.

use super::{Arguments, Format, json};
use crate::annotation::{self, Place};
use crate::catalog::PendingReports;
use crate::console;
use crate::document::Part;
use crate::input::Input;
use crate::outcome::Status;
use crate::refusal::Refusal;

/// The verdicts on a file, or on a batch of its lines.
pub struct Verdicts<'a> {
    arguments: &'a Arguments,
    pub input: &'a Input,
    /// Whether no more verdicts on this input follow.
    pub ends_input: bool,
    pub tally: Tally,
    /// The reports on the definitions that the documents name. They are printed first.
    pub definition_reports: Vec<PendingReports>,
    pub stdout: String,
    pub diagnostics: String,
}

impl<'a> Verdicts<'a> {
    pub fn new(arguments: &'a Arguments, input: &'a Input) -> Self {
        Self {
            arguments,
            input,
            ends_input: true,
            tally: Tally::default(),
            definition_reports: Vec::new(),
            stdout: String::new(),
            diagnostics: String::new(),
        }
    }

    pub fn add(&mut self, part: Part, verdict: Result<(), Refusal>) {
        let refusal = verdict.as_ref().err();
        match refusal {
            None => self.tally.valid += 1,
            Some(Refusal::Invalid(_)) => self.tally.invalid += 1,
            Some(Refusal::Trouble(_)) => self.tally.unchecked += 1,
        }

        let format = self.arguments.format;
        let max_errors = self.arguments.matching.max_errors;
        if format == Format::Json {
            self.stdout += &json::verdict_line(self.input, part, refusal, max_errors);
        }
        let Some(refusal) = refusal else { return };
        match (format, refusal) {
            // A line of JSON holds its document's errors, but trouble is reported in any format.
            (Format::Json, Refusal::Invalid(_)) => {}
            (Format::Json | Format::Text, _) => {
                self.diagnostics += &console::render(&refusal.reports(self.input, max_errors));
            }
            (Format::Github, _) => self.annotate(part, refusal),
        }
    }

    /// A report without an excerpt is attached to as much as is known of its place in the document.
    fn annotate(&mut self, part: Part, refusal: &Refusal) {
        let name = self.input.name();
        let reports = refusal.reports(self.input, self.arguments.matching.max_errors);
        for (index, report) in reports.iter().enumerate() {
            let place = match refusal {
                Refusal::Invalid(errors) => Place {
                    name: &name,
                    line: Some(errors[index].line as u64),
                    column: Some(errors[index].column as u64),
                },
                Refusal::Trouble(_) => Place {
                    name: &name,
                    line: part.line_number().map(|number| number as u64),
                    column: None,
                },
            };
            self.diagnostics += &annotation::render(report, Some(place));
        }
    }
}

/// How many documents have each [`Status`].
#[derive(Default)]
pub struct Tally {
    valid: u64,
    invalid: u64,
    unchecked: u64,
}

impl Tally {
    pub fn add(&mut self, more: &Self) {
        self.valid += more.valid;
        self.invalid += more.invalid;
        self.unchecked += more.unchecked;
    }

    pub fn status(&self) -> Status {
        if self.unchecked > 0 {
            Status::Trouble
        } else if self.invalid > 0 {
            Status::Invalid
        } else {
            Status::Success
        }
    }

    /// The summary of a file that is one document.
    pub fn document_summary(&self) -> String {
        let summary = match self.status() {
            Status::Success => "valid",
            Status::Invalid => "invalid",
            Status::Trouble => "not checked",
        };
        summary.to_owned()
    }

    /// The summary of a file of JSON Lines.
    pub fn lines_summary(&self) -> String {
        let Self {
            valid,
            invalid,
            unchecked,
        } = self;
        match self.status() {
            Status::Success => format!("{valid} valid"),
            Status::Invalid => format!("{valid} valid, {invalid} invalid"),
            Status::Trouble if valid + invalid == 0 => "not checked".to_owned(),
            Status::Trouble => format!("{valid} valid, {invalid} invalid, {unchecked} not checked"),
        }
    }
}

//! The result of one job. The worker that did the job also puts it into words, so that printing
//! takes little time.

use super::{Arguments, Format, json};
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
    /// The reports on the definitions that the documents name. They are printed before `stderr`.
    pub definition_reports: Vec<PendingReports>,
    pub stdout: String,
    pub stderr: String,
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
            stderr: String::new(),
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
        // A line of JSON holds its document's errors, but trouble is reported in either format.
        if let Some(refusal) = refusal
            && (format == Format::Text || matches!(refusal, Refusal::Trouble(_)))
        {
            self.stderr += &console::render(&refusal.reports(self.input, max_errors));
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

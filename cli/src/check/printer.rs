//! Prints the verdicts of `check`, on one thread and in order, and keeps its exit status.

use std::mem;

use json_shadow_runtime::private::printable;

use super::progress::Progress;
use super::verdicts::{Tally, Verdicts};
use super::{Arguments, Format};
use crate::console;
use crate::outcome::{Outcome, Status, Stop};

pub struct VerdictPrinter<'a> {
    arguments: &'a Arguments,
    progress: &'a Progress,
    status: Status,
    /// The documents of the current input so far.
    tally: Tally,
    /// Once the output's pipe is closed, nothing is printed and only the status is still of use.
    is_pipe_closed: bool,
}

impl<'a> VerdictPrinter<'a> {
    pub fn new(arguments: &'a Arguments, progress: &'a Progress) -> Self {
        Self {
            arguments,
            progress,
            status: Status::Success,
            tally: Tally::default(),
            is_pipe_closed: false,
        }
    }

    /// The worst status of all verdicts so far.
    pub fn status(&self) -> Status {
        self.status
    }

    /// Prints the next verdicts. An error means that the command should stop.
    pub fn print(&mut self, verdicts: Verdicts<'_>) -> Outcome<()> {
        self.status = self.status.max(verdicts.tally.status());

        if !self.is_pipe_closed {
            match self.write(verdicts) {
                Err(Stop::ClosedPipe) => self.is_pipe_closed = true,
                outcome => return outcome,
            }
        } else if self.status == Status::Success && may_never_end(&verdicts) {
            // The rest of such an input is left unread, so it cannot be called valid.
            self.status = Status::Trouble;
        }

        // Success speaks for all documents, so only another status lets a closed pipe end the
        // command early.
        match self.status {
            Status::Success => Ok(()),
            Status::Invalid | Status::Trouble => Err(Stop::ClosedPipe),
        }
    }

    fn write(&mut self, verdicts: Verdicts<'_>) -> Outcome<()> {
        self.tally.add(&verdicts.tally);
        let mut stdout = verdicts.stdout;
        if verdicts.ends_input && self.arguments.format == Format::Text {
            let name = printable(&verdicts.input.name());
            stdout += &format!("{name}: {}\n", self.take_summary());
        }

        let mut diagnostics = String::new();
        for reports in &verdicts.definition_reports {
            diagnostics += &console::render(&reports.take());
        }
        diagnostics += &verdicts.diagnostics;

        if stdout.is_empty() && diagnostics.is_empty() {
            return Ok(());
        }
        self.progress.suspend(|| {
            console::print_rendered(&diagnostics)?;
            console::print(&stdout)
        })
    }

    /// Sums up the input that has just ended, and starts the count for the next.
    fn take_summary(&mut self) -> String {
        let tally = mem::take(&mut self.tally);
        if self.arguments.lines {
            tally.lines_summary()
        } else {
            tally.document_summary()
        }
    }
}

/// Whether more follows of an input that is no regular file, such as a pipe.
fn may_never_end(verdicts: &Verdicts<'_>) -> bool {
    !verdicts.ends_input && verdicts.input.size().is_none()
}

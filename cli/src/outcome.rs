//! How a command ends.

use std::io;
use std::process::ExitCode;

use json_shadow_codegen::diagnostic::{Report, Severity};

use crate::console;

/// The result of a command, or of a step that can stop it.
pub type Outcome<T = Status> = Result<T, Stop>;

/// The exit status. A command that meets several ends with the greatest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    #[default]
    Success = 0,
    /// A document is invalid, malformed or over a limit, or a generated file is stale.
    Invalid = 1,
    /// A bad definition, bad usage or an I/O error.
    Trouble = 2,
}

/// Why a command cannot go on.
#[derive(Debug)]
pub enum Stop {
    Trouble(Vec<Report>),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Status {
    /// Prints why a command ends with this status, and returns the status. A failure to print does
    /// not change it.
    pub fn because(self, reports: &[Report]) -> Self {
        _ = console::report(reports);
        self
    }
}

impl Stop {
    pub fn error(message: impl Into<String>) -> Self {
        Report::new(Severity::Error, message).into()
    }

    pub fn with_help(message: impl Into<String>, help: impl Into<String>) -> Self {
        let mut report = Report::new(Severity::Error, message);
        report.help.push(help.into());
        report.into()
    }

    pub fn unwritable(error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::error(format!("cannot write the output: {error}")),
        }
    }

    pub fn reports(&self) -> &[Report] {
        match self {
            Self::Trouble(reports) => reports,
            Self::ClosedPipe => &[],
        }
    }

    /// Prints the reason, and returns the exit status. After a closed pipe, the status stays what
    /// it was `so_far`.
    pub fn report(self, so_far: Status) -> Status {
        match self {
            Self::Trouble(reports) => Status::Trouble.because(&reports),
            Self::ClosedPipe => so_far,
        }
    }
}

impl From<Report> for Stop {
    fn from(report: Report) -> Self {
        Self::Trouble(vec![report])
    }
}

impl From<json_shadow_codegen::Error> for Stop {
    fn from(error: json_shadow_codegen::Error) -> Self {
        Self::Trouble(error.reports().to_vec())
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

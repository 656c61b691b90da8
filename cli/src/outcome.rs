//! How a command ends.

use std::io;
use std::process::ExitCode;

use json_shadow_codegen::diagnostic::{Report, Severity};

use crate::console;

pub type Outcome<T = Status> = Result<T, Stop>;

/// The exit status. Of several, the greatest counts.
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
    /// Tells the user why a command ends so. If standard error fails, the status is left to say it.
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
        Report {
            help: vec![help.into()],
            ..Report::new(Severity::Error, message)
        }
        .into()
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

    /// Tells the user, and gives the status of a command that had got to `so_far`.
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

//! Faults in a definition, from where they are found to how they are printed.
//!
//! A stage adds each [`Diagnostic`] to the [`Diagnostics`], with a [`Span`]. Code that has no span
//! returns a [`Fault`], and its caller adds one. At the end each diagnostic becomes a [`Report`],
//! which holds its [`Excerpt`] of the file.

use crate::collect::PushAll;

mod collector;
mod excerpt;
mod report;
mod secrets;
mod span;
mod text;

pub use collector::{Diagnostic, Diagnostics};
pub use excerpt::Excerpt;
pub(crate) use excerpt::character_start;
pub use report::{Report, Style};
pub use secrets::masked_message;
pub(crate) use secrets::{MASK, Urls, masked_url, split_port};
pub use span::{FileId, Files, Span};

/// Whether a diagnostic stops the compiler.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Warning,
    Error,
}

impl Severity {
    fn word(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

/// An error from code that does not know where in the definition it is.
#[derive(Clone, Debug)]
pub struct Fault {
    message: String,
    help: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>) -> Self {
        Self {
            message: masked_message(&message.into()),
            help: None,
        }
    }

    /// Sets a line of advice.
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(masked_message(&help.into()));
        self
    }

    /// Adds the fault to `diagnostics`, as an error at `span`.
    pub fn report(
        self,
        span: impl Into<Option<Span>>,
        diagnostics: &mut Diagnostics,
    ) -> &mut Diagnostic {
        let diagnostic = diagnostics.error(span, self.message);
        diagnostic.help.push_all(self.help);
        diagnostic
    }
}

impl From<Fault> for Report {
    fn from(fault: Fault) -> Self {
        let mut report = Self::new(Severity::Error, fault.message);
        report.help.push_all(fault.help);
        report
    }
}

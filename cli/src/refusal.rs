//! Why a document is not accepted, and how that is put to the user.

use json_shadow_codegen::diagnostic::{Excerpt, Report, Severity, masked_message};
use json_shadow_codegen::source::{CONCEPTS_KEY, SCHEMA_KEY};
use json_shadow_runtime::Error;

use crate::input::Input;
use crate::outcome::{Status, Stop};

/// Why a document is not accepted.
pub enum Refusal {
    Invalid(Vec<LocatedError>),
    /// The document could not be checked.
    Trouble(Stop),
}

/// An error of a document, with its place in the file.
pub struct LocatedError {
    /// The error, without a position. In JSON Lines, its own would count from the document and not
    /// from the file.
    pub error: Error,
    pub line: usize,
    pub column: usize,
    /// The source around the error, if it is still to be had.
    pub excerpt: Option<Excerpt>,
    /// What follows the message in every format.
    pub advice: Option<&'static str>,
    pub help: Option<&'static str>,
}

impl Refusal {
    /// Prints up to `max_errors` errors, and returns the status that the command ends with.
    pub fn report(&self, input: &Input, max_errors: usize) -> Status {
        let status = match self {
            Self::Invalid(_) => Status::Invalid,
            Self::Trouble(_) => Status::Trouble,
        };
        status.because(&self.reports(input, max_errors))
    }

    /// The reports on the first `max_errors` errors. The last of them says if there are more.
    pub fn reports(&self, input: &Input, max_errors: usize) -> Vec<Report> {
        let errors = match self {
            Self::Invalid(errors) => errors,
            Self::Trouble(stop) => return stop.reports().to_vec(),
        };
        let listed = errors.iter().take(max_errors);
        let mut reports: Vec<Report> = listed.map(|error| error.to_report(input)).collect();
        if errors.len() > max_errors
            && let Some(last) = reports.last_mut()
        {
            last.help.push(format!(
                "there are more errors than the {max_errors} listed; --max-errors raises that number"
            ));
        }
        reports
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Trouble(stop)
    }
}

impl LocatedError {
    /// What is wrong, without the pointer.
    pub fn message(&self) -> String {
        self.with_advice(self.mask_secrets(self.error.message()))
    }

    fn to_report(&self, input: &Input) -> Report {
        let message = self.with_advice(self.mask_secrets(&self.error.to_string()));
        let Some(mut excerpt) = self.excerpt.clone() else {
            let place = format!("{}:{}:{}", input.name(), self.line, self.column);
            return Report::new(Severity::Error, format!("{place}: {message}"));
        };
        excerpt.line = self.line as u64;
        excerpt.column = self.column as u64;

        let mut report = Report::new(Severity::Error, message);
        report.excerpt = Some(excerpt);
        report.help.extend(self.help.map(String::from));
        report
    }

    fn with_advice(&self, message: String) -> String {
        match self.advice {
            Some(advice) => format!("{message}; {advice}"),
            None => message,
        }
    }

    /// Masks the secrets of URLs in `message`, if this error is in the document's `@concepts` or
    /// `$schema`.
    fn mask_secrets(&self, message: &str) -> String {
        let mut keys = self.error.pointer().split('/');
        if keys.any(|key| key == CONCEPTS_KEY || key == SCHEMA_KEY) {
            masked_message(message)
        } else {
            message.to_owned()
        }
    }
}

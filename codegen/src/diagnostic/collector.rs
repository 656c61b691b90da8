//! Collects the faults of a definition, so that all are reported at once.

use std::ops::Range;

use json_shadow_runtime::private::nearest;

use super::{Fault, Files, Report, Severity, Span, masked_message};

/// The most errors, and the most warnings, that are kept. The rest are counted.
const MAX_KEPT: usize = 50;

/// The most names that are searched for one near miss.
const MAX_SEARCHED: usize = 2000;

/// One fault, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Option<Span>,
    pub message: String,
    pub help: Vec<String>,
    /// The bytes at fault in the value of the string at `span`.
    within: Option<Range<usize>>,
    /// False if the diagnostic repeats another or comes after [`MAX_KEPT`]. Nobody reads it then.
    is_kept: bool,
}

impl Diagnostic {
    /// Adds a line of advice.
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        if self.is_kept {
            self.help.push(masked_message(&help.into()));
        }
        self
    }

    /// Points at these bytes of a string's value, in place of the whole string.
    pub fn within(&mut self, bytes: Range<usize>) -> &mut Self {
        self.within = Some(bytes);
        self
    }

    /// Adds "did you mean" if one of `names` is a near miss of `written`.
    pub fn suggest<'a>(
        &mut self,
        written: &str,
        names: impl IntoIterator<Item = &'a str>,
    ) -> &mut Self {
        self.suggest_among(written, &mut names.into_iter());
        self
    }

    /// Not generic, so that the search is compiled once.
    fn suggest_among(&mut self, written: &str, names: &mut dyn Iterator<Item = &str>) {
        if self.is_kept
            && let Some(name) = nearest(written, names.take(MAX_SEARCHED))
        {
            self.help(format!("did you mean '{name}'?"));
        }
    }

    fn report(&self, files: &dyn Files) -> Report {
        let mut report = Report::new(self.severity, &self.message);
        report.help = self.help.clone();
        if let Some(mut span) = self.span {
            if let Some(bytes) = &self.within {
                span = files.within(span, bytes);
            }
            report.excerpt = Some(files.excerpt(span));
        }
        report
    }
}

/// The collector that every front end writes to. A fault that is found twice is reported once.
#[derive(Debug, Default)]
pub struct Diagnostics {
    errors: List,
    warnings: List,
}

impl Diagnostics {
    pub fn error(
        &mut self,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.errors
            .add(Severity::Error, span.into(), &message.into())
    }

    pub fn warning(
        &mut self,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.warnings
            .add(Severity::Warning, span.into(), &message.into())
    }

    /// Returns the value of `result`, or else reports its fault at `span`.
    pub fn accept<T>(
        &mut self,
        result: Result<T, Fault>,
        span: impl Into<Option<Span>>,
    ) -> Option<T> {
        match result {
            Ok(value) => Some(value),
            Err(fault) => {
                fault.report(span, self);
                None
            }
        }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.kept.is_empty()
    }

    /// Grows with every error that is found, whether or not it is reported.
    pub fn error_count(&self) -> usize {
        self.errors.found
    }

    /// The errors that are kept, and then the warnings.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors.kept.iter().chain(&self.warnings.kept)
    }

    /// Errors, then warnings, each in the order of the text.
    pub fn reports(&self, files: &dyn Files) -> Vec<Report> {
        let mut reports = self.errors.reports(Severity::Error, files);
        reports.append(&mut self.warnings.reports(Severity::Warning, files));
        reports
    }
}

/// The diagnostics of one severity.
#[derive(Debug, Default)]
struct List {
    /// In the order of their spans. Those with one span are in the order in which they were found.
    kept: Vec<Diagnostic>,
    /// How many came after [`MAX_KEPT`].
    left_out: usize,
    /// How many have been added, repeats included.
    found: usize,
    /// The latest one that is not kept, to which its finder may still add help.
    dropped: Option<Diagnostic>,
}

impl List {
    fn add(&mut self, severity: Severity, span: Option<Span>, message: &str) -> &mut Diagnostic {
        self.found += 1;
        // Masking takes time, and is of no use for a message that is neither kept nor compared.
        let is_read = self.kept.len() < MAX_KEPT || self.kept.iter().any(|it| it.span == span);
        let message = if is_read {
            masked_message(message)
        } else {
            String::new()
        };
        let is_repeat = self
            .kept
            .iter()
            .any(|other| other.span == span && other.message == message);
        let diagnostic = Diagnostic {
            severity,
            span,
            message,
            help: Vec::new(),
            within: None,
            is_kept: !is_repeat && self.kept.len() < MAX_KEPT,
        };
        if diagnostic.is_kept {
            let index = self.kept.partition_point(|other| other.span <= span);
            self.kept.insert(index, diagnostic);
            return &mut self.kept[index];
        }
        if !is_repeat {
            self.left_out += 1;
        }
        self.dropped.insert(diagnostic)
    }

    fn reports(&self, severity: Severity, files: &dyn Files) -> Vec<Report> {
        let mut reports = Vec::new();
        for diagnostic in &self.kept {
            reports.push(diagnostic.report(files));
        }
        if self.left_out > 0 {
            let plural = if self.left_out == 1 { "" } else { "s" };
            let message = format!("and {} more {}{plural}", self.left_out, severity.word());
            reports.push(Report::new(severity, message));
        }
        reports
    }
}

//! Faults in a definition, collected so that all are reported at once.

mod report;
mod secrets;
mod span;
mod text;

pub use report::{Excerpt, Report, Style};
pub use secrets::masked_message;
pub(crate) use secrets::{MASK, Urls, masked_url};
pub use span::{FileId, Files, Span};

use std::ops::Range;

/// The most errors, and the most warnings, that are kept. The rest are counted.
const MAX_KEPT: usize = 50;

/// The most names that are searched for one near miss.
const MAX_SEARCHED: usize = 2000;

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

/// One fault, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Option<Span>,
    pub message: String,
    pub help: Vec<String>,
    /// The bytes at fault in the value of the string at `span`.
    within: Option<Range<usize>>,
    /// Nobody reads one that repeats another or comes too late, so no name is searched for it.
    kept: bool,
}

impl Diagnostic {
    /// Adds a line of advice.
    pub fn help(&mut self, help: impl Into<String>) -> &mut Self {
        self.help.push(masked_message(&help.into()));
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
        let names = names.into_iter().take(MAX_SEARCHED);
        match self
            .kept
            .then(|| json_shadow_runtime::private::nearest(written, names))
            .flatten()
        {
            Some(name) => self.help(format!("did you mean '{name}'?")),
            None => self,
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

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(masked_message(&help.into())),
            ..self
        }
    }

    pub fn report(
        self,
        span: impl Into<Option<Span>>,
        diagnostics: &mut Diagnostics,
    ) -> &mut Diagnostic {
        let diagnostic = diagnostics.error(span, self.message);
        diagnostic.help.extend(self.help);
        diagnostic
    }
}

impl From<Fault> for Report {
    fn from(Fault { message, help }: Fault) -> Self {
        Self {
            help: Vec::from_iter(help),
            ..Self::new(Severity::Error, message)
        }
    }
}

/// The collector that every front end writes to. A fault that is found twice is reported once.
#[derive(Debug, Default)]
pub struct Diagnostics {
    errors: List,
    warnings: List,
}

/// The diagnostics of one severity.
#[derive(Debug, Default)]
struct List {
    kept: Vec<Diagnostic>,
    left_out: usize,
    /// Repeats too.
    found: usize,
    /// The latest one that is not kept, to which its finder may still add help.
    dropped: Option<Diagnostic>,
}

impl Diagnostics {
    pub fn error(
        &mut self,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.errors
            .push(Severity::Error, span.into(), message.into())
    }

    pub fn warning(
        &mut self,
        span: impl Into<Option<Span>>,
        message: impl Into<String>,
    ) -> &mut Diagnostic {
        self.warnings
            .push(Severity::Warning, span.into(), message.into())
    }

    /// Reports the fault, if there is one.
    pub fn accept<T>(
        &mut self,
        result: Result<T, Fault>,
        span: impl Into<Option<Span>>,
    ) -> Option<T> {
        result.map_err(|fault| fault.report(span, self)).ok()
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.kept.is_empty()
    }

    /// Grows with every error that is found, whether or not it is reported.
    pub fn error_count(&self) -> usize {
        self.errors.found
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.errors.kept.iter().chain(&self.warnings.kept)
    }

    /// Errors, then warnings, each in the order of the text.
    pub fn reports(&self, sources: &dyn Files) -> Vec<Report> {
        let mut reports = Vec::new();
        for (list, severity) in [
            (&self.errors, Severity::Error),
            (&self.warnings, Severity::Warning),
        ] {
            let mut kept: Vec<&Diagnostic> = list.kept.iter().collect();
            kept.sort_by_key(|diagnostic| diagnostic.span);
            reports.extend(kept.into_iter().map(
                |Diagnostic {
                     span,
                     message,
                     help,
                     within,
                     ..
                 }| Report {
                    excerpt: span.map(|span| {
                        sources.excerpt(
                            within
                                .as_ref()
                                .map_or(span, |bytes| sources.within(span, bytes)),
                        )
                    }),
                    help: help.clone(),
                    ..Report::new(severity, message)
                },
            ));
            if list.left_out > 0 {
                let plural = if list.left_out == 1 { "" } else { "s" };
                reports.push(Report::new(
                    severity,
                    format!("and {} more {}{plural}", list.left_out, severity.word()),
                ));
            }
        }
        reports
    }
}

impl List {
    fn push(&mut self, severity: Severity, span: Option<Span>, message: String) -> &mut Diagnostic {
        self.found += 1;
        let message = masked_message(&message);
        let is_new = !self
            .kept
            .iter()
            .any(|other| other.span == span && other.message == message);
        let index = self.kept.len();
        let diagnostic = Diagnostic {
            severity,
            span,
            message,
            help: Vec::new(),
            within: None,
            kept: is_new && index < MAX_KEPT,
        };
        if diagnostic.kept {
            self.kept.push(diagnostic);
            return &mut self.kept[index];
        }
        self.left_out += usize::from(is_new);
        self.dropped.insert(diagnostic)
    }
}

//! Why a definition could not be compiled.

use std::fmt;
use std::path::PathBuf;

use crate::collect::CollectVec;
use crate::diagnostic::{Diagnostics, Fault, Report};
use crate::source::Sources;

/// All the faults of a definition, each with its file, line and column.
///
/// `Debug` prints what `Display` does, so a build script may end in `?` or `unwrap`.
#[derive(Clone)]
pub struct Error {
    reports: Vec<Report>,
    files: Vec<PathBuf>,
}

impl Error {
    /// A fault that has no place in a definition.
    #[cfg(any(feature = "validator", feature = "format"))]
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Fault::new(message).into()
    }

    pub(crate) fn collected(diagnostics: &Diagnostics, sources: &Sources) -> Self {
        Self {
            reports: diagnostics.reports(sources),
            files: sources.paths().to_vec(),
        }
    }

    /// The files that were read before the compiler gave up.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    /// Each error, then each warning.
    #[doc(hidden)]
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self {
            reports: vec![fault.into()],
            files: Vec::new(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<String> = self.reports.iter().map(Report::to_string).collect_vec();
        f.write_str(&reports.join("\n\n"))
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

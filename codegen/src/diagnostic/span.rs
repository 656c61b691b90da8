//! Places in the files of a definition.

use std::ops::Range;

use super::Excerpt;

/// One of the files of a definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FileId(pub(crate) u32);

/// A range of bytes in a file's decoded text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

/// Holds the text that spans point into.
pub trait Files {
    /// The line at `span`, to show in a report.
    fn excerpt(&self, span: Span) -> Excerpt;

    /// Where these `bytes` of the value of the string at `span` are written.
    fn within(&self, span: Span, bytes: &Range<usize>) -> Span;
}

//! A document in another syntax, written down as JSON with a map back to the original.
//!
//! Everything after this reads JSON alone. Only reports go back to what the user wrote.

mod map;
mod original;
mod radix;
mod writer;

use std::ops::Range;

use json_shadow_runtime::ErrorKind;
use json_shadow_runtime::private::Decoded;

pub use map::SourceMap;
pub use original::{Original, Position};
pub use radix::to_decimal;
pub use writer::TranscriptWriter;

/// One document as JSON.
pub struct Transcript {
    pub json: String,
    pub map: SourceMap,
}

/// What one file may take.
#[derive(Clone, Copy)]
pub struct Limits {
    pub max_depth: usize,
    /// The most keys and values, with those that aliases repeat.
    pub max_values: usize,
    /// The most bytes of text that aliases may repeat.
    pub max_repeated: usize,
}

impl Limits {
    /// The value of `max_repeated`, unless memory is short.
    pub const MAX_REPEATED: usize = 16 << 20;
}

/// Why a file cannot be written down as JSON.
#[derive(Debug)]
pub struct TranscriptError {
    pub kind: ErrorKind,
    /// The bytes of the original that are at fault.
    pub span: Range<usize>,
    pub message: String,
}

impl TranscriptError {
    pub fn syntax(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Syntax,
            span,
            message: message.into(),
        }
    }

    pub fn limit(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            kind: ErrorKind::Limit,
            ..Self::syntax(span, message)
        }
    }

    /// Fails if `text` ends at bytes that are not in its encoding.
    pub fn check_encoding(text: &Decoded<'_>) -> Result<(), Self> {
        let Some(message) = text.encoding_fault() else {
            return Ok(());
        };
        let end = text.text().len();
        Err(Self {
            kind: ErrorKind::Encoding,
            span: end..end,
            message,
        })
    }

    /// The error for an infinity or a NaN, which is `written` at `span`.
    pub fn not_finite(span: Range<usize>, written: &str) -> Self {
        let message =
            format!("JSON cannot hold the number {written}; quote it to make it a string");
        Self::syntax(span, message)
    }
}

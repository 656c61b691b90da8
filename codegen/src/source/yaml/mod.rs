//! Writes YAML 1.2 down as JSON.
//!
//! The parser's events are first put together by `compose` into a graph of each document's `node`s,
//! in which an alias shares the node of its anchor. Each node knows how large it is when written
//! out, so aliases that would expand too far are refused before anything has been expanded.

mod compose;
mod merge;
mod node;
mod scalar;

use std::sync::Arc;

use json_shadow_runtime::ErrorKind;
use json_shadow_runtime::private::Decoded;

use super::parse::MAX_VALUES;
use super::transcript::{Limits, Original, Transcript, TranscriptError, TranscriptWriter};
use crate::json::MAX_NESTING;
use crate::trust::Meter;
use compose::Composer;

/// What a key or value costs while its file is read.
const VALUE_STEPS: usize = 400;

/// What a byte of a file or of its transcript costs, with its part of the map between the two.
const BYTE_STEPS: usize = 6;

/// The documents of a file, of which there is at least one.
///
/// A document with nothing in it, as after a final `---`, is left out. A file that has no other is
/// one `null`.
pub fn transcribe(
    original: &Arc<Original>,
    limits: Limits,
) -> Result<Vec<Transcript>, TranscriptError> {
    let mut composer = Composer::new(original.text(), limits);
    let mut transcripts = Vec::new();
    let mut start = 0;
    while let Some(document) = composer.document()? {
        if document.root.node.is_omitted() {
            continue;
        }
        let mut writer = TranscriptWriter::default();
        document.root.write(&mut writer)?;
        transcripts.push(writer.finish(original, start..document.end));
        start = document.end;
    }
    if transcripts.is_empty() {
        let mut writer = TranscriptWriter::default();
        writer.token("null", &(0..0));
        transcripts.push(writer.finish(original, 0..original.text().len()));
    }
    Ok(transcripts)
}

/// The only document in a file of a definition.
pub(super) fn definition(text: &Decoded<'_>, meter: &Meter) -> Result<Transcript, TranscriptError> {
    let limits = Limits {
        max_depth: MAX_NESTING,
        // Keys count here, and not among the values of a definition.
        max_values: meter
            .left()
            .map_or(2 * MAX_VALUES, |left| left / VALUE_STEPS),
        max_repeated: Limits::MAX_REPEATED,
    };
    TranscriptError::check_encoding(text)?;
    let original = Arc::new(Original::new(text.text().to_owned()));
    let mut documents = transcribe(&original, limits).map_err(|mut error| {
        if meter.is_limited() && error.kind == ErrorKind::Limit {
            error.message += "; trusted(true) raises the limits on size";
        }
        error
    })?;
    meter.charge(BYTE_STEPS * (text.text().len() + documents[0].json.len()));
    if let Some(second) = documents.get(1) {
        let start = second.map.start();
        let message = "a file of a definition holds one document, and this is a second";
        return Err(TranscriptError::syntax(start..start, message));
    }
    Ok(documents.remove(0))
}

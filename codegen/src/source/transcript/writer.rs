//! Writes a transcript and its map together.

use std::ops::Range;
use std::sync::Arc;

use super::map::Mark;
use super::{Original, SourceMap, Transcript};
use crate::output::quoted;

/// Takes keys and values in their order, each with its span in the original, and adds the commas.
#[derive(Default)]
pub struct TranscriptWriter {
    json: String,
    marks: Vec<Mark>,
}

impl TranscriptWriter {
    /// Writes a number, `true`, `false`, `null` or an opening bracket.
    pub fn token(&mut self, json: &str, span: &Range<usize>) {
        if !self.json.is_empty() && !self.json.ends_with(['[', '{', ':']) {
            self.json.push(',');
        }
        self.marks.push(Mark {
            json: self.json.len() as u32,
            start: span.start as u32,
            end: span.end as u32,
        });
        self.json.push_str(json);
    }

    pub fn string(&mut self, text: &str, span: &Range<usize>) {
        self.token(&quoted(text), span);
    }

    pub fn key(&mut self, text: &str, span: &Range<usize>) {
        self.string(text, span);
        self.json.push(':');
    }

    pub fn close(&mut self, bracket: char) {
        self.json.push(bracket);
    }

    /// Ends the document, which is the bytes `extent` of the `original`.
    pub fn finish(self, original: &Arc<Original>, extent: Range<usize>) -> Transcript {
        let map = SourceMap {
            original: Arc::clone(original),
            extent,
            marks: self.marks,
        };
        Transcript {
            json: self.json,
            map,
        }
    }
}

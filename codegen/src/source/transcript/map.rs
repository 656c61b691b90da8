//! The way back from an offset in a transcript to the original.

use std::ops::Range;
use std::sync::Arc;

use super::Original;

/// Says where each key and value of one document was written.
#[derive(Clone)]
pub struct SourceMap {
    /// The whole file, which its documents share.
    pub original: Arc<Original>,
    /// The part of the file that is this document, with the comments before it.
    pub extent: Range<usize>,
    /// In the order of the JSON. There are none if the JSON has the offsets of the original.
    pub(super) marks: Vec<Mark>,
}

/// A key or a value. The limits on a file's size keep its offsets within 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    /// Where it starts in the JSON.
    pub json: u32,
    pub start: u32,
    pub end: u32,
}

impl SourceMap {
    /// The map for JSON in which everything stands where it does in the `original`.
    pub fn identity(original: Arc<Original>) -> Self {
        Self {
            extent: 0..original.text().len(),
            original,
            marks: Vec::new(),
        }
    }

    /// Where the document's value starts in the original.
    pub fn start(&self) -> usize {
        self.marks.first().map_or(0, |root| root.start as usize)
    }

    /// Where the bytes `range` of the transcript `json` were written.
    pub fn span(&self, json: &str, range: Range<usize>) -> Range<usize> {
        let passed = self
            .marks
            .partition_point(|mark| mark.json as usize <= range.start);
        let Some(mark) = self.marks[..passed].last() else {
            return range;
        };
        let whole = mark.start as usize..mark.end as usize;
        self.within_string(mark, json, range).unwrap_or(whole)
    }

    /// Where a part of the string at `mark` was written. Returns `None` if `range` is no such part,
    /// or if the original has an escape or a folded line before its end.
    fn within_string(&self, mark: &Mark, json: &str, range: Range<usize>) -> Option<Range<usize>> {
        let value_up_to = |end: usize| {
            let opened = json.get(mark.json as usize..end)?;
            serde_json::from_str::<String>(&format!("{opened}\"")).ok()
        };
        let before = value_up_to(range.start)?;
        let through = value_up_to(range.end)?;

        let end = mark.end as usize;
        let written = self.original.text().get(mark.start as usize..end)?;
        let content = written.strip_prefix(['"', '\'']).unwrap_or(written);
        let start = end - content.len();
        content
            .starts_with(&through)
            .then(|| start + before.len()..start + through.len())
    }
}

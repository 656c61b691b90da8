//! The piece of a file's line that a report shows.

use std::ops::Range;

use json_shadow_runtime::private::printable;

use super::secrets::{self, Urls};
use super::text::{first, last};

/// The most characters that are shown before the spot, of it, and after it.
pub(super) const WINDOW: usize = 60;

/// A place in a file, with the little that is shown of its line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// What messages call the file. It may hold control characters.
    pub name: String,
    /// Counted from 1. Whoever passes only a part of a file as the text sets it right.
    pub line: u64,
    /// Counted from 1, in characters.
    pub column: u64,
    pub(super) before: String,
    /// The text that the carets stand under.
    pub(super) spot: String,
    pub(super) after: String,
}

impl Excerpt {
    /// Shows the bytes `range` of `text`, which is the file called `name`. An empty range gets one
    /// caret. The secrets of URLs are masked.
    pub fn new(name: &str, text: &str, range: Range<usize>) -> Self {
        Self::masking(Urls::Absolute, name, text, range)
    }

    /// Like [`Self::new`], for a text that holds these `urls`.
    pub(crate) fn masking(urls: Urls, name: &str, text: &str, range: Range<usize>) -> Self {
        let start = character_start(text, range.start);
        let line = line_around(text, start);
        let end = character_start(text, range.end).clamp(start, line.end);
        let end = start + first(&text[start..end], WINDOW).len();

        let window_start = start - last(&text[line.start..start], WINDOW).len();
        let window_end = end + first(&text[end..line.end], WINDOW).len();
        let secrets = secrets::in_json(text, window_start..window_end, urls);
        let show = |part| printable(&secrets::mask(text, part, &secrets).replace('\t', "    "));

        let mut before = show(window_start..start);
        if line.start < window_start {
            before.insert(0, '…');
        }
        let mut after = show(end..window_end);
        if window_end < line.end {
            after.push('…');
        }
        Self {
            name: name.to_owned(),
            line: text[..start].matches('\n').count() as u64 + 1,
            column: text[line.start..start].chars().count() as u64 + 1,
            before,
            spot: show(start..end),
            after,
        }
    }
}

/// Moves an `offset` that is inside a character, or past the end of `text`, back to a boundary.
pub(crate) fn character_start(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

/// The line that holds `offset`, without its line break. Of a long line, it has one character more
/// than can be shown.
fn line_around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].rfind('\n').map_or(0, |at| at + 1);
    let ahead = first(&text[offset..], 2 * WINDOW + 1);
    let (rest, _) = ahead.split_once('\n').unwrap_or((ahead, ""));
    start..offset + rest.trim_end_matches('\r').len()
}

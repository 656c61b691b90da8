//! The text that the user wrote, and positions in it.

use std::ops::Range;
use std::sync::OnceLock;

use crate::diagnostic::{Excerpt, Urls};

/// How many bytes lie between two positions that are remembered.
const STRIDE: usize = 512;

/// How many bytes on each side of a spot an excerpt is given. It shows few, but must see all of a
/// URL to mask it.
const SURROUNDINGS: usize = 8192;

const LINE_BREAKS: [char; 2] = ['\n', '\r'];

/// The decoded text of a file. A position or an excerpt takes the same time wherever it is, so a
/// file may have any number of errors.
pub struct Original {
    text: String,
    /// The position at each multiple of [`STRIDE`].
    milestones: OnceLock<Vec<Position>>,
}

/// Both count from 1, and the column counts characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

impl Position {
    const START: Self = Self { line: 1, column: 1 };

    /// The position after the bytes `range` of `text`. A line ends in LF, CRLF or, as YAML allows,
    /// a lone CR.
    fn after(mut self, text: &[u8], range: Range<usize>) -> Self {
        for at in range {
            match text[at] {
                b'\r' if text.get(at + 1) == Some(&b'\n') => self.column += 1,
                b'\r' | b'\n' => {
                    self.line += 1;
                    self.column = 1;
                }
                // These bytes continue a character.
                0x80..=0xBF => {}
                _ => self.column += 1,
            }
        }
        self
    }
}

impl Original {
    pub fn new(text: String) -> Self {
        Self {
            text,
            milestones: OnceLock::new(),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.character_start(offset);
        let milestones = self.milestones.get_or_init(|| self.find_milestones());
        let index = offset / STRIDE;
        milestones[index].after(self.text.as_bytes(), index * STRIDE..offset)
    }

    /// Shows the bytes `span` of this file, which is called `name`.
    pub fn excerpt(&self, name: &str, span: Range<usize>) -> Excerpt {
        self.excerpt_masking(Urls::Absolute, name, span)
    }

    pub(crate) fn excerpt_masking(&self, urls: Urls, name: &str, span: Range<usize>) -> Excerpt {
        let at = self.character_start(span.start);
        let mut start = self.character_start(at.saturating_sub(SURROUNDINGS));
        if let Some(line_break) = self.text[start..at].rfind(LINE_BREAKS) {
            start += line_break + 1;
        }
        let mut end = self.character_start(at + SURROUNDINGS);
        if let Some(line_break) = self.text[at..end].find(LINE_BREAKS) {
            end = at + line_break;
        }
        let spot = at - start..span.end.saturating_sub(start);
        let mut excerpt = Excerpt::masking(urls, name, &self.text[start..end], spot);

        let position = self.position(at);
        excerpt.line = position.line as u64;
        excerpt.column = position.column as u64;
        excerpt
    }

    fn find_milestones(&self) -> Vec<Position> {
        let mut position = Position::START;
        let mut milestones = vec![position];
        for end in (STRIDE..=self.text.len()).step_by(STRIDE) {
            position = position.after(self.text.as_bytes(), end - STRIDE..end);
            milestones.push(position);
        }
        milestones
    }

    fn character_start(&self, offset: usize) -> usize {
        crate::diagnostic::character_start(&self.text, offset)
    }
}

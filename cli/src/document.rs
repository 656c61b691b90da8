//! A document and where it came from, so that its errors can be shown in their place.

use std::error::Error as _;
use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

use json_shadow_codegen::Validator;
use json_shadow_codegen::diagnostic::Excerpt;
use json_shadow_codegen::output::tokens;
use json_shadow_codegen::source::transcript::{Original, SourceMap};
use json_shadow_runtime::private::{Decoded, Encoding, Encodings, MAX_DEPTH};
use json_shadow_runtime::{Error, ErrorKind};

use crate::input::Input;
use crate::refusal::{LocatedError, Refusal};
use crate::syntax::{self, SchemaComment};

/// How many bytes on each side of an error an excerpt is given. It shows few, but must see all of a
/// URL to mask it.
const SURROUNDINGS: usize = 8192;

const LINES_HELP: &str = "with --lines, each line is one whole document, and ends in LF or CRLF";

#[derive(Clone, Copy)]
pub struct Document<'d> {
    pub input: &'d Input,
    pub part: Part,
    pub bytes: &'d [u8],
    /// The encodings that are accepted.
    pub encodings: Encodings,
    /// The way back to the file's own text, if `bytes` are a transcript of another syntax.
    pub map: Option<&'d SourceMap>,
    /// The comment in the file's own text that names the document's schema.
    pub comment: Option<&'d SchemaComment>,
}

/// Which part of its input a document's bytes are.
#[derive(Clone, Copy)]
pub enum Part {
    Whole,
    /// The start of a document that is too large to hold.
    Head,
    /// A line of JSON Lines.
    Line {
        /// The first line has the number 1.
        number: usize,
        /// The encoding of the whole file.
        encoding: Encoding,
    },
    /// One of several documents in a YAML file.
    OneOfSeveral {
        /// The line on which its value starts.
        line: usize,
    },
}

impl Part {
    pub fn line_number(self) -> Option<usize> {
        match self {
            Self::Whole | Self::Head => None,
            Self::Line { number, .. } => Some(number),
            Self::OneOfSeveral { line } => Some(line),
        }
    }
}

impl<'d> Document<'d> {
    pub fn new(input: &'d Input, part: Part, bytes: &'d [u8], encodings: Encodings) -> Self {
        Self {
            input,
            part,
            bytes,
            encodings,
            map: None,
            comment: None,
        }
    }

    /// What messages call the document.
    pub fn name(&self) -> String {
        match self.part.line_number() {
            Some(number) => format!("{} (line {number})", self.input.name()),
            None => self.input.name(),
        }
    }

    pub fn decoded(&self) -> Decoded<'_> {
        match (self.part, self.encodings) {
            (Part::Line { encoding, .. }, Encodings::Any) => {
                Decoded::in_encoding(self.bytes, encoding)
            }
            _ => Decoded::accepting(self.bytes, self.encodings),
        }
    }

    /// Fails if only plain UTF-8 is accepted, and the first bytes show another encoding or a
    /// byte-order mark.
    pub fn check_encoding(&self) -> Result<(), Refusal> {
        if self.encodings == Encodings::Any || Encoding::detect(self.bytes) == (Encoding::Utf8, 0) {
            return Ok(());
        }
        // No text is decoded, so the reader fails at once, with the error that every entry point
        // gives.
        let decoded = self.decoded();
        decoded
            .read(MAX_DEPTH, |reader, at| Ok((reader.value(at)?, ())))
            .map_err(|error| self.refusal(&decoded, vec![error]))
    }

    /// Checks a document that is held whole. It looks for one error past `max_errors`, to know if
    /// there are more.
    pub fn check(&self, validator: &Validator, max_errors: usize) -> Result<(), Refusal> {
        let decoded = self.decoded();
        let errors = validator.errors_in(&decoded, max_errors + 1);
        if errors.is_empty() {
            Ok(())
        } else {
            Err(self.refusal(&decoded, errors))
        }
    }

    /// Checks a [`Part::Head`] and the `rest` of its input, up to the first error.
    pub fn check_stream(&self, validator: &Validator, rest: impl Read) -> Result<(), Refusal> {
        let Err(error) = validator.validate_reader(self.bytes.chain(rest)) else {
            return Ok(());
        };
        if error.kind() == ErrorKind::Io
            && let Some(cause) = error.source()
        {
            return Err(self.input.unreadable(cause).into());
        }
        let excerpt = self.excerpt_from_file(error.offset());
        Err(Refusal::Invalid(vec![self.locate(error, excerpt)]))
    }

    /// Refuses the document for `errors`, which were found in `decoded`.
    pub fn refusal(&self, decoded: &Decoded<'_>, errors: Vec<Error>) -> Refusal {
        let mut located = Vec::new();
        for error in errors {
            let json = decoded.text();
            let offset = decoded.offset_of(&error);
            located.push(match self.map {
                Some(map) => self.locate_in(&map.original, token_span(map, json, offset), error),
                None => self.locate(error, self.excerpt(json.as_bytes(), offset)),
            });
        }
        Refusal::Invalid(located)
    }

    /// An excerpt of the file that marks the token at `offset` in the document's JSON.
    pub fn excerpt_at(&self, offset: usize) -> Excerpt {
        let decoded = self.decoded();
        let json = decoded.text();
        let name = self.input.name();
        if let Some(map) = self.map {
            return map.original.excerpt(&name, token_span(map, json, offset));
        }
        let mut excerpt = Excerpt::new(&name, json, token_at(json, offset));
        if let Some(number) = self.part.line_number() {
            excerpt.line = number as u64;
        }
        excerpt
    }

    /// Places `error` at the bytes `span` of a file in another syntax.
    pub fn locate_in(&self, original: &Original, span: Range<usize>, error: Error) -> LocatedError {
        let position = original.position(span.start);
        LocatedError {
            error: error.without_position(),
            line: position.line,
            column: position.column,
            excerpt: Some(original.excerpt(&self.input.name(), span)),
            advice: None,
            help: None,
        }
    }

    fn locate(&self, error: Error, excerpt: Option<Excerpt>) -> LocatedError {
        let line_number = self.part.line_number();
        // A file that is not JSON Lines at all has a syntax error in its first line.
        let may_not_be_lines = line_number == Some(1) && error.kind() == ErrorKind::Syntax;
        let help = match line_number {
            Some(_) => may_not_be_lines.then_some(LINES_HELP),
            None => syntax::help(&error),
        };
        LocatedError {
            advice: syntax::advice(&error).filter(|_| line_number.is_none()),
            line: line_number.unwrap_or(error.line()),
            column: error.column(),
            error: error.without_position(),
            excerpt,
            help,
        }
    }

    /// Reads the source around the error at `offset` again, after a stream has passed it.
    ///
    /// Returns `None` unless the input is a regular file in UTF-8. In other encodings, `offset` is
    /// not that in the file.
    fn excerpt_from_file(&self, offset: usize) -> Option<Excerpt> {
        let Input::File(path) = self.input else {
            return None;
        };
        let (encoding, mark_length) = Encoding::detect(self.bytes);
        if encoding != Encoding::Utf8 || !path.is_file() {
            return None;
        }
        let start = offset.saturating_sub(SURROUNDINGS).max(mark_length);
        let mut file = File::open(path).ok()?;
        file.seek(SeekFrom::Start(start as u64)).ok()?;
        let mut text = Vec::new();
        file.take(2 * SURROUNDINGS as u64)
            .read_to_end(&mut text)
            .ok()?;
        self.excerpt(&text, offset.checked_sub(start)?)
    }

    /// An excerpt of `text` that marks the token at `offset`.
    fn excerpt(&self, text: &[u8], offset: usize) -> Option<Excerpt> {
        let (before, after) = text.split_at_checked(offset)?;
        let before = String::from_utf8_lossy(&before[before.len().saturating_sub(SURROUNDINGS)..]);
        let after = String::from_utf8_lossy(&after[..after.len().min(SURROUNDINGS)]);
        let marked = before.len()..before.len() + first_token_length(&after);
        Some(Excerpt::new(&self.input.name(), &(before + after), marked))
    }
}

/// Where the token at `offset` of the transcript `json` was written.
fn token_span(map: &SourceMap, json: &str, offset: usize) -> Range<usize> {
    map.span(json, token_at(json, offset))
}

fn token_at(json: &str, offset: usize) -> Range<usize> {
    offset..offset + json.get(offset..).map_or(0, first_token_length)
}

fn first_token_length(json: &str) -> usize {
    tokens(json).next().map_or(0, str::len)
}

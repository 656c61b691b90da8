//! A document and where it came from, so that its errors can be shown in their place.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

use json_shadow_codegen::diagnostic::{Excerpt, Report, Severity, masked_message};
use json_shadow_codegen::output::tokens;
use json_shadow_codegen::source::{CONCEPTS_KEY, Declaration};
use json_shadow_runtime::private::{Decoded, Encoding, Encodings, MAX_DEPTH};
use json_shadow_runtime::{Error, ErrorKind};

use crate::catalog::Judge;
use crate::input::Input;
use crate::outcome::{Status, Stop};

/// How many bytes on each side of an error an excerpt is given. It shows few, but must see all of a URL to mask it.
const SURROUNDINGS: usize = 8192;

pub struct Document<'d> {
    pub input: &'d Input,
    pub part: Part,
    pub bytes: &'d [u8],
    pub encodings: Encodings,
}

/// Which part of its input a document's bytes are.
#[derive(Clone, Copy)]
pub enum Part {
    Whole,
    /// The start of a document that is too large to hold.
    Head,
    /// A line of JSON Lines, counted from 1.
    Line(usize, Encoding),
}

/// Why a document is not accepted.
pub enum Refusal {
    Invalid(Vec<Flaw>),
    /// It could not be judged.
    Trouble(Stop),
}

/// An error, placed in its file.
pub struct Flaw {
    pub line: usize,
    pub column: usize,
    /// Without a position of its own.
    pub error: Error,
    excerpt: Option<Excerpt>,
    help: Option<&'static str>,
}

impl Document<'_> {
    pub fn name(&self) -> String {
        match self.part {
            Part::Whole | Part::Head => self.input.name(),
            Part::Line(number, _) => format!("{} (line {number})", self.input.name()),
        }
    }

    /// The value of its `@concepts`.
    pub fn declaration(&self) -> Result<Declaration, Refusal> {
        self.check_encoding()?;
        let place = match (
            Declaration::find(self.bytes, &self.name(), self.input.directory()),
            self.part,
        ) {
            (Ok(Some(declaration)), _) => return Ok(declaration),
            (_, Part::Head) => " near its start",
            (Ok(None), _) => "",
            (Err(error), _) => return Err(self.refusal(&self.decoded(), vec![error])),
        };
        let message = format!(
            "'{}' has no \"{CONCEPTS_KEY}\"{place} to name its definition",
            self.name()
        );
        Err(Stop::with_help(message, "give the definition with -d").into())
    }

    /// Fails if only plain UTF-8 is accepted, and the first bytes show another encoding or a byte-order mark.
    fn check_encoding(&self) -> Result<(), Refusal> {
        if self.encodings == Encodings::Any || Encoding::detect(self.bytes) == (Encoding::Utf8, 0) {
            return Ok(());
        }
        // No text is decoded, so the reader fails at once, with the error that every entry point gives.
        let decoded = self.decoded();
        decoded
            .read(MAX_DEPTH, |reader, at| Ok((reader.value(at)?, ())))
            .map_err(|error| self.refusal(&decoded, vec![error]))
    }

    /// Looks for one error more than `most`, to know whether there are more.
    pub fn check(&self, judge: &Judge<'_>, most: usize) -> Result<(), Refusal> {
        let decoded = self.decoded();
        let errors = judge.interpreter.errors(judge.root, &decoded, most + 1);
        if errors.is_empty() {
            Ok(())
        } else {
            Err(self.refusal(&decoded, errors))
        }
    }

    /// Checks a [`Part::Head`] and the `rest`, up to the first error.
    pub fn check_stream(&self, judge: &Judge<'_>, rest: impl Read) -> Result<(), Refusal> {
        judge
            .interpreter
            .validate_reader(judge.root, self.bytes.chain(rest))
            .map_err(|error| {
                match std::error::Error::source(&error).filter(|_| error.kind() == ErrorKind::Io) {
                    Some(cause) => self.input.unreadable(cause).into(),
                    None => {
                        Refusal::Invalid(vec![self.flaw(self.read_around(error.offset()), error)])
                    }
                }
            })
    }

    pub fn decoded(&self) -> Decoded<'_> {
        match self.part {
            Part::Line(_, encoding) if self.encodings == Encodings::Any => {
                Decoded::in_encoding(self.bytes, encoding)
            }
            _ => Decoded::accepting(self.bytes, self.encodings),
        }
    }

    pub fn refusal(&self, decoded: &Decoded<'_>, errors: Vec<Error>) -> Refusal {
        let flaw = |error| {
            let (text, at) = (decoded.text().as_bytes(), decoded.offset_of(&error));
            let around = text
                .split_at_checked(at)
                .map(|(before, after)| self.excerpt(before, after));
            self.flaw(around, error)
        };
        Refusal::Invalid(errors.into_iter().map(flaw).collect())
    }

    fn flaw(&self, excerpt: Option<Excerpt>, error: Error) -> Flaw {
        let line = if let Part::Line(number, _) = self.part {
            number
        } else {
            error.line()
        };
        // A file that is not JSON Lines at all fails so.
        let help = (matches!(self.part, Part::Line(1, _)) && error.kind() == ErrorKind::Syntax)
            .then_some("with --lines, each line is one whole document, and ends in LF or CRLF");
        Flaw {
            line,
            column: error.column(),
            error: error.without_position(),
            excerpt,
            help,
        }
    }

    /// The source at `offset`, read again. Only in UTF-8 is that the offset in the file.
    fn read_around(&self, offset: usize) -> Option<Excerpt> {
        let (Input::File(path), (Encoding::Utf8, mark)) =
            (self.input, Encoding::detect(self.bytes))
        else {
            return None;
        };
        let (start, mut bytes) = (offset.saturating_sub(SURROUNDINGS).max(mark), Vec::new());
        let mut file = self.input.size().and_then(|_| File::open(path).ok())?;
        file.seek(SeekFrom::Start(start as u64)).ok()?;
        file.take(2 * SURROUNDINGS as u64)
            .read_to_end(&mut bytes)
            .ok()?;
        bytes
            .split_at_checked(offset.checked_sub(start)?)
            .map(|(before, after)| self.excerpt(before, after))
    }

    fn excerpt(&self, before: &[u8], after: &[u8]) -> Excerpt {
        let before = String::from_utf8_lossy(&before[before.len().saturating_sub(SURROUNDINGS)..]);
        let after = String::from_utf8_lossy(&after[..after.len().min(SURROUNDINGS)]);
        let spot = before.len()..before.len() + tokens(&after).next().map_or(0, str::len);
        Excerpt::new(&self.input.name(), &(before + after), spot)
    }
}

impl Refusal {
    pub fn status(&self) -> Status {
        match self {
            Self::Invalid(_) => Status::Invalid,
            Self::Trouble(_) => Status::Trouble,
        }
    }

    /// The `most` first errors of a document of `input`, as they are printed.
    pub fn reports(&self, input: &Input, most: usize) -> Vec<Report> {
        let flaws = match self {
            Self::Invalid(flaws) => flaws,
            Self::Trouble(stop) => return stop.reports().to_vec(),
        };
        let mut reports: Vec<Report> = flaws
            .iter()
            .take(most)
            .map(|flaw| flaw.report(input))
            .collect();
        if let Some(last) = reports.last_mut().filter(|_| flaws.len() > most) {
            last.help.push(format!(
                "there are more errors than the {most} listed; --max-errors raises that number"
            ));
        }
        reports
    }
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Trouble(stop)
    }
}

impl Flaw {
    /// Masks the secrets of URLs in a message about this error, if the error is in the document's `@concepts`.
    pub fn masked(&self, message: &str) -> String {
        let is_in_declaration = self
            .error
            .pointer()
            .split('/')
            .any(|key| key == CONCEPTS_KEY);
        if is_in_declaration {
            masked_message(message)
        } else {
            message.to_owned()
        }
    }

    fn report(&self, input: &Input) -> Report {
        let Self {
            line,
            column,
            error,
            excerpt,
            help,
        } = self;
        let message = self.masked(&error.to_string());
        let Some(mut excerpt) = excerpt.clone() else {
            return Report::new(
                Severity::Error,
                format!("{}:{line}:{column}: {message}", input.name()),
            );
        };
        (excerpt.line, excerpt.column) = (*line as u64, *column as u64);
        let help = Vec::from_iter(help.map(String::from));
        Report {
            excerpt: Some(excerpt),
            help,
            ..Report::new(Severity::Error, message)
        }
    }
}

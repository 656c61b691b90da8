//! Turns a failure into an error: says what was found, and names the cause of a syntax error.

use std::io;

use super::locator::{Frame, Next, Position, Segment};
use super::wording::{either, shortened};
use super::{Error, ErrorKind, Failure, Fault, Locator, Place};
use crate::input::{Encoding, Ending};

/// How many bytes after a failure are looked at.
pub(crate) const LOOKAHEAD: usize = 256;

impl Locator {
    /// `text` is what comes after all that has been seen: to its `ending`, or to more than [`LOOKAHEAD`] bytes past
    /// the failure.
    pub(crate) fn explain(&mut self, text: &str, ending: Ending, failure: Failure) -> Error {
        let (before, rest) = text
            .split_at_checked(failure.at.saturating_sub(self.at()))
            .unwrap_or((text, ""));
        self.advance(before);
        let seen = (0..=LOOKAHEAD.min(rest.len()))
            .rev()
            .find_map(|end| rest.get(..end))
            .unwrap_or_default();
        let (kind, place) = match failure.fault {
            Fault::Order => (ErrorKind::Mismatch, Place::Key),
            Fault::Mismatch(place) => (ErrorKind::Mismatch, place),
            Fault::Limit(place) => (ErrorKind::Limit, place),
            Fault::Unexpected => (ErrorKind::Mismatch, Place::Value),
            Fault::Syntax => (ErrorKind::Syntax, Place::Value),
        };
        // A matcher that wants a value does not ask whether there is one of another kind, or none at all.
        let wants_value = matches!(self.next, Next::Value | Next::FirstItem) && place != Place::Key;
        let closes = self.next == Next::FirstItem && place == Place::Container;
        if kind == ErrorKind::Syntax || (wants_value && !closes && found(seen).is_none()) {
            if seen.len() == rest.len() && self.is_cut_short(rest) {
                self.advance(rest);
                return self.ended(ending);
            }
            let stated = Some(failure.message)
                .filter(|message| kind == ErrorKind::Syntax && !message.is_empty());
            let (position, cause) =
                stated.map_or_else(|| self.cause(seen), |message| (self.here, message));
            return Error::new(ErrorKind::Syntax, position, self.surroundings(), &cause);
        }
        let mut message = match found(seen).filter(|_| failure.fault == Fault::Unexpected) {
            Some(found) => {
                format!(
                    "expected {}, found {found}",
                    either([failure.message].into_iter().chain(failure.rivals))
                )
            }
            None => failure.message,
        };
        if let Some(hint) = failure.hint {
            message = format!("{message}; {hint}");
        }
        Error::new(kind, self.position(place), self.pointer(place), &message)
    }

    pub(crate) fn explain_io(&mut self, text: &str, io: io::Error) -> Error {
        let mut error = self.explain_end(
            text,
            ErrorKind::Io,
            &format!("cannot read the document: {io}"),
        );
        error.0.io = Some(io);
        error
    }

    /// An error at the end of `text`, which stops in the middle of a document.
    pub(crate) fn explain_end(&mut self, text: &str, kind: ErrorKind, message: &str) -> Error {
        self.advance(text);
        Error::new(kind, self.here, self.surroundings(), message)
    }

    /// The pointer of the value that is being read, or between values of what holds them.
    fn surroundings(&self) -> String {
        let in_value = matches!(
            self.next,
            Next::Value | Next::FirstItem | Next::RestOfString | Next::Colon
        );
        self.pointer(if in_value {
            Place::Value
        } else {
            Place::Container
        })
    }

    /// Whether `rest`, the last of the text, could have gone on to be valid.
    fn is_cut_short(&self, rest: &str) -> bool {
        match self.next {
            Next::RestOfKey | Next::RestOfString => !rest.contains(['"', '\n']),
            Next::Value | Next::FirstItem => ["true", "false", "null", "-"]
                .iter()
                .any(|word| word.starts_with(rest)),
            _ => rest.is_empty(),
        }
    }

    fn ended(&mut self, ending: Ending) -> Error {
        let (kind, message) = match ending {
            Ending::Invalid(Encoding::Utf8, byte) => {
                let advice = "if the file is in a code page such as Windows-1252, save it as UTF-8";
                (
                    ErrorKind::Encoding,
                    format!("the text is not UTF-8 (byte 0x{byte:02X}); {advice}"),
                )
            }
            Ending::Invalid(encoding, _) => (
                ErrorKind::Encoding,
                format!("the text is not valid {}", encoding.name()),
            ),
            Ending::Refused(Encoding::Utf8) => (
                ErrorKind::Encoding,
                "the text starts with a byte-order mark, and only plain UTF-8 is accepted".into(),
            ),
            Ending::Refused(encoding) => (
                ErrorKind::Encoding,
                format!(
                    "the text looks like {}, and only UTF-8 is accepted",
                    encoding.name()
                ),
            ),
            Ending::Cut => (
                ErrorKind::Encoding,
                "the file is cut short inside a character, or is not UTF-8".into(),
            ),
            Ending::Clean if self.previous.0 == 0 => {
                (ErrorKind::Syntax, "the file is empty; expected JSON".into())
            }
            Ending::Clean => (
                ErrorKind::Syntax,
                "unexpected end of input: the file is cut short".into(),
            ),
        };
        self.explain_end("", kind, &message)
    }

    /// Why `rest` cannot come next.
    fn cause(&self, rest: &str) -> (Position, String) {
        let first = rest.chars().next().unwrap_or_default();
        let word = word(rest);
        let wants_key = matches!(self.next, Next::FirstKey | Next::Key);
        let (previous, previous_position) = self.previous;
        let adjoins = previous_position.offset + 1 == self.here.offset;
        let finished = self.next == Next::Separator && self.frames.is_empty();
        let cause = match first {
            ']' | '}' if previous == b',' => return (previous_position, "a trailing comma is not JSON".into()),
            _ if ["//", "/*", "#"].iter().any(|start| rest.starts_with(start)) => "a comment is not JSON".into(),
            '\'' => "single quotes are not JSON; use double quotes (\")".into(),
            '“' | '”' | '„' | '‘' | '’' => {
                "curly quotes are not JSON; use straight double quotes (\")".into()
            }
            '\u{FEFF}' => "a byte-order mark may stand only at the start of a file".into(),
            _ if wants_key && !word.is_empty() => format!("unquoted key {word}; a key needs double quotes"),
            _ if ["nan", "inf", "infinity"].contains(&word.trim_start_matches(['-', '+']).to_lowercase().as_str()) => {
                format!("{word} is not a JSON number")
            }
            '0'..='9' if previous == b'0' && adjoins => "a number may not have a leading zero".into(),
            _ if finished && previous_position.line < self.here.line && found(rest).is_some() => {
                "another document follows the first; JSON Lines are checked line by line, with --lines".into()
            }
            _ if !word.is_empty() => format!("expected {}, found {word}", self.allowed()),
            _ if first.is_ascii_graphic() => format!("expected {}, found '{first}'", self.allowed()),
            _ => format!("expected {}, found U+{:04X}", self.allowed(), u32::from(first)),
        };
        (self.here, cause)
    }

    fn allowed(&self) -> &'static str {
        match (self.next, self.frames.last()) {
            (Next::Value | Next::FirstItem, _) => "a JSON value",
            (Next::FirstKey | Next::Key, _) => "a key",
            (Next::Colon, _) => "':'",
            (Next::RestOfKey | Next::RestOfString, _) => "'\"'",
            (
                Next::Separator,
                Some(Frame {
                    segment: Segment::Index(_),
                    ..
                }),
            ) => "',' or ']'",
            (Next::Separator, Some(_)) => "',' or '}'",
            (Next::Separator, None) => "the end of the document",
        }
    }
}

/// The number or bare word that `rest` starts with.
fn word(rest: &str) -> String {
    let end =
        rest.find(|character: char| !character.is_alphanumeric() && !"_$+-.".contains(character));
    shortened(&rest[..end.unwrap_or(rest.len())]).into()
}

/// The value that `rest` starts with, in a few words; nothing if it starts with none.
fn found(rest: &str) -> Option<String> {
    match rest.as_bytes() {
        [b'{', ..] => Some("an object".into()),
        [b'[', ..] => Some("an array".into()),
        [b'"', inside @ ..] => {
            let mut escaped = false;
            let closes = |&byte: &u8| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            };
            Some(format!(
                "\"{}\"",
                shortened(&rest[1..][..inside.iter().position(closes).unwrap_or(inside.len())])
            ))
        }
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => Some(word(rest)),
        _ => Some(word(rest)).filter(|word| matches!(word.as_str(), "true" | "false" | "null")),
    }
}

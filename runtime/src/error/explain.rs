//! Turns a failure into an error, which says where it is and what was found there.

use std::io;

use super::locator::Next;
use super::syntax::found;
use super::wording::either;
use super::{Error, ErrorKind, Failure, Fault, Locator, Place};
use crate::input::{Encoding, Ending};

/// How many bytes after a failure are looked at.
pub(crate) const LOOKAHEAD: usize = 256;

impl Locator {
    /// `text` is what comes after all that the locator has seen. It goes on to its `ending`, or to
    /// more than [`LOOKAHEAD`] bytes past the failure.
    pub(crate) fn explain(&mut self, text: &str, ending: Ending, failure: Failure) -> Error {
        let distance = failure.at.saturating_sub(self.at());
        let (before, rest) = text.split_at_checked(distance).unwrap_or((text, ""));
        self.advance(before);
        let ahead = prefix(rest, LOOKAHEAD);

        let (kind, place) = failure.fault.kind_and_place();
        if kind != ErrorKind::Syntax && !self.lacks_value(place, ahead) {
            let message = message(failure, ahead);
            return Error::new(kind, self.position(place), self.pointer(place), &message);
        }
        if ahead.len() == rest.len() && self.is_cut_short(rest) {
            self.advance(rest);
            return self.ended(ending);
        }
        if kind == ErrorKind::Syntax && !failure.message.is_empty() {
            return Error::new(kind, self.here, self.surroundings(), &failure.message);
        }
        let (position, cause) = self.cause(ahead);
        Error::new(ErrorKind::Syntax, position, self.surroundings(), &cause)
    }

    pub(crate) fn explain_io(&mut self, text: &str, io: io::Error) -> Error {
        let message = format!("cannot read the document: {io}");
        let mut error = self.explain_end(text, ErrorKind::Io, &message);
        error.0.io = Some(io);
        error
    }

    /// An error at the end of `text`, which stops in the middle of a document.
    pub(crate) fn explain_end(&mut self, text: &str, kind: ErrorKind, message: &str) -> Error {
        self.advance(text);
        Error::new(kind, self.here, self.surroundings(), message)
    }

    /// Whether a value has to come next, and none does.
    ///
    /// A matcher fails in the same way for a value of the wrong kind and for text that is no value.
    /// The second is a syntax error.
    fn lacks_value(&self, place: Place, ahead: &str) -> bool {
        let wants_value = match self.next {
            Next::Value => place != Place::Key,
            Next::FirstItem => place == Place::Value,
            _ => false,
        };
        wants_value && found(ahead).is_none()
    }

    /// The pointer of the value that is being read. Between values, that of what holds them.
    fn surroundings(&self) -> String {
        match self.next {
            Next::Value | Next::FirstItem | Next::RestOfString | Next::Colon => {
                self.pointer(Place::Value)
            }
            _ => self.pointer(Place::Container),
        }
    }

    /// The error for a text that has ended too soon.
    fn ended(&mut self, ending: Ending) -> Error {
        if let Some(message) = encoding_fault(ending) {
            return self.explain_end("", ErrorKind::Encoding, &message);
        }
        let message = if self.previous.0 == 0 {
            "the file is empty; expected JSON"
        } else {
            "unexpected end of input: the file is cut short"
        };
        self.explain_end("", ErrorKind::Syntax, message)
    }
}

impl Fault {
    fn kind_and_place(self) -> (ErrorKind, Place) {
        match self {
            Self::Syntax => (ErrorKind::Syntax, Place::Value),
            Self::Unexpected => (ErrorKind::Mismatch, Place::Value),
            Self::Order | Self::UnknownKey => (ErrorKind::Mismatch, Place::Key),
            Self::Mismatch(place) => (ErrorKind::Mismatch, place),
            Self::Limit(place) => (ErrorKind::Limit, place),
            Self::Conversion(place) => (ErrorKind::Conversion, place),
        }
    }
}

/// The whole characters within the first `length` bytes of `text`.
fn prefix(text: &str, length: usize) -> &str {
    let mut end = length.min(text.len());
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    &text[..end]
}

/// The message for a `failure` that has the text `ahead` of it.
fn message(failure: Failure, ahead: &str) -> String {
    let mut message = failure.message;
    if failure.fault == Fault::Unexpected
        && let Some(found) = found(ahead)
    {
        let expected = either(std::iter::once(message).chain(failure.rivals));
        message = format!("expected {expected}, found {found}");
    }
    match failure.hint {
        Some(hint) => format!("{message}; {hint}"),
        None => message,
    }
}

/// What is wrong with the bytes at which a text has ended, if anything is.
pub(crate) fn encoding_fault(ending: Ending) -> Option<String> {
    let message = match ending {
        Ending::Clean => return None,
        Ending::Invalid(Encoding::Utf8, byte) => {
            let advice = "if the file is in a code page such as Windows-1252, save it as UTF-8";
            format!("the text is not UTF-8 (byte 0x{byte:02X}); {advice}")
        }
        Ending::Invalid(encoding, _) => format!("the text is not valid {}", encoding.name()),
        Ending::Refused(Encoding::Utf8) => {
            "the text starts with a byte-order mark, and only plain UTF-8 is accepted".into()
        }
        Ending::Refused(encoding) => {
            let name = encoding.name();
            format!("the text looks like {name}, and only UTF-8 is accepted")
        }
        Ending::Cut => "the file is cut short inside a character, or is not UTF-8".into(),
    };
    Some(message)
}

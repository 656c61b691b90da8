//! Names the cause of a syntax error. Most are habits from other languages, and get advice.

use super::Locator;
use super::locator::{Next, Position, Segment};
use super::wording::shortened;

impl Locator {
    /// Whether `rest`, the last of the text, could have gone on to be valid.
    pub(super) fn is_cut_short(&self, rest: &str) -> bool {
        match self.next {
            Next::RestOfKey | Next::RestOfString => !rest.contains(['"', '\n']),
            Next::Value | Next::FirstItem => {
                let words = ["true", "false", "null", "-"];
                words.iter().any(|word| word.starts_with(rest))
            }
            _ => rest.is_empty(),
        }
    }

    /// Why `rest` cannot come next, and where the fault is.
    pub(super) fn cause(&self, rest: &str) -> (Position, String) {
        let (previous, previous_position) = self.previous;
        if previous == b',' && rest.starts_with([']', '}']) {
            return (previous_position, "a trailing comma is not JSON".into());
        }
        let cause = match foreign_syntax(rest) {
            Some(cause) => cause.into(),
            None => self.misplaced(rest),
        };
        (self.here, cause)
    }

    fn misplaced(&self, rest: &str) -> String {
        let first = rest.chars().next().unwrap_or_default();
        let word = word(rest);
        let (previous, previous_position) = self.previous;

        if matches!(self.next, Next::FirstKey | Next::Key) && !word.is_empty() {
            return format!("unquoted key {word}; a key needs double quotes");
        }
        let unsigned = word.trim_start_matches(['-', '+']).to_lowercase();
        if matches!(unsigned.as_str(), "nan" | "inf" | "infinity") {
            return format!("{word} is not a JSON number");
        }
        let adjoins = previous_position.offset + 1 == self.here.offset;
        if previous == b'0' && adjoins && first.is_ascii_digit() {
            return "a number may not have a leading zero".into();
        }
        let has_ended = self.next == Next::Separator && self.frames.is_empty();
        if has_ended && previous_position.line < self.here.line && found(rest).is_some() {
            let advice = "JSON Lines are checked line by line, with --lines";
            return format!("another document follows the first; {advice}");
        }

        let expected = self.expected();
        if !word.is_empty() {
            format!("expected {expected}, found {word}")
        } else if first.is_ascii_graphic() {
            format!("expected {expected}, found '{first}'")
        } else {
            format!("expected {expected}, found U+{:04X}", u32::from(first))
        }
    }

    /// What JSON allows next.
    fn expected(&self) -> &'static str {
        match self.next {
            Next::Value | Next::FirstItem => "a JSON value",
            Next::FirstKey | Next::Key => "a key",
            Next::Colon => "':'",
            Next::RestOfKey | Next::RestOfString => "'\"'",
            Next::Separator => match self.frames.last().map(|frame| &frame.segment) {
                Some(Segment::Index(_)) => "',' or ']'",
                Some(_) => "',' or '}'",
                None => "the end of the document",
            },
        }
    }
}

/// The cause, if `rest` starts with something that JSON has nowhere.
fn foreign_syntax(rest: &str) -> Option<&'static str> {
    if rest.starts_with("//") || rest.starts_with("/*") {
        return Some("a comment is not JSON");
    }
    match rest.chars().next()? {
        '#' => Some("a comment is not JSON"),
        '\'' => Some("single quotes are not JSON; use double quotes (\")"),
        '“' | '”' | '„' | '‘' | '’' => {
            Some("curly quotes are not JSON; use straight double quotes (\")")
        }
        '\u{FEFF}' => Some("a byte-order mark may stand only at the start of a file"),
        _ => None,
    }
}

/// The value that `rest` starts with, in a few words. Returns `None` if it starts with no value.
pub(super) fn found(rest: &str) -> Option<String> {
    match rest.as_bytes() {
        [b'{', ..] => Some("an object".into()),
        [b'[', ..] => Some("an array".into()),
        [b'"', ..] => Some(format!("\"{}\"", shortened(string_content(&rest[1..])))),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => Some(word(rest)),
        _ => {
            let word = word(rest);
            matches!(word.as_str(), "true" | "false" | "null").then_some(word)
        }
    }
}

/// `text` up to the quote that closes a string, or else all of it.
fn string_content(text: &str) -> &str {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        if byte == b'"' && !is_escaped {
            return &text[..at];
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text
}

/// The number or bare word that `rest` starts with.
fn word(rest: &str) -> String {
    let ends_word = |character: char| !character.is_alphanumeric() && !"_$+-.".contains(character);
    let end = rest.find(ends_word).unwrap_or(rest.len());
    shortened(&rest[..end]).into()
}

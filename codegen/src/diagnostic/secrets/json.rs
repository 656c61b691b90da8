//! Finds the strings in JSON text that need not be well formed, and the secrets in those.

use std::ops::Range;

use super::Urls;
use super::url::in_string;

/// The secrets in the bytes `window` of `text`.
pub fn in_json(text: &str, window: Range<usize>, urls: Urls) -> Vec<Range<usize>> {
    let mut secrets = Vec::new();
    let mut start = window.start;
    while start > 0 && !is_delimiter(text, start - 1) {
        start -= 1;
    }
    // What stands between two strings is searched like a string, since a quote may be missing.
    while start < window.end {
        let mut end = start;
        while end < text.len() && !is_delimiter(text, end) {
            end += 1;
        }
        let written = &text[start..end];
        for secret in in_string(&unescaped(written), urls) {
            let from = window
                .start
                .max(start + written_length(written, secret.start));
            let to = window.end.min(start + written_length(written, secret.end));
            if from < to {
                secrets.push(from..to);
            }
        }
        start = end + 1;
    }
    secrets
}

/// Whether the byte at `at` is a line break, or a quote that opens or closes a string.
fn is_delimiter(text: &str, at: usize) -> bool {
    match text.as_bytes()[at] {
        b'\n' => true,
        b'"' => is_delimiting_quote(&text[..at], &text[at + 1..]),
        _ => false,
    }
}

/// A quote with no punctuation or white space beside it may be a part of a password that nobody
/// escaped.
fn is_delimiting_quote(before: &str, after: &str) -> bool {
    let backslashes = before.len() - before.trim_end_matches('\\').len();
    if backslashes % 2 == 1 {
        return false;
    }
    let opens = before.trim_end().ends_with(['{', '[', ',', ':']);
    let closes = after.trim_start().starts_with(['}', ']', ',', ':']);
    let is_outermost = before.chars().next_back().is_none_or(char::is_whitespace)
        || after.chars().next().is_none_or(char::is_whitespace);
    opens || closes || is_outermost
}

fn unescaped(mut written: &str) -> String {
    let mut value = String::new();
    while let Some((character, length)) = first_character(written) {
        value.push(character);
        written = &written[length..];
    }
    value
}

/// How many bytes of `written` spell the first `length` bytes of its [`unescaped`] value.
fn written_length(written: &str, length: usize) -> usize {
    let mut in_text = 0;
    let mut in_value = 0;
    while in_value < length
        && let Some((character, spelling)) = first_character(&written[in_text..])
    {
        in_value += character.len_utf8();
        in_text += spelling;
    }
    in_text
}

/// The first character of a JSON string, and the number of bytes that spell it.
/// Only the escapes that can spell the punctuation of a URL are undone.
fn first_character(written: &str) -> Option<(char, usize)> {
    let first = written.chars().next()?;
    let escape = match written.as_bytes() {
        [b'\\', escaped @ (b'/' | b'\\'), ..] => Some((char::from(*escaped), r"\/".len())),
        [b'\\', b'u', ..] => unicode_escape(written).map(|character| (character, r"\u0000".len())),
        _ => None,
    };
    escape.or(Some((first, first.len_utf8())))
}

/// The character of the `\uXXXX` that `written` starts with.
fn unicode_escape(written: &str) -> Option<char> {
    let digits = written.get(2..6)?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}

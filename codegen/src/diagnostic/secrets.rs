//! Finds the parts of URLs that may be secret, so that no report shows them: user names, passwords and queries.
//!
//! The text is whatever a user wrote, so the URLs in it may be malformed, cut short, or spelt with JSON's escapes.

use std::ops::Range;

/// What is shown in place of a secret.
pub const MASK: &str = "***";

/// Which URLs a text can hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Urls {
    Absolute,
    /// The text comes from a server, so `part.json?key=…` is a URL too.
    AlsoRelative,
}

/// A URL or a relative reference, as it was written, with its secrets masked.
pub fn masked_url(text: &str) -> String {
    mask(text, 0..text.len(), &in_string(text, Urls::AlsoRelative))
}

/// A message with the secrets of its URLs masked. A URL in a message ends at a space.
pub fn masked_message(message: &str) -> String {
    let mask_word = |word: &str| {
        let url = word.trim_end_matches(['\'', '"', '`', ',', ':', ';', '?']);
        mask(word, 0..word.len(), &in_string(url, Urls::Absolute))
    };
    message
        .split(' ')
        .map(mask_word)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The bytes `part` of `text`, with a mask for each of the `secrets` that starts there. Secrets are in order.
pub fn mask(text: &str, part: Range<usize>, secrets: &[Range<usize>]) -> String {
    let mut shown = String::new();
    let mut at = part.start;
    for secret in secrets
        .iter()
        .filter(|secret| secret.start < part.end && secret.end > part.start)
    {
        if secret.start >= at {
            shown.push_str(&text[at..secret.start]);
            shown.push_str(MASK);
        }
        at = secret.end.min(part.end);
    }
    shown + &text[at..part.end]
}

/// The secrets in the bytes `window` of JSON text, which need not be well formed.
pub fn in_json(text: &str, window: Range<usize>, urls: Urls) -> Vec<Range<usize>> {
    let mut secrets = Vec::new();
    // What stands between two strings is searched like a string, since a quote may be missing.
    let mut start = (0..window.start)
        .rfind(|&at| is_delimiter(text, at))
        .map_or(0, |at| at + 1);
    while start < window.end {
        let end = (start..text.len())
            .find(|&at| is_delimiter(text, at))
            .unwrap_or(text.len());
        let written = &text[start..end];
        let value: String = characters(written)
            .map(|(character, _)| character)
            .collect();
        let mut offsets = Offsets {
            characters: characters(written),
            in_value: 0,
            in_text: start,
        };
        for secret in in_string(&value, urls) {
            let from = offsets.advance_to(secret.start).max(window.start);
            let to = offsets.advance_to(secret.end).min(window.end);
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
    if text.as_bytes()[at] != b'"' {
        return text.as_bytes()[at] == b'\n';
    }
    let before = &text[..at];
    let after = &text[at + 1..];
    let is_escaped = before
        .bytes()
        .rev()
        .take_while(|&byte| byte == b'\\')
        .count()
        % 2
        == 1;
    // A quote with no punctuation beside it may be a part of a password that nobody escaped.
    let opens = before.trim_end().ends_with(['{', '[', ',', ':']);
    let closes = after.trim_start().starts_with(['}', ']', ',', ':']);
    let is_outermost = before.chars().next_back().is_none_or(char::is_whitespace)
        || after.chars().next().is_none_or(char::is_whitespace);
    !is_escaped && (opens || closes || is_outermost)
}

/// The characters of a JSON string, each with the number of bytes that spell it.
/// Only the escapes that can spell the punctuation of a URL are undone.
fn characters(mut written: &str) -> impl Iterator<Item = (char, usize)> {
    std::iter::from_fn(move || {
        let first = written.chars().next()?;
        let escape = match written.as_bytes() {
            [b'\\', escaped @ (b'/' | b'\\'), ..] => Some((char::from(*escaped), 2)),
            [b'\\', b'u', ..] => {
                let unit = written
                    .get(2..6)
                    .and_then(|digits| u32::from_str_radix(digits, 16).ok());
                unit.and_then(char::from_u32)
                    .map(|character| (character, 6))
            }
            _ => None,
        };
        let (character, length) = escape.unwrap_or((first, first.len_utf8()));
        written = &written[length..];
        Some((character, length))
    })
}

/// Turns rising offsets in the value of a JSON string into offsets in the text that spells it.
struct Offsets<I> {
    characters: I,
    in_value: usize,
    in_text: usize,
}

impl<I: Iterator<Item = (char, usize)>> Offsets<I> {
    fn advance_to(&mut self, offset: usize) -> usize {
        while self.in_value < offset
            && let Some((character, length)) = self.characters.next()
        {
            self.in_value += character.len_utf8();
            self.in_text += length;
        }
        self.in_text
    }
}

/// The secrets of the first URL in `text`. The URL runs to the end, since a password or a query may hold spaces.
fn in_string(text: &str, urls: Urls) -> Vec<Range<usize>> {
    let authority = authority_start(text);
    let relative_query = relative_query_start(text).filter(|_| urls == Urls::AlsoRelative);
    let mut secrets = Vec::new();
    let query = match authority {
        // The query of a relative reference can hold another URL.
        Some(start)
            if relative_query.is_none_or(|query| start < query) || text.starts_with("//") =>
        {
            let end = start + credentials_length(&text[start..]);
            secrets.push(start..end);
            let rest = &text[end..];
            // A second URL is masked whole.
            query_start(rest)
                .into_iter()
                .chain(authority_start(rest))
                .min()
                .map(|at| end + at)
        }
        _ => relative_query,
    };
    secrets.extend(query.map(|start| start..text.len()));
    secrets.retain(|secret| !secret.is_empty());
    secrets
}

/// Where the first URL in `text` goes on after its scheme and slashes.
fn authority_start(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some("//".len());
    }
    let last_at_sign = text.rfind('@');
    text.match_indices(':').find_map(|(colon, _)| {
        let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let scheme = &text[before.len()..colon];
        let after = &text[colon + 1..];
        let is_http = scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
        let has_slashes_mistyped = is_http && last_at_sign > Some(colon);
        let is_pattern = before.ends_with(['^', '(', '|', '\\']);
        let is_url =
            !scheme.is_empty() && !is_pattern && (after.starts_with("//") || has_slashes_mistyped);
        is_url.then(|| text.len() - after.trim_start_matches(['/', '\\']).len())
    })
}

/// How many bytes may be a user name and a password, at the start of what follows a URL's scheme and slashes.
fn credentials_length(rest: &str) -> usize {
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    let (credentials, address) = authority.rsplit_once('@').unwrap_or(("", authority));
    if looks_like_address(address) {
        return credentials.len();
    }
    // The password has a `/`, `?` or `#` that is not percent-encoded, or the text ends in the middle of it.
    match rest.rfind('@') {
        // That `@` could as well be in the query.
        Some(at_sign) if rest[..at_sign].contains('?') => rest.len(),
        Some(at_sign) => at_sign,
        None => authority.len(),
    }
}

/// Whether `text` is a host, with or without a port.
fn looks_like_address(text: &str) -> bool {
    let (host, port) = text
        .rsplit_once(':')
        .filter(|_| !text.ends_with(']'))
        .unwrap_or((text, ""));
    let is_name = host
        .chars()
        .all(|c| c.is_alphanumeric() || "-._".contains(c));
    let is_ipv6 = host.starts_with('[') && host.ends_with(']');
    (is_name || is_ipv6) && port.bytes().all(|byte| byte.is_ascii_digit())
}

/// Where the query starts, or else a fragment that is more than the name of a place, such as `#token=…`.
fn query_start(text: &str) -> Option<usize> {
    let fragment = text.find('#').filter(|&at| text[at..].contains(['=', '@']));
    let mark = text.find('?').into_iter().chain(fragment).min()?;
    Some(mark + 1)
}

/// Where the query starts, if `text` reads as a relative reference, and not as a pattern or an optional key.
fn relative_query_start(text: &str) -> Option<usize> {
    let (path, query) = text.split_once('?')?;
    let is_pattern = path.contains(['^', '[', '\\', '|']) || path.ends_with('(');
    (!is_pattern && query.contains(char::is_alphanumeric)).then_some(path.len() + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn masked_json(text: &str, urls: Urls) -> String {
        mask(text, 0..text.len(), &in_json(text, 0..text.len(), urls))
    }

    #[test]
    fn credentials_and_queries_are_masked_however_malformed_the_url_is() {
        for (written, shown) in [
            (
                "https://me:word@example.com/a?key=1#top",
                "https://***@example.com/a?***",
            ),
            (
                "https://token@[::1]:8443/@scope/a",
                "https://***@[::1]:8443/@scope/a",
            ),
            ("ftp://me:w@r d@example.com", "ftp://***@example.com"),
            (
                "https://me:wo/rd@example.com/a",
                "https://***@example.com/a",
            ),
            (
                "https://me:wo#rd@example.com/a",
                "https://***@example.com/a",
            ),
            ("https://me:wo?rd@example.com/a", "https://***"),
            ("https://me:wor", "https://***"),
            (" HTTP:/me:word@example.com", " HTTP:/***@example.com"),
            ("//me:word@example.com/a#token=1", "//***@example.com/a#***"),
            ("a.json?key=1&next=https://example.com/", "a.json?***"),
        ] {
            assert_eq!(masked_url(written), shown);
            assert_eq!(masked_url(shown), shown);
        }
    }

    #[test]
    fn text_without_secrets_stays_as_it_is() {
        let text = r#"{"a?": "$http:string?", "b": "^https://(www\\.)?a(?=b)", "c": "https://example.com:80/a@1#b"}"#;
        assert_eq!(masked_json(text, Urls::AlsoRelative), text);
        assert_eq!(masked_json(r#""colou?r""#, Urls::Absolute), r#""colou?r""#);
    }

    #[test]
    fn escapes_do_not_hide_a_url() {
        let text = r#"["é", "http\u003a\/\/me:w\"é\u0040example.com\/a\u003Fkey\\", "b"]"#;
        assert_eq!(
            masked_json(text, Urls::Absolute),
            r#"["é", "http\u003a\/\/***\u0040example.com\/a\u003F***", "b"]"#
        );
    }

    #[test]
    fn wrong_quotes_do_not_hide_a_url() {
        for (written, shown) in [
            (
                r#"["http://me:wo"rd@example.com/a", 1]"#,
                r#"["http://***@example.com/a", 1]"#,
            ),
            (
                "['http://example.com/a', 'http://me:word@example.com/b']",
                "['http://example.com/a', 'http://***",
            ),
        ] {
            assert_eq!(masked_json(written, Urls::Absolute), shown);
        }
    }

    #[test]
    fn no_window_shows_a_part_of_a_secret() {
        let text = r#"{"a": "https://XX:X\u0058@example.com/é?X=X", "b": "//X@example.com"}"#;
        let boundaries: Vec<usize> = (0..=text.len())
            .filter(|&at| text.is_char_boundary(at))
            .collect();
        for &start in &boundaries {
            for &end in boundaries.iter().filter(|&&end| end >= start) {
                let shown = mask(text, start..end, &in_json(text, start..end, Urls::Absolute));
                assert!(!shown.contains(['X', '5']), "{shown}");
            }
        }
    }

    #[test]
    fn a_message_keeps_the_words_around_a_url() {
        let message =
            "cannot use 'https://me:w'rd@example.com/a?key': did you mean 'http://example.com'?";
        let shown =
            "cannot use 'https://***@example.com/a?***': did you mean 'http://example.com'?";
        assert_eq!(masked_message(message), shown);
    }
}

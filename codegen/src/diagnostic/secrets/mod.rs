//! Finds the parts of URLs that may be secret, so that no report shows them: user names, passwords
//! and queries.
//!
//! The text is whatever a user wrote, so the URLs in it may be malformed, cut short, or spelt with
//! JSON's escapes.

mod json;
mod url;

use std::ops::Range;

use super::text::map_words;
pub use json::in_json;
use url::in_string;
pub use url::split_port;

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
    map_words(message, &|word| {
        let url = word.trim_end_matches(['\'', '"', '`', ',', ':', ';', '?']);
        mask(word, 0..word.len(), &in_string(url, Urls::Absolute))
    })
}

/// The bytes `part` of `text`, with a mask for each of the `secrets` that starts there. Secrets are
/// in order.
pub fn mask(text: &str, part: Range<usize>, secrets: &[Range<usize>]) -> String {
    let mut shown = String::new();
    let mut at = part.start;
    for secret in secrets {
        if secret.end <= part.start || part.end <= secret.start {
            continue;
        }
        if secret.start >= at {
            shown.push_str(&text[at..secret.start]);
            shown.push_str(MASK);
        }
        at = secret.end.min(part.end);
    }
    shown + &text[at..part.end]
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

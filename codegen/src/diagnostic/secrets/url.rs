//! Finds the secrets in one piece of text that may hold a URL, however malformed.

use std::ops::Range;

use super::Urls;
use crate::collect::PushAll;

/// The secrets of the first URL in `text`. The URL runs to the end, since a password or a query may
/// hold spaces.
pub fn in_string(text: &str, urls: Urls) -> Vec<Range<usize>> {
    let relative_query = match urls {
        Urls::Absolute => None,
        Urls::AlsoRelative => relative_query_start(text),
    };
    // A URL in the query of a relative reference is only a part of that query.
    let is_outside_query =
        |start| text.starts_with("//") || relative_query.is_none_or(|query| start < query);
    let mut secrets = Vec::new();
    match authority_start(text) {
        Some(start) if is_outside_query(start) => {
            let end = start + credentials_length(&text[start..]);
            secrets.push(start..end);
            // A second URL is masked whole, as a query is.
            let rest = &text[end..];
            if let Some(at) = earlier(query_start(rest), authority_start(rest)) {
                secrets.push(end + at..text.len());
            }
        }
        _ => secrets.push_all(relative_query.map(|start| start..text.len())),
    }
    secrets.retain(|secret| !secret.is_empty());
    secrets
}

/// The host and the port, which may be empty. An IPv6 address keeps its brackets.
pub fn split_port(address: &str) -> (&str, &str) {
    match address.rsplit_once(':') {
        Some(host_and_port) if !address.ends_with(']') => host_and_port,
        _ => (address, ""),
    }
}

/// Where the first URL in `text` goes on after its scheme and slashes.
fn authority_start(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some("//".len());
    }
    let last_at_sign = text.rfind('@');
    for (colon, _) in text.match_indices(':') {
        let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_alphanumeric());
        let scheme = &text[before.len()..colon];
        let after = &text[colon + 1..];
        let is_in_pattern = before.ends_with(['^', '(', '|', '\\']);
        if scheme.is_empty() || is_in_pattern {
            continue;
        }
        let is_http = scheme.eq_ignore_ascii_case("http") || scheme.eq_ignore_ascii_case("https");
        let has_slashes_mistyped = is_http && last_at_sign > Some(colon);
        if after.starts_with("//") || has_slashes_mistyped {
            return Some(text.len() - after.trim_start_matches(['/', '\\']).len());
        }
    }
    None
}

/// How many bytes may be a user name and a password, at the start of what follows a URL's scheme
/// and slashes.
fn credentials_length(rest: &str) -> usize {
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    let (credentials, address) = authority.rsplit_once('@').unwrap_or(("", authority));
    if looks_like_address(address) {
        return credentials.len();
    }
    // The password has a `/`, `?` or `#` that is not percent-encoded, or the text ends in the
    // middle of it.
    match rest.rfind('@') {
        // That `@` could as well be in the query.
        Some(at_sign) if rest[..at_sign].contains('?') => rest.len(),
        Some(at_sign) => at_sign,
        None => authority.len(),
    }
}

/// Whether `text` is a host, with or without a port.
fn looks_like_address(text: &str) -> bool {
    let (host, port) = split_port(text);
    let is_name = host
        .chars()
        .all(|c| c.is_alphanumeric() || "-._".contains(c));
    let is_ipv6 = host.starts_with('[') && host.ends_with(']');
    (is_name || is_ipv6) && port.bytes().all(|byte| byte.is_ascii_digit())
}

/// Where the query starts, or else a fragment that is more than the name of a place, such as
/// `#token=…`.
fn query_start(text: &str) -> Option<usize> {
    let fragment = text.find('#').filter(|&at| text[at..].contains(['=', '@']));
    let mark = earlier(text.find('?'), fragment)?;
    Some(mark + 1)
}

/// Where the query starts, if `text` reads as a relative reference, and not as a pattern or an
/// optional key.
fn relative_query_start(text: &str) -> Option<usize> {
    let (path, query) = text.split_once('?')?;
    let is_pattern = path.contains(['^', '[', '\\', '|']) || path.ends_with('(');
    (!is_pattern && query.contains(char::is_alphanumeric)).then_some(path.len() + 1)
}

fn earlier(one: Option<usize>, other: Option<usize>) -> Option<usize> {
    match (one, other) {
        (Some(one), Some(other)) => Some(one.min(other)),
        _ => one.or(other),
    }
}

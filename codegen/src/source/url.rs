//! `http` and `https` URLs, resolved as in RFC 3986. Vendored files need this in builds that have
//! no HTTP client.

use std::fmt;

use crate::diagnostic::{Fault, MASK, masked_url, split_port};

/// An absolute URL in ASCII, without dot segments or a fragment.
///
/// Its credentials and its query may be secret, so `Display` and `Debug` show neither.
#[derive(Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Url {
    /// Whether the scheme is `https`.
    pub secure: bool,
    /// What stands before the `@`, still percent-encoded: a user name or a token, with or without a
    /// password.
    credentials: Option<String>,
    /// The host, and the port if one is written.
    address: String,
    /// Starts with a slash.
    path: String,
    /// Empty, or starts with a question mark.
    query: String,
}

impl Url {
    /// Whether `text` starts like a URL of any scheme. A Windows path does not.
    pub fn is_meant(text: &str) -> bool {
        split_scheme(text).is_some_and(|(scheme, rest)| scheme.len() > 1 && rest.starts_with("//"))
    }

    pub fn parse(text: &str) -> Result<Self, Fault> {
        let (scheme, rest) = split_scheme(text).unwrap_or_default();
        let secure = scheme.eq_ignore_ascii_case("https");
        let is_http = secure || scheme.eq_ignore_ascii_case("http");
        if !is_http || !rest.starts_with("//") {
            let message = format!("'{}' is not an http or https URL", masked_url(text));
            return Err(Fault::new(message));
        }
        let (authority, rest) = split_before(&rest["//".len()..], &['/', '?', '#']);
        let (credentials, address) = match authority.rsplit_once('@') {
            Some((credentials, address)) => (Some(credentials.to_owned()), address),
            None => (None, authority),
        };
        if !is_authority(authority) || !is_address(address) {
            return Err(bad_authority(text));
        }
        let (path, query) = split_query(rest);
        Ok(Self {
            secure,
            credentials,
            address: address.to_owned(),
            path: without_dots(&escape(path)),
            query: escape(query),
        })
    }

    /// Resolves a reference. The credentials carry over only if it names no host.
    pub fn join(&self, reference: &str) -> Result<Self, Fault> {
        if split_scheme(reference).is_some() {
            return Self::parse(reference);
        }
        if reference.starts_with("//") {
            return Self::parse(&format!("{}:{reference}", self.scheme()));
        }
        let directory = self.path.trim_end_matches(|c| c != '/');
        let (path, query) = match split_query(reference) {
            ("", "") => return Ok(self.clone()),
            ("", query) => (self.path.clone(), query),
            (path, query) if path.starts_with('/') => (path.to_owned(), query),
            (path, query) => (format!("{directory}{path}"), query),
        };
        Ok(Self {
            path: without_dots(&escape(&path)),
            query: escape(query),
            ..self.clone()
        })
    }

    /// The last segment of the path.
    pub fn file_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    /// The name or the address of the server. An IPv6 address has its brackets.
    pub fn host(&self) -> &str {
        split_port(&self.address).0
    }

    pub fn credentials(&self) -> Option<&str> {
        self.credentials.as_deref()
    }

    pub fn has_query(&self) -> bool {
        !self.query.is_empty()
    }

    pub fn with_credentials(&self, credentials: Option<&str>) -> Self {
        Self {
            credentials: credentials.map(str::to_owned),
            ..self.clone()
        }
    }

    /// `query` is without its question mark.
    pub fn with_query(&self, query: Option<&str>) -> Self {
        Self {
            query: query.map(|query| format!("?{query}")).unwrap_or_default(),
            ..self.clone()
        }
    }

    /// Takes the credentials of `other`, if this URL has none and both have the same scheme, host
    /// and port.
    pub fn inheriting_credentials(&self, other: &Self) -> Self {
        let is_same_origin = self.secure == other.secure
            && self.host().eq_ignore_ascii_case(other.host())
            && self.port() == other.port();
        if is_same_origin && self.credentials.is_none() {
            self.with_credentials(other.credentials())
        } else {
            self.clone()
        }
    }

    /// The whole URL, with any secrets that it has. It is not for messages.
    pub fn unmasked(&self) -> String {
        let Self {
            address,
            path,
            query,
            ..
        } = self;
        let scheme = self.scheme();
        match &self.credentials {
            Some(credentials) => format!("{scheme}://{credentials}@{address}{path}{query}"),
            None => format!("{scheme}://{address}{path}{query}"),
        }
    }

    fn port(&self) -> u16 {
        let default = if self.secure { 443 } else { 80 };
        split_port(&self.address).1.parse().unwrap_or(default)
    }

    fn scheme(&self) -> &'static str {
        if self.secure { "https" } else { "http" }
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}{}", self.scheme(), self.address, self.path)?;
        if self.has_query() {
            write!(f, "?{MASK}")?;
        }
        Ok(())
    }
}

impl fmt::Debug for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn bad_authority(url: &str) -> Fault {
    let fault = Fault::new(format!("'{}' has a bad host or port", masked_url(url)));
    if !url.contains('@') {
        return fault;
    }
    fault.help("in a user name or a password, percent-encode all but letters and digits, as in %2F for '/'")
}

/// The scheme and what follows its colon, if `text` has a scheme.
fn split_scheme(text: &str) -> Option<(&str, &str)> {
    let (scheme, rest) = text.split_once(':')?;
    let starts_with_letter = scheme.starts_with(|c: char| c.is_ascii_alphabetic());
    let is_word = scheme
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    (starts_with_letter && is_word).then_some((scheme, rest))
}

fn is_authority(text: &str) -> bool {
    text.bytes()
        .all(|byte| byte.is_ascii_graphic() && byte != b'\\')
}

/// Whether `text` is a host, with or without a port. The HTTP client would take a bad port for the
/// default one.
fn is_address(text: &str) -> bool {
    let (host, port) = split_port(text);
    !host.is_empty() && (port.is_empty() || port.parse::<u16>().is_ok())
}

/// The path, and the query with its question mark. A fragment is dropped, since it is never sent.
fn split_query(text: &str) -> (&str, &str) {
    let (sent, _fragment) = split_before(text, &['#']);
    split_before(sent, &['?'])
}

/// Splits `text` before the first of the `marks`, or else at its end.
fn split_before<'t>(text: &'t str, marks: &[char]) -> (&'t str, &'t str) {
    text.split_at(text.find(marks).unwrap_or(text.len()))
}

/// Encodes spaces, accents and the like, and leaves what is encoded already.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for byte in text.bytes() {
        if byte.is_ascii_graphic() && !br#""<>\^`{|}"#.contains(&byte) {
            escaped.push(byte.into());
        } else {
            escaped += &format!("%{byte:02X}");
        }
    }
    escaped
}

/// Resolves the segments `.` and `..`: `/a/./b/../c` is `/a/c`.
fn without_dots(path: &str) -> String {
    let mut kept = Vec::new();
    for segment in path.split('/').skip(1) {
        match segment {
            "." => {}
            ".." => drop(kept.pop()),
            _ => kept.push(segment),
        }
    }
    if path.ends_with("/.") || path.ends_with("/..") {
        kept.push("");
    }
    format!("/{}", kept.join("/"))
}

#[cfg(test)]
mod tests {
    use super::Url;

    fn join(reference: &str) -> Option<String> {
        let base = Url::parse("HTTPS://example.com:8443/a/b/c.json?v=1#top").unwrap();
        Some(base.join(reference).ok()?.unmasked())
    }

    #[test]
    fn references_resolve_against_the_base() {
        for (reference, path) in [
            ("d.json", "/a/b/d.json"),
            ("./x/../d.json?w=2#part", "/a/b/d.json?w=2"),
            ("../../../../etc/d.json", "/etc/d.json"),
            ("/d.json", "/d.json"),
            ("..", "/a/"),
            ("?w=/../2", "/a/b/c.json?w=/../2"),
            ("", "/a/b/c.json?v=1"),
            ("my café%21.json", "/a/b/my%20caf%C3%A9%21.json"),
            ("x/y:z\r\n", "/a/b/x/y:z%0D%0A"),
        ] {
            assert_eq!(
                join(reference),
                Some(format!("https://example.com:8443{path}")),
                "{reference}"
            );
        }
    }

    #[test]
    fn a_reference_may_name_another_host() {
        assert_eq!(
            join("//other.example.com/d").as_deref(),
            Some("https://other.example.com/d")
        );
        assert_eq!(
            join("http://example.com").as_deref(),
            Some("http://example.com/")
        );
        assert_eq!(
            join("//user:word@[::1]/d").as_deref(),
            Some("https://user:word@[::1]/d")
        );
    }

    #[test]
    fn neither_display_nor_debug_shows_a_secret() {
        let url = Url::parse("https://me:w@rd@example.com/a?key=1").unwrap();
        assert_eq!(
            format!("{url} {url:?}"),
            "https://example.com/a?*** https://example.com/a?***"
        );
    }

    #[test]
    fn credentials_are_inherited_within_one_origin() {
        let original = Url::parse("https://me:word@example.com/a").unwrap();
        for (other, credentials) in [
            ("https://EXAMPLE.com:443/b", Some("me:word")),
            ("https://you@example.com/b", Some("you")),
            ("https://example.com:8443/b", None),
            ("https://www.example.com/b", None),
            ("http://example.com:443/b", None),
        ] {
            let heir = Url::parse(other).unwrap().inheriting_credentials(&original);
            assert_eq!(heir.credentials(), credentials, "{other}");
        }
    }

    #[test]
    fn other_schemes_and_bad_hosts_are_refused() {
        for reference in [
            "file:///d.json",
            r"C:\d.json",
            "ftp://example.com/d",
            "http:///d",
            "http:d",
            "//a b/",
            "//a:65536/",
        ] {
            assert_eq!(join(reference), None, "{reference}");
        }
    }
}

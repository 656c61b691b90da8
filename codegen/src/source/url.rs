//! `http` and `https` URLs, resolved as in RFC 3986. Vendored files need this in builds that have no HTTP client.

use std::fmt;

use crate::diagnostic::Fault;

/// An absolute URL in ASCII, without dot segments or a fragment.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Url {
    pub secure: bool,
    authority: String,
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
        let Some(rest) = rest.strip_prefix("//").filter(|_| secure || scheme.eq_ignore_ascii_case("http")) else {
            return Err(Fault::new(format!("'{text}' is not an http or https URL")));
        };
        let (authority, rest) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
        if !is_authority(authority) {
            return Err(Fault::new(format!("'{text}' has a bad host or port")));
        }
        let (path, query) = split_query(rest);
        Ok(Self { secure, authority: authority.to_owned(), path: without_dots(&escape(path)), query: escape(query) })
    }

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
        Ok(Self { path: without_dots(&escape(&path)), query: escape(query), ..self.clone() })
    }

    /// The last segment of the path.
    pub fn file_name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    fn scheme(&self) -> &'static str {
        if self.secure { "https" } else { "http" }
    }
}

impl fmt::Display for Url {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}://{}{}{}", self.scheme(), self.authority, self.path, self.query)
    }
}

fn split_scheme(text: &str) -> Option<(&str, &str)> {
    text.split_once(':').filter(|(scheme, _)| {
        scheme.starts_with(|c: char| c.is_ascii_alphabetic())
            && scheme.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    })
}

/// The HTTP client would take a bad port for the default one.
fn is_authority(text: &str) -> bool {
    let address = text.rsplit('@').next().unwrap_or_default();
    let (host, port) = address.rsplit_once(':').filter(|_| !address.ends_with(']')).unwrap_or((address, ""));
    text.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\\')
        && !host.is_empty()
        && (port.is_empty() || port.parse::<u16>().is_ok())
}

/// The path and the query. A fragment is never sent.
fn split_query(text: &str) -> (&str, &str) {
    let text = text.split('#').next().unwrap_or_default();
    text.split_at(text.find('?').unwrap_or(text.len()))
}

/// Encodes spaces, accents and the like, and leaves what is encoded already.
fn escape(text: &str) -> String {
    let is_allowed = |byte: u8| byte.is_ascii_graphic() && !br#""<>\^`{|}"#.contains(&byte);
    text.bytes()
        .map(|byte| if is_allowed(byte) { char::from(byte).to_string() } else { format!("%{byte:02X}") })
        .collect()
}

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
        Url::parse("HTTPS://example.com:8443/a/b/c.json?v=1#top")
            .unwrap()
            .join(reference)
            .ok()
            .map(|url| url.to_string())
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
            assert_eq!(join(reference), Some(format!("https://example.com:8443{path}")), "{reference}");
        }
    }

    #[test]
    fn a_reference_may_name_another_host() {
        assert_eq!(join("//other.example.com/d").as_deref(), Some("https://other.example.com/d"));
        assert_eq!(join("http://example.com").as_deref(), Some("http://example.com/"));
        assert_eq!(join("//user:word@[::1]/d").as_deref(), Some("https://user:word@[::1]/d"));
    }

    #[test]
    fn other_schemes_and_bad_hosts_are_refused() {
        for reference in
            ["file:///d.json", r"C:\d.json", "ftp://example.com/d", "http:///d", "http:d", "//a b/", "//a:65536/"]
        {
            assert_eq!(join(reference), None, "{reference}");
        }
    }
}

//! Whether a string has a format. Each check takes linear time, and none recurses.

mod email;
mod hostname;
mod idn;
mod pointer;
mod regex;
#[cfg(test)]
mod tests;
mod time;
mod uri_template;

use std::net::{Ipv4Addr, Ipv6Addr};

use fluent_uri::{Iri, IriRef, Uri, UriRef};

use super::Format;

impl Format {
    /// Whether `text` is of this format.
    // Once this is inlined, a program links only the checks that its schemas name.
    #[inline]
    pub fn accepts(self, text: &str) -> bool {
        match self {
            Self::Date => time::is_date(text),
            Self::DateTime => time::is_date_time(text),
            Self::Duration => time::is_duration(text),
            Self::Email => email::is_mailbox(text),
            Self::EmailRfc5322 => email::is_address(text),
            Self::Hostname => hostname::is_hostname(text),
            Self::HostnameRfc1123 => hostname::is_rfc_1123(text),
            Self::IdnEmail => email::is_international_mailbox(text),
            Self::IdnHostname => hostname::is_international(text),
            Self::Ipv4 => text.parse::<Ipv4Addr>().is_ok(),
            Self::Ipv6 => text.parse::<Ipv6Addr>().is_ok(),
            Self::Iri => Iri::parse(text).is_ok(),
            Self::IriReference => IriRef::parse(text).is_ok(),
            Self::JsonPointer => pointer::is_pointer(text),
            Self::Regex => regex::is_regex(text),
            Self::RelativeJsonPointer => pointer::is_relative_pointer(text),
            Self::Time => time::is_time(text),
            Self::Uri => Uri::parse(text).is_ok(),
            Self::UriReference => UriRef::parse(text).is_ok(),
            Self::UriTemplate => uri_template::is_template(text),
            Self::Uuid => is_uuid(text),
        }
    }
}

fn is_uuid(text: &str) -> bool {
    let fits = |(index, byte): (usize, u8)| match index {
        8 | 13 | 18 | 23 => byte == b'-',
        _ => byte.is_ascii_hexdigit(),
    };
    text.len() == 36 && text.bytes().enumerate().all(fits)
}

/// Splits `text` after its leading ASCII digits, of which there may be none.
fn split_digits(text: &str) -> (&str, &str) {
    let length = text.bytes().take_while(u8::is_ascii_digit).count();
    text.split_at(length)
}

fn strip_prefix_in_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

//! The values of JSON Schema's `format` keyword.
//!
//! Their names are always compiled, because the compiler reads them. The checks need the feature
//! `formats`.

#[cfg(feature = "formats")]
mod check;

/// A draft of JSON Schema. Later drafts are greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Draft {
    Draft4,
    Draft6,
    Draft7,
    Draft2019,
    Draft2020,
}

/// A kind of string that `format` can name. Generated code names a variant as `Debug` prints it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Format {
    Date,
    DateTime,
    Duration,
    /// `email` from 2020-12 on: a mailbox of RFC 5321.
    Email,
    /// `email` before 2020-12: an address of RFC 5322, whose domain need not be a host name.
    EmailRfc5322,
    /// `hostname` from draft 7 on, where a label that begins with `xn--` must be valid in IDNA.
    Hostname,
    /// `hostname` before draft 7, where `xn--` means nothing.
    HostnameRfc1123,
    IdnEmail,
    IdnHostname,
    Ipv4,
    Ipv6,
    Iri,
    IriReference,
    JsonPointer,
    Regex,
    RelativeJsonPointer,
    Time,
    Uri,
    UriReference,
    UriTemplate,
    Uuid,
}

impl Format {
    /// The format that `name` stands for in `draft`. A name of any draft is known in all of them.
    pub fn named(name: &str, draft: Draft) -> Option<Self> {
        Some(match name {
            "date" => Self::Date,
            "date-time" => Self::DateTime,
            "duration" => Self::Duration,
            "email" if draft < Draft::Draft2020 => Self::EmailRfc5322,
            "email" => Self::Email,
            "hostname" if draft < Draft::Draft7 => Self::HostnameRfc1123,
            "hostname" => Self::Hostname,
            "idn-email" => Self::IdnEmail,
            "idn-hostname" => Self::IdnHostname,
            "ipv4" => Self::Ipv4,
            "ipv6" => Self::Ipv6,
            "iri" => Self::Iri,
            "iri-reference" => Self::IriReference,
            "json-pointer" => Self::JsonPointer,
            "regex" => Self::Regex,
            "relative-json-pointer" => Self::RelativeJsonPointer,
            "time" => Self::Time,
            "uri" => Self::Uri,
            "uri-reference" => Self::UriReference,
            "uri-template" => Self::UriTemplate,
            "uuid" => Self::Uuid,
            _ => return None,
        })
    }

    /// The name that a schema gives the format.
    pub fn name(self) -> &'static str {
        match self {
            Self::Date => "date",
            Self::DateTime => "date-time",
            Self::Duration => "duration",
            Self::Email | Self::EmailRfc5322 => "email",
            Self::Hostname | Self::HostnameRfc1123 => "hostname",
            Self::IdnEmail => "idn-email",
            Self::IdnHostname => "idn-hostname",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Iri => "iri",
            Self::IriReference => "iri-reference",
            Self::JsonPointer => "json-pointer",
            Self::Regex => "regex",
            Self::RelativeJsonPointer => "relative-json-pointer",
            Self::Time => "time",
            Self::Uri => "uri",
            Self::UriReference => "uri-reference",
            Self::UriTemplate => "uri-template",
            Self::Uuid => "uuid",
        }
    }
}

/// Stands in generated code that checks a format, to name the feature if it is missing.
#[cfg(feature = "formats")]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_formats {
    () => {};
}

/// Stands in generated code that checks a format, to name the feature if it is missing.
#[cfg(not(feature = "formats"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __require_formats {
    () => {
        ::core::compile_error!(
            "this schema checks `format`, which needs the feature `formats` of json-shadow"
        );
    };
}

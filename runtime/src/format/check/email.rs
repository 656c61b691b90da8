//! E-mail addresses, by the grammars of three RFCs.

use std::net::Ipv6Addr;

use icu_normalizer::ComposingNormalizerBorrowed;

use super::{hostname, split_digits, strip_prefix_in_any_case};

#[derive(Clone, Copy, PartialEq)]
enum Grammar {
    /// `Mailbox` in RFC 5321.
    Smtp,
    /// `Mailbox` in RFC 6531, which adds all characters past ASCII.
    International,
    /// `addr-spec` in RFC 5322, without comments, folded lines and obsolete forms.
    Message,
}

pub fn is_mailbox(text: &str) -> bool {
    let Some(domain) = Grammar::Smtp.skip_local_part(text) else {
        return false;
    };
    hostname::is_rfc_1123(domain) || is_address_literal(domain)
}

pub fn is_international_mailbox(text: &str) -> bool {
    let Some(domain) = Grammar::International.skip_local_part(text) else {
        return false;
    };
    // RFC 6532 recommends the composed form of an address, but does not require it.
    let composed = ComposingNormalizerBorrowed::new_nfc().normalize(domain);
    hostname::is_international(&composed) || is_address_literal(domain)
}

pub fn is_address(text: &str) -> bool {
    let grammar = Grammar::Message;
    let Some(domain) = grammar.skip_local_part(text) else {
        return false;
    };
    let is_literal = |byte| grammar.is_printable(byte) && !matches!(byte, b'[' | b'\\' | b']');
    match inside_brackets(domain) {
        Some(literal) => literal.bytes().all(is_literal),
        None => grammar.is_dotted_atoms(domain),
    }
}

impl Grammar {
    /// Returns what follows the local part and its `@`.
    fn skip_local_part(self, text: &str) -> Option<&str> {
        if let Some(quoted) = text.strip_prefix('"') {
            return self.skip_quoted(quoted)?.strip_prefix('@');
        }
        let (local_part, domain) = text.split_once('@')?;
        self.is_dotted_atoms(local_part).then_some(domain)
    }

    /// Returns what follows the closing quote.
    fn skip_quoted(self, text: &str) -> Option<&str> {
        let mut bytes = text.bytes();
        loop {
            let is_valid = match bytes.next()? {
                b'"' => return text.get(text.len() - bytes.len()..),
                b'\\' => self.is_printable(bytes.next()?),
                byte => self.is_printable(byte) || self.allows_past_ascii(byte),
            };
            if !is_valid {
                return None;
            }
        }
    }

    fn is_dotted_atoms(self, text: &str) -> bool {
        let is_allowed = |&byte: &u8| is_atom_byte(byte) || self.allows_past_ascii(byte);
        let mut atoms = text.as_bytes().split(|&byte| byte == b'.');
        atoms.all(|atom| !atom.is_empty() && atom.iter().all(is_allowed))
    }

    fn is_printable(self, byte: u8) -> bool {
        matches!(byte, b' '..=b'~') || (self == Self::Message && byte == b'\t')
    }

    fn allows_past_ascii(self, byte: u8) -> bool {
        self == Self::International && !byte.is_ascii()
    }
}

fn is_atom_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || b"!#$%&'*+-/=?^_`{|}~".contains(&byte)
}

/// Whether `domain` is like `[192.0.2.1]` or `[IPv6:2001:db8::1]`. No other tag is registered.
fn is_address_literal(domain: &str) -> bool {
    let Some(literal) = inside_brackets(domain) else {
        return false;
    };
    match strip_prefix_in_any_case(literal, "IPv6:") {
        Some(address) => address.parse::<Ipv6Addr>().is_ok(),
        None => literal.split('.').count() == 4 && literal.split('.').all(is_octet),
    }
}

/// Unlike `Ipv4Addr`, SMTP allows leading zeros.
fn is_octet(text: &str) -> bool {
    let (digits, rest) = split_digits(text);
    rest.is_empty() && digits.len() <= 3 && digits.parse::<u8>().is_ok()
}

fn inside_brackets(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.strip_suffix(']')
}

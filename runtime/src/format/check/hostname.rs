//! Host names, by RFC 1123. Only a name with an international label needs IDNA's tables.

use super::idn;

/// The most bytes of a name in ASCII. With a length byte and the root, DNS makes 255 of them.
pub const MAX_NAME: usize = 253;
const MAX_LABEL: usize = 63;

/// Whether `text` is labels of letters, digits and inner hyphens, with dots between them.
pub fn is_rfc_1123(text: &str) -> bool {
    text.len() <= MAX_NAME && text.as_bytes().split(|&byte| byte == b'.').all(is_label)
}

fn is_label(label: &[u8]) -> bool {
    let is_allowed = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    (1..=MAX_LABEL).contains(&label.len())
        && !matches!(label, [b'-', ..] | [.., b'-'])
        && label.iter().all(is_allowed)
}

/// Whether `text` is a host name in ASCII, whose labels in Punycode are valid.
pub fn is_hostname(text: &str) -> bool {
    if !is_rfc_1123(text) {
        return false;
    }
    let has_punycode = text.split('.').any(|label| idn::punycode(label).is_some());
    !has_punycode || idn::is_valid(text)
}

pub fn is_international(text: &str) -> bool {
    if text.is_ascii() {
        return is_hostname(text);
    }
    // RFC 3490 lets three other full stops separate labels.
    let dotted = text.replace(['\u{3002}', '\u{FF0E}', '\u{FF61}'], ".");
    idn::is_valid(&dotted)
}

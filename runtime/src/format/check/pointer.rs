//! JSON Pointers, by RFC 6901, and relative ones, by draft-handrews-relative-json-pointer-01.

use super::split_digits;

pub fn is_pointer(text: &str) -> bool {
    if !text.is_empty() && !text.starts_with('/') {
        return false;
    }
    let mut after_tildes = text.split('~').skip(1);
    after_tildes.all(|rest| rest.starts_with(['0', '1']))
}

pub fn is_relative_pointer(text: &str) -> bool {
    let (levels, rest) = split_digits(text);
    if !matches!(levels.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) {
        return false;
    }
    rest == "#" || is_pointer(rest)
}

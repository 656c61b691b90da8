//! Questions about one scalar of valid JSON, as it is written.

use std::borrow::Cow;

use crate::decimal::compare_numbers;

/// The text of a string, without its quotes and escapes.
pub(crate) fn unquote(string: &str) -> Cow<'_, str> {
    if string.contains('\\') {
        return Cow::Owned(serde_json::from_str(string).unwrap_or_default());
    }
    Cow::Borrowed(string.trim_matches('"'))
}

/// Whether two values are the same scalar, however each is spelt.
#[inline]
pub(crate) fn is_same_scalar(one: &str, other: &str) -> bool {
    if one == other {
        return !one.starts_with(['[', '{']);
    }
    if one.starts_with('"') && other.starts_with('"') {
        let has_escapes = one.contains('\\') || other.contains('\\');
        return has_escapes && unquote(one) == unquote(other);
    }
    is_number(one) && is_number(other) && compare_numbers(one, other).is_eq()
}

/// The writer spells a float that JSON lacks as a word, such as `-inf`. That is no number.
fn is_number(value: &str) -> bool {
    matches!(
        value.as_bytes(),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..]
    )
}

//! Detects and decodes the Unicode encodings that a file may be saved in.

use std::ops::Range;

const HIGH_SURROGATES: Range<u32> = 0xD800..0xDC00;
const LOW_SURROGATES: Range<u32> = 0xDC00..0xE000;

/// The encoding of a document or definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
}

/// The encodings that a document may be in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encodings {
    /// UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
    #[default]
    Any,
    /// UTF-8 without a byte-order mark, which is what other parsers can be relied on to read.
    Utf8,
}

impl Encodings {
    /// Whether a file in `encoding`, with a byte-order mark of `mark` bytes, is accepted.
    #[inline]
    pub(crate) fn admit(self, encoding: Encoding, mark: usize) -> bool {
        self == Self::Any || (encoding == Encoding::Utf8 && mark == 0)
    }
}

/// Why decoding has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The input ended between two characters.
    Clean,
    /// The input ended inside a character.
    Cut,
    /// The bytes that follow are not valid in this encoding. The first of them is given.
    Invalid(Encoding, u8),
    /// The input is in this encoding, or has its byte-order mark, and [`Encodings`] forbids that.
    Refused(Encoding),
}

impl Encoding {
    /// Returns the encoding of a file, and the length of its byte-order mark.
    ///
    /// `head` is the file's first four bytes, or all of them if it has fewer. JSON starts with an
    /// ASCII character, so without a mark the zero bytes show the encoding. For example, `[` is
    /// `5B 00` in little-endian UTF-16, and `00 00 00 5B` in big-endian UTF-32.
    #[inline]
    pub fn detect(head: &[u8]) -> (Self, usize) {
        match head {
            [0xEF, 0xBB, 0xBF, ..] => (Self::Utf8, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Self::Utf32Le, 4),
            [0, 0, 0xFE, 0xFF, ..] => (Self::Utf32Be, 4),
            [0xFF, 0xFE, ..] => (Self::Utf16Le, 2),
            [0xFE, 0xFF, ..] => (Self::Utf16Be, 2),
            [1..0x80, 0, 0, 0, ..] => (Self::Utf32Le, 0),
            [0, 0, 0, 1..0x80, ..] => (Self::Utf32Be, 0),
            [1..0x80, 0, ..] => (Self::Utf16Le, 0),
            [0, 1..0x80, ..] => (Self::Utf16Be, 0),
            _ => (Self::Utf8, 0),
        }
    }

    /// Whether [`detect`](Self::detect) would surely find UTF-8 without a mark.
    #[inline(always)]
    pub(crate) fn starts_as_plain_utf8(head: &[u8]) -> bool {
        matches!(head, [1..0xEF, 1..=0xFF, ..])
    }

    /// The number of bytes in one code unit.
    pub fn unit_size(self) -> usize {
        match self {
            Self::Utf8 => 1,
            Self::Utf16Le | Self::Utf16Be => 2,
            Self::Utf32Le | Self::Utf32Be => 4,
        }
    }

    /// The code unit that `bytes` start with.
    pub fn unit(self, bytes: &[u8]) -> Option<u32> {
        Some(match self {
            Self::Utf8 => (*bytes.first()?).into(),
            Self::Utf16Le => u16::from_le_bytes(*bytes.first_chunk()?).into(),
            Self::Utf16Be => u16::from_be_bytes(*bytes.first_chunk()?).into(),
            Self::Utf32Le => u32::from_le_bytes(*bytes.first_chunk()?),
            Self::Utf32Be => u32::from_be_bytes(*bytes.first_chunk()?),
        })
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Utf8 => "UTF-8",
            Self::Utf16Le | Self::Utf16Be => "UTF-16",
            Self::Utf32Le | Self::Utf32Be => "UTF-32",
        }
    }

    /// Decodes as much of `bytes` as it can, and appends that to `text`.
    ///
    /// Returns how many bytes it has decoded, and why it has stopped.
    pub(crate) fn decode(self, bytes: &[u8], text: &mut String) -> (usize, Ending) {
        if self == Self::Utf8 {
            let (valid, ending) = utf8_prefix(bytes);
            text.push_str(valid);
            return (valid.len(), ending);
        }
        let mut taken = 0;
        while let Some(rest @ [first, ..]) = bytes.get(taken..) {
            let Some((code, size)) = self.code_point(rest) else {
                return (taken, Ending::Cut);
            };
            let Some(character) = char::from_u32(code) else {
                return (taken, Ending::Invalid(self, *first));
            };
            text.push(character);
            taken += size;
        }
        (taken, Ending::Clean)
    }

    /// Returns the code point that `bytes` in UTF-16 or UTF-32 start with, and its size in bytes.
    ///
    /// The code point may be a lone surrogate. Returns `None` if the bytes end inside it.
    fn code_point(self, bytes: &[u8]) -> Option<(u32, usize)> {
        let first = self.unit(bytes)?;
        let is_utf16 = self.unit_size() == 2;
        if is_utf16 && HIGH_SURROGATES.contains(&first) {
            let second = self.unit(&bytes[2..])?;
            let code_point = join_surrogates(first, second).unwrap_or(first);
            return Some((code_point, 4));
        }
        Some((first, self.unit_size()))
    }
}

/// The code point of a surrogate pair, or `None` if `low` is not a low surrogate.
///
/// Each surrogate holds ten bits of the code point's distance from `0x10000`. For example, `D83D`
/// and `DE00` hold `0x03D` and `0x200`, which join to `0xF600` and so stand for U+1F600.
#[inline]
pub(crate) fn join_surrogates(high: u32, low: u32) -> Option<u32> {
    if !LOW_SURROGATES.contains(&low) {
        return None;
    }
    Some(0x1_0000 + ((high & 0x3FF) << 10) + (low & 0x3FF))
}

/// Returns the longest start of `bytes` that is valid UTF-8, and why it ends there.
pub(crate) fn utf8_prefix(bytes: &[u8]) -> (&str, Ending) {
    let error = match simdutf8::compat::from_utf8(bytes) {
        Ok(text) => return (text, Ending::Clean),
        Err(error) => error,
    };
    let (valid, rest) = bytes.split_at(error.valid_up_to());
    let text = simdutf8::basic::from_utf8(valid).unwrap_or_default();
    let ending = match error.error_len() {
        Some(_) => Ending::Invalid(Encoding::Utf8, rest[0]),
        None => Ending::Cut,
    };
    (text, ending)
}

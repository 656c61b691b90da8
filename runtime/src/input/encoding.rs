//! The Unicode encodings that a file may be saved in.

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

/// Why there is no more text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The input ended between two characters.
    Clean,
    /// The input ended inside a character.
    Cut,
    /// What follows, starting with this byte, is not in the encoding.
    Invalid(Encoding, u8),
    /// The input is in this encoding, or has its byte-order mark, and that is not accepted.
    Refused(Encoding),
}

impl Encoding {
    /// The encoding of a file whose first four bytes (or all, if it has fewer) are `head`, and the length of its
    /// byte-order mark. Without a mark it shows in the zero bytes, because JSON starts with an ASCII character.
    #[inline]
    pub fn detect(head: &[u8]) -> (Self, usize) {
        match head {
            [1..0xEF, 1..=0xFF, ..] => (Self::Utf8, 0),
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

    /// The bytes in one code unit.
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

    /// Appends the characters that `bytes` start with to `text`. Gives how many bytes they took, and what stopped it.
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

    /// The first code point of UTF-16 or UTF-32, which may be a lone surrogate, and its size.
    fn code_point(self, bytes: &[u8]) -> Option<(u32, usize)> {
        let (first, size) = (self.unit(bytes)?, self.unit_size());
        if size == 2 && (0xD800..0xDC00).contains(&first) {
            return Some((
                join_surrogates(first, self.unit(&bytes[2..])?).unwrap_or(first),
                4,
            ));
        }
        Some((first, size))
    }
}

/// The code point of a high surrogate and what follows it, if that is a low one.
#[inline]
pub(crate) fn join_surrogates(high: u32, low: u32) -> Option<u32> {
    (0xDC00..0xE000)
        .contains(&low)
        .then(|| 0x1_0000 + ((high & 0x3FF) << 10) + (low & 0x3FF))
}

/// As much of `bytes` as is UTF-8.
pub(crate) fn utf8_prefix(bytes: &[u8]) -> (&str, Ending) {
    match simdutf8::compat::from_utf8(bytes) {
        Ok(text) => (text, Ending::Clean),
        Err(error) => {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let ending = error
                .error_len()
                .map_or(Ending::Cut, |_| Ending::Invalid(Encoding::Utf8, rest[0]));
            (
                simdutf8::basic::from_utf8(valid).unwrap_or_default(),
                ending,
            )
        }
    }
}

//! Sets of characters.

use std::ops::Range;
use std::sync::Arc;

/// One past the last code point.
pub(super) const END: u32 = char::MAX as u32 + 1;

const SURROGATES: Range<u32> = 0xD800..0xE000;
const BEFORE_SURROGATES: char = '\u{D7FF}';
const AFTER_SURROGATES: char = '\u{E000}';

/// A set of characters, held as ascending, half-open ranges of code points that do not touch.
/// Clones share them.
///
/// No text holds a surrogate. A set has them all if it has U+D7FF, and else none, so that equal
/// sets have equal ranges.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    /// The union of inclusive ranges, which may come in any order.
    pub fn of(ranges: &[(char, char)]) -> Self {
        let mut bounds = Vec::with_capacity(ranges.len());
        for &(first, last) in ranges {
            let end = match last {
                BEFORE_SURROGATES => SURROGATES.end,
                _ => u32::from(last) + 1,
            };
            bounds.push((u32::from(first), end));
        }
        Self::merged(bounds)
    }

    /// The characters in an inclusive range of code points, either of which may be a surrogate.
    pub fn of_code_points(first: u32, last: u32) -> Self {
        let first = char::from_u32(first).unwrap_or(AFTER_SURROGATES);
        let last = char::from_u32(last).unwrap_or(BEFORE_SURROGATES);
        if first > last {
            return Self::of(&[]);
        }
        Self::of(&[(first, last)])
    }

    /// The union of half-open ranges, which may come in any order.
    fn merged(mut bounds: Vec<(u32, u32)>) -> Self {
        bounds.sort_unstable();
        let mut merged: Vec<(u32, u32)> = Vec::new();
        for (start, end) in bounds {
            match merged.last_mut() {
                Some((_, last_end)) if start <= *last_end => *last_end = end.max(*last_end),
                _ => merged.push((start, end)),
            }
        }
        Self(merged.into())
    }

    /// The characters of a text.
    pub fn chars(text: &str) -> Self {
        let mut ranges = Vec::new();
        for character in text.chars() {
            ranges.push((character, character));
        }
        Self::of(&ranges)
    }

    pub fn one(character: char) -> Self {
        Self::of(&[(character, character)])
    }

    pub fn all() -> Self {
        Self::of(&[('\0', char::MAX)])
    }

    pub fn ascii() -> Self {
        Self::of(&[('\0', '\x7F')])
    }

    pub fn is_all(&self) -> bool {
        *self.0 == [(0, END)]
    }

    pub fn is_one_character(&self) -> bool {
        matches!(*self.0, [(start, end)] if end == start + 1)
    }

    pub fn contains(&self, character: char) -> bool {
        let code = u32::from(character);
        self.0
            .iter()
            .any(|&(start, end)| start <= code && code < end)
    }

    /// Each range's first code point, and the one after its last.
    pub fn bounds(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Each range's first and last character.
    pub fn ranges(&self) -> Vec<(char, char)> {
        let character = |code| char::from_u32(code).unwrap_or(BEFORE_SURROGATES);
        let mut ranges = Vec::with_capacity(self.0.len());
        for &(start, end) in self.bounds() {
            ranges.push((character(start), character(end - 1)));
        }
        ranges
    }

    pub fn complement(&self) -> Self {
        let mut gaps = Vec::new();
        let mut gap_start = 0;
        for &(start, end) in self.bounds() {
            if gap_start < start {
                gaps.push((gap_start, start));
            }
            gap_start = end;
        }
        if gap_start < END {
            gaps.push((gap_start, END));
        }
        Self(gaps.into())
    }

    pub fn complement_if(self, negated: bool) -> Self {
        if negated { self.complement() } else { self }
    }

    pub fn union(sets: &[Self]) -> Self {
        let mut bounds = Vec::new();
        for set in sets {
            bounds.extend_from_slice(set.bounds());
        }
        Self::merged(bounds)
    }

    pub fn intersection(sets: &[Self]) -> Self {
        let mut outside = Vec::new();
        for set in sets {
            outside.extend_from_slice(set.complement().bounds());
        }
        Self::merged(outside).complement()
    }
}

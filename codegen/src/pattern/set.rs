//! Sets of characters.

use std::ops::Range;
use std::sync::Arc;

/// One past the last code point.
pub(super) const END: u32 = char::MAX as u32 + 1;

const SURROGATES: Range<u32> = 0xD800..0xE000;

/// Ascending ranges of code points that do not touch. Surrogates, which no text holds, go with U+D7FF, so that
/// equal sets have equal ranges. Clones share them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Set(Arc<[(u32, u32)]>);

impl Set {
    /// The union of inclusive ranges, in any order.
    pub fn of(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let past = |last: char| {
            if last as u32 + 1 == SURROGATES.start {
                SURROGATES.end
            } else {
                last as u32 + 1
            }
        };
        let mut ranges: Vec<_> = ranges
            .into_iter()
            .map(|(first, last)| (first as u32, past(last)))
            .collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    pub fn chars(characters: &str) -> Self {
        Self::of(characters.chars().map(|character| (character, character)))
    }

    pub fn one(character: char) -> Self {
        Self::of([(character, character)])
    }

    pub fn all() -> Self {
        Self::of([('\0', char::MAX)])
    }

    pub fn ascii() -> Self {
        Self::of([('\0', '\x7F')])
    }

    pub fn is_all(&self) -> bool {
        *self.0 == [(0, END)]
    }

    pub fn contains(&self, character: char) -> bool {
        self.ranges()
            .any(|(first, last)| (first..=last).contains(&character))
    }

    /// Each range's first code point, and the one after its last.
    pub fn bounds(&self) -> &[(u32, u32)] {
        &self.0
    }

    /// Each range's first and last character.
    pub fn ranges(&self) -> impl Iterator<Item = (char, char)> {
        let character = |code| char::from_u32(code).unwrap_or('\u{D7FF}');
        self.0
            .iter()
            .map(move |&(start, end)| (character(start), character(end - 1)))
    }

    pub fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.0.iter().map(|&(_, end)| end));
        let ends = self.0.iter().map(|&(start, _)| start).chain([END]);
        Self(
            starts
                .zip(ends)
                .filter(|(start, end)| start < end)
                .collect(),
        )
    }

    pub fn complement_if(self, negated: bool) -> Self {
        if negated { self.complement() } else { self }
    }

    pub fn union(sets: &[Self]) -> Self {
        Self::of(sets.iter().flat_map(Self::ranges))
    }

    pub fn intersection(sets: &[Self]) -> Self {
        Self::union(&sets.iter().map(Self::complement).collect::<Vec<_>>()).complement()
    }
}

//! Escapes of UTF-16's surrogates. Only JSON Schema's dialect has them outside a plain pair.
//!
//! No text holds a surrogate, so one on its own matches nothing, as under JavaScript's `u` flag.
//! Patterns that are written for use without the flag spell a range of characters as two halves:
//! `\uD83D[\uDE00-\uDE4F]` stands for U+1F600 to U+1F64F. That is read as one set of characters.

use std::ops::RangeInclusive;

use super::cursor::Cursor;
use super::{Parsed, Parser};
use crate::pattern::char_set::CharSet;

type Units = RangeInclusive<u32>;

const HIGH: Units = 0xD800..=0xDBFF;
const LOW: Units = 0xDC00..=0xDFFF;

/// The first code point that takes two units. Each half holds ten bits of the distance from it.
const FIRST_PAIR: u32 = 0x1_0000;
const HALF_BITS: u32 = 10;

impl Parser<'_> {
    /// Reads a high and a low half from the offset `start`, if both are there.
    pub(super) fn two_halves(&mut self, start: usize) -> Parsed<Option<CharSet>> {
        let mut ahead = self.cursor;
        ahead.at = start;
        let Some(highs) = half(&mut ahead, &HIGH) else {
            return Ok(None);
        };
        let Some(lows) = half(&mut ahead, &LOW) else {
            return Ok(None);
        };
        self.cursor = ahead;

        let mut sets = Vec::new();
        for high in highs.into_iter().flatten() {
            self.count_ranges(lows.len(), start)?;
            for low in &lows {
                let first = code_point(high, *low.start());
                let last = code_point(high, *low.end());
                sets.push(CharSet::of_code_points(first, last));
            }
        }
        Ok(Some(CharSet::union(&sets)))
    }
}

/// Reads one escape, or a class of escapes and ranges of them, if all are `allowed`.
fn half(cursor: &mut Cursor<'_>, allowed: &Units) -> Option<Vec<Units>> {
    if !cursor.eat("[") {
        let only = unit(cursor, allowed)?;
        return Some(vec![only..=only]);
    }
    let mut ranges = Vec::new();
    loop {
        let first = unit(cursor, allowed)?;
        let last = if cursor.eat("-") {
            unit(cursor, &(first..=*allowed.end()))?
        } else {
            first
        };
        ranges.push(first..=last);
        if cursor.eat("]") {
            return Some(ranges);
        }
    }
}

fn unit(cursor: &mut Cursor<'_>, allowed: &Units) -> Option<u32> {
    cursor.expect(r"\u")?;
    let unit = cursor.number(16, 4..=4)?;
    allowed.contains(&unit).then_some(unit)
}

/// Reads a `\uXXXX` that makes a pair with the unit before it, and returns the pair's code point.
pub(super) fn complete_pair(high: u32, cursor: &mut Cursor<'_>) -> Option<u32> {
    let low = unit(cursor, &LOW)?;
    HIGH.contains(&high).then(|| code_point(high, low))
}

fn code_point(high: u32, low: u32) -> u32 {
    FIRST_PAIR + ((high - HIGH.start()) << HALF_BITS) + (low - LOW.start())
}

/// The set of a range such as `\uD83D\uDE00-\uDE4F`, which is out of order under the `u` flag.
/// Without the flag, it begins at the low half of `first`.
pub(super) fn range_from_low_half(first: u32, last: u32) -> Option<CharSet> {
    let low = LOW.start() + first.checked_sub(FIRST_PAIR)? % (1 << HALF_BITS);
    if !(low..FIRST_PAIR).contains(&last) {
        return None;
    }
    let last_pair = first + (last.min(*LOW.end()) - low);
    Some(CharSet::union(&[
        CharSet::of_code_points(first, last_pair),
        CharSet::of_code_points(low, last),
    ]))
}

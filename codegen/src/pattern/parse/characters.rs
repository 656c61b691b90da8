//! The escapes, ranges and properties that all dialects have.

use super::{Parsed, Parser};
use crate::pattern::char_set::CharSet;
use crate::pattern::error::Problem;

/// The most ranges that properties and ignored case may add. `\p{L}` has some 700.
const MAX_RANGES: usize = 200_000;

/// What an escape or a member of a class stands for. Only a single character can bound a range.
pub(super) enum Characters {
    One(char),
    Set(CharSet),
}

impl Characters {
    pub fn from_code(code: u32, start: usize) -> Parsed<Self> {
        match char::from_u32(code) {
            Some(character) => Ok(Self::One(character)),
            None if code > char::MAX.into() => Err(Problem::Malformed("escape").at(start)),
            None => Err(Problem::Surrogate.at(start)),
        }
    }

    /// The set of an escape such as `\d`, whose capital `letter` stands for the complement.
    pub fn shorthand(letter: char, set: CharSet) -> Self {
        Self::Set(set.complement_if(letter.is_ascii_uppercase()))
    }

    /// What an escaped `letter` stands for, unless the dialect has a meaning of its own for it.
    pub fn escaped(letter: char) -> Self {
        match letter {
            'd' | 'D' => Self::shorthand(letter, CharSet::of(&[('0', '9')])),
            'w' | 'W' => Self::shorthand(letter, ascii_word()),
            // Outside a class, `\b` is a boundary and does not come here.
            'b' => Self::One('\x08'),
            't' => Self::One('\t'),
            'n' => Self::One('\n'),
            'v' => Self::One('\x0B'),
            'f' => Self::One('\x0C'),
            'r' => Self::One('\r'),
            other => Self::One(other),
        }
    }
}

/// A `\p{…}` or a POSIX bracket.
pub(super) struct Property {
    /// The characters that have the property.
    pub set: CharSet,
    pub negated: bool,
}

impl Property {
    pub fn into_set(self) -> CharSet {
        self.set.complement_if(self.negated)
    }
}

impl Parser<'_> {
    /// Reads the rest of `\p{…}` or `\P{…}`, if one follows the backslash.
    pub(super) fn property(&mut self, start: usize) -> Parsed<Option<Property>> {
        let is_capital = self.cursor.eat("P{");
        if !is_capital && !self.cursor.eat("p{") {
            return Ok(None);
        }
        let has_caret = self.cursor.eat("^");
        let name = self
            .cursor
            .until('}')
            .ok_or(Problem::Unclosed("property").at(start))?;
        Ok(Some(Property {
            set: self.named_set(name, start)?,
            negated: is_capital != has_caret,
        }))
    }

    pub(super) fn named_set(&mut self, name: &str, start: usize) -> Parsed<CharSet> {
        let Some(set) = self.dialect.property(name) else {
            return Err(Problem::Unknown("supported property", name.to_owned()).at(start));
        };
        self.count_ranges(set.bounds().len(), start)?;
        Ok(set)
    }

    pub(super) fn count_ranges(&mut self, ranges: usize, start: usize) -> Parsed<()> {
        self.ranges += ranges;
        if self.ranges > MAX_RANGES || self.meter.spend(48 * ranges).is_err() {
            return Err(Problem::TooManyRanges.at(start));
        }
        Ok(())
    }
}

pub(super) fn ascii_word() -> CharSet {
    CharSet::of(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])
}

/// The code of the control character that `\c` makes of `letter`, which is its low five bits: `\cJ`
/// and `\cj` are 10.
pub(super) fn control_code(letter: char) -> u32 {
    u32::from(letter) % 32
}

pub(super) fn range(first: char, last: char, start: usize) -> Parsed<CharSet> {
    if first > last {
        return Err(Problem::Reversed("range").at(start));
    }
    Ok(CharSet::of(&[(first, last)]))
}

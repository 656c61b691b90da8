//! Bounds on how many there are of something.

use crate::error::plural;

/// Inclusive bounds on a number of items, instances or characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Count {
    pub min: u64,
    pub max: Option<u64>,
}

impl Count {
    pub const ANY: Self = Self { min: 0, max: None };

    #[inline(always)]
    pub const fn at_least(min: u64) -> Self {
        Self { min, max: None }
    }

    #[inline(always)]
    pub const fn between(min: u64, max: u64) -> Self {
        Self {
            min,
            max: Some(max),
        }
    }

    #[inline(always)]
    pub fn contains(self, count: u64) -> bool {
        self.min <= count && self.max.is_none_or(|max| count <= max)
    }

    /// Whether it contains the number of code points in `text`.
    #[inline]
    pub fn contains_length_of(self, text: &str) -> bool {
        // A code point takes one to four bytes, which mostly decides it.
        let bytes = text.len() as u64;
        (self.contains(bytes) && self.contains(bytes.div_ceil(4)))
            || self.contains(text.chars().count() as u64)
    }

    /// The counts that both allow.
    #[must_use]
    pub fn intersect(self, other: Self) -> Self {
        Self {
            min: self.min.max(other.min),
            max: self.max.into_iter().chain(other.max).min(),
        }
    }

    /// `at least 1 item`, `2 to 3 items`.
    pub fn describe(self, noun: &str) -> String {
        match (self.min, self.max) {
            (min, None) => format!("at least {}", plural(min, noun)),
            (min, Some(max)) if min == max => plural(max, noun),
            (0, Some(max)) => format!("at most {}", plural(max, noun)),
            (min, Some(max)) => format!("{min} to {}", plural(max, noun)),
        }
    }
}

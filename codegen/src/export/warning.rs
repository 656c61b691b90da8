//! What a schema leaves looser than its definition.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use json_shadow_runtime::private::printable;

/// How many places a warning names.
const MAX_PLACES: usize = 5;

/// Something that a definition checks and its schema does not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Gap {
    NoRoot,
    Order,
    RepeatedName,
    Count,
    KeyAndValue,
    Dimensions,
    Pattern,
    PatternOnNumber,
    RangeOnString,
    IntegerSpelling,
    Format,
    Guard,
}

/// A gap, and the names of the places that have it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    pub gap: Gap,
    pub places: Vec<String>,
}

/// The places that have each gap.
#[derive(Default)]
pub(super) struct Warnings<'a>(BTreeMap<Gap, BTreeSet<&'a str>>);

impl<'a> Warnings<'a> {
    pub fn add(&mut self, gap: Gap, place: &'a str) {
        self.0.entry(gap).or_default().insert(place);
    }

    pub fn into_vec(self) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for (gap, places) in self.0 {
            let places = places.into_iter().map(str::to_owned).collect();
            warnings.push(Warning { gap, places });
        }
        warnings
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unchecked = match self.gap {
            Gap::NoRoot => {
                return f.write_str("the definition has no root, so the schema has only `$defs`");
            }
            Gap::Order => "the order of members",
            Gap::RepeatedName => "each value of a repeated name",
            Gap::Count => "the exact count of each concept's instances",
            Gap::KeyAndValue => "that a key and its value fit the same concept",
            Gap::Dimensions => "how deep arrays nest",
            Gap::Pattern => "a pattern that its dialect cannot express",
            Gap::PatternOnNumber => "a pattern on a number",
            Gap::RangeOnString => "the range of a number in a string",
            Gap::IntegerSpelling => "that an integer is written without fraction or exponent",
            Gap::Format => "formats, unless its validator is told to",
            Gap::Guard => {
                "all of a condition that rests on a format, or on how an integer is written"
            }
        };
        write!(f, "the schema does not check {unchecked}, in ")?;
        for (index, place) in self.places.iter().take(MAX_PLACES).enumerate() {
            if index > 0 {
                f.write_str(", ")?;
            }
            match place.as_str() {
                "" => f.write_str("the root")?,
                name => write!(f, "`{}`", printable(name))?,
            }
        }
        match self.places.len().saturating_sub(MAX_PLACES) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    }
}

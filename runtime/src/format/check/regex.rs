//! Regular expressions, by ECMA-262 with the `u` flag. A backslash may also stand before any
//! character that is not a letter or a digit, as it may without the flag.

use icu_properties::props::{GeneralCategoryGroup, Script};
use icu_properties::{CodePointSetData, PropertyParser};

/// The most named groups and references to them. The parser searches the pattern for each one.
const MAX_NAMES: usize = 256;

pub fn is_regex(text: &str) -> bool {
    count_names(text) <= MAX_NAMES
        && jsonschema_regex::is_valid_ecma_regex(text)
        && has_known_properties(text)
}

/// Counts named groups and references to them, and any text that looks like one.
fn count_names(text: &str) -> usize {
    let count = |opening| text.matches(opening).count();
    let look_behinds = count("(?<=") + count("(?<!");
    count("(?<") - look_behinds + count(r"\k<")
}

/// Looks up the name in each `\p{…}` of a well-formed pattern, which the parser does not do.
fn has_known_properties(text: &str) -> bool {
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        if character != '\\' || !matches!(characters.next(), Some('p' | 'P')) {
            continue;
        }
        let braced = characters.as_str().strip_prefix('{');
        let property = braced.and_then(|rest| rest.split_once('}'));
        if !property.is_some_and(|(property, _)| is_property(property)) {
            return false;
        }
    }
    true
}

fn is_property(property: &str) -> bool {
    let categories = PropertyParser::<GeneralCategoryGroup>::new();
    let scripts = PropertyParser::<Script>::new();
    match property.split_once('=') {
        Some(("General_Category" | "gc", value)) => categories.get_strict(value).is_some(),
        Some(("Script" | "sc" | "Script_Extensions" | "scx", value)) => {
            scripts.get_strict(value).is_some()
        }
        Some(_) => false,
        None => categories.get_strict(property).is_some() || is_binary_property(property),
    }
}

fn is_binary_property(name: &str) -> bool {
    matches!(name, "Any" | "ASCII" | "Assigned" | "space")
        || CodePointSetData::new_for_ecma262(name.as_bytes()).is_some()
}

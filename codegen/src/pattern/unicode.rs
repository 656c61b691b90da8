//! Sets that Unicode defines: general categories, a few properties, and the cases of letters.
//!
//! Each is found by asking about every character, once, and only if a pattern needs it.

use std::sync::LazyLock;

use json_shadow_runtime::private::pattern::fold_case;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::char_set::CharSet;
use crate::collect::CollectVec;
use crate::sort::sort;

/// The short and the long name of each general category.
const CATEGORIES: [(&str, &str, GeneralCategory); 30] = {
    use GeneralCategory::*;
    [
        ("Lu", "UppercaseLetter", UppercaseLetter),
        ("Ll", "LowercaseLetter", LowercaseLetter),
        ("Lt", "TitlecaseLetter", TitlecaseLetter),
        ("Lm", "ModifierLetter", ModifierLetter),
        ("Lo", "OtherLetter", OtherLetter),
        ("Mn", "NonspacingMark", NonspacingMark),
        ("Mc", "SpacingMark", SpacingMark),
        ("Me", "EnclosingMark", EnclosingMark),
        ("Nd", "DecimalNumber", DecimalNumber),
        ("Nl", "LetterNumber", LetterNumber),
        ("No", "OtherNumber", OtherNumber),
        ("Pc", "ConnectorPunctuation", ConnectorPunctuation),
        ("Pd", "DashPunctuation", DashPunctuation),
        ("Ps", "OpenPunctuation", OpenPunctuation),
        ("Pe", "ClosePunctuation", ClosePunctuation),
        ("Pi", "InitialPunctuation", InitialPunctuation),
        ("Pf", "FinalPunctuation", FinalPunctuation),
        ("Po", "OtherPunctuation", OtherPunctuation),
        ("Sm", "MathSymbol", MathSymbol),
        ("Sc", "CurrencySymbol", CurrencySymbol),
        ("Sk", "ModifierSymbol", ModifierSymbol),
        ("So", "OtherSymbol", OtherSymbol),
        ("Zs", "SpaceSeparator", SpaceSeparator),
        ("Zl", "LineSeparator", LineSeparator),
        ("Zp", "ParagraphSeparator", ParagraphSeparator),
        ("Cc", "Control", Control),
        ("Cf", "Format", Format),
        ("Cs", "Surrogate", Surrogate),
        ("Co", "PrivateUse", PrivateUse),
        ("Cn", "Unassigned", Unassigned),
    ]
};

/// The short and the long name of each group of general categories, with its members.
const GROUPS: [(&str, &str, &[&str]); 8] = [
    ("L", "Letter", &["Lu", "Ll", "Lt", "Lm", "Lo"]),
    ("LC", "CasedLetter", &["Lu", "Ll", "Lt"]),
    ("M", "Mark", &["Mn", "Mc", "Me"]),
    ("N", "Number", &["Nd", "Nl", "No"]),
    (
        "P",
        "Punctuation",
        &["Pc", "Pd", "Ps", "Pe", "Pi", "Pf", "Po"],
    ),
    ("S", "Symbol", &["Sm", "Sc", "Sk", "So"]),
    ("Z", "Separator", &["Zs", "Zl", "Zp"]),
    ("C", "Other", &["Cc", "Cf", "Cs", "Co", "Cn"]),
];

/// The stretches of the code space in which characters differ. The rest, three quarters of it, is
/// [`UNIFORM`].
const VARIED: [(char, char); 4] = [
    ('\0', '\u{3FFFF}'),
    ('\u{E0000}', '\u{E0FFF}'),
    ('\u{FFFFE}', '\u{FFFFF}'),
    ('\u{10FFFE}', '\u{10FFFF}'),
];

/// Long stretches of unassigned or private characters. The first character of each answers for all.
const UNIFORM: [(char, char); 4] = [
    ('\u{40000}', '\u{DFFFF}'),
    ('\u{E1000}', '\u{EFFFF}'),
    ('\u{F0000}', '\u{FFFFD}'),
    ('\u{100000}', '\u{10FFFD}'),
];

/// Only the first two planes have letters with case.
const LAST_CASED: char = '\u{1FFFF}';

/// Finds a property or a general category by any of its names. Case, spaces, `_` and `-` do not
/// count.
pub(super) fn property(name: &str) -> Option<CharSet> {
    static ALPHABETIC: LazyLock<CharSet> = LazyLock::new(|| having(char::is_alphabetic));
    static LOWERCASE: LazyLock<CharSet> = LazyLock::new(|| having(char::is_lowercase));
    static UPPERCASE: LazyLock<CharSet> = LazyLock::new(|| having(char::is_uppercase));
    static WHITE_SPACE: LazyLock<CharSet> = LazyLock::new(|| having(char::is_whitespace));

    let name = loose_name(name);
    Some(match name.as_str() {
        "any" => CharSet::all(),
        "ascii" => CharSet::ascii(),
        "assigned" => category("cn")?.complement(),
        "alphabetic" | "alpha" => ALPHABETIC.clone(),
        "lowercase" | "lower" => LOWERCASE.clone(),
        "uppercase" | "upper" => UPPERCASE.clone(),
        "whitespace" | "space" => WHITE_SPACE.clone(),
        "asciihexdigit" | "xdigit" => CharSet::of(&[('0', '9'), ('A', 'F'), ('a', 'f')]),
        "digit" => category("nd")?,
        "punct" => category("p")?,
        "cntrl" => category("cc")?,
        "blank" => CharSet::union(&[category("zs")?, CharSet::one('\t')]),
        "alnum" => any_of(&["alpha", "nd"])?,
        "word" => any_of(&["alpha", "m", "nd", "pc"])?,
        "graph" => any_of(&["space", "cc", "cn"])?.complement(),
        "print" => any_of(&["graph", "z"])?,
        name => match name.split_once('=') {
            Some(("gc" | "generalcategory", value)) => category(value)?,
            _ => category(name)?,
        },
    })
}

/// A property's name without what does not count in it.
pub(super) fn loose_name(name: &str) -> String {
    name.replace([' ', '_', '-'], "").to_ascii_lowercase()
}

fn any_of(names: &[&str]) -> Option<CharSet> {
    let mut sets = Vec::new();
    for name in names {
        sets.push(property(name)?);
    }
    Some(CharSet::union(&sets))
}

/// Finds a general category, or a group of them, by its short or its long name.
fn category(name: &str) -> Option<CharSet> {
    static SETS: LazyLock<Vec<CharSet>> = LazyLock::new(|| {
        sort_characters(CATEGORIES.len(), &|character| {
            character.general_category() as usize
        })
    });

    let is_named =
        |short, long| name.eq_ignore_ascii_case(short) || name.eq_ignore_ascii_case(long);
    for (short, long, category) in CATEGORIES {
        if is_named(short, long) {
            return SETS.get(category as usize).cloned();
        }
    }
    for (short, long, members) in GROUPS {
        if is_named(short, long) {
            return any_of(members);
        }
    }
    None
}

pub(super) fn having(property: fn(char) -> bool) -> CharSet {
    let mut sets = sort_characters(2, &|character| usize::from(property(character)));
    sets.swap_remove(usize::from(true))
}

/// Sorts all characters into `count` sets, by the index that `set_of` gives each.
fn sort_characters(count: usize, set_of: &dyn Fn(char) -> usize) -> Vec<CharSet> {
    let mut sets: Vec<Vec<(char, char)>> = vec![Vec::new(); count];
    for (first, last) in UNIFORM {
        sets[set_of(first)].push((first, last));
    }
    for (first, last) in VARIED {
        for character in first..=last {
            let ranges = &mut sets[set_of(character)];
            match ranges.last_mut() {
                Some((_, last)) if *last as u32 + 1 == character as u32 => *last = character,
                _ => ranges.push((character, character)),
            }
        }
    }
    sets.iter().map(|ranges| CharSet::of(ranges)).collect_vec()
}

/// Pairs each of the set's characters with each of its other cases, some of which the set may have
/// already.
pub(super) fn other_cases(set: &CharSet) -> Vec<(char, char)> {
    static PAIRS: LazyLock<Vec<(char, char)>> = LazyLock::new(case_pairs);

    let mut pairs = Vec::new();
    for (first, last) in set.ranges() {
        let start = PAIRS.partition_point(|&(character, _)| character < first);
        let end = PAIRS.partition_point(|&(character, _)| character <= last);
        pairs.extend_from_slice(&PAIRS[start..end]);
    }
    pairs
}

/// Every pair of two cases of one letter, either way round, in ascending order.
fn case_pairs() -> Vec<(char, char)> {
    let mut foldings = Vec::new();
    for character in '\0'..=LAST_CASED {
        let folded = fold_case(character);
        if folded != character {
            foldings.push((folded, character));
        }
    }
    sort(&mut foldings);

    let mut pairs = Vec::new();
    for letter in foldings.chunk_by(|one, next| one.0 == next.0) {
        for &(folded, character) in letter {
            pairs.push((folded, character));
            pairs.push((character, folded));
            for &(_, other) in letter {
                if other != character {
                    pairs.push((character, other));
                }
            }
        }
    }
    sort(&mut pairs);
    pairs
}

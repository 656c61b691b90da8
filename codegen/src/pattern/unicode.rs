//! Sets that Unicode defines: general categories, a few properties, and the cases of letters.
//!
//! Each is found by asking about every character, once, and only if a pattern needs it.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use json_shadow_runtime::private::pattern::fold_case;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::set::Set;

/// The short name of each general category, and of each group of them, with its long name.
const CATEGORIES: &str = "L=Letter LC=CasedLetter Lu=UppercaseLetter Ll=LowercaseLetter Lt=TitlecaseLetter \
    Lm=ModifierLetter Lo=OtherLetter M=Mark Mn=NonspacingMark Mc=SpacingMark Me=EnclosingMark N=Number \
    Nd=DecimalNumber Nl=LetterNumber No=OtherNumber P=Punctuation Pc=ConnectorPunctuation Pd=DashPunctuation \
    Ps=OpenPunctuation Pe=ClosePunctuation Pi=InitialPunctuation Pf=FinalPunctuation Po=OtherPunctuation S=Symbol \
    Sm=MathSymbol Sc=CurrencySymbol Sk=ModifierSymbol So=OtherSymbol Z=Separator Zs=SpaceSeparator Zl=LineSeparator \
    Zp=ParagraphSeparator C=Other Cc=Control Cf=Format Cs=Surrogate Co=PrivateUse Cn=Unassigned";

/// A property or general category by any of its names, in which case, spaces, `_` and `-` do not count.
pub(super) fn property(name: &str) -> Option<Set> {
    static ALPHABETIC: LazyLock<Set> = LazyLock::new(|| having(char::is_alphabetic));
    static LOWERCASE: LazyLock<Set> = LazyLock::new(|| having(char::is_lowercase));
    static UPPERCASE: LazyLock<Set> = LazyLock::new(|| having(char::is_uppercase));
    static WHITE_SPACE: LazyLock<Set> = LazyLock::new(|| having(char::is_whitespace));

    let name = name.replace([' ', '_', '-'], "").to_ascii_lowercase();
    Some(match name.as_str() {
        "any" => Set::all(),
        "ascii" => Set::ascii(),
        "assigned" => category("cn")?.complement(),
        "alphabetic" | "alpha" => ALPHABETIC.clone(),
        "lowercase" | "lower" => LOWERCASE.clone(),
        "uppercase" | "upper" => UPPERCASE.clone(),
        "whitespace" | "space" => WHITE_SPACE.clone(),
        "asciihexdigit" | "xdigit" => Set::of([('0', '9'), ('A', 'F'), ('a', 'f')]),
        "digit" => category("nd")?,
        "punct" => category("p")?,
        "cntrl" => category("cc")?,
        "blank" => Set::union(&[category("zs")?, Set::one('\t')]),
        "alnum" => any_of(&["alpha", "nd"])?,
        "word" => any_of(&["alpha", "m", "nd", "pc"])?,
        "graph" => any_of(&["space", "cc", "cn"])?.complement(),
        "print" => any_of(&["graph", "z"])?,
        name => category(
            name.strip_prefix("gc=")
                .or(name.strip_prefix("generalcategory="))
                .unwrap_or(name),
        )?,
    })
}

fn any_of(names: &[&str]) -> Option<Set> {
    Some(Set::union(
        &names
            .iter()
            .map(|name| property(name))
            .collect::<Option<Vec<_>>>()?,
    ))
}

fn category(name: &str) -> Option<Set> {
    static RUNS: LazyLock<BTreeMap<GeneralCategory, Set>> =
        LazyLock::new(|| partition(char::general_category));

    let names = || {
        CATEGORIES
            .split(' ')
            .filter_map(|pair| pair.split_once('='))
    };
    let (wanted, _) = names().find(|(short, long)| {
        name.eq_ignore_ascii_case(short) || name.eq_ignore_ascii_case(long)
    })?;
    let is_wanted = |short: &str| {
        short.starts_with(wanted) || wanted == "LC" && matches!(short, "Lu" | "Ll" | "Lt")
    };
    let longs: Vec<_> = names()
        .filter(|(short, _)| is_wanted(short))
        .map(|(_, long)| long)
        .collect();
    let runs = RUNS
        .iter()
        .filter(|(category, _)| longs.contains(&format!("{category:?}").as_str()));
    Some(Set::of(runs.flat_map(|(_, set)| set.ranges())))
}

fn having(property: fn(char) -> bool) -> Set {
    partition(property)
        .remove(&true)
        .unwrap_or_else(|| Set::of([]))
}

/// All characters, by their value of a property.
fn partition<T: Copy + Ord>(property: fn(char) -> T) -> BTreeMap<T, Set> {
    // Three quarters of the code space are long stretches of unassigned or private characters.
    const UNIFORM: [(char, char); 4] = [
        ('\u{40000}', '\u{DFFFF}'),
        ('\u{E1000}', '\u{EFFFF}'),
        ('\u{F0000}', '\u{FFFFD}'),
        ('\u{100000}', '\u{10FFFD}'),
    ];
    let varied = ('\0'..'\u{40000}')
        .chain('\u{E0000}'..'\u{E1000}')
        .chain("\u{FFFFE}\u{FFFFF}\u{10FFFE}\u{10FFFF}".chars());
    let mut runs: Vec<(T, char, char)> = UNIFORM
        .map(|(first, last)| (property(first), first, last))
        .into();
    for character in varied {
        let value = property(character);
        match runs.last_mut() {
            Some((held, _, last)) if *held == value && *last as u32 + 1 == character as u32 => {
                *last = character
            }
            _ => runs.push((value, character, character)),
        }
    }
    runs.sort_unstable();
    let set = |runs: &[(T, char, char)]| {
        (
            runs[0].0,
            Set::of(runs.iter().map(|&(_, first, last)| (first, last))),
        )
    };
    runs.chunk_by(|a, b| a.0 == b.0).map(set).collect()
}

/// Pairs each of the set's characters with each of its other cases, some of which the set may have already.
pub(super) fn other_cases(set: &Set) -> Vec<(char, char)> {
    static PAIRS: LazyLock<Vec<(char, char)>> = LazyLock::new(|| {
        let mut cases: BTreeMap<char, Vec<char>> = BTreeMap::new();
        // Only the first two planes have letters with case.
        for (character, folded) in ('\0'..'\u{20000}')
            .map(|c| (c, fold_case(c)))
            .filter(|(c, folded)| c != folded)
        {
            cases
                .entry(folded)
                .or_insert_with(|| vec![folded])
                .push(character);
        }
        let pairs = cases.values().flat_map(|all| {
            all.iter()
                .flat_map(move |&a| all.iter().map(move |&b| (a, b)))
        });
        let mut pairs: Vec<_> = pairs.filter(|(a, b)| a != b).collect();
        pairs.sort_unstable();
        pairs
    });
    let within = |(first, last)| {
        &PAIRS[PAIRS.partition_point(|p| p.0 < first)..PAIRS.partition_point(|p| p.0 <= last)]
    };
    set.ranges().flat_map(within).copied().collect()
}

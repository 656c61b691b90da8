//! Makes Rust identifiers of any text, and keeps them apart.

use std::collections::{HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

use crate::collect::CollectVec;
use crate::rust::path::{KEYWORDS, PATH_KEYWORDS};
use crate::sort::sorted_indices;

/// The most characters of a text that go into its name.
const LONGEST: usize = 80;

/// How a name spells out each symbol of ASCII.
const SYMBOL_NAMES: [(char, &str); 33] = [
    (' ', "space"),
    ('!', "bang"),
    ('"', "quote"),
    ('#', "hash"),
    ('$', "dollar"),
    ('%', "percent"),
    ('&', "and"),
    ('\'', "apostrophe"),
    ('(', "left paren"),
    (')', "right paren"),
    ('*', "star"),
    ('+', "plus"),
    (',', "comma"),
    ('-', "minus"),
    ('.', "dot"),
    ('/', "slash"),
    (':', "colon"),
    (';', "semicolon"),
    ('<', "less"),
    ('=', "equals"),
    ('>', "greater"),
    ('?', "question"),
    ('@', "at"),
    ('[', "left bracket"),
    ('\\', "backslash"),
    (']', "right bracket"),
    ('^', "caret"),
    ('_', "underscore"),
    ('`', "backtick"),
    ('{', "left brace"),
    ('|', "bar"),
    ('}', "right brace"),
    ('~', "tilde"),
];

/// How the words of a name are joined.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    /// `UpperCamelCase`, for types and variants.
    Type,
    /// `snake_case`, for fields and functions.
    Field,
    /// `UPPER_SNAKE_CASE`.
    Constant,
}

impl Case {
    /// The words of `text` in this case. The result is empty if there are none.
    pub fn convert(self, text: &str) -> String {
        self.join(&words(text, Symbols::Dropped))
    }

    fn join(self, words: &str) -> String {
        match self {
            Self::Type => words.to_upper_camel_case(),
            Self::Field => words.to_snake_case(),
            Self::Constant => words.to_shouty_snake_case(),
        }
    }
}

/// The names for `text`, best first: its words, then its words with its symbols spelt out. There is
/// at least one.
pub(super) fn spellings(text: &str, case: Case) -> Vec<String> {
    if text.is_empty() {
        return vec![case.join("empty")];
    }
    let plain = case.convert(text);
    let spelt = || case.join(&words(text, Symbols::Spelt));
    if plain.is_empty() {
        vec![spelt()]
    } else if has_telling_symbol(text) {
        vec![plain, spelt()]
    } else {
        vec![plain]
    }
}

/// Whether a symbol in `text` does more than part two words.
fn has_telling_symbol(text: &str) -> bool {
    text.starts_with(['_', '-', ' '])
        || text.contains(|c: char| !c.is_alphanumeric() && !"_- .".contains(c))
}

/// What becomes of the characters that are no letters or digits.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Symbols {
    Dropped,
    Spelt,
}

/// `text` with only spaces and characters that can stand in an identifier. Other letters become
/// their codes: `u5d0`.
fn words(text: &str, symbols: Symbols) -> String {
    let has_unmistakable_letter = text.contains(is_unmistakable);
    let has_kana = text.contains(|kana| matches!(kana, 'ぁ'..='ヺ'));
    let is_kept = |character: char| match character {
        'Α'..='Ρ' | 'Σ'..='Ω' | 'ά'..='ώ' | 'Ѐ'..='џ' => has_unmistakable_letter,
        'ー' => has_kana,
        _ => character.is_ascii_alphanumeric() || is_latin_or_asian(character),
    };
    let mut words = String::new();
    for character in text.chars().take(LONGEST) {
        if is_kept(character) {
            words.push(character);
        } else if symbols == Symbols::Dropped && !character.is_alphanumeric() {
            words.push(' ');
        } else if let Some((_, name)) = SYMBOL_NAMES.iter().find(|(symbol, _)| *symbol == character)
        {
            words += &format!(" {name} ");
        } else {
            words += &format!(" u{:x} ", u32::from(character));
        }
    }
    words
}

/// Letters that are sound in an identifier in either case: normalized, and in common use.
fn is_latin_or_asian(character: char) -> bool {
    let is_latin = matches!(character, 'À'..='ž') && !"×÷İıĲĳĸĿŀŉ".contains(character);
    is_latin || matches!(character, 'ぁ'..='ゖ' | 'ァ'..='ヺ'  | '一'..='鿯' | '가'..='힣')
}

/// Greek and Cyrillic letters that look like none of another script. Without one of them, rustc
/// takes a name for a disguise, and warns in a way that only the whole crate can allow.
fn is_unmistakable(character: char) -> bool {
    "ζημξχψωάέήίόύώджзйлцчшщэюя".contains(character)
}

/// The names that are taken in one namespace.
pub(super) struct Scope {
    case: Case,
    taken: HashSet<String>,
    /// The last number that was added to a name, so that many clashes do not take quadratic time.
    numbers: HashMap<String, usize>,
}

impl Scope {
    pub fn new(case: Case) -> Self {
        Self {
            case,
            taken: HashSet::new(),
            numbers: HashMap::new(),
        }
    }

    /// Takes `name`, changed as far as it must be to be an identifier. Returns `None` if it is not
    /// free.
    pub fn take(&mut self, name: &str) -> Option<Ident> {
        let name = if PATH_KEYWORDS.contains(&name) {
            format!("{name}_")
        } else if name.is_empty() || name.starts_with(|first: char| first.is_ascii_digit()) {
            format!("_{name}")
        } else {
            name.to_owned()
        };
        if name == "_" || !self.taken.insert(name.clone()) {
            None
        } else if KEYWORDS.contains(&name.as_str()) {
            Some(Ident::new_raw(&name, Span::call_site()))
        } else {
            Some(Ident::new(&name, Span::call_site()))
        }
    }

    /// Keeps `name` from being given out.
    pub fn reserve(&mut self, name: &Ident) {
        let name = name.to_string();
        self.taken.insert(name.trim_start_matches("r#").into());
    }

    /// Takes `name`, with the next free number from 2 on if it is not free: `Port2`, `Utf8_2` or
    /// `port_2`.
    pub fn take_or_number(&mut self, name: &str) -> Ident {
        let ends_in_digit = name.ends_with(|last: char| last.is_ascii_digit());
        let needs_underscore = self.case != Case::Type || ends_in_digit;
        let separator = if needs_underscore { "_" } else { "" };
        let mut candidate = name.to_owned();
        loop {
            if let Some(ident) = self.take(&candidate) {
                return ident;
            }
            let number = self.numbers.entry(name.into()).or_insert(1);
            *number += 1;
            candidate = format!("{name}{separator}{number}");
        }
    }

    /// Grants one name from each list of wishes. All first wishes are heard before any second, and
    /// a number is the last resort.
    pub fn settle(&mut self, wishes: impl IntoIterator<Item = Vec<String>>) -> Vec<Ident> {
        let wishes = wishes.into_iter().collect_vec();
        self.settle_in_order(&wishes, (0..wishes.len()).collect_vec())
    }

    /// Like [`Self::settle`], but the lists are heard in the order of their ranks. Equal ranks keep
    /// their order.
    pub fn settle_ranked<R: Ord>(&mut self, ranked: Vec<(Vec<String>, R)>) -> Vec<Ident> {
        let (wishes, ranks): (Vec<_>, Vec<_>) = ranked.into_iter().unzip();
        let order = sorted_indices(ranks.len(), &|one, other| ranks[one].cmp(&ranks[other]));
        self.settle_in_order(&wishes, order)
    }

    /// `waiting` has the index of each list, in the order in which they are heard.
    fn settle_in_order(&mut self, wishes: &[Vec<String>], mut waiting: Vec<usize>) -> Vec<Ident> {
        let mut granted = vec![None; wishes.len()];
        let rounds = wishes.iter().map(Vec::len).max().unwrap_or(0);
        for round in 0..rounds {
            for &index in &waiting {
                granted[index] = wishes[index].get(round).and_then(|name| self.take(name));
            }
            waiting.retain(|&index| granted[index].is_none());
        }
        for index in waiting {
            let first_wish = wishes[index].first().map_or("", String::as_str);
            granted[index] = Some(self.take_or_number(first_wish));
        }
        granted.into_iter().flatten().collect_vec()
    }
}

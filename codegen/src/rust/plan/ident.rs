//! Makes Rust identifiers of any text, and keeps them apart.

use std::collections::{HashMap, HashSet};

use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use proc_macro2::{Ident, Span};

use crate::rust::path::{KEYWORDS, PATH_KEYWORDS};

/// Longer names are cut.
const LONGEST: usize = 80;

const SYMBOLS: &str = " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";

const SYMBOL_NAMES: [&str; SYMBOLS.len()] = [
    "space",
    "bang",
    "quote",
    "hash",
    "dollar",
    "percent",
    "and",
    "apostrophe",
    "left paren",
    "right paren",
    "star",
    "plus",
    "comma",
    "minus",
    "dot",
    "slash",
    "colon",
    "semicolon",
    "less",
    "equals",
    "greater",
    "question",
    "at",
    "left bracket",
    "backslash",
    "right bracket",
    "caret",
    "underscore",
    "backtick",
    "left brace",
    "bar",
    "right brace",
    "tilde",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    /// Also of variants.
    Type,
    /// Also of functions.
    Field,
    Constant,
}

impl Case {
    /// The words of `text` in this case. It is empty if there are none.
    pub fn convert(self, text: &str) -> String {
        self.join(&words(text, |_| " ".into()))
    }

    fn join(self, words: &str) -> String {
        match self {
            Self::Type => words.to_upper_camel_case(),
            Self::Field => words.to_snake_case(),
            Self::Constant => words.to_shouty_snake_case(),
        }
    }
}

/// The names for `text`, best first: its words, then its words with its symbols spelt out.
pub(super) fn spellings(text: &str, case: Case) -> Vec<String> {
    let name = |symbol: char| match SYMBOLS.find(symbol) {
        Some(index) => format!(" {} ", SYMBOL_NAMES[index]),
        None => code(symbol),
    };
    let spelt = case.join(&words(if text.is_empty() { "empty" } else { text }, name));
    // Where the symbols only part the words, spelling them says nothing.
    let telling = text.starts_with(['_', '-', ' '])
        || text.contains(|c: char| !c.is_alphanumeric() && !"_- .".contains(c));
    let plain = Some(case.convert(text)).filter(|plain| !plain.is_empty());
    let spelt = (telling || plain.is_none()).then_some(spelt);
    plain.into_iter().chain(spelt).collect()
}

fn words(text: &str, symbol: impl Fn(char) -> String) -> String {
    let is_clear = text.contains(is_unmistakable);
    let word = |character: char| match character {
        _ if character.is_ascii_alphanumeric() || is_latin_or_asian(character) => character.into(),
        'Α'..='Ρ' | 'Σ'..='Ω' | 'ά'..='ώ' | 'Ѐ'..='џ' if is_clear => character.into(),
        'ー' if text.contains(|kana| matches!(kana, 'ぁ'..='ヺ')) => character.into(),
        _ if character.is_alphanumeric() => code(character),
        _ => symbol(character),
    };
    text.chars().take(LONGEST).map(word).collect()
}

fn code(character: char) -> String {
    format!(" u{:x} ", u32::from(character))
}

/// Letters that are sound in an identifier in either case: normalized, and in common use.
fn is_latin_or_asian(character: char) -> bool {
    let is_latin = matches!(character, 'À'..='ž') && !"×÷İıĲĳĸĿŀŉ".contains(character);
    is_latin || matches!(character, 'ぁ'..='ゖ' | 'ァ'..='ヺ'  | '一'..='鿯' | '가'..='힣')
}

/// Greek and Cyrillic letters that look like none of another script. Without one of them, rustc takes a name for a
/// disguise, and warns in a way that only the whole crate can allow.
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

    /// `name`, if it is free.
    pub fn take(&mut self, name: &str) -> Option<Ident> {
        let name = match name {
            _ if PATH_KEYWORDS.contains(&name) => format!("{name}_"),
            _ if name.is_empty() || name.starts_with(|first: char| first.is_ascii_digit()) => {
                format!("_{name}")
            }
            _ => name.into(),
        };
        let new = if KEYWORDS.contains(&name.as_str()) {
            Ident::new_raw
        } else {
            Ident::new
        };
        (name != "_" && self.taken.insert(name.clone())).then(|| new(&name, Span::call_site()))
    }

    /// Keeps `name` from being given out.
    pub fn reserve(&mut self, name: &Ident) {
        self.taken
            .insert(name.to_string().trim_start_matches("r#").into());
    }

    /// `name`, with the next free number from 2 on if it is taken.
    pub fn take_or_number(&mut self, name: &str) -> Ident {
        let joint =
            if self.case == Case::Type && !name.ends_with(|last: char| last.is_ascii_digit()) {
                ""
            } else {
                "_"
            };
        let mut candidate = name.to_owned();
        loop {
            if let Some(ident) = self.take(&candidate) {
                return ident;
            }
            let number = self.numbers.entry(name.into()).or_insert(1);
            *number += 1;
            candidate = format!("{name}{joint}{number}");
        }
    }

    /// Gives each a name from its wishes. All first wishes are heard before any second; a number is the last resort.
    pub fn settle(&mut self, wishes: impl IntoIterator<Item = Vec<String>>) -> Vec<Ident> {
        self.settle_ranked(wishes.into_iter().zip(0_usize..).collect())
    }

    /// The same, but wishes are heard in the order of their ranks.
    pub fn settle_ranked(&mut self, wishes: Vec<(Vec<String>, impl Ord)>) -> Vec<Ident> {
        let mut waiting: Vec<_> = wishes.iter().enumerate().collect();
        waiting.sort_by_key(|(_, (_, rank))| rank);
        let mut settled = Vec::new();
        for round in 0..wishes
            .iter()
            .map(|(names, _)| names.len())
            .max()
            .unwrap_or(0)
        {
            waiting.retain(|&(index, (names, _))| {
                let granted = names.get(round).and_then(|name| self.take(name));
                granted.map(|ident| settled.push((index, ident))).is_none()
            });
        }
        for (index, (names, _)) in waiting {
            settled.push((
                index,
                self.take_or_number(names.first().map_or("", String::as_str)),
            ));
        }
        settled.sort_by_key(|&(index, _)| index);
        settled.into_iter().map(|(_, ident)| ident).collect()
    }
}

//! JSON that keeps what `Value` loses: the order of keys, repeated keys, and the spelling of
//! numbers.

use std::collections::{BTreeMap, BTreeSet};
use std::iter;
use std::ops::Range;

use json_shadow_codegen::output::tokens;

/// A JSON value.
#[derive(Clone, Debug)]
pub enum Tree {
    /// A number, a boolean or null, as it is written.
    Word(String),
    /// A string, without escapes.
    String(String),
    /// An array.
    Array(Vec<Tree>),
    /// An object.
    Object(Vec<(String, Tree)>),
}

impl Tree {
    /// Parses `json`, which must be valid.
    pub(crate) fn parse(json: &str) -> Self {
        let mut tokens = tokens(json).filter(|token| !matches!(*token, "," | ":"));
        Self::next(&mut tokens).expect("a value")
    }

    /// Whether any of its objects has a key twice.
    pub(crate) fn repeats_a_key(&self) -> bool {
        match self {
            Self::Word(_) | Self::String(_) => false,
            Self::Array(items) => items.iter().any(Self::repeats_a_key),
            Self::Object(members) => {
                let keys: BTreeSet<&String> = members.iter().map(|(key, _)| key).collect();
                keys.len() < members.len() || members.iter().any(|(_, it)| it.repeats_a_key())
            }
        }
    }

    /// Reads the next value. Returns `None` if a closing bracket comes first.
    fn next(tokens: &mut dyn Iterator<Item = &str>) -> Option<Self> {
        let value = match tokens.next()? {
            "]" | "}" => return None,
            "[" => Self::Array(iter::from_fn(|| Self::next(tokens)).collect()),
            "{" => Self::Object(iter::from_fn(|| Self::next_member(tokens)).collect()),
            string if string.starts_with('"') => {
                Self::String(serde_json::from_str(string).expect("a string"))
            }
            word => Self::Word(word.into()),
        };
        Some(value)
    }

    fn next_member(tokens: &mut dyn Iterator<Item = &str>) -> Option<(String, Self)> {
        match Self::next(tokens)? {
            Self::String(key) => Some((key, Self::next(tokens)?)),
            other => panic!("{other:?} is no key"),
        }
    }

    fn means(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Word(ours), Self::Word(theirs)) => same_word(ours, theirs),
            (Self::String(ours), Self::String(theirs)) => ours == theirs,
            (Self::Array(ours), Self::Array(theirs)) => {
                ours.len() == theirs.len() && iter::zip(ours, theirs).all(|(a, b)| a.means(b))
            }
            (Self::Object(ours), Self::Object(theirs)) => {
                let ours = by_key(ours);
                let theirs = by_key(theirs);
                ours.keys().eq(theirs.keys())
                    && iter::zip(ours.values(), theirs.values()).all(|(a, b)| a.means(b))
            }
            _ => false,
        }
    }
}

/// Whether two JSON texts are one value to a Rust program: integers are exact, other numbers are
/// `f64`, and keys have no order.
pub(crate) fn same_value(ours: &str, theirs: &str) -> bool {
    Tree::parse(ours).means(&Tree::parse(theirs))
}

fn same_word(ours: &str, theirs: &str) -> bool {
    if let (Ok(ours), Ok(theirs)) = (ours.parse::<i128>(), theirs.parse::<i128>()) {
        return ours == theirs;
    }
    match ours.parse::<f64>() {
        Ok(ours) => theirs.parse() == Ok(ours),
        Err(_) => ours == theirs,
    }
}

/// The members in the order of their keys. Of a repeated key, the last value counts.
fn by_key(members: &[(String, Tree)]) -> BTreeMap<&String, &Tree> {
    members.iter().map(|(key, value)| (key, value)).collect()
}

/// Where `token`, which is a slice of `json`, stands in it.
pub(crate) fn span_of(token: &str, json: &str) -> Range<usize> {
    let start = token.as_ptr().addr() - json.as_ptr().addr();
    start..start + token.len()
}

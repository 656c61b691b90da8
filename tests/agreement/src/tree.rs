//! JSON that keeps what `Value` loses: the order of keys, repeated keys, and the spelling of numbers.

use std::collections::BTreeMap;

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
    /// `json` is valid.
    pub(crate) fn parse(json: &str) -> Self {
        Self::next(&mut tokens(json).filter(|token| !matches!(*token, "," | ":"))).expect("a value")
    }

    /// The next value, unless a closing bracket comes first.
    fn next(tokens: &mut dyn Iterator<Item = &str>) -> Option<Self> {
        let member = |tokens: &mut dyn Iterator<Item = &str>| match Self::next(tokens)? {
            Self::String(key) => Some((key, Self::next(tokens)?)),
            other => panic!("{other:?} is no key"),
        };
        Some(match tokens.next()? {
            "]" | "}" => return None,
            "[" => Self::Array(std::iter::from_fn(|| Self::next(tokens)).collect()),
            "{" => Self::Object(std::iter::from_fn(|| member(tokens)).collect()),
            string if string.starts_with('"') => {
                Self::String(serde_json::from_str(string).expect("a string"))
            }
            word => Self::Word(word.into()),
        })
    }

    /// Whether both are one value to a Rust program: integers are exact, other numbers are `f64`, and keys have no order.
    pub(crate) fn means(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Word(ours), Self::Word(theirs)) => {
                match (ours.parse::<i128>(), theirs.parse(), ours.parse::<f64>()) {
                    (Ok(ours), Ok(theirs), _) => ours == theirs,
                    (_, _, Ok(ours)) => theirs.parse() == Ok(ours),
                    _ => ours == theirs,
                }
            }
            (Self::String(ours), Self::String(theirs)) => ours == theirs,
            (Self::Array(ours), Self::Array(theirs)) => {
                ours.len() == theirs.len()
                    && ours
                        .iter()
                        .zip(theirs)
                        .all(|(ours, theirs)| ours.means(theirs))
            }
            (Self::Object(ours), Self::Object(theirs)) => {
                let [ours, theirs] = [ours, theirs].map(|members| {
                    BTreeMap::from_iter(members.iter().map(|(key, value)| (key, value)))
                });
                ours.keys().eq(theirs.keys())
                    && ours.values().zip(theirs.values()).all(|(a, b)| a.means(b))
            }
            _ => false,
        }
    }
}

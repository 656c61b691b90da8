//! What the keys and strings of a definition say.

use crate::diagnostic::Fault;
use crate::model::Count;

/// A character, and whether it may have a meaning, which a backslash takes away.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Bare(char),
    Escaped(char),
}

use Symbol::{Bare, Escaped};

/// A fault in text that may not have been meant as syntax at all.
fn unescaped(message: String) -> Fault {
    Fault::new(message)
        .help(r#"a backslash makes the next character ordinary, as in "\\$ref" or "c\\+""#)
}

/// Literals and concepts have names apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    Literal,
    Concept,
}

/// A literal or a concept.
#[derive(Debug)]
pub struct Key {
    pub written: String,
    pub role: Role,
    pub name: String,
    /// Only a literal may be kept.
    pub kept: bool,
    /// Only a concept may have one.
    pub type_name: Option<String>,
    pub quantifier: Quantifier,
}

/// The bounds as written. With neither, the count is exactly one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Quantifier {
    pub min: Option<u64>,
    pub max: Option<u64>,
}

impl Quantifier {
    pub fn count(self) -> Count {
        match self {
            Self {
                min: None,
                max: None,
            } => Count {
                min: 1,
                max: Some(1),
            },
            Self { min, max } => Count {
                min: min.unwrap_or(0),
                max,
            },
        }
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: String,
    pub type_name: Option<String>,
    pub nullable: bool,
}

/// A string in the place of a value.
pub enum Text {
    Literal(String),
    Variable(Variable),
    /// One name is a reference, and more are a merge. Each keeps its `#`.
    References(Vec<String>),
}

pub fn symbols(written: &str) -> Result<Vec<Symbol>, Fault> {
    let mut chars = written.chars();
    let symbols = std::iter::from_fn(|| {
        chars.next().map(|c| {
            if c == '\\' {
                chars.next().map(Escaped)
            } else {
                Some(Bare(c))
            }
        })
    });
    symbols.collect::<Option<_>>().ok_or_else(|| {
        Fault::new(format!(
            "'{written}' ends in a backslash that escapes nothing"
        ))
        .help(r#"a backslash that stands for itself is doubled: "\\\\""#)
    })
}

pub fn plain(symbols: &[Symbol]) -> String {
    symbols.iter().map(|&(Bare(c) | Escaped(c))| c).collect()
}

/// Reads a key that does not start with `#`.
pub fn key(written: &str) -> Result<Key, Fault> {
    let symbols = symbols(written)?;
    let (body, quantifier) = split_quantifier(&symbols, written)?;
    let (role, kept, (name, type_name)) = match body {
        [Bare('$'), rest @ ..] => (
            Role::Concept,
            false,
            name_and_type(rest, written, "concept")?,
        ),
        [Bare('!'), name @ ..] => (Role::Literal, true, (plain(name), None)),
        name => (Role::Literal, false, (plain(name), None)),
    };
    let Count { min, max } = quantifier.count();
    match max {
        Some(0) => Err(Fault::new(format!(
            "'{written}' has a maximum of 0, so it can never occur"
        ))),
        Some(max) if max < min => Err(Fault::new(format!(
            "'{written}' has a maximum below its minimum"
        ))),
        _ if role == Role::Literal && max != Some(1) => Err(unescaped(format!(
            "'{written}' is a literal, and a key cannot occur more than once"
        ))),
        _ => Ok(Key {
            written: written.to_owned(),
            role,
            name,
            kept,
            type_name,
            quantifier,
        }),
    }
}

/// Reads the key that defines a reference.
pub fn reference(written: &str) -> Result<String, Fault> {
    reference_name(&symbols(written)?, written)
}

pub fn text(written: &str) -> Result<Text, Fault> {
    let symbols = symbols(written)?;
    match &symbols[..] {
        [Bare('$'), rest @ ..] => {
            let typed = rest
                .strip_suffix(&[Bare('?')])
                .filter(|typed| typed.contains(&Bare(':')));
            let (name, type_name) = name_and_type(typed.unwrap_or(rest), written, "variable")?;
            Ok(Text::Variable(Variable {
                name,
                type_name,
                nullable: typed.is_some(),
            }))
        }
        [Bare('#'), ..] => {
            let names = symbols
                .split(|&symbol| symbol == Bare('&'))
                .map(|name| reference_name(name, written));
            names.collect::<Result<_, _>>().map(Text::References)
        }
        literal => Ok(Text::Literal(plain(literal))),
    }
}

fn reference_name(mut symbols: &[Symbol], written: &str) -> Result<String, Fault> {
    while let [Bare(' '), rest @ ..] | [rest @ .., Bare(' ')] = symbols {
        symbols = rest;
    }
    match symbols {
        [Bare('#')] => Err(unescaped(format!(
            "a reference needs a name after its '#', in '{written}'"
        ))),
        [Bare('#'), ..] => Ok(plain(symbols)),
        _ => Err(Fault::new(format!(
            "'{written}' merges '{}', which is not a reference",
            plain(symbols)
        ))),
    }
}

/// Reads `name` or `name:type`, with nothing after it.
fn name_and_type(
    symbols: &[Symbol],
    written: &str,
    what: &str,
) -> Result<(String, Option<String>), Fault> {
    let (name, rest) = split_word(symbols);
    let (type_name, rest) = match rest {
        [Bare(':'), rest @ ..] => {
            let (type_name, rest) = split_word(rest);
            (Some(type_name), rest)
        }
        _ => (None, rest),
    };
    if name.is_empty() {
        Err(unescaped(format!(
            "a {what} needs a name after its '$', in '{written}'"
        )))
    } else if type_name.as_ref().is_some_and(String::is_empty) {
        Err(Fault::new(format!(
            "expected a type after the ':' in '{written}'"
        )))
    } else if rest.is_empty() {
        Ok((name, type_name))
    } else {
        Err(unescaped(format!(
            "unexpected '{}' in the {what} '{written}'",
            plain(rest)
        )))
    }
}

fn split_word(symbols: &[Symbol]) -> (String, &[Symbol]) {
    let end = symbols
        .iter()
        .position(|symbol| matches!(symbol, Bare(':' | '?' | '+' | '*' | '{' | '}')));
    let (word, rest) = symbols.split_at(end.unwrap_or(symbols.len()));
    (plain(word), rest)
}

/// Takes a quantifier off the end. Braces that hold anything else are text.
fn split_quantifier<'a>(
    symbols: &'a [Symbol],
    written: &str,
) -> Result<(&'a [Symbol], Quantifier), Fault> {
    let none = (symbols, Quantifier::default());
    let (body, min, max) = match symbols {
        [body @ .., Bare('?')] => (body, Some(0), Some(1)),
        [body @ .., Bare('+')] => (body, Some(1), None),
        [body @ .., Bare('*')] => (body, Some(0), None),
        [rest @ .., Bare('}')] => {
            let length = rest
                .iter()
                .rev()
                .take_while(|symbol| matches!(symbol, Bare('0'..='9' | ',')))
                .count();
            let ([body @ .., Bare('{')], bounds) = rest.split_at(rest.len() - length) else {
                return Ok(none);
            };
            let bounds = plain(bounds);
            let (min, max) = bounds.split_once(',').unwrap_or((&bounds, &bounds));
            if bounds == "," || max.contains(',') {
                return Ok(none);
            }
            let bound = |digits: &str| {
                let bound = (!digits.is_empty()).then(|| digits.parse()).transpose();
                bound.map_err(|_| Fault::new(format!("the quantifier of '{written}' is too large")))
            };
            (body, bound(min)?, bound(max)?)
        }
        _ => return Ok(none),
    };
    Ok((body, Quantifier { min, max }))
}

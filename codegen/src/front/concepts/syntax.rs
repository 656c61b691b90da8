//! Parses the keys and the strings of a definition.

use crate::diagnostic::Fault;
use crate::model::Count;

use Symbol::{Bare, Escaped};

/// A character of a key or a string. Only a bare one can be syntax.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Symbol {
    Bare(char),
    /// The character stood after a backslash.
    Escaped(char),
}

/// A literal and a concept may have the same name in one block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum KeyRole {
    Literal,
    Concept,
}

/// A literal, such as `!name?`, or a concept, such as `$name:type*`.
#[derive(Debug)]
pub struct Key {
    pub written: String,
    pub role: KeyRole,
    pub name: String,
    /// Whether it starts with `!`. Only a literal can.
    pub is_kept: bool,
    /// Only a concept can have a type.
    pub type_name: Option<String>,
    pub quantifier: Quantifier,
}

/// The bounds as they are written. With neither, the count is exactly one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Quantifier {
    pub min: Option<u64>,
    pub max: Option<u64>,
}

impl Quantifier {
    pub fn count(self) -> Count {
        if self == Self::default() {
            return Count {
                min: 1,
                max: Some(1),
            };
        }
        Count {
            min: self.min.unwrap_or(0),
            max: self.max,
        }
    }
}

/// `$name`, `$name:type` or `$name:type?`.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    pub name: String,
    pub type_name: Option<String>,
    pub is_nullable: bool,
}

/// A string in the place of a value.
pub enum StringValue {
    Literal(String),
    Variable(Variable),
    /// One name is a reference, and more are a merge. Each keeps its `#`.
    References(Vec<String>),
}

/// `name` or `name:type`.
struct TypedName {
    name: String,
    type_name: Option<String>,
}

pub fn symbols(written: &str) -> Result<Vec<Symbol>, Fault> {
    let mut symbols = Vec::new();
    let mut chars = written.chars();
    while let Some(c) = chars.next() {
        if c != '\\' {
            symbols.push(Bare(c));
        } else if let Some(escaped) = chars.next() {
            symbols.push(Escaped(escaped));
        } else {
            let message = format!("'{written}' ends in a backslash that escapes nothing");
            let help = r#"a backslash that stands for itself is doubled: "\\\\""#;
            return Err(Fault::new(message).help(help));
        }
    }
    Ok(symbols)
}

/// The characters of `symbols`, without the backslashes that escape them.
pub fn text(symbols: &[Symbol]) -> String {
    symbols.iter().map(|&(Bare(c) | Escaped(c))| c).collect()
}

/// Parses a key that does not start with `#`.
pub fn key(written: &str) -> Result<Key, Fault> {
    let symbols = symbols(written)?;
    let (body, quantifier) = split_quantifier(&symbols, written)?;
    let literal = |name: &[Symbol]| Key {
        written: written.to_owned(),
        role: KeyRole::Literal,
        name: text(name),
        is_kept: false,
        type_name: None,
        quantifier,
    };
    let key = match body {
        [Bare('$'), rest @ ..] => {
            let TypedName { name, type_name } = typed_name(rest, written, "concept")?;
            Key {
                written: written.to_owned(),
                role: KeyRole::Concept,
                name,
                is_kept: false,
                type_name,
                quantifier,
            }
        }
        [Bare('!'), name @ ..] => Key {
            is_kept: true,
            ..literal(name)
        },
        name => literal(name),
    };
    check_count(&key)?;
    Ok(key)
}

fn check_count(key: &Key) -> Result<(), Fault> {
    let written = &key.written;
    let Count { min, max } = key.quantifier.count();
    if max == Some(0) {
        let message = format!("'{written}' has a maximum of 0, so it can never occur");
        return Err(Fault::new(message));
    }
    if max.is_some_and(|max| max < min) {
        let message = format!("'{written}' has a maximum below its minimum");
        return Err(Fault::new(message));
    }
    if key.role == KeyRole::Literal && max != Some(1) {
        let message = format!("'{written}' is a literal, and a key cannot occur more than once");
        return Err(with_escape_help(message));
    }
    Ok(())
}

/// Parses the key that defines a reference.
pub fn reference(written: &str) -> Result<String, Fault> {
    reference_name(&symbols(written)?, written)
}

pub fn string_value(written: &str) -> Result<StringValue, Fault> {
    let symbols = symbols(written)?;
    match &symbols[..] {
        [Bare('$'), rest @ ..] => variable(rest, written).map(StringValue::Variable),
        [Bare('#'), ..] => {
            let mut names = Vec::new();
            for name in symbols.split(|&symbol| symbol == Bare('&')) {
                names.push(reference_name(name, written)?);
            }
            Ok(StringValue::References(names))
        }
        literal => Ok(StringValue::Literal(text(literal))),
    }
}

/// Parses what follows the `$` of a variable. Only one with a type can be nullable.
fn variable(symbols: &[Symbol], written: &str) -> Result<Variable, Fault> {
    let (symbols, is_nullable) = match symbols {
        [typed @ .., Bare('?')] if typed.contains(&Bare(':')) => (typed, true),
        _ => (symbols, false),
    };
    let TypedName { name, type_name } = typed_name(symbols, written, "variable")?;
    Ok(Variable {
        name,
        type_name,
        is_nullable,
    })
}

/// Parses `#name`, which may have spaces around it.
fn reference_name(mut symbols: &[Symbol], written: &str) -> Result<String, Fault> {
    while let [Bare(' '), rest @ ..] | [rest @ .., Bare(' ')] = symbols {
        symbols = rest;
    }
    let name = text(symbols);
    match symbols {
        [Bare('#')] => {
            let message = format!("a reference needs a name after its '#', in '{written}'");
            Err(with_escape_help(message))
        }
        [Bare('#'), ..] => Ok(name),
        _ => {
            let message = format!("'{written}' merges '{name}', which is not a reference");
            Err(Fault::new(message))
        }
    }
}

/// Parses `name` or `name:type`, with nothing after it. `what` is what messages call the whole.
fn typed_name(symbols: &[Symbol], written: &str, what: &str) -> Result<TypedName, Fault> {
    let (name, mut rest) = split_word(symbols);
    if name.is_empty() {
        let message = format!("a {what} needs a name after its '$', in '{written}'");
        return Err(with_escape_help(message));
    }
    let mut type_name = None;
    if let [Bare(':'), after_colon @ ..] = rest {
        let (word, after_word) = split_word(after_colon);
        if word.is_empty() {
            let message = format!("expected a type after the ':' in '{written}'");
            return Err(Fault::new(message));
        }
        type_name = Some(word);
        rest = after_word;
    }
    if !rest.is_empty() {
        let message = format!("unexpected '{}' in the {what} '{written}'", text(rest));
        return Err(with_escape_help(message));
    }
    Ok(TypedName { name, type_name })
}

/// Splits off the text before the first colon or quantifier.
fn split_word(symbols: &[Symbol]) -> (String, &[Symbol]) {
    let ends_word = |symbol| matches!(symbol, &Bare(':' | '?' | '+' | '*' | '{' | '}'));
    let end = symbols.iter().position(ends_word);
    let (word, rest) = symbols.split_at(end.unwrap_or(symbols.len()));
    (text(word), rest)
}

/// Takes a quantifier off the end, if there is one.
fn split_quantifier<'a>(
    symbols: &'a [Symbol],
    written: &str,
) -> Result<(&'a [Symbol], Quantifier), Fault> {
    let from = |min, max| Quantifier {
        min: Some(min),
        max,
    };
    let split = match symbols {
        [body @ .., Bare('?')] => Some((body, from(0, Some(1)))),
        [body @ .., Bare('+')] => Some((body, from(1, None))),
        [body @ .., Bare('*')] => Some((body, from(0, None))),
        [before_brace @ .., Bare('}')] => split_bounds(before_brace, written)?,
        _ => None,
    };
    Ok(split.unwrap_or((symbols, Quantifier::default())))
}

/// Takes `{2`, `{2,`, `{,5` or `{2,5` off the end. Braces that hold anything else are text.
fn split_bounds<'a>(
    symbols: &'a [Symbol],
    written: &str,
) -> Result<Option<(&'a [Symbol], Quantifier)>, Fault> {
    let is_in_bounds = |symbol: &&Symbol| matches!(symbol, Bare('0'..='9' | ','));
    let length = symbols.iter().rev().take_while(is_in_bounds).count();
    let ([body @ .., Bare('{')], bounds) = symbols.split_at(symbols.len() - length) else {
        return Ok(None);
    };
    let bounds = text(bounds);
    let (min, max) = bounds.split_once(',').unwrap_or((&bounds, &bounds));
    if bounds == "," || max.contains(',') {
        return Ok(None);
    }
    let quantifier = Quantifier {
        min: bound(min, written)?,
        max: bound(max, written)?,
    };
    Ok(Some((body, quantifier)))
}

fn bound(digits: &str, written: &str) -> Result<Option<u64>, Fault> {
    if digits.is_empty() {
        return Ok(None);
    }
    let too_large = |_| Fault::new(format!("the quantifier of '{written}' is too large"));
    digits.parse().map(Some).map_err(too_large)
}

/// A fault in text that may not have been meant as syntax at all.
fn with_escape_help(message: String) -> Fault {
    let help = r#"a backslash makes the next character ordinary, as in "\\$ref" or "c\\+""#;
    Fault::new(message).help(help)
}

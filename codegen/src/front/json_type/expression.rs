//! Key expressions, which are evaluated as they are parsed.
//!
//! ```text
//! sets         = union ("||" union)*
//! union        = intersection ("|" intersection)*
//! intersection = complement ("&"? complement)*
//! complement   = "~"* (key | "0" | "1" | "(" union ")")
//! ```

use std::collections::HashSet;
use std::ops::Range;

use super::key_set::KeySet;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::front::builder::NameTable;
use crate::model::MAX_NESTING;
use crate::source::{Json, Span};

/// The distinct sets that the expression in `json` stands for, in the order in which they are
/// written. `keys` has the index of each key.
pub fn evaluate(
    json: &Json,
    keys: &NameTable<'_, usize>,
    diagnostics: &mut Diagnostics,
) -> Option<Vec<KeySet>> {
    let text = json.expect_string("a string as 'expr'", diagnostics)?;
    let mut parser = ExpressionParser {
        text,
        at: 0,
        depth: 0,
        span: json.span,
        keys,
        diagnostics,
        may_warn: true,
    };
    parser.sets()
}

/// A method that returns `None` has reported a fault that ends the parsing.
struct ExpressionParser<'a> {
    text: &'a str,
    /// The offset in `text` of what is read next.
    at: usize,
    /// How many parentheses are open.
    depth: usize,
    span: Span,
    keys: &'a NameTable<'a, usize>,
    diagnostics: &'a mut Diagnostics,
    /// True until the first warning or error, after which a warning would be noise.
    may_warn: bool,
}

impl<'a> ExpressionParser<'a> {
    fn sets(&mut self) -> Option<Vec<KeySet>> {
        let mut sets = Vec::new();
        let mut seen = HashSet::new();
        loop {
            let set = self.union()?;
            if seen.insert(set.clone()) {
                sets.push(set);
            }
            if self.rest().is_empty() {
                return Some(sets);
            }
            if !self.eat("||") {
                return self.unexpected("an operator");
            }
        }
    }

    fn union(&mut self) -> Option<KeySet> {
        let mut set = self.intersection()?;
        while !self.rest().starts_with("||") && self.eat("|") {
            set = set | self.intersection()?;
        }
        Some(set)
    }

    fn intersection(&mut self) -> Option<KeySet> {
        let total = self.keys.len();
        self.skip_space();
        let start = self.at;
        let mut set = self.complement()?;
        while self.eat("&") || self.rest().starts_with(is_operand_start) {
            let operand = self.complement()?;
            let both_had_keys = !set.is_empty(total) && !operand.is_empty(total);
            set = set & operand;
            if both_had_keys && set.is_empty(total) {
                self.warn_of_empty_intersection(start..self.at);
            }
        }
        Some(set)
    }

    fn warn_of_empty_intersection(&mut self, range: Range<usize>) {
        if !self.may_warn {
            return;
        }
        self.may_warn = false;
        let message = "this intersection is empty, so it requires no key";
        let help = "to require the keys of both sides, join them with '|'";
        let warning = self.diagnostics.warning(self.span, message);
        warning.within(range).help(help);
    }

    fn complement(&mut self) -> Option<KeySet> {
        let mut is_inverted = false;
        while self.eat("~") {
            is_inverted = !is_inverted;
        }
        let start = self.at;
        let set = if self.eat("0") {
            KeySet::NONE
        } else if self.eat("1") {
            KeySet::ALL
        } else if self.eat("(") {
            self.group(start)?
        } else {
            self.key()?
        };
        Some(if is_inverted { !set } else { set })
    }

    /// Reads what follows the parenthesis at `open`.
    fn group(&mut self, open: usize) -> Option<KeySet> {
        if self.depth == MAX_NESTING {
            let message = format!("parentheses nest deeper than the limit of {MAX_NESTING}");
            return self.fail(open..open + 1, &message);
        }
        self.depth += 1;
        let set = self.union()?;
        self.depth -= 1;
        if self.eat(")") {
            Some(set)
        } else if self.rest().starts_with("||") {
            self.fail(self.at..self.at + 2, "'||' cannot stand inside parentheses")
        } else if self.rest().is_empty() {
            self.fail(open..open + 1, "this parenthesis is never closed")
        } else {
            self.unexpected("an operator or ')'")
        }
    }

    fn key(&mut self) -> Option<KeySet> {
        let rest = self.rest();
        let start = self.at;
        let name = if rest.starts_with(is_identifier_start) {
            self.at += rest.find(|c| !is_identifier_part(c)).unwrap_or(rest.len());
            self.text[start..self.at].to_owned()
        } else if self.eat("`") {
            self.quoted(start)?
        } else {
            return self.unexpected("a key, '0', '1', '~' or '('");
        };
        let Some(index) = self.keys.get(&name) else {
            let keys = self.keys.names();
            let message = format!("the dict has no key '{name}'");
            self.error(start..self.at, &message).suggest(&name, keys);
            // The rest of the expression may have faults of its own.
            return Some(KeySet::NONE);
        };
        Some(KeySet::one(index))
    }

    /// Reads what follows the backtick at `open`. A doubled backtick stands for one.
    fn quoted(&mut self, open: usize) -> Option<String> {
        let mut name = String::new();
        while let Some((part, after)) = self.text[self.at..].split_once('`') {
            name.push_str(part);
            self.at += part.len() + 1;
            if after.starts_with('`') {
                name.push('`');
                self.at += 1;
            } else if name.is_empty() {
                return self.fail(open..self.at, "a key in backticks cannot be empty");
            } else {
                return Some(name);
            }
        }
        self.fail(open..open + 1, "this backtick is never closed")
    }

    fn skip_space(&mut self) {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
    }

    /// Skips white space, and returns the text that is left.
    fn rest(&mut self) -> &'a str {
        self.skip_space();
        &self.text[self.at..]
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_next = self.rest().starts_with(token);
        if is_next {
            self.at += token.len();
        }
        is_next
    }

    fn unexpected<T>(&mut self, expected: &str) -> Option<T> {
        let Some(found) = self.rest().chars().next() else {
            let message = format!("expected {expected}, found the end of the expression");
            return self.fail(self.at..self.at, &message);
        };
        let message = format!("expected {expected}, found '{found}'");
        let error = self.error(self.at..self.at + found.len_utf8(), &message);
        if !"&|()".contains(found) {
            let help = "the operators are '~', '&', '|' and '||'; \
                        a key that is no identifier goes in backticks";
            error.help(help);
        }
        None
    }

    fn fail<T>(&mut self, range: Range<usize>, message: &str) -> Option<T> {
        self.error(range, message);
        None
    }

    fn error(&mut self, range: Range<usize>, message: &str) -> &mut Diagnostic {
        self.may_warn = false;
        self.diagnostics.error(self.span, message).within(range)
    }
}

fn is_operand_start(c: char) -> bool {
    is_identifier_start(c) || matches!(c, '~' | '(' | '`' | '0' | '1')
}

fn is_identifier_part(c: char) -> bool {
    is_identifier_start(c) || c.is_ascii_digit()
}

fn is_identifier_start(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '_'
}

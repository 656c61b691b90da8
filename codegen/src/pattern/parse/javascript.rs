//! JavaScript's dialect: what `new RegExp(source)` reads, with the leniency of ECMA-262's Annex B,
//! over code points.

use json_shadow_runtime::private::pattern::Direction;

use super::characters::{Characters, ascii_word, control_code, range};
use super::cursor::{ALL_DIGITS, Cursor};
use super::{Parsed, Parser};
use crate::pattern::char_set::CharSet;
use crate::pattern::error::Problem;
use crate::pattern::tree::Node;

const LINE_ENDS: &str = "\n\r\u{2028}\u{2029}";
const BLANKS: &str = "\t\x0B\x0C \u{A0}\u{1680}\u{202F}\u{205F}\u{3000}\u{FEFF}";

/// Where an escape stands.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    Pattern,
    Class,
}

impl Parser<'_> {
    /// Reads an assertion, or an atom with its quantifier, after its `first` character.
    pub(super) fn javascript_term(&mut self, first: char, start: usize) -> Parsed<Node> {
        let rest = self.cursor.rest();
        let atom = match first {
            '^' => return Ok(Node::edge(Direction::Backward)),
            '$' => return Ok(Node::edge(Direction::Forward)),
            '\\' if self.cursor.eat("b") => return Ok(Node::boundary(&ascii_word(), false)),
            '\\' if self.cursor.eat("B") => return Ok(Node::boundary(&ascii_word(), true)),
            '(' if rest.starts_with("?<=") || rest.starts_with("?<!") => return self.group(start),
            '(' => self.group(start)?,
            '[' => Node::Set(self.javascript_class(start)?),
            '.' => Node::Set(CharSet::chars(LINE_ENDS).complement()),
            '\\' => self.javascript_escaped_atom(start)?,
            other => Node::Set(CharSet::one(other)),
        };
        let Some(mut quantifier) = self.quantifier()? else {
            return Ok(atom);
        };
        quantifier.lazy = self.cursor.eat("?");
        Ok(atom.repeat(quantifier))
    }

    /// Reads what follows a backslash outside a class.
    fn javascript_escaped_atom(&mut self, start: usize) -> Parsed<Node> {
        // Where no group has a name, `\k` is a letter.
        if self.has_names && self.cursor.eat("k") {
            if self.cursor.eat("<")
                && let Some(name) = self.cursor.until('>')
            {
                return self.back_reference_by_name(name, start);
            }
            return Err(Problem::Malformed("back-reference").at(start));
        }
        // A number that no group has is an octal escape.
        let groups = self.all_groups.as_ref().map_or(0, Vec::len);
        if let Some(number) = self.cursor.group_number(groups) {
            return Ok(self.back_reference(number));
        }
        let escape = self.javascript_escape(Within::Pattern, start)?;
        Ok(Node::Set(escape.into_set()))
    }

    /// Reads the rest of an escape that stands for characters, after its backslash.
    fn javascript_escape(&mut self, within: Within, start: usize) -> Parsed<Characters> {
        if let Some(code) = self.cursor.attempt(|cursor| code_point(cursor, within)) {
            return Characters::from_code(code, start);
        }
        // A `\c` without a control letter is a backslash, and then a `c`.
        if self.cursor.peek() == Some('c') {
            return Ok(Characters::One('\\'));
        }
        if let Some(property) = self.property(start)? {
            return Ok(Characters::Set(property.into_set()));
        }
        match self.cursor.next() {
            Some(letter @ ('s' | 'S')) => Ok(Characters::shorthand(letter, white_space())),
            Some(letter) if letter != 'k' || !self.has_names => Ok(Characters::escaped(letter)),
            _ => Err(Problem::Malformed("escape").at(start)),
        }
    }

    /// Reads the rest of a class, after its `[`.
    fn javascript_class(&mut self, start: usize) -> Parsed<CharSet> {
        let negated = self.cursor.eat("^");
        let mut sets = Vec::new();
        while !self.cursor.eat("]") {
            let member_start = self.cursor.at;
            let first = self.javascript_member(start)?;
            if self.cursor.rest().starts_with("-]") || !self.cursor.eat("-") {
                sets.push(first.into_set());
                continue;
            }
            match (first, self.javascript_member(start)?) {
                (Characters::One(first), Characters::One(last)) => {
                    sets.push(range(first, last, member_start)?);
                }
                // In `[\d-x]`, the hyphen is a member.
                (first, last) => {
                    sets.extend([first.into_set(), CharSet::one('-'), last.into_set()])
                }
            }
        }
        Ok(CharSet::union(&sets).complement_if(negated))
    }

    fn javascript_member(&mut self, class_start: usize) -> Parsed<Characters> {
        let start = self.cursor.at;
        match self.cursor.next() {
            Some('\\') => self.javascript_escape(Within::Class, start),
            Some(other) => Ok(Characters::One(other)),
            None => Err(Problem::Unclosed("class").at(class_start)),
        }
    }
}

pub(super) fn is_group_name(name: &str) -> bool {
    let is_word = |character: char| {
        character.is_alphanumeric() || "_$".contains(character) || !character.is_ascii()
    };
    name.chars().all(is_word) && name.starts_with(|first: char| !first.is_numeric())
}

/// `\s`
fn white_space() -> CharSet {
    CharSet::union(&[
        CharSet::chars(LINE_ENDS),
        CharSet::chars(BLANKS),
        CharSet::of(&[('\u{2000}', '\u{200A}')]),
    ])
}

/// Reads an escape that gives a character by its number. Where one is malformed, its letter stands
/// for itself.
fn code_point(cursor: &mut Cursor<'_>, within: Within) -> Option<u32> {
    // An octal escape takes as many digits as keep it within a byte.
    match cursor.peek()? {
        '0'..='3' => return cursor.number(8, 1..=3),
        '4'..='7' => return cursor.number(8, 1..=2),
        _ => {}
    }
    match cursor.next()? {
        'c' => match cursor.next()? {
            letter @ ('A'..='Z' | 'a'..='z') => Some(control_code(letter)),
            other @ ('0'..='9' | '_') if within == Within::Class => Some(control_code(other)),
            _ => None,
        },
        'x' => cursor.number(16, 2..=2),
        'u' if cursor.eat("{") => cursor.hexadecimal_to_brace(ALL_DIGITS),
        'u' => {
            let unit = cursor.number(16, 4..=4)?;
            let pair = cursor.attempt(|cursor| surrogate_pair(unit, cursor));
            Some(pair.unwrap_or(unit))
        }
        _ => None,
    }
}

/// Reads a `\uXXXX` that makes a surrogate pair with the unit before it, and returns the pair's
/// code point.
fn surrogate_pair(high: u32, cursor: &mut Cursor<'_>) -> Option<u32> {
    cursor.expect(r"\u")?;
    let low = cursor.number(16, 4..=4)?;
    let character = char::decode_utf16([high as u16, low as u16]).next()?.ok()?;
    (character.len_utf16() == 2).then_some(character.into())
}

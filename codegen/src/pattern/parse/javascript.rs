//! JavaScript's dialect: what `new RegExp(source)` reads, with the leniency of ECMA-262's Annex B,
//! over code points. JSON Schema's dialect is the same, but refuses less.

use json_shadow_runtime::private::pattern::Direction;

use super::characters::{Characters, ascii_word, control_code};
use super::cursor::{ALL_DIGITS, Cursor};
use super::{Parsed, Parser, surrogates};
use crate::collect::PushAll;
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

/// What an escape or a member of a class stands for. Only a code point can bound a range, and it
/// may be a surrogate.
enum Member {
    CodePoint(u32),
    Set(CharSet),
}

impl Member {
    fn into_set(self) -> CharSet {
        match self {
            Self::CodePoint(code) => CharSet::of_code_points(code, code),
            Self::Set(set) => set,
        }
    }
}

impl From<Characters> for Member {
    fn from(characters: Characters) -> Self {
        match characters {
            Characters::One(character) => Self::CodePoint(character.into()),
            Characters::Set(set) => Self::Set(set),
        }
    }
}

impl Parser<'_> {
    /// Reads an assertion, or an atom with its quantifier, after its `first` character.
    pub(super) fn javascript_term(&mut self, first: char, start: usize) -> Parsed<Node> {
        let rest = self.cursor.rest();
        let atom = match first {
            '^' => return Ok(self.anchor(Direction::Backward)),
            '$' => return Ok(self.anchor(Direction::Forward)),
            '\\' if self.cursor.eat("b") => return Ok(Node::boundary(&self.word(start)?, false)),
            '\\' if self.cursor.eat("B") => return Ok(Node::boundary(&self.word(start)?, true)),
            '(' if rest.starts_with("?<=") || rest.starts_with("?<!") => return self.group(start),
            _ => self.javascript_atom(first, start)?,
        };
        let Some(mut quantifier) = self.quantifier()? else {
            return Ok(atom);
        };
        quantifier.lazy = self.cursor.eat("?");
        Ok(atom.repeat(quantifier))
    }

    /// `$`, or `^` with [`Direction::Backward`].
    fn anchor(&self, direction: Direction) -> Node {
        if self.options.line_anchors {
            Node::not_beside(direction, within_line())
        } else {
            Node::edge(direction)
        }
    }

    /// `\w`. Where case is ignored, it gains the long s and the Kelvin sign, and `\W` loses them.
    fn word(&mut self, start: usize) -> Parsed<CharSet> {
        self.with_cases(ascii_word(), start)
    }

    fn javascript_atom(&mut self, first: char, start: usize) -> Parsed<Node> {
        if self.dialect.is_json_schema() {
            if first == '('
                && let Some(group) = self.modified_group(start)?
            {
                return Ok(group);
            }
            if let Some(set) = self.two_halves(start)? {
                return Ok(Node::Set(self.with_cases(set, start)?));
            }
        }
        Ok(match first {
            '(' => self.group(start)?,
            '[' => Node::Set(self.javascript_class(start)?),
            '.' if self.options.dot_matches_all => Node::Set(CharSet::all()),
            '.' => Node::Set(within_line()),
            '\\' => self.javascript_escaped_atom(start)?,
            other => Node::Set(self.with_cases(CharSet::one(other), start)?),
        })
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
        Ok(Node::Set(self.with_cases(escape.into_set(), start)?))
    }

    /// Reads the rest of an escape that stands for characters, after its backslash.
    fn javascript_escape(&mut self, within: Within, start: usize) -> Parsed<Member> {
        if let Some(member) = self.numeric_escape(within, start)? {
            return Ok(member);
        }
        // A `\c` without a control letter is a backslash, and then a `c`.
        if self.cursor.peek() == Some('c') {
            return Ok(Member::CodePoint('\\'.into()));
        }
        if !self.is_at_unknown_property()
            && let Some(property) = self.property(start)?
        {
            return Ok(Member::Set(property.into_set()));
        }
        let characters = match self.cursor.next() {
            Some(letter @ ('s' | 'S')) => Characters::shorthand(letter, white_space()),
            Some(letter @ ('w' | 'W')) => Characters::shorthand(letter, self.word(start)?),
            Some(letter) if letter != 'k' || !self.has_names => Characters::escaped(letter),
            _ => return Err(Problem::Malformed("escape").at(start)),
        };
        Ok(characters.into())
    }

    /// Reads the rest of an escape that gives a code point by its number, if one follows.
    fn numeric_escape(&mut self, within: Within, start: usize) -> Parsed<Option<Member>> {
        let mut ahead = self.cursor;
        let member = match code_point(&mut ahead, within) {
            None => return Ok(None),
            Some(code) if !self.dialect.is_json_schema() => {
                Characters::from_code(code, start)?.into()
            }
            // Without the `u` flag, `\u{110000}` is a `u` with a count.
            Some(code) if code > char::MAX.into() => return Ok(None),
            Some(code) => Member::CodePoint(code),
        };
        self.cursor = ahead;
        Ok(Some(member))
    }

    /// Whether a `p{…}` follows that names no property, in JSON Schema's dialect. It is read as it
    /// is without the `u` flag, where `\p` is a letter.
    fn is_at_unknown_property(&self) -> bool {
        let mut ahead = self.cursor;
        if !self.dialect.is_json_schema() || !(ahead.eat("p{") || ahead.eat("P{")) {
            return false;
        }
        ahead.eat("^");
        let name_start = ahead.at;
        let is_in_name = |next: char| next.is_ascii_alphanumeric() || " _-=".contains(next);
        while ahead.next_if(is_in_name).is_some() {}
        let name = ahead.since(name_start);
        !ahead.eat("}") || self.dialect.property(name).is_none()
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
                (Member::CodePoint(first), Member::CodePoint(last)) => {
                    sets.push(self.javascript_range(first, last, member_start)?);
                }
                // In `[\d-x]`, the hyphen is a member.
                (first, last) => {
                    sets.push_all([first.into_set(), CharSet::one('-'), last.into_set()])
                }
            }
        }
        let members = self.with_cases(CharSet::union(&sets), start)?;
        Ok(members.complement_if(negated))
    }

    fn javascript_member(&mut self, class_start: usize) -> Parsed<Member> {
        let start = self.cursor.at;
        match self.cursor.next() {
            Some('\\') => self.javascript_escape(Within::Class, start),
            Some(other) => Ok(Member::CodePoint(other.into())),
            None => Err(Problem::Unclosed("class").at(class_start)),
        }
    }

    fn javascript_range(&self, first: u32, last: u32, start: usize) -> Parsed<CharSet> {
        if first <= last {
            return Ok(CharSet::of_code_points(first, last));
        }
        match surrogates::range_from_low_half(first, last) {
            Some(set) if self.dialect.is_json_schema() => Ok(set),
            _ => Err(Problem::Reversed("range").at(start)),
        }
    }
}

pub(super) fn is_group_name(name: &str) -> bool {
    let is_word = |character: char| {
        character.is_alphanumeric() || "_$".contains(character) || !character.is_ascii()
    };
    name.chars().all(is_word) && name.starts_with(|first: char| !first.is_numeric())
}

/// `.`
fn within_line() -> CharSet {
    CharSet::chars(LINE_ENDS).complement()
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
            let pair = cursor.attempt(|cursor| surrogates::complete_pair(unit, cursor));
            Some(pair.unwrap_or(unit))
        }
        _ => None,
    }
}

//! JavaScript's dialect: what `new RegExp(source)` reads, with the leniency of ECMA-262's Annex B, over code points.

use json_shadow_runtime::private::pattern::Direction;

use super::cursor::Cursor;
use super::{
    Fault, Item, Node, Parsed, Parser, Quantifier, Set, ascii_word, character, range, shared_escape,
};

const LINE_ENDS: &str = "\n\r\u{2028}\u{2029}";
const BLANKS: &str = "\t\x0B\x0C \u{A0}\u{1680}\u{202F}\u{205F}\u{3000}\u{FEFF}";

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Pattern,
    Class,
}

impl Parser<'_> {
    /// An assertion, or an atom with its quantifier.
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
            '.' => Node::Set(Set::chars(LINE_ENDS).complement()),
            '\\' => match self.javascript_recall(start)? {
                Some(recall) => recall,
                None => Node::Set(self.javascript_escape(Within::Pattern, start)?.into_set()),
            },
            other => Node::Set(Set::one(other)),
        };
        Ok(match self.quantifier()? {
            Some(quantifier) => atom.repeat(Quantifier {
                lazy: self.cursor.eat("?"),
                ..quantifier
            }),
            None => atom,
        })
    }

    /// A back-reference. A number that no group has is an octal escape, and `\k` is a letter where none has a name.
    fn javascript_recall(&mut self, start: usize) -> Parsed<Option<Node>> {
        if self.has_names && self.cursor.eat("k") {
            let name = self
                .cursor
                .expect("<")
                .and_then(|()| self.cursor.until('>'));
            return self
                .recall_by_name(
                    name.ok_or((Fault::Malformed("back-reference"), start))?,
                    start,
                )
                .map(Some);
        }
        let groups = self.groups.as_ref().map_or(0, Vec::len);
        let number = self.cursor.attempt(|cursor| {
            cursor.peek().filter(|&digit| digit != '0')?;
            cursor
                .number(10, ..)
                .map(|number| number as usize)
                .filter(|&number| number <= groups)
        });
        Ok(number.map(|number| self.recall(number)))
    }

    fn javascript_escape(&mut self, within: Within, start: usize) -> Parsed<Item> {
        if let Some(code) = self.cursor.attempt(|cursor| code_point(cursor, within)) {
            return character(code, start);
        }
        if self.cursor.peek() == Some('c') {
            return Ok(Item::Character('\\'));
        }
        Ok(
            match self
                .cursor
                .next()
                .ok_or((Fault::Malformed("escape"), start))?
            {
                letter @ ('s' | 'S') => {
                    let spaces = [
                        Set::chars(LINE_ENDS),
                        Set::chars(BLANKS),
                        Set::of([('\u{2000}', '\u{200A}')]),
                    ];
                    Item::Set(Set::union(&spaces).complement_if(letter == 'S'))
                }
                letter @ ('p' | 'P') if self.cursor.eat("{") => {
                    Item::Set(self.property(letter == 'P', start)?.into_set())
                }
                'k' if self.has_names => return Err((Fault::Malformed("escape"), start)),
                other => shared_escape(other).unwrap_or(Item::Character(other)),
            },
        )
    }

    fn javascript_class(&mut self, start: usize) -> Parsed<Set> {
        let negated = self.cursor.eat("^");
        let mut sets = Vec::new();
        while !self.cursor.eat("]") {
            let at = self.cursor.at;
            let first = self.javascript_member(start)?;
            if self.cursor.rest().starts_with("-]") || !self.cursor.eat("-") {
                sets.push(first.into_set());
                continue;
            }
            match (first, self.javascript_member(start)?) {
                (Item::Character(first), Item::Character(last)) => {
                    sets.push(range(first, last, at)?)
                }
                (first, last) => sets.extend([first.into_set(), Set::one('-'), last.into_set()]),
            }
        }
        Ok(Set::union(&sets).complement_if(negated))
    }

    fn javascript_member(&mut self, class: usize) -> Parsed<Item> {
        let start = self.cursor.at;
        match self
            .cursor
            .next()
            .ok_or((Fault::Unclosed("class"), class))?
        {
            '\\' => self.javascript_escape(Within::Class, start),
            other => Ok(Item::Character(other)),
        }
    }
}

pub(super) fn is_group_name(name: &str) -> bool {
    let is_word = |character: char| {
        character.is_alphanumeric() || "_$".contains(character) || !character.is_ascii()
    };
    name.chars().all(is_word) && name.starts_with(|first: char| !first.is_numeric())
}

/// An escape that gives a character by its number. Where one is malformed, its letter stands for itself.
fn code_point(cursor: &mut Cursor<'_>, within: Within) -> Option<u32> {
    match cursor.peek()? {
        '0'..='3' => return cursor.number(8, ..=3),
        '4'..='7' => return cursor.number(8, ..=2),
        _ => {}
    }
    match cursor.next()? {
        'c' => {
            let is_lenient =
                |next: char| within == Within::Class && (next.is_ascii_digit() || next == '_');
            cursor
                .next_if(|next| next.is_ascii_alphabetic() || is_lenient(next))
                .map(|letter| letter as u32 % 32)
        }
        'x' => cursor.number(16, 2..=2),
        'u' if cursor.eat("{") => cursor.number(16, ..).filter(|_| cursor.eat("}")),
        'u' => {
            let unit = cursor.number(16, 4..=4)?;
            let pair = cursor.attempt(|cursor| {
                cursor.expect(r"\u")?;
                let units = [unit as u16, cursor.number(16, 4..=4)? as u16];
                char::decode_utf16(units)
                    .next()?
                    .ok()
                    .filter(|pair| pair.len_utf16() == 2)
            });
            Some(pair.map_or(unit, u32::from))
        }
        _ => None,
    }
}

//! Ruby's dialect, outside character classes: line anchors, inline options, atomic groups and
//! comments.

use json_shadow_runtime::private::pattern::Direction::{Backward, Forward};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::characters::{Characters, control_code};
use super::cursor::Cursor;
use super::options::{Options, switch};
use super::{Parsed, Parser};
use crate::pattern::char_set::CharSet;
use crate::pattern::error::Problem;
use crate::pattern::tree::{Node, Quantifier};

impl Parser<'_> {
    pub(super) fn skip_comments(&mut self) -> Parsed<()> {
        loop {
            let start = self.cursor.at;
            if self.cursor.eat("(?#") {
                self.skip_comment_group(start)?;
            } else if !self.options.extended {
                return Ok(());
            } else if self.cursor.eat("#") {
                while self.cursor.next().is_some_and(|next| next != '\n') {}
            } else if self
                .cursor
                .next_if(|next| next.is_ascii_whitespace())
                .is_none()
            {
                return Ok(());
            }
        }
    }

    /// Skips the rest of `(?#…)`, in which a backslash escapes a parenthesis.
    fn skip_comment_group(&mut self, start: usize) -> Parsed<()> {
        while !self.cursor.eat(")") {
            self.cursor.eat("\\");
            if self.cursor.next().is_none() {
                return Err(Problem::Unclosed("comment").at(start));
            }
        }
        Ok(())
    }

    /// Reads an atom, after its `first` character, with its quantifiers, of which there may be
    /// several.
    pub(super) fn ruby_term(&mut self, first: char, start: usize) -> Parsed<Node> {
        let deepest_outside = std::mem::replace(&mut self.deepest, self.depth);
        let mut node = self.ruby_atom(first, start)?;
        let mut is_repeated = false;
        loop {
            self.skip_comments()?;
            let start = self.cursor.at;
            let Some(quantifier) = self.quantifier()? else {
                break;
            };
            // A quantifier on a quantifier nests as a group would.
            if is_repeated {
                self.reach_depth(self.deepest + 1, start)?;
            }
            is_repeated = true;
            node = self.quantified(node, quantifier, start);
        }
        self.deepest = self.deepest.max(deepest_outside);
        Ok(node)
    }

    /// Applies the quantifier just read, with the `?` that makes it lazy or the `+` that makes it
    /// possessive.
    fn quantified(&mut self, node: Node, mut quantifier: Quantifier, start: usize) -> Node {
        // After a count, `+` is one more quantifier. After an exact count, so is `?`.
        let written = self.cursor.since(start);
        let is_count = written.starts_with('{');
        let is_exact_count = is_count && !written.contains(',');
        if !is_count && self.cursor.eat("+") {
            return possessive(node, quantifier);
        }
        quantifier.lazy = !is_exact_count && self.cursor.eat("?");
        node.repeat(quantifier)
    }

    fn ruby_atom(&mut self, first: char, start: usize) -> Parsed<Node> {
        Ok(match first {
            '^' => line_start(),
            '$' => Node::not_beside(Forward, line_feed().complement()),
            '.' if self.options.dot_matches_all => Node::Set(CharSet::all()),
            '.' => Node::Set(line_feed().complement()),
            '(' => self.ruby_group(start)?,
            '[' => Node::Set(self.ruby_class(start)?),
            '\\' => self.ruby_escaped_atom(start)?,
            other => Node::Set(self.with_cases(CharSet::one(other), start)?),
        })
    }

    /// Reads the rest of a group, after its `(`.
    fn ruby_group(&mut self, start: usize) -> Parsed<Node> {
        if self.cursor.eat("?>") {
            Ok(Node::Atomic(Box::new(self.group_body(start)?)))
        } else if self.cursor.eat("?'") {
            self.named_group('\'', start)
        } else if let Some(letters) = self.cursor.attempt(option_letters) {
            self.with_options(letters, start)
        } else {
            self.group(start)
        }
    }

    /// Reads what the options of `(?i:…)` or `(?i)` apply to, after their `letters`.
    fn with_options(&mut self, letters: &str, start: usize) -> Parsed<Node> {
        let outer_options = self.options;
        self.options = Options {
            ignore_case: switch(letters, 'i', outer_options.ignore_case),
            dot_matches_all: switch(letters, 'm', outer_options.dot_matches_all),
            extended: switch(letters, 'x', outer_options.extended),
            ..outer_options
        };
        // Options on their own take in the rest of their group: `a(?i)b|c` is `a(?i:b|c)`.
        let node = match self.cursor.next() {
            Some(':') => self.group_body(start)?,
            _ => self.nested(start, Self::alternatives)?,
        };
        self.options = outer_options;
        Ok(node)
    }

    /// Reads what follows a backslash outside a class.
    fn ruby_escaped_atom(&mut self, start: usize) -> Parsed<Node> {
        if let Some(reference) = self.ruby_back_reference(start)? {
            return Ok(reference);
        }
        if self.cursor.eat("g<") || self.cursor.eat("g'") {
            return Err(Problem::Unsupported("calls of groups").at(start));
        }
        if let Some(property) = self.property(start)? {
            return Ok(Node::Set(self.lone_property(property, start)?));
        }
        Ok(
            match self.cursor.next_if(|next| "AGzZbBRKX".contains(next)) {
                Some('A' | 'G') => Node::edge(Backward),
                Some('z') => Node::edge(Forward),
                Some('Z') => end_of_last_line(),
                Some(letter @ ('b' | 'B')) => {
                    Node::boundary(&self.named_set("word", start)?, letter == 'B')
                }
                Some('R') => line_break(),
                // `\K` only moves where the match is said to begin.
                Some('K') => Node::EMPTY,
                Some(_) => return Err(Problem::Unsupported("grapheme clusters").at(start)),
                None => Node::Set(match self.ruby_escape(start)? {
                    Characters::One(character) => {
                        self.with_cases(CharSet::one(character), start)?
                    }
                    Characters::Set(set) => set,
                }),
            },
        )
    }

    /// Reads the rest of `\1`, `\k<name>` or `\k'name'`, if one follows the backslash.
    fn ruby_back_reference(&mut self, start: usize) -> Parsed<Option<Node>> {
        // A number over 9 is an octal escape, unless so many groups have been opened.
        if let Some(number) = self.cursor.group_number(self.opened_groups.len().max(9)) {
            return self
                .back_reference_by_number(number as isize, start)
                .map(Some);
        }
        let name = if self.cursor.eat("k<") {
            self.cursor.until('>')
        } else if self.cursor.eat("k'") {
            self.cursor.until('\'')
        } else {
            return Ok(None);
        };
        let name = name.ok_or(Problem::Malformed("back-reference").at(start))?;
        let reference = match name.parse() {
            Ok(number) => self.back_reference_by_number(number, start)?,
            Err(_) => self.back_reference_by_name(name, start)?,
        };
        Ok(Some(reference))
    }

    /// A negative number counts back from the group opened last.
    fn back_reference_by_number(&self, written: isize, start: usize) -> Parsed<Node> {
        let Some(groups) = &self.all_groups else {
            return Ok(Node::EMPTY);
        };
        if self.has_names {
            return Err(Problem::NumberAmongNames.at(start));
        }
        let number = if written < 0 {
            written + 1 + self.opened_groups.len() as isize
        } else {
            written
        };
        if number < 1 || number as usize > groups.len() {
            return Err(Problem::Unknown("group", written.to_string()).at(start));
        }
        Ok(self.back_reference(number as usize))
    }

    /// Reads the rest of an escape that means the same inside a class and outside, after its
    /// backslash.
    pub(super) fn ruby_escape(&mut self, start: usize) -> Parsed<Characters> {
        if let Some(code) = self.cursor.number(8, 1..=3) {
            return byte(code, start);
        }
        let malformed = || Problem::Malformed("escape").at(start);
        match self.cursor.next().ok_or_else(malformed)? {
            letter @ ('s' | 'S') => Ok(Characters::shorthand(
                letter,
                CharSet::chars(" \t\n\x0B\x0C\r"),
            )),
            letter @ ('h' | 'H') => Ok(Characters::shorthand(
                letter,
                self.named_set("xdigit", start)?,
            )),
            'a' => Ok(Characters::One('\x07')),
            'e' => Ok(Characters::One('\x1B')),
            'x' => byte(self.cursor.number(16, 1..=2).ok_or_else(malformed)?, start),
            'u' => Characters::from_code(
                unicode_escape(&mut self.cursor).ok_or_else(malformed)?,
                start,
            ),
            'C' if !self.cursor.eat("-") => Err(malformed()),
            'c' | 'C' => match self.cursor.next() {
                Some(letter) if letter.is_ascii() && letter != '\\' => {
                    byte(control_code(letter), start)
                }
                _ => Err(malformed()),
            },
            // `\M-a` sets the high bit of its byte.
            'M' => byte(0x80, start),
            other => Ok(Characters::escaped(other)),
        }
    }
}

/// A name may hold any character but `)`. It must not begin like a number.
pub(super) fn is_group_name(name: &str) -> bool {
    let mut characters = name.chars();
    let Some(first) = characters.next() else {
        return false;
    };
    let is_digit = first.general_category() == GeneralCategory::DecimalNumber;
    !is_digit && first != '-' && !characters.as_str().contains(')')
}

/// Reads the `?im-x` of `(?im-x)` or `(?im-x:…)`, and returns its letters.
fn option_letters<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    cursor.expect("?")?;
    let start = cursor.at;
    while cursor.next_if(|next| "imx-".contains(next)).is_some() {}
    let letters = cursor.since(start);
    let is_complete = !letters.is_empty() && matches!(cursor.peek(), Some(':' | ')'));
    is_complete.then_some(letters)
}

/// Reads the rest of `\u00e9` or `\u{e9}`, after its `u`.
fn unicode_escape(cursor: &mut Cursor<'_>) -> Option<u32> {
    if cursor.eat("{") {
        cursor.hexadecimal_to_brace(1..=6)
    } else {
        cursor.number(16, 4..=4)
    }
}

/// The character of an escape that gives a byte. Beyond ASCII, a byte is only a part of one.
fn byte(code: u32, start: usize) -> Parsed<Characters> {
    if code >= 0x80 {
        return Err(Problem::Unsupported("escapes for bytes beyond ASCII").at(start));
    }
    Characters::from_code(code, start)
}

fn possessive(body: Node, quantifier: Quantifier) -> Node {
    match &body {
        // `a++` is `a+(?!a)`, which can be part of an automaton.
        Node::Set(set) if quantifier.max.is_none() => {
            let no_more = Node::not_beside(Forward, set.clone());
            Node::Sequence(vec![body.repeat(quantifier), no_more])
        }
        _ => Node::Atomic(Box::new(body.repeat(quantifier))),
    }
}

fn line_feed() -> CharSet {
    CharSet::one('\n')
}

/// `^`. No line begins after a line feed that ends the text.
fn line_start() -> Node {
    let later_line = Node::Sequence(vec![
        Node::beside(Backward, line_feed()),
        Node::beside(Forward, CharSet::all()),
    ]);
    Node::Choice(vec![Node::edge(Backward), later_line])
}

/// `\Z`, which is `(?=\n?\z)`.
fn end_of_last_line() -> Node {
    let optional_line_feed = Node::Set(line_feed()).repeat(Quantifier::greedy(0, Some(1)));
    let rest = Node::Sequence(vec![optional_line_feed, Node::edge(Forward)]);
    Node::look(Forward, false, rest)
}

/// `\R`, which never parts a carriage return from its line feed.
fn line_break() -> Node {
    let carriage_return = || Node::Set(CharSet::one('\r'));
    Node::Choice(vec![
        Node::Sequence(vec![carriage_return(), Node::Set(line_feed())]),
        Node::Sequence(vec![
            carriage_return(),
            Node::not_beside(Forward, line_feed()),
        ]),
        Node::Set(CharSet::chars("\n\x0B\x0C\u{85}\u{2028}\u{2029}")),
    ])
}

//! Ruby's dialect, outside character classes: line anchors, inline options, atomic groups and comments.

use json_shadow_runtime::private::pattern::Direction::{Backward, Forward};
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use super::{
    Dialect, Fault, Item, Node, Parsed, Parser, Property, Quantifier, Set, character, shared_escape,
};

#[derive(Clone, Copy, Default)]
pub(super) struct Options {
    /// `i`
    pub ignore_case: bool,
    /// `m`: a dot matches a line feed.
    multiline: bool,
    /// `x`: white space and `#` comments are skipped.
    extended: bool,
}

impl Parser<'_> {
    pub(super) fn skip_comments(&mut self) -> Parsed<()> {
        while self.dialect == Dialect::Ruby {
            let start = self.cursor.at;
            if self.cursor.eat("(?#") {
                while !self.cursor.eat(")") {
                    self.cursor.eat("\\");
                    self.cursor
                        .next()
                        .ok_or((Fault::Unclosed("comment"), start))?;
                }
            } else if self.options.extended && self.cursor.eat("#") {
                while self.cursor.next().is_some_and(|next| next != '\n') {}
            } else if self
                .cursor
                .next_if(|next| self.options.extended && next.is_ascii_whitespace())
                .is_none()
            {
                break;
            }
        }
        Ok(())
    }

    /// An atom with its quantifiers, of which there may be several.
    pub(super) fn ruby_term(&mut self, first: char, start: usize) -> Parsed<Node> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let mut node = self.ruby_atom(first, start)?;
        for stacked in 0.. {
            self.skip_comments()?;
            let start = self.cursor.at;
            let Some(quantifier) = self.quantifier()? else {
                break;
            };
            self.reach(self.deepest + stacked.min(1), start)?;
            // After a count, `+` is one more quantifier. After an exact count, so is `?`.
            let written = self.cursor.since(start);
            let is_count = written.starts_with('{');
            node = if (!is_count || written.contains(',')) && self.cursor.eat("?") {
                node.repeat(Quantifier {
                    lazy: true,
                    ..quantifier
                })
            } else if !is_count && self.cursor.eat("+") {
                possessive(node, quantifier)
            } else {
                node.repeat(quantifier)
            };
        }
        self.deepest = self.deepest.max(outer);
        Ok(node)
    }

    fn ruby_atom(&mut self, first: char, start: usize) -> Parsed<Node> {
        let line_feed = || Set::one('\n');
        Ok(match first {
            // No line begins after a line feed that ends the text.
            '^' => {
                let line = vec![
                    Node::beside(Backward, line_feed()),
                    Node::beside(Forward, Set::all()),
                ];
                Node::Choice(vec![Node::edge(Backward), Node::Sequence(line)])
            }
            '$' => Node::not_beside(Forward, line_feed().complement()),
            '.' => Node::Set(if self.options.multiline {
                Set::all()
            } else {
                line_feed().complement()
            }),
            '(' => self.ruby_group(start)?,
            '[' => Node::Set(self.ruby_class(start)?),
            '\\' => self.ruby_escaped_atom(start)?,
            other => Node::Set(self.with_cases(Set::one(other), start)?),
        })
    }

    fn ruby_group(&mut self, start: usize) -> Parsed<Node> {
        if self.cursor.eat("?>") {
            return Ok(Node::Atomic(Box::new(self.body(start)?)));
        } else if self.cursor.eat("?'") {
            return self.named_group('\'', start);
        }
        let outer = self.options;
        let Some(letters) = self.cursor.attempt(|cursor| {
            cursor.expect("?")?;
            let from = cursor.at;
            while cursor.next_if(|next| "imx-".contains(next)).is_some() {}
            Some(cursor.since(from))
                .filter(|letters| !letters.is_empty() && cursor.rest().starts_with([':', ')']))
        }) else {
            return self.group(start);
        };
        let (on, off) = letters.split_once('-').unwrap_or((letters, ""));
        let set = |letter, was: bool| (was || on.contains(letter)) && !off.contains(letter);
        self.options = Options {
            ignore_case: set('i', outer.ignore_case),
            multiline: set('m', outer.multiline),
            extended: set('x', outer.extended),
        };
        // Options on their own take in the rest of their group: `a(?i)b|c` is `a(?i:b|c)`.
        let node = if self.cursor.next() == Some(':') {
            self.body(start)
        } else {
            self.nested(start, Self::alternatives)
        };
        self.options = outer;
        node
    }

    fn ruby_escaped_atom(&mut self, start: usize) -> Parsed<Node> {
        let groups = self.opened.len().max(9);
        let number = self.cursor.attempt(|cursor| {
            cursor.peek().filter(|&digit| digit != '0')?;
            cursor
                .number(10, ..)
                .filter(|&number| number as usize <= groups)
        });
        if let Some(number) = number {
            return self.recall_by_number(number as isize, start);
        }
        if let Some((_, closing)) = [("k<", '>'), ("k'", '\'')]
            .into_iter()
            .find(|(text, _)| self.cursor.eat(text))
        {
            let name = self
                .cursor
                .until(closing)
                .ok_or((Fault::Malformed("back-reference"), start))?;
            return name.parse().map_or_else(
                |_| self.recall_by_name(name, start),
                |n| self.recall_by_number(n, start),
            );
        }
        if self.cursor.eat("g<") || self.cursor.eat("g'") {
            return Err((Fault::Unsupported("calls of groups"), start));
        }
        if let Some(property) = self.ruby_property(start)? {
            return self.lone_property(property, start).map(Node::Set);
        }
        Ok(
            match self.cursor.next_if(|next| "AGzZbBRKX".contains(next)) {
                Some('A' | 'G') => Node::edge(Backward),
                Some('z') => Node::edge(Forward),
                Some('Z') => {
                    let line_feed = Node::Set(Set::one('\n')).repeat(Quantifier {
                        min: 0,
                        max: Some(1),
                        lazy: false,
                    });
                    Node::look(
                        Forward,
                        false,
                        Node::Sequence(vec![line_feed, Node::edge(Forward)]),
                    )
                }
                Some(letter @ ('b' | 'B')) => {
                    Node::boundary(&self.named_set("word", start)?, letter == 'B')
                }
                Some('R') => line_break(),
                // It only moves where the match is said to begin.
                Some('K') => Node::EMPTY,
                Some(_) => return Err((Fault::Unsupported("grapheme clusters"), start)),
                None => match self.ruby_escape(start)? {
                    Item::Character(character) => {
                        Node::Set(self.with_cases(Set::one(character), start)?)
                    }
                    Item::Set(set) => Node::Set(set),
                },
            },
        )
    }

    /// A negative number counts back from the group opened last.
    fn recall_by_number(&self, written: isize, start: usize) -> Parsed<Node> {
        let number = if written < 0 {
            written + 1 + self.opened.len() as isize
        } else {
            written
        };
        match &self.groups {
            None => Ok(Node::EMPTY),
            Some(_) if self.has_names => Err((Fault::NumberAmongNames, start)),
            Some(groups) if (1..=groups.len() as isize).contains(&number) => {
                Ok(self.recall(number as usize))
            }
            Some(_) => Err((Fault::Unknown("group", written.to_string()), start)),
        }
    }

    /// The rest of `\p{…}` or `\P{…}`, if one follows the backslash.
    pub(super) fn ruby_property(&mut self, start: usize) -> Parsed<Option<Property>> {
        let negated = self.cursor.eat("P{");
        if negated || self.cursor.eat("p{") {
            self.property(negated, start).map(Some)
        } else {
            Ok(None)
        }
    }

    /// An escape that means the same inside a class and outside.
    pub(super) fn ruby_escape(&mut self, start: usize) -> Parsed<Item> {
        let malformed = (Fault::Malformed("escape"), start);
        let byte = |code| match code {
            0..128 => character(code, start),
            _ => Err((Fault::Unsupported("escapes for bytes beyond ASCII"), start)),
        };
        if let Some(code) = self.cursor.number(8, ..=3) {
            return byte(code);
        }
        let letter = self.cursor.next().ok_or(malformed.clone())?;
        let set = |set: Set| Ok(Item::Set(set.complement_if(letter.is_ascii_uppercase())));
        match letter {
            's' | 'S' => set(Set::chars(" \t\n\x0B\x0C\r")),
            'h' | 'H' => set(self.named_set("xdigit", start)?),
            'a' => byte(0x07),
            'e' => byte(0x1B),
            'x' => byte(self.cursor.number(16, ..=2).ok_or(malformed)?),
            'u' if self.cursor.eat("{") => character(
                self.cursor
                    .number(16, ..=6)
                    .filter(|_| self.cursor.eat("}"))
                    .ok_or(malformed)?,
                start,
            ),
            'u' => character(self.cursor.number(16, 4..=4).ok_or(malformed)?, start),
            'c' | 'C' if letter == 'c' || self.cursor.eat("-") => byte(
                self.cursor
                    .next_if(|next| next.is_ascii() && next != '\\')
                    .ok_or(malformed)? as u32
                    % 32,
            ),
            'C' => Err(malformed),
            'M' => byte(128),
            other => Ok(shared_escape(other).unwrap_or(Item::Character(other))),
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

fn possessive(body: Node, quantifier: Quantifier) -> Node {
    match &body {
        // Said this way, it can be part of an automaton.
        Node::Set(set) if quantifier.max.is_none() => {
            let no_more = Node::not_beside(Forward, set.clone());
            Node::Sequence(vec![body.repeat(quantifier), no_more])
        }
        _ => Node::Atomic(Box::new(body.repeat(quantifier))),
    }
}

/// `\R`, which never parts a carriage return from its line feed.
fn line_break() -> Node {
    let one = |character| Node::Set(Set::one(character));
    Node::Choice(vec![
        Node::Sequence(vec![one('\r'), one('\n')]),
        Node::Sequence(vec![one('\r'), Node::not_beside(Forward, Set::one('\n'))]),
        Node::Set(Set::chars("\n\x0B\x0C\u{85}\u{2028}\u{2029}")),
    ])
}

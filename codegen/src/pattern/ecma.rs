//! Writes a tree in ECMA-262's Unicode mode, the dialect of JSON Schema.
//!
//! Validators borrow the engine of their own language, and engines differ on `\d`, `\w`, `\s`, `\b`, `\p` and `.`,
//! so every set is spelt out.

use std::collections::{BTreeMap, BTreeSet};

use json_shadow_runtime::private::pattern::Direction;

use super::Dialect;
use super::set::Set;
use super::tree::{Group, Node, Quantifier};

/// The text's end, to every engine: some also find `$` before a last line feed.
pub const END: &str = r"(?![\s\S])";

/// What a pattern is written for.
#[derive(Clone, Copy, PartialEq)]
pub enum Use<'a> {
    /// To test a string.
    Whole,
    /// To test that a string ends with this suffix, and that the pattern matches what comes before.
    Before(&'a str),
    /// To be a condition at the start of a larger pattern, which may negate it: it takes no text and has no groups.
    Condition,
}

/// A pattern for exactly this text.
pub fn literal(text: &str) -> String {
    text.chars()
        .map(|character| escape(character, r"^$\.*+?()[]{}|"))
        .collect()
}

pub(super) fn write(tree: &Node, dialect: Dialect, usage: Use<'_>) -> Option<String> {
    let mut writer = Writer {
        dialect,
        suffix: if let Use::Before(suffix) = usage {
            suffix
        } else {
            ""
        },
        recalled: tree.recalled(),
        numbers: BTreeMap::new(),
        settled: BTreeSet::new(),
        groups: 0,
        text: String::new(),
    };
    // JavaScript can recall a group that comes later, and has no atomic groups to number among them.
    if dialect == Dialect::JavaScript {
        writer.numbers = writer.recalled.iter().copied().zip(1..).collect();
    }
    let place = Place {
        direction: Direction::Forward,
        negated: usage == Use::Condition,
        certain: true,
    };
    match usage {
        Use::Whole => writer.alternatives(tree, place).map(|()| writer.text),
        Use::Before(suffix) => writer
            .node(tree, place)
            .map(|()| format!(r"{}[\s\S]*{}$", writer.text, literal(suffix))),
        Use::Condition => {
            let opening = if tree.is_anchored(Direction::Forward) {
                "(?="
            } else {
                r"(?=[\s\S]*"
            };
            writer
                .node(tree, place)
                .filter(|()| writer.groups == 0)
                .map(|()| format!("{opening}{})", writer.text))
        }
    }
}

struct Writer<'a> {
    dialect: Dialect,
    /// What follows the text that the pattern is about.
    suffix: &'a str,
    recalled: BTreeSet<Group>,
    /// What the recalled groups are numbered in `text`.
    numbers: BTreeMap<Group, usize>,
    /// The groups that have surely taken part by now, on whose back-references the dialects agree.
    settled: BTreeSet<Group>,
    groups: usize,
    text: String,
}

#[derive(Clone, Copy)]
struct Place {
    direction: Direction,
    /// Whether it is inside negative look-around.
    negated: bool,
    /// Whether every match passes through it exactly once.
    certain: bool,
}

impl Writer<'_> {
    fn alternatives(&mut self, node: &Node, place: Place) -> Option<()> {
        let Node::Choice(nodes) = node else {
            return self.node(node, place);
        };
        for (index, node) in nodes.iter().enumerate() {
            self.text += if index == 0 { "" } else { "|" };
            self.node(
                node,
                Place {
                    certain: false,
                    ..place
                },
            )?;
        }
        Some(())
    }

    fn group(&mut self, opening: &str, body: &Node, place: Place) -> Option<()> {
        self.text += opening;
        self.alternatives(body, place)?;
        self.text += ")";
        Some(())
    }

    fn node(&mut self, node: &Node, place: Place) -> Option<()> {
        match node {
            Node::Set(set) if self.suffix.starts_with(|first| set.contains(first)) => {
                self.text += &format!("(?:(?!{}$){})", literal(self.suffix), class(set));
            }
            Node::Set(set) => self.text += &class(set),
            Node::Sequence(nodes) => nodes.iter().try_for_each(|node| self.node(node, place))?,
            Node::Choice(_) => self.group("(?:", node, place)?,
            Node::Repeat(body, quantifier) => {
                let place = Place {
                    certain: false,
                    ..place
                };
                match **body {
                    Node::Set(_) => self.node(body, place)?,
                    _ => self.group("(?:", body, place)?,
                }
                self.text += &count(*quantifier);
            }
            Node::Capture(group, body) if self.recalled.contains(group) => {
                self.groups += 1;
                self.numbers.insert(*group, self.groups);
                self.group("(", body, place)?;
                self.settled.extend(place.certain.then_some(group));
            }
            Node::Capture(_, body) => self.node(body, place)?,
            Node::Recall { group, ignore_case } => {
                if *ignore_case || self.dialect == Dialect::Ruby && !self.settled.contains(group) {
                    return None;
                }
                self.text += &format!(r"(?:\{})", self.numbers.get(group)?);
            }
            &Node::Look {
                direction,
                negated,
                ref body,
            } => self.look(direction, negated, body, place)?,
            Node::Atomic(body) => {
                // Look-ahead is atomic. The dialects differ, though, on which match an empty round makes the first.
                let has_empty_rounds =
                    |node: &Node| matches!(node, Node::Repeat(body, _) if body.may_be_empty());
                if place.direction == Direction::Backward
                    || body.descendants().any(has_empty_rounds)
                {
                    return None;
                }
                self.groups += 1;
                let number = self.groups;
                self.group("(?=(", body, place)?;
                self.text += &format!(r")(?:\{number})");
            }
        }
        Some(())
    }

    fn look(
        &mut self,
        direction: Direction,
        negated: bool,
        body: &Node,
        place: Place,
    ) -> Option<()> {
        let is_edge = negated && matches!(body, Node::Set(set) if set.is_all());
        let inside = Place {
            direction,
            negated: negated || place.negated,
            certain: false,
        };
        match direction {
            Direction::Backward if is_edge => self.text += "^",
            Direction::Forward if is_edge && !self.suffix.is_empty() => {
                self.text += &format!("(?={}$)", literal(self.suffix));
            }
            // Where `$` falls short of `END`, it only lets more pass, unless it is negated.
            Direction::Forward if is_edge && !place.negated => self.text += "$",
            Direction::Forward => self.group(if negated { "(?!" } else { "(?=" }, body, inside)?,
            Direction::Backward => {
                self.group(if negated { "(?<!" } else { "(?<=" }, body, inside)?
            }
        }
        Some(())
    }
}

fn count(Quantifier { min, max, lazy }: Quantifier) -> String {
    let count = match (min, max) {
        (0, Some(1)) => "?".to_owned(),
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (min, None) => format!("{{{min},}}"),
        (min, Some(max)) if min == max => format!("{{{min}}}"),
        (min, Some(max)) => format!("{{{min},{max}}}"),
    };
    count + if lazy { "?" } else { "" }
}

fn class(set: &Set) -> String {
    let ranges: Vec<_> = set.ranges().collect();
    match ranges[..] {
        [] => r"[^\s\S]".to_owned(),
        [('\0', char::MAX)] => r"[\s\S]".to_owned(),
        [(first, last)] if first == last => literal(&first.to_string()),
        [.., (_, char::MAX)] => format!("[^{}]", members(&set.complement())),
        _ => format!("[{}]", members(set)),
    }
}

fn members(set: &Set) -> String {
    let member = |character| escape(character, r"^\[]-");
    let range = |(first, last): (char, char)| match last as u32 - first as u32 {
        0 => member(first),
        1 => member(first) + &member(last),
        _ => format!("{}-{}", member(first), member(last)),
    };
    set.ranges().map(range).collect()
}

fn escape(character: char, special: &str) -> String {
    match character {
        '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if special.contains(character) => format!(r"\{character}"),
        // Beyond 16 bits, engines share no escape.
        ' '..='~' | '\u{10000}'.. => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => format!(r"\u{:04X}", character as u32),
    }
}

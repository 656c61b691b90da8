//! Writes a pattern in ECMA-262's Unicode mode, the dialect of JSON Schema.
//!
//! Validators borrow the engine of their own language, and engines differ on `\d`, `\w`, `\s`,
//! `\b`, `\p` and `.`, so every set is spelt out.

use std::collections::{HashMap, HashSet};

use json_shadow_runtime::private::pattern::Direction;

use super::char_set::CharSet;
use super::tree::{Group, Node, Quantifier};
use super::{Dialect, Pattern};

/// Matches at the text's end in every engine. Some also match `$` before a last line feed.
pub const END: &str = r"(?![\s\S])";

/// What a pattern is written for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose<'a> {
    /// To test a string.
    Whole,
    /// To test that a string ends with this suffix, and that the pattern matches what comes before.
    Before(&'a str),
    /// To be a condition at the start of a larger pattern, which may negate it: it takes no text
    /// and has no groups.
    Condition,
}

/// A pattern for exactly this text.
pub fn literal(text: &str) -> String {
    text.chars()
        .map(|character| escape(character, r"^$\.*+?()[]{}|"))
        .collect()
}

impl Pattern {
    /// A pattern of ECMA-262's Unicode mode that matches exactly the same strings, if one can be
    /// written.
    pub fn to_ecma(&self) -> Option<String> {
        self.to_ecma_for(Purpose::Whole)
    }

    pub(crate) fn to_ecma_for(&self, purpose: Purpose<'_>) -> Option<String> {
        #[cfg(feature = "json-schema")]
        if self.dialect() == Dialect::JsonSchema && purpose == Purpose::Whole {
            return Some(self.source().to_owned());
        }
        let tree = &self.0.tree;
        let mut writer = Writer::new(tree, self.dialect());
        let around = Surroundings {
            direction: Direction::Forward,
            is_negated: purpose == Purpose::Condition,
            is_certain: true,
        };
        match purpose {
            Purpose::Whole => {
                writer.alternatives(tree, around)?;
                Some(writer.text)
            }
            Purpose::Before(suffix) => {
                writer.suffix = suffix;
                writer.node(tree, around)?;
                Some(format!(r"{}[\s\S]*{}$", writer.text, literal(suffix)))
            }
            Purpose::Condition => {
                writer.node(tree, around)?;
                let is_anchored = tree.is_anchored(Direction::Forward);
                let skip = if is_anchored { "" } else { r"[\s\S]*" };
                (writer.groups == 0).then(|| format!("(?={skip}{})", writer.text))
            }
        }
    }
}

/// Its methods return `None` for a node that ECMA-262 cannot express.
struct Writer<'a> {
    dialect: Dialect,
    /// What follows the text that the pattern is about.
    suffix: &'a str,
    /// The groups that back-references name, in ascending order. Only these are written as
    /// capturing groups.
    referenced: Vec<Group>,
    /// The number that each of them has in `text`.
    numbers: HashMap<Group, usize>,
    /// The groups that have surely taken part by now, on whose back-references the dialects agree.
    settled: HashSet<Group>,
    /// How many capturing groups `text` has.
    groups: usize,
    text: String,
}

/// What a node stands in.
#[derive(Clone, Copy)]
struct Surroundings {
    direction: Direction,
    /// Whether the node is inside negative look-around.
    is_negated: bool,
    /// Whether every match passes through the node exactly once.
    is_certain: bool,
}

impl Surroundings {
    fn uncertain(self) -> Self {
        Self {
            is_certain: false,
            ..self
        }
    }
}

impl Writer<'_> {
    fn new(tree: &Node, dialect: Dialect) -> Self {
        let referenced = tree.referenced_groups();
        let mut numbers = HashMap::new();
        // JavaScript can refer to a group that comes later, and has no atomic groups to number
        // among them.
        if dialect.is_ecma() {
            numbers.extend(referenced.iter().copied().zip(1..));
        }
        Self {
            dialect,
            suffix: "",
            referenced,
            numbers,
            settled: HashSet::new(),
            groups: 0,
            text: String::new(),
        }
    }

    fn node(&mut self, node: &Node, around: Surroundings) -> Option<()> {
        match node {
            Node::Set(set) => {
                self.set(set);
                Some(())
            }
            Node::Sequence(nodes) => nodes.iter().try_for_each(|node| self.node(node, around)),
            Node::Choice(_) => self.group("(?:", node, around),
            Node::Repeat(body, quantifier) => self.repeat(body, *quantifier, around),
            Node::Capture(group, body) => self.capture(*group, body, around),
            Node::BackReference {
                ignore_case: true, ..
            } => None,
            Node::BackReference { group, .. } => self.back_reference(*group),
            Node::Look {
                direction,
                negated,
                body,
            } => self.look(*direction, *negated, body, around),
            Node::Atomic(body) => self.atomic(body, around),
        }
    }

    /// Writes a node where alternatives need no parentheses of their own.
    fn alternatives(&mut self, node: &Node, around: Surroundings) -> Option<()> {
        let Node::Choice(nodes) = node else {
            return self.node(node, around);
        };
        for (index, node) in nodes.iter().enumerate() {
            if index > 0 {
                self.text += "|";
            }
            self.node(node, around.uncertain())?;
        }
        Some(())
    }

    fn group(&mut self, opening: &str, body: &Node, around: Surroundings) -> Option<()> {
        self.text += opening;
        self.alternatives(body, around)?;
        self.text += ")";
        Some(())
    }

    /// Writes a set so that it cannot take the start of the suffix.
    fn set(&mut self, set: &CharSet) {
        if self.suffix.starts_with(|first| set.contains(first)) {
            self.text += &format!("(?:(?!{}$){})", literal(self.suffix), class(set));
        } else {
            self.text += &class(set);
        }
    }

    fn repeat(&mut self, body: &Node, quantifier: Quantifier, around: Surroundings) -> Option<()> {
        match body {
            Node::Set(set) => self.set(set),
            _ => self.group("(?:", body, around.uncertain())?,
        }
        self.text += &match (quantifier.min, quantifier.max) {
            (0, Some(1)) => "?".to_owned(),
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        };
        if quantifier.lazy {
            self.text += "?";
        }
        Some(())
    }

    fn capture(&mut self, group: Group, body: &Node, around: Surroundings) -> Option<()> {
        if self.referenced.binary_search(&group).is_err() {
            return self.node(body, around);
        }
        self.groups += 1;
        self.numbers.insert(group, self.groups);
        self.group("(", body, around)?;
        if around.is_certain {
            self.settled.insert(group);
        }
        Some(())
    }

    fn back_reference(&mut self, group: Group) -> Option<()> {
        if self.dialect == Dialect::Ruby && !self.settled.contains(&group) {
            return None;
        }
        self.text += &format!(r"(?:\{})", self.numbers.get(&group)?);
        Some(())
    }

    /// Writes `(?>a)` as `(?=(a))\1`, since look-ahead is atomic.
    fn atomic(&mut self, body: &Node, around: Surroundings) -> Option<()> {
        // Where a round can be empty, the dialects differ on which match is the first.
        let has_empty_rounds =
            |node: &Node| matches!(node, Node::Repeat(body, _) if body.may_be_empty());
        if around.direction == Direction::Backward || body.descendants().any(has_empty_rounds) {
            return None;
        }
        self.groups += 1;
        let number = self.groups;
        self.group("(?=(", body, around)?;
        self.text += &format!(r")(?:\{number})");
        Some(())
    }

    fn look(
        &mut self,
        direction: Direction,
        negated: bool,
        body: &Node,
        around: Surroundings,
    ) -> Option<()> {
        if negated && body.is_any_character() {
            self.edge(direction, around);
            return Some(());
        }
        let opening = match direction {
            Direction::Forward if negated => "(?!",
            Direction::Forward => "(?=",
            Direction::Backward if negated => "(?<!",
            Direction::Backward => "(?<=",
        };
        let inside = Surroundings {
            direction,
            is_negated: negated || around.is_negated,
            is_certain: false,
        };
        self.group(opening, body, inside)
    }

    fn edge(&mut self, direction: Direction, around: Surroundings) {
        if direction == Direction::Backward {
            self.text += "^";
        } else if !self.suffix.is_empty() {
            self.text += &format!("(?={}$)", literal(self.suffix));
        } else if around.is_negated {
            self.text += END;
        } else {
            // Where `$` falls short of `END`, it only lets more pass.
            self.text += "$";
        }
    }
}

fn class(set: &CharSet) -> String {
    match set.ranges()[..] {
        [] => r"[^\s\S]".to_owned(),
        [('\0', char::MAX)] => r"[\s\S]".to_owned(),
        [(first, last)] if first == last => literal(&first.to_string()),
        [.., (_, char::MAX)] => format!("[^{}]", members(&set.complement())),
        _ => format!("[{}]", members(set)),
    }
}

/// What stands between the brackets of a class.
fn members(set: &CharSet) -> String {
    const SPECIAL: &str = r"^\[]-";
    let mut text = String::new();
    for (first, last) in set.ranges() {
        let distance = u32::from(last) - u32::from(first);
        text += &escape(first, SPECIAL);
        if distance > 1 {
            text += "-";
        }
        if distance > 0 {
            text += &escape(last, SPECIAL);
        }
    }
    text
}

fn escape(character: char, special: &str) -> String {
    match character {
        '\t' | '\n' | '\r' => character.escape_default().to_string(),
        _ if special.contains(character) => format!(r"\{character}"),
        // Beyond 16 bits, engines share no escape.
        ' '..='~' | '\u{10000}'.. => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => format!(r"\u{:04X}", u32::from(character)),
    }
}

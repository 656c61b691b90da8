//! The grammar that the dialects share: alternatives, groups, counts and back-references.
//!
//! Most functions here take `start`, the offset at which their construct begins. An error is
//! reported there.

mod characters;
mod cursor;
mod javascript;
mod modifiers;
mod options;
mod ruby;
mod ruby_class;
mod surrogates;

use json_shadow_runtime::private::pattern::Direction;

use super::Dialect;
use super::error::{PatternError, Problem};
use super::program::MAX_STEPS;
use super::tree::{Group, Node, Quantifier};
use crate::collect::PushAll;
use crate::trust::Meter;
use cursor::{ALL_DIGITS, Cursor};
use options::Options;

pub(super) const MAX_BYTES: usize = 32 * 1024;
pub(super) const MAX_DEPTH: usize = 64;

/// What follows the `(` of each kind of look-around, with its direction and whether it is negated.
const LOOK_AROUND: [(&str, Direction, bool); 4] = [
    ("?=", Direction::Forward, false),
    ("?!", Direction::Forward, true),
    ("?<=", Direction::Backward, false),
    ("?<!", Direction::Backward, true),
];

type Parsed<T> = Result<T, ProblemAt>;

struct ProblemAt {
    problem: Problem,
    offset: usize,
}

impl Problem {
    fn at(self, offset: usize) -> ProblemAt {
        ProblemAt {
            problem: self,
            offset,
        }
    }
}

/// The name, if it has one, of each capturing group, in order.
type GroupNames<'a> = Vec<Option<&'a str>>;

pub(super) fn parse(source: &str, dialect: Dialect, meter: &Meter) -> Result<Node, PatternError> {
    if source.len() > MAX_BYTES {
        return Err(PatternError::new(source, Problem::TooLong, None));
    }
    parse_twice(source, dialect, meter)
        .map_err(|error| PatternError::new(source, error.problem, Some(error.offset)))
}

/// What `\12`, `\k` and `(a)` mean depends on groups that may come later, so a first pass finds the
/// groups.
fn parse_twice(source: &str, dialect: Dialect, meter: &Meter) -> Parsed<Node> {
    let mut first_pass = Parser::new(source, dialect, meter, None);
    first_pass.pattern()?;
    Parser::new(source, dialect, meter, Some(first_pass.opened_groups)).pattern()
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    dialect: Dialect,
    meter: &'a Meter,
    options: Options,
    /// The groups whose `(` has been read.
    opened_groups: GroupNames<'a>,
    /// The names that a new group cannot have.
    taken_names: Vec<&'a str>,
    /// All of the pattern's groups. Only the second pass knows them.
    all_groups: Option<GroupNames<'a>>,
    /// Whether one of `all_groups` has a name.
    has_names: bool,
    depth: usize,
    /// The greatest depth within the term being read.
    deepest: usize,
    /// How many ranges properties and ignored case have added.
    ranges: usize,
    /// How many back-references have been added for groups that share a name.
    extra_references: usize,
}

impl<'a> Parser<'a> {
    fn new(
        source: &'a str,
        dialect: Dialect,
        meter: &'a Meter,
        all_groups: Option<GroupNames<'a>>,
    ) -> Self {
        let known_groups = all_groups.as_deref().unwrap_or_default();
        Self {
            cursor: Cursor::new(source),
            dialect,
            meter,
            options: Options::default(),
            opened_groups: Vec::new(),
            taken_names: Vec::new(),
            has_names: known_groups.iter().any(Option::is_some),
            all_groups,
            depth: 0,
            deepest: 0,
            ranges: 0,
            extra_references: 0,
        }
    }

    fn pattern(&mut self) -> Parsed<Node> {
        let tree = self.alternatives()?;
        match self.cursor.peek() {
            Some(_) => Err(Problem::Unopened.at(self.cursor.at)),
            None => Ok(tree),
        }
    }

    fn alternatives(&mut self) -> Parsed<Node> {
        let outer_names = self.taken_names.len();
        let mut freed_names = Vec::new();
        let mut nodes = vec![self.sequence()?];
        while self.cursor.eat("|") {
            // Groups in different alternatives never both take part, so they may share a name.
            if self.dialect.is_json_schema() {
                freed_names.push_all(self.taken_names.drain(outer_names..));
            }
            nodes.push(self.sequence()?);
        }
        self.taken_names.append(&mut freed_names);
        Ok(join(nodes, Node::Choice))
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut nodes = Vec::new();
        loop {
            if self.dialect == Dialect::Ruby {
                self.skip_comments()?;
            }
            let start = self.cursor.at;
            if self.quantifier()?.is_some() {
                return Err(Problem::NothingToRepeat.at(start));
            }
            let Some(first) = self.cursor.next_if(|next| !matches!(next, '|' | ')')) else {
                return Ok(join(nodes, Node::Sequence));
            };
            nodes.push(match self.dialect {
                Dialect::Ruby => self.ruby_term(first, start)?,
                _ => self.javascript_term(first, start)?,
            });
        }
    }

    /// Reads something that stands one level deeper.
    fn nested<T>(&mut self, start: usize, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        self.reach_depth(self.depth, start)?;
        let inner = read(self)?;
        self.depth -= 1;
        Ok(inner)
    }

    fn reach_depth(&mut self, depth: usize, start: usize) -> Parsed<()> {
        if depth > MAX_DEPTH {
            return Err(Problem::TooDeep.at(start));
        }
        self.deepest = self.deepest.max(depth);
        Ok(())
    }

    /// Reads the rest of a group of a kind that all dialects have, after its `(`.
    fn group(&mut self, start: usize) -> Parsed<Node> {
        for (opening, direction, negated) in LOOK_AROUND {
            if self.cursor.eat(opening) {
                return Ok(Node::look(direction, negated, self.group_body(start)?));
            }
        }
        if self.cursor.eat("?<") {
            self.named_group('>', start)
        } else if self.cursor.eat("?:") {
            self.group_body(start)
        } else if self.cursor.eat("?") {
            Err(Problem::Unsupported("groups of this kind").at(start))
        } else if self.dialect == Dialect::Ruby && self.has_names {
            // Where some groups have names, Ruby lets only those capture.
            self.group_body(start)
        } else {
            self.capture(None, start)
        }
    }

    fn named_group(&mut self, closing: char, start: usize) -> Parsed<Node> {
        let is_name = match self.dialect {
            Dialect::Ruby => ruby::is_group_name,
            _ => javascript::is_group_name,
        };
        let name = match self.cursor.until(closing) {
            Some(name) if is_name(name) => name,
            _ => return Err(Problem::Malformed("group name").at(start)),
        };
        if self.dialect.is_ecma() && self.taken_names.contains(&name) {
            return Err(Problem::DuplicateName(name.to_owned()).at(start));
        }
        self.taken_names.push(name);
        self.capture(Some(name), start)
    }

    fn capture(&mut self, name: Option<&'a str>, start: usize) -> Parsed<Node> {
        self.opened_groups.push(name);
        let group = Group(self.opened_groups.len());
        Ok(Node::Capture(group, Box::new(self.group_body(start)?)))
    }

    /// Reads the inside of a group, and its `)`.
    fn group_body(&mut self, start: usize) -> Parsed<Node> {
        let outer_options = self.options;
        let body = self.nested(start, Self::alternatives)?;
        self.options = outer_options;
        if !self.cursor.eat(")") {
            return Err(Problem::Unclosed("group").at(start));
        }
        Ok(body)
    }

    /// Reads a greedy quantifier, if one is next. A `{` that begins none is an ordinary character.
    fn quantifier(&mut self) -> Parsed<Option<Quantifier>> {
        let start = self.cursor.at;
        let quantifier = self.cursor.attempt(|cursor| match cursor.next()? {
            '?' => Some(Quantifier::greedy(0, Some(1))),
            '*' => Some(Quantifier::greedy(0, None)),
            '+' => Some(Quantifier::greedy(1, None)),
            '{' => count(cursor, self.dialect),
            _ => None,
        });
        match quantifier {
            Some(Quantifier {
                min,
                max: Some(max),
                ..
            }) if max < min => Err(Problem::Reversed("count").at(start)),
            _ => Ok(quantifier),
        }
    }

    fn back_reference(&self, number: usize) -> Node {
        Node::BackReference {
            group: Group(number),
            ignore_case: self.options.ignore_case,
        }
    }

    fn back_reference_by_name(&mut self, name: &str, start: usize) -> Parsed<Node> {
        let Some(groups) = &self.all_groups else {
            return Ok(Node::EMPTY);
        };
        let mut references = Vec::new();
        let mut number = 0;
        for &group in groups {
            // Ruby numbers only the groups that have names.
            if self.dialect.is_ecma() || group.is_some() {
                number += 1;
            }
            if group == Some(name) {
                references.push(self.back_reference(number));
            }
        }
        if references.is_empty() {
            return Err(Problem::Unknown("group", name.to_owned()).at(start));
        }
        if references.len() > 1 && self.dialect == Dialect::Ruby {
            return Err(Problem::DuplicateName(name.to_owned()).at(start));
        }
        self.extra_references += references.len() - 1;
        if self.extra_references > MAX_STEPS {
            return Err(Problem::TooManySteps.at(start));
        }
        // At most one group of the name has taken part. The others match the empty string.
        Ok(join(references, Node::Sequence))
    }
}

/// Reads the rest of `{2}`, `{2,}` or `{2,5}`, or of Ruby's `{,5}`, after its `{`.
fn count(cursor: &mut Cursor<'_>, dialect: Dialect) -> Option<Quantifier> {
    let min = cursor.number(10, ALL_DIGITS);
    let max = if cursor.eat(",") {
        cursor.number(10, ALL_DIGITS)
    } else {
        min
    };
    cursor.expect("}")?;
    match min {
        Some(min) => Some(Quantifier::greedy(min, max)),
        None if dialect == Dialect::Ruby && max.is_some() => Some(Quantifier::greedy(0, max)),
        None => None,
    }
}

/// Makes one node of several. A single node stands for itself.
fn join(mut nodes: Vec<Node>, several: fn(Vec<Node>) -> Node) -> Node {
    match nodes.len() {
        1 => nodes.remove(0),
        _ => several(nodes),
    }
}

//! The grammar that the dialects share: alternatives, groups, counts and back-references.

mod cursor;
mod javascript;
mod ruby;
mod ruby_class;

use json_shadow_runtime::private::pattern::Direction;

use super::error::{Fault, PatternError};
use super::set::Set;
use super::tree::{Group, Node, Quantifier};
use super::{Dialect, unicode};
use cursor::Cursor;

pub(super) const MAX_BYTES: usize = 32 * 1024;
pub(super) const MAX_DEPTH: usize = 64;

/// The most ranges that properties and ignored case may add. `\p{L}` has some 700.
const MAX_RANGES: usize = 200_000;

/// A fault, and the offset where it begins.
type Parsed<T> = Result<T, (Fault, usize)>;

/// The capturing groups, in order, with their names.
type Groups<'a> = Vec<Option<&'a str>>;

pub(super) fn parse(source: &str, dialect: Dialect) -> Result<Node, PatternError> {
    if source.len() > MAX_BYTES {
        return Err(PatternError::new(source, Fault::TooLong, None));
    }
    // What `\12`, `\k` and `(a)` mean depends on groups that may come later, so a first pass finds them.
    Parser::run(source, dialect, None)
        .and_then(|(_, groups)| Parser::run(source, dialect, Some(groups)))
        .map(|(tree, _)| tree)
        .map_err(|(fault, offset)| PatternError::new(source, fault, Some(offset)))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    dialect: Dialect,
    options: ruby::Options,
    opened: Groups<'a>,
    /// All of the pattern's groups, on the second pass.
    groups: Option<Groups<'a>>,
    has_names: bool,
    depth: usize,
    /// The greatest depth within the term being read.
    deepest: usize,
    ranges: usize,
}

/// What an escape or a member of a class stands for. Only a character can bound a range.
enum Item {
    Character(char),
    Set(Set),
}

/// A `\p{…}` or a POSIX bracket.
struct Property {
    /// The characters that have the property.
    set: Set,
    negated: bool,
}

impl Property {
    fn into_set(self) -> Set {
        self.set.complement_if(self.negated)
    }
}

impl Item {
    fn into_set(self) -> Set {
        match self {
            Self::Character(character) => Set::one(character),
            Self::Set(set) => set,
        }
    }
}

impl<'a> Parser<'a> {
    fn run(
        source: &'a str,
        dialect: Dialect,
        groups: Option<Groups<'a>>,
    ) -> Parsed<(Node, Groups<'a>)> {
        let mut parser = Self {
            cursor: Cursor::new(source),
            dialect,
            options: ruby::Options::default(),
            opened: Vec::new(),
            has_names: groups.iter().flatten().any(Option::is_some),
            groups,
            depth: 0,
            deepest: 0,
            ranges: 0,
        };
        let tree = parser.alternatives()?;
        if parser.cursor.peek().is_some() {
            Err((Fault::Unopened, parser.cursor.at))
        } else {
            Ok((tree, parser.opened))
        }
    }

    fn alternatives(&mut self) -> Parsed<Node> {
        let mut nodes = vec![self.sequence()?];
        while self.cursor.eat("|") {
            nodes.push(self.sequence()?);
        }
        Ok(if nodes.len() == 1 {
            nodes.remove(0)
        } else {
            Node::Choice(nodes)
        })
    }

    fn sequence(&mut self) -> Parsed<Node> {
        let mut nodes = Vec::new();
        loop {
            self.skip_comments()?;
            let start = self.cursor.at;
            if self.quantifier()?.is_some() {
                return Err((Fault::NothingToRepeat, start));
            }
            let Some(first) = self.cursor.next_if(|next| !matches!(next, '|' | ')')) else {
                break;
            };
            nodes.push(match self.dialect {
                Dialect::JavaScript => self.javascript_term(first, start)?,
                Dialect::Ruby => self.ruby_term(first, start)?,
            });
        }
        Ok(if nodes.len() == 1 {
            nodes.remove(0)
        } else {
            Node::Sequence(nodes)
        })
    }

    /// Reads something that stands one level deeper.
    fn nested<T>(&mut self, start: usize, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.depth += 1;
        self.reach(self.depth, start)?;
        let inner = read(self)?;
        self.depth -= 1;
        Ok(inner)
    }

    fn reach(&mut self, depth: usize, start: usize) -> Parsed<()> {
        self.deepest = self.deepest.max(depth);
        if depth > MAX_DEPTH {
            Err((Fault::TooDeep, start))
        } else {
            Ok(())
        }
    }

    /// The rest of a group of a kind that both dialects have, after its `(`.
    fn group(&mut self, start: usize) -> Parsed<Node> {
        use Direction::{Backward, Forward};
        let looks = [
            ("?=", Forward, false),
            ("?!", Forward, true),
            ("?<=", Backward, false),
            ("?<!", Backward, true),
        ];
        if let Some((_, direction, negated)) = looks
            .into_iter()
            .find(|(opening, ..)| self.cursor.eat(opening))
        {
            Ok(Node::look(direction, negated, self.body(start)?))
        } else if self.cursor.eat("?<") {
            self.named_group('>', start)
        } else if self.cursor.eat("?:") {
            self.body(start)
        } else if self.cursor.eat("?") {
            Err((Fault::Unsupported("groups of this kind"), start))
        } else if self.dialect == Dialect::Ruby && self.groups.is_some() && self.has_names {
            self.body(start)
        } else {
            self.capture(None, start)
        }
    }

    fn named_group(&mut self, closing: char, start: usize) -> Parsed<Node> {
        let is_name = match self.dialect {
            Dialect::JavaScript => javascript::is_group_name,
            Dialect::Ruby => ruby::is_group_name,
        };
        let name = self.cursor.until(closing).filter(|name| is_name(name));
        let name = name.ok_or((Fault::Malformed("group name"), start))?;
        if self.dialect == Dialect::JavaScript && self.opened.contains(&Some(name)) {
            return Err((Fault::DuplicateName(name.to_owned()), start));
        }
        self.capture(Some(name), start)
    }

    fn capture(&mut self, name: Option<&'a str>, start: usize) -> Parsed<Node> {
        self.opened.push(name);
        Ok(Node::Capture(
            Group(self.opened.len()),
            Box::new(self.body(start)?),
        ))
    }

    /// The inside of a group, and its `)`.
    fn body(&mut self, start: usize) -> Parsed<Node> {
        let options = self.options;
        let body = self.nested(start, Self::alternatives)?;
        self.options = options;
        if self.cursor.eat(")") {
            Ok(body)
        } else {
            Err((Fault::Unclosed("group"), start))
        }
    }

    /// A greedy quantifier, if one is next. A `{` that begins none is an ordinary character.
    fn quantifier(&mut self) -> Parsed<Option<Quantifier>> {
        let start = self.cursor.at;
        let may_omit_min = self.dialect == Dialect::Ruby;
        let bounds = self.cursor.attempt(|cursor| match cursor.next()? {
            '?' => Some((0, Some(1))),
            '*' => Some((0, None)),
            '+' => Some((1, None)),
            '{' => {
                let min = cursor.number(10, ..);
                let max = if cursor.eat(",") {
                    cursor.number(10, ..)
                } else {
                    min
                };
                let min = min.or(max.filter(|_| may_omit_min).and(Some(0)))?;
                cursor.eat("}").then_some((min, max))
            }
            _ => None,
        });
        match bounds {
            Some((min, Some(max))) if max < min => Err((Fault::Reversed("count"), start)),
            bounds => Ok(bounds.map(|(min, max)| Quantifier {
                min,
                max,
                lazy: false,
            })),
        }
    }

    fn recall(&self, number: usize) -> Node {
        Node::Recall {
            group: Group(number),
            ignore_case: self.options.ignore_case,
        }
    }

    fn recall_by_name(&self, name: &str, start: usize) -> Parsed<Node> {
        let Some(groups) = &self.groups else {
            return Ok(Node::EMPTY);
        };
        let capturing = groups
            .iter()
            .filter(|group| self.dialect == Dialect::JavaScript || group.is_some());
        let mut named = (1..)
            .zip(capturing)
            .filter(|(_, group)| **group == Some(name));
        match (named.next(), named.next()) {
            (Some((number, _)), None) => Ok(self.recall(number)),
            (Some(_), Some(_)) => Err((Fault::DuplicateName(name.to_owned()), start)),
            (None, _) => Err((Fault::Unknown("group", name.to_owned()), start)),
        }
    }

    /// The rest of `\p{…}`, after its brace.
    fn property(&mut self, negated: bool, start: usize) -> Parsed<Property> {
        let name = self
            .cursor
            .until('}')
            .ok_or((Fault::Unclosed("property"), start))?;
        let (name, negated) = name
            .strip_prefix('^')
            .map_or((name, negated), |name| (name, !negated));
        Ok(Property {
            set: self.named_set(name, start)?,
            negated,
        })
    }

    fn named_set(&mut self, name: &str, start: usize) -> Parsed<Set> {
        let set = unicode::property(name)
            .ok_or((Fault::Unknown("supported property", name.to_owned()), start))?;
        self.count_ranges(set.bounds().len(), start)?;
        Ok(set)
    }

    fn count_ranges(&mut self, ranges: usize, start: usize) -> Parsed<()> {
        self.ranges += ranges;
        if self.ranges > MAX_RANGES {
            Err((Fault::TooManyRanges, start))
        } else {
            Ok(())
        }
    }
}

/// What an escaped letter stands for in both dialects.
fn shared_escape(letter: char) -> Option<Item> {
    let set = |set: Set| Item::Set(set.complement_if(letter.is_ascii_uppercase()));
    Some(match letter {
        'd' | 'D' => set(Set::of([('0', '9')])),
        'w' | 'W' => set(ascii_word()),
        // Outside a class, `\b` is a boundary and does not come here.
        'b' => Item::Character('\x08'),
        't' => Item::Character('\t'),
        'n' => Item::Character('\n'),
        'v' => Item::Character('\x0B'),
        'f' => Item::Character('\x0C'),
        'r' => Item::Character('\r'),
        _ => return None,
    })
}

fn ascii_word() -> Set {
    Set::of([('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')])
}

fn character(code: u32, start: usize) -> Parsed<Item> {
    let fault = if code > char::MAX.into() {
        Fault::Malformed("escape")
    } else {
        Fault::Surrogate
    };
    char::from_u32(code)
        .map(Item::Character)
        .ok_or((fault, start))
}

fn range(first: char, last: char, start: usize) -> Parsed<Set> {
    if first <= last {
        Ok(Set::of([(first, last)]))
    } else {
        Err((Fault::Reversed("range"), start))
    }
}

//! Ruby's character classes, which nest, intersect and have POSIX brackets.
//!
//! Where case is ignored, Ruby first finishes the class, with all that is nested in it. Then it
//! adds the other cases of its letters, and last it applies the outermost `^`. So `[^[^a]]` matches
//! neither `a` nor `A`: `[^a]` holds `A`, which brings in `a`.

use super::characters::{Characters, Property, range};
use super::cursor::Cursor;
use super::{Parsed, Parser};
use crate::pattern::char_set::CharSet;
use crate::pattern::error::Problem;
use crate::pattern::unicode;

const BRACKETS: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

/// How many pairs of cases count as one range toward the limit. A class as ordinary as `[\S]` has
/// some 3,000.
const PAIRS_PER_RANGE: usize = 16;

/// A class, or a part of one, before case is ignored.
struct Class {
    members: CharSet,
    /// The characters whose other cases count even across the border of ASCII, as the Kelvin sign
    /// does for `k`. `\w` and `[:ascii:]` add none, so that ignoring case does not widen them.
    crossing: CharSet,
}

impl Class {
    fn new(members: CharSet) -> Self {
        Self {
            crossing: members.clone(),
            members,
        }
    }

    fn without_crossing(members: CharSet) -> Self {
        Self {
            members,
            crossing: CharSet::of(&[]),
        }
    }

    fn of_property(property: Property) -> Self {
        if property.set == CharSet::ascii() {
            Self::without_crossing(property.into_set())
        } else {
            Self::new(property.into_set())
        }
    }

    /// The union or the intersection of some classes.
    fn combine(classes: Vec<Self>, operation: fn(&[CharSet]) -> CharSet) -> Self {
        let mut members = Vec::new();
        let mut crossing = Vec::new();
        for class in classes {
            members.push(class.members);
            crossing.push(class.crossing);
        }
        Self {
            members: operation(&members),
            crossing: operation(&crossing),
        }
    }

    /// Negates a nested class. If it names only ASCII, nothing crosses into ASCII: `[[^a-zA-Z]]`
    /// does not gain `k`.
    fn complement(self) -> Self {
        let mut crossing = self.crossing.complement();
        if self
            .crossing
            .ranges()
            .iter()
            .all(|(_, last)| last.is_ascii())
        {
            crossing = CharSet::intersection(&[crossing, CharSet::ascii()]);
        }
        Self {
            members: self.members.complement(),
            crossing,
        }
    }
}

/// A member of a class. Only a character can bound a range.
enum Member {
    Character(char),
    Class(Class),
}

impl Parser<'_> {
    /// Reads the rest of an outermost class, after its `[`.
    pub(super) fn ruby_class(&mut self, start: usize) -> Parsed<CharSet> {
        let negated = self.cursor.eat("^");
        let class = self.class_members(start)?;
        // A class of one character is the same as that character.
        if !negated && class.members.is_one_character() {
            return self.with_cases(class.members, start);
        }
        Ok(self.add_cases(class, start)?.complement_if(negated))
    }

    /// The set of a property outside a class, which is negated after case is ignored.
    pub(super) fn lone_property(&mut self, property: Property, start: usize) -> Parsed<CharSet> {
        let class = Class::of_property(Property {
            set: property.set,
            negated: false,
        });
        Ok(self
            .add_cases(class, start)?
            .complement_if(property.negated))
    }

    /// Adds the other cases of the set's letters, where case is ignored.
    pub(super) fn with_cases(&mut self, set: CharSet, start: usize) -> Parsed<CharSet> {
        self.add_cases(Class::new(set), start)
    }

    fn add_cases(&mut self, class: Class, start: usize) -> Parsed<CharSet> {
        if !self.options.ignore_case {
            return Ok(class.members);
        }
        let pairs = unicode::other_cases(&class.members);
        self.meter
            .charge(16 * (pairs.len() + class.members.bounds().len()));
        self.count_ranges(pairs.len().div_ceil(PAIRS_PER_RANGE), start)?;
        let mut ranges = class.members.ranges();
        for (member, other) in pairs {
            if member.is_ascii() == other.is_ascii() || class.crossing.contains(member) {
                ranges.push((other, other));
            }
        }
        Ok(CharSet::of(&ranges))
    }

    /// Reads the rest of a class, after its `[` or `[^`.
    fn class_members(&mut self, start: usize) -> Parsed<Class> {
        let members_start = self.cursor.at;
        let mut operands = Vec::new();
        let mut members = Vec::new();
        // A `]` that comes first is a member.
        while self.cursor.at == members_start || !self.cursor.eat("]") {
            if self.cursor.eat("&&") {
                operands.push(Class::combine(std::mem::take(&mut members), CharSet::union));
            } else {
                members.push(self.ruby_range(start)?);
            }
        }
        operands.push(Class::combine(members, CharSet::union));
        Ok(Class::combine(operands, CharSet::intersection))
    }

    /// Reads a member, or a range between two.
    fn ruby_range(&mut self, class_start: usize) -> Parsed<Class> {
        let start = self.cursor.at;
        let first = match self.ruby_member(class_start)? {
            Member::Character(first) => first,
            Member::Class(class) => return Ok(class),
        };
        let rest = self.cursor.rest();
        let is_hyphen_a_member = rest.starts_with("-]") || rest.starts_with("-&&");
        if is_hyphen_a_member || !self.cursor.eat("-") {
            return Ok(Class::new(CharSet::one(first)));
        }
        match self.ruby_member(class_start)? {
            Member::Character(last) => Ok(Class::new(range(first, last, start)?)),
            Member::Class(_) => Err(Problem::Malformed("range").at(start)),
        }
    }

    fn ruby_member(&mut self, class_start: usize) -> Parsed<Member> {
        let start = self.cursor.at;
        match self.cursor.next() {
            Some('\\') => self.escaped_member(start),
            Some('[') => Ok(Member::Class(self.inner_class(start)?)),
            Some(other) => Ok(Member::Character(other)),
            None => Err(Problem::Unclosed("class").at(class_start)),
        }
    }

    /// Reads the rest of a POSIX bracket or of a nested class, after its `[`.
    fn inner_class(&mut self, start: usize) -> Parsed<Class> {
        if let Some(written) = self.cursor.attempt(bracket_name) {
            return self.posix_bracket(written, start);
        }
        let negated = self.cursor.eat("^");
        let class = self.nested(start, |parser| parser.class_members(start))?;
        Ok(if negated { class.complement() } else { class })
    }

    /// Reads the rest of an escape, after its backslash.
    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        if let Some(property) = self.property(start)? {
            return Ok(Member::Class(Class::of_property(property)));
        }
        let is_word = self.cursor.rest().starts_with(['w', 'W']);
        Ok(match self.ruby_escape(start)? {
            Characters::One(character) => Member::Character(character),
            Characters::Set(set) if is_word => Member::Class(Class::without_crossing(set)),
            Characters::Set(set) => Member::Class(Class::new(set)),
        })
    }

    /// The class of a POSIX bracket, which is `written` as `alpha` or `^alpha`.
    fn posix_bracket(&mut self, written: &str, start: usize) -> Parsed<Class> {
        let negated = written.starts_with('^');
        let name = written.strip_prefix('^').unwrap_or(written);
        if !BRACKETS.contains(&name) {
            return Err(Problem::Unknown("POSIX bracket", name.to_owned()).at(start));
        }
        let mut set = self.named_set(name, start)?;
        // Unlike the property, the bracket has all of ASCII's punctuation.
        if name == "punct" {
            set = CharSet::union(&[set, CharSet::chars("$+<=>^`|~")]);
        }
        Ok(Class::of_property(Property { set, negated }))
    }
}

/// Reads the rest of `[:alpha:]`, after its `[`, and returns what stands between the colons.
fn bracket_name<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    cursor.expect(":")?;
    cursor.until(']')?.strip_suffix(':')
}

//! Ruby's character classes, which nest, intersect and have POSIX brackets.
//!
//! Where case is ignored, Ruby first finishes the class, with all that is nested in it. Then it adds the other cases
//! of its letters, and last it applies the outermost `^`. So `[^[^a]]` matches neither `a` nor `A`: `[^a]` holds `A`,
//! which brings in `a`.

use super::{Fault, Item, Parsed, Parser, Property, Set, range, unicode};

const BRACKETS: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct",
    "space", "upper", "word", "xdigit",
];

/// How many pairs of cases count as one range toward the limit. A class as ordinary as `[\S]` has some 3,000.
const PAIRS_PER_RANGE: usize = 16;

/// A class, or a part of one, before case is ignored.
struct Class {
    members: Set,
    /// The characters whose other cases count even across the border of ASCII, as the Kelvin sign does for `k`.
    /// `\w` and `[:ascii:]` add none, so that ignoring case does not widen them.
    crossing: Set,
}

impl Class {
    fn new(members: Set) -> Self {
        Self {
            crossing: members.clone(),
            members,
        }
    }

    fn without_crossing(members: Set) -> Self {
        Self {
            members,
            crossing: Set::of([]),
        }
    }

    fn of_property(property: Property) -> Self {
        if property.set == Set::ascii() {
            Self::without_crossing(property.into_set())
        } else {
            Self::new(property.into_set())
        }
    }

    /// The union or the intersection of some classes.
    fn combine(classes: Vec<Self>, operation: fn(&[Set]) -> Set) -> Self {
        let (members, crossing): (Vec<_>, Vec<_>) = classes
            .into_iter()
            .map(|class| (class.members, class.crossing))
            .unzip();
        Self {
            members: operation(&members),
            crossing: operation(&crossing),
        }
    }

    /// Negates a nested class. If it names only ASCII, nothing crosses into ASCII: `[[^a-zA-Z]]` does not gain `k`.
    fn complement(self) -> Self {
        let mut crossing = self.crossing.complement();
        if self.crossing.ranges().all(|(_, last)| last.is_ascii()) {
            crossing = Set::intersection(&[crossing, Set::ascii()]);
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
    /// The rest of an outermost class, after its `[`.
    pub(super) fn ruby_class(&mut self, start: usize) -> Parsed<Set> {
        let negated = self.cursor.eat("^");
        let class = self.class_members(start)?;
        // A class of one character is the same as that character.
        if !negated && matches!(class.members.bounds(), &[(first, past)] if past == first + 1) {
            return self.with_cases(class.members, start);
        }
        Ok(self.fold(class, start)?.complement_if(negated))
    }

    /// A property outside a class, which is negated after case is ignored.
    pub(super) fn lone_property(&mut self, property: Property, start: usize) -> Parsed<Set> {
        let class = Class::of_property(Property {
            set: property.set,
            negated: false,
        });
        Ok(self.fold(class, start)?.complement_if(property.negated))
    }

    /// Adds the other cases of the set's letters, where case is ignored.
    pub(super) fn with_cases(&mut self, set: Set, start: usize) -> Parsed<Set> {
        self.fold(Class::new(set), start)
    }

    fn fold(&mut self, class: Class, start: usize) -> Parsed<Set> {
        if !self.options.ignore_case {
            return Ok(class.members);
        }
        let pairs = unicode::other_cases(&class.members);
        self.count_ranges(pairs.len().div_ceil(PAIRS_PER_RANGE), start)?;
        let others = pairs
            .into_iter()
            .filter(|&(member, other)| {
                member.is_ascii() == other.is_ascii() || class.crossing.contains(member)
            })
            .map(|(_, other)| (other, other));
        Ok(Set::of(class.members.ranges().chain(others)))
    }

    /// The rest of a class, after its `[` or `[^`.
    fn class_members(&mut self, start: usize) -> Parsed<Class> {
        let first = self.cursor.at;
        let mut operands = Vec::new();
        let mut members = Vec::new();
        // A `]` that comes first is a member.
        while self.cursor.at == first || !self.cursor.eat("]") {
            if self.cursor.eat("&&") {
                operands.push(Class::combine(std::mem::take(&mut members), Set::union));
            } else {
                members.push(self.ruby_range(start)?);
            }
        }
        operands.push(Class::combine(members, Set::union));
        Ok(Class::combine(operands, Set::intersection))
    }

    /// A member, or a range between two.
    fn ruby_range(&mut self, class: usize) -> Parsed<Class> {
        let start = self.cursor.at;
        let first = match self.ruby_member(class)? {
            Member::Character(first) => first,
            Member::Class(class) => return Ok(class),
        };
        let rest = self.cursor.rest();
        let last = if rest.starts_with("-]") || rest.starts_with("-&&") || !self.cursor.eat("-") {
            first
        } else if let Member::Character(last) = self.ruby_member(class)? {
            last
        } else {
            return Err((Fault::Malformed("range"), start));
        };
        range(first, last, start).map(Class::new)
    }

    fn ruby_member(&mut self, class: usize) -> Parsed<Member> {
        let start = self.cursor.at;
        match self
            .cursor
            .next()
            .ok_or((Fault::Unclosed("class"), class))?
        {
            '\\' => self.escaped_member(start),
            '[' => match self.posix_bracket(start)? {
                Some(bracket) => Ok(Member::Class(bracket)),
                None => {
                    let negated = self.cursor.eat("^");
                    let nested = self.nested(start, |parser| parser.class_members(start))?;
                    Ok(Member::Class(if negated {
                        nested.complement()
                    } else {
                        nested
                    }))
                }
            },
            other => Ok(Member::Character(other)),
        }
    }

    /// The rest of an escape, after its backslash.
    fn escaped_member(&mut self, start: usize) -> Parsed<Member> {
        if let Some(property) = self.ruby_property(start)? {
            return Ok(Member::Class(Class::of_property(property)));
        }
        let is_word = self.cursor.rest().starts_with(['w', 'W']);
        Ok(match self.ruby_escape(start)? {
            Item::Character(character) => Member::Character(character),
            Item::Set(set) if is_word => Member::Class(Class::without_crossing(set)),
            Item::Set(set) => Member::Class(Class::new(set)),
        })
    }

    /// The rest of `[:alpha:]` or `[:^alpha:]`, after its `[`.
    fn posix_bracket(&mut self, start: usize) -> Parsed<Option<Class>> {
        let Some((negated, name)) = self.cursor.attempt(|cursor| {
            cursor.expect(":")?;
            Some((cursor.eat("^"), cursor.until(']')?.strip_suffix(':')?))
        }) else {
            return Ok(None);
        };
        if !BRACKETS.contains(&name) {
            return Err((Fault::Unknown("POSIX bracket", name.to_owned()), start));
        }
        // Unlike the property, the bracket has all of ASCII's punctuation.
        let symbols = Set::chars(if name == "punct" { "$+<=>^`|~" } else { "" });
        let set = Set::union(&[self.named_set(name, start)?, symbols]);
        Ok(Some(Class::of_property(Property { set, negated })))
    }
}

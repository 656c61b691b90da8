//! Ruby's character classes, which nest, intersect and have POSIX brackets.

use super::{Fault, Item, Parsed, Parser, Set, range, unicode};

const BRACKETS: [&str; 14] = [
    "alnum", "alpha", "ascii", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space", "upper", "word",
    "xdigit",
];

impl Parser<'_> {
    /// The rest of a class, after its `[`.
    pub(super) fn ruby_class(&mut self, start: usize) -> Parsed<Set> {
        let negated = self.cursor.eat("^");
        let first = self.cursor.at;
        let (mut operands, mut sets) = (Vec::new(), Vec::new());
        // A `]` that comes first is a member.
        while self.cursor.at == first || !self.cursor.eat("]") {
            if self.cursor.eat("&&") {
                operands.push(Set::union(&std::mem::take(&mut sets)));
            } else {
                sets.push(self.ruby_range(start)?);
            }
        }
        operands.push(Set::union(&sets));
        Ok(Set::intersection(&operands).complement_if(negated))
    }

    /// A member, or a range between two.
    fn ruby_range(&mut self, class: usize) -> Parsed<Set> {
        let start = self.cursor.at;
        let first = match self.ruby_member(class)? {
            Item::Character(first) => first,
            Item::Set(set) => return Ok(set),
        };
        let rest = self.cursor.rest();
        let last = if rest.starts_with("-]") || rest.starts_with("-&&") || !self.cursor.eat("-") {
            first
        } else if let Item::Character(last) = self.ruby_member(class)? {
            last
        } else {
            return Err((Fault::Malformed("range"), start));
        };
        self.with_cases(range(first, last, start)?, start)
    }

    fn ruby_member(&mut self, class: usize) -> Parsed<Item> {
        let start = self.cursor.at;
        match self.cursor.next().ok_or((Fault::Unclosed("class"), class))? {
            '\\' => self.ruby_escape(start),
            '[' => Ok(Item::Set(match self.posix_bracket(start)? {
                Some(set) => set,
                None => self.nested(start, |parser| parser.ruby_class(start))?,
            })),
            other => Ok(Item::Character(other)),
        }
    }

    /// The rest of `[:alpha:]` or `[:^alpha:]`, after its `[`.
    fn posix_bracket(&mut self, start: usize) -> Parsed<Option<Set>> {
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
        Ok(Some(self.with_cases(set, start)?.complement_if(negated)))
    }

    /// Adds the other cases of the set's letters, where case is ignored.
    pub(super) fn with_cases(&mut self, set: Set, start: usize) -> Parsed<Set> {
        if !self.options.ignore_case {
            return Ok(set);
        }
        let others = unicode::other_cases(&set);
        self.count_ranges(others.len(), start)?;
        Ok(Set::of(set.ranges().chain(others)))
    }
}

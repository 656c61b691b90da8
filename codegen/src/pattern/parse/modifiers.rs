//! ECMA-262's modifiers, as in `(?i:…)` and `(?m-s:…)`. Only JSON Schema's dialect has them.

use super::cursor::Cursor;
use super::options::{Options, switch};
use super::{Parsed, Parser};
use crate::pattern::error::Problem;
use crate::pattern::tree::Node;

impl Parser<'_> {
    /// Reads the rest of a group with modifiers, after its `(`, if it is one.
    pub(super) fn modified_group(&mut self, start: usize) -> Parsed<Option<Node>> {
        let Some(letters) = self.cursor.attempt(modifier_letters) else {
            return Ok(None);
        };
        let is_repeated = |letter| letters.matches(letter).count() > 1;
        if letters == "-" || letters.chars().any(is_repeated) {
            return Err(Problem::Malformed("list of modifiers").at(start));
        }
        let outer = self.options;
        self.options = Options {
            ignore_case: switch(letters, 'i', outer.ignore_case),
            line_anchors: switch(letters, 'm', outer.line_anchors),
            dot_matches_all: switch(letters, 's', outer.dot_matches_all),
            ..outer
        };
        let body = self.group_body(start)?;
        self.options = outer;
        Ok(Some(body))
    }
}

/// Reads `?im-s:` or the like, and returns what stands between the `?` and the `:`.
fn modifier_letters<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    cursor.expect("?")?;
    let start = cursor.at;
    while cursor.next_if(|next| "ims-".contains(next)).is_some() {}
    let letters = cursor.since(start);
    cursor.expect(":")?;
    Some(letters)
}

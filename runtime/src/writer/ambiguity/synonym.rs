//! Other ways to write the pieces of a text, none of which changes its shadow.

use std::borrow::Cow;
use std::ops::Range;

use crate::input::At;

#[derive(Clone)]
pub(super) struct Synonym {
    /// The piece of the plain text that it stands for. This is empty for an added member.
    pub span: Range<At>,
    /// How many arrays and objects are around the difference that it makes.
    pub depth: usize,
    pub text: String,
    pub kind: SynonymKind,
    pub is_chosen: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SynonymKind {
    /// A value or a key in place of another.
    Replacement,
    /// A member that the plain text leaves out. It starts with its line break and has no comma.
    Member,
}

/// The synonyms of one text, in the order in which their spans end.
#[derive(Default)]
pub(crate) struct Synonyms(pub(super) Vec<Synonym>);

impl Synonym {
    pub fn moved(&self, offset: At) -> Self {
        Self {
            span: super::claim::moved(&self.span, offset),
            ..self.clone()
        }
    }
}

impl Synonyms {
    /// The indices of the synonyms inside `span`, which is that of a key, a value or a member.
    pub(super) fn within(&self, span: &Range<At>) -> Range<usize> {
        // Only `{}` starts before a synonym that precedes it, and no span has an end inside that.
        // A member that is added at the end of the span comes after it, and is not inside.
        let first_after = |at: At| self.0.partition_point(|it| it.span.start < at);
        first_after(span.start)..first_after(span.end)
    }

    /// The `span` of the `plain` text, with the chosen synonyms in it.
    pub fn apply<'t>(&self, plain: &'t str, span: Range<At>) -> Cow<'t, str> {
        let inside = &self.0[self.within(&span)];
        if !inside.iter().any(|synonym| synonym.is_chosen) {
            return Cow::Borrowed(&plain[span]);
        }
        let mut output = Output::default();
        let mut copied = span.start;
        for synonym in inside {
            // An object that has gained a member cannot also become `null`.
            if synonym.is_chosen && copied <= synonym.span.start {
                output.push_plain(&plain[copied..synonym.span.start]);
                output.push_synonym(synonym);
                copied = synonym.span.end;
            }
        }
        output.push_plain(&plain[copied..span.end]);
        Cow::Owned(output.text)
    }
}

/// A text with synonyms, which puts the commas and line breaks around added members.
#[derive(Default)]
struct Output<'s> {
    text: String,
    /// The member that has just been added at the start of an object. The plain text that follows
    /// takes that object to be empty so far.
    first_member: Option<&'s str>,
}

impl<'s> Output<'s> {
    fn push_synonym(&mut self, synonym: &'s Synonym) {
        if synonym.kind == SynonymKind::Member {
            if self.text.ends_with('{') {
                self.first_member = Some(&synonym.text);
            } else {
                self.text.push(',');
            }
        }
        self.text.push_str(&synonym.text);
    }

    fn push_plain(&mut self, plain: &str) {
        if plain.is_empty() {
            return;
        }
        match self.first_member.take() {
            Some(member) if plain.starts_with('}') => {
                let line = member.split('"').next().unwrap_or_default();
                self.text.push_str(line.strip_suffix("  ").unwrap_or(line));
            }
            Some(_) => self.text.push(','),
            None => {}
        }
        self.text.push_str(plain);
    }
}

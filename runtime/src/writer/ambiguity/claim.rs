//! What a piece of written text must be read as.

use std::ops::Range;

use super::Synonyms;
use crate::input::{At, Text};
use crate::reader::{Fits, Reader, Step, Wildcards};
use crate::token::unquote;

/// Validates a value of any text as the alternative or wildcard with an index.
pub type Probe = for<'t> fn(&mut Reader<Text<'t>>, usize, At) -> Step;

#[derive(Clone)]
pub(in crate::writer) enum Claim {
    /// The first alternative that matches the value is the one with this index.
    Alternative {
        value: Range<At>,
        index: usize,
        probe: Probe,
    },
    /// The member is an instance of the wildcard with this index.
    Instance {
        member: MemberSpans,
        index: usize,
        rivals: Rivals,
    },
    /// Two instances of one wildcard have the same name, so just one of them must have its tag.
    DifferentKeys(MemberSpans, MemberSpans),
}

#[derive(Clone)]
pub(in crate::writer) struct MemberSpans {
    pub key: Range<At>,
    pub value: Range<At>,
}

/// The wildcards of an object, where some value could match more than one.
#[derive(Clone, Copy)]
pub(in crate::writer) struct Rivals {
    pub wildcards: &'static Wildcards<'static>,
    pub fits: Fits,
    pub probe: Probe,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Holds,
    /// The text is read as something else.
    Misread,
    /// The text breaks the rules of what it was written for.
    Invalid,
}

impl Claim {
    /// The pieces of the text that the verdict depends on.
    pub(super) fn spans(&self) -> Vec<Range<At>> {
        match self {
            Self::Alternative { value, .. } => vec![value.clone()],
            Self::Instance { member, .. } => vec![member.whole()],
            Self::DifferentKeys(first, second) => vec![first.whole(), second.whole()],
        }
    }

    pub(super) fn end(&self) -> At {
        match self {
            Self::Alternative { value, .. } => value.end,
            Self::Instance { member, .. } | Self::DifferentKeys(_, member) => member.value.end,
        }
    }

    pub(super) fn moved(&self, offset: At) -> Self {
        let mut claim = self.clone();
        match &mut claim {
            Self::Alternative { value, .. } => *value = moved(value, offset),
            Self::Instance { member, .. } => member.move_by(offset),
            Self::DifferentKeys(first, second) => {
                first.move_by(offset);
                second.move_by(offset);
            }
        }
        claim
    }

    /// Judges the `plain` text with the chosen `synonyms` in it.
    pub(super) fn verdict(&self, plain: &str, synonyms: &Synonyms) -> Verdict {
        let text = |span: &Range<At>| synonyms.apply(plain, span.clone());
        match self {
            Self::Alternative {
                value,
                index,
                probe,
            } => {
                let value = text(value);
                if !matches(*probe, *index, &value) {
                    return Verdict::Invalid;
                }
                Verdict::holds_if(!(0..*index).any(|earlier| matches(*probe, earlier, &value)))
            }
            Self::Instance {
                member,
                index,
                rivals,
            } => rivals.verdict(*index, &unquote(&text(&member.key)), &text(&member.value)),
            Self::DifferentKeys(first, second) => {
                Verdict::holds_if(text(&first.key) != text(&second.key))
            }
        }
    }
}

impl Rivals {
    /// Whether a member is read as an instance of the wildcard `index`.
    fn verdict(&self, index: usize, key: &str, value: &str) -> Verdict {
        if !matches(self.probe, index, value) {
            return Verdict::Invalid;
        }
        let wildcards = self.wildcards;
        if wildcards.keys.find(key).is_some() {
            return Verdict::Misread;
        }
        let (_, tagged) = wildcards.untag(key);
        let owner = tagged.or_else(|| wildcards.owner(key, value, &self.fits, self.probe));
        Verdict::holds_if(owner == Some(index))
    }
}

impl MemberSpans {
    fn whole(&self) -> Range<At> {
        self.key.start..self.value.end
    }

    fn move_by(&mut self, offset: At) {
        self.key = moved(&self.key, offset);
        self.value = moved(&self.value, offset);
    }
}

impl Verdict {
    fn holds_if(condition: bool) -> Self {
        if condition {
            Self::Holds
        } else {
            Self::Misread
        }
    }
}

fn matches(probe: Probe, index: usize, value: &str) -> bool {
    probe(&mut Reader::of_written(value), index, 0).is_ok()
}

pub(super) fn moved(span: &Range<At>, offset: At) -> Range<At> {
    span.start + offset..span.end + offset
}

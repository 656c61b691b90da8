//! Keeps an earlier alternative from taking a value that was written for a later one.
//!
//! In JSON Concepts, several texts can have one shadow, and the writer gives the plainest of them.
//! An earlier alternative may match that text, although it did not match the one that was read:
//!
//! ```text
//! definition   {"#either": {"on": {"level?": "$level"}, "off": {"off?": true}}}
//! document     {"off": true}     is `off`, whose record has no field
//! plain text   {}                is `on`
//! ```
//!
//! So the writer notes two things beside the plain text. A [`Synonym`] is another way to write a
//! piece of it, such as the member `"off": true`. A [`Claim`] says what a piece must be read as.
//! Synonyms are then chosen until the claims hold.

mod claim;
mod search;
mod synonym;

pub(super) use claim::Probe;
pub(super) use claim::{Claim, MemberSpans, Rivals};
pub(crate) use synonym::Synonyms;
use synonym::{Synonym, SynonymKind};

use super::{Variant, Writer};
use crate::input::At;

/// The synonyms and claims of a text. Both lists are in the order in which their spans end.
#[derive(Default)]
pub(super) struct Notes {
    synonyms: Synonyms,
    claims: Vec<Claim>,
}

impl Notes {
    /// Adds the notes of a text that has been copied to `offset`.
    pub fn append(&mut self, other: &Self, offset: At) {
        for synonym in &other.synonyms.0 {
            self.synonyms.0.push(synonym.moved(offset));
        }
        for claim in &other.claims {
            self.claims.push(claim.moved(offset));
        }
    }
}

impl Writer {
    /// Notes that `other` means the same as `plain`, if that is what has just been written.
    pub fn synonym(&mut self, plain: &str, other: &str) {
        if let Some(notes) = &mut self.notes
            && let Some(before) = self.text.strip_suffix(plain)
        {
            notes.synonyms.0.push(Synonym {
                span: before.len()..self.text.len(),
                depth: self.depth,
                text: other.to_owned(),
                kind: SynonymKind::Replacement,
                is_chosen: false,
            });
        }
    }

    /// Has `write` write a member, if it `is_needed`. If not, the member means the same as its
    /// absence.
    pub fn optional(&mut self, is_needed: bool, write: &dyn Fn(&mut Self)) {
        if is_needed {
            write(self);
        } else if self.notes.is_some() {
            self.note_omitted(write);
        }
    }

    fn note_omitted(&mut self, write: &dyn Fn(&mut Self)) {
        let mut member = self.aside();
        write(&mut member);
        let (Some(ours), Some(theirs)) = (&mut self.notes, member.notes) else {
            return;
        };
        let mut add = |text: &str, depth: usize| {
            ours.synonyms.0.push(Synonym {
                span: self.text.len()..self.text.len(),
                depth,
                text: text.trim_start_matches(',').to_owned(),
                kind: SynonymKind::Member,
                is_chosen: false,
            });
        };
        add(&member.text, self.depth);
        // The member has synonyms of its own, such as `null` for its `[]`.
        for mut synonym in theirs.synonyms.0 {
            let depth = synonym.depth;
            synonym.is_chosen = true;
            let only = Synonyms(vec![synonym]);
            add(&only.apply(&member.text, 0..member.text.len()), depth);
        }
    }

    /// Has `write` write a [variant](Self::variant) of alternatives that overlap. `probe` matches
    /// those.
    pub fn overlapping(&mut self, probe: Probe, write: &dyn Fn(&mut Self)) {
        let first_new = self.variants.len();
        write(self);
        if let Some(&Variant { at, index }) = self.variants.get(first_new) {
            self.claim(Claim::Alternative {
                value: at..self.text.len(),
                index,
                probe,
            });
        }
    }

    pub(super) fn claim(&mut self, claim: Claim) {
        if let Some(notes) = &mut self.notes {
            notes.claims.push(claim);
        }
    }
}

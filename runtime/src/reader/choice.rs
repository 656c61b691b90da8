//! Chooses the first of several alternatives that matches.
//!
//! Only those that can start with the byte at hand are tried. Where attempts nest, each outcome is
//! remembered by choice and offset, so that time stays linear. Remembering costs more than most
//! matches do, so it starts only once the nested matches add up to several times the document.

use foldhash::HashMap;

use super::blame::{Outline, Rejection, Tag, blame};
use super::guard::Trail;
use super::work::{MEMO_STEPS, WORDING_STEPS};
use super::{Failed, Reader, Sieve, Starts, Step};
use crate::error::{Failure, Fault, either};
use crate::input::{At, Input};
use crate::pattern::Budget;

#[derive(Clone, Copy, Debug)]
pub struct Alternative<'d> {
    pub starts: Starts,
    /// What a message calls it.
    pub expected: &'d str,
}

/// Some alternatives, and what is known of how they differ.
#[derive(Clone, Copy, Debug)]
pub struct Choice<'d> {
    pub(super) alternatives: &'d [Alternative<'d>],
    /// For each kind of value, a [sieve](super::sieve)'s mask of the alternatives that can be of
    /// it.
    by_kind: [u64; Starts::KINDS],
    /// The number under which outcomes are remembered, if they need to be.
    pub(super) memo: Option<u32>,
    /// The most telling one is first.
    pub(super) tags: &'d [Tag<'d>],
    pub(super) sieve: Option<&'d Sieve<'d>>,
}

/// The alternative that a value is, by index.
#[derive(Clone, Copy, Debug)]
pub enum Chosen {
    /// No other is possible. It has not been matched yet.
    Only(usize),
    /// It matched, up to this offset.
    Matched(usize, At),
}

/// The outcomes of choices, by their number and offset.
#[derive(Default)]
pub(super) struct Memo {
    outcomes: HashMap<(u32, At), Result<Chosen, (Failure, Trail)>>,
    /// The greatest offset among them.
    horizon: At,
}

/// How many times the document's length may be matched before matches are remembered.
const UNREMEMBERED_PASSES: usize = 8;

/// A document counts as this many bytes longer for that.
const UNREMEMBERED_BYTES: usize = 512;

/// Says whether the alternative with an index may be tried.
type Allowed<'a, I> = &'a dyn Fn(&mut Reader<I>, usize) -> Step<bool>;

impl<'d> Alternative<'d> {
    pub const fn new(starts: Starts, expected: &'d str) -> Self {
        Self { starts, expected }
    }
}

impl<'d> Choice<'d> {
    #[inline(always)]
    pub const fn new(alternatives: &'d [Alternative<'d>]) -> Self {
        Self {
            alternatives,
            by_kind: [u64::MAX; Starts::KINDS],
            memo: None,
            tags: &[],
            sieve: None,
        }
    }

    /// Like [`new`](Self::new), with tables that are worth making for a constant.
    pub const fn indexed(alternatives: &'d [Alternative<'d>]) -> Self {
        let mut by_kind = [0; Starts::KINDS];
        let mut index = 0;
        while index < alternatives.len() {
            let mut kind = 0;
            while kind < Starts::KINDS {
                if alternatives[index].starts.overlaps(Starts::kind(kind)) {
                    by_kind[kind] |= 1 << (index % 64);
                }
                kind += 1;
            }
            index += 1;
        }
        Self {
            by_kind,
            ..Self::new(alternatives)
        }
    }

    /// The mask of the alternatives that can start with `byte`.
    #[inline(always)]
    pub(super) fn starting_with(&self, byte: u8) -> u64 {
        *self.by_kind.get(Starts::of(byte).index()).unwrap_or(&0)
    }

    #[inline(always)]
    #[must_use]
    pub const fn with_memo(self, memo: Option<u32>) -> Self {
        Self { memo, ..self }
    }

    #[must_use]
    pub const fn with_tags(self, tags: &'d [Tag<'d>]) -> Self {
        Self { tags, ..self }
    }

    #[must_use]
    pub const fn with_sieve(self, sieve: &'d Sieve<'d>) -> Self {
        Self {
            sieve: Some(sieve),
            ..self
        }
    }
}

impl Chosen {
    #[inline(always)]
    pub fn index(self) -> usize {
        let (Self::Only(index) | Self::Matched(index, _)) = self;
        index
    }

    /// The end of the value, for which `check` runs if it has not yet.
    #[inline(always)]
    pub fn check<I>(
        self,
        r: &mut Reader<I>,
        at: At,
        check: impl FnOnce(&mut Reader<I>, usize, At) -> Step,
    ) -> Step {
        match self {
            Self::Only(index) => check(r, index, at),
            Self::Matched(_, end) => Ok(end),
        }
    }
}

impl<I: Input> Reader<I> {
    /// Chooses among the alternatives that are `allowed`, which at one offset must always be the
    /// same ones.
    #[inline]
    pub fn choose(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: impl Fn(&mut Self, usize) -> Step<bool>,
        mut check: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Chosen> {
        let Some(mut index) = self.next_candidate(at, choice, &allowed, 0)? else {
            return Err(self.none_fits(at, choice, &allowed));
        };
        let mut next = self.next_candidate(at, choice, &allowed, index + 1)?;
        if next.is_none() {
            return Ok(Chosen::Only(index));
        }
        if let Some(outcome) = self.recall(choice.memo, at) {
            return outcome;
        }

        let mut rejections = Vec::new();
        let outcome = loop {
            let outcome = match next {
                None if I::FORGETS => self.last_attempt(choice, |reader| check(reader, index, at)),
                _ => self.attempt(|reader| check(reader, index, at)),
            };
            match outcome {
                Ok(end) => break Ok(Chosen::Matched(index, end)),
                Err(Failed) if self.failure.is_final() => return Err(Failed),
                Err(Failed) => self.reject(index, &mut rejections),
            }
            let Some(following) = next else {
                break Err(self.all_failed(at, choice, &allowed, &mut rejections));
            };
            index = following;
            next = self.next_candidate(at, choice, &allowed, following + 1)?;
        };
        self.remember(choice.memo, at, outcome);
        outcome
    }

    /// Reads a value as the alternative that was `chosen` for it.
    ///
    /// A value that has matched already is not charged for its patterns again, so reading gives the
    /// verdict of checking.
    #[inline(always)]
    pub fn read_chosen<T>(&mut self, chosen: Chosen, read: impl FnOnce(&mut Self) -> T) -> T {
        let saved = self.budget;
        let has_matched = matches!(chosen, Chosen::Matched(..));
        if has_matched {
            self.budget.restore(Budget::UNLIMITED);
        }
        let outcome = read(self);
        if has_matched {
            self.budget.restore(saved);
        }
        outcome
    }

    /// The first alternative, from the index `from` on, that is allowed and can start with the byte
    /// at `at`.
    #[inline]
    fn next_candidate(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: &impl Fn(&mut Self, usize) -> Step<bool>,
        from: usize,
    ) -> Step<Option<usize>> {
        let start = Starts::of(self.peek(at));
        for index in from..choice.alternatives.len() {
            if choice.alternatives[index].starts.overlaps(start) && allowed(self, index)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Tries the last candidate in a stream, which need not keep all of its text for that.
    #[inline]
    fn last_attempt(&mut self, choice: &Choice<'_>, check: impl FnOnce(&mut Self) -> Step) -> Step {
        if !choice.tags.is_empty() {
            self.input.keep_behind();
        }
        let checkpoint = self.checkpoint();
        let outcome = check(self);
        self.rewind(checkpoint);
        outcome
    }

    #[inline]
    fn reject(&mut self, alternative: usize, rejections: &mut Vec<Rejection>) {
        if self.mode.explains() {
            rejections.push(Rejection {
                alternative,
                failure: self.take_failure(),
            });
        }
    }

    #[cold]
    fn all_failed(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: Allowed<'_, I>,
        rejections: &mut Vec<Rejection>,
    ) -> Failed {
        if !self.mode.explains() {
            return Failed;
        }
        let room = self.limits.room;
        let text = match choice.tags {
            [] => "",
            _ => self.input.revisit(at).unwrap_or_default(),
        };
        let outline = Outline::new(text, at, room, choice.tags);
        let steps = outline.steps(choice.tags) + WORDING_STEPS * choice.alternatives.len();
        if !self.work.take(at, steps) {
            return self.too_much_work(at);
        }
        match blame(std::mem::take(rejections), choice.tags, &outline) {
            Some(failure) if failure.at == at => {
                self.none_fits(at, choice, allowed);
                self.hint(|_| failure.hint.map(Into::into))
            }
            Some(failure) => self.fail_with(failure),
            None => Failed,
        }
    }

    /// No alternative got past the value's start, so all are named.
    #[cold]
    fn none_fits(&mut self, at: At, choice: &Choice<'_>, allowed: Allowed<'_, I>) -> Failed {
        self.charge_wording(choice.alternatives.len());
        let mut expected = Vec::new();
        if self.mode.explains() {
            for (index, alternative) in choice.alternatives.iter().enumerate() {
                if allowed(self, index).unwrap_or(true) {
                    expected.push(alternative.expected);
                }
            }
        }
        self.fail(at, Fault::Unexpected, |_| either(expected))
    }

    /// Runs `check`, unless its outcome at `at` is remembered under this `number`.
    #[inline]
    pub fn remembered(
        &mut self,
        number: u32,
        at: At,
        check: impl FnOnce(&mut Self) -> Step,
    ) -> Step {
        match self.recall(Some(number), at) {
            Some(Ok(Chosen::Matched(_, end))) => return Ok(end),
            Some(Err(Failed)) => return Err(Failed),
            Some(Ok(Chosen::Only(_))) | None => {}
        }
        let outcome = check(self);
        self.remember(Some(number), at, outcome.map(|end| Chosen::Matched(0, end)));
        outcome
    }

    #[inline(always)]
    fn recall(&mut self, number: Option<u32>, at: At) -> Option<Step<Chosen>> {
        self.memo.as_ref()?;
        self.look_up(number?, at)
    }

    fn look_up(&mut self, number: u32, at: At) -> Option<Step<Chosen>> {
        // Once no attempt can come back to them, the outcomes are of no more use.
        if self.undecided == 0 && self.memo.as_ref()?.horizon < at {
            self.memo = None;
        }
        let outcome = self.memo.as_ref()?.outcomes.get(&(number, at))?.clone();
        Some(outcome.map_err(|(failure, trail)| {
            self.charge(failure.size());
            self.trail.join(trail);
            self.fail_with(failure)
        }))
    }

    #[inline(always)]
    fn remember(&mut self, number: Option<u32>, at: At, outcome: Step<Chosen>) {
        if let Some(number) = number
            && self.undecided > 0
            && !self.may_forget(at, outcome)
        {
            self.record(number, at, outcome);
        }
    }

    /// Whether it is cheap enough to risk matching the value at `at` again.
    ///
    /// How far a failure has read is not known, and a backtracking pattern must be charged once.
    #[inline]
    fn may_forget(&mut self, at: At, outcome: Step<Chosen>) -> bool {
        let Ok(Chosen::Matched(_, end)) = outcome else {
            return false;
        };
        self.unremembered = self.unremembered.saturating_add(end - at);
        let is_cheap = self.unremembered / UNREMEMBERED_PASSES < end + UNREMEMBERED_BYTES;
        is_cheap && self.budget.is_untouched()
    }

    fn record(&mut self, number: u32, at: At, outcome: Step<Chosen>) {
        self.charge(MEMO_STEPS + self.failure.size());
        let outcome = outcome.map_err(|Failed| (self.failure.clone(), self.trail));
        let memo = self.memo.get_or_insert_default();
        memo.outcomes.insert((number, at), outcome);
        memo.horizon = memo.horizon.max(at);
    }
}

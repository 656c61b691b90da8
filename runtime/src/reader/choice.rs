//! The first of several alternatives that matches.
//!
//! Only those that can start with the byte at hand are tried. Where attempts nest, each outcome is remembered by
//! choice and offset, so that none is worked out twice.

use foldhash::HashMap;

use super::{Attempt, Failed, MAX_DEPTH, Reader, Step, filled};
use crate::error::{Failure, Fault, either};
use crate::input::{At, Input};

/// A set of the kinds of JSON value, which the first byte tells apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Starts(u8);

impl Starts {
    pub const NONE: Self = Self(0);
    pub const NULL: Self = Self(1);
    pub const BOOLEAN: Self = Self(1 << 1);
    pub const NUMBER: Self = Self(1 << 2);
    pub const STRING: Self = Self(1 << 3);
    pub const ARRAY: Self = Self(1 << 4);
    pub const OBJECT: Self = Self(1 << 5);
    pub const SCALAR: Self = Self::NULL
        .or(Self::BOOLEAN)
        .or(Self::NUMBER)
        .or(Self::STRING);
    pub const ANY: Self = Self::SCALAR.or(Self::ARRAY).or(Self::OBJECT);

    #[inline]
    pub const fn of(byte: u8) -> Self {
        match byte {
            b'n' => Self::NULL,
            b't' | b'f' => Self::BOOLEAN,
            b'-' | b'0'..=b'9' => Self::NUMBER,
            b'"' => Self::STRING,
            b'[' => Self::ARRAY,
            b'{' => Self::OBJECT,
            _ => Self::NONE,
        }
    }

    #[must_use]
    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub const fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Alternative<'d> {
    pub starts: Starts,
    /// What a message calls it.
    pub expected: &'d str,
}

#[derive(Clone, Copy, Debug)]
pub struct Choice<'d> {
    pub alternatives: &'d [Alternative<'d>],
    /// The number under which outcomes are remembered, if they need to be.
    pub memo: Option<u32>,
}

/// The alternative that a value is, by index.
#[derive(Clone, Copy, Debug)]
pub enum Chosen {
    /// No other is possible. It has not been matched yet.
    Only(usize),
    /// It matched, up to this offset.
    Matched(usize, At),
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

/// Reads the value at an offset as the alternative with an index.
type Build<I, T> = fn(&mut Reader<I>, usize, At) -> Step<(At, T)>;

/// How deep choices may nest. They take stack but no input, so the nesting limit does not count them.
#[inline]
pub fn max_choices(max_depth: usize) -> usize {
    max_depth.saturating_mul(2).saturating_add(MAX_DEPTH)
}

fn among<I>(candidates: u64) -> impl Fn(&mut Reader<I>, usize) -> Step<bool> {
    move |_, index| Ok(index >= 64 || candidates >> index & 1 == 1)
}

#[derive(Default)]
pub(super) struct Memo {
    outcomes: HashMap<(u32, At), Result<Chosen, Failure>>,
    /// The greatest offset among them.
    horizon: At,
}

impl<I: Input> Reader<I> {
    /// Validates a value as one of the `candidates`: a bit for each of the first 64 alternatives, and all later ones.
    #[inline]
    pub fn skim_choice(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        attempt: Attempt<I>,
    ) -> Step {
        self.open_choice(at)?;
        let end = self
            .choose(at, choice, among(candidates), attempt)
            .and_then(|chosen| chosen.check(self, at, attempt));
        self.choices -= 1;
        end
    }

    /// The same, but `read` builds the value.
    #[inline]
    pub fn read_choice<T>(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        attempt: Attempt<I>,
        read: Build<I, T>,
    ) -> Step<(At, T)> {
        self.open_choice(at)?;
        let value = self.read_chosen(at, choice, candidates, attempt, read);
        self.choices -= 1;
        value
    }

    #[inline(always)]
    fn open_choice(&mut self, at: At) -> Step<()> {
        if self.choices == max_choices(self.max_depth) {
            return Err(self.too_many_choices(at));
        }
        self.choices += 1;
        Ok(())
    }

    #[cold]
    pub fn too_many_choices(&mut self, at: At) -> Failed {
        self.over_limit(
            at,
            "the alternatives of the definition nest deeper here than the nesting limit allows",
        )
    }

    #[inline]
    fn read_chosen<T>(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        attempt: Attempt<I>,
        read: Build<I, T>,
    ) -> Step<(At, T)> {
        // Only verdicts are remembered, so where attempts nest they must not build.
        if choice.memo.is_none() {
            let mut value = None;
            let mut build = |reader: &mut Self, index, at| {
                reader.store(at, |reader, at| read(reader, index, at), &mut value)
            };
            match self.choose_by(at, choice, candidates, &mut build) {
                Ok(Chosen::Only(index)) => return read(self, index, at),
                Ok(Chosen::Matched(_, end)) => return Ok((end, filled(&mut value)?)),
                // A number may be too large only for an alternative that would have failed anyway.
                Err(Failed) if matches!(self.failure.fault, Fault::Limit(_)) => {}
                Err(Failed) => return Err(Failed),
            }
        }
        let index = self.choose(at, choice, among(candidates), attempt)?.index();
        read(self, index, at)
    }

    fn choose_by(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: u64,
        build: &mut dyn FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Chosen> {
        self.choose(at, choice, among(candidates), build)
    }

    /// Chooses among the alternatives that are `allowed`, which at one offset must always be the same ones.
    #[inline]
    pub fn choose(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: impl Fn(&mut Self, usize) -> Step<bool>,
        mut check: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Chosen> {
        let start = Starts::of(self.peek(at));
        let candidate = |reader: &mut Self, from: usize| {
            for (index, alternative) in choice.alternatives.iter().enumerate().skip(from) {
                if alternative.starts.overlaps(start) && allowed(reader, index)? {
                    return Ok(Some(index));
                }
            }
            Ok(None)
        };
        let Some(first) = candidate(self, 0)? else {
            return Err(self.none_fits(at, choice, &allowed));
        };
        let Some(second) = candidate(self, first + 1)? else {
            return Ok(Chosen::Only(first));
        };
        if let Some(outcome) = choice.memo.and_then(|memo| self.recall(memo, at)) {
            return outcome;
        }
        let (mut index, mut next, mut furthest) = (first, Some(second), None);
        let outcome = loop {
            // A stream need not keep the text for the last candidate.
            let outcome = match next {
                None if I::FORGETS => check(self, index, at),
                _ => self.attempt(|reader| check(reader, index, at)),
            };
            match (outcome, next) {
                (Ok(end), _) => break Ok(Chosen::Matched(index, end)),
                (Err(Failed), _) if self.failure.is_final() => return Err(Failed),
                (Err(Failed), None) => break Err(self.all_failed(at, choice, &allowed, furthest)),
                (Err(Failed), Some(following)) => {
                    self.keep_furthest(&mut furthest);
                    (index, next) = (following, candidate(self, following + 1)?);
                }
            }
        };
        if let Some(memo) = choice.memo {
            self.remember(memo, at, outcome);
        }
        outcome
    }

    #[inline]
    fn keep_furthest(&mut self, furthest: &mut Option<Failure>) {
        if self.mode.explains() {
            let latest = self.take_failure();
            *furthest = Some(match furthest.take() {
                Some(earlier) => earlier.further(latest),
                None => latest,
            });
        }
    }

    #[cold]
    fn all_failed(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: &dyn Fn(&mut Self, usize) -> Step<bool>,
        mut furthest: Option<Failure>,
    ) -> Failed {
        self.keep_furthest(&mut furthest);
        match furthest {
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
    fn none_fits(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        allowed: &dyn Fn(&mut Self, usize) -> Step<bool>,
    ) -> Failed {
        let mut expected = Vec::new();
        if self.mode.explains() {
            let all = choice.alternatives.iter().enumerate();
            expected.extend(
                all.filter(|&(index, _)| allowed(self, index).unwrap_or(true))
                    .map(|(_, one)| one.expected),
            );
        }
        self.fail(at, Fault::Unexpected, |_| either(expected))
    }

    fn recall(&mut self, memo: u32, at: At) -> Option<Step<Chosen>> {
        if self.undecided == 0 && self.memo.as_ref()?.horizon < at {
            self.memo = None;
        }
        let outcome = self.memo.as_ref()?.outcomes.get(&(memo, at))?.clone();
        Some(outcome.map_err(|failure| self.fail_with(failure)))
    }

    fn remember(&mut self, memo: u32, at: At, outcome: Step<Chosen>) {
        if self.undecided > 0 {
            let table = self.memo.get_or_insert_default();
            table
                .outcomes
                .insert((memo, at), outcome.map_err(|Failed| self.failure.clone()));
            table.horizon = table.horizon.max(at);
        }
    }
}

//! How generated code checks and reads a value that is the first of several overlapping
//! alternatives.

use super::{Attempt, Choice, Chosen, Failed, Reader, Starts, Step};
use crate::input::{At, Input};

/// Reads the value at an offset as the alternative with an index.
pub type Build<I, T> = fn(&mut Reader<I>, usize, At) -> Step<(At, T)>;

/// The alternatives that are worth trying, as a [sieve](super::sieve)'s mask.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Candidates {
    pub left: u64,
    /// Those that look into an array or object which the sieve has passed. Any other that is not
    /// left fails on a key or a scalar of the object itself.
    deep: u64,
}

/// How the last choice has ended.
#[derive(Clone, Copy)]
pub(super) struct Decision {
    chosen: usize,
    /// The alternatives that have to be tried to tell whether they match too. See
    /// [`Candidates::deep`].
    doubtful: u64,
}

impl Candidates {
    pub const ALL: Self = Self::new(u64::MAX);

    pub const fn new(left: u64) -> Self {
        Self { left, deep: 0 }
    }

    /// Keeps the `allowed` ones, unless that leaves none. Returns whether it has dropped any.
    #[inline]
    pub fn narrow(&mut self, allowed: u64) -> bool {
        let left = self.left & allowed;
        if left == 0 || left == self.left {
            return false;
        }
        self.left = left;
        true
    }

    /// Notes that the sieve passes an array or object, which those of `looking` look into.
    #[inline]
    pub fn pass_container(&mut self, looking: u64) {
        self.deep |= self.left & looking;
    }

    /// The alternative of `choice` that is left, if there is just one.
    #[inline(always)]
    pub fn only(self, choice: &Choice<'_>) -> Option<usize> {
        let is_exact = choice.alternatives.len() <= 64;
        (is_exact && self.is_one()).then_some(self.left.trailing_zeros() as usize)
    }

    #[inline]
    pub fn is_one(self) -> bool {
        self.left.is_power_of_two()
    }

    #[inline]
    fn allowed<I>(self) -> impl Fn(&mut Reader<I>, usize) -> Step<bool> {
        move |_, index| Ok(has(self.left, index))
    }
}

impl Decision {
    pub const NONE: Self = Self {
        chosen: 0,
        doubtful: 0,
    };
}

#[inline(always)]
fn has(mask: u64, alternative: usize) -> bool {
    mask >> (alternative % 64) & 1 == 1
}

impl<I: Input> Reader<I> {
    #[inline]
    pub fn check_first_of(&mut self, at: At, choice: &Choice<'_>, attempt: Attempt<I>) -> Step {
        self.first_of(at, choice, attempt)
    }

    /// [`check_first_of`](Self::check_first_of) for the interpreter, whose `attempt` is a closure.
    #[inline(always)]
    pub fn first_of(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        attempt: impl Fn(&mut Self, usize, At) -> Step + Copy,
    ) -> Step {
        let candidates = self.candidates(at, choice);
        // A stream has more to do if the match fails.
        match candidates.only(choice) {
            Some(index) if !I::FORGETS => {
                self.take_only(at, index, candidates, |reader| attempt(reader, index, at))
            }
            _ => self.check_among(at, choice, candidates, attempt),
        }
    }

    #[inline]
    pub fn read_first_of<T>(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        attempt: Attempt<I>,
        build: Build<I, T>,
    ) -> Step<(At, T)> {
        let candidates = self.candidates(at, choice);
        // Without optimisation, this way would only add to the stack.
        if cfg!(not(debug_assertions))
            && let Some(index) = candidates.only(choice)
        {
            return self.take_only(at, index, candidates, |reader| build(reader, index, at));
        }
        self.read_among(at, choice, candidates, attempt, build)
    }

    /// Has `finish` match the alternative `index`, which is the only one of the `candidates`.
    #[inline(always)]
    fn take_only<T>(
        &mut self,
        at: At,
        index: usize,
        candidates: Candidates,
        finish: impl FnOnce(&mut Self) -> Step<T>,
    ) -> Step<T> {
        let open = self.open_choices();
        self.open_choice(at)?;
        let outcome = self.follow(Chosen::Only(index), candidates, finish);
        self.close_choices(open);
        outcome
    }

    #[inline(never)]
    pub(crate) fn check_among(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: Candidates,
        attempt: impl Fn(&mut Self, usize, At) -> Step + Copy,
    ) -> Step {
        let checkpoint = self.checkpoint();
        let budget = self.budget;
        self.open_choice(at)?;
        let outcome = match self.choose(at, choice, candidates.allowed(), attempt) {
            Ok(chosen) => self.follow(chosen, candidates, |reader| {
                chosen.check(reader, at, attempt)
            }),
            Err(Failed) => Err(Failed),
        };
        self.rewind(checkpoint);

        // A stream sieves even though it explains. To blame the right alternative it needs the
        // failures of all.
        let was_sieved = I::FORGETS && candidates.left != u64::MAX;
        if was_sieved && outcome.is_err() && !self.failure.is_final() && self.input.holds(at) {
            self.budget.restore(budget);
            return self.attempt(|reader| reader.check_among(at, choice, Candidates::ALL, attempt));
        }
        outcome
    }

    #[inline]
    pub(crate) fn read_among<T>(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: Candidates,
        attempt: Attempt<I>,
        build: Build<I, T>,
    ) -> Step<(At, T)> {
        let open = self.open_choices();
        self.open_choice(at)?;
        let mut value = None;
        let mut store = |reader: &mut Self, index, at| {
            reader.store(at, |reader, at| build(reader, index, at), &mut value)
        };
        let outcome = self.build_first(at, choice, candidates, attempt, &mut store);
        self.close_choices(open);
        match (outcome, value) {
            (Ok(end), Some(value)) => Ok((end, value)),
            _ => Err(Failed),
        }
    }

    /// Has `build` read the value as the first candidate that matches. It takes `build` as an
    /// object, so that it is compiled once, and not once for each type.
    #[inline]
    fn build_first(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: Candidates,
        attempt: Attempt<I>,
        build: &mut dyn FnMut(&mut Self, usize, At) -> Step,
    ) -> Step {
        // Only verdicts are remembered, so where attempts nest they must not build.
        if choice.memo.is_none() {
            let budget = self.budget;
            match self.choose(at, choice, candidates.allowed(), &mut *build) {
                Ok(chosen) => {
                    return self
                        .follow(chosen, candidates, |reader| chosen.check(reader, at, build));
                }
                // The Rust type that cannot hold a value may be of an alternative that would have
                // failed anyway.
                Err(Failed) if self.has_reached_a_limit() || self.was_refused() => {
                    self.budget.restore(budget)
                }
                Err(Failed) => return Err(Failed),
            }
        }
        let chosen: Chosen = self.choose(at, choice, candidates.allowed(), attempt)?;
        self.follow(chosen, candidates, |reader| {
            reader.read_chosen(chosen, |reader| build(reader, chosen.index(), at))
        })
    }

    /// Has `finish` match the `chosen` alternative, and then notes the decision.
    #[inline(always)]
    fn follow<T>(
        &mut self,
        chosen: Chosen,
        candidates: Candidates,
        finish: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outcome = finish(self);
        self.decision = Decision {
            chosen: chosen.index(),
            doubtful: candidates.left | candidates.deep,
        };
        outcome
    }

    /// Whether the value at `at` matches more than one of the `rivals`, which are alternatives of
    /// `choice`. That choice must have just matched it, so that few have to be tried.
    #[inline]
    pub fn is_ambiguous(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        rivals: &[usize],
        attempt: Attempt<I>,
    ) -> Step<bool> {
        self.has_rival(at, choice, rivals, attempt)
    }

    /// [`is_ambiguous`](Self::is_ambiguous) for the interpreter, whose `attempt` is a closure.
    #[inline(always)]
    pub fn has_rival(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        rivals: &[usize],
        attempt: impl Fn(&mut Self, usize, At) -> Step,
    ) -> Step<bool> {
        if Candidates::new(self.decision.doubtful)
            .only(choice)
            .is_some()
        {
            return Ok(false);
        }
        self.has_two_matches(at, choice, rivals, attempt)
    }

    #[inline(never)]
    fn has_two_matches(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        rivals: &[usize],
        attempt: impl Fn(&mut Self, usize, At) -> Step,
    ) -> Step<bool> {
        let Decision { chosen, doubtful } = self.decision;
        let start = Starts::of(self.peek(at));
        let mut matching = 0;
        for &rival in rivals {
            let may_match =
                has(doubtful, rival) && choice.alternatives[rival].starts.overlaps(start);
            let check = |reader: &mut Self, at| {
                let end = attempt(reader, rival, at)?;
                reader.charge_text(at, end);
                Ok(end)
            };
            if rival == chosen || (may_match && self.matches(at, check)?) {
                matching += 1;
            }
        }
        Ok(matching > 1)
    }
}

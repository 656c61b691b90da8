//! How generated code checks and reads a value that is the first of several overlapping
//! alternatives.

use super::{Attempt, Choice, Chosen, Failed, Reader, Step};
use crate::input::{At, Input};

/// Reads the value at an offset as the alternative with an index.
pub type Build<I, T> = fn(&mut Reader<I>, usize, At) -> Step<(At, T)>;

/// The alternatives that are worth trying: a bit for each of the first 64. All later ones always
/// are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Candidates(pub u64);

impl Candidates {
    pub const ALL: Self = Self(u64::MAX);

    #[inline]
    fn allowed<I>(self) -> impl Fn(&mut Reader<I>, usize) -> Step<bool> {
        move |_, index| Ok(index >= 64 || self.0 >> index & 1 == 1)
    }
}

impl<I: Input> Reader<I> {
    #[inline]
    pub fn check_first_of(&mut self, at: At, choice: &Choice<'_>, attempt: Attempt<I>) -> Step {
        let candidates = self.candidates(at, choice);
        self.check_among(at, choice, candidates, attempt)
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
        self.read_among(at, choice, candidates, attempt, build)
    }

    #[inline]
    pub(crate) fn check_among(
        &mut self,
        at: At,
        choice: &Choice<'_>,
        candidates: Candidates,
        attempt: Attempt<I>,
    ) -> Step {
        let checkpoint = self.checkpoint();
        let budget = self.budget;
        self.open_choice(at)?;
        let outcome = match self.choose(at, choice, candidates.allowed(), attempt) {
            Ok(chosen) => chosen.check(self, at, attempt),
            Err(Failed) => Err(Failed),
        };
        self.rewind(checkpoint);

        // A stream sieves even though it explains. To blame the right alternative it needs the
        // failures of all.
        let was_sieved = I::FORGETS && candidates != Candidates::ALL;
        if was_sieved && outcome.is_err() && !self.failure.is_final() && self.input.holds(at) {
            self.budget = budget;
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
                Ok(chosen) => return chosen.check(self, at, build),
                // The Rust type that cannot hold a value may be of an alternative that would have
                // failed anyway.
                Err(Failed) if self.has_reached_a_limit() || self.was_refused() => {
                    self.budget = budget
                }
                Err(Failed) => return Err(Failed),
            }
        }
        let chosen: Chosen = self.choose(at, choice, candidates.allowed(), attempt)?;
        self.read_chosen(chosen, |reader| build(reader, chosen.index(), at))
    }
}

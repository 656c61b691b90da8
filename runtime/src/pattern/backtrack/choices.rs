//! Forks, and the stack of branches that the search has yet to try.

use super::memo::Outcome;
use super::{Flow, Search};
use crate::pattern::direction::toward;
use crate::pattern::{Step, TooManySteps};

/// The most choices that a search holds, which take 96 MiB.
const MAX_CHOICES: usize = 1 << 22;

/// The second branch of a fork, which is still to be tried at each character from `last` back to
/// `first`.
///
/// A loop such as `.*` passes the same fork at one character after another. With a range of
/// offsets, it needs only one choice for all of them.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    /// The step that the branch starts with.
    branch: u16,
    /// The fork's number in the memo, or [`Step::NONE`].
    memo: u16,
    /// The length that the registers' trail had at the fork.
    trail_length: u32,
    first: usize,
    last: usize,
}

impl Search<'_> {
    /// Takes the `first` branch of a fork, unless its outcome at this offset is known already.
    #[inline(always)]
    pub(super) fn fork(
        &mut self,
        first: u16,
        second: u16,
        memo: u16,
        at: usize,
        floor: usize,
    ) -> Result<Flow, TooManySteps> {
        match self.memo.get(memo, at) {
            Some(Outcome::Matched) => return Ok(Flow::Accept),
            Some(Outcome::Failed) => return Ok(Flow::Goto(second, at)),
            None => {}
        }
        if let Some(count) = self.loops.count(&self.registers)
            && self.loops.has_failed(memo, at, count, self.choices.len())
        {
            return Ok(Flow::Goto(second, at));
        }
        self.push_choice(second, memo, at, floor)?;
        Ok(Flow::Goto(first, at))
    }

    /// Notes that `branch` is yet to be tried at `at`.
    pub(super) fn push_choice(
        &mut self,
        branch: u16,
        memo: u16,
        at: usize,
        floor: usize,
    ) -> Result<(), TooManySteps> {
        let index = self.choices.len();
        let trail_length = self.registers.trail_length() as u32;
        if index > floor
            && let [.., top] = self.choices.as_mut_slice()
        {
            let is_same_fork =
                top.branch == branch && top.memo == memo && top.trail_length == trail_length;
            if is_same_fork && at != top.last && toward(self.text, at, top.last) == top.last {
                // The top choice ends one character away, so its range can take this offset too.
                top.last = at;
                return Ok(());
            }
        }
        if index >= MAX_CHOICES {
            return Err(TooManySteps);
        }
        self.loops.open_choice(index);
        self.choices.push(Choice {
            branch,
            memo,
            trail_length,
            first: at,
            last: at,
        });
        Ok(())
    }

    /// Goes back to the latest choice, whose first branch has failed. There must be one.
    ///
    /// Returns the step to go on with, and its offset.
    pub(super) fn backtrack(&mut self) -> (u16, usize) {
        let index = self.choices.len() - 1;
        let top = &mut self.choices.as_mut_slice()[index];
        let Choice {
            branch,
            memo,
            trail_length,
            first,
            last: at,
        } = *top;
        if at == first {
            self.choices.truncate(index);
        } else {
            top.last = toward(self.text, at, first);
        }
        self.registers.undo(trail_length as usize);

        if let Some(count) = self.loops.count(&self.registers)
            && memo != Step::NONE
            && self.loops.depends_on_count(index)
        {
            self.loops.record_failure(index, memo, at, count);
        } else {
            self.memo.set(memo, at, Outcome::Failed);
        }
        (branch, at)
    }

    /// Records that the first branches of all the choices above `floor` have led to a match.
    pub(super) fn remember_matches(&mut self, floor: usize) {
        for &Choice {
            memo, first, last, ..
        } in &self.choices[floor..]
        {
            if memo == Step::NONE {
                continue;
            }
            for at in first.min(last)..=first.max(last) {
                self.memo.set(memo, at, Outcome::Matched);
            }
        }
    }
}

//! The engine for patterns that have no small automaton: a depth-first search through a program.
//!
//! At a fork, the search follows the first branch and pushes the second as a *choice*. When a step
//! fails, it backtracks to the latest choice. It gives up when it runs out of steps or of memory.
//!
//! This file executes the steps, with the help of the others:
//!
//! | module | job |
//! |---|---|
//! | [`choices`] | keeps the branches that are still to be tried |
//! | [`registers`] | keeps saved offsets and counts, and their old values for backtracking |
//! | [`groups`] | matches back-references |
//! | [`memo`] | keeps the outcome of each fork at each offset, so that none is tried twice |
//! | [`loops`] | keeps the outcomes that hold only for some counts of a counted loop |
//! | [`runs`], [`span`] | find where a long repeat of one set of characters can end |

mod choices;
mod groups;
mod loops;
mod memo;
mod registers;
mod runs;
mod span;

use choices::Choice;
use groups::Change;
use loops::CountedLoops;
use memo::Memo;
use registers::{EMPTY, Registers};
use runs::Runs;
use span::RunText;

use super::{Budget, Program, Step, TooManySteps};

/// What the allocations of any search are worth.
const SETUP_STEPS: u64 = 8;

/// Whether `program` matches `text`. The steps that this takes are charged to `budget`.
pub(super) fn search(
    program: &Program<'_>,
    text: &str,
    budget: &mut Budget,
) -> Result<bool, TooManySteps> {
    let mut search = Search {
        program,
        text,
        steps_left: budget.withdraw(text),
        choices: Vec::new(),
        registers: Registers::new(program.registers),
        memo: Memo::new(program.memos),
        loops: CountedLoops::default(),
        runs: Runs::default(),
    };
    let end = search.first_match(program.start, 0, Goal::End);
    let setup = SETUP_STEPS + 4 * u64::from(program.registers) + search.memo.words();
    budget.refund(search.steps_left, setup);
    Ok(end?.is_some())
}

struct Search<'a> {
    program: &'a Program<'a>,
    text: &'a str,
    steps_left: u64,
    choices: Vec<Choice>,
    registers: Registers,
    memo: Memo,
    loops: CountedLoops,
    runs: Runs,
}

/// What the caller needs to know about a match.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    /// Where it ends.
    End,
    /// Only that there is one. The memo can answer that, although it does not know the end.
    Verdict,
}

/// What the search does after a step.
enum Flow {
    /// Executes the step with this index, at this offset.
    Goto(u16, usize),
    Backtrack,
    Accept,
}

impl Flow {
    /// Goes to the step `next` at the offset `at`, or backtracks if there is no offset.
    #[inline(always)]
    fn or_backtrack(next: u16, at: Option<usize>) -> Self {
        match at {
            Some(at) => Self::Goto(next, at),
            None => Self::Backtrack,
        }
    }

    /// Goes to the step `next` at the offset `at`, or backtracks if a condition does not hold.
    #[inline(always)]
    fn require(holds: bool, next: u16, at: usize) -> Self {
        if holds {
            Self::Goto(next, at)
        } else {
            Self::Backtrack
        }
    }
}

impl Search<'_> {
    /// Finds the first match of the steps from `index` on, and returns its end.
    ///
    /// Look-around and atomic groups call this again, so it recurs as deep as those nest.
    fn first_match(
        &mut self,
        mut index: u16,
        mut at: usize,
        goal: Goal,
    ) -> Result<Option<usize>, TooManySteps> {
        // The choices below the floor belong to the callers.
        let floor = self.choices.len();
        let trail_length = self.registers.trail_length();
        let rounds_before = self.loops.total_rounds();
        loop {
            if self.steps_left == 0 {
                return Err(TooManySteps);
            }
            self.steps_left -= 1;
            (index, at) = match self.execute(index, at, floor)? {
                Flow::Goto(next, at) => (next, at),
                Flow::Backtrack if self.choices.len() > floor => self.backtrack(),
                Flow::Backtrack => {
                    self.registers.undo(trail_length);
                    return Ok(None);
                }
                Flow::Accept => break,
            };
        }
        // A match that passed through a counted loop may depend on the count, so it is not kept.
        if goal == Goal::Verdict && self.loops.total_rounds() == rounds_before {
            self.remember_matches(floor);
        }
        self.choices.truncate(floor);
        Ok(Some(at))
    }

    /// Executes one step. [`Step`] says what each of them means.
    #[inline(always)]
    fn execute(&mut self, index: u16, at: usize, floor: usize) -> Result<Flow, TooManySteps> {
        let program = self.program;
        let text = self.text;
        Ok(match program.step(index) {
            Step::Fail | Step::Counts { .. } => Flow::Backtrack,
            Step::Accept => Flow::Accept,
            Step::Take {
                set,
                direction,
                next,
            } => Flow::or_backtrack(next, program.take(set, text, at, direction)),
            Step::Peek {
                set,
                direction,
                negated,
                next,
            } => {
                let is_in_set = program.take(set, text, at, direction).is_some();
                Flow::require(is_in_set != negated, next, at)
            }
            Step::Fork {
                first,
                second,
                memo,
                guard,
            } => {
                let is_guarded = guard != Step::NONE && self.registers.get(guard) == at;
                let memo = if is_guarded { Step::NONE } else { memo };
                self.fork(first, second, memo, at, floor)?
            }
            Step::Look {
                body,
                negated,
                next,
            } => {
                let matches = self.first_match(body, at, Goal::Verdict)?.is_some();
                Flow::require(matches != negated, next, at)
            }
            Step::Atomic { body, next } => {
                Flow::or_backtrack(next, self.first_match(body, at, Goal::End)?)
            }
            Step::Save { register, next } => {
                self.registers.set(register, at)?;
                Flow::Goto(next, at)
            }
            Step::Clear { register, next } => {
                self.registers.set(register, EMPTY)?;
                Flow::Goto(next, at)
            }
            Step::Overwrite { register, next } => {
                self.registers.overwrite(register, at);
                Flow::Goto(next, at)
            }
            Step::Progress {
                register,
                next,
                otherwise,
            } => {
                let has_moved = self.registers.get(register) != at;
                Flow::Goto(if has_moved { next } else { otherwise }, at)
            }
            Step::Recall {
                register,
                direction,
                ignore_case,
                next,
                otherwise,
            } => match self.registers.group(register, text) {
                Some(group) => {
                    Flow::or_backtrack(next, self.take_again(group, at, direction, ignore_case))
                }
                None => Flow::Goto(otherwise, at),
            },
            Step::Changed {
                register,
                groups,
                next,
                otherwise,
            } => match self.change_in_round(register, groups, at) {
                Change::Text => Flow::Goto(next, at),
                Change::Place => Flow::Backtrack,
                Change::Nothing => Flow::Goto(otherwise, at),
            },
            Step::Run {
                set,
                direction,
                lazy,
                counts,
                register,
                stop,
            } => {
                let text = RunText {
                    program,
                    text,
                    set,
                    direction,
                };
                Flow::or_backtrack(stop, self.start_run(register, counts, lazy, &text, at)?)
            }
            Step::Stop {
                register,
                next,
                retry,
            } => Flow::or_backtrack(next, self.stop_run(register, retry, at, floor)?),
            Step::Retry {
                register,
                remember,
                guard,
                stop,
            } => {
                if remember && self.registers.get(guard) != at {
                    self.runs.record_failed_end(register, text, at);
                }
                Flow::or_backtrack(stop, self.next_end(register, at))
            }
            Step::Tally { register, next } => {
                self.loops.count_round(register, &mut self.registers)?;
                Flow::Goto(next, at)
            }
            Step::Compare {
                register,
                bound,
                count,
                next,
            } => {
                let is_reached = self.registers.get(register) >= count as usize;
                let is_allowed = self.loops.allows(bound, is_reached, self.choices.len());
                Flow::require(is_allowed, next, at)
            }
        })
    }

    /// Charges for the work of a step that did more than a constant amount.
    #[inline(always)]
    fn charge(&mut self, steps: u64) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }
}

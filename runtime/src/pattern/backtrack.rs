//! The engine of patterns that have no small automaton: a search with a budget of steps and of memory.

use super::memo::{Memo, Outcome};
use super::rounds::Rounds;
use super::run::{Characters, Run};
use super::{Alphabet, Bound, Budget, Direction, Step, TooManySteps, fold_case};

/// The most choices, and the most old values of registers, that a search holds: 96 MiB and 64 MiB.
const MAX_ENTRIES: usize = 1 << 22;
/// The most ranges of failed ends that the runs of a search keep: about 32 MiB.
const MAX_RANGES: usize = 1 << 20;
/// The value of a register that holds no offset.
const CLEAR: usize = usize::MAX;

/// A pattern as instructions.
#[derive(Clone, Copy, Debug)]
pub struct Program<'a> {
    pub alphabet: Alphabet<'a>,
    /// For each set, a bit for each class.
    pub sets: &'a [u8],
    /// [Encoded](Step::encode) steps.
    pub steps: &'a [u8],
    pub start: u16,
    pub registers: u16,
    pub memos: u16,
}

impl Program<'_> {
    pub(super) fn search(&self, text: &str, budget: &mut Budget) -> Result<bool, TooManySteps> {
        let mut search = Search {
            program: self,
            text,
            budget: budget.withdraw(text),
            choices: Vec::new(),
            registers: vec![CLEAR; self.registers.into()],
            trail: Vec::new(),
            memo: Memo::new(self.memos),
            runs: Vec::new(),
            ranges: 0,
            counter: Step::NONE,
            tallies: 0,
            rounds: Rounds::default(),
        };
        let outcome = search.run(self.start, 0, Goal::Offset);
        budget.refund(search.budget);
        Ok(outcome?.is_some())
    }

    #[inline(always)]
    fn step(&self, index: u16) -> Step {
        let (steps, _) = self.steps.as_chunks();
        if (index as usize) < steps.len() {
            Step::decode(&steps[index as usize])
        } else {
            Step::Fail
        }
    }

    /// The offset past the character beside `at`, if it is one of the set.
    #[inline(always)]
    pub(super) fn take(
        &self,
        set: u16,
        text: &str,
        at: usize,
        direction: Direction,
    ) -> Option<usize> {
        let (class, past) = self.alphabet.read(text, at, direction)?;
        let bit = set as usize * self.alphabet.classes + class;
        if bit / 8 < self.sets.len() && self.sets[bit / 8] >> (bit % 8) & 1 == 1 {
            Some(past)
        } else {
            None
        }
    }
}

/// A fork's second branch, still to be tried at each character from `last` back to `first`. One choice thus
/// serves a whole run of `.*`.
struct Choice {
    second: u16,
    memo: u16,
    /// The length of the trail at the fork.
    trail: u32,
    first: usize,
    last: usize,
}

/// What the caller wants to know of a match.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Offset,
    Verdict,
}

/// What a round that took nothing has done to the groups.
enum Change {
    Nothing,
    /// A group that was empty elsewhere is now empty here.
    Place,
    /// A group took part for the first time, or holds other text than before.
    Text,
}

struct Search<'a> {
    program: &'a Program<'a>,
    text: &'a str,
    budget: u64,
    choices: Vec<Choice>,
    registers: Vec<usize>,
    /// Registers that were written, with their old values.
    trail: Vec<(u16, usize)>,
    memo: Memo,
    /// The runs that have started, by their registers.
    runs: Vec<Run>,
    /// How many ranges of failed ends the runs keep.
    ranges: usize,
    /// The register that counts the rounds of loops, once a loop has started.
    counter: u16,
    /// How many rounds all loops have counted.
    tallies: u64,
    rounds: Rounds,
}

impl Search<'_> {
    /// Finds the first match of the steps from `index` on. It recurs as deep as the pattern's groups nest.
    fn run(
        &mut self,
        mut index: u16,
        mut at: usize,
        goal: Goal,
    ) -> Result<Option<usize>, TooManySteps> {
        let (program, text) = (self.program, self.text);
        let (floor, trail) = (self.choices.len(), self.trail.len());
        let tallies = self.tallies;
        loop {
            if self.budget == 0 {
                return Err(TooManySteps);
            }
            self.budget -= 1;
            let onward = match program.step(index) {
                Step::Fail | Step::Counts { .. } => None,
                Step::Accept => break,
                Step::Take {
                    set,
                    direction,
                    next,
                } => program
                    .take(set, text, at, direction)
                    .map(|past| (next, past)),
                Step::Peek {
                    set,
                    direction,
                    negated,
                    next,
                } => (program.take(set, text, at, direction).is_some() != negated)
                    .then_some((next, at)),
                Step::Fork {
                    first,
                    second,
                    memo,
                    guard,
                } => {
                    let memo = if guard != Step::NONE && self.register(guard) == at {
                        Step::NONE
                    } else {
                        memo
                    };
                    match self.memo.get(memo, at) {
                        Some(Outcome::Matched) => break,
                        Some(Outcome::Failed) => Some((second, at)),
                        None if self.counter != Step::NONE
                            && self.fails_at_this_count(memo, at) =>
                        {
                            Some((second, at))
                        }
                        None => {
                            self.postpone(second, memo, at, floor)?;
                            Some((first, at))
                        }
                    }
                }
                Step::Look {
                    body,
                    negated,
                    next,
                } => {
                    (self.run(body, at, Goal::Verdict)?.is_some() != negated).then_some((next, at))
                }
                Step::Atomic { body, next } => {
                    self.run(body, at, Goal::Offset)?.map(|past| (next, past))
                }
                Step::Save { register, next } => {
                    self.write(register, at).map(|()| Some((next, at)))?
                }
                Step::Clear { register, next } => {
                    self.write(register, CLEAR).map(|()| Some((next, at)))?
                }
                Step::Progress {
                    register,
                    next,
                    otherwise,
                } => Some((
                    if self.register(register) == at {
                        otherwise
                    } else {
                        next
                    },
                    at,
                )),
                Step::Recall {
                    register,
                    direction,
                    ignore_case,
                    next,
                    otherwise,
                } => {
                    let (one, other) = (
                        self.register(register),
                        self.register(register.saturating_add(1)),
                    );
                    match text.get(one.min(other)..one.max(other)) {
                        Some(group) => self
                            .recall(group, at, direction, ignore_case)
                            .map(|past| (next, past)),
                        None => Some((otherwise, at)),
                    }
                }
                Step::Overwrite { register, next } => {
                    if let Some(held) = self.registers.get_mut(usize::from(register)) {
                        *held = at;
                    }
                    Some((next, at))
                }
                Step::Changed {
                    register,
                    groups,
                    next,
                    otherwise,
                } => match self.change(register, groups, at) {
                    Change::Text => Some((next, at)),
                    Change::Place => None,
                    Change::Nothing => Some((otherwise, at)),
                },
                Step::Run {
                    set,
                    direction,
                    lazy,
                    counts,
                    register,
                    stop,
                } => {
                    let characters = Characters {
                        program,
                        text,
                        set,
                        direction,
                    };
                    match self.measure_run(register, counts, &characters, at) {
                        Some((shortest, longest)) => {
                            let (first, last) = if lazy {
                                (shortest, longest)
                            } else {
                                (longest, shortest)
                            };
                            self.write(register, last)?;
                            Some((stop, first))
                        }
                        None => None,
                    }
                }
                Step::Stop {
                    register,
                    next,
                    retry,
                } => {
                    let last = self.register(register);
                    let end = self.run_of(register).failed.skip(text, at, last);
                    if let Some(end) = end {
                        self.postpone(retry, Step::NONE, end, floor)?;
                    }
                    end.map(|end| (next, end))
                }
                Step::Retry {
                    register,
                    remember,
                    guard,
                    stop,
                } => {
                    if remember && self.register(guard) != at {
                        self.record_failed_end(register, at);
                    }
                    let last = self.register(register);
                    (at != last).then(|| (stop, toward(text, at, last)))
                }
                Step::Tally { register, next } => {
                    self.counter = register;
                    self.tallies += 1;
                    let rounds = self.register(register);
                    self.write(register, if rounds == CLEAR { 0 } else { rounds + 1 })?;
                    Some((next, at))
                }
                Step::Compare {
                    register,
                    bound,
                    count,
                    next,
                } => self.is_within(register, bound, count).then_some((next, at)),
            };
            (index, at) = if let Some(onward) = onward {
                onward
            } else if let Some(retry) = self.retreat(floor) {
                retry
            } else {
                self.undo(trail);
                return Ok(None);
            };
        }
        // A match that passed through a counted loop may depend on the count, so it is not remembered.
        self.commit(
            floor,
            if self.tallies == tallies {
                goal
            } else {
                Goal::Offset
            },
        );
        Ok(Some(at))
    }

    fn run_of(&mut self, register: u16) -> &mut Run {
        let index = usize::from(register);
        if index >= self.runs.len() {
            self.runs.resize_with(index + 1, Run::default);
        }
        &mut self.runs[index]
    }

    /// The ends of the shortest and the longest match of a run that starts at `at`, if it matches.
    fn measure_run(
        &mut self,
        register: u16,
        counts: u16,
        characters: &Characters<'_>,
        at: usize,
    ) -> Option<(usize, usize)> {
        let Step::Counts { min, max } = self.program.step(counts) else {
            return None;
        };
        let run = self.run_of(register);
        let mut steps = run.shortest.move_to(at, min, characters);
        let mut ends = None;
        if run.shortest.length == min {
            steps += run.longest.move_to(at, max, characters);
            ends = Some((run.shortest.end, run.longest.end));
        }
        self.budget = self.budget.saturating_sub(steps);
        ends
    }

    fn record_failed_end(&mut self, register: u16, at: usize) {
        if self.ranges < MAX_RANGES {
            let text = self.text;
            let failed = &mut self.run_of(register).failed;
            let before = failed.ranges();
            failed.insert(text, at);
            let after = failed.ranges();
            self.ranges = self.ranges + after - before;
        }
    }

    /// The rounds so far, if the search is inside a counted loop.
    fn count(&self) -> Option<u32> {
        let rounds = self.register(self.counter);
        (rounds != CLEAR).then_some(rounds as u32)
    }

    fn fails_at_this_count(&mut self, memo: u16, at: usize) -> bool {
        self.count()
            .is_some_and(|count| self.rounds.has_failed(memo, at, count, self.choices.len()))
    }

    /// Whether a loop may be left, or may start another round, as far as this bound is concerned.
    fn is_within(&mut self, register: u16, bound: Bound, count: u32) -> bool {
        let is_reached = self.register(register) >= count as usize;
        let is_within = is_reached == (bound == Bound::Min);
        if !is_within {
            self.rounds.meet(bound, self.choices.len());
        }
        is_within
    }

    /// What a round that took nothing at `at` has done to the groups in the first `groups` registers.
    fn change(&mut self, round: u16, groups: u16, at: usize) -> Change {
        let written = self
            .trail
            .iter()
            .rev()
            .take_while(|&&(register, _)| register != round)
            .count();
        self.budget = self.budget.saturating_sub(written as u64);
        let mut change = Change::Nothing;
        // A group opens by saving its start, which has the even register, and then clearing its end.
        for pair in self.trail[self.trail.len() - written..].windows(2) {
            let &[(register, old_start), (_, old_end)] = pair else {
                continue;
            };
            if register >= groups || register % 2 == 1 {
                continue;
            }
            if old_start == self.register(register) && old_end == self.register(register + 1) {
                continue;
            }
            if old_end == CLEAR || old_start != old_end {
                return Change::Text;
            }
            if old_end != at {
                change = Change::Place;
            }
        }
        change
    }

    /// Notes that `second` is yet to be tried at `at`.
    fn postpone(
        &mut self,
        second: u16,
        memo: u16,
        at: usize,
        floor: usize,
    ) -> Result<(), TooManySteps> {
        let (count, trail) = (self.choices.len(), self.trail.len() as u32);
        if count > floor
            && let [.., top] = self.choices.as_mut_slice()
            && (top.second == second && top.memo == memo && top.trail == trail)
            && at != top.last
            && toward(self.text, at, top.last) == top.last
        {
            top.last = at;
        } else if count < MAX_ENTRIES {
            self.rounds.open(count);
            self.choices.push(Choice {
                second,
                memo,
                trail,
                first: at,
                last: at,
            });
        } else {
            return Err(TooManySteps);
        }
        Ok(())
    }

    /// Goes back to the latest choice above `floor`, whose first branch has now failed.
    fn retreat(&mut self, floor: usize) -> Option<(u16, usize)> {
        let count = self.choices.len();
        if count <= floor {
            return None;
        }
        let top = &mut self.choices.as_mut_slice()[count - 1];
        let Choice {
            second,
            memo,
            trail,
            first,
            last,
        } = *top;
        if first == last {
            self.choices.truncate(count - 1);
        } else {
            top.last = toward(self.text, last, first);
        }
        self.undo(trail as usize);
        if self.counter != Step::NONE
            && memo != Step::NONE
            && self.rounds.depends_on_count(count - 1)
            && let Some(rounds) = self.count()
        {
            self.rounds.record_failure(count - 1, memo, last, rounds);
        } else {
            self.memo.set(memo, last, Outcome::Failed);
        }
        Some((second, last))
    }

    /// Drops the choices above `floor`, whose first branches have all led to a match.
    fn commit(&mut self, floor: usize, goal: Goal) {
        for Choice {
            memo, first, last, ..
        } in self.choices.drain(floor..)
        {
            if goal == Goal::Verdict && memo != Step::NONE {
                (first.min(last)..=first.max(last))
                    .for_each(|at| self.memo.set(memo, at, Outcome::Matched));
            }
        }
    }

    fn register(&self, register: u16) -> usize {
        self.registers
            .get(usize::from(register))
            .copied()
            .unwrap_or(CLEAR)
    }

    fn write(&mut self, register: u16, value: usize) -> Result<(), TooManySteps> {
        if self.trail.len() == MAX_ENTRIES {
            return Err(TooManySteps);
        }
        if let Some(held) = self.registers.get_mut(usize::from(register)) {
            self.trail.push((register, std::mem::replace(held, value)));
        }
        Ok(())
    }

    /// Restores the registers to what they held when the trail had this length.
    #[inline(always)]
    fn undo(&mut self, length: usize) {
        while self.trail.len() > length
            && let Some((register, old)) = self.trail.pop()
        {
            self.registers[usize::from(register)] = old;
        }
    }

    /// The offset past `group`, if the text beside `at` repeats it. Each character costs a step.
    fn recall(
        &mut self,
        group: &str,
        mut at: usize,
        direction: Direction,
        ignore_case: bool,
    ) -> Option<usize> {
        let mut inside = if direction == Direction::Forward {
            0
        } else {
            group.len()
        };
        while let Some((wanted, further)) = direction.read(group, inside) {
            self.budget = self.budget.saturating_sub(1);
            let (found, past) = direction.read(self.text, at)?;
            if found != wanted && !(ignore_case && fold_case(found) == fold_case(wanted)) {
                return None;
            }
            (inside, at) = (further, past);
        }
        Some(at)
    }
}

/// The offset one character from `at`, on the way to `goal`.
#[inline(always)]
pub(super) fn toward(text: &str, mut at: usize, goal: usize) -> usize {
    loop {
        at = if at < goal { at + 1 } else { at - 1 };
        if at == goal || text.is_char_boundary(at) {
            return at;
        }
    }
}

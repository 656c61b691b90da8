//! Makes a deterministic automaton of a program, by the subset construction, if a small one exists.
//!
//! A state is the set of steps that the program can be at. The table has a row for each state, and
//! a column for each class of characters and for the text's edge. A cell holds the next state, or a
//! verdict.

use std::collections::HashMap;

use json_shadow_runtime::private::pattern::{Automaton, Step};

use super::partition::{Partition, Subset};
use super::program::{Program, StepId};
use crate::collect::PushAll;
use crate::sort::sort_by_key;
use crate::trust::Meter;

/// Just under what a cell can index.
const MAX_CELLS: usize = 65_000;

/// The most steps to visit. The compiler runs unoptimised in a macro, so a hopeless attempt must
/// end soon.
const MAX_WORK: usize = 2_000_000;

/// The cells of an [`Automaton`]'s table. Returns `None` if the program needs backtracking, or is
/// past a limit.
pub(super) fn table(program: &Program, meter: &Meter) -> Option<Vec<u16>> {
    if !program.steps.iter().all(is_regular) {
        return None;
    }
    let mut builder = Builder {
        program,
        width: program.alphabet.classes + 1,
        behind: peeked_classes(program, Side::Behind),
        ahead: peeked_classes(program, Side::Ahead),
        states: Vec::new(),
        rows: HashMap::new(),
        last_visits: vec![0; program.steps.len()],
        work: 0,
    };
    let cells = builder.fill();
    let rows = builder.states.len();
    meter.charge(2 * builder.work + rows * (192 + 8 * builder.width));
    Some(prune(&cells?, builder.width))
}

/// Whether an automaton can do what the step does.
fn is_regular(step: &Step) -> bool {
    matches!(
        step,
        Step::Fail
            | Step::Accept
            | Step::Take { .. }
            | Step::Peek { .. }
            | Step::Fork { .. }
            | Step::Save { .. }
            | Step::Clear { .. }
            | Step::Progress { .. }
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Side {
    /// The character that was read last.
    Behind,
    /// The character that is read next.
    Ahead,
}

/// Groups the columns that no peek to this `side` tells apart.
fn peeked_classes(program: &Program, side: Side) -> Partition {
    let alphabet = &program.alphabet;
    let mut is_peeked = vec![false; program.steps.len()];
    let mut subsets = Vec::new();
    for step in &program.steps {
        let Step::Peek { set, direction, .. } = *step else {
            continue;
        };
        let is_to_side = (direction == program.direction) == (side == Side::Ahead);
        if !is_to_side || is_peeked[usize::from(set)] {
            continue;
        }
        is_peeked[usize::from(set)] = true;
        let mut subset = Subset::new();
        for class in 0..alphabet.classes {
            if alphabet.holds(set, class) {
                subset.push(class..class + 1);
            }
        }
        subsets.push(subset);
    }
    Partition::new(alphabet.classes + 1, &subsets)
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    steps: Vec<StepId>,
    /// A class that no peek tells from the one that led here.
    behind: usize,
}

/// Where a state leads without reading a character.
enum Closure {
    Accepts,
    /// To these steps that take a character, in order.
    Takes(Vec<Take>),
}

/// The operands of a [`Step::Take`].
#[derive(Clone, Copy)]
struct Take {
    set: u16,
    next: StepId,
}

struct Builder<'a> {
    program: &'a Program,
    /// The number of columns.
    width: usize,
    behind: Partition,
    ahead: Partition,
    /// The state of each row.
    states: Vec<State>,
    /// The row of each state.
    rows: HashMap<State, u16>,
    /// For each step, the value of `work` when it was last visited.
    last_visits: Vec<usize>,
    work: usize,
}

impl Builder<'_> {
    /// Fills in a row for each state that can be reached. Returns `None` past a limit.
    fn fill(&mut self) -> Option<Vec<u16>> {
        self.row(vec![self.program.start], self.program.alphabet.edge())?;
        let mut cells = Vec::new();
        while let Some(state) = self.states.get(cells.len() / self.width).cloned() {
            // Columns that no peek tells apart share a closure, which the first of them works out.
            let mut closures = Vec::new();
            for class in 0..self.width {
                let shared = self.ahead.class_of[class];
                if shared == closures.len() {
                    closures.push(self.closure(&state, class));
                }
                cells.push(self.cell(&closures[shared], class)?);
            }
        }
        Some(cells)
    }

    /// Follows the steps that take nothing, where the next character is of the class `ahead`.
    fn closure(&mut self, state: &State, ahead: usize) -> Closure {
        let program = self.program;
        let work_before = self.work;
        let mut pending = state.steps.clone();
        let mut takes = Vec::new();
        while let Some(index) = pending.pop().map(usize::from) {
            self.work += 1;
            if self.last_visits[index] > work_before {
                continue;
            }
            self.last_visits[index] = self.work;
            match program.steps[index] {
                Step::Accept => return Closure::Accepts,
                Step::Take { set, next, .. } => takes.push(Take { set, next }),
                Step::Peek {
                    set,
                    direction,
                    negated,
                    next,
                } => {
                    let is_ahead = direction == program.direction;
                    let class = if is_ahead { ahead } else { state.behind };
                    if program.alphabet.holds(set, class) != negated {
                        pending.push(next);
                    }
                }
                Step::Fork { first, second, .. } => pending.push_all([first, second]),
                // Rounds that take nothing change which match is found, not whether one is.
                Step::Save { next, .. }
                | Step::Clear { next, .. }
                | Step::Progress { next, .. } => pending.push(next),
                // Only `Fail` is left of the regular steps.
                _ => {}
            }
        }
        sort_by_key(&mut takes, |take| take.next);
        Closure::Takes(takes)
    }

    /// The cell for reading a character of this class. Returns `None` past a limit.
    fn cell(&mut self, closure: &Closure, class: usize) -> Option<u16> {
        let Closure::Takes(takes) = closure else {
            return Some(Automaton::ACCEPT);
        };
        self.work += takes.len();
        if self.work > MAX_WORK {
            return None;
        }
        let mut steps = Vec::new();
        for take in takes {
            if self.program.alphabet.holds(take.set, class) && steps.last() != Some(&take.next) {
                steps.push(take.next);
            }
        }
        if steps.is_empty() {
            return Some(Automaton::REJECT);
        }
        self.row(steps, class)
    }

    /// The row of the state that is at these steps after this class. Returns `None` past a limit.
    fn row(&mut self, steps: Vec<StepId>, class: usize) -> Option<u16> {
        let behind = self.behind.representatives[self.behind.class_of[class]];
        let state = State { steps, behind };
        if let Some(&row) = self.rows.get(&state) {
            return Some(row);
        }
        if (self.states.len() + 1) * self.width > MAX_CELLS {
            return None;
        }
        let row = self.states.len() as u16;
        self.states.push(state.clone());
        self.rows.insert(state, row);
        Some(row)
    }
}

fn is_verdict(cell: u16) -> bool {
    cell == Automaton::ACCEPT || cell == Automaton::REJECT
}

/// Replaces each state that can reach only one verdict by that verdict, so that a search ends as
/// soon as it may.
///
/// In `cells`, a state is the number of its row. In the result it is the index of the row's first
/// cell.
fn prune(cells: &[u16], width: usize) -> Vec<u16> {
    let can_accept = can_reach(Automaton::ACCEPT, cells, width);
    let can_reject = can_reach(Automaton::REJECT, cells, width);

    let mut kept = Vec::new();
    let mut replacements = Vec::new();
    for (state, row) in cells.chunks(width).enumerate() {
        let is_start = state == 0;
        if is_start || (can_accept[state] && can_reject[state]) {
            replacements.push(kept.len() as u16);
            kept.extend_from_slice(row);
        } else if can_accept[state] {
            replacements.push(Automaton::ACCEPT);
        } else {
            replacements.push(Automaton::REJECT);
        }
    }
    for cell in &mut kept {
        if !is_verdict(*cell) {
            *cell = replacements[usize::from(*cell)];
        }
    }
    kept
}

/// For each state, whether some text leads from it to `verdict`.
fn can_reach(verdict: u16, cells: &[u16], width: usize) -> Vec<bool> {
    let states = cells.len() / width;
    let mut predecessors = vec![Vec::new(); states];
    let mut pending = Vec::new();
    for (index, &cell) in cells.iter().enumerate() {
        let state = index / width;
        if cell == verdict {
            pending.push(state);
        } else if !is_verdict(cell) {
            predecessors[usize::from(cell)].push(state);
        }
    }
    let mut reaches = vec![false; states];
    while let Some(state) = pending.pop() {
        if !reaches[state] {
            reaches[state] = true;
            pending.extend_from_slice(&predecessors[state]);
        }
    }
    reaches
}

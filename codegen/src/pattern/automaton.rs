//! Makes a deterministic automaton of a program, by the subset construction, if a small one exists.

use std::collections::{BTreeSet, HashMap};

use json_shadow_runtime::private::pattern::{Automaton, Step};

use super::alphabet::classify;
use super::program::Program;

/// Just under what a cell can index.
const MAX_CELLS: usize = 65_000;
/// The most steps to visit. The compiler runs unoptimised in a macro, so a hopeless attempt must end soon.
const MAX_WORK: usize = 2_000_000;

/// The cells of an [`Automaton`]'s table.
pub(super) fn table(program: &Program) -> Option<Vec<u16>> {
    if !program.steps.iter().all(is_regular) {
        return None;
    }
    let width = program.alphabet.classes + 1;
    let mut builder = Builder {
        program,
        width,
        behind: lookalikes(program, Side::Behind),
        states: Vec::new(),
        rows: HashMap::new(),
        seen: vec![0; program.steps.len()],
        work: 0,
    };
    let ahead = lookalikes(program, Side::Ahead);
    builder.row(vec![program.start], width - 1)?;

    let mut cells = Vec::new();
    while let Some(state) = builder.states.get(cells.len() / width).cloned() {
        let mut closures: Vec<Closure> = Vec::with_capacity(width);
        for (class, &lookalike) in ahead.iter().enumerate() {
            closures.push(if lookalike == class {
                builder.close(&state, class)
            } else {
                Closure::Accepts
            });
            cells.push(builder.advance(&closures[lookalike], class)?);
        }
    }
    Some(prune(&cells, width))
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

/// For each class, and the edge, the first one that no peek to this side tells from it.
fn lookalikes(program: &Program, side: Side) -> Vec<usize> {
    let peeked = program.steps.iter().filter_map(|step| match *step {
        Step::Peek { set, direction, .. }
            if (direction == program.direction) == (side == Side::Ahead) =>
        {
            Some(set)
        }
        _ => None,
    });
    let classes = program.alphabet.classes;
    let held = |set| {
        (0..classes)
            .filter(|&class| program.alphabet.holds(set, class))
            .map(|at| at..at + 1)
            .collect()
    };
    let covered: Vec<_> = peeked
        .collect::<BTreeSet<_>>()
        .into_iter()
        .map(held)
        .collect();
    let (kinds, count) = classify(classes + 1, &covered);
    let mut firsts = vec![None; count];
    kinds
        .into_iter()
        .enumerate()
        .map(|(class, kind)| *firsts[kind].get_or_insert(class))
        .collect()
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    steps: Vec<u16>,
    /// The class that led here, as far as it matters.
    behind: usize,
}

/// Where a state leads without reading.
enum Closure {
    Accepts,
    /// To steps that take a character: their sets and successors, ordered by successor.
    Takes(Vec<(u16, u16)>),
}

struct Builder<'a> {
    program: &'a Program,
    width: usize,
    behind: Vec<usize>,
    states: Vec<State>,
    rows: HashMap<State, u16>,
    /// For each step, the value of `work` when it was last visited.
    seen: Vec<usize>,
    work: usize,
}

impl Builder<'_> {
    fn close(&mut self, state: &State, ahead: usize) -> Closure {
        let program = self.program;
        let (mut pending, mut takes, began) = (state.steps.clone(), Vec::new(), self.work);
        while let Some(index) = pending.pop().map(usize::from) {
            self.work += 1;
            if std::mem::replace(&mut self.seen[index], self.work) > began {
                continue;
            }
            match program.steps[index] {
                Step::Accept => return Closure::Accepts,
                Step::Take { set, next, .. } => takes.push((set, next)),
                Step::Peek {
                    set,
                    direction,
                    negated,
                    next,
                } => {
                    let class = if direction == program.direction {
                        ahead
                    } else {
                        state.behind
                    };
                    pending.extend((program.alphabet.holds(set, class) != negated).then_some(next));
                }
                Step::Fork { first, second, .. } => pending.extend([first, second]),
                // Rounds that take nothing change which match is found, not whether one is.
                Step::Save { next, .. }
                | Step::Clear { next, .. }
                | Step::Progress { next, .. } => pending.push(next),
                // Only `Fail` is left of the regular steps.
                _ => {}
            }
        }
        takes.sort_unstable_by_key(|&(_, next)| next);
        Closure::Takes(takes)
    }

    /// The cell for reading a character of this class, or `None` past a limit.
    fn advance(&mut self, closure: &Closure, class: usize) -> Option<u16> {
        let Closure::Takes(takes) = closure else {
            return Some(Automaton::ACCEPT);
        };
        self.work += takes.len();
        if self.work > MAX_WORK {
            return None;
        }
        let taken = takes
            .iter()
            .filter(|&&(set, _)| self.program.alphabet.holds(set, class));
        let mut steps: Vec<_> = taken.map(|&(_, next)| next).collect();
        steps.dedup();
        if steps.is_empty() {
            Some(Automaton::REJECT)
        } else {
            self.row(steps, class)
        }
    }

    /// The number of the state that is at these steps after this class, or `None` past a limit.
    fn row(&mut self, steps: Vec<u16>, class: usize) -> Option<u16> {
        let row = self
            .rows
            .entry(State {
                steps,
                behind: self.behind[class],
            })
            .or_insert_with_key(|state| {
                self.states.push(state.clone());
                self.states.len() as u16 - 1
            });
        (self.states.len() * self.width <= MAX_CELLS).then_some(*row)
    }
}

/// Replaces each state that can reach only one verdict by that verdict, and numbers the others by their first cells.
fn prune(cells: &[u16], width: usize) -> Vec<u16> {
    let count = cells.len() / width;
    // The two verdicts follow the states.
    let node = |cell: u16| {
        if cell < Automaton::REJECT {
            cell.into()
        } else {
            count + usize::from(!cell)
        }
    };
    let mut sources = vec![Vec::new(); count + 2];
    for (index, &cell) in cells.iter().enumerate() {
        sources[node(cell)].push(index / width);
    }
    let [accepts, rejects] = [Automaton::ACCEPT, Automaton::REJECT].map(|verdict| {
        let (mut reaches, mut pending) = (vec![false; count + 2], vec![node(verdict)]);
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut reaches[node], true) {
                pending.extend(&sources[node]);
            }
        }
        reaches
    });

    let kept: Vec<_> = (0..count)
        .filter(|&state| state == 0 || accepts[state] && rejects[state])
        .collect();
    let mut renamed: Vec<_> = accepts
        .iter()
        .map(|&can| {
            if can {
                Automaton::ACCEPT
            } else {
                Automaton::REJECT
            }
        })
        .collect();
    for (row, &state) in kept.iter().enumerate() {
        renamed[state] = (row * width) as u16;
    }
    kept.iter()
        .flat_map(|state| &cells[state * width..][..width])
        .map(|&cell| renamed[node(cell)])
        .collect()
}

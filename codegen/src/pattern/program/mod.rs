//! Compiles a tree to steps, which the backtracker runs and automata are made from.
//!
//! A node is compiled after what follows it, so each step knows its successor and there are no
//! jumps.

mod counted;
mod groups;
mod repeat;

use std::collections::HashMap;

use json_shadow_runtime::private::pattern::{Direction, Step};

use super::Dialect;
use super::alphabet::Alphabet;
use super::char_set::CharSet;
use super::error::Problem;
use super::tree::{Group, Node};
use crate::trust::Meter;
pub(super) use counted::Counting;
use groups::ReferencedGroups;

pub(super) const MAX_STEPS: usize = 65_000;

/// Bounds the work on nodes that make no step, as in `((){999}){999}`.
const MAX_VISITS: usize = 8 * MAX_STEPS;

/// The index of a step.
pub(super) type StepId = u16;

/// The index of a register, which holds an offset or a count during a search.
type Register = u16;

/// The first of the steps that something has been compiled to.
type Start = Result<StepId, Problem>;

const FAIL: StepId = 0;
const ACCEPT: StepId = 1;

/// A search for a pattern anywhere in a text.
pub(super) struct Program {
    pub alphabet: Alphabet,
    pub steps: Vec<Step>,
    pub start: StepId,
    pub direction: Direction,
    pub registers: u16,
    /// The number of forks whose outcomes the backtracker can remember.
    pub memos: u16,
}

impl Program {
    pub fn new(
        tree: &Node,
        dialect: Dialect,
        direction: Direction,
        counting: Counting,
        meter: &Meter,
    ) -> Result<Self, Problem> {
        let groups = ReferencedGroups::new(tree);
        let mut compiler = Compiler {
            dialect,
            counting,
            steps: vec![Step::Fail, Step::Accept],
            sets: Vec::new(),
            set_numbers: HashMap::new(),
            registers: groups.registers(),
            groups,
            counter: None,
            memos: 0,
            visits: 0,
            meter: meter.clone(),
        };
        if counting == Counting::Never && compiler.size(tree) > MAX_STEPS {
            return Err(Problem::TooManySteps);
        }
        let context = Context {
            direction,
            guard: Step::NONE,
            is_counted: false,
        };
        let mut start = compiler.node(tree, context, ACCEPT)?;
        if !tree.is_anchored(direction) {
            start = compiler.at_every_offset(start, direction)?;
        }
        Ok(Self {
            alphabet: Alphabet::new(&compiler.sets, meter)?,
            steps: compiler.steps,
            start,
            direction,
            registers: compiler.registers,
            memos: compiler.memos,
        })
    }
}

struct Compiler {
    dialect: Dialect,
    counting: Counting,
    steps: Vec<Step>,
    /// The distinct sets. A step names one by its index here.
    sets: Vec<CharSet>,
    set_numbers: HashMap<CharSet, u16>,
    groups: ReferencedGroups,
    registers: u16,
    /// The register that counted loops share.
    counter: Option<Register>,
    memos: u16,
    visits: usize,
    meter: Meter,
}

/// What a node stands in.
#[derive(Clone, Copy)]
struct Context {
    direction: Direction,
    /// The register that holds where the nearest round that may be empty began, or [`Step::NONE`].
    guard: Register,
    /// Whether the node is inside a counted loop.
    is_counted: bool,
}

impl Compiler {
    /// Compiles steps that match `node` and go on to `next`.
    fn node(&mut self, node: &Node, context: Context, next: StepId) -> Start {
        self.visit(1)?;
        match node {
            Node::Set(set) => self.take(set, context.direction, next),
            Node::Sequence(nodes) => self.sequence(nodes, context, next),
            Node::Choice(nodes) => self.choice(nodes, context, next),
            Node::Repeat(body, quantifier) => self.repeat(body, *quantifier, context, next),
            Node::Capture(group, body) => self.capture(*group, body, context, next),
            Node::BackReference { group, ignore_case } => {
                self.back_reference(*group, *ignore_case, context, next)
            }
            Node::Look {
                direction,
                negated,
                body,
            } => self.look(*direction, *negated, body, context, next),
            Node::Atomic(body) => {
                let body = self.subprogram(body, context.direction, context)?;
                self.push(Step::Atomic { body, next })
            }
        }
    }

    fn take(&mut self, set: &CharSet, direction: Direction, next: StepId) -> Start {
        let set = self.set_number(set);
        self.push(Step::Take {
            set,
            direction,
            next,
        })
    }

    fn sequence(&mut self, nodes: &[Node], context: Context, next: StepId) -> Start {
        let prepend = |next, node| self.node(node, context, next);
        match context.direction {
            Direction::Forward => nodes.iter().try_rfold(next, prepend),
            Direction::Backward => nodes.iter().try_fold(next, prepend),
        }
    }

    fn choice(&mut self, nodes: &[Node], context: Context, next: StepId) -> Start {
        let mut rest = FAIL;
        for node in nodes.iter().rev() {
            let first = self.node(node, context, next)?;
            rest = match rest {
                FAIL => first,
                _ => self.push_fork(first, rest, context)?,
            };
        }
        Ok(rest)
    }

    fn capture(&mut self, group: Group, body: &Node, context: Context, next: StepId) -> Start {
        let Some(capture) = self.groups.get(group) else {
            return self.node(body, context, next);
        };
        let register = capture.end;
        // When Ruby goes back into a group that has closed, a reference inside it still sees that
        // end.
        let close = if self.dialect == Dialect::Ruby && capture.refers_to_itself {
            Step::Overwrite { register, next }
        } else {
            Step::Save { register, next }
        };
        let next = self.push(close)?;
        let next = self.node(body, context, next)?;
        let next = self.push(Step::Clear { register, next })?;
        self.push(Step::Save {
            register: capture.start,
            next,
        })
    }

    fn back_reference(
        &mut self,
        group: Group,
        ignore_case: bool,
        context: Context,
        next: StepId,
    ) -> Start {
        // A group that took no part is the empty string to JavaScript, and no match to Ruby.
        let otherwise = match self.dialect {
            Dialect::Ruby => FAIL,
            _ => next,
        };
        let Some(capture) = self.groups.get(group) else {
            return Ok(otherwise);
        };
        self.push(Step::Recall {
            register: capture.start,
            direction: context.direction,
            ignore_case,
            next,
            otherwise,
        })
    }

    fn look(
        &mut self,
        direction: Direction,
        negated: bool,
        body: &Node,
        context: Context,
        next: StepId,
    ) -> Start {
        let step = match body {
            Node::Set(set) => Step::Peek {
                set: self.set_number(set),
                direction,
                negated,
                next,
            },
            _ => Step::Look {
                body: self.subprogram(body, direction, context)?,
                negated,
                next,
            },
        };
        self.push(step)
    }

    /// Compiles the body of look-around or of an atomic group, which is matched on its own.
    fn subprogram(&mut self, body: &Node, direction: Direction, outer: Context) -> Start {
        let context = Context {
            direction,
            guard: Step::NONE,
            ..outer
        };
        self.node(body, context, ACCEPT)
    }

    /// Compiles a loop that tries `pattern`, and where that fails moves on by a character.
    fn at_every_offset(&mut self, pattern: StepId, direction: Direction) -> Start {
        let fork = self.reserve()?;
        let move_on = self.take(&CharSet::all(), direction, fork)?;
        self.steps[usize::from(fork)] = Step::Fork {
            first: pattern,
            second: move_on,
            memo: Step::NONE,
            guard: Step::NONE,
        };
        Ok(fork)
    }

    fn fork(&mut self, first: StepId, second: StepId, context: Context) -> Step {
        // With back-references, what comes of a fork depends on more than the offset.
        let memo = if self.groups.is_empty() {
            self.memos
        } else {
            Step::NONE
        };
        self.memos += 1;
        Step::Fork {
            first,
            second,
            memo,
            guard: context.guard,
        }
    }

    fn push_fork(&mut self, first: StepId, second: StepId, context: Context) -> Start {
        let fork = self.fork(first, second, context);
        self.push(fork)
    }

    fn push(&mut self, step: Step) -> Start {
        if self.steps.len() == MAX_STEPS {
            return Err(Problem::TooManySteps);
        }
        self.steps.push(step);
        Ok(self.steps.len() as StepId - 1)
    }

    /// Adds a placeholder for the head of a loop, which the steps of its body have to name before
    /// it is known.
    fn reserve(&mut self) -> Start {
        self.push(Step::Fail)
    }

    fn set_number(&mut self, set: &CharSet) -> u16 {
        self.meter.charge(2 * set.bounds().len());
        *self.set_numbers.entry(set.clone()).or_insert_with(|| {
            self.sets.push(set.clone());
            self.sets.len() as u16 - 1
        })
    }

    fn new_register(&mut self) -> Result<Register, Problem> {
        let register = self.registers;
        self.registers = register.checked_add(1).ok_or(Problem::TooManySteps)?;
        Ok(register)
    }

    fn visit(&mut self, work: usize) -> Result<(), Problem> {
        self.visits += work;
        if self.visits > MAX_VISITS || self.meter.spend(24 * work).is_err() {
            return Err(Problem::TooManySteps);
        }
        Ok(())
    }
}

//! Compiles a tree to steps, which the backtracker runs and automata are made from.
//!
//! A node is compiled after what follows it, so each step knows its successor and there are no jumps.

mod counted;

use std::collections::{BTreeMap, BTreeSet};

use json_shadow_runtime::private::pattern::{Direction, Step};

use super::Dialect;
use super::alphabet::Alphabet;
use super::error::Fault;
use super::set::Set;
use super::tree::{Group, Node, Quantifier};
pub(super) use counted::Counting;

pub(super) const MAX_STEPS: usize = 65_000;

/// Bounds the work on nodes that make no step, as in `((){999}){999}`.
const MAX_VISITS: usize = 8 * MAX_STEPS;

const FAIL: u16 = 0;
const ACCEPT: u16 = 1;

/// A search for a pattern anywhere in a text.
pub(super) struct Program {
    pub alphabet: Alphabet,
    pub steps: Vec<Step>,
    pub start: u16,
    pub direction: Direction,
    pub registers: u16,
    pub memos: u16,
}

impl Program {
    pub fn new(
        tree: &Node,
        dialect: Dialect,
        direction: Direction,
        counting: Counting,
    ) -> Result<Self, Fault> {
        let groups: BTreeMap<_, _> = tree.recalled().into_iter().zip((0..).step_by(2)).collect();
        let mut compiler = Compiler {
            dialect,
            counting,
            steps: vec![Step::Fail, Step::Accept],
            sets: BTreeMap::new(),
            registers: 2 * groups.len() as u16,
            groups,
            self_recalling: tree.self_recalling(),
            counter: None,
            memos: 0,
            visits: 0,
        };
        if counting == Counting::Never && compiler.size(tree) > MAX_STEPS {
            return Err(Fault::TooManySteps);
        }
        let mut start = compiler.node(
            tree,
            Context {
                direction,
                guard: Step::NONE,
                is_counted: false,
            },
            ACCEPT,
        )?;
        if !tree.is_anchored(direction) {
            let (first, set) = (start, compiler.set(&Set::all()));
            start = compiler.push(Step::Fail)?;
            let second = compiler.push(Step::Take {
                set,
                direction,
                next: start,
            })?;
            compiler.steps[usize::from(start)] = Step::Fork {
                first,
                second,
                memo: Step::NONE,
                guard: Step::NONE,
            };
        }
        let Compiler {
            steps,
            sets,
            registers,
            memos,
            ..
        } = compiler;
        let mut sets: Vec<_> = sets.into_iter().collect();
        sets.sort_by_key(|&(_, number)| number);
        let alphabet = Alphabet::new(&sets.into_iter().map(|(set, _)| set).collect::<Vec<_>>())?;
        Ok(Self {
            alphabet,
            steps,
            start,
            direction,
            registers,
            memos,
        })
    }
}

struct Compiler {
    dialect: Dialect,
    counting: Counting,
    steps: Vec<Step>,
    sets: BTreeMap<Set, u16>,
    /// The first of the two registers of each group that is recalled.
    groups: BTreeMap<Group, u16>,
    /// The groups that hold a reference to themselves.
    self_recalling: BTreeSet<Group>,
    registers: u16,
    /// The register that counted loops share.
    counter: Option<u16>,
    memos: u16,
    visits: usize,
}

#[derive(Clone, Copy)]
struct Context {
    direction: Direction,
    /// The register that holds where the nearest round that may be empty began.
    guard: u16,
    /// Whether it is inside a counted loop.
    is_counted: bool,
}

impl Context {
    /// The context of the body of look-around or of an atomic group.
    fn inner(self, direction: Direction) -> Self {
        Self {
            direction,
            guard: Step::NONE,
            ..self
        }
    }
}

impl Compiler {
    /// The first of the steps that match `node` and go on to `next`.
    fn node(&mut self, node: &Node, context: Context, next: u16) -> Result<u16, Fault> {
        self.visit(1)?;
        let direction = context.direction;
        let step = match node {
            Node::Set(set) => Step::Take {
                set: self.set(set),
                direction,
                next,
            },
            Node::Sequence(nodes) => {
                let prepend = |next, node| self.node(node, context, next);
                return match direction {
                    Direction::Forward => nodes.iter().try_rfold(next, prepend),
                    Direction::Backward => nodes.iter().try_fold(next, prepend),
                };
            }
            Node::Choice(nodes) => return self.choice(nodes, context, next),
            Node::Repeat(body, quantifier) => return self.repeat(body, *quantifier, context, next),
            Node::Capture(group, body) => {
                let Some(&register) = self.groups.get(group) else {
                    return self.node(body, context, next);
                };
                // When Ruby goes back into a group that has closed, a reference inside it still sees that end.
                let close = if self.dialect == Dialect::Ruby && self.self_recalling.contains(group)
                {
                    self.push(Step::Overwrite {
                        register: register + 1,
                        next,
                    })?
                } else {
                    self.push(Step::Save {
                        register: register + 1,
                        next,
                    })?
                };
                let body = self.node(body, context, close)?;
                Step::Save {
                    register,
                    next: self.push(Step::Clear {
                        register: register + 1,
                        next: body,
                    })?,
                }
            }
            &Node::Recall { group, ignore_case } => {
                // A group that took no part is the empty string to JavaScript, and no match to Ruby.
                let otherwise = if self.dialect == Dialect::JavaScript {
                    next
                } else {
                    FAIL
                };
                Step::Recall {
                    register: self.groups[&group],
                    direction,
                    ignore_case,
                    next,
                    otherwise,
                }
            }
            &Node::Look {
                direction,
                negated,
                ref body,
            } => match &**body {
                Node::Set(set) => Step::Peek {
                    set: self.set(set),
                    direction,
                    negated,
                    next,
                },
                body => Step::Look {
                    body: self.node(body, context.inner(direction), ACCEPT)?,
                    negated,
                    next,
                },
            },
            Node::Atomic(body) => Step::Atomic {
                body: self.node(body, context.inner(direction), ACCEPT)?,
                next,
            },
        };
        self.push(step)
    }

    fn choice(&mut self, nodes: &[Node], context: Context, next: u16) -> Result<u16, Fault> {
        let mut rest = FAIL;
        for node in nodes.iter().rev() {
            let first = self.node(node, context, next)?;
            rest = if rest == FAIL {
                first
            } else {
                self.push_fork(first, rest, context)?
            };
        }
        Ok(rest)
    }

    fn repeat(
        &mut self,
        body: &Node,
        quantifier: Quantifier,
        context: Context,
        exit: u16,
    ) -> Result<u16, Fault> {
        if let Some(start) = self.counted(body, quantifier, context, exit)? {
            return Ok(start);
        }
        let Quantifier { mut min, max, lazy } = quantifier;
        let mut start = exit;
        if let Some(max) = max {
            for _ in min..max {
                let round = self.optional_round(body, context, start, exit)?;
                let (first, second) = if lazy { (exit, round) } else { (round, exit) };
                start = self.push_fork(first, second, context)?;
            }
        } else {
            start = self.push(Step::Fail)?;
            let round = self.optional_round(body, context, start, exit)?;
            self.steps[usize::from(start)] = self.loop_fork(round, exit, lazy, context)?;
            if min > 0 && !body.may_be_empty() {
                (start, min) = (round, min - 1);
            }
        }
        (0..min).try_fold(start, |next, _| self.round(body, context, next))
    }

    /// The fork between another round of a loop and its exit.
    fn loop_fork(
        &mut self,
        round: u16,
        exit: u16,
        lazy: bool,
        context: Context,
    ) -> Result<Step, Fault> {
        if !lazy {
            return Ok(self.fork(round, exit, context));
        }
        // Only a first branch is remembered, so a lazy round is made the first of a fork of its own.
        let round = self.push_fork(round, FAIL, context)?;
        Ok(self.fork(exit, round, context))
    }

    /// A round past the minimum. If it takes nothing, JavaScript fails it. Ruby leaves the loop, unless the round has
    /// changed a group.
    fn optional_round(
        &mut self,
        body: &Node,
        context: Context,
        next: u16,
        exit: u16,
    ) -> Result<u16, Fault> {
        if !body.may_be_empty() {
            return self.round(body, context, next);
        }
        let register = self.register()?;
        let otherwise = if self.dialect == Dialect::JavaScript {
            FAIL
        } else if !self.groups.is_empty() && body.captures_outside_look_around() {
            let groups = 2 * self.groups.len() as u16;
            self.push(Step::Changed {
                register,
                groups,
                next,
                otherwise: exit,
            })?
        } else {
            exit
        };
        let check = self.push(Step::Progress {
            register,
            next,
            otherwise,
        })?;
        let next = self.round(
            body,
            Context {
                guard: register,
                ..context
            },
            check,
        )?;
        self.push(Step::Save { register, next })
    }

    /// One round of a repeat. JavaScript begins each by forgetting what the groups inside took.
    fn round(&mut self, body: &Node, context: Context, next: u16) -> Result<u16, Fault> {
        let mut next = self.node(body, context, next)?;
        if self.dialect == Dialect::JavaScript && !self.groups.is_empty() {
            for node in body.descendants() {
                self.visit(1)?;
                if let Node::Capture(group, _) = node
                    && let Some(&register) = self.groups.get(group)
                {
                    next = self.push(Step::Clear { register, next })?;
                }
            }
        }
        Ok(next)
    }

    fn fork(&mut self, first: u16, second: u16, context: Context) -> Step {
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

    fn push_fork(&mut self, first: u16, second: u16, context: Context) -> Result<u16, Fault> {
        let fork = self.fork(first, second, context);
        self.push(fork)
    }

    fn push(&mut self, step: Step) -> Result<u16, Fault> {
        self.steps.push(step);
        if self.steps.len() > MAX_STEPS {
            Err(Fault::TooManySteps)
        } else {
            Ok(self.steps.len() as u16 - 1)
        }
    }

    fn set(&mut self, set: &Set) -> u16 {
        let unused = self.sets.len() as u16;
        *self.sets.entry(set.clone()).or_insert(unused)
    }

    fn register(&mut self) -> Result<u16, Fault> {
        let register = self.registers;
        self.registers = register.checked_add(1).ok_or(Fault::TooManySteps)?;
        Ok(register)
    }

    fn visit(&mut self, work: usize) -> Result<(), Fault> {
        self.visits += work;
        if self.visits > MAX_VISITS {
            Err(Fault::TooManySteps)
        } else {
            Ok(())
        }
    }
}

//! Compiles repeats whose counts are too large to write out.
//!
//! A repeat of one character becomes a run, which the backtracker takes in one step. Any other
//! becomes a loop that counts its rounds in a register. The backtracker remembers failures by one
//! count only, so such loops do not nest.

use json_shadow_runtime::private::pattern::{Bound, Step};

use super::{Compiler, Context, Start, StepId};
use crate::collect::PushAll;
use crate::pattern::char_set::CharSet;
use crate::pattern::tree::{Node, Quantifier};

/// The largest count of a single character that [`Counting::Large`] writes out.
const MAX_WRITTEN_RUN: u32 = 64;

/// The most steps that [`Counting::Large`] writes out for any other repeat.
const MAX_WRITTEN_STEPS: usize = 2_000;

/// The number of steps in a run.
const RUN_STEPS: usize = 4;

/// Which repeats are counted during the search. The others are written out, a copy for each round.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::pattern) enum Counting {
    /// Only such a program can become an automaton.
    Never,
    Large,
    /// Every repeat of two or more rounds that can be, so that tests reach the counting with short
    /// texts.
    Always,
}

impl Compiler {
    /// Whether a repeat becomes a run or a counted loop. If not, it is written out.
    pub(super) fn is_counted(&self, body: &Node, quantifier: Quantifier, context: Context) -> bool {
        self.is_run(body, quantifier) || (!context.is_counted && self.is_loop(body, quantifier))
    }

    /// Compiles a repeat as a run or a counted loop.
    pub(super) fn counted(
        &mut self,
        body: &Node,
        quantifier: Quantifier,
        context: Context,
        mut exit: StepId,
    ) -> Start {
        // `a{70000,}` is `a{70000}a*`.
        if quantifier.max.is_none() {
            exit = self.repeat(body, quantifier.with_bounds(0, None), context, exit)?;
        }
        if self.is_run(body, quantifier) {
            return self.run(body, quantifier, context, exit);
        }
        let min = quantifier.min;
        let max = quantifier.copies();
        if 0 < min && min < max && body.may_be_empty() {
            // Only the rounds past the minimum must take something, so they have a loop of their
            // own.
            let optional = quantifier.with_bounds(0, Some(max - min));
            let required = quantifier.with_bounds(min, Some(min));
            let after_required = self.repeat(body, optional, context, exit)?;
            return self.repeat(body, required, context, after_required);
        }
        self.counted_loop(body, quantifier, context, exit)
    }

    /// A lower estimate of the steps that `node` takes, if it has no counted loop.
    pub(super) fn size(&self, node: &Node) -> usize {
        match node {
            Node::Set(_) | Node::BackReference { .. } => 1,
            Node::Repeat(body, quantifier) => self.repeat_size(body, *quantifier),
            _ => {
                let sizes = node.children().iter().map(|child| self.size(child));
                sizes.fold(0, usize::saturating_add)
            }
        }
    }

    fn repeat_size(&self, body: &Node, quantifier: Quantifier) -> usize {
        if quantifier.max == Some(0) {
            return 0;
        }
        if self.is_run(body, quantifier) {
            return RUN_STEPS;
        }
        let copies = quantifier.copies().max(1) as usize;
        let forks = (quantifier.copies() - quantifier.min) as usize;
        self.size(body).saturating_mul(copies).saturating_add(forks)
    }

    fn is_run(&self, body: &Node, quantifier: Quantifier) -> bool {
        let is_large = match self.counting {
            Counting::Never => false,
            Counting::Large => quantifier.copies() > MAX_WRITTEN_RUN,
            Counting::Always => quantifier.copies() > 1,
        };
        is_large && self.is_one_character(body)
    }

    fn is_loop(&self, body: &Node, quantifier: Quantifier) -> bool {
        if self.counting == Counting::Never || quantifier.copies() < 2 {
            return false;
        }
        if self.counting == Counting::Large
            && self.repeat_size(body, quantifier) <= MAX_WRITTEN_STEPS
        {
            return false;
        }
        // Of two nested repeats, the one with the larger count is the loop.
        !body.descendants().any(|node| match node {
            Node::Repeat(body, inner) => {
                inner.copies() > quantifier.copies() && !self.is_run(body, *inner)
            }
            _ => false,
        })
    }

    /// Whether `node` takes one character and does nothing else, as `.` and `(\w|-)` do.
    fn is_one_character(&self, node: &Node) -> bool {
        match node {
            Node::Set(_) => true,
            Node::Choice(nodes) => nodes.iter().all(|node| self.is_one_character(node)),
            Node::Capture(group, body) => {
                self.groups.get(*group).is_none() && self.is_one_character(body)
            }
            _ => false,
        }
    }

    /// Compiles a repeat of one character to the [`RUN_STEPS`] steps of a run.
    fn run(
        &mut self,
        body: &Node,
        quantifier: Quantifier,
        context: Context,
        next: StepId,
    ) -> Start {
        let mut ranges = Vec::new();
        for node in body.descendants() {
            if let Node::Set(set) = node {
                ranges.push_all(set.ranges());
            }
        }
        self.visit(ranges.len())?;
        let set = self.set_number(&CharSet::of(&ranges));
        let register = self.new_register()?;

        // A back-reference or a count makes what follows the run depend on more than the offset.
        let remember = self.groups.is_empty() && !context.is_counted;
        let stop = self.reserve()?;
        let retry = self.push(Step::Retry {
            register,
            remember,
            guard: context.guard,
            stop,
        })?;
        self.steps[usize::from(stop)] = Step::Stop {
            register,
            next,
            retry,
        };

        let counts = self.push(Step::Counts {
            min: quantifier.min,
            max: quantifier.copies(),
        })?;
        self.push(Step::Run {
            set,
            direction: context.direction,
            lazy: quantifier.lazy,
            counts,
            register,
            stop,
        })
    }

    /// Compiles a loop that tallies its rounds. It may enter another while it is below the maximum,
    /// and may leave once it has reached the minimum.
    fn counted_loop(
        &mut self,
        body: &Node,
        quantifier: Quantifier,
        context: Context,
        exit: StepId,
    ) -> Start {
        let min = quantifier.min;
        let max = quantifier.copies();
        let register = match self.counter {
            Some(register) => register,
            None => self.new_register()?,
        };
        self.counter = Some(register);

        let clear = self.push(Step::Clear {
            register,
            next: exit,
        })?;
        let leave = self.push(Step::Compare {
            register,
            bound: Bound::Min,
            count: min,
            next: clear,
        })?;

        let tally = self.reserve()?;
        let inside = Context {
            is_counted: true,
            ..context
        };
        let round = if min == max {
            self.round(body, inside, tally)?
        } else {
            self.optional_round(body, inside, tally, leave)?
        };
        let enter = self.push(Step::Compare {
            register,
            bound: Bound::Max,
            count: max,
            next: round,
        })?;

        let fork = self.loop_fork(enter, leave, quantifier, context)?;
        let next = self.push(fork)?;
        self.steps[usize::from(tally)] = Step::Tally { register, next };
        Ok(tally)
    }
}

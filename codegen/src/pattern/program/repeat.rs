//! Compiles repeats by writing them out, with a copy of the body for each round: `a{2,4}` is
//! `aa(?:aa?)?`.

use json_shadow_runtime::private::pattern::Step;

use super::{Compiler, Context, FAIL, Register, Start, StepId};
use crate::pattern::Dialect;
use crate::pattern::error::Problem;
use crate::pattern::tree::{Node, Quantifier};

impl Compiler {
    pub(super) fn repeat(
        &mut self,
        body: &Node,
        quantifier: Quantifier,
        context: Context,
        exit: StepId,
    ) -> Start {
        if self.is_counted(body, quantifier, context) {
            return self.counted(body, quantifier, context, exit);
        }
        let mut required_rounds = quantifier.min;
        let mut start = exit;
        if let Some(max) = quantifier.max {
            for _ in quantifier.min..max {
                let round = self.optional_round(body, context, start, exit)?;
                start = if quantifier.lazy {
                    self.push_fork(exit, round, context)?
                } else {
                    self.push_fork(round, exit, context)?
                };
            }
        } else {
            start = self.reserve()?;
            let round = self.optional_round(body, context, start, exit)?;
            self.steps[usize::from(start)] = self.loop_fork(round, exit, quantifier, context)?;
            // Entering the loop at its body serves for one required round.
            if required_rounds > 0 && !body.may_be_empty() {
                start = round;
                required_rounds -= 1;
            }
        }
        for _ in 0..required_rounds {
            start = self.round(body, context, start)?;
        }
        Ok(start)
    }

    /// The fork between another round of a loop and its exit.
    pub(super) fn loop_fork(
        &mut self,
        round: StepId,
        exit: StepId,
        quantifier: Quantifier,
        context: Context,
    ) -> Result<Step, Problem> {
        if !quantifier.lazy {
            return Ok(self.fork(round, exit, context));
        }
        // Only a first branch is remembered, so a lazy round is made the first of a fork of its
        // own.
        let round = self.push_fork(round, FAIL, context)?;
        Ok(self.fork(exit, round, context))
    }

    /// Compiles a round past the minimum. It goes on to `next` only if it takes something.
    pub(super) fn optional_round(
        &mut self,
        body: &Node,
        context: Context,
        next: StepId,
        exit: StepId,
    ) -> Start {
        if !body.may_be_empty() {
            return self.round(body, context, next);
        }
        let register = self.new_register()?;
        let otherwise = self.after_empty_round(body, register, next, exit)?;
        let check = self.push(Step::Progress {
            register,
            next,
            otherwise,
        })?;
        let guarded = Context {
            guard: register,
            ..context
        };
        let next = self.round(body, guarded, check)?;
        self.push(Step::Save { register, next })
    }

    /// JavaScript fails a round that takes nothing. Ruby leaves the loop, unless the round has
    /// changed a group.
    fn after_empty_round(
        &mut self,
        body: &Node,
        register: Register,
        next: StepId,
        exit: StepId,
    ) -> Start {
        if self.dialect.is_ecma() {
            return Ok(FAIL);
        }
        if self.groups.is_empty() || !body.captures_outside_look_around() {
            return Ok(exit);
        }
        self.push(Step::Changed {
            register,
            groups: self.groups.registers(),
            next,
            otherwise: exit,
        })
    }

    /// Compiles one round. JavaScript begins each by forgetting what the groups inside took.
    pub(super) fn round(&mut self, body: &Node, context: Context, next: StepId) -> Start {
        let mut next = self.node(body, context, next)?;
        if self.dialect == Dialect::Ruby || self.groups.is_empty() {
            return Ok(next);
        }
        for node in body.descendants() {
            self.visit(1)?;
            if let Node::Capture(group, _) = node
                && let Some(capture) = self.groups.get(*group)
            {
                let register = capture.start;
                next = self.push(Step::Clear { register, next })?;
            }
        }
        Ok(next)
    }
}

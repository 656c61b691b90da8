//! Matches a value against a node, up to the first failure.
//!
//! [`Checker::node`] is inlined into each loop over items or members, so that each has a jump of
//! its own for the processor to predict. It matches the commonest scalars in line, and calls a
//! function for all else.

use std::ops::Range;

use json_shadow_runtime::private::{At, Count, Failed, Input, MATCH_STEPS, Reader, Starts, Step};

use super::{
    ArrayNode, BoundedNode, ChoiceNode, GuardedNode, Node, NodeId, SwitchNode, TextNode, TupleNode,
    WordsNode,
};
use crate::interpret::check::Checker;
use crate::interpret::guard::{Guarded, Watch};
use crate::model::{Guard, Shortcut};

impl<'i> Checker<'i> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(in crate::interpret) fn node<I: Input>(
        self,
        r: &mut Reader<I>,
        node: &Node<'i>,
        at: At,
    ) -> Step {
        match *node {
            Node::Null => r.null(at),
            Node::Boolean => r.boolean(at),
            Node::String => r.string(at),
            Node::Number => number(r, at),
            Node::Integer => integer(r, at),
            Node::Whole => whole(r, at),
            Node::Value => r.value(at),
            Node::Words(words) => word(r, words, at),
            Node::Text(node) => text(r, node, at),
            Node::Bounded(bounded) => self.bounded(r, bounded, at),
            Node::Leaf(shape) => self.leaf(r, shape, at),
            Node::Array(array) => self.array(r, array, at),
            Node::Tuple(tuple) => self.tuple(r, tuple, at),
            Node::Promoted { item, dimensions } => self.promoted(r, item, dimensions, at),
            Node::Map(value) => self.map(r, value, at),
            Node::Narrow(object) => self.free_object(r, object, [0], (), at),
            Node::Wide(object) => self.wide_object(r, object, (), at),
            Node::Ordered(object) => self.ordered_object(r, object, (), at),
            Node::Switch(switch) => self.switch(r, switch, at),
            Node::Choice(choice) => self.choice(r, choice, at),
            Node::Guarded(guarded) => self.guarded_node(r, guarded, at),
        }
    }

    /// Matches an item, or the value of a member, in line.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn part<I: Input>(self, r: &mut Reader<I>, node: NodeId, at: At) -> Step {
        self.node(r, &self.tables.nodes[node], at)
    }

    /// [`node`](Self::node), for the places where one more copy of it would not pay.
    #[inline(never)]
    pub(in crate::interpret) fn call<I: Input>(
        self,
        r: &mut Reader<I>,
        node: &Node<'i>,
        at: At,
    ) -> Step {
        self.node(r, node, at)
    }

    /// Matches an alternative. If it fails, its work was in vain, and is counted.
    #[inline]
    pub(super) fn alternative<I: Input>(self, r: &mut Reader<I>, node: NodeId, at: At) -> Step {
        r.spend(at, MATCH_STEPS)?;
        let outcome = self.call(r, &self.tables.nodes[node], at);
        if outcome.is_err() {
            r.charge_failure(at);
        }
        outcome
    }

    #[inline(never)]
    fn bounded<I: Input>(self, r: &mut Reader<I>, bounded: &BoundedNode, at: At) -> Step {
        let end = match bounded.shortcut {
            Shortcut::Naturals { min, max } => r.natural_within(at, min..=max),
            Shortcut::Floats { min, max } => {
                r.number_within(at, f64::from_bits(min), f64::from_bits(max))
            }
        };
        match end {
            Some(end) => Ok(end),
            None => self.leaf(r, bounded.shape, at),
        }
    }

    #[inline(never)]
    fn array<I: Input>(self, r: &mut Reader<I>, array: &ArrayNode, at: At) -> Step {
        if array.is_point
            && let Some(end) = r.short_numbers::<2>(at)
        {
            return Ok(end);
        }
        let item = &self.tables.nodes[array.item];
        r.array(
            at,
            array.count,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |r, at| self.node(r, item, at),
        )
    }

    #[inline(never)]
    fn tuple<I: Input>(self, r: &mut Reader<I>, tuple: &TupleNode<'_>, at: At) -> Step {
        if tuple.is_point
            && let Some(end) = r.short_numbers::<2>(at)
        {
            return Ok(end);
        }
        let length = tuple.items.len() as u64;
        let mut items = r.items(at, Count::between(length, length))?;
        for &item in tuple.items {
            items.check(r, |r, at| self.part(r, item, at))?;
        }
        items.close(r)
    }

    #[inline(never)]
    fn promoted<I: Input>(self, r: &mut Reader<I>, item: NodeId, dimensions: u32, at: At) -> Step {
        if r.peek(at) != b'[' {
            r.charge(MATCH_STEPS);
            return self.call(r, &self.tables.nodes[item], at);
        }
        r.array(at, Count::ANY, |r, at| match dimensions {
            1 => self.part(r, item, at),
            _ => self.promoted(r, item, dimensions - 1, at),
        })
    }

    #[inline(never)]
    fn switch<I: Input>(self, r: &mut Reader<I>, switch: &SwitchNode<'i>, at: At) -> Step {
        match switch.by_kind.get(Starts::of(r.peek(at)).index()) {
            Some(Some(node)) => self.node(r, node, at),
            _ => Err(self.unexpected(r, switch.shape, at)),
        }
    }

    #[inline(never)]
    fn choice<I: Input>(self, r: &mut Reader<I>, choice: &ChoiceNode<'_>, at: At) -> Step {
        r.charge(choice.alternatives.len());
        r.first_of(at, &choice.table, |r, index, at| {
            self.alternative(r, choice.alternatives[index], at)
        })
    }

    #[inline(never)]
    fn guarded_node<I: Input>(self, r: &mut Reader<I>, node: &GuardedNode<'i>, at: At) -> Step {
        let Some(guarded) = self.guarded(node.shape) else {
            return self.call(r, &node.kind, at);
        };
        let check = |r: &mut Reader<I>| {
            if guarded.table.rereads {
                r.rereading(|r| self.kind_then_guards(r, node, guarded, at))
            } else {
                self.kind_then_guards(r, node, guarded, at)
            }
        };
        match node.memo {
            Some(number) => r.remembered(number, at, check),
            None => check(r),
        }
    }

    fn kind_then_guards<I: Input>(
        self,
        r: &mut Reader<I>,
        node: &GuardedNode<'i>,
        guarded: Guarded<'i>,
        at: At,
    ) -> Step {
        let watch = Watch::new(r, guarded, at);
        let notes = node.notes(&watch);
        let end = match node.kind {
            Node::Narrow(object) => self.free_object(r, object, [0], notes, at),
            Node::Wide(object) => self.wide_object(r, object, notes, at),
            Node::Ordered(object) => self.ordered_object(r, object, notes, at),
            Node::Map(value) => self.guarded_map(r, value, notes, at),
            ref kind => self.call(r, kind, at),
        }?;

        let mut guards = &guarded.table.guards.after[..];
        if let (Some(rivals), Node::Choice(choice)) = (node.rivals, node.kind)
            && let [Guard::Require(_, message), others @ ..] = guards
        {
            let outcome = self.refuse_rivals(r, choice, rivals, message, at..end);
            outcome.map_err(|Failed| r.failed_guard(end))?;
            guards = others;
        }
        self.apply_these(r, &watch, guards, end)
    }

    /// Fails with `message` if the `value` that `choice` has just matched is two of the `rivals`.
    #[inline]
    fn refuse_rivals<I: Input>(
        self,
        r: &mut Reader<I>,
        choice: &ChoiceNode<'_>,
        rivals: &[usize],
        message: &str,
        value: Range<At>,
    ) -> Step<()> {
        let attempt =
            |r: &mut _, index: usize, at| self.alternative(r, choice.alternatives[index], at);
        if r.has_rival(value.start, &choice.table, rivals, attempt)? {
            return Err(r.violation(value.start, value.end, message));
        }
        Ok(())
    }
}

#[inline(never)]
fn number<I: Input>(r: &mut Reader<I>, at: At) -> Step {
    r.number(at)
}

#[inline(never)]
fn integer<I: Input>(r: &mut Reader<I>, at: At) -> Step {
    r.integer(at)
}

#[inline(never)]
fn whole<I: Input>(r: &mut Reader<I>, at: At) -> Step {
    r.whole(at)
}

#[inline(never)]
fn word<I: Input>(r: &mut Reader<I>, node: &WordsNode<'_>, at: At) -> Step {
    let (end, _) = r.word(at, node.expected, &node.words)?;
    Ok(end)
}

#[inline(never)]
fn text<I: Input>(r: &mut Reader<I>, node: &TextNode<'_>, at: At) -> Step {
    r.checked_string(at, node.expected, |text, budget| {
        node.scalar.checks.admit_text(text, budget)
    })
}

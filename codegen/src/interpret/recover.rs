//! Goes on after a mismatch, to find the errors of a document that do not follow from each other.
//!
//! A value that fails is skipped, and matching resumes at the next member or item. A choice that is
//! still open fails as a whole, since errors against one guess would mislead.

use std::borrow::Cow;

use json_shadow_runtime::private::{
    At, Chosen, Decoded, Failed, Failure, Input, Instance, Key, MATCH_STEPS, Mode, Reader, Step,
    nearest,
};
use json_shadow_runtime::{Error, ErrorKind};

use super::Interpreter;
use super::check::{Checker, Resolved};
use super::guard::{Guarded, Watch};
use super::object::{Cursor, Other, Owner};
use crate::model::{ObjectId, Order, ShapeId, Slot, Wildcard};

/// A list of errors ends once its pointers are this long together. All of them can have the same
/// huge key.
const MAX_POINTER_BYTES: usize = 64 << 20;

impl Interpreter<'_> {
    /// Up to `most` errors that do not follow from each other, in the order in which they are met.
    ///
    /// The first is that of [`validate`](Self::validate). An error that is no mismatch ends the
    /// list.
    pub fn errors(&self, shape: ShapeId, document: &Decoded<'_>, most: usize) -> Vec<Error> {
        if self.check(shape, document, Mode::Judge).is_ok() {
            return Vec::new();
        }
        let mut recovery = Recovery::new(self.checker(), most);
        let outcome = self.run(document, Mode::Explain, |r, at| {
            recovery.shape(r, shape, at)
        });
        let mut failures = recovery.finish(outcome.err());
        // The verdict is the matcher's. Recovery only adds to it, and cannot make a document valid.
        if failures.is_empty() {
            failures.extend(self.check(shape, document, Mode::Explain).err());
        }

        let mut errors = Vec::new();
        let mut pointer_bytes = 0;
        for error in document.explain_all(failures) {
            pointer_bytes += error.pointer().len();
            let is_full = errors.len() + 1 >= most || pointer_bytes > MAX_POINTER_BYTES;
            // Text that is no value fails as the wrong value, and then again when it is skipped.
            let is_last = error.kind() != ErrorKind::Mismatch || is_full;
            errors.push(self.titled(shape, error));
            if is_last {
                break;
            }
        }
        errors
    }
}

struct Recovery<'i> {
    checker: Checker<'i>,
    failures: Vec<Failure>,
    most: usize,
    /// Whether the list has ended, so that failures only unwind.
    stopped: bool,
}

/// What an object may seem to lack only because of an error that is listed already.
#[derive(Default)]
struct Excused {
    members: Vec<usize>,
    instances: bool,
}

impl<'i> Recovery<'i> {
    pub fn new(checker: Checker<'i>, most: usize) -> Self {
        Self {
            checker,
            failures: Vec::new(),
            most,
            stopped: false,
        }
    }

    /// All failures, given the one that the whole run ended with.
    pub fn finish(mut self, last: Option<Failure>) -> Vec<Failure> {
        if !self.stopped {
            self.failures.extend(last);
        }
        self.failures
    }

    /// Fails only if the list has ended.
    pub fn shape<I: Input>(&mut self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        self.slot(r, Slot::Discard(shape), at)
    }

    fn slot<I: Input>(&mut self, r: &mut Reader<I>, slot: Slot, at: At) -> Step {
        let checkpoint = r.checkpoint();
        let outcome = self.try_slot(r, slot, at);
        if outcome.is_err() {
            self.note(r)?;
        }
        r.rewind(checkpoint);
        outcome.or_else(|Failed| self.skip(r, at))
    }

    fn try_slot<I: Input>(&mut self, r: &mut Reader<I>, slot: Slot, at: At) -> Step {
        r.spend(at, MATCH_STEPS)?;
        let checker = self.checker;
        let resolved = match slot {
            Slot::Field { shape, .. } | Slot::Discard(shape) => checker.resolve(r, shape, at)?,
            Slot::Tentative { .. } => return r.value(at),
            Slot::Flatten(object) => Resolved::Object(object),
        };
        self.resolved(r, resolved, at, None)
    }

    fn resolved<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        resolved: Resolved<'i>,
        at: At,
        watch: Option<&Watch<'i>>,
    ) -> Step {
        let checker = self.checker;
        match resolved {
            Resolved::Matched(end) => Ok(end),
            Resolved::Object(object) => self.object(r, object, at, watch),
            Resolved::Array(array) => {
                checker.items(r, array, at, &mut |r, item, at| self.shape(r, item, at))
            }
            Resolved::Map(value) => checker.entries(r, value, at, watch, &mut |r, other, at| {
                self.other(r, other, at)
            }),
            Resolved::Guarded(guarded) => r.rereading(|r| self.guarded(r, guarded, at)),
            Resolved::Leaf(leaf) => checker.leaf(r, leaf, at),
        }
    }

    /// The guards of a value with errors are left out, since they might only repeat those.
    fn guarded<I: Input>(&mut self, r: &mut Reader<I>, guarded: Guarded<'i>, at: At) -> Step {
        let earlier = self.failures.len();
        let watch = Watch::new(r, guarded, at);
        let open = r.open_choices();
        let resolved = self.checker.resolve_kind(r, guarded.shape, at)?;
        let end = self.resolved(r, resolved, at, Some(&watch))?;
        r.close_choices(open);
        if self.failures.len() > earlier {
            return Ok(end);
        }
        self.checker.apply_guards(r, &watch, end)
    }

    /// Where several rules apply to one value, it is looked into only for the first that it breaks.
    fn other<I: Input>(&mut self, r: &mut Reader<I>, other: Other<'i>, at: At) -> Step {
        let checker = self.checker;
        let earlier = self.failures.len();
        let outcome = checker.other_value(r, other, at, &mut |r, shape, at| {
            if other.rules.is_empty() {
                return self.shape(r, shape, at);
            }
            if self.failures.len() > earlier {
                return r.value(at);
            }
            let outcome = r.attempt(|r| checker.shape(r, shape, at));
            outcome.or_else(|Failed| self.shape(r, shape, at))
        });
        outcome.or_else(|Failed| {
            self.note(r)?;
            self.skip(r, at)
        })
    }

    fn object<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        id: ObjectId,
        at: At,
        watch: Option<&Watch<'i>>,
    ) -> Step {
        let checker = self.checker;
        // After a key that is out of order, there is no telling what the others were meant for.
        let is_ordered = matches!(checker.tables.model[id].order, Order::Fixed);
        if is_ordered || checker.is_null(r, id, at) {
            return checker.members(r, id, at, watch, &mut |r, owner, at| {
                self.value(r, owner, at)
            });
        }
        let mut cursor = checker.open(r, id, at)?;
        let mut excused = Excused::default();
        loop {
            match cursor.next(r) {
                Ok(Some(key)) => self.member(r, &mut cursor, key, watch, &mut excused)?,
                Ok(None) => return excused.close(r, *cursor),
                Err(Failed) => self.refused_key(r, &mut cursor, &mut excused)?,
            }
        }
    }

    fn value<I: Input>(&mut self, r: &mut Reader<I>, owner: Owner<'i>, at: At) -> Step {
        match owner {
            Owner::Member(_, slot) => self.slot(r, slot, at),
            Owner::Rest(_, Other { shape: None, .. }) => self.skip(r, at),
            Owner::Rest(_, other) => self.other(r, other, at),
            Owner::Wildcard(instance, wildcard) => match instance.chosen {
                Chosen::Matched(_, end) => Ok(end),
                Chosen::Only(_) => self.shape(r, wildcard.value, at),
            },
        }
    }

    /// Passes a key that is unknown or repeated, and its value.
    fn refused_key<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        cursor: &mut Cursor<'i>,
        excused: &mut Excused,
    ) -> Step<()> {
        self.note(r)?;
        let may_suggest = r.may_suggest(cursor.table.keys.names.len());
        if let Some((_, key)) = cursor.members.any_key(r)?
            && may_suggest
        {
            excused.excuse_lookalike(cursor, key);
        }
        cursor.members.check(r, |r, at| self.skip(r, at))
    }

    fn member<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        cursor: &mut Cursor<'i>,
        key: Key,
        watch: Option<&Watch<'i>>,
        excused: &mut Excused,
    ) -> Step<()> {
        let checkpoint = r.checkpoint();
        let earlier = self.failures.len();
        let at = cursor.members.at();
        let outcome = match self.checker.owner(r, cursor, key, watch) {
            Ok(Owner::Wildcard(instance, wildcard)) => self.instance(r, cursor, instance, wildcard),
            Ok(owner) => self.value(r, owner, at),
            Err(Failed) => self.note(r).and_then(|()| {
                r.rewind(checkpoint);
                self.skip(r, at)
            }),
        };
        if let Key::Other(name) = key
            && self.failures.len() > earlier
        {
            excused.instances = true;
            // The value of a misspelt key was never meant for the wildcard that took it.
            if r.may_suggest(cursor.table.keys.names.len())
                && excused.excuse_lookalike(cursor, r.name(name))
                && outcome.is_ok()
            {
                self.failures.truncate(earlier + 1);
            }
        }
        cursor.members.check(r, |_, _| outcome)
    }

    fn instance<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        cursor: &mut Cursor<'i>,
        instance: Instance,
        wildcard: &'i Wildcard,
    ) -> Step {
        let earlier = self.failures.len();
        let outcome = self.value(r, Owner::Wildcard(instance, wildcard), cursor.members.at());
        let wildcards = cursor.wildcards.borrow();
        let counts = &mut cursor.counts;

        if let Some(failure) = self.failures.get_mut(earlier) {
            // The first failure gets the advice that it would have got on its way out.
            let failed = r.fail_with(failure.clone());
            _ = r.count_instance(instance, Err(failed), &wildcards, counts);
            *failure = r.take_failure();
            return outcome;
        }
        // Of the instances that are too many, only the first is an error.
        let count = counts[instance.wildcard()];
        let is_reported = wildcard.count.max.is_some_and(|max| count > max);
        if !is_reported
            && r.count_instance(instance, outcome, &wildcards, counts)
                .is_err()
        {
            self.note(r)?;
        }
        outcome
    }

    /// Lists the reader's failure. Fails if that ends the list.
    fn note<I: Input>(&mut self, r: &mut Reader<I>) -> Step<()> {
        if !self.stopped {
            let failure = r.take_failure();
            self.stopped = failure.is_final() || self.failures.len() + 1 >= self.most;
            self.failures.push(failure);
        }
        if self.stopped { Err(Failed) } else { Ok(()) }
    }

    fn skip<I: Input>(&mut self, r: &mut Reader<I>, at: At) -> Step {
        let outcome = r.value(at);
        if outcome.is_err() {
            _ = self.note(r);
            self.stopped = true;
        }
        outcome
    }
}

impl Excused {
    /// If `key` looks like a slip for a member's, that member is not missed. Returns whether it
    /// does.
    fn excuse_lookalike(&mut self, cursor: &Cursor<'_>, key: &str) -> bool {
        let keys = &cursor.table.keys;
        let Some(meant) = nearest(key, keys.names.iter().copied()) else {
            return false;
        };
        self.members.extend(keys.borrow().find(meant));
        true
    }

    fn close<I: Input>(self, r: &mut Reader<I>, mut cursor: Cursor<'_>) -> Step {
        if self.instances {
            cursor.counts.fill(u64::MAX);
        }
        let mut required = Cow::from(&cursor.table.required);
        for &member in &self.members {
            for set in required.to_mut() {
                set.remove(member);
            }
        }
        cursor.close(r, &required)
    }
}

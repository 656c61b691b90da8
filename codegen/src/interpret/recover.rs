//! Goes on after a mismatch, to find the errors of a document that do not follow from each other.
//!
//! A value that fails is skipped, and matching resumes at the next member or item. A choice that is still open
//! fails as a whole, since errors against one guess would mislead.

use json_shadow_runtime::private::{
    At, Chosen, Failed, Failure, Input, Instance, Key, Reader, Step, nearest,
};

use super::check::{Checker, Settled};
use super::object::{Cursor, Entry};
use crate::model::{ObjectId, Order, ShapeId, Slot, Wildcard};

pub(super) struct Recovery<'c, 'i> {
    checker: &'c Checker<'i>,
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

impl<'c, 'i> Recovery<'c, 'i> {
    pub fn new(checker: &'c Checker<'i>, most: usize) -> Self {
        Self {
            checker,
            failures: Vec::new(),
            most,
            stopped: false,
        }
    }

    /// All failures, given the one that the whole run ended with.
    pub fn finish(mut self, last: Option<Failure>) -> Vec<Failure> {
        self.failures.extend(last.filter(|_| !self.stopped));
        self.failures
    }

    /// Fails only if the list has ended.
    pub fn shape<I: Input>(&mut self, r: &mut Reader<I>, shape: ShapeId, at: At) -> Step {
        self.slot(r, Slot::Discard(shape), at)
    }

    fn slot<I: Input>(&mut self, r: &mut Reader<I>, slot: Slot, at: At) -> Step {
        let (checker, checkpoint) = (self.checker, r.checkpoint());
        let settled = match slot {
            Slot::Field { shape, .. } | Slot::Discard(shape) => checker.settle(r, shape, at),
            Slot::Flatten(object) => Ok(Settled::Object(object)),
        };
        let outcome = match settled {
            Ok(Settled::Matched(end)) => Ok(end),
            Ok(Settled::Object(object)) => self.object(r, object, at),
            Ok(Settled::Array(array)) => {
                checker.items(r, array, at, &mut |r, item, at| self.shape(r, item, at))
            }
            Ok(Settled::Leaf(leaf)) => checker.leaf(r, leaf, at),
            Err(Failed) => Err(Failed),
        };
        outcome.or_else(|Failed| {
            self.note(r)?;
            r.rewind(checkpoint);
            self.skip(r, at)
        })
    }

    fn object<I: Input>(&mut self, r: &mut Reader<I>, id: ObjectId, at: At) -> Step {
        let checker = self.checker;
        // After a key that is out of order, there is no telling what the others were meant for.
        if matches!(checker.tables.model[id].order, Order::Fixed) || checker.is_null(r, id, at) {
            return checker.entries(r, id, at, &mut |r, entry, at| self.entry(r, entry, at));
        }
        let (mut cursor, mut excused) = (checker.open(r, id, at)?, Excused::default());
        loop {
            match cursor.next(r) {
                Ok(Some(key)) => self.member(r, &mut cursor, key, &mut excused)?,
                Ok(None) => return excused.close(r, *cursor),
                Err(Failed) => self.refused_key(r, &mut cursor, &mut excused)?,
            }
        }
    }

    fn entry<I: Input>(&mut self, r: &mut Reader<I>, entry: Entry<'i>, at: At) -> Step {
        match entry {
            Entry::Member(_, slot) => self.slot(r, slot, at),
            Entry::Other(..) => self.skip(r, at),
            Entry::Instance(
                Instance {
                    chosen: Chosen::Matched(_, end),
                    ..
                },
                _,
            ) => Ok(end),
            Entry::Instance(_, wildcard) => self.shape(r, wildcard.value, at),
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
        if let Some((_, key)) = cursor.members.any_key(r)? {
            excused.suspect(cursor, key);
        }
        cursor.members.check(r, |r, at| self.skip(r, at))
    }

    fn member<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        cursor: &mut Cursor<'i>,
        key: Key,
        excused: &mut Excused,
    ) -> Step<()> {
        let (checkpoint, first) = (r.checkpoint(), self.failures.len());
        let outcome = match self.checker.entry(r, cursor, key) {
            Ok(Entry::Instance(instance, wildcard)) => self.instance(r, cursor, instance, wildcard),
            Ok(entry) => self.entry(r, entry, cursor.members.at()),
            Err(Failed) => self.note(r).and_then(|()| {
                r.rewind(checkpoint);
                self.skip(r, cursor.members.at())
            }),
        };
        if let Key::Other(name) = key
            && self.failures.len() > first
        {
            excused.instances = true;
            // The value of a misspelt key was never meant for the wildcard that took it.
            if excused.suspect(cursor, r.name(name)) && outcome.is_ok() {
                self.failures.truncate(first + 1);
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
        let (at, first) = (cursor.members.at(), self.failures.len());
        let outcome = self.entry(r, Entry::Instance(instance, wildcard), at);
        let is_surplus = wildcard
            .count
            .max
            .is_some_and(|max| cursor.counts[instance.chosen.index()] > max);
        let (wildcards, counts) = (cursor.wildcards.borrow(), &mut cursor.counts);
        if let Some(failure) = self.failures.get_mut(first) {
            // The first failure gets the advice that it would have got on its way out.
            _ = r.take(instance, at, &wildcards, counts, |r, _| {
                Err(r.fail_with(failure.clone()))
            });
            *failure = r.take_failure();
        } else if !is_surplus
            && r.take(instance, at, &wildcards, counts, |_, _| outcome)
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
        r.value(at).inspect_err(|Failed| {
            _ = self.note(r);
            self.stopped = true;
        })
    }
}

impl Excused {
    /// Whether `key` looks like a member's, which is then not missed.
    fn suspect(&mut self, cursor: &Cursor<'_>, key: &str) -> bool {
        let keys = &cursor.table.keys;
        let meant =
            nearest(key, keys.names.iter().copied()).and_then(|name| keys.borrow().find(name));
        self.members.extend(meant);
        meant.is_some()
    }

    fn close<I: Input>(self, r: &mut Reader<I>, mut cursor: Cursor<'_>) -> Step {
        if self.instances {
            cursor.counts.fill(u64::MAX);
        }
        let mut required = std::borrow::Cow::from(&cursor.table.required);
        for &member in &self.members {
            required
                .to_mut()
                .iter_mut()
                .for_each(|set| set.remove(member));
        }
        cursor.close(r, &required)
    }
}

//! Guards: further conditions on a value that has been matched.
//!
//! While an object is matched, the members that its guards ask about are noted in a [`Seen`]. Most
//! guards need no more than that, or a second look at one of those members.
//!
//! A guard can also *test* a value, and may then draw a conclusion from a mismatch. Such a mismatch
//! must not come from a repeated key, since another parser could take that key's other value. So
//! after a mismatch, the objects around it are searched for repeats.

use std::cell::Cell;

use super::{Failed, Reader, Step};
use crate::count::Count;
use crate::error::{Fault, Place};
use crate::input::{At, Input};

/// What the pass over an object has seen of it. `P` has a place for each key that is watched.
pub struct Seen<P> {
    /// Where the value of each watched key starts. No value of a member starts at 0.
    places: P,
    count: Cell<u64>,
}

impl<const KEYS: usize> Default for Seen<[Cell<At>; KEYS]> {
    #[inline(always)]
    fn default() -> Self {
        Self::new([const { Cell::new(0) }; KEYS])
    }
}

/// A [`Seen`] for a number of keys that is known at compile time.
pub type Watch<const KEYS: usize> = Seen<[Cell<At>; KEYS]>;

impl<P: AsRef<[Cell<At>]>> Seen<P> {
    /// Each of the `places` must be 0.
    #[inline(always)]
    pub fn new(places: P) -> Self {
        Self {
            places,
            count: Cell::new(0),
        }
    }

    /// Notes that the watched `key` has its value at `at`.
    #[inline(always)]
    pub fn note(&self, key: usize, at: At) {
        self.places.as_ref()[key].set(at);
    }

    /// Counts one member.
    #[inline(always)]
    pub fn tally(&self) {
        self.count.set(self.count.get() + 1);
    }

    #[inline(always)]
    pub fn has(&self, key: usize) -> bool {
        self.place(key).is_some()
    }

    /// Where the value of the watched `key` starts, if the object has it.
    #[inline(always)]
    pub fn place(&self, key: usize) -> Option<At> {
        let at = self.places.as_ref()[key].get();
        (at != 0).then_some(at)
    }

    #[inline(always)]
    pub fn count(&self) -> u64 {
        self.count.get()
    }
}

/// How many of the `truths` are true.
#[inline(always)]
pub fn tally(truths: &[bool]) -> u64 {
    truths.iter().map(|&truth| u64::from(truth)).sum()
}

/// Where the mismatches since the start of a test have been.
#[derive(Clone, Copy)]
pub(super) struct Trail {
    first: At,
    last: At,
    /// The room that was left at the deepest of them.
    room: usize,
}

impl Trail {
    pub const EMPTY: Self = Self {
        first: At::MAX,
        last: 0,
        room: usize::MAX,
    };

    #[inline]
    pub fn add(&mut self, at: At, room: usize) {
        self.join(Self {
            first: at,
            last: at,
            room,
        });
    }

    #[inline]
    pub fn join(&mut self, other: Self) {
        self.first = self.first.min(other.first);
        self.last = self.last.max(other.last);
        self.room = self.room.min(other.room);
    }
}

impl<I: Input> Reader<I> {
    /// Runs `look`, which may read the same text more than once.
    #[inline]
    pub fn rereading<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        self.undecided += 1;
        let outcome = look(self);
        self.undecided -= 1;
        outcome
    }

    /// Matches a value with `main`. Then `guard` gets its start and its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guarded(
        &mut self,
        at: At,
        main: impl FnOnce(&mut Self, At) -> Step,
        guard: impl FnOnce(&mut Self, At, At) -> Step,
    ) -> Step {
        let end = main(self, at)?;
        guard(self, at, end).map_err(|Failed| self.failed_guard(end))
    }

    /// Like [`guarded`](Self::guarded), for a `main` that reads the value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_guarded<T>(
        &mut self,
        at: At,
        main: impl FnOnce(&mut Self, At) -> Step<(At, T)>,
        guard: impl FnOnce(&mut Self, At, At) -> Step,
    ) -> Step<(At, T)> {
        let read = main(self, at);
        if let Ok((end, _)) = read {
            guard(self, at, end).map_err(|Failed| self.failed_guard(end))?;
        }
        read
    }

    /// Notes that the value which has just failed a guard had matched up to `end`. Among
    /// alternatives, it has got that far.
    #[cold]
    pub fn failed_guard(&mut self, end: At) -> Failed {
        self.failure.matched_to = end;
        Failed
    }

    /// Checks the guarded value once more.
    #[inline]
    pub fn check_again(&mut self, at: At, check: impl FnOnce(&mut Self, At) -> Step) -> Step {
        let open = self.open_choices();
        self.open_choice(at)?;
        let outcome = check(self, at);
        self.close_choices(open);
        outcome
    }

    /// Checks the value of a member of the guarded object, if it has that member.
    #[inline]
    pub fn check_member(
        &mut self,
        place: Option<At>,
        check: impl FnOnce(&mut Self, At) -> Step,
    ) -> Step<()> {
        let Some(at) = place else {
            return Ok(());
        };
        self.inside(|reader| check(reader, at))?;
        Ok(())
    }

    /// Whether the guarded value passes `check`. If it is an object, its own keys are known to be
    /// distinct.
    #[inline]
    pub fn matches(&mut self, at: At, check: impl FnOnce(&mut Self, At) -> Step) -> Step<bool> {
        let trusted_room = self.limits.room.saturating_sub(1);
        self.test(at, trusted_room, |reader, at| reader.check_again(at, check))
    }

    /// Whether the value of a member of the guarded object passes `check`, or is absent.
    #[inline]
    pub fn member_matches(
        &mut self,
        place: Option<At>,
        check: impl FnOnce(&mut Self, At) -> Step,
    ) -> Step<bool> {
        match place {
            Some(at) => self.inside(|reader| reader.part_matches(at, check)),
            None => Ok(true),
        }
    }

    /// Whether an item of the array that is open passes `check`.
    #[inline]
    pub fn part_matches(
        &mut self,
        at: At,
        check: impl FnOnce(&mut Self, At) -> Step,
    ) -> Step<bool> {
        self.test(at, self.limits.room, check)
    }

    /// Runs `look` as if the guarded object, which has been closed, were still open.
    #[inline]
    fn inside<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let room = self.limits.room;
        self.limits.room = room.saturating_sub(1);
        let outcome = look(self);
        self.limits.room = room;
        outcome
    }

    /// A mismatch with less than the `trusted_room` left is in an object whose keys may repeat.
    #[inline]
    fn test(
        &mut self,
        at: At,
        trusted_room: usize,
        check: impl FnOnce(&mut Self, At) -> Step,
    ) -> Step<bool> {
        let outer = std::mem::replace(&mut self.trail, Trail::EMPTY);
        let outcome = self.attempt(|reader| check(reader, at));
        let trail = std::mem::replace(&mut self.trail, outer);
        if outcome.is_ok() {
            return Ok(true);
        }
        if self.failure.is_final() {
            return Err(Failed);
        }
        if trail.room < trusted_room {
            self.refuse_repeats(at, trail)?;
        }
        Ok(false)
    }

    /// Passes the value at `at`, unless a key repeats in an object that the `trail` leads through.
    #[inline(never)]
    fn refuse_repeats(&mut self, at: At, trail: Trail) -> Step {
        let end = self.value(at)?;
        self.charge_text(at, end);
        if at >= trail.last || end <= trail.first {
            return Ok(end);
        }
        match self.peek(at) {
            b'{' => self.map(at, |reader, _, at| reader.refuse_repeats(at, trail)),
            b'[' => self.array(at, Count::ANY, |reader, at| {
                reader.refuse_repeats(at, trail)
            }),
            _ => Ok(end),
        }
    }

    /// Fails for the guarded value, which goes from `at` to `end`.
    #[cold]
    #[inline(never)]
    pub fn violation(&mut self, at: At, end: At, message: &str) -> Failed {
        // A stream may have dropped the start of an array or object, but never its last bracket.
        let (at, place) = match self.peek(end - 1) {
            b']' | b'}' => (end - 1, Place::Container),
            _ => (at, Place::Value),
        };
        self.fail(at, Fault::Mismatch(place), |_| message.into())
    }

    /// Goes through the guarded array again. `item` also gets the index of each item.
    #[inline]
    pub fn each_item(
        &mut self,
        at: At,
        mut item: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step {
        let mut seen = 0;
        self.array(at, Count::ANY, |reader, at| {
            seen += 1;
            item(reader, seen - 1, at)
        })
    }

    /// Whether the number of items of the guarded array that pass `check` is within `count`.
    pub fn contains(
        &mut self,
        at: At,
        count: Count,
        check: impl Fn(&mut Self, At) -> Step,
    ) -> Step<bool> {
        let mut found = 0;
        self.array(at, Count::ANY, |reader, at| {
            let is_decided = count.max.is_none() && found >= count.min;
            if !is_decided && reader.part_matches(at, &check)? {
                found += 1;
            }
            reader.value(at)
        })?;
        Ok(count.contains(found))
    }

    /// Checks each key of the guarded object as a string. A message says that it is not `expected`.
    pub fn check_keys(
        &mut self,
        at: At,
        expected: &str,
        check: impl Fn(&mut Self, At) -> Step,
    ) -> Step {
        let mut object = self.members(at, ())?;
        while self.peek(object.at) != b'}' {
            let fits = self.part_matches(object.at, &check)?;
            let key = self.key(object.at)?;
            if !fits {
                let text = self.unquoted(key).to_owned();
                return Err(self.unfit_key(key.end, &text, expected));
            }
            object.at = self.colon(key.end)?;
            object.check(self, Self::value)?;
        }
        Ok(object.leave(self))
    }
}

//! How generated code matches an object.
//!
//! Generated code has a table of the object's keys, and a closure with one arm for each member,
//! which matches that member's value. The loops here find the keys and call the closure. It also
//! gets the `parts` that it reads into.
//!
//! An object that mostly has all its members starts with a **chain**: each key is expected in the
//! definition's order, as one comparison with a constant, and its arm follows in line. Other
//! objects have no chain, since it would cost time for every absent member. They predict that the
//! member after the last one comes next. Whatever is not expected or predicted is looked up in a
//! hash table.

use super::{Attempt, Failed, Instance, Key, Members, Name, Reader, Step, WildcardTable};
use crate::input::{At, Input};
use crate::keys::Keys;

/// The longest chain.
pub const MAX_CHAIN: usize = 64;

/// The table of an object whose first `CHAIN` members form a chain. It has `WORDS` times 64 members
/// at most.
pub struct Object<const CHAIN: usize, const WORDS: usize = 1> {
    keys: Keys<'static>,
    /// Each key as it is most likely written, with its quotes and colon.
    written: &'static [&'static str],
    /// Sets of members, of which an object must have one whole.
    pub(crate) required: &'static [[u64; WORDS]],
    /// Whether `null` counts as `{}`.
    pub(crate) admits_null: bool,
}

/// The keys of an [`Object`], as a constant: `members![SLOTS, SEED; "a", "b"]`.
///
/// A key that needs escapes is followed by `=>` and its written form.
#[doc(hidden)]
#[macro_export]
macro_rules! __members {
    ($slots:literal, $seed:literal; $($key:literal $(=> $written:literal)?),* $(,)?) => {
        ($crate::__words![$slots, $seed; $($key),*], &[$($crate::__members!(@written $key $($written)?)),*])
    };
    (@written $key:literal) => {
        concat!("\"", $key, "\":")
    };
    (@written $key:literal $written:literal) => {
        $written
    };
}

/// Runs `$step` for each `$index` below `$length`, as straight code.
///
/// An unoptimised build gains nothing from that, and would pay for it in time and stack, so it has
/// no chains.
macro_rules! unrolled {
    ($index:ident in 0..$length:ident, $step:block) => {
        #[cfg(not(debug_assertions))]
        unrolled!($index, $length, $step, [
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31
            32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55 56 57 58 59 60 61 62 63
        ])
    };
    ($index:ident, $length:ident, $step:block, [$($value:literal)*]) => {{$(
        if const { $value < $length } {
            let $index: usize = $value;
            $step
        }
    )*}};
}

/// How many members of an object with a chain of this length have been dealt with when its loop
/// starts.
const fn chained(chain: usize) -> usize {
    if cfg!(debug_assertions) { 0 } else { chain }
}

impl<const CHAIN: usize, const WORDS: usize> Object<CHAIN, WORDS> {
    pub const fn new(
        (keys, written): (Keys<'static>, &'static [&'static str]),
        required: &'static [[u64; WORDS]],
    ) -> Self {
        assert!(CHAIN <= MAX_CHAIN && CHAIN <= written.len());
        Self {
            keys,
            written,
            required,
            admits_null: false,
        }
    }

    #[must_use]
    pub const fn or_null(self) -> Self {
        Self {
            admits_null: true,
            ..self
        }
    }

    pub const fn keys(&self) -> &Keys<'static> {
        &self.keys
    }

    pub const fn names(&self) -> &'static [&'static str] {
        self.keys.names
    }

    /// The end of a `null` at `at`, if that stands for the object.
    #[inline(always)]
    fn null<I: Input>(&self, r: &mut Reader<I>, at: At) -> Option<At> {
        if self.admits_null {
            r.past(at, b"null")
        } else {
            None
        }
    }

    /// Passes the next key if it is that of the member `index`, which has not been seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn predict<I: Input>(
        &self,
        r: &mut Reader<I>,
        cursor: &mut Members<[u64; WORDS]>,
        index: usize,
    ) -> Step<bool> {
        match (self.written.get(index), self.keys.names.get(index)) {
            // A name that has no escapes is written with two quotes and a colon.
            (Some(written), Some(name)) if written.len() == name.len() + 3 => {
                cursor.predict(r, index, &self.keys)
            }
            _ => Ok(false),
        }
    }

    /// Passes the next key, which must be a member's. `predicted` is the member that most likely
    /// comes next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<I: Input>(
        &self,
        r: &mut Reader<I>,
        cursor: &mut Members<[u64; WORDS]>,
        predicted: usize,
    ) -> Step<Option<usize>> {
        if chained(CHAIN) == 0 && self.predict(r, cursor, predicted)? {
            return Ok(Some(predicted));
        }
        cursor.next(r, &self.keys)
    }

    /// The same, but the key may be any other.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_or_other<I: Input>(
        &self,
        r: &mut Reader<I>,
        cursor: &mut Members<[u64; WORDS]>,
        predicted: usize,
    ) -> Step<Option<Key>> {
        if chained(CHAIN) == 0 && self.predict(r, cursor, predicted)? {
            return Ok(Some(Key::Member(predicted)));
        }
        cursor.next_or_other(r, &self.keys)
    }
}

impl<I: Input> Reader<I> {
    /// Matches an object whose members come in any order, and that has no other keys.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn object<P, const CHAIN: usize, const WORDS: usize>(
        &mut self,
        at: At,
        object: &Object<CHAIN, WORDS>,
        parts: &mut P,
        member: impl Fn(&mut Self, usize, At, &mut P) -> Step,
    ) -> Step {
        if let Some(end) = object.null(self, at) {
            return Ok(end);
        }
        self.open_record::<P>(at, object.written.len())?;
        let mut cursor = self.members(at, [0; WORDS])?;
        unrolled!(index in 0..CHAIN, {
            if cursor.expect(self, index, object.written[index]) {
                let end = member(self, index, cursor.at, parts)?;
                cursor.pass_value(self, end)?;
            }
        });
        let mut predicted = 0;
        while let Some(index) = object.next(self, &mut cursor, predicted)? {
            let end = member(self, index, cursor.at, parts)?;
            cursor.pass_value(self, end)?;
            predicted = index + 1;
        }
        self.close_record::<P>(object.written.len());
        cursor.close(self, &object.keys, object.required)
    }

    /// Matches an object that may have other keys too. `other` matches the value of each.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_object<P, const CHAIN: usize, const WORDS: usize>(
        &mut self,
        at: At,
        object: &Object<CHAIN, WORDS>,
        parts: &mut P,
        member: impl Fn(&mut Self, usize, At, &mut P) -> Step,
        other: impl FnMut(&mut Self, Name, At, &mut P) -> Step,
    ) -> Step {
        if let Some(end) = object.null(self, at) {
            return Ok(end);
        }
        let cursor = self.members_and_others(at, object, parts, member, other)?;
        cursor.close(self, &object.keys, object.required)
    }

    /// Matches an object whose other keys go to wildcards.
    ///
    /// `attempt` checks a value as that of a wildcard, and `instance` matches it once its wildcard
    /// is known.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wildcard_object<P, const CHAIN: usize, const WORDS: usize, const COUNT: usize>(
        &mut self,
        at: At,
        (object, table): (&Object<CHAIN, WORDS>, &WildcardTable<'_, COUNT>),
        attempt: Attempt<I>,
        parts: &mut P,
        member: impl Fn(&mut Self, usize, At, &mut P) -> Step,
        instance: impl Fn(&mut Self, Instance, At, &mut P) -> Step,
    ) -> Step {
        if let Some(end) = object.null(self, at) {
            return Ok(end);
        }
        let mut counts = [0; COUNT];
        let cursor = self.members_and_others(
            at,
            object,
            parts,
            member,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader, key, at, parts| {
                let found =
                    reader.resolve_quickly(key, at, &table.wildcards, table.fits, attempt)?;
                let end =
                    reader.read_chosen(found.chosen, |reader| instance(reader, found, at, parts));
                reader.count_instance(found, end, &table.wildcards, &mut counts)
            },
        )?;
        cursor.require_instances(self, &table.wildcards, &counts)?;
        cursor.close(self, &object.keys, object.required)
    }

    /// Matches all members of an object, and leaves the cursor at the closing brace.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn members_and_others<P, const CHAIN: usize, const WORDS: usize>(
        &mut self,
        at: At,
        object: &Object<CHAIN, WORDS>,
        parts: &mut P,
        member: impl Fn(&mut Self, usize, At, &mut P) -> Step,
        mut other: impl FnMut(&mut Self, Name, At, &mut P) -> Step,
    ) -> Step<Members<[u64; WORDS]>> {
        self.open_record::<P>(at, object.written.len())?;
        let mut cursor = self.members(at, [0; WORDS])?;
        unrolled!(index in 0..CHAIN, {
            if cursor.expect(self, index, object.written[index]) {
                let end = member(self, index, cursor.at, parts)?;
                cursor.pass_value(self, end)?;
            }
        });
        let mut predicted = 0;
        while let Some(key) = object.next_or_other(self, &mut cursor, predicted)? {
            let end = match key {
                Key::Member(index) => {
                    predicted = index + 1;
                    member(self, index, cursor.at, parts)?
                }
                Key::Other(name) => other(self, name, cursor.at, parts)?,
            };
            cursor.pass_value(self, end)?;
        }
        self.close_record::<P>(object.written.len());
        Ok(cursor)
    }

    /// Matches an object that has exactly its members, in their order.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ordered_object<P, const CHAIN: usize>(
        &mut self,
        at: At,
        object: &Object<CHAIN>,
        parts: &mut P,
        member: impl Fn(&mut Self, usize, At, &mut P) -> Step,
    ) -> Step {
        if let Some(end) = object.null(self, at) {
            return Ok(end);
        }
        self.open_record::<P>(at, object.written.len())?;
        let mut cursor = self.members(at, ())?;
        unrolled!(index in 0..CHAIN, {
            cursor.next_written(self, object.names()[index], object.written[index])?;
            let end = member(self, index, cursor.at, parts)?;
            cursor.pass_value(self, end)?;
        });
        for index in chained(CHAIN)..object.written.len() {
            cursor.next_written(self, object.names()[index], object.written[index])?;
            let end = member(self, index, cursor.at, parts)?;
            cursor.pass_value(self, end)?;
        }
        self.close_record::<P>(object.written.len());
        cursor.end(self)
    }
}

/// The arms of an object that has no members. It is never called.
pub fn no_member<I, P>(_: &mut Reader<I>, _: usize, _: At, _: &mut P) -> Step {
    Err(Failed)
}

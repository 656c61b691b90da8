//! Objects whose members come in any order.
//!
//! A matcher first [`expect`](Members::expect)s each key in the definition's order, which costs a comparison with a
//! constant. Whatever that leaves, it takes by [`next`](Members::next), which looks the key up.

use super::key::misspelt;
use super::string::Quoted;
use super::{Check, Failed, Key, Name, Read, Reader, Step};
use crate::error::{Fault, Place, every, quoted};
use crate::input::{At, Input};
use crate::keys::Keys;

/// The cursor in an open object, and a bit for each member that has been seen.
pub struct Members<B> {
    /// The next key or the closing brace; or, once a key is passed, its value.
    pub(super) at: At,
    seen: B,
    /// Where the object's own [`Name`]s start, once it has one.
    scope: Option<usize>,
}

impl<I: Input> Reader<I> {
    /// Opens an object. `seen` has a clear bit for each member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn members<B>(&mut self, at: At, seen: B) -> Step<Members<B>> {
        if self.peek(at) != b'{' {
            return Err(self.unexpected(at, "an object"));
        }
        match self.enter(at)? {
            (at, b'"' | b'}') => Ok(Members {
                at,
                seen,
                scope: None,
            }),
            (at, _) => Err(self.malformed(at)),
        }
    }

    /// Names what is missing from the set that lacks least.
    #[cold]
    #[inline(never)]
    fn missing_keys<B: AsRef<[u64]>>(
        &mut self,
        object: Members<B>,
        keys: &Keys<'_>,
        sets: &[B],
    ) -> Failed {
        let lacks = |set: &B| -> Vec<&str> {
            let is_missing = |&(index, _): &(usize, _)| {
                has(set.as_ref(), index) && !has(object.seen.as_ref(), index)
            };
            keys.names
                .iter()
                .enumerate()
                .filter(is_missing)
                .map(|(_, name)| *name)
                .collect()
        };
        let missing = || {
            sets.iter()
                .map(lacks)
                .min_by_key(Vec::len)
                .unwrap_or_default()
        };
        self.fail(object.at, Fault::Mismatch(Place::Container), |_| {
            let missing = missing();
            let noun = if missing.len() == 1 { "key" } else { "keys" };
            format!("missing {noun} {}", every(missing.into_iter().map(quoted)))
        });
        self.hint(|reader| {
            let mut names =
                (object.scope?..reader.names.len()).map(|index| reader.names.get(index));
            let missing = missing();
            names.find_map(|name| misspelt(name, &missing))
        })
    }
}

#[inline(always)]
fn has(bits: &[u64], index: usize) -> bool {
    index / 64 < bits.len() && bits[index / 64] >> (index % 64) & 1 == 1
}

impl<B> Members<B> {
    /// The next key or the closing brace; or, once a key is passed, its value.
    #[inline(always)]
    pub fn at(&self) -> At {
        self.at
    }

    /// Matches the value of the key that was just passed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn check<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        value: impl FnOnce(&mut Reader<I>, At) -> Step,
    ) -> Step<()> {
        let end = value(r, self.at)?;
        self.passed(r, end)
    }

    /// Validates that value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim<I: Input>(&mut self, r: &mut Reader<I>, check: Check<I>) -> Step<()> {
        self.check(r, check)
    }

    /// Reads that value into `field`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read<I: Input, T>(
        &mut self,
        r: &mut Reader<I>,
        read: Read<I, T>,
        field: &mut Option<T>,
    ) -> Step<()> {
        let end = r.store(self.at, read, field)?;
        self.passed(r, end)
    }

    /// The same, but `null` leaves the field empty.
    #[inline]
    pub fn read_unless_null<I: Input, T>(
        &mut self,
        r: &mut Reader<I>,
        read: Read<I, T>,
        field: &mut Option<T>,
    ) -> Step<()> {
        match r.past(self.at, b"null") {
            Some(end) => self.passed(r, end),
            None => self.read(r, read, field),
        }
    }

    /// Has `fill` read that value into `parts`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn fill<I: Input, P>(
        &mut self,
        r: &mut Reader<I>,
        fill: fn(&mut Reader<I>, At, &mut P) -> Step,
        parts: &mut P,
    ) -> Step<()> {
        let end = fill(r, self.at, parts)?;
        self.passed(r, end)
    }

    /// Goes on from the `end` of a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn passed<I: Input>(&mut self, r: &mut Reader<I>, end: At) -> Step<()> {
        self.at = r.after_member(end)?;
        Ok(())
    }

    /// Passes the next key, whatever it is, and gives its text.
    #[inline]
    pub fn any_key<'r, I: Input>(&mut self, r: &'r mut Reader<I>) -> Step<Option<(At, &'r str)>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let key = r.key(self.at)?;
        self.at = r.attempt(|r| r.colon(key.end))?;
        Ok(Some((key.end, r.unquoted(key))))
    }

    /// Passes the next key, and gives its index if it is one of `keys`.
    #[inline]
    pub(super) fn known_key<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        keys: &Keys<'_>,
    ) -> Step<Option<Option<usize>>> {
        if let Some((length, index)) = r.short_member(self.at, keys) {
            self.at = r.colon(self.at + length as usize)?;
            return Ok(Some(Some(index as usize)));
        }
        Ok(self.any_key(r)?.map(|(_, key)| keys.find(key)))
    }

    /// Passes the closing brace, which is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave<I: Input>(self, r: &mut Reader<I>) -> At {
        if let Some(scope) = self.scope {
            r.names.truncate(scope);
        }
        r.leave(self.at)
    }
}

impl<B: AsRef<[u64]> + AsMut<[u64]>> Members<B> {
    /// Passes the key of member `index` if it is next and written just so, with its quotes and colon.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect<I: Input>(&mut self, r: &mut Reader<I>, index: usize, key: &str) -> bool {
        let Some(end) = r.past(self.at, key.as_bytes()) else {
            return false;
        };
        self.mark(index);
        self.at = r.blank(end);
        true
    }

    /// Passes the next key, which must be one of `keys` and new, and gives its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<I: Input>(&mut self, r: &mut Reader<I>, keys: &Keys<'_>) -> Step<Option<usize>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let (end, index) = match r.short_member(self.at, keys) {
            Some((length, index)) => (self.at + length as usize, index as usize),
            None => r.member(self.at, keys)?,
        };
        self.admit(r, end, keys, index)?;
        self.at = r.colon(end)?;
        Ok(Some(index))
    }

    /// Passes the next key, which must be new.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_or_other<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        keys: &Keys<'_>,
    ) -> Step<Option<Key>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let scope = *self.scope.get_or_insert(r.names.len());
        let (end, key) = match r
            .short_other(self.at, keys, scope)
            .map(|length| self.at + length)
        {
            Some(end) => (
                end,
                Key::Other(Name {
                    index: r.names.len() - 1,
                    written: Quoted::plain(self.at, end),
                }),
            ),
            None => r.member_or_other(self.at, keys, scope)?,
        };
        if let Key::Member(index) = key {
            self.admit(r, end, keys, index)?;
        }
        self.at = r.colon(end)?;
        Ok(Some(key))
    }

    /// Passes the closing brace, if all keys of one of the `required` sets have been seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close<I: Input>(self, r: &mut Reader<I>, keys: &Keys<'_>, required: &[B]) -> Step {
        let seen = self.seen.as_ref();
        if required.iter().any(|set| {
            set.as_ref()
                .iter()
                .zip(seen)
                .all(|(set, seen)| set & !seen == 0)
        }) {
            return Ok(self.leave(r));
        }
        Err(r.missing_keys(self, keys, required))
    }

    #[inline(always)]
    fn admit<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        end: At,
        keys: &Keys<'_>,
        index: usize,
    ) -> Step<()> {
        if has(self.seen.as_ref(), index) {
            return Err(r.repeated_key(end, keys.names.get(index).copied().unwrap_or_default()));
        }
        self.mark(index);
        Ok(())
    }

    #[inline(always)]
    fn mark(&mut self, index: usize) {
        if let Some(word) = self.seen.as_mut().get_mut(index / 64) {
            *word |= 1 << (index % 64);
        }
    }
}

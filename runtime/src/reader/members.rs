//! The cursor that goes through the members of an object.

use super::key::misspelt;
use super::{Failed, Key, Reader, Step};
use crate::error::{Fault, Place, every, quoted};
use crate::input::{At, Input};
use crate::keys::Keys;

/// The cursor in an open object. `B` has a bit for each member that has been seen.
pub struct Members<B> {
    /// The next key or the closing brace; or, once a key is passed, its value.
    pub(super) at: At,
    seen: B,
    /// The index of the first of this object's own keys among the reader's seen keys, once it may
    /// have one.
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

    /// Names what is missing from the one of the required `sets` that lacks least.
    #[cold]
    #[inline(never)]
    fn missing_keys<B: AsRef<[u64]>, Set: AsRef<[u64]>>(
        &mut self,
        object: Members<B>,
        keys: &Keys<'_>,
        sets: &[Set],
    ) -> Failed {
        let others = object.scope.map_or(0, |scope| self.seen_keys.len() - scope);
        if self.mode.explains() {
            let steps = keys.names.len().saturating_mul(2 * sets.len());
            if self.spend(object.at, steps).is_err() {
                return Failed;
            }
        }
        let lacking = |set: &Set| -> Vec<&str> {
            let is_missing =
                |&index: &usize| has(set.as_ref(), index) && !has(object.seen.as_ref(), index);
            (0..keys.names.len())
                .filter(is_missing)
                .map(|index| keys.names[index])
                .collect()
        };
        let missing = || {
            sets.iter()
                .map(lacking)
                .min_by_key(Vec::len)
                .unwrap_or_default()
        };
        let may_list_all = self.may_suggest(keys.names.len());
        self.fail(object.at, Fault::Mismatch(Place::Container), |_| {
            let mut missing = missing();
            if !may_list_all {
                missing.truncate(1);
            }
            let noun = if missing.len() == 1 { "key" } else { "keys" };
            format!("missing {noun} {}", every(missing.into_iter().map(quoted)))
        });
        if !self.may_suggest(keys.names.len().saturating_mul(others)) {
            return Failed;
        }
        self.hint(|reader| {
            let missing = missing();
            let mut others = object.scope?..reader.seen_keys.len();
            others.find_map(|index| misspelt(reader.seen_keys.get(index), &missing))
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
        self.pass_value(r, end)
    }

    /// Goes on from the `end` of that value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_value<I: Input>(&mut self, r: &mut Reader<I>, end: At) -> Step<()> {
        self.at = r.after_member(end)?;
        Ok(())
    }

    /// Passes the next key, whatever it is, and returns its end and its text.
    #[inline]
    pub fn any_key<'r, I: Input>(&mut self, r: &'r mut Reader<I>) -> Step<Option<(At, &'r str)>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let key = r.key(self.at)?;
        // As an attempt, so that a stream keeps the key.
        self.at = r.attempt(|r| r.colon(key.end))?;
        Ok(Some((key.end, r.unquoted(key))))
    }

    /// Passes the next key, and returns its index if it is one of `keys`.
    #[inline(always)]
    pub(crate) fn known_key<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        keys: &Keys<'_>,
    ) -> Step<Option<Option<usize>>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let (key, index) = r.find_string(self.at, "a key", keys)?;
        self.at = r.colon(key.end)?;
        Ok(Some(index))
    }

    /// Passes the closing brace, which is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn leave<I: Input>(self, r: &mut Reader<I>) -> At {
        if let Some(scope) = self.scope {
            r.seen_keys.truncate(scope);
        }
        r.leave(self.at)
    }
}

impl<B: AsRef<[u64]> + AsMut<[u64]>> Members<B> {
    /// Passes the key of the member `index`, which has not been seen, if it is next and is
    /// `written` just so.
    ///
    /// `written` has the key's quotes and colon. Where it is a constant, this is one comparison.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect<I: Input>(&mut self, r: &mut Reader<I>, index: usize, written: &str) -> bool {
        let Some(end) = r.past(self.at, written.as_bytes()) else {
            return false;
        };
        self.mark(index);
        self.at = r.blank(end);
        true
    }

    /// The same for a member that is known only at run time, needs no escapes, and may have been
    /// seen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn predict<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        index: usize,
        keys: &Keys<'_>,
    ) -> Step<bool> {
        if r.peek(self.at) == b'}' || has(self.seen.as_ref(), index) {
            return Ok(false);
        }
        let Some(end) = r.predicted_key(self.at, keys, index) else {
            return Ok(false);
        };
        self.mark(index);
        self.at = r.colon(end)?;
        Ok(true)
    }

    /// Passes the next key, which must be one of `keys` and new, and returns its index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next<I: Input>(&mut self, r: &mut Reader<I>, keys: &Keys<'_>) -> Step<Option<usize>> {
        if r.peek(self.at) == b'}' {
            return Ok(None);
        }
        let (end, index) = match r.short_member(self.at, keys) {
            Some(found) => found,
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
        let scope = *self.scope.get_or_insert(r.seen_keys.len());
        let (end, key) = match r.short_member_or_other(self.at, keys, scope) {
            Some(found) => found,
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
    pub fn close<I: Input, Set: AsRef<[u64]>>(
        self,
        r: &mut Reader<I>,
        keys: &Keys<'_>,
        required: &[Set],
    ) -> Step {
        let seen = self.seen.as_ref();
        let is_seen = |set: &Set| {
            set.as_ref()
                .iter()
                .zip(seen)
                .all(|(set, seen)| set & !seen == 0)
        };
        if required.iter().any(is_seen) {
            return Ok(self.leave(r));
        }
        Err(r.missing_keys(self, keys, required))
    }

    /// Marks the member `index`, whose key ends at `end`, unless it has been seen.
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

//! Tells objects apart by their first keys and constants, so that mostly one alternative is left, and it is
//! matched once.

use super::{Check, Mode, Reader, Step};
use crate::input::{At, Input};
use crate::keys::Keys;

/// The `alternatives` if `condition` holds, else none.
#[inline(always)]
pub fn when(condition: bool, alternatives: u64) -> u64 {
    if condition { alternatives } else { 0 }
}

impl<I: Input> Reader<I> {
    /// Narrows the `candidates`, a bit for each alternative, by the members of the object at `at`, as far as the
    /// first one that holds an array or object. Those that are `open` stay, and so do all for any other value.
    ///
    /// `clue` is given a member's index in `keys`, its place in the object, and its value. It says which
    /// alternatives admit that. If none does, those that got furthest are kept, and one of them gives the error.
    #[inline]
    pub fn sieve(
        &mut self,
        at: At,
        mut candidates: u64,
        open: u64,
        keys: &Keys<'_>,
        clue: fn(&mut Self, Option<usize>, usize, At) -> u64,
    ) -> u64 {
        if self.peek(at) != b'{' {
            return u64::MAX;
        }
        _ = self.attempt(|reader| -> Step<()> {
            let mut object = reader.members(at, ())?;
            let mut place = 0;
            while let Some(key) = object.known_key(reader, keys)? {
                let left = candidates & (open | clue(reader, key, place, object.at()));
                // The open ones may all fail sooner than the last closed ones, which would then give the error.
                let narrowed = left != candidates;
                let exhausted = left & !open == 0;
                if !exhausted || (left != 0 && reader.mode == Mode::Judge) {
                    candidates = left;
                }
                // Once a clue has told, the first that is left mostly matches. But a stream keeps its text until one is left.
                if exhausted || left.count_ones() == 1 || (narrowed && !I::FORGETS) {
                    break;
                }
                object.check(reader, Self::scalar)?;
                place += 1;
            }
            Ok(())
        });
        candidates
    }

    /// The alternatives that `tags` gives for the string at `at`, none for another scalar, and all for the rest.
    #[inline]
    pub fn tag(&mut self, at: At, tags: impl FnOnce(&str) -> u64) -> u64 {
        match self.peek(at) {
            b'"' => self.read_str(at).map_or(u64::MAX, |(_, text)| tags(text)),
            byte => when(matches!(byte, b'[' | b'{'), u64::MAX),
        }
    }

    /// The `alternatives`, unless the value at `at` is a scalar that `check` refuses.
    #[inline]
    pub fn clue(&mut self, at: At, check: Check<I>, alternatives: u64) -> u64 {
        let possible = matches!(self.peek(at), b'[' | b'{')
            || check(self, at).is_ok()
            || self.failure.is_final();
        when(possible, alternatives)
    }
}

//! Reads a key that is not known at compile time, and finds out whose it is.

use super::string::{Quoted, did_you_mean, plain_length};
use super::wildcard::listed_keys;
use super::{Failed, Name, Reader, Step, Wildcard};
use crate::error::{Fault, Place, either, quoted};
use crate::input::{At, Input};
use crate::keys::{Keys, ShortKey};
use crate::scan::WINDOW;
use crate::spelling::nearest;

/// A key of an object that allows others than its members'.
#[derive(Clone, Copy)]
pub enum Key {
    Member(usize),
    Other(Name),
}

impl<I: Input> Reader<I> {
    /// The text of a key that the document chose.
    #[inline(always)]
    pub fn name(&self, name: Name) -> &str {
        name.text(&self.input, &self.seen_keys)
    }

    #[inline(always)]
    pub(super) fn key(&mut self, at: At) -> Step<Quoted> {
        self.quoted(at, "a key")
    }

    /// The end of the key at `at`, if it is the one of `keys` with this `index`, and is short.
    /// That name must need no escapes.
    ///
    /// The end is known before any byte of the key is loaded, so the processor can run ahead.
    #[inline(always)]
    pub(super) fn predicted_key(&mut self, at: At, keys: &Keys<'_>, index: usize) -> Option<At> {
        let spelling = keys.spellings.get(index)?;
        let length = keys.names.get(index)?.len();
        let [_, window @ ..] = self.input.chunk::<{ 1 + WINDOW }>(at)?;
        let is_closed = *window.get(length)? == b'"';
        let is_spelt = is_closed && ShortKey::new(window, length).is(spelling);
        is_spelt.then_some(at + length + 2)
    }

    /// The end of the string at `at` and its index among `keys`, if it is short and has no escapes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn short_member(&mut self, at: At, keys: &Keys<'_>) -> Option<(At, usize)> {
        let key = short_key(&mut self.input, at)?;
        Some((at + key.length + 2, keys.find_short(&key)?))
    }

    /// The end of the key at `at` and whose it is, if it is short and has no escapes. It must be
    /// one of `keys`, or else new to the object whose own keys start at `scope`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn short_member_or_other(
        &mut self,
        at: At,
        keys: &Keys<'_>,
        scope: usize,
    ) -> Option<(At, Key)> {
        let key = short_key(&mut self.input, at)?;
        let end = at + key.length + 2;
        if !keys.names.is_empty()
            && let Some(index) = keys.find_short(&key)
        {
            return Some((end, Key::Member(index)));
        }
        let index = match self.seen_keys.insert_few(scope, key.fingerprint(), at) {
            Some(index) => index,
            None => self.insert_short(at, scope)?,
        };
        let written = Quoted::plain(at, end);
        Some((end, Key::Other(Name { index, written })))
    }

    #[inline(never)]
    fn insert_short(&mut self, at: At, scope: usize) -> Option<usize> {
        self.copy_few_keys();
        let key = short_key(&mut self.input, at)?;
        self.seen_keys.insert_short(scope, &key)
    }

    /// Moves the seen keys into their table, if they are not there yet.
    #[inline]
    pub(super) fn copy_few_keys(&mut self) {
        if let Some(starts) = self.seen_keys.start_copying() {
            for at in starts {
                if let Some(key) = short_key(&mut self.input, at) {
                    self.seen_keys.push_short(&key);
                }
            }
        }
    }

    /// The end of the key at `at`, and its index among `keys`.
    #[inline(never)]
    pub(super) fn member(&mut self, at: At, keys: &Keys<'_>) -> Step<(At, usize)> {
        let key = self.key(at)?;
        match keys.find(self.unquoted(key)) {
            Some(index) => Ok((key.end, index)),
            None => Err(self.unknown_key(key.end, |reader| reader.unquoted(key), keys, &[])),
        }
    }

    /// The end of the key at `at`, and whose it is.
    #[inline(never)]
    pub(super) fn member_or_other(
        &mut self,
        at: At,
        keys: &Keys<'_>,
        scope: usize,
    ) -> Step<(At, Key)> {
        let key = self.key(at)?;
        if let Some(index) = keys.find(self.unquoted(key)) {
            return Ok((key.end, Key::Member(index)));
        }
        self.copy_few_keys();
        let text = key.text(&self.input, &self.unescaped);
        match self.seen_keys.insert(scope, text) {
            Some(index) => Ok((
                key.end,
                Key::Other(Name {
                    index,
                    written: key,
                }),
            )),
            None => {
                let text = text.to_owned();
                Err(self.repeated_key(key.end, &text))
            }
        }
    }

    /// Fails for a key that ends at `at`, and that is none of `keys` and fits none of the
    /// `wildcards`.
    #[cold]
    pub(super) fn unknown_key(
        &mut self,
        at: At,
        key: impl Fn(&Self) -> &str,
        keys: &Keys<'_>,
        wildcards: &[Wildcard<'_>],
    ) -> Failed {
        let words = wildcards.iter().flat_map(|wildcard| wildcard.words);
        let known = keys.names.iter().chain(words).copied();
        let names = keys.names.len() + wildcards.len() + listed_keys(wildcards);
        if !self.may_suggest(names) {
            let message = |reader: &Self| format!("unknown key {}", quoted(key(reader)));
            return self.fail(at, Fault::UnknownKey, message);
        }
        let suggestion = did_you_mean(key(self), known);
        let fault = if suggestion.is_some() {
            Fault::Mismatch(Place::Key)
        } else {
            Fault::UnknownKey
        };
        self.fail(at, fault, |reader| {
            let advice = suggestion.unwrap_or_else(|| {
                let chosen = wildcards.iter().map(|wildcard| wildcard.key.to_owned());
                let fixed = keys.names.iter().map(|name| quoted(name));
                format!("expected {}", either(chosen.chain(fixed)))
            });
            format!("unknown key {}; {advice}", quoted(key(reader)))
        })
    }

    #[cold]
    #[inline(never)]
    pub(super) fn repeated_key(&mut self, at: At, key: &str) -> Failed {
        self.fail(at, Fault::Mismatch(Place::Key), |_| {
            format!("repeated key {}", quoted(key))
        })
    }
}

#[inline(always)]
pub(super) fn short_key<I: Input>(input: &mut I, at: At) -> Option<ShortKey<'_>> {
    let [b'"', window @ ..] = input.chunk::<{ 1 + WINDOW }>(at)? else {
        return None;
    };
    Some(ShortKey::new(window, plain_length::<I::Scan>(window)?))
}

/// Advice for a key that was taken as the document's own, but looks like one of `keys`.
pub(super) fn misspelt(name: &str, keys: &[&str]) -> Option<String> {
    let meant = nearest(name, keys.iter().copied())?;
    Some(format!(
        "did you mean {} for {}?",
        quoted(meant),
        quoted(name)
    ))
}

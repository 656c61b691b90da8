//! Reads a key that was not predicted, and finds out whose it is.

use super::string::{Quoted, did_you_mean, plain_length};
use super::{Failed, Name, Reader, Step, Wildcard};
use crate::error::{Fault, Place, either, quoted};
use crate::input::{At, Input};
use crate::keys::{Keys, SHORT, Short};
use crate::spelling::nearest;

/// A key of an object that admits others than its members'.
#[derive(Clone, Copy)]
pub enum Key {
    Member(usize),
    Other(Name),
}

impl<I: Input> Reader<I> {
    #[inline(always)]
    pub fn name(&self, name: Name) -> &str {
        if I::FORGETS || name.written.escaped {
            self.names.get(name.index)
        } else {
            self.unquoted(name.written)
        }
    }

    #[inline(always)]
    pub(super) fn key(&mut self, at: At) -> Step<Quoted> {
        self.quoted(at, "a key")
    }

    /// The length and index of the string at `at`, if it is short, has no escapes and is one of `keys`.
    #[inline(never)]
    pub(super) fn short_member(&mut self, at: At, keys: &Keys<'_>) -> Option<(u32, u32)> {
        let key = short(&mut self.input, at)?;
        Some((key.length as u32 + 2, keys.find_short(&key)? as u32))
    }

    /// The length of the key at `at`, if it is short, has no escapes, is none of `keys`, and has become the last name.
    #[inline(never)]
    pub(super) fn short_other(&mut self, at: At, keys: &Keys<'_>, scope: usize) -> Option<usize> {
        let key = short(&mut self.input, at)
            .filter(|key| keys.names.is_empty() || keys.find_short(key).is_none())?;
        self.names.insert_short(scope, &key).map(|_| key.length + 2)
    }

    /// The end of the key at `at`, and its index.
    #[inline(never)]
    pub(super) fn member(&mut self, at: At, keys: &Keys<'_>) -> Step<(At, usize)> {
        let key = self.key(at)?;
        match keys.find(self.unquoted(key)) {
            Some(index) => Ok((key.end, index)),
            None => Err(self.unknown_key(key.end, |reader| reader.unquoted(key), keys, &[])),
        }
    }

    #[inline(never)]
    pub(super) fn member_or_other(
        &mut self,
        at: At,
        keys: &Keys<'_>,
        scope: usize,
    ) -> Step<(At, Key)> {
        let key = self.key(at)?;
        let text = key.text(&self.input, &self.unescaped);
        if let Some(index) = keys.find(text) {
            return Ok((key.end, Key::Member(index)));
        }
        match self.names.insert(scope, text) {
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

    /// `others` describe the keys that wildcards would have taken.
    #[cold]
    pub(super) fn unknown_key(
        &mut self,
        at: At,
        key: impl Fn(&Self) -> &str,
        keys: &Keys<'_>,
        others: &[Wildcard<'_>],
    ) -> Failed {
        self.fail(at, Fault::Mismatch(Place::Key), |reader| {
            let words = others.iter().flat_map(|wildcard| wildcard.words);
            let advice = did_you_mean(key(reader), keys.names.iter().chain(words).copied())
                .unwrap_or_else(|| {
                    let others = others.iter().map(|wildcard| wildcard.key.to_owned());
                    format!(
                        "expected {}",
                        either(others.chain(keys.names.iter().map(|name| quoted(name))))
                    )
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
fn short<I: Input>(input: &mut I, at: At) -> Option<Short<'_>> {
    let [b'"', window @ ..] = input.chunk::<{ 1 + SHORT }>(at)? else {
        return None;
    };
    Some(Short::new(window, plain_length::<I::Scan>(window)?))
}

/// Advice for a key that was taken as the document's own, but looks like one of `keys`.
pub(super) fn misspelt(name: &str, keys: &[&str]) -> Option<String> {
    nearest(name, keys.iter().copied())
        .map(|key| format!("did you mean {} for {}?", quoted(key), quoted(name)))
}

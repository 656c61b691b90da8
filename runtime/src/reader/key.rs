//! Reads a key that is not known at compile time, and finds out whose it is.

use super::string::{Quoted, did_you_mean, plain_length};
use super::{Failed, Name, Reader, Step, Wildcard};
use crate::error::{Fault, Place, either, quoted};
use crate::input::{At, Input};
use crate::keys::{Keys, SHORT, ShortKey, word};
use crate::spelling::nearest;

/// A key of an object that allows others than its members'.
#[derive(Clone, Copy)]
pub enum Key {
    Member(usize),
    Other(Name),
}

/// A short key that has been looked up. It is small, so that it is returned in a register.
#[derive(Clone, Copy)]
pub(super) struct Found {
    /// With its quotes.
    length: u32,
    /// Among the keys, or [`Found::OTHER`].
    index: u32,
}

impl Found {
    /// The index of a key that is no member's, and has become the last of the seen keys.
    const OTHER: u32 = u32::MAX;

    #[inline(always)]
    fn new(key: &ShortKey<'_>, index: u32) -> Self {
        Self {
            length: key.length as u32 + 2,
            index,
        }
    }

    #[inline(always)]
    pub fn end(self, start: At) -> At {
        start + self.length as usize
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.index as usize
    }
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

    /// Whether the key at `at` is `written` so. It compares words, and says no to what is very
    /// short or very long.
    #[inline(always)]
    pub(super) fn starts_with(&mut self, at: At, written: &str) -> bool {
        let written = written.as_bytes();
        let Some(window) = self.input.chunk::<SHORT>(at) else {
            return false;
        };
        match written.len() {
            length @ 4..8 => {
                window[..4] == written[..4] && window[length - 4..length] == written[length - 4..]
            }
            length @ 8..=SHORT => {
                let difference = |at: usize| {
                    word(window, at.min(length - 8)) ^ word(written, at.min(length - 8))
                };
                difference(0) == 0 && difference(8) | difference(16) | difference(24) == 0
            }
            _ => false,
        }
    }

    /// Finds the string at `at`, if it is short, has no escapes and is one of `keys`.
    #[inline(never)]
    pub(super) fn short_member(&mut self, at: At, keys: &Keys<'_>) -> Option<Found> {
        let key = short_key(&mut self.input, at)?;
        Some(Found::new(&key, keys.find_short(&key)? as u32))
    }

    /// Finds the key at `at`, if it is short and has no escapes, and is one of `keys` or new to its
    /// object.
    #[inline(never)]
    pub(super) fn short_member_or_other(
        &mut self,
        at: At,
        keys: &Keys<'_>,
        scope: usize,
    ) -> Option<Found> {
        let key = short_key(&mut self.input, at)?;
        if !keys.names.is_empty()
            && let Some(index) = keys.find_short(&key)
        {
            return Some(Found::new(&key, index as u32));
        }
        self.seen_keys.insert_short(scope, &key)?;
        Some(Found::new(&key, Found::OTHER))
    }

    #[inline(always)]
    pub(super) fn found_key(&self, at: At, found: Found) -> Key {
        if found.index != Found::OTHER {
            return Key::Member(found.index());
        }
        Key::Other(Name {
            index: self.seen_keys.len() - 1,
            written: Quoted::plain(at, found.end(at)),
        })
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
        let text = key.text(&self.input, &self.unescaped);
        if let Some(index) = keys.find(text) {
            return Ok((key.end, Key::Member(index)));
        }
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
        let suggestion = if self.mode.explains() {
            did_you_mean(key(self), known)
        } else {
            None
        };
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
fn short_key<I: Input>(input: &mut I, at: At) -> Option<ShortKey<'_>> {
    let [b'"', window @ ..] = input.chunk::<{ 1 + SHORT }>(at)? else {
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

//! Members whose keys the document chooses.

use std::borrow::Cow;

use super::key::misspelt;
use super::string::Quoted;
use super::{Attempt, Choice, Chosen, Failed, Fit, Fits, Members, Mode, Name, Reader, Step};
use crate::count::Count;
use crate::error::{Fault, Place, printable};
use crate::input::{At, Input, Text};
use crate::keys::Keys;
use crate::source::{Borrowed, Owned};

#[derive(Clone, Copy, Debug)]
pub struct Wildcard<'d> {
    /// A key `NAME:TAG` is this wildcard's and no other's.
    pub tag: &'d str,
    pub count: Count,
    /// What a message calls its keys.
    pub key: &'d str,
    /// All the keys that it takes, if they are listed.
    pub words: &'d [&'d str],
}

/// The wildcards of an object.
#[derive(Clone, Copy, Debug)]
pub struct Wildcards<'d> {
    /// The keys of its members.
    pub keys: &'d Keys<'d>,
    pub each: &'d [Wildcard<'d>],
    /// Their values, in the same order.
    pub values: Choice<'d>,
}

/// A member that a wildcard takes.
#[derive(Clone, Copy)]
pub struct Instance {
    pub chosen: Chosen,
    key: Name,
    /// The length of its name, which is the key without a tag.
    length: usize,
}

/// The wildcards of an object that generated code is matching, and how many members each has taken.
pub struct Tally<'t, I> {
    pub wildcards: &'t Wildcards<'t>,
    pub fits: Fits,
    pub attempt: Attempt<I>,
    pub counts: &'t mut [u64],
}

impl<I: Input> Tally<'_, I> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn resolve(&self, r: &mut Reader<I>, key: Name, at: At) -> Step<Instance> {
        // Most objects have one wildcard, and then all of this is known at compile time but the name.
        let name = r.name(key);
        if self.wildcards.each.len() == 1
            && self.wildcards.untag(name).1.is_none()
            && matches!((self.fits)(0, name), Ok(true))
        {
            return Ok(Instance {
                chosen: Chosen::Only(0),
                key,
                length: name.len(),
            });
        }
        r.resolve(key, at, self.wildcards, self.fits, self.attempt)
    }
}

impl Wildcards<'_> {
    /// The name in `key`, and the wildcard whose tag follows it, if any.
    #[inline(always)]
    pub fn untag<'k>(&self, key: &'k str) -> (&'k str, Option<usize>) {
        for (index, Wildcard { tag, .. }) in self.each.iter().enumerate() {
            let colon = key.len().saturating_sub(tag.len() + 1);
            if key.as_bytes().get(colon) == Some(&b':')
                && key[colon + 1..] == **tag
                && !tag.contains(':')
            {
                return (&key[..colon], Some(index));
            }
        }
        (key, None)
    }

    /// The wildcard that takes `key`, whole, as the name of `value`.
    pub(crate) fn taker<'t>(
        &self,
        key: &str,
        value: &'t str,
        fits: Fits,
        check: Attempt<Text<'t>>,
    ) -> Option<usize> {
        if self.keys.find(key).is_some() || self.untag(key).1.is_some() {
            return None;
        }
        // How deep the value may be is for the check of the whole document to say.
        let mut reader = Reader::new(Text::new(value, Owned), usize::MAX, Mode::Judge);
        let key = Name {
            index: reader.names.insert(0, key)?,
            written: Quoted::ELSEWHERE,
        };
        reader
            .resolve(key, 0, self, fits, check)
            .ok()
            .map(|instance| instance.chosen.index())
    }
}

impl<I: Input> Reader<I> {
    /// Finds the wildcard that takes `key` and the value at `at`. `fits` tests a name for a wildcard.
    #[inline]
    pub fn resolve(
        &mut self,
        key: Name,
        at: At,
        wildcards: &Wildcards<'_>,
        fits: impl Fn(usize, &str) -> Fit,
        check: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Instance> {
        let (name, tagged) = wildcards.untag(self.name(key));
        let length = name.len();
        let allowed = |reader: &mut Self, index: usize| {
            if tagged.is_some_and(|tagged| tagged != index) {
                return Ok(false);
            }
            fits(index, &reader.name(key)[..length])
                .map_err(|limit| reader.fail(at, Fault::Limit(Place::Key), |_| limit.to_string()))
        };
        let mut first = 0;
        while first < wildcards.each.len() && !allowed(self, first)? {
            first += 1;
        }
        let chosen = match wildcards.each.len() - first {
            0 => {
                return Err(self.unknown_key(
                    key.written.end,
                    |reader| reader.name(key),
                    wildcards.keys,
                    wildcards.each,
                ));
            }
            1 => Chosen::Only(first),
            _ => {
                let allowed = |reader: &mut Self, index| {
                    Ok(index == first || (index > first && allowed(reader, index)?))
                };
                self.choose(at, &wildcards.values, allowed, check)
                    .map_err(|Failed| self.suspect(key, wildcards))?
            }
        };
        Ok(Instance {
            chosen,
            key,
            length,
        })
    }

    #[inline]
    pub fn instance_name(&self, instance: Instance) -> &str {
        &self.name(instance.key)[..instance.length]
    }

    #[inline]
    pub fn instance_cow<'a>(&self, instance: Instance) -> Cow<'a, str>
    where
        I: Input<Source = Borrowed<'a>>,
    {
        let lent = self
            .lend(instance.key.written)
            .and_then(|key| key.get(..instance.length));
        lent.map_or_else(
            || self.instance_name(instance).to_owned().into(),
            Cow::Borrowed,
        )
    }

    /// Reads the record of an instance onto the end of `records`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_instance<T>(
        &mut self,
        at: At,
        instance: Instance,
        read: fn(&mut Self, At, Instance) -> Step<(At, T)>,
        records: &mut Vec<T>,
    ) -> Step {
        let Ok((end, record)) = read(self, at, instance) else {
            return Err(Failed);
        };
        records.push(record);
        Ok(end)
    }

    /// Matches the value of an instance with `value`, and counts it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(
        &mut self,
        instance: Instance,
        at: At,
        wildcards: &Wildcards<'_>,
        counts: &mut [u64],
        value: impl FnOnce(&mut Self, At) -> Step,
    ) -> Step {
        let end = value(self, at).map_err(|Failed| self.suspect(instance.key, wildcards))?;
        let index = instance.chosen.index();
        counts[index] += 1;
        if wildcards.each[index]
            .count
            .max
            .is_some_and(|max| counts[index] > max)
        {
            self.miscounted_instances(end, Place::Key, &wildcards.each[index], "one more");
            return Err(self.suspect(instance.key, wildcards));
        }
        Ok(end)
    }

    /// Adds to a failure that `key` may have been meant for a member, or for a wildcard with listed keys.
    #[cold]
    #[inline(never)]
    fn suspect(&mut self, key: Name, wildcards: &Wildcards<'_>) -> Failed {
        self.hint(|reader| {
            let words = wildcards.each.iter().map(|wildcard| wildcard.words);
            let name = reader.name(key);
            let listed = words.clone().any(|words| words.contains(&name));
            std::iter::once(wildcards.keys.names)
                .chain(words)
                .find_map(|keys| misspelt(name, keys))
                .filter(|_| !listed)
        })
    }

    #[cold]
    #[inline(never)]
    fn miscounted_instances(
        &mut self,
        at: At,
        place: Place,
        wildcard: &Wildcard<'_>,
        found: &str,
    ) -> Failed {
        self.fail(at, Fault::Mismatch(place), |_| {
            format!(
                "expected {} of '{}', found {found}",
                wildcard.count.describe("instance"),
                printable(wildcard.tag)
            )
        })
    }
}

impl<B> Members<B> {
    /// Validates the value of `key` as that of the wildcard which takes it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn skim_instance<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        key: Name,
        tally: &mut Tally<'_, I>,
    ) -> Step<()> {
        let instance = tally.resolve(r, key, self.at)?;
        let end = instance.chosen.check(r, self.at, tally.attempt);
        self.took(r, instance, end, tally)
    }

    /// The same, but once the wildcard is known, `add` reads the value into `parts`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_instance<I: Input, P>(
        &mut self,
        r: &mut Reader<I>,
        key: Name,
        tally: &mut Tally<'_, I>,
        add: fn(&mut Reader<I>, At, Instance, &mut P) -> Step,
        parts: &mut P,
    ) -> Step<()> {
        let instance = tally.resolve(r, key, self.at)?;
        let end = add(r, self.at, instance, parts);
        self.took(r, instance, end, tally)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn took<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        instance: Instance,
        end: Step,
        tally: &mut Tally<'_, I>,
    ) -> Step<()> {
        let end = r.take(instance, self.at, tally.wildcards, tally.counts, |_, _| end)?;
        self.passed(r, end)
    }

    /// At the closing brace, checks that each wildcard has taken enough.
    #[inline]
    pub fn counted<I: Input>(
        &self,
        r: &mut Reader<I>,
        wildcards: &Wildcards<'_>,
        counts: &[u64],
    ) -> Step<()> {
        match wildcards
            .each
            .iter()
            .zip(counts)
            .find(|(wildcard, count)| **count < wildcard.count.min)
        {
            Some((wildcard, count)) => {
                Err(r.miscounted_instances(self.at, Place::Container, wildcard, &count.to_string()))
            }
            None => Ok(()),
        }
    }
}

//! Members whose keys the document chooses.

use std::borrow::Cow;

use super::field::push;
use super::key::misspelt;
use super::string::Quoted;
use super::{Attempt, Choice, Chosen, Failed, Fit, Members, Mode, Name, Reader, Step};
use crate::count::Count;
use crate::error::{Fault, Place, printable};
use crate::input::{At, Input, Text};
use crate::keys::Keys;
use crate::pattern::Budget;
use crate::source::{Lends, Owned};

/// Tests a name for the wildcard with an index.
pub type Fits = fn(usize, &str, &mut Budget) -> Fit;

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
    /// The keys of the object's members.
    pub keys: &'d Keys<'d>,
    pub each: &'d [Wildcard<'d>],
    /// Their values, in the same order.
    pub values: Choice<'d>,
    /// The indices of the wildcards that no key names by a tag.
    pub verbatim: &'d [usize],
}

/// The `COUNT` wildcards of an object, as generated code has them.
pub struct WildcardTable<'d, const COUNT: usize> {
    pub(crate) wildcards: Wildcards<'d>,
    pub(crate) fits: Fits,
}

/// A member that a wildcard takes.
#[derive(Clone, Copy)]
pub struct Instance {
    pub chosen: Chosen,
    key: Name,
    /// The length of its name, which is the key without a tag.
    length: usize,
}

impl<'d> Wildcard<'d> {
    pub const fn new(tag: &'d str, count: Count, key: &'d str, words: &'d [&'d str]) -> Self {
        Self {
            tag,
            count,
            key,
            words,
        }
    }
}

impl<'d, const COUNT: usize> WildcardTable<'d, COUNT> {
    /// Wildcards that take any name.
    pub const fn new(
        keys: &'d Keys<'d>,
        each: &'d [Wildcard<'d>; COUNT],
        values: Choice<'d>,
    ) -> Self {
        Self {
            wildcards: Wildcards {
                keys,
                each,
                values,
                verbatim: &[],
            },
            fits: |_, _, _| Ok(true),
        }
    }

    #[must_use]
    pub const fn with_names(self, fits: Fits) -> Self {
        Self { fits, ..self }
    }

    #[must_use]
    pub const fn with_verbatim(mut self, indices: &'d [usize]) -> Self {
        self.wildcards.verbatim = indices;
        self
    }
}

/// How many keys the `wildcards` list, all together.
pub(super) fn listed_keys(wildcards: &[Wildcard<'_>]) -> usize {
    wildcards.iter().map(|wildcard| wildcard.words.len()).sum()
}

impl Instance {
    /// The index of its wildcard.
    #[inline(always)]
    pub fn wildcard(self) -> usize {
        self.chosen.index()
    }

    /// Validates its value, unless that was done to find its wildcard.
    #[inline(always)]
    pub fn check<I>(self, r: &mut Reader<I>, at: At, attempt: Attempt<I>) -> Step {
        self.chosen.check(r, at, attempt)
    }
}

impl Wildcards<'_> {
    /// Whether a key can name the wildcard `index`. Only what follows its last colon is a tag.
    #[inline(always)]
    pub(crate) fn takes_tag(&self, index: usize) -> bool {
        !self.each[index].tag.contains(':') && !self.verbatim.contains(&index)
    }

    /// The name in `key`, and the wildcard whose tag follows it, if any.
    #[inline(always)]
    pub(crate) fn untag<'k>(&self, key: &'k str) -> (&'k str, Option<usize>) {
        for (index, Wildcard { tag, .. }) in self.each.iter().enumerate() {
            let colon = key.len().saturating_sub(tag.len() + 1);
            if key.as_bytes().get(colon) == Some(&b':')
                && key[colon + 1..] == **tag
                && self.takes_tag(index)
            {
                return (&key[..colon], Some(index));
            }
        }
        (key, None)
    }

    /// The wildcard that would take `key`, whole, as the name of `value`.
    pub(crate) fn owner<'t>(
        &self,
        key: &str,
        value: &'t str,
        fits: &dyn Fn(usize, &str, &mut Budget) -> Fit,
        attempt: Attempt<Text<'t>>,
    ) -> Option<usize> {
        if self.keys.find(key).is_some() || self.untag(key).1.is_some() {
            return None;
        }
        let mut reader = Reader::of_written(value);
        let key = Name {
            index: reader.seen_keys.insert(0, key)?,
            written: Quoted::ELSEWHERE,
        };
        reader
            .resolve(key, 0, self, fits, attempt)
            .ok()
            .map(Instance::wildcard)
    }
}

impl<'t> Reader<Text<'t>> {
    /// A reader that judges one `value` of a document that is being written.
    pub(crate) fn of_written(value: &'t str) -> Self {
        // How deep the value may be is for the check of the whole document to say.
        let mut reader = Reader::new(Text::new(value, Owned), usize::MAX, Mode::Judge);
        reader.copy_few_keys();
        reader
    }
}

impl<I: Input> Reader<I> {
    /// Finds the wildcard that takes `key` and the value at `at`. `fits` tests a name for a
    /// wildcard.
    #[inline]
    pub fn resolve(
        &mut self,
        key: Name,
        at: At,
        wildcards: &Wildcards<'_>,
        fits: impl Fn(usize, &str, &mut Budget) -> Fit,
        attempt: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Instance> {
        let (name, tagged) = wildcards.untag(self.name(key));
        let length = name.len();
        let allowed = |reader: &mut Self, index: usize| {
            if tagged.is_some_and(|tagged| tagged != index) {
                return Ok(false);
            }
            let name = &key.text(&reader.input, &reader.seen_keys)[..length];
            let fit = fits(index, name, &mut reader.budget);
            fit.map_err(|limit| reader.fail(at, Fault::Limit(Place::Key), |_| limit.to_string()))
        };

        let mut first = 0;
        while first < wildcards.each.len() && !allowed(self, first)? {
            first += 1;
        }
        let chosen = match wildcards.each.len() - first {
            0 => {
                self.charge_text(key.written.end, at);
                return Err(self.unknown_key(
                    key.written.end,
                    |it| it.name(key),
                    wildcards.keys,
                    wildcards.each,
                ));
            }
            1 => Chosen::Only(first),
            _ => {
                let allowed = |reader: &mut Self, index| {
                    Ok(index == first || (index > first && allowed(reader, index)?))
                };
                let chosen = self.choose(at, &wildcards.values, allowed, attempt);
                chosen.map_err(|Failed| self.suggest_key(key, wildcards))?
            }
        };
        Ok(Instance {
            chosen,
            key,
            length,
        })
    }

    /// The same, with a short cut for an object of one wildcard, for which all but the name is
    /// known at compile time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn resolve_quickly(
        &mut self,
        key: Name,
        at: At,
        wildcards: &Wildcards<'_>,
        fits: impl Fn(usize, &str, &mut Budget) -> Fit,
        attempt: impl FnMut(&mut Self, usize, At) -> Step,
    ) -> Step<Instance> {
        let name = key.text(&self.input, &self.seen_keys);
        if wildcards.each.len() == 1 && wildcards.untag(name).1.is_none() {
            // A name that does not fit is tested again, and must find the budget as it was.
            let budget = self.budget;
            if fits(0, name, &mut self.budget) == Ok(true) {
                return Ok(Instance {
                    chosen: Chosen::Only(0),
                    key,
                    length: name.len(),
                });
            }
            self.budget.restore(budget);
        }
        self.resolve(key, at, wildcards, fits, attempt)
    }

    #[inline]
    pub fn instance_name(&self, instance: Instance) -> &str {
        &self.name(instance.key)[..instance.length]
    }

    #[inline]
    pub fn instance_cow<'a>(&self, instance: Instance) -> Cow<'a, str>
    where
        I::Source: Lends<'a>,
    {
        match self
            .borrowed(instance.key.written)
            .and_then(|key| key.get(..instance.length))
        {
            Some(name) => Cow::Borrowed(name),
            None => Cow::Owned(self.instance_name(instance).to_owned()),
        }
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
        push(read(self, at, instance), records)
    }

    /// Counts an instance whose value has been matched, with the outcome `end`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn count_instance(
        &mut self,
        instance: Instance,
        end: Step,
        wildcards: &Wildcards<'_>,
        counts: &mut [u64],
    ) -> Step {
        let Ok(end) = end else {
            return Err(self.suggest_key(instance.key, wildcards));
        };
        let index = instance.wildcard();
        let wildcard = &wildcards.each[index];
        counts[index] += 1;
        if wildcard.count.max.is_some_and(|max| counts[index] > max) {
            self.miscounted_instances(end, Place::Key, wildcard, "one more");
            return Err(self.suggest_key(instance.key, wildcards));
        }
        Ok(end)
    }

    /// Adds to a failure that `key` may have been meant for a member, or for a wildcard with listed
    /// keys.
    #[cold]
    #[inline(never)]
    fn suggest_key(&mut self, key: Name, wildcards: &Wildcards<'_>) -> Failed {
        let names = wildcards.keys.names.len() + wildcards.each.len();
        if !self.may_suggest(names + listed_keys(wildcards.each)) {
            return Failed;
        }
        self.hint(|reader| {
            let name = reader.name(key);
            let listed = wildcards.each.iter().map(|wildcard| wildcard.words);
            if listed.clone().any(|words| words.contains(&name)) {
                return None;
            }
            std::iter::once(wildcards.keys.names)
                .chain(listed)
                .find_map(|keys| misspelt(name, keys))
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
            let expected = wildcard.count.describe("instance");
            format!(
                "expected {expected} of '{}', found {found}",
                printable(wildcard.tag)
            )
        })
    }
}

impl<B> Members<B> {
    /// At the closing brace, checks that each wildcard has taken enough.
    #[inline(always)]
    pub fn require_instances<I: Input>(
        &self,
        r: &mut Reader<I>,
        wildcards: &Wildcards<'_>,
        counts: &[u64],
    ) -> Step<()> {
        for (wildcard, &count) in wildcards.each.iter().zip(counts) {
            if count < wildcard.count.min {
                return Err(r.miscounted_instances(
                    self.at,
                    Place::Container,
                    wildcard,
                    &count.to_string(),
                ));
            }
        }
        Ok(())
    }
}

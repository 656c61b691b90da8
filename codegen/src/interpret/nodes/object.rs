//! Matches the nodes of objects and maps.

use json_shadow_runtime::private::{
    At, Budget, Input, Key, MATCH_STEPS, Members, Name, Reader, Step,
};

use super::{GuardedNode, NodeId, ObjectNode, OrderedNode, OtherKeys, WildcardsNode};
use crate::interpret::check::Checker;
use crate::interpret::guard::Watch;
use crate::interpret::object::Other;
use crate::interpret::small::{Bits, Small};
use crate::model::{KeyRule, ShapeId};

/// How many instances each wildcard of an object has taken.
type Counts = Small<u64, 4>;

/// What the pass over an object does for its guards. `()` stands for an object without any, whose
/// loop is compiled on its own.
pub(super) trait Notes<'i>: Copy {
    /// Notes the member with this `index`, whose value is at `at`.
    #[inline(always)]
    fn member(self, _index: usize, _at: At) {}

    /// Notes a member by its `key`.
    #[inline(always)]
    fn key<'k>(self, _key: impl FnOnce() -> &'k str, _at: At) {}

    /// The rules for keys that are no member's.
    #[inline(always)]
    fn rules(self) -> &'i [KeyRule] {
        &[]
    }
}

impl Notes<'_> for () {}

#[derive(Clone, Copy)]
pub(super) struct GuardNotes<'n, 'i> {
    node: &'n GuardedNode<'i>,
    watch: &'n Watch<'i>,
}

impl<'i> GuardedNode<'i> {
    pub(super) fn notes<'n>(&'n self, watch: &'n Watch<'i>) -> GuardNotes<'n, 'i> {
        GuardNotes { node: self, watch }
    }
}

impl<'i> Notes<'i> for GuardNotes<'_, 'i> {
    #[inline(always)]
    fn member(self, index: usize, at: At) {
        let watched = self.node.watched_members[index];
        self.watch.note_watched(watched, at);
    }

    #[inline(always)]
    fn key<'k>(self, key: impl FnOnce() -> &'k str, at: At) {
        if self.node.watches_others {
            self.watch.note(key(), at);
        } else {
            self.watch.note_watched(None, at);
        }
    }

    #[inline(always)]
    fn rules(self) -> &'i [KeyRule] {
        &self.watch.table.guards.key_rules
    }
}

impl<'i> Checker<'i> {
    #[inline(never)]
    pub(super) fn wide_object<I: Input>(
        self,
        r: &mut Reader<I>,
        object: &ObjectNode<'i>,
        notes: impl Notes<'i>,
        at: At,
    ) -> Step {
        let words = object.values.len().div_ceil(64);
        r.spend(at, words)?;
        self.free_object(r, object, Bits::new(words), notes, at)
    }

    /// Matches an object whose members come in any order. `seen` has a clear bit for each.
    #[inline(never)]
    pub(super) fn free_object<I: Input, B: AsRef<[u64]> + AsMut<[u64]>>(
        self,
        r: &mut Reader<I>,
        object: &ObjectNode<'i>,
        seen: B,
        notes: impl Notes<'i>,
        at: At,
    ) -> Step {
        if object.admits_null && r.peek(at) == b'n' {
            return r.null(at);
        }
        let mut cursor = r.members(at, seen)?;
        let mut counts = None;
        let mut predicted = 0;
        while let Some(key) = object.next_key(r, &mut cursor, predicted)? {
            let at = cursor.at();
            let end = match (key, object.others) {
                (Key::Member(index), _) => {
                    predicted = index + 1;
                    notes.member(index, at);
                    self.part(r, object.values[index], at)
                }
                (Key::Other(name), OtherKeys::Wildcards(wildcards)) => {
                    let counts = counts.get_or_insert_with(|| wildcards.counts());
                    self.instance(r, wildcards, name, counts, at)
                }
                (Key::Other(name), others) => {
                    notes.key(|| r.name(name), at);
                    let other = Other {
                        name,
                        shape: others.shape(),
                        rules: notes.rules(),
                        members: object.keys.names(),
                    };
                    self.other(r, other, at)
                }
            }?;
            cursor.pass_value(r, end)?;
        }

        if let OtherKeys::Wildcards(wildcards) = object.others {
            r.spend(at, wildcards.values.len())?;
            let counts = counts.unwrap_or_else(|| wildcards.counts());
            cursor.require_instances(r, &wildcards.table, counts.as_ref())?;
        }
        if let [_, _, ..] = object.required {
            r.spend(at, object.required.len() * object.values.len().div_ceil(64))?;
        }
        cursor.close(r, &object.keys, object.required)
    }

    /// Finds the wildcard that takes `key`, and matches the value at `at`.
    #[inline(never)]
    fn instance<I: Input>(
        self,
        r: &mut Reader<I>,
        wildcards: &WildcardsNode<'i>,
        key: Name,
        counts: &mut Counts,
        at: At,
    ) -> Step {
        r.spend(at, wildcards.values.len() * MATCH_STEPS)?;
        if wildcards.passes > 0 {
            let length = MATCH_STEPS + r.name(key).len();
            r.spend_on_patterns(at, wildcards.passes.saturating_mul(length))?;
        }
        let fits = |index: usize, name: &str, budget: &mut Budget| match wildcards.names[index] {
            Some(names) => self.fits(names, name, budget),
            None => Ok(true),
        };
        let attempt =
            |r: &mut _, index: usize, at| self.alternative(r, wildcards.values[index], at);
        let instance = r.resolve_quickly(key, at, &wildcards.table, fits, attempt)?;
        let end = instance.chosen.check(r, at, |r, index, at| {
            self.part(r, wildcards.values[index], at)
        });
        r.count_instance(instance, end, &wildcards.table, counts.as_mut())
    }

    #[inline(never)]
    pub(super) fn ordered_object<I: Input>(
        self,
        r: &mut Reader<I>,
        object: &OrderedNode<'i>,
        notes: impl Notes<'i>,
        at: At,
    ) -> Step {
        if object.admits_null && r.peek(at) == b'n' {
            return r.null(at);
        }
        let mut cursor = r.members(at, ())?;
        for member in object.members {
            cursor.next_written(r, member.key, member.written)?;
            notes.key(|| member.key, cursor.at());
            cursor.check(r, |r, at| self.part(r, member.value, at))?;
        }
        cursor.end(r)
    }

    #[inline(never)]
    pub(super) fn map<I: Input>(self, r: &mut Reader<I>, value: ShapeId, at: At) -> Step {
        let value = &self.tables.nodes[NodeId::from(value)];
        r.map(
            at,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |r, _, at| self.node(r, value, at),
        )
    }

    pub(super) fn guarded_map<I: Input>(
        self,
        r: &mut Reader<I>,
        value: ShapeId,
        notes: GuardNotes<'_, 'i>,
        at: At,
    ) -> Step {
        r.map(at, |r, name, at| {
            notes.key(|| r.name(name), at);
            let other = Other {
                name,
                shape: Some(value),
                rules: notes.rules(),
                members: &[],
            };
            self.other(r, other, at)
        })
    }
}

impl ObjectNode<'_> {
    /// Passes the next key. It is most likely that of the member `predicted`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_key<I: Input, B: AsRef<[u64]> + AsMut<[u64]>>(
        &self,
        r: &mut Reader<I>,
        cursor: &mut Members<B>,
        predicted: usize,
    ) -> Step<Option<Key>> {
        if self.has_plain_keys && cursor.predict(r, predicted, &self.keys)? {
            return Ok(Some(Key::Member(predicted)));
        }
        match self.others {
            OtherKeys::Refused => Ok(cursor.next(r, &self.keys)?.map(Key::Member)),
            _ => cursor.next_or_other(r, &self.keys),
        }
    }
}

impl OtherKeys<'_> {
    /// The shape under which the values of other keys are kept, if they have one.
    #[inline(always)]
    fn shape(self) -> Option<ShapeId> {
        match self {
            Self::Allowed(shape) => shape,
            Self::Refused | Self::Wildcards(_) => None,
        }
    }
}

impl WildcardsNode<'_> {
    #[inline]
    fn counts(&self) -> Counts {
        Counts::new(self.values.len())
    }
}

//! Goes through the keys of an object, and finds out whose each is.

use json_shadow_runtime::private::{
    self as rt, At, Budget, Choice, Input, Instance, Key, Keys, MATCH_STEPS, Members, Name, Reader,
    Step, Wildcards,
};

use super::check::{Checker, Visit};
use super::guard::Watch;
use super::small::Bits;
use super::tables::ObjectTable;
use crate::model::{
    FieldId, KeyRule, Object, ObjectId, Order, Others, ShapeId, Site, Slot, Wildcard,
};

/// Whose a key is.
#[derive(Clone, Copy)]
#[cfg_attr(
    not(feature = "validator"),
    expect(dead_code, reason = "only shadows need the indices")
)]
pub(super) enum Owner<'m> {
    /// The member with this index.
    Member(usize, Slot),
    /// The field that keeps the other keys of an open object.
    Rest(FieldId, Other<'m>),
    Wildcard(Instance, &'m Wildcard),
}

/// A key of a map, or one of the other keys of an open object.
#[derive(Clone, Copy)]
pub(super) struct Other<'m> {
    pub name: Name,
    /// The shape under which its value is kept, unless that is any JSON.
    pub shape: Option<ShapeId>,
    pub rules: &'m [KeyRule],
    /// The keys of the members, one of which may have been meant.
    pub members: &'m [&'m str],
}

/// An open object whose members come in any order.
pub(super) struct Cursor<'i> {
    id: ObjectId,
    pub object: &'i Object,
    pub table: &'i ObjectTable<'i>,
    pub members: Members<Bits>,
    pub wildcards: WildcardTable<'i>,
    /// How many instances each wildcard has taken.
    pub counts: Vec<u64>,
}

/// Owns what [`Wildcards`] borrows.
pub(super) struct WildcardTable<'i> {
    keys: Keys<'i>,
    each: Vec<rt::Wildcard<'i>>,
    values: Vec<rt::Alternative<'i>>,
    memo: Option<u32>,
    verbatim: &'i [usize],
}

impl<'i> Checker<'i> {
    /// Matches an object, with `visit` for the values.
    pub fn members<I: Input>(
        self,
        r: &mut Reader<I>,
        id: ObjectId,
        at: At,
        watch: Option<&Watch<'i>>,
        visit: Visit<'_, I, Owner<'i>>,
    ) -> Step {
        let object = &self.tables.model[id];
        if self.is_null(r, id, at) {
            return r.null(at);
        }
        if let Order::Fixed = object.order {
            return in_order(r, object, at, visit);
        }
        let mut cursor = self.open(r, id, at)?;
        while let Some(key) = cursor.next(r)? {
            let owner = self.owner(r, &cursor, key, watch)?;
            cursor.value(r, owner, visit)?;
        }
        cursor.close(r, &self.tables.object(id).required)
    }

    /// Matches a map, with `visit` for the values, which are kept as this `shape`.
    pub fn entries<I: Input>(
        self,
        r: &mut Reader<I>,
        shape: ShapeId,
        at: At,
        watch: Option<&Watch<'i>>,
        visit: Visit<'_, I, Other<'i>>,
    ) -> Step {
        r.map(at, |r, name, at| {
            if let Some(watch) = watch {
                watch.note(r.name(name), at);
            }
            let other = Other {
                name,
                shape: Some(shape),
                rules: key_rules(watch),
                members: &[],
            };
            visit(r, other, at)
        })
    }

    /// Passes the value of an `other` key. `visit` matches it against each shape that applies.
    #[inline]
    pub fn other_value<I: Input>(
        self,
        r: &mut Reader<I>,
        other: Other<'i>,
        at: At,
        visit: Visit<'_, I, ShapeId>,
    ) -> Step {
        match (other.rules, other.shape) {
            ([], Some(shape)) => visit(r, shape, at),
            ([], None) => r.value(at),
            _ => self.apply_key_rules(r, other, at, None, visit)?.end(r),
        }
    }

    /// Whether `null` stands in place of the object.
    pub fn is_null<I: Input>(self, r: &mut Reader<I>, id: ObjectId, at: At) -> bool {
        r.peek(at) == b'n' && self.tables.object(id).admits_null
    }

    /// The cursor is boxed to keep it out of the frames that recursion piles up.
    pub fn open<I: Input>(self, r: &mut Reader<I>, id: ObjectId, at: At) -> Step<Box<Cursor<'i>>> {
        let object = &self.tables.model[id];
        let table = self.tables.object(id);
        let words = object.members.len().div_ceil(64);
        r.spend(
            at,
            words * (1 + table.required.len()) + MATCH_STEPS * object.wildcards().len(),
        )?;
        let members = r.members(at, Bits::new(words))?;
        let values = object.wildcards().iter().map(|wildcard| wildcard.value);
        let wildcards = WildcardTable {
            keys: table.keys.borrow(),
            each: self.tables.wildcards(id),
            values: self.tables.alternatives(values),
            memo: self.tables.facts.memo(Site::Wildcards(id)),
            verbatim: &table.verbatim,
        };
        Ok(Box::new(Cursor {
            id,
            object,
            table,
            members,
            wildcards,
            counts: vec![0; object.wildcards().len()],
        }))
    }

    /// Whose the `key` is that `cursor` has just passed.
    pub fn owner<I: Input>(
        self,
        r: &mut Reader<I>,
        cursor: &Cursor<'i>,
        key: Key,
        watch: Option<&Watch<'i>>,
    ) -> Step<Owner<'i>> {
        if let Some(watch) = watch {
            let text = match key {
                Key::Member(index) => &cursor.object.members[index].key,
                Key::Other(name) => r.name(name),
            };
            watch.note(text, cursor.members.at());
        }
        match (key, cursor.object.rest()) {
            (Key::Member(index), _) => Ok(Owner::Member(index, cursor.object.members[index].slot)),
            (Key::Other(name), Some(field)) => {
                let other = Other {
                    name,
                    shape: cursor.object.rest_shape(),
                    rules: key_rules(watch),
                    members: &cursor.table.keys.names,
                };
                Ok(Owner::Rest(field, other))
            }
            (Key::Other(name), None) => self.wildcard(r, cursor, name),
        }
    }

    fn wildcard<I: Input>(
        self,
        r: &mut Reader<I>,
        cursor: &Cursor<'i>,
        key: Name,
    ) -> Step<Owner<'i>> {
        let each = cursor.object.wildcards();
        let tag_table = self.tables.tags(Site::Wildcards(cursor.id), r.mode());
        r.charge(tag_table.values());
        let tags = tag_table.borrow();
        let mut wildcards = cursor.wildcards.borrow();
        wildcards.values = wildcards.values.with_tags(&tags);

        for wildcard in each {
            self.spend_on_key(r, wildcard.key, key, cursor.members.at())?;
        }
        let fits = |index: usize, name: &str, budget: &mut Budget| {
            self.fits(each[index].key, name, budget)
        };
        let check = |r: &mut _, index: usize, at| self.again(r, each[index].value, at);
        let instance = r.resolve(key, cursor.members.at(), &wildcards, fits, check)?;
        Ok(Owner::Wildcard(instance, &each[instance.wildcard()]))
    }
}

fn key_rules<'i>(watch: Option<&Watch<'i>>) -> &'i [KeyRule] {
    watch.map_or(&[], |watch| &watch.table.guards.key_rules)
}

fn in_order<'m, I: Input>(
    r: &mut Reader<I>,
    object: &'m Object,
    at: At,
    visit: Visit<'_, I, Owner<'m>>,
) -> Step {
    let mut members = r.members(at, ())?;
    for (index, member) in object.members.iter().enumerate() {
        members.next_named(r, &member.key)?;
        members.check(r, |r, at| visit(r, Owner::Member(index, member.slot), at))?;
    }
    members.end(r)
}

impl<'i> Cursor<'i> {
    /// Passes the next key.
    pub fn next<I: Input>(&mut self, r: &mut Reader<I>) -> Step<Option<Key>> {
        let keys = &self.wildcards.keys;
        match self.object.others {
            Others::Refused => Ok(self.members.next(r, keys)?.map(Key::Member)),
            _ => self.members.next_or_other(r, keys),
        }
    }

    /// Passes the value of the key that `owner` has, and counts it if it is an instance.
    pub fn value<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        owner: Owner<'i>,
        visit: Visit<'_, I, Owner<'i>>,
    ) -> Step<()> {
        self.members.check(r, |r, at| {
            let Owner::Wildcard(instance, _) = owner else {
                return visit(r, owner, at);
            };
            let end = r.read_chosen(instance.chosen, |r| visit(r, owner, at));
            r.count_instance(instance, end, &self.wildcards.borrow(), &mut self.counts)
        })
    }

    /// Passes the closing brace, if the object has enough instances, and all the members of one of
    /// the `required` sets.
    pub fn close<I: Input>(self, r: &mut Reader<I>, required: &[Bits]) -> Step {
        let wildcards = self.wildcards.borrow();
        self.members
            .require_instances(r, &wildcards, &self.counts)?;
        self.members.close(r, wildcards.keys, required)
    }
}

impl WildcardTable<'_> {
    pub fn borrow(&self) -> Wildcards<'_> {
        Wildcards {
            keys: &self.keys,
            each: &self.each,
            values: Choice::new(&self.values).with_memo(self.memo),
            verbatim: self.verbatim,
        }
    }
}

//! Goes through the keys of an object, and finds out whose each is.

use json_shadow_runtime::private::{
    self as rt, At, Choice, Input, Instance, Key, Keys, Members, Name, Reader, Step, Wildcards,
};

use super::check::{Checker, Visit};
use super::tables::{Bits, ObjectTable};
use crate::model::{FieldId, Object, ObjectId, Order, Others, Site, Slot, Wildcard};

/// Whose a key is.
#[derive(Clone, Copy)]
pub(super) enum Entry<'m> {
    Member(usize, Slot),
    /// One of the other keys of an open object.
    Other(Name, FieldId),
    Instance(Instance, &'m Wildcard),
}

/// An open object whose members come in any order.
pub(super) struct Cursor<'i> {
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
}

impl<'i> Checker<'i> {
    /// Matches an object, with `visit` for the values.
    pub fn entries<I: Input>(
        &self,
        r: &mut Reader<I>,
        id: ObjectId,
        at: At,
        visit: Visit<'_, I, Entry<'i>>,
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
            let entry = self.entry(r, &cursor, key)?;
            cursor.value(r, entry, visit)?;
        }
        cursor.close(r, &self.tables.object(id).required)
    }

    /// Whether `null` stands in place of the object.
    pub fn is_null<I: Input>(&self, r: &mut Reader<I>, id: ObjectId, at: At) -> bool {
        r.peek(at) == b'n' && self.tables.object(id).admits_null
    }

    /// The cursor is boxed to keep it out of the frames that recursion piles up.
    pub fn open<I: Input>(&self, r: &mut Reader<I>, id: ObjectId, at: At) -> Step<Box<Cursor<'i>>> {
        let (object, table) = (&self.tables.model[id], self.tables.object(id));
        let members = r.members(at, Bits::new(object.members.len(), &[]))?;
        let wildcards = WildcardTable {
            keys: table.keys.borrow(),
            each: self.tables.wildcards(id),
            values: self
                .tables
                .alternatives(object.wildcards().iter().map(|wildcard| wildcard.value)),
            memo: self.tables.facts.memo(Site::Wildcards(id)),
        };
        Ok(Box::new(Cursor {
            object,
            table,
            members,
            wildcards,
            counts: vec![0; object.wildcards().len()],
        }))
    }

    /// Whose the `key` is that `cursor` has just passed.
    pub fn entry<I: Input>(
        &self,
        r: &mut Reader<I>,
        cursor: &Cursor<'i>,
        key: Key,
    ) -> Step<Entry<'i>> {
        let each = cursor.object.wildcards();
        match (key, &cursor.object.others) {
            (Key::Member(index), _) => Ok(Entry::Member(index, cursor.object.members[index].slot)),
            (Key::Other(name), Others::Kept(field)) => Ok(Entry::Other(name, *field)),
            (Key::Other(name), _) => {
                let fits = |index: usize, name: &str| self.fits(each[index].key, name);
                let check =
                    |r: &mut _, index: usize, at| self.alternative(r, each[index].value, at);
                let instance = r.resolve(
                    name,
                    cursor.members.at(),
                    &cursor.wildcards.borrow(),
                    fits,
                    check,
                )?;
                Ok(Entry::Instance(instance, &each[instance.chosen.index()]))
            }
        }
    }
}

fn in_order<'m, I: Input>(
    r: &mut Reader<I>,
    object: &'m Object,
    at: At,
    visit: Visit<'_, I, Entry<'m>>,
) -> Step {
    let mut members = r.members(at, ())?;
    for (index, member) in object.members.iter().enumerate() {
        members.then_named(r, &member.key)?;
        members.check(r, |r, at| visit(r, Entry::Member(index, member.slot), at))?;
    }
    members.end(r)
}

impl<'i> Cursor<'i> {
    /// Passes the next key.
    pub fn next<I: Input>(&mut self, r: &mut Reader<I>) -> Step<Option<Key>> {
        match self.object.others {
            Others::Refused => Ok(self.members.next(r, &self.wildcards.keys)?.map(Key::Member)),
            Others::Kept(_) | Others::Wildcards(_) => {
                self.members.next_or_other(r, &self.wildcards.keys)
            }
        }
    }

    /// Passes the value of `entry`, and counts it if it is an instance.
    pub fn value<I: Input>(
        &mut self,
        r: &mut Reader<I>,
        entry: Entry<'i>,
        visit: Visit<'_, I, Entry<'i>>,
    ) -> Step<()> {
        self.members.check(r, |r, at| match entry {
            Entry::Instance(instance, _) => r.take(
                instance,
                at,
                &self.wildcards.borrow(),
                &mut self.counts,
                |r, at| visit(r, entry, at),
            ),
            Entry::Member(..) | Entry::Other(..) => visit(r, entry, at),
        })
    }

    /// Passes the closing brace, if the object has enough instances and one of the `required` sets of members.
    pub fn close<I: Input>(self, r: &mut Reader<I>, required: &[Bits]) -> Step {
        self.members
            .counted(r, &self.wildcards.borrow(), &self.counts)?;
        self.members.close(r, &self.wildcards.keys, required)
    }
}

impl WildcardTable<'_> {
    pub fn borrow(&self) -> Wildcards<'_> {
        Wildcards {
            keys: &self.keys,
            each: &self.each,
            values: Choice {
                alternatives: &self.values,
                memo: self.memo,
            },
        }
    }
}

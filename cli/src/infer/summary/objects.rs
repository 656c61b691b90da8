//! The objects that the samples hold at one place.
//!
//! A definition lists keys in the order that the samples have them, even those that turn up late. For that, the members
//! are linked into chains. A new key is linked in after the key that comes before it in its object, and one that comes
//! first starts a chain. The objects `{"z", "a"}` and `{"z", "m", "a"}` give the chain `z`, `m`, `a`.

use std::mem;

use indexmap::IndexMap;

use super::Summary;

#[derive(Clone, Default)]
pub struct Objects {
    pub count: u64,
    /// Whether a key stands twice in one object.
    pub has_repeated_key: bool,
    /// The members in the order in which they were first seen.
    members: IndexMap<String, MemberSummary>,
}

/// What the objects have under one key.
#[derive(Clone, Default)]
pub struct MemberSummary {
    /// How many objects have the key.
    pub count: u64,
    pub value: Summary,
    /// The number of the last object that had the key, counted from 1.
    last_object: u64,
    /// The index of the next member in the chain.
    next: Option<usize>,
    starts_chain: bool,
}

/// The index of the member that came last in the object at hand, if any has.
pub struct PreviousMember(Option<usize>);

impl Objects {
    /// Starts on another object.
    pub fn open(&mut self) -> PreviousMember {
        self.count += 1;
        PreviousMember(None)
    }

    /// Counts a key of the open object, and returns the summary that its value is to be added to.
    pub fn add_member(&mut self, key: &str, previous: &mut PreviousMember) -> &mut Summary {
        let index = self.find_or_insert(key, previous);
        let member = &mut self.members[index];
        self.has_repeated_key |= member.last_object == self.count;
        member.last_object = self.count;
        member.count += 1;
        &mut member.value
    }

    pub fn keys(&self) -> impl ExactSizeIterator<Item = &str> {
        self.members.keys().map(String::as_str)
    }

    pub fn members(&self) -> impl Iterator<Item = &MemberSummary> {
        self.members.values()
    }

    pub(super) fn values_mut(&mut self) -> impl Iterator<Item = &mut Summary> {
        self.members.values_mut().map(|member| &mut member.value)
    }

    /// The members with their keys, in the order that the samples have them.
    pub fn into_members(self) -> Vec<(String, MemberSummary)> {
        let mut members: Vec<_> = self.members.into_iter().collect();
        let mut ordered = Vec::new();
        for start in 0..members.len() {
            let mut next = members[start].1.starts_chain.then_some(start);
            while let Some(index) = next {
                let (key, member) = mem::take(&mut members[index]);
                next = member.next;
                ordered.push((key, member));
            }
        }
        ordered
    }

    pub(super) fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.has_repeated_key |= other.has_repeated_key;
        let mut previous = PreviousMember(None);
        for (key, theirs) in other.into_members() {
            let index = self.find_or_insert(&key, &mut previous);
            let ours = &mut self.members[index];
            ours.count += theirs.count;
            ours.value.merge(theirs.value);
        }
    }

    /// Returns the index of the member for `key`, which also becomes the `previous` one.
    fn find_or_insert(&mut self, key: &str, previous: &mut PreviousMember) -> usize {
        let index = match self.members.get_index_of(key) {
            Some(index) => index,
            None => self.insert_after(key, previous),
        };
        *previous = PreviousMember(Some(index));
        index
    }

    fn insert_after(&mut self, key: &str, previous: &PreviousMember) -> usize {
        let index = self.members.len();
        let mut member = MemberSummary::default();
        match previous.0 {
            Some(previous) => member.next = self.members[previous].next.replace(index),
            None => member.starts_chain = true,
        }
        self.members.insert(key.to_owned(), member);
        index
    }
}

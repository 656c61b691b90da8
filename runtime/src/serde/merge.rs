//! Records a YAML map, and applies its merge key.
//!
//! The members of merged maps are recorded in place, as if they were the map's own. So
//! `{<<: {a: 1, b: 2}, a: 3}` is first recorded as `{"a":1,"b":2,"a":3,`. When the map ends, each
//! key keeps its first place and takes the value that wins, which gives `{"a":3,"b":2}`. That takes
//! one pass over the members, however deep the merges nest.

use std::cmp::Ordering;
use std::collections::{HashMap, HashSet};
use std::fmt;
use std::ops::Range;

use serde_core::Deserializer;
use serde_core::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_json::{Map, Value};

use super::expected::Expected;
use super::key::KeyText;
use super::transcript::Transcript;
use crate::ErrorKind;
use crate::error::quoted;
use crate::input::Decoded;
use crate::reader::MAX_DEPTH;

pub(super) const MERGE_KEY: &str = "<<";

/// Records a map, whose first key has been taken from `entries` already.
pub(super) fn record_map<'de, A: MapAccess<'de>>(
    transcript: &mut Transcript,
    first_key: Option<KeyText>,
    entries: A,
) -> Result<(), A::Error> {
    let mut map = OpenMap::open(transcript)?;
    map.record_entries(first_key, entries, Rank::OWN)?;
    map.close()
}

/// Returns the members that a merge key brings. `entries` has just handed over that key.
pub(super) fn read_merged<'de, A: MapAccess<'de>>(
    entries: &mut A,
) -> Result<Map<String, Value>, A::Error> {
    let mut transcript = Transcript::new(MAX_DEPTH);
    let mut map = OpenMap::open(&mut transcript)?;
    map.record_merge(entries)?;
    map.close()?;
    let decoded = Decoded::from(transcript.text());
    let members = decoded.read(MAX_DEPTH, |reader, at| reader.read_any_object(at));
    members.map_err(|error| A::Error::custom(error.without_position()))
}

/// Which map a member comes from. Of two members with the same key, the lower rank wins.
///
/// Maps are numbered in the order in which they start. So a map wins over those that it merges, and
/// they all win over the next map of a list.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(usize);

impl Rank {
    const OWN: Self = Self(0);
}

/// A member that has been recorded, and may yet lose to another.
struct Candidate {
    key: String,
    rank: Rank,
    /// Where the transcript has the key, the value and the comma after them.
    span: Range<usize>,
}

/// A map that is being recorded.
struct OpenMap<'t> {
    transcript: &'t mut Transcript,
    members: Vec<Candidate>,
    /// The rank of the latest map that was merged.
    last_rank: Rank,
    /// What the outline allows for the map.
    expected: Expected,
    /// The alternatives of `expected` that can have the map's own members so far.
    narrowed: Expected,
}

impl<'t> OpenMap<'t> {
    fn open<E: Error>(transcript: &'t mut Transcript) -> Result<Self, E> {
        transcript.open('{')?;
        let expected = transcript.take_expected();
        Ok(Self {
            narrowed: expected.clone(),
            expected,
            transcript,
            members: Vec::new(),
            last_rank: Rank::OWN,
        })
    }

    /// Records the entries of the map itself, or of one that is merged into it.
    fn record_entries<'de, A: MapAccess<'de>>(
        &mut self,
        first_key: Option<KeyText>,
        mut entries: A,
        rank: Rank,
    ) -> Result<(), A::Error> {
        let mut seen = HashSet::new();
        let mut next = first_key;
        while let Some(KeyText(key)) = next {
            // The matcher finds repeats among the map's own keys. The other keys may be gone by
            // then, so they are checked here.
            let may_disappear = key == MERGE_KEY || rank != Rank::OWN;
            if may_disappear && !seen.insert(key.clone()) {
                // With the key in the transcript, the error points to it.
                self.transcript.put_key(&key);
                let message = format!("repeated key {}", quoted(&key));
                return Err(self.transcript.refuse(ErrorKind::Mismatch, message));
            }
            if key == MERGE_KEY {
                self.record_merge(&mut entries)?;
            } else {
                self.record_member(key, rank, &mut entries)?;
            }
            next = entries.next_key()?;
        }
        Ok(())
    }

    /// Records `key`, which `entries` has just handed over, with its value.
    fn record_member<'de, A: MapAccess<'de>>(
        &mut self,
        key: String,
        rank: Rank,
        entries: &mut A,
    ) -> Result<(), A::Error> {
        let start = self.transcript.text().len();
        let object = match rank {
            Rank::OWN => &mut self.narrowed,
            // A merged member may yet lose to another, so it need not fit the same alternative.
            _ => &mut self.expected.clone(),
        };
        self.transcript.record_member(object, &key, entries)?;
        let span = start..self.transcript.text().len();
        self.members.push(Candidate { key, rank, span });
        Ok(())
    }

    /// Records the value of the merge key that `entries` has just handed over.
    fn record_merge<'de, A: MapAccess<'de>>(&mut self, entries: &mut A) -> Result<(), A::Error> {
        self.transcript.enter_merge()?;
        entries.next_value_seed(MergeVisitor {
            into: self,
            expects: Expects::MapOrList,
        })?;
        self.transcript.leave_merge();
        Ok(())
    }

    fn close<E>(mut self) -> Result<(), E> {
        if self.last_rank != Rank::OWN {
            self.drop_overridden();
        }
        self.transcript.close('}')
    }

    /// Removes the members that lose to another from the transcript.
    fn drop_overridden(&mut self) {
        let winners = winners(&self.members);
        if winners.len() == self.members.len() {
            return;
        }
        let mut text = String::new();
        for winner in winners {
            text.push_str(&self.transcript.text()[winner.span.clone()]);
        }
        let start = self.members[0].span.start;
        self.transcript.replace_from(start, &text);
    }
}

/// The members that stay, in the order in which their keys first appear.
fn winners(members: &[Candidate]) -> Vec<&Candidate> {
    let mut winners: Vec<&Candidate> = Vec::new();
    let mut index_of_key = HashMap::new();
    for member in members {
        let Some(&index) = index_of_key.get(&member.key) else {
            index_of_key.insert(&member.key, winners.len());
            winners.push(member);
            continue;
        };
        match member.rank.cmp(&winners[index].rank) {
            Ordering::Less => winners[index] = member,
            // The map repeats one of its own keys. Both members stay, for the matcher to judge.
            Ordering::Equal => winners.push(member),
            Ordering::Greater => {}
        }
    }
    winners
}

/// Records the value of a merge key, or one item of that value if it is a list.
struct MergeVisitor<'m, 't> {
    into: &'m mut OpenMap<'t>,
    expects: Expects,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Expects {
    MapOrList,
    Map,
}

impl<'de> DeserializeSeed<'de> for MergeVisitor<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for MergeVisitor<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.expects {
            Expects::MapOrList => "a map or a list of maps after the merge key `<<`",
            Expects::Map => "a map in the list of the merge key `<<`",
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let first_key = entries.next_key()?;
        self.into.last_rank.0 += 1;
        let rank = self.into.last_rank;
        self.into.record_entries(first_key, entries, rank)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut maps: A) -> Result<(), A::Error> {
        if self.expects == Expects::Map {
            return Err(A::Error::invalid_type(Unexpected::Seq, &self));
        }
        loop {
            let item = MergeVisitor {
                into: self.into,
                expects: Expects::Map,
            };
            if maps.next_element_seed(item)?.is_none() {
                return Ok(());
            }
        }
    }
}

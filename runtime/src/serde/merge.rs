//! Records a YAML map, and applies its merge key.
//!
//! The members of merged maps are recorded in place, as if they were the map's own. So `{<<: {a: 1, b: 2}, a: 3}` is
//! first recorded as `{"a":1,"b":2,"a":3,`. When the map ends, each key keeps its first place and takes the value that
//! wins, which gives `{"a":3,"b":2}`. That is one pass over the members, however deep the merges nest.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};
use std::fmt;
use std::ops::Range;

use serde_core::Deserializer;
use serde_core::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Unexpected, Visitor};
use serde_json::{Map, Value};

use super::key::KeyText;
use super::transcript::Transcript;
use crate::ErrorKind;
use crate::error::quoted;
use crate::input::Decoded;
use crate::reader::{MAX_DEPTH, Reader};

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

/// Reads the value of the merge key that `entries` has just handed over, as the members that it brings.
pub(super) fn read_merged<'de, A: MapAccess<'de>>(
    entries: &mut A,
) -> Result<Map<String, Value>, A::Error> {
    let mut transcript = Transcript::new(MAX_DEPTH);
    let mut map = OpenMap::open(&mut transcript)?;
    map.record_merge(entries)?;
    map.close()?;
    let decoded = Decoded::from(transcript.text());
    let members = decoded.read(MAX_DEPTH, Reader::read_any_object);
    members.map_err(|error| A::Error::custom(error.without_position()))
}

/// Which map a member comes from. Merged maps are numbered in the order in which they start, and the lowest rank wins.
///
/// So a map wins over those that it merges, and they all win over the next map of a list.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank(usize);

impl Rank {
    const OWN: Self = Self(0);
}

struct Member {
    key: String,
    rank: Rank,
    /// Where the transcript has the key, the value and the comma after them.
    span: Range<usize>,
}

/// A map that is being recorded.
struct OpenMap<'t> {
    transcript: &'t mut Transcript,
    members: Vec<Member>,
    last_rank: Rank,
}

impl<'t> OpenMap<'t> {
    fn open<E: Error>(transcript: &'t mut Transcript) -> Result<Self, E> {
        transcript.open('{')?;
        Ok(Self {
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
            // The matcher judges the map's own keys. The others may be gone by then, so they are checked here.
            let may_disappear = key == MERGE_KEY || rank != Rank::OWN;
            if may_disappear && !seen.insert(key.clone()) {
                self.transcript.put_key(&key);
                return Err(self.transcript.refuse(
                    ErrorKind::Mismatch,
                    format!("repeated key {}", quoted(&key)),
                ));
            }
            if key == MERGE_KEY {
                self.record_merge(&mut entries)?;
            } else {
                let start = self.transcript.text().len();
                self.transcript.record_member(&key, &mut entries)?;
                let end = self.transcript.text().len();
                self.members.push(Member {
                    key,
                    rank,
                    span: start..end,
                });
            }
            next = entries.next_key()?;
        }
        Ok(())
    }

    /// Records the value of the merge key that `entries` has just handed over.
    fn record_merge<'de, A: MapAccess<'de>>(&mut self, entries: &mut A) -> Result<(), A::Error> {
        self.transcript.enter_merge()?;
        entries.next_value_seed(Merged {
            into: self,
            place: Place::AfterMergeKey,
        })?;
        self.transcript.leave_merge();
        Ok(())
    }

    fn close<E>(self) -> Result<(), E> {
        if self.last_rank != Rank::OWN {
            let winners = winners(&self.members);
            if winners.len() < self.members.len() {
                let text: String = winners
                    .iter()
                    .map(|member| &self.transcript.text()[member.span.clone()])
                    .collect();
                self.transcript
                    .replace_from(self.members[0].span.start, &text);
            }
        }
        self.transcript.close('}')
    }
}

/// The members that stay, in the order in which their keys first appear.
fn winners(members: &[Member]) -> Vec<&Member> {
    let mut winners = Vec::new();
    let mut places = HashMap::new();
    for member in members {
        match places.entry(member.key.as_str()) {
            Entry::Vacant(place) => {
                place.insert(winners.len());
                winners.push(member);
            }
            Entry::Occupied(place) => {
                let winner = &mut winners[*place.get()];
                if member.rank < winner.rank {
                    *winner = member;
                } else if member.rank == winner.rank {
                    // The map repeats one of its own keys. Both members stay, for the matcher to judge.
                    winners.push(member);
                }
            }
        }
    }
    winners
}

/// Records what a merge key brings.
struct Merged<'m, 't> {
    into: &'m mut OpenMap<'t>,
    place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    AfterMergeKey,
    InList,
}

impl<'de> DeserializeSeed<'de> for Merged<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Merged<'_, '_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.place {
            Place::AfterMergeKey => "a map or a list of maps after the merge key `<<`",
            Place::InList => "a map in the list of the merge key `<<`",
        })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let first_key = entries.next_key()?;
        self.into.last_rank.0 += 1;
        self.into
            .record_entries(first_key, entries, self.into.last_rank)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut maps: A) -> Result<(), A::Error> {
        if self.place == Place::InList {
            return Err(A::Error::invalid_type(Unexpected::Seq, &self));
        }
        while maps
            .next_element_seed(Merged {
                into: self.into,
                place: Place::InList,
            })?
            .is_some()
        {}
        Ok(())
    }
}

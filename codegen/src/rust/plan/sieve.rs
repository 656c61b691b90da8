//! What the keys and scalars of an object say about which alternative it is.

use std::collections::{BTreeMap, HashMap};

use json_shadow_runtime::private::Starts;

use super::Plan;
use crate::model::{Kind, Object, Order, Others, ShapeId};

/// Each mask has a bit for each alternative.
pub struct Sieve<'p> {
    /// The alternatives that can be objects.
    pub objects: u64,
    /// Those of them that no member rules out.
    pub open: u64,
    pub keys: Vec<(&'p str, Vec<Clue>)>,
}

/// Some alternatives that have a key.
pub struct Clue {
    /// Which member it must be, if they are ordered.
    pub place: Option<usize>,
    /// What its value must match, unless that is the same for all that have the key.
    pub value: Option<ShapeId>,
    pub alternatives: u64,
}

impl Plan {
    /// There is none for more alternatives than a mask has bits, or where it could rule none out.
    pub fn sieve(&self, alternatives: &[ShapeId]) -> Option<Sieve<'_>> {
        let mut sieve = Sieve {
            objects: 0,
            open: 0,
            keys: Vec::new(),
        };
        let mut clues: Vec<BTreeMap<_, Clue>> = Vec::new();
        let mut indices = HashMap::new();
        for (index, &shape) in alternatives.iter().enumerate() {
            let bit = 1_u64.checked_shl(index.try_into().ok()?)?;
            if !self.facts.starts(shape).overlaps(Starts::OBJECT) {
                continue;
            }
            sieve.objects |= bit;
            let Some(object) = self.closed_object(shape) else {
                sieve.open |= bit;
                continue;
            };
            for (place, member) in object.members.iter().enumerate() {
                let key = *indices.entry(member.key.as_str()).or_insert_with(|| {
                    sieve.keys.push((&member.key, Vec::new()));
                    clues.push(BTreeMap::new());
                    clues.len() - 1
                });
                let (place, value) = (
                    matches!(object.order, Order::Fixed).then_some(place),
                    member.slot.shape(),
                );
                let kind = (place, value.map(|value| self.routines.of(value)));
                clues[key]
                    .entry(kind)
                    .or_insert(Clue {
                        place,
                        value,
                        alternatives: 0,
                    })
                    .alternatives |= bit;
            }
        }
        for ((_, of_key), clues) in sieve.keys.iter_mut().zip(clues) {
            let tells = clues.len() > 1;
            of_key.extend(clues.into_values().map(|clue| Clue {
                value: clue.value.filter(|_| tells),
                ..clue
            }));
        }
        (sieve.objects.count_ones() > 1 && sieve.objects != sieve.open).then_some(sieve)
    }

    fn closed_object(&self, mut shape: ShapeId) -> Option<&Object> {
        while let Kind::Alias(target) = self.model[shape].kind {
            shape = target;
        }
        let Kind::Record(record) = &self.model[shape].kind else {
            return None;
        };
        Some(&self.model[record.body.object()?])
            .filter(|object| matches!(object.others, Others::Refused))
    }
}

//! The masks with which the runtime rules alternatives out by the keys of an object.

use std::collections::HashMap;

use json_shadow_runtime::private::Starts;

use crate::collect::{CollectVec, PushAll};
use crate::model::{Facts, Kind, Model, Object, Others, ShapeId, Tag};
use crate::rust::plan::KeySet;

/// What the keys of an object say about a choice. Each mask has a bit for each alternative.
///
/// Alternatives after the first 64 have no bit, and are always tried.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sieve {
    /// The keys of all alternatives. Those of the choice's tags come first, in their order.
    pub keys: KeySet,
    /// For each key, the alternatives that allow it.
    pub allowing: Vec<u64>,
    /// The alternatives that allow any key.
    pub open: u64,
    /// The alternatives that can be objects, but are never ruled out.
    pub unsieved: u64,
    /// The indices of the keys whose scalar values may reach a limit.
    pub costly: Vec<usize>,
}

/// What is known of one key.
struct KeyUse<'m> {
    key: &'m str,
    declaring: u64,
    is_costly: bool,
}

/// The keys, in the order in which they were first met.
#[derive(Default)]
struct KeyUses<'m> {
    uses: Vec<KeyUse<'m>>,
    positions: HashMap<&'m str, usize>,
}

impl Sieve {
    /// Returns `None` if no key could rule an alternative out.
    pub(super) fn new(
        model: &Model,
        facts: &Facts,
        alternatives: &[ShapeId],
        tags: &[Tag],
    ) -> Option<Self> {
        let mut keys = KeyUses::default();
        for tag in tags {
            keys.of(&tag.key);
        }
        let mut objects = 0_u64;
        let mut open = 0;
        let mut unsieved = 0;
        for (index, &shape) in alternatives.iter().take(64).enumerate() {
            if !facts.starts(shape).overlaps(Starts::OBJECT) {
                continue;
            }
            let bit = 1 << index;
            objects |= bit;
            let Some(object) = sievable(model, facts, shape) else {
                unsieved |= bit;
                continue;
            };
            if !matches!(object.others, Others::Refused) {
                open |= bit;
            }
            for member in &object.members {
                let key = keys.of(&member.key);
                key.declaring |= bit;
                key.is_costly |= member.slot.shape().is_some_and(|it| facts.is_costly(it));
            }
        }

        let has_closed = objects & !unsieved & !open != 0;
        let has_tagged = objects != unsieved && !tags.is_empty();
        if objects.count_ones() < 2 || !(has_closed || has_tagged) {
            return None;
        }
        let uses = keys.uses;
        let names: Vec<&str> = uses.iter().map(|key| key.key).collect_vec();
        Some(Self {
            keys: KeySet::new(&names),
            allowing: uses.iter().map(|key| key.declaring | open).collect_vec(),
            open,
            unsieved,
            costly: (0..uses.len())
                .filter(|&it| uses[it].is_costly)
                .collect_vec(),
        })
    }
}

impl<'m> KeyUses<'m> {
    fn of(&mut self, key: &'m str) -> &mut KeyUse<'m> {
        let position = *self.positions.entry(key).or_insert(self.uses.len());
        if position == self.uses.len() {
            self.uses.push(KeyUse {
                key,
                declaring: 0,
                is_costly: false,
            });
        }
        &mut self.uses[position]
    }
}

/// The object that `shape` is, unless it has keys that could reach a limit before it is ruled out.
fn sievable<'m>(model: &'m Model, facts: &Facts, mut shape: ShapeId) -> Option<&'m Object> {
    while let Some(target) = model.stands_for(shape) {
        shape = target;
    }
    let Kind::Record(record) = &model[shape].kind else {
        return None;
    };
    let object = &model[record.body.object()?];
    let guards = &model[shape].guards;
    let mut for_other_keys = Vec::from_iter(object.rest_shape());
    if !guards.key_rules.is_empty() {
        for_other_keys.push_all(guards.shapes().into_iter().map(|(used, _)| used));
    }
    let has_costly_rest = for_other_keys.into_iter().any(|it| facts.is_costly(it));
    (object.wildcards().is_empty() && !has_costly_rest).then_some(object)
}

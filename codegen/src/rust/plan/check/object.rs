//! The tables of an object.

use json_shadow_runtime::private::MAX_CHAIN;

use super::{Body, Check, CheckId, ChoicePlan, Planner, ScalarPlan};
use crate::collect::CollectVec;
use crate::model::{Count, KeySet, Object, ObjectId, Order, Others, Site, Slot, Wildcard};
use crate::rust::plan::{Builtin, Dispatch};

/// An object with no more optional members than this always gets a chain.
const FEW_OPTIONAL: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ObjectPlan {
    pub keys: KeySet,
    /// How many of the first members are expected in their order, by straight code.
    pub chain: usize,
    /// How many words of 64 bits it takes to have a bit for each member.
    pub words: usize,
    pub order: MemberOrder,
    pub admits_null: bool,
    /// The check of each member's value.
    pub values: Dispatch<Check>,
    pub others: OtherKeys,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MemberOrder {
    Fixed,
    /// An object must have all the members of one of the `required` masks.
    Free {
        required: Vec<Vec<u64>>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum OtherKeys {
    Refused,
    /// Their values must pass this check.
    Allowed(Check),
    Wildcards(Box<WildcardsPlan>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WildcardsPlan {
    pub each: Vec<WildcardPlan>,
    pub names: Dispatch<NameTest>,
    pub values: ChoicePlan,
    /// The indices of the wildcards that no key names by a tag.
    pub verbatim: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct WildcardPlan {
    pub tag: String,
    pub count: Count,
    /// What a message calls its keys.
    pub expected: String,
    pub name: NameTest,
}

/// Which names a wildcard takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameTest {
    Any,
    /// The words that this function looks up.
    Words(CheckId),
    /// The strings that pass the test of this function.
    Checked(CheckId),
}

impl WildcardsPlan {
    /// Whether some wildcard does not take every name.
    pub fn tests_names(&self) -> bool {
        self.names.actions().any(|test| *test != NameTest::Any)
    }

    /// Whether some wildcard calls a test function on its names.
    pub fn has_checked_names(&self) -> bool {
        let mut tests = self.names.actions();
        tests.any(|test| matches!(test, NameTest::Checked(_)))
    }
}

impl Planner<'_> {
    /// Plans `id`, and the objects that are flattened into it. Those are called after `words`.
    pub(super) fn object(&mut self, id: ObjectId, words: &str) -> ObjectPlan {
        let object = &self.model[id];
        let mut values = Vec::new();
        for member in &object.members {
            values.push(match member.slot {
                Slot::Field { shape, .. } | Slot::Discard(shape) => self.part(shape),
                Slot::Tentative { .. } => Check::Builtin(Builtin::Value),
                Slot::Flatten(inner) => self.flattened(inner, &format!("{words} {}", member.key)),
            });
        }

        let names: Vec<&str> = object.members.iter().map(|it| &*it.key).collect_vec();
        let mut plan = ObjectPlan {
            keys: KeySet::unhashed(&names),
            chain: chain_length(object),
            words: 1,
            order: MemberOrder::Fixed,
            admits_null: object.admits_null(),
            values: values.into_iter().collect(),
            others: self.other_keys(id),
        };
        if let Order::Free(requirement) = &object.order {
            plan.keys = KeySet::new(&names);
            plan.words = names.len().div_ceil(64).max(1);
            let required = requirement.0.iter().map(|set| mask(set, plan.words));
            let required = required.collect_vec();
            plan.order = MemberOrder::Free { required };
        }
        plan
    }

    fn flattened(&mut self, id: ObjectId, words: &str) -> Check {
        let plan = self.object(id, words);
        let function = self.share(words, Body::Object(plan.clone()), None);
        self.plan.objects.insert(id, (function, plan));
        Check::Generated(function)
    }

    fn other_keys(&mut self, id: ObjectId) -> OtherKeys {
        match &self.model[id].others {
            Others::Kept(_) => OtherKeys::Allowed(Check::Builtin(Builtin::Value)),
            &Others::Typed { value, .. } => OtherKeys::Allowed(self.part(value)),
            Others::Wildcards(wildcards) if !wildcards.is_empty() => {
                let each = wildcards.iter().map(|it| self.wildcard(it)).collect_vec();
                OtherKeys::Wildcards(Box::new(WildcardsPlan {
                    names: each.iter().map(|wildcard| wildcard.name).collect(),
                    values: self.choice(Site::Wildcards(id)),
                    verbatim: self.model[id].verbatim_wildcards(),
                    each,
                }))
            }
            Others::Refused | Others::Wildcards(_) => OtherKeys::Refused,
        }
    }

    fn wildcard(&mut self, wildcard: &Wildcard) -> WildcardPlan {
        let name = match self.part(wildcard.key) {
            Check::Builtin(_) => NameTest::Any,
            Check::Generated(id) => match self.plan.functions[id].body {
                Body::Scalar(ScalarPlan::Words { .. }) => NameTest::Words(id),
                _ => NameTest::Checked(id),
            },
        };
        WildcardPlan {
            tag: wildcard.tag.clone(),
            count: wildcard.count,
            expected: self.model.expected_key(wildcard),
            name,
        }
    }
}

/// A chain costs one comparison for each absent member, so it pays only if few can be absent.
fn chain_length(object: &Object) -> usize {
    let members = object.members.len();
    if matches!(object.order, Order::Fixed) {
        return members.min(MAX_CHAIN);
    }
    if members > MAX_CHAIN {
        return 0;
    }
    let required = (0..members).filter(|&it| object.requires(it)).count();
    let optional = members - required;
    if optional <= FEW_OPTIONAL.max(required) {
        members
    } else {
        0
    }
}

fn mask(members: &[usize], words: usize) -> Vec<u64> {
    let mut mask = vec![0; words];
    for member in members {
        mask[member / 64] |= 1 << (member % 64);
    }
    mask
}

//! What generated code has as constants, worked out once for each shape and object.

use std::sync::OnceLock;

use json_shadow_runtime::private::{Alternative, Keys, Wildcard};

use crate::model::{Constant, Facts, Graph, Kind, Model, Object, ObjectId, Order, Shape, ShapeId};

pub(super) struct Tables<'m> {
    pub model: &'m Model,
    pub facts: Facts,
    shapes: Vec<ShapeTable<'m>>,
    objects: Vec<ObjectTable<'m>>,
}

struct ShapeTable<'m> {
    /// Where its chain of aliases ends.
    target: ShapeId,
    expected: OnceLock<String>,
    listed: Option<Listed<'m>>,
}

/// The values of a shape that lists them.
pub(super) struct Listed<'m> {
    pub words: KeyTable<'m>,
    /// Those that are no strings, in ascending order.
    pub others: Vec<&'m Constant>,
}

pub(super) struct ObjectTable<'m> {
    pub admits_null: bool,
    pub keys: KeyTable<'m>,
    /// The sets of members of which an object must have one.
    pub required: Vec<Bits>,
    /// What a message calls the keys of each wildcard.
    wildcard_keys: OnceLock<Vec<String>>,
}

/// Owns what [`Keys`] borrows.
pub(super) struct KeyTable<'m> {
    pub names: Vec<&'m str>,
    slots: Vec<u32>,
}

/// A bit for each member of an object. Few objects need the heap for it.
#[derive(Clone)]
pub(super) enum Bits {
    Few(u64),
    Many(Box<[u64]>),
}

impl<'m> Tables<'m> {
    pub fn new(model: &'m Model) -> Self {
        let table = |(target, shape)| ShapeTable {
            target,
            listed: Listed::of(shape),
            expected: OnceLock::new(),
        };
        let mut shapes: Vec<_> = model.shapes.iter().map(table).collect();
        let alias = |id: ShapeId| {
            if let Kind::Alias(target) = model[id].kind {
                Some(target)
            } else {
                None
            }
        };
        let aliases: Graph = model
            .shapes
            .ids()
            .map(|id| Vec::from_iter(alias(id)))
            .collect();
        for id in aliases.postorder() {
            shapes[id.index()].target = shapes[alias(id).unwrap_or(id).index()].target;
        }
        let objects = model
            .objects
            .iter()
            .map(|(_, object)| ObjectTable::new(object))
            .collect();
        Self {
            model,
            facts: Facts::new(model),
            shapes,
            objects,
        }
    }

    /// The shape that `id` is a name for, or else itself.
    pub fn target(&self, id: ShapeId) -> ShapeId {
        self.shapes[id.index()].target
    }

    pub fn expected(&self, id: ShapeId) -> &str {
        self.shapes[id.index()]
            .expected
            .get_or_init(|| self.model.expected(id))
    }

    pub fn listed(&self, id: ShapeId) -> Option<&Listed<'m>> {
        self.shapes[id.index()].listed.as_ref()
    }

    pub fn object(&self, id: ObjectId) -> &ObjectTable<'m> {
        &self.objects[id.index()]
    }

    /// This and [`wildcards`](Self::wildcards) borrow from the tables, and so cannot be kept in them.
    pub fn alternatives(&self, shapes: impl Iterator<Item = ShapeId>) -> Vec<Alternative<'_>> {
        shapes
            .map(|shape| Alternative {
                starts: self.facts.starts(shape),
                expected: self.expected(shape),
            })
            .collect()
    }

    pub fn wildcards(&self, id: ObjectId) -> Vec<Wildcard<'_>> {
        let wildcards = self.model[id].wildcards();
        let describe = || {
            wildcards
                .iter()
                .map(|wildcard| self.model.expected_key(wildcard))
                .collect()
        };
        std::iter::zip(
            wildcards,
            self.object(id).wildcard_keys.get_or_init(describe),
        )
        .map(|(wildcard, key)| {
            let words = self
                .listed(self.target(wildcard.key))
                .map_or(&[][..], |listed| &listed.words.names);
            Wildcard {
                tag: &wildcard.tag,
                count: wildcard.count,
                key,
                words,
            }
        })
        .collect()
    }
}

impl<'m> Listed<'m> {
    fn of(shape: &'m Shape) -> Option<Self> {
        let mut constants = match &shape.kind {
            Kind::Constant(constant) => vec![constant],
            Kind::Scalar(scalar) => scalar.constants()?,
            _ => return None,
        };
        let words = KeyTable::new(
            constants
                .iter()
                .filter_map(|constant| constant.as_str())
                .collect(),
        );
        constants.retain(|constant| constant.as_str().is_none());
        constants.sort_unstable();
        Some(Self {
            words,
            others: constants,
        })
    }
}

impl<'m> ObjectTable<'m> {
    fn new(object: &'m Object) -> Self {
        let (names, sets) = match &object.order {
            Order::Fixed => (Vec::new(), &[][..]),
            Order::Free(sets) => (
                object.members.iter().map(|member| &*member.key).collect(),
                &sets.0[..],
            ),
        };
        Self {
            admits_null: object.admits_null(),
            required: sets.iter().map(|set| Bits::new(names.len(), set)).collect(),
            keys: KeyTable::new(names),
            wildcard_keys: OnceLock::new(),
        }
    }
}

impl<'m> KeyTable<'m> {
    fn new(names: Vec<&'m str>) -> Self {
        let mut slots = vec![0; Keys::slots_for(names.len())];
        Keys::arrange(&names, &mut slots);
        Self { names, slots }
    }

    pub fn borrow(&self) -> Keys<'_> {
        Keys::new(&self.names, &self.slots)
    }
}

impl Bits {
    pub fn new(members: usize, set: &[usize]) -> Self {
        let mut bits = if members <= 64 {
            Self::Few(0)
        } else {
            Self::Many(vec![0; members.div_ceil(64)].into())
        };
        set.iter()
            .for_each(|member| bits.as_mut()[member / 64] |= 1 << (member % 64));
        bits
    }

    pub fn remove(&mut self, member: usize) {
        self.as_mut()[member / 64] &= !(1 << (member % 64));
    }
}

impl AsRef<[u64]> for Bits {
    fn as_ref(&self) -> &[u64] {
        match self {
            Self::Few(word) => std::slice::from_ref(word),
            Self::Many(words) => words,
        }
    }
}

impl AsMut<[u64]> for Bits {
    fn as_mut(&mut self) -> &mut [u64] {
        match self {
            Self::Few(word) => std::slice::from_mut(word),
            Self::Many(words) => words,
        }
    }
}

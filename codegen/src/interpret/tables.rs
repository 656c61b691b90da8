//! What the walk over a model needs to know, worked out once for each shape and object.

use std::sync::OnceLock;

use json_shadow_runtime::private::{self as rt, Alternative, Hashing, Keys, MATCH_STEPS, Mode};

#[cfg(feature = "validator")]
use super::nodes::Nodes;
use super::small::Bits;
use crate::collect::{CollectVec, PushAll};
use crate::model::{
    Constant, Facts, Graph, Guards, Kind, Model, Object, ObjectId, Order, Shape, ShapeId, Site,
    Tag, TagValue, Verified, Wildcard,
};
use crate::sort::sort;

pub(super) struct Tables<'m> {
    pub model: &'m Verified,
    pub facts: Facts,
    /// There are none unless the model has been compiled.
    #[cfg(feature = "validator")]
    pub nodes: Nodes<'m>,
    shapes: Vec<ShapeTable<'m>>,
    objects: Vec<ObjectTable<'m>>,
}

struct ShapeTable<'m> {
    /// Where its chain of aliases ends.
    target: ShapeId,
    listed: Listed<'m>,
    expected: OnceLock<String>,
    tags: OnceLock<Vec<Tag>>,
    guards: Option<Box<GuardTable<'m>>>,
}

pub(super) struct GuardTable<'m> {
    pub guards: &'m Guards,
    pub watched: KeyTable<'m>,
    pub rereads: bool,
    /// See [`Guards::passes`].
    pub passes: usize,
}

/// The values that a shape lists. Most shapes list none.
#[derive(Default)]
pub(super) struct Listed<'m> {
    pub words: KeyTable<'m>,
    /// The values that are no strings, in ascending order.
    pub others: Vec<&'m Constant>,
    /// The work of searching those for a number.
    pub search_steps: usize,
}

pub(super) struct ObjectTable<'m> {
    pub admits_null: bool,
    pub keys: KeyTable<'m>,
    /// An object must have all the members of one of these sets.
    pub required: Vec<Bits>,
    /// The indices of its verbatim wildcards.
    pub verbatim: Vec<usize>,
    /// What a message calls the keys of each wildcard.
    wildcard_keys: OnceLock<Vec<String>>,
    /// The tags of the values of its wildcards.
    tags: OnceLock<Vec<Tag>>,
}

/// Owns what [`Keys`] borrows.
#[derive(Default)]
pub(super) struct KeyTable<'m> {
    pub names: Vec<&'m str>,
    spellings: Vec<rt::Spelling>,
    slots: Vec<u32>,
    probes: usize,
}

/// Owns what the runtime's tags borrow.
#[derive(Default)]
pub(super) struct TagTable<'t>(Vec<(&'t str, Vec<rt::TagValue<'t>>)>);

impl<'m> Tables<'m> {
    pub fn new(model: &'m Verified) -> Self {
        let shape_table = |((_, shape), target)| ShapeTable {
            target,
            listed: Listed::new(shape),
            expected: OnceLock::new(),
            tags: OnceLock::new(),
            guards: GuardTable::new(shape),
        };
        let shapes = model.shapes.iter().zip(alias_targets(model));
        let objects = model.objects.iter();
        Self {
            model,
            facts: Facts::new(model),
            #[cfg(feature = "validator")]
            nodes: Nodes::default(),
            shapes: shapes.map(shape_table).collect_vec(),
            objects: objects
                .map(|(_, object)| ObjectTable::new(object))
                .collect_vec(),
        }
    }

    /// The shape that `id` is a name for, or else itself.
    pub fn target(&self, id: ShapeId) -> ShapeId {
        self.shapes[id.index()].target
    }

    pub fn expected(&self, id: ShapeId) -> &str {
        let expected = &self.shapes[id.index()].expected;
        expected.get_or_init(|| self.model.expected(id))
    }

    pub fn listed(&self, id: ShapeId) -> &Listed<'m> {
        &self.shapes[id.index()].listed
    }

    /// Returns `None` if the shape has no guards.
    #[inline]
    pub fn guards(&self, id: ShapeId) -> Option<&GuardTable<'m>> {
        self.shapes[id.index()].guards.as_deref()
    }

    pub fn object(&self, id: ObjectId) -> &ObjectTable<'m> {
        &self.objects[id.index()]
    }

    // What follows borrows from the tables, and so cannot be kept in them.

    pub fn alternatives(&self, shapes: impl Iterator<Item = ShapeId>) -> Vec<Alternative<'_>> {
        let alternative = |shape| Alternative::new(self.facts.starts(shape), self.expected(shape));
        shapes.map(alternative).collect()
    }

    pub fn wildcards(&self, id: ObjectId) -> Vec<rt::Wildcard<'_>> {
        let wildcards = self.model[id].wildcards();
        let describe = |wildcard: &Wildcard| self.model.expected_key(wildcard);
        let keys = &self.object(id).wildcard_keys;
        let keys = keys.get_or_init(|| wildcards.iter().map(describe).collect());

        let mut each = Vec::new();
        for (wildcard, key) in wildcards.iter().zip(keys) {
            let words = &self.listed(wildcard.key).words.names;
            each.push(rt::Wildcard::new(&wildcard.tag, wildcard.count, key, words));
        }
        each
    }

    /// The tags of a choice. They only say whom to blame, so a run that just judges gets none.
    pub fn tags(&self, site: Site, mode: Mode) -> TagTable<'_> {
        if mode == Mode::Judge {
            return TagTable::default();
        }
        let tags = match site {
            Site::FirstOf(shape) | Site::Guards(shape) => &self.shapes[shape.index()].tags,
            Site::Wildcards(object) => &self.object(object).tags,
        };
        TagTable::new(tags.get_or_init(|| self.model.tags(&self.model.alternatives(site))))
    }
}

/// For each shape, where its chain of aliases ends.
fn alias_targets(model: &Model) -> Vec<ShapeId> {
    let next = |id: ShapeId| match model[id].kind {
        Kind::Alias(target) => vec![target],
        _ => Vec::new(),
    };
    let aliases: Graph = model.shapes.ids().map(next).collect();
    let mut targets: Vec<ShapeId> = model.shapes.ids().collect_vec();
    for id in aliases.postorder() {
        if let Kind::Alias(next) = model[id].kind {
            targets[id.index()] = targets[next.index()];
        }
    }
    targets
}

impl<'m> Listed<'m> {
    fn new(shape: &'m Shape) -> Self {
        let mut constants = match &shape.kind {
            Kind::Constant(constant) => vec![constant],
            Kind::Scalar(scalar) => scalar.constants().unwrap_or_default(),
            _ => return Self::default(),
        };
        let words = constants.iter().filter_map(|constant| constant.as_str());
        let words = KeyTable::new(words.collect_vec());
        constants.retain(|constant| constant.as_str().is_none());
        sort(&mut constants);
        let longest = constants.iter().map(|it| it.size()).max().unwrap_or(0);
        let comparisons = (constants.len() + 1).ilog2() as usize;
        Self {
            words,
            search_steps: comparisons * (3 * MATCH_STEPS + longest),
            others: constants,
        }
    }
}

impl<'m> GuardTable<'m> {
    fn new(Shape { guards, .. }: &'m Shape) -> Option<Box<Self>> {
        if guards.is_empty() {
            return None;
        }
        Some(Box::new(Self {
            guards,
            watched: KeyTable::new(guards.watched.iter().map(String::as_str).collect_vec()),
            rereads: guards.rereads(),
            passes: guards.passes(),
        }))
    }
}

impl<'m> ObjectTable<'m> {
    fn new(object: &'m Object) -> Self {
        let mut names = Vec::new();
        let mut required = Vec::new();
        if let Order::Free(requirement) = &object.order {
            names.push_all(object.members.iter().map(|member| &*member.key));
            required.push_all(requirement.0.iter().map(|set| Bits::of(names.len(), set)));
        }
        Self {
            admits_null: object.admits_null(),
            keys: KeyTable::new(names),
            required,
            verbatim: object.verbatim_wildcards(),
            wildcard_keys: OnceLock::new(),
            tags: OnceLock::new(),
        }
    }
}

impl<'m> KeyTable<'m> {
    const SEED: u8 = 0;

    fn new(names: Vec<&'m str>) -> Self {
        let mut slots = vec![0; Hashing::sparse(names.len()).slots];
        let mut spellings = vec![rt::Spelling::default(); names.len()];
        let probes = Keys::arrange(&names, Self::SEED, &mut slots, &mut spellings);
        Self {
            spellings,
            names,
            slots,
            probes,
        }
    }

    pub fn borrow(&self) -> Keys<'_> {
        Keys::new(
            &self.names,
            &self.spellings,
            Self::SEED,
            &self.slots,
            self.probes,
        )
    }
}

impl<'t> TagTable<'t> {
    fn new(tags: &'t [Tag]) -> Self {
        let value = |value: &'t TagValue| match &value.json {
            Some(json) => rt::TagValue::new(value.alternative, json),
            None => rt::TagValue::any(value.alternative),
        };
        let tag = |tag: &'t Tag| (&*tag.key, tag.values.iter().map(value).collect());
        Self(tags.iter().map(tag).collect())
    }

    /// How many values the tags have together.
    pub fn values(&self) -> usize {
        self.0.iter().map(|(_, values)| values.len()).sum()
    }

    pub fn borrow(&self) -> Vec<rt::Tag<'_>> {
        let tags = self.0.iter();
        tags.map(|(key, values)| rt::Tag::new(key, values))
            .collect()
    }
}

//! What follows from a model, and is needed by generated code and the interpreter alike.

use std::collections::HashMap;

use json_shadow_runtime::private::Starts;

use super::{
    Base, Constant, Graph, Kind, Model, Object, ObjectId, Opaque, Order, Others, Record, ShapeId,
    Slot,
};

/// A place where one of several shapes is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    FirstOf(ShapeId),
    Wildcards(ObjectId),
}

pub struct Facts {
    starts: Vec<Starts>,
    memos: HashMap<Site, u32>,
}

impl Facts {
    pub fn new(model: &Model) -> Self {
        let mut facts = Self {
            starts: vec![Starts::NONE; model.shapes.len()],
            memos: HashMap::new(),
        };
        let same_start: Graph = model
            .shapes
            .ids()
            .map(|shape| model.at_same_start(shape))
            .collect();
        for shape in same_start.postorder() {
            let inner = same_start
                .successors(shape)
                .iter()
                .map(|&inner| facts.starts(inner));
            facts.starts[shape.index()] = inner.fold(model.own_starts(shape), Starts::or);
        }
        facts.find_memos(model);
        facts
    }

    /// The kinds of value that `shape` may match.
    pub fn starts(&self, shape: ShapeId) -> Starts {
        self.starts[shape.index()]
    }

    /// The number under which the outcomes of a choice are remembered, if they must be for time to stay linear.
    pub fn memo(&self, site: Site) -> Option<u32> {
        self.memos.get(&site).copied()
    }

    /// A choice that tries twice needs a memo if it stands inside such a choice and holds another.
    fn find_memos(&mut self, model: &Model) {
        let mut rewinding = Vec::new();
        for (id, shape) in model.shapes.iter() {
            let sites: Vec<(Site, Vec<ShapeId>)> = match &shape.kind {
                Kind::FirstOf(alternatives) => vec![(Site::FirstOf(id), alternatives.clone())],
                Kind::Record(record) => {
                    let values = |object: ObjectId| {
                        model[object]
                            .wildcards()
                            .iter()
                            .map(|one| one.value)
                            .collect()
                    };
                    model
                        .objects_of(record)
                        .into_iter()
                        .map(|object| (Site::Wildcards(object), values(object)))
                        .collect()
                }
                _ => continue,
            };
            rewinding.extend(
                sites
                    .into_iter()
                    .filter(|(_, shapes)| self.overlap(shapes))
                    .map(|site| (id, site)),
            );
        }
        let graph = model.graph();
        let inside = graph.reachable(
            rewinding
                .iter()
                .flat_map(|(_, (_, shapes))| shapes.iter().copied()),
        );
        let holds = graph
            .reversed()
            .reachable(rewinding.iter().map(|&(owner, _)| owner));
        let nested = rewinding.iter().filter(|(owner, (_, shapes))| {
            inside[owner.index()] && shapes.iter().any(|shape| holds[shape.index()])
        });
        self.memos = nested.map(|&(_, (site, _))| site).zip(0..).collect();
    }

    /// Whether the first byte fails to tell some two of `shapes` apart.
    pub fn overlap(&self, shapes: &[ShapeId]) -> bool {
        let mut earlier = Starts::NONE;
        shapes
            .iter()
            .map(|&shape| self.starts(shape))
            .any(|starts| {
                let overlaps = earlier.overlaps(starts);
                earlier = earlier.or(starts);
                overlaps
            })
    }
}

impl Model {
    /// For each shape, those that its values are made of.
    pub fn graph(&self) -> Graph {
        let parts = |kind: &Kind| match kind {
            Kind::Opaque(_) | Kind::Scalar(_) | Kind::Constant(_) => Vec::new(),
            Kind::Array { item, .. } | Kind::Promoted { item, .. } | Kind::Alias(item) => {
                vec![*item]
            }
            Kind::Tuple(shapes) | Kind::FirstOf(shapes) => shapes.clone(),
            Kind::Record(record) => {
                let objects = self
                    .objects_of(record)
                    .into_iter()
                    .map(|object| &self[object]);
                let inner = objects.flat_map(|object| {
                    let wildcards = object
                        .wildcards()
                        .iter()
                        .flat_map(|wildcard| [wildcard.key, wildcard.value]);
                    object
                        .members
                        .iter()
                        .filter_map(|member| member.slot.shape())
                        .chain(wildcards)
                });
                record.body.shape().into_iter().chain(inner).collect()
            }
        };
        self.shapes
            .iter()
            .map(|(_, shape)| parts(&shape.kind))
            .collect()
    }

    /// The objects that fill `record`, outer ones first.
    pub fn objects_of(&self, record: &Record) -> Vec<ObjectId> {
        let mut objects = Vec::from_iter(record.body.object());
        let mut next = 0;
        while let Some(&object) = objects.get(next) {
            objects.extend(
                self[object]
                    .members
                    .iter()
                    .filter_map(|member| member.slot.object()),
            );
            next += 1;
        }
        objects
    }

    /// The shapes that may be matched where a value of `shape` starts.
    fn at_same_start(&self, shape: ShapeId) -> Vec<ShapeId> {
        match &self[shape].kind {
            Kind::Promoted { item, .. } | Kind::Alias(item) => vec![*item],
            Kind::FirstOf(alternatives) => alternatives.clone(),
            Kind::Record(record) => record.body.shape().into_iter().collect(),
            _ => Vec::new(),
        }
    }

    fn own_starts(&self, shape: ShapeId) -> Starts {
        match &self[shape].kind {
            Kind::Opaque(Opaque::Value) => Starts::ANY,
            Kind::Opaque(Opaque::Object) => Starts::OBJECT,
            Kind::Opaque(Opaque::Array)
            | Kind::Array { .. }
            | Kind::Promoted { .. }
            | Kind::Tuple(_) => Starts::ARRAY,
            Kind::Constant(constant) => constant.starts(),
            Kind::Scalar(scalar) => match (scalar.base, &scalar.checks.one_of) {
                (Base::Any, Some(constants)) => constants
                    .iter()
                    .map(Constant::starts)
                    .fold(Starts::NONE, Starts::or),
                (Base::Any, None) => Starts::SCALAR,
                (Base::Boolean, _) => Starts::BOOLEAN,
                (Base::String, _) => Starts::STRING,
                (Base::Number | Base::Integer | Base::Float, _) => Starts::NUMBER,
            },
            Kind::Record(record) => match record.body.object() {
                Some(object) if self[object].admits_null() => Starts::OBJECT.or(Starts::NULL),
                Some(_) => Starts::OBJECT,
                None => Starts::NONE,
            },
            Kind::FirstOf(_) | Kind::Alias(_) => Starts::NONE,
        }
    }
}

impl Constant {
    pub fn starts(&self) -> Starts {
        match self {
            Self::Null => Starts::NULL,
            Self::Boolean(_) => Starts::BOOLEAN,
            Self::Number(_) => Starts::NUMBER,
            Self::String(_) => Starts::STRING,
        }
    }
}

impl Slot {
    pub fn shape(self) -> Option<ShapeId> {
        match self {
            Self::Field { shape, .. } | Self::Discard(shape) => Some(shape),
            Self::Flatten(_) => None,
        }
    }

    pub fn object(self) -> Option<ObjectId> {
        if let Self::Flatten(object) = self {
            Some(object)
        } else {
            None
        }
    }
}

impl Object {
    /// Whether `null` is valid in its place.
    pub fn admits_null(&self) -> bool {
        let needs_no_member = match &self.order {
            Order::Fixed => self.members.is_empty(),
            Order::Free(requirement) => requirement.0.iter().any(Vec::is_empty),
        };
        let needs_no_instance = match &self.others {
            Others::Wildcards(wildcards) => {
                wildcards.iter().all(|wildcard| wildcard.count.min == 0)
            }
            Others::Refused | Others::Kept(_) => true,
        };
        self.null_is_empty && needs_no_member && needs_no_instance
    }
}

//! What follows from a model, and is needed by generated code and the interpreter alike.

use std::collections::HashMap;

use json_shadow_runtime::private::Starts;

use super::{Base, Constant, Graph, KeyRule, Kind, Model, ObjectId, Role, Scalar, ShapeId};
use crate::collect::CollectVec;
use crate::pattern::Pattern;

/// A place where one of several shapes is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Site {
    FirstOf(ShapeId),
    Wildcards(ObjectId),
    /// The guards of this shape choose nothing, but they too match one value against several
    /// shapes.
    Guards(ShapeId),
}

pub struct Facts {
    starts: Vec<Starts>,
    costly: Vec<bool>,
    backtracking: Vec<bool>,
    memos: HashMap<Site, u32>,
}

/// A choice that may have to try several alternatives on one value.
struct Overlap {
    site: Site,
    /// The shape that the choice is a part of.
    owner: ShapeId,
    alternatives: Vec<ShapeId>,
}

impl Facts {
    pub fn new(model: &Model) -> Self {
        let shapes = model.shapes.ids();
        let same_start: Graph = shapes.map(|shape| at_same_start(model, shape)).collect();
        let mut facts = Self {
            starts: starts(model, &same_start),
            costly: Vec::new(),
            backtracking: Vec::new(),
            memos: HashMap::new(),
        };

        let mut backtracking = Vec::new();
        let mut limited = Vec::new();
        for (id, shape) in model.shapes.iter() {
            let has_limit = match &shape.kind {
                Kind::Scalar(scalar) if scalar.checks.patterns.iter().any(Pattern::backtracks) => {
                    backtracking.push(id);
                    true
                }
                Kind::FirstOf(alternatives) => facts.overlap(alternatives),
                _ => false,
            };
            let is_plain = |again: ShapeId| is_plain_scalar(model, again);
            if has_limit || !model.rematched(id).into_iter().all(is_plain) {
                limited.push(id);
            }
        }
        let graph = model.graph();
        facts.costly = same_start.reversed().reachable(limited);
        facts.backtracking = graph.reversed().reachable(backtracking);
        facts.memos = memos(&graph, &facts.overlaps(model));
        facts
    }

    /// The kinds of value that `shape` may match.
    pub fn starts(&self, shape: ShapeId) -> Starts {
        self.starts[shape.index()]
    }

    /// Whether matching a scalar against `shape` may backtrack, or open more choices than the one
    /// of a guard that tests it against a plain scalar.
    pub fn is_costly(&self, shape: ShapeId) -> bool {
        self.costly[shape.index()]
    }

    /// Whether `shape`, or any part of it, has a pattern that backtracks.
    pub fn backtracks(&self, shape: ShapeId) -> bool {
        self.backtracking[shape.index()]
    }

    /// The number under which the outcomes of a choice are remembered, if time would not stay
    /// linear otherwise.
    pub fn memo(&self, site: Site) -> Option<u32> {
        self.memos.get(&site).copied()
    }

    /// Whether some two of `shapes` can start with the same byte.
    pub fn overlap(&self, shapes: &[ShapeId]) -> bool {
        let mut earlier = Starts::NONE;
        for &shape in shapes {
            if earlier.overlaps(self.starts(shape)) {
                return true;
            }
            earlier = earlier.or(self.starts(shape));
        }
        false
    }

    fn overlaps(&self, model: &Model) -> Vec<Overlap> {
        let mut overlaps = Vec::new();
        for owner in model.shapes.ids() {
            for site in sites(model, owner) {
                let alternatives = model.alternatives(site);
                if matches!(site, Site::Guards(_)) || self.overlap(&alternatives) {
                    overlaps.push(Overlap {
                        site,
                        owner,
                        alternatives,
                    });
                }
            }
        }
        overlaps
    }
}

impl Model {
    /// The shapes among which `site` chooses.
    pub fn alternatives(&self, site: Site) -> Vec<ShapeId> {
        match site {
            Site::FirstOf(shape) => self.parts(shape),
            Site::Guards(shape) => self.used_by(shape),
            Site::Wildcards(object) => {
                let wildcards = self[object].wildcards().iter();
                wildcards.map(|wildcard| wildcard.value).collect_vec()
            }
        }
    }
}

/// Whether `shape` is a scalar that has no guards and does not backtrack.
fn is_plain_scalar(model: &Model, shape: ShapeId) -> bool {
    let is_quick_scalar = match &model[shape].kind {
        Kind::Scalar(scalar) => !scalar.checks.patterns.iter().any(Pattern::backtracks),
        Kind::Constant(_) => true,
        _ => false,
    };
    is_quick_scalar && model[shape].guards.is_empty()
}

/// The places where `shape` itself chooses, or matches a value again.
fn sites(model: &Model, shape: ShapeId) -> Vec<Site> {
    let mut sites = match &model[shape].kind {
        Kind::FirstOf(_) => vec![Site::FirstOf(shape)],
        Kind::Record(record) => {
            let objects = model.objects_of(record).into_iter();
            objects.map(Site::Wildcards).collect_vec()
        }
        _ => Vec::new(),
    };
    if has_overlapping_guards(model, shape) {
        sites.push(Site::Guards(shape));
    }
    sites
}

/// Whether the guards of `shape` can match some value against a second shape that uses others.
fn has_overlapping_guards(model: &Model, shape: ShapeId) -> bool {
    let guards = &model[shape].guards;
    let checks_of_a_key: usize = guards.key_rules.iter().map(KeyRule::most_checks).sum();
    let has_parts = |&(used, role): &(ShapeId, Role)| {
        let is_leaf = matches!(model[used].kind, Kind::Scalar(_) | Kind::Constant(_));
        role != Role::KeyTest && !(is_leaf && model[used].guards.is_empty())
    };
    (checks_of_a_key > 1 || guards.rereads()) && guards.shapes().iter().any(has_parts)
}

/// Numbers the `overlaps` that need a memo: those that stand inside another, and hold another.
fn memos(graph: &Graph, overlaps: &[Overlap]) -> HashMap<Site, u32> {
    let alternatives = overlaps.iter().flat_map(|overlap| &overlap.alternatives);
    let is_inside_one = graph.reachable(alternatives.copied());
    let owners = overlaps.iter().map(|overlap| overlap.owner);
    let holds_one = graph.reversed().reachable(owners);

    let is_nested = |overlap: &&Overlap| {
        let mut alternatives = overlap.alternatives.iter();
        is_inside_one[overlap.owner.index()] && alternatives.any(|it| holds_one[it.index()])
    };
    let sites = overlaps
        .iter()
        .filter(is_nested)
        .map(|overlap| overlap.site);
    sites.zip(0..).collect()
}

/// The shapes that may be matched where a value of `shape` starts.
fn at_same_start(model: &Model, shape: ShapeId) -> Vec<ShapeId> {
    match &model[shape].kind {
        Kind::Promoted { item, .. } => vec![*item],
        Kind::FirstOf(alternatives) => alternatives.clone(),
        _ => Vec::from_iter(model.stands_for(shape)),
    }
}

fn starts(model: &Model, same_start: &Graph) -> Vec<Starts> {
    let mut starts = vec![Starts::NONE; model.shapes.len()];
    for shape in same_start.postorder() {
        let mut all = own_starts(model, shape);
        for inner in same_start.successors(shape) {
            all = all.or(starts[inner.index()]);
        }
        starts[shape.index()] = all;
    }
    starts
}

/// The kinds of value that `shape` matches itself, and not by way of another shape.
fn own_starts(model: &Model, shape: ShapeId) -> Starts {
    match &model[shape].kind {
        Kind::Opaque(opaque) => opaque.starts(),
        Kind::Map(_) => Starts::OBJECT,
        Kind::Array { .. } | Kind::Promoted { .. } | Kind::Tuple(_) => Starts::ARRAY,
        Kind::Constant(constant) => constant.starts(),
        Kind::Scalar(scalar) => scalar_starts(scalar),
        Kind::Record(record) => match record.body.object() {
            Some(object) if model[object].admits_null() => Starts::OBJECT.or(Starts::NULL),
            Some(_) => Starts::OBJECT,
            None => Starts::NONE,
        },
        Kind::FirstOf(_) | Kind::Alias(_) => Starts::NONE,
    }
}

fn scalar_starts(scalar: &Scalar) -> Starts {
    match (scalar.base, &scalar.checks.one_of) {
        (Base::Any, Some(constants)) => {
            let each = constants.iter().map(Constant::starts);
            each.fold(Starts::NONE, Starts::or)
        }
        (Base::Any, None) => Starts::SCALAR,
        (Base::Boolean, _) => Starts::BOOLEAN,
        (Base::String, _) => Starts::STRING,
        (Base::Number | Base::Integer | Base::Whole(_) | Base::Float, _) => Starts::NUMBER,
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

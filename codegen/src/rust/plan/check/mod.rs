//! The functions that validate values.
//!
//! A function's [`Body`] is plain data that says all that it does. Shapes with equal bodies share
//! one function and its tables, and an alias needs none of its own.

mod choice;
mod guards;
mod object;
mod scalar;

use std::collections::HashMap;

use json_shadow_runtime::private::Starts;

pub use choice::ChoicePlan;
pub use guards::GuardsPlan;
pub use object::{MemberOrder, NameTest, ObjectPlan, OtherKeys, WildcardsPlan};
pub use scalar::{Keyword, NumberPlan, NumberType, PatternId, ScalarPlan, TextTest};

use super::stems::Stems;
use super::{Builtin, Layout, Names};
use crate::collect::CollectVec;
use crate::model::{
    Arena, Count, Facts, Id, IdMap, Kind, Model, Object, ObjectId, Record, ShapeId, ShapeMap,
    Sieve, Site, Slot,
};
use crate::pattern::Pattern;

/// The lengths of the arrays of numbers that are worth trying as one window: points, mostly.
const SHORT_ARRAY: std::ops::RangeInclusive<usize> = 2..=4;

/// A function that validates a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Check {
    Builtin(Builtin),
    Generated(CheckId),
}

pub type CheckId = Id<CheckFunction>;

pub struct CheckFunction {
    pub stem: String,
    pub body: Body,
    pub guards: Option<GuardsPlan>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Body {
    /// It has a function of its own only for the sake of its guards.
    Builtin(Builtin),
    /// Any value of these kinds.
    Kinds {
        starts: Starts,
        expected: String,
    },
    Scalar(ScalarPlan),
    Array {
        item: Check,
        count: Count,
    },
    Promoted {
        item: Check,
        dimensions: usize,
    },
    Tuple(Vec<Check>),
    /// Any keys, each with a value that passes this check.
    Map(Check),
    /// Alternatives that their first byte tells apart.
    ByFirstByte {
        alternatives: Vec<(Starts, Check)>,
        expected: String,
    },
    /// Alternatives that have to be tried.
    Choice(ChoicePlan),
    Object(ObjectPlan),
}

/// The functions that validate the shapes and objects of a model.
#[derive(Default)]
pub struct CheckPlan {
    pub functions: Arena<CheckFunction>,
    /// Each distinct pattern.
    pub patterns: Arena<Pattern>,
    shapes: ShapeMap<Check>,
    objects: IdMap<Object, (CheckId, ObjectPlan)>,
}

impl Body {
    /// The length of an array of a few plain numbers, which has a fast path.
    pub fn short_array_of_numbers(&self) -> Option<usize> {
        let is_number = |check: &Check| *check == Check::Builtin(Builtin::Number);
        let length = match self {
            Self::Array { item, count } if is_number(item) && count.max == Some(count.min) => {
                usize::try_from(count.min).ok()?
            }
            Self::Tuple(items) if items.iter().all(is_number) => items.len(),
            _ => return None,
        };
        SHORT_ARRAY.contains(&length).then_some(length)
    }
}

impl CheckPlan {
    pub(super) fn new(model: &Model, facts: &Facts, layout: &Layout, names: &Names) -> Self {
        let mut planner = Planner {
            model,
            facts,
            names,
            plan: Self::default(),
            stems: Stems::default(),
            bodies: HashMap::new(),
            pattern_ids: HashMap::new(),
        };
        // Parts come before the shapes that they are parts of, except in a cycle.
        for shape in model.graph().postorder() {
            if layout.is_used(shape) {
                planner.plan_shape(shape);
            }
        }
        planner.plan
    }

    pub fn of(&self, shape: ShapeId) -> Check {
        self.shapes[shape]
    }

    /// The function that checks an object, and its tables.
    pub fn object(&self, object: ObjectId) -> (&CheckFunction, &ObjectPlan) {
        let (function, plan) = &self.objects[object];
        (&self.functions[*function], plan)
    }

    /// The function of `shape`, unless it is the runtime's.
    pub fn function(&self, shape: ShapeId) -> Option<&CheckFunction> {
        match self.of(shape) {
            Check::Builtin(_) => None,
            Check::Generated(id) => Some(&self.functions[id]),
        }
    }

    pub fn stem(&self, check: Check) -> &str {
        match check {
            Check::Builtin(builtin) => builtin.noun(),
            Check::Generated(id) => &self.functions[id].stem,
        }
    }
}

struct Planner<'p> {
    model: &'p Model,
    facts: &'p Facts,
    names: &'p Names,
    plan: CheckPlan,
    stems: Stems,
    bodies: HashMap<(Body, Option<GuardsPlan>), CheckId>,
    pattern_ids: HashMap<Pattern, PatternId>,
}

impl Planner<'_> {
    fn plan_shape(&mut self, shape: ShapeId) {
        let model = self.model;
        if let Some(builtin) = Builtin::of(&model[shape]) {
            let check = Check::Builtin(builtin.for_checking());
            self.plan.shapes.insert(shape, check);
            return;
        }
        if let Some(builtin) = Builtin::ignoring_guards(&model[shape].kind) {
            self.define(shape, Body::Builtin(builtin.for_checking()));
            return;
        }
        let body = match &model[shape].kind {
            Kind::Opaque(opaque) => Body::Kinds {
                starts: opaque.starts(),
                expected: model.expected(shape),
            },
            Kind::Scalar(scalar) => Body::Scalar(self.scalar(scalar)),
            Kind::Constant(constant) => Body::Scalar(ScalarPlan::of_constant(constant)),
            &Kind::Array { item, count } => {
                let item = self.part(item);
                Body::Array { item, count }
            }
            &Kind::Promoted { item, dimensions } => {
                let item = self.part(item);
                Body::Promoted { item, dimensions }
            }
            Kind::Tuple(items) => Body::Tuple(items.iter().map(|&it| self.part(it)).collect_vec()),
            &Kind::Map(value) => Body::Map(self.part(value)),
            Kind::FirstOf(alternatives) => self.first_of(shape, alternatives),
            &Kind::Record(Record {
                body: Slot::Flatten(object),
                ..
            }) => {
                let plan = self.object(object, &self.words_for(shape));
                let id = self.define(shape, Body::Object(plan.clone()));
                self.plan.objects.insert(object, (id, plan));
                return;
            }
            Kind::Record(_) | Kind::Alias(_) => {
                let check = self.part(shape);
                self.plan.shapes.insert(shape, check);
                return;
            }
        };
        self.define(shape, body);
    }

    fn first_of(&mut self, shape: ShapeId, alternatives: &[ShapeId]) -> Body {
        if self.facts.overlap(alternatives) {
            let mut choice = self.choice(Site::FirstOf(shape));
            choice.sieve = Sieve::new(self.model, self.facts, alternatives, &choice.tags);
            return Body::Choice(choice);
        }
        let arm = |&shape: &ShapeId| (self.facts.starts(shape), self.part(shape));
        Body::ByFirstByte {
            alternatives: alternatives.iter().map(arm).collect_vec(),
            expected: self.model.expected(shape),
        }
    }

    /// The check of a shape that another is made of.
    ///
    /// In a cycle it has none yet. It then gets a function at once, whose body is defined later.
    fn part(&mut self, mut shape: ShapeId) -> Check {
        loop {
            if let Some(&check) = self.plan.shapes.get(shape) {
                return check;
            }
            match self.model.stands_for(shape) {
                Some(target) => shape = target,
                None => break,
            }
        }
        let id = self.add(&self.words_for(shape), Body::Tuple(Vec::new()), None);
        self.plan.shapes.insert(shape, Check::Generated(id));
        Check::Generated(id)
    }

    fn define(&mut self, shape: ShapeId, body: Body) -> CheckId {
        let guards = self.guards(shape, &body);
        if let Some(&Check::Generated(reserved)) = self.plan.shapes.get(shape) {
            self.bodies.insert((body.clone(), guards.clone()), reserved);
            self.plan.functions[reserved].body = body;
            self.plan.functions[reserved].guards = guards;
            return reserved;
        }
        let words = match self.names.get(shape) {
            Some(_) => self.words_for(shape),
            None => self.describe(shape, &body),
        };
        let id = self.share(&words, body, guards);
        self.plan.shapes.insert(shape, Check::Generated(id));
        id
    }

    /// The function that has this `body` and these `guards`. If there is none yet, it is called
    /// after `words`.
    fn share(&mut self, words: &str, body: Body, guards: Option<GuardsPlan>) -> CheckId {
        let content = (body, guards);
        if let Some(&id) = self.bodies.get(&content) {
            return id;
        }
        let (body, guards) = content.clone();
        let id = self.add(words, body, guards);
        self.bodies.insert(content, id);
        id
    }

    fn add(&mut self, words: &str, body: Body, guards: Option<GuardsPlan>) -> CheckId {
        let stem = self.stems.take(words);
        self.plan
            .functions
            .push(CheckFunction { stem, body, guards })
    }

    /// The name of the type of `shape`, or else that of its place in the definition.
    fn words_for(&self, shape: ShapeId) -> String {
        match self.names.get(shape) {
            Some(name) => name.to_string(),
            None => self.model[shape].label.name.clone(),
        }
    }

    /// Words for a shape that has no type of its own: "string array", or "null or port".
    fn describe(&self, shape: ShapeId, body: &Body) -> String {
        let stem = |check: Check| self.plan.stem(check);
        match (body, &self.model[shape].kind) {
            (Body::Array { item, .. }, _) => format!("{} array", stem(*item)),
            (Body::Promoted { item, .. }, _) => format!("{} list", stem(*item)),
            (Body::Map(value), _) => format!("{} map", stem(*value)),
            (Body::Tuple(items), _) => {
                let items = items.iter().copied().map(stem).collect_vec();
                format!("{} tuple", items.join(" "))
            }
            (Body::ByFirstByte { alternatives, .. }, _) => {
                let stems = alternatives
                    .iter()
                    .map(|&(_, check)| stem(check))
                    .collect_vec();
                stems.join(" or ")
            }
            (_, Kind::Constant(constant)) => constant.to_string(),
            _ => self.words_for(shape),
        }
    }
}

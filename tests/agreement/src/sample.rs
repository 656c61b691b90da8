//! Random documents: ones that a definition is likely to admit, and near misses.

use fastrand::Rng;
use json_shadow_codegen::model::{Count, Kind, ObjectId, Opaque, Order, Others, ShapeId, Slot};

use crate::{Case, Tree};

/// Below this depth, documents have only what they must.
const LEAN: usize = 4;

/// Where a recursion without an end is cut.
const DEEPEST: usize = 7;

pub(crate) const SCALARS: &[&str] = &[
    "null",
    "true",
    "false",
    "0",
    "-0",
    "1",
    "1.0",
    "10e-1",
    "1.5",
    "-1.25E+0",
    "-2",
    "7",
    "100",
    "101",
    "1234567890123",
    "0.1234567890123456789012",
    "9007199254740993",
    "-9223372036854775808",
    "18446744073709551615",
    "18446744073709551616",
    "1e999",
    r#""""#,
    r#""red""#,
    r#""green""#,
    r#""abc""#,
    r#""aa""#,
    r#""a:b""#,
    r#""kind""#,
    r#""é\n""#,
    r#""名前😀""#,
    r#""A string with \"quotes\", a \\ and more than two vectors of text""#,
];

/// Makes documents for one definition.
pub struct Sampler<'s> {
    case: &'s Case,
    rng: Rng,
}

impl<'s> Sampler<'s> {
    /// The same seed gives the same documents.
    pub fn new(case: &'s Case, seed: u64) -> Self {
        Self {
            case,
            rng: Rng::with_seed(seed),
        }
    }

    /// A document that is valid more often than not.
    pub fn document(&mut self) -> Tree {
        self.value(self.case.root, 0)
    }

    /// Makes one small change, somewhere in `tree`.
    pub fn mutate(&mut self, tree: &mut Tree) {
        let descends = self.rng.usize(..4) > 0;
        match tree {
            Tree::Array(items) if !items.is_empty() => match self.rng.usize(..items.len()) {
                index if descends => self.mutate(&mut items[index]),
                index => self.disturb(items, index),
            },
            Tree::Object(members) if !members.is_empty() => match self.rng.usize(..members.len()) {
                index if descends => self.mutate(&mut members[index].1),
                index if self.rng.usize(..3) == 0 => members[index].0.push('x'),
                index => self.disturb(members, index),
            },
            _ if self.rng.usize(..4) == 0 => *tree = Tree::Array(vec![tree.clone()]),
            _ => *tree = self.any(LEAN - 1),
        }
    }

    fn disturb<T: Clone>(&mut self, parts: &mut Vec<T>, index: usize) {
        match self.rng.usize(..3) {
            0 => _ = parts.remove(index),
            1 => parts.push(parts[index].clone()),
            _ => parts.swap(0, index),
        }
    }

    fn value(&mut self, shape: ShapeId, depth: usize) -> Tree {
        match &self.case.model[shape].kind {
            _ if depth > DEEPEST => self.scalar(shape),
            Kind::Scalar(_) | Kind::Constant(_) => self.scalar(shape),
            Kind::Opaque(Opaque::Value) => self.any(depth),
            Kind::Opaque(Opaque::Array) => self.any_array(depth),
            Kind::Opaque(Opaque::Object) => Tree::Object(self.any_members(depth)),
            &Kind::Array { item, count } => Tree::Array(
                (0..self.count(count, depth))
                    .map(|_| self.value(item, depth + 1))
                    .collect(),
            ),
            &Kind::Promoted { item, dimensions } => self.promoted(item, dimensions, depth),
            Kind::Tuple(items) => Tree::Array(
                items
                    .iter()
                    .map(|&item| self.value(item, depth + 1))
                    .collect(),
            ),
            Kind::Record(record) => self.slot(record.body, depth),
            Kind::FirstOf(shapes) => match self.rng.choice(shapes) {
                Some(&shape) => self.value(shape, depth),
                None => self.any(depth),
            },
            &Kind::Alias(target) => self.value(target, depth),
        }
    }

    fn promoted(&mut self, item: ShapeId, dimensions: usize, depth: usize) -> Tree {
        if dimensions == 0 || self.rng.usize(..4) == 0 {
            return self.value(item, depth);
        }
        Tree::Array(
            (0..self.count(Count::ANY, depth))
                .map(|_| self.promoted(item, dimensions - 1, depth + 1))
                .collect(),
        )
    }

    fn slot(&mut self, slot: Slot, depth: usize) -> Tree {
        match slot {
            Slot::Field { shape, .. } | Slot::Discard(shape) => self.value(shape, depth),
            Slot::Flatten(object) => self.object(object, depth + 1),
        }
    }

    fn object(&mut self, object: ObjectId, depth: usize) -> Tree {
        let object = &self.case.model[object];
        let mut members = Vec::new();
        for (index, member) in object.members.iter().enumerate() {
            if object.requires(index) || (depth < LEAN && self.rng.usize(..3) > 0) {
                members.push((member.key.clone(), self.slot(member.slot, depth)));
            }
        }
        if matches!(object.others, Others::Kept(_)) {
            members.extend(self.any_members(depth));
        }
        for wildcard in object.wildcards() {
            for _ in 0..self.count(wildcard.count, depth) {
                let Tree::String(mut key) = self.scalar(wildcard.key) else {
                    continue;
                };
                if self.rng.usize(..4) == 0 || members.iter().any(|(taken, _)| *taken == key) {
                    key = format!("{key}:{}", wildcard.tag);
                }
                members.push((key, self.value(wildcard.value, depth)));
            }
        }
        if matches!(object.order, Order::Free(_)) && self.rng.bool() {
            self.rng.shuffle(&mut members);
        }
        if members.is_empty() && object.null_is_empty && self.rng.bool() {
            return Tree::parse("null");
        }
        Tree::Object(members)
    }

    /// One that `shape` admits, if there is one.
    fn scalar(&mut self, shape: ShapeId) -> Tree {
        let mut scalars = SCALARS.to_vec();
        self.rng.shuffle(&mut scalars);
        Tree::parse(
            scalars
                .iter()
                .find(|json| self.case.interpreter.is_valid(shape, json))
                .unwrap_or(&scalars[0]),
        )
    }

    fn count(&mut self, count: Count, depth: usize) -> u64 {
        let more = if depth < LEAN { self.rng.u64(..=2) } else { 0 };
        (count.min + more).min(count.max.unwrap_or(u64::MAX))
    }

    fn any(&mut self, depth: usize) -> Tree {
        match self.rng.usize(..4 + depth) {
            0 => self.any_array(depth),
            1 => Tree::Object(self.any_members(depth)),
            _ => Tree::parse(SCALARS[self.rng.usize(..SCALARS.len())]),
        }
    }

    fn any_array(&mut self, depth: usize) -> Tree {
        Tree::Array(
            (0..self.count(Count::ANY, depth))
                .map(|_| self.any(depth + 1))
                .collect(),
        )
    }

    fn any_members(&mut self, depth: usize) -> Vec<(String, Tree)> {
        (0..self.count(Count::ANY, depth))
            .map(|_| (self.rng.lowercase().into(), self.any(depth + 1)))
            .collect()
    }
}

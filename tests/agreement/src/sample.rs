//! Random documents: ones that a definition is likely to admit, and near misses.

use fastrand::Rng;
use json_shadow_codegen::model::{
    Count, Kind, ObjectId, Opaque, Order, Others, ShapeId, Slot, Wildcard,
};

use crate::{Case, Tree};

/// From this depth on, a document has only the members and items that it must have.
const LEAN_DEPTH: usize = 4;

/// Past this depth every value is a scalar, which ends a recursion that has no end of its own.
const MAX_DEPTH: usize = 7;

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
            Tree::Array(items) if !items.is_empty() => {
                let index = self.rng.usize(..items.len());
                if descends {
                    self.mutate(&mut items[index]);
                } else {
                    self.disturb(items, index);
                }
            }
            Tree::Object(members) if !members.is_empty() => {
                let index = self.rng.usize(..members.len());
                let (key, value) = &mut members[index];
                if descends {
                    self.mutate(value);
                } else if self.rng.usize(..3) == 0 {
                    key.push('x');
                } else {
                    self.disturb(members, index);
                }
            }
            _ if self.rng.usize(..4) == 0 => *tree = Tree::Array(vec![tree.clone()]),
            _ => *tree = self.any(LEAN_DEPTH - 1),
        }
    }

    /// Removes, repeats or moves the item or member at `index`.
    fn disturb<T: Clone>(&mut self, parts: &mut Vec<T>, index: usize) {
        match self.rng.usize(..3) {
            0 => _ = parts.remove(index),
            1 => parts.push(parts[index].clone()),
            _ => parts.swap(0, index),
        }
    }

    fn value(&mut self, shape: ShapeId, depth: usize) -> Tree {
        match &self.case.model[shape].kind {
            _ if depth > MAX_DEPTH => self.scalar(shape),
            Kind::Scalar(_) | Kind::Constant(_) => self.scalar(shape),
            Kind::Opaque(Opaque::Value | Opaque::Other(_)) => self.any(depth),
            Kind::Opaque(Opaque::Array) => self.any_array(depth),
            Kind::Opaque(Opaque::Object | Opaque::Entries) => Tree::Object(self.any_members(depth)),
            &Kind::Array { item, count } => {
                self.array(count, depth, |sampler| sampler.value(item, depth + 1))
            }
            &Kind::Promoted { item, dimensions } => self.promoted(item, dimensions, depth),
            Kind::Tuple(shapes) => {
                let items = shapes.iter().map(|&item| self.value(item, depth + 1));
                Tree::Array(items.collect())
            }
            &Kind::Map(value) => Tree::Object(self.entries(value, depth)),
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
        self.array(Count::ANY, depth, |sampler| {
            sampler.promoted(item, dimensions - 1, depth + 1)
        })
    }

    fn array(&mut self, count: Count, depth: usize, item: impl Fn(&mut Self) -> Tree) -> Tree {
        let length = self.count(count, depth);
        Tree::Array((0..length).map(|_| item(self)).collect())
    }

    fn slot(&mut self, slot: Slot, depth: usize) -> Tree {
        match slot {
            Slot::Field { shape, .. } | Slot::Tentative { shape, .. } | Slot::Discard(shape) => {
                self.value(shape, depth)
            }
            Slot::Flatten(object) => self.object(object, depth + 1),
        }
    }

    fn object(&mut self, object: ObjectId, depth: usize) -> Tree {
        let object = &self.case.model[object];
        let mut members = Vec::new();
        for (index, member) in object.members.iter().enumerate() {
            if object.requires(index) || (depth < LEAN_DEPTH && self.rng.usize(..3) > 0) {
                members.push((member.key.clone(), self.slot(member.slot, depth)));
            }
        }
        if matches!(object.others, Others::Kept(_)) {
            members.extend(self.any_members(depth));
        }
        if let Some(value) = object.rest_shape() {
            members.extend(self.entries(value, depth));
        }
        for wildcard in object.wildcards() {
            self.add_instances(wildcard, depth, &mut members);
        }
        if matches!(object.order, Order::Free(_)) && self.rng.bool() {
            self.rng.shuffle(&mut members);
        }
        if members.is_empty() && object.null_is_empty && self.rng.bool() {
            return Tree::parse("null");
        }
        Tree::Object(members)
    }

    /// Members with any keys, and values of the shape `value`.
    fn entries(&mut self, value: ShapeId, depth: usize) -> Vec<(String, Tree)> {
        let mut members = self.any_members(depth);
        members.truncate(self.count(Count::ANY, depth) as usize);
        for (_, tree) in &mut members {
            *tree = self.value(value, depth + 1);
        }
        members
    }

    fn add_instances(
        &mut self,
        wildcard: &Wildcard,
        depth: usize,
        members: &mut Vec<(String, Tree)>,
    ) {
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

    /// A scalar that `shape` admits, or any scalar if it admits none.
    fn scalar(&mut self, shape: ShapeId) -> Tree {
        let mut scalars = SCALARS.to_vec();
        self.rng.shuffle(&mut scalars);
        let interpreter = &self.case.interpreter;
        let admitted = scalars
            .iter()
            .find(|json| interpreter.is_valid(shape, json));
        Tree::parse(admitted.unwrap_or(&scalars[0]))
    }

    fn count(&mut self, count: Count, depth: usize) -> u64 {
        let more = if depth < LEAN_DEPTH {
            self.rng.u64(..=2)
        } else {
            0
        };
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
        self.array(Count::ANY, depth, |sampler| sampler.any(depth + 1))
    }

    fn any_members(&mut self, depth: usize) -> Vec<(String, Tree)> {
        (0..self.count(Count::ANY, depth))
            .map(|_| (self.rng.lowercase().into(), self.any(depth + 1)))
            .collect()
    }
}

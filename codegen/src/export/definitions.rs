//! Decides what goes under `$defs`, and names it.

use std::collections::{HashMap, VecDeque};

use super::scalar::is_inexact;
use super::schema::Schema;
use super::shape::MAX_DIMENSIONS;
use crate::model::{Kind, Model, ObjectId, ShapeId};

/// Something that has a schema.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Shape(ShapeId),
    /// An object that is flattened into this record.
    Object {
        record: ShapeId,
        object: ObjectId,
    },
}

/// Which way a schema errs, where it cannot be exact.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Leaning {
    Looser,
    Stricter,
}

pub(super) struct Definitions<'a> {
    model: &'a Model,
    /// How many times each shape's schema is needed, at least.
    uses: Vec<usize>,
    /// The `$ref` of each part that has been referred to.
    pointers: HashMap<(Part, Leaning), String>,
    /// For each shape, whether it has a part that a guard could not rely on.
    inexact: Vec<bool>,
    /// The names that are taken, each with the last number that was put after it.
    taken: HashMap<String, usize>,
    unwritten: VecDeque<Unwritten<'a>>,
}

/// A part that has been referred to, and whose schema is still to be written.
pub(super) struct Unwritten<'a> {
    pub name: String,
    pub part: Part,
    pub leaning: Leaning,
    /// Where that first happened.
    pub place: &'a str,
}

impl<'a> Definitions<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self {
            model,
            uses: count_uses(model),
            pointers: HashMap::new(),
            inexact: inexact_shapes(model),
            taken: HashMap::new(),
            unwritten: VecDeque::new(),
        }
    }

    /// Whether a part is written once, under `$defs`, and referred to. That ends every cycle,
    /// because some shape of a cycle has two uses.
    pub fn stands_apart(&self, part: Part, is_deep: bool) -> bool {
        let Part::Shape(id) = part else {
            return is_deep;
        };
        let shape = &self.model[id];
        let is_brief = match shape.kind {
            Kind::Promoted {
                item,
                dimensions: 1,
            } => self.is_plain(item),
            _ => self.is_plain(id),
        };
        let is_shared = self.uses[id.index()] > 1;
        shape.label.is_own() || (!is_brief && (is_deep || is_shared))
    }

    pub fn is_inexact(&self, id: ShapeId) -> bool {
        self.inexact[id.index()]
    }

    /// Whether a shape's schema is a single keyword.
    fn is_plain(&self, id: ShapeId) -> bool {
        match &self.model[id].kind {
            _ if !self.model[id].guards.is_empty() => false,
            Kind::Opaque(_) | Kind::Constant(_) => true,
            Kind::Scalar(scalar) => scalar.checks.is_empty(),
            _ => false,
        }
    }

    /// What the definition calls a part, if anything.
    pub fn name(&self, part: Part) -> Option<&'a str> {
        let Part::Shape(id) = part else { return None };
        let name = self.model[id].label.name.as_str();
        (!name.is_empty()).then_some(name)
    }

    /// A `$ref` to `part`, which the first one queues to be written.
    pub fn reference(&mut self, part: Part, mut leaning: Leaning, place: &'a str) -> Schema {
        let (Part::Shape(shape) | Part::Object { record: shape, .. }) = part;
        if !self.is_inexact(shape) {
            leaning = Leaning::Looser;
        }
        if !self.pointers.contains_key(&(part, leaning)) {
            let name = self.unique_name(part, place);
            self.pointers.insert((part, leaning), pointer(&name));
            self.unwritten.push_back(Unwritten {
                name,
                part,
                leaning,
                place,
            });
        }
        Schema::with("$ref", self.pointers[&(part, leaning)].as_str())
    }

    pub fn next_unwritten(&mut self) -> Option<Unwritten<'a>> {
        self.unwritten.pop_front()
    }

    /// A clash is settled by the place around the part, then by a number.
    fn unique_name(&mut self, part: Part, place: &str) -> String {
        let stem = match self.name(part) {
            Some(name) if self.taken.contains_key(name) && !place.is_empty() && place != name => {
                format!("{place}.{name}")
            }
            Some(name) => name.to_owned(),
            None if place.is_empty() => "document".to_owned(),
            None => place.to_owned(),
        };
        let mut name = stem.clone();
        while self.taken.contains_key(&name) {
            let number = self.taken.entry(stem.clone()).or_insert(1);
            *number += 1;
            name = format!("{stem}-{number}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

/// How many times each shape's schema is needed, at least.
fn count_uses(model: &Model) -> Vec<usize> {
    let mut uses = vec![0; model.shapes.len()];
    let mut count = |id: ShapeId| uses[id.index()] += 1;
    if let Some(root) = model.root {
        count(root);
    }
    let graph = model.graph();
    for (id, shape) in model.shapes.iter() {
        for &successor in graph.successors(id) {
            count(successor);
        }
        // A guard may write a shape more than once.
        if !shape.guards.each_condition().is_empty() {
            shape
                .guards
                .shapes()
                .into_iter()
                .for_each(|(used, _)| count(used));
        }
        // A promoted array has its item at each depth. One of too many dimensions refers to itself.
        if let Kind::Promoted { item, dimensions } = shape.kind {
            count(item);
            if dimensions > MAX_DIMENSIONS {
                count(id);
            }
        }
    }
    // Where an object has several wildcards, `patternProperties` repeats their values.
    for (_, object) in model.objects.iter() {
        if object.wildcards().len() > 1 {
            for wildcard in object.wildcards() {
                count(wildcard.value);
            }
        }
    }
    uses
}

/// Only JSON Schema has guards, and all that its shapes can lose are formats, and how an integer
/// is spelt.
fn inexact_shapes(model: &Model) -> Vec<bool> {
    let loses =
        |&id: &ShapeId| matches!(&model[id].kind, Kind::Scalar(scalar) if is_inexact(scalar));
    model
        .graph()
        .reversed()
        .reachable(model.shapes.ids().filter(loses))
}

/// A JSON Pointer to the definition of this name, as the fragment of a URI.
fn pointer(name: &str) -> String {
    let mut pointer = String::from("#/$defs/");
    for byte in name.bytes() {
        match byte {
            b'~' => pointer += "~0",
            b'/' => pointer += "~1",
            _ if byte.is_ascii_alphanumeric() || b"-._$@".contains(&byte) => {
                pointer.push(byte.into())
            }
            _ => pointer += &format!("%{byte:02X}"),
        }
    }
    pointer
}
